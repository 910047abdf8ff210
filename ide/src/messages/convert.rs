//! Converts between the types on the wire and their namesakes in the rest of the program.

use super::types::{Cell, Cells, Gesture, Method, Needs, Places};
use crate::{gesture, steps};
use fa_layout::Size;

impl From<steps::Method> for Method {
    fn from(method: steps::Method) -> Method {
        let needs = method.needs.map(|needs| match needs {
            steps::Needs::Language => Needs::Language,
            steps::Needs::Word => Needs::Word,
        });
        Method {
            name: method.name,
            title: method.title,
            needs,
        }
    }
}

impl From<Cell> for fa_layout::Cell {
    fn from(Cell(x, y): Cell) -> fa_layout::Cell {
        fa_layout::Cell { x, y }
    }
}

fn on_grid(Cells(cells): Cells) -> impl Iterator<Item = (String, fa_layout::Cell)> {
    cells.into_iter().map(|(name, cell)| (name, cell.into()))
}

impl From<Places> for fa_formats::Places {
    fn from(places: Places) -> fa_formats::Places {
        fa_formats::Places {
            pitch: places.pitch.map(|[width, height]| Size { width, height }),
            cells: on_grid(places.cells).collect(),
            arrows: places.arrows,
        }
    }
}

impl From<fa_formats::Places> for Places {
    fn from(places: fa_formats::Places) -> Places {
        let cells = places
            .cells
            .into_iter()
            .map(|(name, cell)| (name, Cell(cell.x, cell.y)));
        Places {
            pitch: places.pitch.map(|pitch| [pitch.width, pitch.height]),
            cells: Cells(cells.collect()),
            arrows: places.arrows,
        }
    }
}

impl From<Gesture> for gesture::Gesture {
    fn from(sent: Gesture) -> Self {
        match sent {
            Gesture::Place { state, cell, shown } => Self::Place {
                state,
                cell: cell.into(),
                shown: on_grid(shown).collect(),
            },
            Gesture::AddState { cell, shown } => Self::AddState {
                cell: cell.into(),
                shown: on_grid(shown).collect(),
            },
            Gesture::AddMove { from, to, label } => Self::AddMove { from, to, label },
            Gesture::Relabel { from, to, label } => Self::Relabel { from, to, label },
            Gesture::ToggleAccepting { state } => Self::ToggleAccepting(state),
            Gesture::ToggleStart { state } => Self::ToggleStart(state),
            Gesture::Rename { state, name } => Self::Rename { state, name },
            Gesture::Delete { state } => Self::Delete(state),
            Gesture::Tidy {} => Self::Tidy,
            Gesture::Repair {} => Self::Repair,
        }
    }
}

//! Between JFLAP's pixels and the cells of the grid.

use crate::machine::Positions;
use fa_automata::Names;
use fa_layout::Cell;
use std::collections::BTreeSet;

const MARGIN: i32 = 90;
const PIXELS_PER_CELL: i32 = 12;
/// In cells. It is the most that a `positions` line can say.
const WIDEST: f64 = 10_000.0;

/// `corner` is the top left one of all the cells.
pub(super) fn pixels(cell: Cell, corner: Cell) -> [i32; 2] {
    [cell.x - corner.x, cell.y - corner.y].map(|cells| MARGIN + PIXELS_PER_CELL * cells)
}

/// `points` has one for each state. There are no positions unless each state has a place of its own: a program that
/// writes JFLAP's format often gives them all the same.
pub(super) fn positions(names: &Names, points: &[Option<[f64; 2]>]) -> Option<Positions> {
    let points: Vec<[f64; 2]> = points.iter().copied().collect::<Option<_>>()?;
    let [left, top] = [0, 1].map(|axis| {
        points
            .iter()
            .map(|point| point[axis])
            .fold(f64::INFINITY, f64::min)
    });
    let (mut positions, mut taken) = (Positions::new(), BTreeSet::new());
    for (name, [x, y]) in names.iter().zip(points) {
        let [x, y] =
            [x - left, y - top].map(|pixels| (pixels / f64::from(PIXELS_PER_CELL)).round());
        let cell = Cell {
            x: x as i32,
            y: y as i32,
        };
        if !(x <= WIDEST && y <= WIDEST && taken.insert(cell)) {
            return None;
        }
        positions.insert(name.to_owned(), cell);
    }
    if positions.len() > 1 {
        Some(positions)
    } else {
        None
    }
}

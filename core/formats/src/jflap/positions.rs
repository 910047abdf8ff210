//! Between JFLAP's pixels and the cells of the grid.

use crate::machine::Positions;
use fa_automata::Names;
use fa_layout::Cell;
use std::collections::BTreeSet;

const MARGIN: i32 = 90;
const PIXELS_PER_CELL: i32 = 12;
/// In cells. It is the most that a `positions` line can say.
const WIDEST: f64 = 10_000.0;

/// A point on JFLAP's canvas.
#[derive(Clone, Copy)]
pub(super) struct Pixel {
    pub(super) x: f64,
    pub(super) y: f64,
}

impl Pixel {
    /// In whole pixels, which can be hashed.
    pub(super) fn rounded(self) -> [i64; 2] {
        [self.x.round() as i64, self.y.round() as i64]
    }
}

/// Where to draw each cell, so that they all lie just inside the canvas's top left corner.
pub(super) fn pixels(cells: &[Cell]) -> Vec<Pixel> {
    let left = cells.iter().map(|cell| cell.x).min().unwrap_or(0);
    let top = cells.iter().map(|cell| cell.y).min().unwrap_or(0);

    let in_pixels = |cells: i32| f64::from(MARGIN + PIXELS_PER_CELL * cells);
    let pixel = |cell: &Cell| Pixel {
        x: in_pixels(cell.x - left),
        y: in_pixels(cell.y - top),
    };
    cells.iter().map(pixel).collect()
}

/// `points` has one for each state. There are no positions unless each state has a place of its
/// own: a program that writes JFLAP's format often gives them all the same.
pub(super) fn positions(
    names: &Names,
    points: impl Iterator<Item = Option<Pixel>>,
) -> Option<Positions> {
    let points: Vec<Pixel> = points.collect::<Option<_>>()?;
    let left = points.iter().map(|point| point.x).reduce(f64::min)?;
    let top = points.iter().map(|point| point.y).reduce(f64::min)?;

    let mut positions = Positions::new();
    let mut taken = BTreeSet::new();
    for (name, point) in names.iter().zip(points) {
        let cell = Cell {
            x: in_cells(point.x - left)?,
            y: in_cells(point.y - top)?,
        };
        if !taken.insert(cell) {
            return None;
        }
        positions.insert(name.to_owned(), cell);
    }

    // The position of a lone state says nothing.
    (positions.len() > 1).then_some(positions)
}

/// `None` if it is too far.
fn in_cells(pixels: f64) -> Option<i32> {
    let cells = (pixels / f64::from(PIXELS_PER_CELL)).round();
    (cells <= WIDEST).then_some(cells as i32)
}

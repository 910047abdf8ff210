//! Moves of many states at once, which annealing cannot make: they close a gap, or straighten a
//! slanted picture.

use crate::geometry::Cell;
use crate::placement::Area;
use std::collections::BTreeSet;

const LEFT: Cell = Cell::new(-Cell::STEP, 0);
const RIGHT: Cell = Cell::new(Cell::STEP, 0);
const UP: Cell = Cell::new(0, -Cell::STEP);
const DOWN: Cell = Cell::new(0, Cell::STEP);

/// Each way to slide all the states beyond a row or a column by a step, or to exchange rows and
/// columns. The cells must be whole steps.
pub(super) fn slides(cells: &[Cell], area: Area) -> Vec<Vec<Cell>> {
    let columns: BTreeSet<i32> = cells.iter().map(|cell| cell.x).collect();
    let rows: BTreeSet<i32> = cells.iter().map(|cell| cell.y).collect();

    let transposed = cells.iter().map(|cell| Cell::new(cell.y, cell.x));
    let mut found = vec![transposed.collect()];

    // From the first column or row on, the whole picture would slide.
    for &column in columns.iter().skip(1) {
        for offset in [LEFT, UP, DOWN] {
            found.push(slid(cells, offset, |cell| cell.x >= column));
        }
    }
    for &row in rows.iter().skip(1) {
        for offset in [UP, LEFT, RIGHT] {
            found.push(slid(cells, offset, |cell| cell.y >= row));
        }
    }

    found.retain(|cells| fits(cells, area) && are_distinct(cells));
    found
}

fn slid(cells: &[Cell], offset: Cell, is_moved: impl Fn(Cell) -> bool) -> Vec<Cell> {
    let mut result = cells.to_vec();
    for cell in result.iter_mut().filter(|cell| is_moved(**cell)) {
        cell.x += offset.x;
        cell.y += offset.y;
    }
    result
}

fn are_distinct(cells: &[Cell]) -> bool {
    let distinct: BTreeSet<&Cell> = cells.iter().collect();
    distinct.len() == cells.len()
}

/// Whether the area would hold the cells if they were all moved together.
fn fits(cells: &[Cell], area: Area) -> bool {
    let extent = |coordinate: fn(&Cell) -> i32| {
        let least = cells.iter().map(coordinate).min().unwrap_or(0);
        let greatest = cells.iter().map(coordinate).max().unwrap_or(0);
        greatest - least
    };

    let width = extent(|cell| cell.x);
    let height = extent(|cell| cell.y);
    width <= area.max.x - area.min.x && height <= area.max.y - area.min.y
}

//! Moves of many states at once, which annealing cannot make: they close a gap, or straighten a slanted picture.

use super::geometry::Cell;
use super::placement::Area;
use std::collections::BTreeSet;

/// Each way to slide all the states beyond a row or a column by a step, or to exchange rows and columns.
/// The cells must be whole steps.
pub(super) fn slides(cells: &[Cell], area: Area) -> Vec<Vec<Cell>> {
    const STEP: i32 = Cell::STEP;
    let slid = |is_moved: &dyn Fn(&Cell) -> bool, [across, down]: [i32; 2]| -> Vec<Cell> {
        let moved = |cell: &Cell| {
            if is_moved(cell) {
                Cell {
                    x: cell.x + across,
                    y: cell.y + down,
                }
            } else {
                *cell
            }
        };
        cells.iter().map(moved).collect()
    };
    let mut found = vec![
        cells
            .iter()
            .map(|cell| Cell {
                x: cell.y,
                y: cell.x,
            })
            .collect(),
    ];
    for column in cells
        .iter()
        .map(|cell| cell.x)
        .collect::<BTreeSet<i32>>()
        .into_iter()
        .skip(1)
    {
        found.extend(
            [[-STEP, 0], [0, -STEP], [0, STEP]].map(|by| slid(&|cell| cell.x >= column, by)),
        );
    }
    for row in cells
        .iter()
        .map(|cell| cell.y)
        .collect::<BTreeSet<i32>>()
        .into_iter()
        .skip(1)
    {
        found.extend([[0, -STEP], [-STEP, 0], [STEP, 0]].map(|by| slid(&|cell| cell.y >= row, by)));
    }
    found.retain(|cells| {
        fits(cells, area) && cells.iter().collect::<BTreeSet<_>>().len() == cells.len()
    });
    found
}

/// Whether the area would hold the cells if they were all moved together.
fn fits(cells: &[Cell], area: Area) -> bool {
    let extent = |of: fn(&Cell) -> i32| {
        cells.iter().map(of).max().unwrap_or(0) - cells.iter().map(of).min().unwrap_or(0)
    };
    extent(|cell| cell.x) <= area.max.x - area.min.x
        && extent(|cell| cell.y) <= area.max.y - area.min.y
}

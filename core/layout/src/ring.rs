//! Draws an automaton that is one cycle, or a path into one, as a regular polygon.

use super::geometry::{Cell, Point};
use super::graph::Graph;

/// A larger ring is mostly empty space.
const MOST_STATES: usize = 16;
const MOST_STEPS: usize = 2000;

pub(super) struct Ring {
    /// A trap has none.
    pub(super) cells: Vec<Option<Cell>>,
    /// Whether some link cuts across it.
    pub(super) has_chords: bool,
}

pub(super) fn ring(graph: &Graph) -> Option<Ring> {
    let (path, tail) = lasso(graph)?;
    let corners = (path.len() - tail) as f32;
    let is_inner = |state: usize| !graph.states[state].is_trap;
    let has_chords = graph
        .links
        .iter()
        .filter(|link| link.ends.into_iter().all(is_inner))
        .count()
        > path.len();
    let side = if has_chords { 1.25 } else { 1.05 };
    let radius = side / (2.0 * Point::at_angle(180.0 / corners).y.abs());
    let mut cells = vec![None; graph.count()];
    for (index, &state) in path.iter().enumerate() {
        let point = match index.checked_sub(tail) {
            None => Point::new(index as f32, 0.0),
            Some(corner) => {
                Point::new(tail as f32 + radius, 0.0)
                    + Point::at_angle(180.0 - 360.0 * corner as f32 / corners) * radius
            }
        };
        let tenths = point * Cell::STEP as f32;
        cells[state] = Some(Cell {
            x: tenths.x.round() as i32,
            y: tenths.y.round() as i32,
        });
    }
    Some(Ring { cells, has_chords })
}

/// A path from the start through all the states but traps, and the place in it to which its end leads back.
fn lasso(graph: &Graph) -> Option<(Vec<usize>, usize)> {
    let count = graph.states.iter().filter(|state| !state.is_trap).count();
    if !(3..=MOST_STATES).contains(&count) {
        return None;
    }
    let mut path = vec![graph.start];
    // For each state of the path, how many of its targets have been tried.
    let mut tried = vec![0];
    let mut best: Option<(Vec<usize>, usize)> = None;
    for _ in 0..MOST_STEPS {
        let (Some(&last), Some(next)) = (path.last(), tried.last_mut()) else {
            break;
        };
        let Some(&target) = graph.targets[last].get(*next) else {
            path.pop();
            tried.pop();
            continue;
        };
        *next += 1;
        match path.iter().position(|&state| state == target) {
            None if !graph.states[target].is_trap => {
                path.push(target);
                tried.push(0);
            }
            Some(tail)
                if path.len() == count
                    && tail + 3 <= count
                    && best.as_ref().is_none_or(|best| tail < best.1) =>
            {
                best = Some((path.clone(), tail));
            }
            _ => {}
        }
    }
    best
}

//! Draws an automaton that is one cycle, or a path into one, as a regular polygon.

use crate::geometry::{Cell, Point};
use crate::graph::{Graph, Link};

/// A larger ring is mostly empty space.
const MOST_STATES: usize = 16;
const FEWEST_CORNERS: usize = 3;
/// Finding a path through all the states is hard in general, so the search gives up.
const MOST_STEPS: usize = 2000;

pub(super) struct Ring {
    /// A trap has none.
    pub(super) cells: Vec<Option<Cell>>,
    /// Whether some link cuts across it.
    pub(super) has_chords: bool,
}

/// A path from the start through all the states but traps, whose end leads back into it.
struct Lasso {
    path: Vec<usize>,
    /// How many of its states come before the cycle.
    tail: usize,
}

pub(super) fn ring(graph: &Graph) -> Option<Ring> {
    let Lasso { path, tail } = lasso(graph)?;

    // The lasso itself has one link for each of its states.
    let avoids_traps = |link: &&Link| !link.ends.iter().any(|&end| graph.states[end].is_trap);
    let has_chords = graph.links.iter().filter(avoids_traps).count() > path.len();

    let corners = (path.len() - tail) as f32;
    let side = if has_chords { 1.25 } else { 1.05 };
    let radius = side / (2.0 * Point::at_angle(180.0 / corners).y.abs());
    let centre = Point::new(tail as f32 + radius, 0.0);

    // The tail runs to the right, and meets the polygon at its leftmost corner.
    let mut cells = vec![None; graph.count()];
    for (index, &state) in path.iter().enumerate() {
        let point = match index.checked_sub(tail) {
            None => Point::new(index as f32, 0.0),
            Some(corner) => {
                let angle = 180.0 - 360.0 * corner as f32 / corners;
                centre + Point::at_angle(angle) * radius
            }
        };
        let tenths = point * Cell::STEP as f32;
        cells[state] = Some(Cell::new(tenths.x.round() as i32, tenths.y.round() as i32));
    }

    Some(Ring { cells, has_chords })
}

/// The one with the shortest tail that a depth-first search finds.
fn lasso(graph: &Graph) -> Option<Lasso> {
    let count = graph.count_without_traps();
    if !(FEWEST_CORNERS..=MOST_STATES).contains(&count) {
        return None;
    }

    let mut path = vec![graph.start];
    // For each state of the path, how many of its targets have been tried.
    let mut tried = vec![0];
    let mut best: Option<Lasso> = None;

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

        if let Some(tail) = path.iter().position(|&state| state == target) {
            let is_lasso = path.len() == count && tail + FEWEST_CORNERS <= count;
            if is_lasso && best.as_ref().is_none_or(|best| tail < best.tail) {
                let path = path.clone();
                best = Some(Lasso { path, tail });
            }
        } else if !graph.states[target].is_trap {
            path.push(target);
            tried.push(0);
        }
    }
    best
}

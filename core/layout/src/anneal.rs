//! Improves a placement by random moves, taking some that make it worse at first, and fewer as it cools.

use super::geometry::Cell;
use super::graph::Graph;
use super::placement::Placement;
use super::random::Random;

/// Several cells are tried for one state, since its present cost then needs working out only once.
const TRIES_PER_VISIT: usize = 8;

#[derive(Clone, Copy)]
pub(super) struct Schedule {
    /// About how much worse the first moves may be.
    pub(super) heat: f32,
    /// It ends after so many visits to each state, or so much work, whichever comes first.
    pub(super) rounds: u32,
    pub(super) work: u64,
}

/// Whether two states in these cells would leave too little room for an arrow.
pub(super) fn is_crowded(first: Cell, second: Cell) -> bool {
    let (across, down) = (i64::from(first.x - second.x), i64::from(first.y - second.y));
    across * across + down * down < i64::from(Cell::STEP * Cell::STEP)
}

pub(super) fn anneal(
    graph: &Graph,
    placement: &mut Placement,
    free: &[usize],
    schedule: Schedule,
    random: &mut Random,
) {
    let (visits, work_before) = (schedule.rounds as usize * free.len(), placement.work);
    for visit in 0..visits {
        let spent = (placement.work - work_before) as f32 / schedule.work as f32;
        let left = 1.0 - spent.max(visit as f32 / visits as f32);
        if left <= 0.0 {
            break;
        }
        let state = free[visit % free.len()];
        let mut cost = placement.cost_of(&[state]);
        for _ in 0..TRIES_PER_VISIT {
            let luck = random.fraction();
            let slack = 3.0 * schedule.heat * left * left * luck * luck;
            let cell = cell_to_try(graph, placement, state, random);
            if !placement.area.holds(cell) {
                continue;
            }
            let mut in_the_way = (0..graph.count())
                .filter(|&other| other != state && is_crowded(cell, placement.cells[other]));
            match (in_the_way.next(), in_the_way.next()) {
                (None, _) => {
                    cost = placement
                        .try_move([state], [cell], cost + slack)
                        .unwrap_or(cost)
                }
                // A swap takes several times the work of a move, and succeeds less often.
                (Some(other), None)
                    if random.below(4) == 0 && free.binary_search(&other).is_ok() =>
                {
                    let limit = placement.cost_of(&[state, other]) + slack;
                    let swapped = [placement.cells[other], placement.cells[state]];
                    if placement.try_move([state, other], swapped, limit).is_some() {
                        cost = placement.cost_of(&[state]);
                    }
                }
                (Some(_), _) => {}
            }
        }
    }
}

/// A cell near the state, or near one of its neighbours.
fn cell_to_try(graph: &Graph, placement: &Placement, state: usize, random: &mut Random) -> Cell {
    let choice = random.below(graph.links_at[state].len() + 2);
    let near = placement.cells[graph.neighbours(state).nth(choice).unwrap_or(state)];
    let reach = if random.below(4) == 0 { 2 } else { 1 };
    let near = near.in_steps();
    let column = near.x.round() as i32 + random.between(-reach, reach);
    Cell::at_step(
        column,
        near.y.round() as i32 + random.between(-reach, reach),
    )
}

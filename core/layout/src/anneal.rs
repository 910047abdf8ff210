//! Improves a placement by simulated annealing: it makes random moves, and takes some that make it
//! worse at first, and fewer as it cools.

use crate::geometry::Cell;
use crate::graph::Graph;
use crate::placement::Placement;
use crate::random::Random;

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

/// What keeps a state from moving to a cell.
enum Obstacle {
    Nothing,
    One(usize),
    Several,
}

/// Moves only the `free` states, which ascend.
pub(super) fn anneal(
    graph: &Graph,
    placement: &mut Placement,
    free: &[usize],
    schedule: Schedule,
    random: &mut Random,
) {
    debug_assert!(free.is_sorted());
    let visits = schedule.rounds as usize * free.len();
    let work_before = placement.work;

    for visit in 0..visits {
        // It cools by whichever runs out sooner, so that it is cold when it ends.
        let work_spent = (placement.work - work_before) as f32 / schedule.work as f32;
        let visits_spent = visit as f32 / visits as f32;
        let left = 1.0 - work_spent.max(visits_spent);
        if left <= 0.0 {
            break;
        }

        let state = free[visit % free.len()];
        let most_slack = 3.0 * schedule.heat * left * left;
        visit_state(graph, placement, free, state, most_slack, random);
    }
}

/// Tries some cells for one state. A move may add up to `most_slack` to the cost.
fn visit_state(
    graph: &Graph,
    placement: &mut Placement,
    free: &[usize],
    state: usize,
    most_slack: f32,
    random: &mut Random,
) {
    let mut cost = placement.cost_of(&[state]);

    for _ in 0..TRIES_PER_VISIT {
        let luck = random.fraction();
        let slack = most_slack * luck * luck;
        let cell = cell_to_try(graph, placement, state, random);
        if !placement.area.holds(cell) {
            continue;
        }

        match obstacle(&placement.cells, state, cell) {
            Obstacle::Nothing => {
                if let Some(new_cost) = placement.try_move([state], [cell], cost + slack) {
                    cost = new_cost;
                }
            }
            Obstacle::One(other) => {
                // A swap takes several times the work of a move, and succeeds less often.
                let is_tried = random.below(4) == 0 && free.binary_search(&other).is_ok();
                if is_tried && try_swap(placement, [state, other], slack) {
                    cost = placement.cost_of(&[state]);
                }
            }
            Obstacle::Several => {}
        }
    }
}

fn obstacle(cells: &[Cell], state: usize, cell: Cell) -> Obstacle {
    let is_in_the_way = |&other: &usize| other != state && cell.crowds(cells[other]);
    let mut in_the_way = (0..cells.len()).filter(is_in_the_way);

    let Some(first) = in_the_way.next() else {
        return Obstacle::Nothing;
    };
    match in_the_way.next() {
        None => Obstacle::One(first),
        Some(_) => Obstacle::Several,
    }
}

/// Says whether the two states changed places.
fn try_swap(placement: &mut Placement, states: [usize; 2], slack: f32) -> bool {
    let limit = placement.cost_of(&states) + slack;
    let swapped = [placement.cells[states[1]], placement.cells[states[0]]];
    placement.try_move(states, swapped, limit).is_some()
}

/// A cell near the state, or near one of its neighbours.
fn cell_to_try(graph: &Graph, placement: &Placement, state: usize, random: &mut Random) -> Cell {
    // The two choices beyond its neighbours stand for the state itself.
    let choice = random.below(graph.links_at[state].len() + 2);
    let anchor = graph.neighbours(state).nth(choice).unwrap_or(state);
    let near = placement.cells[anchor].in_steps();

    let reach = if random.below(4) == 0 { 2 } else { 1 };
    let column = near.x.round() as i32 + random.between(-reach, reach);
    let row = near.y.round() as i32 + random.between(-reach, reach);
    Cell::at_step(column, row)
}

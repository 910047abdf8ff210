//! Chooses which placements to try, and how hard, and gives the best few.

use crate::Wish;
use crate::anneal::{Schedule, anneal};
use crate::geometry::{Cell, Point, Rect};
use crate::graph::{Graph, Role};
use crate::placement::{Area, Placement};
use crate::random::Random;
use crate::ring::ring;
use crate::seeds::{self, Fit};
use crate::slide::slides;
use std::cmp::Ordering;
use std::collections::BTreeSet;

/// Beyond these, comparing every link with every other takes too long, and states stay in plain
/// columns.
const MOST_STATES_TO_SEARCH: usize = 200;
const MOST_LINKS_TO_SEARCH: usize = 1000;
/// Wishes for places farther out are passed over, so that no arithmetic overflows.
const FARTHEST: u32 = 10_000;

/// As in a race, there are many short searches, and then longer ones from the best of them.
const HEATS: usize = 9;
const HEAT: Schedule = Schedule {
    heat: 3.0,
    rounds: 20,
    work: 130_000,
};
const FINALS: usize = 3;
const FINAL: Schedule = Schedule {
    heat: 4.0,
    rounds: 60,
    work: 500_000,
};
const MOST_SLIDES: usize = 3;
const FILLING_IN: Schedule = Schedule {
    heat: 3.0,
    rounds: 60,
    work: 600_000,
};

/// A cell for each state.
#[derive(Clone)]
pub(super) struct Proposal {
    pub(super) cells: Vec<Cell>,
    /// What it costs, however its arrows are routed.
    pub(super) cost: f32,
    /// An estimate of what its arrows will add.
    clutter: f32,
}

impl Proposal {
    fn new(mut placement: Placement) -> Proposal {
        Proposal {
            cost: placement.spread() + placement.disorder(),
            clutter: placement.clutter(),
            cells: placement.cells,
        }
    }

    /// A ring has an order of its own, and need not follow the grid.
    fn of_ring(mut placement: Placement) -> Proposal {
        Proposal {
            cost: placement.spread(),
            clutter: placement.clutter(),
            cells: placement.cells,
        }
    }

    fn estimate(&self) -> f32 {
        self.cost + self.clutter
    }

    fn by_estimate(&self, other: &Proposal) -> Ordering {
        self.estimate().total_cmp(&other.estimate())
    }
}

/// At least one, with the most promising first.
pub(super) fn proposals(graph: &Graph) -> Vec<Proposal> {
    let area = area_for(graph);
    let fixed = granted_wishes(graph);
    let random = &mut Random::new(1);

    let is_searched = (2..=MOST_STATES_TO_SEARCH).contains(&graph.count())
        && graph.links.len() <= MOST_LINKS_TO_SEARCH;
    if !is_searched {
        return vec![Proposal {
            cells: without_search(graph, area, &fixed),
            cost: 0.0,
            clutter: 0.0,
        }];
    }

    if fixed.iter().any(Option::is_some) {
        return vec![Proposal::new(filled_in(graph, &fixed, random))];
    }

    // A plain ring has no rival. One with chords competes, unless the automaton is better drawn as
    // a chain.
    let mut found = Vec::new();
    if let Some(ring) = ring(graph).filter(|ring| !ring.has_chords || !graph.is_chain()) {
        found.push(Proposal::of_ring(filled_in(graph, &ring.cells, random)));
        if !ring.has_chords {
            return found;
        }
    }

    found.extend(searched(graph, area, random));
    keep_best(&mut found, FINALS);
    for proposal in &mut found {
        move_to_origin(graph, &mut proposal.cells);
    }
    found
}

/// The best few placements of a graph whose states are all free.
fn searched(graph: &Graph, area: Area, random: &mut Random) -> Vec<Proposal> {
    // Plain columns may be best just as they are.
    let columns = centred_columns(graph, area);
    let mut found = vec![
        Proposal::new(Placement::new(graph, area, columns.clone())),
        improved(graph, area, columns, HEAT, random),
    ];

    // A tight seed is nearly in order already, and much heat would undo that.
    let distances = seeds::distances(graph);
    let kinds = [
        (Fit::Tight, 0.5),
        (Fit::Loose, HEAT.heat),
        (Fit::Loose, HEAT.heat),
    ];
    for (fit, heat) in kinds.into_iter().cycle().take(HEATS) {
        let cells = seeds::by_distances(graph, &distances, area, fit, random);
        let schedule = Schedule { heat, ..HEAT };
        found.push(improved(graph, area, cells, schedule, random));
    }
    keep_best(&mut found, FINALS);

    // Annealing can end worse than it began, so the winners of the heats stay in the race.
    for index in 0..found.len() {
        let cells = found[index].cells.clone();
        found.push(improved(graph, area, cells, FINAL, random));
    }
    keep_best(&mut found, FINALS);

    slide_while_better(graph, area, &mut found[0]);
    found
}

fn improved(
    graph: &Graph,
    area: Area,
    cells: Vec<Cell>,
    mut schedule: Schedule,
    random: &mut Random,
) -> Proposal {
    // A large automaton gets more work, or its states would hardly be visited.
    schedule.work *= (graph.count() as u64 / 20).max(1);

    let mut placement = Placement::new(graph, area, cells);
    let all: Vec<usize> = (0..graph.count()).collect();
    anneal(graph, &mut placement, &all, schedule, random);
    Proposal::new(placement)
}

fn slide_while_better(graph: &Graph, area: Area, best: &mut Proposal) {
    let proposal = |cells| Proposal::new(Placement::new(graph, area, cells));

    for _ in 0..MOST_SLIDES {
        let rivals = slides(&best.cells, area).into_iter().map(proposal);
        match rivals.min_by(Proposal::by_estimate) {
            Some(rival) if rival.estimate() < best.estimate() => *best = rival,
            _ => break,
        }
    }
}

fn keep_best(proposals: &mut Vec<Proposal>, count: usize) {
    proposals.sort_by(Proposal::by_estimate);

    // Two with just the same costs are most likely one picture, moved or mirrored.
    proposals.dedup_by_key(|proposal| (proposal.cost, proposal.clutter));
    proposals.truncate(count);
}

/// About 3:2, with at least two cells for each state.
fn area_for(graph: &Graph) -> Area {
    let rows = (graph.count() * 4 / 3).isqrt().max(5) as i32 + 1;
    let columns = rows * 3 / 2;
    Area {
        min: Cell::default(),
        max: Cell::at_step(columns - 1, rows - 1),
    }
}

fn in_columns(graph: &Graph, area: Area) -> Vec<Cell> {
    let columns = area.max.x / Cell::STEP + 1;
    let rows = area.max.y / Cell::STEP + 1;
    seeds::in_columns(graph, columns as usize, rows as usize)
}

/// The same with as much room above as below, for annealing to use.
fn centred_columns(graph: &Graph, area: Area) -> Vec<Cell> {
    let mut cells = in_columns(graph, area);

    let bottom = cells.iter().map(|cell| cell.y).max().unwrap_or(0);
    let spare_rows = (area.max.y - bottom).max(0) / Cell::STEP;
    for cell in &mut cells {
        cell.y += spare_rows / 2 * Cell::STEP;
    }
    cells
}

/// The states that have no cell go in columns, to the right of those that have.
fn without_search(graph: &Graph, area: Area, fixed: &[Option<Cell>]) -> Vec<Cell> {
    let rightmost = fixed.iter().flatten().map(|cell| cell.x).max();
    let left = rightmost.map_or(0, |x| x + Cell::STEP);

    let mut cells = in_columns(graph, area);
    for (cell, own) in cells.iter_mut().zip(fixed) {
        *cell = own.unwrap_or(Cell::new(cell.x + left, cell.y));
    }
    cells
}

/// The cell of each state that wishes for one and gets it.
fn granted_wishes(graph: &Graph) -> Vec<Option<Cell>> {
    let mut pinned = Vec::new();
    let mut previous = Vec::new();
    for (index, state) in graph.states.iter().enumerate() {
        match state.wish {
            Wish::Anywhere => {}
            Wish::Pinned(cell) => pinned.push((index, cell)),
            Wish::Previous(cell) => previous.push((index, cell)),
        }
    }

    // The first to ask for a place gets it, so the author's wishes go first.
    let mut granted = vec![None; graph.count()];
    let mut taken = BTreeSet::new();
    for (state, cell) in pinned.into_iter().chain(previous) {
        let is_in_reach = cell.x.unsigned_abs().max(cell.y.unsigned_abs()) <= FARTHEST;
        if is_in_reach && !is_nearly_taken(cell, &taken) {
            granted[state] = Some(cell);
            taken.insert(cell);
        }
    }
    granted
}

fn is_nearly_taken(cell: Cell, taken: &BTreeSet<Cell>) -> bool {
    const NEAREST: i32 = 3;

    // Cells are ordered by column, so the near part of each column is one range.
    (cell.x - NEAREST..=cell.x + NEAREST).any(|x| {
        let near = Cell::new(x, cell.y - NEAREST)..=Cell::new(x, cell.y + NEAREST);
        taken.range(near).next().is_some()
    })
}

/// Places the states that have no cell among and around those that have.
fn filled_in<'a>(graph: &'a Graph, fixed: &[Option<Cell>], random: &mut Random) -> Placement<'a> {
    let is_free = |state: &usize| fixed[*state].is_none();
    let free: Vec<usize> = (0..graph.count()).filter(is_free).collect();

    let area = area_around(graph, fixed, &free);
    let mut placement = Placement::new(graph, area, seeds::around_fixed(graph, fixed, area));
    anneal(graph, &mut placement, &free, FILLING_IN, random);
    placement
}

/// The bounds of the fixed states, with room for the free ones above, below and to the right.
fn area_around(graph: &Graph, fixed: &[Option<Cell>], free: &[usize]) -> Area {
    let points: Vec<Point> = fixed.iter().flatten().map(|cell| cell.in_steps()).collect();
    let bounds = Rect::around(&points);

    // Only a start may go to the left of them all.
    let has_free_start = free.iter().any(|&state| graph.states[state].is_start);
    let left = bounds.min.x.floor() as i32 - i32::from(has_free_start);
    let usual_width = area_for(graph).max.x / Cell::STEP;
    let right = (bounds.max.x.ceil() as i32).max(left + usual_width);

    let margin = free.len().isqrt() as i32;
    Area {
        min: Cell::at_step(left, bounds.min.y.floor() as i32 - margin),
        max: Cell::at_step(right, bounds.max.y.ceil() as i32 + margin),
    }
}

/// Puts the start at the origin. Unless a trap has settled which way is down, most states go below
/// it, as one reads.
fn move_to_origin(graph: &Graph, cells: &mut [Cell]) {
    let origin = cells[graph.start];
    for cell in cells.iter_mut() {
        cell.x -= origin.x;
        cell.y -= origin.y;
    }

    let has_trap = graph.links.iter().any(|link| link.role == Role::ToTrap);
    let balance: i32 = cells.iter().map(|cell| cell.y).sum();
    if !has_trap && balance < 0 {
        for cell in cells {
            cell.y = -cell.y;
        }
    }
}

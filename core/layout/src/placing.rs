//! Chooses which placements to try, and how hard, and gives the best few.

use super::Wish;
use super::anneal::{Schedule, anneal};
use super::geometry::{Cell, Rect};
use super::graph::{Graph, Role};
use super::placement::{Area, Placement};
use super::random::Random;
use super::ring::ring;
use super::seeds::{self, Fit};
use super::slide::slides;
use std::collections::BTreeSet;

/// Beyond these, comparing every link with every other takes too long, and states stay in plain columns.
const MOST_STATES_TO_SEARCH: usize = 200;
const MOST_LINKS_TO_SEARCH: usize = 1000;
/// Wishes for places farther out are passed over, so that no arithmetic overflows.
const FARTHEST: u32 = 10_000;

/// Many short searches, and then longer ones from the best of them.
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

#[derive(Clone)]
pub(super) struct Proposal {
    pub(super) cells: Vec<Cell>,
    /// What it costs, however its arrows are routed.
    pub(super) cost: f32,
    /// An estimate of what its arrows will add.
    clutter: f32,
}

impl Proposal {
    fn estimate(&self) -> f32 {
        self.cost + self.clutter
    }

    fn new(mut placement: Placement) -> Proposal {
        Proposal {
            cost: placement.spread() + placement.disorder(),
            clutter: placement.clutter(),
            cells: placement.cells,
        }
    }
}

/// At least one, with the most promising first.
pub(super) fn proposals(graph: &Graph) -> Vec<Proposal> {
    let (area, fixed, random) = (area_for(graph), granted_wishes(graph), &mut Random::new(1));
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
    let mut found = Vec::new();
    if let Some(ring) = ring(graph).filter(|ring| !ring.has_chords || !graph.is_chain()) {
        let mut placement = filled_in(graph, &ring.cells, random);
        // A ring has an order of its own, and need not follow the grid.
        found.push(Proposal {
            cost: placement.spread(),
            clutter: placement.clutter(),
            cells: placement.cells,
        });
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

fn searched(graph: &Graph, area: Area, random: &mut Random) -> Vec<Proposal> {
    let (distances, all) = (
        seeds::distances(graph),
        (0..graph.count()).collect::<Vec<usize>>(),
    );
    let improved = |cells: Vec<Cell>, schedule: Schedule, random: &mut Random| {
        let mut placement = Placement::new(graph, area, cells);
        // A large automaton gets more work, or its states would hardly be visited.
        let work = schedule.work * (graph.count() as u64 / 20).max(1);
        anneal(
            graph,
            &mut placement,
            &all,
            Schedule { work, ..schedule },
            random,
        );
        Proposal::new(placement)
    };
    let mut columns = in_columns(graph, area);
    let spare_rows =
        (area.max.y - columns.iter().map(|cell| cell.y).max().unwrap_or(0)).max(0) / Cell::STEP;
    for cell in &mut columns {
        cell.y += spare_rows / 2 * Cell::STEP;
    }
    let mut found = vec![
        Proposal::new(Placement::new(graph, area, columns.clone())),
        improved(columns, HEAT, random),
    ];
    for (fit, heat) in [
        (Fit::Tight, 0.5),
        (Fit::Loose, HEAT.heat),
        (Fit::Loose, HEAT.heat),
    ]
    .into_iter()
    .cycle()
    .take(HEATS)
    {
        let cells = seeds::by_distances(graph, &distances, area, fit, random);
        found.push(improved(cells, Schedule { heat, ..HEAT }, random));
    }
    keep_best(&mut found, FINALS);
    for index in 0..found.len() {
        found.push(improved(found[index].cells.clone(), FINAL, random));
    }
    keep_best(&mut found, FINALS);
    for _ in 0..MOST_SLIDES {
        let slid = slides(&found[0].cells, area)
            .into_iter()
            .map(|cells| Proposal::new(Placement::new(graph, area, cells)));
        match slid.min_by(|first, second| first.estimate().total_cmp(&second.estimate())) {
            Some(better) if better.estimate() < found[0].estimate() => found[0] = better,
            _ => break,
        }
    }
    found
}

fn keep_best(proposals: &mut Vec<Proposal>, count: usize) {
    proposals.sort_by(|first, second| first.estimate().total_cmp(&second.estimate()));
    proposals
        .dedup_by(|first, second| first.cost == second.cost && first.clutter == second.clutter);
    proposals.truncate(count);
}

/// About 3:2, with at least two cells for each state.
fn area_for(graph: &Graph) -> Area {
    let rows = (graph.count() * 4 / 3).isqrt().max(5) as i32 + 1;
    Area {
        min: Cell::default(),
        max: Cell::at_step(rows * 3 / 2 - 1, rows - 1),
    }
}

fn in_columns(graph: &Graph, area: Area) -> Vec<Cell> {
    seeds::in_columns(
        graph,
        (area.max.x / Cell::STEP + 1) as usize,
        (area.max.y / Cell::STEP + 1) as usize,
    )
}

/// The states that have no cell go in columns, to the right of those that have.
fn without_search(graph: &Graph, area: Area, fixed: &[Option<Cell>]) -> Vec<Cell> {
    let left = fixed
        .iter()
        .flatten()
        .map(|cell| cell.x + Cell::STEP)
        .max()
        .unwrap_or(0);
    let cells = in_columns(graph, area).into_iter().zip(fixed);
    cells
        .map(|(cell, fixed)| {
            fixed.unwrap_or(Cell {
                x: cell.x + left,
                ..cell
            })
        })
        .collect()
}

fn granted_wishes(graph: &Graph) -> Vec<Option<Cell>> {
    const NEAREST: i32 = 3;
    let mut wishes: Vec<(bool, usize, Cell)> = Vec::new();
    for (index, state) in graph.states.iter().enumerate() {
        match state.wish {
            Wish::Anywhere => {}
            Wish::Pinned(cell) => wishes.push((false, index, cell)),
            Wish::Previous(cell) => wishes.push((true, index, cell)),
        }
    }
    wishes.retain(|(_, _, cell)| cell.x.unsigned_abs().max(cell.y.unsigned_abs()) <= FARTHEST);
    wishes.sort();
    let (mut granted, mut taken) = (vec![None; graph.count()], BTreeSet::new());
    for (_, state, cell) in wishes {
        let near_in_column = |x: i32| {
            Cell {
                x,
                y: cell.y - NEAREST,
            }..=Cell {
                x,
                y: cell.y + NEAREST,
            }
        };
        if (cell.x - NEAREST..=cell.x + NEAREST)
            .all(|x| taken.range(near_in_column(x)).next().is_none())
        {
            granted[state] = Some(cell);
            taken.insert(cell);
        }
    }
    granted
}

/// Places the states that have no cell among and around those that have.
fn filled_in<'a>(graph: &'a Graph, fixed: &[Option<Cell>], random: &mut Random) -> Placement<'a> {
    let free: Vec<usize> = (0..graph.count())
        .filter(|&state| fixed[state].is_none())
        .collect();
    let bounds = Rect::around(
        &fixed
            .iter()
            .flatten()
            .map(|cell| cell.in_steps())
            .collect::<Vec<_>>(),
    );
    let (usual, margin) = (area_for(graph).max, free.len().isqrt() as i32);
    let left = bounds.min.x.floor() as i32
        - i32::from(free.iter().any(|&state| graph.states[state].is_start));
    let right = (bounds.max.x.ceil() as i32).max(left + usual.x / Cell::STEP);
    let area = Area {
        min: Cell::at_step(left, bounds.min.y.floor() as i32 - margin),
        max: Cell::at_step(right, bounds.max.y.ceil() as i32 + margin),
    };
    let mut placement = Placement::new(graph, area, seeds::around_fixed(graph, fixed, area));
    anneal(graph, &mut placement, &free, FILLING_IN, random);
    placement
}

/// Puts the start at the origin. Unless a trap has settled which way is down, most states go below it, as one reads.
fn move_to_origin(graph: &Graph, cells: &mut [Cell]) {
    let origin = cells[graph.start];
    let has_trap = graph.links.iter().any(|link| link.role == Role::ToTrap);
    let is_upside_down = !has_trap && cells.iter().map(|cell| cell.y - origin.y).sum::<i32>() < 0;
    for cell in cells {
        *cell = Cell {
            x: cell.x - origin.x,
            y: if is_upside_down {
                origin.y - cell.y
            } else {
                cell.y - origin.y
            },
        };
    }
}

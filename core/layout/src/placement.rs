//! States in cells, and a quick estimate of how bad the picture would be. Lengths are in steps of
//! the grid.
//!
//! A move is tried by *lifting* the links of the states that move, and drawing them anew. So only
//! the part of the cost that can change is worked out.

use crate::geometry::{Cell, Point};
use crate::graph::{Graph, Link, Role};
use crate::strokes::{Bend, Stroke, Strokes, THROUGH_STATE};

/// For a link that has to bend round a state.
const ARC: f32 = 2.5;
/// For each step that a state lies to the left of the start.
const LEFT_OF_START: f32 = 20.0;

/// The cells that states may move to. Both corners are in it.
#[derive(Clone, Copy)]
pub(super) struct Area {
    pub(super) min: Cell,
    pub(super) max: Cell,
}

impl Area {
    pub(super) fn holds(self, cell: Cell) -> bool {
        (self.min.x..=self.max.x).contains(&cell.x) && (self.min.y..=self.max.y).contains(&cell.y)
    }
}

pub(super) struct Placement<'a> {
    graph: &'a Graph<'a>,
    pub(super) area: Area,
    pub(super) cells: Vec<Cell>,
    centres: Vec<Point>,
    strokes: Strokes,
    /// What a link of the main path pays for leaving the line.
    off_line: f32,
    /// Whether the main path is too long for one row.
    main_path_turns: bool,
    /// How many pairs of things have been compared.
    pub(super) work: u64,
    /// What the last attempt changed, to undo it.
    lifted: Vec<(usize, Stroke)>,
}

impl<'a> Placement<'a> {
    pub(super) fn new(graph: &'a Graph<'a>, area: Area, cells: Vec<Cell>) -> Placement<'a> {
        let columns = (area.max.x - area.min.x) / Cell::STEP + 1;
        let mut placement = Placement {
            graph,
            area,
            centres: cells.iter().map(|cell| cell.in_steps()).collect(),
            cells,
            strokes: Strokes::new(graph.links.len()),
            off_line: if graph.is_chain() { 20.0 } else { 2.0 },
            main_path_turns: graph.main_path.len() > columns as usize,
            work: 0,
            lifted: Vec::new(),
        };

        for link in 0..graph.links.len() {
            placement.draw(link, f32::INFINITY);
        }
        placement
    }

    /// What the picture costs, apart from its style.
    pub(super) fn clutter(&mut self) -> f32 {
        // The links are put back one by one, so that each pair is counted once.
        let links = 0..self.graph.links.len();
        let strokes: Vec<Stroke> = links.filter_map(|link| self.strokes.lift(link)).collect();
        debug_assert_eq!(strokes.len(), self.graph.links.len(), "all are drawn");

        let mut cost = 0.0;
        for (link, stroke) in strokes.into_iter().enumerate() {
            cost += self.cost_of_stroke(&stroke, f32::INFINITY);
            self.strokes.put(link, stroke);
        }
        cost
    }

    /// What routing the arrows cannot change: their lengths, and where the start is.
    pub(super) fn spread(&self) -> f32 {
        let links = self.graph.links.iter();
        let lengths: f32 = links.map(|link| self.cost_of_length(link)).sum();
        lengths + self.cost_of_cell(self.graph.start)
    }

    /// How far the links are from following the grid and flowing to the right.
    pub(super) fn disorder(&self) -> f32 {
        let links = self.graph.links.iter();
        links.map(|link| self.cost_of_direction(link)).sum()
    }

    fn cost_of_length(&self, link: &Link) -> f32 {
        let [from, to] = link.ends.map(|end| self.centres[end]);
        let excess = ((to - from).length() - 1.0).max(0.0);

        let weight = match link.role {
            Role::ToTrap => 0.6,
            _ if link.is_two_way => 2.5,
            Role::MainPath | Role::Discovery | Role::Other => 1.5,
        };
        weight * excess * (1.0 + 0.1 * excess)
    }

    fn cost_of_direction(&self, link: &Link) -> f32 {
        let [from, to] = link.ends.map(|end| self.cells[end]);
        let across = to.x - from.x;
        let down = to.y - from.y;

        // Along the grid is best, and then along its diagonals.
        let slope = if across == 0 || down == 0 {
            0.0
        } else if across.abs() == down.abs() {
            0.4
        } else {
            1.0
        };

        let flow = match link.role {
            Role::MainPath => self.cost_of_main_path(across, down),
            Role::Discovery if across < 0 => 1.5,
            Role::Discovery if across == 0 => 0.4,
            Role::ToTrap if self.graph.states[link.ends[0]].is_trap => cost_of_trap(-across, -down),
            Role::ToTrap => cost_of_trap(across, down),
            Role::Discovery | Role::Other => 0.0,
        };
        slope + flow
    }

    /// The main path should run to the right in one row, or else to and fro in as few as it can.
    fn cost_of_main_path(&self, across: i32, down: i32) -> f32 {
        if self.main_path_turns {
            return if down == 0 { 0.0 } else { 2.0 };
        }

        if down == 0 && across > 0 {
            0.0
        } else if across < 0 {
            self.off_line + 1.5
        } else {
            self.off_line
        }
    }

    /// For being on the wrong side of the start or, if it is the start, for all those that are.
    fn cost_of_cell(&self, state: usize) -> f32 {
        let start = self.graph.start;
        let cost = |state: usize| match self.centres[state].x - self.centres[start].x {
            across if across < 0.0 => LEFT_OF_START * -across,
            // Further starts belong in the first one's column.
            across if self.graph.states[state].is_start => 3.0 * across,
            _ => 0.0,
        };

        if state == start {
            (0..self.cells.len()).map(cost).sum()
        } else {
            cost(state)
        }
    }

    /// It may stop at `limit`.
    fn cost_of_stroke(&mut self, stroke: &Stroke, limit: f32) -> f32 {
        let for_shape = match stroke.apex {
            None => 0.0,
            Some(apex) if apex.x < self.centres[self.graph.start].x => 2.5 * ARC,
            Some(_) => ARC,
        };

        let cost = for_shape + stroke.cost_of_states_passed(&self.centres);
        cost + self.cost_of_links_met(stroke, limit - cost)
    }

    /// It may stop at `limit`.
    fn cost_of_links_met(&mut self, stroke: &Stroke, limit: f32) -> f32 {
        self.work += (self.centres.len() + self.graph.links.len()) as u64;
        if limit < 0.0 {
            return 0.0;
        }

        let cost = self.strokes.cost_of_crossings(stroke);
        if cost > limit {
            cost
        } else {
            cost + self.strokes.cost_of_angles(self.graph, stroke)
        }
    }

    /// Draws a lifted link straight or, where a state is in its way, in the cheapest way.
    ///
    /// Says what that costs. If that is over `limit`, the link stays lifted, and there is `None`.
    fn draw(&mut self, index: usize, limit: f32) -> Option<f32> {
        let link = &self.graph.links[index];
        let points = link.ends.map(|end| self.centres[end]);

        let mut best = Stroke::new(link, points, Bend::Straight);
        let mut least = best.cost_of_states_passed(&self.centres);
        let is_blocked = least >= THROUGH_STATE;
        least += self.cost_of_links_met(&best, limit - least);

        if is_blocked && self.graph.may_bend && limit >= ARC {
            for bend in [Bend::Right, Bend::Left] {
                let arc = Stroke::new(link, points, bend);
                let cost = self.cost_of_stroke(&arc, limit.min(least));
                if cost < least {
                    best = arc;
                    least = cost;
                }
            }
        }

        if least > limit {
            return None;
        }
        self.strokes.put(index, best);
        Some(least)
    }

    /// Takes the links of these states out of the picture.
    fn lift(&mut self, states: &[usize]) {
        self.lifted.clear();
        for &link in states.iter().flat_map(|&state| &self.graph.links_at[state]) {
            if let Some(stroke) = self.strokes.lift(link) {
                self.lifted.push((link, stroke));
            }
        }
    }

    /// What lifted states cost before their links are drawn. It may stop at `limit`.
    fn cost_of_lifted(&mut self, states: &[usize], limit: f32) -> f32 {
        let mut cost: f32 = states.iter().map(|&state| self.cost_of_cell(state)).sum();
        for &(link, _) in &self.lifted {
            let link = &self.graph.links[link];
            cost += self.cost_of_length(link) + self.cost_of_direction(link);
        }
        if cost > limit {
            return cost;
        }

        for &state in states {
            self.work += self.graph.links.len() as u64;
            cost += self.strokes.cost_of_standing_at(self.centres[state]);
        }
        cost
    }

    /// The part of the whole cost that depends on where these states are.
    pub(super) fn cost_of(&mut self, states: &[usize]) -> f32 {
        self.lift(states);
        let mut cost = self.cost_of_lifted(states, f32::INFINITY);

        for index in 0..self.lifted.len() {
            let (link, stroke) = self.lifted[index];
            cost += self.cost_of_stroke(&stroke, f32::INFINITY);
            self.strokes.put(link, stroke);
        }
        cost
    }

    /// Moves the states if they would then cost at most `limit`, and gives that cost.
    pub(super) fn try_move<const N: usize>(
        &mut self,
        states: [usize; N],
        cells: [Cell; N],
        limit: f32,
    ) -> Option<f32> {
        let before = states.map(|state| self.cells[state]);
        self.put(&states, &cells);
        self.lift(&states);

        if let Some(cost) = self.draw_lifted(&states, limit) {
            return Some(cost);
        }

        // It costs too much, so all goes back as it was.
        self.put(&states, &before);
        for &(link, stroke) in &self.lifted {
            self.strokes.put(link, stroke);
        }
        None
    }

    /// Draws the lifted links, and gives the whole cost of their states unless that is over `limit`.
    fn draw_lifted(&mut self, states: &[usize], limit: f32) -> Option<f32> {
        let mut cost = self.cost_of_lifted(states, limit);

        // Rounding can make a sum fit where its last part did not. That link would be lost from the
        // picture, so each one's own answer counts.
        for index in 0..self.lifted.len() {
            if cost > limit {
                return None;
            }
            let (link, _) = self.lifted[index];
            cost += self.draw(link, limit - cost)?;
        }
        (cost <= limit).then_some(cost)
    }

    fn put(&mut self, states: &[usize], cells: &[Cell]) {
        for (&state, &cell) in states.iter().zip(cells) {
            self.cells[state] = cell;
            self.centres[state] = cell.in_steps();
        }
    }
}

/// For an arrow into a trap, which is out of the way below the other states, or else to their
/// right.
fn cost_of_trap(across: i32, down: i32) -> f32 {
    match down {
        1.. => 0.0,
        0 if across > 0 => 1.0,
        _ => 5.0,
    }
}

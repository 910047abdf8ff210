//! The links of a placement as rough lines, and what it costs that they meet. Lengths are in steps
//! of the grid.
//!
//! Annealing spends nearly all its time here. So the straight links are also kept a coordinate to
//! an array, where the compiler tests several at once.

use crate::geometry::{Point, Rect, segments_cross};
use crate::graph::{Graph, Link, Role};

pub(super) const CROSSING: f32 = 10.0;
pub(super) const THROUGH_STATE: f32 = 30.0;
/// A link that comes nearer than this to the centre of a state begins to cost.
const CLEARANCE: f32 = 0.43;
const TWO_WAY_CLEARANCE: f32 = 0.53;
/// The height of an apex, for a link of length 1.
const ARC_HEIGHT: f32 = 0.27;

/// A straight line, or two lines through an apex, which stand for an arc.
#[derive(Clone, Copy, Default)]
pub(super) struct Stroke {
    ends: [usize; 2],
    points: [Point; 2],
    pub(super) apex: Option<Point>,
    /// The way in which it leaves each end.
    directions: [Point; 2],
    bounds: Rect,
    clearance: f32,
    /// The least and greatest cross product with its chord that a point within its clearance
    /// can have.
    band: [f32; 2],
    is_two_way: bool,
    is_to_trap: bool,
}

/// To which side of its chord a stroke runs.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Bend {
    Straight,
    Left,
    Right,
}

impl Stroke {
    pub(super) fn new(link: &Link, points: [Point; 2], bend: Bend) -> Stroke {
        let [from, to] = points;
        let chord = to - from;

        let rise = match bend {
            Bend::Straight => 0.0,
            Bend::Left => ARC_HEIGHT,
            Bend::Right => -ARC_HEIGHT,
        };
        let middle = (from + to) * 0.5 + chord.left() * rise;

        // Both are distances from the chord times its length, as a cross product gives them.
        let clearance = if link.is_two_way {
            TWO_WAY_CLEARANCE
        } else {
            CLEARANCE
        };
        let margin = clearance * chord.length();
        let height = chord.cross(middle - from);

        Stroke {
            clearance,
            band: [height.min(0.0) - margin, height.max(0.0) + margin],
            ends: link.ends,
            points,
            apex: (bend != Bend::Straight).then_some(middle),
            directions: [(middle - from).unit(), (middle - to).unit()],
            bounds: Rect::between(from, to).union(Rect::at(middle)),
            is_two_way: link.is_two_way,
            is_to_trap: link.role == Role::ToTrap,
        }
    }

    fn arrows(&self) -> u32 {
        1 + u32::from(self.is_two_way)
    }

    fn sum_over_segments(&self, count: impl Fn([Point; 2]) -> u32) -> u32 {
        match self.apex {
            None => count(self.points),
            Some(apex) => count([self.points[0], apex]) + count([apex, self.points[1]]),
        }
    }

    fn cost_of_passing(&self, centre: Point) -> f32 {
        let [from, to] = self.points;
        let distance = match self.apex {
            None => centre.distance_to_segment(from, to),
            Some(apex) => centre
                .distance_to_segment(from, apex)
                .min(centre.distance_to_segment(apex, to)),
        };

        // It rises from 0 to its full cost within a quarter of a step.
        THROUGH_STATE * ((self.clearance - distance) * 4.0).clamp(0.0, 1.0)
    }

    /// A quick test with no branches, which holds wherever `cost_of_passing` may not be 0, except at
    /// its own ends.
    fn may_pass(&self, centre: Point) -> bool {
        let [from, to] = self.points;
        let chord = to - from;
        let along = chord.dot(centre - from);
        let aside = chord.cross(centre - from);

        let is_between_ends = (along > 0.0) & (along < chord.dot(chord));
        is_between_ends & (aside > self.band[0]) & (aside < self.band[1])
    }

    pub(super) fn cost_of_states_passed(&self, centres: &[Point]) -> f32 {
        // Most often there are none, and counting is faster than looking for one.
        let one_if_near = |centre: &Point| u32::from(self.may_pass(*centre));
        if centres.iter().map(one_if_near).sum::<u32>() == 0 {
            return 0.0;
        }

        let near = centres.iter().filter(|&&centre| self.may_pass(centre));
        near.map(|&centre| self.cost_of_passing(centre)).sum()
    }

    fn direction_from(&self, state: usize) -> Point {
        self.directions[usize::from(self.ends[1] == state)]
    }

    /// For leaving a state in nearly the same direction.
    fn cost_of_angle(&self, other: &Stroke, state: usize) -> f32 {
        let cosine = self.direction_from(state).dot(other.direction_from(state));
        let needs_more_room = self.is_two_way || other.is_two_way;
        let tolerated = if needs_more_room { 0.78 } else { 0.88 };

        // Arcs can be given different heights, and nobody needs to tell the arrows into a trap
        // apart.
        let are_arcs = self.apex.is_some() && other.apex.is_some();
        let is_harmless = are_arcs || (self.is_to_trap && other.is_to_trap);
        let weight = if is_harmless { 10.0 } else { 50.0 };

        (cosine - tolerated).max(0.0) * weight
    }
}

/// Each link's stroke, unless it is lifted.
pub(super) struct Strokes {
    all: Vec<Option<Stroke>>,
    /// The x and y of one end, and then of the other.
    coordinates: [Vec<f32>; 4],
    /// How many arrows each link has if it is drawn straight, and otherwise 0.
    straight_arrows: Vec<u32>,
    arcs: Vec<(usize, Stroke)>,
}

impl Strokes {
    pub(super) fn new(links: usize) -> Strokes {
        let coordinates = std::array::from_fn(|_| vec![0.0; links]);
        Strokes {
            all: vec![None; links],
            coordinates,
            straight_arrows: vec![0; links],
            arcs: Vec::new(),
        }
    }

    pub(super) fn lift(&mut self, link: usize) -> Option<Stroke> {
        let stroke = self.all[link].take()?;
        self.straight_arrows[link] = 0;
        if stroke.apex.is_some() {
            self.arcs.retain(|&(other, _)| other != link);
        }
        Some(stroke)
    }

    pub(super) fn put(&mut self, link: usize, stroke: Stroke) {
        self.lift(link);
        self.all[link] = Some(stroke);

        if stroke.apex.is_some() {
            self.arcs.push((link, stroke));
            return;
        }

        let [from, to] = stroke.points;
        let values = [from.x, from.y, to.x, to.y];
        for (coordinates, value) in self.coordinates.iter_mut().zip(values) {
            coordinates[link] = value;
        }
        self.straight_arrows[link] = stroke.arrows();
    }

    /// For a state whose own links are lifted.
    pub(super) fn cost_of_standing_at(&self, centre: Point) -> f32 {
        let drawn = self.all.iter().flatten();
        let passing = drawn.filter(|stroke| stroke.may_pass(centre));
        passing.map(|stroke| stroke.cost_of_passing(centre)).sum()
    }

    /// For the stroke of a link that is lifted.
    pub(super) fn cost_of_crossings(&self, stroke: &Stroke) -> f32 {
        let mut arrows = stroke.sum_over_segments(|segment| self.straight_arrows_across(segment));

        for (_, arc) in &self.arcs {
            let shares_a_state = || stroke.ends.iter().any(|end| arc.ends.contains(end));
            if !arc.bounds.overlaps(stroke.bounds) || shares_a_state() {
                continue;
            }

            let across = |mine| arc.sum_over_segments(|theirs| segments_cross(mine, theirs).into());
            arrows += arc.arrows() * stroke.sum_over_segments(across);
        }

        CROSSING * (arrows * stroke.arrows()) as f32
    }

    /// For the stroke of a link that is lifted.
    pub(super) fn cost_of_angles(&self, graph: &Graph, stroke: &Stroke) -> f32 {
        let mut cost = 0.0;
        for state in stroke.ends {
            let links = graph.links_at[state].iter();
            let others = links.filter_map(|&link| self.all[link].as_ref());
            let angles = others.map(|other| stroke.cost_of_angle(other, state));
            cost += angles.sum::<f32>();
        }
        cost
    }

    /// Counts the straight arrows, each from `c` to `d`, that cross the segment from `a` to `b`.
    /// Lines that only share an end do not count.
    fn straight_arrows_across(&self, [a, b]: [Point; 2]) -> u32 {
        // Slices that are known to be as long as the loop need no bounds checks.
        let count = self.straight_arrows.len();
        let from_x = &self.coordinates[0][..count];
        let from_y = &self.coordinates[1][..count];
        let to_x = &self.coordinates[2][..count];
        let to_y = &self.coordinates[3][..count];

        // It has no branches: a link that is lifted or bent simply has no arrows.
        let mut total = 0u32;
        for link in 0..count {
            let c = Point::new(from_x[link], from_y[link]);
            let d = Point::new(to_x[link], to_y[link]);
            let parts_theirs = (b - a).cross(c - a) * (b - a).cross(d - a) < 0.0;
            let parts_mine = (d - c).cross(a - c) * (d - c).cross(b - c) < 0.0;

            let arrows = self.straight_arrows[link];
            total += if parts_theirs & parts_mine { arrows } else { 0 };
        }
        total
    }
}

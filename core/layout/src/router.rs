//! Gives each arrow a shape and its label a place, for states that stay where they are.
//!
//! Each arrow in turn takes what is cheapest given all the others: first without labels, and then with them.

use super::geometry::{Point, Rect};
use super::labels::{self, Label};
use super::shapes::{Circle, Shape, Side, Track};
use super::strokes::CROSSING;
use super::{Sketch, SketchArrow};
use std::collections::BTreeSet;

/// What must not happen: a label on a label or a state, or an arrow through a state.
pub(super) const COLLISION: f32 = 1000.0;
pub(super) const ARROW_THROUGH_LABEL: f32 = 25.0;
/// A label that is so near to another arrow that it could be taken for that one's.
pub(super) const DOUBTFUL_LABEL: f32 = 2.0;
const DOUBTFUL_DISTANCE: f32 = 0.2;
/// An arrow that passes in front of the arrow that marks a start.
const FENCED_START: f32 = 7.0;
/// The least gap between things that must not touch.
const GAP: f32 = 0.06;
/// The gaps that an arrow should keep from a state, and from another arrow.
const GAP_TO_STATE: f32 = 0.3;
const GAP_TO_ARROW: f32 = 0.22;

const BENDS: [i16; 8] = [15, 20, 30, 40, 50, 60, 75, 90];
const LOOPS: [(Side, f32); 8] = [
    (Side::Above, 0.0),
    (Side::Below, 0.4),
    (Side::Right, 0.8),
    (Side::Left, 1.0),
    (Side::AboveRight, 2.0),
    (Side::AboveLeft, 2.0),
    (Side::BelowRight, 2.0),
    (Side::BelowLeft, 2.0),
];
const ENTRIES: [(Side, f32); 4] = [
    (Side::Left, 0.0),
    (Side::Above, 15.0),
    (Side::Below, 16.0),
    (Side::Right, 25.0),
];

const PASSES_WITHOUT_LABELS: usize = 2;
const PASSES_WITH_LABELS: usize = 3;
/// In pairs of things compared. When it is spent, the arrows keep what they have.
const MOST_WORK: u64 = 20_000_000;

#[derive(Clone, Copy)]
pub(super) struct Route {
    pub(super) shape: Shape,
    pub(super) track: Track,
    pub(super) label: Label,
    /// What it cost when it was last looked at, and how much of that was for its label.
    pub(super) cost: f32,
    pub(super) label_cost: f32,
    /// Whether those costs include the labels, which is not so if the work ran out first.
    pub(super) is_checked: bool,
}

pub(super) struct Entry {
    pub(super) state: usize,
    pub(super) side: Side,
    pub(super) track: Track,
}

pub(super) struct Router<'a> {
    sketch: &'a Sketch,
    pub(super) circles: Vec<Circle>,
    pub(super) routes: Vec<Route>,
    pub(super) entries: Vec<Entry>,
    is_two_way: Vec<bool>,
    /// An arrow that has had no turn yet is in nobody's way.
    has_had_turn: Vec<bool>,
    minds_labels: bool,
    pub(super) work: u64,
}

impl<'a> Router<'a> {
    pub(super) fn run(sketch: &'a Sketch, circles: Vec<Circle>) -> Router<'a> {
        let mut router = Router::new(sketch, circles);
        // Short arrows have the least choice, and loops the most.
        let mut order: Vec<usize> = (0..sketch.arrows.len()).collect();
        order.sort_by_key(|&index| {
            let arrow = &sketch.arrows[index];
            (
                arrow.from == arrow.to,
                (router.length(arrow) * 100.0) as u32,
            )
        });
        for _ in 0..PASSES_WITHOUT_LABELS {
            router.pass(&order);
        }
        router.minds_labels = true;
        for &index in &order {
            // An arc that can rise a little over the labels beneath it spares them from moving.
            if let Shape::Bend(now) = router.routes[index].shape {
                let mut higher = router.shapes(index);
                higher.retain(|&(shape, _)| matches!(shape, Shape::Bend(other) if (0..=20).contains(&((other - now) * now.signum()))));
                router.choose(index, &higher);
            }
        }
        for index in 0..router.routes.len() {
            // Labels settle next, or arrows would bend round labels that can simply move.
            router.choose(index, &[(router.routes[index].shape, 0.0)]);
        }
        for _ in 0..PASSES_WITH_LABELS {
            if !router.pass(&order) {
                break;
            }
        }
        router
    }

    fn new(sketch: &'a Sketch, circles: Vec<Circle>) -> Router<'a> {
        let pairs: BTreeSet<(usize, usize)> = sketch
            .arrows
            .iter()
            .map(|arrow| (arrow.from, arrow.to))
            .collect();
        let is_two_way = sketch
            .arrows
            .iter()
            .map(|arrow| pairs.contains(&(arrow.to, arrow.from)))
            .collect();
        let starts = (0..circles.len()).filter(|&state| sketch.states[state].is_start);
        let entry = |state: usize| Entry {
            state,
            side: Side::Left,
            track: Track::entry(Side::Left, circles[state]),
        };
        let entries = starts.map(entry).collect();
        let has_had_turn = vec![false; sketch.arrows.len()];
        let mut router = Router {
            sketch,
            circles,
            routes: Vec::new(),
            entries,
            is_two_way,
            has_had_turn,
            minds_labels: false,
            work: 0,
        };
        for (index, arrow) in sketch.arrows.iter().enumerate() {
            let shape = router.shapes(index)[0].0;
            let track = Track::new(shape, router.circles[arrow.from], router.circles[arrow.to]);
            let usual = labels::places(shape, track.curve, arrow.label).take(1);
            router.routes.extend(usual.map(|(label, _)| Route {
                shape,
                track,
                label,
                cost: 0.0,
                label_cost: 0.0,
                is_checked: false,
            }));
        }
        router
    }

    /// Says whether anything changed.
    fn pass(&mut self, order: &[usize]) -> bool {
        let mut has_changed = false;
        for &index in order {
            let before = self.routes[index];
            if self.work < MOST_WORK {
                self.choose(index, &self.shapes(index));
            }
            self.has_had_turn[index] = true;
            has_changed |= (before.shape, before.label)
                != (self.routes[index].shape, self.routes[index].label);
        }
        for index in 0..self.entries.len() {
            if self.work < MOST_WORK {
                has_changed |= self.choose_entry(index);
            }
        }
        has_changed
    }

    fn length(&self, arrow: &SketchArrow) -> f32 {
        (self.circles[arrow.to].centre - self.circles[arrow.from].centre).length()
    }

    /// Each with what it costs in itself, the cheapest first.
    fn shapes(&self, index: usize) -> Vec<(Shape, f32)> {
        let arrow = &self.sketch.arrows[index];
        if arrow.from == arrow.to {
            return LOOPS.map(|(side, cost)| (Shape::Loop(side), cost)).into();
        }
        let (is_two_way, length) = (self.is_two_way[index], self.length(arrow));
        let mut shapes = vec![(Shape::Straight, if is_two_way { 2.5 } else { 0.0 })];
        for degrees in BENDS {
            let steepness = f32::from(degrees) / 30.0;
            // A high arc takes room, and a long one more.
            let cost = 1.5 + steepness * steepness * (0.3 + 0.05 * length);
            shapes.push((
                Shape::Bend(degrees),
                if is_two_way { cost - 1.5 } else { cost + 0.01 },
            ));
            shapes.push((Shape::Bend(-degrees), cost));
        }
        shapes.sort_by(|first, second| first.1.total_cmp(&second.1));
        shapes
    }

    fn choose(&mut self, index: usize, shapes: &[(Shape, f32)]) {
        let (arrow, mut least) = (&self.sketch.arrows[index], f32::INFINITY);
        let things = (self.circles.len() + self.routes.len()) as u64;
        for &(shape, shape_cost) in shapes {
            if shape_cost >= least || self.work >= MOST_WORK {
                break;
            }
            self.work += things;
            let track = Track::new(shape, self.circles[arrow.from], self.circles[arrow.to]);
            let track_cost = shape_cost
                + self.cost_of_track(
                    &track,
                    [arrow.from, arrow.to],
                    Some(index),
                    least - shape_cost,
                );
            if track_cost >= least {
                continue;
            }
            for (label, mut label_cost) in labels::places(shape, track.curve, arrow.label) {
                if self.minds_labels && track_cost + label_cost < least {
                    self.work += things;
                    label_cost += self.cost_of_label(index, &track, label.bounds);
                }
                if track_cost + label_cost < least {
                    least = track_cost + label_cost;
                    self.routes[index] = Route {
                        shape,
                        track,
                        label,
                        cost: least,
                        label_cost,
                        is_checked: self.minds_labels,
                    };
                }
            }
        }
    }

    fn choose_entry(&mut self, index: usize) -> bool {
        let Entry {
            state,
            side: before,
            ..
        } = self.entries[index];
        let mut least = f32::INFINITY;
        for (side, side_cost) in ENTRIES {
            self.work += (self.circles.len() + self.routes.len()) as u64;
            let track = Track::entry(side, self.circles[state]);
            let cost = side_cost + self.cost_of_track(&track, [state, state], None, least);
            if cost < least {
                (self.entries[index], least) = (Entry { state, side, track }, cost);
            }
        }
        self.entries[index].side != before
    }

    /// `own` is the arrow that the track is for, if it is not for an entry. It may stop at `limit`.
    fn cost_of_track(
        &self,
        track: &Track,
        ends: [usize; 2],
        own: Option<usize>,
        limit: f32,
    ) -> f32 {
        let (near, mut cost) = (track.bounds.grown(GAP_TO_STATE), 0.0);
        for (state, circle) in self.circles.iter().enumerate() {
            if near.overlaps(circle.bounds()) && !ends.contains(&state) {
                let gap = track.distance_to(circle.centre) - circle.radius;
                cost += if gap < GAP {
                    COLLISION
                } else {
                    20.0 * (1.0 - gap / GAP_TO_STATE).max(0.0)
                };
            }
        }
        for (index, route) in self.routes.iter().enumerate() {
            if cost >= limit {
                return cost;
            }
            if Some(index) == own || !self.has_had_turn[index] {
                continue;
            }
            if near.overlaps(route.track.bounds) {
                cost += cost_of_meeting(track, &route.track);
            }
            if self.minds_labels {
                cost += cost_of_passing_label(track, route.label.bounds);
            }
        }
        for entry in &self.entries {
            if own.is_some()
                && entry.side == Side::Left
                && track.meets(left_of(entry.track.curve.0[0]))
            {
                cost += FENCED_START;
            }
            if (own.is_some() || entry.state != ends[0]) && near.overlaps(entry.track.bounds) {
                cost += 2.0 * cost_of_meeting(track, &entry.track);
            }
        }
        cost
    }

    fn cost_of_label(&self, own: usize, track: &Track, bounds: Rect) -> f32 {
        let mut cost = if track.meets(bounds) {
            ARROW_THROUGH_LABEL
        } else {
            0.0
        };
        let near = bounds.grown(DOUBTFUL_DISTANCE);
        for circle in self
            .circles
            .iter()
            .filter(|circle| near.overlaps(circle.bounds()))
        {
            let gap = bounds.distance_to(circle.centre) - circle.radius;
            cost += if gap < GAP {
                COLLISION
            } else {
                5.0 * (DOUBTFUL_DISTANCE - gap).max(0.0)
            };
        }
        for (_, route) in self
            .routes
            .iter()
            .enumerate()
            .filter(|&(index, _)| index != own)
        {
            if near.overlaps(route.label.bounds) {
                cost += if bounds.grown(GAP).overlaps(route.label.bounds) {
                    COLLISION
                } else {
                    DOUBTFUL_LABEL
                };
            }
            cost += cost_of_passing_label(&route.track, bounds);
        }
        cost + self
            .entries
            .iter()
            .map(|entry| cost_of_passing_label(&entry.track, bounds))
            .sum::<f32>()
    }
}

/// The way in to a start.
fn left_of(point: Point) -> Rect {
    Rect {
        min: point - Point::new(2.0, 0.0),
        max: point,
    }
}

fn cost_of_passing_label(track: &Track, label: Rect) -> f32 {
    if !track.meets(label.grown(DOUBTFUL_DISTANCE)) {
        0.0
    } else if track.meets(label.grown(GAP / 2.0)) {
        ARROW_THROUGH_LABEL
    } else if track.meets(label.grown(DOUBTFUL_DISTANCE / 2.0)) {
        3.0 * DOUBTFUL_LABEL
    } else {
        DOUBTFUL_LABEL
    }
}

/// For crossing, for ends that crowd each other on a rim, and for running side by side.
fn cost_of_meeting(first: &Track, second: &Track) -> f32 {
    let crowding = |distance: f32, wanted: f32| (1.0 - distance / wanted).max(0.0);
    let mut cost = CROSSING * first.crossings(second) as f32;
    let is_crossing = cost > 0.0;
    let ends = |track: &Track| -> [(Point, f32); 2] {
        [(track.curve.0[0], 0.06), (track.curve.0[3], 0.11)]
    };
    for (mine, my_room) in ends(first) {
        for (theirs, their_room) in ends(second) {
            cost += 16.0 * crowding((mine - theirs).length(), my_room + their_room);
        }
    }
    if !is_crossing {
        for (track, other) in [(first, second), (second, first)] {
            let middle = track.curve.at(0.5);
            if other.bounds.grown(GAP_TO_ARROW).overlaps(Rect::at(middle)) {
                cost += 10.0 * crowding(other.distance_to(middle), GAP_TO_ARROW);
            }
        }
    }
    cost
}

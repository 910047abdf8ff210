//! Gives each arrow a shape and its label a place, for states that stay where they are.
//!
//! Each arrow in turn takes what is cheapest given all the others: first without labels, and then
//! with them.

mod costs;

pub(super) use costs::{ARROW_THROUGH_LABEL, COLLISION, DOUBTFUL_LABEL};

use crate::labels::{self, Label};
use crate::shapes::{Circle, Shape, Side, Track};
use crate::{Sketch, SketchArrow};
use costs::Owner;
use std::collections::BTreeSet;

/// In degrees.
const BENDS: [i16; 8] = [15, 20, 30, 40, 50, 60, 75, 90];
/// Each side with what it costs to have a loop there.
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
/// Likewise for the arrow that marks a start.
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

/// What has been chosen for one arrow.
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

/// The arrow that marks a start.
pub(super) struct Entry {
    pub(super) state: usize,
    pub(super) side: Side,
    pub(super) track: Track,
}

impl Entry {
    fn new(state: usize, side: Side, circles: &[Circle]) -> Entry {
        let track = Track::entry(side, circles[state]);
        Entry { state, side, track }
    }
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
        let order = router.order_of_turns();

        for _ in 0..PASSES_WITHOUT_LABELS {
            router.pass(&order);
        }

        router.minds_labels = true;
        for &index in &order {
            router.raise_arc(index);
        }

        // Labels settle next, or arrows would bend round labels that can simply move.
        for index in 0..router.routes.len() {
            router.choose(index, &[(router.routes[index].shape, 0.0)]);
        }

        for _ in 0..PASSES_WITH_LABELS {
            let has_changed = router.pass(&order);
            if !has_changed {
                break;
            }
        }
        router
    }

    /// Each arrow has its cheapest shape, and its label the usual place.
    fn new(sketch: &'a Sketch, circles: Vec<Circle>) -> Router<'a> {
        let arrows = &sketch.arrows;
        let pairs: BTreeSet<_> = arrows.iter().map(|arrow| (arrow.from, arrow.to)).collect();
        let has_way_back = |arrow: &SketchArrow| pairs.contains(&(arrow.to, arrow.from));

        let starts = (0..circles.len()).filter(|&state| sketch.states[state].is_start);
        let entries = starts.map(|state| Entry::new(state, Side::Left, &circles));

        let mut router = Router {
            sketch,
            entries: entries.collect(),
            circles,
            routes: Vec::new(),
            is_two_way: arrows.iter().map(has_way_back).collect(),
            has_had_turn: vec![false; arrows.len()],
            minds_labels: false,
            work: 0,
        };

        for (index, arrow) in arrows.iter().enumerate() {
            let (shape, _) = router.shapes(index)[0];
            let track = router.track(arrow, shape);
            let mut places = labels::places(shape, track.curve, arrow.label);
            let (label, _) = places.next().expect("every shape has a place for a label");

            router.routes.push(Route {
                shape,
                track,
                label,
                cost: 0.0,
                label_cost: 0.0,
                is_checked: false,
            });
        }
        router
    }

    /// Short arrows have the least choice, so they go first. Loops have the most.
    fn order_of_turns(&self) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.routes.len()).collect();
        order.sort_by_key(|&index| {
            let arrow = &self.sketch.arrows[index];
            let hundredths = (self.length(arrow) * 100.0) as u32;
            (arrow.is_loop(), hundredths)
        });
        order
    }

    /// An arc that can rise a little over the labels beneath it spares them from moving.
    fn raise_arc(&mut self, index: usize) {
        const MOST_DEGREES: i16 = 20;

        let Shape::Bend(now) = self.routes[index].shape else {
            return;
        };
        let is_a_little_higher = |shape: Shape| match shape {
            Shape::Bend(other) => (0..=MOST_DEGREES).contains(&((other - now) * now.signum())),
            Shape::Straight | Shape::Loop(_) => false,
        };

        let mut shapes = self.shapes(index);
        shapes.retain(|&(shape, _)| is_a_little_higher(shape));
        self.choose(index, &shapes);
    }

    /// Gives each arrow a turn, and then each entry. Says whether anything changed.
    fn pass(&mut self, order: &[usize]) -> bool {
        let mut has_changed = false;

        for &index in order {
            let before = self.routes[index];
            if self.work < MOST_WORK {
                self.choose(index, &self.shapes(index));
            }
            self.has_had_turn[index] = true;

            let after = &self.routes[index];
            has_changed |= before.shape != after.shape || before.label != after.label;
        }

        for index in 0..self.entries.len() {
            let before = self.entries[index].side;
            if self.work < MOST_WORK {
                self.choose_entry(index);
            }
            has_changed |= before != self.entries[index].side;
        }
        has_changed
    }

    fn length(&self, arrow: &SketchArrow) -> f32 {
        (self.circles[arrow.to].centre - self.circles[arrow.from].centre).length()
    }

    fn track(&self, arrow: &SketchArrow, shape: Shape) -> Track {
        Track::new(shape, self.circles[arrow.from], self.circles[arrow.to])
    }

    /// The work of comparing one thing with all the others.
    fn spend_on_a_comparison(&mut self) {
        self.work += (self.circles.len() + self.routes.len()) as u64;
    }

    /// Each with what it costs in itself, the cheapest first.
    fn shapes(&self, index: usize) -> Vec<(Shape, f32)> {
        const BENDING: f32 = 1.5;

        let arrow = &self.sketch.arrows[index];
        if arrow.is_loop() {
            return LOOPS.map(|(side, cost)| (Shape::Loop(side), cost)).into();
        }

        // An arrow and its way back each bend to their own left, and so keep apart.
        let is_two_way = self.is_two_way[index];
        let straight = if is_two_way { 2.5 } else { 0.0 };
        let mut shapes = vec![(Shape::Straight, straight)];

        // A high arc takes room, and a long one more.
        let room = 0.3 + 0.05 * self.length(arrow);
        for degrees in BENDS {
            let steepness = f32::from(degrees) / 30.0;
            let to_right = BENDING + steepness * steepness * room;
            let to_left = if is_two_way {
                to_right - BENDING
            } else {
                to_right + 0.01
            };

            shapes.push((Shape::Bend(degrees), to_left));
            shapes.push((Shape::Bend(-degrees), to_right));
        }

        shapes.sort_by(|(_, first), (_, second)| first.total_cmp(second));
        shapes
    }

    /// Gives an arrow the cheapest of these shapes, which come in the order of their own costs.
    ///
    /// No cost is negative, so a candidate is dropped as soon as it costs as much as the best.
    fn choose(&mut self, index: usize, shapes: &[(Shape, f32)]) {
        let arrow = &self.sketch.arrows[index];
        let mut least = f32::INFINITY;

        for &(shape, shape_cost) in shapes {
            if shape_cost >= least || self.work >= MOST_WORK {
                break;
            }

            self.spend_on_a_comparison();
            let track = self.track(arrow, shape);
            let meetings = self.cost_of_track(&track, Owner::Arrow(index), least - shape_cost);
            let track_cost = shape_cost + meetings;
            if track_cost >= least {
                continue;
            }

            for (label, mut label_cost) in labels::places(shape, track.curve, arrow.label) {
                if self.minds_labels && track_cost + label_cost < least {
                    self.spend_on_a_comparison();
                    label_cost += self.cost_of_label(index, &track, label.bounds);
                }

                let cost = track_cost + label_cost;
                if cost < least {
                    least = cost;
                    self.routes[index] = Route {
                        shape,
                        track,
                        label,
                        cost,
                        label_cost,
                        is_checked: self.minds_labels,
                    };
                }
            }
        }
    }

    fn choose_entry(&mut self, index: usize) {
        let state = self.entries[index].state;
        let mut least = f32::INFINITY;

        for (side, side_cost) in ENTRIES {
            self.spend_on_a_comparison();
            let entry = Entry::new(state, side, &self.circles);
            let cost = side_cost + self.cost_of_track(&entry.track, Owner::EntryTo(state), least);

            if cost < least {
                least = cost;
                self.entries[index] = entry;
            }
        }
    }
}

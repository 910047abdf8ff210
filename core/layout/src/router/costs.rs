//! What it costs that an arrow or a label comes near to other things.

use super::Router;
use crate::geometry::{Point, Rect};
use crate::shapes::{Side, Track};
use crate::strokes::CROSSING;

/// What must not happen: a label on a label or a state, or an arrow through a state.
pub(crate) const COLLISION: f32 = 1000.0;
pub(crate) const ARROW_THROUGH_LABEL: f32 = 25.0;
/// A label that is so near to another arrow that it could be taken for that one's.
pub(crate) const DOUBTFUL_LABEL: f32 = 2.0;
const DOUBTFUL_DISTANCE: f32 = 0.2;
/// An arrow that passes in front of the arrow that marks a start.
const FENCED_START: f32 = 7.0;
/// The least gap between things that must not touch.
const GAP: f32 = 0.06;
/// The gaps that an arrow should keep from a state, and from another arrow.
const GAP_TO_STATE: f32 = 0.3;
const GAP_TO_ARROW: f32 = 0.22;

/// What a track is for. It is not compared with that, or with the states at its ends.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Owner {
    Arrow(usize),
    EntryTo(usize),
}

impl Router<'_> {
    /// It may stop at `limit`.
    pub(super) fn cost_of_track(&self, track: &Track, owner: Owner, limit: f32) -> f32 {
        let near = track.bounds.grown(GAP_TO_STATE);
        let mut cost = self.cost_of_states_passed(track, near, owner);

        for (index, route) in self.routes.iter().enumerate() {
            if cost >= limit {
                return cost;
            }
            if owner == Owner::Arrow(index) || !self.has_had_turn[index] {
                continue;
            }

            if near.overlaps(route.track.bounds) {
                cost += cost_of_meeting(track, &route.track);
            }
            if self.minds_labels {
                cost += cost_of_passing_label(track, route.label.bounds);
            }
        }

        let is_arrow = matches!(owner, Owner::Arrow(_));
        for entry in &self.entries {
            let way_in = left_of(entry.track.curve.start());
            if is_arrow && entry.side == Side::Left && track.meets(way_in) {
                cost += FENCED_START;
            }
            if owner != Owner::EntryTo(entry.state) && near.overlaps(entry.track.bounds) {
                cost += 2.0 * cost_of_meeting(track, &entry.track);
            }
        }
        cost
    }

    /// Only the states that reach into `near` can cost anything.
    fn cost_of_states_passed(&self, track: &Track, near: Rect, owner: Owner) -> f32 {
        let ends = match owner {
            Owner::Arrow(index) => {
                let arrow = &self.sketch.arrows[index];
                [arrow.from, arrow.to]
            }
            Owner::EntryTo(state) => [state, state],
        };

        let mut cost = 0.0;
        for (state, circle) in self.circles.iter().enumerate() {
            if !near.overlaps(circle.bounds()) || ends.contains(&state) {
                continue;
            }

            let gap = track.distance_to(circle.centre) - circle.radius;
            if gap < GAP {
                cost += COLLISION;
            } else {
                cost += 20.0 * crowding(gap, GAP_TO_STATE);
            }
        }
        cost
    }

    /// For the label of the arrow `own`, if that had this track.
    pub(super) fn cost_of_label(&self, own: usize, track: &Track, bounds: Rect) -> f32 {
        let near = bounds.grown(DOUBTFUL_DISTANCE);

        let mut cost = 0.0;
        if track.meets(bounds) {
            cost += ARROW_THROUGH_LABEL;
        }

        for circle in &self.circles {
            if !near.overlaps(circle.bounds()) {
                continue;
            }

            let gap = bounds.distance_to(circle.centre) - circle.radius;
            if gap < GAP {
                cost += COLLISION;
            } else {
                cost += 5.0 * (DOUBTFUL_DISTANCE - gap).max(0.0);
            }
        }

        for (index, route) in self.routes.iter().enumerate() {
            if index == own {
                continue;
            }

            if near.overlaps(route.label.bounds) {
                let touches = bounds.grown(GAP).overlaps(route.label.bounds);
                cost += if touches { COLLISION } else { DOUBTFUL_LABEL };
            }
            cost += cost_of_passing_label(&route.track, bounds);
        }

        let entries = self.entries.iter();
        let for_entries = entries.map(|entry| cost_of_passing_label(&entry.track, bounds));
        cost + for_entries.sum::<f32>()
    }
}

/// The way in to a start.
fn left_of(point: Point) -> Rect {
    Rect {
        min: point - Point::new(2.0, 0.0),
        max: point,
    }
}

/// 1 for things that touch, down to 0 for those with the room that they want.
fn crowding(distance: f32, wanted: f32) -> f32 {
    (1.0 - distance / wanted).max(0.0)
}

fn cost_of_passing_label(track: &Track, label: Rect) -> f32 {
    // Most tracks are far away, so the widest test comes first.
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
    let crossings = first.crossings(second);
    let mut cost = CROSSING * crossings as f32;

    for (mine, my_room) in ends_with_room(first) {
        for (theirs, their_room) in ends_with_room(second) {
            cost += 16.0 * crowding((mine - theirs).length(), my_room + their_room);
        }
    }

    // Arrows that cross must come near, and have paid for it.
    if crossings > 0 {
        return cost;
    }

    for (track, other) in [(first, second), (second, first)] {
        let middle = track.curve.at(0.5);
        if other.bounds.grown(GAP_TO_ARROW).overlaps(Rect::at(middle)) {
            cost += 10.0 * crowding(other.distance_to(middle), GAP_TO_ARROW);
        }
    }
    cost
}

/// An arrow's head needs more room on a rim than its tail.
fn ends_with_room(track: &Track) -> [(Point, f32); 2] {
    [(track.curve.start(), 0.06), (track.curve.end(), 0.11)]
}

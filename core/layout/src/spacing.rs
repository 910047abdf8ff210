//! Turns cells into a drawing: sizes the states and the grid, and widens the grid while things collide.

use super::geometry::{Cell, Point, Rect, Size};
use super::placing::Proposal;
use super::router::{ARROW_THROUGH_LABEL, COLLISION, DOUBTFUL_LABEL, Router};
use super::shapes::Circle;
use super::{Layout, PlacedArrow, PlacedState, Sketch, SketchArrow, Wish};

/// That of TikZ's `state`.
pub const SMALLEST_RADIUS: f32 = 0.45;
/// Up to this radius, all the states are as large as the largest.
const LARGEST_COMMON_RADIUS: f32 = 0.75;
/// Between a state's name and its rim, with room for the second circle of an accepting state.
const STATE_PADDING: f32 = 0.1;
const SHORTEST_ARROW: f32 = 1.1;
/// Pitches are multiples of this, so that they seldom change while a label is typed.
const PITCH_UNIT: f32 = 0.25;
const MOST_WIDENINGS: usize = 8;
/// No further drawing is tried once the router has done this much work.
const MOST_WORK: u64 = 20_000_000;

struct Drawing {
    layout: Layout,
    cost: f32,
    /// What the worst placed label costs.
    worst_label: f32,
    work: u64,
}

impl Drawing {
    fn is_better_than(&self, other: &Drawing) -> bool {
        (!self.layout.is_clear, self.cost) < (!other.layout.is_clear, other.cost)
    }
}

/// There must be a proposal.
pub(super) fn best_drawing(sketch: &Sketch, proposals: &[Proposal]) -> Layout {
    let radii = radii(sketch);
    let usual = usual_pitch(sketch, &radii);
    let (mut best, mut chosen) = (draw(sketch, &radii, &proposals[0], usual), &proposals[0]);
    let mut work = best.work;
    for proposal in &proposals[1..] {
        if proposal.cost < best.cost && work < MOST_WORK / 150 {
            let drawing = draw(sketch, &radii, proposal, usual);
            work += drawing.work;
            if drawing.is_better_than(&best) {
                (best, chosen) = (drawing, proposal);
            }
        }
    }
    let mut pitch = usual;
    for widening in 0..MOST_WIDENINGS {
        // Mere doubt about a label is worth one try, and not worth moving the states of the last picture.
        let tolerated = if widening == 0 && sketch.previous_pitch.is_none() {
            2.0 * DOUBTFUL_LABEL
        } else {
            ARROW_THROUGH_LABEL
        };
        if (best.layout.is_clear && best.worst_label < tolerated) || work >= MOST_WORK {
            break;
        }
        pitch = Size {
            width: rounded_up(pitch.width * 1.1),
            height: rounded_up(pitch.height * 1.1),
        };
        let drawing = draw(sketch, &radii, chosen, pitch);
        work += drawing.work;
        if drawing.is_better_than(&best) {
            best = drawing;
        } else if best.layout.is_clear {
            break;
        }
    }
    best.layout
}

fn rounded_up(pitch: f32) -> f32 {
    (pitch / PITCH_UNIT - 0.01).ceil() * PITCH_UNIT
}

fn radii(sketch: &Sketch) -> Vec<f32> {
    let needed = |label: Size| Point::new(label.width, label.height).length() / 2.0 + STATE_PADDING;
    let needed: Vec<f32> = sketch
        .states
        .iter()
        .map(|state| (needed(state.label) * 20.0).ceil() / 20.0)
        .collect();
    let common = needed
        .iter()
        .copied()
        .filter(|&radius| radius <= LARGEST_COMMON_RADIUS)
        .fold(SMALLEST_RADIUS, f32::max);
    needed.iter().map(|radius| radius.max(common)).collect()
}

fn usual_pitch(sketch: &Sketch, radii: &[f32]) -> Size {
    let diameter = 2.0 * radii.iter().copied().fold(SMALLEST_RADIUS, f32::max);
    let between_states = || sketch.arrows.iter().filter(|arrow| arrow.from != arrow.to);
    let room = |arrow: &SketchArrow| diameter + arrow.label.width + 0.3;
    let least = rounded_up(diameter + SHORTEST_ARROW);
    let fresh = rounded_up(between_states().map(room).fold(least, f32::max));
    let Some(previous) = sketch.previous_pitch else {
        return Size {
            width: fresh,
            height: least,
        };
    };
    // A long label needs no wider grid if its states are known to be several steps apart.
    let needed = rounded_up(
        between_states()
            .map(|arrow| room(arrow) / steps_across(sketch, arrow))
            .fold(least, f32::max),
    );
    Size {
        width: if (needed..=2.0 * fresh).contains(&previous.width) {
            previous.width
        } else {
            needed
        },
        height: if (least..=2.0 * least).contains(&previous.height) {
            previous.height
        } else {
            least
        },
    }
}

fn steps_across(sketch: &Sketch, arrow: &SketchArrow) -> f32 {
    let column = |state: usize| match sketch.states[state].wish {
        Wish::Anywhere => None,
        Wish::Previous(cell) | Wish::Pinned(cell) => Some(cell.in_steps().x),
    };
    column(arrow.from)
        .zip(column(arrow.to))
        .map_or(1.0, |(from, to)| (from - to).abs().max(1.0))
}

fn centre(cell: Cell, pitch: Size) -> Point {
    Point::new(
        cell.in_steps().x * pitch.width,
        cell.in_steps().y * pitch.height,
    )
}

fn draw(sketch: &Sketch, radii: &[f32], proposal: &Proposal, pitch: Size) -> Drawing {
    let circles = proposal
        .cells
        .iter()
        .zip(radii)
        .map(|(&cell, &radius)| Circle {
            centre: centre(cell, pitch),
            radius,
        });
    let Router {
        circles,
        routes,
        entries,
        work,
        ..
    } = Router::run(sketch, circles.collect());
    let state = |(&cell, circle): (&Cell, &Circle)| PlacedState {
        cell,
        centre: circle.centre,
        radius: circle.radius,
        entry: None,
    };
    let mut states: Vec<PlacedState> = proposal.cells.iter().zip(&circles).map(state).collect();
    for entry in &entries {
        states[entry.state].entry = Some((entry.side, entry.track.curve));
    }
    let parts = (circles.iter().map(|circle| circle.bounds()))
        .chain(entries.iter().map(|entry| entry.track.bounds))
        .chain(
            routes
                .iter()
                .flat_map(|route| [route.track.bounds, route.label.bounds]),
        );
    let bounds = parts.reduce(Rect::union).unwrap_or_default();
    let arrows = routes.iter().map(|route| PlacedArrow {
        shape: route.shape,
        curve: route.track.curve,
        label: route.label,
    });
    let overlaps = overlaps(&circles);
    // Each of two arrows has counted what is between them.
    let routing = routes.iter().map(|route| route.cost).sum::<f32>() / 2.0;
    let is_clear = overlaps == 0
        && routes
            .iter()
            .all(|route| route.is_checked && route.cost < COLLISION);
    Drawing {
        cost: proposal.cost + routing + COLLISION * overlaps as f32 + cost_of_size(bounds.size()),
        worst_label: routes
            .iter()
            .map(|route| route.label_cost)
            .fold(0.0, f32::max),
        work,
        layout: Layout {
            pitch,
            states,
            arrows: arrows.collect(),
            bounds,
            is_clear,
        },
    }
}

/// How many pairs of states leave no room for an arrow, as pinned ones may.
fn overlaps(circles: &[Circle]) -> usize {
    let is_too_near = |first: &Circle, second: &Circle| {
        (first.centre - second.centre).length()
            < first.radius + second.radius + SHORTEST_ARROW / 3.0
    };
    let after = |index: usize| {
        circles[index + 1..]
            .iter()
            .filter(|other| is_too_near(&circles[index], other))
            .count()
    };
    (0..circles.len()).map(after).sum()
}

/// A picture is fitted to a panel of about 3:2, where its text is hard to read once it is 15 states high.
fn cost_of_size(size: Size) -> f32 {
    let states_high = size.height.max(size.width / 1.5) / (2.0 * SMALLEST_RADIUS);
    0.5 * states_high + 6.0 * (states_high - 14.5).clamp(0.0, 2.0)
}

//! Turns cells into a drawing: sizes the states and the grid, and widens the grid while things
//! collide.

use crate::geometry::{Cell, Point, Rect, Size};
use crate::placing::Proposal;
use crate::router::{ARROW_THROUGH_LABEL, COLLISION, DOUBTFUL_LABEL, Route, Router};
use crate::shapes::Circle;
use crate::{Layout, PlacedArrow, PlacedState, Sketch, SketchArrow, Wish};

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
/// Another proposal is only a matter of taste, so it is tried only while drawing is quick.
const MOST_WORK_ON_RIVALS: u64 = MOST_WORK / 150;

struct Drawing {
    layout: Layout,
    cost: f32,
    /// What the worst placed label costs.
    worst_label: f32,
    work: u64,
}

impl Drawing {
    /// One that is clear beats any that is not.
    fn is_better_than(&self, other: &Drawing) -> bool {
        if self.layout.is_clear == other.layout.is_clear {
            self.cost < other.cost
        } else {
            self.layout.is_clear
        }
    }
}

/// There must be a proposal.
pub(super) fn best_drawing(sketch: &Sketch, proposals: &[Proposal]) -> Layout {
    let radii = radii(sketch);
    let mut pitch = usual_pitch(sketch, &radii);

    let mut chosen = &proposals[0];
    let mut best = draw(sketch, &radii, chosen, pitch);
    let mut work = best.work;

    // Routing only adds to a proposal's cost, so one that costs too much already cannot win.
    for proposal in &proposals[1..] {
        if proposal.cost < best.cost && work < MOST_WORK_ON_RIVALS {
            let drawing = draw(sketch, &radii, proposal, pitch);
            work += drawing.work;
            if drawing.is_better_than(&best) {
                best = drawing;
                chosen = proposal;
            }
        }
    }

    for widening in 0..MOST_WIDENINGS {
        // Mere doubt about a label is worth one try, and not worth moving the states of the last
        // picture.
        let tolerated = if widening == 0 && sketch.previous_pitch.is_none() {
            2.0 * DOUBTFUL_LABEL
        } else {
            ARROW_THROUGH_LABEL
        };
        let is_good_enough = best.layout.is_clear && best.worst_label < tolerated;
        if is_good_enough || work >= MOST_WORK {
            break;
        }

        pitch.width = rounded_up(pitch.width * 1.1);
        pitch.height = rounded_up(pitch.height * 1.1);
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

/// To a multiple of [`PITCH_UNIT`]. One that is over by only a rounding error stays.
fn rounded_up(pitch: f32) -> f32 {
    (pitch / PITCH_UNIT - 0.01).ceil() * PITCH_UNIT
}

fn radii(sketch: &Sketch) -> Vec<f32> {
    let states = sketch.states.iter();
    let needed: Vec<f32> = states.map(|state| radius_around(state.label)).collect();

    // One very long name does not blow up all the other states.
    let is_modest = |radius: &f32| *radius <= LARGEST_COMMON_RADIUS;
    let modest = needed.iter().copied().filter(is_modest);
    let common = modest.fold(SMALLEST_RADIUS, f32::max);

    needed.iter().map(|radius| radius.max(common)).collect()
}

/// In whole twentieths of a centimetre.
fn radius_around(label: Size) -> f32 {
    let diagonal = Point::new(label.width, label.height).length();
    let radius = diagonal / 2.0 + STATE_PADDING;
    (radius * 20.0).ceil() / 20.0
}

/// High enough for a short arrow, and wide enough for the labels.
fn usual_pitch(sketch: &Sketch, radii: &[f32]) -> Size {
    let diameter = 2.0 * radii.iter().copied().fold(SMALLEST_RADIUS, f32::max);
    let least = rounded_up(diameter + SHORTEST_ARROW);

    let between_states = || sketch.arrows.iter().filter(|arrow| !arrow.is_loop());
    let room = |arrow: &SketchArrow| diameter + arrow.label.width + 0.3;
    let fresh = rounded_up(between_states().map(room).fold(least, f32::max));

    let Some(previous) = sketch.previous_pitch else {
        return Size {
            width: fresh,
            height: least,
        };
    };

    // A long label needs no wider grid if its states are known to be several steps apart.
    let room_per_step = |arrow: &SketchArrow| room(arrow) / steps_across(sketch, arrow);
    let needed = rounded_up(between_states().map(room_per_step).fold(least, f32::max));

    Size {
        width: kept_if_within(previous.width, needed, 2.0 * fresh),
        height: kept_if_within(previous.height, least, 2.0 * least),
    }
}

fn kept_if_within(previous: f32, least: f32, most: f32) -> f32 {
    if (least..=most).contains(&previous) {
        previous
    } else {
        least
    }
}

/// How many columns an arrow is known to span, and at least 1.
fn steps_across(sketch: &Sketch, arrow: &SketchArrow) -> f32 {
    let column = |state: usize| match sketch.states[state].wish {
        Wish::Anywhere => None,
        Wish::Previous(cell) | Wish::Pinned(cell) => Some(cell.in_steps().x),
    };

    match (column(arrow.from), column(arrow.to)) {
        (Some(from), Some(to)) => (from - to).abs().max(1.0),
        _ => 1.0,
    }
}

fn circle(cell: Cell, radius: f32, pitch: Size) -> Circle {
    let steps = cell.in_steps();
    let centre = Point::new(steps.x * pitch.width, steps.y * pitch.height);
    Circle { centre, radius }
}

fn draw(sketch: &Sketch, radii: &[f32], proposal: &Proposal, pitch: Size) -> Drawing {
    let states = proposal.cells.iter().zip(radii);
    let circles = states.map(|(&cell, &radius)| circle(cell, radius, pitch));
    let router = Router::run(sketch, circles.collect());
    let routes = &router.routes;

    let overlaps = overlaps(&router.circles);
    let is_known_clear = |route: &Route| route.is_checked && route.cost < COLLISION;
    let layout = Layout {
        pitch,
        states: placed_states(&router, &proposal.cells),
        arrows: routes.iter().map(placed_arrow).collect(),
        bounds: bounds(&router),
        is_clear: overlaps == 0 && routes.iter().all(is_known_clear),
    };

    // Each of two arrows has counted what is between them.
    let routing = routes.iter().map(|route| route.cost).sum::<f32>() / 2.0;
    let crowding = COLLISION * overlaps as f32;
    let label_costs = routes.iter().map(|route| route.label_cost);

    Drawing {
        cost: proposal.cost + routing + crowding + cost_of_size(layout.bounds.size()),
        worst_label: label_costs.fold(0.0, f32::max),
        work: router.work,
        layout,
    }
}

fn placed_states(router: &Router, cells: &[Cell]) -> Vec<PlacedState> {
    let mut states = Vec::new();
    for (&cell, circle) in cells.iter().zip(&router.circles) {
        states.push(PlacedState {
            cell,
            centre: circle.centre,
            radius: circle.radius,
            entry: None,
        });
    }

    for entry in &router.entries {
        states[entry.state].entry = Some((entry.side, entry.track.curve));
    }
    states
}

fn placed_arrow(route: &Route) -> PlacedArrow {
    PlacedArrow {
        shape: route.shape,
        curve: route.track.curve,
        label: route.label,
    }
}

/// Of all that is drawn.
fn bounds(router: &Router) -> Rect {
    let states = router.circles.iter().map(|circle| circle.bounds());
    let entries = router.entries.iter().map(|entry| entry.track.bounds);
    let with_label = |route: &Route| [route.track.bounds, route.label.bounds];
    let arrows = router.routes.iter().flat_map(with_label);

    let parts = states.chain(entries).chain(arrows);
    parts.reduce(Rect::union).unwrap_or_default()
}

/// How many pairs of states leave no room for an arrow, as pinned ones may.
fn overlaps(circles: &[Circle]) -> usize {
    let mut count = 0;
    for (index, first) in circles.iter().enumerate() {
        for second in &circles[index + 1..] {
            let distance = (first.centre - second.centre).length();
            let least = first.radius + second.radius + SHORTEST_ARROW / 3.0;
            count += usize::from(distance < least);
        }
    }
    count
}

/// A picture is fitted to a panel of about 3:2, where its text is hard to read once it is 15 states
/// high.
fn cost_of_size(size: Size) -> f32 {
    let states_high = size.height.max(size.width / 1.5) / (2.0 * SMALLEST_RADIUS);
    0.5 * states_high + 6.0 * (states_high - 14.5).clamp(0.0, 2.0)
}

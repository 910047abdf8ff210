//! The places that an arrow's label can have: those of a TikZ node on the arrow.

use crate::geometry::{Curve, Point, Rect, Size};
use crate::shapes::{Shape, Side};

/// Between a label's text and the point of the arrow that it hangs on.
pub const LABEL_PADDING: f32 = 0.07;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Label {
    /// How far along the arrow it is, from 0 to 1.
    pub position: f32,
    pub side: Side,
    /// Of the text, without padding.
    pub bounds: Rect,
}

impl Label {
    fn new(curve: &Curve, position: f32, side: Side, size: Size) -> Label {
        let half = Point::new(size.width, size.height) * 0.5;
        let signs = side.signs();
        let offset = Point::new(
            signs.x * (half.x + LABEL_PADDING),
            signs.y * (half.y + LABEL_PADDING),
        );

        let centre = curve.at(position) + offset;
        let bounds = Rect {
            min: centre - half,
            max: centre + half,
        };
        Label {
            position,
            side,
            bounds,
        }
    }
}

/// Each with what it costs for not being the usual one. The usual one is first.
pub(super) fn places(shape: Shape, curve: Curve, size: Size) -> impl Iterator<Item = (Label, f32)> {
    let positions: &[f32] = match shape {
        Shape::Loop(_) => &[0.5],
        Shape::Straight | Shape::Bend(_) => &[0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.1],
    };

    positions.iter().flat_map(move |&position| {
        let place = |away: Point, side_cost: f32| {
            let side = match shape {
                Shape::Loop(side) => side,
                Shape::Straight | Shape::Bend(_) => side_towards(away, size),
            };
            let cost = side_cost + 3.0 * (position - 0.5).abs();
            (Label::new(&curve, position, side, size), cost)
        };

        let usual = usual_way(shape, curve.direction_at(position).left());
        [
            place(usual, 0.0),
            place(usual * -1.0, cost_of_other_side(shape)),
        ]
    })
}

/// From an arrow to its label: to the outside of a curve, and above a line or else to its right.
fn usual_way(shape: Shape, left: Point) -> Point {
    match shape {
        Shape::Straight => {
            let is_above = left.y < -0.01;
            let is_to_the_right = left.y < 0.01 && left.x > 0.0;
            if is_above || is_to_the_right {
                left
            } else {
                left * -1.0
            }
        }
        Shape::Bend(degrees) => left * f32::from(degrees.signum()),
        Shape::Loop(_) => left,
    }
}

fn cost_of_other_side(shape: Shape) -> f32 {
    match shape {
        Shape::Straight => 0.1,
        Shape::Bend(_) => 0.8,
        Shape::Loop(_) => f32::INFINITY,
    }
}

/// A label hangs by the middle of an edge where the arrow would pass its corners, and otherwise by
/// a corner.
fn side_towards(away: Point, size: Size) -> Side {
    let is_level = away.x.abs() * size.width <= 1.2 * LABEL_PADDING * away.y.abs();
    let is_upright = away.y.abs() * size.height <= 1.2 * LABEL_PADDING * away.x.abs();

    let is_right = away.x > 0.0;
    let is_above = away.y < 0.0;
    match (is_right, is_above) {
        (_, true) if is_level => Side::Above,
        (_, false) if is_level => Side::Below,
        (true, _) if is_upright => Side::Right,
        (false, _) if is_upright => Side::Left,
        (true, true) => Side::AboveRight,
        (false, true) => Side::AboveLeft,
        (true, false) => Side::BelowRight,
        (false, false) => Side::BelowLeft,
    }
}

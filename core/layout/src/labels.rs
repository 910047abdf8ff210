//! The places that an arrow's label can have: those of a TikZ node on the arrow.

use super::geometry::{Curve, Point, Rect, Size};
use super::shapes::{Shape, Side};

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
        let (half, signs) = (Point::new(size.width, size.height) * 0.5, side.signs());
        let offset = Point::new(
            signs.x * (half.x + LABEL_PADDING),
            signs.y * (half.y + LABEL_PADDING),
        );
        let centre = curve.at(position) + offset;
        Label {
            position,
            side,
            bounds: Rect {
                min: centre - half,
                max: centre + half,
            },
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
        let left = curve.direction_at(position).left();
        // The outside of a curve is better than its inside, and the top of a line a little better than its bottom.
        let (usual, other_cost) = match shape {
            Shape::Straight if left.y < -0.01 || (left.y < 0.01 && left.x > 0.0) => (left, 0.1),
            Shape::Straight => (left * -1.0, 0.1),
            Shape::Bend(degrees) => (left * f32::from(degrees.signum()), 0.8),
            Shape::Loop(_) => (left, f32::INFINITY),
        };
        [(usual, 0.0), (usual * -1.0, other_cost)].map(|(away, cost)| {
            let side = if let Shape::Loop(side) = shape {
                side
            } else {
                side_towards(away, size)
            };
            (
                Label::new(&curve, position, side, size),
                cost + 3.0 * (position - 0.5).abs(),
            )
        })
    })
}

/// A label hangs by the middle of an edge where the arrow would pass its corners, and otherwise by a corner.
fn side_towards(away: Point, size: Size) -> Side {
    let is_level = away.x.abs() * size.width <= 1.2 * LABEL_PADDING * away.y.abs();
    let is_upright = away.y.abs() * size.height <= 1.2 * LABEL_PADDING * away.x.abs();
    match (away.x > 0.0, away.y < 0.0) {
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

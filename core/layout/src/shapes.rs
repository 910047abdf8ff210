//! The shapes that an arrow can have. Their curves are the ones that TikZ draws, so all outputs look alike.

use super::geometry::{Curve, Point, Rect, segments_cross};

/// TikZ puts a curve's handles at this share of the distance between its ends.
const HANDLE: f32 = 0.3915;
const LOOP_LOOSENESS: f32 = 8.0;
/// Keeps the loop of a state with a long name small.
pub const LONGEST_LOOP_HANDLE: f32 = 1.0;
const ENTRY_LENGTH: f32 = 0.46;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Straight,
    /// Degrees to the left of the way that it runs, or to the right if negative.
    Bend(i16),
    Loop(Side),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Right,
    AboveRight,
    Above,
    AboveLeft,
    Left,
    BelowLeft,
    Below,
    BelowRight,
}

impl Side {
    /// Anticlockwise from the right.
    pub fn degrees(self) -> i16 {
        45 * self as i16
    }

    /// Each coordinate is -1, 0 or 1.
    pub fn signs(self) -> Point {
        match self {
            Side::Right => Point::new(1.0, 0.0),
            Side::AboveRight => Point::new(1.0, -1.0),
            Side::Above => Point::new(0.0, -1.0),
            Side::AboveLeft => Point::new(-1.0, -1.0),
            Side::Left => Point::new(-1.0, 0.0),
            Side::BelowLeft => Point::new(-1.0, 1.0),
            Side::Below => Point::new(0.0, 1.0),
            Side::BelowRight => Point::new(1.0, 1.0),
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Circle {
    pub(super) centre: Point,
    pub(super) radius: f32,
}

impl Circle {
    pub(super) fn bounds(self) -> Rect {
        Rect::at(self.centre).grown(self.radius)
    }

    fn rim(self, direction: Point) -> Point {
        self.centre + direction * self.radius
    }
}

const PIECES: usize = 10;

/// A curve, and the line segments that stand for it in comparisons.
#[derive(Clone, Copy)]
pub(super) struct Track {
    pub(super) curve: Curve,
    pub(super) bounds: Rect,
    points: [Point; PIECES + 1],
    pieces: usize,
}

impl Track {
    pub(super) fn new(shape: Shape, from: Circle, to: Circle) -> Track {
        let onward = (to.centre - from.centre).unit();
        let (out, back, looseness) = match shape {
            Shape::Straight => {
                return Track::of(Curve::line(from.rim(onward), to.rim(onward * -1.0)), 1);
            }
            Shape::Bend(degrees) => {
                let turn = Point::at_angle(degrees.into());
                (
                    onward.turned(turn),
                    onward.turned(Point::new(-turn.x, turn.y)),
                    1.0,
                )
            }
            Shape::Loop(side) => {
                let [out, back] =
                    [15, -15].map(|turn| Point::at_angle((side.degrees() + turn).into()));
                (out, back, LOOP_LOOSENESS)
            }
        };
        let (start, end) = (from.rim(out), to.rim(back));
        let mut handle = HANDLE * looseness * (end - start).length();
        if matches!(shape, Shape::Loop(_)) {
            handle = handle.min(LONGEST_LOOP_HANDLE);
        }
        Track::of(
            Curve([start, start + out * handle, end + back * handle, end]),
            PIECES,
        )
    }

    pub(super) fn entry(side: Side, state: Circle) -> Track {
        let rim = state.rim(side.signs());
        Track::of(Curve::line(rim + side.signs() * ENTRY_LENGTH, rim), 1)
    }

    fn of(curve: Curve, pieces: usize) -> Track {
        let points: [Point; PIECES + 1] =
            std::array::from_fn(|index| curve.at(index.min(pieces) as f32 / pieces as f32));
        Track {
            curve,
            bounds: Rect::around(&points[..=pieces]),
            points,
            pieces,
        }
    }

    fn segments(&self) -> impl Iterator<Item = [Point; 2]> {
        self.points[..=self.pieces]
            .windows(2)
            .map(|pair| [pair[0], pair[1]])
    }

    pub(super) fn distance_to(&self, point: Point) -> f32 {
        self.segments()
            .map(|[from, to]| point.distance_to_segment(from, to))
            .fold(f32::INFINITY, f32::min)
    }

    pub(super) fn meets(&self, rect: Rect) -> bool {
        self.bounds.overlaps(rect)
            && self
                .segments()
                .any(|[from, to]| rect.meets_segment(from, to))
    }

    pub(super) fn crossings(&self, other: &Track) -> usize {
        let near = self
            .segments()
            .filter(|&[from, to]| other.bounds.overlaps(Rect::at(from).union(Rect::at(to))));
        near.map(|mine| {
            other
                .segments()
                .filter(|&theirs| segments_cross(mine, theirs))
                .count()
        })
        .sum()
    }
}

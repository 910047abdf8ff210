//! The shapes that an arrow can have. Their curves are the ones that TikZ draws, so all outputs
//! look alike.

use crate::geometry::{Curve, Point, Rect, segments_cross};

/// TikZ puts a curve's handles at this share of the distance between its ends.
const HANDLE: f32 = 0.3915;
/// How many times as long the handles of TikZ's loops are.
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

/// A state.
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

/// How many segments stand for a curve that is not straight.
const PIECES: usize = 10;

/// A curve, and the line segments that stand for it in comparisons.
#[derive(Clone, Copy)]
pub(super) struct Track {
    pub(super) curve: Curve,
    pub(super) bounds: Rect,
    /// Only the first `pieces + 1` are used.
    points: [Point; PIECES + 1],
    pieces: usize,
}

impl Track {
    pub(super) fn new(shape: Shape, from: Circle, to: Circle) -> Track {
        let onward = (to.centre - from.centre).unit();

        // The directions from each state's centre to where the arrow meets its rim.
        let [out, back] = match shape {
            Shape::Straight => return Track::line(from.rim(onward), to.rim(onward * -1.0)),
            Shape::Bend(degrees) => {
                let turn = Point::at_angle(degrees.into());
                let mirrored = Point::new(-turn.x, turn.y);
                [onward.turned(turn), onward.turned(mirrored)]
            }
            Shape::Loop(side) => {
                [15, -15].map(|turn| Point::at_angle((side.degrees() + turn).into()))
            }
        };
        let start = from.rim(out);
        let end = to.rim(back);

        let distance = (end - start).length();
        let handle = match shape {
            Shape::Loop(_) => (HANDLE * LOOP_LOOSENESS * distance).min(LONGEST_LOOP_HANDLE),
            Shape::Straight | Shape::Bend(_) => HANDLE * distance,
        };

        let curve = Curve([start, start + out * handle, end + back * handle, end]);
        Track::in_pieces(curve, PIECES)
    }

    pub(super) fn entry(side: Side, state: Circle) -> Track {
        let rim = state.rim(side.signs());
        Track::line(rim + side.signs() * ENTRY_LENGTH, rim)
    }

    fn line(from: Point, to: Point) -> Track {
        Track::in_pieces(Curve::line(from, to), 1)
    }

    fn in_pieces(curve: Curve, pieces: usize) -> Track {
        let joint = |index: usize| curve.at(index.min(pieces) as f32 / pieces as f32);
        let points: [Point; PIECES + 1] = std::array::from_fn(joint);

        Track {
            curve,
            bounds: Rect::around(&points[..=pieces]),
            points,
            pieces,
        }
    }

    fn segments(&self) -> impl Iterator<Item = [Point; 2]> {
        let joints = &self.points[..=self.pieces];
        joints.windows(2).map(|pair| [pair[0], pair[1]])
    }

    pub(super) fn distance_to(&self, point: Point) -> f32 {
        self.segments()
            .map(|[from, to]| point.distance_to_segment(from, to))
            .fold(f32::INFINITY, f32::min)
    }

    pub(super) fn meets(&self, rect: Rect) -> bool {
        let meets_rect = |[from, to]: [Point; 2]| rect.meets_segment(from, to);
        self.bounds.overlaps(rect) && self.segments().any(meets_rect)
    }

    pub(super) fn crossings(&self, other: &Track) -> usize {
        let mut count = 0;
        for mine in self.segments() {
            if other.bounds.overlaps(Rect::between(mine[0], mine[1])) {
                let crosses = |theirs: &[Point; 2]| segments_cross(mine, *theirs);
                count += other.segments().filter(crosses).count();
            }
        }
        count
    }
}

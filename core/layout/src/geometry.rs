//! Points, rectangles and curves. Angles are in degrees, anticlockwise as the picture is seen.

use std::ops::{Add, Mul, Sub};

/// A place on the grid, in tenths of a step. Neighbouring states are a step apart.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cell {
    pub x: i32,
    pub y: i32,
}

impl Cell {
    pub const STEP: i32 = 10;

    pub(super) const fn new(x: i32, y: i32) -> Cell {
        Cell { x, y }
    }

    pub(super) fn at_step(column: i32, row: i32) -> Cell {
        Cell::new(column * Cell::STEP, row * Cell::STEP)
    }

    /// Whether two states in these cells would leave too little room for an arrow.
    pub(super) fn crowds(self, other: Cell) -> bool {
        let across = i64::from(self.x - other.x);
        let down = i64::from(self.y - other.y);
        across * across + down * down < i64::from(Cell::STEP * Cell::STEP)
    }

    pub fn in_steps(self) -> Point {
        Point::new(
            self.x as f32 / Cell::STEP as f32,
            self.y as f32 / Cell::STEP as f32,
        )
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Size {
    pub width: f32,
    pub height: f32,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f32,
    pub y: f32,
}

impl Add for Point {
    type Output = Point;
    fn add(self, other: Point) -> Point {
        Point::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Point;
    fn sub(self, other: Point) -> Point {
        Point::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f32> for Point {
    type Output = Point;
    fn mul(self, factor: f32) -> Point {
        Point::new(self.x * factor, self.y * factor)
    }
}

impl Point {
    pub const fn new(x: f32, y: f32) -> Point {
        Point { x, y }
    }

    /// The unit vector at an angle.
    ///
    /// It sums their Taylor series, since `sin` and `cos` differ between machines.
    pub(super) fn at_angle(degrees: f32) -> Point {
        // Within half a turn of 0, eight terms are enough.
        let whole_turns = (degrees / 360.0).round();
        let radians = f64::from(degrees - 360.0 * whole_turns).to_radians();

        // By Horner's rule. The sine lacks its last factor, `radians`, until the end.
        let mut sine = 1.0;
        let mut cosine = 1.0;
        for term in (1..=8).rev() {
            let even = f64::from(2 * term);
            sine = 1.0 - sine * radians * radians / (even * (even + 1.0));
            cosine = 1.0 - cosine * radians * radians / (even * (even - 1.0));
        }

        Point::new(cosine as f32, -(sine * radians) as f32)
    }

    /// Turned by the angle of a unit vector.
    pub(super) fn turned(self, by: Point) -> Point {
        Point::new(self.x * by.x - self.y * by.y, self.x * by.y + self.y * by.x)
    }

    /// A quarter turn to the left.
    pub fn left(self) -> Point {
        Point::new(self.y, -self.x)
    }

    pub(super) fn dot(self, other: Point) -> f32 {
        self.x * other.x + self.y * other.y
    }

    pub(super) fn cross(self, other: Point) -> f32 {
        self.x * other.y - self.y * other.x
    }

    pub fn length(self) -> f32 {
        self.dot(self).sqrt()
    }

    /// What has no length points to the right.
    pub fn unit(self) -> Point {
        let length = self.length();
        if length > 1e-6 {
            self * (1.0 / length)
        } else {
            Point::new(1.0, 0.0)
        }
    }

    pub(super) fn distance_to_segment(self, from: Point, to: Point) -> f32 {
        let along = to - from;
        let offset = self - from;

        // How far along the segment its nearest point lies. The segment may have no length.
        let share = offset.dot(along) / along.dot(along).max(1e-9);
        (offset - along * share.clamp(0.0, 1.0)).length()
    }
}

/// Two segments cross if the ends of each lie on both sides of the other.
///
/// A point on a line counts as lying on one side of it, so that a crossing at a joint of two
/// segments counts once.
pub(super) fn segments_cross(first: [Point; 2], second: [Point; 2]) -> bool {
    let parts = |[from, to]: [Point; 2], [one, other]: [Point; 2]| {
        let along = to - from;
        (along.cross(one - from) > 0.0) != (along.cross(other - from) > 0.0)
    };
    parts(first, second) & parts(second, first)
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rect {
    pub min: Point,
    pub max: Point,
}

impl Rect {
    pub(super) fn at(point: Point) -> Rect {
        Rect {
            min: point,
            max: point,
        }
    }

    pub(super) fn between(corner: Point, opposite: Point) -> Rect {
        Rect::at(corner).union(Rect::at(opposite))
    }

    pub(super) fn around(points: &[Point]) -> Rect {
        let each = points.iter().copied().map(Rect::at);
        each.reduce(Rect::union).unwrap_or_default()
    }

    pub(super) fn union(self, other: Rect) -> Rect {
        // Several times faster than `f32::min`, which must mind NaN.
        let least = |a: f32, b: f32| if a < b { a } else { b };
        let most = |a: f32, b: f32| if a > b { a } else { b };

        let left = least(self.min.x, other.min.x);
        let top = least(self.min.y, other.min.y);
        let right = most(self.max.x, other.max.x);
        let bottom = most(self.max.y, other.max.y);
        Rect {
            min: Point::new(left, top),
            max: Point::new(right, bottom),
        }
    }

    pub fn grown(self, margin: f32) -> Rect {
        Rect {
            min: self.min - Point::new(margin, margin),
            max: self.max + Point::new(margin, margin),
        }
    }

    pub fn size(self) -> Size {
        Size {
            width: self.max.x - self.min.x,
            height: self.max.y - self.min.y,
        }
    }

    pub fn centre(self) -> Point {
        (self.min + self.max) * 0.5
    }

    pub(super) fn overlaps(self, other: Rect) -> bool {
        (self.min.x <= other.max.x)
            & (other.min.x <= self.max.x)
            & (self.min.y <= other.max.y)
            & (other.min.y <= self.max.y)
    }

    pub(super) fn distance_to(self, point: Point) -> f32 {
        let nearest = Point::new(
            point.x.max(self.min.x).min(self.max.x),
            point.y.max(self.min.y).min(self.max.y),
        );
        (point - nearest).length()
    }

    pub(super) fn meets_segment(self, from: Point, to: Point) -> bool {
        let along = to - from;
        let half = (self.max - self.min) * 0.5;

        // They meet unless something parts them: the segment's line, or a level or upright one.
        let reach = half.x * along.y.abs() + half.y * along.x.abs();
        let meets_line = along.cross(self.centre() - from).abs() <= reach;
        meets_line && self.overlaps(Rect::between(from, to))
    }
}

/// A cubic Bézier curve: its start, two handles and its end.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Curve(pub [Point; 4]);

impl Curve {
    pub(super) fn line(from: Point, to: Point) -> Curve {
        let third = (to - from) * (1.0 / 3.0);
        Curve([from, from + third, to - third, to])
    }

    pub(super) fn start(&self) -> Point {
        self.0[0]
    }

    pub(super) fn end(&self) -> Point {
        self.0[3]
    }

    /// `time` runs from 0 to 1.
    pub fn at(&self, time: f32) -> Point {
        let [a, b, c, d] = self.0;
        let rest = 1.0 - time;

        a * (rest * rest * rest)
            + b * (3.0 * rest * rest * time)
            + c * (3.0 * rest * time * time)
            + d * (time * time * time)
    }

    /// The part of it from its start up to a time, by de Casteljau's construction.
    pub fn until(&self, time: f32) -> Curve {
        let between = |from: Point, to: Point| from + (to - from) * time;
        let [a, b, c, _] = self.0;
        Curve([
            a,
            between(a, b),
            between(between(a, b), between(b, c)),
            self.at(time),
        ])
    }

    pub(super) fn direction_at(&self, time: f32) -> Point {
        let [a, b, c, d] = self.0;
        let rest = 1.0 - time;

        ((b - a) * (rest * rest) + (c - b) * (2.0 * rest * time) + (d - c) * (time * time)).unit()
    }
}

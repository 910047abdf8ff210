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

    pub(super) fn at_step(column: i32, row: i32) -> Cell {
        Cell {
            x: column * Cell::STEP,
            y: row * Cell::STEP,
        }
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

    /// The unit vector at an angle. It sums a series, since `sin` and `cos` differ between machines.
    pub(super) fn at_angle(degrees: f32) -> Point {
        let radians = f64::from(degrees - 360.0 * (degrees / 360.0).round()).to_radians();
        let (mut sine, mut cosine) = (1.0, 1.0);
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
        let share = ((self - from).dot(along) / along.dot(along).max(1e-9)).clamp(0.0, 1.0);
        (self - from - along * share).length()
    }
}

/// A point on a line counts as lying on one side of it, so that a crossing at a joint of two segments counts once.
pub(super) fn segments_cross([a, b]: [Point; 2], [c, d]: [Point; 2]) -> bool {
    let (first, second) = (b - a, d - c);
    ((first.cross(c - a) > 0.0) != (first.cross(d - a) > 0.0))
        & ((second.cross(a - c) > 0.0) != (second.cross(b - c) > 0.0))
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

    pub(super) fn around(points: &[Point]) -> Rect {
        points
            .iter()
            .map(|&point| Rect::at(point))
            .reduce(Rect::union)
            .unwrap_or_default()
    }

    pub(super) fn union(self, other: Rect) -> Rect {
        // Several times faster than `f32::min`, which must mind NaN.
        let least = |a: f32, b: f32| if a < b { a } else { b };
        let most = |a: f32, b: f32| if a > b { a } else { b };
        Rect {
            min: Point::new(
                least(self.min.x, other.min.x),
                least(self.min.y, other.min.y),
            ),
            max: Point::new(most(self.max.x, other.max.x), most(self.max.y, other.max.y)),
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
        let (along, half) = (to - from, (self.max - self.min) * 0.5);
        let reach = half.x * along.y.abs() + half.y * along.x.abs();
        along.cross(self.centre() - from).abs() <= reach
            && self.overlaps(Rect::at(from).union(Rect::at(to)))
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

    /// `time` runs from 0 to 1.
    pub fn at(&self, time: f32) -> Point {
        let ([a, b, c, d], rest) = (self.0, 1.0 - time);
        a * (rest * rest * rest)
            + b * (3.0 * rest * rest * time)
            + c * (3.0 * rest * time * time)
            + d * (time * time * time)
    }

    /// The part of it from its start up to a time.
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
        let ([a, b, c, d], rest) = (self.0, 1.0 - time);
        ((b - a) * (rest * rest) + (c - b) * (2.0 * rest * time) + (d - c) * (time * time)).unit()
    }
}

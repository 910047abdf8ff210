//! Measures a drawing in the plainest way, with none of the layout's own geometry.
//!
//! The benchmark uses it too.

use fa_layout::Layout;

pub type Point = [f64; 2];

/// How many straight segments stand in for a curve.
const SAMPLES: u32 = 48;

#[derive(Default)]
pub struct Figure {
    /// The centre and the radius of each.
    pub states: Vec<(Point, f64)>,
    /// The states that each joins, and points all along it.
    pub arrows: Vec<([usize; 2], Vec<Point>)>,
    /// The least and the greatest corner of each.
    pub labels: Vec<[Point; 2]>,
}

/// Points along a cubic Bézier curve.
pub fn sampled(controls: [Point; 4]) -> impl Iterator<Item = Point> {
    (0..=SAMPLES).map(move |step| {
        let t = f64::from(step) / f64::from(SAMPLES);

        // The Bernstein polynomials of degree three, at `t`.
        let weights = [
            (1.0 - t).powi(3),
            3.0 * t * (1.0 - t).powi(2),
            3.0 * t * t * (1.0 - t),
            t.powi(3),
        ];
        [0, 1].map(|axis| {
            (0..4)
                .map(|index| weights[index] * controls[index][axis])
                .sum()
        })
    })
}

fn distance(from: Point, to: Point) -> f64 {
    (from[0] - to[0]).hypot(from[1] - to[1])
}

/// Each two of the items, once.
fn pairs<T>(items: &[T]) -> impl Iterator<Item = (&T, &T)> {
    items.iter().enumerate().flat_map(move |(index, first)| {
        items[index + 1..].iter().map(move |second| (first, second))
    })
}

fn circles_meet(&(centre, radius): &(Point, f64), &(other, other_radius): &(Point, f64)) -> bool {
    distance(centre, other) <= radius + other_radius
}

fn boxes_meet([min, max]: &[Point; 2], [other_min, other_max]: &[Point; 2]) -> bool {
    (0..2).all(|axis| min[axis] <= other_max[axis] && other_min[axis] <= max[axis])
}

/// The point of a box that is nearest to `point`.
fn nearest_in([min, max]: &[Point; 2], point: Point) -> Point {
    [0, 1].map(|axis| point[axis].clamp(min[axis], max[axis]))
}

fn is_strictly_in([min, max]: &[Point; 2], point: Point) -> bool {
    (0..2).all(|axis| min[axis] < point[axis] && point[axis] < max[axis])
}

/// Whether the ends of a segment lie on different sides of the line through another.
fn straddles(segment: [Point; 2], [from, to]: [Point; 2]) -> bool {
    // The sign of the cross product tells the side.
    let is_left = |point: Point| {
        (to[0] - from[0]) * (point[1] - from[1]) > (to[1] - from[1]) * (point[0] - from[0])
    };
    is_left(segment[0]) != is_left(segment[1])
}

fn segments_cross(first: [Point; 2], second: [Point; 2]) -> bool {
    if !straddles(second, first) || !straddles(first, second) {
        return false;
    }

    // Rounding can part two segments that lie far apart on one line.
    let reach = distance(first[0], first[1]) + distance(second[0], second[1]);
    distance(first[0], second[0]) <= reach
}

fn segments(points: &[Point]) -> impl Iterator<Item = [Point; 2]> {
    points.windows(2).map(|ends| [ends[0], ends[1]])
}

impl Figure {
    /// `ends` gives the states that each of the layout's arrows joins.
    pub fn new(layout: &Layout, ends: impl Iterator<Item = [usize; 2]>) -> Figure {
        let point = |point: fa_layout::Point| [f64::from(point.x), f64::from(point.y)];
        let mut figure = Figure::default();
        for state in &layout.states {
            figure
                .states
                .push((point(state.centre), state.radius.into()));
        }
        for (ends, arrow) in ends.zip(&layout.arrows) {
            let points = sampled(arrow.curve.0.map(point)).collect();
            figure.arrows.push((ends, points));
        }
        for arrow in &layout.arrows {
            let bounds = &arrow.label.bounds;
            figure.labels.push([point(bounds.min), point(bounds.max)]);
        }
        figure
    }

    fn arrow_points(&self) -> impl Iterator<Item = Point> {
        self.arrows.iter().flat_map(|(_, points)| points).copied()
    }

    /// States on states, labels on labels or states, and arrows through states.
    pub fn collisions(&self) -> usize {
        let mut count = 0;
        for (first, second) in pairs(&self.states) {
            count += usize::from(circles_meet(first, second));
        }
        for (first, second) in pairs(&self.labels) {
            count += usize::from(boxes_meet(first, second));
        }

        for (state, &(centre, radius)) in self.states.iter().enumerate() {
            let is_on_state = |point: &Point| distance(*point, centre) <= radius;
            for label in &self.labels {
                count += usize::from(is_on_state(&nearest_in(label, centre)));
            }

            // An arrow is meant to touch the states that it joins.
            for (ends, points) in &self.arrows {
                count += usize::from(!ends.contains(&state) && points.iter().any(is_on_state));
            }
        }
        count
    }

    /// How many labels have an arrow through them.
    pub fn struck_labels(&self) -> usize {
        let is_struck = |label| {
            self.arrow_points()
                .any(|point| is_strictly_in(label, point))
        };
        self.labels.iter().filter(|&label| is_struck(label)).count()
    }

    /// How many times one arrow crosses another.
    pub fn crossings(&self) -> usize {
        let mut count = 0;
        for ((_, first), (_, second)) in pairs(&self.arrows) {
            for segment in segments(first) {
                let crossed = segments(second).filter(|&other| segments_cross(segment, other));
                count += crossed.count();
            }
        }
        count
    }

    /// The height of the least 3:2 panel that holds it, in diameters of its smallest state.
    pub fn panel_height(&self) -> f64 {
        let mut points: Vec<Point> = Vec::new();
        for &([x, y], radius) in &self.states {
            points.extend([[x - radius, y - radius], [x + radius, y + radius]]);
        }
        points.extend(self.labels.iter().flatten());
        points.extend(self.arrow_points());

        let [width, height] = [0, 1].map(|axis| {
            let values = || points.iter().map(|point| point[axis]);
            values().fold(f64::MIN, f64::max) - values().fold(f64::MAX, f64::min)
        });

        let radii = self.states.iter().map(|&(_, radius)| radius);
        let least_diameter = 2.0 * radii.fold(f64::MAX, f64::min);
        height.max(width / 1.5) / least_diameter
    }
}

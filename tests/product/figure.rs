//! Measures a drawing in the plainest way, with none of the layout's own geometry. The benchmark uses it too.

use fa_layout::Layout;

pub type Point = [f64; 2];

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

fn distance(a: Point, b: Point) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

fn pairs<T>(items: &[T]) -> impl Iterator<Item = (&T, &T)> {
    items.iter().enumerate().flat_map(move |(index, first)| {
        items[index + 1..].iter().map(move |second| (first, second))
    })
}

impl Figure {
    pub fn new(layout: &Layout, ends: impl Iterator<Item = [usize; 2]>) -> Figure {
        let point = |point: fa_layout::Point| [f64::from(point.x), f64::from(point.y)];
        Figure {
            states: layout
                .states
                .iter()
                .map(|state| (point(state.centre), state.radius.into()))
                .collect(),
            arrows: ends
                .zip(&layout.arrows)
                .map(|(ends, arrow)| (ends, sampled(arrow.curve.0.map(point)).collect()))
                .collect(),
            labels: layout
                .arrows
                .iter()
                .map(|arrow| [arrow.label.bounds.min, arrow.label.bounds.max].map(point))
                .collect(),
        }
    }

    /// States on states, labels on labels or states, and arrows through states.
    pub fn collisions(&self) -> usize {
        let mut count = pairs(&self.states)
            .filter(|(a, b)| distance(a.0, b.0) <= a.1 + b.1)
            .count();
        count += pairs(&self.labels)
            .filter(|(a, b)| (0..2).all(|i| a[0][i] <= b[1][i] && b[0][i] <= a[1][i]))
            .count();
        for (state, &(centre, radius)) in self.states.iter().enumerate() {
            let nearest = |[min, max]: &[Point; 2]| {
                [0, 1].map(|axis| centre[axis].clamp(min[axis], max[axis]))
            };
            count += self
                .labels
                .iter()
                .filter(|label| distance(nearest(label), centre) <= radius)
                .count();
            let others = self
                .arrows
                .iter()
                .filter(|(ends, _)| !ends.contains(&state));
            count += others
                .filter(|(_, points)| {
                    points
                        .iter()
                        .any(|&point| distance(point, centre) <= radius)
                })
                .count();
        }
        count
    }

    /// How many labels have an arrow through them.
    pub fn struck_labels(&self) -> usize {
        let is_in = |[min, max]: &[Point; 2], point: &Point| {
            (0..2).all(|i| min[i] < point[i] && point[i] < max[i])
        };
        let points = || self.arrows.iter().flat_map(|(_, points)| points);
        self.labels
            .iter()
            .filter(|label| points().any(|point| is_in(label, point)))
            .count()
    }

    pub fn crossings(&self) -> usize {
        let is_left = |line: &[Point], point: Point| {
            (line[1][0] - line[0][0]) * (point[1] - line[0][1])
                > (line[1][1] - line[0][1]) * (point[0] - line[0][0])
        };
        let parts =
            |line: &[Point], other: &[Point]| is_left(line, other[0]) != is_left(line, other[1]);
        // Rounding can part two segments that lie far apart on one line.
        let is_near = |a: &[Point], b: &[Point]| {
            distance(a[0], b[0]) <= distance(a[0], a[1]) + distance(b[0], b[1])
        };
        let between = |first: &[Point], second: &[Point]| -> usize {
            let crossed = |a| {
                second
                    .windows(2)
                    .filter(|b| parts(a, b) && parts(b, a) && is_near(a, b))
                    .count()
            };
            first.windows(2).map(crossed).sum()
        };
        pairs(&self.arrows)
            .map(|(first, second)| between(&first.1, &second.1))
            .sum()
    }

    /// The height of the least 3:2 panel that holds it, in diameters of its smallest state.
    pub fn panel_height(&self) -> f64 {
        let corners =
            |&([x, y], radius): &(Point, f64)| [[x - radius, y - radius], [x + radius, y + radius]];
        let mut points: Vec<Point> = self.states.iter().flat_map(corners).collect();
        points.extend(
            self.labels
                .iter()
                .flatten()
                .chain(self.arrows.iter().flat_map(|(_, points)| points)),
        );
        let [width, height] = [0, 1].map(|axis| {
            let values = || points.iter().map(|point| point[axis]);
            values().fold(f64::MIN, f64::max) - values().fold(f64::MAX, f64::min)
        });
        height.max(width / 1.5)
            / (2.0
                * self
                    .states
                    .iter()
                    .map(|state| state.1)
                    .fold(f64::MAX, f64::min))
    }
}

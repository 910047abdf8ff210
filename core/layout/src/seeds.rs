//! First placements, for annealing to improve.

use crate::geometry::{Cell, Point, Rect};
use crate::graph::Graph;
use crate::placement::Area;
use crate::random::Random;
use std::collections::VecDeque;

/// Columns by distance from the start. Where they would be more than `most_columns` they turn back
/// on the rows below. It takes no search, so it serves for any size.
pub(super) fn in_columns(graph: &Graph, most_columns: usize, most_rows: usize) -> Vec<Cell> {
    // The main path runs along the top, and traps lie at the bottom.
    let mut order: Vec<usize> = (0..graph.count()).collect();
    order.sort_by_key(|&state| {
        let depth = graph.depths[state];
        let is_off_path = graph.main_path.get(depth) != Some(&state);
        (depth, is_off_path, graph.states[state].is_trap)
    });
    let layers = order.chunk_by(|&first, &second| graph.depths[first] == graph.depths[second]);
    let columns: Vec<&[usize]> = layers.flat_map(|layer| layer.chunks(most_rows)).collect();

    // As few bands as will do, all of about one width.
    let band_count = columns.len().div_ceil(most_columns).max(1);
    let band_width = columns.len().div_ceil(band_count).max(1);

    let mut cells = vec![Cell::default(); graph.count()];
    let mut top = 0;
    for (number, band) in columns.chunks(band_width).enumerate() {
        let runs_back = number % 2 == 1;
        for (index, states) in band.iter().enumerate() {
            let column = if runs_back {
                band_width - 1 - index
            } else {
                index
            };
            for (row, &state) in states.iter().enumerate() {
                cells[state] = Cell::at_step(column as i32, (top + row) as i32);
            }
        }
        top += band.iter().map(|states| states.len()).max().unwrap_or(0);
    }
    cells
}

/// How many links lie between each two states.
pub(super) fn distances(graph: &Graph) -> Vec<Vec<f32>> {
    let from = |source| distances_from(graph, source);
    (0..graph.count()).map(from).collect()
}

fn distances_from(graph: &Graph, source: usize) -> Vec<f32> {
    /// Parts that nothing links are kept near.
    const UNLINKED: f32 = 3.0;

    let mut found = vec![None; graph.count()];
    found[source] = Some(0.0);

    let mut queue = VecDeque::from([(source, 0.0)]);
    while let Some((state, distance)) = queue.pop_front() {
        for next in graph.neighbours(state) {
            if found[next].is_some() {
                continue;
            }
            found[next] = Some(distance + 1.0);

            // Most states lead to a trap, which as a short cut would pull them all together.
            if !graph.states[next].is_trap {
                queue.push_back((next, distance + 1.0));
            }
        }
    }

    let or_unlinked = |distance: Option<f32>| distance.unwrap_or(UNLINKED);
    found.into_iter().map(or_unlinked).collect()
}

/// Points whose distances are near to those in the graph. It pulls on one pair at a time with less
/// and less force, which is stochastic gradient descent on the stress.
fn relaxed(distances: &[Vec<f32>], random: &mut Random) -> Vec<Point> {
    let count = distances.len();
    let anywhere = |_| Point::new(random.fraction(), random.fraction());
    let mut points: Vec<Point> = (0..count).map(anywhere).collect();

    // At first it is enough to put even the farthest pair right in one pull.
    let squares = distances.iter().flatten().map(|length| length * length);
    let mut force = squares.fold(1.0, f32::max);

    while force > 0.05 {
        for _ in 0..count * count / 2 {
            let first = random.below(count);
            let second = random.below(count);
            if first == second {
                continue;
            }

            let wanted = distances[first][second];
            let apart = points[second] - points[first];
            let share = (force / (wanted * wanted)).min(1.0);
            let pull = apart.unit() * (share * (apart.length() - wanted) / 2.0);

            points[first] = points[first] + pull;
            points[second] = points[second] - pull;
        }
        force *= 0.65;
    }
    points
}

#[derive(Clone, Copy)]
pub(super) enum Fit {
    /// Links a step long and along the grid, which suits a product of automata.
    Tight,
    /// At any slant, and with room for many links between the states.
    Loose,
}

impl Fit {
    /// How many steps long a link should be.
    fn zoom(self, graph: &Graph) -> f32 {
        match self {
            Fit::Tight => 0.9,
            Fit::Loose => {
                let density = graph.links.len() as f32 / graph.count() as f32;
                (0.7 * density + 0.3).max(1.0)
            }
        }
    }

    /// A turn, as a unit vector, that brings the start to the left of the points' centre.
    fn turn(self, graph: &Graph, points: &[Point], random: &mut Random) -> Point {
        let onward = (Rect::around(points).centre() - points[graph.start]).unit();
        let levelling = Point::new(onward.x, -onward.y);
        let off_level = |degrees: f32| levelling.turned(Point::at_angle(degrees));

        match self {
            Fit::Tight => {
                let turns = (-10..=10i16).map(|step| off_level(5.0 * f32::from(step)));
                let slant = |turn: &Point| slant(graph, points, *turn);
                let straightest = turns.min_by(|a, b| slant(a).total_cmp(&slant(b)));
                straightest.expect("there are 21 turns")
            }
            Fit::Loose => off_level(90.0 * random.fraction() - 45.0),
        }
    }
}

/// How far the links are from being level or upright, after a turn.
fn slant(graph: &Graph, points: &[Point], turn: Point) -> f32 {
    let mut total = 0.0;
    for link in &graph.links {
        let [from, to] = link.ends;
        let direction = (points[to] - points[from]).unit().turned(turn);
        total += (direction.x * direction.y).abs();
    }
    total
}

/// The graph's own shape, turned so that the start is at the left.
pub(super) fn by_distances(
    graph: &Graph,
    distances: &[Vec<f32>],
    area: Area,
    fit: Fit,
    random: &mut Random,
) -> Vec<Cell> {
    let mut points = relaxed(distances, random);
    let turn = fit.turn(graph, &points, random);
    for point in &mut points {
        *point = point.turned(turn);
    }

    // Each way, it is squeezed if the area is too small for it.
    let bounds = Rect::around(&points);
    let room = area.max.in_steps() - area.min.in_steps();
    let zoom = fit.zoom(graph);
    let across = zoom.min(room.x / bounds.size().width.max(1.0));
    let down = zoom.min(room.y / bounds.size().height.max(1.0));

    // Rows are counted from the start's, so that states level with it stay so after rounding.
    let start = points[graph.start];
    let start_row = ((start.y - bounds.centre().y) * down + room.y / 2.0).round();

    let mut cells = Vec::new();
    for point in &points {
        let column = (point.x - bounds.min.x) * across;
        let row = (point.y - start.y) * down + start_row;
        let wanted = Point::new(column, row) + area.min.in_steps();
        cells.push(free_cell_near(wanted, area, &cells));
    }
    cells
}

/// Keeps the states that have cells, and puts each other one beside its neighbours.
pub(super) fn around_fixed(graph: &Graph, fixed: &[Option<Cell>], area: Area) -> Vec<Cell> {
    /// Of cells that are equally near, the one to the right is best, and then the one below.
    const NUDGE: Point = Point::new(0.4, 0.1);

    let mut cells = fixed.to_vec();
    let mut taken: Vec<Cell> = fixed.iter().flatten().copied().collect();

    // In this order, a state comes after the one that it is reached from.
    let is_free = |state: &usize| fixed[*state].is_none();
    let mut free: Vec<usize> = (0..graph.count()).filter(is_free).collect();
    free.sort_by_key(|&state| graph.depths[state]);

    for state in free {
        let placed = graph.neighbours(state).filter_map(|other| cells[other]);
        let mut anchors: Vec<Point> = placed.map(Cell::in_steps).collect();
        if anchors.is_empty() {
            anchors.extend(taken.last().map(|cell| cell.in_steps()));
        }

        let wanted = Rect::around(&anchors).centre() + NUDGE;
        let cell = free_cell_near(wanted, area, &taken);
        cells[state] = Some(cell);
        taken.push(cell);
    }

    let placed = |cell: Option<Cell>| cell.expect("each free state has been placed");
    cells.into_iter().map(placed).collect()
}

/// Looks in ever larger squares, and beyond the area only if it finds nothing near within it.
fn free_cell_near(wanted: Point, area: Area, taken: &[Cell]) -> Cell {
    const NEAR: i32 = 3;

    let column = wanted.x.round() as i32;
    let row = wanted.y.round() as i32;
    let distance = |cell: &Cell| (cell.in_steps() - wanted).length();
    let is_free = |cell: &Cell| !taken.iter().any(|&other| cell.crowds(other));

    let mut reach = 1;
    loop {
        let square = (-reach..=reach)
            .flat_map(|x| (-reach..=reach).map(move |y| Cell::at_step(column + x, row + y)));

        // Even beyond the area, nothing goes to the left of it.
        let is_allowed = |cell: &Cell| area.holds(*cell) || (reach > NEAR && cell.x >= area.min.x);
        let candidates = square.filter(is_allowed).filter(is_free);
        if let Some(nearest) = candidates.min_by(|a, b| distance(a).total_cmp(&distance(b))) {
            return nearest;
        }

        reach += 1 + reach / 2;
    }
}

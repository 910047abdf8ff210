//! First placements, for annealing to improve.

use super::anneal::is_crowded;
use super::geometry::{Cell, Point, Rect};
use super::graph::Graph;
use super::placement::Area;
use super::random::Random;
use std::collections::VecDeque;

/// Columns by distance from the start. Where they would be more than `most_columns` they turn back on the rows below.
/// It takes no search, so it serves for any size.
pub(super) fn in_columns(graph: &Graph, most_columns: usize, most_rows: usize) -> Vec<Cell> {
    let mut order: Vec<usize> = (0..graph.count()).collect();
    let is_off_path = |state: usize| graph.main_path.get(graph.depths[state]) != Some(&state);
    order.sort_by_key(|&state| {
        (
            graph.depths[state],
            is_off_path(state),
            graph.states[state].is_trap,
        )
    });
    let layers = order.chunk_by(|&first, &second| graph.depths[first] == graph.depths[second]);
    let columns: Vec<&[usize]> = layers.flat_map(|layer| layer.chunks(most_rows)).collect();
    let band_width = columns
        .len()
        .div_ceil(columns.len().div_ceil(most_columns).max(1))
        .max(1);
    let (mut cells, mut top) = (vec![Cell::default(); graph.count()], 0);
    for (number, band) in columns.chunks(band_width).enumerate() {
        for (index, states) in band.iter().enumerate() {
            let column = if number % 2 == 0 {
                index
            } else {
                band_width - 1 - index
            };
            for (row, &state) in states.iter().enumerate() {
                cells[state] = Cell::at_step(column as i32, (top + row) as i32);
            }
        }
        top += band.iter().map(|states| states.len()).max().unwrap_or(0);
    }
    cells
}

/// How many links lie between each two states. A trap is no short cut, and parts that nothing links are kept near.
pub(super) fn distances(graph: &Graph) -> Vec<Vec<f32>> {
    const UNLINKED: f32 = 3.0;
    let from = |source: usize| {
        let mut found = vec![None; graph.count()];
        found[source] = Some(0.0);
        let mut queue = VecDeque::from([(source, 0.0)]);
        while let Some((state, distance)) = queue.pop_front() {
            for next in graph.neighbours(state) {
                if found[next].is_none() {
                    found[next] = Some(distance + 1.0);
                    if !graph.states[next].is_trap {
                        queue.push_back((next, distance + 1.0));
                    }
                }
            }
        }
        found
            .into_iter()
            .map(|distance| distance.unwrap_or(UNLINKED))
            .collect()
    };
    (0..graph.count()).map(from).collect()
}

/// Points whose distances are near to those in the graph, by pulling on one pair at a time with less and less force.
fn relaxed(distances: &[Vec<f32>], random: &mut Random) -> Vec<Point> {
    let mut points: Vec<Point> = distances
        .iter()
        .map(|_| Point::new(random.fraction(), random.fraction()))
        .collect();
    let mut force = distances
        .iter()
        .flatten()
        .fold(1.0, |most: f32, distance| most.max(distance * distance));
    while force > 0.05 {
        for _ in 0..points.len() * points.len() / 2 {
            let (first, second) = (random.below(points.len()), random.below(points.len()));
            if first != second {
                let (wanted, apart) = (distances[first][second], points[second] - points[first]);
                let pull = apart.unit()
                    * ((force / (wanted * wanted)).min(1.0) * (apart.length() - wanted) / 2.0);
                points[first] = points[first] + pull;
                points[second] = points[second] - pull;
            }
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

/// The graph's own shape, turned so that the start is at the left.
pub(super) fn by_distances(
    graph: &Graph,
    distances: &[Vec<f32>],
    area: Area,
    fit: Fit,
    random: &mut Random,
) -> Vec<Cell> {
    let points = relaxed(distances, random);
    let onward = (Rect::around(&points).centre() - points[graph.start]).unit();
    let turn_by = |degrees: f32| Point::new(onward.x, -onward.y).turned(Point::at_angle(degrees));
    let slant = |turn: Point| -> f32 {
        let links = graph.links.iter().map(|link| {
            (points[link.ends[1]] - points[link.ends[0]])
                .unit()
                .turned(turn)
        });
        links
            .map(|direction| (direction.x * direction.y).abs())
            .sum()
    };
    let (turn, zoom) = match fit {
        Fit::Tight => {
            let turns = (-10..=10i16).map(|step| turn_by(5.0 * f32::from(step)));
            (
                turns
                    .min_by(|&first, &second| slant(first).total_cmp(&slant(second)))
                    .unwrap_or(onward),
                0.9,
            )
        }
        Fit::Loose => {
            let density = graph.links.len() as f32 / graph.count() as f32;
            (
                turn_by(90.0 * random.fraction() - 45.0),
                (0.7 * density + 0.3).max(1.0),
            )
        }
    };
    let points: Vec<Point> = points.iter().map(|point| point.turned(turn)).collect();
    let (bounds, room) = (
        Rect::around(&points),
        area.max.in_steps() - area.min.in_steps(),
    );
    let across = zoom.min(room.x / bounds.size().width.max(1.0));
    let down = zoom.min(room.y / bounds.size().height.max(1.0));
    let start_row = ((points[graph.start].y - bounds.centre().y) * down + room.y / 2.0).round();
    let mut taken = Vec::new();
    for point in &points {
        let wanted = Point::new(
            (point.x - bounds.min.x) * across,
            (point.y - points[graph.start].y) * down + start_row,
        );
        taken.push(free_cell_near(wanted + area.min.in_steps(), area, &taken));
    }
    taken
}

/// Keeps the states that have cells, and puts each other one beside its neighbours.
pub(super) fn around_fixed(graph: &Graph, fixed: &[Option<Cell>], area: Area) -> Vec<Cell> {
    let (mut cells, mut taken) = (
        fixed.to_vec(),
        fixed.iter().flatten().copied().collect::<Vec<Cell>>(),
    );
    let mut free: Vec<usize> = (0..graph.count())
        .filter(|&state| fixed[state].is_none())
        .collect();
    free.sort_by_key(|&state| graph.depths[state]);
    for state in free {
        let mut placed: Vec<Point> = graph
            .neighbours(state)
            .filter_map(|other| cells[other])
            .map(Cell::in_steps)
            .collect();
        if placed.is_empty() {
            placed.extend(taken.last().map(|cell| cell.in_steps()));
        }
        let cell = free_cell_near(
            Rect::around(&placed).centre() + Point::new(0.4, 0.1),
            area,
            &taken,
        );
        cells[state] = Some(cell);
        taken.push(cell);
    }
    cells.into_iter().flatten().collect()
}

/// Looks in ever larger squares, and beyond the area only if it finds nothing near within it.
fn free_cell_near(wanted: Point, area: Area, taken: &[Cell]) -> Cell {
    const NEAR: i32 = 3;
    let (column, row) = (wanted.x.round() as i32, wanted.y.round() as i32);
    let distance = |cell: &Cell| (cell.in_steps() - wanted).length();
    let mut reach = 1;
    loop {
        let square = (-reach..=reach)
            .flat_map(|x| (-reach..=reach).map(move |y| Cell::at_step(column + x, row + y)));
        let allowed =
            square.filter(|&cell| area.holds(cell) || (reach > NEAR && cell.x >= area.min.x));
        let free = allowed.filter(|&cell| !taken.iter().any(|&other| is_crowded(cell, other)));
        if let Some(cell) =
            free.min_by(|first, second| distance(first).total_cmp(&distance(second)))
        {
            return cell;
        }
        reach += 1 + reach / 2;
    }
}

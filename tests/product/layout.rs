//! What the layout promises, on seeded random automata and on the shapes that books draw.

use crate::figure::Figure;
use fa_layout::{Cell, Layout, Shape, Side, Size, Sketch, SketchArrow, SketchState, Wish, lay_out};
use fastrand::Rng;
use std::collections::BTreeSet;

fn text(characters: usize) -> Size {
    Size {
        width: 0.22 * characters as f32,
        height: 0.35,
    }
}

/// State 0 is the start, and the last one accepts.
fn sketch(count: usize, arrows: impl IntoIterator<Item = (usize, usize)>) -> Sketch {
    let state = |index| SketchState {
        label: text(2),
        is_start: index == 0,
        is_accepting: index + 1 == count,
        ..Default::default()
    };
    let arrows: BTreeSet<(usize, usize)> = arrows.into_iter().collect();
    let arrows = arrows
        .into_iter()
        .map(|(from, to)| SketchArrow {
            from,
            to,
            label: text(1),
        })
        .collect();

    Sketch {
        states: (0..count).map(state).collect(),
        arrows,
        previous_pitch: None,
    }
}

fn random_dfa(random: &mut Rng, count: usize, symbols: usize) -> Sketch {
    sketch(
        count,
        (0..count * symbols).map(|index| (index / symbols, random.usize(..count))),
    )
}

fn chain(count: usize) -> impl Iterator<Item = (usize, usize)> {
    (1..count).map(|to| (to - 1, to))
}

fn figure(sketch: &Sketch, layout: &Layout) -> Figure {
    Figure::new(
        layout,
        sketch.arrows.iter().map(|arrow| [arrow.from, arrow.to]),
    )
}

fn cells(layout: &Layout) -> Vec<Cell> {
    layout.states.iter().map(|state| state.cell).collect()
}

#[test]
fn nothing_collides_in_random_automata() {
    for seed in 0..60 {
        let random = &mut Rng::with_seed(seed);
        let count = random.usize(1..=20);
        let symbols = random.usize(1..=3);
        let mut sketch = random_dfa(random, count, symbols);

        for state in sketch.states.iter_mut().filter(|_| seed % 3 == 1) {
            state.label = text(random.usize(1..12));
            state.is_start |= random.u8(..6) == 0;
        }
        for arrow in sketch.arrows.iter_mut().filter(|_| seed % 2 == 1) {
            arrow.label = text(random.usize(1..8));
        }

        let layout = lay_out(&sketch);
        assert_eq!(
            (figure(&sketch, &layout).collisions(), layout.is_clear),
            (0, true),
            "seed {seed}"
        );
    }
}

#[test]
fn random_dfas_fit_a_panel_with_readable_labels() {
    let random = &mut Rng::with_seed(1);
    let sketches = (0..20).map(|index| random_dfa(random, 11 + index / 2, 2));
    let figures: Vec<Figure> = sketches
        .map(|sketch| figure(&sketch, &lay_out(&sketch)))
        .collect();

    let fitting = figures
        .iter()
        .filter(|figure| figure.panel_height() <= 15.0);
    assert!(fitting.count() >= 18);
    assert_eq!(figures.iter().map(Figure::struck_labels).sum::<usize>(), 0);
}

#[test]
fn the_checker_sees_what_is_wrong() {
    let mut figure = Figure {
        states: vec![([0.0, 0.0], 1.0), ([9.0, 0.0], 1.0), ([4.0, 0.5], 1.0)],
        arrows: vec![
            ([0, 1], vec![[1.0, 0.0], [4.0, 0.0], [8.0, 0.0]]),
            ([0, 1], vec![[7.0, -1.0], [7.0, 1.0]]),
        ],
        labels: vec![],
    };
    assert_eq!(
        (
            figure.collisions(),
            figure.crossings(),
            figure.struck_labels()
        ),
        (1, 1, 0)
    );

    figure.labels = vec![[[6.5, 0.5], [8.5, 1.5]], [[6.0, 1.2], [6.8, 2.0]]];
    assert_eq!((figure.collisions(), figure.struck_labels()), (3, 1));
}

#[test]
fn a_search_for_a_word_lies_on_a_line() {
    let sketch = sketch(
        6,
        chain(6).chain([(0, 0), (1, 1), (2, 0), (3, 1), (4, 3), (5, 0)]),
    );
    let layout = lay_out(&sketch);
    assert_eq!(
        cells(&layout),
        (0..6)
            .map(|column| Cell {
                x: column * Cell::STEP,
                y: 0
            })
            .collect::<Vec<_>>()
    );
    assert_eq!(figure(&sketch, &layout).crossings(), 0);
    assert!(matches!(layout.states[0].entry, Some((Side::Left, _))));
}

#[test]
fn opposite_arrows_bend_apart_and_a_loop_is_above() {
    let layout = lay_out(&sketch(2, [(0, 0), (0, 1), (1, 0)]));
    let shapes: Vec<Shape> = layout.arrows.iter().map(|arrow| arrow.shape).collect();
    assert!(
        matches!(shapes[..], [Shape::Loop(Side::Above), Shape::Bend(there @ 1..), Shape::Bend(back)] if there == back)
    );
}

#[test]
fn a_cycle_is_a_ring() {
    for count in 3..=12 {
        let layout = lay_out(&sketch(count, chain(count).chain([(count - 1, 0)])));
        let sum = layout
            .states
            .iter()
            .map(|state| state.centre)
            .reduce(|sum, centre| sum + centre)
            .unwrap();

        let radius =
            |index: usize| (layout.states[index].centre - sum * (1.0 / count as f32)).length();
        assert!(
            (0..count).all(|index| (radius(index) - radius(0)).abs() < 0.25),
            "{count} states"
        );
    }
}

#[test]
fn a_trap_lies_below() {
    let mut sketch = sketch(
        6,
        [(0, 2), (2, 3), (3, 4), (4, 5)]
            .into_iter()
            .chain((0..6).map(|from| (from, 1))),
    );
    sketch.states[1].is_trap = true;

    let cells = cells(&lay_out(&sketch));
    assert!(
        [0, 2, 3, 4, 5].iter().all(|&state| cells[state].y == 0) && cells[1].y > 0,
        "{cells:?}"
    );
}

#[test]
fn a_long_chain_turns_back_on_itself() {
    for count in [30, 150, 1000] {
        let layout = lay_out(&sketch(count, chain(count)));
        let Size { width, height } = layout.bounds.size();
        assert!(width < 4.0 * height && height < width, "{count} states");
        assert!(
            layout.is_clear
                && layout
                    .arrows
                    .iter()
                    .all(|arrow| arrow.shape == Shape::Straight),
            "{count} states"
        );
    }
}

#[test]
fn states_stay_where_they_were_while_an_automaton_grows() {
    for seed in 0..6 {
        let random = &mut Rng::with_seed(seed);
        let mut arrows = Vec::new();
        let mut before = lay_out(&Sketch::default());

        for last in 0..14 {
            arrows.extend([(random.usize(..=last), last), (last, random.usize(..=last))]);
            let mut sketch = Sketch {
                previous_pitch: Some(before.pitch),
                ..sketch(last + 1, arrows.clone())
            };
            for (state, placed) in sketch.states.iter_mut().zip(&before.states) {
                state.wish = Wish::Previous(placed.cell);
            }

            let after = lay_out(&sketch);
            assert_eq!(cells(&after)[..last], cells(&before), "seed {seed}");
            assert_eq!(figure(&sketch, &after).collisions(), 0, "seed {seed}");
            before = after;
        }
    }
}

#[test]
fn a_pin_beats_a_previous_place_and_impossible_wishes_are_passed_over() {
    let spot = Cell { x: 13, y: -7 };
    let near = Cell { x: 17, y: -7 };
    let far = Cell {
        x: i32::MIN,
        y: i32::MAX,
    };

    let wishes = [
        Wish::Previous(spot),
        Wish::Pinned(spot),
        Wish::Pinned(spot),
        Wish::Pinned(far),
        Wish::Pinned(near),
    ];
    let mut sketch = sketch(5, chain(5));
    for (state, wish) in sketch.states.iter_mut().zip(wishes) {
        state.wish = wish;
    }

    let layout = lay_out(&sketch);
    assert_eq!((layout.states[1].cell, layout.states[4].cell), (spot, near));
    assert_eq!(figure(&sketch, &layout).collisions(), 0);
}

#[test]
fn a_hopeless_automaton_gets_a_place_for_each_state_and_is_not_called_clear() {
    let layout = lay_out(&random_dfa(&mut Rng::with_seed(1), 1000, 5));
    assert_eq!(
        (
            cells(&layout).into_iter().collect::<BTreeSet<Cell>>().len(),
            layout.is_clear
        ),
        (1000, false)
    );
}

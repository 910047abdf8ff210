//! Holds each way to compare two languages to a plain twin. A `fails` is confirmed by its witness,
//! but a `holds` rests on these tests alone.

use super::*;
use crate::testing::{
    PlainDfa, SIZES_AT_BOUNDARIES, random_dfa, random_nfa, random_ring, search_meters,
    unlimited_meter, without_one_move,
};
use crate::{Meter, Nfa, determinize, trimmed};
use fastrand::Rng;

/// Gives whether `left` is included in `right`.
fn assert_compared_rightly(
    left: &Nfa,
    right: &Nfa,
    width: usize,
    meters: &[(String, Meter)],
) -> bool {
    let plain_left = PlainDfa::of(left, width);
    let plain_right = PlainDfa::of(right, width);
    let outside = plain_left.combined(&plain_right, |in_left, in_right| in_left && !in_right);
    let different = plain_left.combined(&plain_right, |in_left, in_right| in_left != in_right);

    for (name, meter) in meters {
        let context = format_args!("{name}: {left:?} {right:?}");

        let found = first_outside(left, right, meter).expect(name);
        outside.assert_shortest(found.as_ref(), context);

        let found = first_difference(left, right, meter).expect(name);
        different.assert_shortest(found.as_ref().map(|found| &found.word), context);
        if let Some(Difference { word, side }) = found {
            assert_eq!(side == Side::Left, plain_left.accepts(&word), "{context}");
        }
    }
    outside.is_empty()
}

/// The same language with other states, so that neither side simply follows the other's moves.
fn reshaped(nfa: &Nfa) -> Nfa {
    let backward = determinize(&nfa.reversed(), &unlimited_meter()).unwrap();
    backward.reversed()
}

/// By the twin, over two symbols.
fn are_equivalent(left: &Nfa, right: &Nfa) -> bool {
    let left = PlainDfa::of(left, 2);
    let right = PlainDfa::of(right, 2);
    let different = left.combined(&right, |in_left, in_right| in_left != in_right);
    different.is_empty()
}

#[test]
fn every_search_agrees_with_the_twin_on_small_automata() {
    let mut random = Rng::with_seed(31);
    let meters = search_meters();

    let mut held = 0;
    let mut failed = 0;
    for round in 0..300 {
        let width = 1 + round % 3;
        let left = random_nfa(&mut random, 7, width);
        let right = match round % 4 {
            0 => random_nfa(&mut random, 7, width),
            1 => random_dfa(&mut random, 4, width, 6).into_nfa(),
            2 if left.move_count() > 0 => reshaped(&without_one_move(&mut random, &left)),
            _ => reshaped(&left),
        };

        if assert_compared_rightly(&left, &right, width, &meters) {
            held += 1;
        } else {
            failed += 1;
        }
    }

    assert!(held > 50);
    assert!(failed > 50);
}

#[test]
fn every_search_agrees_with_the_twin_at_each_size_of_set() {
    let mut random = Rng::with_seed(32);
    for states in SIZES_AT_BOUNDARIES {
        let mut meters = search_meters();
        if states > 200 {
            // Simulation is quadratic, so only the search that prunes by it gets one.
            meters.retain(|(name, _)| {
                !name.contains("simulation") || name == "antichains, with simulation"
            });
        }

        // Rings are drawn until each verdict has been checked this often.
        let wanted = 1 + 128 / states;
        let mut held = 0;
        let mut failed = 0;
        while held < wanted || failed < wanted {
            let whole = random_ring(&mut random, states);
            assert_eq!(trimmed(&whole).state_count(), states);
            let lessened = without_one_move(&mut random, &whole);

            let holds = are_equivalent(&whole, &lessened);
            let checked = if holds { &mut held } else { &mut failed };
            if *checked < wanted {
                *checked += 1;
                let is_included = assert_compared_rightly(&whole, &lessened, 2, &meters);
                assert_eq!(is_included, holds);
            }
        }
    }
}

/// Pruning by a wrong subset loses only the words that go through the pruned set, so this takes
/// many pairs.
#[test]
fn antichains_lose_no_witness_that_one_missing_move_makes() {
    let mut random = Rng::with_seed(33);
    let mut meters = search_meters();
    meters.retain(|(name, _)| !name.starts_with("pairs") && name.ends_with("no sketch"));

    for states in [12, 36, 68, 132] {
        let whole = random_ring(&mut random, states);
        let smaller = reshaped(&whole);
        assert!(assert_compared_rightly(&smaller, &whole, 2, &meters));

        for _ in 0..15 {
            let lessened = without_one_move(&mut random, &whole);
            assert_compared_rightly(&smaller, &lessened, 2, &meters);
        }
    }
}

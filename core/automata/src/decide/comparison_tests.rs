//! Holds each way to compare two languages to a plain twin. A `fails` is confirmed by its witness, but a `holds`
//! rests on these tests alone.

use super::*;
use crate::testing::*;
use crate::*;
use fastrand::Rng;

/// Gives whether `left` is included in `right`.
fn assert_compared_rightly(
    left: &Nfa,
    right: &Nfa,
    width: usize,
    meters: &[(String, Meter)],
) -> bool {
    let (plain_left, plain_right) = (PlainDfa::of(left, width), PlainDfa::of(right, width));
    let outside = plain_left.combined(&plain_right, |in_left, in_right| in_left && !in_right);
    let different = plain_left.combined(&plain_right, |in_left, in_right| in_left != in_right);
    for (name, meter) in meters {
        let context = format_args!("{name}: {left:?} {right:?}");
        outside.assert_shortest(
            first_outside(left, right, meter).expect(name).as_ref(),
            context,
        );
        let found = first_difference(left, right, meter).expect(name);
        different.assert_shortest(found.as_ref().map(|found| &found.word), context);
        assert!(
            found.is_none_or(|found| (found.side == Side::Left) == plain_left.accepts(&found.word)),
            "{context}"
        );
    }
    outside.is_empty()
}

/// The same language with other states, so that neither side simply follows the other's moves.
fn reshaped(nfa: &Nfa) -> Nfa {
    determinize(&nfa.reversed(), &unlimited_meter())
        .unwrap()
        .reversed()
}

#[test]
fn every_search_agrees_with_the_twin_on_small_automata() {
    let (mut random, meters) = (Rng::with_seed(31), search_meters());
    let mut verdicts = Vec::new();
    for round in 0..300 {
        let width = 1 + round % 3;
        let left = random_nfa(&mut random, 7, width);
        let right = match round % 4 {
            0 => random_nfa(&mut random, 7, width),
            1 => random_dfa(&mut random, 4, width, 6).into_nfa(),
            2 if left.move_count() > 0 => reshaped(&without_one_move(&mut random, &left)),
            _ => reshaped(&left),
        };
        verdicts.push(assert_compared_rightly(&left, &right, width, &meters));
    }
    assert!(verdicts.iter().filter(|&&holds| holds).count() > 50);
    assert!(verdicts.iter().filter(|&&holds| !holds).count() > 50);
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
        let wanted = 1 + 128 / states;
        let (mut held, mut failed) = (0, 0);
        while held < wanted || failed < wanted {
            let whole = random_ring(&mut random, states);
            assert_eq!(trimmed(&whole).state_count(), states);
            let lessened = without_one_move(&mut random, &whole);
            let holds = PlainDfa::of(&whole, 2)
                .combined(&PlainDfa::of(&lessened, 2), |a, b| a != b)
                .is_empty();
            let count = if holds { &mut held } else { &mut failed };
            if *count < wanted {
                *count += 1;
                assert_eq!(
                    assert_compared_rightly(&whole, &lessened, 2, &meters),
                    holds
                );
            }
        }
    }
}

/// Pruning by a wrong subset loses only the words that go through the pruned set, so this takes many pairs.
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
            assert_compared_rightly(&smaller, &without_one_move(&mut random, &whole), 2, &meters);
        }
    }
}

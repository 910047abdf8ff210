//! Holds each decision to brute force on small random automata.

use super::*;
use crate::testing::{
    accepts, all_words, construction_meters, random_dfa, random_nfa, unlimited_meter,
};
use crate::{Budget, Dfa, Meter, Nfa, NfaBuilder, State, Symbol, Word, first_word, minimal};
use fastrand::Rng;
use num_bigint::BigUint;
use std::time::Duration;

#[test]
fn comparisons_give_the_first_witness() {
    let mut random = Rng::with_seed(6);
    let meter = unlimited_meter();
    let words = all_words(2, 9);

    for round in 0..300 {
        let mut random_automaton = || {
            if round % 2 == 0 {
                random_nfa(&mut random, 4, 2)
            } else {
                random_dfa(&mut random, 3, 2, 6).into_nfa()
            }
        };
        let left = random_automaton();
        let right = random_automaton();

        let difference_at = |word: &Word| {
            let side = match (accepts(&left, word), accepts(&right, word)) {
                (true, false) => Side::Left,
                (false, true) => Side::Right,
                (true, true) | (false, false) => return None,
            };
            let word = word.clone();
            Some(Difference { word, side })
        };
        let difference = words.iter().find_map(difference_at);
        assert_eq!(first_difference(&left, &right, &meter), Ok(difference));

        let is_outside = |word: &&Word| accepts(&left, word) && !accepts(&right, word);
        let outside = words.iter().find(is_outside).cloned();
        assert_eq!(first_outside(&left, &right, &meter), Ok(outside));

        let same = minimal(&left, &meter).unwrap();
        assert_eq!(first_difference(&left, &same, &meter), Ok(None));
    }
}

/// What [`Words`] lists, up to eight symbols.
fn listed(nfa: &Nfa, length: Option<usize>) -> Vec<Word> {
    let meter = unlimited_meter();
    let mut words = Words::new(nfa, length, &meter).unwrap();
    std::iter::from_fn(|| words.next_word().unwrap())
        .take_while(|word| word.len() <= 8)
        .collect()
}

fn assert_pumps(nfa: &Nfa, family: &Family) {
    assert!(!family.cycle.is_empty());
    for times in 0..3 {
        let middle = family.cycle.repeat(times);
        let word = [&family.prefix[..], &middle, &family.suffix].concat();
        assert!(accepts(nfa, &word));
    }
}

#[test]
fn words_counts_and_finiteness_agree_with_enumeration() {
    let mut random = Rng::with_seed(7);
    let meter = unlimited_meter();
    let meters = construction_meters();
    let words = all_words(2, 8);

    for _ in 0..300 {
        let nfa = random_nfa(&mut random, 4, 2);
        let mut members = words.clone();
        members.retain(|word| accepts(&nfa, word));
        assert_eq!(listed(&nfa, None), members);

        let first = first_word(&nfa, nfa.starts(), |state| nfa.is_accepting(state));
        assert_eq!(first.as_ref(), members.first());

        let dfa = minimal(&nfa, &meter).unwrap();
        for length in [0, 3, 8] {
            let mut of_length = members.clone();
            of_length.retain(|word| word.len() == length);
            assert_eq!(listed(&nfa, Some(length)), of_length);

            for (name, meter) in &meters {
                let count = count_of_length(&dfa, length as u64, meter);
                assert_eq!(count, Ok(of_length.len().into()), "{name}");
            }
        }

        // By the pumping lemma, four states accept infinitely many words if they accept one of
        // four to seven symbols.
        let is_infinite = members.iter().any(|word| word.len() >= 4);
        let count = (!is_infinite).then(|| members.len().into());
        assert_eq!(count_all(&dfa, &meter), Ok(count));

        let family = infinite_family(&nfa);
        assert_eq!(family.is_some(), is_infinite);
        if let Some(family) = family {
            assert_pumps(&nfa, &family);
        }
    }
}

#[test]
fn counting_by_squaring_agrees_with_counting_by_steps() {
    let mut random = Rng::with_seed(8);
    let meter = unlimited_meter();

    for _ in 0..50 {
        let dfa = random_dfa(&mut random, 3, 2, 5);

        // Idle states put the same automaton past the size at which squaring pays.
        let mut builder = NfaBuilder::from(&*dfa);
        builder.state(20);
        let larger = Dfa::new(builder.build()).unwrap();

        let length = random.u64(500..600);
        assert_eq!(
            count_of_length(&dfa, length, &meter),
            count_of_length(&larger, length, &meter)
        );
    }
}

#[test]
fn counting_is_charged_only_for_the_numbers_that_it_still_holds() {
    const LENGTH: usize = 5000;

    let mut builder = NfaBuilder::default();
    builder.add_start(State::new(0));
    for index in 0..LENGTH {
        let next = builder.state(index + 1);
        builder.add_move(State::new(index), Symbol::new(0), next);
        builder.add_move(State::new(index), Symbol::new(1), next);
    }
    builder.set_accepting(State::new(LENGTH), true);
    let dfa = Dfa::new(builder.build()).unwrap();

    // The counts of all the states together would take more than this.
    let meter = Meter::new(&Budget::new(Duration::MAX, 1 << 20));
    let expected = BigUint::from(1u8) << LENGTH;
    assert_eq!(count_all(&dfa, &meter), Ok(Some(expected)));
}

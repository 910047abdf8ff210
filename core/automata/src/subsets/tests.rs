//! Holds the test for a subset, by which antichains prune, to plain sets in each form and at each
//! size.

use crate::testing::{construction_meters, random_dfa, unlimited_meter};
use crate::{Nfa, NfaBuilder, State, Subsets, Symbol};
use fastrand::Rng;
use std::collections::BTreeSet;

/// An automaton in which symbol `n` leads from the start to `sets[n]`.
fn leading_to(sets: &[BTreeSet<State>], states: usize) -> Nfa {
    let mut builder = NfaBuilder::default();
    builder.state(states - 1);
    builder.add_start(State::new(0));
    for (symbol, set) in sets.iter().enumerate() {
        for &state in set {
            builder.add_move(State::new(0), Symbol::new(symbol), state);
        }
    }
    builder.build()
}

/// Sets that differ in one state, in each word of their bits, and sets that have the same sketch.
fn close_sets(random: &mut Rng, states: usize) -> Vec<BTreeSet<State>> {
    let base: BTreeSet<State> = (0..6).map(|_| State::new(random.usize(..states))).collect();

    let first_in_word = (0..states).step_by(32);
    let last_in_word = (31..states).step_by(32).chain([states - 1]);
    let at_edges = first_in_word.chain(last_in_word).map(State::new);

    let mut sets = vec![base.clone()];
    for state in at_edges.chain(base.iter().copied()) {
        let alone = BTreeSet::from([state]);
        sets.push(&base ^ &alone);
        sets.push(alone);
    }
    sets
}

/// `numbers` has the number of each of `sets`.
fn assert_agrees(subsets: &Subsets, sets: &[BTreeSet<State>], numbers: &[State], name: &str) {
    assert_eq!(numbers.len(), sets.len());

    for (small, &small_number) in sets.iter().zip(numbers) {
        let mut members = Vec::new();
        subsets.each_member(small_number, |state| members.push(state));
        assert!(members.iter().eq(small), "{name}: {small:?}");

        for (large, &large_number) in sets.iter().zip(numbers) {
            let context = format_args!("{name}: {small:?} {large:?}");
            let expected = small.is_subset(large);

            let found = subsets.is_subset(small_number, large_number, &mut 0);
            assert_eq!(found, expected, "{context}");
            assert_eq!(small_number == large_number, small == large, "{context}");

            let fits_sketch = subsets.sketch(small_number) & !subsets.sketch(large_number) == 0;
            assert!(fits_sketch || !expected, "{context}");
        }
    }
}

#[test]
fn a_set_is_a_subset_exactly_when_its_members_are() {
    let mut random = Rng::with_seed(35);
    let meters = construction_meters();

    for states in [9, 32, 33, 64, 65, 128, 129, 256, 257, 512, 513, 1100] {
        let mut sets = close_sets(&mut random, states);
        let nfa = leading_to(&sets, states);
        sets.push(BTreeSet::new());

        for (name, meter) in &meters {
            let mut subsets = Subsets::new(&nfa, meter);
            let row = subsets.moves(subsets.start()).unwrap();
            let mut numbers: Vec<State> = row.iter().map(|step| step.target).collect();
            numbers.push(State::DEAD);

            assert_agrees(&subsets, &sets, &numbers, name);
        }
    }
}

#[test]
fn a_state_of_a_dfa_is_a_subset_of_itself_alone() {
    let dfa = random_dfa(&mut Rng::with_seed(36), 70, 2, 0);
    let meter = unlimited_meter();
    let subsets = Subsets::new(&dfa, &meter);

    for small in dfa.states().chain([State::DEAD]) {
        for large in dfa.states().chain([State::DEAD]) {
            let expected = small == large || small == State::DEAD;
            assert_eq!(subsets.is_subset(small, large, &mut 0), expected);
        }
    }
}

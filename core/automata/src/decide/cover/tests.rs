//! Checks that a cover takes every move, and that no smaller one would.

use super::*;
use crate::NfaBuilder;
use crate::testing::{accepts, random_nfa, unlimited_meter};
use fastrand::Rng;
use std::collections::BTreeSet;

/// Most of its moves lead forwards, so it has many components.
fn random_dfa_of_many_components(random: &mut Rng) -> Nfa {
    let count = random.usize(1..=7);
    let mut builder = NfaBuilder::default();
    builder.add_start(State::new(0));

    for index in 0..count {
        let state = builder.state(index);
        builder.set_accepting(state, index + 1 == count || random.usize(..4) == 0);
        for symbol in (0..3).map(Symbol::new) {
            let lowest = if random.usize(..8) == 0 { 0 } else { index };
            if random.usize(..3) > 0 {
                builder.add_move(state, symbol, State::new(random.usize(lowest..count)));
            }
        }
    }
    trimmed(&builder.build())
}

/// By Dilworth's theorem, the fewest runs are the most moves of which no run can take two.
fn fewest_runs(nfa: &Nfa) -> usize {
    let reachable_from = |state| reachable(&nfa.clone().with_starts(vec![state]));
    let leads: Vec<Vec<bool>> = nfa.states().map(reachable_from).collect();
    let moves: Vec<(State, Move)> = nfa.all_moves().collect();
    most_exclusive(&moves, &leads)
}

/// Tries each move in and out. `leads` says for each state which others it leads to.
fn most_exclusive(moves: &[(State, Move)], leads: &[Vec<bool>]) -> usize {
    let Some((&(from, step), rest)) = moves.split_first() else {
        return 0;
    };

    let is_exclusive = |(other_from, other_step): &(State, Move)| {
        let can_follow = leads[step.target.index()][other_from.index()];
        let can_precede = leads[other_step.target.index()][from.index()];
        !can_follow && !can_precede
    };
    let exclusive: Vec<_> = rest.iter().copied().filter(is_exclusive).collect();

    let without_it = most_exclusive(rest, leads);
    let with_it = 1 + most_exclusive(&exclusive, leads);
    without_it.max(with_it)
}

#[test]
fn the_words_of_a_dfa_take_every_move_and_are_the_fewest_that_do() {
    let random = &mut Rng::with_seed(1);
    for _ in 0..3000 {
        let dfa = random_dfa_of_many_components(random);
        let words = cover(&dfa, &unlimited_meter()).unwrap().words;

        let mut taken = BTreeSet::new();
        for word in &words {
            let mut state = dfa.starts()[0];
            for &symbol in word {
                taken.insert((state, symbol));
                state = dfa.moves_on(state, symbol)[0].target;
            }
            assert!(dfa.is_accepting(state), "{dfa:?}");
        }
        assert_eq!(taken.len(), dfa.move_count(), "{dfa:?}");

        // A start with no moves still gets the empty word.
        let fewest = fewest_runs(&dfa).max(dfa.starts().len());
        assert_eq!(words.len(), fewest, "{dfa:?}");
    }
}

#[test]
fn the_runs_of_an_nfa_take_every_move() {
    let random = &mut Rng::with_seed(2);
    for _ in 0..2000 {
        let nfa = trimmed(&random_nfa(random, 6, 2));

        let mut taken = BTreeSet::new();
        let take = |run: &[Move]| {
            // A run names only its targets, so its first move may be that of any start that has it.
            for &start in nfa.starts() {
                if let Some(first) = run.first()
                    && nfa.moves(start).contains(first)
                {
                    taken.insert((start, *first));
                }
            }
            taken.extend(run.windows(2).map(|pair| (pair[0].target, pair[1])));
            Ok(())
        };
        for_each_run(&nfa, &unlimited_meter(), take).unwrap();
        assert_eq!(taken, nfa.all_moves().collect(), "{nfa:?}");

        let words = cover(&nfa, &unlimited_meter()).unwrap().words;
        assert!(words.iter().all(|word| accepts(&nfa, word)));
    }
}

//! Joins the paths of an NFA for as long as they read the same word, so that a union of many words is a tree. O(m log m).
//!
//! States that are entered only from one state, on one symbol, are always in the same sets. Left apart, a set would
//! have a member for each word that starts with its letter.

use super::{Move, Nfa, State};

pub(super) fn with_shared_prefixes(nfa: &Nfa) -> Nfa {
    let mut entries = vec![0u8; nfa.state_count()];
    nfa.all_moves().for_each(|(_, step)| {
        entries[step.target.index()] = 2.min(entries[step.target.index()] + 1)
    });
    nfa.starts()
        .iter()
        .for_each(|start| entries[start.index()] = 2);
    // The old states of each new one lie together. Those with several entries come first, each alone.
    let mut members: Vec<State> = nfa
        .states()
        .filter(|state| entries[state.index()] > 1)
        .collect();
    let mut ends: Vec<usize> = (0..=members.len()).collect();
    let mut numbers = vec![State::DEAD; nfa.state_count()];
    members
        .iter()
        .enumerate()
        .for_each(|(number, state)| numbers[state.index()] = State::new(number));

    let mut result = Nfa::starting_at(
        nfa.starts()
            .iter()
            .map(|start| numbers[start.index()])
            .collect(),
    );
    let (mut old, mut new) = (Vec::<Move>::new(), Vec::new());
    while let Some(&[first, end]) = ends.get(result.state_count()..result.state_count() + 2) {
        let accepts = members[first..end]
            .iter()
            .any(|&state| nfa.is_accepting(state));
        old.clear();
        old.extend(
            members[first..end]
                .iter()
                .flat_map(|&state| nfa.moves(state)),
        );
        old.sort_unstable();
        for run in old.chunk_by(|a, b| a.symbol == b.symbol) {
            for step in run {
                match numbers[step.target.index()] {
                    State::DEAD => members.push(step.target),
                    target => new.push(Move { target, ..*step }),
                }
            }
            if members.len() > ends[ends.len() - 1] {
                new.push(Move {
                    symbol: run[0].symbol,
                    target: State::new(ends.len() - 1),
                });
                ends.push(members.len());
            }
        }
        new.sort_unstable();
        new.dedup();
        result.push_state(accepts, new.drain(..));
    }
    result
}

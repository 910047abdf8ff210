//! Joins the paths of an NFA for as long as they read the same word, so that a union of many words
//! is a tree. O(m log m).
//!
//! States that are entered only from one state, on one symbol, are always in the same sets. Left
//! apart, a set would have a member for each word that starts with its letter.

use super::{Move, Nfa, State};

/// The new state of an old one that is entered by just one move. It gets its group when that move
/// is met, and is never asked for again.
const UNNUMBERED: State = State::DEAD;

/// An automaton with the same language, each of whose states is a group of the old ones.
pub(super) fn with_shared_prefixes(nfa: &Nfa) -> Nfa {
    // Group `g` is `members[bounds[g]..bounds[g + 1]]`. The states that must stay alone come first.
    let mut members = states_to_keep_alone(nfa);
    let mut bounds: Vec<usize> = (0..=members.len()).collect();
    let mut numbers = vec![UNNUMBERED; nfa.state_count()];
    for (number, state) in members.iter().enumerate() {
        numbers[state.index()] = State::new(number);
    }

    let starts = nfa.starts().iter().map(|start| numbers[start.index()]);
    let mut result = Nfa::starting_at(starts.collect());
    let mut old_moves: Vec<Move> = Vec::new();
    let mut new_moves: Vec<Move> = Vec::new();

    // The groups that have no row yet are the queue.
    while result.state_count() + 1 < bounds.len() {
        let number = result.state_count();
        let group = &members[bounds[number]..bounds[number + 1]];
        let accepts = group.iter().any(|&state| nfa.is_accepting(state));

        old_moves.clear();
        old_moves.extend(group.iter().flat_map(|&state| nfa.moves(state)));
        old_moves.sort_unstable();

        for on_symbol in old_moves.chunk_by(|a, b| a.symbol == b.symbol) {
            // The targets that have no other way in make one new group.
            let members_before = members.len();
            for step in on_symbol {
                match numbers[step.target.index()] {
                    UNNUMBERED => members.push(step.target),
                    target => new_moves.push(step.with_target(target)),
                }
            }
            if members.len() > members_before {
                let new_group = State::new(bounds.len() - 1);
                new_moves.push(on_symbol[0].with_target(new_group));
                bounds.push(members.len());
            }
        }

        new_moves.sort_unstable();
        new_moves.dedup();
        result.push_state(accepts, new_moves.drain(..));
    }
    result
}

/// The starts, and the states that several moves enter.
fn states_to_keep_alone(nfa: &Nfa) -> Vec<State> {
    const SEVERAL: u8 = 2;

    let mut entries = vec![0; nfa.state_count()];
    for step in &nfa.moves {
        let count = &mut entries[step.target.index()];
        *count = SEVERAL.min(*count + 1);
    }
    for start in nfa.starts() {
        entries[start.index()] = SEVERAL;
    }

    nfa.states()
        .filter(|state| entries[state.index()] == SEVERAL)
        .collect()
}

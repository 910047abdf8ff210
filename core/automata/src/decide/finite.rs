//! Whether a language is infinite: whether a cycle that reads a symbol lies on an accepting run.
//! O(m).

use crate::{Move, Nfa, State, Word, components, distances_to_accept, first_word, trimmed};

/// Every word `prefix cycle* suffix` is in the language.
#[derive(Clone, Debug)]
pub struct Family {
    pub prefix: Word,
    /// Never empty.
    pub cycle: Word,
    pub suffix: Word,
}

/// Infinitely many words of the language, or `None` if it is finite.
pub fn infinite_family(nfa: &Nfa) -> Option<Family> {
    let nfa = trimmed(nfa);

    // With no cycle, the language is finite. The nearest one gives the shortest prefix.
    let (pivot, step) = nearest_move_on_a_cycle(&nfa)?;
    let is_pivot = |state| state == pivot;
    let is_accepting = |state| nfa.is_accepting(state);

    // A missing path would be a bug, and must not pass for a finite language.
    let prefix = first_word(&nfa, nfa.starts(), is_pivot).expect("it is trimmed");
    let back = first_word(&nfa, &[step.target], is_pivot).expect("the move is on a cycle");
    let suffix = first_word(&nfa, &[pivot], is_accepting).expect("it is trimmed");

    let mut cycle = vec![step.symbol];
    cycle.extend(back);
    Some(Family {
        prefix,
        cycle,
        suffix,
    })
}

/// Of the moves that read a symbol and lie on a cycle, the nearest to a start, with its source.
fn nearest_move_on_a_cycle(nfa: &Nfa) -> Option<(State, Move)> {
    // A move is on a cycle if it stays in its strongly connected component.
    let (component_of, _) = components(nfa);
    let move_on_a_cycle = |state: State| {
        let component = component_of[state.index()];
        let stays = |step: &&Move| component_of[step.target.index()] == component;
        let step = nfa.symbol_moves(state).iter().find(stays)?;
        Some((state, *step))
    };

    // The reversed automaton accepts at the starts.
    let depths = distances_to_accept(&nfa.reversed());
    nfa.states()
        .filter_map(move_on_a_cycle)
        .min_by_key(|(state, _)| depths[state.index()])
}

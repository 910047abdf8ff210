//! Whether a language is infinite: whether a cycle that reads a symbol lies on an accepting run. O(m).

use crate::{Nfa, State, Word, components, distances_to_accept, first_word, trimmed};

/// Every word `prefix cycle* suffix` is in the language.
#[derive(Clone, Debug)]
pub struct Family {
    pub prefix: Word,
    pub cycle: Word,
    pub suffix: Word,
}

pub fn infinite_family(nfa: &Nfa) -> Option<Family> {
    let nfa = trimmed(nfa);
    let (components, _) = components(&nfa);
    let cycle_move = |state: State| {
        nfa.symbol_moves(state)
            .iter()
            .find(|step| components[step.target.index()] == components[state.index()])
    };
    let depths = distances_to_accept(&nfa.reversed());
    let on_cycles = nfa
        .states()
        .filter_map(|state| Some((state, cycle_move(state)?)));
    let (pivot, step) = on_cycles.min_by_key(|(state, _)| depths[state.index()])?;
    let prefix = first_word(&nfa, nfa.starts(), |state| state == pivot)?;
    let back = first_word(&nfa, &[step.target], |state| state == pivot)?;
    let suffix = first_word(&nfa, &[pivot], |state| nfa.is_accepting(state))?;
    Some(Family {
        prefix,
        cycle: [vec![step.symbol], back].concat(),
        suffix,
    })
}

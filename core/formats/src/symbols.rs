//! What several readers and writers need to know of symbols, and to do with them.

use fa_automata::{Alphabet, Move, Nfa, State, Symbol};
use fa_base::spelling::only_char;
use std::sync::Arc;

/// The automaton over `labels`, with each replaced by its entry in `meanings`, where `None` is ε.
///
/// What a label means may depend on the file's other labels. So a reader first takes each for a
/// symbol, and calls this once it has seen them all.
pub(crate) fn with_symbols(
    nfa: Nfa,
    labels: Arc<Alphabet>,
    meanings: &[Option<&str>],
) -> (Nfa, Arc<Alphabet>) {
    assert_eq!(meanings.len(), labels.len(), "each label needs a meaning");

    // In most files each label is its own symbol, and then the moves need not be copied.
    if labels.names().map(Some).eq(meanings.iter().copied()) {
        return (nfa, labels);
    }

    let mut alphabet = Alphabet::default();
    let mut symbol_of_label = Vec::with_capacity(meanings.len());
    for meaning in meanings {
        symbol_of_label.push(match meaning {
            Some(name) => alphabet.add(name),
            None => Symbol::EPSILON,
        });
    }

    let mut moves = Vec::with_capacity(nfa.move_count());
    for (from, mut step) in nfa.all_moves() {
        if step.symbol != Symbol::EPSILON {
            step.symbol = symbol_of_label[step.symbol.index()];
        }
        moves.push((from, step));
    }
    (with_moves(&nfa, &moves), Arc::new(alphabet))
}

/// The states of `nfa`, with these moves in place of its own.
pub(crate) fn with_moves(nfa: &Nfa, moves: &[(State, Move)]) -> Nfa {
    let is_accepting = nfa.states().map(|state| nfa.is_accepting(state)).collect();
    Nfa::from_moves(moves.iter().copied(), nfa.starts().to_vec(), is_accepting)
}

/// The symbols of a sorted list without its ε, which sorts last, and whether it had one.
pub(crate) fn split_epsilon(symbols: &[Symbol]) -> (&[Symbol], bool) {
    match symbols.strip_suffix(&[Symbol::EPSILON]) {
        Some(plain) => (plain, true),
        None => (symbols, false),
    }
}

/// `None` for ε, and for a symbol with a longer name.
pub(crate) fn character_of(alphabet: &Alphabet, symbol: Symbol) -> Option<char> {
    if symbol == Symbol::EPSILON {
        return None;
    }
    only_char(alphabet.name(symbol))
}

/// Whether both are characters, and the second follows the first in Unicode.
pub(crate) fn are_consecutive(alphabet: &Alphabet, first: Symbol, second: Symbol) -> bool {
    let code = |symbol: Symbol| character_of(alphabet, symbol).map(u32::from);
    code(first).is_some_and(|first| code(second) == Some(first + 1))
}

/// For each symbol of the alphabet, whether some move reads it.
pub(crate) fn mark_used(nfa: &Nfa, alphabet: &Alphabet) -> Vec<bool> {
    let mut is_used = vec![false; alphabet.len()];
    for (_, step) in nfa.all_moves() {
        if step.symbol != Symbol::EPSILON {
            is_used[step.symbol.index()] = true;
        }
    }
    is_used
}

/// The symbols that some move reads.
pub(crate) fn used_symbols(nfa: &Nfa, alphabet: &Alphabet) -> Alphabet {
    let is_used = mark_used(nfa, alphabet);

    let mut used = Alphabet::default();
    for symbol in alphabet.symbols().filter(|symbol| is_used[symbol.index()]) {
        used.add(alphabet.name(symbol));
    }
    used
}

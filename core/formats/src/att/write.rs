//! Writes AT&T's text format.

use super::labels::{has_escape, is_reserved};
use crate::epsilon::Epsilons;
use crate::symbols::used_symbols;
use crate::{WriteError, symbol_table};
use fa_automata::{Alphabet, Nfa};
use fa_base::spelling::is_unprintable;
use std::fmt::Write;

/// In four columns, which foma and OpenFst both read. `nfa` has no ε-moves, and its one start is
/// state 0.
pub fn write_att(nfa: &Nfa, alphabet: &Alphabet) -> Result<String, WriteError> {
    let is_unfit =
        |name: &&str| name.contains(is_unprintable) || is_reserved(name) || has_escape(name);
    if let Some(name) = alphabet.names().find(is_unfit) {
        return Err(WriteError::NotInAtt(name.into()));
    }

    // A reader tells ε by the labels that it sees, so only the symbols that are used count.
    let used = used_symbols(nfa, alphabet);
    let epsilons = Epsilons::among(&used);
    if let Some(name) = used.names().find(|name| epsilons.contains(name)) {
        return Err(WriteError::EpsilonInAtt(name.into()));
    }

    Ok(lines(nfa, alphabet))
}

/// The same text, and the symbol table with which OpenFst reads it.
pub fn write_att_with_table(
    nfa: &Nfa,
    alphabet: &Alphabet,
) -> Result<(String, String), WriteError> {
    let is_unfit =
        |name: &&str| *name == "<eps>" || name.contains(' ') || name.contains(is_unprintable);
    if let Some(name) = alphabet.names().find(is_unfit) {
        return Err(WriteError::NotInSymbolTable(name.into()));
    }

    Ok((lines(nfa, alphabet), symbol_table::write(alphabet)))
}

fn lines(nfa: &Nfa, alphabet: &Alphabet) -> String {
    let mut text = String::new();
    for (from, step) in nfa.all_moves() {
        let from = from.index();
        let to = step.target.index();
        let label = alphabet.name(step.symbol);
        _ = writeln!(text, "{from}\t{to}\t{label}\t{label}");
    }

    for state in nfa.accepting_states() {
        _ = writeln!(text, "{}", state.index());
    }
    text
}

//! Writes a `.mata` file, of the kind `@NFA-explicit`.

use super::EPSILON_NUMBER;
use crate::symbols::mark_used;
use crate::{WriteError, epsilon};
use fa_automata::{Alphabet, Nfa, State};
use fa_base::spelling::is_unprintable;
use std::fmt::Write;

/// A symbol with one of these is written in quotes.
const SPECIAL: &str = " \"!&|()\\#%@";

/// `nfa` has no ε-moves.
pub fn write_mata(nfa: &Nfa, alphabet: &Alphabet) -> Result<String, WriteError> {
    let spelt: Vec<String> = alphabet.names().map(spell).collect::<Result<_, _>>()?;

    let mut text = String::from("@NFA-explicit\n");
    if must_list_symbols(nfa, alphabet) {
        _ = writeln!(text, "%Alphabet-enum {}", spelt.join(" "));
    } else {
        text.push_str("%Alphabet-auto\n");
    }

    let accepting: Vec<State> = nfa.accepting_states().collect();
    push_key(&mut text, "%Initial", nfa.starts());
    push_key(&mut text, "%Final", &accepting);

    for (from, step) in nfa.all_moves() {
        let symbol = &spelt[step.symbol.index()];
        _ = writeln!(text, "q{} {symbol} q{}", from.index(), step.target.index());
    }
    Ok(text)
}

fn spell(name: &str) -> Result<String, WriteError> {
    if name.contains(is_unprintable) {
        return Err(WriteError::NotInMata(name.into()));
    }
    if !name.contains(|character| SPECIAL.contains(character)) {
        return Ok(name.to_owned());
    }

    let escaped = name.replace('\\', "\\\\").replace('"', "\\\"");
    Ok(format!("\"{escaped}\""))
}

/// Unless it is listed, a symbol that no move reads is lost, and one that looks like ε becomes ε.
fn must_list_symbols(nfa: &Nfa, alphabet: &Alphabet) -> bool {
    let looks_like_epsilon = |name: &str| name == EPSILON_NUMBER || epsilon::is_spelling(name);
    mark_used(nfa, alphabet).contains(&false) || alphabet.names().any(looks_like_epsilon)
}

/// A line such as `%Final q1 q2`, unless there are no states.
fn push_key(text: &mut String, key: &str, states: &[State]) {
    if states.is_empty() {
        return;
    }

    text.push_str(key);
    for state in states {
        _ = write!(text, " q{}", state.index());
    }
    text.push('\n');
}

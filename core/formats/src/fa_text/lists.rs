//! Lists of symbols, as in a label or an alphabet.

use crate::symbols::{are_consecutive, character_of, split_epsilon};
use fa_automata::chars::CharSet;
use fa_automata::pattern::describe_set;
use fa_automata::regex::{exact_class, ranges};
use fa_automata::{Alphabet, Symbol};
use fa_base::spelling::{only_char, spell_symbol};

const ALL_OF_UNICODE: &str = r"[\u{0}-\u{10ffff}]";
/// A shorter run of characters is listed one by one.
const SHORTEST_CLASS: usize = 5;

/// Symbols between commas, in their order, with runs of characters as classes.
/// [`Symbol::EPSILON`] is `ε`.
pub fn symbol_list(alphabet: &Alphabet, symbols: &[Symbol]) -> String {
    if alphabet.has_ranges() {
        // A negated class would take in the long symbols too.
        let may_negate = alphabet.names().all(|name| only_char(name).is_some());
        return with_one_class(alphabet, symbols, |set| spell_set(set, may_negate));
    }

    let mut items = Vec::new();
    for run in symbols.chunk_by(|&one, &next| are_consecutive(alphabet, one, next)) {
        if run.len() >= SHORTEST_CLASS {
            let member = |&symbol: &Symbol| {
                character_of(alphabet, symbol).expect("only characters are consecutive")
            };
            let members: Vec<char> = run.iter().map(member).collect();
            items.push(format!("[{}]", ranges(&members)));
        } else {
            items.extend(run.iter().map(|&symbol| spell(alphabet, symbol)));
        }
    }
    items.join(", ")
}

/// The same for a table or a diagram, where ranges may have the names that their dialect gives
/// them.
pub fn shown_symbols(alphabet: &Alphabet, symbols: &[Symbol]) -> String {
    match alphabet.dialect() {
        Some(dialect) if alphabet.has_ranges() => {
            with_one_class(alphabet, symbols, |set| describe_set(set, dialect))
        }
        _ => symbol_list(alphabet, symbols),
    }
}

/// `{a, b}`
pub fn alphabet_set(alphabet: &Alphabet) -> String {
    let all: Vec<Symbol> = alphabet.symbols().collect();

    // The ranges of an alphabet always cover Unicode.
    let list = if alphabet.has_ranges() {
        with_one_class(alphabet, &all, |_| ALL_OF_UNICODE.into())
    } else {
        symbol_list(alphabet, &all)
    };
    format!("{{{list}}}")
}

/// One class for all the characters, and then each long symbol, and ε.
fn with_one_class(
    alphabet: &Alphabet,
    symbols: &[Symbol],
    spell_class: impl Fn(&CharSet) -> String,
) -> String {
    let (plain, has_epsilon) = split_epsilon(symbols);
    let (characters, long_symbols) = alphabet.characters(plain);

    let mut items = Vec::new();
    if !characters.is_empty() {
        items.push(spell_class(&characters));
    }
    for symbol in long_symbols {
        items.push(spell(alphabet, symbol));
    }
    if has_epsilon {
        items.push("ε".into());
    }
    items.join(", ")
}

/// A class, unless the set is one ASCII character.
fn spell_set(set: &CharSet, may_negate: bool) -> String {
    match set.only().and_then(char::from_u32) {
        Some(only) if only.is_ascii() => spell_symbol(&only.to_string()).into_owned(),
        _ => exact_class(set, may_negate),
    }
}

fn spell(alphabet: &Alphabet, symbol: Symbol) -> String {
    if symbol == Symbol::EPSILON {
        return "ε".into();
    }
    spell_symbol(alphabet.name(symbol)).into_owned()
}

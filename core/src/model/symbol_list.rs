//! Symbols as a message lists them.

use fa_automata::{Alphabet, Symbol};
use fa_base::spelling::only_char;
use fa_formats::fa_text::shown_symbols;

/// Only a generated alphabet has more, and hundreds of messages may list it.
const MOST_ITEMS: usize = 300;
/// Up to this many symbols are each given by name.
const MOST_WITHOUT_RANGES: usize = 8;

/// `a, b and c`, with every symbol. Among many, those that follow each other are given as `[d-z]`.
pub(crate) fn all_symbols(alphabet: &Alphabet, symbols: &[Symbol]) -> String {
    let code_point = |symbol: Symbol| only_char(alphabet.name(symbol)).map(u32::from);
    let follows = |&first: &Symbol, &next: &Symbol| {
        let is_next = code_point(first).is_some_and(|point| code_point(next) == Some(point + 1));
        is_next && symbols.len() > MOST_WITHOUT_RANGES
    };

    let mut items: Vec<String> = Vec::new();
    let mut left = symbols.len();
    for run in symbols.chunk_by(follows).take(MOST_ITEMS) {
        items.push(shown_symbols(alphabet, run));
        left -= run.len();
    }
    if left > 0 {
        items.push(format!("{left} more"));
    }

    match items.split_last() {
        None => String::new(),
        Some((only, [])) => only.clone(),
        Some((last, others)) => format!("{} and {last}", others.join(", ")),
    }
}

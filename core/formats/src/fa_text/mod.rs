//! Writes declarations as `.fa` text that reads back as the same language.

mod automaton;
mod lists;
mod regex;
mod rows;

pub use automaton::{automaton_declaration, automaton_in_parts, position_text, positions_line};
pub use lists::{alphabet_set, shown_symbols, symbol_list};
pub use regex::{pattern_declaration, regex_declaration};

use fa_automata::Alphabet;
use fa_base::Notation;

/// What is in force where the text will stand.
#[derive(Clone, Copy, Default)]
pub struct Place<'a> {
    pub alphabet: Option<&'a Alphabet>,
    pub notation: Option<Notation>,
    /// The alphabet may be left to follow from the symbols that are used.
    pub may_infer: bool,
}

impl Place<'_> {
    /// Whether its alphabet has just these symbols, in any order.
    fn supplies(self, alphabet: &Alphabet) -> bool {
        self.alphabet.is_some_and(|outer| {
            outer.has_ranges() == alphabet.has_ranges()
                && outer.len() == alphabet.len()
                && outer.includes(alphabet)
        })
    }

    /// Whether a declaration that uses every symbol can go without an alphabet here.
    fn infers_alphabet(self) -> bool {
        self.may_infer && self.alphabet.is_none()
    }
}

//! Prints regexes and words so that they read back as themselves, whatever the symbols are.

mod class;
mod dialect;
mod printer;
mod words;

pub use class::{exact_class, ranges};
pub use words::Spelt;

use super::Regex;
use crate::Alphabet;
use dialect::in_dialect;
use fa_base::spelling::{characters, is_name, only_char, special, special_text};
use fa_base::{Notation, fenced_pattern};
use printer::{Binding, printed};

/// How the text will be read where it is put.
#[derive(Clone, Copy)]
pub struct Style<'a> {
    alphabet: &'a Alphabet,
    /// Whether the alphabet is declared there, so that `Σ` and bare long symbols can be used.
    is_declared: bool,
    notation: Option<Notation>,
    /// Whether symbols side by side could be read as another symbol.
    needs_gaps: bool,
    /// Whether the space is a symbol, and so cannot be the gap.
    has_space: bool,
    /// Whether a symbol starts with a digit, and so could be read as more of a count before it.
    has_digits: bool,
}

impl<'a> Style<'a> {
    pub fn new(alphabet: &'a Alphabet, is_declared: bool, notation: Option<Notation>) -> Style<'a> {
        let needs_gap = |name: &str| match only_char(name) {
            Some(character) => special(character).is_some(),
            None => true,
        };
        let starts_with_digit = |name: &str| name.starts_with(|first: char| first.is_ascii_digit());

        Style {
            alphabet,
            is_declared,
            notation,
            needs_gaps: alphabet.names().any(needs_gap),
            has_space: alphabet.find(" ").is_some(),
            has_digits: alphabet.names().any(starts_with_digit),
        }
    }

    /// For a reader who is told the alphabet.
    pub fn declared(alphabet: &'a Alphabet, notation: Option<Notation>) -> Style<'a> {
        Style::new(alphabet, true, notation)
    }

    /// The regex without its slashes.
    pub fn regex(&self, regex: &Regex) -> String {
        match in_dialect(regex, self.alphabet) {
            Some((_, pattern)) => pattern,
            None => printed(regex, self, Binding::Union),
        }
    }

    /// The regex between slashes, or after its dialect if the alphabet has ranges.
    pub fn delimited(&self, regex: &Regex) -> String {
        match in_dialect(regex, self.alphabet) {
            Some((dialect, pattern)) => format!("{}{}", dialect.name(), fenced_pattern(&pattern)),
            None => format!("/{}/", printed(regex, self, Binding::Union)),
        }
    }

    /// The regex without its slashes, and in parentheses unless it is a single symbol or sign.
    pub fn operand(&self, regex: &Regex) -> String {
        match in_dialect(regex, self.alphabet) {
            Some((_, pattern)) => format!("({pattern})"),
            None => printed(regex, self, Binding::Atom),
        }
    }

    /// Whether symbols side by side have a space between them.
    fn is_spaced(&self) -> bool {
        self.needs_gaps && !self.has_space
    }

    fn is_programming(&self) -> bool {
        self.notation == Some(Notation::Programming)
    }

    fn is_textbook(&self) -> bool {
        self.notation == Some(Notation::Textbook)
    }
}

/// Whether a symbol's name reads back as itself with no quotes.
fn is_bare(name: &str) -> bool {
    // Its first character must not join the letter before it, as an accent would.
    let starts_afresh = characters(&format!("a{name}")).count() > characters(name).count();

    is_name(name) && !name.ends_with('\'') && special_text(name).is_none() && starts_afresh
}

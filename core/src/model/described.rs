//! The terms that have parts over alphabets of their own: descriptions, and images under maps.

use super::Term;
use fa_automata::{Alphabet, Symbol, Word};
use fa_base::Span;
use fa_logic::formula::Description;
use std::sync::Arc;

/// `{ … | … }`
#[derive(Clone, Debug)]
pub struct Described {
    pub formula: Description,
    /// The names of its letters. The first `formula.width` are the statement's own symbols.
    pub letters: Arc<Alphabet>,
    /// The languages after `in`.
    pub operands: Vec<Term>,
    /// For each of those, what a statement's alphabet is to its term. All its symbols are among the letters.
    pub operand_alphabets: Vec<Arc<Alphabet>>,
    pub texts: Texts,
}

impl Described {
    /// A word over another alphabet, in its own letters. `None` if its statement lacks one of the symbols.
    pub(crate) fn own_word(&self, word: &[Symbol], alphabet: &Alphabet) -> Option<Word> {
        let own = |&symbol: &Symbol| {
            self.letters
                .find(alphabet.name(symbol))
                .filter(|own| own.index() < self.formula.width)
        };
        word.iter().map(own).collect()
    }
}

/// A description's parts as they are written, each on one line and fit for a message.
#[derive(Clone, Debug)]
pub struct Texts {
    /// Of the whole, in its own file.
    pub span: Span,
    pub variables: Vec<String>,
    pub patterns: Vec<String>,
    pub operands: Vec<String>,
    /// By the label of a test: each of its numbers and patterns, in the order of the fields of its `Test`.
    pub tests: Vec<Vec<String>>,
}

/// A homomorphism.
#[derive(Clone, Debug, Hash)]
pub struct Map {
    pub source: Arc<Alphabet>,
    pub target: Arc<Alphabet>,
    /// For each symbol of the source, a word over the target.
    pub images: Vec<Word>,
}

/// `h(A)` or `preimage(h, A)`. The symbols of the result are all in the statement's alphabet.
#[derive(Clone, Debug)]
pub struct Mapped {
    pub map: Arc<Map>,
    pub direction: Direction,
    pub operand: Term,
    /// What a statement's alphabet is to its term. It starts with the map's source for an image, and with its target
    /// for a preimage.
    pub operand_alphabet: Arc<Alphabet>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    Image,
    Preimage,
}

//! What can be asked about a statement's alphabet, at one point of its lowering.

use super::code_points::equivalent_symbol;
use super::parts::letters;
use fa_automata::{Alphabet, Symbol};
use fa_base::spelling::special_text;

/// A view of a statement's alphabet so far.
///
/// A symbol gets there in one of three ways. It is *declared* by an `alphabet` line or an `over`,
/// *inherited* from a language that the statement names, or just *spelt* in the statement. The
/// first two kinds are *known*, and only they decide how a run such as `abc` is split.
#[derive(Clone, Copy)]
pub(crate) struct Symbols<'a> {
    /// The statement's own symbols, and then any others of the languages that it names.
    pub(super) alphabet: &'a Alphabet,
    /// How many of them are its own.
    pub(super) width: usize,
    /// How many of them are known. These come first.
    pub(super) known: usize,
    /// The alphabet is declared, here or in all the languages named, so spelling adds no symbol.
    pub(super) is_declared: bool,
    /// An earlier error hides the alphabet, so nothing is blamed on it.
    pub(super) is_uncertain: bool,
    /// The space is a symbol.
    pub(super) has_space: bool,
}

impl<'a> Symbols<'a> {
    /// Whether a symbol that the alphabet lacks is an error.
    pub(super) fn is_closed(self) -> bool {
        self.is_declared && !self.is_uncertain
    }

    /// Whether the statement has the symbol so far, be it declared, inherited or spelt.
    pub(super) fn has(self, name: &str) -> bool {
        self.alphabet.find(name).is_some()
    }

    /// Whether the symbol is declared or inherited.
    pub(super) fn is_known(self, name: &str) -> bool {
        let symbol = self.alphabet.find(name);
        symbol.is_some_and(|symbol| symbol.index() < self.known)
            || equivalent_symbol(self, name).is_some()
    }

    /// Whether each letter of the run is a known symbol.
    pub(super) fn knows_letters_of(self, run: &str) -> bool {
        letters(run).all(|letter| self.is_known(letter))
    }

    /// Whether the run is a known symbol, or is made of some.
    pub(super) fn can_spell(self, run: &str) -> bool {
        self.is_known(run) || self.knows_letters_of(run)
    }

    /// Whether a letter is neither a known symbol nor a sign such as `ε`.
    pub(super) fn is_unknown_letter(self, letter: &str) -> bool {
        special_text(letter).is_none() && !self.is_known(letter)
    }

    #[inline]
    pub(super) fn find_own(self, name: &str) -> Option<Symbol> {
        let symbol = self.alphabet.find(name)?;
        (symbol.index() < self.width).then_some(symbol)
    }

    pub(super) fn own_names(self) -> impl Iterator<Item = &'a str> {
        self.alphabet.names().take(self.width)
    }
}

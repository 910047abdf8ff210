//! Looks over a word for what was not meant letter for letter.

use super::letters::{epsilon_doubt, may_mean_epsilon};
use super::sign_words::SignWord;
use super::{
    AddingSymbol, FEW_SYMBOLS, columns, commas, digits, is_exercise_symbol, powers, signed_symbols,
};
use crate::lower::symbols::Symbols;
use crate::model::Diagnostic;
use fa_automata::Alphabet;
use fa_base::spelling::{nearest, only_char};
use fa_base::{Notation, Span};
use fa_syntax::internal::{Expr, Piece};

/// A word in double quotes, where it stands.
#[derive(Clone, Copy)]
pub(crate) struct WordText<'a> {
    pub(crate) source: &'a str,
    /// With its quotes.
    pub(crate) span: Span,
    pub(crate) pieces: &'a [Piece],
    pub(crate) place: WordPlace<'a>,
    pub(crate) statement: Span,
    pub(crate) notation: Option<Notation>,
}

/// What a word is part of, which says how a regex could take its place.
#[derive(Clone, Copy)]
pub(crate) enum WordPlace<'a> {
    /// It is a language, as a regex would be.
    Operand,
    /// The only word of the claim at `span`.
    Claim {
        span: Span,
        language: &'a Expr,
        accepts: bool,
    },
    /// It is one of a list of words, which can hold no regex.
    List,
}

impl WordText<'_> {
    /// Its pieces that are neither quoted nor spaces.
    pub(super) fn runs(self) -> impl Iterator<Item = Span> {
        self.pieces.iter().filter_map(|piece| match piece {
            Piece::Run(span) => Some(*span),
            Piece::Symbol(..) | Piece::Space(_) => None,
        })
    }

    /// The run that is all of it, if there is one.
    pub(super) fn only_run(self) -> Option<Span> {
        match self.pieces {
            [Piece::Run(span)] => Some(*span),
            _ => None,
        }
    }
}

/// The slip that accounts for the whole word, and so for any errors in it. This is asked before the
/// word is lowered.
pub(crate) fn misread(
    word: WordText,
    symbols: Symbols,
    adding_symbol: AddingSymbol,
) -> Option<Diagnostic> {
    powers::in_word(word, symbols)
        .or_else(|| columns::in_word(word, symbols))
        .or_else(|| commas::in_word(word, symbols))
        .or_else(|| digits::in_word(word, symbols))
        .or_else(|| signed_symbols::in_word(word, symbols, adding_symbol))
        .or_else(|| spelt_epsilon(word, symbols))
}

/// `"e"` or `"eps"`, where nothing else has those letters.
fn spelt_epsilon(word: WordText, symbols: Symbols) -> Option<Diagnostic> {
    let span = word.only_run()?;
    let text = &word.source[span.range()];
    let is_name_of_epsilon = SignWord::of(text).and_then(SignWord::as_label) == Some("ε");
    if !(may_mean_epsilon(text) || is_name_of_epsilon) || symbols.has(text) {
        return None;
    }

    let alphabet = symbols.alphabet;
    let is_one_letter = only_char(text).is_some();
    let stands_out = if symbols.is_declared {
        // A lone letter outside a declared alphabet has its own error, which also offers to add it.
        !is_one_letter && !symbols.knows_letters_of(text)
    } else {
        let is_apart = is_name_of_epsilon && has_a_few_other_letters(alphabet, text);
        !alphabet.is_empty() && (is_apart || alphabet.names().all(is_exercise_symbol))
    };
    let is_near_symbol = is_name_of_epsilon && nearest(text, alphabet.names()).is_some();
    if !stands_out || is_near_symbol {
        return None;
    }

    let mut slip = epsilon_doubt(text, &[span]);
    if !is_one_letter {
        slip.message = format!(
            "in a word, `{text}` is read letter by letter: the empty word is `ε` or `\"\"`"
        );
        // Quotes would make one symbol of what is now several, so only the fix to `ε` stays.
        slip.fixes.truncate(1);
    }
    Some(slip)
}

/// Whether the alphabet is just a few letters, none of which is in `text`.
fn has_a_few_other_letters(alphabet: &Alphabet, text: &str) -> bool {
    let is_other_letter = |name: &str| only_char(name).is_some() && !text.contains(name);
    alphabet.len() <= FEW_SYMBOLS && alphabet.names().all(is_other_letter)
}

//! Looks over a word for what was not meant letter for letter.

use super::super::scope::Scope;
use super::letters::{epsilon_doubt, may_mean_epsilon};
use super::sign_words::SignWord;
use super::{FEW_SYMBOLS, is_exercise_symbol};
use crate::model::Diagnostic;
use fa_automata::Word;
use fa_base::Span;
use fa_base::spelling::{characters, nearest, only_char};
use fa_syntax::internal::*;

/// What a word is part of, which says how a regex could take its place.
#[derive(Clone, Copy)]
pub(in crate::lower) enum WordPlace<'t> {
    Operand,
    /// The only word of the claim at `span`.
    Claim {
        span: Span,
        language: &'t Expr,
        accepts: bool,
    },
    List,
}

impl Scope<'_, '_> {
    /// Lowers the word at `span`.
    pub(in crate::lower) fn watched_word(
        &mut self,
        span: Span,
        pieces: &[Piece],
        place: WordPlace,
    ) -> Word {
        if self.is_uncertain {
            return self.word(pieces);
        }
        let slip = self
            .power_in_word(span, pieces, place)
            .or_else(|| self.columns_in_word(pieces));
        let slip = slip
            .or_else(|| self.commas_in_word(span, pieces, place))
            .or_else(|| self.digits_in_word(pieces));
        let slip = slip.or_else(|| self.signed_symbols_in_word(pieces));
        if let Some(slip) = slip.or_else(|| self.epsilon_as_word(pieces)) {
            return self.lower_as_slip(slip, |scope| scope.word(pieces));
        }
        let word = self.word(pieces);
        self.doubt_spaces_in_word(pieces);
        word
    }

    /// `"e"` or `"eps"`, where nothing else has those letters.
    fn epsilon_as_word(&self, pieces: &[Piece]) -> Option<Diagnostic> {
        let &[Piece::Run(span)] = pieces else {
            return None;
        };
        let text = &self.context.source[span.range()];
        let is_name_of_epsilon = SignWord::of(text).and_then(SignWord::as_label) == Some("ε");
        if !(may_mean_epsilon(text) || is_name_of_epsilon) || self.has_symbol(text) {
            return None;
        }
        let is_foreign = if self.is_declared() {
            characters(text).any(|(_, letter)| !self.is_known(letter))
        } else {
            let is_apart = is_name_of_epsilon
                && self.alphabet.len() <= FEW_SYMBOLS
                && self
                    .alphabet
                    .names()
                    .all(|name| only_char(name).is_some() && !text.contains(name));
            !self.alphabet.is_empty() && (is_apart || self.alphabet.names().all(is_exercise_symbol))
        };
        // A lone letter outside a declared alphabet has its own error, which also offers to add it.
        let is_near_symbol = is_name_of_epsilon && nearest(text, self.alphabet.names()).is_some();
        if !is_foreign || is_near_symbol || (self.is_declared() && only_char(text).is_some()) {
            return None;
        }
        let mut doubt = epsilon_doubt(text, &[span]);
        if only_char(text).is_none() {
            doubt.message = format!(
                "in a word, `{text}` is read letter by letter: the empty word is `ε` or `\"\"`"
            );
            doubt.fixes.truncate(1);
        }
        Some(doubt)
    }
}

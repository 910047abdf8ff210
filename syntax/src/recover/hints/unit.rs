//! The view of a refused statement or line that all hints work on.

use crate::layout::is_word;
use crate::lexer::{Kind, Token};
use crate::literals::inside;
use crate::tree::Problem;
use fa_base::Span;

/// The tokens of one statement or line. Its methods take indices of tokens, and a pair `first`,
/// `last` includes both.
#[derive(Clone, Copy)]
pub(crate) struct Unit<'a> {
    pub(crate) source: &'a str,
    pub(crate) tokens: &'a [Token],
}

impl<'a> Unit<'a> {
    /// Past the end it is [`Kind::Newline`], so a hint can look ahead freely.
    pub(crate) fn kind(self, index: usize) -> Kind {
        let token = self.tokens.get(index);
        token.map_or(Kind::Newline, |token| token.kind)
    }

    /// Past the end it is empty.
    pub(crate) fn text(self, index: usize) -> &'a str {
        let token = self.tokens.get(index);
        token.map_or("", |token| &self.source[token.span.range()])
    }

    pub(crate) fn span(self, first: usize, last: usize) -> Span {
        self.tokens[first].span.to(self.tokens[last].span)
    }

    /// What lies after the token `left` and before the token `right`.
    pub(crate) fn gap(self, left: usize, right: usize) -> Span {
        Span::new(
            self.tokens[left].span.end(),
            self.tokens[right].span.start(),
        )
    }

    /// The text of [`Unit::span`].
    pub(crate) fn between(self, first: usize, last: usize) -> &'a str {
        &self.source[self.span(first, last).range()]
    }

    /// The same without the quotes or brackets at its ends.
    pub(crate) fn inside(self, first: usize, last: usize) -> &'a str {
        &self.source[inside(self.source, self.span(first, last)).range()]
    }

    pub(crate) fn last(self) -> usize {
        self.tokens.len() - 1
    }

    /// The index of the first token of this kind.
    pub(crate) fn find(self, kind: Kind) -> Option<usize> {
        self.tokens.iter().position(|token| token.kind == kind)
    }

    /// Whether the token is a name that is spelt as one of `words`, in any letter case.
    pub(crate) fn is_any(self, index: usize, words: &[&str]) -> bool {
        let Some(&token) = self.tokens.get(index) else {
            return false;
        };
        words.iter().any(|word| is_word(self.source, token, word))
    }

    /// A problem at a token. Past the end, that is the last one.
    pub(crate) fn problem(self, index: usize, message: impl Into<String>) -> Problem {
        Problem::syntax(self.tokens[index.min(self.last())].span, message)
    }
}

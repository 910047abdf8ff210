//! Looks over a regex for slips that show only once its alphabet is known.

use super::super::scope::Scope;
use crate::model::{Code, Diagnostic, Term};
use fa_base::spelling::{quote, visible};
use fa_base::{Fix, Span};
use fa_syntax::internal::*;

impl<'a> Scope<'_, 'a> {
    /// Runs `lower`, which gives the term of the regex at `span`.
    pub(in crate::lower) fn watch_regex(
        &mut self,
        span: Span,
        lower: impl FnOnce(&mut Self) -> Term,
    ) -> Term {
        let regex = RegexText {
            source: self.context.source,
            span,
            statement: self.statement,
            notation: self.notation,
        };
        self.regex = Some(regex);
        let set_builder = set_builder_problem(regex, &|name| self.is_known(name));
        let slip = set_builder.map(|problem| super::suspicion(problem.span, problem.message));
        let term = match slip
            .or_else(|| self.operator_word(regex))
            .or_else(|| self.signed_symbols_in_regex(regex))
        {
            Some(slip) => self.lower_as_slip(slip, lower),
            None => {
                let term = lower(self);
                if !self.is_uncertain && !self.has_fault() {
                    self.doubt_letters_in_regex(regex);
                    self.doubt_digits_in_regex(regex);
                    self.doubt_dash(regex);
                    self.doubt_spaces_in_regex(regex);
                }
                term
            }
        };
        self.regex = None;
        term
    }

    /// The error for an anchor, or an operator that regexes lack, if that is what stands at `span`.
    pub(in crate::lower) fn foreign_operator(&self, span: Span) -> Option<Diagnostic> {
        let regex = self.regex?;
        let is_symbol = |name: &str| self.is_declared() && self.is_known(name);
        let is_language =
            |name: &str| self.context.file.bindings.contains_key(name) && !self.is_known(name);
        let problem = anchor_problem(regex, span, &is_symbol)
            .filter(|problem| problem.span == span)
            .or_else(|| {
                operator_problem(
                    regex,
                    span,
                    Meanings {
                        is_symbol: &is_symbol,
                        is_language: &is_language,
                    },
                )
            })?;
        Some(problem.into())
    }

    /// The fix for a `-` or an escape at `span` that the alphabet lacks: a class for `0-9`, or else a difference.
    pub(in crate::lower) fn dash_fix(&self, span: Span) -> Option<Fix> {
        let source = self.regex?.source;
        if !matches!(&source[span.range()], "-" | "−" | "\\ " | "\\{" | "\\(") {
            return None;
        }
        let (low, high) = (
            source[..span.start()].chars().next_back()?,
            source[span.end()..].chars().next()?,
        );
        let are_alike = [
            char::is_ascii_digit,
            char::is_ascii_lowercase,
            char::is_ascii_uppercase,
        ]
        .iter()
        .any(|is_of_kind| is_of_kind(&low) && is_of_kind(&high));
        if are_alike && low < high && &source[span.range()] == "-" {
            let class = format!("[{low}-{high}]");
            return Some(Fix::replace(
                format!("Write `{class}`"),
                Span::new(span.start() - 1, span.end() + 1),
                class,
            ));
        }
        self.foreign_operator(span)?.fixes.into_iter().next()
    }

    /// The error for a character that is neither an operator nor a declared symbol.
    pub(in crate::lower) fn stray_error(&self, span: Span, text: &str) -> Diagnostic {
        if let Some(mut diagnostic) = self.foreign_operator(span) {
            if diagnostic.fixes.len() == 1 && diagnostic.span == span {
                diagnostic = diagnostic.write(quote(text));
            }
            return diagnostic;
        }
        let advice = match text {
            "&" | "∩" => "intersect outside the slashes: `/r/ & /s/`",
            "~" | "!" | "¬" => "complement outside the slashes: `~/r/`",
            "-" => "subtract outside the slashes: `/r/ - /s/`",
            "^" | "$" => "a regex always matches the whole word, so it needs no anchors",
            "," => "union is `|`",
            "\"" => "a word needs no quotes here",
            "<" | ">" => "a declared language is written `<Name>`",
            "ⁿ" | "ᵐ" | "ⁱ" | "ᵏ" | "ʲ" => "an exponent is a number, `*` or `+`",
            "ᴿ" => "reverse outside the slashes: `reverse(/r/)`",
            "∈" | "∊" | "€" => "the empty word is `ε`",
            _ => "it is no operator",
        };
        let message = format!(
            "`{}` cannot stand in a regex: {advice}; the symbol is `{}`",
            visible(text),
            quote(text)
        );
        let diagnostic = Diagnostic::new(Code::Syntax, span, message);
        let diagnostic = match text {
            "∈" | "∊" | "€" => diagnostic.write("ε"),
            "," => diagnostic.with_fixes(self.commas_as_union()),
            _ => diagnostic,
        };
        diagnostic.write(quote(text))
    }
}

//! Letters typed for the digits that they look like: `O` for 0, and `l` for 1.

use super::super::scope::Scope;
use super::suspicion;
use crate::model::Diagnostic;
use fa_base::spelling::{characters, is_name_char};
use fa_base::{Edit, Fix, Span};
use fa_syntax::internal::*;

pub(super) fn is_bit(name: &str) -> bool {
    matches!(name, "0" | "1")
}

pub(super) fn digit_like(letter: &str) -> Option<&'static str> {
    match letter {
        "O" | "o" => Some("0"),
        "l" | "I" => Some("1"),
        _ => None,
    }
}

impl Scope<'_, '_> {
    /// The fix for such a letter outside the alphabet, and for the others in its regex or its run.
    pub(in crate::lower) fn digit_fix(&self, name: &str, span: Span) -> Option<Fix> {
        let source = self.context.source;
        let digit = digit_like(name)
            .filter(|digit| self.is_known(digit) && source[span.range()] == *name)?;
        let letters: Vec<Span> = match self.regex {
            Some(regex) => marks(regex).iter().map(|mark| mark.span).collect(),
            None => {
                let rest = &source[span.start()..];
                let run = &rest[..rest.len() - rest.trim_start_matches(is_name_char).len()];
                characters(run)
                    .map(|(at, letter)| {
                        Span::new(span.start() + at, span.start() + at + letter.len())
                    })
                    .collect()
            }
        };
        let edit = |letter: Span| {
            let text = &source[letter.range()];
            let digit =
                digit_like(text).filter(|digit| self.is_known(digit) && !self.is_known(text))?;
            Some(Edit::new(letter, digit))
        };
        Some(Fix::new(
            format!("Write `{digit}`"),
            letters.into_iter().filter_map(edit).collect(),
        ))
    }

    /// With no alphabet declared, such letters stand out only among 0 and 1.
    pub(super) fn doubt_digits_in_regex(&mut self, regex: RegexText) {
        if self.is_declared() || !regex.source[regex.span.range()].contains(['O', 'o', 'l', 'I']) {
            return;
        }
        let mut symbols = marks(regex);
        symbols.retain(|mark| super::is_symbol_mark(mark.text));
        if symbols.iter().any(|mark| is_bit(mark.text))
            && let Some(doubt) = self.among_bits(&symbols)
        {
            self.context.file.sink.push(doubt);
        }
    }

    /// The same for a word, in a statement that has only 0 and 1 so far.
    pub(super) fn digits_in_word(&self, pieces: &[Piece]) -> Option<Diagnostic> {
        let &[Piece::Run(run)] = pieces else {
            return None;
        };
        let text = &self.context.source[run.range()];
        let is_binary = !self.alphabet.is_empty() && self.alphabet.names().all(is_bit);
        if self.is_declared() || !is_binary || !text.contains(['O', 'o', 'l', 'I']) {
            return None;
        }
        let mark = |(at, text): (usize, _)| Mark {
            text,
            span: Span::new(run.start() + at, run.start() + at + str::len(text)),
        };
        self.among_bits(&characters(text).map(mark).collect::<Vec<_>>())
    }

    /// The warning, if all the symbols but 0 and 1 are such letters.
    fn among_bits(&self, symbols: &[Mark]) -> Option<Diagnostic> {
        let letters: Vec<&Mark> = symbols.iter().filter(|mark| !is_bit(mark.text)).collect();
        let edit = |mark: &&Mark| Some(Edit::new(mark.span, digit_like(mark.text)?));
        let edits: Vec<Edit> = letters.iter().map(edit).collect::<Option<_>>()?;
        let first = letters.first().filter(|first| !self.is_known(first.text))?;
        let (letter, digit) = (first.text, digit_like(first.text)?);
        let message = format!(
            "`{letter}` is not read as the digit, which is `{digit}`: the symbol is `'{letter}'`"
        );
        Some(
            suspicion(first.span, message)
                .with_fixes([Fix::new(format!("Write `{digit}`"), edits)]),
        )
    }
}

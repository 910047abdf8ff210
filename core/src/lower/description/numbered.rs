//! `x1` and `y1`, meant as variables, where `1` is a symbol: they are read as `x` and `y`, each
//! with that symbol.

use super::{Lowering, Origin, leading_digits};
use crate::model::{Code, Diagnostic};
use fa_base::spelling::{excerpt, only_char};
use fa_base::{Edit, Fix, Span};
use fa_logic::formula::Sort;

/// A variable's letter, and the digits right after it.
struct Numbered<'a> {
    span: Span,
    letter: &'a str,
    digits: &'a str,
}

impl Numbered<'_> {
    fn with_subscript(&self) -> String {
        let lowered = |digit: char| char::from_u32('₀' as u32 + digit.to_digit(10)?);
        let subscript: String = self.digits.chars().filter_map(lowered).collect();
        format!("{}{subscript}", self.letter)
    }

    fn with_underscore(&self) -> String {
        match self.digits.len() {
            1 => format!("{}_{}", self.letter, self.digits),
            _ => format!("{}_{{{}}}", self.letter, self.digits),
        }
    }
}

impl<'a> Lowering<'_, '_, 'a> {
    /// Warns if the letter of a word variable never occurs without a digit after it.
    pub(super) fn doubt_numbered_variables(&mut self) {
        // In `0^n1` the digit is plainly a symbol.
        let places = self.numbered_uses(|variable| self.sorts[variable] == Sort::Word);
        let Some(first) = places.first() else { return };

        let letter = first.letter;
        let digits = excerpt(first.digits);
        let message = format!(
            "`{letter}{digits}` is read as the variable `{letter}` and then the word `{digits}`"
        );
        let note = format!("if that is meant, write `{letter} {digits}`");
        let mut doubt = Diagnostic::new(Code::SuspiciousSymbol, first.span, message);
        doubt.fixes.extend(subscripts(&places));
        doubt.notes.push(note);
        self.scope.context.file.sink.push(doubt);
    }

    /// Where such a digit is no symbol it has been refused, and these are that error's first fixes.
    pub(super) fn offer_subscripts(&mut self) {
        let places = self.numbered_uses(|_| true);
        let is_digit = |span: Span| {
            places
                .iter()
                .any(|place| place.span.start() < span.start() && span.end() <= place.span.end())
        };

        if let Some(error) = self.scope.context.file.sink.kept.last_mut()
            && error.code == Code::UnknownSymbol
            && is_digit(error.span)
        {
            error.fixes.splice(0..0, subscripts(&places));
        }
    }

    /// The uses of the letters that always have a digit after them. Only a pattern's variables
    /// count, since a quantifier names its variable bare.
    fn numbered_uses(&self, is_candidate: impl Fn(usize) -> bool) -> Vec<Numbered<'a>> {
        let source = self.source;
        let numbered = |span: Span| {
            let digits = leading_digits(&source[span.end()..]);
            let whole = Span::new(span.start(), span.end() + digits.len());
            Numbered {
                span: whole,
                letter: &source[span.range()],
                digits,
            }
        };

        let mut is_suspect: Vec<bool> = Vec::new();
        for (index, variable) in self.variables.iter().enumerate() {
            let is_plain_letter = only_char(&variable.name).is_some();
            let is_in_pattern = variable.origin == Origin::Pattern;
            is_suspect.push(is_plain_letter && is_in_pattern && is_candidate(index));
        }

        // One use without a digit clears the letter.
        for &(span, variable) in &self.uses {
            is_suspect[variable.0] &= !numbered(span).digits.is_empty();
        }

        let suspect_uses = self
            .uses
            .iter()
            .filter(|(_, variable)| is_suspect[variable.0]);
        suspect_uses.map(|&(span, _)| numbered(span)).collect()
    }
}

/// The two ways to write the digits as subscripts. There is at least one place.
fn subscripts(places: &[Numbered]) -> [Fix; 2] {
    let others = if places.len() > 1 {
        ", and the others like it"
    } else {
        ""
    };
    [Numbered::with_subscript, Numbered::with_underscore].map(|spell| {
        let edits = places
            .iter()
            .map(|place| Edit::new(place.span, spell(place)))
            .collect();
        let example = excerpt(&spell(&places[0]));
        Fix::new(format!("Write `{example}`{others}"), edits)
    })
}

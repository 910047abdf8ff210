//! Commas that are read as symbols: several words in one pair of quotes, and a list in a regex's parentheses.

use super::super::scope::Scope;
use super::letters::write_all;
use super::words::WordPlace;
use super::{FEW_SYMBOLS, is_exercise_symbol, suspicion};
use crate::model::Diagnostic;
use fa_base::spelling::{Special, characters, excerpt, only_char, plain, special_text};
use fa_base::{Fix, Notation, Span};
use fa_syntax::internal::*;

/// The statement is searched for each such word.
const LONGEST_STATEMENT: usize = 10_000;

impl Scope<'_, '_> {
    /// `"a, aa"`, where the comma is no symbol and all else is.
    pub(super) fn commas_in_word(
        &self,
        word: Span,
        pieces: &[Piece],
        place: WordPlace,
    ) -> Option<Diagnostic> {
        let source = self.context.source;
        let written = &source[word.range()];
        let comma = word.start() + written.find(',')?;
        let statement = &source[self.statement.range()];
        if statement.len() > LONGEST_STATEMENT
            || pieces
                .iter()
                .any(|piece| matches!(piece, Piece::Symbol(..)))
        {
            return None;
        }
        let parts: Vec<&str> = written
            .trim_matches(|c| plain(c) == '"')
            .split(',')
            .map(str::trim)
            .collect();
        // `"1,000"` is a fair test of a language of numbers.
        let could_be_meant = !self.is_declared()
            && (self.alphabet.len() > FEW_SYMBOLS
                || statement.contains("','")
                || statement.contains("\\,"));
        let is_symbol = |name: &str| {
            self.has_symbol(name)
                || special_text(name) == Some(Special::Epsilon)
                || (!self.is_declared() && is_exercise_symbol(name))
        };
        let is_spelt =
            |run: &str| is_symbol(run) || characters(run).all(|(_, letter)| is_symbol(letter));
        let is_word = |part: &&str| !part.is_empty() && part.split_whitespace().all(is_spelt);
        if self.has_symbol(",") || could_be_meant || !parts.iter().all(is_word) {
            return None;
        }
        let words = parts
            .iter()
            .map(|part| format!("\"{part}\""))
            .collect::<Vec<_>>()
            .join(", ");
        let words = if matches!(place, WordPlace::Operand) {
            format!("{{{words}}}")
        } else {
            words
        };
        let has_long_symbol = parts
            .iter()
            .any(|part| only_char(part).is_none() && self.has_symbol(part));
        let one_word = format!("\"{}\"", parts.join(if has_long_symbol { " " } else { "" }));
        let mut readings = [words, one_word];
        // `"a,b,a"` spells out one word.
        let repeats = (1..parts.len()).any(|index| parts[..index].contains(&parts[index]));
        if parts.iter().all(|part| is_symbol(part)) && (has_long_symbol || repeats) {
            readings.reverse();
        }
        let mut fixes = Vec::from(
            readings.map(|text| Fix::replace(format!("Write `{}`", excerpt(&text)), word, text)),
        );
        if !self.is_declared() {
            fixes.push(Fix::replace(
                "Quote it as a symbol",
                word,
                written.replace(',', "','"),
            ));
        }
        let message = "a `,` in a word is read as a symbol: it separates neither words nor symbols";
        Some(suspicion(Span::new(comma, comma + 1), message).with_fixes(fixes))
    }

    /// The fix for `/(a,b)*/`, if each comma outside braces stands between two operands.
    pub(super) fn commas_as_union(&self) -> Option<Fix> {
        let regex = self.regex?;
        let marks = marks(regex);
        let (mut open, mut commas) = (Vec::new(), Vec::new());
        for (index, mark) in marks.iter().enumerate() {
            match mark.text {
                "(" | "{" => open.push(mark.text),
                ")" | "}" => drop(open.pop()),
                "," if open.last() != Some(&"{") => {
                    let (before, after) = (marks[..index].last()?, marks.get(index + 1)?);
                    let is_between = !matches!(before.text, "(" | "|" | ",")
                        && !matches!(after.text, ")" | "|" | "*" | "+" | "?");
                    // Outside parentheses, a program's pattern such as `[0-9]+,[0-9]+` means the symbol.
                    let is_pattern = regex.notation == Some(Notation::Programming)
                        || after.text.starts_with('[');
                    if !is_between || (open.is_empty() && is_pattern) {
                        return None;
                    }
                    commas.push(mark.span);
                }
                _ => {}
            }
        }
        Some(write_all("|", &commas))
    }
}

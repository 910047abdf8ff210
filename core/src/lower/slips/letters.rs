//! Letters typed for a sign that the keyboard lacks: `e` for ε, and `U` for ∪.

use super::super::scope::Scope;
use super::sign_words::SignWord;
use super::{is_exercise_symbol, is_symbol_mark, suspicion};
use crate::model::Diagnostic;
use fa_base::spelling::{is_epsilon_word, is_name_char, is_space, quote};
use fa_base::{Edit, Fix, Span};
use fa_syntax::internal::*;

const UNION_LETTERS: [&str; 4] = ["U", "u", "v", "V"];

pub(super) fn may_mean_epsilon(name: &str) -> bool {
    matches!(name, "e" | "E" | "Ɛ" | "є" | "Є" | "Ε" | "ℇ") || is_epsilon_word(name)
}

pub(super) fn write_all(sign: &str, spans: &[Span]) -> Fix {
    Fix::new(
        format!("Write `{sign}`"),
        spans.iter().map(|&span| Edit::new(span, sign)).collect(),
    )
}

pub(super) fn epsilon_doubt(name: &str, spans: &[Span]) -> Diagnostic {
    suspicion(
        spans[0],
        format!("`{name}` is not read as the empty word, which is `ε`: the symbol is `'{name}'`"),
    )
    .with_fixes([write_all("ε", spans), write_all(&quote(name), spans)])
}

fn is_boundary(mark: Option<&Mark>, brackets: [&str; 2]) -> bool {
    mark.is_none_or(|mark| mark.may_be_union() || mark.text == "," || brackets.contains(&mark.text))
}

/// Whether the mark at `index` is a whole alternative, as in `(a|e)` and `(a U e)`.
fn stands_alone(marks: &[Mark], index: usize) -> bool {
    let (before, after) = (marks[..index].last(), marks.get(index + 1));
    let is_cup = |mark: Option<&Mark>| mark.is_some_and(|mark| mark.text == "U");
    (is_boundary(before, ["(", "{"]) || is_cup(before))
        && (is_boundary(after, [")", "}"]) || is_cup(after))
}

fn is_between_operands(marks: &[Mark], index: usize) -> bool {
    let (before, after) = (marks[..index].last(), marks.get(index + 1));
    let follows_plus = before.is_some_and(|mark| mark.text == "+");
    let is_repeated = after.is_some_and(|mark| matches!(mark.text, "*" | "∗" | "?" | "^" | "⁺"));
    let is_doubled = [before, after]
        .into_iter()
        .flatten()
        .any(|mark| mark.text == marks[index].text);
    (follows_plus || !is_boundary(before, ["(", "{"]))
        && !is_boundary(after, [")", "}"])
        && !is_repeated
        && !is_doubled
}

/// Every place of the letter, if it passes `test` in each.
fn places(marks: &[Mark], letter: &str, test: fn(&[Mark], usize) -> bool) -> Option<Vec<Span>> {
    let mut spans = Vec::new();
    for (index, mark) in marks
        .iter()
        .enumerate()
        .filter(|(_, mark)| mark.text == letter)
    {
        if !test(marks, index) {
            return None;
        }
        spans.push(mark.span);
    }
    if spans.is_empty() { None } else { Some(spans) }
}

impl Scope<'_, '_> {
    /// The fix for a symbol outside the alphabet that stands for a sign.
    pub(in crate::lower) fn sign_fix(&self, name: &str, span: Span) -> Option<Fix> {
        let source = self.context.source;
        if let Some(regex) = self.regex.filter(|_| UNION_LETTERS.contains(&name)) {
            return Some(write_all(
                "∪",
                &places(&marks(regex), name, is_between_operands)?,
            ));
        }
        if let Some(word) =
            SignWord::of(name).filter(|_| self.regex.is_none() && source[span.range()] == *name)
        {
            let is_in_word =
                source[..span.start()].ends_with('"') || source[span.end()..].starts_with('"');
            return Some(write_all(
                word.as_label().filter(|&sign| sign == "ε" || !is_in_word)?,
                &[span],
            ));
        }
        if !may_mean_epsilon(name) || source[span.range()] != *name {
            return None;
        }
        if let Some(spans) = self
            .regex
            .and_then(|regex| places(&marks(regex), name, stands_alone))
        {
            return Some(write_all("ε", &spans));
        }
        let is_in_run = source[..span.start()].ends_with(is_name_char)
            || source[span.end()..].starts_with(is_name_char);
        if is_in_run {
            None
        } else {
            Some(write_all("ε", &[span]))
        }
    }

    /// With no alphabet declared, these letters are symbols, and only the rest of the regex speaks against that.
    pub(super) fn doubt_letters_in_regex(&mut self, regex: RegexText) {
        let source = regex.source;
        if self.is_declared()
            || !source[regex.span.range()].contains(['U', 'u', 'v', 'V', 'e', 'E'])
        {
            return;
        }
        let marks = marks(regex);
        let is_suspect = |text: &str| UNION_LETTERS.contains(&text) || matches!(text, "e" | "E");
        let others: Vec<&str> = marks
            .iter()
            .map(|mark| mark.text)
            .filter(|text| is_symbol_mark(text) && !is_suspect(text))
            .collect();
        let is_exercise = !others.is_empty() && others.iter().all(|text| is_exercise_symbol(text));
        let is_set_off = |span: &Span| {
            source[..span.start()].ends_with(|c| is_space(c) || c == ')' || c == '*')
                && source[span.end()..].starts_with(|c| is_space(c) || c == '(')
        };
        for letter in UNION_LETTERS {
            let spans = match places(&marks, letter, is_between_operands) {
                Some(spans) if is_exercise && (letter == "U" || spans.iter().all(is_set_off)) => {
                    spans
                }
                _ if letter == "U" => marks
                    .iter()
                    .filter(|mark| mark.text == "U")
                    .map(|mark| mark.span)
                    .filter(is_set_off)
                    .collect(),
                _ => continue,
            };
            if !spans.is_empty() && !self.is_known(letter) {
                let message = format!("this `{letter}` is read as a symbol: union is `|` or `∪`");
                self.context
                    .file
                    .sink
                    .push(suspicion(spans[0], message).with_fixes([write_all("∪", &spans)]));
            }
        }
        for letter in ["e", "E"] {
            if is_exercise
                && !self.is_known(letter)
                && !self.context.file.bindings.contains_key(letter)
                && let Some(spans) = places(&marks, letter, stands_alone)
            {
                self.context.file.sink.push(epsilon_doubt(letter, &spans));
            }
        }
    }
}

//! Words typed for a sign that the keyboard lacks, such as `Sigma` and `empty`, and misspelt names of ε.

use super::super::scope::Scope;
use super::{is_exercise_symbol, suspicion};
use crate::model::Diagnostic;
use fa_base::spelling::{
    characters, edit_distance, is_name_char, nearest, only_char, special_text,
};
use fa_base::{Fix, Span};

/// Those that are looked for inside a longer run, each before its own beginnings.
const IN_RUNS: [&str; 5] = ["Sigma", "Sig", "sigma", "empty", "emp"];
const LONGEST_SEARCHED: usize = 200;

#[derive(Clone, Copy)]
pub(super) struct SignWord {
    /// What it may stand for, the likeliest first.
    signs: &'static [&'static str],
    /// Whether it could well be a symbol or a word of its own, where there are others.
    pub(super) is_ordinary: bool,
}

impl SignWord {
    pub(super) fn of(text: &str) -> Option<SignWord> {
        if !(3..=12).contains(&text.len()) {
            return None;
        }
        let lower = text.to_lowercase();
        let is_near = |word: &str, most: usize| edit_distance(&lower, word) <= most;
        let (signs, is_ordinary): (&[&str], bool) = match lower.as_str() {
            "upsilon" | "ypsilon" | "lambada" | "stigma" => return None,
            "sigma" => (&["Σ"], text == "sigma"),
            "sig" | "any" | "anything" | "all" => (&["Σ"], true),
            "emptyset" | "varnothing" => (&["∅"], false),
            "emp" | "empty" | "nothing" | "null" | "phi" => (&["∅", "ε"], true),
            "eps" | "epsi" | "epsil" | "varepsilon" | "emptyword" | "emptystring" => {
                (&["ε"], false)
            }
            _ if is_near("epsilon", 2) || is_near("lambda", 1) => (&["ε"], false),
            _ if is_near("sigma", 1) => (&["Σ"], true),
            _ => return None,
        };
        Some(SignWord { signs, is_ordinary })
    }

    /// A label cannot be `∅`.
    pub(super) fn as_label(self) -> Option<&'static str> {
        self.signs.iter().copied().find(|&sign| sign != "∅")
    }
}

fn is_usual_spelling(text: &str) -> bool {
    IN_RUNS.iter().any(|known| known.eq_ignore_ascii_case(text))
}

pub(super) fn meaning(sign: &str) -> &'static str {
    match sign {
        "Σ" => "any symbol",
        "∅" => "no word",
        _ => "the empty word",
    }
}

impl Scope<'_, '_> {
    /// A run in a regex that is such a word, or has some among the letters that belong there.
    pub(in crate::lower) fn sign_word_in_run(&self, span: Span, run: &str) -> Option<Diagnostic> {
        if self.is_uncertain || run.len() < 3 || run.len() > LONGEST_SEARCHED || self.is_known(run)
        {
            return None;
        }
        let (text, word, readings) = match SignWord::of(run) {
            Some(word) => (run, word, self.readings(span, run, word)),
            None => {
                let (text, meant) = self.with_signs(run)?;
                (text, SignWord::of(text)?, vec![meant])
            }
        };
        let can_spell = characters(run).all(|(_, letter)| self.is_known(letter));
        // A lexer may well have a regex for the keyword `null`, and nothing else in it.
        let is_keyword = !is_usual_spelling(text);
        let is_plausible =
            can_spell || (!self.is_declared() && (is_keyword || self.spells_other_words()));
        let is_near_symbol = self.is_declared() && nearest(run, self.alphabet.names()).is_some();
        if (is_plausible && word.is_ordinary) || is_near_symbol {
            return None;
        }
        let sign = word
            .signs
            .iter()
            .find(|&&sign| readings[0].contains(sign))?;
        let message = format!(
            "`{text}` is read letter by letter: {} is `{sign}`",
            meaning(sign)
        );
        let mut doubt = readings
            .into_iter()
            .fold(suspicion(span, message), Diagnostic::write);
        if !self.is_declared() && text == run && run.is_ascii() {
            doubt.fixes.push(Fix::replace(
                "Keep the letters",
                span,
                format!("{}·{}", &run[..1], &run[1..]),
            ));
        }
        Some(doubt)
    }

    fn readings(&self, span: Span, run: &str, word: SignWord) -> Vec<String> {
        let mut readings: Vec<String> = word.signs.iter().map(|&sign| sign.into()).collect();
        // As an alternative, `∅` would add nothing. `emp` is what completion takes for it, all the same.
        let source = self.context.source;
        let (before, after) = (
            source[..span.start()].trim_end(),
            source[span.end()..].trim_start(),
        );
        let bars = ['|', '∪', '+'];
        if (before.ends_with(bars) || after.starts_with(bars)) && !matches!(run, "emp" | "phi") {
            readings.reverse();
        }
        readings
    }

    /// The first such word in the run, and the run with a sign for each, if only expected letters are left.
    fn with_signs(&self, run: &str) -> Option<(&'static str, String)> {
        let (mut first, mut meant, mut rest) = (None, String::new(), run);
        while let Some((_, letter)) = characters(rest).next() {
            if let Some(text) = IN_RUNS.into_iter().find(|text| rest.starts_with(text)) {
                first.get_or_insert(text);
                meant += SignWord::of(text)?.signs[0];
                rest = &rest[text.len()..];
            } else if self.is_expected(letter) {
                meant += letter;
                rest = &rest[letter.len()..];
            } else {
                return None;
            }
        }
        Some((first?, meant))
    }

    /// Whether the regex has ordinary words or classes, as `/empty|full/` does.
    fn spells_other_words(&self) -> bool {
        let Some(regex) = self
            .regex
            .filter(|regex| regex.span.range().len() <= LONGEST_SEARCHED)
        else {
            return true;
        };
        let text = &regex.source[regex.span.range()];
        let is_plain = |run: &str| {
            only_char(run).is_some()
                || characters(run)
                    .all(|(_, letter)| is_exercise_symbol(letter) || special_text(letter).is_some())
                || is_usual_spelling(run)
                || self.with_signs(run).is_some()
                || self.context.file.bindings.contains_key(run)
        };
        text.contains('[') || !text.split(|c| !is_name_char(c)).all(is_plain)
    }
}

//! Text in a regex that is read as symbols and was meant as an operator: `or`, `n`, and the `-` of `(a|b)*-a*`.

use super::super::scope::Scope;
use super::{is_exercise_symbol, is_symbol_mark, suspicion};
use crate::model::Diagnostic;
use fa_base::spelling::{characters, is_name_char};
use fa_base::{Edit, Fix, Notation, Span};
use fa_syntax::internal::*;

/// Whether the regex has only the symbols of an exercise, apart from those in `spans`, which ascend.
fn is_exercise(regex: RegexText, spans: &[Span]) -> bool {
    let is_left_out = |mark: &Mark| {
        let next = spans.partition_point(|span| span.end() <= mark.span.start());
        spans
            .get(next)
            .is_some_and(|span| span.start() <= mark.span.start())
    };
    let is_symbol =
        |text: &str| is_symbol_mark(text) || text.starts_with(['\'', '=', ':', '-', '#', '@']);
    marks(regex)
        .iter()
        .all(|mark| !is_symbol(mark.text) || is_exercise_symbol(mark.text) || is_left_out(mark))
}

impl Scope<'_, '_> {
    pub(super) fn operator_word(&self, regex: RegexText) -> Option<Diagnostic> {
        let words = operator_words(regex);
        let &(span, operator) = words.first()?;
        let (text, spans): (_, Vec<Span>) = (
            &regex.source[span.range()],
            words.iter().map(|&(span, _)| span).collect(),
        );
        // In a program's pattern, `cat or dog` is a phrase, and a lone `n` is a letter like any other.
        let could_be_meant = regex.notation == Some(Notation::Programming) || text == "n";
        let is_spelt =
            !self.is_declared() || characters(text).all(|(_, letter)| self.is_known(letter));
        let is_named = self.is_known(text) || self.context.file.bindings.contains_key(text);
        if self.is_uncertain
            || self.has_space
            || is_named
            || (is_spelt && could_be_meant && !is_exercise(regex, &spans))
        {
            return None;
        }
        let (advice, fixes) = if words.iter().all(|&(_, operator)| operator == "|") {
            let edits = spans.iter().map(|&span| Edit::new(span, "|")).collect();
            ("union is `|`".into(), vec![Fix::new("Write `|`", edits)])
        } else {
            let place = if operator == "|" {
                ""
            } else {
                ", outside the slashes"
            };
            let fixes = self
                .foreign_operator(span)
                .map_or(Vec::new(), |error| error.fixes);
            (format!("the operator is `{operator}`{place}"), fixes)
        };
        let what = if text == "n" {
            "as a symbol"
        } else {
            "letter by letter"
        };
        Some(suspicion(span, format!("this `{text}` is read {what}: {advice}")).with_fixes(fixes))
    }

    /// With no alphabet declared, an unspaced `-` is a symbol, even in `0-9` and between two languages.
    pub(super) fn doubt_dash(&mut self, regex: RegexText) {
        let source = regex.source;
        if self.is_declared()
            || self.is_known("-")
            || !source[regex.span.range()].contains(['-', '−'])
        {
            return;
        }
        let marks = marks(regex);
        for three in marks
            .windows(3)
            .filter(|three| matches!(three[1].text, "-" | "−"))
        {
            let (before, dash, after) = (three[0].text, three[1].span, three[2].text);
            let is_language =
                |text: &str| matches!(text, "*" | "∗" | "⁺" | "Σ") || text.starts_with('<');
            let is_alone = !source[..three[0].span.start()].ends_with(is_name_char)
                && !source[three[2].span.end()..].starts_with(is_name_char);
            let advice = if is_alone
                && matches!((before, after), ("0" | "1", "9") | ("a", "z") | ("A", "Z"))
            {
                "a range stands in brackets"
            } else if is_language(before) || (before == ")" && matches!(after, "(" | "{")) {
                if !is_exercise(regex, &[dash]) {
                    return;
                }
                "a difference is written outside the slashes"
            } else {
                continue;
            };
            if let Some(fix) = self.dash_fix(dash) {
                let doubt = suspicion(dash, format!("this `-` is read as a symbol: {advice}"));
                self.context
                    .file
                    .sink
                    .push(doubt.with_fixes([fix]).write("'-'"));
            }
            return;
        }
    }
}

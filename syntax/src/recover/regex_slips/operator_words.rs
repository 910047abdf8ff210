//! Words that stand where an operator would, as in `/a or b/` and `/a*b* n (aa)*/`.

use super::{Mark, RegexText, marks};
use fa_base::Span;
use fa_base::spelling::is_space;

const WORDS: [(&[&str], &str); 3] = [
    (&["or", "union", "cup"], "|"),
    (&["n", "and", "intersect", "intersection", "cap"], "∩"),
    (&["minus", "except", "without"], "-"),
];

/// Each such word that is set off between two operands, with its operator.
pub fn operator_words(regex: RegexText) -> Vec<(Span, &'static str)> {
    let source = regex.source;
    if !source[regex.span.range()].contains(is_space) {
        return Vec::new();
    }
    let marks = marks(regex);
    let is_letter = |mark: &Mark| mark.text.starts_with(char::is_alphanumeric);
    let runs: Vec<&[Mark]> = marks
        .chunk_by(|a, b| is_letter(a) && is_letter(b) && a.span.end() == b.span.start())
        .collect();
    let mut found: Vec<(Span, &str)> = Vec::new();
    for three in runs.windows(3) {
        let (before, after) = (three[0][three[0].len() - 1], three[2][0]);
        let span = three[1][0].span.to(three[1][three[1].len() - 1].span);
        let text = &source[span.range()];
        let is_spelt = |word: &&str| {
            if word.len() == 1 {
                *word == text
            } else {
                word.eq_ignore_ascii_case(text)
            }
        };
        let Some(&(_, operator)) = WORDS.iter().find(|(words, _)| words.iter().any(is_spelt))
        else {
            continue;
        };
        let is_set_off = before.span.end() < span.start() && span.end() < after.span.start();
        let follows_operand = !matches!(before.text, "(" | "{" | "," | "|" | "∪")
            && found
                .last()
                .is_none_or(|(last, _)| last.end() != before.span.end());
        let precedes_operand =
            !after.may_be_union() && !matches!(after.text, ")" | "}" | "," | "*" | "?" | "^");
        if is_set_off && follows_operand && precedes_operand {
            found.push((span, operator));
        }
    }
    found
}

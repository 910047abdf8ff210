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

    // Letters that touch are one run, and any other mark is a run by itself.
    let marks = marks(regex);
    let is_letter = |mark: &Mark| mark.text.starts_with(char::is_alphanumeric);
    let are_one_run = |left: &Mark, right: &Mark| {
        is_letter(left) && is_letter(right) && left.span.end() == right.span.start()
    };
    let runs: Vec<&[Mark]> = marks.chunk_by(are_one_run).collect();

    let mut found: Vec<(Span, &str)> = Vec::new();
    for three in runs.windows(3) {
        let word = three[1];
        let span = word[0].span.to(word[word.len() - 1].span);
        let Some(operator) = operator_of(&source[span.range()]) else {
            continue;
        };

        let before = three[0][three[0].len() - 1];
        let after = three[2][0];
        let is_set_off = before.span.end() < span.start() && span.end() < after.span.start();
        let follows_word = found
            .last()
            .is_some_and(|(last, _)| last.end() == before.span.end());
        let follows_operand = !follows_word && !matches!(before.text, "(" | "{" | "," | "|" | "∪");
        let precedes_operand =
            !after.may_be_union() && !matches!(after.text, ")" | "}" | "," | "*" | "?" | "^");
        if is_set_off && follows_operand && precedes_operand {
            found.push((span, operator));
        }
    }
    found
}

/// Letter case counts only in a word of one letter.
fn operator_of(text: &str) -> Option<&'static str> {
    let is_spelt =
        |&word: &&str| word == text || (word.len() > 1 && word.eq_ignore_ascii_case(text));
    let &(_, operator) = WORDS.iter().find(|(words, _)| words.iter().any(is_spelt))?;
    Some(operator)
}

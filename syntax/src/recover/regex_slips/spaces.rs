//! Spaces in a programmer's regex: other tools match a space, and a regex here passes over it.

use super::{Mark, RegexText, marks};
use crate::literals::inside;
use crate::regex_lexer::is_command;
use crate::tree::Problem;
use fa_base::spelling::is_space;
use fa_base::{Notation, Span};
use std::collections::BTreeSet;

/// The gaps of a programmer's regex that are no layout.
pub fn literal_spaces(regex: RegexText) -> Vec<Span> {
    let has_space = regex.source[regex.span.range()].contains(is_space);
    if has_space && is_programmers(regex) {
        gaps(regex)
    } else {
        Vec::new()
    }
}

/// The same for a regex whose only sign of a program is a word of prose, as in `/hello world/`.
pub fn spaces_in_prose(regex: RegexText) -> Vec<Span> {
    let text = &regex.source[regex.span.range()];
    let has_word = || text.split(|c: char| !c.is_alphabetic()).any(is_prose);
    let is_plain = || {
        !marks(regex)
            .iter()
            .any(|mark| is_own_mark(mark) || is_programs_mark(mark))
    };

    let is_spaced_prose =
        regex.notation.is_none() && text.contains(is_space) && has_word() && is_plain();
    if is_spaced_prose {
        gaps(regex)
    } else {
        Vec::new()
    }
}

/// Unlike a book's `abba`, `abc` and `xyz`.
fn is_prose(word: &str) -> bool {
    let letters: BTreeSet<char> = word.chars().collect();
    letters.len() >= 3 && !word.chars().all(|letter| "abcdexyz".contains(letter))
}

/// The gaps that are not beside `|`, not padding both ends of a group, and not needed to end a
/// token.
fn gaps(regex: RegexText) -> Vec<Span> {
    let mut spaces = Vec::new();
    // The gap after each open parenthesis.
    let mut paddings: Vec<Option<Span>> = Vec::new();
    let mut is_in_count = false;
    let mut is_in_exponent = false;

    for pair in marks_as_group(regex).windows(2) {
        let left = pair[0];
        let right = pair[1];
        let is_digit = left.text.starts_with(|c: char| c.is_ascii_digit());
        is_in_count = left.text == "{" || (is_in_count && left.text != "}");
        is_in_exponent = left.text == "^" || (is_in_exponent && is_digit);

        let between = Span::new(left.span.end(), right.span.start());
        let is_layout = is_in_count || is_in_exponent || takes_gaps(left) || takes_gaps(right);
        let gap =
            (!is_layout && regex.source[between.range()].contains(is_space)).then_some(between);

        match (left.text, right.text) {
            ("(", ")") => spaces.extend(gap),
            ("(", _) => paddings.push(gap),
            // A gap at just one end of a group is no padding.
            (_, ")") => spaces.extend(paddings.pop().flatten().xor(gap)),
            _ => spaces.extend(gap),
        }
    }
    spaces.sort_unstable();
    spaces
}

/// The marks of a regex, with parentheses for its slashes, which pad like those of a group.
fn marks_as_group(regex: RegexText<'_>) -> Vec<Mark<'_>> {
    let inner = inside(regex.source, regex.span);
    let bracket = |text, offset| Mark {
        text,
        span: Span::at(offset),
    };

    let mut all = vec![bracket("(", inner.start())];
    all.extend(marks(regex));
    all.push(bracket(")", inner.end()));
    all
}

/// With no `notation` line, a regex is a programmer's if it has a form that programs have and books
/// lack, and none that only `fa` has.
fn is_programmers(regex: RegexText) -> bool {
    match regex.notation {
        Some(Notation::Programming) => true,
        Some(Notation::Textbook) => false,
        None => {
            let marks = marks(regex);
            marks.iter().any(is_programs_mark) && !marks.iter().any(is_own_mark)
        }
    }
}

/// A class, a wildcard, or an escape that programs need.
fn is_programs_mark(mark: &Mark) -> bool {
    let is_escape = mark
        .text
        .strip_prefix('\\')
        .is_some_and(|escaped| escaped.len() == 1 && "./-?$tn".contains(escaped));
    mark.text.starts_with('[') || mark.text == "." || is_escape
}

/// What shows that the regex was written for `fa`: `<Name>`, a quoted symbol, or a book's sign.
fn is_own_mark(mark: &Mark) -> bool {
    let is_enclosed = mark.text.len() > 2 && mark.text.starts_with(['<', '\'']);
    let is_books = matches!(
        mark.text,
        "^" | "ε" | "λ" | "Σ" | "∅" | "∪" | "·" | "∘" | "⁺"
    );
    is_enclosed || is_books || is_latex(*mark)
}

/// Whether spaces beside it are usual.
fn takes_gaps(mark: Mark) -> bool {
    matches!(mark.text, "|" | "∪" | "∣" | "·" | "∘" | "◦" | "⋅") || is_latex(mark)
}

fn is_latex(mark: Mark) -> bool {
    mark.text.strip_prefix('\\').is_some_and(is_command)
}

/// The problem, if `blamed` is a repetition of a space, as in `a +b` and `( *)`.
pub(super) fn repeated_space_problem(regex: RegexText, blamed: Span) -> Option<Problem> {
    let source = regex.source;
    let operator = &source[blamed.range()];
    let repeats_space = matches!(operator, "+" | "*" | "?")
        && source[..blamed.start()].ends_with(' ')
        && !source[blamed.end()..].starts_with(is_space);
    if regex.notation != Some(Notation::Programming) || !repeats_space {
        return None;
    }

    let message = format!(
        "a bare space only separates, so `{operator}` cannot repeat it: the symbol is `' '`"
    );
    let with_space = Span::new(blamed.start() - 1, blamed.end());
    Some(Problem::syntax(with_space, message).write(format!("' '{operator}")))
}

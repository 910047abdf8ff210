//! Spaces in a programmer's regex, where other tools match a space and a regex here passes over it.

use super::{Mark, RegexText, marks};
use crate::literals::inside;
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

/// Those that are not beside `|`, not padding both ends of a group, and not needed to end a token.
fn gaps(regex: RegexText) -> Vec<Span> {
    // The slashes pad like the brackets of a group.
    let inner = inside(regex.source, regex.span);
    let mut all = vec![Mark {
        text: "(",
        span: Span::at(inner.start()),
    }];
    all.extend(marks(regex));
    all.push(Mark {
        text: ")",
        span: Span::at(inner.end()),
    });

    let mut spaces = Vec::new();
    // The gap after each open parenthesis.
    let mut paddings: Vec<Option<Span>> = Vec::new();
    let (mut is_in_count, mut is_in_exponent) = (false, false);
    for pair in all.windows(2) {
        let (left, right) = (pair[0], pair[1]);
        let between = Span::new(left.span.end(), right.span.start());
        is_in_count = left.text == "{" || (is_in_count && left.text != "}");
        is_in_exponent = left.text == "^"
            || (is_in_exponent && left.text.starts_with(|c: char| c.is_ascii_digit()));
        let is_layout = is_in_count || is_in_exponent || takes_gaps(left) || takes_gaps(right);
        let gap = if !is_layout && regex.source[between.range()].contains(is_space) {
            Some(between)
        } else {
            None
        };
        match (left.text, right.text) {
            ("(", ")") => spaces.extend(gap),
            ("(", _) => paddings.push(gap),
            (_, ")") => spaces.extend(paddings.pop().flatten().xor(gap)),
            _ => spaces.extend(gap),
        }
    }
    spaces.sort_unstable();
    spaces
}

/// With no `notation` line, it is one if it has a form that programs have and books lack, and none that only `fa` has.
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
    let is_command = mark
        .text
        .strip_prefix('\\')
        .is_some_and(crate::regex_lexer::is_command);
    is_enclosed
        || is_command
        || matches!(
            mark.text,
            "^" | "ε" | "λ" | "Σ" | "∅" | "∪" | "·" | "∘" | "⁺"
        )
}

fn takes_gaps(mark: Mark) -> bool {
    matches!(mark.text, "|" | "∪" | "∣" | "·" | "∘" | "◦" | "⋅")
        || mark
            .text
            .strip_prefix('\\')
            .is_some_and(crate::regex_lexer::is_command)
}

/// The problem, if `blamed` is a repetition of a space, as in `a +b` and `( *)`.
pub(super) fn repeated_space_problem(regex: RegexText, blamed: Span) -> Option<Problem> {
    let (source, operator) = (regex.source, &regex.source[blamed.range()]);
    let is_repetition = matches!(operator, "+" | "*" | "?");
    let is_spaced_before = source[..blamed.start()].ends_with(' ');
    let is_spaced_after = source[blamed.end()..].starts_with(is_space);
    if regex.notation != Some(Notation::Programming)
        || !is_repetition
        || !is_spaced_before
        || is_spaced_after
    {
        return None;
    }
    let message = format!(
        "a bare space only separates, so `{operator}` cannot repeat it: the symbol is `' '`"
    );
    Some(
        Problem::syntax(Span::new(blamed.start() - 1, blamed.end()), message)
            .write(format!("' '{operator}")),
    )
}

//! Claims that are worded as in a book: disjointness, properties such as `nonregular`, and marks.

use crate::lexer::Kind;
use crate::recover::hints::Unit;
use crate::tree::{PROPERTIES, Problem};
use fa_base::Span;
use fa_base::spelling::{excerpt, nearest};

/// `disjoint(A, B)`, `A is disjoint from B`, or `A, B disjoint`.
pub(super) fn disjointness(unit: Unit) -> Option<Problem> {
    if unit.kind(0) != Kind::Assert {
        return None;
    }
    let last = unit.last();
    let is_disjoint = |at: usize| unit.is_any(at, &["disjoint"]);
    let is_infix = |at: usize| {
        unit.kind(at - 1) == Kind::Is && is_disjoint(at) && unit.is_any(at + 1, &["from", "with"])
    };
    let is_call = last > 3 && is_disjoint(1) && unit.kind(last) == Kind::CloseParen;
    let comes_last = last > 2 && is_disjoint(last);

    let sides = if is_call {
        unit.between(3, last - 1).to_owned()
    } else if comes_last && unit.is_any(last - 1, &["not"]) {
        let message = "this claim is written `A & B is not empty`";
        return Some(Problem::syntax(unit.span(1, last), message));
    } else if let Some(at) = (3..last.saturating_sub(1)).find(|&at| is_infix(at)) {
        let left = unit.between(1, at - 2);
        let right = unit.between(at + 2, last);
        format!("{left}, {right}")
    } else if comes_last {
        let has_is = unit.kind(last - 1) == Kind::Is;
        unit.between(1, last - 1 - usize::from(has_is)).to_owned()
    } else {
        return None;
    };

    let message = "this claim is written `A, B, C are disjoint`";
    let problem = Problem::syntax(unit.span(1, last), message);
    Some(problem.write(format!("{sides} are disjoint")))
}

/// What `2,5`, `.5` or `2 points` may mean after `worth`. The caller checks each guess.
pub(crate) fn meant_marks(text: &str) -> Vec<String> {
    let mut guesses = vec![text.replace(',', "."), format!("0{text}")];

    let first_word = text.split_whitespace().next().unwrap_or_default();
    let rest = text[first_word.len()..].trim();
    if matches!(rest, "mark" | "marks" | "point" | "points" | "pt" | "pts") {
        guesses.push(first_word.into());
    }
    guesses
}

/// The problem with `text` at `span`, which follows `is` or `is not` and names no property.
pub(crate) fn unknown_property(span: Span, text: &str, negated: bool) -> Problem {
    let known = PROPERTIES.map(|(name, _)| name);
    let message = format!("`{}` is not one of: {}", excerpt(text), known.join(", "));
    let problem = Problem::syntax(span, message);

    // The nearest word to `nonregular` says the opposite, so a denial is looked for first.
    let lowered = text.to_lowercase();
    let denied = ["non-", "non", "not", "ir", "in", "un"]
        .into_iter()
        .filter_map(|prefix| lowered.strip_prefix(prefix))
        .find(|rest| known.contains(rest));
    match denied {
        // The fix would read `is not not regular`.
        Some(_) if negated => problem,
        Some(property) => problem.write(format!("not {property}")),
        None if lowered.starts_with("no") => problem,
        None => problem.write_each(nearest(text, known)),
    }
}

//! `^`, `$`, `\A` and `\z`, which a regex that matches whole words does not need.

use super::{Mark, RegexText, marks};
use crate::tree::Problem;
use fa_base::spelling::{excerpt, quote};
use fa_base::{Edit, Fix, Span};

/// The problem, if `blamed` is at an anchor. Its first fix removes them all.
pub fn anchor_problem(
    regex: RegexText,
    blamed: Span,
    is_symbol: &dyn Fn(&str) -> bool,
) -> Option<Problem> {
    let marks = marks(regex);
    let mut indices = anchor_indices(&marks);
    indices.retain(|&index| !is_symbol(marks[index].text));
    let anchors = || indices.iter().map(|&index| marks[index]);

    let touches_blamed =
        |mark: &Mark| blamed.touches(mark.span.start()) || blamed.touches(mark.span.end());
    let found = anchors().find(touches_blamed)?;
    let message = format!(
        "a regex always matches the whole word, so it takes no anchor `{}`",
        excerpt(found.text)
    );
    let mut problem = Problem::syntax(found.span, message);
    problem.fixes.push(removal(&marks, &indices));

    // `^` and `$` may be meant as symbols, but `\A` cannot.
    if anchors().all(|anchor| !anchor.text.starts_with('\\')) {
        let title = format!("Write `{}` for the symbol", quote(found.text));
        let edits = anchors().map(|anchor| Edit::new(anchor.span, quote(anchor.text)));
        problem = problem.with_edits(title, edits.collect());
    }
    Some(problem)
}

/// The indices of the anchors at both edges, ascending.
fn anchor_indices(marks: &[Mark]) -> Vec<usize> {
    let forwards = 0..marks.len();
    let backwards = (0..marks.len()).rev();

    let mut indices = at_edge(marks, forwards, &["^", "\\A"], ["(", ")"]);
    indices.extend(at_edge(marks, backwards, &["$", "\\z", "\\Z"], [")", "("]));
    indices.sort_unstable();
    indices
}

/// The fix that removes the marks at the indices `anchors`.
fn removal(marks: &[Mark], anchors: &[usize]) -> Fix {
    let mut edits = Vec::new();
    for run in anchors.chunk_by(|left, right| left + 1 == *right) {
        let first = run[0];
        let last = run[run.len() - 1];
        let opens = first == 0 || marks[first - 1].text == "(" || is_bar(marks[first - 1]);
        let closes = marks
            .get(last + 1)
            .is_none_or(|&next| next.text == ")" || is_bar(next));

        // With nothing beside them, as in `^$`, they match the empty word.
        let text = if opens && closes { "ε" } else { "" };
        edits.push(Edit::new(marks[first].span.to(marks[last].span), text));
    }

    let title = match (&edits[..], anchors.len()) {
        ([only], _) if only.text == "ε" => "Write `ε`",
        (_, 1) => "Remove the anchor",
        _ => "Remove the anchors",
    };
    Fix::new(title, edits)
}

/// Whether it is union in every notation.
fn is_bar(mark: Mark) -> bool {
    mark.may_be_union() && mark.text != "+"
}

/// The anchors that no symbol comes before, when the marks are read in `order`.
fn at_edge(
    marks: &[Mark],
    order: impl Iterator<Item = usize>,
    anchors: &[&str],
    [open, close]: [&str; 2],
) -> Vec<usize> {
    let mut found = Vec::new();
    let mut is_at_edge = true;
    // Whether each open group began at the edge.
    let mut groups = Vec::new();
    for index in order {
        let mark = marks[index];
        if mark.text == open {
            groups.push(is_at_edge);
        } else if is_bar(mark) {
            is_at_edge = groups.last().copied().unwrap_or(true);
        } else if is_at_edge && anchors.contains(&mark.text) {
            found.push(index);
        } else {
            if mark.text == close {
                groups.pop();
            }
            is_at_edge = false;
        }
    }
    found
}

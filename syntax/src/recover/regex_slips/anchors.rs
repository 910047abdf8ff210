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
    let mut anchors = at_edge(&marks, 0..marks.len(), &["^", "\\A"], ["(", ")"]);
    anchors.extend(at_edge(
        &marks,
        (0..marks.len()).rev(),
        &["$", "\\z", "\\Z"],
        [")", "("],
    ));
    anchors.retain(|&index| !is_symbol(marks[index].text));
    anchors.sort_unstable();
    let touches_blamed =
        |mark: &Mark| blamed.touches(mark.span.start()) || blamed.touches(mark.span.end());
    let found = anchors
        .iter()
        .map(|&index| marks[index])
        .find(touches_blamed)?;

    let mut removals = Vec::new();
    for run in anchors.chunk_by(|left, right| left + 1 == *right) {
        let (first, last) = (run[0], run[run.len() - 1]);
        let opens = first == 0 || marks[first - 1].text == "(" || is_bar(marks[first - 1]);
        let closes = marks
            .get(last + 1)
            .is_none_or(|&next| next.text == ")" || is_bar(next));
        // With nothing beside them, as in `^$`, they match the empty word.
        removals.push(Edit::new(
            marks[first].span.to(marks[last].span),
            if opens && closes { "ε" } else { "" },
        ));
    }
    let title = match &removals[..] {
        [only] if only.text == "ε" => "Write `ε`",
        _ if anchors.len() == 1 => "Remove the anchor",
        _ => "Remove the anchors",
    };
    let mut fixes = vec![Fix::new(title, removals)];
    if anchors
        .iter()
        .all(|&index| !marks[index].text.starts_with('\\'))
    {
        let quoted = anchors
            .iter()
            .map(|&index| Edit::new(marks[index].span, quote(marks[index].text)));
        fixes.push(Fix::new(
            format!("Write `{}` for the symbol", quote(found.text)),
            quoted.collect(),
        ));
    }
    let message = format!(
        "a regex always matches the whole word, so it takes no anchor `{}`",
        excerpt(found.text)
    );
    Some(Problem {
        fixes,
        ..Problem::syntax(found.span, message)
    })
}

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

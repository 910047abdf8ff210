//! Slips in one line of an automaton: moves and header lines in the notations of books.

use super::Unit;
use crate::lexer::Kind;
use crate::positions::POSITIONS_EXAMPLE;
use crate::recover::list_hints;
use crate::tree::Problem;
use fa_base::spelling::{excerpt, nearest};
use fa_base::{Edit, Span, line_start};

pub(super) fn hint(unit: Unit, index: usize) -> Option<Problem> {
    if let Some(problem) = shared_row(unit) {
        return Some(problem);
    }
    if unit.kind(0) == Kind::Positions {
        let message = format!("this line is written `{POSITIONS_EXAMPLE}`");
        return Some(unit.problem(index, message));
    }

    list_hints::hint(unit, index)
        .or_else(|| match unit.find(Kind::Arrow) {
            Some(arrow) => with_arrow(unit, index, arrow),
            None => without_arrow(unit, index),
        })
        .or_else(|| function_notation(unit, index))
        .or_else(|| missing_comma(unit, index))
}

fn is_row(unit: Unit) -> bool {
    unit.kind(1) == Kind::Colon
}

/// `p, q: a -> r`
fn shared_row(unit: Unit) -> Option<Problem> {
    let colon = unit.find(Kind::Colon)?;
    let states = (0..colon).step_by(2);
    let is_list = colon >= 3
        && colon % 2 == 1
        && states.clone().all(|at| unit.kind(at).is_name())
        && (1..colon).step_by(2).all(|at| unit.kind(at) == Kind::Comma);
    let has_arrow = (colon..=unit.last()).any(|at| unit.kind(at) == Kind::Arrow);
    if !is_list || !has_arrow {
        return None;
    }

    // A row that starts its line becomes several lines, indented alike.
    let start = unit.tokens[0].span.start();
    let before = &unit.source[line_start(unit.source, start)..start];
    let joint = if before.trim().is_empty() {
        format!("\n{before}")
    } else {
        "; ".into()
    };

    let moves = unit.between(colon, unit.last());
    let rows: Vec<String> = states
        .map(|at| format!("{}{moves}", unit.text(at)))
        .collect();
    let whole = unit.span(0, unit.last());
    let problem = Problem::syntax(unit.span(0, colon - 1), "a row is about one state");
    Some(problem.with_fix("Write a row for each", whole, rows.join(&joint)))
}

/// A line with no arrow is meant as a header line.
fn without_arrow(unit: Unit, index: usize) -> Option<Problem> {
    let last = unit.last();
    let has_no_states = index > last && (last == 0 || (is_row(unit) && last == 1));
    match unit.kind(0) {
        Kind::Name | Kind::Any => other_header_word(unit),
        Kind::Accept if has_no_states => {
            let message = "expected the accepting states: for none, write `accept {}`";
            let problem = unit.problem(index, message);
            Some(problem.with_fix("Write `accept {}`", unit.span(0, last), "accept {}"))
        }
        _ => None,
    }
}

/// `initial q0`, or `F = {q1}`.
fn other_header_word(unit: Unit) -> Option<Problem> {
    let keyword = meant_header(unit)?;
    let written = unit.span(0, list_hints::filler_count(unit));
    let shown = excerpt(&unit.source[written.range()]);
    let message = format!("this line starts with `{keyword}`, not `{shown}`");
    Some(Problem::syntax(written, message).write(keyword))
}

fn meant_header(unit: Unit) -> Option<&'static str> {
    if unit.is_any(0, &["initial", "init", "begin", "starts"]) {
        return Some("start");
    }
    if unit.is_any(0, &["final", "finals", "accepting", "accepts", "end"]) {
        return Some("accept");
    }
    if unit.kind(0) == Kind::Any || unit.is_any(0, &["sigma", "symbols"]) {
        return Some("alphabet");
    }

    match (unit.text(0), unit.kind(1)) {
        ("Q", Kind::Assign) => Some("states"),
        ("F", Kind::Assign) => Some("accept"),
        // It may be the row of a state whose name is close to a keyword.
        (_, Kind::Colon) => None,
        (word, _) => nearest(word, ["start", "accept", "states", "alphabet"]),
    }
}

/// A line with an arrow is meant as a move. `arrow` is the first one.
fn with_arrow(unit: Unit, index: usize, arrow: usize) -> Option<Problem> {
    let has_target = arrow < unit.last();
    let with_labels = |first: usize, last: usize| {
        let labels = unit.between(first, last);
        Some(rewritten_as_row(unit, index, 0, labels, arrow + 1))
    };

    // `q0 -a-> q1`, `q0 --a--> q1`
    if has_target && unit.kind(1) == Kind::Minus {
        let first = (1..arrow).find(|&at| unit.kind(at) != Kind::Minus)?;
        let last = (1..arrow).rfind(|&at| unit.kind(at) != Kind::Minus)?;
        return with_labels(first, last);
    }

    // `q0, a -> q1`
    if has_target && unit.kind(1) == Kind::Comma && arrow > 2 {
        return with_labels(2, arrow - 1);
    }

    // `q0 a -> q1`
    if has_target && index == 1 && arrow > 1 && unit.kind(1).is_name() {
        return with_labels(1, arrow - 1);
    }

    if arrow == 1 {
        return Some(early_arrow(unit));
    }
    if is_row(unit) && index > unit.last() {
        return several_targets(unit);
    }
    None
}

/// `start -> q0`, or `a -> q1`.
fn early_arrow(unit: Unit) -> Problem {
    if !matches!(unit.kind(0), Kind::Start | Kind::Accept | Kind::States) {
        return unit.problem(1, "a row starts with its state: `p: a -> q`");
    }
    let message = format!("`{}` takes its states with no arrow", unit.text(0));
    let problem = unit.problem(1, message);
    problem.with_fix("Remove it", unit.tokens[1].span, "")
}

/// `a -> p, q` at the end of a row.
fn several_targets(unit: Unit) -> Option<Problem> {
    let last = unit.last();
    let first = (0..=last).rfind(|&at| unit.kind(at) == Kind::Arrow)? + 1;
    if last < first + 2 || !unit.kind(first).is_name() || !unit.kind(last).is_name() {
        return None;
    }

    let braced = excerpt(&format!("{{{}}}", unit.between(first, last)));
    let message = format!(
        "expected `->` after `{}`; several targets need braces: `{braced}`",
        excerpt(unit.text(last))
    );
    let targets = unit.span(first, last);
    let edits = vec![
        Edit::new(Span::at(targets.start()), "{"),
        Edit::new(Span::at(targets.end()), "}"),
    ];
    let problem = unit.problem(last, message);
    Some(problem.with_edits(format!("Write `{braced}`"), edits))
}

/// `δ(q0, a) = q1`, with or without the function's name.
fn function_notation(unit: Unit, index: usize) -> Option<Problem> {
    let open = usize::from(unit.kind(0) == Kind::Name);
    let is_call = unit.kind(open) == Kind::OpenParen
        && unit.kind(open + 2) == Kind::Comma
        && unit.kind(open + 4) == Kind::CloseParen
        && matches!(unit.kind(open + 5), Kind::Assign | Kind::Arrow);
    let targets = open + 6;
    if !is_call || targets > unit.last() {
        return None;
    }

    let label = unit.text(open + 3);
    Some(rewritten_as_row(unit, index, open + 1, label, targets))
}

/// The problem at `index` whose fix makes a row of the whole line. `state` is the index of its
/// state, and its targets go from the index `targets` to the end.
fn rewritten_as_row(
    unit: Unit,
    index: usize,
    state: usize,
    labels: &str,
    targets: usize,
) -> Problem {
    let state = unit.text(state);
    let targets = unit.between(targets, unit.last());
    let row = format!("{state}: {labels} -> {targets}");

    let shown = excerpt(&row);
    let problem = unit.problem(index, format!("a transition is written `{shown}`"));
    problem.with_fix(format!("Write `{shown}`"), unit.span(0, unit.last()), row)
}

/// Two names with only a gap between them.
fn missing_comma(unit: Unit, index: usize) -> Option<Problem> {
    if index <= 1 || !unit.kind(index).is_name() || !unit.kind(index - 1).is_name() {
        return None;
    }

    let or_arrow = if is_row(unit) { " or `->`" } else { "" };
    let found = excerpt(unit.text(index));
    let problem = unit.problem(index, format!("expected `,`{or_arrow} before `{found}`"));
    let after_previous = Span::at(unit.tokens[index - 1].span.end());
    Some(problem.with_fix("Add `,`", after_previous, ","))
}

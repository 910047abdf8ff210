//! Lists of symbols or states that are joined by something other than commas, or have a range without its brackets.

use crate::lexer::Kind;
use crate::recover::hints::Unit;
use crate::tree::Problem;
use fa_base::spelling::{excerpt, is_name_char, is_space, only_char};
use fa_base::{Edit, Fix, Span};
use std::ops::Range;

/// How far above a label its symbol's declaration is looked for.
const LONGEST_LOOK_BACK: usize = 4000;

/// The hint for an alphabet, a header line or a row that the grammar refused at `index`.
pub(crate) fn hint(unit: Unit, index: usize) -> Option<Problem> {
    if index == 0 || index > unit.last() {
        return None;
    }
    if let Some(over) = (0..index).find(|&at| unit.kind(at) == Kind::Over) {
        return if unit.kind(over + 1) == Kind::OpenBrace {
            alphabet(unit, over + 1, index)
        } else {
            None
        };
    }
    match (unit.kind(0), unit.kind(1)) {
        (Kind::Alphabet, _) => alphabet(unit, 1, index),
        (Kind::Start | Kind::Accept | Kind::States, _) => {
            filler(unit).or_else(|| states(unit, index))
        }
        (_, Kind::Colon) => slashes(unit, index)
            .or_else(|| wildcard(unit, index))
            .or_else(|| labels(unit, index)),
        _ => None,
    }
}

/// The tokens from `first` to the end, without a leading `:` or `=` and without braces.
fn items_from(unit: Unit, mut first: usize) -> Range<usize> {
    first += usize::from(matches!(unit.kind(first), Kind::Colon | Kind::Assign));
    if unit.kind(first) == Kind::OpenBrace && unit.kind(unit.last()) == Kind::CloseBrace {
        return first + 1..unit.last();
    }
    first..unit.tokens.len()
}

fn alphabet(unit: Unit, first: usize, index: usize) -> Option<Problem> {
    let edits = mend(unit, items_from(unit, first), Items::Symbols)?;
    problem(unit, index, edits, "symbols")
}

fn states(unit: Unit, index: usize) -> Option<Problem> {
    let edits = mend(unit, items_from(unit, 1), Items::States)?;
    problem(unit, index, edits, "states")
}

fn labels(unit: Unit, index: usize) -> Option<Problem> {
    let lists = label_lists(unit);
    let refused = lists.iter().find(|list| list.contains(&index))?;
    // With just a gap, it may as well be an arrow that is missing.
    if mend(unit, refused.clone(), Items::Symbols)?
        .iter()
        .all(|edit| unit.source[edit.span.range()].trim().is_empty())
    {
        return None;
    }
    let edits = lists
        .into_iter()
        .filter_map(|list| mend(unit, list, Items::Symbols))
        .flatten()
        .collect();
    problem(unit, index, edits, "symbols")
}

/// The tokens of the labels before each arrow of a row, as far as its targets are well formed.
fn label_lists(unit: Unit) -> Vec<Range<usize>> {
    let find =
        |kind: Kind, from: usize| (from..unit.tokens.len()).find(|&at| unit.kind(at) == kind);
    let (mut lists, mut first) = (Vec::new(), 2);
    while let Some(arrow) = find(Kind::Arrow, first) {
        lists.push(first..arrow);
        let is_braced = unit.kind(arrow + 1) == Kind::OpenBrace;
        match if is_braced {
            find(Kind::CloseBrace, arrow)
        } else {
            Some(arrow + 1)
        } {
            Some(last) if unit.kind(last + 1) == Kind::Comma => first = last + 2,
            _ => break,
        }
    }
    lists
}

fn problem(unit: Unit, index: usize, edits: Vec<Edit>, items: &str) -> Option<Problem> {
    let (message, title) = match &edits.first()?.text {
        class if class.starts_with('[') => (
            format!("a range stands in brackets: `{class}`"),
            format!("Write `{class}`"),
        ),
        _ => (
            format!("{items} are listed with `,` between them"),
            "Write `,`".into(),
        ),
    };
    Some(Problem {
        fixes: vec![Fix::new(title, edits)],
        ..unit.problem(index, message)
    })
}

#[derive(Clone, Copy, PartialEq)]
enum Items {
    Symbols,
    States,
}

/// The edits that make a list of these tokens, if commas and brackets are all that it needs.
fn mend(unit: Unit, list: Range<usize>, items: Items) -> Option<Vec<Edit>> {
    let span = |at: usize| unit.tokens[at].span;
    let is_item =
        |at: usize| list.contains(&at) && (unit.kind(at).is_name() || unit.kind(at) == Kind::Class);
    let is_joint = |at: usize| unit.kind(at) == Kind::Union || unit.is_any(at, &["or", "and"]);
    let (mut edits, mut at) = (Vec::new(), list.start);
    while is_item(at) {
        if let Some(last) =
            range_end(unit, at).filter(|last| items == Items::Symbols && list.contains(last))
        {
            edits.push(Edit::new(
                span(at).to(span(last)),
                format!("[{}-{}]", unit.text(at), unit.text(last)),
            ));
            at = last;
        }
        if at + 1 == list.end {
            return Some(edits);
        }
        let has_comma = unit.kind(at + 1) == Kind::Comma;
        let mut next = at + 1 + usize::from(has_comma);
        let has_joint = is_joint(next) && is_item(next + 1);
        next += usize::from(has_joint);
        if (has_joint || !has_comma) && is_item(next) {
            edits.push(Edit::new(
                Span::new(span(at).end(), span(next).start()),
                ", ",
            ));
        }
        at = next;
    }
    None
}

/// The last token of `0-9`, `a..z` or `0, ..., 9`, if one starts at `first`.
fn range_end(unit: Unit, first: usize) -> Option<usize> {
    let is_mark = |at: usize| matches!(unit.text(at), "-" | "−" | "–" | "." | "…" | ",");
    let last = (first + 1..).find(|&at| !is_mark(at))?;
    let marks: String = (first + 1..last).map(|at| unit.text(at)).collect();
    let is_range = matches!(marks.as_str(), "-" | "−" | "–")
        || matches!(marks.trim_matches(','), ".." | "..." | "…");
    let (low, high) = (only_char(unit.text(first))?, only_char(unit.text(last))?);
    let are_alike = [char::is_numeric, char::is_lowercase, char::is_uppercase]
        .iter()
        .any(|is| is(low) && is(high));
    (is_range && are_alike && low < high).then_some(last)
}

/// `start state q0`, `accept states: p, q` and `start at q0`.
fn filler(unit: Unit) -> Option<Problem> {
    let count = filler_count(unit);
    if count == 0 {
        return None;
    }
    let words = unit.between(1, count);
    let message = format!(
        "`{}` takes its states with no `{}`",
        unit.text(0),
        excerpt(words)
    );
    let removed = Span::new(unit.tokens[0].span.end(), unit.tokens[count].span.end());
    Some(
        unit.problem(1, message)
            .with_fix(format!("Remove `{}`", excerpt(words)), removed, ""),
    )
}

/// How many words stand between a header's keyword and its states, as they would in a sentence.
pub(crate) fn filler_count(unit: Unit) -> usize {
    let is_filler = |&at: &usize| {
        unit.is_any(at, &["state", "states", "at", "in", "is", "are"])
            && !matches!(unit.kind(at + 1), Kind::Comma | Kind::Newline)
    };
    (1..).take_while(is_filler).count()
}

/// `0/1 -> q`. The lexer takes the slash for the start of a regex, so this reads the text.
fn slashes(unit: Unit, index: usize) -> Option<Problem> {
    if !unit.text(index).starts_with('/') || !unit.kind(index - 1).is_name() {
        return None;
    }
    let (start, text) = (
        unit.tokens[index - 1].span.start(),
        unit.between(index - 1, unit.last()),
    );
    let is_in_labels = |c: char| is_name_char(c) || is_space(c) || matches!(c, '/' | ',');
    let mut edits = Vec::new();
    let mut offset = 0;
    for piece in text.split_inclusive(|c| !is_in_labels(c)) {
        let ends_in_arrow = piece.ends_with(['-', '−', '→', '⟶']);
        for (at, _) in piece.match_indices('/').filter(|_| ends_in_arrow) {
            let (before, after) = (piece[..at].trim_end(), piece[at + 1..].trim_start());
            if !before.ends_with(is_name_char) || !after.starts_with(is_name_char) {
                break;
            }
            edits.push(Edit::new(
                Span::new(
                    start + offset + before.len(),
                    start + offset + piece.len() - after.len(),
                ),
                ", ",
            ));
        }
        if edits.is_empty() {
            return None;
        }
        offset += piece.len();
    }
    let slash = unit.tokens[index].span.start();
    let message = "symbols are listed with `,` between them, and a move has no output";
    Some(Problem {
        fixes: vec![Fix::new("Write `,`", edits)],
        ..Problem::syntax(Span::new(slash, slash + 1), message)
    })
}

/// A label `*`, where nothing suggests that it is an operator among others.
fn wildcard(unit: Unit, index: usize) -> Option<Problem> {
    let lists = label_lists(unit);
    if !matches!(unit.text(index), "*" | "∗") || !lists.contains(&(index..index + 1)) {
        return None;
    }
    let is_plain = |at: usize| {
        at == index
            || matches!(
                unit.kind(at),
                Kind::Name | Kind::Epsilon | Kind::Class | Kind::Comma
            )
    };
    let start = unit.tokens[index].span.start();
    let above = &unit.source[unit
        .source
        .floor_char_boundary(start.saturating_sub(LONGEST_LOOK_BACK))
        ..start];
    if !lists.into_iter().flatten().all(is_plain) || above.contains("'*'") {
        return None;
    }
    let message = "any symbol is `Σ`, any other is `else`, and the symbol `*` needs single quotes";
    Some(
        unit.problem(index, message)
            .write("Σ")
            .write("else")
            .write("'*'"),
    )
}

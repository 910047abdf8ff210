//! Lists of symbols or states that are joined by something other than commas, or have a range
//! without its brackets.

use crate::lexer::Kind;
use crate::recover::hints::Unit;
use crate::tree::Problem;
use fa_base::spelling::{excerpt, is_name_char, is_space, only_char};
use fa_base::{Edit, Span};
use std::ops::Range;

/// How far above a label its symbol's declaration is looked for.
const LONGEST_LOOK_BACK: usize = 4000;

/// The hint for an alphabet, a header line or a row that the grammar refused at `index`.
pub(crate) fn hint(unit: Unit, index: usize) -> Option<Problem> {
    if index == 0 || index > unit.last() {
        return None;
    }

    if let Some(over) = (0..index).find(|&at| unit.kind(at) == Kind::Over) {
        if unit.kind(over + 1) != Kind::OpenBrace {
            return None;
        }
        return alphabet(unit, over + 1, index);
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

/// One fix mends all the lists of labels in the row.
fn labels(unit: Unit, index: usize) -> Option<Problem> {
    let lists = label_lists(unit);
    let refused = lists.iter().find(|list| list.contains(&index))?;

    // With just a gap, it may as well be an arrow that is missing.
    let fills_gap = |edit: &Edit| unit.source[edit.span.range()].trim().is_empty();
    let own_edits = mend(unit, refused.clone(), Items::Symbols)?;
    if own_edits.iter().all(fills_gap) {
        return None;
    }

    let mended = lists
        .into_iter()
        .filter_map(|list| mend(unit, list, Items::Symbols));
    problem(unit, index, mended.flatten().collect(), "symbols")
}

/// The tokens of the labels before each arrow of a row, as far as its targets are well formed.
fn label_lists(unit: Unit) -> Vec<Range<usize>> {
    let find =
        |kind: Kind, from: usize| (from..unit.tokens.len()).find(|&at| unit.kind(at) == kind);

    // The first list follows the state and its colon.
    let mut first = 2;
    let mut lists = Vec::new();
    while let Some(arrow) = find(Kind::Arrow, first) {
        lists.push(first..arrow);

        let end_of_targets = match unit.kind(arrow + 1) {
            Kind::OpenBrace => find(Kind::CloseBrace, arrow),
            _ => Some(arrow + 1),
        };
        match end_of_targets {
            Some(last) if unit.kind(last + 1) == Kind::Comma => first = last + 2,
            _ => break,
        }
    }
    lists
}

/// The problem that `edits` mend, worded after the first of them.
fn problem(unit: Unit, index: usize, edits: Vec<Edit>, items: &str) -> Option<Problem> {
    let first = &edits.first()?.text;
    if first.starts_with('[') {
        let title = format!("Write `{first}`");
        let problem = unit.problem(index, format!("a range stands in brackets: `{first}`"));
        return Some(problem.with_edits(title, edits));
    }

    let problem = unit.problem(index, format!("{items} are listed with `,` between them"));
    Some(problem.with_edits("Write `,`", edits))
}

#[derive(Clone, Copy, PartialEq)]
enum Items {
    Symbols,
    States,
}

/// The edits that make a list of these tokens, if commas and brackets are all that it needs.
fn mend(unit: Unit, list: Range<usize>, items: Items) -> Option<Vec<Edit>> {
    let is_item =
        |at: usize| list.contains(&at) && (unit.kind(at).is_name() || unit.kind(at) == Kind::Class);
    let is_joint = |at: usize| unit.kind(at) == Kind::Union || unit.is_any(at, &["or", "and"]);

    let mut edits = Vec::new();
    let mut at = list.start;
    while is_item(at) {
        if items == Items::Symbols
            && let Some(last) = range_end(unit, at)
            && list.contains(&last)
        {
            let class = format!("[{}-{}]", unit.text(at), unit.text(last));
            edits.push(Edit::new(unit.span(at, last), class));
            at = last;
        }
        if at + 1 == list.end {
            return Some(edits);
        }

        // Between two items may stand a comma, a joint, both as in `a, or b`, or nothing.
        let has_comma = unit.kind(at + 1) == Kind::Comma;
        let after_comma = at + 1 + usize::from(has_comma);
        let has_joint = is_joint(after_comma) && is_item(after_comma + 1);
        let next = after_comma + usize::from(has_joint);
        if (has_joint || !has_comma) && is_item(next) {
            edits.push(Edit::new(unit.gap(at, next), ", "));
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

    let low = only_char(unit.text(first))?;
    let high = only_char(unit.text(last))?;
    let sorts = [char::is_numeric, char::is_lowercase, char::is_uppercase];
    let are_alike = sorts
        .iter()
        .any(|is_of_sort| is_of_sort(low) && is_of_sort(high));
    (is_range && are_alike && low < high).then_some(last)
}

/// `start state q0`, `accept states: p, q` and `start at q0`.
fn filler(unit: Unit) -> Option<Problem> {
    let count = filler_count(unit);
    if count == 0 {
        return None;
    }

    let words = excerpt(unit.between(1, count));
    let message = format!("`{}` takes its states with no `{words}`", unit.text(0));
    let removed = Span::new(unit.tokens[0].span.end(), unit.tokens[count].span.end());
    let problem = unit.problem(1, message);
    Some(problem.with_fix(format!("Remove `{words}`"), removed, ""))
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

    // A piece is a list of labels if it ends at an arrow. The first piece must be one.
    let is_in_labels = |c: char| is_name_char(c) || is_space(c) || matches!(c, '/' | ',');
    let rest_of_row = unit.between(index - 1, unit.last());
    let mut start = unit.tokens[index - 1].span.start();
    let mut edits = Vec::new();
    for piece in rest_of_row.split_inclusive(|c| !is_in_labels(c)) {
        if piece.ends_with(['-', '−', '→', '⟶']) {
            replace_slashes(piece, start, &mut edits);
        }
        if edits.is_empty() {
            return None;
        }
        start += piece.len();
    }

    let slash = unit.tokens[index].span.start();
    let message = "symbols are listed with `,` between them, and a move has no output";
    let problem = Problem::syntax(Span::new(slash, slash + 1), message);
    Some(problem.with_edits("Write `,`", edits))
}

/// Makes commas of the slashes in `labels`, at `start`, for as long as they stand between names.
fn replace_slashes(labels: &str, start: usize, edits: &mut Vec<Edit>) {
    for (at, _) in labels.match_indices('/') {
        let before = labels[..at].trim_end();
        let after = labels[at + 1..].trim_start();
        if !before.ends_with(is_name_char) || !after.starts_with(is_name_char) {
            return;
        }
        let with_spaces = Span::new(start + before.len(), start + labels.len() - after.len());
        edits.push(Edit::new(with_spaces, ", "));
    }
}

/// A label `*`, where nothing suggests that it is an operator among others.
fn wildcard(unit: Unit, index: usize) -> Option<Problem> {
    use Kind::*;
    let lists = label_lists(unit);
    let is_whole_list = lists.contains(&(index..index + 1));
    if !matches!(unit.text(index), "*" | "∗") || !is_whole_list {
        return None;
    }

    // Another sign among the labels, or a `'*'` above, shows that the symbol is meant.
    let is_plain =
        |at: usize| at == index || matches!(unit.kind(at), Name | Epsilon | Class | Comma);
    let star = unit.tokens[index].span.start();
    let farthest = unit
        .source
        .floor_char_boundary(star.saturating_sub(LONGEST_LOOK_BACK));
    if !lists.into_iter().flatten().all(is_plain) || unit.source[farthest..star].contains("'*'") {
        return None;
    }

    let message = "any symbol is `Σ`, any other is `else`, and the symbol `*` needs single quotes";
    Some(
        unit.problem(index, message)
            .write_each(["Σ", "else", "'*'"]),
    )
}

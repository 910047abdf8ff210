//! The texts that differ from a regex's by one symbol or operator. A pair of parentheses counts as one operator.

use fa_base::spelling::characters;
use fa_base::{Count, Notation};
use fa_syntax::internal::{Expr, ExprKind};
use std::ops::Range;

/// `text` has the regex, which is `regex` in its tree. `symbols` may be added, and are spelt as in a regex. The
/// likelier slips come first. Not every text is a regex.
pub(crate) fn neighbours(
    text: &str,
    regex: &Expr,
    symbols: &[String],
    notation: Option<Notation>,
) -> Vec<String> {
    let whole = regex.span.range();
    let units = units(text, regex, symbols);
    let (Some(first), Some(last)) = (units.first(), units.last()) else {
        return Vec::new();
    };
    let places: Vec<usize> = [first.start]
        .into_iter()
        .chain(units.iter().map(|unit| unit.end))
        .collect();
    let spliced = |edits: &[(Range<usize>, &str)]| {
        let mut new = text[whole.clone()].to_owned();
        for (range, inserted) in edits.iter().rev() {
            new.replace_range(range.start - whole.start..range.end - whole.start, inserted);
        }
        new
    };

    let operators = operators(&text[first.start..last.end], notation);
    let is_long = |symbol: &String| symbol.chars().count() > 1;
    let spaced = |symbol: &String| {
        if symbols.iter().any(is_long) {
            format!(" {symbol} ")
        } else {
            symbol.clone()
        }
    };
    let mut all = Vec::new();
    for unit in &units {
        let is_between_spaces =
            text[..unit.start].ends_with(' ') && text[unit.end..].starts_with(' ');
        all.push(spliced(&[(
            unit.start..unit.end + usize::from(is_between_spaces),
            "",
        )]));
    }
    for unit in &units {
        let old = &text[unit.clone()];
        let others = symbols.iter().map(|new| {
            if symbols.iter().any(|one| one == old) {
                new.clone()
            } else {
                spaced(new)
            }
        });
        let others = other_counts(old)
            .into_iter()
            .chain(operators.iter().map(|&new| new.into()))
            .chain(others);
        all.extend(others.map(|new: String| spliced(&[(unit.clone(), &new)])));
    }
    for new in operators
        .iter()
        .map(|&new| new.into())
        .chain(symbols.iter().map(spaced))
    {
        all.extend(places.iter().map(|&place| spliced(&[(place..place, &new)])));
    }
    for (index, &open) in places.iter().enumerate() {
        // Parentheses change nothing unless they hold a union or come before a repetition.
        let matter = |close: usize| {
            text[open..close].contains(['|', '+', '∪'])
                || text[close..].starts_with(['*', '∗', '?', '+', '^', '{'])
        };
        let closes = places
            .iter()
            .skip(index + 2)
            .filter(|&&close| matter(close));
        all.extend(closes.map(|&close| spliced(&[(open..open, "("), (close..close, ")")])));
    }
    for group in regex
        .descendants()
        .filter(|expr| matches!(expr.kind, ExprKind::Group(_)))
        .map(|expr| expr.span)
    {
        if text[group.range()].starts_with('(') && text[group.range()].ends_with(')') {
            all.push(spliced(&[
                (group.start()..group.start() + 1, ""),
                (group.end() - 1..group.end(), ""),
            ]));
        }
    }
    all
}

/// As this regex would write them.
fn operators(body: &str, notation: Option<Notation>) -> [&'static str; 4] {
    let union = match notation {
        _ if body.contains('∪') => "∪",
        Some(Notation::Textbook) if !body.contains('|') => "+",
        _ => "|",
    };
    [
        "*",
        if notation == Some(Notation::Programming) {
            "+"
        } else {
            "^+"
        },
        "?",
        union,
    ]
}

/// `^2` and `^4` for `^3`.
fn other_counts(unit: &str) -> Vec<String> {
    let mut others = Vec::new();
    if !unit.starts_with(['^', '{']) {
        return others;
    }
    let mut start = 0;
    for digits in unit.split(|c: char| !c.is_ascii_digit()) {
        if let Ok(number) = digits.parse::<u32>() {
            let (before, after) = (&unit[..start], &unit[start + digits.len()..]);
            let near = [number.checked_sub(1), number.checked_add(1)]
                .into_iter()
                .flatten();
            others.extend(near.map(|other| format!("{before}{other}{after}")));
        }
        start += digits.len()
            + unit[start + digits.len()..]
                .chars()
                .next()
                .map_or(0, char::len_utf8);
    }
    others
}

/// The symbols, operators and brackets between its slashes.
fn units(text: &str, regex: &Expr, symbols: &[String]) -> Vec<Range<usize>> {
    let mut long_ones = Vec::new();
    for expr in regex.descendants() {
        match &expr.kind {
            ExprKind::Name(_) | ExprKind::Symbol(_) | ExprKind::Epsilon => {
                long_ones.push(expr.span.range())
            }
            ExprKind::Run
                if symbols
                    .iter()
                    .any(|symbol| *symbol == text[expr.span.range()]) =>
            {
                long_ones.push(expr.span.range());
            }
            ExprKind::Repeat(inner, count) if *count != Count::STAR => {
                let operator = text[inner.span.end()..expr.span.end()].trim_start();
                long_ones.push(expr.span.end() - operator.len()..expr.span.end());
            }
            _ => {}
        }
    }
    let mut units: Vec<Range<usize>> = Vec::new();
    for (offset, letter) in characters(&text[regex.span.range()]) {
        let start = regex.span.start() + offset;
        if units.last().is_none_or(|last| last.end <= start) && !letter.trim().is_empty() {
            let long_one = long_ones
                .iter()
                .find(|range| range.start == start && !range.is_empty());
            units.push(long_one.cloned().unwrap_or(start..start + letter.len()));
        }
    }
    units.pop();
    units.into_iter().skip(1).collect()
}

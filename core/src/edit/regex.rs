//! The texts that differ from a regex's by one symbol or operator. A pair of parentheses counts as
//! one operator.

use fa_base::spelling::characters;
use fa_base::{Count, Notation};
use fa_syntax::internal::{Expr, ExprKind};
use std::ops::Range;

/// `text` has the regex, which is `regex` in its tree. `symbols` may be added, and are spelt as in
/// a regex. The likelier slips come first. Not every text is a regex.
pub(crate) fn neighbours(
    text: &str,
    regex: &Expr,
    symbols: &[String],
    notation: Option<Notation>,
) -> Vec<String> {
    let units = units(text, regex, symbols);
    let (Some(first), Some(last)) = (units.first(), units.last()) else {
        return Vec::new();
    };

    let mut places = vec![first.start];
    places.extend(units.iter().map(|unit| unit.end));

    let mut neighbours = Neighbours {
        text,
        regex,
        symbols,
        operators: operators(&text[first.start..last.end], notation),
        found: Vec::new(),
    };
    neighbours.remove_each(&units);
    neighbours.replace_each(&units);
    neighbours.insert_at_each(&places);
    neighbours.add_parentheses(&places);
    neighbours.remove_parentheses();
    neighbours.found
}

/// Collects the changed copies of one regex. All offsets are in `text`.
struct Neighbours<'a> {
    text: &'a str,
    regex: &'a Expr,
    symbols: &'a [String],
    operators: [&'static str; 4],
    found: Vec<String>,
}

impl Neighbours<'_> {
    /// Adds the regex with these replacements, which must be ascending.
    fn add(&mut self, edits: &[(Range<usize>, &str)]) {
        let start = self.regex.span.start();
        let mut new = self.text[self.regex.span.range()].to_owned();

        // From the back, so that the earlier offsets stay right.
        for (range, inserted) in edits.iter().rev() {
            new.replace_range(range.start - start..range.end - start, inserted);
        }
        self.found.push(new);
    }

    /// Where symbols can be long, spaces keep a new one apart from those beside it.
    fn spaced(&self, symbol: &str) -> String {
        if self.symbols.iter().any(|other| other.chars().count() > 1) {
            format!(" {symbol} ")
        } else {
            symbol.to_owned()
        }
    }

    fn remove_each(&mut self, units: &[Range<usize>]) {
        for unit in units {
            // One of two spaces around it goes too.
            let is_between_spaces =
                self.text[..unit.start].ends_with(' ') && self.text[unit.end..].starts_with(' ');
            let end = unit.end + usize::from(is_between_spaces);
            self.add(&[(unit.start..end, "")]);
        }
    }

    fn replace_each(&mut self, units: &[Range<usize>]) {
        for unit in units {
            let old = &self.text[unit.clone()];
            let mut others = other_counts(old);
            others.extend(self.operators.map(String::from));

            // A symbol already has the spaces that another would need.
            if self.symbols.iter().any(|symbol| symbol == old) {
                others.extend_from_slice(self.symbols);
            } else {
                others.extend(self.symbols.iter().map(|symbol| self.spaced(symbol)));
            }

            for new in &others {
                self.add(&[(unit.clone(), new.as_str())]);
            }
        }
    }

    fn insert_at_each(&mut self, places: &[usize]) {
        let mut additions = self.operators.map(String::from).to_vec();
        additions.extend(self.symbols.iter().map(|symbol| self.spaced(symbol)));

        for new in &additions {
            for &place in places {
                self.add(&[(place..place, new.as_str())]);
            }
        }
    }

    /// Around each run of two or more units.
    fn add_parentheses(&mut self, places: &[usize]) {
        for (index, &open) in places.iter().enumerate() {
            for &close in places.iter().skip(index + 2) {
                // Parentheses change nothing unless they hold a union or come before a repetition.
                let holds_union = self.text[open..close].contains(['|', '+', '∪']);
                let is_repeated = self.text[close..].starts_with(['*', '∗', '?', '+', '^', '{']);
                if holds_union || is_repeated {
                    self.add(&[(open..open, "("), (close..close, ")")]);
                }
            }
        }
    }

    fn remove_parentheses(&mut self) {
        let regex = self.regex;
        for expr in regex.descendants() {
            if !matches!(expr.kind, ExprKind::Group(_)) {
                continue;
            }

            let Range { start, end } = expr.span.range();
            let written = &self.text[start..end];
            if written.starts_with('(') && written.ends_with(')') {
                self.add(&[(start..start + 1, ""), (end - 1..end, "")]);
            }
        }
    }
}

/// As this regex would write them.
fn operators(body: &str, notation: Option<Notation>) -> [&'static str; 4] {
    let union = if body.contains('∪') {
        "∪"
    } else if notation == Some(Notation::Textbook) && !body.contains('|') {
        "+"
    } else {
        "|"
    };
    let plus = if notation == Some(Notation::Programming) {
        "+"
    } else {
        "^+"
    };
    ["*", plus, "?", union]
}

/// `^2` and `^4` for `^3`.
fn other_counts(unit: &str) -> Vec<String> {
    let mut others = Vec::new();
    if !unit.starts_with(['^', '{']) {
        return others;
    }

    let mut start = 0;
    for digits in unit.split(|character: char| !character.is_ascii_digit()) {
        let end = start + digits.len();
        let after = &unit[end..];
        if let Ok(number) = digits.parse::<u32>() {
            let before = &unit[..start];
            let near = [number.checked_sub(1), number.checked_add(1)];
            for other in near.into_iter().flatten() {
                others.push(format!("{before}{other}{after}"));
            }
        }

        // Step over the character that ended the digits.
        start = end + after.chars().next().map_or(0, char::len_utf8);
    }
    others
}

/// The symbols, operators and brackets between its slashes.
fn units(text: &str, regex: &Expr, symbols: &[String]) -> Vec<Range<usize>> {
    let long_ones = long_units(text, regex, symbols);
    let mut units: Vec<Range<usize>> = Vec::new();
    for (offset, letter) in characters(&text[regex.span.range()]) {
        let start = regex.span.start() + offset;
        let is_inside_last = units.last().is_some_and(|last| start < last.end);
        if is_inside_last || letter.trim().is_empty() {
            continue;
        }

        let long_one = long_ones
            .iter()
            .find(|range| range.start == start && !range.is_empty());
        units.push(long_one.cloned().unwrap_or(start..start + letter.len()));
    }

    // The first and the last are the slashes.
    units.pop();
    units.into_iter().skip(1).collect()
}

/// The units that may have several characters: names, symbols and counts.
fn long_units(text: &str, regex: &Expr, symbols: &[String]) -> Vec<Range<usize>> {
    let mut long_ones = Vec::new();
    for expr in regex.descendants() {
        let is_symbol = |symbol: &String| *symbol == text[expr.span.range()];
        match &expr.kind {
            ExprKind::Name(_) | ExprKind::Symbol(_) | ExprKind::Epsilon => {
                long_ones.push(expr.span.range());
            }
            ExprKind::Run if symbols.iter().any(is_symbol) => long_ones.push(expr.span.range()),
            ExprKind::Repeat(inner, count) if *count != Count::STAR => {
                let operator = text[inner.span.end()..expr.span.end()].trim_start();
                long_ones.push(expr.span.end() - operator.len()..expr.span.end());
            }
            _ => {}
        }
    }
    long_ones
}

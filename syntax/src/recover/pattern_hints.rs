//! Backticks with no dialect before them, or no fence after them.

use crate::lexer::Kind;
use crate::recover::hints::Unit;
use crate::tree::Problem;
use fa_base::spelling::{excerpt, nearest};
use fa_base::{Dialect, Span, line_end};

/// What people call the dialects, and the programs that have them.
const OTHER_NAMES: [(&str, Dialect); 12] = [
    ("py", Dialect::Python),
    ("re", Dialect::Python),
    ("r", Dialect::Python),
    ("js", Dialect::JavaScript),
    ("ts", Dialect::JavaScript),
    ("typescript", Dialect::JavaScript),
    ("node", Dialect::JavaScript),
    ("rs", Dialect::Rust),
    ("pcre2", Dialect::Pcre),
    ("php", Dialect::Pcre),
    ("grep", Dialect::Posix),
    ("ere", Dialect::Posix),
];

/// Looks only at the first token that the lexer could not read.
pub(super) fn hint(unit: Unit) -> Option<Problem> {
    let is_unread = |&index: &usize| matches!(unit.kind(index), Kind::Stray | Kind::Unclosed);
    let index = (0..unit.tokens.len()).find(is_unread)?;
    let span = unit.tokens[index].span;
    let text = unit.text(index);

    // Of the unclosed literals, only a pattern starts with a letter.
    if unit.kind(index) == Kind::Unclosed && text.starts_with(|c: char| c.is_ascii_alphabetic()) {
        return Some(unclosed(span, text));
    }

    let rest_of_line = &unit.source[span.end()..line_end(unit.source, span.end())];
    let has_partner = rest_of_line.trim_start_matches('`').contains('`');
    (text == "`" && has_partner && index > 0).then(|| no_dialect(unit, index))
}

fn unclosed(span: Span, text: &str) -> Problem {
    let from_fence = text.chars().skip_while(|&c| c != '`');
    let fence: String = from_fence.take_while(|&c| c == '`').collect();
    let reach = if fence.len() < 3 {
        " on its line; between fences of three, a pattern may span lines"
    } else {
        ""
    };

    let before_comment = text.split_once(" # ").map_or(text, |(code, _)| code);
    let end = Span::at(span.start() + before_comment.trim_end().len());
    let problem = Problem::syntax(span, format!("this pattern has no closing fence{reach}"));
    problem.with_fix("Close it", end, fence)
}

/// The problem with the opening backtick at `index`.
fn no_dialect(unit: Unit, index: usize) -> Problem {
    let (place, written) = written_dialect(unit, index);
    let blame = if written.is_empty() || Dialect::named(written).is_some() {
        String::new()
    } else {
        format!("`{}` is no dialect: ", excerpt(written))
    };
    let message = format!(
        "{blame}a program's regex stands right after \
         `python`, `javascript`, `rust`, `pcre` or `posix`"
    );

    // With no guess, every dialect is offered.
    let meant = meant_dialect(written);
    let mut problem = Problem::syntax(place.to(unit.tokens[index].span), message);
    for name in Dialect::ALL.map(Dialect::name) {
        if meant.is_none_or(|meant| meant == name) {
            problem = problem.with_fix(format!("Write `{name}`"), place, name);
        }
    }
    problem
}

/// Where the dialect of the backtick at `index` belongs, and the name that stands there, if any.
fn written_dialect(unit: Unit<'_>, index: usize) -> (Span, &str) {
    let backtick = unit.tokens[index].span.start();
    let has_mode = index > 2
        && unit.kind(index - 2) == Kind::Dot
        && unit.is_any(index - 1, &["search", "match"]);
    let name = if has_mode { index - 3 } else { index - 1 };
    if unit.kind(name) != Kind::Name {
        return (Span::at(backtick), "");
    }

    // A space before the backtick must go too.
    let span = unit.tokens[name].span;
    let end = if has_mode { span.end() } else { backtick };
    (Span::new(span.start(), end), unit.text(name))
}

fn meant_dialect(written: &str) -> Option<&'static str> {
    let known = OTHER_NAMES
        .iter()
        .find(|(other, _)| other.eq_ignore_ascii_case(written));
    match known {
        Some((_, dialect)) => Some(dialect.name()),
        None => nearest(written, Dialect::ALL.map(Dialect::name)),
    }
}

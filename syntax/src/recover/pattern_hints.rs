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

pub(crate) fn hint(unit: Unit) -> Option<Problem> {
    let index = (0..unit.tokens.len())
        .find(|&index| matches!(unit.kind(index), Kind::Stray | Kind::Unclosed))?;
    let (span, text) = (unit.tokens[index].span, unit.text(index));
    if unit.kind(index) == Kind::Unclosed && text.starts_with(|c: char| c.is_ascii_alphabetic()) {
        let fence: String = text
            .chars()
            .skip_while(|&c| c != '`')
            .take_while(|&c| c == '`')
            .collect();
        let reach = if fence.len() < 3 {
            " on its line; between fences of three, a pattern may span lines"
        } else {
            ""
        };
        let before_comment = text.split(" # ").next().unwrap_or(text);
        let problem = Problem::syntax(span, format!("this pattern has no closing fence{reach}"));
        return Some(problem.with_fix(
            "Close it",
            Span::at(span.start() + before_comment.trim_end().len()),
            fence,
        ));
    }
    let has_partner = unit.source[span.end()..line_end(unit.source, span.end())]
        .trim_start_matches('`')
        .contains('`');
    if text != "`" || !has_partner || index == 0 {
        return None;
    }
    let name = if index > 2
        && unit.kind(index - 2) == Kind::Dot
        && unit.is_any(index - 1, &["search", "match"])
    {
        index - 3
    } else {
        index - 1
    };
    let (place, written) = match unit.kind(name) {
        Kind::Name => (
            Span::new(
                unit.tokens[name].span.start(),
                if name + 1 == index {
                    span.start()
                } else {
                    unit.tokens[name].span.end()
                },
            ),
            unit.text(name),
        ),
        _ => (Span::at(span.start()), ""),
    };
    let known = OTHER_NAMES
        .iter()
        .find(|(other, _)| other.eq_ignore_ascii_case(written))
        .map(|(_, dialect)| dialect.name());
    let meant = known.or_else(|| nearest(written, Dialect::ALL.map(Dialect::name)));
    let start = if written.is_empty() || Dialect::named(written).is_some() {
        String::new()
    } else {
        format!("`{}` is no dialect: ", excerpt(written))
    };
    let message = format!(
        "{start}a program's regex stands right after `python`, `javascript`, `rust`, `pcre` or `posix`"
    );
    let dialects = Dialect::ALL
        .map(Dialect::name)
        .into_iter()
        .filter(|name| meant.is_none_or(|meant| meant == *name));
    Some(
        dialects.fold(Problem::syntax(place.to(span), message), |problem, name| {
            problem.with_fix(format!("Write `{name}`"), place, name)
        }),
    )
}

//! Moves an expression out of a `gnfa`'s label, which can hold only a regex, into a `let` that the label names.

use super::RegexText;
use crate::layout::is_word;
use crate::lexer::{Kind, tokens_in};
use fa_base::spelling::excerpt;
use fa_base::{Edit, Fix, Span};

/// The whole text is searched for a free name, for each such label.
const LONGEST_SEARCHED: usize = 100_000;

pub(super) fn name_label(regex: RegexText, expression: &str) -> Option<Fix> {
    let source = regex.source;
    if source.len() > LONGEST_SEARCHED {
        return None;
    }
    let name = (1..100)
        .map(|number| format!("Label{number}"))
        .find(|name| !source.contains(name))?;
    let over = own_alphabet(regex).map_or(String::new(), |set| format!(" over {set}"));
    let edits = vec![
        Edit::new(
            Span::at(regex.statement.start()),
            format!("let {name} = {expression}{over}\n\n"),
        ),
        Edit::new(regex.span, format!("/<{name}>/")),
    ];
    Some(Fix::new(
        format!(
            "Write `{}` in a `let`, and name it here",
            excerpt(expression)
        ),
        edits,
    ))
}

/// The set in the automaton's `alphabet` line, over which `Σ` and a complement range.
fn own_alphabet(regex: RegexText) -> Option<String> {
    let tokens: Vec<_> = tokens_in(regex.source, regex.statement.to(regex.span)).collect();
    let mut lines =
        tokens.split(|token| matches!(token.kind, Kind::Newline | Kind::Semicolon | Kind::Comment));
    let line = lines.find_map(|line| {
        let keyword = line
            .iter()
            .position(|&token| is_word(regex.source, token, "alphabet"))?;
        line.iter()
            .all(|token| token.kind != Kind::Arrow)
            .then(|| &line[keyword + 1..])
    })?;
    let mut items = line.iter().filter(|token| {
        !matches!(
            token.kind,
            Kind::Colon | Kind::Assign | Kind::OpenBrace | Kind::CloseBrace
        )
    });
    let first = items.next()?.span;
    let last = items.next_back().map_or(first, |token| token.span);
    Some(format!("{{{}}}", &regex.source[first.to(last).range()]))
}

//! Moves an expression out of a `gnfa`'s label, which can hold only a regex, into a `let` that the
//! label names.

use super::RegexText;
use crate::layout::is_word;
use crate::lexer::{Kind, Token, tokens_in};
use fa_base::spelling::excerpt;
use fa_base::{Edit, Fix, Span};

/// The whole text is searched for a free name, for each such label.
const LONGEST_SEARCHED: usize = 100_000;

/// The fix that declares `expression` above the automaton, and names it in the label `regex`.
pub(super) fn name_label(regex: RegexText, expression: &str) -> Option<Fix> {
    let source = regex.source;
    if source.len() > LONGEST_SEARCHED {
        return None;
    }
    let mut names = (1..100).map(|number| format!("Label{number}"));
    let name = names.find(|name| !source.contains(name))?;

    let over = own_alphabet(regex).map_or(String::new(), |set| format!(" over {set}"));
    let declaration = format!("let {name} = {expression}{over}\n\n");
    let edits = vec![
        Edit::new(Span::at(regex.statement.start()), declaration),
        Edit::new(regex.span, format!("/<{name}>/")),
    ];
    let title = format!(
        "Write `{}` in a `let`, and name it here",
        excerpt(expression)
    );
    Some(Fix::new(title, edits))
}

/// The set in the automaton's `alphabet` line, over which `Σ` and a complement range.
fn own_alphabet(regex: RegexText) -> Option<String> {
    use Kind::*;
    let tokens: Vec<Token> = tokens_in(regex.source, regex.statement.to(regex.span)).collect();
    let mut lines = tokens.split(|token| matches!(token.kind, Newline | Semicolon | Comment));
    let list = lines.find_map(|line| after_alphabet(regex.source, line))?;

    let is_item = |token: &&Token| !matches!(token.kind, Colon | Assign | OpenBrace | CloseBrace);
    let first = list.iter().find(is_item)?;
    let last = list.iter().rfind(is_item)?;
    let items = &regex.source[first.span.to(last.span).range()];
    Some(format!("{{{items}}}"))
}

/// What follows `alphabet` in a line that is no row.
fn after_alphabet<'t>(source: &str, line: &'t [Token]) -> Option<&'t [Token]> {
    let keyword = line
        .iter()
        .position(|&token| is_word(source, token, "alphabet"))?;
    let is_row = line.iter().any(|token| token.kind == Kind::Arrow);
    (!is_row).then(|| &line[keyword + 1..])
}

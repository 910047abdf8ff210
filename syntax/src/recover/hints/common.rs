//! Slips that look the same in a statement and in an automaton's line: something left open, or a
//! symbol or state that lacks its quotes.

use super::Unit;
use super::refusal::Expected;
use crate::description;
use crate::lexer::Kind;
use crate::recover::compound_states::group_length;
use crate::tree::Problem;
use fa_base::spelling::{excerpt, is_space, plain, quote, spell_symbol};
use fa_base::{Span, line_end};

pub(super) fn hint(unit: Unit, index: usize, expected: &Expected) -> Option<Problem> {
    use Kind::*;
    let text = unit.text(index);
    let wants_symbol = expected.has_symbol();
    let wants_states = expected.has("{") && expected.has("quoted") && !wants_symbol;
    let ends_label = matches!(unit.kind(index + 1), Comma | Arrow | CloseBrace);

    match unit.kind(index) {
        Unclosed => Some(unclosed_literal(unit, index)),
        Newline => early_end(unit, index, expected),
        Empty if expected.has("quoted") => {
            let message = format!("`{text}` is the empty set: as a name, it is `'{text}'`");
            Some(unit.problem(index, message).write(quote(text)))
        }
        Word if wants_symbol => Some(word_as_symbol(unit, index)),
        In if wants_symbol && unit.kind(index + 1) == Arrow => {
            let message = format!(
                "`{text}` means \"is in\": the empty word is `ε`, and the symbol is `'{text}'`"
            );
            Some(unit.problem(index, message).write("ε").write(quote(text)))
        }
        Class | OpenParen if index > 0 && wants_states => bracketed_states(unit, index),
        // These belong to the list, and are not meant as symbols.
        Comma | Arrow | CloseBrace | OpenBrace => None,
        _ if wants_symbol && ends_label => {
            let message = format!("as a symbol, `{}` needs single quotes", excerpt(text));
            Some(unit.problem(index, message).write(quote(text)))
        }
        Stray if text.starts_with(char::is_numeric) && expected.has("name") => {
            Some(unit.problem(index, "a language's name does not start with a digit"))
        }
        _ => None,
    }
}

fn unclosed_literal(unit: Unit, index: usize) -> Problem {
    let span = unit.tokens[index].span;
    let text = unit.text(index);
    if text.starts_with('{') {
        return description::unclosed(unit.source, span);
    }

    let (what, close) = match text.chars().next().map(plain) {
        Some('/') => ("regex", '/'),
        Some('[') => ("class", ']'),
        Some('"') => ("word", '"'),
        _ => ("quote", '\''),
    };
    let message = format!("this {what} has no closing `{close}` on its line");
    let end = Span::at(span.start() + text.trim_end().len());
    Problem::syntax(span, message).with_fix(format!("Add `{close}`"), end, close)
}

/// The unit ends where the grammar wants more.
fn early_end(unit: Unit, index: usize, expected: &Expected) -> Option<Problem> {
    if expected.has_symbol()
        && let Some(hash) = hash_of_comment(unit)
    {
        let message = "expected a symbol, and `#` starts a comment: the symbol is `'#'`";
        let problem = unit.problem(index, message);
        return Some(problem.with_fix("Write `'#'`", hash, "'#'"));
    }
    if let Some(problem) = unclosed_bracket(unit) {
        return Some(problem);
    }
    if unit.kind(index - 1) != Kind::Comma {
        return None;
    }

    let problem = unit.problem(index, "nothing follows this `,`");
    let comma = problem.span;
    Some(problem.with_fix("Remove it", comma, ""))
}

/// The `#` that follows the last token on its line.
fn hash_of_comment(unit: Unit) -> Option<Span> {
    let last = unit.tokens[unit.last()].span;
    let end = line_end(unit.source, last.end());
    let rest = unit.source[last.end()..end].trim_start_matches(is_space);
    let start = end - rest.len();
    rest.starts_with('#').then(|| Span::new(start, start + 1))
}

fn unclosed_bracket(unit: Unit) -> Option<Problem> {
    let mut open = Vec::new();
    for token in unit.tokens {
        match token.kind {
            Kind::OpenParen => open.push(('(', ')')),
            Kind::OpenBrace => open.push(('{', '}')),
            Kind::CloseParen | Kind::CloseBrace => drop(open.pop()),
            _ => {}
        }
    }
    let (opening, closing) = open.pop()?;

    // After an operator, it is an operand that is missing first.
    if unit.kind(unit.last()).is_binary() {
        return None;
    }

    let message = format!("a `{opening}` is still open here: expected `{closing}`");
    let problem = unit.problem(unit.last(), message);
    let end = Span::at(problem.span.end());
    Some(problem.with_fix(format!("Add `{closing}`"), end, closing))
}

/// `"a" -> q`
fn word_as_symbol(unit: Unit, index: usize) -> Problem {
    let message = "double quotes hold a word: a symbol is bare, or in single quotes";
    let problem = unit.problem(index, message);
    match unit.inside(index, index) {
        "" => problem.write("ε"),
        inner => problem.write(spell_symbol(inner)),
    }
}

/// `[p, q]` or `(p, q)`, which may be several states or the name of one.
fn bracketed_states(unit: Unit, first: usize) -> Option<Problem> {
    let last = first + group_length(unit.source, &unit.tokens[first..])? - 1;
    let as_list = format!("{{{}}}", unit.inside(first, last));
    let as_name = quote(unit.between(first, last));

    let message = "a list of states stands in braces, and a name with brackets in single quotes";
    let problem = Problem::syntax(unit.span(first, last), message);
    Some(problem.write(as_list).write(as_name))
}

//! The marks that books put after a language for its complement or reversal: `(A ∪ B)'`, `A^c` and `A^R`.

use crate::lexer::{Kind, tokens};
use crate::recover::hints::Unit;
use crate::tree::Problem;
use fa_base::Span;
use fa_base::spelling::{excerpt, is_name_char};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Postfix {
    Complement,
    Reversal,
}

const SPELLINGS: [(&[&str], Postfix); 2] = [
    (
        &["^c", "^C", "^{c}", "^{C}", "ᶜ", "^∁"],
        Postfix::Complement,
    ),
    (
        &["^R", "^r", "^{R}", "^{r}", "^{rev}", "ᴿ", "ʳ"],
        Postfix::Reversal,
    ),
];

/// The mark at the start of `text`, and its length.
pub(crate) fn postfix(text: &str) -> Option<(Postfix, usize)> {
    SPELLINGS.iter().find_map(|&(marks, meant)| {
        Some((
            meant,
            marks.iter().find(|mark| text.starts_with(**mark))?.len(),
        ))
    })
}

/// The complement of `operand`, as text that `after` can follow.
pub fn complement_text(operand: &str, after: &str) -> String {
    match tokens(after).next() {
        Some(token) if token.kind == Kind::Repeat => format!("(~{operand})"),
        _ => format!("~{operand}"),
    }
}

pub(crate) fn hint(unit: Unit, index: usize) -> Option<Problem> {
    let start = unit.tokens[index].span.start();
    let rest = &unit.source[start..];
    if unit.kind(0) == Kind::RegexKeyword || unit.tokens[index - 1].span.end() != start {
        return None;
    }
    let (meant, length) = match rest.chars().next()? {
        prime @ ('\'' | '’' | '′') => (Postfix::Complement, prime.len_utf8()),
        _ => postfix(rest)?,
    };
    let after = &rest[length..];
    if after.starts_with(is_name_char) {
        return None;
    }
    let first = operand_start(unit, index - 1)?;
    let operand = unit.between(first, index - 1);
    let (what, text) = match meant {
        Postfix::Complement => (
            "a complement is written `~A`",
            complement_text(operand, after),
        ),
        Postfix::Reversal
            if unit.kind(first) == Kind::OpenParen && unit.kind(index - 1) == Kind::CloseParen =>
        {
            (
                "a reversal is written `reverse(A)`",
                format!("reverse{operand}"),
            )
        }
        Postfix::Reversal => (
            "a reversal is written `reverse(A)`",
            format!("reverse({operand})"),
        ),
    };
    let mark = Span::new(start, start + length);
    let problem = Problem::syntax(
        mark,
        format!("`{}` is no operator: {what}", &rest[..length]),
    );
    Some(problem.with_fix(
        format!("Write `{}`", excerpt(&text)),
        unit.tokens[first].span.to(mark),
        text,
    ))
}

/// The first token of the language that ends at `last`, with its repetitions.
fn operand_start(unit: Unit, last: usize) -> Option<usize> {
    let mut depth = 0usize;
    for at in (1..=last).rev() {
        match unit.kind(at) {
            Kind::Repeat => continue,
            Kind::CloseParen | Kind::CloseBrace => depth += 1,
            Kind::OpenParen | Kind::OpenBrace => depth = depth.checked_sub(1)?,
            kind if depth == 0 && (kind == Kind::Number || !kind.ends_operand()) => return None,
            _ => {}
        }
        if depth == 0 {
            let is_call = unit.kind(at) == Kind::OpenParen && unit.kind(at - 1) == Kind::Name;
            return Some(at - usize::from(is_call));
        }
    }
    None
}

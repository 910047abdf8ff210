//! The marks that books put after a language for its complement or reversal: `(A ∪ B)'`, `A^c` and
//! `A^R`.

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
        let mark = marks.iter().find(|&mark| text.starts_with(mark))?;
        Some((meant, mark.len()))
    })
}

/// The complement of `operand`, as text that `after` can follow.
pub fn complement_text(operand: &str, after: &str) -> String {
    match tokens(after).next() {
        Some(token) if token.kind == Kind::Repeat => format!("(~{operand})"),
        _ => format!("~{operand}"),
    }
}

/// The hint for such a mark at `index`. It reads the text, since the lexer cuts a mark into pieces.
pub(super) fn hint(unit: Unit, index: usize) -> Option<Problem> {
    let start = unit.tokens[index].span.start();
    let last = index - 1;
    if unit.kind(0) == Kind::RegexKeyword || unit.tokens[last].span.end() != start {
        return None;
    }

    let rest = &unit.source[start..];
    let (meant, length) = match rest.chars().next()? {
        prime @ ('\'' | '’' | '′') => (Postfix::Complement, prime.len_utf8()),
        _ => postfix(rest)?,
    };
    let (written, after) = rest.split_at(length);
    if after.starts_with(is_name_char) {
        return None;
    }

    let first = operand_start(unit, last)?;
    let operand = unit.between(first, last);
    let is_grouped = unit.kind(first) == Kind::OpenParen && unit.kind(last) == Kind::CloseParen;
    let text = match meant {
        Postfix::Complement => complement_text(operand, after),
        Postfix::Reversal if is_grouped => format!("reverse{operand}"),
        Postfix::Reversal => format!("reverse({operand})"),
    };
    let advice = match meant {
        Postfix::Complement => "a complement is written `~A`",
        Postfix::Reversal => "a reversal is written `reverse(A)`",
    };

    let mark = Span::new(start, start + length);
    let problem = Problem::syntax(mark, format!("`{written}` is no operator: {advice}"));
    let title = format!("Write `{}`", excerpt(&text));
    Some(problem.with_fix(title, unit.tokens[first].span.to(mark), text))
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

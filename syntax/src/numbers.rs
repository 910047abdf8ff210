//! Arithmetic in a claim, such as `3*2^4 - 1`. Its operators are also those of languages, so the layout joins it
//! into one token, and the grammar sees a number.

use crate::lexer::{Kind, Token, tokens_in};
use crate::literals;
use fa_base::Span;

/// A product that is added or subtracted.
pub struct Summand<'a> {
    pub is_subtracted: bool,
    /// The digits of each factor, and its exponent.
    pub factors: Vec<(&'a str, u32)>,
}

fn is_exponent(source: &str, token: Token) -> bool {
    token.kind == Kind::Repeat && source[token.span.range()].contains(char::is_numeric)
}

fn is_operator(text: &str) -> bool {
    matches!(text, "+" | "-" | "−" | "*" | "∗" | "·" | "⋅" | "×")
}

/// Joins each number with its exponent, and with the numbers that operators tie to it.
pub(crate) fn join(source: &str, unit: &mut Vec<Token>) {
    let mut joined = Vec::with_capacity(unit.len());
    let mut rest = &unit[..];
    while let [first, after @ ..] = rest {
        let mut token = *first;
        rest = after;
        while token.kind == Kind::Number {
            if let [exponent, after @ ..] = rest
                && is_exponent(source, *exponent)
            {
                token.span = token.span.to(exponent.span);
                rest = after;
            }
            match rest {
                [operator, next, after @ ..]
                    if next.kind == Kind::Number && is_operator(&source[operator.span.range()]) =>
                {
                    token.span = token.span.to(next.span);
                    rest = after;
                }
                _ => break,
            }
        }
        joined.push(token);
    }
    *unit = joined;
}

/// The parts of the number at `span`.
pub fn summands(source: &str, span: Span) -> Vec<Summand<'_>> {
    let mut all = Vec::new();
    let mut current = Summand {
        is_subtracted: false,
        factors: Vec::new(),
    };
    for token in tokens_in(source, span) {
        let text = &source[token.span.range()];
        if token.kind == Kind::Name {
            current.factors.push((text, 1));
        } else if matches!(token.kind, Kind::Union | Kind::Minus) {
            all.push(current);
            current = Summand {
                is_subtracted: token.kind == Kind::Minus,
                factors: Vec::new(),
            };
        } else if is_exponent(source, token)
            && let Some((_, exponent)) = current.factors.last_mut()
        {
            *exponent = literals::number(text);
        }
    }
    all.push(current);
    all
}

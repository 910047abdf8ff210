//! Arithmetic in a claim, such as `3*2^4 - 1`. Its operators are also those of languages, so the
//! layout joins it into one token, and the grammar sees a number.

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
    let mut first = 0;
    while let Some(&token) = unit.get(first) {
        let last = match token.kind {
            Kind::Number => end_of_arithmetic(source, unit, first),
            _ => first,
        };
        let span = token.span.to(unit[last].span);
        joined.push(Token { span, ..token });
        first = last + 1;
    }
    *unit = joined;
}

/// The index of the last token of the arithmetic that starts with the number at `first`.
fn end_of_arithmetic(source: &str, unit: &[Token], first: usize) -> usize {
    let mut last = first;
    loop {
        if unit
            .get(last + 1)
            .is_some_and(|&next| is_exponent(source, next))
        {
            last += 1;
        }

        let [operator, operand, ..] = unit[last + 1..] else {
            return last;
        };
        if operand.kind != Kind::Number || !is_operator(&source[operator.span.range()]) {
            return last;
        }
        last += 2;
    }
}

/// The parts of the number at `span`.
pub fn summands(source: &str, span: Span) -> Vec<Summand<'_>> {
    let mut all = Vec::new();
    let mut current = Summand {
        is_subtracted: false,
        factors: Vec::new(),
    };

    // The lexer gives digits as names. A sign of multiplication needs no action.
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

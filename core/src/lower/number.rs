//! Works out a number in a claim, such as `2^10 - 1`.

use super::scope::Scope;
use crate::model::{Code, Diagnostic};
use fa_base::Span;
use fa_base::spelling::excerpt;
use fa_syntax::internal::{Summand, summands};
use num_bigint::{BigInt, BigUint, Sign};

/// Reading a longer number would take seconds, during which no budget could be consulted.
const MOST_DIGITS: usize = 100_000;

impl Scope<'_, '_> {
    /// The number at `span`. `None` after an error.
    pub(super) fn number(&mut self, span: Span) -> Option<BigUint> {
        let text = &self.context.source[span.range()];
        if text.len() > MOST_DIGITS {
            let length = text.len();
            let message = format!("this number has {length} digits, and the limit is 100,000");
            self.error(|_| Diagnostic::new(Code::LimitExceeded, span, message));
            return None;
        }
        if text.bytes().all(|byte| byte.is_ascii_digit()) {
            return text.parse().ok();
        }

        let total = self.sum(span)?;
        if total.sign() == Sign::Minus {
            let message = format!("`{}` is below zero", excerpt(text));
            self.error(|_| Diagnostic::new(Code::Syntax, span, message));
            return None;
        }
        total.to_biguint()
    }

    /// Each summand's size is estimated before its value is worked out. `None` after an error.
    fn sum(&mut self, span: Span) -> Option<BigInt> {
        let source = self.context.source;
        let mut total = BigInt::ZERO;

        for summand in summands(source, span) {
            let digits = estimated_digits(&summand);
            if digits >= MOST_DIGITS as f64 {
                let text = excerpt(&source[span.range()]);
                let message = format!("`{text}` has more than 100,000 digits, which is the limit");
                self.error(|_| Diagnostic::new(Code::LimitExceeded, span, message));
                return None;
            }

            // A few characters can mean many digits, and a file can hold many such numbers.
            if !self.has_room(digits as usize * summand.factors.len(), span) {
                return None;
            }
            total += value(&summand);
        }
        Some(total)
    }
}

/// About how many digits a product of powers has.
fn estimated_digits(summand: &Summand) -> f64 {
    let powers = summand.factors.iter();
    powers
        .map(|&(base, exponent)| logarithm(base) * f64::from(exponent))
        .sum()
}

/// The logarithm to base 10 of a numeral of any length, or 0 for zero.
fn logarithm(numeral: &str) -> f64 {
    // An `f64` holds 15 digits exactly. Each further one adds 1.
    let digits = numeral.trim_start_matches('0');
    let (head, tail) = digits.split_at(digits.len().min(15));
    head.parse::<f64>().map_or(0.0, f64::log10) + tail.len() as f64
}

fn value(summand: &Summand) -> BigInt {
    let power = |&(base, exponent): &(&str, u32)| match exponent {
        // The estimate counts such a base as nothing, however long it is, so it is not read.
        0 => BigInt::from(1),
        _ => base.parse::<BigInt>().unwrap_or_default().pow(exponent),
    };

    let product: BigInt = summand.factors.iter().map(power).product();
    if summand.is_subtracted {
        -product
    } else {
        product
    }
}

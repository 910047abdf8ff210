//! Works out a number in a claim, such as `2^10 - 1`.

use super::scope::Scope;
use crate::model::{Code, Diagnostic};
use fa_base::Span;
use fa_base::spelling::excerpt;
use fa_syntax::internal::{Summand, summands};
use num_bigint::{BigInt, BigUint, Sign};

/// Reading a longer number would take seconds, during which no budget could be consulted.
const MOST_DIGITS: usize = 100_000;

/// About how many digits a product has.
fn size(summand: &Summand) -> f64 {
    let logarithm = |digits: &str| {
        let digits = digits.trim_start_matches('0');
        let (head, tail) = digits.split_at(digits.len().min(15));
        head.parse::<f64>().map_or(0.0, f64::log10) + tail.len() as f64
    };
    summand
        .factors
        .iter()
        .map(|&(digits, exponent)| logarithm(digits) * f64::from(exponent))
        .sum()
}

impl Scope<'_, '_> {
    /// The number at `span`. `None` after an error.
    pub(super) fn number(&mut self, span: Span) -> Option<BigUint> {
        let source = self.context.source;
        let text = &source[span.range()];
        if text.len() > MOST_DIGITS {
            let message = format!(
                "this number has {} digits, and the limit is 100,000",
                text.len()
            );
            return self.refuse_number(Code::LimitExceeded, span, message);
        }
        if text.bytes().all(|byte| byte.is_ascii_digit()) {
            return text.parse().ok();
        }
        let mut total = BigInt::ZERO;
        for summand in summands(source, span) {
            let size = size(&summand);
            if size >= MOST_DIGITS as f64 {
                let message = format!(
                    "`{}` has more than 100,000 digits, which is the limit",
                    excerpt(text)
                );
                return self.refuse_number(Code::LimitExceeded, span, message);
            }
            // A few characters can mean many digits, and a file can hold many such numbers.
            if !self.has_room(size as usize * summand.factors.len(), span) {
                return None;
            }
            let power = |&(digits, exponent): &(&str, u32)| match exponent {
                0 => BigInt::from(1),
                _ => digits.parse::<BigInt>().unwrap_or_default().pow(exponent),
            };
            let product: BigInt = summand.factors.iter().map(power).product();
            total += if summand.is_subtracted {
                -product
            } else {
                product
            };
        }
        if total.sign() == Sign::Minus {
            return self.refuse_number(
                Code::Syntax,
                span,
                format!("`{}` is below zero", excerpt(text)),
            );
        }
        total.to_biguint()
    }

    fn refuse_number(&mut self, code: Code, span: Span, message: String) -> Option<BigUint> {
        self.error(|_| Diagnostic::new(code, span, message));
        None
    }
}

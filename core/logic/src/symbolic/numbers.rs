//! The numbers of a description as terms. One that is defined by cases has a term for each, and none where it has no
//! value.

use super::{Piece, Template};
use crate::arithmetic::{Formula, Function, Polynomial};
use crate::formula::{Arithmetic, Numerals};
use crate::normal::Measure;
use fa_automata::{Meter, Stopped, Symbol, Word};
use num_bigint::BigInt;
use num_traits::ToPrimitive;

pub(super) type Cases = Vec<(Formula, Polynomial)>;

/// A remainder by a constant up to this has a case for each value.
const LARGEST_MODULUS: i64 = 100;

pub(crate) fn constant_term(value: &BigInt) -> Polynomial {
    Polynomial::checked(value.to_i64())
}

pub(super) fn absolute(term: &Polynomial) -> Cases {
    vec![
        (term.is_natural(), term.clone()),
        (term.is_natural().negated(), -term),
    ]
}

pub(crate) fn operation_cases(
    operation: Arithmetic,
    left: &Polynomial,
    right: &Polynomial,
) -> Cases {
    let always = |term: Polynomial| vec![(Formula::TRUE, term)];
    let by_order = |larger_left: &Polynomial, larger_right: &Polynomial| {
        vec![
            (left.at_least(right), larger_left.clone()),
            (right.exceeds(left), larger_right.clone()),
        ]
    };
    match operation {
        Arithmetic::Add => always(left + right),
        Arithmetic::Subtract => always(left - right),
        Arithmetic::Multiply => always(left * right),
        Arithmetic::Power => {
            let power = match (
                left.value(),
                right.value().and_then(|times| usize::try_from(times).ok()),
            ) {
                (Some(base @ 2..), _) => Function::Power(base, right.clone()).into(),
                (_, Some(times)) => left.power(times),
                (_, None) => Polynomial::lost(),
            };
            vec![(right.is_natural(), power)]
        }
        Arithmetic::Mod => match right.value().map(i64::abs) {
            Some(modulus @ ..=LARGEST_MODULUS) => (0..modulus)
                .map(|rest| ((left - rest).is_multiple_of(modulus), rest.into()))
                .collect(),
            _ => vec![(
                right.is_zero().negated(),
                Function::Mod(left.clone(), right.clone()).into(),
            )],
        },
        Arithmetic::Min => by_order(right, left),
        Arithmetic::Max => by_order(left, right),
        Arithmetic::Gcd => always(Polynomial::gcd(left.clone(), right.clone())),
    }
}

pub(super) fn measured(
    measure: &Measure,
    word: &Template,
    meter: &Meter,
) -> Result<Cases, Stopped> {
    let term = match measure {
        Measure::Length => word.length(),
        Measure::Occurrences(part) if let [wanted] = part[..] => {
            word.weight(|letter| (letter == wanted).into())
        }
        Measure::Occurrences(part) => return occurrences(part, word, meter),
        Measure::Value(numerals) => value(numerals, word),
    };
    Ok(vec![(Formula::TRUE, term)])
}

/// Once a block is as long as `part`, each further copy of its base adds the same number.
fn occurrences(part: &[Symbol], word: &Template, meter: &Meter) -> Result<Cases, Stopped> {
    let count = |word: &[Symbol]| {
        word.windows(part.len())
            .filter(|found| *found == part)
            .count() as i64
    };
    let mut cases: Vec<(Formula, Word, Polynomial)> = vec![(Formula::TRUE, Word::new(), 0.into())];
    for piece in word.pieces() {
        let (base, exponent) = piece.as_power();
        let enough = if let Piece::Letter(_) = piece {
            1
        } else {
            part.len().div_ceil(base.len())
        };
        let gain = count(&base.repeat(enough + 1)) - count(&base.repeat(enough));
        let mut longer = Vec::new();
        for ((guard, spelt, more), times) in cases
            .iter()
            .flat_map(|case| (0..=enough).map(move |times| (case, times)))
        {
            meter.spend(200 + guard.steps() + spelt.len() * part.len())?;
            let beyond = &exponent - &Polynomial::count(times);
            let (own, more) = if times < enough {
                (beyond.is_zero(), more.clone())
            } else {
                (beyond.is_natural(), more + &(&beyond * gain))
            };
            if own != Formula::FALSE {
                longer.push((
                    Formula::and([guard.clone(), own]),
                    [&spelt[..], &base.repeat(times)].concat(),
                    more,
                ));
            }
        }
        cases = longer;
    }
    Ok(cases
        .into_iter()
        .map(|(guard, spelt, more)| (guard, &more + count(&spelt)))
        .collect())
}

fn value(numerals: &Numerals, word: &Template) -> Polynomial {
    let mut total = Polynomial::from(0);
    for piece in word.pieces() {
        let (base, exponent) = piece.as_power();
        let own = constant_term(&Measure::Value(numerals.clone()).of(base));
        let Some(shift @ 2..) = u32::try_from(base.len())
            .ok()
            .and_then(|digits| i64::from(numerals.base).checked_pow(digits))
        else {
            return Polynomial::lost();
        };
        // The block is a numeral in the base `shift`, with `own` for every digit.
        let ones = Polynomial::from(Function::Repunit(shift, exponent));
        total = &(&total * &(&(&ones * (shift - 1)) + 1)) + &(&ones * &own);
    }
    total
}

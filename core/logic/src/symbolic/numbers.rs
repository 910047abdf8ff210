//! The numbers of a description as terms.
//!
//! A number that is defined by cases, such as `min(i, j)`, has a term for each. Where it has no
//! value, no case applies.

use super::{Piece, Template};
use crate::arithmetic::{Formula, Function, Polynomial};
use crate::formula::{Arithmetic, Numerals};
use crate::normal::Measure;
use fa_automata::{Meter, Stopped, Symbol, Word};
use num_bigint::BigInt;
use num_traits::ToPrimitive;

/// A remainder by a constant up to this has a case for each value.
const LARGEST_MODULUS: i64 = 100;

/// The number is `term` for the values that meet `guard`.
#[derive(Clone)]
pub(crate) struct Case {
    pub(crate) guard: Formula,
    pub(crate) term: Polynomial,
}

impl Case {
    pub(super) fn new(guard: Formula, term: Polynomial) -> Case {
        Case { guard, term }
    }
}

pub(super) fn always(term: Polynomial) -> Vec<Case> {
    vec![Case::new(Formula::TRUE, term)]
}

/// It is lost if it is too large.
pub(crate) fn constant_term(value: &BigInt) -> Polynomial {
    Polynomial::checked(value.to_i64())
}

pub(super) fn absolute(term: &Polynomial) -> Vec<Case> {
    vec![
        Case::new(term.is_natural(), term.clone()),
        Case::new(term.is_natural().negated(), -term),
    ]
}

pub(super) fn factorial(term: &Polynomial) -> Vec<Case> {
    let factorial = Function::Factorial(term.clone());
    vec![Case::new(term.is_natural(), factorial.into())]
}

pub(crate) fn operation_cases(
    operation: Arithmetic,
    left: &Polynomial,
    right: &Polynomial,
) -> Vec<Case> {
    match operation {
        Arithmetic::Add => always(left + right),
        Arithmetic::Subtract => always(left - right),
        Arithmetic::Multiply => always(left * right),
        Arithmetic::Power => vec![Case::new(right.is_natural(), power(left, right))],
        Arithmetic::Mod => remainder(left, right),
        Arithmetic::Min => vec![
            Case::new(left.at_least(right), right.clone()),
            Case::new(right.exceeds(left), left.clone()),
        ],
        Arithmetic::Max => vec![
            Case::new(left.at_least(right), left.clone()),
            Case::new(right.exceeds(left), right.clone()),
        ],
        Arithmetic::Gcd => always(Polynomial::gcd(left.clone(), right.clone())),
    }
}

/// There is a term for `2^n` and for `n^2`, but none for `n^m`.
fn power(base: &Polynomial, exponent: &Polynomial) -> Polynomial {
    if let Some(base @ 2..) = base.value() {
        return Function::Power(base, exponent.clone()).into();
    }
    if let Some(times) = exponent.value()
        && let Ok(times) = usize::try_from(times)
    {
        return base.power(times);
    }
    Polynomial::lost()
}

fn remainder(number: &Polynomial, divisor: &Polynomial) -> Vec<Case> {
    // These cases are linear, which the function is not. By 0 there are none.
    if let Some(modulus @ ..=LARGEST_MODULUS) = divisor.value().map(i64::abs) {
        let case = |rest: i64| Case::new((number - rest).is_multiple_of(modulus), rest.into());
        return (0..modulus).map(case).collect();
    }

    let remainder = Function::Mod(number.clone(), divisor.clone());
    vec![Case::new(divisor.is_zero().negated(), remainder.into())]
}

/// The length of a word, the occurrences of another in it, or its value as a numeral.
pub(super) fn measured(
    measure: &Measure,
    word: &Template,
    meter: &Meter,
) -> Result<Vec<Case>, Stopped> {
    Ok(match measure {
        Measure::Length => always(word.length()),
        Measure::Occurrences(part) if let [wanted] = part[..] => {
            always(word.weight(|letter| (letter == wanted).into()))
        }
        Measure::Occurrences(part) => occurrences(part, word, meter)?,
        Measure::Value(numerals) => always(value(numerals, word)),
    })
}

/// For the values that meet `guard`, the pieces so far have the occurrences of `spelt`, and `more`.
struct Shortened {
    guard: Formula,
    spelt: Word,
    more: Polynomial,
}

/// Once a block is as long as `part`, each further copy of its base adds the same number of
/// occurrences. So each block is written out up to that length, with a case for each exponent, and
/// the further copies are only counted.
fn occurrences(part: &[Symbol], word: &Template, meter: &Meter) -> Result<Vec<Case>, Stopped> {
    let mut cases = vec![Shortened {
        guard: Formula::TRUE,
        spelt: Word::new(),
        more: 0.into(),
    }];
    for piece in word.pieces() {
        cases = with_piece(&cases, piece, part, meter)?;
    }

    let total = |case: Shortened| Case::new(case.guard, &case.more + count_in(&case.spelt, part));
    Ok(cases.into_iter().map(total).collect())
}

/// The cases after one more piece.
fn with_piece(
    cases: &[Shortened],
    piece: &Piece,
    part: &[Symbol],
    meter: &Meter,
) -> Result<Vec<Shortened>, Stopped> {
    let (base, exponent) = piece.as_power();
    let enough = match piece {
        Piece::Letter(_) => 1,
        Piece::Power(..) => part.len().div_ceil(base.len()),
    };
    let gain = count_in(&base.repeat(enough + 1), part) - count_in(&base.repeat(enough), part);

    let mut longer = Vec::new();
    for Shortened { guard, spelt, more } in cases {
        for times in 0..=enough {
            meter.spend(200 + guard.steps() + spelt.len() * part.len())?;

            // The last case also stands for all the larger exponents.
            let further = &exponent - &Polynomial::count(times);
            let (applies, more) = if times < enough {
                (further.is_zero(), more.clone())
            } else {
                (further.is_natural(), more + &(&further * gain))
            };

            if applies != Formula::FALSE {
                longer.push(Shortened {
                    guard: Formula::and([guard.clone(), applies]),
                    spelt: [&spelt[..], &base.repeat(times)].concat(),
                    more,
                });
            }
        }
    }
    Ok(longer)
}

fn count_in(word: &[Symbol], part: &[Symbol]) -> i64 {
    let windows = word.windows(part.len());
    windows.filter(|&window| window == part).count() as i64
}

/// Horner's rule, a block at a time.
fn value(numerals: &Numerals, word: &Template) -> Polynomial {
    let mut total = Polynomial::from(0);
    for piece in word.pieces() {
        // The block is a numeral in the base `radix`, with `digit` for every digit.
        let (base, exponent) = piece.as_power();
        let digit = constant_term(&Measure::Value(numerals.clone()).of(base));
        let Some(radix @ 2..) = checked_power(numerals.base, base.len()) else {
            return Polynomial::lost();
        };

        // The total moves up by `radix^exponent`, which is said by the same function as the block.
        let ones = Polynomial::from(Function::Repunit(radix, exponent));
        let shift = &(&ones * (radix - 1)) + 1;
        total = &(&total * &shift) + &(&ones * &digit);
    }
    total
}

fn checked_power(base: u32, exponent: usize) -> Option<i64> {
    i64::from(base).checked_pow(exponent.try_into().ok()?)
}

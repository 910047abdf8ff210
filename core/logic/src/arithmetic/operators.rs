//! Sums and products of polynomials. A result that is too large is lost.

use super::polynomial::fitting;
use super::{Factor, Polynomial};
use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

/// The most that the two sides of a sum may have together.
const MOST_SUMMANDS: usize = 200;

/// A factor's coefficients in two terms. One that lacks the factor has 0.
pub(super) struct Coefficients<'t> {
    factor: &'t Factor,
    pub(super) left: i64,
    pub(super) right: i64,
}

/// Each factor of either term, in order. This is a merge of their sorted summands.
pub(super) fn side_by_side<'t>(
    left: &'t Polynomial,
    right: &'t Polynomial,
) -> impl Iterator<Item = Coefficients<'t>> {
    let mut lefts = left.summands.iter().peekable();
    let mut rights = right.summands.iter().peekable();
    std::iter::from_fn(move || {
        let order = match (lefts.peek(), rights.peek()) {
            (Some((left, _)), Some((right, _))) => left.cmp(right),
            (Some(_), None) => Ordering::Less,
            (None, Some(_)) => Ordering::Greater,
            (None, None) => return None,
        };

        // The side with the earlier factor moves on. If the factor is the same, both do.
        let left = lefts.next_if(|_| order.is_le());
        let right = rights.next_if(|_| order.is_ge());
        let (factor, _) = left.or(right)?;
        Some(Coefficients {
            factor,
            left: left.map_or(0, |(_, coefficient)| *coefficient),
            right: right.map_or(0, |(_, coefficient)| *coefficient),
        })
    })
}

/// `left + sign · right`, where the sign is 1 or -1. `None` if it is lost.
fn sum(left: &Polynomial, sign: i64, right: &Polynomial) -> Option<Polynomial> {
    let count = left.summands.len() + right.summands.len();
    if left.is_lost || right.is_lost || count > MOST_SUMMANDS {
        return None;
    }

    // A test of divisibility holds remainders, which can be as large as its modulus. So even a
    // single sum may overflow.
    let add = |left: i64, right: i64| fitting(left.checked_add(sign * right)?);

    let mut summands = Vec::with_capacity(count);
    for pair in side_by_side(left, right) {
        let coefficient = add(pair.left, pair.right)?;
        if coefficient != 0 {
            summands.push((pair.factor.clone(), coefficient));
        }
    }

    Some(Polynomial {
        summands,
        constant: add(left.constant, right.constant)?,
        is_lost: false,
    })
}

/// `None` if it is too large. What is lost stays lost, even times 0.
fn scaled(term: &Polynomial, scale: i64) -> Option<Polynomial> {
    let times_scale = |number: i64| fitting(number.checked_mul(scale)?);

    let mut summands = Vec::new();
    if scale != 0 {
        for (factor, coefficient) in &term.summands {
            summands.push((factor.clone(), times_scale(*coefficient)?));
        }
    }

    Some(Polynomial {
        summands,
        constant: times_scale(term.constant)?,
        is_lost: term.is_lost,
    })
}

fn times_factor(term: &Polynomial, factor: &Factor) -> Polynomial {
    let multiplied = |own: &Factor| Polynomial::product([own.parts(), factor.parts()].concat());

    // `map_factors` keeps the constant as it is, so that is taken out and multiplied by itself.
    let of_summands = &term.map_factors(&multiplied) - term.constant;
    let of_constant = &Polynomial::from(factor.clone()) * term.constant;
    &of_summands + &of_constant
}

impl Add<&Polynomial> for &Polynomial {
    type Output = Polynomial;

    fn add(self, other: &Polynomial) -> Polynomial {
        sum(self, 1, other).unwrap_or_else(Polynomial::lost)
    }
}

impl Sub<&Polynomial> for &Polynomial {
    type Output = Polynomial;

    fn sub(self, other: &Polynomial) -> Polynomial {
        sum(self, -1, other).unwrap_or_else(Polynomial::lost)
    }
}

impl Add<i64> for &Polynomial {
    type Output = Polynomial;

    fn add(self, constant: i64) -> Polynomial {
        self + &Polynomial::from(constant)
    }
}

impl Sub<i64> for &Polynomial {
    type Output = Polynomial;

    fn sub(self, constant: i64) -> Polynomial {
        self - &Polynomial::from(constant)
    }
}

impl Neg for &Polynomial {
    type Output = Polynomial;

    fn neg(self) -> Polynomial {
        self * -1
    }
}

impl Mul<i64> for &Polynomial {
    type Output = Polynomial;

    fn mul(self, scale: i64) -> Polynomial {
        scaled(self, scale).unwrap_or_else(Polynomial::lost)
    }
}

impl Mul<&Polynomial> for &Polynomial {
    type Output = Polynomial;

    fn mul(self, other: &Polynomial) -> Polynomial {
        if other.is_lost {
            return Polynomial::lost();
        }

        let mut product = self * other.constant;
        for (factor, coefficient) in &other.summands {
            let part = &times_factor(self, factor) * *coefficient;
            product = &product + &part;
        }
        product
    }
}

//! Cooper's method: a few values of a variable, one of which meets a linear formula if any does.
//!
//! As a variable `x` grows, the tests of divisibility on it repeat with some *period*. A comparison
//! changes only at its *root*, the value of `x` at which its two sides are equal.
//!
//! Take the least natural `x` that meets the formula. Either it is below the period, or
//! `x - period` is natural too and fails. Divisibility cannot tell these two apart, so some
//! comparison changes between them. So `x` is within one period above 0 or above a root.
//!
//! For example, `x ≥ y and 3 divides x` has the period 3 and the root `y`. The candidates are 0, 1,
//! 2, `y`, `y + 1` and `y + 2`.
//!
//! This file only chooses the candidates. Its callers, `eliminate` here and `compile::numbers`,
//! find the tests in their own kinds of formula, set their own limits, and put the candidates in.

use num_integer::Integer;
use num_traits::ToPrimitive;
use std::ops::Range;

/// A number that may depend on the other variables.
pub(crate) trait Term {
    fn of_constant(value: i64) -> Self;

    fn increased_by(&self, step: i64) -> Self;
}

/// A value for a variable. Whoever puts it in must also ask that it is a natural number.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Fraction<T> {
    pub(crate) numerator: T,
    /// It is positive.
    pub(crate) divisor: i64,
}

impl<T: Term> Fraction<T> {
    pub(super) fn whole(value: i64) -> Fraction<T> {
        Fraction {
            numerator: T::of_constant(value),
            divisor: 1,
        }
    }
}

/// Where a comparison is true, seen from its root.
///
/// There is no case for an upper bound. What meets one still meets it a period lower, so it needs
/// no candidate.
#[derive(Clone, Copy)]
pub(crate) enum Change {
    /// `x ≥ root`
    TrueFromRoot,
    /// `x = root`
    TrueAtRoot,
    /// `x ≠ root`
    FalseAtRoot,
    /// Any comparison, even under a negation. It needs the candidates of all the others.
    Any,
}

impl Change {
    /// What to add to the root's numerator, to get each `x` that meets the comparison while
    /// `x - period` does not. Adding `width` moves the root up by one period.
    fn steps(self, width: i64) -> Range<i64> {
        match self {
            Change::TrueFromRoot => 0..width,
            Change::TrueAtRoot => 0..1,
            Change::FalseAtRoot => width..width + 1,
            Change::Any => 0..width + 1,
        }
    }
}

/// The period in `x` of "`modulus` divides `coefficient · x + rest`". The modulus is positive.
pub(crate) fn period_of_multiples<N: Integer>(modulus: &N, coefficient: &N) -> N {
    modulus.div_floor(&modulus.gcd(coefficient))
}

/// The period of several tests together. `None` if it is above `longest`.
pub(crate) fn common_period<N: ToPrimitive>(
    periods: impl IntoIterator<Item = N>,
    longest: i64,
) -> Option<i64> {
    let mut common = 1;
    for period in periods {
        // Checked by itself first, so that the multiple cannot overflow.
        let period = period.to_i64().filter(|&period| period <= longest)?;

        common = period.lcm(&common);
        if common > longest {
            return None;
        }
    }
    Some(common)
}

/// The values to try. The least solution is among them, once every comparison has been added.
pub(crate) struct Candidates<T> {
    period: i64,
    values: Vec<Fraction<T>>,
}

impl<T: Term> Candidates<T> {
    /// Starts with the values below the period.
    pub(crate) fn new(period: i64) -> Candidates<T> {
        Candidates {
            period,
            values: (0..period).map(Fraction::whole).collect(),
        }
    }

    /// Adds the values that one comparison needs, and says how many those are. `None` if a period
    /// above the root spans more than `widest` numerators.
    pub(crate) fn add(&mut self, root: &Fraction<T>, change: Change, widest: i64) -> Option<usize> {
        let width = root.divisor.saturating_mul(self.period);
        if width > widest {
            return None;
        }

        let before = self.count();
        self.values.extend(change.steps(width).map(|step| Fraction {
            numerator: root.numerator.increased_by(step),
            divisor: root.divisor,
        }));
        Some(self.count() - before)
    }

    pub(crate) fn count(&self) -> usize {
        self.values.len()
    }

    /// In the order in which they were added. Some may be there twice.
    pub(crate) fn into_values(self) -> Vec<Fraction<T>> {
        self.values
    }
}

//! Polynomials in natural numbers and in a few functions of them.
//!
//! A product of variables is a single [`Factor`], so `3n² - n + 1` is the constant 1 with the
//! summands `(n, -1)` and `(n·n, 3)`.
//!
//! No operation fails. A result that is too large is *lost*, and so is all that is made from it.

use super::{Factor, Function, Var};
use num_integer::Integer;
use std::sync::Arc;

/// Two numbers within this can be added or negated safely.
const LARGEST: i64 = 1 << 60;
const HIGHEST_DEGREE: usize = 12;

/// A constant plus whole multiples of factors.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Polynomial {
    /// Each factor with its coefficient. They are in order, and no coefficient is 0.
    pub(crate) summands: Vec<(Factor, i64)>,
    pub(crate) constant: i64,
    /// Nothing is known of it: it overflowed, or stands for what cannot be said here.
    pub(crate) is_lost: bool,
}

/// The number, if a polynomial may hold it.
pub(super) fn fitting(number: i64) -> Option<i64> {
    (-LARGEST..=LARGEST).contains(&number).then_some(number)
}

impl From<i64> for Polynomial {
    fn from(constant: i64) -> Polynomial {
        Polynomial::checked(Some(constant))
    }
}

impl From<Factor> for Polynomial {
    fn from(factor: Factor) -> Polynomial {
        Polynomial {
            summands: vec![(factor, 1)],
            ..Polynomial::default()
        }
    }
}

impl From<Var> for Polynomial {
    fn from(var: Var) -> Polynomial {
        Factor::Var(var).into()
    }
}

impl Polynomial {
    pub(crate) fn lost() -> Polynomial {
        Polynomial {
            is_lost: true,
            ..Polynomial::default()
        }
    }

    /// The result of a checked operation. It is lost if there is none, or it is too large.
    pub(crate) fn checked(constant: Option<i64>) -> Polynomial {
        match constant.and_then(fitting) {
            Some(constant) => Polynomial {
                constant,
                ..Polynomial::default()
            },
            None => Polynomial::lost(),
        }
    }

    pub(crate) fn count(count: usize) -> Polynomial {
        Polynomial::checked(count.try_into().ok())
    }

    /// None of the parts may be a product itself.
    pub(crate) fn product(mut parts: Vec<Factor>) -> Polynomial {
        parts.sort();
        match parts.len() {
            0 => 1.into(),
            1 => parts.remove(0).into(),
            2..=HIGHEST_DEGREE => Factor::Apply(Arc::new(Function::Product(parts))).into(),
            _ => Polynomial::lost(),
        }
    }

    pub(crate) fn power(&self, exponent: usize) -> Polynomial {
        if exponent > HIGHEST_DEGREE {
            return Polynomial::lost();
        }
        (0..exponent).fold(1.into(), |product, _| &product * self)
    }

    /// Takes Euclid's steps as far as the coefficients allow. So `gcd(2n + 1, n)` is `gcd(1, n)`.
    pub(crate) fn gcd(mut left: Polynomial, mut right: Polynomial) -> Polynomial {
        while let Some((left_factor, left_coefficient)) = left.summands.first()
            && let Some((right_factor, right_coefficient)) = right.summands.first()
            && left_factor == right_factor
        {
            if left_coefficient.abs() < right_coefficient.abs() {
                std::mem::swap(&mut left, &mut right);
            } else {
                let quotient = left_coefficient / right_coefficient;
                left = &left - &(&right * quotient);
            }
        }
        Function::Gcd(left, right).into()
    }

    /// Each factor with its coefficient.
    pub fn summands(&self) -> &[(Factor, i64)] {
        &self.summands
    }

    pub fn constant(&self) -> i64 {
        self.constant
    }

    /// `None` unless it is a constant.
    pub fn value(&self) -> Option<i64> {
        let is_constant = self.summands.is_empty() && !self.is_lost;
        is_constant.then_some(self.constant)
    }

    fn factors(&self) -> impl Iterator<Item = &Factor> {
        self.summands.iter().map(|(factor, _)| factor)
    }

    pub(super) fn coefficients(&self) -> impl Iterator<Item = i64> {
        self.summands.iter().map(|(_, coefficient)| *coefficient)
    }

    /// That of the variable by itself, not counting where it is inside a function.
    pub(crate) fn coefficient(&self, var: Var) -> i64 {
        let wanted = Factor::Var(var);
        let summand = self.summands.iter().find(|(factor, _)| *factor == wanted);
        summand.map_or(0, |(_, coefficient)| *coefficient)
    }

    /// All but the summand that is a multiple of the variable.
    pub(super) fn without(&self, var: Var) -> Polynomial {
        let unwanted = Factor::Var(var);
        let mut rest = self.clone();
        rest.summands.retain(|(factor, _)| *factor != unwanted);
        rest
    }

    pub(crate) fn has_var(&self, is_wanted: &impl Fn(Var) -> bool) -> bool {
        self.factors().any(|factor| factor.has_var(is_wanted))
    }

    pub fn mentions(&self, var: Var) -> bool {
        self.has_var(&|own| own == var)
    }

    /// Whether the variable is in none of its functions.
    pub(super) fn is_linear_in(&self, var: Var) -> bool {
        self.factors().all(|factor| match factor {
            Factor::Var(_) => true,
            Factor::Apply(_) => !factor.has_var(&|own| own == var),
        })
    }

    /// Whether it has no function, and is not lost.
    pub(crate) fn is_linear(&self) -> bool {
        let is_var = |factor: &Factor| matches!(factor, Factor::Var(_));
        !self.is_lost && self.factors().all(is_var)
    }

    /// The gcd of the coefficients, leaving out the constant. It is 0 if there are none.
    pub(super) fn common_divisor(&self) -> i64 {
        self.coefficients()
            .fold(0, |divisor, coefficient| coefficient.gcd(&divisor))
    }

    /// `divisor` divides each coefficient. The constant is rounded down.
    pub(super) fn divided(mut self, divisor: i64) -> Polynomial {
        for (_, coefficient) in &mut self.summands {
            debug_assert_eq!(*coefficient % divisor, 0);
            *coefficient /= divisor;
        }
        self.constant = Integer::div_floor(&self.constant, &divisor);
        self
    }

    /// `None` unless `divisor`, which is positive, divides each coefficient and the constant.
    pub(crate) fn exact_quotient(self, divisor: i64) -> Option<Polynomial> {
        if self.is_lost {
            return None;
        }

        let divides_all = self.common_divisor().gcd(&self.constant);
        (divides_all % divisor == 0).then(|| self.divided(divisor))
    }

    /// Puts a term for each factor of its own summands. It does not look inside functions.
    pub(super) fn map_factors(&self, change: &dyn Fn(&Factor) -> Polynomial) -> Polynomial {
        let mut sum = Polynomial {
            summands: Vec::new(),
            ..*self
        };
        for (factor, coefficient) in &self.summands {
            let summand = &change(factor) * *coefficient;
            sum = &sum + &summand;
        }
        sum
    }

    /// Puts the value for the variable, inside functions too.
    pub fn substituted(&self, var: Var, value: &Polynomial) -> Polynomial {
        // Here at most one summand changes, and no function has to be built again.
        if self.is_linear_in(var) {
            return match self.coefficient(var) {
                0 => self.clone(),
                coefficient => &self.without(var) + &(value * coefficient),
            };
        }

        self.map_factors(&|factor| match factor {
            Factor::Var(own) if *own == var => value.clone(),
            Factor::Var(_) => factor.clone().into(),
            Factor::Apply(function) => {
                function.with_arguments(&|argument| argument.substituted(var, value))
            }
        })
    }

    /// `None` if it is too large, or has a variable with no value.
    pub(crate) fn evaluate(&self, values: &[(Var, i64)]) -> Option<i64> {
        if self.is_lost {
            return None;
        }

        let mut sum = self.constant;
        for (factor, coefficient) in &self.summands {
            let summand = factor.evaluate(values)?.checked_mul(*coefficient)?;
            sum = fitting(sum.checked_add(summand)?)?;
        }
        Some(sum)
    }
}

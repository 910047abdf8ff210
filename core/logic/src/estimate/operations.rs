//! Arithmetic on estimates.
//!
//! The private operations work out only the range and the residue. [`Estimate::combine`] adds
//! whether the result is defined.

use super::{Estimate, Limit};
use crate::Truth;
use crate::formula::Arithmetic;
use fa_base::Relation;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

impl Estimate {
    pub(crate) fn negated(&self) -> Estimate {
        Estimate::between(self.high.negated(), self.low.negated())
            .with_residue(-&self.residue, self.modulus.clone())
            .defined_if(self.is_defined)
    }

    pub(crate) fn abs(&self) -> Estimate {
        if self.low >= Limit::at(0) {
            return self.clone();
        }
        if self.high <= Limit::at(0) {
            return self.negated();
        }

        let farthest = self.low.negated().max(self.high.clone());
        Estimate::between(Limit::at(0), farthest).defined_if(self.is_defined)
    }

    pub(crate) fn plus(&self, other: &Estimate) -> Estimate {
        self.combine(Arithmetic::Add, other)
    }

    pub(crate) fn minus(&self, other: &Estimate) -> Estimate {
        self.combine(Arithmetic::Subtract, other)
    }

    pub(crate) fn times(&self, other: &Estimate) -> Estimate {
        self.combine(Arithmetic::Multiply, other)
    }

    pub(crate) fn combine(&self, operation: Arithmetic, other: &Estimate) -> Estimate {
        let result = match operation {
            Arithmetic::Add => self.sum(other),
            Arithmetic::Subtract => self.plus(&other.negated()),
            Arithmetic::Multiply => self.product(other),
            Arithmetic::Power => self.power(other).defined_if(other.is_natural()),
            Arithmetic::Mod => {
                let is_nonzero = other.compared(Relation::NotEqual);
                self.modulo(&other.abs()).defined_if(is_nonzero)
            }
            Arithmetic::Min => self.lesser(other),
            Arithmetic::Max => self.negated().lesser(&other.negated()).negated(),
            Arithmetic::Gcd => self.gcd(other),
        };
        result.defined_if(self.is_defined.and(other.is_defined))
    }

    /// For a number that `divisor`, which is positive, is known to divide.
    pub(crate) fn divided_by(&self, divisor: &BigInt) -> Estimate {
        let divide = |value: &BigInt| value.div_floor(divisor);
        let range = Estimate::between(self.low.map(divide), self.high.map(divide));
        let range = range.defined_if(self.is_defined);

        if !self.modulus.is_multiple_of(divisor) {
            return range;
        }
        range.with_residue(divide(&self.residue), divide(&self.modulus))
    }

    fn sum(&self, other: &Estimate) -> Estimate {
        let range = Estimate::between(self.low.plus(&other.low), self.high.plus(&other.high));
        let modulus = self.modulus.gcd(&other.modulus);
        range.with_residue(&self.residue + &other.residue, modulus)
    }

    pub(super) fn product(&self, other: &Estimate) -> Estimate {
        if let (Some(own), Some(theirs)) = (self.value(), other.value()) {
            return Estimate::exact(own * theirs);
        }

        // The signs decide which corners are the extremes.
        let mut corners = [
            self.low.times(&other.low),
            self.low.times(&other.high),
            self.high.times(&other.low),
            self.high.times(&other.high),
        ];
        corners.sort();
        let [low, _, _, high] = corners;

        // With residues r and s and moduli m and n, (r + mi)(s + nj) = rs + ms·i + nr·j + mn·ij.
        let modulus = (&self.modulus * &other.residue)
            .gcd(&(&other.modulus * &self.residue))
            .gcd(&(&self.modulus * &other.modulus));
        Estimate::between(low, high).with_residue(&self.residue * &other.residue, modulus)
    }

    /// `divisor` is not negative.
    fn modulo(&self, divisor: &Estimate) -> Estimate {
        if let Some(divisor) = divisor.value()
            && !divisor.is_zero()
            && self.modulus.is_multiple_of(divisor)
        {
            return Estimate::exact(self.residue.mod_floor(divisor));
        }

        let is_own_remainder = self.is_natural() == Truth::True && self.high < divisor.low;
        if is_own_remainder {
            return self.clone();
        }

        let largest = divisor.high.map(|high| high - 1);
        Estimate::between(Limit::at(0), largest.max(Limit::at(0)))
    }

    fn lesser(&self, other: &Estimate) -> Estimate {
        // Where the ranges settle which it is, its residue is kept.
        if self.high <= other.low {
            return self.clone();
        }
        if other.high <= self.low {
            return other.clone();
        }

        let low = (&self.low).min(&other.low);
        let high = (&self.high).min(&other.high);
        Estimate::between(low.clone(), high.clone())
    }

    fn gcd(&self, other: &Estimate) -> Estimate {
        for (known, rest) in [(self, other), (other, self)] {
            let Some(value) = known.value() else {
                continue;
            };
            if value.is_zero() {
                return rest.abs();
            }
            // Adding a multiple of one operand to the other changes no common divisor.
            if rest.modulus.is_multiple_of(value) {
                return Estimate::exact(value.gcd(&rest.residue));
            }
        }

        // It is no larger than any operand that is not 0.
        let own = self.abs();
        let theirs = other.abs();
        let positive = [&own, &theirs]
            .into_iter()
            .filter(|size| size.low > Limit::at(0));
        match positive.map(|size| &size.high).min() {
            Some(high) => Estimate::between(Limit::at(1), high.clone()),
            None => Estimate::between(Limit::at(0), (&own.high).max(&theirs.high).clone()),
        }
    }
}

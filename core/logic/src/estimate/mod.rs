//! What is known of an integer: a range and a residue, such as "at least 8, and even".
//!
//! This is abstract interpretation, with intervals and congruences. Every result holds all the
//! values that its operands allow. It may hold more, which can only make an answer unknown.

mod limit;
mod operations;
mod powers;
mod prime;

pub(crate) use limit::Limit;
pub(crate) use prime::is_prime;

use crate::Truth;
use crate::formula::Class;
use fa_base::Relation;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Estimate {
    /// The range includes both of its limits.
    pub(crate) low: Limit,
    pub(crate) high: Limit,
    /// The number is `residue` plus a multiple of `modulus`, which is 0 for an exact number.
    modulus: BigInt,
    residue: BigInt,
    /// Whether there is a number at all. The rest is about it, if there is.
    pub(crate) is_defined: Truth,
}

impl Estimate {
    pub(crate) fn exact(value: impl Into<BigInt>) -> Estimate {
        let value = value.into();
        Estimate {
            low: Limit::At(value.clone()),
            high: Limit::At(value.clone()),
            modulus: BigInt::ZERO,
            residue: value,
            is_defined: Truth::True,
        }
    }

    pub(crate) fn between(low: Limit, high: Limit) -> Estimate {
        if let Limit::At(value) = &low
            && low == high
        {
            return Estimate::exact(value.clone());
        }

        Estimate {
            low,
            high,
            modulus: BigInt::one(),
            residue: BigInt::ZERO,
            is_defined: Truth::True,
        }
    }

    pub(crate) fn at_least(low: impl Into<BigInt>) -> Estimate {
        Estimate::between(Limit::at(low), Limit::Above)
    }

    pub(crate) fn anything() -> Estimate {
        Estimate::between(Limit::Below, Limit::Above)
    }

    pub(crate) fn undefined() -> Estimate {
        Estimate::anything().defined_if(Truth::False)
    }

    /// The same range, for a number that is `residue` plus a multiple of `modulus`.
    pub(crate) fn with_residue(mut self, residue: BigInt, modulus: BigInt) -> Estimate {
        if modulus.is_zero() {
            return Estimate::exact(residue).defined_if(self.is_defined);
        }

        // An exact number says more than any residue.
        if self.value().is_none() {
            self.residue = residue.mod_floor(&modulus);
            self.modulus = modulus;
        }
        self
    }

    pub(crate) fn defined_if(mut self, condition: Truth) -> Estimate {
        self.is_defined = self.is_defined.and(condition);
        self
    }

    /// Its one value, if it has any.
    pub(crate) fn value(&self) -> Option<&BigInt> {
        self.modulus.is_zero().then_some(&self.residue)
    }

    /// Its one value, which it is sure to have.
    pub(crate) fn sure_value(&self) -> Option<&BigInt> {
        self.value().filter(|_| self.is_defined == Truth::True)
    }

    /// Whether it is at least 0, if it is defined.
    pub(crate) fn is_natural(&self) -> Truth {
        Truth::known(self.low >= Limit::at(0), self.high < Limit::at(0))
    }

    /// How it compares with 0, if it is defined.
    pub(crate) fn compared(&self, relation: Relation) -> Truth {
        let zero = Limit::at(0);
        match relation {
            Relation::Equal => {
                let is_zero = self.value().is_some_and(BigInt::is_zero);
                let is_other = self.low > zero || self.high < zero || !self.residue.is_zero();
                Truth::known(is_zero, is_other)
            }
            Relation::NotEqual => !self.compared(Relation::Equal),
            Relation::AtLeast => self.is_natural(),
            Relation::Less => !self.is_natural(),
            Relation::AtMost => Truth::known(self.high <= zero, self.low > zero),
            Relation::Greater => !self.compared(Relation::AtMost),
        }
    }

    /// Whether it divides the other, if both are defined. Everything divides 0, and 0 only that.
    pub(crate) fn divides(&self, multiple: &Estimate) -> Truth {
        let size = self.abs();
        let is_zero = multiple.compared(Relation::Equal);

        if let Some(divisor) = size.value() {
            if divisor.is_zero() {
                return is_zero;
            }
            // All the values that the multiple may have then leave the same remainder.
            if multiple.modulus.is_multiple_of(divisor) {
                return multiple.residue.is_multiple_of(divisor).into();
            }
        }

        // No multiple but 0 is smaller than its divisor.
        if multiple.abs().high < size.low {
            return is_zero;
        }
        is_zero.or(Truth::Unknown)
    }

    /// Whether it is of the class, if it is defined.
    pub(crate) fn is(&self, class: Class) -> Truth {
        match class {
            Class::Even => Estimate::exact(2).divides(self),
            Class::Odd => !self.is(Class::Even),
            Class::Square => self.is_square(),
            Class::Prime => self.is_prime(),
        }
    }

    fn is_square(&self) -> Truth {
        match self.value() {
            Some(value) => Truth::from(!value.is_negative() && value.sqrt().pow(2) == *value),
            None => self.is_natural().and(Truth::Unknown),
        }
    }

    fn is_prime(&self) -> Truth {
        if self.high < Limit::at(2) {
            return Truth::False;
        }
        if let Some(value) = self.value() {
            return is_prime(value);
        }

        // This divides every value, so none that is larger is prime.
        let factor = self.modulus.gcd(&self.residue);
        let is_composite = !factor.is_one() && self.low > Limit::At(factor);
        Truth::known(false, is_composite)
    }
}

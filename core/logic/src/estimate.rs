//! What is known of an integer: a range and a residue. Every result holds all the values that its operands allow.

use super::Truth;
use super::formula::{Arithmetic, Class};
use fa_base::Relation;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

/// A power or a factorial with more bits than this is only bounded from below.
const MOST_BITS: u64 = 1 << 16;
const LARGEST_FACTORIAL: u32 = 1000;
/// A lower bound need not be tight, and is worked out very often. So it stops at these.
const BITS_OF_A_BOUND: u64 = 1 << 12;
const FACTORIAL_OF_A_BOUND: u32 = 400;
/// The residue of a power is worked out from an exponent of about this size at most.
const EXPONENT_OF_A_RESIDUE: u32 = 64;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Limit {
    Below,
    At(BigInt),
    Above,
}

impl Limit {
    pub(super) fn at(value: impl Into<BigInt>) -> Limit {
        Limit::At(value.into())
    }

    pub(super) fn finite(&self) -> Option<&BigInt> {
        if let Limit::At(value) = self {
            Some(value)
        } else {
            None
        }
    }

    fn map(&self, change: impl FnOnce(&BigInt) -> BigInt) -> Limit {
        self.finite()
            .map_or_else(|| self.clone(), |value| Limit::At(change(value)))
    }

    fn negated(&self) -> Limit {
        match self {
            Limit::Below => Limit::Above,
            Limit::At(value) => Limit::At(-value),
            Limit::Above => Limit::Below,
        }
    }

    /// Both are lower limits, or both upper ones.
    fn plus(&self, other: &Limit) -> Limit {
        match other {
            Limit::At(value) => self.map(|own| own + value),
            infinite => infinite.clone(),
        }
    }

    fn times(&self, other: &Limit) -> Limit {
        let zero = Limit::at(0);
        match (self, other) {
            (Limit::At(a), Limit::At(b)) => Limit::At(a * b),
            _ if *self == zero || *other == zero => zero,
            _ if (*self > zero) == (*other > zero) => Limit::Above,
            _ => Limit::Below,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Estimate {
    pub(super) low: Limit,
    pub(super) high: Limit,
    /// The number is `residue` plus a multiple of `modulus`, which is 0 for an exact number.
    modulus: BigInt,
    residue: BigInt,
    /// Whether there is a number at all. The rest is about it, if there is.
    pub(super) is_defined: Truth,
}

impl Estimate {
    pub(super) fn exact(value: impl Into<BigInt>) -> Estimate {
        let value = value.into();
        let (low, high) = (Limit::At(value.clone()), Limit::At(value.clone()));
        Estimate {
            low,
            high,
            modulus: BigInt::ZERO,
            residue: value,
            is_defined: Truth::True,
        }
    }

    pub(super) fn between(low: Limit, high: Limit) -> Estimate {
        match (&low, &high) {
            (Limit::At(low), Limit::At(high)) if low == high => Estimate::exact(low.clone()),
            _ => Estimate {
                low,
                high,
                modulus: BigInt::one(),
                residue: BigInt::ZERO,
                is_defined: Truth::True,
            },
        }
    }

    pub(super) fn at_least(low: impl Into<BigInt>) -> Estimate {
        Estimate::between(Limit::at(low), Limit::Above)
    }

    pub(super) fn anything() -> Estimate {
        Estimate::between(Limit::Below, Limit::Above)
    }

    pub(super) fn undefined() -> Estimate {
        Estimate::anything().defined_if(Truth::False)
    }

    pub(super) fn with_residue(mut self, residue: BigInt, modulus: BigInt) -> Estimate {
        if modulus.is_zero() {
            return Estimate::exact(residue).defined_if(self.is_defined);
        }
        if self.value().is_none() {
            (self.residue, self.modulus) = (residue.mod_floor(&modulus), modulus);
        }
        self
    }

    pub(super) fn defined_if(mut self, condition: Truth) -> Estimate {
        self.is_defined = self.is_defined.and(condition);
        self
    }

    /// Its one value, if it has any.
    pub(super) fn value(&self) -> Option<&BigInt> {
        if self.modulus.is_zero() {
            Some(&self.residue)
        } else {
            None
        }
    }

    pub(super) fn sure_value(&self) -> Option<&BigInt> {
        if self.is_defined == Truth::True {
            self.value()
        } else {
            None
        }
    }

    pub(super) fn is_natural(&self) -> Truth {
        Truth::known(self.low >= Limit::at(0), self.high < Limit::at(0))
    }

    pub(super) fn negated(&self) -> Estimate {
        let range = Estimate::between(self.high.negated(), self.low.negated());
        range
            .with_residue(-&self.residue, self.modulus.clone())
            .defined_if(self.is_defined)
    }

    pub(super) fn plus(&self, other: &Estimate) -> Estimate {
        self.combine(Arithmetic::Add, other)
    }

    pub(super) fn minus(&self, other: &Estimate) -> Estimate {
        self.combine(Arithmetic::Subtract, other)
    }

    pub(super) fn times(&self, other: &Estimate) -> Estimate {
        self.combine(Arithmetic::Multiply, other)
    }

    pub(super) fn combine(&self, operation: Arithmetic, other: &Estimate) -> Estimate {
        let result = match operation {
            Arithmetic::Add => {
                Estimate::between(self.low.plus(&other.low), self.high.plus(&other.high))
                    .with_residue(
                        &self.residue + &other.residue,
                        self.modulus.gcd(&other.modulus),
                    )
            }
            Arithmetic::Subtract => self.plus(&other.negated()),
            Arithmetic::Multiply => self.product(other),
            Arithmetic::Power => self.power(other).defined_if(other.is_natural()),
            Arithmetic::Mod => self
                .modulo(&other.abs())
                .defined_if(other.compared(Relation::NotEqual)),
            Arithmetic::Min if self.high <= other.low => self.clone(),
            Arithmetic::Min if other.high <= self.low => other.clone(),
            Arithmetic::Min => Estimate::between(
                (&self.low).min(&other.low).clone(),
                (&self.high).min(&other.high).clone(),
            ),
            Arithmetic::Max => self
                .negated()
                .combine(Arithmetic::Min, &other.negated())
                .negated(),
            Arithmetic::Gcd => self.gcd(other),
        };
        result.defined_if(self.is_defined.and(other.is_defined))
    }

    fn product(&self, other: &Estimate) -> Estimate {
        if let (Some(a), Some(b)) = (self.value(), other.value()) {
            return Estimate::exact(a * b);
        }
        let (a, b) = ([&self.low, &self.high], [&other.low, &other.high]);
        let mut corners = [
            a[0].times(b[0]),
            a[0].times(b[1]),
            a[1].times(b[0]),
            a[1].times(b[1]),
        ];
        corners.sort();
        let [low, _, _, high] = corners;
        let crossed = (&self.modulus * &other.residue).gcd(&(&other.modulus * &self.residue));
        Estimate::between(low, high).with_residue(
            &self.residue * &other.residue,
            crossed.gcd(&(&self.modulus * &other.modulus)),
        )
    }

    fn power(&self, exponent: &Estimate) -> Estimate {
        let fits = |base: &BigInt, exponent: &BigInt| {
            exponent
                .to_u32()
                .filter(|&times| base.bits().saturating_mul(times.into()) <= MOST_BITS)
        };
        if let (Some(base), Some(exponent)) = (self.value(), exponent.value()) {
            if let Some(times) = fits(base, exponent) {
                return Estimate::exact(base.pow(times));
            }
            if base.bits() <= 1 {
                return Estimate::exact(if exponent.is_even() {
                    base.abs()
                } else {
                    base.clone()
                });
            }
        }
        let is_small = |limit: &Limit| {
            limit
                .finite()
                .is_none_or(|value| value.bits() <= MOST_BITS / 16)
        };
        if let Some(times @ 0..=16) = exponent.value().and_then(BigInt::to_u32)
            && is_small(&self.low)
            && is_small(&self.high)
        {
            return (0..times).fold(Estimate::exact(1), |product, _| product.product(self));
        }
        let Some(base) = self.low.finite().filter(|base| !base.is_negative()) else {
            return Estimate::anything();
        };
        let fewest = exponent
            .low
            .finite()
            .map_or(0, |low| low.max(&BigInt::ZERO).to_u64().unwrap_or(u64::MAX));
        let low = if base.is_zero() {
            BigInt::ZERO
        } else {
            base.pow(fewest.min(BITS_OF_A_BOUND / base.bits()) as u32)
        };
        let high = match (self.high.finite(), exponent.high.finite()) {
            (Some(base), _) if base.bits() <= 1 => Limit::at(1),
            (Some(base), Some(most)) => {
                fits(base, most).map_or(Limit::Above, |times| Limit::At(base.pow(times)))
            }
            _ => Limit::Above,
        };
        let range = Estimate::between(Limit::At(low), high);
        let period = exponent.modulus.to_u32().filter(|&period| {
            period > 0
                && base.bits() * u64::from(period.saturating_add(EXPONENT_OF_A_RESIDUE))
                    <= BITS_OF_A_BOUND
        });
        let (Some(period), Some(_)) = (period, self.value().filter(|base| base.bits() > 1)) else {
            return range;
        };
        // The exponent is `first` and some periods, and each period adds a multiple of the modulus.
        let start = fewest.min(EXPONENT_OF_A_RESIDUE.into()) as u32;
        let first = base.pow(
            start
                + (&exponent.residue - start)
                    .mod_floor(&exponent.modulus)
                    .to_u32()
                    .unwrap_or(0),
        );
        range.with_residue(first.clone(), first * (base.pow(period) - 1))
    }

    /// `divisor` is not negative.
    fn modulo(&self, divisor: &Estimate) -> Estimate {
        if let Some(divisor) = divisor.value().filter(|divisor| !divisor.is_zero())
            && self.modulus.is_multiple_of(divisor)
        {
            return Estimate::exact(self.residue.mod_floor(divisor));
        }
        if self.is_natural() == Truth::True && self.high < divisor.low {
            return self.clone();
        }
        Estimate::between(
            Limit::at(0),
            divisor.high.map(|high| high - 1).max(Limit::at(0)),
        )
    }

    fn gcd(&self, other: &Estimate) -> Estimate {
        for (known, rest) in [(self, other), (other, self)] {
            match known.value() {
                Some(zero) if zero.is_zero() => return rest.abs(),
                Some(value) if rest.modulus.is_multiple_of(value) => {
                    return Estimate::exact(value.gcd(&rest.residue));
                }
                _ => {}
            }
        }
        let sizes = [self.abs(), other.abs()];
        let positive = sizes.iter().filter(|size| size.low > Limit::at(0));
        match positive.map(|size| &size.high).min() {
            Some(high) => Estimate::between(Limit::at(1), high.clone()),
            None => Estimate::between(Limit::at(0), (&sizes[0].high).max(&sizes[1].high).clone()),
        }
    }

    pub(super) fn abs(&self) -> Estimate {
        if self.low >= Limit::at(0) {
            self.clone()
        } else if self.high <= Limit::at(0) {
            self.negated()
        } else {
            Estimate::between(Limit::at(0), self.low.negated().max(self.high.clone()))
                .defined_if(self.is_defined)
        }
    }

    pub(super) fn factorial(&self) -> Estimate {
        let factorial =
            |number: u32| (1..=number).fold(BigInt::one(), |product, factor| product * factor);
        let small = |limit: &Limit| {
            let number = limit.clone().max(Limit::at(0));
            number
                .finite()?
                .to_u32()
                .filter(|&number| number <= LARGEST_FACTORIAL)
        };
        let fewest = small(&self.low).unwrap_or(LARGEST_FACTORIAL);
        let low = factorial(if self.low == self.high && small(&self.low).is_some() {
            fewest
        } else {
            fewest.min(FACTORIAL_OF_A_BOUND)
        });
        let high = small(&self.high).map_or(Limit::Above, |high| Limit::At(factorial(high)));
        let range = Estimate::between(Limit::At(low.clone()), high).with_residue(BigInt::ZERO, low);
        range.defined_if(self.is_defined.and(self.is_natural()))
    }

    /// For a number that `divisor`, which is positive, is known to divide.
    pub(super) fn divided_by(&self, divisor: &BigInt) -> Estimate {
        let divide = |value: &BigInt| value.div_floor(divisor);
        let range = Estimate::between(self.low.map(divide), self.high.map(divide))
            .defined_if(self.is_defined);
        if self.modulus.is_multiple_of(divisor) {
            range.with_residue(divide(&self.residue), divide(&self.modulus))
        } else {
            range
        }
    }

    /// How it compares with 0, if it is defined.
    pub(super) fn compared(&self, relation: Relation) -> Truth {
        let zero = Limit::at(0);
        match relation {
            Relation::Equal => {
                let is_other = self.low > zero || self.high < zero || !self.residue.is_zero();
                Truth::known(self.value().is_some_and(BigInt::is_zero), is_other)
            }
            Relation::NotEqual => !self.compared(Relation::Equal),
            Relation::AtLeast => self.is_natural(),
            Relation::Less => !self.is_natural(),
            Relation::AtMost => Truth::known(self.high <= zero, self.low > zero),
            Relation::Greater => !self.compared(Relation::AtMost),
        }
    }

    pub(super) fn divides(&self, multiple: &Estimate) -> Truth {
        let (size, is_zero) = (self.abs(), multiple.compared(Relation::Equal));
        match size.value() {
            Some(zero) if zero.is_zero() => is_zero,
            Some(divisor) if multiple.modulus.is_multiple_of(divisor) => {
                multiple.residue.is_multiple_of(divisor).into()
            }
            _ if multiple.abs().high < size.low => is_zero,
            _ => is_zero.or(Truth::Unknown),
        }
    }

    pub(super) fn is(&self, class: Class) -> Truth {
        match (class, self.value()) {
            (Class::Even, _) => Estimate::exact(2).divides(self),
            (Class::Odd, _) => !self.is(Class::Even),
            (Class::Square, Some(value)) => {
                (!value.is_negative() && value.sqrt().pow(2) == *value).into()
            }
            (Class::Square, None) => self.is_natural().and(Truth::Unknown),
            (Class::Prime, _) if self.high < Limit::at(2) => Truth::False,
            (Class::Prime, Some(value)) => is_prime(value),
            (Class::Prime, None) => {
                let factor = self.modulus.gcd(&self.residue);
                Truth::known(false, !factor.is_one() && self.low > Limit::At(factor))
            }
        }
    }
}

/// Miller and Rabin's test, whose first twelve bases are known to be enough below 2^64. `number` is at least 2.
pub(super) fn is_prime(number: &BigInt) -> Truth {
    const BASES: [u32; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    const WIDEST_TESTED: u64 = 1024;
    if let Some(small) = number.to_u32().filter(|&small| small < 1 << 24) {
        return (2..=small.isqrt())
            .all(|divisor| small % divisor != 0)
            .into();
    }
    if let Some(base) = BASES.into_iter().find(|&base| (number % base).is_zero()) {
        return (*number == BigInt::from(base)).into();
    }
    if number.bits() > WIDEST_TESTED {
        return Truth::Unknown;
    }
    let last: BigInt = number - 1;
    let twos = last.trailing_zeros().unwrap_or(0);
    let passes = |base: u32| {
        let first = BigInt::from(base).modpow(&(&last >> twos), number);
        let mut squares =
            std::iter::successors(Some(first.clone()), |root| Some(root * root % number));
        first.is_one()
            || squares
                .by_ref()
                .take(twos as usize)
                .any(|square| square == last)
    };
    if BASES.into_iter().all(passes) {
        Truth::known(number.bits() <= 64, false)
    } else {
        Truth::False
    }
}

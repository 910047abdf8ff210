//! Estimates of powers and factorials, which can be too large to work out.

use super::{Estimate, Limit};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

/// A power or a factorial that is larger than these is only bounded from below.
const MOST_BITS: u64 = 1 << 16;
const LARGEST_FACTORIAL: u32 = 1000;

/// A lower bound need not be tight, and is worked out very often. So it stops at these.
const BITS_OF_A_BOUND: u64 = 1 << 12;
const FACTORIAL_OF_A_BOUND: u32 = 400;

/// A fixed exponent up to this is multiplied out.
const MOST_FACTORS: u32 = 16;

/// The residue of a power is worked out from an exponent of about this size at most.
const EXPONENT_OF_A_RESIDUE: u32 = 64;

impl Estimate {
    /// For the values of the exponent that are not negative.
    pub(super) fn power(&self, exponent: &Estimate) -> Estimate {
        if let (Some(base), Some(exponent)) = (self.value(), exponent.value())
            && let Some(power) = exact_power(base, exponent)
        {
            return Estimate::exact(power);
        }
        if let Some(product) = self.multiplied_out(exponent) {
            return product;
        }

        // The powers of a negative number swing from sign to sign.
        let Some(least_base) = self.low.finite().filter(|base| !base.is_negative()) else {
            return Estimate::anything();
        };
        let least_exponent = match exponent.low.finite() {
            Some(low) if low.is_positive() => low.to_u64().unwrap_or(u64::MAX),
            Some(_) | None => 0,
        };

        let low = lower_bound(least_base, least_exponent);
        let range = Estimate::between(Limit::At(low), upper_bound(&self.high, &exponent.high));
        match self.value() {
            Some(base) => range.with_residue_of_power(base, exponent, least_exponent),
            None => range,
        }
    }

    /// A small fixed power as a product, which keeps the residue and allows a negative base.
    fn multiplied_out(&self, exponent: &Estimate) -> Option<Estimate> {
        let is_small = |limit: &Limit| match limit.finite() {
            Some(value) => value.bits() <= MOST_BITS / u64::from(MOST_FACTORS),
            None => true,
        };
        let times = exponent.value()?.to_u32()?;
        if times > MOST_FACTORS || !is_small(&self.low) || !is_small(&self.high) {
            return None;
        }

        let mut product = Estimate::exact(1);
        for _ in 0..times {
            product = product.product(self);
        }
        Some(product)
    }

    /// Adds to the range of a power what the exponent's residue tells, if that is cheap.
    fn with_residue_of_power(
        self,
        base: &BigInt,
        exponent: &Estimate,
        least_exponent: u64,
    ) -> Estimate {
        let Some(period @ 1..) = exponent.modulus.to_u32() else {
            return self;
        };
        let largest_exponent = period.saturating_add(EXPONENT_OF_A_RESIDUE);
        if base.bits() <= 1 || base.bits() * u64::from(largest_exponent) > BITS_OF_A_BOUND {
            return self;
        }

        // The first exponent from `start` on that has the right residue.
        let start = least_exponent.min(EXPONENT_OF_A_RESIDUE.into()) as u32;
        let offset = (&exponent.residue - start).mod_floor(&exponent.modulus);
        let offset = offset.to_u32().expect("it is below the period");

        // The exponent is that and some periods, and each period adds a multiple of the modulus.
        let first = base.pow(start + offset);
        let modulus = &first * (base.pow(period) - 1);
        self.with_residue(first, modulus)
    }

    pub(crate) fn factorial(&self) -> Estimate {
        let least = match small_argument(&self.low) {
            Some(exact) if self.low == self.high => exact,
            Some(low) => low.min(FACTORIAL_OF_A_BOUND),
            None => FACTORIAL_OF_A_BOUND,
        };
        let low = factorial(least);
        let high = match small_argument(&self.high) {
            Some(high) => Limit::At(factorial(high)),
            None => Limit::Above,
        };

        // A factorial is a multiple of each smaller one.
        Estimate::between(Limit::At(low.clone()), high)
            .with_residue(BigInt::ZERO, low)
            .defined_if(self.is_defined.and(self.is_natural()))
    }
}

/// `None` if the exponent is negative, or the power is too large.
fn small_power(base: &BigInt, exponent: &BigInt) -> Option<BigInt> {
    let times = exponent.to_u32()?;
    let fits = base.bits().saturating_mul(times.into()) <= MOST_BITS;
    fits.then(|| base.pow(times))
}

fn exact_power(base: &BigInt, exponent: &BigInt) -> Option<BigInt> {
    if let Some(power) = small_power(base, exponent) {
        return Some(power);
    }

    // The powers of -1, 0 and 1 stay small whatever the exponent is.
    if base.bits() > 1 {
        None
    } else if exponent.is_even() {
        Some(base.abs())
    } else {
        Some(base.clone())
    }
}

/// `least_base` is not negative.
fn lower_bound(least_base: &BigInt, least_exponent: u64) -> BigInt {
    if least_base.is_zero() {
        return BigInt::ZERO;
    }
    let times = least_exponent.min(BITS_OF_A_BOUND / least_base.bits());
    least_base.pow(times as u32)
}

/// From the upper limits of a base that is not negative, and of its exponent.
fn upper_bound(base: &Limit, exponent: &Limit) -> Limit {
    let Some(base) = base.finite() else {
        return Limit::Above;
    };
    if base.bits() <= 1 {
        return Limit::at(1);
    }

    let largest = exponent.finite().and_then(|most| small_power(base, most));
    largest.map_or(Limit::Above, Limit::At)
}

/// A limit as the argument of a factorial, raised to 0 if it is less. `None` if it is too large.
fn small_argument(limit: &Limit) -> Option<u32> {
    let natural = limit.clone().max(Limit::at(0));
    let number = natural.finite()?.to_u32()?;
    (number <= LARGEST_FACTORIAL).then_some(number)
}

fn factorial(number: u32) -> BigInt {
    (1..=number).product()
}

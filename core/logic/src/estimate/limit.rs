//! An end of a range: an integer, or an infinity.

use num_bigint::BigInt;

/// The cases are in this order so that limits compare as numbers do.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Limit {
    /// Below every integer.
    Below,
    At(BigInt),
    /// Above every integer.
    Above,
}

impl Limit {
    pub(crate) fn at(value: impl Into<BigInt>) -> Limit {
        Limit::At(value.into())
    }

    pub(crate) fn finite(&self) -> Option<&BigInt> {
        match self {
            Limit::At(value) => Some(value),
            Limit::Below | Limit::Above => None,
        }
    }

    /// An infinity stays as it is.
    pub(super) fn map(&self, change: impl FnOnce(&BigInt) -> BigInt) -> Limit {
        match self {
            Limit::At(value) => Limit::At(change(value)),
            Limit::Below | Limit::Above => self.clone(),
        }
    }

    pub(super) fn negated(&self) -> Limit {
        match self {
            Limit::Below => Limit::Above,
            Limit::At(value) => Limit::At(-value),
            Limit::Above => Limit::Below,
        }
    }

    /// Both are lower limits, or both upper ones, so opposite infinities do not meet.
    pub(super) fn plus(&self, other: &Limit) -> Limit {
        match other {
            Limit::At(value) => self.map(|own| own + value),
            Limit::Below | Limit::Above => other.clone(),
        }
    }

    pub(super) fn times(&self, other: &Limit) -> Limit {
        if let (Limit::At(own), Limit::At(theirs)) = (self, other) {
            return Limit::At(own * theirs);
        }

        // An infinity stands for ever larger integers, and 0 times any of those is 0.
        let zero = Limit::at(0);
        if *self == zero || *other == zero {
            return zero;
        }

        let have_same_sign = (*self > zero) == (*other > zero);
        if have_same_sign {
            Limit::Above
        } else {
            Limit::Below
        }
    }
}

//! A single test on a polynomial, and its normal form.
//!
//! Tests that mean the same should look the same, since `simplify` compares them by their looks. So
//! `2x - 3 ≥ 0` is kept as `x - 2 ≥ 0`, and `2x - 3 = 0` is simply false.

use super::{Formula, Polynomial};
use num_integer::Integer;

/// Its coefficients have no common divisor that could be taken out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Atom {
    pub(crate) test: Test,
    pub(crate) term: Polynomial,
}

/// What an atom says of its term.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Test {
    /// It is at least 0.
    Natural,
    Zero,
    NotZero,
    /// Of a positive number.
    Multiple(i64),
    NotMultiple(i64),
}

impl Test {
    pub(super) fn passes(self, value: i64) -> bool {
        match self {
            Test::Natural => value >= 0,
            Test::Zero => value == 0,
            Test::NotZero => value != 0,
            Test::Multiple(modulus) => value % modulus == 0,
            Test::NotMultiple(modulus) => value % modulus != 0,
        }
    }

    /// `None` for a comparison.
    pub(super) fn modulus(self) -> Option<i64> {
        match self {
            Test::Multiple(modulus) | Test::NotMultiple(modulus) => Some(modulus),
            Test::Natural | Test::Zero | Test::NotZero => None,
        }
    }
}

impl Atom {
    /// The term of the result may be lost.
    pub(super) fn negated(&self) -> Atom {
        let on_same_term = |test: Test| Atom {
            test,
            term: self.term.clone(),
        };

        match self.test {
            // For whole numbers, `t < 0` is `-t - 1 ≥ 0`.
            Test::Natural => Atom {
                test: Test::Natural,
                term: &-&self.term - 1,
            },
            Test::Zero => on_same_term(Test::NotZero),
            Test::NotZero => on_same_term(Test::Zero),
            Test::Multiple(modulus) => on_same_term(Test::NotMultiple(modulus)),
            Test::NotMultiple(modulus) => on_same_term(Test::Multiple(modulus)),
        }
    }
}

impl Polynomial {
    pub(crate) fn is_natural(&self) -> Formula {
        Formula::test(Test::Natural, self.clone())
    }

    pub(crate) fn is_zero(&self) -> Formula {
        Formula::test(Test::Zero, self.clone())
    }

    pub(crate) fn at_least(&self, other: &Polynomial) -> Formula {
        Formula::test(Test::Natural, self - other)
    }

    pub(crate) fn exceeds(&self, other: &Polynomial) -> Formula {
        self.at_least(&(other + 1))
    }

    pub(crate) fn equals(&self, other: &Polynomial) -> Formula {
        Formula::test(Test::Zero, self - other)
    }

    /// `modulus` is positive.
    pub(crate) fn is_multiple_of(&self, modulus: i64) -> Formula {
        Formula::test(Test::Multiple(modulus), self.clone())
    }
}

impl Formula {
    /// The test in its normal form, or a constant where its truth is plain.
    pub(super) fn test(test: Test, term: Polynomial) -> Formula {
        if term.is_lost {
            return Formula::UNKNOWN;
        }
        if let Some(value) = term.value() {
            return test.passes(value).into();
        }

        // From here on, the term has at least one summand.
        match test {
            Test::Natural => natural(term),
            Test::Zero => zero(term),
            Test::NotZero => zero(term).negated(),
            Test::Multiple(modulus) => multiple(term, modulus),
            Test::NotMultiple(modulus) => multiple(term, modulus).negated(),
        }
    }
}

fn natural(term: Polynomial) -> Formula {
    // Every factor is natural, so signs that all agree settle it.
    if only_adds(&term) && term.constant >= 0 {
        return Formula::TRUE;
    }
    if only_subtracts(&term) && term.constant < 0 {
        return Formula::FALSE;
    }

    // The summands come to a whole number, so rounding the constant down loses no solution.
    let divisor = term.common_divisor();
    Formula::Atom(Atom {
        test: Test::Natural,
        term: term.divided(divisor),
    })
}

fn zero(term: Polynomial) -> Formula {
    // The first coefficient is made positive, so that `t = 0` and `-t = 0` look the same.
    let (_, first_coefficient) = term.summands[0];
    let divisor = term.common_divisor() * first_coefficient.signum();
    if term.constant % divisor != 0 {
        return Formula::FALSE;
    }

    let term = term.divided(divisor);
    if only_adds(&term) && term.constant > 0 {
        return Formula::FALSE;
    }
    Formula::Atom(Atom {
        test: Test::Zero,
        term,
    })
}

fn multiple(mut term: Polynomial, modulus: i64) -> Formula {
    // Only the remainders matter.
    for (_, coefficient) in &mut term.summands {
        *coefficient = coefficient.rem_euclid(modulus);
    }
    term.summands.retain(|(_, coefficient)| *coefficient != 0);
    term.constant = term.constant.rem_euclid(modulus);

    // What divides the modulus and every coefficient must divide the constant too.
    let divisor = term.common_divisor().gcd(&modulus);
    if term.constant % divisor != 0 {
        return Formula::FALSE;
    }
    if divisor == modulus {
        return Formula::TRUE;
    }

    Formula::Atom(Atom {
        test: Test::Multiple(modulus / divisor),
        term: term.divided(divisor),
    })
}

fn only_adds(term: &Polynomial) -> bool {
    term.coefficients().all(i64::is_positive)
}

fn only_subtracts(term: &Polynomial) -> bool {
    term.coefficients().all(i64::is_negative)
}

//! Statements about natural numbers, proved for all of them.
//!
//! A [`Formula`] joins tests on [`Polynomial`]s with `and`, `or` and quantifiers. What is linear is
//! Presburger arithmetic, which is decided by taking out one variable after another (`eliminate`,
//! `satisfy`). Any other function, such as a square, counts as an unknown number that obeys a few
//! true laws (`relax`, `laws`).
//!
//! # Which way it errs
//!
//! A formula may be taken for satisfiable when it is not, and never the other way round. So a
//! proof may be missed, but none is wrong. The answer is exact, unless one of these happens:
//!
//! - The formula has a [`Function`] of a variable. Values that obey the laws need not be the
//!   function's own.
//! - Cooper's method meets a period above 5,000, or a comparison where the period times the
//!   variable's coefficient is above 5,000. What it was asked becomes [`Formula::UNKNOWN`].
//! - A polynomial is *lost*: a number in it passes 2^60, or its degree passes 12, or the two sides
//!   of a sum have more than 200 summands together. A test on it becomes `UNKNOWN`, and so does
//!   one whose modulus overflows.
//!
//! `UNKNOWN` is its own negation, and counts as true only when satisfiability is decided. That is
//! why it is safe under any number of negations.

mod atom;
mod cooper;
mod eliminate;
mod factor;
mod formula;
mod laws;
mod operators;
mod polynomial;
mod relax;
mod satisfy;
mod simplify;
#[cfg(test)]
mod tests;

pub(super) use atom::Test;
pub(super) use cooper::{Candidates, Change, Fraction, Term, common_period, period_of_multiples};
pub use factor::{Factor, Function, Var};
pub(super) use formula::Formula;
pub use polynomial::Polynomial;

use atom::Atom;
use fa_automata::Meter;
use std::cell::Cell;

/// Builds and decides formulas. No two variables that it gives out are the same.
pub(super) struct Solver<'m> {
    pub(super) meter: &'m Meter,
    /// The number of the next fresh variable.
    next: Cell<u32>,
}

impl<'m> Solver<'m> {
    pub(super) fn new(meter: &'m Meter) -> Solver<'m> {
        Solver {
            meter,
            next: Cell::new(Var::NAMED),
        }
    }

    pub(super) fn fresh(&self) -> Var {
        let number = self.next.get();
        self.next.set(number + 1);
        Var(number)
    }
}

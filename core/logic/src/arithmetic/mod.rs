//! Statements about natural numbers, proved for all of them.
//!
//! What is linear is Presburger arithmetic, which is decided exactly. Any other function, such as a square, counts as
//! an unknown number that obeys a few true laws. So a formula may be taken for satisfiable when it is not, and never
//! the other way round.

mod eliminate;
mod formula;
mod laws;
mod polynomial;
mod satisfy;
mod simplify;
#[cfg(test)]
mod tests;

pub(super) use formula::{Formula, Test};
pub use polynomial::{Factor, Function, Polynomial, Var};

use fa_automata::Meter;
use formula::Atom;
use std::cell::Cell;

/// Builds and decides formulas. No two variables that it gives out are the same.
pub(super) struct Solver<'m> {
    pub(super) meter: &'m Meter,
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

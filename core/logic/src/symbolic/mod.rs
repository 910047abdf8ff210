//! Whole families of words at once.
//!
//! A [`Template`] is a word with numbers left open, such as `0^i 1^j`. That its word is in a set is
//! a formula of arithmetic in those numbers: for `{ 0^n 1^n }` it is `i = j`. `Solver::member`
//! builds that formula, and `arithmetic` then decides it for all the numbers at once.
//!
//! What cannot be put into arithmetic becomes `Formula::UNKNOWN`, which stays unknown when it is
//! negated. So a formula may say too little, but what it says is true.
//!
//! Two terms are used throughout. A *block* is a power in a template, such as `(01)^j`, and `01` is
//! its *base*. A *guard* is the condition under which one of several cases applies.

mod accepted;
mod cover;
mod cuts;
mod described;
mod equation;
mod member;
mod numbers;
mod template;

pub(super) use accepted::state_after;
pub(super) use cover::cover;
pub(super) use numbers::{constant_term, operation_cases};
pub(super) use template::root;
pub use template::{Piece, Template};

use super::arithmetic::Formula;
use fa_automata::Stopped;
use fa_base::deep;

type Built = Result<Formula, Stopped>;

/// `guard` and whatever `rest` gives, which is not worked out if the guard is false.
fn guarded(guard: Formula, rest: impl FnOnce() -> Built) -> Built {
    if guard == Formula::FALSE {
        return Ok(guard);
    }
    Ok(Formula::and([guard, deep(rest)?]))
}

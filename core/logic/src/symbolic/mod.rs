//! Whole families of words at once. That `0^i 1^j` is in a language is a formula of arithmetic in `i` and `j`.

mod cover;
mod described;
mod equation;
mod member;
mod numbers;
mod template;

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

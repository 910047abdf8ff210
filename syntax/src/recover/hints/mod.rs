//! Turns the grammar's refusals into messages, with a fix where the author's intent is plain.
//!
//! A *hint* looks at the refused [`Unit`] and at the index of the token where the grammar stopped,
//! and gives a problem if it knows the slip. Hints are tried from the most particular to the most
//! general, and the first one wins, so their order matters.

mod common;
mod line;
mod refusal;
mod statement;
mod unit;

pub(crate) use statement::intent;
pub(crate) use unit::Unit;

use crate::recover::pattern_hints;
use crate::tree::Problem;
use refusal::{Refusal, explain};

/// The problem with a top-level statement.
pub(crate) fn statement(unit: Unit, refusal: Refusal) -> Problem {
    statement::pasted_latex(unit)
        .or_else(|| pattern_hints::hint(unit))
        .unwrap_or_else(|| explain(unit, refusal, statement::hint, "a name"))
}

/// The problem with a line of an automaton.
pub(crate) fn line(unit: Unit, refusal: Refusal) -> Problem {
    pattern_hints::hint(unit).unwrap_or_else(|| explain(unit, refusal, line::hint, "a state"))
}

/// The problem with the language after an `in` in a description.
pub(crate) fn operand(unit: Unit, refusal: Refusal) -> Problem {
    explain(unit, refusal, |_, _| None, "a name")
}

//! Regexes as programs have them.
//!
//! [`parse`] reads each dialect into one kind of tree, the [`Node`]. [`Pattern::to_nfa`] builds its
//! automaton, and [`print()`] writes a tree out again in any dialect that can say it.

mod assertions;
mod atomic;
mod backtracking;
mod compile;
mod dialect;
mod narrowing;
mod node;
mod plain;
mod print;
mod print_set;
#[cfg(test)]
mod tests;
mod tidy;

pub use dialect::{Doubt, Refusal, RefusalKind, parse};
pub use narrowing::Loss;
pub use node::{Node, Pattern};
pub use print::{Halves, print};
pub use print_set::describe_set;

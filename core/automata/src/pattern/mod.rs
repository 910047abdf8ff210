//! Regexes as programs have them: reading each dialect, building the automaton, and printing in each dialect.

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

pub use dialect::{Doubt, Refusal, RefusalKind, parse};
pub use narrowing::Loss;
pub use node::{Node, Pattern};
pub use print::{Halves, print};
pub use print_set::describe_set;

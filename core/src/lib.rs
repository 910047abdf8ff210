//! Finite automata and regexes: exact decisions with shortest witnesses, conversions, and the checker of `.fa` texts.

mod automata;
mod check;
mod decide;
mod explain;
mod formats;
mod machine;
mod regex;
#[cfg(test)]
mod testing;

pub use automata::{Budget, Stopped};
pub use check::{ClaimReport, Code, Diagnostic, Loader, NoImports, Related, Report, Severity, Verdict, check};
pub use fa_syntax::{Edit, Fix, Span};

/// Shared with the other `fa` crates. No part of the stable interface: it changes in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::automata::*;
    pub use crate::check::*;
    pub use crate::decide::*;
    pub use crate::explain::*;
    pub use crate::formats::*;
    pub use crate::machine::*;
    pub use crate::regex::*;
}

/// Wraps each step of a recursion over a tree, so that the nesting limit fits on any thread's stack.
fn deep<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(256 << 10, 4 << 20, work)
}

//! Finite automata and regexes: exact decisions with shortest witnesses, conversions, and the checker of `.fa` texts.
//!
//! Whatever can take long takes a [`Budget`], and ends with [`Stopped`] when that runs out.
//!
//! # Build an automaton, decide equivalence, convert to a regex
//!
//! ```
//! use fa_core::{AutomatonBuilder, Budget, Language};
//!
//! let budget = Budget::default();
//! let mut automaton = AutomatonBuilder::new();
//! automaton.start("p").accept("q").transition("p", "a", "p").transition("p", "b", "q");
//! let mine = automaton.build();
//! assert!(mine.accepts(&["a", "b"], &budget)?);
//! assert_eq!(mine.index(&budget)?, 3);
//! assert_eq!(mine.to_regex(&budget)?, "a*b");
//!
//! let model = Language::from_text("regex Model = /a?b/", "Model", &budget)?;
//! let witness = mine.difference(&model, &budget)?.expect("they differ");
//! assert_eq!((witness.word.concat().as_str(), witness.is_in_first), ("aab", true));
//! assert_eq!(model.word_outside(&mine, &budget)?, None);
//! # Ok::<(), fa_core::Error>(())
//! ```
//!
//! # Check a text
//!
//! ```
//! use fa_core::{Budget, Code, NoImports, Verdict, check};
//!
//! let text = "dfa M { start p; accept q; p: a -> q }\nassert M == /a/";
//! let report = check("", text, &NoImports, &Budget::default());
//! assert_eq!(report.diagnostics[0].code, Code::MissingTransition);
//! assert_eq!(report.diagnostics[0].message, "q has no move on a");
//! assert_eq!(report.claims[0].verdict, Verdict::Holds);
//! ```

#![forbid(unsafe_code)]

mod automata;
mod chars;
mod decide;
mod edit;
mod eval;
mod explain;
mod formats;
mod grade;
mod judge;
mod language;
mod layout;
mod logic;
mod lower;
mod machine;
mod model;
mod pattern;
mod regex;
mod report;
mod session;
#[cfg(test)]
mod testing;
mod wording;

pub use automata::{Budget, Stopped};
pub use fa_syntax::{Edit, Fix, Span};
pub use language::{AutomatonBuilder, Error, Language, Witness};
pub use lower::{Loader, NoImports};
pub use model::{Code, Diagnostic, Related, Severity, Verdict};
pub use session::{ClaimReport, Report, check};

/// Shared with the other `fa` crates. No part of the stable interface: it changes in any release.
#[doc(hidden)]
pub mod internal {
    pub mod layout {
        pub use crate::layout::*;
    }
    pub mod automata {
        pub use crate::automata::*;
    }
    pub mod decide {
        pub use crate::decide::*;
    }
    pub mod pattern {
        pub use crate::pattern::*;
    }
    pub mod regex {
        pub use crate::regex::*;
    }
    pub mod logic {
        pub use crate::logic::*;
    }
    pub mod machine {
        pub use crate::machine::*;
    }
    pub mod formats {
        pub use crate::formats::*;
    }
    pub mod model {
        pub use crate::model::*;
    }
    pub mod edit {
        pub use crate::edit::*;
    }
    pub mod lower {
        pub use crate::lower::*;
    }
    pub mod eval {
        pub use crate::eval::*;
    }
    pub mod judge {
        pub use crate::judge::*;
    }
    pub mod report {
        pub use crate::report::*;
    }
    pub mod explain {
        pub use crate::explain::*;
    }
    pub mod session {
        pub use crate::session::*;
    }
    pub mod grade {
        pub use crate::grade::*;
    }
    pub mod wording {
        pub use crate::wording::*;
    }
}

/// Wraps each step of a recursion over a tree, so that the nesting limit fits on any thread's stack.
#[cfg(not(target_family = "wasm"))]
fn deep<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(256 << 10, 4 << 20, work)
}

/// This stack cannot grow, so whoever links it must make it large.
#[cfg(target_family = "wasm")]
fn deep<T>(work: impl FnOnce() -> T) -> T {
    work()
}

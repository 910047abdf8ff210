//! Finite automata and regexes: exact decisions with shortest witnesses, conversions, and the
//! checker of `.fa` texts.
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
//!
//! # The checker's terms
//!
//! - To *lower* a text is to turn its syntax tree into an *analysis*: the languages that it and its
//!   imports declare, its claims, and what is wrong with them.
//! - A *term* is an expression for a language, with its names resolved. To *evaluate* it is to
//!   build its automaton.
//! - A *claim* is what an `assert` says. To *judge* it is to find its [`Verdict`], with *evidence*
//!   such as a *witness*: a word that shows two languages to differ.
//! - A *fault* is the reason why nothing can be decided about a language.
//! - A [`Diagnostic`] is a message about a span of the text. A [`Fix`] has edits that mend it.
//! - A *session* is one version of a text, with what has been found out about it so far.

#![forbid(unsafe_code)]

mod edit;
mod eval;
mod explain;
mod judge;
mod language;
mod lower;
mod model;
mod report;
mod session;
mod working;

pub use fa_automata::{Budget, Stopped};
pub use fa_base::{Edit, Fix, Span};
pub use language::{AutomatonBuilder, Error, Language, Witness};
pub use lower::{Loader, NoImports};
pub use model::{Code, Diagnostic, Related, Severity, Verdict};
pub use session::{ClaimReport, Report, check};

/// Shared with the other `fa` crates. No part of the stable interface: it changes in any release.
///
/// Each module is wrapped, so that it has no public path outside this one.
#[doc(hidden)]
pub mod internal {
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
}

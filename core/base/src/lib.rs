//! What every other crate of `fa` needs: places in a text, the spelling of names, keywords, and
//! words for messages. It knows no grammar and no automata.
//!
//! Nothing in this crate is a stable interface but [`Span`], [`Edit`] and [`Fix`], which `fa-core`
//! and `fa-syntax` re-export.
//!
//! # Terms
//!
//! - An *offset* counts bytes from the start of a text, and a [`Span`] lies between two offsets.
//! - An [`Edit`] replaces one span. A [`Fix`] is some edits with a title, which mend a problem.
//! - A *name* is what a state, a symbol or a language is called. To *spell* one is to write it as
//!   `.fa` text, in quotes if it needs them.
//! - A *slip* is a mistake at whose meaning `fa` can guess.
//! - A [`Notation`] is a way to read a regex between slashes. A [`Dialect`] is the syntax of some
//!   program's regexes, which are called *patterns*.
//!
//! # Example
//!
//! A fix for a misspelt keyword:
//!
//! ```
//! use fa_base::keywords::STATEMENT_KEYWORDS;
//! use fa_base::spelling::nearest;
//! use fa_base::{Fix, Span, apply_edits};
//!
//! let text = "asert L is empty";
//! let typed = Span::new(0, 5);
//!
//! let meant = nearest(&text[typed.range()], STATEMENT_KEYWORDS).unwrap();
//! let fix = Fix::replace(format!("Write `{meant}`"), typed, meant);
//! assert_eq!(apply_edits(text, &fix.edits), "assert L is empty");
//! ```

#![forbid(unsafe_code)]

mod count;
mod deep;
mod dialect;
mod edit;
pub mod keywords;
mod lines;
mod relation;
mod span;
pub mod spelling;
pub mod wording;

pub use count::Count;
pub use deep::{NESTING_LIMIT, deep};
pub use dialect::{Dialect, Mode, Notation, fenced_pattern};
pub use edit::{Edit, Fix, apply_edits};
pub use lines::{line_end, line_ending, line_start};
pub use relation::Relation;
pub use span::Span;

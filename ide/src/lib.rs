//! The editor features, a file for each: an analysis and an offset in, plain data out.
//!
//! The server and the web page are both thin faces on this crate, so nothing here knows the
//! language server protocol, a disk or a thread. It serves the other `fa` crates and has no stable
//! interface: it changes in any release.
//!
//! - An *analysis* is a text with its tree and its model. A *session* adds what is known so far of
//!   its claims, and is what a feature takes if it needs verdicts.
//! - An *offset* counts bytes from the start of the text. Each client converts its own positions.
//! - A feature that looks at other files takes [`Files`](project::Files), and knows each by its
//!   *key*.
//! - A *problem* is a diagnostic as an editor shows it.
//! - A *rewrite* is a change that takes work to find, such as from an automaton to a regex.
//! - A *gesture* is a change that is made in a diagram. It becomes an edit of the text.
//! - [`messages`] answers the JSON of this project's own clients.
//!
//! ```
//! use fa_core::NoImports;
//! use fa_core::internal::lower::{Purpose, Source, analyze};
//!
//! let text = "regex Word = /a/\nassert Word is finite";
//! let analysis = analyze(Source::new("example.fa", text), &NoImports, Purpose::Editing);
//!
//! // With the cursor in the claim, a rename would be about the language.
//! let cursor = text.rfind("Word").unwrap() + 1;
//! let name = fa_ide::rename::name_at(&analysis, cursor).unwrap();
//! assert_eq!(&text[name.range()], "Word");
//! ```

#![forbid(unsafe_code)]
#![doc(hidden)]

pub mod actions;
pub mod completion;
mod conversions;
pub mod diagram;
pub mod diagram_notes;
pub mod fault;
#[cfg(test)]
mod fixture;
pub mod foreign;
pub mod formatting;
pub mod gesture;
mod glossary;
pub mod highlight;
pub mod hover;
pub mod manual;
pub mod messages;
mod new_error;
pub mod offers;
pub mod outline;
pub mod problems;
pub mod project;
pub mod quick_fixes;
pub mod references;
pub mod rename;
pub mod rewrite;
pub mod steps;
pub mod subject;
pub mod symbols;
pub mod ticks;
pub mod typing;

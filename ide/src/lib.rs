//! The editor features, a file for each: an analysis and an offset in, plain data out.
//!
//! Nothing here knows the language server protocol, a disk or a thread. The crate serves the other `fa` crates and has no stable
//! interface: it changes in any release.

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

//! Mata's `.mata` format, of the kinds `@NFA-explicit` and `@NFA-bits`.
//!
//! A file has its *kind* on the first line. Each other line starts with a *key*, or is a
//! transition:
//!
//! ```text
//! @NFA-explicit
//! %Initial q0
//! %Final q1
//! q0 a q1
//! ```

mod bits;
mod choice;
mod lexer;
mod read;
mod write;

pub(crate) use read::read;
pub use write::write_mata;

/// The largest symbol, which is ε inside Mata, and which it prints as it is.
pub(crate) const EPSILON_NUMBER: &str = "4294967295";

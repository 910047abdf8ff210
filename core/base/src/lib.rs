//! What every other crate of `fa` needs: places in a text, the spelling of names, keywords, and words for messages.

#![forbid(unsafe_code)]

mod count;
mod deep;
mod dialect;
pub mod keywords;
mod relation;
mod span;
pub mod spelling;
pub mod wording;

pub use count::Count;
pub use deep::{NESTING_LIMIT, deep};
pub use dialect::{Dialect, Mode, Notation, fenced_pattern};
pub use relation::Relation;
pub use span::{Edit, Fix, Span, apply_edits, line_end, line_ending, line_start};

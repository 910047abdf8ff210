//! Sets of code points, and what Unicode says of them.

pub mod case;
mod pieces;
mod set;
pub mod tables;

pub use pieces::{is_readable, pieces, readability, sample};
pub use set::CharSet;

//! Sets of code points, and what Unicode says of them.

pub mod case;
mod pieces;
mod readable;
mod set;
pub mod tables;

pub use pieces::pieces;
pub use readable::{is_readable, readability, sample};
pub use set::CharSet;

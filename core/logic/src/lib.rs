//! Descriptions and arithmetic as automata. Nothing here knows source text, spans or messages.
//!
//! A description is asked about in three ways. [`direct`] looks for values of the variables that spell one word.
//! `compile` gives two automata that hold the language between them. `symbolic` turns a whole family of words into a
//! formula of `arithmetic`. `inquiry` and `regularity` answer questions about a [`Set`] with all three.

#![forbid(unsafe_code)]

mod arithmetic;
mod compile;
pub mod direct;
mod estimate;
pub mod formula;
mod inquiry;
mod normal;
pub mod regularity;
pub mod set;
mod symbolic;
#[cfg(any(test, feature = "testing"))]
pub mod testing;
#[cfg(test)]
mod tests;
mod truth;
mod variables;

pub use arithmetic::{Factor, Function, Polynomial, Var};
pub use compile::Bounds;
pub use inquiry::{Listing, Settled, count_of_length, first_word, is_member, settle};
pub use set::Set;
pub use symbolic::{Piece, Template};
pub use truth::Truth;

//! Changes to the text of an automaton or a regex that keep the rest of it, and its comments, as they are.

mod below;
mod block;
mod moves;
mod positions;
mod regex;
mod repair;
mod rows;
mod single;
mod states;

pub use below::below;
pub use block::Block;
pub(crate) use block::{append, first_line_site};
pub use moves::{MOST_ROUNDS, Moves, Reads};
pub(crate) use regex::neighbours;
pub use single::single_edit;

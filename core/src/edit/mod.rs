//! Changes to the text of an automaton or a regex that keep the rest of it, and its comments, as
//! they are.
//!
//! Most are methods of [`Block`], which return edits and change nothing themselves.

mod below;
mod block;
mod complete;
mod lines;
mod lists;
mod moves;
mod positions;
mod regex;
mod remove;
mod repair;
mod rows;
mod single;
mod states;

pub use below::below;
pub use block::Block;
pub(crate) use lines::first_line_site;
pub(crate) use lists::append;
pub use moves::{MOST_ROUNDS, Moves, Reads};
pub(crate) use regex::neighbours;
pub use single::single_edit;

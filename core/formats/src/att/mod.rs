//! AT&T's text format.
//!
//! A line is an accepting state or a move. OpenFst writes the moves of an acceptor in three
//! columns: source, target and label. foma, HFST and lttoolbox write four or five, with an output
//! and a weight, which fa reads if they say nothing.

mod columns;
mod labels;
mod read;
mod section;
mod write;

pub(crate) use columns::unweighted;
pub(crate) use labels::{is_reserved, not_an_acceptor, reserved};
pub(crate) use read::read;
pub use write::{write_att, write_att_with_table};

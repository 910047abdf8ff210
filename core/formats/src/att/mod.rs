//! AT&T's text format, as OpenFst writes acceptors (three columns), and as foma, HFST and lttoolbox do (four or five).

mod columns;
mod read;
mod section;
mod write;

pub(super) use read::{not_an_acceptor, read, reserved, unweighted};
pub use write::{write_att, write_att_with_table};

//! Graphviz's DOT.

mod exact;
mod graph;
mod labels;
mod lexer;
mod read;
mod write;

pub(super) use read::read;

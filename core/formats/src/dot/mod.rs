//! Graphviz's DOT.
//!
//! DOT says how a graph looks, and each program that draws an automaton has its own customs. So a file is read in
//! steps: its `graph`, the `writer` that it came from, the `drawing` of states and arrows, and what the `labels` mean.

mod drawing;
mod exact;
mod graph;
mod labels;
mod lexer;
mod outputs;
mod read;
mod text;
mod write;
mod writer;

pub(super) use read::read;

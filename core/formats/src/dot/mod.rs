//! Graphviz's DOT.
//!
//! DOT says how a graph looks, and each program that draws an automaton has its own customs. So a
//! file is read in steps: its `graph`, the `writer` that it came from, the `drawing` of states and
//! arrows, what the `labels` mean, and the `moves` that they make.

mod attributes;
mod drawing;
mod exact;
mod graph;
mod labels;
mod lexer;
mod moves;
mod outputs;
mod read;
mod text;
mod write;
mod writer;

pub(crate) use read::read;

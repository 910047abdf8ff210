//! Automata and their constructions. Nothing here knows source text, spans or messages.

#![forbid(unsafe_code)]

mod alphabet;
mod budget;
mod builder;
pub mod chars;
mod classes;
pub mod decide;
mod determinize;
mod dfa;
mod epsilon;
mod hopcroft;
mod ids;
mod meter;
mod minimize;
mod morphism;
mod names;
mod nfa;
pub mod pattern;
mod prefix_tree;
mod product;
mod reach;
pub mod regex;
mod simulation;
#[cfg(test)]
mod subset_tests;
mod subsets;
mod successors;
#[cfg(any(test, feature = "testing"))]
pub mod testing;
#[cfg(test)]
mod tests;
mod tuning;

pub use alphabet::Alphabet;
pub use budget::{Budget, Stopped};
pub use builder::NfaBuilder;
pub use classes::SymbolClasses;
pub use determinize::{determinize, determinize_with_sets};
pub use dfa::Dfa;
pub use epsilon::{closure, without_epsilon};
pub use meter::{Extra, Lease, Meter};
pub use minimize::minimize_deterministic;
pub use minimize::{Blocks, equivalent_states, minimal, minimize};
pub use morphism::{image, preimage};
pub use names::Names;
pub use nfa::{Move, Nfa, State, Symbol};
pub use product::{complement, difference, intersection, left_quotient, right_quotient, shuffle};
pub use reach::{
    components, distances_to_accept, first_word, prefixes, reachable, suffixes, trimmed,
};
pub use simulation::Simulation;
pub use subsets::Subsets;
pub use successors::Successors;

/// A word, as symbols of some alphabet.
pub type Word = Vec<Symbol>;

pub use names::QuickNames;
pub use tuning::{Handicaps, Tuning};

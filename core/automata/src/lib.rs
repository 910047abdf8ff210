//! Finite automata and regexes: constructions on them, and exact answers to questions about them.
//! Nothing here knows source text, spans or messages.
//!
//! The root has the automata and their constructions. [`decide`] answers questions about
//! languages, [`regex`] and [`pattern`] go between automata and regexes, and [`chars`] has sets of
//! characters.
//!
//! Nothing in this crate is a stable interface but [`Budget`] and [`Stopped`], which `fa-core`
//! re-exports.
//!
//! # Terms
//!
//! - A [`State`] and a [`Symbol`] are just numbers. An [`Alphabet`] gives symbols their names.
//! - A *move* is a transition. In code a [`Move`] is called `step`, since `move` is a keyword.
//!   An *ε-move* reads no symbol.
//! - A state's *row* is its moves, sorted by symbol.
//! - An automaton's *width* is how many symbols it reads: they are numbered from 0 up to that.
//! - An [`Nfa`] is any automaton. A [`Dfa`] is one that is known to be deterministic. It may be
//!   *partial*: a missing move leads to [`State::DEAD`], which has no row.
//! - A *trap* is a real state that accepts nothing. It stands for the missing moves in a
//!   *complete* DFA.
//! - A [`Budget`] bounds time and memory. Whatever can blow up takes a [`Meter`], on which it
//!   spends *steps* of work, and from which it *leases* memory. Steps are the same on every
//!   machine, so a search that they bound gives the same answer everywhere.
//! - In costs such as O(m log n), n counts states and m counts moves.
//!
//! # Example
//!
//! The words over `a` and `b` that end in `a`:
//!
//! ```
//! use fa_automata::{Alphabet, Meter, NfaBuilder, minimal};
//!
//! let mut alphabet = Alphabet::default();
//! let a = alphabet.add("a");
//! let b = alphabet.add("b");
//!
//! let (mut builder, start, end) = NfaBuilder::with_ends();
//! builder.add_move(start, a, start);
//! builder.add_move(start, b, start);
//! builder.add_move(start, a, end);
//! let nfa = builder.build();
//!
//! let meter = Meter::default();
//! let dfa = minimal(&nfa, &meter)?;
//! assert_eq!(dfa.state_count(), 2);
//! assert!(dfa.accepts(&[b, a], &meter)?);
//! assert!(!dfa.accepts(&[a, b], &meter)?);
//! # Ok::<(), fa_automata::Stopped>(())
//! ```

#![forbid(unsafe_code)]

mod alphabet;
mod blocks;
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
mod quick_names;
mod reach;
pub mod regex;
mod run;
mod simulation;
mod subsets;
mod successors;
#[cfg(any(test, feature = "testing"))]
pub mod testing;
#[cfg(test)]
mod tests;
mod transform;
mod tuning;

pub use alphabet::Alphabet;
pub use blocks::{Blocks, equivalent_states};
pub use budget::{Budget, Stopped};
pub use builder::NfaBuilder;
pub use classes::SymbolClasses;
pub use determinize::{determinize, determinize_with_sets};
pub use dfa::Dfa;
pub use epsilon::{closure, without_epsilon};
pub use meter::{Extra, Lease, Meter};
pub use minimize::{minimal, minimize, minimize_deterministic};
pub use morphism::{image, preimage};
pub use names::Names;
pub use nfa::{Move, Nfa, State, Symbol};
pub use product::{complement, difference, intersection, left_quotient, right_quotient, shuffle};
pub use quick_names::QuickNames;
pub use reach::{
    components, distances_to_accept, first_word, prefixes, reachable, suffixes, trimmed,
};
pub use simulation::Simulation;
pub use subsets::Subsets;
pub use successors::Successors;
pub use tuning::{Handicaps, Tuning};

/// A word, as symbols of some alphabet.
pub type Word = Vec<Symbol>;

//! From a term to its automaton, and from a declared language to each of its forms.

mod as_fa;
mod automaton;
mod counts;
mod export;
mod forms;
mod inline;
mod laying;
#[cfg(test)]
mod proof_tests;
#[cfg(test)]
mod regex_tests;
mod set;
mod symbols;
#[cfg(test)]
mod tests;

pub use as_fa::as_fa;
pub use automaton::{nfa, term_nfa};
pub use export::{Exported, NoPattern, export, export_automaton};
pub(crate) use forms::complete_machine;
pub use forms::{
    dfa_machine, machine, minimal_machine, nfa_machine, regex, written_machine, written_regex,
};
pub(crate) use set::Sets;
pub use set::{automaton, described_set, set, set_over};
pub(crate) use symbols::own_letters_in;

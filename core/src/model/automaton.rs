//! A declared automaton: its states and moves, and where each is written.

use super::Term;
use fa_automata::{Alphabet, Nfa, State, Symbol};
use fa_base::Span;
use fa_formats::machine::{Machine, Positions, StateNames};
use fa_syntax::internal::AutomatonKind;
use std::sync::Arc;

pub struct Automaton {
    pub kind: AutomatonKind,
    pub names: StateNames,
    /// Its moves on symbols and on ε.
    pub nfa: Arc<Nfa>,
    /// How many symbols its own alphabet has.
    pub width: usize,
    pub positions: Arc<Positions>,
    pub(crate) labels: Vec<(State, Term, State)>,
    /// Sorted by source and symbol, and then in the order of the text.
    pub(crate) written: Vec<Written>,
    pub(crate) sites: Vec<Site>,
    /// For each state, its name on its first row, or else its first mention.
    pub(crate) homes: Vec<Span>,
}

/// One move of the text. That of `a -> {}` has the target [`State::DEAD`].
#[derive(Clone, Copy)]
pub(crate) struct Written {
    pub(crate) source: State,
    pub(crate) symbol: Symbol,
    pub(crate) target: State,
    pub(crate) site: u32,
}

/// One label and one target of a transition, by their places in the tree.
#[derive(Clone, Copy)]
pub(crate) struct Site {
    pub(crate) line: u32,
    pub(crate) transition: u32,
    pub(crate) label: u32,
    pub(crate) target: u32,
}

impl From<&Machine> for Automaton {
    /// It is written in no text, so it has no places.
    fn from(machine: &Machine) -> Automaton {
        let labels = machine
            .regex_moves
            .iter()
            .map(|(from, regex, to)| (*from, regex.into(), *to))
            .collect();
        let (names, nfa, width) = (
            machine.names.clone(),
            machine.nfa.clone(),
            machine.alphabet.len(),
        );
        Automaton {
            kind: machine.kind,
            names,
            nfa,
            width,
            positions: machine.positions.clone(),
            labels,
            written: Vec::new(),
            sites: Vec::new(),
            homes: Vec::new(),
        }
    }
}

impl Automaton {
    /// A copy for another file, in whose text it has no places.
    pub(crate) fn without_places(&self) -> Automaton {
        let (names, nfa, labels) = (self.names.clone(), self.nfa.clone(), self.labels.clone());
        let (written, sites, homes) = Default::default();
        Automaton {
            kind: self.kind,
            names,
            nfa,
            width: self.width,
            positions: self.positions.clone(),
            labels,
            written,
            sites,
            homes,
        }
    }

    /// Enough of a machine to tell a run with. `alphabet` is that of its language.
    pub(crate) fn without_regex_labels(&self, alphabet: &Arc<Alphabet>) -> Machine {
        let (alphabet, names, nfa) = (alphabet.clone(), self.names.clone(), self.nfa.clone());
        Machine {
            kind: self.kind,
            alphabet,
            names,
            nfa,
            regex_moves: Vec::new(),
            positions: self.positions.clone(),
        }
    }

    pub fn has_regex_labels(&self) -> bool {
        !self.labels.is_empty()
    }

    /// The source and target of each move, those with regex labels too.
    pub fn arrows(&self) -> impl Iterator<Item = (State, State)> {
        self.nfa
            .all_moves()
            .map(|(from, step)| (from, step.target))
            .chain(self.labels.iter().map(|&(from, _, to)| (from, to)))
    }

    pub fn home(&self, state: State) -> Option<Span> {
        self.homes.get(state.index()).copied()
    }

    pub(crate) fn written_from(&self, state: State) -> &[Written] {
        let rest = &self.written[self
            .written
            .partition_point(|written| written.source < state)..];
        &rest[..rest.partition_point(|written| written.source == state)]
    }
}

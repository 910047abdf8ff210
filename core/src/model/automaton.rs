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
    /// The moves of a `gnfa` whose labels are regexes.
    pub(crate) labels: Vec<(State, Term, State)>,
    /// Sorted by source and symbol, and then in the order of the text.
    pub(crate) written: Vec<Written>,
    /// What [`Written::site`] counts in. A class or `Σ` is one site with many moves.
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
        let regex_moves = machine.regex_moves.iter();
        let labels = regex_moves.map(|(from, regex, to)| (*from, regex.into(), *to));

        Automaton {
            kind: machine.kind,
            names: machine.names.clone(),
            nfa: machine.nfa.clone(),
            width: machine.alphabet.len(),
            positions: machine.positions.clone(),
            labels: labels.collect(),
            written: Vec::new(),
            sites: Vec::new(),
            homes: Vec::new(),
        }
    }
}

impl Automaton {
    /// A copy for another file, in whose text it has no places.
    pub(crate) fn without_places(&self) -> Automaton {
        Automaton {
            kind: self.kind,
            names: self.names.clone(),
            nfa: self.nfa.clone(),
            width: self.width,
            positions: self.positions.clone(),
            labels: self.labels.clone(),
            written: Vec::new(),
            sites: Vec::new(),
            homes: Vec::new(),
        }
    }

    /// Enough of a machine to tell a run with. `alphabet` is that of its language.
    pub(crate) fn without_regex_labels(&self, alphabet: &Arc<Alphabet>) -> Machine {
        Machine {
            kind: self.kind,
            alphabet: alphabet.clone(),
            names: self.names.clone(),
            nfa: self.nfa.clone(),
            regex_moves: Vec::new(),
            positions: self.positions.clone(),
        }
    }

    pub fn has_regex_labels(&self) -> bool {
        !self.labels.is_empty()
    }

    /// The source and target of each move, those with regex labels too.
    pub fn arrows(&self) -> impl Iterator<Item = (State, State)> {
        let on_symbols = self.nfa.all_moves().map(|(from, step)| (from, step.target));
        let on_regexes = self.labels.iter().map(|&(from, _, to)| (from, to));
        on_symbols.chain(on_regexes)
    }

    /// `None` if the automaton has no places.
    pub fn home(&self, state: State) -> Option<Span> {
        self.homes.get(state.index()).copied()
    }

    pub(crate) fn written_from(&self, state: State) -> &[Written] {
        let first = self.written.partition_point(|step| step.source < state);
        let rest = &self.written[first..];

        let count = rest.partition_point(|step| step.source == state);
        &rest[..count]
    }
}

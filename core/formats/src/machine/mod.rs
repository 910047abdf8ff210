//! An automaton as a person sees it: with a kind, an alphabet and names for its states.

mod convert;
mod names;
mod reshape;
mod trace;

pub use convert::Starts;
pub use names::StateNames;
pub use trace::Trace;

use fa_automata::regex::Regex;
use fa_automata::{Alphabet, Dfa, Meter, Names, Nfa, NfaBuilder, State, Stopped, Symbol};
use fa_layout::Cell;
use fa_syntax::internal::AutomatonKind;
use std::collections::BTreeMap;
use std::sync::Arc;

#[derive(Clone, Debug)]
pub struct Machine {
    pub kind: AutomatonKind,
    pub alphabet: Arc<Alphabet>,
    pub names: StateNames,
    /// Its states, and its moves on symbols and on ε.
    pub nfa: Arc<Nfa>,
    /// The source, label and target of each move on a regex. Only a `gnfa` has any.
    pub regex_moves: Vec<(State, Regex, State)>,
    pub positions: Arc<Positions>,
}

/// Where the author wants states drawn. It is by name, so it outlasts any renumbering.
pub type Positions = BTreeMap<String, Cell>;

impl Machine {
    /// Its kind is the strictest that fits.
    pub fn new(alphabet: Arc<Alphabet>, names: StateNames, nfa: Nfa) -> Machine {
        let kind = if !nfa.is_deterministic() {
            AutomatonKind::Nfa
        } else if nfa.move_count() == nfa.state_count() * alphabet.len() {
            AutomatonKind::Dfa
        } else {
            AutomatonKind::PartialDfa
        };

        Machine {
            kind,
            alphabet,
            names,
            nfa: Arc::new(nfa),
            regex_moves: Vec::new(),
            positions: Arc::default(),
        }
    }

    /// With the states named `q0`, `q1` and so on.
    pub fn numbered(alphabet: Arc<Alphabet>, nfa: Nfa) -> Machine {
        Machine::new(alphabet, StateNames::Numbered("q"), nfa)
    }

    /// With these moves too, which make it a `gnfa` if there are any.
    pub(crate) fn with_regex_moves(mut self, regex_moves: Vec<(State, Regex, State)>) -> Machine {
        if !regex_moves.is_empty() {
            self.kind = AutomatonKind::Gnfa;
        }
        self.regex_moves.extend(regex_moves);
        self
    }

    /// The same machine, ready to run a word over `wider`. That begins with its alphabet, or else
    /// cuts its ranges finer.
    pub fn over(self, wider: &Alphabet) -> Machine {
        // Without ranges, each symbol has the same number in both alphabets.
        if !self.alphabet.has_ranges() {
            return self;
        }

        let pieces_of = |whole: Symbol| {
            let is_piece = |&piece: &Symbol| self.alphabet.holder(wider.name(piece)) == Some(whole);
            wider.symbols().filter(is_piece).collect()
        };
        let mut regex_moves = Vec::new();
        for (from, regex, to) in &self.regex_moves {
            regex_moves.push((*from, regex.with_symbols(&pieces_of), *to));
        }

        let nfa = self.nfa.over(&self.alphabet, wider).into_owned();
        Machine {
            alphabet: Arc::new(wider.clone()),
            nfa: Arc::new(nfa),
            regex_moves,
            ..self
        }
    }

    pub fn state_count(&self) -> usize {
        self.nfa.state_count()
    }

    /// The names of its states, to be added to.
    pub fn all_names(&self) -> Names {
        let states = self.nfa.states();
        states.map(|state| self.names.get(state)).collect()
    }

    /// `None` unless it is deterministic as it stands.
    pub fn as_dfa(&self) -> Option<Dfa> {
        if !self.regex_moves.is_empty() {
            return None;
        }
        Dfa::new(Nfa::clone(&self.nfa))
    }

    /// Its language, with new states for the insides of regex labels. Its own states keep their
    /// numbers.
    pub fn expanded(&self, meter: &Meter) -> Result<Arc<Nfa>, Stopped> {
        if self.regex_moves.is_empty() {
            return Ok(self.nfa.clone());
        }

        let mut builder = NfaBuilder::from(&*self.nfa);
        for (from, regex, to) in &self.regex_moves {
            regex.lay(&mut builder, *from, *to, meter)?;
        }
        Ok(Arc::new(builder.build()))
    }

    /// The moves out of a state by target, in the order of each target's first symbol.
    pub fn edges(&self, state: State) -> Vec<(Vec<Symbol>, State)> {
        // The sort is stable, so the symbols of each target stay in order.
        let mut moves = self.nfa.moves(state).to_vec();
        moves.sort_by_key(|step| step.target);

        let mut edges = Vec::new();
        for run in moves.chunk_by(|one, next| one.target == next.target) {
            let symbols: Vec<Symbol> = run.iter().map(|step| step.symbol).collect();
            edges.push((symbols, run[0].target));
        }

        edges.sort_by_key(|(symbols, target)| (symbols[0], *target));
        edges
    }

    /// The label and target of each.
    pub fn regex_moves_from(&self, state: State) -> impl Iterator<Item = (&Regex, State)> {
        self.regex_moves
            .iter()
            .filter(move |(from, ..)| *from == state)
            .map(|(_, regex, to)| (regex, *to))
    }

    pub fn position(&self, state: State) -> Option<Cell> {
        // Making a numbered state's name would slow the printing of a large automaton.
        if self.positions.is_empty() {
            return None;
        }
        self.positions.get(&*self.names.get(state)).copied()
    }

    /// Whether the state rejects, and never leaves.
    pub fn is_trap(&self, state: State) -> bool {
        let moves = self.nfa.moves(state);
        !self.nfa.is_accepting(state)
            && moves.iter().all(|step| step.target == state)
            && self.regex_moves_from(state).all(|(_, to)| to == state)
    }
}

//! An automaton as a person sees it: with a kind, an alphabet and names for its states.

mod convert;
mod reshape;
mod trace;

pub use convert::Starts;
pub use trace::Trace;

use fa_automata::regex::Regex;
use fa_automata::*;
use fa_base::spelling::spell_state;
use fa_layout::Cell;
use fa_syntax::internal::AutomatonKind;
use std::borrow::Cow;
use std::collections::BTreeMap;
use std::sync::Arc;

#[derive(Clone, Debug)]
pub struct Machine {
    pub kind: AutomatonKind,
    pub alphabet: Arc<Alphabet>,
    pub names: StateNames,
    /// Its moves on symbols and on ε.
    pub nfa: Arc<Nfa>,
    /// Only a `gnfa` has any.
    pub regex_moves: Vec<(State, Regex, State)>,
    pub positions: Arc<Positions>,
}

/// Where the author wants states drawn. It is by name, so it outlasts any renumbering.
pub type Positions = BTreeMap<String, Cell>;

#[derive(Clone, Debug, Hash)]
pub enum StateNames {
    /// This prefix, and then the state's number.
    Numbered(&'static str),
    Given(Arc<Names>),
}

impl StateNames {
    pub fn get(&self, state: State) -> Cow<'_, str> {
        match self {
            StateNames::Numbered(prefix) => Cow::Owned(format!("{prefix}{}", state.index())),
            StateNames::Given(names) => Cow::Borrowed(names.get(state.index())),
        }
    }

    /// The name as `.fa` text.
    pub fn spell(&self, state: State) -> String {
        spell_state(&self.get(state)).into_owned()
    }

    /// [`StateNames::spell`] without allocating, for an automaton of a million states.
    #[inline]
    pub fn push_spelt(&self, state: State, text: &mut String) {
        match self {
            StateNames::Numbered(prefix) => {
                text.push_str(prefix);
                text.push_str(itoa::Buffer::new().format(state.index() as u32));
            }
            StateNames::Given(names) => text.push_str(&spell_state(names.get(state.index()))),
        }
    }

    /// Brings these names into the cache together.
    pub(crate) fn read_ahead(&self, states: impl Iterator<Item = State> + Clone) {
        if let StateNames::Given(names) = self {
            names.read_ahead(states);
        }
    }

    /// `p`, `{p, q}` or `{}`.
    pub fn spell_set(&self, states: &[State]) -> String {
        match states {
            [only] => self.spell(*only),
            _ => format!("{{{}}}", self.spell_list(states)),
        }
    }

    /// `p, q`
    pub fn spell_list(&self, states: &[State]) -> String {
        states
            .iter()
            .map(|&state| self.spell(state))
            .collect::<Vec<_>>()
            .join(", ")
    }

    /// A distinct name such as `{p,q}` for each set.
    pub fn of_sets(&self, sets: &[Vec<State>]) -> Names {
        let mut names = Names::default();
        for set in sets {
            let members: Vec<_> = set.iter().map(|&state| self.get(state)).collect();
            names.add_fresh(&format!("{{{}}}", members.join(",")));
        }
        names
    }
}

impl From<Names> for StateNames {
    fn from(names: Names) -> StateNames {
        StateNames::Given(Arc::new(names))
    }
}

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

    pub fn numbered(alphabet: Arc<Alphabet>, nfa: Nfa) -> Machine {
        Machine::new(alphabet, StateNames::Numbered("q"), nfa)
    }

    /// The same machine, ready to run a word over `wider`. That begins with its alphabet, or else cuts its ranges finer.
    pub fn over(self, wider: &Alphabet) -> Machine {
        if !self.alphabet.has_ranges() {
            return self;
        }
        let pieces = |whole: Symbol| {
            wider
                .symbols()
                .filter(|&piece| self.alphabet.holder(wider.name(piece)) == Some(whole))
                .collect()
        };
        let regex_moves = self
            .regex_moves
            .iter()
            .map(|(from, regex, to)| (*from, regex.with_symbols(&pieces), *to))
            .collect();
        let nfa = Arc::new(self.nfa.over(&self.alphabet, wider).into_owned());
        Machine {
            alphabet: Arc::new(wider.clone()),
            nfa,
            regex_moves,
            ..self
        }
    }

    pub fn state_count(&self) -> usize {
        self.nfa.state_count()
    }

    /// The names of its states, to be added to.
    pub fn all_names(&self) -> Names {
        self.nfa
            .states()
            .map(|state| self.names.get(state))
            .collect()
    }

    pub fn as_dfa(&self) -> Option<Dfa> {
        if self.regex_moves.is_empty() {
            Dfa::new((*self.nfa).clone())
        } else {
            None
        }
    }

    /// Its language, with new states for the insides of regex labels. Its own states keep their numbers.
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
        let mut moves = self.nfa.moves(state).to_vec();
        moves.sort_by_key(|step| step.target);
        let edge = |run: &[Move]| (run.iter().map(|step| step.symbol).collect(), run[0].target);
        let mut edges: Vec<(Vec<Symbol>, State)> = moves
            .chunk_by(|a, b| a.target == b.target)
            .map(edge)
            .collect();
        edges.sort_by_key(|(symbols, target)| (symbols[0], *target));
        edges
    }

    pub fn regex_moves_from(&self, state: State) -> impl Iterator<Item = (&Regex, State)> {
        self.regex_moves
            .iter()
            .filter(move |(from, ..)| *from == state)
            .map(|(_, regex, to)| (regex, *to))
    }

    pub fn position(&self, state: State) -> Option<Cell> {
        // Making a numbered state's name would slow the printing of a large automaton.
        if self.positions.is_empty() {
            None
        } else {
            self.positions.get(&*self.names.get(state)).copied()
        }
    }

    /// Whether the state rejects, and never leaves.
    pub fn is_trap(&self, state: State) -> bool {
        let stays = self
            .nfa
            .moves(state)
            .iter()
            .all(|step| step.target == state);
        !self.nfa.is_accepting(state)
            && stays
            && self.regex_moves_from(state).all(|(_, to)| to == state)
    }
}

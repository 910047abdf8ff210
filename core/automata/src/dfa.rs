//! Automata that are known to be deterministic.

use super::{Meter, Nfa, State, Stopped, Symbol};
use std::ops::Deref;

/// An automaton with one start, no ε-move, and at most one move for each state and symbol.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Dfa(pub(super) Nfa);

impl Deref for Dfa {
    type Target = Nfa;

    fn deref(&self) -> &Nfa {
        &self.0
    }
}

impl Dfa {
    pub fn new(nfa: Nfa) -> Option<Dfa> {
        if nfa.is_deterministic() {
            Some(Dfa(nfa))
        } else {
            None
        }
    }

    pub fn into_nfa(self) -> Nfa {
        self.0
    }

    pub fn start(&self) -> State {
        self.starts[0]
    }

    /// [`State::DEAD`] where the move is missing.
    pub fn next(&self, state: State, symbol: Symbol) -> State {
        let moves = if state == State::DEAD {
            &[]
        } else {
            self.moves_on(state, symbol)
        };
        moves.first().map_or(State::DEAD, |step| step.target)
    }

    pub fn is_complete(&self, width: usize) -> bool {
        self.move_count() == self.state_count() * width
    }

    /// Whether it is the minimal automaton of no word: a start that is its own trap.
    pub fn is_lone_trap(&self) -> bool {
        self.state_count() == 1 && !self.is_accepting(State(0))
    }

    /// How many states [`Dfa::completed`] has.
    pub fn complete_size(&self, width: usize) -> usize {
        self.state_count() + usize::from(!self.is_complete(width) && !self.is_lone_trap())
    }

    /// Sends missing moves to a trap, which is a new last state unless the start is one.
    pub fn completed(&self, width: usize, meter: &Meter) -> Result<Dfa, Stopped> {
        let trap = State::new(self.complete_size(width) - 1);
        self.with_trap(trap, width, meter).map(Dfa)
    }
}

//! Automata that are known to be deterministic.

use super::{Meter, Nfa, State, Stopped, Symbol};
use std::ops::Deref;

/// An automaton with one start, no ε-move, and at most one move for each state and symbol.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Dfa(pub(super) Nfa);

impl Deref for Dfa {
    type Target = Nfa;

    #[inline]
    fn deref(&self) -> &Nfa {
        &self.0
    }
}

impl Dfa {
    /// The automaton, if it is deterministic as it stands.
    pub fn new(nfa: Nfa) -> Option<Dfa> {
        nfa.is_deterministic().then_some(Dfa(nfa))
    }

    #[inline]
    pub fn into_nfa(self) -> Nfa {
        self.0
    }

    #[inline]
    pub fn start(&self) -> State {
        self.starts[0]
    }

    /// Where `symbol` leads. A missing move leads to [`State::DEAD`], and a run stays there.
    #[inline]
    pub fn next(&self, state: State, symbol: Symbol) -> State {
        if state == State::DEAD {
            return State::DEAD;
        }
        match self.moves_on(state, symbol).first() {
            Some(step) => step.target,
            None => State::DEAD,
        }
    }

    /// Whether each state has a move on each of `width` symbols.
    #[inline]
    pub fn is_complete(&self, width: usize) -> bool {
        self.move_count() == self.state_count() * width
    }

    /// Whether it is the minimal automaton of no word: a start that is its own trap.
    #[inline]
    pub fn is_lone_trap(&self) -> bool {
        self.state_count() == 1 && !self.is_accepting(State(0))
    }

    /// How many states [`Dfa::completed`] has.
    pub fn complete_size(&self, width: usize) -> usize {
        let needs_new_trap = !self.is_complete(width) && !self.is_lone_trap();
        self.state_count() + usize::from(needs_new_trap)
    }

    /// Sends missing moves to a trap, which is a new last state unless the start is one.
    pub fn completed(&self, width: usize, meter: &Meter) -> Result<Dfa, Stopped> {
        // If it is complete already, this is an ordinary state, but no move is sent there.
        let trap = State::new(self.complete_size(width) - 1);
        self.with_trap(trap, width, meter).map(Dfa)
    }
}

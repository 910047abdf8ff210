//! A small automaton whose sets of states are single numbers, so that it can be changed and run a
//! million times.

use crate::decide::Change;
use crate::{Nfa, State, Symbol};

/// A set of states, with a bit for each.
pub(super) type Set = u128;

pub(super) const MOST_STATES: usize = Set::BITS as usize;

/// The set of just this state, which is empty for [`State::DEAD`].
pub(super) fn only(state: State) -> Set {
    if state == State::DEAD {
        0
    } else {
        1 << state.index()
    }
}

/// Ascending.
pub(super) fn members(mut set: Set) -> impl Iterator<Item = State> {
    std::iter::from_fn(move || {
        if set == 0 {
            return None;
        }
        let lowest = State::new(set.trailing_zeros() as usize);
        set &= set - 1;
        Some(lowest)
    })
}

pub(super) fn set_of(states: impl Iterator<Item = State>) -> Set {
    states.fold(0, |set, state| set | only(state))
}

pub(super) struct Bits {
    /// How many states there are.
    pub(super) count: usize,
    pub(super) starts: Set,
    pub(super) accepting: Set,
    /// The targets of each state on ε, then those on each symbol.
    cells: Vec<Set>,
}

impl Bits {
    /// The automaton must have at most [`MOST_STATES`] states.
    pub(super) fn new(nfa: &Nfa, width: usize) -> Bits {
        let mut bits = Bits {
            count: nfa.state_count(),
            starts: set_of(nfa.starts().iter().copied()),
            accepting: set_of(nfa.accepting_states()),
            cells: vec![0; nfa.state_count() * (width + 1)],
        };

        for (from, step) in nfa.all_moves() {
            let cell = bits.cell(from, step.symbol);
            bits.cells[cell] |= only(step.target);
        }
        bits
    }

    fn cell(&self, state: State, symbol: Symbol) -> usize {
        let column = if symbol == Symbol::EPSILON {
            0
        } else {
            symbol.index() + 1
        };
        column * self.count + state.index()
    }

    pub(super) fn targets(&self, state: State, symbol: Symbol) -> Set {
        self.cells[self.cell(state, symbol)]
    }

    /// Makes a change, or undoes the last one. What it adds must be new, and what it removes must
    /// be there.
    pub(super) fn toggle(&mut self, change: Change) {
        match change {
            Change::Start { old, new } => self.starts ^= only(old) | only(new),
            Change::Accept(state, _) => self.accepting ^= only(state),
            Change::Move {
                from,
                symbol,
                old,
                new,
            } => {
                let cell = self.cell(from, symbol);
                self.cells[cell] ^= only(old) | only(new);
            }
        }
    }

    /// The states that one move on `symbol` leads to from `set`.
    fn successors(&self, set: Set, symbol: Symbol) -> Set {
        members(set).fold(0, |all, state| all | self.targets(state, symbol))
    }

    /// The states from which one move on `symbol` leads into `set`.
    fn predecessors(&self, set: Set, symbol: Symbol) -> Set {
        let leads_in = |&state: &State| self.targets(state, symbol) & set != 0;
        set_of((0..self.count).map(State::new).filter(leads_in))
    }

    /// The ε-closure, forwards or backwards as `neighbours` goes.
    fn closure(&self, mut set: Set, neighbours: fn(&Bits, Set, Symbol) -> Set) -> Set {
        let mut fresh = set;
        while fresh != 0 {
            fresh = neighbours(self, fresh, Symbol::EPSILON) & !set;
            set |= fresh;
        }
        set
    }

    /// The states that it is in before it has read anything.
    pub(super) fn first(&self) -> Set {
        self.closure(self.starts, Bits::successors)
    }

    /// The states that it is in after reading `symbol` in those of `set`.
    pub(super) fn next(&self, set: Set, symbol: Symbol) -> Set {
        self.closure(self.successors(set, symbol), Bits::successors)
    }

    pub(super) fn accepts(&self, word: &[Symbol]) -> bool {
        let mut set = self.first();
        for &symbol in word {
            set = self.next(set, symbol);
        }
        set & self.accepting != 0
    }

    /// For each place in the word, the states that the part before it leads to.
    pub(super) fn forward(&self, word: &[Symbol]) -> Vec<Set> {
        let mut set = self.first();
        let mut sets = vec![set];
        for &symbol in word {
            set = self.next(set, symbol);
            sets.push(set);
        }
        sets
    }

    /// For each place in the word, the states that accept the part after it.
    pub(super) fn backward(&self, word: &[Symbol]) -> Vec<Set> {
        let mut set = self.closure(self.accepting, Bits::predecessors);
        let mut sets = vec![set];
        for &symbol in word.iter().rev() {
            set = self.closure(self.predecessors(set, symbol), Bits::predecessors);
            sets.push(set);
        }

        sets.reverse();
        sets
    }
}

//! A small automaton whose sets of states are single numbers, so that it can be changed and run a million times.

use crate::decide::Change;
use crate::{Nfa, State, Symbol};

pub(super) type Set = u128;

pub(super) const MOST_STATES: usize = Set::BITS as usize;

pub(super) fn only(state: State) -> Set {
    if state == State::DEAD {
        0
    } else {
        1 << state.index()
    }
}

pub(super) fn members(mut set: Set) -> impl Iterator<Item = State> {
    std::iter::from_fn(move || {
        if set == 0 {
            return None;
        }
        let state = State::new(set.trailing_zeros() as usize);
        set &= set - 1;
        Some(state)
    })
}

fn set_of(states: impl Iterator<Item = State>) -> Set {
    states.fold(0, |set, state| set | only(state))
}

pub(super) struct Bits {
    pub(super) count: usize,
    pub(super) starts: Set,
    pub(super) accepting: Set,
    /// The targets of each state on ε, then those on each symbol.
    rows: Vec<Set>,
}

impl Bits {
    pub(super) fn new(nfa: &Nfa, width: usize) -> Bits {
        let (starts, accepting) = (
            set_of(nfa.starts().iter().copied()),
            set_of(nfa.accepting_states()),
        );
        let mut bits = Bits {
            count: nfa.state_count(),
            starts,
            accepting,
            rows: vec![0; nfa.state_count() * (width + 1)],
        };
        for (from, step) in nfa.all_moves() {
            let row = bits.row(from, step.symbol);
            bits.rows[row] |= only(step.target);
        }
        bits
    }

    fn row(&self, state: State, symbol: Symbol) -> usize {
        let column = if symbol == Symbol::EPSILON {
            0
        } else {
            symbol.index() + 1
        };
        column * self.count + state.index()
    }

    pub(super) fn targets(&self, state: State, symbol: Symbol) -> Set {
        self.rows[self.row(state, symbol)]
    }

    /// Makes a change, or undoes the last one. What it adds must be new, and what it removes must be there.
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
                let row = self.row(from, symbol);
                self.rows[row] ^= only(old) | only(new);
            }
        }
    }

    fn successors(&self, set: Set, symbol: Symbol) -> Set {
        members(set).fold(0, |all, state| all | self.targets(state, symbol))
    }

    fn predecessors(&self, set: Set, symbol: Symbol) -> Set {
        set_of(
            (0..self.count)
                .map(State::new)
                .filter(|&state| self.targets(state, symbol) & set != 0),
        )
    }

    fn closure(&self, mut set: Set, neighbours: fn(&Bits, Set, Symbol) -> Set) -> Set {
        let mut fresh = set;
        while fresh != 0 {
            fresh = neighbours(self, fresh, Symbol::EPSILON) & !set;
            set |= fresh;
        }
        set
    }

    pub(super) fn first(&self) -> Set {
        self.closure(self.starts, Bits::successors)
    }

    pub(super) fn next(&self, set: Set, symbol: Symbol) -> Set {
        self.closure(self.successors(set, symbol), Bits::successors)
    }

    pub(super) fn accepts(&self, word: &[Symbol]) -> bool {
        word.iter()
            .fold(self.first(), |set, &symbol| self.next(set, symbol))
            & self.accepting
            != 0
    }

    /// For each place in the word, the states that the part before it leads to.
    pub(super) fn forward(&self, word: &[Symbol]) -> Vec<Set> {
        let mut sets = vec![self.first()];
        for (place, &symbol) in word.iter().enumerate() {
            sets.push(self.next(sets[place], symbol));
        }
        sets
    }

    /// For each place in the word, the states that accept the part after it.
    pub(super) fn backward(&self, word: &[Symbol]) -> Vec<Set> {
        let mut sets = vec![self.closure(self.accepting, Bits::predecessors)];
        for (place, &symbol) in word.iter().rev().enumerate() {
            sets.push(self.closure(self.predecessors(sets[place], symbol), Bits::predecessors));
        }
        sets.reverse();
        sets
    }
}

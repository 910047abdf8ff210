//! State elimination (Brzozowski and McCluskey) on an automaton whose moves carry regexes.

use super::{Id, Pool};
use crate::{Nfa, State};
use std::collections::{BTreeMap, BTreeSet};

/// A generalized NFA, with at most one move from each state to each.
///
/// It has a fresh start and a fresh accepting state, after the states of the automaton it was made
/// from. Once those others are eliminated, the label between the two is a regex for the language.
#[derive(Clone)]
pub struct Gnfa {
    /// For each state, the label of its move to each target. None of them is [`Id::EMPTY`].
    outgoing: Vec<BTreeMap<State, Id>>,
    /// For each state, the sources of the moves to it.
    incoming: Vec<BTreeSet<State>>,
}

impl Gnfa {
    pub fn new(nfa: &Nfa, pool: &mut Pool) -> Gnfa {
        let count = nfa.state_count() + 2;
        let mut gnfa = Gnfa {
            outgoing: vec![BTreeMap::new(); count],
            incoming: vec![BTreeSet::new(); count],
        };

        // Moves between the same two states become one, with the union of their symbols.
        for state in nfa.states() {
            let mut moves = nfa.moves(state).to_vec();
            moves.sort_by_key(|step| step.target);
            for run in moves.chunk_by(|one, next| one.target == next.target) {
                let symbols: Vec<Id> = run.iter().map(|step| pool.symbol(step.symbol)).collect();
                let label = pool.union(&symbols);
                gnfa.add(state, label, run[0].target, pool);
            }
        }

        for &start in nfa.starts() {
            gnfa.add(gnfa.start(), Id::EPSILON, start, pool);
        }
        for state in nfa.accepting_states() {
            gnfa.add(state, Id::EPSILON, gnfa.end(), pool);
        }
        gnfa
    }

    pub fn start(&self) -> State {
        State::new(self.outgoing.len() - 2)
    }

    pub fn end(&self) -> State {
        State::new(self.outgoing.len() - 1)
    }

    /// [`Id::EMPTY`] where there is no move.
    pub fn label(&self, source: State, target: State) -> Id {
        let label = self.outgoing[source.index()].get(&target);
        label.copied().unwrap_or(Id::EMPTY)
    }

    /// The moves out of `state`, its loop among them.
    pub fn moves(&self, state: State) -> impl Iterator<Item = (State, Id)> {
        let moves = self.outgoing[state.index()].iter();
        moves.map(|(&target, &label)| (target, label))
    }

    /// The states with a move to `state`, itself too if it has a loop.
    pub fn sources(&self, state: State) -> impl Iterator<Item = State> {
        self.incoming[state.index()].iter().copied()
    }

    /// Adds an alternative to a move, and gives its whole label.
    pub fn add(&mut self, source: State, label: Id, target: State, pool: &mut Pool) -> Id {
        let label = pool.union(&[self.label(source, target), label]);
        if label != Id::EMPTY {
            self.outgoing[source.index()].insert(target, label);
            self.incoming[target.index()].insert(source);
        }
        label
    }

    /// Reroutes every path through `state` around it. Gives the size of the largest label that it
    /// wrote.
    pub fn eliminate(&mut self, state: State, pool: &mut Pool) -> u64 {
        // The loop is neither a way in nor a way out.
        let mut exits = std::mem::take(&mut self.outgoing[state.index()]);
        let mut sources = std::mem::take(&mut self.incoming[state.index()]);
        let own_loop = exits.remove(&state).unwrap_or(Id::EMPTY);
        sources.remove(&state);

        for target in exits.keys() {
            self.incoming[target.index()].remove(&state);
        }

        let circuit = pool.star(own_loop);
        let mut largest = 0;
        for source in sources {
            let entry = self.outgoing[source.index()].remove(&state);
            let entry = entry.expect("`incoming` mirrors `outgoing`");

            for (&target, &exit) in &exits {
                let path = pool.concat(&[entry, circuit, exit]);
                let label = self.add(source, path, target, pool);
                largest = largest.max(pool.size(label));
            }
        }
        largest
    }

    /// How much eliminating `state` adds to the labels' sizes before simplifying (Delgado and
    /// Morais), and then the size of the labels at it, so that a long chain is joined in halves.
    pub fn cost(&self, state: State, pool: &Pool) -> (u64, u64) {
        let mut entries = Tally::default();
        for source in self.sources(state).filter(|&source| source != state) {
            entries.add(pool.size(self.label(source, state)));
        }

        let mut exits = Tally::default();
        for (_, label) in self.moves(state).filter(|&(target, _)| target != state) {
            exits.add(pool.size(label));
        }

        // An entry is copied for each exit, an exit for each entry, and the loop for each pair.
        // One copy of each was there before.
        let loop_size = pool.size(self.label(state, state));
        let growth = entries.size * exits.count.saturating_sub(1)
            + exits.size * entries.count.saturating_sub(1)
            + loop_size * (entries.count * exits.count).saturating_sub(1);

        (growth, entries.size + exits.size + loop_size)
    }
}

/// How many labels there are, and their size together.
#[derive(Default)]
struct Tally {
    count: u64,
    size: u64,
}

impl Tally {
    fn add(&mut self, size: u64) {
        self.count += 1;
        self.size += size;
    }
}

//! State elimination (Brzozowski and McCluskey) on an automaton whose moves carry regexes.

use super::{Id, Pool};
use crate::{Nfa, State};
use std::collections::{BTreeMap, BTreeSet};

/// It has a fresh start and a fresh accepting state, after the states of the automaton it was made from.
#[derive(Clone)]
pub struct Gnfa {
    outgoing: Vec<BTreeMap<State, Id>>,
    incoming: Vec<BTreeSet<State>>,
}

impl Gnfa {
    pub fn new(nfa: &Nfa, pool: &mut Pool) -> Gnfa {
        let count = nfa.state_count() + 2;
        let mut gnfa = Gnfa {
            outgoing: vec![BTreeMap::new(); count],
            incoming: vec![BTreeSet::new(); count],
        };
        for state in nfa.states() {
            let mut moves = nfa.moves(state).to_vec();
            moves.sort_by_key(|step| step.target);
            for run in moves.chunk_by(|a, b| a.target == b.target) {
                let symbols: Vec<Id> = run.iter().map(|step| pool.symbol(step.symbol)).collect();
                let label = pool.union(&symbols);
                gnfa.add(state, label, run[0].target, pool);
            }
        }
        nfa.starts()
            .iter()
            .for_each(|&start| _ = gnfa.add(gnfa.start(), Id::EPSILON, start, pool));
        nfa.accepting_states()
            .for_each(|state| _ = gnfa.add(state, Id::EPSILON, gnfa.end(), pool));
        gnfa
    }

    pub fn start(&self) -> State {
        State::new(self.outgoing.len() - 2)
    }

    pub fn end(&self) -> State {
        State::new(self.outgoing.len() - 1)
    }

    pub fn label(&self, source: State, target: State) -> Id {
        self.outgoing[source.index()]
            .get(&target)
            .copied()
            .unwrap_or(Id::EMPTY)
    }

    /// The moves out of `state`, its loop among them.
    pub fn moves(&self, state: State) -> impl Iterator<Item = (State, Id)> {
        self.outgoing[state.index()]
            .iter()
            .map(|(&target, &label)| (target, label))
    }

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

    /// Reroutes every path through `state` around it. Gives the size of the largest label that it wrote.
    pub fn eliminate(&mut self, state: State, pool: &mut Pool) -> u64 {
        let mut exits = std::mem::take(&mut self.outgoing[state.index()]);
        let circuit = pool.star(exits.remove(&state).unwrap_or(Id::EMPTY));
        exits
            .keys()
            .for_each(|target| _ = self.incoming[target.index()].remove(&state));
        let mut largest = 0;
        for source in std::mem::take(&mut self.incoming[state.index()]) {
            let Some(entry) = self.outgoing[source.index()].remove(&state) else {
                continue;
            };
            for (&target, &exit) in &exits {
                let path = pool.concat(&[entry, circuit, exit]);
                let label = self.add(source, path, target, pool);
                largest = largest.max(pool.size(label));
            }
        }
        largest
    }

    /// How much eliminating `state` adds to the labels' sizes before simplifying (Delgado and Morais), and then the
    /// size of the labels at it, so that a long chain is joined in halves.
    pub fn cost(&self, state: State, pool: &Pool) -> (u64, u64) {
        let tally = |labels: &mut dyn Iterator<Item = Id>| {
            labels.fold((0u64, 0), |(n, size), label| {
                (n + 1, size + pool.size(label))
            })
        };
        let (ins, in_size) = tally(
            &mut self
                .sources(state)
                .filter(|&p| p != state)
                .map(|p| self.label(p, state)),
        );
        let (outs, out_size) = tally(
            &mut self
                .moves(state)
                .filter(|&(q, _)| q != state)
                .map(|(_, label)| label),
        );
        let loop_size = pool.size(self.label(state, state));
        let growth = in_size * outs.saturating_sub(1)
            + out_size * ins.saturating_sub(1)
            + loop_size * (ins * outs).saturating_sub(1);
        (growth, in_size + out_size + loop_size)
    }
}

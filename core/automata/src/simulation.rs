//! The largest forward simulation of an automaton without ε-moves, as a greatest fixed point on rows of bits.
//! Where `q` simulates `p`, it accepts every word that `p` does. O(n²) memory.

use super::{Meter, Move, Nfa, State, Stopped};
use std::collections::VecDeque;

pub struct Simulation {
    words: usize,
    /// Row `p` has the states that simulate `p`.
    rows: Vec<u64>,
}

fn set_bit(row: &mut [u64], state: State) {
    row[state.index() / 64] |= 1 << (state.index() % 64);
}

fn ones(row: &[u64]) -> impl Iterator<Item = State> {
    row.iter().enumerate().flat_map(|(index, &word)| {
        let mut rest = word;
        std::iter::from_fn(move || {
            if rest == 0 {
                return None;
            }
            let lowest = rest.trailing_zeros() as usize;
            rest &= rest - 1;
            Some(State::new(64 * index + lowest))
        })
    })
}

impl Simulation {
    pub fn of(nfa: &Nfa, meter: &Meter) -> Result<Simulation, Stopped> {
        let (count, words) = (nfa.state_count(), nfa.state_count().div_ceil(64));
        meter.spend(count * words)?;
        let mut lease = meter.lease();
        lease.hold_fixed(size_of::<u64>() * count * words)?;
        let (mut all, mut accepting) = (vec![0; words], vec![0; words]);
        for state in nfa.states() {
            set_bit(&mut all, state);
            if nfa.is_accepting(state) {
                set_bit(&mut accepting, state);
            }
        }
        let mut rows = Vec::with_capacity(count * words);
        for state in nfa.states() {
            rows.extend(if nfa.is_accepting(state) {
                &accepting
            } else {
                &all
            });
        }
        let reversed = nfa.reversed();
        // States near the end go first, since what is learnt about a state flows to those before it.
        let distances = super::distances_to_accept(nfa);
        let mut order: Vec<State> = nfa.states().collect();
        order.sort_by_key(|state| distances[state.index()]);
        let (mut queue, mut queued) = (VecDeque::from(order), vec![true; count]);
        let (mut allowed, mut above) = (vec![0; words], Vec::new());
        while let Some(target) = queue.pop_front() {
            queued[target.index()] = false;
            above.clear();
            above.extend(ones(&rows[target.index() * words..][..words]));
            for incoming in reversed.moves(target).chunk_by(|a, b| a.symbol == b.symbol) {
                allowed.fill(0);
                let mut work = 4 * above.len() + words * incoming.len();
                for step in above
                    .iter()
                    .flat_map(|&state| reversed.moves_on(state, incoming[0].symbol))
                {
                    set_bit(&mut allowed, step.target);
                    work += 1;
                }
                meter.spend(work)?;
                for source in incoming.iter().map(|step| step.target) {
                    let mut lost = 0;
                    for (word, keep) in rows[source.index() * words..][..words]
                        .iter_mut()
                        .zip(&allowed)
                    {
                        lost |= *word & !keep;
                        *word &= keep;
                    }
                    if lost != 0 && !std::mem::replace(&mut queued[source.index()], true) {
                        queue.push_back(source);
                    }
                }
            }
        }
        Ok(Simulation { words, rows })
    }

    pub fn simulates(&self, large: State, small: State) -> bool {
        self.rows[small.index() * self.words + large.index() / 64] >> (large.index() % 64) & 1 == 1
    }

    /// The states that simulate `state`, ascending.
    pub fn above(&self, state: State) -> impl Iterator<Item = State> {
        ones(&self.rows[state.index() * self.words..][..self.words])
    }

    /// Merges the states that simulate each other, and drops each move or start that a sibling makes needless.
    /// Every state keeps its number and its language.
    pub fn reduce(&self, nfa: &Nfa, meter: &Meter) -> Result<Nfa, Stopped> {
        let first_alike = |state: State| {
            self.above(state)
                .find(|&other| self.simulates(state, other))
                .unwrap_or(state)
        };
        let firsts: Vec<State> = nfa.states().map(first_alike).collect();
        let greatest = |states: &mut dyn Iterator<Item = State>| -> Result<Vec<State>, Stopped> {
            let merged: Vec<State> = states.map(|state| firsts[state.index()]).collect();
            meter.spend(merged.len() * merged.len())?;
            let is_needed = |&state: &State| {
                merged
                    .iter()
                    .all(|&other| other == state || !self.simulates(other, state))
            };
            Ok(merged.iter().copied().filter(is_needed).collect())
        };
        let mut result = Nfa::starting_at(greatest(&mut nfa.starts().iter().copied())?);
        for state in nfa.states() {
            let mut moves = Vec::new();
            for run in nfa.moves(state).chunk_by(|a, b| a.symbol == b.symbol) {
                let targets = greatest(&mut run.iter().map(|step| step.target))?;
                moves.extend(targets.into_iter().map(|target| Move { target, ..run[0] }));
            }
            result.push_state(nfa.is_accepting(state), moves);
        }
        Ok(result)
    }
}

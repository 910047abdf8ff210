//! The largest forward simulation of an automaton without ε-moves, as a greatest fixed point on
//! rows of bits. O(n²) memory.
//!
//! `q` *simulates* `p` if it accepts where `p` does, and answers each move of `p` with a move on
//! the same symbol to a state that simulates the target. Then it accepts every word that `p` does.

use super::nfa::newly_marked;
use super::{Meter, Nfa, State, Stopped, distances_to_accept};
use std::collections::VecDeque;

pub struct Simulation {
    /// The length of a row, which has a bit for each state.
    words: usize,
    /// Row `p` has the states that simulate `p`.
    rows: Vec<u64>,
}

impl Simulation {
    pub fn of(nfa: &Nfa, meter: &Meter) -> Result<Simulation, Stopped> {
        let count = nfa.state_count();
        let words = count.div_ceil(64);
        meter.spend(count * words)?;
        let mut lease = meter.lease();
        lease.hold_fixed(size_of::<u64>() * count * words)?;

        let mut simulation = Simulation::by_acceptance(nfa, words);
        simulation.refine(nfa, meter)?;
        Ok(simulation)
    }

    /// All the pairs that acceptance alone does not rule out.
    fn by_acceptance(nfa: &Nfa, words: usize) -> Simulation {
        let mut all = vec![0; words];
        let mut accepting = vec![0; words];
        for state in nfa.states() {
            set_bit(&mut all, state);
            if nfa.is_accepting(state) {
                set_bit(&mut accepting, state);
            }
        }

        let mut rows = Vec::with_capacity(nfa.state_count() * words);
        for state in nfa.states() {
            if nfa.is_accepting(state) {
                rows.extend(&accepting);
            } else {
                rows.extend(&all);
            }
        }
        Simulation { words, rows }
    }

    /// Takes away the pairs in which a move has no answer, until there are none.
    fn refine(&mut self, nfa: &Nfa, meter: &Meter) -> Result<(), Stopped> {
        let reversed = nfa.reversed();

        // The queue has the states whose incoming moves must be checked again.
        let mut queue = VecDeque::from(nearest_to_accepting_first(nfa));
        let mut is_queued = vec![true; nfa.state_count()];

        let mut above_target = Vec::new();
        let mut can_answer = vec![0; self.words];
        while let Some(target) = queue.pop_front() {
            is_queued[target.index()] = false;
            above_target.clear();
            above_target.extend(self.above(target));

            for incoming in reversed.moves(target).chunk_by(|a, b| a.symbol == b.symbol) {
                let symbol = incoming[0].symbol;
                let mut work = 4 * above_target.len() + self.words * incoming.len();

                // A move to `target` is answered by one on its symbol to a state that simulates it.
                can_answer.fill(0);
                for &state in &above_target {
                    for step in reversed.moves_on(state, symbol) {
                        set_bit(&mut can_answer, step.target);
                        work += 1;
                    }
                }
                meter.spend(work)?;

                for source in incoming.iter().map(|step| step.target) {
                    let has_shrunk = self.keep_only(source, &can_answer);
                    if has_shrunk && newly_marked(&mut is_queued, source) {
                        queue.push_back(source);
                    }
                }
            }
        }
        Ok(())
    }

    /// Cuts the row of `state` down to `kept`, and says whether it lost anything.
    fn keep_only(&mut self, state: State, kept: &[u64]) -> bool {
        let row = &mut self.rows[state.index() * self.words..][..self.words];
        let mut lost = 0;
        for (word, kept) in row.iter_mut().zip(kept) {
            lost |= *word & !kept;
            *word &= kept;
        }
        lost != 0
    }

    #[inline]
    pub fn simulates(&self, large: State, small: State) -> bool {
        let word = self.rows[small.index() * self.words + large.index() / 64];
        (word >> (large.index() % 64)) & 1 == 1
    }

    /// The states that simulate `state`, ascending.
    #[inline]
    pub fn above(&self, state: State) -> impl Iterator<Item = State> {
        members(&self.rows[state.index() * self.words..][..self.words])
    }

    /// Merges the states that simulate each other, and drops each move or start that a sibling
    /// makes needless. Every state keeps its number and its language.
    pub fn reduce(&self, nfa: &Nfa, meter: &Meter) -> Result<Nfa, Stopped> {
        let firsts: Vec<State> = nfa.states().map(|state| self.first_alike(state)).collect();

        let starts = nfa.starts().iter().map(|start| firsts[start.index()]);
        let mut result = Nfa::starting_at(self.greatest(starts.collect(), meter)?);

        for state in nfa.states() {
            let mut moves = Vec::new();
            for on_symbol in nfa.moves(state).chunk_by(|a, b| a.symbol == b.symbol) {
                let targets = on_symbol.iter().map(|step| firsts[step.target.index()]);
                for target in self.greatest(targets.collect(), meter)? {
                    moves.push(on_symbol[0].with_target(target));
                }
            }
            result.push_state(nfa.is_accepting(state), moves);
        }
        Ok(result)
    }

    /// The first of the states that simulate `state` and that it simulates.
    fn first_alike(&self, state: State) -> State {
        self.above(state)
            .find(|&other| self.simulates(state, other))
            .expect("a state simulates itself")
    }

    /// Those of `states` that no other of them simulates. States that simulate each other must be
    /// merged first, or both would be dropped.
    fn greatest(&self, states: Vec<State>, meter: &Meter) -> Result<Vec<State>, Stopped> {
        meter.spend(states.len() * states.len())?;

        let is_needed = |&state: &State| {
            let covers_it = |&other: &State| other != state && self.simulates(other, state);
            !states.iter().any(covers_it)
        };
        Ok(states.iter().copied().filter(is_needed).collect())
    }
}

/// States near the end go first, since what is learnt about a state flows to those before it.
fn nearest_to_accepting_first(nfa: &Nfa) -> Vec<State> {
    let distances = distances_to_accept(nfa);
    let mut order: Vec<State> = nfa.states().collect();
    order.sort_by_key(|state| distances[state.index()]);
    order
}

fn set_bit(row: &mut [u64], state: State) {
    row[state.index() / 64] |= 1 << (state.index() % 64);
}

/// The states whose bits are set, ascending.
#[inline]
fn members(row: &[u64]) -> impl Iterator<Item = State> {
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

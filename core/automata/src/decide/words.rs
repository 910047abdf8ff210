//! Lists words by length and then by alphabet, without determinizing and without entering a dead end
//! (the cross-section method of Ackerman and Shallit).

use crate::{Lease, Meter, Nfa, State, Stopped, Symbol, Word, trimmed, without_epsilon};
use std::ops::RangeInclusive;

/// A symbol that can come next, and the states that it leads to.
type Choice = (Symbol, Vec<State>);

/// Apart from its states: a layer, and the few choices at that place in a word.
const BYTES_PER_LAYER: usize =
    size_of::<Vec<State>>() + size_of::<Vec<Choice>>() + 4 * size_of::<Choice>();

pub struct Words<'a> {
    nfa: Nfa,
    reversed: Nfa,
    /// Layer `k` has the states that accept some word of length `k`, ascending.
    layers: Vec<Vec<State>>,
    /// The length being listed, and the last one to list.
    length: usize,
    last_length: usize,
    /// The word so far, and for each of its prefixes the choices not yet tried, last first.
    word: Word,
    choices: Vec<Vec<Choice>>,
    meter: &'a Meter,
    lease: Lease<'a>,
    bytes: usize,
}

impl<'a> Words<'a> {
    /// All words, or those of one length.
    pub fn new(nfa: &Nfa, length: Option<usize>, meter: &'a Meter) -> Result<Words<'a>, Stopped> {
        Words::of_lengths(
            nfa,
            length.map_or(0..=usize::MAX, |length| length..=length),
            meter,
        )
    }

    pub fn of_lengths(
        nfa: &Nfa,
        lengths: RangeInclusive<usize>,
        meter: &'a Meter,
    ) -> Result<Words<'a>, Stopped> {
        meter.spend(8 * nfa.size())?;
        let nfa = trimmed(&without_epsilon(nfa, meter)?);
        Ok(Words {
            reversed: nfa.reversed(),
            layers: vec![nfa.accepting_states().collect()],
            nfa,
            length: *lengths.start(),
            last_length: *lengths.end(),
            word: Vec::new(),
            choices: Vec::new(),
            meter,
            lease: meter.lease(),
            bytes: 0,
        })
    }

    pub fn next_word(&mut self) -> Result<Option<Word>, Stopped> {
        loop {
            let Some(untried) = self.choices.last_mut() else {
                if self.length > self.last_length || !self.reach_layer()? {
                    return Ok(None);
                }
                let starts = self.alive(self.nfa.starts().iter().copied(), self.length);
                self.choices.push(if starts.is_empty() {
                    Vec::new()
                } else {
                    vec![(Symbol::EPSILON, starts)]
                });
                continue;
            };
            let Some((symbol, states)) = untried.pop() else {
                self.choices.pop();
                if self.choices.is_empty() {
                    self.length += 1;
                }
                continue;
            };
            let depth = self.choices.len() - 1;
            self.word.truncate(depth.saturating_sub(1));
            if depth > 0 {
                self.word.push(symbol);
            }
            if depth == self.length {
                return Ok(Some(self.word.clone()));
            }
            let mut moves: Vec<_> = states
                .iter()
                .flat_map(|&state| self.nfa.moves(state))
                .collect();
            self.meter.spend(16 + 16 * moves.len())?;
            moves.sort_unstable();
            moves.dedup();
            let runs = moves.chunk_by(|a, b| a.symbol == b.symbol).rev();
            let next = runs.map(|run| {
                (
                    run[0].symbol,
                    self.alive(run.iter().map(|step| step.target), self.length - depth - 1),
                )
            });
            self.choices
                .push(next.filter(|(_, states)| !states.is_empty()).collect());
        }
    }

    fn alive(&self, states: impl Iterator<Item = State>, remaining: usize) -> Vec<State> {
        states
            .filter(|state| self.layers[remaining].binary_search(state).is_ok())
            .collect()
    }

    /// Builds the layers up to the current length. Returns `false` if no word is that long.
    fn reach_layer(&mut self) -> Result<bool, Stopped> {
        while self.layers.len() <= self.length
            && let Some(last) = self.layers.last()
            && !last.is_empty()
        {
            let mut layer: Vec<State> = last
                .iter()
                .flat_map(|&state| self.reversed.moves(state))
                .map(|step| step.target)
                .collect();
            self.meter.spend(16 + 8 * layer.len())?;
            layer.sort_unstable();
            layer.dedup();
            layer.shrink_to_fit();
            self.bytes += BYTES_PER_LAYER + size_of_val(&layer[..]);
            self.lease.hold(self.bytes)?;
            self.layers.push(layer);
        }
        Ok(self
            .layers
            .get(self.length)
            .is_some_and(|layer| !layer.is_empty()))
    }
}

//! Lists words by length and then by alphabet, without determinizing and without entering a dead
//! end (the cross-section method of Ackerman and Shallit).
//!
//! The words of one length are found depth first. A symbol is tried only if it leads to a state
//! that accepts a word of just the length that is left, so every try ends in a word.

use crate::{Lease, Meter, Move, Nfa, State, Stopped, Symbol, Word, trimmed, without_epsilon};
use std::ops::RangeInclusive;

/// A symbol that can come next, and the states that it leads to.
struct Choice {
    symbol: Symbol,
    states: Vec<State>,
}

/// Apart from its states: a layer, and the few choices at that place in a word.
const BYTES_PER_LAYER: usize =
    size_of::<Vec<State>>() + size_of::<Vec<Choice>>() + 4 * size_of::<Choice>();

/// The words of an automaton, one at a time.
pub struct Words<'a> {
    /// Trimmed, and without ε-moves.
    nfa: Nfa,
    reversed: Nfa,
    /// Layer `k` has the states that accept some word of length `k`, ascending.
    layers: Vec<Vec<State>>,
    /// The length being listed.
    length: usize,
    last_length: usize,
    /// The word so far.
    word: Word,
    /// For each length of prefix, the choices for its end that are not yet tried, last first. The
    /// empty prefix has a choice too, which reads nothing and leads to the starts.
    choices: Vec<Vec<Choice>>,
    meter: &'a Meter,
    lease: Lease<'a>,
    /// What the layers take.
    bytes: usize,
}

impl<'a> Words<'a> {
    /// All words, or those of one length.
    pub fn new(nfa: &Nfa, length: Option<usize>, meter: &'a Meter) -> Result<Words<'a>, Stopped> {
        let lengths = match length {
            Some(length) => length..=length,
            None => 0..=usize::MAX,
        };
        Words::of_lengths(nfa, lengths, meter)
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

    /// `None` once all have been given.
    pub fn next_word(&mut self) -> Result<Option<Word>, Stopped> {
        loop {
            // With no prefix under way, a new length begins.
            let Some(untried) = self.choices.last_mut() else {
                if self.length > self.last_length || !self.reach_layer()? {
                    return Ok(None);
                }
                self.choices.push(self.first_choices());
                continue;
            };

            // With no choice left here, the search backs up by a symbol.
            let Some(choice) = untried.pop() else {
                self.choices.pop();
                if self.choices.is_empty() {
                    self.length += 1;
                }
                continue;
            };

            // The choice takes the place of the last one at this depth, and of all after that.
            let depth = self.choices.len() - 1;
            self.word.truncate(depth.saturating_sub(1));
            if depth > 0 {
                self.word.push(choice.symbol);
            }
            if depth == self.length {
                return Ok(Some(self.word.clone()));
            }

            let next = self.choices_from(&choice.states, self.length - depth - 1)?;
            self.choices.push(next);
        }
    }

    /// The one choice of the empty prefix, or none if no word has the current length.
    fn first_choices(&self) -> Vec<Choice> {
        let states = self.alive(self.nfa.starts().iter().copied(), self.length);
        if states.is_empty() {
            return Vec::new();
        }

        let symbol = Symbol::EPSILON;
        vec![Choice { symbol, states }]
    }

    /// The symbols that `states` can read so that a word ends `remaining` symbols later, last
    /// first.
    fn choices_from(&self, states: &[State], remaining: usize) -> Result<Vec<Choice>, Stopped> {
        let mut moves: Vec<&Move> = Vec::new();
        for &state in states {
            moves.extend(self.nfa.moves(state));
        }
        self.meter.spend(16 + 16 * moves.len())?;
        moves.sort_unstable();
        moves.dedup();

        let mut choices = Vec::new();
        for run in moves.chunk_by(|one, next| one.symbol == next.symbol).rev() {
            let symbol = run[0].symbol;
            let states = self.alive(run.iter().map(|step| step.target), remaining);
            if !states.is_empty() {
                choices.push(Choice { symbol, states });
            }
        }
        Ok(choices)
    }

    /// Those of `states` that accept some word of length `remaining`.
    fn alive(&self, states: impl Iterator<Item = State>, remaining: usize) -> Vec<State> {
        let layer = &self.layers[remaining];
        let is_alive = |state: &State| layer.binary_search(state).is_ok();
        states.filter(is_alive).collect()
    }

    /// Builds the layers up to the current length. Returns `false` if no word is that long.
    fn reach_layer(&mut self) -> Result<bool, Stopped> {
        // After an empty layer, all are empty.
        while self.layers.len() <= self.length
            && let Some(last) = self.layers.last()
            && !last.is_empty()
        {
            let mut layer: Vec<State> = Vec::new();
            for &state in last {
                layer.extend(self.reversed.moves(state).iter().map(|back| back.target));
            }
            self.meter.spend(16 + 8 * layer.len())?;
            layer.sort_unstable();
            layer.dedup();
            layer.shrink_to_fit();

            self.bytes += BYTES_PER_LAYER + size_of_val(&layer[..]);
            self.lease.hold(self.bytes)?;
            self.layers.push(layer);
        }

        let layer = self.layers.get(self.length);
        Ok(layer.is_some_and(|layer| !layer.is_empty()))
    }
}

//! Small NFAs for a language, cut out of its universal automaton (Conway; Lombardy and
//! Sakarovitch).
//!
//! A state of that automaton is a set of states of the minimal DFA, and accepts the words that all
//! of them accept. It has every move that adds no word, so it holds an image of every NFA for the
//! language: the residual automaton, the reversed DFA, and those with a `Σ` loop where a DFA has
//! its fall-backs. Deleting states and then moves for as long as no word is lost leaves one of
//! them, and each order of deleting may leave another.

mod automaton;
mod states;

use super::masks::Oracle;
use crate::{Dfa, Meter, Nfa, Stopped};
use automaton::{EpsilonMoves, Universal};
use states::{DfaStates, MOST_DFA_STATES, state_sets};
use xxhash_rust::xxh3::xxh3_64_with_seed;

const ATTEMPTS: usize = 160;

/// Adds to `forms` until the attempts or the budget's steps run out.
///
/// `forward` is the minimal DFA of the language, and `backward` that of its reversal.
pub(super) fn add_forms(
    forward: Option<&Dfa>,
    backward: Option<&Dfa>,
    width: usize,
    forms: &mut Vec<Nfa>,
    meter: &Meter,
) -> Result<(), Stopped> {
    let mut forward = Source::new(forward, width, meter)?;
    let mut backward = Source::new(backward, width, meter)?;

    // The two take turns, so that each has had its share whenever the steps run out.
    for attempt in (0..ATTEMPTS).map(Attempt) {
        if let Some(source) = &mut forward {
            forms.push(source.cut(attempt, meter)?);
        }
        if let Some(source) = &mut backward {
            forms.push(source.cut(attempt, meter)?.reversed());
        }
    }
    Ok(())
}

/// An order of deleting, by its number. The first few are fixed, and the rest are shuffled.
#[derive(Clone, Copy)]
struct Attempt(usize);

impl Attempt {
    /// Whether it begins from just the states that are the DFA's own.
    fn is_residual(self) -> bool {
        self.0 < 2
    }

    fn epsilon_moves(self) -> EpsilonMoves {
        if self.0 % 2 == 1 {
            EpsilonMoves::Used
        } else {
            EpsilonMoves::Ignored
        }
    }

    /// A number that looks random, or 0 in the fixed orders.
    fn noise(self, key: usize) -> u64 {
        if self.0 < 4 {
            return 0;
        }

        // The same on every machine, as a hasher for tables is not.
        xxh3_64_with_seed(&(key as u64).to_le_bytes(), self.0 as u64) >> 32
    }

    /// What is added to a state's rank: nothing, a little or a lot, from one pair of attempts to
    /// the next.
    fn shuffle(self, state: usize) -> u64 {
        let spread = [1, 4, 64][self.0 / 2 % 3];
        self.noise(state) % spread
    }
}

/// The universal automaton of one DFA, with all that is needed to cut forms out of it.
struct Source<'a> {
    whole: Universal,
    /// For each of its states, the set that it stands for.
    sets: Vec<DfaStates>,
    /// How many of its first states are the DFA's own.
    residual_count: usize,
    oracle: Oracle<'a>,
}

impl<'a> Source<'a> {
    /// `None` if there is no DFA, or it is too large, or it has no word.
    fn new(
        dfa: Option<&'a Dfa>,
        width: usize,
        meter: &Meter,
    ) -> Result<Option<Source<'a>>, Stopped> {
        let Some(dfa) = dfa else {
            return Ok(None);
        };
        if dfa.state_count() > MOST_DFA_STATES || dfa.accepting_states().next().is_none() {
            return Ok(None);
        }

        let sets = state_sets(dfa, width, meter)?;
        Ok(Some(Source {
            whole: Universal::new(dfa, &sets, width),
            sets,
            residual_count: dfa.state_count(),
            oracle: Oracle::new(dfa, width),
        }))
    }

    /// What is left after deleting all that can go, in the order of this attempt.
    fn cut(&mut self, attempt: Attempt, meter: &Meter) -> Result<Nfa, Stopped> {
        let mut part = self.whole.clone();

        let mut order: Vec<usize> = (0..self.sets.len()).collect();
        if attempt.is_residual() {
            part.keep_first(self.residual_count);
        } else {
            let set_size = |state: usize| u64::from(self.sets[state].count_ones());
            order.sort_by_key(|&state| set_size(state) + attempt.shuffle(state));
        }

        part.prune_states(&order, &mut self.oracle, meter)?;
        part.prune_moves(attempt, &mut self.oracle, meter)?;
        Ok(part.to_nfa())
    }
}

//! Sorts all words into the finitely many *kinds* that some DFAs can tell apart.
//!
//! All that a DFA sees of a word is its *effect*: where it takes each state. Words with the same
//! effects on all the DFAs are of one kind. These are the elements of the transition monoid, but
//! fewer where the word is at an end of the text that is read.

use super::marked::accepts;
use super::membership::after;
use crate::normal::Part;
use fa_automata::{Dfa, Meter, Move, Nfa, State, Stopped, Symbol};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;
use std::iter::zip;
use std::rc::Rc;

/// One place where a word variable is read by one DFA.
pub(super) struct Reading {
    pub(super) dfa: Rc<Dfa>,
    pub(super) part: Part,
    /// The part begins its text, so it is read only from the start state.
    pub(super) is_first: bool,
    /// The part ends its text, so it matters only whether the state after it accepts.
    pub(super) is_last: bool,
}

/// Where a word takes each state that matters. Of a mirrored part that is last, only whether it
/// accepts is kept.
type Effect = Vec<State>;

impl Reading {
    /// Whether its effects are as few as the DFA's states, or its sets of states.
    pub(super) fn is_cheap(&self) -> bool {
        if self.part.is_reversed {
            self.is_last
        } else {
            self.is_first
        }
    }

    /// One state for all that accept, and one for all that do not.
    fn acceptance(&self, state: State) -> State {
        if accepts(&self.dfa, state) {
            State::new(0)
        } else {
            State::DEAD
        }
    }

    /// The effect of the empty word.
    fn of_nothing(&self) -> Effect {
        let states = self.dfa.states();
        if !self.is_cheap() {
            states.collect()
        } else if self.part.is_reversed {
            states.map(|state| self.acceptance(state)).collect()
        } else {
            vec![self.dfa.start()]
        }
    }

    /// The effect of the word with one more letter at its end.
    fn extended(&self, effect: &Effect, letter: Symbol) -> Effect {
        let image = self.part.image_of(letter);
        let after_letter = |state: State| after(&self.dfa, state, &image);
        if !self.part.is_reversed {
            return effect.iter().copied().map(after_letter).collect();
        }

        // In the mirror image, the new letter is read first, and the old word after it.
        let after_word = |state: State| {
            if state == State::DEAD {
                State::DEAD
            } else {
                effect[state.index()]
            }
        };
        let states = self.dfa.states();
        states.map(after_letter).map(after_word).collect()
    }

    /// As much of an effect as the test can see. The rest was kept only to extend it.
    fn visible(&self, effect: &Effect) -> Effect {
        if self.part.is_reversed && self.is_first {
            vec![effect[self.dfa.start().index()]]
        } else if !self.part.is_reversed && self.is_last {
            effect.iter().map(|&state| self.acceptance(state)).collect()
        } else {
            effect.clone()
        }
    }
}

/// An automaton for each kind of word that the readings tell apart.
pub(super) fn kinds(
    readings: &[Reading],
    letters: usize,
    meter: &Meter,
) -> Result<Vec<Nfa>, Stopped> {
    // One automaton follows all the readings at once. Its state is an effect for each.
    let start: Vec<Effect> = readings.iter().map(Reading::of_nothing).collect();
    let state_size: usize = start.iter().map(|effect| 8 + effect.len()).sum();
    let mut numbers = FxHashMap::from_iter([(start.clone(), State::new(0))]);
    let mut states = vec![start];
    let mut nfa = Nfa::starting_at(vec![State::new(0)]);
    let mut lease = meter.lease();

    // The states of each kind, in rising order, by what can be seen of them.
    let mut kinds: BTreeMap<Vec<Effect>, Vec<State>> = BTreeMap::new();

    // A search by breadth. The states that are not yet in the automaton are its queue.
    while let Some(effects) = states.get(nfa.state_count()).cloned() {
        meter.spend((10 + 20 * state_size) * (1 + letters))?;
        lease.hold(nfa.bytes() + 3 * size_of::<State>() * state_size * states.len())?;

        let visible = zip(readings, &effects).map(|(reading, effect)| reading.visible(effect));
        let kind = kinds.entry(visible.collect()).or_default();
        kind.push(State::new(nfa.state_count()));

        let move_on = |symbol: Symbol| {
            let next = zip(readings, &effects)
                .map(|(reading, effect)| reading.extended(effect, symbol))
                .collect();
            let target = *numbers.entry(next).or_insert_with_key(|new| {
                states.push(new.clone());
                State::new(states.len() - 1)
            });
            Move { symbol, target }
        };
        nfa.push_state(false, (0..letters).map(Symbol::new).map(move_on));
    }

    // Each kind gets a copy that accepts in its own states.
    meter.spend(kinds.len().saturating_mul(4 * nfa.size()))?;
    lease.hold(kinds.len().saturating_mul(nfa.bytes()))?;
    let automaton_of = |own_states: &Vec<State>| {
        let is_own = |state: State| own_states.binary_search(&state).is_ok();
        nfa.clone().with_accepting(is_own)
    };
    Ok(kinds.values().map(automaton_of).collect())
}

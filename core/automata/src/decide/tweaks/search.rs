//! The depth-first search for all repairs of up to so many changes.

use super::bits::Bits;
use super::{Bound, Goal, Rules};
use crate::decide::Change;
use crate::{Meter, Nfa, State, Stopped, Symbol, Word};
use rustc_hash::FxHashSet;
use std::collections::{BTreeSet, VecDeque};

/// How many repairs of an inclusion are compared.
const MOST_RIVALS: usize = 64;

/// A word that some try got wrong.
struct Sample {
    word: Word,
    must_accept: bool,
}

pub(super) struct Search<'a> {
    /// The automaton, with `changes` made.
    bits: Bits,
    changes: Vec<Change>,
    rules: Rules,
    goal: Goal<'a>,
    meter: &'a Meter,
    samples: Vec<Sample>,
    /// Each is sorted, so that the same changes in another order are not a second repair.
    found: BTreeSet<Vec<Change>>,
}

impl<'a> Search<'a> {
    pub(super) fn new(nfa: &Nfa, rules: Rules, goal: Goal<'a>, meter: &'a Meter) -> Search<'a> {
        Search {
            bits: Bits::new(nfa, goal.width),
            changes: Vec::new(),
            rules,
            goal,
            meter,
            samples: Vec::new(),
            found: BTreeSet::new(),
        }
    }

    /// The repairs found since the last call.
    pub(super) fn take_found(&mut self) -> BTreeSet<Vec<Change>> {
        std::mem::take(&mut self.found)
    }

    fn has_enough(&self) -> bool {
        let wanted = match self.goal.bound {
            Bound::Equal => 1,
            Bound::Within | Bound::Covering => MOST_RIVALS,
        };
        self.found.len() >= wanted
    }

    /// Looks for repairs that add at most `changes_left` to the current changes. An error leaves
    /// some of them made, so the search cannot go on after one.
    pub(super) fn deepen(&mut self, changes_left: usize) -> Result<(), Stopped> {
        let Some(wrong) = self.wrong_sample()? else {
            let mut repair = self.changes.clone();
            repair.sort_unstable();
            self.found.insert(repair);
            return Ok(());
        };
        if changes_left == 0 {
            return Ok(());
        }

        let Sample { word, must_accept } = &self.samples[wrong];
        self.meter.spend(16 * self.bits.count * (word.len() + 1))?;
        let candidates = if *must_accept {
            self.rules.towards(&self.bits, word, changes_left)
        } else {
            self.rules.against(&self.bits, word)
        };

        for change in candidates {
            if self.has_enough() {
                break;
            }
            if self.changes.iter().any(|&earlier| overlap(earlier, change)) {
                continue;
            }

            self.bits.toggle(change);
            self.changes.push(change);
            self.deepen(changes_left - 1)?;
            self.changes.pop();
            self.bits.toggle(change);
        }
        Ok(())
    }

    /// The place in `samples` of a word that the automaton gets wrong. `None` if it meets the goal.
    fn wrong_sample(&mut self) -> Result<Option<usize>, Stopped> {
        // Running the known words is far cheaper than looking for a new one.
        for (index, sample) in self.samples.iter().enumerate() {
            self.meter.spend(4 * (sample.word.len() + 2))?;
            if self.bits.accepts(&sample.word) != sample.must_accept {
                return Ok(Some(index));
            }
        }

        let Some(sample) = self.new_sample()? else {
            return Ok(None);
        };
        self.samples.push(sample);
        Ok(Some(self.samples.len() - 1))
    }

    /// A shortest word that it gets wrong, by a walk over its sets of states beside the target's
    /// states.
    fn new_sample(&self) -> Result<Option<Sample>, Stopped> {
        let Goal { target, width, .. } = self.goal;

        let first = (self.bits.first(), target.start());
        let mut seen = FxHashSet::from_iter([first]);
        let mut queue = VecDeque::from([(first, Word::new())]);

        while let Some((pair, word)) = queue.pop_front() {
            self.meter.spend((16 + word.len()) * (width + 1))?;
            let (set, state) = pair;

            let is_accepted = set & self.bits.accepting != 0;
            let must_accept = state != State::DEAD && target.is_accepting(state);
            if self.goal.is_refuted_by(is_accepted, must_accept) {
                return Ok(Some(Sample { word, must_accept }));
            }

            for symbol in (0..width).map(Symbol::new) {
                let next = (self.bits.next(set, symbol), target.next(state, symbol));
                if seen.insert(next) {
                    let longer = [&word[..], &[symbol]].concat();
                    queue.push_back((next, longer));
                }
            }
        }
        Ok(None)
    }
}

/// One of the sets of states that an automaton is made of.
#[derive(PartialEq, Eq)]
enum Place {
    Starts,
    Accepting,
    Targets(State, Symbol),
}

/// The set that a change edits, and the states that it puts in or takes out. [`State::DEAD`] stands
/// for none.
#[inline]
fn footprint(change: Change) -> (Place, [State; 2]) {
    match change {
        Change::Start { old, new } => (Place::Starts, [old, new]),
        Change::Accept(state, _) => (Place::Accepting, [state, State::DEAD]),
        Change::Move {
            from,
            symbol,
            old,
            new,
        } => (Place::Targets(from, symbol), [old, new]),
    }
}

/// Whether the later change takes back some of the earlier, so that one change would do for both.
fn overlap(earlier: Change, later: Change) -> bool {
    let (earlier_place, earlier_states) = footprint(earlier);
    let (later_place, later_states) = footprint(later);

    let is_shared = |state: &State| *state != State::DEAD && later_states.contains(state);
    earlier_place == later_place && earlier_states.iter().any(is_shared)
}

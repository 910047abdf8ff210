//! The fewest changes that make any small automaton equal a language, lie within it or cover it.
//!
//! The search deepens one change at a time. It takes a word that the automaton gets wrong, and tries just the changes
//! that bear on that word. Each word that has refuted a try is kept, and refutes most later ones at once.

mod bits;
mod candidates;
#[cfg(test)]
mod tests;

use super::{Change, changed, first_difference, first_outside, share_differing};
use crate::{Dfa, Meter, Nfa, State, Stopped, Symbol, Word, minimal};
use bits::{Bits, MOST_STATES};
use rustc_hash::FxHashSet;
use std::collections::{BTreeSet, VecDeque};

const MOST_CHANGES: usize = 4;
/// Each change multiplies the work by some hundreds, so the search for more than two gets only this many steps.
const STEPS_FOR_MANY_CHANGES: u64 = 5_000_000;
/// How many repairs of an inclusion are compared.
const MOST_RIVALS: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bound {
    Equal,
    Within,
    Covering,
}

/// What a repaired language must be.
#[derive(Clone, Copy)]
pub struct Goal<'a> {
    pub bound: Bound,
    /// Minimal and partial.
    pub target: &'a Dfa,
    /// How many symbols there are.
    pub width: usize,
}

impl Goal<'_> {
    /// A shortest word that shows that the automaton misses the goal.
    pub fn refutation(self, nfa: &Nfa, meter: &Meter) -> Result<Option<Word>, Stopped> {
        match self.bound {
            Bound::Equal => Ok(first_difference(nfa, self.target, meter)?.map(|found| found.word)),
            Bound::Within => first_outside(nfa, self.target, meter),
            Bound::Covering => first_outside(self.target, nfa, meter),
        }
    }

    pub fn is_refuted_by(self, is_accepted: bool, is_in_target: bool) -> bool {
        match self.bound {
            Bound::Equal => is_accepted != is_in_target,
            Bound::Within => is_accepted && !is_in_target,
            Bound::Covering => !is_accepted && is_in_target,
        }
    }

    /// Many repairs meet an inclusion. The best keeps nearest to the language as it was, and none that leaves no word
    /// or takes every word is worth offering, unless the target does so too.
    pub fn best<T>(
        self,
        original: &Nfa,
        rivals: Vec<(T, Nfa)>,
        meter: &Meter,
    ) -> Result<Option<T>, Stopped> {
        if self.bound == Bound::Equal || rivals.is_empty() {
            return Ok(rivals.into_iter().next().map(|(repair, _)| repair));
        }
        let (before, everything) = (
            minimal(original, meter)?,
            minimal(&Nfa::universal(self.width), meter)?,
        );
        let mut best: Option<(f64, T)> = None;
        for (repair, nfa) in rivals {
            let after = minimal(&nfa, meter)?;
            if (after.is_lone_trap() || after == everything) && after != *self.target {
                continue;
            }
            let share = share_differing(&after, &before, self.width, meter)?;
            if best.as_ref().is_none_or(|(least, _)| share < *least) {
                best = Some((share, repair));
            }
        }
        Ok(best.map(|(_, repair)| repair))
    }
}

/// What may be changed.
#[derive(Clone, Copy)]
pub struct Rules {
    /// The first states are the automaton's own.
    pub states: usize,
    /// Each of the next so many ends a regex label, with one ε-move that may be removed or redirected. The rest lie
    /// inside labels.
    pub label_ends: usize,
    pub is_deterministic: bool,
    pub may_omit: bool,
}

/// Says whether a repair that meets the goal may be offered.
pub type Approval<'a, T> = &'a dyn Fn(&T) -> Result<bool, Stopped>;

/// The automaton must miss the goal. Gives `None` if it is large, or needs many changes.
pub fn fewest_tweaks(
    nfa: &Nfa,
    rules: Rules,
    goal: Goal,
    is_allowed: Approval<[Change]>,
    meter: &Meter,
) -> Result<Option<Vec<Change>>, Stopped> {
    if nfa.state_count() > MOST_STATES {
        return Ok(None);
    }
    meter.spend(8 * nfa.state_count() * goal.width)?;
    let (samples, changes, found) = Default::default();
    let mut search = Search {
        bits: Bits::new(nfa, goal.width),
        rules,
        goal,
        meter,
        samples,
        changes,
        found,
    };
    for allowed in 1..=MOST_CHANGES {
        let is_finished = match allowed {
            ..=2 => search.deepen(allowed).map(|()| true)?,
            _ => meter
                .within(STEPS_FOR_MANY_CHANGES, || search.deepen(allowed))?
                .is_some(),
        };
        let mut rivals = Vec::new();
        for changes in std::mem::take(&mut search.found) {
            if is_allowed(&changes)? {
                let after = changed(nfa, &changes);
                rivals.push((changes, after));
            }
        }
        let best = goal.best(nfa, rivals, meter)?;
        if best.is_some() || !is_finished {
            return Ok(best);
        }
    }
    Ok(None)
}

struct Search<'a> {
    bits: Bits,
    rules: Rules,
    goal: Goal<'a>,
    meter: &'a Meter,
    /// Words that some try got wrong, each with whether it must be accepted.
    samples: Vec<(Word, bool)>,
    changes: Vec<Change>,
    found: BTreeSet<Vec<Change>>,
}

impl Search<'_> {
    fn has_enough(&self) -> bool {
        self.found.len()
            >= if self.goal.bound == Bound::Equal {
                1
            } else {
                MOST_RIVALS
            }
    }

    fn deepen(&mut self, changes_left: usize) -> Result<(), Stopped> {
        let Some(sample) = self.wrong_sample()? else {
            let mut changes = self.changes.clone();
            changes.sort_unstable();
            self.found.insert(changes);
            return Ok(());
        };
        if changes_left == 0 {
            return Ok(());
        }
        let (word, must_accept) = &self.samples[sample];
        self.meter.spend(16 * self.bits.count * (word.len() + 1))?;
        let candidates = match must_accept {
            true => self.rules.towards(&self.bits, word, changes_left),
            false => self.rules.against(&self.bits, word),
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

    fn wrong_sample(&mut self) -> Result<Option<usize>, Stopped> {
        for (index, (word, must_accept)) in self.samples.iter().enumerate() {
            self.meter.spend(4 * (word.len() + 2))?;
            if self.bits.accepts(word) != *must_accept {
                return Ok(Some(index));
            }
        }
        let Some(sample) = self.new_sample()? else {
            return Ok(None);
        };
        self.samples.push(sample);
        Ok(Some(self.samples.len() - 1))
    }

    /// A shortest word that it gets wrong, by a walk over its sets of states beside the target's states.
    fn new_sample(&self) -> Result<Option<(Word, bool)>, Stopped> {
        let target = self.goal.target;
        let first = (self.bits.first(), target.start());
        let (mut seen, mut queue) = (
            FxHashSet::from_iter([first]),
            VecDeque::from([(first, Word::new())]),
        );
        while let Some(((set, state), word)) = queue.pop_front() {
            self.meter
                .spend((16 + word.len()) * (self.goal.width + 1))?;
            let is_in_target = state != State::DEAD && target.is_accepting(state);
            if self
                .goal
                .is_refuted_by(set & self.bits.accepting != 0, is_in_target)
            {
                return Ok(Some((word, is_in_target)));
            }
            for symbol in (0..self.goal.width).map(Symbol::new) {
                let next = (self.bits.next(set, symbol), target.next(state, symbol));
                if seen.insert(next) {
                    queue.push_back((next, [&word[..], &[symbol]].concat()));
                }
            }
        }
        Ok(None)
    }
}

/// Whether the later change takes back some of the earlier, so that one change would do for both.
fn overlap(earlier: Change, later: Change) -> bool {
    let share_a_state = |first: [State; 2], second: [State; 2]| {
        first
            .iter()
            .any(|state| *state != State::DEAD && second.contains(state))
    };
    match (earlier, later) {
        (Change::Accept(first, _), Change::Accept(second, _)) => first == second,
        (
            Change::Start { old, new },
            Change::Start {
                old: then,
                new: last,
            },
        ) => share_a_state([old, new], [then, last]),
        (
            Change::Move {
                from,
                symbol,
                old,
                new,
            },
            Change::Move {
                from: source,
                symbol: read,
                old: then,
                new: last,
            },
        ) => (from, symbol) == (source, read) && share_a_state([old, new], [then, last]),
        _ => false,
    }
}

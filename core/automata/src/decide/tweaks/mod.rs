//! The fewest changes that make any small automaton equal a language, lie within it or cover it.
//!
//! The search deepens one change at a time. It takes a word that the automaton gets wrong, and
//! tries just the changes that bear on that word. Each word that has refuted a try is kept, and
//! refutes most later ones at once.

mod bits;
mod candidates;
mod goal;
mod search;
#[cfg(test)]
mod tests;

pub use goal::{Bound, Goal};

use super::{Change, changed};
use crate::{Meter, Nfa, Stopped};
use bits::MOST_STATES;
use search::Search;

const MOST_CHANGES: usize = 4;

/// Each change multiplies the work by some hundreds, so the search for more than this many gets
/// only [`STEPS_FOR_MANY_CHANGES`].
const FEW_CHANGES: usize = 2;
const STEPS_FOR_MANY_CHANGES: u64 = 5_000_000;

/// What may be changed.
#[derive(Clone, Copy)]
pub struct Rules {
    /// The first states are the automaton's own.
    pub states: usize,
    /// Each of the next so many ends a regex label, with one ε-move that may be removed or
    /// redirected. The rest lie inside labels.
    pub label_ends: usize,
    /// Whether it must stay deterministic.
    pub is_deterministic: bool,
    /// Whether a move may be removed.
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
    let mut search = Search::new(nfa, rules, goal, meter);

    for change_count in 1..=MOST_CHANGES {
        let ran_out = if change_count <= FEW_CHANGES {
            search.deepen(change_count)?;
            false
        } else {
            let outcome = meter.within(STEPS_FOR_MANY_CHANGES, || search.deepen(change_count))?;
            outcome.is_none()
        };

        // What was found before the steps ran out still counts.
        let mut rivals = Vec::new();
        for changes in search.take_found() {
            if is_allowed(&changes)? {
                let repaired = changed(nfa, &changes);
                rivals.push((changes, repaired));
            }
        }

        let best = goal.best(nfa, rivals, meter)?;
        if best.is_some() || ran_out {
            return Ok(best);
        }
    }
    Ok(None)
}

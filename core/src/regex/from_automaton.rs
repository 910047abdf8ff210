//! A regex for an automaton's language, proved equivalent before it is returned.

use super::{Gnfa, Id, Pool, Regex};
use crate::automata::*;
use crate::decide::first_difference;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::fmt;

/// No one reads a regex of more symbols than this.
const LONGEST_USEFUL: u64 = 10_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoRegex {
    /// The shortest one found has at least this many symbols.
    TooLong(u64),
    Stopped(Stopped),
}

impl From<Stopped> for NoRegex {
    fn from(stopped: Stopped) -> NoRegex {
        NoRegex::Stopped(stopped)
    }
}

impl NoRegex {
    /// For a caller to whom a regex that is too long is just work that is too large.
    pub fn into_stopped(self) -> Stopped {
        if let NoRegex::Stopped(stopped) = self { stopped } else { Stopped::Steps }
    }
}

impl fmt::Display for NoRegex {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            NoRegex::TooLong(size) => {
                write!(f, "its regex has at least {size} symbols, and the limit is {LONGEST_USEFUL}")
            }
            NoRegex::Stopped(stopped) => stopped.fmt(f),
        }
    }
}

/// The result is never longer than `given`, a regex that is known to have the same language.
pub fn short_regex(nfa: &Nfa, given: Option<&Regex>, budget: &Budget) -> Result<Regex, NoRegex> {
    let mut pool = Pool::default();
    let found = eliminate_greedily(&trimmed(nfa), &mut pool, budget).map(|id| pool.regex(id));
    let regex = match (found, given) {
        (Ok(found), Some(given)) if found.size() > given.size() => given.clone(),
        (Err(NoRegex::TooLong(_)), Some(given)) => given.clone(),
        (found, _) => found?,
    };
    match first_difference(&regex.to_nfa(budget)?, nfa, budget)? {
        None => Ok(regex),
        Some(_) => Err(Stopped::Unconfirmed.into()),
    }
}

/// Always eliminates the state that costs least.
fn eliminate_greedily(nfa: &Nfa, pool: &mut Pool, budget: &Budget) -> Result<Id, NoRegex> {
    let mut gnfa = Gnfa::new(nfa, pool);
    let mut queue: BinaryHeap<_> = nfa.states().map(|state| Reverse((gnfa.cost(state, pool), state))).collect();
    while let Some(Reverse((cost, state))) = queue.pop() {
        let degree = gnfa.sources(state).count() + gnfa.moves(state).count();
        budget.spend(pool.take_work() + 16 * degree)?;
        let current = gnfa.cost(state, pool);
        if current > cost {
            queue.push(Reverse((current, state)));
            continue;
        }
        let largest = gnfa.eliminate(state, pool);
        if largest > LONGEST_USEFUL {
            return Err(NoRegex::TooLong(largest));
        }
    }
    Ok(gnfa.label(gnfa.start(), gnfa.end()))
}

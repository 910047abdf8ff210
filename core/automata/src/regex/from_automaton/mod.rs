//! A short regex for an automaton's language, proved equivalent before it is returned.
//!
//! The search has three phases:
//!
//! 1. Find small automata for the language, its [`forms`].
//! 2. Search orders of eliminating their states: a [`greedy`] one first, and then by a [`beam`].
//! 3. [`shrink`] the best regexes while their language stays the same.
//!
//! Then the parts of the best get the same search.

mod beam;
mod forms;
mod greedy;
mod masks;
mod positions;
mod search;
mod shrink;
mod universal;

use super::{Pool, Regex};
use crate::decide::first_difference;
use crate::{Meter, Nfa, Stopped, Symbol, SymbolClasses, trimmed};
use search::Search;
use std::fmt;

/// No one reads a regex of more symbols than this.
const LONGEST_USEFUL: u64 = 10_000;
/// A deeper one might not read back, given the limit on nesting.
const DEEPEST_READABLE: usize = fa_base::NESTING_LIMIT as usize;

/// A regex is looked for unasked only where the automaton has at most this many states and moves.
pub const LARGEST_SEARCHED_UNASKED: usize = 2000;

/// Why there is no regex to give.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoRegex {
    /// Every attempt was given up, the best when it had grown to this many symbols.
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
        match self {
            NoRegex::TooLong(_) => Stopped::Steps,
            NoRegex::Stopped(stopped) => stopped,
        }
    }
}

impl std::error::Error for NoRegex {}

impl fmt::Display for NoRegex {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            NoRegex::TooLong(size) => write!(
                formatter,
                "its regex grew to {size} symbols, and the limit is {LONGEST_USEFUL}"
            ),
            NoRegex::Stopped(stopped) => stopped.fmt(formatter),
        }
    }
}

/// How hard to look for a short regex. Both are bounded by steps, so an answer is the same on any
/// machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effort {
    /// A few milliseconds.
    Quick,
    Full,
}

impl Effort {
    /// The steps for a phase that gets `full_steps` at full effort. A step is a few nanoseconds.
    fn share_of(self, full_steps: u64) -> u64 {
        match self {
            Effort::Quick => full_steps / 32,
            Effort::Full => full_steps,
        }
    }
}

/// The result is never longer than `given`, a regex that is known to have the same language.
pub fn short_regex(
    nfa: &Nfa,
    given: Option<&Regex>,
    effort: Effort,
    meter: &Meter,
) -> Result<Regex, NoRegex> {
    meter.spend(8 * nfa.size())?;

    // The search has one symbol for each class of symbols that behave alike.
    let classes = SymbolClasses::of(&[nfa]);
    let class_size = |class| classes.members(Symbol::new(class)).len() as u64;
    let pool = Pool::weighted((0..classes.count()).map(class_size).collect());

    let mut search = Search::new(pool, classes.count(), effort, meter);
    if let Some(given) = given
        && can_seed(given, nfa, &classes)
    {
        search.seed(given);
    }
    search.run(&trimmed(&classes.merge(nfa)))?;
    if effort == Effort::Full {
        search.rework_best()?;
    }

    let found = search.best(&classes);
    let found = found.filter(|found| found.depth() < DEEPEST_READABLE);
    let regex = match (found, given) {
        (Some(found), Some(given)) if found.size() > given.size() => given.clone(),
        (Some(found), _) => found,
        (None, Some(given)) => given.clone(),
        (None, None) => return Err(search.failure()),
    };

    match first_difference(&regex.to_nfa(meter)?, nfa, meter)? {
        None => Ok(regex),
        Some(_) => Err(Stopped::Unconfirmed.into()),
    }
}

/// Whether the search can start from the given regex. Where symbols are merged, it cannot be spelt
/// with the pool's.
fn can_seed(given: &Regex, nfa: &Nfa, classes: &SymbolClasses) -> bool {
    let is_known = |symbol: Symbol| symbol.index() < classes.count();

    given.size() <= LONGEST_USEFUL
        && classes.count() == nfa.width()
        && given.symbols().all(is_known)
}

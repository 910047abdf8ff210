//! A short regex for an automaton's language, proved equivalent before it is returned.
//!
//! The search has three phases: find small automata for the language, search orders of eliminating their states,
//! and shrink the best regexes while their language stays the same. Then the parts of the best get the same search.

use super::funnels::with_funnels;
use super::shrink::Shrinker;
use super::{Gnfa, Id, Pool, Regex, beam, universal};
use crate::decide::first_difference;
use crate::*;
use fa_base::deep;
use rustc_hash::{FxHashMap, FxHashSet};
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::fmt;

/// No one reads a regex of more symbols than this.
const LONGEST_USEFUL: u64 = 10_000;
/// A deeper one might not read back, given the limit on nesting.
const DEEPEST_READABLE: usize = fa_base::NESTING_LIMIT as usize;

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
        if let NoRegex::Stopped(stopped) = self {
            stopped
        } else {
            Stopped::Steps
        }
    }
}

impl std::error::Error for NoRegex {}

impl fmt::Display for NoRegex {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            NoRegex::TooLong(size) => {
                write!(
                    f,
                    "its regex grew to {size} symbols, and the limit is {LONGEST_USEFUL}"
                )
            }
            NoRegex::Stopped(stopped) => stopped.fmt(f),
        }
    }
}

/// How hard to look for a short regex. Both are bounded by steps, so an answer is the same on any machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effort {
    /// A few milliseconds.
    Quick,
    Full,
}

/// A regex is looked for unasked only where the automaton has at most this many states and moves.
pub const LARGEST_SEARCHED_UNASKED: usize = 2000;

/// Steps for each phase at full effort. A step is a few nanoseconds.
const STEPS_FOR_A_FORM: u64 = 3_000_000;
const STEPS_FOR_PRUNING: u64 = 6_000_000;
const STEPS_FOR_ORDERS: u64 = 9_000_000;
const STEPS_FOR_SHRINKING: u64 = 8_000_000;
const STEPS_FOR_PARTS: u64 = 60_000_000;
/// The sizes of the parts that get a search of their own.
const SIZES_OF_PARTS: std::ops::RangeInclusive<u64> = 5..=100;
/// A quick search divides them by this.
const QUICK_SHARE: u64 = 32;
/// How many of the best forms get a wide search, and how many of the best regexes are shrunk.
const FORMS_SEARCHED: usize = 4;
const REGEXES_SHRUNK: usize = 40;

/// The result is never longer than `given`, a regex that is known to have the same language.
pub fn short_regex(
    nfa: &Nfa,
    given: Option<&Regex>,
    effort: Effort,
    meter: &Meter,
) -> Result<Regex, NoRegex> {
    meter.spend(8 * nfa.size())?;
    let classes = SymbolClasses::of(&[nfa]);
    let weights: Vec<u64> = (0..classes.count())
        .map(|class| classes.members(Symbol::new(class)).len() as u64)
        .collect();
    let share = if effort == Effort::Full {
        1
    } else {
        QUICK_SHARE
    };
    let mut search = Search {
        pool: Pool::weighted(weights),
        width: classes.count(),
        found: Vec::new(),
        too_long: u64::MAX,
        share,
        meter,
    };
    // Where symbols are merged, the given regex cannot be spelt with the pool's.
    let seed = given.filter(|given| {
        given.size() <= LONGEST_USEFUL
            && classes.count() == nfa.width()
            && given
                .symbols()
                .all(|symbol| symbol.index() < classes.count())
    });
    search.found.extend(seed.map(|seed| search.pool.add(seed)));
    search.run(&trimmed(&classes.merge(nfa)))?;
    if effort == Effort::Full {
        meter.within(STEPS_FOR_PARTS, || search.rework_best())?;
        search.sort();
    }
    let found = search.found.first().map(|&id| {
        search
            .pool
            .regex_with(id, &|class| classes.members(class).to_vec())
    });
    let regex = match (
        found.filter(|found| found.depth() < DEEPEST_READABLE),
        given,
    ) {
        (Some(found), Some(given)) if found.size() > given.size() => given.clone(),
        (Some(found), _) => found,
        (None, Some(given)) => given.clone(),
        (None, None) if search.too_long < u64::MAX => {
            return Err(NoRegex::TooLong(search.too_long));
        }
        (None, None) => return Err(Stopped::Steps.into()),
    };
    match first_difference(&regex.to_nfa(meter)?, nfa, meter)? {
        None => Ok(regex),
        Some(_) => Err(Stopped::Unconfirmed.into()),
    }
}

struct Search<'a> {
    pool: Pool,
    width: usize,
    /// The best first, once sorted.
    found: Vec<Id>,
    /// The least size at which an elimination was given up.
    too_long: u64,
    /// Each phase gets its steps divided by this.
    share: u64,
    meter: &'a Meter,
}

impl Search<'_> {
    fn run(&mut self, nfa: &Nfa) -> Result<(), Stopped> {
        let meter = self.meter;
        let steps = STEPS_FOR_A_FORM / self.share + 100 * nfa.size() as u64;
        let forward = meter.within(steps, || minimal(nfa, meter))?;
        let backward = meter.within(steps, || {
            minimal(&forward.as_deref().unwrap_or(nfa).reversed(), meter)
        })?;
        let mut forms = vec![nfa.clone()];
        forms.extend(
            forward
                .as_deref()
                .cloned()
                .into_iter()
                .chain(backward.as_deref().map(Nfa::reversed)),
        );
        forms.extend(meter.within(steps, || reduced(nfa, meter))?);
        meter.within(STEPS_FOR_PRUNING / self.share, || {
            universal::add_forms(
                forward.as_ref(),
                backward.as_ref(),
                self.width,
                &mut forms,
                meter,
            )
        })?;
        let mut smallest: Vec<&Nfa> = forms.iter().collect();
        smallest.sort_by_key(|form| form.size());
        smallest.dedup();
        smallest.truncate(FORMS_SEARCHED);
        let funnelled: Vec<Nfa> = smallest
            .into_iter()
            .chain(forward.as_deref())
            .filter_map(with_funnels)
            .collect();
        forms.extend(funnelled);
        // A form that is far larger than another cannot win, and would be slow to try.
        let fewest = forms.iter().map(Nfa::size).min().unwrap_or(0);
        let mut seen = FxHashSet::default();
        let mut ranked = Vec::new();
        for form in forms
            .iter()
            .filter(|form| form.size() <= 8 * fewest + 100 && seen.insert(*form))
        {
            match eliminate_greedily(form, &mut self.pool, meter) {
                Ok(id) => {
                    self.found.push(id);
                    ranked.push((self.pool.size(id), form));
                }
                Err(NoRegex::TooLong(size)) => {
                    self.too_long = self.too_long.min(size);
                    ranked.push((u64::MAX, form));
                }
                Err(NoRegex::Stopped(stopped)) => return Err(stopped),
            }
        }
        ranked.sort_by_key(|&(size, _)| size);
        self.search_orders(
            ranked
                .into_iter()
                .filter(|(_, form)| form.state_count() <= beam::MOST_STATES)
                .collect(),
        )?;
        self.sort();
        if let Some(dfa) = &forward {
            let mut shrinker = Shrinker::new(dfa, self.width, meter);
            meter.within(STEPS_FOR_SHRINKING / self.share, || {
                self.found
                    .iter_mut()
                    .take(REGEXES_SHRUNK)
                    .try_for_each(|id| shrinker.shrink(id, &mut self.pool))
            })?;
        }
        self.sort();
        Ok(())
    }

    /// Searches afresh for the language of each part of the best regex, inner parts first, and then for the whole
    /// from the automaton of what that gives.
    fn rework_best(&mut self) -> Result<(), Stopped> {
        let Some(&best) = self.found.first() else {
            return Ok(());
        };
        let mut known = FxHashMap::default();
        let reworked = self.rework(best, &mut known);
        // If the steps ran out, what is known so far still counts.
        self.found.push(self.pool.replaced(best, &known));
        reworked.map(drop)
    }

    fn rework(&mut self, id: Id, known: &mut FxHashMap<Id, Id>) -> Result<Id, Stopped> {
        if let Some(&better) = known.get(&id) {
            return Ok(better);
        }
        let parts = self
            .pool
            .children(id)
            .into_iter()
            .map(|part| deep(|| self.rework(part, known)))
            .collect::<Result<Vec<Id>, _>>()?;
        let mut best = self.pool.with_children(id, &parts);
        if SIZES_OF_PARTS.contains(&self.pool.size(best)) {
            let outer = (
                std::mem::replace(&mut self.found, vec![best]),
                std::mem::replace(&mut self.share, QUICK_SHARE),
            );
            let searched = self
                .pool
                .regex(best)
                .to_nfa(self.meter)
                .and_then(|nfa| self.run(&trimmed(&nfa)));
            best = self.found[0];
            (self.found, self.share) = outer;
            searched?;
        }
        best = if self.pool.cost(best) < self.pool.cost(id) {
            best
        } else {
            id
        };
        known.insert(id, best);
        Ok(best)
    }

    /// Widens the beam round by round, for fewer and fewer of the forms.
    fn search_orders(&mut self, mut ranked: Vec<(u64, &Nfa)>) -> Result<(), Stopped> {
        // A short regex has little left to gain.
        let shortest = ranked.first().map_or(0, |&(size, _)| size);
        let steps = (STEPS_FOR_ORDERS / self.share).min(shortest.saturating_mul(200_000));
        let rounds = [
            (1, 4 * FORMS_SEARCHED),
            (4, 2 * FORMS_SEARCHED),
            (16, FORMS_SEARCHED),
            (64, 2),
            (256, 1),
            (1024, 1),
        ];
        let searched = self.meter.within(steps, || {
            for (width, count) in rounds {
                ranked.truncate(count);
                for (size, form) in &mut ranked {
                    let regexes = beam::search(form, width, &mut self.pool, self.meter)?;
                    *size = regexes
                        .iter()
                        .map(|&id| self.pool.size(id))
                        .fold(*size, u64::min);
                    self.found.extend(
                        regexes
                            .into_iter()
                            .filter(|&id| self.pool.size(id) <= LONGEST_USEFUL),
                    );
                }
                ranked.sort_by_key(|&(size, _)| size);
            }
            Ok(())
        });
        searched.map(drop)
    }

    fn sort(&mut self) {
        self.found.sort_by_key(|&id| (self.pool.cost(id), id));
        self.found.dedup();
    }
}

/// Without ε-moves, and reduced by simulation in both directions.
fn reduced(nfa: &Nfa, meter: &Meter) -> Result<Nfa, Stopped> {
    let mut nfa = trimmed(&without_epsilon(nfa, meter)?);
    for _ in 0..4 {
        nfa = trimmed(&Simulation::of(&nfa, meter)?.reduce(&nfa, meter)?).reversed();
    }
    Ok(nfa)
}

/// Always eliminates the state that costs least.
fn eliminate_greedily(nfa: &Nfa, pool: &mut Pool, meter: &Meter) -> Result<Id, NoRegex> {
    // In a large automaton, millions of short labels can pile up before any one of them is too long.
    const MOST_GROWTH: u64 = 30 * LONGEST_USEFUL;
    let (mut gnfa, mut growth) = (Gnfa::new(nfa, pool), 0u64);
    let mut queue: BinaryHeap<_> = nfa
        .states()
        .map(|state| Reverse((gnfa.cost(state, pool), state)))
        .collect();
    while let Some(Reverse((cost, state))) = queue.pop() {
        let degree = gnfa.sources(state).count() + gnfa.moves(state).count();
        meter.spend(pool.take_work() + 16 * degree)?;
        let current = gnfa.cost(state, pool);
        if current > cost {
            queue.push(Reverse((current, state)));
            continue;
        }
        growth = growth.saturating_add(current.0);
        if growth > MOST_GROWTH {
            return Err(NoRegex::TooLong(growth));
        }
        let largest = gnfa.eliminate(state, pool);
        if largest > LONGEST_USEFUL {
            return Err(NoRegex::TooLong(largest));
        }
    }
    Ok(gnfa.label(gnfa.start(), gnfa.end()))
}

//! The growing allowance, and the bounds of a set at ever higher levels.

use crate::{Bounds, Set};
use fa_automata::{Dfa, Meter, Nfa, Stopped, difference, minimal};

const FIRST_ALLOWANCE: u64 = 300_000;
const GROWTH: u64 = 3;
/// A counter is then exact up to a million.
const HIGHEST_LEVEL: u32 = 20;
/// After this many rounds, a search that gave up without using its allowance will not do better.
const PATIENCE: usize = 6;

pub(crate) struct Rounds<'m> {
    pub(super) set: Set,
    pub(crate) bounds: Bounds,
    /// At 0 the bounds say nothing.
    pub(super) level: u32,
    /// How many rounds have ended.
    pub(super) count: usize,
    is_at_top: bool,
    pub(super) meter: &'m Meter,
}

impl<'m> Rounds<'m> {
    pub(crate) fn new(set: &Set, meter: &'m Meter) -> Result<Rounds<'m>, Stopped> {
        let everything = Nfa::universal(set.width());
        let bounds = Bounds::new(
            minimal(&everything.clone().with_accepting(|_| false), meter)?,
            minimal(&everything, meter)?,
        );
        Ok(Rounds {
            set: set.clone(),
            bounds,
            level: 0,
            count: 0,
            is_at_top: false,
            meter,
        })
    }

    pub(super) fn allowance(&self) -> u64 {
        FIRST_ALLOWANCE.saturating_mul(GROWTH.saturating_pow(self.count as u32))
    }

    pub(super) fn reach(&self) -> usize {
        2 + 2 * self.count
    }

    pub(crate) fn next_round(&mut self) {
        self.count += 1;
    }

    /// Whether more rounds would add nothing to the bounds, nor much to the reach.
    pub(super) fn is_spent(&self) -> bool {
        self.is_at_top && self.count >= PATIENCE
    }

    /// `None` if the allowance was too little.
    pub(super) fn attempt<T>(
        &self,
        work: impl FnOnce() -> Result<T, Stopped>,
    ) -> Result<Option<T>, Stopped> {
        self.meter.within(self.allowance(), work)
    }

    /// Goes up level by level until the bounds meet, or the allowance is used.
    pub(crate) fn raise(&mut self) -> Result<(), Stopped> {
        self.raise_until(|_| Ok(None::<()>)).map(drop)
    }

    /// The same, but it stops as soon as `verdict` has an answer.
    pub(super) fn raise_until<T>(
        &mut self,
        mut verdict: impl FnMut(&Bounds) -> Result<Option<T>, Stopped>,
    ) -> Result<Option<T>, Stopped> {
        let until = self.meter.spent().saturating_add(self.allowance());
        while !self.is_at_top && self.meter.spent() < until {
            match self.meter.within(until - self.meter.spent(), || {
                self.set.bounds(self.level + 1, self.meter)
            }) {
                Ok(Some(bounds)) => (self.bounds, self.level) = (bounds, self.level + 1),
                Ok(None) => break,
                // The other methods need little memory.
                Err(Stopped::Memory(_)) => {
                    self.is_at_top = true;
                    break;
                }
                Err(stopped) => return Err(stopped),
            }
            self.is_at_top = self.level == HIGHEST_LEVEL || self.bounds.is_exact();
            if let Some(answer) = verdict(&self.bounds)? {
                return Ok(Some(answer));
            }
        }
        Ok(None)
    }

    /// Why there is no answer once all is spent.
    pub(super) fn surrender(&self) -> Stopped {
        if self.level == HIGHEST_LEVEL {
            Stopped::Inconclusive
        } else {
            self.meter.out_of_memory()
        }
    }

    /// The words that the bounds leave open.
    pub(crate) fn gap(&self) -> Result<Dfa, Stopped> {
        minimal(
            &difference(&self.bounds.upper, &self.bounds.lower, self.meter)?,
            self.meter,
        )
    }
}

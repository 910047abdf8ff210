//! The growing allowance, and the bounds of a set at ever higher levels.

use crate::{Bounds, Set, Truth};
use fa_automata::{Dfa, Meter, Nfa, Stopped, Symbol, difference, minimal};
use num_bigint::BigUint;

const FIRST_ALLOWANCE: u64 = 300_000;
const GROWTH: u64 = 3;

/// About the least that it costs to try one word.
const STEPS_FOR_A_WORD: u64 = 1000;

/// A counter is then exact up to a million.
const HIGHEST_LEVEL: u32 = 20;

/// After this many rounds, a search that gave up without using its allowance will not do better.
const PATIENCE: usize = 6;

/// How far the work on one question has got.
pub(crate) struct Rounds<'m> {
    pub(super) set: Set,
    pub(crate) bounds: Bounds,
    /// At 0 the bounds say nothing.
    pub(super) level: u32,
    /// How many rounds have ended.
    pub(super) count: usize,
    /// Whether the bounds can get no closer: they have met, or the levels or the memory ran out.
    is_at_top: bool,
    pub(super) meter: &'m Meter,
}

impl<'m> Rounds<'m> {
    pub(crate) fn new(set: &Set, meter: &'m Meter) -> Result<Rounds<'m>, Stopped> {
        let everything = Nfa::universal(set.width());
        let nothing = everything.clone().with_accepting(|_| false);
        let bounds = Bounds::new(minimal(&nothing, meter)?, minimal(&everything, meter)?);

        Ok(Rounds {
            set: set.clone(),
            bounds,
            level: 0,
            count: 0,
            is_at_top: false,
            meter,
        })
    }

    /// The steps that each method gets in this round.
    pub(super) fn allowance(&self) -> u64 {
        FIRST_ALLOWANCE.saturating_mul(GROWTH.saturating_pow(self.count as u32))
    }

    /// More words than this cannot be tried within the allowance.
    pub(super) fn most_words(&self) -> BigUint {
        BigUint::from(self.allowance() / STEPS_FOR_A_WORD)
    }

    /// Asks the search about one word, with a reach that grows from round to round.
    pub(super) fn search(&self, word: &[Symbol]) -> Result<Truth, Stopped> {
        let reach = 2 + 2 * self.count;
        self.set.contains(word, reach, self.meter)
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
        self.raise_until(|_| Ok(None::<()>))?;
        Ok(())
    }

    /// The same, but it stops as soon as `verdict` has an answer.
    pub(super) fn raise_until<T>(
        &mut self,
        mut verdict: impl FnMut(&Bounds) -> Result<Option<T>, Stopped>,
    ) -> Result<Option<T>, Stopped> {
        let meter = self.meter;
        let until = meter.spent().saturating_add(self.allowance());

        while !self.is_at_top && meter.spent() < until {
            let steps_left = until - meter.spent();
            self.bounds = match meter.within(steps_left, || self.set.bounds(self.level + 1, meter))
            {
                Ok(Some(bounds)) => bounds,
                // The next round tries this level again.
                Ok(None) => break,
                // The other methods need little memory.
                Err(Stopped::Memory(_)) => {
                    self.is_at_top = true;
                    break;
                }
                Err(stopped) => return Err(stopped),
            };
            self.level += 1;
            self.is_at_top = self.level == HIGHEST_LEVEL || self.bounds.is_exact();

            if let Some(answer) = verdict(&self.bounds)? {
                return Ok(Some(answer));
            }
        }
        Ok(None)
    }

    /// Why there is no answer once all is spent.
    pub(super) fn surrender(&self) -> Stopped {
        // Bounds that met would have answered, so only memory can have stopped them lower down.
        if self.level == HIGHEST_LEVEL {
            Stopped::Inconclusive
        } else {
            self.meter.out_of_memory()
        }
    }

    /// The words that the bounds leave open.
    pub(crate) fn gap(&self) -> Result<Dfa, Stopped> {
        let gap = difference(&self.bounds.upper, &self.bounds.lower, self.meter)?;
        minimal(&gap, self.meter)
    }
}

//! What a repair must achieve, and which is the best of several that do.

use crate::decide::{first_difference, first_outside, share_differing};
use crate::{Dfa, Meter, Nfa, Stopped, Word, minimal};

/// How a repaired language must stand to its target.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bound {
    Equal,
    /// It has no word that the target lacks.
    Within,
    /// It has every word of the target.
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
            Bound::Equal => {
                let difference = first_difference(nfa, self.target, meter)?;
                Ok(difference.map(|found| found.word))
            }
            Bound::Within => first_outside(nfa, self.target, meter),
            Bound::Covering => first_outside(self.target, nfa, meter),
        }
    }

    /// Whether a word shows that an automaton misses the goal, given what each side makes of it.
    pub fn is_refuted_by(self, is_accepted: bool, is_in_target: bool) -> bool {
        match self.bound {
            Bound::Equal => is_accepted != is_in_target,
            Bound::Within => is_accepted && !is_in_target,
            Bound::Covering => !is_accepted && is_in_target,
        }
    }

    /// Chooses among repairs that meet the goal, each given with the automaton that it makes.
    ///
    /// Many repairs meet an inclusion. The best keeps nearest to the language as it was, and none
    /// that leaves no word or takes every word is worth offering, unless the target does so too.
    pub fn best<T>(
        self,
        original: &Nfa,
        rivals: Vec<(T, Nfa)>,
        meter: &Meter,
    ) -> Result<Option<T>, Stopped> {
        // The repairs of an equality all give the same language.
        if self.bound == Bound::Equal || rivals.is_empty() {
            let first = rivals.into_iter().next();
            return Ok(first.map(|(repair, _)| repair));
        }

        let before = minimal(original, meter)?;
        let everything = minimal(&Nfa::universal(self.width), meter)?;

        let mut best = None;
        let mut least_share = f64::INFINITY;
        for (repair, nfa) in rivals {
            let after = minimal(&nfa, meter)?;
            let is_trivial = after.is_lone_trap() || after == everything;
            if is_trivial && after != *self.target {
                continue;
            }

            let share = share_differing(&after, &before, self.width, meter)?;
            if best.is_none() || share < least_share {
                best = Some(repair);
                least_share = share;
            }
        }
        Ok(best)
    }
}

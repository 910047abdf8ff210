//! Claims about languages that have a description in them, and so may have no automaton.

use super::pair::first_word_noting;
use super::{Decision, Failure, Judge, Known, Number, Why};
use fa_automata::decide::{Family, infinite_family, weighted_count_all};
use fa_automata::{Extra, Stopped, Symbol, Word};
use fa_logic::{Bounds, Set, Settled};
use num_bigint::BigUint;

/// How many descriptions of one operand say why they have a witness, or lack it.
const MOST_REASONS: usize = 3;

/// How many words a set has, and how that is known.
enum Size {
    Finite(BigUint),
    /// It has all the words of this family.
    Infinite(Family),
    /// Every finite language is regular, so this one is infinite.
    NotRegular,
}

impl Judge<'_> {
    pub(super) fn set(&self, operand: usize) -> Result<Set, Stopped> {
        let term = &self.claim.operands[operand].term;
        self.sets.of(term, &self.claim.alphabet)
    }

    /// `None` if the operand has no description in it.
    pub(super) fn described_set(&self, operand: usize) -> Result<Option<Set>, Stopped> {
        let term = &self.claim.operands[operand].term;
        self.sets.if_described(term, &self.claim.alphabet)
    }

    /// A shortest word of the set. If the search is stopped, `known` says what it means that the
    /// set has no short word.
    pub(super) fn first_in(&self, set: &Set, known: Known) -> Result<Option<Word>, Stopped> {
        first_word_noting(set, known, &self.cleared, self.meter)
    }

    pub(super) fn described_count(&self, set: &Set) -> Result<Number, Stopped> {
        Ok(match self.size(set)? {
            Size::Finite(count) => Number::Finite(count),
            Size::Infinite(_) | Size::NotRegular => Number::Infinite,
        })
    }

    pub(super) fn described_finiteness(&self, set: &Set, should_be_finite: bool) -> Decision {
        Ok(match self.size(set)? {
            Size::Finite(_) if should_be_finite => None,
            Size::Finite(count) => Some(Failure::Finite(Extra::Known(count))),
            Size::Infinite(family) => should_be_finite.then_some(Failure::Infinite(family)),
            Size::NotRegular => should_be_finite.then_some(Failure::InfiniteAndNotRegular),
        })
    }

    fn size(&self, set: &Set) -> Result<Size, Stopped> {
        let size_from = |bounds: &Bounds| {
            // The set has every word of its lower bound, however loose that is.
            if let Some(family) = infinite_family(&bounds.lower) {
                return Ok(Some(Size::Infinite(family)));
            }
            if !bounds.is_exact() {
                return Ok(None);
            }
            let weights = self.claim.alphabet.weights();
            let count = weighted_count_all(&bounds.lower, &weights, self.meter)?;
            Ok(count.map(Size::Finite))
        };

        Ok(match fa_logic::settle(set, size_from, self.meter)? {
            Settled::Found(size) => size,
            Settled::NotRegular(_) => Size::NotRegular,
        })
    }

    /// What the descriptions of an operand make of a word.
    pub(super) fn reasons(
        &self,
        word: &[Symbol],
        operand: usize,
    ) -> Result<Vec<Extra<Option<Why>>>, Stopped> {
        let term = &self.claim.operands[operand].term;
        let descriptions = self.analysis.descriptions_in(term);

        let mut reasons = Vec::new();
        for (index, (_, described)) in descriptions.into_iter().enumerate().take(MOST_REASONS) {
            let Some(word) = described.own_word(word, &self.claim.alphabet) else {
                continue;
            };
            let why = self.note(|| {
                let reason = self.sets.described(described)?.reason(&word, self.meter)?;
                Ok(reason.map(|reason| Why {
                    operand,
                    index,
                    reason,
                }))
            })?;
            reasons.push(why);
        }
        Ok(reasons)
    }
}

//! Claims about languages that have a description in them, and so may have no automaton.

use super::{Cleared, Decision, Difference, Failure, Judge, Known, Number, Why};
use fa_automata::decide::{Family, infinite_family, weighted_count_all};
use fa_automata::{Extra, Stopped, Symbol, Word};
use fa_base::Relation;
use fa_logic::{Bounds, Set, Settled};
use std::cell::Cell;

/// How many descriptions of one operand say why they have a witness, or lack it.
const MOST_REASONS: usize = 3;

/// An operand's position and its set.
type Operand<'a> = (usize, &'a Set);

impl Judge<'_> {
    pub(super) fn set(&self, operand: usize) -> Result<Set, Stopped> {
        self.sets
            .of(&self.claim.operands[operand].term, &self.claim.alphabet)
    }

    /// `None` if the operand has no description in it.
    pub(super) fn described_set(&self, operand: usize) -> Result<Option<Set>, Stopped> {
        self.sets
            .if_described(&self.claim.operands[operand].term, &self.claim.alphabet)
    }

    /// A shortest word of the set. If the search is stopped, `known` says what it means that short words are none.
    pub(super) fn first_in(&self, set: &Set, known: Known) -> Result<Option<Word>, Stopped> {
        let length = Cell::new(None);
        let found = fa_logic::first_word(set, &length, self.meter);
        if found.is_err() {
            self.cleared
                .set(length.get().map(|length| Cleared { known, length }));
        }
        found
    }

    pub(super) fn described_comparison(&self, relation: Relation) -> Decision {
        for next in 1..self.claim.operands.len() {
            if let Some(failure) = self.described_link(relation, next - 1, next)? {
                return Ok(Some(failure));
            }
        }
        Ok(None)
    }

    fn described_link(&self, relation: Relation, left: usize, right: usize) -> Decision {
        let (left, right) = ((left, &self.set(left)?), (right, &self.set(right)?));
        let same_words = Some(Failure::SameWords { left: left.0 });
        let (smaller, larger) = match relation {
            Relation::Equal | Relation::NotEqual => {
                return match (
                    self.first_in(&left.1.unshared(right.1), Known::Agree(left.0, right.0))?,
                    relation,
                ) {
                    (None, Relation::Equal) | (Some(_), Relation::NotEqual) => Ok(None),
                    (None, _) => Ok(same_words),
                    (Some(word), _) if fa_logic::is_member(left.1, &word, self.meter)? => {
                        self.described_difference(word, left, right)
                    }
                    (Some(word), _) => self.described_difference(word, right, left),
                };
            }
            Relation::AtMost | Relation::Less => (left, right),
            Relation::AtLeast | Relation::Greater => (right, left),
        };
        if let Some(word) = self.first_in(
            &smaller.1.minus(larger.1),
            Known::Within(smaller.0, larger.0),
        )? {
            return self.described_difference(word, smaller, larger);
        }
        let is_strict = matches!(relation, Relation::Less | Relation::Greater);
        if is_strict
            && self
                .first_in(&larger.1.minus(smaller.1), Known::Agree(left.0, right.0))?
                .is_none()
        {
            return Ok(same_words);
        }
        Ok(None)
    }

    fn described_difference(
        &self,
        word: Word,
        (has, has_set): Operand,
        (lacks, lacks_set): Operand,
    ) -> Decision {
        // `first_word` has confirmed that just one of the two has the word, but not which.
        fa_logic::confirm(has_set, &word, true)?;

        let witness = self.witness(word, &[has.min(lacks), has.max(lacks)])?;
        let converse = self.note(|| {
            fa_logic::first_word(&lacks_set.minus(has_set), &Cell::default(), self.meter)
        })?;
        Ok(Some(Failure::Difference(Difference {
            witness,
            has,
            lacks,
            converse,
        })))
    }

    /// How many words it has, and a family of them if those are infinitely many and it is known to have one.
    pub(super) fn size(&self, set: &Set) -> Result<(Number, Option<Family>), Stopped> {
        let verdict = |bounds: &Bounds| match infinite_family(&bounds.lower) {
            Some(family) => Ok(Some((Number::Infinite, Some(family)))),
            None if bounds.is_exact() => {
                Ok(
                    weighted_count_all(&bounds.lower, &self.claim.alphabet.weights(), self.meter)?
                        .map(|count| (Number::Finite(count), None)),
                )
            }
            None => Ok(None),
        };
        Ok(match fa_logic::settle(set, verdict, self.meter)? {
            Settled::Found(size) => size,
            Settled::NotRegular(_) => (Number::Infinite, None),
        })
    }

    pub(super) fn described_finiteness(&self, set: &Set, should_be_finite: bool) -> Decision {
        Ok(match (self.size(set)?, should_be_finite) {
            ((Number::Infinite, family), true) => {
                Some(family.map_or(Failure::InfiniteAndNotRegular, Failure::Infinite))
            }
            ((Number::Finite(count), _), false) => Some(Failure::Finite(Extra::Known(count))),
            ((Number::Infinite, _), false) | ((Number::Finite(_), _), true) => None,
        })
    }

    /// What the descriptions of an operand make of a word.
    pub(super) fn reasons(
        &self,
        word: &[Symbol],
        operand: usize,
    ) -> Result<Vec<Extra<Option<Why>>>, Stopped> {
        let mut reasons = Vec::new();
        let descriptions = self
            .analysis
            .descriptions_in(&self.claim.operands[operand].term);
        for (index, (_, described)) in descriptions.into_iter().enumerate().take(MOST_REASONS) {
            let Some(word) = described.own_word(word, &self.claim.alphabet) else {
                continue;
            };
            reasons.push(self.note(|| {
                let reason = self.sets.described(described)?.reason(&word, self.meter)?;
                Ok(reason.map(|reason| Why {
                    operand,
                    index,
                    reason,
                }))
            })?);
        }
        Ok(reasons)
    }
}

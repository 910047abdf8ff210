//! Equality and inclusion between languages.

use super::{Decision, Difference, Failure, Judge};
use fa_automata::decide::{
    Side, first_difference, first_outside, readable_difference, readable_outside,
};
use fa_automata::{Nfa, Word};
use fa_base::Relation;

/// An operand's position and its automaton.
type Operand<'a> = (usize, &'a Nfa);

impl Judge<'_> {
    pub(super) fn comparison(&self, relation: Relation) -> Decision {
        for operand in 0..self.claim.operands.len() {
            if self.described_set(operand)?.is_some() {
                return self.described_comparison(relation);
            }
        }
        let mut left = self.nfa(0)?;
        for next in 1..self.claim.operands.len() {
            let right = self.nfa(next)?;
            if let Some(failure) = self.link(relation, (next - 1, &left), (next, &right))? {
                return Ok(Some(failure));
            }
            left = right;
        }
        Ok(None)
    }

    fn link(&self, relation: Relation, left: Operand, right: Operand) -> Decision {
        let same_words = Some(Failure::SameWords { left: left.0 });
        let (smaller, larger) = match relation {
            Relation::Equal => {
                return match readable_difference(left.1, right.1, &self.claim.alphabet, self.meter)?
                {
                    None => Ok(None),
                    Some(found) if found.side == Side::Left => {
                        self.difference(found.word, left, right)
                    }
                    Some(found) => self.difference(found.word, right, left),
                };
            }
            Relation::NotEqual => {
                let are_equal = first_difference(left.1, right.1, self.meter)?.is_none();
                return Ok(if are_equal { same_words } else { None });
            }
            Relation::AtMost | Relation::Less => (left, right),
            Relation::AtLeast | Relation::Greater => (right, left),
        };
        if let Some(word) = readable_outside(smaller.1, larger.1, &self.claim.alphabet, self.meter)?
        {
            return self.difference(word, smaller, larger);
        }
        let is_strict = matches!(relation, Relation::Less | Relation::Greater);
        if is_strict && first_outside(larger.1, smaller.1, self.meter)?.is_none() {
            return Ok(same_words);
        }
        Ok(None)
    }

    fn difference(
        &self,
        word: Word,
        (has, has_nfa): Operand,
        (lacks, lacks_nfa): Operand,
    ) -> Decision {
        let witness = self.witness(word, &[has.min(lacks), has.max(lacks)])?;
        let converse =
            self.note(|| readable_outside(lacks_nfa, has_nfa, &self.claim.alphabet, self.meter))?;
        Ok(Some(Failure::Difference(Difference {
            witness,
            has,
            lacks,
            converse,
        })))
    }
}

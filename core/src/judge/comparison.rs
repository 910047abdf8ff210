//! Claims such as `A <= B` and `A == B == C`, where each operand is held against the next.

use super::pair::{Finding, Languages, OneSided, Pair};
use super::{Decision, Difference, Failure, Judge};
use fa_automata::Stopped;
use fa_base::Relation;

impl Judge<'_> {
    pub(super) fn comparison(&self, relation: Relation) -> Decision {
        for operand in 0..self.claim.operands.len() {
            if self.described_set(operand)?.is_some() {
                return self.compare_sets(relation);
            }
        }
        self.compare_automata(relation)
    }

    fn compare_automata(&self, relation: Relation) -> Decision {
        // An inner operand of a chain is in two links, and is built once.
        let mut left = self.nfa(0)?;
        for next in 1..self.claim.operands.len() {
            let right = self.nfa(next)?;
            let languages = Languages::Automata([left, right.clone()]);
            if let Some(failure) = self.link(relation, next - 1, languages)? {
                return Ok(Some(failure));
            }
            left = right;
        }
        Ok(None)
    }

    fn compare_sets(&self, relation: Relation) -> Decision {
        for next in 1..self.claim.operands.len() {
            let languages = Languages::Sets([self.set(next - 1)?, self.set(next)?]);
            if let Some(failure) = self.link(relation, next - 1, languages)? {
                return Ok(Some(failure));
            }
        }
        Ok(None)
    }

    /// `languages` are the operand at `left` and the next.
    fn link(&self, relation: Relation, left: usize, languages: Languages) -> Decision {
        let pair = Pair::new(languages, left, &self.claim.alphabet, self.meter);
        let finding = pair.decide(relation);
        self.cleared.set(pair.cleared());

        Ok(match finding? {
            Finding::Holds => None,
            Finding::SameWords => Some(Failure::SameWords { left }),
            Finding::Differ(found) => Some(Failure::Difference(self.difference(&pair, found)?)),
        })
    }

    /// Adds to a word what the message needs: the runs on it, and a word the other way round.
    fn difference(&self, pair: &Pair, found: OneSided) -> Result<Difference, Stopped> {
        let OneSided { has, lacks, .. } = found;
        let witness = self.witness(found.word.clone(), &[has.min(lacks), has.max(lacks)])?;
        let converse = self.note(|| pair.converse(&found))?;
        Ok(Difference {
            witness,
            has,
            lacks,
            converse,
        })
    }
}

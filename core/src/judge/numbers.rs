//! Claims about numbers of states and of words.

use super::{Decision, Failure, Judge, Number, Quantity};
use crate::model::Measure;
use fa_automata::decide::{infinite_family, weighted_count_all, weighted_count_of_length};
use fa_automata::{Nfa, Stopped, minimal};
use fa_base::Relation;
use num_bigint::BigUint;

impl Judge<'_> {
    pub(super) fn numbers(&self, relation: Relation, sides: &[Measure]) -> Decision {
        let mut left = self.quantity(0, &sides[0])?;
        for (side, measure) in sides.iter().enumerate().skip(1) {
            let right = self.quantity(side, measure)?;
            if !are_related(relation, &left.value, &right.value) {
                return Ok(Some(Failure::Numbers(relation, [left, right])));
            }
            left = right;
        }
        Ok(None)
    }

    fn quantity(&self, side: usize, measure: &Measure) -> Result<Quantity, Stopped> {
        let value = match *measure {
            Measure::Number(ref number) => Number::Finite(number.clone()),
            Measure::States { operand } => {
                Number::Finite(self.automaton(operand)?.nfa.state_count().into())
            }
            Measure::Index { operand } => return self.index(side, operand),
            Measure::Count { operand, length } => match length {
                Some(length) => Number::Finite(self.count_of_length(operand, length)?),
                None => self.count(operand)?,
            },
        };
        Ok(Quantity {
            side,
            value,
            counts_trap: false,
        })
    }

    /// The number of Myhill–Nerode classes, which is that of the smallest complete DFA's states.
    fn index(&self, side: usize, operand: usize) -> Result<Quantity, Stopped> {
        let nfa = match self.nfa(operand) {
            Ok(nfa) => nfa,
            Err(Stopped::NotRegular) => {
                return Ok(Quantity {
                    side,
                    value: Number::Infinite,
                    counts_trap: false,
                });
            }
            Err(stopped) => return Err(stopped),
        };

        let smallest = minimal(&nfa, self.meter)?;
        let index = smallest.complete_size(self.claim.alphabet.len());
        Ok(Quantity {
            side,
            value: Number::Finite(index.into()),
            counts_trap: index > smallest.state_count(),
        })
    }

    fn count(&self, operand: usize) -> Result<Number, Stopped> {
        if let Some(set) = self.described_set(operand)? {
            return self.described_count(&set);
        }

        let nfa = self.nfa(operand)?;
        Ok(match infinite_family(&nfa) {
            Some(_) => Number::Infinite,
            None => Number::Finite(self.finite_count(&nfa)?),
        })
    }

    /// How many words an automaton has that is known to have finitely many.
    pub(super) fn finite_count(&self, nfa: &Nfa) -> Result<BigUint, Stopped> {
        // In a DFA each word has one path, so it is enough to count paths.
        let dfa = minimal(nfa, self.meter)?;
        let count = weighted_count_all(&dfa, &self.claim.alphabet.weights(), self.meter)?;
        count.ok_or(Stopped::Unconfirmed)
    }

    fn count_of_length(&self, operand: usize, length: u64) -> Result<BigUint, Stopped> {
        if let Some(set) = self.described_set(operand)? {
            // The search among a description's words cannot weigh them.
            if self.claim.alphabet.has_ranges() {
                return Err(Stopped::Inconclusive);
            }
            return fa_logic::count_of_length(&set, length, self.meter);
        }

        let dfa = minimal(&*self.nfa(operand)?, self.meter)?;
        weighted_count_of_length(&dfa, length, &self.claim.alphabet.weights(), self.meter)
    }
}

fn are_related(relation: Relation, left: &Number, right: &Number) -> bool {
    match relation {
        Relation::Equal => left == right,
        Relation::NotEqual => left != right,
        Relation::AtMost => left <= right,
        Relation::AtLeast => left >= right,
        Relation::Less => left < right,
        Relation::Greater => left > right,
    }
}

//! Claims about numbers of states and of words.

use super::{Decision, Failure, Judge, Number, Quantity};
use crate::model::Measure;
use fa_automata::decide::{infinite_family, weighted_count_all, weighted_count_of_length};
use fa_automata::{Stopped, minimal};
use fa_base::Relation;

impl Judge<'_> {
    pub(super) fn numbers(&self, relation: Relation, sides: &[Measure]) -> Decision {
        let mut left = self.quantity(0, &sides[0])?;
        for (side, measure) in sides.iter().enumerate().skip(1) {
            let right = self.quantity(side, measure)?;
            let holds = match relation {
                Relation::Equal => left.value == right.value,
                Relation::NotEqual => left.value != right.value,
                Relation::AtMost => left.value <= right.value,
                Relation::AtLeast => left.value >= right.value,
                Relation::Less => left.value < right.value,
                Relation::Greater => left.value > right.value,
            };
            if !holds {
                return Ok(Some(Failure::Numbers(relation, [left, right])));
            }
            left = right;
        }
        Ok(None)
    }

    fn quantity(&self, side: usize, measure: &Measure) -> Result<Quantity, Stopped> {
        let (meter, weights) = (self.meter, &self.claim.alphabet.weights());
        let mut counts_trap = false;
        let value = match *measure {
            Measure::Number(ref number) => Number::Finite(number.clone()),
            Measure::States { operand } => {
                Number::Finite(self.automaton(operand)?.nfa.state_count().into())
            }
            Measure::Index { operand } => match self.nfa(operand) {
                Err(Stopped::NotRegular) => Number::Infinite,
                nfa => {
                    let smallest = minimal(&*nfa?, meter)?;
                    let index = smallest.complete_size(self.claim.alphabet.len());
                    counts_trap = index > smallest.state_count();
                    Number::Finite(index.into())
                }
            },
            Measure::Count { operand, length }
                if let Some(set) = self.described_set(operand)? =>
            {
                match length {
                    // The search among a description's words cannot weigh them.
                    Some(_) if self.claim.alphabet.has_ranges() => {
                        return Err(Stopped::Inconclusive);
                    }
                    Some(length) => Number::Finite(fa_logic::count_of_length(&set, length, meter)?),
                    None => self.size(&set)?.0,
                }
            }
            Measure::Count {
                operand,
                length: Some(length),
            } => Number::Finite(weighted_count_of_length(
                &minimal(&*self.nfa(operand)?, meter)?,
                length,
                weights,
                meter,
            )?),
            Measure::Count {
                operand,
                length: None,
            } => {
                let nfa = self.nfa(operand)?;
                match infinite_family(&nfa) {
                    Some(_) => Number::Infinite,
                    None => Number::Finite(
                        weighted_count_all(&minimal(&nfa, meter)?, weights, meter)?
                            .ok_or(Stopped::Unconfirmed)?,
                    ),
                }
            }
        };
        Ok(Quantity {
            side,
            value,
            counts_trap,
        })
    }
}

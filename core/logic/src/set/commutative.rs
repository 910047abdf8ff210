//! Sets in which the order of a word's symbols does not matter. The words `a^i b^j …` then stand for all.

use super::{Binary, Kind, Set, Unary};
use crate::formula::{Condition, Number, Pattern, Test, Variable};
use crate::variables::Operand;
use fa_automata::{Dfa, Meter, Stopped, Symbol};
use fa_base::deep;

impl Set {
    /// `false` where that is not plain to see.
    pub(crate) fn is_commutative(&self, meter: &Meter) -> Result<bool, Stopped> {
        meter.spend(100)?;
        if let Some(dfa) = self.automaton_at_hand(meter)? {
            meter.spend(4 * dfa.state_count() * self.width() * self.width())?;
            return Ok(moves_commute(&dfa, self.width()));
        }
        let operands: Vec<&Set> = match self.kind() {
            Kind::Described(described) => match described.description.patterns[..] {
                [Pattern::Variable(word)]
                    if only_counts(&described.description.condition, word) =>
                {
                    described.operands.iter().collect()
                }
                _ => return Ok(false),
            },
            Kind::Unary(Unary::Reverse | Unary::After(_) | Unary::Preimage(_), inner) => {
                vec![inner]
            }
            Kind::Binary(
                Binary::Union | Binary::Intersection | Binary::Difference,
                left,
                right,
            ) => vec![left, right],
            Kind::Regular(_) | Kind::Unary(..) | Kind::Binary(..) | Kind::Graph(..) => {
                return Ok(false);
            }
        };
        for operand in operands {
            if !deep(|| operand.is_commutative(meter))? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

fn moves_commute(dfa: &Dfa, width: usize) -> bool {
    let pairs = || {
        (0..width).flat_map(|first| {
            (0..first).map(move |second| (Symbol::new(first), Symbol::new(second)))
        })
    };
    dfa.states().all(|state| {
        pairs().all(|(a, b)| dfa.next(dfa.next(state, a), b) == dfa.next(dfa.next(state, b), a))
    })
}

/// Whether the word is only measured, counted for single symbols, and tested against an operand.
fn only_counts(condition: &Condition, word: Variable) -> bool {
    let is_word = |variable: Variable| variable == word;
    deep(|| match condition {
        Condition::Test {
            test: Test::In(Pattern::Variable(_), _),
            ..
        } => true,
        Condition::Test { test, .. } => test.operands().into_iter().all(|operand| match operand {
            Operand::Number(number) => is_of_counts(number, word),
            Operand::Pattern(pattern) => !pattern.mentions(&is_word),
        }),
        Condition::Not(inner) | Condition::Exists(_, inner) | Condition::Forall(_, inner) => {
            only_counts(inner, word)
        }
        Condition::And(parts) | Condition::Or(parts) => {
            parts.iter().all(|part| only_counts(part, word))
        }
        Condition::Implies(first, second) | Condition::Iff(first, second) => {
            only_counts(first, word) && only_counts(second, word)
        }
        Condition::Ranged(_) => !condition.mentions(&is_word),
    })
}

fn is_of_counts(number: &Number, word: Variable) -> bool {
    deep(|| match number {
        Number::Length(Pattern::Variable(_)) => true,
        Number::Occurrences(part, Pattern::Variable(_)) if part.len() == 1 => true,
        Number::Abs(inner) | Number::Factorial(inner) => is_of_counts(inner, word),
        Number::Binary(_, left, right) => is_of_counts(left, word) && is_of_counts(right, word),
        Number::Constant(_)
        | Number::Variable(_)
        | Number::Length(_)
        | Number::Occurrences(..)
        | Number::Value(..) => !number.mentions(&|variable| variable == word),
    })
}

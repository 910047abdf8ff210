//! Sets in which the order of a word's symbols does not matter. The words `a^i b^j …` then stand
//! for all.

use super::{Binary, Kind, Set, Unary};
use crate::formula::{Condition, Description, Number, Pattern, Test, Variable};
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

        // These are commutative if their operands are.
        let operands: Vec<&Set> = match self.kind() {
            Kind::Described(described) if ignores_order(&described.description) => {
                described.operands.iter().collect()
            }
            Kind::Unary(Unary::Reverse | Unary::After(_) | Unary::Preimage(_), inner) => {
                vec![inner]
            }
            Kind::Binary(
                Binary::Union | Binary::Intersection | Binary::Difference,
                left,
                right,
            ) => vec![left, right],
            Kind::Regular(_)
            | Kind::Described(_)
            | Kind::Unary(..)
            | Kind::Binary(..)
            | Kind::Graph(..) => return Ok(false),
        };

        for operand in operands {
            if !deep(|| operand.is_commutative(meter))? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// Whether any two symbols lead from each state to the same one, in either order.
fn moves_commute(dfa: &Dfa, width: usize) -> bool {
    for state in dfa.states() {
        let after = |first, second| dfa.next(dfa.next(state, first), second);

        for first in (0..width).map(Symbol::new) {
            for second in (0..first.index()).map(Symbol::new) {
                if after(first, second) != after(second, first) {
                    return false;
                }
            }
        }
    }
    true
}

/// Whether it is `{ w | … }`, with a condition that only counts the symbols of `w`.
fn ignores_order(description: &Description) -> bool {
    let [Pattern::Variable(word)] = description.patterns[..] else {
        return false;
    };
    only_counts(&description.condition, word)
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

/// Whether the number depends on the word only through how often it has each symbol.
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

//! What the values of the variables must do, and how that breaks into smaller demands.

use super::values::{Unspelt, Values};
use crate::Truth;
use crate::estimate::Estimate;
use crate::formula::{Condition, Number, Pattern, Variable};
use fa_automata::{Symbol, Word};
use fa_base::Relation;

#[derive(Clone)]
pub(super) enum Goal<'d> {
    /// The condition comes out as `wanted`.
    ComesOut {
        condition: &'d Condition,
        wanted: bool,
    },
    /// The patterns, side by side, spell the word.
    Spells(&'d [Pattern], Word),
    /// A number, against this one.
    Compares(&'d Number, Relation, usize),
    /// The pattern spells some word.
    HasValue(&'d Pattern),
}

impl<'d> Goal<'d> {
    pub(super) fn comes_out(condition: &'d Condition, wanted: bool) -> Goal<'d> {
        Goal::ComesOut { condition, wanted }
    }

    pub(super) fn holds(condition: &'d Condition) -> Goal<'d> {
        Goal::comes_out(condition, true)
    }

    pub(super) fn fails(condition: &'d Condition) -> Goal<'d> {
        Goal::comes_out(condition, false)
    }

    pub(super) fn spells(pattern: &'d Pattern, word: &[Symbol]) -> Goal<'d> {
        Goal::Spells(std::slice::from_ref(pattern), word.to_vec())
    }

    pub(super) fn mentions(&self, variables: &[Variable]) -> bool {
        if variables.is_empty() {
            return false;
        }

        let wanted = |variable: Variable| variables.contains(&variable);
        match self {
            Goal::ComesOut { condition, .. } => condition.mentions(&wanted),
            Goal::Spells(parts, _) => parts.iter().any(|part| part.mentions(&wanted)),
            Goal::Compares(number, ..) => number.mentions(&wanted),
            Goal::HasValue(pattern) => pattern.mentions(&wanted),
        }
    }

    /// Goals that together come to this one. The variables of a quantifier that it opens join
    /// `open`.
    pub(super) fn parts(&self, open: &mut Vec<Variable>) -> Option<Vec<Goal<'d>>> {
        let &Goal::ComesOut { condition, wanted } = self else {
            return None;
        };
        let alike = |part| Goal::comes_out(part, wanted);

        match (condition, wanted) {
            (Condition::Not(inner), _) => Some(vec![Goal::comes_out(inner, !wanted)]),
            (Condition::And(parts), true) | (Condition::Or(parts), false) => {
                Some(parts.iter().map(alike).collect())
            }
            (Condition::Implies(premise, conclusion), false) => {
                Some(vec![Goal::holds(premise), Goal::fails(conclusion)])
            }
            (Condition::Exists(variables, body), true)
            | (Condition::Forall(variables, body), false) => {
                open.extend(variables);
                Some(vec![Goal::comes_out(body, wanted)])
            }
            (Condition::Or(_) | Condition::Implies(..) | Condition::Forall(..), true)
            | (Condition::And(_) | Condition::Exists(..), false)
            | (Condition::Test { .. } | Condition::Iff(..) | Condition::Ranged(_), _) => None,
        }
    }

    /// Lists of goals, one of which must be met.
    pub(super) fn cases(&self) -> Option<Vec<Vec<Goal<'d>>>> {
        let &Goal::ComesOut { condition, wanted } = self else {
            return None;
        };
        let alike = |part| vec![Goal::comes_out(part, wanted)];

        match (condition, wanted) {
            (Condition::Or(parts), true) | (Condition::And(parts), false) => {
                Some(parts.iter().map(alike).collect())
            }
            (Condition::Implies(premise, conclusion), true) => Some(vec![
                vec![Goal::fails(premise)],
                vec![Goal::holds(conclusion)],
            ]),
            (Condition::Iff(left, right), _) => Some(vec![
                vec![Goal::holds(left), Goal::comes_out(right, wanted)],
                vec![Goal::fails(left), Goal::comes_out(right, !wanted)],
            ]),
            (Condition::And(_), true)
            | (Condition::Or(_) | Condition::Implies(..), false)
            | (Condition::Test { .. } | Condition::Not(_) | Condition::Ranged(_), _)
            | (Condition::Exists(..) | Condition::Forall(..), _) => None,
        }
    }

    /// What can be told of it with no search.
    pub(super) fn estimate(&self, values: &Values) -> Truth {
        match self {
            Goal::ComesOut { condition, wanted } => values.condition(condition).negated_if(!wanted),
            Goal::Spells(parts, word) => spell_together(parts, word, values),
            Goal::Compares(number, relation, other) => {
                compares(&values.number(number), *relation, *other)
            }
            Goal::HasValue(pattern) => values.length(pattern).is_defined,
        }
    }
}

/// It is false of a number that has no value.
fn compares(number: &Estimate, relation: Relation, other: usize) -> Truth {
    let difference = number.minus(&Estimate::exact(other));
    number.is_defined.and(difference.compared(relation))
}

fn spell_together(parts: &[Pattern], word: &[Symbol], values: &Values) -> Truth {
    // The length can rule it out even while some parts are open.
    let length = values.total_length(parts);
    if compares(&length, Relation::Equal, word.len()) == Truth::False {
        return Truth::False;
    }

    let mut spelt = Word::new();
    for part in parts {
        match values.word(part) {
            Ok(own) => spelt.extend(own),
            Err(Unspelt::Nothing) => return Truth::False,
            Err(Unspelt::Open) => return Truth::Unknown,
        }
    }
    Truth::from(spelt == word)
}

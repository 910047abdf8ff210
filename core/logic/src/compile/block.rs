//! An `exists` taken apart, in the form that all the ways of taking out a variable work on.

use crate::formula::Variable;
use crate::normal::{Formula, Part, Source, Text};

/// The variables of one `exists`, and what they must meet.
pub(super) struct Block {
    pub(super) variables: Vec<Variable>,
    pub(super) conjuncts: Vec<Formula>,
}

/// A conjunct that equates two texts.
pub(super) struct Equation<'b> {
    /// Its position among the conjuncts.
    pub(super) index: usize,
    pub(super) left: &'b Text,
    pub(super) right: &'b Text,
}

impl Block {
    /// Takes in the quantifiers that are conjuncts, and drops the variables that nothing mentions.
    pub(super) fn new(mut variables: Vec<Variable>, body: Formula) -> Block {
        let mut pending = vec![body];
        let mut conjuncts = Vec::new();
        while let Some(next) = pending.pop() {
            match next {
                Formula::And(parts) => pending.extend(parts.into_iter().rev()),
                Formula::Exists(inner, body) if body.mentions_any(&variables) => {
                    variables.extend(inner);
                    pending.push(*body);
                }
                other => conjuncts.push(other),
            }
        }

        variables.retain(|&variable| conjuncts.iter().any(|conjunct| conjunct.mentions(variable)));
        Block {
            variables,
            conjuncts,
        }
    }

    /// Takes out the conjuncts that mention none of the variables.
    pub(super) fn take_unrelated(&mut self) -> Vec<Formula> {
        let is_unrelated = |conjunct: &mut Formula| !conjunct.mentions_any(&self.variables);
        self.conjuncts.extract_if(.., is_unrelated).collect()
    }

    pub(super) fn body(&self) -> Formula {
        Formula::and(self.conjuncts.iter().cloned())
    }

    /// All the conjuncts but the one at `index`.
    pub(super) fn body_without(&self, index: usize) -> Formula {
        let before = &self.conjuncts[..index];
        let after = &self.conjuncts[index + 1..];
        Formula::and(before.iter().chain(after).cloned())
    }

    /// The same `exists` around another body.
    pub(super) fn around(&self, body: Formula) -> Formula {
        Formula::exists(self.variables.clone(), body)
    }

    /// The same, with some more variables.
    pub(super) fn around_with(&self, more: &[Variable], body: Formula) -> Formula {
        Formula::exists([&self.variables[..], more].concat(), body)
    }

    /// Each equation, both ways round.
    pub(super) fn equations(&self) -> Vec<Equation<'_>> {
        let mut equations = Vec::new();
        for (index, conjunct) in self.conjuncts.iter().enumerate() {
            if let Formula::Equal(first, second) = conjunct {
                for (left, right) in [(first, second), (second, first)] {
                    equations.push(Equation { index, left, right });
                }
            }
        }
        equations
    }
}

/// The variable that the part is, or is the mirror image of.
pub(super) fn unmapped_variable(part: &Part) -> Option<Variable> {
    match part.source {
        Source::Variable(variable) if part.map.is_none() => Some(variable),
        Source::Variable(_) | Source::Segment(_) => None,
    }
}

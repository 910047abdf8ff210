//! Which variables the parts of a description mention.

use super::formula::{Condition, Description, Number, Pattern, Sort, Test, Variable};
use fa_base::deep;

/// Says whether a variable is one of those looked for.
pub(super) type Wanted<'a> = &'a dyn Fn(Variable) -> bool;

/// A number or a pattern in a test.
#[derive(Clone, Copy)]
pub(super) enum Operand<'a> {
    Number(&'a Number),
    Pattern(&'a Pattern),
}

impl Operand<'_> {
    fn mentions(self, wanted: Wanted) -> bool {
        match self {
            Operand::Number(number) => number.mentions(wanted),
            Operand::Pattern(pattern) => pattern.mentions(wanted),
        }
    }
}

impl Pattern {
    pub(super) fn mentions(&self, wanted: Wanted) -> bool {
        match self {
            Pattern::Word(_) => false,
            Pattern::Variable(variable) => wanted(*variable),
            Pattern::Concat(parts) => parts.iter().any(|part| part.mentions(wanted)),
            Pattern::Power(inner, number) | Pattern::At(inner, _, number) => {
                inner.mentions(wanted) || number.mentions(wanted)
            }
            Pattern::Reverse(inner) | Pattern::Image(_, inner) => inner.mentions(wanted),
        }
    }
}

impl Number {
    pub(super) fn mentions(&self, wanted: Wanted) -> bool {
        match self {
            Number::Constant(_) => false,
            Number::Variable(variable) => wanted(*variable),
            Number::Length(pattern)
            | Number::Occurrences(_, pattern)
            | Number::Value(_, pattern) => pattern.mentions(wanted),
            Number::Abs(inner) | Number::Factorial(inner) => inner.mentions(wanted),
            Number::Binary(_, left, right) => left.mentions(wanted) || right.mentions(wanted),
        }
    }
}

impl Test {
    pub(super) fn operands(&self) -> Vec<Operand<'_>> {
        match self {
            Test::Compare(left, _, right) | Test::Divides(left, right) => {
                vec![Operand::Number(left), Operand::Number(right)]
            }
            Test::Congruent(left, right, modulus) => {
                [left, right, modulus].map(Operand::Number).into()
            }
            Test::Is(number, _) => vec![Operand::Number(number)],
            Test::In(pattern, _) => vec![Operand::Pattern(pattern)],
            Test::Equal(left, right)
            | Test::StartsWith(left, right)
            | Test::EndsWith(left, right)
            | Test::Contains(left, right) => {
                vec![Operand::Pattern(left), Operand::Pattern(right)]
            }
        }
    }
}

impl Condition {
    /// Only its free variables count.
    pub(super) fn mentions(&self, wanted: Wanted) -> bool {
        deep(|| match self {
            Condition::Test { test, .. } => {
                let operands = test.operands();
                operands.iter().any(|operand| operand.mentions(wanted))
            }
            Condition::Not(inner) => inner.mentions(wanted),
            Condition::And(parts) | Condition::Or(parts) => {
                parts.iter().any(|part| part.mentions(wanted))
            }
            Condition::Implies(left, right) | Condition::Iff(left, right) => {
                left.mentions(wanted) || right.mentions(wanted)
            }
            Condition::Exists(bound, body) | Condition::Forall(bound, body) => {
                body.mentions(&|variable| !bound.contains(&variable) && wanted(variable))
            }
            Condition::Ranged(ranged) => {
                let wanted_in_body = |variable| variable != ranged.variable && wanted(variable);
                ranged.of.mentions(wanted) || ranged.body.mentions(&wanted_in_body)
            }
        })
    }
}

impl Description {
    /// Whether it has a word variable that need not be a part of the word.
    pub fn has_hidden_word(&self) -> bool {
        let is_hidden = |variable: Variable| {
            let is_it = |other: Variable| other == variable;
            !self.patterns.iter().all(|pattern| pattern.mentions(&is_it))
        };

        let mut variables = (0..self.sorts.len()).map(Variable);
        variables.any(|variable| self.sorts[variable.0] == Sort::Word && is_hidden(variable))
    }

    /// The variables of this pattern and the free ones of the condition.
    pub fn free_variables(&self, pattern: &Pattern) -> Vec<Variable> {
        let is_free = |&own: &Variable| {
            let wanted = |variable: Variable| variable == own;
            pattern.mentions(&wanted) || self.condition.mentions(&wanted)
        };

        let all = (0..self.sorts.len()).map(Variable);
        all.filter(is_free).collect()
    }
}

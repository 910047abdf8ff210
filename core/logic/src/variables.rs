//! Which variables the parts of a description mention.

use super::formula::{Condition, Number, Pattern, Test, Variable};
use fa_base::deep;

/// Says whether a variable is one of those looked for.
pub(super) type Wanted<'a> = &'a dyn Fn(Variable) -> bool;

/// A number or a pattern in a test.
#[derive(Clone, Copy)]
pub(super) enum Operand<'a> {
    Number(&'a Number),
    Pattern(&'a Pattern),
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
            Test::Compare(a, _, b) | Test::Divides(a, b) => {
                vec![Operand::Number(a), Operand::Number(b)]
            }
            Test::Congruent(a, b, modulus) => [a, b, modulus].map(Operand::Number).into(),
            Test::Is(number, _) => vec![Operand::Number(number)],
            Test::In(pattern, _) => vec![Operand::Pattern(pattern)],
            Test::Equal(a, b)
            | Test::StartsWith(a, b)
            | Test::EndsWith(a, b)
            | Test::Contains(a, b) => {
                vec![Operand::Pattern(a), Operand::Pattern(b)]
            }
        }
    }
}

impl Condition {
    /// Only its free variables count.
    pub(super) fn mentions(&self, wanted: Wanted) -> bool {
        deep(|| match self {
            Condition::Test { test, .. } => {
                test.operands().into_iter().any(|operand| match operand {
                    Operand::Number(number) => number.mentions(wanted),
                    Operand::Pattern(pattern) => pattern.mentions(wanted),
                })
            }
            Condition::Not(inner) => inner.mentions(wanted),
            Condition::And(parts) | Condition::Or(parts) => {
                parts.iter().any(|part| part.mentions(wanted))
            }
            Condition::Implies(a, b) | Condition::Iff(a, b) => {
                a.mentions(wanted) || b.mentions(wanted)
            }
            Condition::Exists(bound, body) | Condition::Forall(bound, body) => {
                body.mentions(&|variable| !bound.contains(&variable) && wanted(variable))
            }
            Condition::Ranged(ranged) => {
                ranged.of.mentions(wanted)
                    || ranged
                        .body
                        .mentions(&|variable| variable != ranged.variable && wanted(variable))
            }
        })
    }
}

impl super::formula::Description {
    /// The variables of this pattern and the free ones of the condition.
    pub fn free_variables(&self, pattern: &Pattern) -> Vec<Variable> {
        let is_free = |&own: &Variable| {
            let wanted = |variable: Variable| variable == own;
            pattern.mentions(&wanted) || self.condition.mentions(&wanted)
        };
        (0..self.sorts.len())
            .map(Variable)
            .filter(is_free)
            .collect()
    }
}

//! Numbers in the normal form.

use super::{Atom, Check, Formula, Replacement, Text};
use crate::estimate::Estimate;
use crate::formula::{Arithmetic, Numerals, Variable};
use fa_automata::{Symbol, Word};
use fa_base::{Relation, deep};
use num_bigint::BigInt;

/// An integer, or none where a part has no value.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Expr {
    /// A constant, or a number of which only so much is known.
    Known(Box<Estimate>),
    Variable(Variable),
    Measure(Measure, Text),
    Abs(Box<Expr>),
    Factorial(Box<Expr>),
    Binary(Arithmetic, Box<Expr>, Box<Expr>),
    /// A test beside it makes sure that the divisor, which is positive, divides.
    Quotient(Box<Expr>, BigInt),
}

/// A natural number that is read off a word.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Measure {
    Length,
    Occurrences(Word),
    /// A test beside it makes sure that all the letters are digits.
    Value(Numerals),
}

impl Measure {
    /// Whether that of two words side by side is the sum of theirs.
    pub(crate) fn is_additive(&self) -> bool {
        match self {
            Measure::Length => true,
            // A longer word could lie across the place where the two meet.
            Measure::Occurrences(word) => word.len() == 1,
            Measure::Value(_) => false,
        }
    }

    pub(crate) fn of(&self, word: &[Symbol]) -> BigInt {
        match self {
            Measure::Length => word.len().into(),
            Measure::Occurrences(part) => {
                let matches = word.windows(part.len()).filter(|found| found == part);
                matches.count().into()
            }
            Measure::Value(numerals) => {
                let mut value = BigInt::ZERO;
                for &letter in word {
                    // A letter that is no digit fails the test beside it, so any value will do.
                    value = value * numerals.base + numerals.digit(letter).unwrap_or(0);
                }
                value
            }
        }
    }
}

impl Expr {
    pub(crate) fn constant(value: impl Into<BigInt>) -> Expr {
        Expr::Known(Box::new(Estimate::exact(value)))
    }

    pub(crate) fn length(text: &Text) -> Expr {
        Expr::Measure(Measure::Length, text.clone())
    }

    pub(crate) fn binary(operation: Arithmetic, left: Expr, right: Expr) -> Expr {
        Expr::Binary(operation, Box::new(left), Box::new(right))
    }

    pub(crate) fn plus(self, other: Expr) -> Expr {
        Expr::binary(Arithmetic::Add, self, other)
    }

    pub(crate) fn minus(self, other: Expr) -> Expr {
        Expr::binary(Arithmetic::Subtract, self, other)
    }

    pub(crate) fn times(self, other: Expr) -> Expr {
        Expr::binary(Arithmetic::Multiply, self, other)
    }

    pub(crate) fn compared(self, relation: Relation, other: Expr) -> Formula {
        Atom::comparison(self, relation, other).into()
    }

    pub(crate) fn at_least_zero(self) -> Formula {
        self.compared(Relation::AtLeast, Expr::constant(0))
    }

    pub(crate) fn divisible_by(self, divisor: impl Into<BigInt>) -> Formula {
        Formula::from(Atom {
            check: Check::MultipleOf(Expr::constant(divisor)),
            number: self,
            is_negated: false,
        })
    }

    /// Itself and all that is in it, each before its own operands.
    pub(crate) fn descendants(&self) -> impl Iterator<Item = &Expr> {
        let mut stack = vec![self];
        std::iter::from_fn(move || {
            let next = stack.pop()?;
            match next {
                Expr::Known(_) | Expr::Variable(_) | Expr::Measure(..) => {}
                Expr::Abs(inner) | Expr::Factorial(inner) | Expr::Quotient(inner, _) => {
                    stack.push(inner)
                }
                Expr::Binary(_, left, right) => stack.extend([&**right, left]),
            }
            Some(next)
        })
    }

    pub(crate) fn mentions(&self, variable: Variable) -> bool {
        self.descendants().any(|part| match part {
            Expr::Variable(own) => *own == variable,
            Expr::Measure(_, text) => text.mentions(variable),
            Expr::Known(_) => false,
            // Their operands come in their own turn.
            Expr::Abs(_) | Expr::Factorial(_) | Expr::Binary(..) | Expr::Quotient(..) => false,
        })
    }

    /// Replaces the outermost parts for which `change` has something.
    pub(crate) fn replaced(&self, change: &mut dyn FnMut(&Expr) -> Option<Expr>) -> Expr {
        if let Some(changed) = change(self) {
            return changed;
        }

        deep(|| match self {
            Expr::Known(_) | Expr::Variable(_) | Expr::Measure(..) => self.clone(),
            Expr::Abs(inner) => Expr::Abs(Box::new(inner.replaced(change))),
            Expr::Factorial(inner) => Expr::Factorial(Box::new(inner.replaced(change))),
            Expr::Quotient(inner, divisor) => {
                Expr::Quotient(Box::new(inner.replaced(change)), divisor.clone())
            }
            Expr::Binary(operation, left, right) => {
                Expr::binary(*operation, left.replaced(change), right.replaced(change))
            }
        })
    }

    pub(crate) fn substituted(&self, variable: Variable, replacement: &Replacement) -> Expr {
        self.replaced(&mut |part| match (part, replacement) {
            (Expr::Variable(own), Replacement::Number(number)) if *own == variable => {
                Some(number.clone())
            }
            (Expr::Measure(measure, whole), Replacement::Word(text)) => {
                let changed = whole.substituted(variable, text);
                Some(Expr::Measure(measure.clone(), changed))
            }
            _ => None,
        })
    }

    /// What holds of it whatever the word and the variables are.
    pub(crate) fn estimate(&self) -> Estimate {
        deep(|| match self {
            Expr::Known(known) => (**known).clone(),
            Expr::Measure(measure, text) if let Some(word) = text.as_word() => {
                Estimate::exact(measure.of(word))
            }
            Expr::Variable(_) | Expr::Measure(..) => Estimate::at_least(0),
            Expr::Abs(inner) => inner.estimate().abs(),
            Expr::Factorial(inner) => inner.estimate().factorial(),
            Expr::Quotient(inner, divisor) => inner.estimate().divided_by(divisor),
            Expr::Binary(operation, left, right) => {
                left.estimate().combine(*operation, &right.estimate())
            }
        })
    }
}

//! Numbers in the normal form, and the tests on them.

use super::{Formula, Replacement, Text};
use crate::Truth;
use crate::estimate::Estimate;
use crate::formula::{Arithmetic, Class, Numerals, Variable};
use fa_automata::{Symbol, Word};
use fa_base::{Relation, deep};
use num_bigint::BigInt;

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
            Measure::Occurrences(word) => word.len() == 1,
            Measure::Value(_) => false,
        }
    }

    pub(crate) fn of(&self, word: &[Symbol]) -> BigInt {
        match self {
            Measure::Length => word.len().into(),
            Measure::Occurrences(part) => word
                .windows(part.len())
                .filter(|found| found == part)
                .count()
                .into(),
            Measure::Value(numerals) => {
                let append = |value: BigInt, &letter: &Symbol| {
                    value * numerals.base + numerals.digit(letter).unwrap_or(0)
                };
                word.iter().fold(BigInt::ZERO, append)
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
        Atom {
            check: Check::Sign(relation),
            number: self.minus(other),
            is_negated: false,
        }
        .into()
    }

    pub(crate) fn at_least_zero(self) -> Formula {
        self.compared(Relation::AtLeast, Expr::constant(0))
    }

    pub(crate) fn divisible_by(self, divisor: impl Into<BigInt>) -> Formula {
        Atom {
            check: Check::MultipleOf(Expr::constant(divisor)),
            number: self,
            is_negated: false,
        }
        .into()
    }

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
            _ => false,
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
            (Expr::Measure(measure, whole), Replacement::Word(text)) => Some(Expr::Measure(
                measure.clone(),
                whole.substituted(variable, text),
            )),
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

/// A test on a number. It is false, negated or not, where a part has no value.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Atom {
    pub(crate) check: Check,
    pub(crate) number: Expr,
    pub(crate) is_negated: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Check {
    /// Against 0.
    Sign(Relation),
    MultipleOf(Expr),
    Is(Class),
}

impl Atom {
    pub(crate) fn divisor(&self) -> Option<&Expr> {
        if let Check::MultipleOf(divisor) = &self.check {
            Some(divisor)
        } else {
            None
        }
    }

    pub(crate) fn descendants(&self) -> impl Iterator<Item = &Expr> {
        self.divisor()
            .into_iter()
            .chain([&self.number])
            .flat_map(Expr::descendants)
    }

    pub(crate) fn measures(&self) -> impl Iterator<Item = (&Measure, &Text)> {
        self.descendants().filter_map(|part| {
            if let Expr::Measure(measure, text) = part {
                Some((measure, text))
            } else {
                None
            }
        })
    }

    pub(crate) fn mentions(&self, variable: Variable) -> bool {
        self.number.mentions(variable)
            || self
                .divisor()
                .is_some_and(|divisor| divisor.mentions(variable))
    }

    pub(crate) fn map(&self, change: &mut dyn FnMut(&Expr) -> Expr) -> Atom {
        let check = self.divisor().map_or_else(
            || self.check.clone(),
            |divisor| Check::MultipleOf(change(divisor)),
        );
        Atom {
            check,
            number: change(&self.number),
            is_negated: self.is_negated,
        }
    }

    /// `divisor` is looked at only if the check has one.
    pub(crate) fn truth(&self, number: &Estimate, divisor: &Estimate) -> Truth {
        let (is_defined, truth) = match self.check {
            Check::Sign(relation) => (Truth::True, number.compared(relation)),
            Check::MultipleOf(_) => (divisor.is_defined, divisor.divides(number)),
            Check::Is(class) => (Truth::True, number.is(class)),
        };
        is_defined
            .and(number.is_defined)
            .and(truth.negated_if(self.is_negated))
    }
}

impl From<Atom> for Formula {
    /// A test that comes out the same for all values is a constant.
    fn from(atom: Atom) -> Formula {
        let divisor = atom
            .divisor()
            .map_or_else(Estimate::anything, Expr::estimate);
        match atom.truth(&atom.number.estimate(), &divisor) {
            Truth::Unknown => Formula::Arithmetic(atom),
            known => Formula::Constant(known),
        }
    }
}

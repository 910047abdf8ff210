//! Tests on numbers in the normal form.

use super::{Expr, Formula, Measure, Text};
use crate::Truth;
use crate::estimate::Estimate;
use crate::formula::{Class, Variable};
use fa_base::Relation;

/// A test on a number. It is false, negated or not, where a part has no value.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Atom {
    pub(crate) check: Check,
    pub(crate) number: Expr,
    pub(crate) is_negated: bool,
}

/// What an atom asks of its number.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Check {
    /// Against 0.
    Sign(Relation),
    MultipleOf(Expr),
    Is(Class),
}

impl Atom {
    pub(super) fn comparison(left: Expr, relation: Relation, right: Expr) -> Atom {
        Atom {
            check: Check::Sign(relation),
            number: left.minus(right),
            is_negated: false,
        }
    }

    pub(crate) fn divisor(&self) -> Option<&Expr> {
        match &self.check {
            Check::MultipleOf(divisor) => Some(divisor),
            Check::Sign(_) | Check::Is(_) => None,
        }
    }

    /// All that is in its divisor, and then all that is in its number.
    pub(crate) fn descendants(&self) -> impl Iterator<Item = &Expr> {
        let operands = self.divisor().into_iter().chain([&self.number]);
        operands.flat_map(Expr::descendants)
    }

    pub(crate) fn measures(&self) -> impl Iterator<Item = (&Measure, &Text)> {
        self.descendants().filter_map(|part| {
            let Expr::Measure(measure, text) = part else {
                return None;
            };
            Some((measure, text))
        })
    }

    pub(crate) fn mentions(&self, variable: Variable) -> bool {
        let mentions = |expr: &Expr| expr.mentions(variable);
        mentions(&self.number) || self.divisor().is_some_and(mentions)
    }

    /// The same test, with its divisor and its number changed.
    pub(crate) fn map(&self, change: &mut dyn FnMut(&Expr) -> Expr) -> Atom {
        let check = match &self.check {
            Check::MultipleOf(divisor) => Check::MultipleOf(change(divisor)),
            Check::Sign(_) | Check::Is(_) => self.check.clone(),
        };

        Atom {
            check,
            number: change(&self.number),
            is_negated: self.is_negated,
        }
    }

    /// Its truth, given what is known of its operands. `divisor` is looked at only if it has one.
    pub(crate) fn truth(&self, number: &Estimate, divisor: &Estimate) -> Truth {
        let is_defined = match self.check {
            Check::MultipleOf(_) => number.is_defined.and(divisor.is_defined),
            Check::Sign(_) | Check::Is(_) => number.is_defined,
        };
        let passes = match self.check {
            Check::Sign(relation) => number.compared(relation),
            Check::MultipleOf(_) => divisor.divides(number),
            Check::Is(class) => number.is(class),
        };

        is_defined.and(passes.negated_if(self.is_negated))
    }
}

impl From<Atom> for Formula {
    /// A test that comes out the same for all values is a constant.
    fn from(atom: Atom) -> Formula {
        let divisor = match atom.divisor() {
            Some(divisor) => divisor.estimate(),
            None => Estimate::anything(),
        };

        match atom.truth(&atom.number.estimate(), &divisor) {
            Truth::Unknown => Formula::Arithmetic(atom),
            known => Formula::Constant(known),
        }
    }
}

//! A description's tests on numbers, for one template.

use super::{Reader, Value};
use crate::arithmetic::{Formula, Function, Polynomial};
use crate::formula::Class;
use crate::normal::{Atom, Check, Expr};
use crate::symbolic::Built;
use crate::symbolic::numbers::{
    Case, absolute, always, constant_term, factorial, measured, operation_cases,
};
use fa_automata::Stopped;
use fa_base::{Relation, deep};

impl Reader<'_, '_> {
    /// That the test passes, in some case of its numbers. Where one has no value no case applies,
    /// so the test is false there whether or not it is negated.
    pub(super) fn arithmetic(&self, atom: &Atom) -> Built {
        let divisors = match atom.divisor() {
            Some(divisor) => self.number(divisor)?,
            // The check does not look at it.
            None => always(1.into()),
        };

        let mut cases = Vec::new();
        for number in self.number(&atom.number)? {
            for divisor in &divisors {
                let passes = self.check(&atom.check, &number.term, &divisor.term)?;
                cases.push(Formula::and([
                    number.guard.clone(),
                    divisor.guard.clone(),
                    passes.negated_if(atom.is_negated),
                ]));
            }
        }
        Ok(Formula::or(cases))
    }

    fn check(&self, check: &Check, number: &Polynomial, divisor: &Polynomial) -> Built {
        let zero = Polynomial::from(0);
        Ok(match check {
            Check::Sign(Relation::Equal) => number.is_zero(),
            Check::Sign(Relation::NotEqual) => number.is_zero().negated(),
            Check::Sign(Relation::AtLeast) => number.is_natural(),
            Check::Sign(Relation::Greater) => number.exceeds(&zero),
            Check::Sign(Relation::AtMost) => zero.at_least(number),
            Check::Sign(Relation::Less) => zero.exceeds(number),
            Check::MultipleOf(_) => divides(divisor, number),
            Check::Is(Class::Even) => number.is_multiple_of(2),
            Check::Is(Class::Odd) => number.is_multiple_of(2).negated(),
            Check::Is(Class::Prime) => {
                Polynomial::from(Function::IsPrime(number.clone())).exceeds(&zero)
            }
            Check::Is(Class::Square) => self.is_square(number)?,
        })
    }

    fn is_square(&self, number: &Polynomial) -> Built {
        if let Some(value) = number.value() {
            let is_square = value >= 0 && value.isqrt().pow(2) == value;
            return Ok(is_square.into());
        }

        let root = self.solver.fresh();
        let square = Polynomial::from(root).power(2);
        self.solver.exists(root, square.equals(number))
    }

    /// What cannot be said is a lost term, which makes any test of it unknown.
    fn number(&self, expr: &Expr) -> Result<Vec<Case>, Stopped> {
        let lost = || Ok(always(Polynomial::lost()));
        deep(|| match expr {
            Expr::Known(known) => match known.sure_value() {
                Some(value) => Ok(always(constant_term(value))),
                None => lost(),
            },
            Expr::Variable(variable) => match &self.values[variable.0] {
                Value::Number(term) => Ok(always(term.clone())),
                Value::Open | Value::Word(_) => lost(),
            },
            Expr::Measure(measure, text) => match self.text(text.pieces()) {
                Some(word) => measured(measure, &word, self.solver.meter),
                None => lost(),
            },
            Expr::Quotient(..) => lost(),
            Expr::Abs(inner) => self.refined(self.number(inner)?, |term| Ok(absolute(term))),
            Expr::Factorial(inner) => self.refined(self.number(inner)?, |term| Ok(factorial(term))),
            Expr::Binary(operation, left, right) => {
                let rights = self.number(right)?;
                let lefts = self.number(left)?;
                self.refined(lefts, |left| {
                    let apply = |right: &Polynomial| Ok(operation_cases(*operation, left, right));
                    self.refined(rights.clone(), apply)
                })
            }
        })
    }

    /// Splits each case further, and drops those that plainly never apply.
    fn refined(
        &self,
        cases: Vec<Case>,
        split: impl Fn(&Polynomial) -> Result<Vec<Case>, Stopped>,
    ) -> Result<Vec<Case>, Stopped> {
        let mut refined = Vec::new();
        for outer in cases {
            for inner in split(&outer.term)? {
                let steps = 100 + outer.guard.steps() + inner.guard.steps();
                self.solver.meter.spend(steps)?;

                let guard = Formula::and([outer.guard.clone(), inner.guard]);
                if guard != Formula::FALSE {
                    refined.push(Case::new(guard, inner.term));
                }
            }
        }
        Ok(refined)
    }
}

/// 0 divides only 0.
fn divides(divisor: &Polynomial, number: &Polynomial) -> Formula {
    match divisor.value() {
        Some(0) => number.is_zero(),
        Some(modulus) => number.is_multiple_of(modulus.abs()),
        None => {
            // The function `Mod` gives 0 for a divisor of 0, so that must be ruled out.
            let remainder = Polynomial::from(Function::Mod(number.clone(), divisor.clone()));
            let leaves_nothing = Formula::and([divisor.is_zero().negated(), remainder.is_zero()]);
            Formula::or([number.is_zero(), leaves_nothing])
        }
    }
}

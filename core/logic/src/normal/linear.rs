//! A number as a sum of multiples.

use super::{Expr, Measure, Part, Piece};
use crate::formula::{Arithmetic, Variable};
use fa_base::deep;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Summand {
    Variable(Variable),
    Measure(Measure, Part),
    /// What is not linear.
    Other(Expr),
}

/// `(constant + Σ coefficient · summand) / denominator`
#[derive(Clone, Debug)]
pub(crate) struct Linear {
    pub(crate) constant: BigInt,
    pub(crate) terms: Vec<(BigInt, Summand)>,
    /// It is positive.
    pub(crate) denominator: BigInt,
}

impl Linear {
    fn constant(constant: BigInt) -> Linear {
        Linear {
            constant,
            terms: Vec::new(),
            denominator: BigInt::one(),
        }
    }

    fn single(summand: Summand) -> Linear {
        Linear {
            terms: vec![(BigInt::one(), summand)],
            ..Linear::constant(BigInt::ZERO)
        }
    }

    pub(crate) fn of(expr: &Expr) -> Linear {
        let other = || match expr.estimate().sure_value() {
            Some(value) => Linear::constant(value.clone()),
            None => Linear::single(Summand::Other(expr.clone())),
        };
        deep(|| match expr {
            Expr::Variable(variable) => Linear::single(Summand::Variable(*variable)),
            Expr::Measure(measure, text) if measure.is_additive() || text.pieces().len() <= 1 => {
                let of_piece = |piece: &Piece| match piece {
                    Piece::Word(word) => Linear::constant(measure.of(word)),
                    // Every part that keeps its source's length has the same one.
                    Piece::Part(part) if *measure == Measure::Length && part.keeps_length() => {
                        Linear::single(Summand::Measure(Measure::Length, Part::plain(part.source)))
                    }
                    Piece::Part(part) => {
                        Linear::single(Summand::Measure(measure.clone(), part.clone()))
                    }
                };
                text.pieces()
                    .iter()
                    .map(of_piece)
                    .fold(Linear::constant(BigInt::ZERO), Linear::plus)
            }
            Expr::Binary(Arithmetic::Add, left, right) => Linear::of(left).plus(Linear::of(right)),
            Expr::Binary(Arithmetic::Subtract, left, right) => {
                Linear::of(left).plus(Linear::of(right).scaled(&(-1).into()))
            }
            Expr::Binary(Arithmetic::Multiply, left, right) => {
                match (Linear::of(left), Linear::of(right)) {
                    (factor, rest) | (rest, factor) if factor.terms.is_empty() => Linear {
                        denominator: &rest.denominator * &factor.denominator,
                        ..rest.scaled(&factor.constant)
                    },
                    _ => other(),
                }
            }
            Expr::Quotient(inner, divisor) => {
                let inner = Linear::of(inner);
                Linear {
                    denominator: &inner.denominator * divisor,
                    ..inner
                }
            }
            Expr::Known(_)
            | Expr::Measure(..)
            | Expr::Abs(_)
            | Expr::Factorial(_)
            | Expr::Binary(..) => other(),
        })
    }

    /// Multiplies the numerator.
    pub(crate) fn scaled(&self, factor: &BigInt) -> Linear {
        let terms = self
            .terms
            .iter()
            .map(|(coefficient, summand)| (coefficient * factor, summand.clone()))
            .collect();
        Linear {
            constant: &self.constant * factor,
            terms,
            denominator: self.denominator.clone(),
        }
        .without_zeros()
    }

    fn plus(self, other: Linear) -> Linear {
        let denominator = self.denominator.lcm(&other.denominator);
        let mut sum = self.scaled(&(&denominator / &self.denominator));
        let other = other.scaled(&(&denominator / &other.denominator));
        sum.constant += other.constant;
        for (coefficient, summand) in other.terms {
            // Two numbers of which the same is known need not be the same.
            let is_same = |known: &Summand| {
                *known == summand && !matches!(known, Summand::Other(expr) if is_vague(expr))
            };
            match sum.terms.iter_mut().find(|(_, known)| is_same(known)) {
                Some((total, _)) => *total += coefficient,
                None => sum.terms.push((coefficient, summand)),
            }
        }
        Linear { denominator, ..sum }.without_zeros()
    }

    /// What is not linear stays, since it may have no value.
    fn without_zeros(mut self) -> Linear {
        self.terms.retain(|(coefficient, summand)| {
            !coefficient.is_zero() || matches!(summand, Summand::Other(_))
        });
        self
    }

    /// The coefficient of a variable and the rest of the numerator, unless the variable is inside what is not linear.
    pub(crate) fn split_off(&self, variable: Variable) -> Option<(BigInt, Expr)> {
        let (mut own, mut rest) = (BigInt::ZERO, Expr::constant(self.constant.clone()));
        for (coefficient, summand) in &self.terms {
            let expr = match summand {
                Summand::Variable(other) if *other == variable => {
                    own.clone_from(coefficient);
                    continue;
                }
                Summand::Other(expr) if expr.mentions(variable) => return None,
                Summand::Other(expr) => expr.clone(),
                Summand::Variable(other) => Expr::Variable(*other),
                Summand::Measure(measure, part) => {
                    Expr::Measure(measure.clone(), part.clone().into())
                }
            };
            rest = rest.plus(Expr::constant(coefficient.clone()).times(expr));
        }
        Some((own, rest))
    }
}

fn is_vague(expr: &Expr) -> bool {
    expr.descendants()
        .any(|part| matches!(part, Expr::Known(known) if known.value().is_none()))
}

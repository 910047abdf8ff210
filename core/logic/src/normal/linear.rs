//! A number as a sum of multiples, so that a variable's coefficient can be read off.

use super::{Expr, Measure, Part, Piece, Text};
use crate::formula::{Arithmetic, Variable};
use fa_base::deep;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

/// What a coefficient multiplies.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Summand {
    Variable(Variable),
    Measure(Measure, Part),
    /// What is not linear.
    Other(Expr),
}

impl Summand {
    /// Two numbers of which the same is known need not be the same.
    fn is_surely(&self, other: &Summand) -> bool {
        self == other && !matches!(self, Summand::Other(expr) if is_vague(expr))
    }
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
        deep(|| match expr {
            Expr::Variable(variable) => Linear::single(Summand::Variable(*variable)),
            Expr::Measure(measure, text) if measure.is_additive() || text.pieces().len() <= 1 => {
                Linear::piece_by_piece(measure, text)
            }
            Expr::Binary(Arithmetic::Add, left, right) => Linear::of(left).plus(Linear::of(right)),
            Expr::Binary(Arithmetic::Subtract, left, right) => {
                let negated = Linear::of(right).scaled(&BigInt::from(-1));
                Linear::of(left).plus(negated)
            }
            Expr::Binary(Arithmetic::Multiply, left, right) => {
                let product = Linear::of(left).times(&Linear::of(right));
                product.unwrap_or_else(|| Linear::whole(expr))
            }
            Expr::Quotient(inner, divisor) => {
                let mut quotient = Linear::of(inner);
                quotient.denominator *= divisor;
                quotient
            }
            Expr::Known(_)
            | Expr::Measure(..)
            | Expr::Abs(_)
            | Expr::Factorial(_)
            | Expr::Binary(..) => Linear::whole(expr),
        })
    }

    /// For what cannot be taken apart: a constant if it is one, and else a single summand.
    fn whole(expr: &Expr) -> Linear {
        match expr.estimate().sure_value() {
            Some(value) => Linear::constant(value.clone()),
            None => Linear::single(Summand::Other(expr.clone())),
        }
    }

    /// The sum of the measures of a text's pieces.
    fn piece_by_piece(measure: &Measure, text: &Text) -> Linear {
        let mut sum = Linear::constant(BigInt::ZERO);
        for piece in text.pieces() {
            let of_piece = match piece {
                Piece::Word(word) => Linear::constant(measure.of(word)),
                // Every part that keeps its source's length has the same one.
                Piece::Part(part) if *measure == Measure::Length && part.keeps_length() => {
                    Linear::single(Summand::Measure(Measure::Length, Part::plain(part.source)))
                }
                Piece::Part(part) => {
                    Linear::single(Summand::Measure(measure.clone(), part.clone()))
                }
            };
            sum = sum.plus(of_piece);
        }
        sum
    }

    /// `None` unless one of the two is a constant.
    fn times(&self, other: &Linear) -> Option<Linear> {
        let mut product = if self.terms.is_empty() {
            other.scaled(&self.constant)
        } else if other.terms.is_empty() {
            self.scaled(&other.constant)
        } else {
            return None;
        };

        product.denominator = &self.denominator * &other.denominator;
        Some(product)
    }

    /// Multiplies the numerator.
    pub(crate) fn scaled(&self, factor: &BigInt) -> Linear {
        let mut scaled = self.clone();
        scaled.constant *= factor;
        for (coefficient, _) in &mut scaled.terms {
            *coefficient *= factor;
        }
        scaled.without_zeros()
    }

    fn plus(self, other: Linear) -> Linear {
        let denominator = self.denominator.lcm(&other.denominator);
        let mut sum = self.scaled(&(&denominator / &self.denominator));
        let other = other.scaled(&(&denominator / &other.denominator));
        sum.denominator = denominator;

        sum.constant += other.constant;
        for (coefficient, summand) in other.terms {
            let mut known = sum.terms.iter_mut();
            match known.find(|(_, known)| known.is_surely(&summand)) {
                Some((total, _)) => *total += coefficient,
                None => sum.terms.push((coefficient, summand)),
            }
        }
        sum.without_zeros()
    }

    /// What is not linear stays, since it may have no value.
    fn without_zeros(mut self) -> Linear {
        self.terms.retain(|(coefficient, summand)| {
            !coefficient.is_zero() || matches!(summand, Summand::Other(_))
        });
        self
    }

    /// The coefficient of a variable and the rest of the numerator, unless the variable is inside
    /// what is not linear.
    pub(crate) fn split_off(&self, variable: Variable) -> Option<(BigInt, Expr)> {
        let mut own_coefficient = BigInt::ZERO;
        let mut rest = Expr::constant(self.constant.clone());

        for (coefficient, summand) in &self.terms {
            let expr = match summand {
                Summand::Variable(other) if *other == variable => {
                    own_coefficient.clone_from(coefficient);
                    continue;
                }
                Summand::Variable(other) => Expr::Variable(*other),
                Summand::Measure(measure, part) => {
                    Expr::Measure(measure.clone(), part.clone().into())
                }
                Summand::Other(expr) if expr.mentions(variable) => return None,
                Summand::Other(expr) => expr.clone(),
            };
            rest = rest.plus(Expr::constant(coefficient.clone()).times(expr));
        }
        Some((own_coefficient, rest))
    }
}

/// Whether it holds a number that is only estimated.
fn is_vague(expr: &Expr) -> bool {
    expr.descendants()
        .any(|part| matches!(part, Expr::Known(known) if known.value().is_none()))
}

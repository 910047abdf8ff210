//! Takes number variables out of a formula: exactly where they occur linearly, and by bounds where
//! they do not, or where being exact would take too many cases.

use super::Compiler;
use super::block::Block;
use crate::Truth;
use crate::arithmetic::{Candidates, Change, Fraction, Term, common_period, period_of_multiples};
use crate::estimate::Estimate;
use crate::formula::{Arithmetic, Sort, Variable};
use crate::normal::{Atom, Check, Expr, Formula, Linear, Replacement};
use fa_automata::Stopped;
use fa_base::Relation;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

/// More of Cooper's candidates than about this, for one variable, are not worth trying.
const MOST_CASES: i64 = 2000;
/// Large values are split into at most this many residues.
const LARGEST_MODULUS: u32 = 60;

impl Term for Expr {
    fn of_constant(value: i64) -> Expr {
        Expr::constant(value)
    }

    fn increased_by(&self, step: i64) -> Expr {
        self.clone().plus(Expr::constant(step))
    }
}

/// Where a number is 0, a variable times `divisor` is `numerator`.
#[derive(PartialEq)]
struct Root {
    numerator: Expr,
    /// The size of the variable's coefficient. It is 0 if the number does not change with it.
    divisor: BigInt,
}

impl Root {
    /// `None` if the variable is inside what is not linear.
    fn of(number: &Linear, variable: Variable) -> Option<Root> {
        let (coefficient, rest) = number.split_off(variable)?;
        let numerator = if coefficient.is_negative() {
            rest
        } else {
            Expr::constant(0).minus(rest)
        };

        let divisor = coefficient.abs();
        Some(Root { numerator, divisor })
    }
}

/// One way to solve one of a block's equations.
struct Solution {
    /// The equation's position among the conjuncts.
    index: usize,
    variable: Variable,
    root: Root,
    /// How many of the block's variables are in the root.
    variables_left: usize,
}

impl Solution {
    /// The best leaves no other variable in its place, and divides by little.
    fn cost(&self) -> (usize, &BigInt) {
        (self.variables_left, &self.root.divisor)
    }
}

impl Compiler<'_> {
    /// Uses an equation that can be solved for a number variable.
    pub(super) fn solved(&self, block: &Block) -> Option<Formula> {
        let solutions = self.solutions(block).into_iter();
        let best = solutions.min_by(|left, right| left.cost().cmp(&right.cost()))?;

        let rest = block.body_without(best.index);
        let Root { numerator, divisor } = best.root;
        Some(block.around(with_value(&rest, best.variable, numerator, divisor)))
    }

    fn solutions(&self, block: &Block) -> Vec<Solution> {
        let mut solutions = Vec::new();
        for (index, conjunct) in block.conjuncts.iter().enumerate() {
            let Some(number) = equated_with_zero(conjunct) else {
                continue;
            };

            let number = Linear::of(number);
            for variable in self.variables_of(block, Sort::Number) {
                let root = Root::of(&number, variable);
                let Some(root) = root.filter(|root| !root.divisor.is_zero()) else {
                    continue;
                };

                let is_left = |other: &&Variable| root.numerator.mentions(**other);
                let variables_left = block.variables.iter().filter(is_left).count();
                solutions.push(Solution {
                    index,
                    variable,
                    root,
                    variables_left,
                });
            }
        }
        solutions
    }

    /// Takes one variable out. `block` has only number variables, and at least one.
    pub(super) fn without_number(&self, block: &Block) -> Result<Formula, Stopped> {
        let body = block.body();

        // Cooper's method is exact. Of the variables that it applies to, take the cheapest.
        let cheapest = self
            .variables_of(block, Sort::Number)
            .filter_map(|variable| Some((variable, least_solutions(&body, variable)?)))
            .min_by_key(|(_, candidates)| candidates.count());
        let Some((variable, candidates)) = cheapest else {
            return self.by_estimates(block, &body);
        };

        self.meter.spend(candidates.count() * body.steps())?;
        let cases = candidates.into_values().into_iter().map(|value| {
            let case = with_value(&body, variable, value.numerator, value.divisor.into());
            block.around(case)
        });
        Ok(Formula::or(cases))
    }

    /// Takes out the first variable, by cases that cover all its values. In those that stand for
    /// many values, a test may come out unknown.
    fn by_estimates(&self, block: &Block, body: &Formula) -> Result<Formula, Stopped> {
        // The variables' cases multiply, so each gets only a share of the level.
        let share = self.level.div_ceil(block.variables.len() as u32 + 1);
        let first_large = 2usize << share;

        // Smaller values are tried one by one. A large one is known only by its residue.
        let small = (0..first_large).map(Estimate::exact);
        let modulus = modulus_of(body);
        let large = (0..modulus).map(|residue| {
            let value = Estimate::at_least(first_large);
            value.with_residue(residue.into(), modulus.into())
        });

        let count = first_large + modulus as usize;
        self.meter.spend(count * body.steps())?;
        let cases = small.chain(large).map(|value| {
            let value = Replacement::Number(Expr::Known(Box::new(value)));
            block.around(body.substituted(block.variables[0], &value))
        });
        Ok(Formula::or(cases))
    }
}

/// The number, if the formula is the test that it is 0.
pub(super) fn equated_with_zero(formula: &Formula) -> Option<&Expr> {
    let Formula::Arithmetic(atom) = formula else {
        return None;
    };
    let is_equation = atom.check == Check::Sign(Relation::Equal) && !atom.is_negated;
    is_equation.then_some(&atom.number)
}

/// That `numerator / divisor` is a natural number, and meets the body as the variable's value.
fn with_value(body: &Formula, variable: Variable, numerator: Expr, divisor: BigInt) -> Formula {
    let value = if divisor.is_one() {
        numerator.clone()
    } else {
        Expr::Quotient(Box::new(numerator.clone()), divisor.clone())
    };

    Formula::and([
        numerator.clone().at_least_zero(),
        numerator.divisible_by(divisor),
        body.substituted(variable, &Replacement::Number(value)),
    ])
}

/// Values among which is the least that meets the formula, by Cooper's method. `None` if the method
/// does not apply, or there would be too many.
fn least_solutions(formula: &Formula, variable: Variable) -> Option<Candidates<Expr>> {
    let Dependence { periods, roots } = dependence(formula, variable)?;

    let mut candidates = Candidates::new(common_period(periods, MOST_CASES)?);
    for Root { numerator, divisor } in roots {
        let root = Fraction {
            numerator,
            divisor: divisor.to_i64()?,
        };

        // These formulas have `not`, so a comparison may matter whichever way it changes.
        let room = MOST_CASES - candidates.count() as i64;
        candidates.add(&root, Change::Any, room)?;
    }
    Some(candidates)
}

/// How the tests of a formula change as one variable grows.
struct Dependence {
    /// The periods of all that repeats.
    periods: Vec<BigInt>,
    /// Where the comparisons change, each place once.
    roots: Vec<Root>,
}

/// `None` if some test changes in any other way.
fn dependence(formula: &Formula, variable: Variable) -> Option<Dependence> {
    let inner = bound_variables(formula);
    let mut periods = Vec::new();
    let mut roots = Vec::new();
    for atom in atoms(formula).filter(|atom| atom.mentions(variable)) {
        let number = Linear::of(&atom.number);
        let root = Root::of(&number, variable)?;

        match &atom.check {
            Check::MultipleOf(divisor) => {
                let size = constant_size(divisor).filter(|size| !size.is_zero())?;
                let modulus = size * &number.denominator;
                periods.push(period_of_multiples(&modulus, &root.divisor));
            }
            Check::Sign(_) if root.divisor.is_zero() => {}
            Check::Sign(_) => {
                // A value in terms of what is not known exactly, or may have no value, would lose
                // cases.
                let has_inner = inner.iter().any(|&other| root.numerator.mentions(other));
                if has_inner || may_be_undefined(&root.numerator) {
                    return None;
                }
                if !roots.contains(&root) {
                    roots.push(root);
                }
            }
            Check::Is(_) => return None,
        }

        // A quotient in the number is whole only every so often.
        periods.push(number.denominator);
    }
    Some(Dependence { periods, roots })
}

fn atoms(formula: &Formula) -> impl Iterator<Item = &Atom> {
    formula.descendants().filter_map(|part| match part {
        Formula::Arithmetic(atom) => Some(atom),
        _ => None,
    })
}

/// The variables of the quantifiers inside the formula.
fn bound_variables(formula: &Formula) -> Vec<Variable> {
    let mut bound = Vec::new();
    for part in formula.descendants() {
        if let Formula::Exists(variables, _) = part {
            bound.extend_from_slice(variables);
        }
    }
    bound
}

fn may_be_undefined(number: &Expr) -> bool {
    number.estimate().is_defined != Truth::True
}

/// The absolute value of a number, if it is a constant.
pub(super) fn constant_size(number: &Expr) -> Option<BigInt> {
    number.estimate().sure_value().map(Signed::abs)
}

/// A modulus in which the formula's divisors and moduli show, as many of them as fit.
fn modulus_of(formula: &Formula) -> u32 {
    let mut modulus = 1u32;
    for divisor in atoms(formula).flat_map(divisors) {
        let size = constant_size(divisor).and_then(|size| size.to_u32());
        let Some(size @ 1..=LARGEST_MODULUS) = size else {
            continue;
        };

        let common = modulus.lcm(&size);
        if common <= LARGEST_MODULUS {
            modulus = common;
        }
    }
    modulus
}

/// The numbers by which the test takes a remainder. A gcd takes one by either of its arguments.
fn divisors(atom: &Atom) -> Vec<&Expr> {
    let mut divisors: Vec<&Expr> = Vec::new();
    for part in atom.descendants() {
        match part {
            Expr::Binary(Arithmetic::Mod, _, right) => divisors.push(right),
            Expr::Binary(Arithmetic::Gcd, left, right) => divisors.extend([&**left, &**right]),
            _ => {}
        }
    }
    divisors.extend(atom.divisor());
    divisors
}

#[cfg(test)]
mod tests {
    use super::*;

    /// How many candidates there are for `n` in `coefficient · n ≥ m`.
    fn count_for(coefficient: impl Into<BigInt>) -> Option<usize> {
        let [n, m] = [0, 1].map(Variable);
        let multiple = Expr::constant(coefficient).times(Expr::Variable(n));
        let test = multiple.compared(Relation::AtLeast, Expr::Variable(m));
        least_solutions(&test, n).map(|candidates| candidates.count())
    }

    #[test]
    fn too_large_a_coefficient_is_left_to_estimates() {
        // These are 0, and `m / 3` to `(m + 3) / 3`.
        assert_eq!(count_for(3), Some(5));

        assert_eq!(count_for(MOST_CASES), None);
        assert_eq!(count_for(usize::MAX), None);
    }
}

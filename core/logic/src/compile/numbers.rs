//! Takes number variables out of a formula: exactly where they occur linearly, and by bounds where they do not.

use super::Compiler;
use super::anchors::Block;
use crate::estimate::Estimate;
use crate::formula::{Arithmetic, Sort, Variable};
use crate::normal::{Atom, Check, Expr, Formula, Linear, Replacement};
use fa_automata::Stopped;
use fa_base::Relation;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

/// More cases than this are not worth trying.
const MOST_CASES: usize = 2000;
const LARGEST_MODULUS: u32 = 60;

/// The body where `variable` is `numerator / divisor`, which must be a natural number.
fn at(
    block: &Block,
    body: &Formula,
    variable: Variable,
    numerator: Expr,
    divisor: &BigInt,
) -> Formula {
    let value = if divisor.is_one() {
        numerator.clone()
    } else {
        Expr::Quotient(Box::new(numerator.clone()), divisor.clone())
    };
    let conditions = [
        numerator.clone().at_least_zero(),
        numerator.divisible_by(divisor.clone()),
        body.substituted(variable, &Replacement::Number(value)),
    ];
    block.around(Formula::and(conditions))
}

/// The size of a variable's coefficient in a number, and what that multiple of it is where the number is 0.
fn root(number: &Linear, variable: Variable) -> Option<(BigInt, Expr)> {
    let (coefficient, rest) = number.split_off(variable)?;
    Some((
        coefficient.abs(),
        if coefficient.is_negative() {
            rest
        } else {
            Expr::constant(0).minus(rest)
        },
    ))
}

impl Compiler<'_> {
    fn numbers_of<'b>(&'b self, block: &'b Block) -> impl Iterator<Item = Variable> + 'b {
        block
            .variables
            .iter()
            .copied()
            .filter(|variable| self.sorts[variable.0] == Sort::Number)
    }

    /// Uses an equation that can be solved for a number variable.
    pub(super) fn solved(&self, block: &Block) -> Option<Formula> {
        let mut solutions = Vec::new();
        for (index, conjunct) in block.conjuncts.iter().enumerate() {
            let Formula::Arithmetic(Atom {
                check: Check::Sign(Relation::Equal),
                number,
                is_negated: false,
            }) = conjunct
            else {
                continue;
            };
            let number = Linear::of(number);
            for variable in self.numbers_of(block) {
                let Some((divisor, numerator)) =
                    root(&number, variable).filter(|(divisor, _)| !divisor.is_zero())
                else {
                    continue;
                };
                // The best leaves no other variable in its place, and divides by little.
                let others = block
                    .variables
                    .iter()
                    .filter(|&&other| numerator.mentions(other))
                    .count();
                solutions.push(((others, divisor), index, variable, numerator));
            }
        }
        let ((_, divisor), index, variable, numerator) =
            solutions.into_iter().min_by(|a, b| a.0.cmp(&b.0))?;
        Some(at(
            block,
            &block.without(index).body(),
            variable,
            numerator,
            &divisor,
        ))
    }

    /// `block` has only number variables, and at least one.
    pub(super) fn without_number(&self, block: &Block) -> Result<Formula, Stopped> {
        let body = block.body();
        let all = self
            .numbers_of(block)
            .filter_map(|variable| Some((variable, least_solutions(&body, variable)?)));
        if let Some((variable, candidates)) = all.min_by_key(|(_, candidates)| candidates.len()) {
            self.meter.spend(candidates.len() * body.steps())?;
            let cases = candidates
                .into_iter()
                .map(|(numerator, divisor)| at(block, &body, variable, numerator, &divisor));
            return Ok(Formula::or(cases));
        }
        // Small values one by one, and the rest by their residues.
        let (count, modulus) = (
            2usize << self.level.div_ceil(block.variables.len() as u32 + 1),
            modulus_of(&body),
        );
        let large = (0..modulus)
            .map(|residue| Estimate::at_least(count).with_residue(residue.into(), modulus.into()));
        self.meter
            .spend((count + modulus as usize) * body.steps())?;
        let cases = (0..count).map(Estimate::exact).chain(large).map(|value| {
            block.around(body.substituted(
                block.variables[0],
                &Replacement::Number(Expr::Known(Box::new(value))),
            ))
        });
        Ok(Formula::or(cases))
    }
}

fn atoms(formula: &Formula) -> impl Iterator<Item = &Atom> {
    formula.descendants().filter_map(|part| {
        if let Formula::Arithmetic(atom) = part {
            Some(atom)
        } else {
            None
        }
    })
}

/// Cooper's method. The least value that meets the formula is within one period above 0 or above a place where a
/// comparison changes. Gives each such value as a numerator and a divisor, or `None` if the method does not apply.
fn least_solutions(formula: &Formula, variable: Variable) -> Option<Vec<(Expr, BigInt)>> {
    let inner = formula.descendants().flat_map(|part| {
        if let Formula::Exists(inner, _) = part {
            &inner[..]
        } else {
            &[]
        }
    });
    let inner: Vec<Variable> = inner.copied().collect();
    let (mut period, mut changes) = (BigInt::one(), Vec::new());
    for atom in atoms(formula).filter(|atom| atom.mentions(variable)) {
        let number = Linear::of(&atom.number);
        let (coefficient, numerator) = root(&number, variable)?;
        // A quotient in the number is whole only every so often.
        period = period.lcm(&number.denominator);
        match &atom.check {
            Check::MultipleOf(divisor) => {
                let divisor = divisor
                    .estimate()
                    .sure_value()
                    .filter(|divisor| !divisor.is_zero())?
                    .abs()
                    * &number.denominator;
                period = period.lcm(&(&divisor / divisor.gcd(&coefficient)));
            }
            Check::Sign(_) if coefficient.is_zero() => {}
            // A value in terms of what is not known exactly, or may have no value, would lose cases.
            Check::Sign(_)
                if inner.iter().any(|&other| numerator.mentions(other))
                    || is_partial(&numerator) =>
            {
                return None;
            }
            Check::Sign(_) if changes.contains(&(numerator.clone(), coefficient.clone())) => {}
            Check::Sign(_) => changes.push((numerator, coefficient)),
            Check::Is(_) => return None,
        }
    }
    let period = period.to_usize().filter(|&period| period <= MOST_CASES)?;
    let mut candidates: Vec<(Expr, BigInt)> = (0..period)
        .map(|value| (Expr::constant(value), BigInt::one()))
        .collect();
    for (numerator, coefficient) in changes {
        let width = (&coefficient * period)
            .to_usize()
            .filter(|width| candidates.len() + width <= MOST_CASES)?;
        candidates.extend((0..=width).map(|step| {
            (
                numerator.clone().plus(Expr::constant(step)),
                coefficient.clone(),
            )
        }));
    }
    Some(candidates)
}

fn is_partial(number: &Expr) -> bool {
    number.estimate().is_defined != crate::Truth::True
}

/// A modulus in which the formula's divisors and moduli show.
fn modulus_of(formula: &Formula) -> u32 {
    let mut modulus = 1u32;
    for atom in atoms(formula) {
        let operands = atom.descendants().flat_map(|part| match part {
            Expr::Binary(Arithmetic::Mod, _, right) => vec![&**right],
            Expr::Binary(Arithmetic::Gcd, left, right) => vec![&**left, right],
            _ => Vec::new(),
        });
        for operand in operands.chain(atom.divisor()) {
            if let Some(own @ 1..=LARGEST_MODULUS) = operand
                .estimate()
                .sure_value()
                .and_then(|own| own.abs().to_u32())
                && modulus.lcm(&own) <= LARGEST_MODULUS
            {
                modulus = modulus.lcm(&own);
            }
        }
    }
    modulus
}

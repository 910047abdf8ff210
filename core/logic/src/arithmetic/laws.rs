//! Makes a formula linear. Each function becomes a new variable, of which only some true laws are known: a few of its
//! own, and some that compare it with the functions around it. Whatever meets the formula still meets the result.

use super::{Factor, Formula, Function, Polynomial, Solver, Var};
use fa_automata::Stopped;
use fa_base::deep;
use num_integer::Integer;
use std::sync::Arc;

/// The functions that have become variables, each after those in its arguments.
type Scope = Vec<(Arc<Function>, Var)>;

impl Solver<'_> {
    /// Its free variables stay, and it has others beside them.
    pub(super) fn relaxed(&self, formula: &Formula) -> Result<Formula, Stopped> {
        if formula.is_linear() {
            return Ok(formula.clone());
        }
        Ok(self.block(formula, &mut Scope::new())?.0)
    }

    /// Also gives the new variables, some values of which meet it.
    fn block(&self, formula: &Formula, scope: &mut Scope) -> Result<(Formula, Vec<Var>), Stopped> {
        let (outer, mut vars) = (scope.len(), Vec::new());
        let body = self.opened(formula, &mut vars);
        self.meter.spend(4 * body.steps())?;
        let bound: Vec<Var> = body.descendants().filter_map(bound_var).collect();
        for (factor, _) in body.atoms().flat_map(|atom| &atom.term.summands) {
            self.name_functions(factor, &bound, scope);
        }
        let mut parts = Vec::new();
        for (index, (function, var)) in scope.iter().enumerate().skip(outer) {
            self.meter.spend(2000 * (1 + index))?;
            vars.push(*var);
            parts.push(own_laws(function));
            for (other, _) in &scope[..index] {
                parts.extend([comparison(function, other), comparison(other, function)]);
            }
        }
        parts.push(body);
        let linear = self.linear(&Formula::and(parts), scope);
        scope.truncate(outer);
        Ok((linear?, vars))
    }

    /// Without the `exists` that are under no `forall`. Their variables, renamed, are added to `vars`.
    fn opened(&self, formula: &Formula, vars: &mut Vec<Var>) -> Formula {
        deep(|| match formula {
            Formula::And(parts) => Formula::and(parts.iter().map(|part| self.opened(part, vars))),
            Formula::Or(parts) => Formula::or(parts.iter().map(|part| self.opened(part, vars))),
            Formula::Exists(var, body) => {
                let renamed = self.fresh();
                vars.push(renamed);
                self.opened(&body.substituted(*var, &renamed.into()), vars)
            }
            Formula::Constant(_) | Formula::Atom(_) | Formula::Forall(..) => formula.clone(),
        })
    }

    fn name_functions(&self, factor: &Factor, bound: &[Var], scope: &mut Scope) {
        let Factor::Apply(function) = factor else {
            return;
        };
        let mut inner = function.arguments();
        // The law of a cube speaks of the square.
        if let Function::Product(parts) = &**function {
            inner.push(Polynomial::product(parts[1..].to_vec()));
        }
        for (part, _) in inner.iter().flat_map(|argument| &argument.summands) {
            deep(|| self.name_functions(part, bound, scope));
        }
        if !factor.has_var(&|var| bound.contains(&var))
            && scope.iter().all(|(known, _)| known != function)
        {
            scope.push((function.clone(), self.fresh()));
        }
    }

    fn linear(&self, formula: &Formula, scope: &mut Scope) -> Result<Formula, Stopped> {
        let all = |parts: &[Formula], scope: &mut Scope| -> Result<Vec<Formula>, Stopped> {
            parts
                .iter()
                .map(|part| deep(|| self.linear(part, scope)))
                .collect()
        };
        let linear = match formula {
            Formula::Constant(_) => formula.clone(),
            Formula::Atom(atom) => {
                let named = |factor: &Factor| match factor {
                    Factor::Var(var) => Polynomial::from(*var),
                    Factor::Apply(function) => scope
                        .iter()
                        .find(|(known, _)| known == function)
                        .map_or_else(Polynomial::lost, |(_, var)| (*var).into()),
                };
                Formula::test(atom.test, atom.term.map_factors(&named))
            }
            Formula::And(parts) => Formula::and(all(parts, scope)?),
            Formula::Or(parts) => Formula::or(all(parts, scope)?),
            Formula::Exists(..) => Formula::UNKNOWN,
            Formula::Forall(var, body) => {
                let (body, inner) = self.block(body, scope)?;
                self.exists(*var, self.exists_all(&inner, body)?.negated())?
                    .negated()
            }
        };
        Ok(if linear == Formula::UNKNOWN {
            Formula::TRUE
        } else {
            linear
        })
    }
}

fn bound_var(formula: &Formula) -> Option<Var> {
    if let Formula::Exists(var, _) | Formula::Forall(var, _) = formula {
        Some(*var)
    } else {
        None
    }
}

fn value(function: &Arc<Function>) -> Polynomial {
    Factor::Apply(function.clone()).into()
}

fn at_most(term: &Polynomial, most: i64) -> Formula {
    Polynomial::from(most).at_least(term)
}

fn is(term: &Polynomial, constant: i64) -> Formula {
    term.equals(&constant.into())
}

pub(super) fn own_laws(function: &Arc<Function>) -> Formula {
    let own = value(function);
    match &**function {
        Function::Product(parts) => {
            let (first, rest) = (
                Polynomial::from(parts[0].clone()),
                Polynomial::product(parts[1..].to_vec()),
            );
            let is_zero = Formula::or([first.is_zero(), rest.is_zero()]);
            let is_positive = Formula::and([first.exceeds(&0.into()), rest.exceeds(&0.into())]);
            Formula::or([
                Formula::and([is_zero, own.is_zero()]),
                Formula::and([is_positive, own.at_least(&(&(&first + &rest) - 1))]),
            ])
        }
        Function::Power(_, exponent) => {
            Formula::and([own.exceeds(exponent), own.exceeds(&0.into())])
        }
        Function::Repunit(_, length) => Formula::and([
            own.at_least(length),
            at_most(length, 0).implies(own.is_zero()),
        ]),
        Function::Factorial(number) => Formula::and([own.at_least(number), own.exceeds(&0.into())]),
        Function::IsPrime(number) => {
            let is_other = Formula::or([at_most(number, 1), has_factors(number)]);
            Formula::and([at_most(&own, 1), is_other.implies(own.is_zero())])
        }
        Function::Gcd(left, right) => {
            Formula::and([gcd_laws(&own, left, right), gcd_laws(&own, right, left)])
        }
        Function::Mod(number, divisor) => {
            let quotient_is = |times: i64| {
                let rest = number - &(divisor * times);
                Formula::and([rest.is_natural(), divisor.exceeds(&rest)]).implies(own.equals(&rest))
            };
            Formula::and(
                [divisor.exceeds(&0.into()).implies(divisor.exceeds(&own))]
                    .into_iter()
                    .chain((0..3).map(quotient_is)),
            )
        }
    }
}

/// That the number is seen to be a product of two others from 2.
fn has_factors(number: &Polynomial) -> Formula {
    let divisor = number
        .summands
        .iter()
        .fold(number.constant, |divisor, (_, coefficient)| {
            divisor.gcd(coefficient)
        });
    let mut cases = Vec::new();
    if divisor > 1 {
        cases.push(number.exceeds(&divisor.into()));
    }
    for shared in number.summands[0]
        .0
        .parts()
        .iter()
        .filter(|_| number.constant == 0)
    {
        let rest = number.map_factors(&|factor| {
            let mut parts = factor.parts().to_vec();
            parts
                .iter()
                .position(|part| part == shared)
                .map_or_else(Polynomial::lost, |index| {
                    parts.remove(index);
                    Polynomial::product(parts)
                })
        });
        if !rest.is_lost {
            cases.push(Formula::and([
                Polynomial::from(shared.clone()).exceeds(&1.into()),
                rest.exceeds(&1.into()),
            ]));
        }
    }
    Formula::or(cases)
}

fn gcd_laws(gcd: &Polynomial, first: &Polynomial, second: &Polynomial) -> Formula {
    let is_multiple = Formula::or([
        second.is_zero(),
        second.equals(first),
        second.equals(&(first * 2)),
    ]);
    let is_unit = Formula::or([is(first, 1), is(first, -1), first.equals(&(second + 1))]);
    Formula::and([
        first
            .exceeds(&0.into())
            .implies(Formula::and([first.at_least(gcd), gcd.exceeds(&0.into())])),
        Formula::and([first.is_natural(), is_multiple]).implies(gcd.equals(first)),
        is_unit.implies(is(gcd, 1)),
    ])
}

/// What follows for two functions where the argument of `first` is no larger than that of `second`.
pub(super) fn comparison(first: &Arc<Function>, second: &Arc<Function>) -> Formula {
    let (small, large) = (value(first), value(second));
    // `next` is the least that the function can be one step above `small`.
    let grows = |low: &Polynomial, high: &Polynomial, next: Polynomial| {
        Formula::and([
            low.equals(high).implies(small.equals(&large)),
            Formula::and([low.is_natural(), high.exceeds(low)]).implies(large.at_least(&next)),
            Formula::and([low.is_natural(), high.equals(&(low + 1))]).implies(large.equals(&next)),
        ])
    };
    match (&**first, &**second) {
        (Function::Product(low), Function::Product(high)) if low.len() == high.len() => {
            let is_power = |parts: &[Factor]| parts.iter().all(|part| *part == parts[0]);
            if is_power(low) && is_power(high) {
                let root = Polynomial::from(low[0].clone());
                return grows(&root, &high[0].clone().into(), (&root + 1).power(low.len()));
            }
            let each_at_most = low
                .iter()
                .zip(high)
                .map(|(low, high)| Polynomial::from(high.clone()).at_least(&low.clone().into()));
            Formula::and(each_at_most).implies(large.at_least(&small))
        }
        (Function::Power(base, low), Function::Power(same, high)) if base == same => {
            grows(low, high, &small * *base)
        }
        (Function::Repunit(base, low), Function::Repunit(same, high)) if base == same => {
            grows(low, high, &(&small * *base) + 1)
        }
        (Function::Factorial(low), Function::Factorial(high)) => Formula::and([
            high.at_least(low).implies(large.at_least(&small)),
            Formula::and([low.exceeds(&1.into()), high.exceeds(low)])
                .implies(large.at_least(&(&small * 3))),
        ]),
        (Function::IsPrime(low), Function::IsPrime(high)) => {
            low.equals(high).implies(small.equals(&large))
        }
        (Function::IsPrime(prime), Function::Gcd(left, right)) => {
            let is_below = |own: &Polynomial, other: &Polynomial| {
                Formula::and([
                    own.equals(prime),
                    other.exceeds(&0.into()),
                    prime.exceeds(other),
                ])
            };
            Formula::and([
                is(&small, 1),
                Formula::or([is_below(left, right), is_below(right, left)]),
            ])
            .implies(is(&large, 1))
        }
        _ => Formula::TRUE,
    }
}

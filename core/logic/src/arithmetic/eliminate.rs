//! Takes a quantifier out of a formula: by an equation, by Fourier and Motzkin's method, or else by Cooper's.

use super::{Atom, Formula, Polynomial, Solver, Test, Var};
use fa_automata::Stopped;
use fa_base::deep;
use num_integer::Integer;

/// A variable that would need more values than this is given up on.
const MOST_CASES: i64 = 5000;

impl Solver<'_> {
    pub(crate) fn exists_all(&self, vars: &[Var], body: Formula) -> Result<Formula, Stopped> {
        // Solving for a variable that is inside a function would put the others inside it too.
        let mut order: Vec<Var> = vars.iter().rev().copied().collect();
        order.sort_by_cached_key(|&var| body.atoms().any(|atom| !atom.term.is_linear_in(var)));
        order
            .into_iter()
            .try_fold(body, |body, var| self.exists(var, body))
    }

    pub(crate) fn exists(&self, var: Var, body: Formula) -> Result<Formula, Stopped> {
        if !body.mentions(var) {
            return Ok(body);
        }
        self.meter.spend(body.steps())?;
        let result = deep(|| match self.simplified(&body)? {
            Formula::Or(cases) => self.in_each(var, cases, &[]),
            body => {
                let (own, apart): (Vec<_>, Vec<_>) = body
                    .conjuncts()
                    .into_iter()
                    .partition(|part| part.mentions(var));
                Ok(Formula::and(
                    apart.into_iter().chain([self.in_conjunction(var, own)?]),
                ))
            }
        })?;
        self.simplified(&result)
    }

    fn in_each(
        &self,
        var: Var,
        cases: Vec<Formula>,
        shared: &[Formula],
    ) -> Result<Formula, Stopped> {
        let each = cases
            .into_iter()
            .map(|case| self.exists(var, Formula::and(shared.iter().cloned().chain([case]))));
        Ok(Formula::or(each.collect::<Result<Vec<_>, _>>()?))
    }

    fn in_conjunction(&self, var: Var, mut parts: Vec<Formula>) -> Result<Formula, Stopped> {
        if parts.is_empty() {
            return Ok(Formula::TRUE);
        }
        let is_linear = parts.iter().all(|part| is_linear_in(part, var));
        let solutions = parts.iter().filter_map(|part| solution(part, var));
        if let Some((numerator, divisor)) = solutions.min_by_key(|(_, divisor)| *divisor)
            && (divisor == 1 || is_linear)
        {
            return Ok(at(&Formula::and(parts), var, &numerator, divisor));
        }
        let choices = parts
            .iter()
            .filter(|part| matches!(part, Formula::Or(_)))
            .count();
        let is_worth_splitting = |part: &Formula| {
            let is_solved = |case: &Formula| {
                case.descendants()
                    .any(|inner| solution(inner, var).is_some())
            };
            matches!(part, Formula::Or(cases) if choices == 1 || !is_linear || cases.iter().all(is_solved))
        };
        if let Some(index) = parts.iter().position(is_worth_splitting) {
            let cases = parts.remove(index).children().to_vec();
            return self.in_each(var, cases, &parts);
        }
        if let Some(index) = parts
            .iter()
            .position(|part| matches!(part, Formula::Exists(..)))
            && let Formula::Exists(inner, body) = parts.remove(index)
        {
            // The inner variable could not be taken out, so this one goes first. Its copies elsewhere stay apart.
            let renamed = self.fresh();
            parts.push(body.substituted(inner, &renamed.into()));
            return Ok(Formula::Exists(
                renamed,
                Box::new(self.exists(var, Formula::and(parts))?),
            ));
        }
        if !is_linear {
            return Ok(Formula::Exists(var, Box::new(Formula::and(parts))));
        }
        match between_bounds(&parts, var) {
            Some(result) => Ok(result),
            None => self.by_least_solution(&Formula::and(parts), var),
        }
    }

    /// The least value that meets a formula is within one period above 0, or above a place where a test changes.
    fn by_least_solution(&self, body: &Formula, var: Var) -> Result<Formula, Stopped> {
        let atoms: Vec<&Atom> = body
            .atoms()
            .filter(|atom| atom.term.coefficient(var) != 0)
            .collect();
        let mut period = 1;
        for atom in &atoms {
            if let Test::Multiple(modulus) | Test::NotMultiple(modulus) = atom.test {
                let own = modulus / modulus.gcd(&atom.term.coefficient(var));
                if own > MOST_CASES || period.lcm(&own) > MOST_CASES {
                    return Ok(Formula::UNKNOWN);
                }
                period = period.lcm(&own);
            }
        }
        let has_ceiling = |atom: &&Atom| {
            atom.test == Test::Zero
                || (atom.test == Test::Natural && atom.term.coefficient(var) < 0)
        };
        if !atoms.iter().any(has_ceiling) {
            // What is true of some value is then true of all that are far above it by whole periods.
            let far = body.map_atoms(&|atom| match atom.test {
                Test::Natural | Test::NotZero if atom.term.coefficient(var) != 0 => Formula::TRUE,
                _ => Formula::Atom(atom.clone()),
            });
            self.meter.spend(period as usize * far.steps())?;
            return Ok(Formula::or(
                (0..period).map(|value| far.substituted(var, &value.into())),
            ));
        }
        let mut candidates: Vec<(Polynomial, i64)> =
            (0..period).map(|value| (value.into(), 1)).collect();
        for atom in atoms {
            let (root, divisor) = root(&atom.term, var);
            let width = divisor.saturating_mul(period);
            let steps = match atom.test {
                Test::Natural if atom.term.coefficient(var) > 0 => 0..width,
                Test::Zero => 0..1,
                Test::NotZero => width..width.saturating_add(1),
                Test::Natural | Test::Multiple(_) | Test::NotMultiple(_) => continue,
            };
            if width > MOST_CASES {
                return Ok(Formula::UNKNOWN);
            }
            self.meter.spend(60 * (steps.end - steps.start) as usize)?;
            candidates.extend(steps.map(|step| (&root + step, divisor)));
        }
        candidates.sort();
        candidates.dedup();
        let mut cases = Vec::new();
        let (steps, mut lease) = (body.steps(), self.meter.lease());
        for (numerator, divisor) in candidates {
            self.meter.spend(steps)?;
            lease.hold(steps * cases.len())?;
            cases.push(at(body, var, &numerator, divisor));
        }
        Ok(Formula::or(cases))
    }
}

/// Whether the variable is in no function, and under no quantifier.
fn is_linear_in(formula: &Formula, var: Var) -> bool {
    formula.descendants().all(|part| match part {
        Formula::Atom(atom) => atom.term.is_linear_in(var),
        Formula::Exists(..) | Formula::Forall(..) => !part.mentions(var),
        Formula::Constant(_) | Formula::And(_) | Formula::Or(_) => true,
    })
}

/// The value of the variable at which a term is 0, as a numerator and a divisor.
fn root(term: &Polynomial, var: Var) -> (Polynomial, i64) {
    let coefficient = term.coefficient(var);
    (
        &term.without(var) * -coefficient.signum(),
        coefficient.abs(),
    )
}

pub(super) fn solution(formula: &Formula, var: Var) -> Option<(Polynomial, i64)> {
    match formula {
        Formula::Atom(Atom {
            test: Test::Zero,
            term,
        }) if term.coefficient(var) != 0 && term.is_linear_in(var) => Some(root(term, var)),
        _ => None,
    }
}

/// The formula where the variable is `numerator / divisor`, which must be a natural number.
pub(super) fn at(body: &Formula, var: Var, numerator: &Polynomial, divisor: i64) -> Formula {
    if divisor == 1 {
        return Formula::and([numerator.is_natural(), body.substituted(var, numerator)]);
    }
    let body = body.map_atoms(&|atom| {
        let coefficient = atom.term.coefficient(var);
        let test = match atom.test {
            _ if coefficient == 0 => return Formula::Atom(atom.clone()),
            Test::Multiple(modulus) => modulus.checked_mul(divisor).map(Test::Multiple),
            Test::NotMultiple(modulus) => modulus.checked_mul(divisor).map(Test::NotMultiple),
            Test::Natural | Test::Zero | Test::NotZero => Some(atom.test),
        };
        let term = &(&atom.term.without(var) * divisor) + &(numerator * coefficient);
        test.map_or(Formula::UNKNOWN, |test| Formula::test(test, term))
    });
    Formula::and([
        numerator.is_natural(),
        numerator.is_multiple_of(divisor),
        body,
    ])
}

/// That each lower bound is at most each upper one. That is exact only where those of one kind are whole numbers.
fn between_bounds(parts: &[Formula], var: Var) -> Option<Formula> {
    let (mut lower, mut upper) = (vec![(Polynomial::from(0), 1)], Vec::new());
    for part in parts {
        let Formula::Atom(Atom {
            test: Test::Natural,
            term,
        }) = part
        else {
            return None;
        };
        if term.coefficient(var) > 0 {
            lower.push(root(term, var))
        } else {
            upper.push(root(term, var))
        }
    }
    let are_whole = |bounds: &[(Polynomial, i64)]| bounds.iter().all(|(_, divisor)| *divisor == 1);
    if !are_whole(&lower) && !are_whole(&upper) {
        return None;
    }
    let mut conditions = Vec::new();
    for (low, low_divisor) in &lower {
        conditions.extend(
            upper
                .iter()
                .map(|(high, high_divisor)| (high * *low_divisor).at_least(&(low * *high_divisor))),
        );
    }
    Some(Formula::and(conditions))
}

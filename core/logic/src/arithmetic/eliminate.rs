//! Takes a quantifier out of a formula: by an equation, by Fourier and Motzkin's method, or else by
//! Cooper's.

use super::{Atom, Formula, Polynomial, Solver, Test, Var};
use super::{Candidates, Change, Fraction, Term, common_period, period_of_multiples};
use fa_automata::Stopped;
use fa_base::deep;
use itertools::iproduct;

/// Cooper's method gives up where the period, or the period times the variable's coefficient in one
/// comparison, is larger than this.
const MOST_CASES: i64 = 5000;
const STEPS_FOR_A_CANDIDATE: usize = 60;

/// What a variable is, in terms of the others.
pub(super) type Value = Fraction<Polynomial>;

impl Term for Polynomial {
    fn of_constant(value: i64) -> Polynomial {
        value.into()
    }

    fn increased_by(&self, step: i64) -> Polynomial {
        self + step
    }
}

impl Solver<'_> {
    /// That some values of the variables meet the body.
    pub(crate) fn exists_all(&self, vars: &[Var], mut body: Formula) -> Result<Formula, Stopped> {
        // Solving for a variable that is inside a function would put the others inside it too. So
        // such variables go last.
        let is_in_a_function = |&var: &Var| body.atoms().any(|atom| !atom.term.is_linear_in(var));
        let mut order: Vec<Var> = vars.iter().rev().copied().collect();
        order.sort_by_cached_key(is_in_a_function);

        for var in order {
            body = self.exists(var, body)?;
        }
        Ok(body)
    }

    /// That some value of the variable meets the body. The quantifier may stay if the variable is
    /// inside a function, and a part that has too many cases is unknown.
    pub(crate) fn exists(&self, var: Var, body: Formula) -> Result<Formula, Stopped> {
        if !body.mentions(var) {
            return Ok(body);
        }

        self.meter.spend(body.steps())?;
        let result = deep(|| self.in_simplified(var, self.simplified(&body)?))?;
        self.simplified(&result)
    }

    /// Moves the quantifier into the cases of an `or`, and past the parts of an `and` that do not
    /// have its variable.
    fn in_simplified(&self, var: Var, body: Formula) -> Result<Formula, Stopped> {
        if let Formula::Or(cases) = body {
            return self.in_each(var, cases, &[]);
        }

        let parts = body.conjuncts().into_iter();
        let (own, apart): (Vec<_>, Vec<_>) = parts.partition(|part| part.mentions(var));
        let eliminated = self.in_conjunction(var, own)?;
        Ok(Formula::and(apart.into_iter().chain([eliminated])))
    }

    /// That some value meets one of the cases, and all that is shared.
    fn in_each(
        &self,
        var: Var,
        cases: Vec<Formula>,
        shared: &[Formula],
    ) -> Result<Formula, Stopped> {
        let mut eliminated = Vec::with_capacity(cases.len());
        for case in cases {
            let body = Formula::and(shared.iter().cloned().chain([case]));
            eliminated.push(self.exists(var, body)?);
        }
        Ok(Formula::or(eliminated))
    }

    /// That some value meets all the parts, each of which mentions the variable.
    fn in_conjunction(&self, var: Var, mut parts: Vec<Formula>) -> Result<Formula, Stopped> {
        if parts.is_empty() {
            return Ok(Formula::TRUE);
        }
        let is_linear = parts.iter().all(|part| is_linear_in(part, var));

        // An equation leaves one value to try. But only a whole number can go inside a function.
        let solutions = parts.iter().filter_map(|part| solution(part, var));
        if let Some(value) = solutions.min_by_key(|value| value.divisor)
            && (value.divisor == 1 || is_linear)
        {
            return Ok(with_value(&Formula::and(parts), var, &value));
        }

        // Splitting on an `or` copies the other parts into each case. That is worth it where there
        // is no second `or` to multiply the copies, where the methods below do not apply, or where
        // each case brings an equation.
        let is_choice = |part: &&Formula| matches!(part, Formula::Or(_));
        let choices = parts.iter().filter(is_choice).count();
        let is_worth_splitting = |part: &Formula| {
            let Formula::Or(cases) = part else {
                return false;
            };
            choices == 1 || !is_linear || cases.iter().all(|case| has_solution(case, var))
        };
        if let Some(index) = parts.iter().position(is_worth_splitting) {
            let cases = parts.remove(index).children().to_vec();
            return self.in_each(var, cases, &parts);
        }

        if !is_linear {
            return self.in_nonlinear(var, parts);
        }
        match between_bounds(&parts, var) {
            Some(result) => Ok(result),
            None => self.by_least_solution(&Formula::and(parts), var),
        }
    }

    /// For a variable that is in a function or under another quantifier. Some quantifier stays.
    fn in_nonlinear(&self, var: Var, mut parts: Vec<Formula>) -> Result<Formula, Stopped> {
        let is_exists = |part: &Formula| matches!(part, Formula::Exists(..));
        let Some(index) = parts.iter().position(is_exists) else {
            return Ok(Formula::Exists(var, Box::new(Formula::and(parts))));
        };
        let Formula::Exists(inner, inner_body) = parts.remove(index) else {
            unreachable!("the part was picked for being an `exists`");
        };

        // The inner variable could not be taken out, so this one goes first. With a new name, the
        // inner one stays apart from its copies elsewhere.
        let renamed = self.fresh();
        parts.push(inner_body.substituted(inner, &renamed.into()));
        let body = self.exists(var, Formula::and(parts))?;
        Ok(Formula::Exists(renamed, Box::new(body)))
    }

    /// [Cooper's method](super::cooper), for a body that is linear in the variable.
    fn by_least_solution(&self, body: &Formula, var: Var) -> Result<Formula, Stopped> {
        let has_var = |atom: &&Atom| atom.term.coefficient(var) != 0;
        let atoms: Vec<&Atom> = body.atoms().filter(has_var).collect();

        let periods = atoms.iter().filter_map(|atom| period_in(atom, var));
        let Some(period) = common_period(periods, MOST_CASES) else {
            return Ok(Formula::UNKNOWN);
        };
        if !atoms.iter().any(|atom| is_ceiling(atom, var)) {
            return self.by_large_values(body, var, period);
        }

        let mut candidates = Candidates::new(period);
        for atom in atoms {
            let Some(change) = change_in(atom, var) else {
                continue;
            };
            let Some(added) = candidates.add(&root(&atom.term, var), change, MOST_CASES) else {
                return Ok(Formula::UNKNOWN);
            };
            self.meter.spend(STEPS_FOR_A_CANDIDATE * added)?;
        }

        let mut values = candidates.into_values();
        values.sort();
        values.dedup();
        self.with_any_value(body, var, values)
    }

    /// For a body with no ceiling on the variable. What is true of some value is then true of all
    /// that are far above it by whole periods, where only the residue matters.
    fn by_large_values(&self, body: &Formula, var: Var, period: i64) -> Result<Formula, Stopped> {
        let far_above = body.map_atoms(&|atom| {
            let is_comparison = matches!(atom.test, Test::Natural | Test::NotZero);
            if is_comparison && atom.term.coefficient(var) != 0 {
                Formula::TRUE
            } else {
                Formula::Atom(atom.clone())
            }
        });

        self.meter.spend(period as usize * far_above.steps())?;
        let cases = (0..period).map(|residue| far_above.substituted(var, &residue.into()));
        Ok(Formula::or(cases))
    }

    /// That one of the values meets the body.
    fn with_any_value(
        &self,
        body: &Formula,
        var: Var,
        values: Vec<Value>,
    ) -> Result<Formula, Stopped> {
        let steps = body.steps();
        let mut lease = self.meter.lease();
        let mut cases = Vec::new();
        for value in values {
            self.meter.spend(steps)?;
            lease.hold(steps * cases.len())?;
            cases.push(with_value(body, var, &value));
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

/// The period in the variable of a test of divisibility. `None` for a comparison.
fn period_in(atom: &Atom, var: Var) -> Option<i64> {
    let modulus = atom.test.modulus()?;
    Some(period_of_multiples(&modulus, &atom.term.coefficient(var)))
}

/// How the test changes as the variable grows. `None` if it needs no candidates.
fn change_in(atom: &Atom, var: Var) -> Option<Change> {
    match atom.test {
        Test::Natural if atom.term.coefficient(var) > 0 => Some(Change::TrueFromRoot),
        Test::Zero => Some(Change::TrueAtRoot),
        Test::NotZero => Some(Change::FalseAtRoot),
        Test::Natural | Test::Multiple(_) | Test::NotMultiple(_) => None,
    }
}

/// Whether a test that has the variable fails for all large values of it.
fn is_ceiling(atom: &Atom, var: Var) -> bool {
    match atom.test {
        Test::Zero => true,
        Test::Natural => atom.term.coefficient(var) < 0,
        Test::NotZero | Test::Multiple(_) | Test::NotMultiple(_) => false,
    }
}

/// The value of the variable at which a term is 0.
fn root(term: &Polynomial, var: Var) -> Value {
    let coefficient = term.coefficient(var);
    Fraction {
        numerator: &term.without(var) * -coefficient.signum(),
        divisor: coefficient.abs(),
    }
}

/// The one value that the formula allows, if it is an equation that is linear in the variable.
pub(super) fn solution(formula: &Formula, var: Var) -> Option<Value> {
    let Atom { test, term } = formula.as_atom()?;
    let can_be_solved = *test == Test::Zero && term.coefficient(var) != 0 && term.is_linear_in(var);
    can_be_solved.then(|| root(term, var))
}

/// Whether there is an equation for the variable anywhere in the formula.
fn has_solution(formula: &Formula, var: Var) -> bool {
    let mut parts = formula.descendants();
    parts.any(|part| solution(part, var).is_some())
}

/// That the value is a natural number, and meets the body. Unless its divisor is 1, the body must
/// be linear in the variable.
pub(super) fn with_value(body: &Formula, var: Var, value: &Value) -> Formula {
    let is_natural = value.numerator.is_natural();
    if value.divisor == 1 {
        return Formula::and([is_natural, body.substituted(var, &value.numerator)]);
    }

    let is_whole = value.numerator.is_multiple_of(value.divisor);
    let body = body.map_atoms(&|atom| with_fraction(atom, var, value));
    Formula::and([is_natural, is_whole, body])
}

/// Puts a fraction into a test, and multiplies all of the test by the divisor to keep it whole.
fn with_fraction(atom: &Atom, var: Var, value: &Value) -> Formula {
    let coefficient = atom.term.coefficient(var);
    if coefficient == 0 {
        return Formula::Atom(atom.clone());
    }

    let scaled_test = match atom.test {
        Test::Multiple(modulus) => modulus.checked_mul(value.divisor).map(Test::Multiple),
        Test::NotMultiple(modulus) => modulus.checked_mul(value.divisor).map(Test::NotMultiple),
        Test::Natural | Test::Zero | Test::NotZero => Some(atom.test),
    };
    let Some(test) = scaled_test else {
        return Formula::UNKNOWN;
    };

    let rest = &atom.term.without(var) * value.divisor;
    let own = &value.numerator * coefficient;
    Formula::test(test, &rest + &own)
}

/// Fourier and Motzkin's method: that each lower bound is at most each upper one. `None` if some
/// part is no bound, or if the result would not be exact.
fn between_bounds(parts: &[Formula], var: Var) -> Option<Formula> {
    // Every variable is at least 0.
    let mut lower = vec![Value::whole(0)];
    let mut upper = Vec::new();
    for part in parts {
        let atom = part.as_atom().filter(|atom| atom.test == Test::Natural)?;
        let bound = root(&atom.term, var);
        if atom.term.coefficient(var) > 0 {
            lower.push(bound);
        } else {
            upper.push(bound);
        }
    }

    // There may be no whole number between two fractions. But if the bounds of one kind are all
    // whole, the tightest of them is a solution.
    let are_whole = |bounds: &[Value]| bounds.iter().all(|bound| bound.divisor == 1);
    if !are_whole(&lower) && !are_whole(&upper) {
        return None;
    }

    let conditions = iproduct!(&lower, &upper).map(|(low, high)| {
        let scaled_low = &low.numerator * high.divisor;
        let scaled_high = &high.numerator * low.divisor;
        scaled_high.at_least(&scaled_low)
    });
    Some(Formula::and(conditions))
}

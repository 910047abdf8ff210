//! Whether a formula can be met, and by what least values.

use super::eliminate::{Value, solution, with_value};
use super::{Factor, Formula, Polynomial, Solver, Var};
use crate::Truth;
use fa_automata::Stopped;
use fa_base::deep;

/// The search for a term's least value ends once it has passed this.
const FARTHEST: i64 = 1 << 24;

impl Solver<'_> {
    /// `false` is a proof that no values meet it.
    pub(crate) fn may_hold(&self, formula: &Formula) -> Result<bool, Stopped> {
        self.is_satisfiable(&self.relaxed(formula)?)
    }

    /// `true` is a proof that the conclusion holds wherever the premise does.
    pub(crate) fn proves(&self, premise: &Formula, conclusion: &Formula) -> Result<bool, Stopped> {
        let counterexample = Formula::and([premise.clone(), conclusion.negated()]);
        Ok(!self.may_hold(&counterexample)?)
    }

    /// For each term in turn, the least natural number that it [may](Solver::may_hold) be, with
    /// those before it fixed. `None` if one is very large, or there is none.
    pub(crate) fn least(
        &self,
        formula: &Formula,
        terms: &[Polynomial],
    ) -> Result<Option<Vec<i64>>, Stopped> {
        let mut formula = self.relaxed(formula)?;
        let mut values = Vec::new();
        for term in terms {
            let Some(value) = self.least_value(&formula, term)? else {
                return Ok(None);
            };
            values.push(value);
            formula = Formula::and([formula, term.equals(&value.into())]);
        }
        Ok(Some(values))
    }

    /// Doubles a ceiling on the term until the formula can be met under it, and then bisects.
    fn least_value(&self, formula: &Formula, term: &Polynomial) -> Result<Option<i64>, Stopped> {
        let may_be_at_most = |ceiling: i64| {
            let is_under = Polynomial::from(ceiling).at_least(term);
            self.is_satisfiable(&Formula::and([formula.clone(), is_under]))
        };

        let mut low = 0;
        let mut high = 0;
        while !may_be_at_most(high)? {
            if high > FARTHEST {
                return Ok(None);
            }
            low = high + 1;
            high = 2 * high + 1;
        }

        while low < high {
            let middle = (low + high) / 2;
            if may_be_at_most(middle)? {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        Ok(Some(low))
    }

    /// For a formula with no function or quantifier. What is unknown counts as true.
    fn is_satisfiable(&self, formula: &Formula) -> Result<bool, Stopped> {
        deep(|| match self.simplified(formula)? {
            Formula::Constant(truth) => Ok(truth != Truth::False),
            Formula::Or(cases) => self.is_any_satisfiable(&cases, &Formula::TRUE),
            conjunction => self.are_satisfiable(conjunction),
        })
    }

    /// Whether one of the cases can be met together with what is shared.
    fn is_any_satisfiable(&self, cases: &[Formula], shared: &Formula) -> Result<bool, Stopped> {
        let mut shared = shared.clone();
        for case in cases {
            self.meter.spend(shared.steps())?;
            if self.is_satisfiable(&Formula::and([case.clone(), shared.clone()]))? {
                return Ok(true);
            }

            // The later cases may take this one to be false. Only a single test is passed on: the
            // negation of an `and` would be one more choice to split on.
            if let Formula::Atom(_) = case {
                shared = Formula::and([case.negated(), shared]);
            }
        }
        Ok(false)
    }

    /// Whether all the parts of a conjunction can be met at once.
    fn are_satisfiable(&self, conjunction: Formula) -> Result<bool, Stopped> {
        self.meter.spend(conjunction.steps())?;
        let mut parts = conjunction.clone().conjuncts();

        // An equation takes out a variable, and makes no cases.
        if let Some((var, value)) = simplest_solution(&parts) {
            return self.is_satisfiable(&with_value(&conjunction, var, &value));
        }

        // With no `or` to split on, a variable has to be eliminated.
        let Some(narrowest) = narrowest_choice(&parts) else {
            return match cheapest_var(&conjunction) {
                Some(var) => self.is_satisfiable(&self.exists(var, conjunction)?),
                None => Ok(true),
            };
        };

        // If the single tests contradict each other, every case would find that out again.
        let tests = parts.iter().filter(|part| matches!(part, Formula::Atom(_)));
        if !self.is_satisfiable(&Formula::and(tests.cloned()))? {
            return Ok(false);
        }

        let choice = parts.remove(narrowest);
        self.is_any_satisfiable(choice.children(), &Formula::and(parts))
    }
}

/// Of the ways to solve one of the parts for a variable, the first with the least divisor.
fn simplest_solution(parts: &[Formula]) -> Option<(Var, Value)> {
    let solutions = parts
        .iter()
        .flat_map(|part| vars(part).filter_map(|var| Some((var, solution(part, var)?))));
    solutions.min_by_key(|(_, value)| value.divisor)
}

/// The position of the `or` with the fewest cases.
fn narrowest_choice(parts: &[Formula]) -> Option<usize> {
    let choices = (0..parts.len()).filter(|&index| matches!(parts[index], Formula::Or(_)));
    choices.min_by_key(|&index| parts[index].children().len())
}

/// The variable whose coefficients are smallest in all, since Cooper's cases grow with them.
fn cheapest_var(formula: &Formula) -> Option<Var> {
    vars(formula).min_by_key(|&var| {
        let sizes = formula.atoms().map(|atom| atom.term.coefficient(var).abs());
        sizes.fold(0, i64::saturating_add)
    })
}

/// The variables outside functions, once for each test that has them.
fn vars(formula: &Formula) -> impl Iterator<Item = Var> {
    let summands = formula.atoms().flat_map(|atom| &atom.term.summands);
    summands.filter_map(|(factor, _)| match factor {
        Factor::Var(var) => Some(*var),
        Factor::Apply(_) => None,
    })
}

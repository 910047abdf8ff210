//! Whether a formula can be met, and by what least values.

use super::eliminate::{at, solution};
use super::{Factor, Formula, Polynomial, Solver, Var};
use crate::Truth;
use fa_automata::Stopped;
use fa_base::deep;

/// The least value of a term is looked for up to this.
const FARTHEST: i64 = 1 << 24;

impl Solver<'_> {
    /// `false` is a proof that no values meet it.
    pub(crate) fn may_hold(&self, formula: &Formula) -> Result<bool, Stopped> {
        self.is_satisfiable(&self.relaxed(formula)?)
    }

    /// `true` is a proof that the conclusion holds wherever the premise does.
    pub(crate) fn proves(&self, premise: &Formula, conclusion: &Formula) -> Result<bool, Stopped> {
        Ok(!self.may_hold(&Formula::and([premise.clone(), conclusion.negated()]))?)
    }

    /// For each term in turn, the least natural number that it [may](Solver::may_hold) be, with those before it fixed.
    /// `None` if one is very large, or there is none.
    pub(crate) fn least(
        &self,
        formula: &Formula,
        terms: &[Polynomial],
    ) -> Result<Option<Vec<i64>>, Stopped> {
        let (mut formula, mut values) = (self.relaxed(formula)?, Vec::new());
        for term in terms {
            let up_to =
                |most: i64| Formula::and([formula.clone(), Polynomial::from(most).at_least(term)]);
            let (mut low, mut high) = (0, 0);
            while !self.is_satisfiable(&up_to(high))? {
                if high > FARTHEST {
                    return Ok(None);
                }
                (low, high) = (high + 1, 2 * high + 1);
            }
            while low < high {
                let middle = (low + high) / 2;
                if self.is_satisfiable(&up_to(middle))? {
                    high = middle
                } else {
                    low = middle + 1
                }
            }
            values.push(low);
            formula = Formula::and([formula, term.equals(&low.into())]);
        }
        Ok(Some(values))
    }

    /// For a formula with no function or quantifier.
    fn is_satisfiable(&self, formula: &Formula) -> Result<bool, Stopped> {
        deep(|| match self.simplified(formula)? {
            Formula::Constant(truth) => Ok(truth != Truth::False),
            Formula::Or(cases) => self.is_any_satisfiable(&cases, &Formula::TRUE),
            other => self.are_satisfiable(other),
        })
    }

    fn is_any_satisfiable(&self, cases: &[Formula], shared: &Formula) -> Result<bool, Stopped> {
        let mut shared = shared.clone();
        for case in cases {
            self.meter.spend(shared.steps())?;
            if self.is_satisfiable(&Formula::and([case.clone(), shared.clone()]))? {
                return Ok(true);
            }
            if let Formula::Atom(_) = case {
                shared = Formula::and([case.negated(), shared]);
            }
        }
        Ok(false)
    }

    fn are_satisfiable(&self, conjunction: Formula) -> Result<bool, Stopped> {
        self.meter.spend(conjunction.steps())?;
        let mut parts = conjunction.clone().conjuncts();
        let solved = parts
            .iter()
            .flat_map(|part| vars(part).filter_map(|var| Some((var, solution(part, var)?))));
        if let Some((var, (numerator, divisor))) = solved.min_by_key(|(_, (_, divisor))| *divisor) {
            return self.is_satisfiable(&at(&conjunction, var, &numerator, divisor));
        }
        let choices = (0..parts.len()).filter(|&index| matches!(parts[index], Formula::Or(_)));
        let Some(narrowest) = choices.min_by_key(|&index| parts[index].children().len()) else {
            let cost = |&var: &Var| {
                let sizes = conjunction
                    .atoms()
                    .map(|atom| atom.term.coefficient(var).abs());
                sizes.fold(0, i64::saturating_add)
            };
            return match vars(&conjunction).min_by_key(cost) {
                Some(var) => self.is_satisfiable(&self.exists(var, conjunction.clone())?),
                None => Ok(true),
            };
        };
        let tests = Formula::and(
            parts
                .iter()
                .filter(|part| matches!(part, Formula::Atom(_)))
                .cloned(),
        );
        if !self.is_satisfiable(&tests)? {
            return Ok(false);
        }
        let choice = parts.remove(narrowest);
        self.is_any_satisfiable(choice.children(), &Formula::and(parts))
    }
}

fn vars(formula: &Formula) -> impl Iterator<Item = Var> {
    let factors = formula.atoms().flat_map(|atom| &atom.term.summands);
    factors.filter_map(|(factor, _)| {
        if let Factor::Var(var) = factor {
            Some(*var)
        } else {
            None
        }
    })
}

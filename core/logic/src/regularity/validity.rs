//! The check of a certificate: each thing that its argument needs is a formula, which the solver
//! must prove for all numbers.
//!
//! A formula that is not proved may still be true. So the check may refuse a right certificate.

use super::{Argument, Certificate, Domain, Fooling, Power, Pumping, parameter};
use crate::Set;
use crate::arithmetic::{Formula, Polynomial, Solver, Var};
use crate::symbolic::Template;
use fa_automata::{Meter, Stopped};

impl Certificate {
    /// `true` proves that the set is not regular.
    pub fn is_valid(&self, set: &Set, meter: &Meter) -> Result<bool, Stopped> {
        let solver = Solver::new(meter);
        match &self.argument {
            Argument::Fooling(fooling) => {
                let allowed = self.domain.has(&parameter());
                fooling.is_valid(&allowed, set, &solver)
            }
            Argument::Pumping(pumping) => pumping.is_valid(self.domain, set, &solver),
        }
    }
}

impl Fooling {
    /// Whether it is proved for the values that meet `allowed`.
    pub(super) fn is_valid(
        &self,
        allowed: &Formula,
        set: &Set,
        solver: &Solver,
    ) -> Result<bool, Stopped> {
        let smaller = Polynomial::from(solver.fresh());
        let larger = Polynomial::from(solver.fresh());

        // Each value must give one word, and one suffix.
        if !is_only_of_parameter(&self.family) || !is_only_of_parameter(&self.suffix) {
            return Ok(false);
        }
        let are_words = Formula::and([self.family.is_word(), self.suffix.is_word()]);
        if !solver.proves(allowed, &are_words)? {
            return Ok(false);
        }

        // For any two values, the suffix must put one word in the set and keep the other out.
        let are_a_pair = Formula::and([
            allowed.substituted(Var::PARAMETER, &smaller),
            allowed.substituted(Var::PARAMETER, &larger),
            larger.exceeds(&smaller),
        ]);
        let [inside, outside] = self.words(&smaller, &larger);

        let is_in = solver.member(set, &inside)?;
        if !solver.proves(&are_a_pair, &is_in)? {
            return Ok(false);
        }
        let is_out = solver.member(set, &outside)?.negated();
        solver.proves(&are_a_pair, &is_out)
    }
}

impl Pumping {
    /// The language that cannot be pumped. A set is regular just if its complement is.
    pub(super) fn language(&self, set: &Set) -> Set {
        if self.is_of_complement {
            set.complement()
        } else {
            set.clone()
        }
    }

    fn is_valid(&self, domain: Domain, set: &Set, solver: &Solver) -> Result<bool, Stopped> {
        let set = self.language(set);
        let allowed = domain.has(&parameter());

        // The lemma must apply to the word.
        if !is_only_of_parameter(&self.word) {
            return Ok(false);
        }
        let applies = can_be_split(&self.word, &set, solver)?;
        if !solver.proves(&allowed, &applies)? {
            return Ok(false);
        }

        // The splits are worked out again, so that the certificate cannot leave one out.
        let divisions = divisions(&self.word, &allowed, solver)?;
        for (division, case) in divisions.iter().zip(&self.cases) {
            if division.parts != case.parts {
                return Ok(false);
            }
            let escapes = case.power.escapes(&case.parts, &set, solver)?;
            if !solver.proves(&division.guard, &escapes)? {
                return Ok(false);
            }
        }
        Ok(divisions.len() == self.cases.len())
    }
}

impl Power {
    /// That this power takes the split out of the set.
    pub(super) fn escapes(
        &self,
        parts: &[Template; 3],
        set: &Set,
        solver: &Solver,
    ) -> Result<Formula, Stopped> {
        let Some(pumped) = self.applied(parts) else {
            return Ok(Formula::FALSE);
        };

        let is_count = match self {
            Power::Times(times) => times.is_natural(),
            Power::AddingFactorial => Formula::TRUE,
        };
        let is_out = solver.member(set, &pumped)?.negated();
        Ok(Formula::and([is_count, is_out]))
    }
}

/// That the word exists, is in the set, and has at least `p` symbols.
pub(super) fn can_be_split(
    word: &Template,
    set: &Set,
    solver: &Solver,
) -> Result<Formula, Stopped> {
    let is_long_enough = word.length().at_least(&parameter());
    let is_in = solver.member(set, word)?;
    Ok(Formula::and([word.is_word(), is_long_enough, is_in]))
}

/// A split `uvw` of a word, for the values that meet `guard`.
pub(super) struct Division {
    pub(super) parts: [Template; 3],
    pub(super) guard: Formula,
}

/// Every split `uvw` with `|uv| ≤ p` and `v ≠ ε`, for the `p` that meet `allowed`.
pub(super) fn divisions(
    word: &Template,
    allowed: &Formula,
    solver: &Solver,
) -> Result<Vec<Division>, Stopped> {
    let mut divisions = Vec::new();
    for first in word.cuts_before_a_letter(Var::SKIPPED) {
        for second in first.right.cuts_after_a_letter(Var::PUMPED) {
            let u = &first.left;
            let v = second.left;
            let w = second.right;

            let is_early = parameter().at_least(&(&u.length() + &v.length()));
            let guard =
                Formula::and([allowed.clone(), first.guard.clone(), second.guard, is_early]);

            // A split is left out only if it is proved never to occur.
            if solver.may_hold(&guard)? {
                let parts = [u.clone(), v, w];
                divisions.push(Division { parts, guard });
            }
        }
    }
    Ok(divisions)
}

fn is_only_of_parameter(template: &Template) -> bool {
    let is_other = |var: Var| var != Var::PARAMETER;
    template
        .exponents()
        .all(|exponent| !exponent.has_var(&is_other))
}

//! Drops the tests that those around them settle. Without that, each elimination would multiply a formula's size.

use super::polynomial::side_by_side;
use super::{Atom, Formula, Polynomial, Solver, Test};
use fa_automata::Stopped;
use fa_base::deep;

impl Solver<'_> {
    pub(crate) fn simplified(&self, formula: &Formula) -> Result<Formula, Stopped> {
        self.given(formula, &mut Vec::new())
    }

    /// The same, for values that meet `premise`.
    pub(crate) fn simplified_where(
        &self,
        premise: &Formula,
        formula: &Formula,
    ) -> Result<Formula, Stopped> {
        let tests = premise.clone().conjuncts().into_iter();
        self.given(
            formula,
            &mut tests
                .filter_map(|part| {
                    if let Formula::Atom(atom) = part {
                        Some(atom)
                    } else {
                        None
                    }
                })
                .collect(),
        )
    }

    fn given(&self, formula: &Formula, facts: &mut Vec<Atom>) -> Result<Formula, Stopped> {
        self.meter.spend(30 + 10 * facts.len())?;
        let before = facts.len();
        let simpler = deep(|| match formula {
            Formula::Constant(_) | Formula::Exists(..) | Formula::Forall(..) => Ok(formula.clone()),
            Formula::Atom(atom) => Ok(facts
                .iter()
                .find_map(|fact| settles(fact, atom))
                .map_or_else(|| formula.clone(), Formula::from)),
            Formula::And(parts) => Ok(Formula::and(self.junction(parts, true, facts)?)),
            Formula::Or(parts) => Ok(Formula::or(self.junction(parts, false, facts)?)),
        });
        facts.truncate(before);
        simpler
    }

    /// A part matters only where the tests beside it are true, in an `and`, or false, in an `or`.
    fn junction(
        &self,
        parts: &[Formula],
        is_and: bool,
        facts: &mut Vec<Atom>,
    ) -> Result<Vec<Formula>, Stopped> {
        let assumed = |atom: &Atom| if is_and { atom.clone() } else { atom.negated() };
        let (outer, mut atoms, mut others) = (facts.len(), Vec::<Atom>::new(), Vec::new());
        let is_atom = |part: &&Formula| matches!(part, Formula::Atom(_));
        for part in parts
            .iter()
            .filter(is_atom)
            .chain(parts.iter().filter(|part| !is_atom(part)))
        {
            match self.given(part, facts)? {
                Formula::Atom(atom) => {
                    let fact = assumed(&atom);
                    // The atoms kept so far are the last facts, in the same order.
                    for index in (0..atoms.len()).rev() {
                        if settles(&fact, &facts[outer + index]) == Some(true) {
                            atoms.remove(index);
                            facts.remove(outer + index);
                        }
                    }
                    atoms.push(atom);
                    facts.push(fact);
                }
                decisive if decisive == Formula::from(!is_and) => return Ok(vec![decisive]),
                other if others.contains(&other) => {}
                other => others.push(other),
            }
        }
        Ok(atoms.into_iter().map(Formula::Atom).chain(others).collect())
    }
}

/// Whether `sign · term + shift ≥ 0` follows from a fact by the signs of the coefficients alone.
fn follows(fact: &Atom, term: &Polynomial, sign: i64, shift: i64) -> bool {
    let exceeds = |fact_sign: i64| {
        sign * term.constant + shift >= fact_sign * fact.term.constant
            && side_by_side(term, &fact.term)
                .all(|(_, own, theirs)| sign * own >= fact_sign * theirs)
    };
    match fact.test {
        Test::Natural => exceeds(1),
        Test::Zero => exceeds(1) || exceeds(-1),
        Test::NotZero | Test::Multiple(_) | Test::NotMultiple(_) => false,
    }
}

/// The truth of `atom` where `fact` is true, if that is plain to see.
fn settles(fact: &Atom, atom: &Atom) -> Option<bool> {
    if fact.term.is_lost || atom.term.is_lost {
        return None;
    }
    if fact == atom {
        return Some(true);
    }
    let is_positive = || follows(fact, &atom.term, 1, -1);
    let is_negative = || follows(fact, &atom.term, -1, -1);
    match (fact.test, atom.test) {
        (_, Test::Natural) if follows(fact, &atom.term, 1, 0) => Some(true),
        (_, Test::Natural) if is_negative() => Some(false),
        (Test::NotZero, Test::Zero) | (Test::Zero, Test::NotZero) if fact.term == atom.term => {
            Some(false)
        }
        (_, Test::Zero | Test::NotZero) if is_positive() || is_negative() => {
            Some(atom.test == Test::NotZero)
        }
        (Test::NotMultiple(known), Test::Multiple(asked))
            if known == asked && fact.term == atom.term =>
        {
            Some(false)
        }
        (Test::Multiple(known), Test::Multiple(asked) | Test::NotMultiple(asked))
            if known == asked && fact.term.summands == atom.term.summands =>
        {
            Some((fact.term.constant == atom.term.constant) == (atom.test == Test::Multiple(asked)))
        }
        _ => None,
    }
}

//! Drops the tests that those around them settle. Without that, each elimination would multiply a
//! formula's size.
//!
//! The walk down a formula carries *facts*: tests that may be taken as true at that place. In
//! `x ≥ 5 and (x ≥ 2 or y = 0)`, the fact `x ≥ 5` settles `x ≥ 2`, and with it the whole `or`.

use super::operators::side_by_side;
use super::{Atom, Formula, Polynomial, Solver, Test};
use fa_automata::Stopped;
use fa_base::deep;

#[derive(Clone, Copy)]
enum Junction {
    And,
    Or,
}

impl Junction {
    /// What the other parts may assume. A part matters only where the tests beside it are true, in
    /// an `and`, or false, in an `or`.
    fn fact_from(self, atom: &Atom) -> Atom {
        match self {
            Junction::And => atom.clone(),
            Junction::Or => atom.negated(),
        }
    }

    /// The part that makes all the others needless.
    fn decisive_part(self) -> Formula {
        match self {
            Junction::And => Formula::FALSE,
            Junction::Or => Formula::TRUE,
        }
    }
}

impl Solver<'_> {
    /// A formula with the same meaning, and no more tests.
    pub(crate) fn simplified(&self, formula: &Formula) -> Result<Formula, Stopped> {
        self.given(formula, &mut Vec::new())
    }

    /// The same, for values that meet `premise`.
    pub(crate) fn simplified_where(
        &self,
        premise: &Formula,
        formula: &Formula,
    ) -> Result<Formula, Stopped> {
        let mut facts = Vec::new();
        for part in premise.clone().conjuncts() {
            if let Formula::Atom(atom) = part {
                facts.push(atom);
            }
        }
        self.given(formula, &mut facts)
    }

    /// The formula where the facts are true. It leaves them as it found them.
    fn given(&self, formula: &Formula, facts: &mut Vec<Atom>) -> Result<Formula, Stopped> {
        self.meter.spend(30 + 10 * facts.len())?;

        let outer_facts = facts.len();
        let simpler = deep(|| match formula {
            Formula::Constant(_) | Formula::Exists(..) | Formula::Forall(..) => Ok(formula.clone()),
            Formula::Atom(atom) => match facts.iter().find_map(|fact| settles(fact, atom)) {
                Some(is_true) => Ok(Formula::from(is_true)),
                None => Ok(formula.clone()),
            },
            Formula::And(parts) => self.needed(parts, Junction::And, facts).map(Formula::and),
            Formula::Or(parts) => self.needed(parts, Junction::Or, facts).map(Formula::or),
        });
        facts.truncate(outer_facts);
        simpler
    }

    /// The parts that are still needed, each simplified. Each test that is kept adds a fact.
    fn needed(
        &self,
        parts: &[Formula],
        junction: Junction,
        facts: &mut Vec<Atom>,
    ) -> Result<Vec<Formula>, Stopped> {
        // The single tests go first, so that the larger parts have them all as facts.
        let tests = parts.iter().filter(|part| part.as_atom().is_some());
        let larger = parts.iter().filter(|part| part.as_atom().is_none());

        let outer_facts = facts.len();
        let decisive = junction.decisive_part();
        let mut atoms = Vec::new();
        let mut others = Vec::new();
        for part in tests.chain(larger) {
            let simpler = self.given(part, facts)?;
            if simpler == decisive {
                return Ok(vec![simpler]);
            }

            let Formula::Atom(atom) = simpler else {
                if !others.contains(&simpler) {
                    others.push(simpler);
                }
                continue;
            };

            // A new test may make earlier ones needless. The atoms kept so far are the last facts,
            // in the same order.
            let fact = junction.fact_from(&atom);
            debug_assert_eq!(facts.len(), outer_facts + atoms.len());
            for index in (0..atoms.len()).rev() {
                if settles(&fact, &facts[outer_facts + index]) == Some(true) {
                    atoms.remove(index);
                    facts.remove(outer_facts + index);
                }
            }
            atoms.push(atom);
            facts.push(fact);
        }

        Ok(atoms.into_iter().map(Formula::Atom).chain(others).collect())
    }
}

/// The truth of `atom` where `fact` is true, if that is plain to see.
fn settles(fact: &Atom, atom: &Atom) -> Option<bool> {
    // Two lost terms look alike, but need not be the same number.
    if fact.term.is_lost || atom.term.is_lost {
        return None;
    }
    if fact == atom {
        return Some(true);
    }

    match atom.test {
        Test::Natural => settles_natural(fact, &atom.term),
        Test::Zero => settles_zero(fact, &atom.term),
        Test::NotZero => {
            let is_opposite = fact.test == Test::Zero && fact.term == atom.term;
            if is_opposite {
                return Some(false);
            }
            is_never_zero(fact, &atom.term).then_some(true)
        }
        Test::Multiple(modulus) => {
            let is_opposite = fact.test == Test::NotMultiple(modulus) && fact.term == atom.term;
            if is_opposite {
                return Some(false);
            }
            settles_multiple(fact, &atom.term, modulus)
        }
        Test::NotMultiple(modulus) => {
            settles_multiple(fact, &atom.term, modulus).map(|is_multiple| !is_multiple)
        }
    }
}

/// Whether `term ≥ 0`, if the fact shows it either way.
fn settles_natural(fact: &Atom, term: &Polynomial) -> Option<bool> {
    if follows(fact, term, 1, 0) {
        return Some(true);
    }
    is_negative(fact, term).then_some(false)
}

/// Whether `term = 0`, for a fact other than that very test. So it can only be refuted.
fn settles_zero(fact: &Atom, term: &Polynomial) -> Option<bool> {
    let is_opposite = fact.test == Test::NotZero && fact.term == *term;
    (is_opposite || is_never_zero(fact, term)).then_some(false)
}

/// Whether the term is a multiple, if the fact says so of a term that differs only in its constant.
fn settles_multiple(fact: &Atom, term: &Polynomial, modulus: i64) -> Option<bool> {
    let is_alike = fact.test == Test::Multiple(modulus) && fact.term.summands == term.summands;

    // Both constants are remainders, so they are congruent only if they are equal.
    is_alike.then_some(fact.term.constant == term.constant)
}

fn is_never_zero(fact: &Atom, term: &Polynomial) -> bool {
    is_positive(fact, term) || is_negative(fact, term)
}

fn is_positive(fact: &Atom, term: &Polynomial) -> bool {
    follows(fact, term, 1, -1)
}

fn is_negative(fact: &Atom, term: &Polynomial) -> bool {
    follows(fact, term, -1, -1)
}

/// Whether `sign · term + shift ≥ 0` follows from a fact by comparing coefficients alone.
fn follows(fact: &Atom, term: &Polynomial, sign: i64, shift: i64) -> bool {
    // Every factor is natural, so a sum is at least another if each of its numbers is.
    let is_at_least_fact = |fact_sign: i64| {
        sign * term.constant + shift >= fact_sign * fact.term.constant
            && side_by_side(term, &fact.term).all(|pair| sign * pair.left >= fact_sign * pair.right)
    };

    match fact.test {
        Test::Natural => is_at_least_fact(1),
        Test::Zero => is_at_least_fact(1) || is_at_least_fact(-1),
        Test::NotZero | Test::Multiple(_) | Test::NotMultiple(_) => false,
    }
}

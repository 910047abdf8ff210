//! Formulas with their negations pushed into the tests. `Unknown` stands for what could not be
//! said.
//!
//! There is no `not`. So making any part true more often can only make the whole true more often,
//! which `relax` and Cooper's method both rely on.

use super::{Atom, Polynomial, Var, period_of_multiples};
use crate::Truth;
use fa_base::deep;

/// What a pass over a formula costs, for each of its parts.
const STEPS_FOR_A_PART: usize = 60;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Formula {
    Constant(Truth),
    Atom(Atom),
    And(Vec<Formula>),
    Or(Vec<Formula>),
    /// A quantifier is kept only where its variable is inside a function.
    Exists(Var, Box<Formula>),
    Forall(Var, Box<Formula>),
}

impl From<bool> for Formula {
    fn from(is_true: bool) -> Formula {
        Formula::Constant(is_true.into())
    }
}

impl Formula {
    pub(crate) const TRUE: Formula = Formula::Constant(Truth::True);
    pub(crate) const FALSE: Formula = Formula::Constant(Truth::False);
    pub(crate) const UNKNOWN: Formula = Formula::Constant(Truth::Unknown);

    /// Flattens inner `and`s, and takes no more parts after a false one.
    pub(crate) fn and(all: impl IntoIterator<Item = Formula>) -> Formula {
        let mut parts = Vec::new();
        for part in all {
            match part {
                Formula::Constant(Truth::True) => {}
                Formula::Constant(Truth::False) => return Formula::FALSE,
                Formula::And(inner) => parts.extend(inner),
                other => parts.push(other),
            }
        }

        match parts.len() {
            0 => Formula::TRUE,
            1 => parts.remove(0),
            _ => Formula::And(parts),
        }
    }

    /// Flattens inner `or`s, and takes no more parts after a true one.
    pub(crate) fn or(all: impl IntoIterator<Item = Formula>) -> Formula {
        let mut parts = Vec::new();
        for part in all {
            match part {
                Formula::Constant(Truth::False) => {}
                Formula::Constant(Truth::True) => return Formula::TRUE,
                Formula::Or(inner) => parts.extend(inner),
                other => parts.push(other),
            }
        }

        match parts.len() {
            0 => Formula::FALSE,
            1 => parts.remove(0),
            _ => Formula::Or(parts),
        }
    }

    pub(crate) fn implies(self, conclusion: Formula) -> Formula {
        Formula::or([self.negated(), conclusion])
    }

    /// That just one of the two holds.
    pub(crate) fn differs_from(self, other: Formula) -> Formula {
        let only_this = Formula::and([self.clone(), other.negated()]);
        let only_other = Formula::and([self.negated(), other]);
        Formula::or([only_this, only_other])
    }

    pub(crate) fn negated(&self) -> Formula {
        match self {
            Formula::Constant(truth) => Formula::Constant(!*truth),
            Formula::Atom(atom) => {
                let negation = atom.negated();
                if negation.term.is_lost {
                    return Formula::UNKNOWN;
                }
                Formula::Atom(negation)
            }
            Formula::And(parts) => deep(|| Formula::or(parts.iter().map(Formula::negated))),
            Formula::Or(parts) => deep(|| Formula::and(parts.iter().map(Formula::negated))),
            Formula::Exists(var, body) => Formula::Forall(*var, Box::new(body.negated())),
            Formula::Forall(var, body) => Formula::Exists(*var, Box::new(body.negated())),
        }
    }

    pub(crate) fn negated_if(self, is_negated: bool) -> Formula {
        if is_negated { self.negated() } else { self }
    }

    pub(super) fn as_atom(&self) -> Option<&Atom> {
        match self {
            Formula::Atom(atom) => Some(atom),
            _ => None,
        }
    }

    /// The parts of which it is the `and`.
    pub(super) fn conjuncts(self) -> Vec<Formula> {
        match self {
            Formula::And(parts) => parts,
            Formula::Constant(Truth::True) => Vec::new(),
            other => vec![other],
        }
    }

    pub(super) fn children(&self) -> &[Formula] {
        match self {
            Formula::Constant(_) | Formula::Atom(_) => &[],
            Formula::And(parts) | Formula::Or(parts) => parts,
            Formula::Exists(_, body) | Formula::Forall(_, body) => std::slice::from_ref(body),
        }
    }

    /// Itself and all that is in it, in the order in which they would be written.
    pub(super) fn descendants(&self) -> impl Iterator<Item = &Formula> {
        let mut stack = vec![self];
        std::iter::from_fn(move || {
            let next = stack.pop()?;
            stack.extend(next.children().iter().rev());
            Some(next)
        })
    }

    pub(crate) fn atoms(&self) -> impl Iterator<Item = &Atom> {
        self.descendants().filter_map(Formula::as_atom)
    }

    /// Whether it is all Presburger arithmetic, with no quantifier left and nothing unknown.
    pub(crate) fn is_linear(&self) -> bool {
        self.descendants().all(|part| match part {
            Formula::Constant(truth) => *truth != Truth::Unknown,
            Formula::Atom(atom) => atom.term.is_linear(),
            Formula::And(_) | Formula::Or(_) => true,
            Formula::Exists(..) | Formula::Forall(..) => false,
        })
    }

    /// The least common multiple of its moduli: a constant, which is lost if it is too large.
    pub(crate) fn period(&self) -> Polynomial {
        let mut period = Polynomial::from(1);
        for modulus in self.atoms().filter_map(|atom| atom.test.modulus()) {
            let Some(so_far) = period.value() else { break };

            // How many of the periods so far it takes to reach a multiple of this modulus.
            period = &period * period_of_multiples(&modulus, &so_far);
        }
        period
    }

    /// Whether the variable is free in it.
    pub(super) fn mentions(&self, var: Var) -> bool {
        match self {
            Formula::Constant(_) => false,
            Formula::Atom(atom) => atom.term.mentions(var),
            Formula::And(parts) | Formula::Or(parts) => {
                deep(|| parts.iter().any(|part| part.mentions(var)))
            }
            Formula::Exists(bound, body) | Formula::Forall(bound, body) => {
                *bound != var && deep(|| body.mentions(var))
            }
        }
    }

    /// Roughly what a pass over it costs.
    pub(crate) fn steps(&self) -> usize {
        STEPS_FOR_A_PART * self.descendants().count()
    }

    /// Puts a formula for each atom. A quantifier that is left with nothing to bind is dropped.
    pub(super) fn map_atoms(&self, change: &dyn Fn(&Atom) -> Formula) -> Formula {
        let changed = |part: &Formula| part.map_atoms(change);
        match self {
            Formula::Constant(_) => self.clone(),
            Formula::Atom(atom) => change(atom),
            Formula::And(parts) => deep(|| Formula::and(parts.iter().map(changed))),
            Formula::Or(parts) => deep(|| Formula::or(parts.iter().map(changed))),
            Formula::Exists(var, body) => changed(body).bound_by(Formula::Exists, *var),
            Formula::Forall(var, body) => changed(body).bound_by(Formula::Forall, *var),
        }
    }

    fn bound_by(self, quantifier: fn(Var, Box<Formula>) -> Formula, var: Var) -> Formula {
        if self.mentions(var) {
            quantifier(var, Box::new(self))
        } else {
            self
        }
    }

    /// No quantifier in it may bind the variable, or one of the value's.
    pub(crate) fn substituted(&self, var: Var, value: &Polynomial) -> Formula {
        self.map_atoms(&|atom| {
            if atom.term.mentions(var) {
                Formula::test(atom.test, atom.term.substituted(var, value))
            } else {
                Formula::Atom(atom.clone())
            }
        })
    }

    /// What is under a quantifier is unknown, and so is a test whose term cannot be worked out.
    pub(crate) fn evaluate(&self, values: &[(Var, i64)]) -> Truth {
        match self {
            Formula::Constant(truth) => *truth,
            Formula::Atom(atom) => match atom.term.evaluate(values) {
                Some(value) => atom.test.passes(value).into(),
                None => Truth::Unknown,
            },
            Formula::And(parts) => evaluate_until(Truth::False, parts, values),
            Formula::Or(parts) => evaluate_until(Truth::True, parts, values),
            Formula::Exists(..) | Formula::Forall(..) => Truth::Unknown,
        }
    }
}

/// The truth of an `and` or an `or`, which one part with the `decisive` truth settles.
fn evaluate_until(decisive: Truth, parts: &[Formula], values: &[(Var, i64)]) -> Truth {
    let mut result = !decisive;
    for part in parts {
        let truth = deep(|| part.evaluate(values));
        if truth == decisive {
            return decisive;
        }
        if truth == Truth::Unknown {
            result = Truth::Unknown;
        }
    }
    result
}

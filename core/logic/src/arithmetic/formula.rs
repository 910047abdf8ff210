//! Formulas with their negations pushed into the tests. `Unknown` stands for what could not be said.

use super::{Polynomial, Var};
use crate::Truth;
use fa_base::deep;
use num_integer::Integer;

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

/// Its coefficients have no common divisor that could be taken out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Atom {
    pub(crate) test: Test,
    pub(crate) term: Polynomial,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Test {
    Natural,
    Zero,
    NotZero,
    /// Of a positive number.
    Multiple(i64),
    NotMultiple(i64),
}

impl Test {
    fn passes(self, value: i64) -> bool {
        match self {
            Test::Natural => value >= 0,
            Test::Zero => value == 0,
            Test::NotZero => value != 0,
            Test::Multiple(modulus) => value % modulus == 0,
            Test::NotMultiple(modulus) => value % modulus != 0,
        }
    }
}

impl Polynomial {
    pub(crate) fn is_natural(&self) -> Formula {
        Formula::test(Test::Natural, self.clone())
    }

    pub(crate) fn is_zero(&self) -> Formula {
        Formula::test(Test::Zero, self.clone())
    }

    pub(crate) fn at_least(&self, other: &Polynomial) -> Formula {
        Formula::test(Test::Natural, self - other)
    }

    pub(crate) fn exceeds(&self, other: &Polynomial) -> Formula {
        self.at_least(&(other + 1))
    }

    pub(crate) fn equals(&self, other: &Polynomial) -> Formula {
        Formula::test(Test::Zero, self - other)
    }

    /// `modulus` is positive.
    pub(crate) fn is_multiple_of(&self, modulus: i64) -> Formula {
        Formula::test(Test::Multiple(modulus), self.clone())
    }

    /// `None` unless `divisor`, which is positive, divides each coefficient and the constant.
    pub(crate) fn exact_quotient(self, divisor: i64) -> Option<Polynomial> {
        let is_exact = !self.is_lost && self.common_divisor().gcd(&self.constant) % divisor == 0;
        if is_exact {
            Some(self.divided(divisor))
        } else {
            None
        }
    }

    fn common_divisor(&self) -> i64 {
        self.summands
            .iter()
            .fold(0, |divisor, (_, coefficient)| divisor.gcd(coefficient))
    }

    /// The constant is rounded down.
    fn divided(mut self, divisor: i64) -> Polynomial {
        for (_, coefficient) in &mut self.summands {
            *coefficient /= divisor;
        }
        self.constant = Integer::div_floor(&self.constant, &divisor);
        self
    }

    fn has_signs(&self, sign: i64) -> bool {
        self.summands
            .iter()
            .all(|(_, coefficient)| coefficient.signum() == sign)
    }
}

impl Atom {
    pub(super) fn negated(&self) -> Atom {
        let test = match self.test {
            Test::Natural => {
                return Atom {
                    test: Test::Natural,
                    term: &-&self.term - 1,
                };
            }
            Test::Zero => Test::NotZero,
            Test::NotZero => Test::Zero,
            Test::Multiple(modulus) => Test::NotMultiple(modulus),
            Test::NotMultiple(modulus) => Test::Multiple(modulus),
        };
        Atom {
            test,
            term: self.term.clone(),
        }
    }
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

    pub(super) fn test(test: Test, term: Polynomial) -> Formula {
        if term.is_lost {
            return Formula::UNKNOWN;
        }
        if let Some(value) = term.value() {
            return test.passes(value).into();
        }
        match test {
            Test::Natural => natural(term),
            Test::Zero => zero(term),
            Test::NotZero => zero(term).negated(),
            Test::Multiple(modulus) => multiple(term, modulus),
            Test::NotMultiple(modulus) => multiple(term, modulus).negated(),
        }
    }

    pub(crate) fn and(all: impl IntoIterator<Item = Formula>) -> Formula {
        let mut parts = Vec::new();
        for part in all {
            match part {
                Formula::Constant(Truth::True) => {}
                Formula::Constant(Truth::False) => return part,
                Formula::And(inner) => parts.extend(inner),
                other => parts.push(other),
            }
        }
        if parts.len() > 1 {
            Formula::And(parts)
        } else {
            parts.pop().unwrap_or(Formula::TRUE)
        }
    }

    pub(crate) fn or(all: impl IntoIterator<Item = Formula>) -> Formula {
        let mut parts = Vec::new();
        for part in all {
            match part {
                Formula::Constant(Truth::False) => {}
                Formula::Constant(Truth::True) => return part,
                Formula::Or(inner) => parts.extend(inner),
                other => parts.push(other),
            }
        }
        if parts.len() > 1 {
            Formula::Or(parts)
        } else {
            parts.pop().unwrap_or(Formula::FALSE)
        }
    }

    pub(crate) fn implies(self, conclusion: Formula) -> Formula {
        Formula::or([self.negated(), conclusion])
    }

    pub(crate) fn differs_from(self, other: Formula) -> Formula {
        let only_this = Formula::and([self.clone(), other.negated()]);
        Formula::or([only_this, Formula::and([self.negated(), other])])
    }

    pub(crate) fn negated(&self) -> Formula {
        match self {
            Formula::Constant(truth) => Formula::Constant(!*truth),
            Formula::Atom(atom) => match atom.negated() {
                negation if negation.term.is_lost => Formula::UNKNOWN,
                negation => Formula::Atom(negation),
            },
            Formula::And(parts) => deep(|| Formula::or(parts.iter().map(Formula::negated))),
            Formula::Or(parts) => deep(|| Formula::and(parts.iter().map(Formula::negated))),
            Formula::Exists(var, body) => Formula::Forall(*var, Box::new(body.negated())),
            Formula::Forall(var, body) => Formula::Exists(*var, Box::new(body.negated())),
        }
    }

    pub(crate) fn negated_if(self, is_negated: bool) -> Formula {
        if is_negated { self.negated() } else { self }
    }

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

    pub(super) fn descendants(&self) -> impl Iterator<Item = &Formula> {
        let mut stack = vec![self];
        std::iter::from_fn(move || {
            let next = stack.pop()?;
            stack.extend(next.children().iter().rev());
            Some(next)
        })
    }

    pub(crate) fn atoms(&self) -> impl Iterator<Item = &Atom> {
        self.descendants().filter_map(|part| {
            if let Formula::Atom(atom) = part {
                Some(atom)
            } else {
                None
            }
        })
    }

    /// Whether it is all Presburger arithmetic, with no quantifier left.
    pub(crate) fn is_linear(&self) -> bool {
        self.descendants().all(|part| match part {
            Formula::Constant(truth) => *truth != Truth::Unknown,
            Formula::Atom(atom) => atom.term.is_linear(),
            Formula::And(_) | Formula::Or(_) => true,
            Formula::Exists(..) | Formula::Forall(..) => false,
        })
    }

    /// The least common multiple of its moduli.
    pub(crate) fn period(&self) -> Polynomial {
        self.atoms().fold(1.into(), |period: Polynomial, atom| {
            match (atom.test, period.value()) {
                (Test::Multiple(modulus) | Test::NotMultiple(modulus), Some(known)) => {
                    &period * (modulus / modulus.gcd(&known))
                }
                _ => period,
            }
        })
    }

    pub(super) fn mentions(&self, var: Var) -> bool {
        match self {
            Formula::Atom(atom) => atom.term.mentions(var),
            Formula::Exists(bound, _) | Formula::Forall(bound, _) if *bound == var => false,
            _ => deep(|| self.children().iter().any(|part| part.mentions(var))),
        }
    }

    /// Roughly what a pass over it costs.
    pub(crate) fn steps(&self) -> usize {
        60 * self.descendants().count()
    }

    pub(super) fn map_atoms(&self, change: &dyn Fn(&Atom) -> Formula) -> Formula {
        let inside = |var: Var, body: &Formula, bind: fn(Var, Box<Formula>) -> Formula| match body
            .map_atoms(change)
        {
            body if body.mentions(var) => bind(var, Box::new(body)),
            body => body,
        };
        match self {
            Formula::Constant(_) => self.clone(),
            Formula::Atom(atom) => change(atom),
            Formula::And(parts) => {
                deep(|| Formula::and(parts.iter().map(|part| part.map_atoms(change))))
            }
            Formula::Or(parts) => {
                deep(|| Formula::or(parts.iter().map(|part| part.map_atoms(change))))
            }
            Formula::Exists(var, body) => inside(*var, body, Formula::Exists),
            Formula::Forall(var, body) => inside(*var, body, Formula::Forall),
        }
    }

    /// No quantifier in it binds the variable, or one of the value's.
    pub(crate) fn substituted(&self, var: Var, value: &Polynomial) -> Formula {
        self.map_atoms(&|atom| {
            if atom.term.mentions(var) {
                Formula::test(atom.test, atom.term.substituted(var, value))
            } else {
                Formula::Atom(atom.clone())
            }
        })
    }

    /// What is under a quantifier is unknown.
    pub(crate) fn evaluate(&self, values: &[(Var, i64)]) -> Truth {
        let until = |parts: &[Formula], last: Truth| {
            let mut result = !last;
            for part in parts {
                match deep(|| part.evaluate(values)) {
                    truth if truth == last => return last,
                    Truth::Unknown => result = Truth::Unknown,
                    _ => {}
                }
            }
            result
        };
        match self {
            Formula::Constant(truth) => *truth,
            Formula::Atom(atom) => atom
                .term
                .evaluate(values)
                .map_or(Truth::Unknown, |value| atom.test.passes(value).into()),
            Formula::And(parts) => until(parts, Truth::False),
            Formula::Or(parts) => until(parts, Truth::True),
            Formula::Exists(..) | Formula::Forall(..) => Truth::Unknown,
        }
    }
}

fn natural(term: Polynomial) -> Formula {
    if term.has_signs(1) && term.constant >= 0 {
        return Formula::TRUE;
    }
    if term.has_signs(-1) && term.constant < 0 {
        return Formula::FALSE;
    }
    let divisor = term.common_divisor();
    Formula::Atom(Atom {
        test: Test::Natural,
        term: term.divided(divisor),
    })
}

fn zero(term: Polynomial) -> Formula {
    let divisor = term.common_divisor() * term.summands[0].1.signum();
    if term.constant % divisor != 0 {
        return Formula::FALSE;
    }
    let term = term.divided(divisor);
    if term.has_signs(1) && term.constant > 0 {
        Formula::FALSE
    } else {
        Formula::Atom(Atom {
            test: Test::Zero,
            term,
        })
    }
}

fn multiple(mut term: Polynomial, modulus: i64) -> Formula {
    for (_, coefficient) in &mut term.summands {
        *coefficient = coefficient.rem_euclid(modulus);
    }
    term.summands.retain(|(_, coefficient)| *coefficient != 0);
    term.constant = term.constant.rem_euclid(modulus);
    let divisor = term.common_divisor().gcd(&modulus);
    if term.constant % divisor != 0 {
        return Formula::FALSE;
    }
    if divisor == modulus {
        return Formula::TRUE;
    }
    Formula::Atom(Atom {
        test: Test::Multiple(modulus / divisor),
        term: term.divided(divisor),
    })
}

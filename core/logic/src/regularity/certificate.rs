//! A proof as data, and its checker. Each template depends on one number, [`Var::PARAMETER`].

use crate::Set;
use crate::arithmetic::{Formula, Function, Polynomial, Solver, Var};
use crate::symbolic::{Piece, Template};
use fa_automata::{Meter, Stopped};

#[derive(Clone, Debug)]
pub struct Certificate {
    pub domain: Domain,
    pub argument: Argument,
}

/// The values of the number. There are infinitely many.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Domain {
    pub least: i64,
    pub has_only_primes: bool,
}

#[derive(Clone, Debug)]
pub enum Argument {
    Fooling(Fooling),
    Pumping(Pumping),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Fooling,
    Pumping,
}

/// For any two values, the suffix for one of them tells their words of the family apart.
#[derive(Clone, Debug)]
pub struct Fooling {
    pub family: Template,
    pub suffix: Template,
    pub suffix_of: Which,
    /// Whose word, with the suffix, is in the language.
    pub member: Which,
}

/// One of two values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Which {
    Smaller,
    Larger,
}

/// The number is no pumping length.
#[derive(Clone, Debug)]
pub struct Pumping {
    /// It is the complement that cannot be pumped.
    pub is_of_complement: bool,
    pub word: Template,
    /// One for each way in which the word can be split.
    pub cases: Vec<Case>,
}

#[derive(Clone, Debug)]
pub struct Case {
    /// `u`, `v` and `w`, in terms of [`Var::SKIPPED`] and [`Var::PUMPED`].
    pub parts: [Template; 3],
    pub power: Power,
}

/// How many copies of `v` make a word that is not in the language.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Power {
    Times(Polynomial),
    /// `1 + p!/j`, where `v` is `j` copies of a word. That is whole, since `j` is from 1 to `p`.
    AddingFactorial,
}

/// A split of a word, for the values that meet `guard`.
pub(super) struct Division {
    pub(super) parts: [Template; 3],
    pub(super) guard: Formula,
}

/// A `v` of several pieces is written out at most this often.
const MOST_COPIES: i64 = 8;

impl Domain {
    pub(super) fn has(self, number: &Polynomial) -> Formula {
        let is_prime = Polynomial::from(Function::IsPrime(number.clone())).exceeds(&0.into());
        Formula::and([
            number.at_least(&self.least.into()),
            if self.has_only_primes {
                is_prime
            } else {
                Formula::TRUE
            },
        ])
    }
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
            let is_early = Polynomial::from(Var::PARAMETER)
                .at_least(&(&first.left.length() + &second.left.length()));
            let guard =
                Formula::and([allowed.clone(), first.guard.clone(), second.guard, is_early]);
            if solver.may_hold(&guard)? {
                divisions.push(Division {
                    parts: [first.left.clone(), second.left, second.right],
                    guard,
                });
            }
        }
    }
    Ok(divisions)
}

impl Power {
    /// The pumped word. `None` if no template spells it.
    pub fn applied(&self, [u, v, w]: &[Template; 3]) -> Option<Template> {
        let middle = match (self, v.pieces()) {
            (Power::Times(times), [Piece::Power(base, copies)]) => {
                Template::power(base, &(copies * times))
            }
            (Power::Times(times), _) if v.exponents().next().is_none() => {
                Template::power(&v.spelt(&[], usize::MAX)?, times)
            }
            (Power::Times(times), _) => Template::joined(vec![
                v;
                usize::try_from(
                    times.value().filter(|&times| times <= MOST_COPIES)?
                )
                .ok()?
            ]),
            (Power::AddingFactorial, [Piece::Power(base, copies)]) => Template::power(
                base,
                &(copies + &Polynomial::from(Function::Factorial(Var::PARAMETER.into()))),
            ),
            (Power::AddingFactorial, _) => return None,
        };
        Some(Template::joined([u, &middle, w]))
    }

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
        let is_count = if let Power::Times(times) = self {
            times.is_natural()
        } else {
            Formula::TRUE
        };
        Ok(Formula::and([
            is_count,
            solver.member(set, &pumped)?.negated(),
        ]))
    }
}

/// That the word exists, is in the set, and has at least `p` symbols.
pub(super) fn can_be_split(
    word: &Template,
    set: &Set,
    solver: &Solver,
) -> Result<Formula, Stopped> {
    Ok(Formula::and([
        word.is_word(),
        word.length().at_least(&Var::PARAMETER.into()),
        solver.member(set, word)?,
    ]))
}

impl Certificate {
    pub fn kind(&self) -> Kind {
        match self.argument {
            Argument::Fooling(_) => Kind::Fooling,
            Argument::Pumping(_) => Kind::Pumping,
        }
    }

    /// `true` proves that the set is not regular.
    pub fn is_valid(&self, set: &Set, meter: &Meter) -> Result<bool, Stopped> {
        let solver = Solver::new(meter);
        match &self.argument {
            Argument::Fooling(fooling) => {
                fooling.is_valid(&self.domain.has(&Var::PARAMETER.into()), set, &solver)
            }
            Argument::Pumping(pumping) if pumping.is_of_complement => {
                pumping.is_valid(self.domain, &set.complement(), &solver)
            }
            Argument::Pumping(pumping) => pumping.is_valid(self.domain, set, &solver),
        }
    }
}

impl Fooling {
    /// For two values: the word that is in the language, and the one that is not.
    pub fn words(&self, smaller: &Polynomial, larger: &Polynomial) -> [Template; 2] {
        let suffix = self.suffix_for(smaller, larger);
        let word = |value: &Polynomial| {
            self.family
                .substituted(Var::PARAMETER, value)
                .then(suffix.pieces())
        };
        if self.member == Which::Smaller {
            [word(smaller), word(larger)]
        } else {
            [word(larger), word(smaller)]
        }
    }

    pub fn suffix_for(&self, smaller: &Polynomial, larger: &Polynomial) -> Template {
        self.suffix.substituted(
            Var::PARAMETER,
            if self.suffix_of == Which::Smaller {
                smaller
            } else {
                larger
            },
        )
    }

    /// For the values that meet `allowed`.
    pub(super) fn is_valid(
        &self,
        allowed: &Formula,
        set: &Set,
        solver: &Solver,
    ) -> Result<bool, Stopped> {
        let (smaller, larger) = (
            Polynomial::from(solver.fresh()),
            Polynomial::from(solver.fresh()),
        );
        let are_words = Formula::and([self.family.is_word(), self.suffix.is_word()]);
        let is_allowed = |value: &Polynomial| allowed.substituted(Var::PARAMETER, value);
        let pair = Formula::and([
            is_allowed(&smaller),
            is_allowed(&larger),
            larger.exceeds(&smaller),
        ]);
        let [inside, outside] = self.words(&smaller, &larger);
        Ok(is_only_of_parameter(&self.family)
            && is_only_of_parameter(&self.suffix)
            && solver.proves(allowed, &are_words)?
            && solver.proves(&pair, &solver.member(set, &inside)?)?
            && solver.proves(&pair, &solver.member(set, &outside)?.negated())?)
    }
}

impl Pumping {
    fn is_valid(&self, domain: Domain, set: &Set, solver: &Solver) -> Result<bool, Stopped> {
        let allowed = domain.has(&Var::PARAMETER.into());
        if !is_only_of_parameter(&self.word)
            || !solver.proves(&allowed, &can_be_split(&self.word, set, solver)?)?
        {
            return Ok(false);
        }
        let divisions = divisions(&self.word, &allowed, solver)?;
        for (division, case) in divisions.iter().zip(&self.cases) {
            if division.parts != case.parts
                || !solver.proves(
                    &division.guard,
                    &case.power.escapes(&case.parts, set, solver)?,
                )?
            {
                return Ok(false);
            }
        }
        Ok(divisions.len() == self.cases.len())
    }
}

fn is_only_of_parameter(template: &Template) -> bool {
    template
        .exponents()
        .all(|exponent| !exponent.has_var(&|var| var != Var::PARAMETER))
}

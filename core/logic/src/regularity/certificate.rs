//! A proof as data. Each template in it depends on one number `p`, which is [`Var::PARAMETER`].
//!
//! `{ 0^n 1^n }` has a proof of each kind. The words `0^p` are a fooling set, since the suffix
//! `1^p` tells each from the later ones. And `0^p 1^p` cannot be pumped, since `v` is all zeros.

use super::parameter;
use crate::arithmetic::{Formula, Function, Polynomial, Var};
use crate::symbolic::{Piece, Template};

/// A `v` of several pieces is written out at most this often.
const MOST_COPIES: i64 = 8;

/// An argument that a language is not regular. It counts once [`Certificate::is_valid`] says so.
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

/// A split `uvw` of the word, and the power of `v` that takes it out of the language.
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

impl Certificate {
    pub fn kind(&self) -> Kind {
        match self.argument {
            Argument::Fooling(_) => Kind::Fooling,
            Argument::Pumping(_) => Kind::Pumping,
        }
    }
}

impl Domain {
    /// That the number is one of the values.
    pub(super) fn has(self, number: &Polynomial) -> Formula {
        let is_large_enough = number.at_least(&self.least.into());
        if !self.has_only_primes {
            return is_large_enough;
        }

        let is_prime = Polynomial::from(Function::IsPrime(number.clone())).exceeds(&0.into());
        Formula::and([is_large_enough, is_prime])
    }
}

impl Which {
    pub(super) fn other(self) -> Which {
        match self {
            Which::Smaller => Which::Larger,
            Which::Larger => Which::Smaller,
        }
    }

    pub(super) fn of<T>(self, smaller: T, larger: T) -> T {
        match self {
            Which::Smaller => smaller,
            Which::Larger => larger,
        }
    }
}

impl Fooling {
    /// For two values: the word that is in the language, and the one that is not.
    pub fn words(&self, smaller: &Polynomial, larger: &Polynomial) -> [Template; 2] {
        let suffix = self.suffix_for(smaller, larger);
        let word_of = |which: Which| {
            let value = which.of(smaller, larger);
            let start = self.family.substituted(Var::PARAMETER, value);
            start.then(suffix.pieces())
        };
        [word_of(self.member), word_of(self.member.other())]
    }

    pub fn suffix_for(&self, smaller: &Polynomial, larger: &Polynomial) -> Template {
        let value = self.suffix_of.of(smaller, larger);
        self.suffix.substituted(Var::PARAMETER, value)
    }
}

impl Power {
    /// The pumped word. `None` if no template spells it.
    pub fn applied(&self, [u, v, w]: &[Template; 3]) -> Option<Template> {
        let middle = match self {
            Power::Times(times) => repeated(v, times)?,
            Power::AddingFactorial => {
                let [Piece::Power(base, copies)] = v.pieces() else {
                    return None;
                };

                // `j` copies, taken `1 + p!/j` times, are `j + p!` copies.
                let factorial = Polynomial::from(Function::Factorial(parameter()));
                Template::power(base, &(copies + &factorial))
            }
        };
        Some(Template::joined([u, &middle, w]))
    }
}

/// A power of a template. `None` if no template spells it, as for `(0^i 1)^n`.
pub(super) fn repeated(word: &Template, times: &Polynomial) -> Option<Template> {
    if let [Piece::Power(base, copies)] = word.pieces() {
        return Some(Template::power(base, &(copies * times)));
    }

    let has_only_letters = word.exponents().next().is_none();
    if has_only_letters {
        let base = word.spelt(&[], usize::MAX)?;
        return Some(Template::power(&base, times));
    }

    let times @ 0..=MOST_COPIES = times.value()? else {
        return None;
    };
    Some(Template::joined(std::iter::repeat_n(word, times as usize)))
}

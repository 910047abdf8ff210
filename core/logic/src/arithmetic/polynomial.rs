//! Polynomials in natural numbers and in a few functions of them.

use crate::Truth;
use crate::estimate::is_prime;
use num_integer::Integer;
use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};
use std::sync::Arc;

/// A natural number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Var(pub(super) u32);

impl Var {
    /// The number that a proof's words depend on.
    pub const PARAMETER: Var = Var(0);
    /// In a split `uvw`, how many copies of a block are in `u`.
    pub const SKIPPED: Var = Var(1);
    /// The same for `v`.
    pub const PUMPED: Var = Var(2);
    pub(super) const NAMED: u32 = 3;
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Factor {
    Var(Var),
    Apply(Arc<Function>),
}

/// Each has a natural number for its value, whatever its arguments are.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Function {
    /// Of two factors or more, in order, none of them a product.
    Product(Vec<Factor>),
    /// Of a base from 2. A negative exponent counts as 0, here and in the next two.
    Power(i64, Polynomial),
    /// The numeral of that many ones, in a base from 2.
    Repunit(i64, Polynomial),
    Factorial(Polynomial),
    /// 1 for a prime, and 0 for any other number.
    IsPrime(Polynomial),
    Gcd(Polynomial, Polynomial),
    /// By 0 it is 0.
    Mod(Polynomial, Polynomial),
}

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Polynomial {
    /// In order, and with no coefficient of 0.
    pub(crate) summands: Vec<(Factor, i64)>,
    pub(crate) constant: i64,
    /// Nothing is known of it: it overflowed, or stands for what cannot be said here.
    pub(crate) is_lost: bool,
}

/// Two numbers within this can be added or negated safely.
const LARGEST: i64 = 1 << 60;
const MOST_SUMMANDS: usize = 200;
const HIGHEST_DEGREE: usize = 12;

fn fitting(number: Option<i64>) -> Option<i64> {
    number.filter(|number| (-LARGEST..=LARGEST).contains(number))
}

impl From<i64> for Polynomial {
    fn from(constant: i64) -> Polynomial {
        Polynomial::checked(Some(constant))
    }
}

impl From<Factor> for Polynomial {
    fn from(factor: Factor) -> Polynomial {
        Polynomial {
            summands: vec![(factor, 1)],
            ..Polynomial::default()
        }
    }
}

impl From<Var> for Polynomial {
    fn from(var: Var) -> Polynomial {
        Factor::Var(var).into()
    }
}

impl Factor {
    /// What it is the product of.
    pub fn parts(&self) -> &[Factor] {
        match self {
            Factor::Apply(function) if let Function::Product(parts) = &**function => parts,
            _ => std::slice::from_ref(self),
        }
    }

    pub(crate) fn vars(&self) -> Vec<Var> {
        match self {
            Factor::Var(var) => vec![*var],
            Factor::Apply(function) => function
                .arguments()
                .iter()
                .flat_map(|argument| &argument.summands)
                .flat_map(|(factor, _)| factor.vars())
                .collect(),
        }
    }

    pub(crate) fn has_var(&self, is_wanted: &impl Fn(Var) -> bool) -> bool {
        match self {
            Factor::Var(var) => is_wanted(*var),
            Factor::Apply(function) => function
                .arguments()
                .iter()
                .any(|argument| argument.has_var(is_wanted)),
        }
    }
}

impl Function {
    pub(super) fn arguments(&self) -> Vec<Polynomial> {
        match self {
            Function::Product(parts) => parts.iter().cloned().map(Polynomial::from).collect(),
            Function::Power(_, own) | Function::Repunit(_, own) => vec![own.clone()],
            Function::Factorial(own) | Function::IsPrime(own) => vec![own.clone()],
            Function::Gcd(left, right) | Function::Mod(left, right) => {
                vec![left.clone(), right.clone()]
            }
        }
    }

    fn with_arguments(&self, change: &dyn Fn(&Polynomial) -> Polynomial) -> Polynomial {
        match self {
            Function::Product(_) => self
                .arguments()
                .iter()
                .fold(1.into(), |product, part| &product * &change(part)),
            Function::Power(base, exponent) => Function::Power(*base, change(exponent)).into(),
            Function::Repunit(base, length) => Function::Repunit(*base, change(length)).into(),
            Function::Factorial(own) => Function::Factorial(change(own)).into(),
            Function::IsPrime(own) => Function::IsPrime(change(own)).into(),
            Function::Gcd(left, right) => Polynomial::gcd(change(left), change(right)),
            Function::Mod(left, right) => Function::Mod(change(left), change(right)).into(),
        }
    }

    /// `None` if it is too large.
    fn value(&self, arguments: &[i64]) -> Option<i64> {
        let count = arguments[0].max(0);
        match self {
            Function::Product(_) => arguments
                .iter()
                .try_fold(1i64, |product, &part| product.checked_mul(part)),
            Function::Power(base, _) => base.checked_pow(count.try_into().ok()?),
            Function::Repunit(base, _) => {
                Some((base.checked_pow(count.try_into().ok()?)? - 1) / (base - 1))
            }
            Function::Factorial(_) => (1..=count).try_fold(1i64, i64::checked_mul),
            Function::IsPrime(_) => {
                Some((count > 1 && is_prime(&count.into()) == Truth::True).into())
            }
            Function::Gcd(..) => Some(arguments[0].gcd(&arguments[1])),
            Function::Mod(..) => Some(arguments[0].checked_rem_euclid(arguments[1]).unwrap_or(0)),
        }
    }
}

impl From<Function> for Polynomial {
    fn from(function: Function) -> Polynomial {
        let arguments = function.arguments();
        if arguments.iter().any(|argument| argument.is_lost) {
            return Polynomial::lost();
        }
        match arguments
            .iter()
            .map(Polynomial::value)
            .collect::<Option<Vec<i64>>>()
        {
            Some(values) => Polynomial::checked(function.value(&values)),
            None => Factor::Apply(Arc::new(function)).into(),
        }
    }
}

impl Polynomial {
    pub(crate) fn lost() -> Polynomial {
        Polynomial {
            is_lost: true,
            ..Polynomial::default()
        }
    }

    pub(crate) fn checked(constant: Option<i64>) -> Polynomial {
        fitting(constant).map_or_else(Polynomial::lost, |constant| Polynomial {
            constant,
            ..Polynomial::default()
        })
    }

    pub(crate) fn count(count: usize) -> Polynomial {
        Polynomial::checked(count.try_into().ok())
    }

    pub fn summands(&self) -> &[(Factor, i64)] {
        &self.summands
    }

    pub fn constant(&self) -> i64 {
        self.constant
    }

    /// `None` unless it is a constant.
    pub fn value(&self) -> Option<i64> {
        if self.summands.is_empty() && !self.is_lost {
            Some(self.constant)
        } else {
            None
        }
    }

    /// Takes Euclid's steps as far as the coefficients allow.
    pub(crate) fn gcd(mut left: Polynomial, mut right: Polynomial) -> Polynomial {
        while let (Some((first, a)), Some((second, b))) =
            (left.summands.first(), right.summands.first())
            && first == second
        {
            if a.abs() < b.abs() {
                std::mem::swap(&mut left, &mut right);
            } else {
                left = &left - &(&right * (a / b));
            }
        }
        Function::Gcd(left, right).into()
    }

    pub(crate) fn power(&self, exponent: usize) -> Polynomial {
        if exponent > HIGHEST_DEGREE {
            return Polynomial::lost();
        }
        (0..exponent).fold(1.into(), |product, _| &product * self)
    }

    pub(crate) fn product(mut parts: Vec<Factor>) -> Polynomial {
        parts.sort();
        match parts.len() {
            0 => 1.into(),
            1 => parts.remove(0).into(),
            2..=HIGHEST_DEGREE => Factor::Apply(Arc::new(Function::Product(parts))).into(),
            _ => Polynomial::lost(),
        }
    }

    pub(crate) fn coefficient(&self, var: Var) -> i64 {
        let own = self
            .summands
            .iter()
            .find(|(factor, _)| *factor == Factor::Var(var));
        own.map_or(0, |(_, coefficient)| *coefficient)
    }

    /// All but the summand that is a multiple of the variable.
    pub(super) fn without(&self, var: Var) -> Polynomial {
        let mut rest = self.clone();
        rest.summands
            .retain(|(factor, _)| *factor != Factor::Var(var));
        rest
    }

    pub(crate) fn has_var(&self, is_wanted: &impl Fn(Var) -> bool) -> bool {
        self.summands
            .iter()
            .any(|(factor, _)| factor.has_var(is_wanted))
    }

    pub fn mentions(&self, var: Var) -> bool {
        self.has_var(&|own| own == var)
    }

    /// Whether the variable is in none of its functions.
    pub(super) fn is_linear_in(&self, var: Var) -> bool {
        self.summands.iter().all(|(factor, _)| {
            matches!(factor, Factor::Var(_)) || !factor.has_var(&|own| own == var)
        })
    }

    pub(crate) fn is_linear(&self) -> bool {
        !self.is_lost
            && self
                .summands
                .iter()
                .all(|(factor, _)| matches!(factor, Factor::Var(_)))
    }

    /// Puts a term for each factor of its own summands.
    pub(super) fn map_factors(&self, change: &dyn Fn(&Factor) -> Polynomial) -> Polynomial {
        let start = Polynomial {
            summands: Vec::new(),
            ..*self
        };
        self.summands
            .iter()
            .fold(start, |sum, (factor, coefficient)| {
                &sum + &(&change(factor) * *coefficient)
            })
    }

    pub fn substituted(&self, var: Var, value: &Polynomial) -> Polynomial {
        if self.is_linear_in(var) {
            return match self.coefficient(var) {
                0 => self.clone(),
                coefficient => &self.without(var) + &(value * coefficient),
            };
        }
        self.map_factors(&|factor| match factor {
            Factor::Var(own) if *own == var => value.clone(),
            Factor::Var(_) => factor.clone().into(),
            Factor::Apply(function) => {
                function.with_arguments(&|argument| argument.substituted(var, value))
            }
        })
    }

    /// `None` if it is too large, or has a variable with no value.
    pub(crate) fn evaluate(&self, values: &[(Var, i64)]) -> Option<i64> {
        if self.is_lost {
            return None;
        }
        let mut sum = self.constant;
        for (factor, coefficient) in &self.summands {
            let value = match factor {
                Factor::Var(var) => values.iter().find(|(own, _)| own == var)?.1,
                Factor::Apply(function) => {
                    let arguments = function.arguments();
                    let arguments = arguments.iter().map(|argument| argument.evaluate(values));
                    function.value(&arguments.collect::<Option<Vec<_>>>()?)?
                }
            };
            sum = fitting(sum.checked_add(value.checked_mul(*coefficient)?))?;
        }
        Some(sum)
    }

    fn plus(&self, other: &Polynomial, sign: i64) -> Option<Polynomial> {
        if self.is_lost
            || other.is_lost
            || self.summands.len() + other.summands.len() > MOST_SUMMANDS
        {
            return None;
        }
        let mut summands = Vec::with_capacity(self.summands.len() + other.summands.len());
        for (factor, left, right) in side_by_side(self, other) {
            match fitting(Some(left + sign * right))? {
                0 => {}
                coefficient => summands.push((factor.clone(), coefficient)),
            }
        }
        Some(Polynomial {
            summands,
            constant: fitting(Some(self.constant + sign * other.constant))?,
            is_lost: false,
        })
    }

    fn scaled(&self, factor: i64) -> Option<Polynomial> {
        let mut scaled = Polynomial {
            summands: Vec::new(),
            constant: fitting(self.constant.checked_mul(factor))?,
            ..*self
        };
        for (own, coefficient) in self.summands.iter().filter(|_| factor != 0) {
            scaled
                .summands
                .push((own.clone(), fitting(coefficient.checked_mul(factor))?));
        }
        Some(scaled)
    }
}

/// Each factor of either term, with its coefficients in both.
pub(super) fn side_by_side<'t>(
    left: &'t Polynomial,
    right: &'t Polynomial,
) -> impl Iterator<Item = (&'t Factor, i64, i64)> {
    let (mut left, mut right) = (
        left.summands.iter().peekable(),
        right.summands.iter().peekable(),
    );
    std::iter::from_fn(move || {
        let order = match (left.peek(), right.peek()) {
            (Some((first, _)), Some((second, _))) => first.cmp(second),
            (Some(_), None) => Ordering::Less,
            (None, _) => Ordering::Greater,
        };
        match order {
            Ordering::Less => left.next().map(|(factor, own)| (factor, *own, 0)),
            Ordering::Greater => right.next().map(|(factor, own)| (factor, 0, *own)),
            Ordering::Equal => left
                .next()
                .zip(right.next())
                .map(|((factor, first), (_, second))| (factor, *first, *second)),
        }
    })
}

impl Add<&Polynomial> for &Polynomial {
    type Output = Polynomial;

    fn add(self, other: &Polynomial) -> Polynomial {
        self.plus(other, 1).unwrap_or_else(Polynomial::lost)
    }
}

impl Sub<&Polynomial> for &Polynomial {
    type Output = Polynomial;

    fn sub(self, other: &Polynomial) -> Polynomial {
        self.plus(other, -1).unwrap_or_else(Polynomial::lost)
    }
}

impl Add<i64> for &Polynomial {
    type Output = Polynomial;

    fn add(self, constant: i64) -> Polynomial {
        self + &Polynomial::from(constant)
    }
}

impl Sub<i64> for &Polynomial {
    type Output = Polynomial;

    fn sub(self, constant: i64) -> Polynomial {
        self - &Polynomial::from(constant)
    }
}

impl Neg for &Polynomial {
    type Output = Polynomial;

    fn neg(self) -> Polynomial {
        self * -1
    }
}

impl Mul<i64> for &Polynomial {
    type Output = Polynomial;

    fn mul(self, factor: i64) -> Polynomial {
        self.scaled(factor).unwrap_or_else(Polynomial::lost)
    }
}

impl Mul<&Polynomial> for &Polynomial {
    type Output = Polynomial;

    fn mul(self, other: &Polynomial) -> Polynomial {
        if other.is_lost {
            return Polynomial::lost();
        }
        let mut product = self * other.constant;
        for (theirs, coefficient) in &other.summands {
            let times_own = self
                .map_factors(&|own| Polynomial::product([own.parts(), theirs.parts()].concat()));
            let part = &(&times_own - self.constant)
                + &(&Polynomial::from(theirs.clone()) * self.constant);
            product = &product + &(&part * *coefficient);
        }
        product
    }
}

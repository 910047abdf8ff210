//! What a polynomial is a sum of multiples of: variables, and a few functions of other polynomials.

use super::Polynomial;
use crate::Truth;
use crate::estimate::is_prime;
use num_integer::Integer;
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
    /// How many variables have a name. Fresh ones are numbered from here.
    pub(super) const NAMED: u32 = 3;
}

/// A summand of a polynomial without its coefficient. It is never negative.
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

impl Factor {
    /// What it is the product of. What is no product is its own only part.
    pub fn parts(&self) -> &[Factor] {
        match self {
            Factor::Apply(function) if let Function::Product(parts) = &**function => parts,
            Factor::Var(_) | Factor::Apply(_) => std::slice::from_ref(self),
        }
    }

    /// Its variables at any depth, each as often as it occurs.
    pub(crate) fn vars(&self) -> Vec<Var> {
        match self {
            Factor::Var(var) => vec![*var],
            Factor::Apply(function) => {
                let arguments = function.arguments();
                let summands = arguments.iter().flat_map(Polynomial::summands);
                summands.flat_map(|(factor, _)| factor.vars()).collect()
            }
        }
    }

    pub(crate) fn has_var(&self, is_wanted: &impl Fn(Var) -> bool) -> bool {
        match self {
            Factor::Var(var) => is_wanted(*var),
            Factor::Apply(function) => {
                let arguments = function.arguments();
                arguments.iter().any(|argument| argument.has_var(is_wanted))
            }
        }
    }

    /// `None` if it is too large, or has a variable with no value.
    pub(super) fn evaluate(&self, values: &[(Var, i64)]) -> Option<i64> {
        match self {
            Factor::Var(var) => {
                let (_, value) = values.iter().find(|(known, _)| known == var)?;
                Some(*value)
            }
            Factor::Apply(function) => {
                let mut numbers = Vec::new();
                for argument in function.arguments() {
                    numbers.push(argument.evaluate(values)?);
                }
                function.value(&numbers)
            }
        }
    }
}

impl Function {
    /// The base of a power or a repunit is not among them.
    pub(super) fn arguments(&self) -> Vec<Polynomial> {
        match self {
            Function::Product(parts) => parts.iter().cloned().map(Polynomial::from).collect(),
            Function::Power(_, argument)
            | Function::Repunit(_, argument)
            | Function::Factorial(argument)
            | Function::IsPrime(argument) => vec![argument.clone()],
            Function::Gcd(left, right) | Function::Mod(left, right) => {
                vec![left.clone(), right.clone()]
            }
        }
    }

    /// The same function of changed arguments. A product is multiplied out.
    pub(super) fn with_arguments(&self, change: &dyn Fn(&Polynomial) -> Polynomial) -> Polynomial {
        match self {
            Function::Product(_) => {
                let mut product = Polynomial::from(1);
                for part in self.arguments() {
                    product = &product * &change(&part);
                }
                product
            }
            Function::Power(base, exponent) => Function::Power(*base, change(exponent)).into(),
            Function::Repunit(base, length) => Function::Repunit(*base, change(length)).into(),
            Function::Factorial(number) => Function::Factorial(change(number)).into(),
            Function::IsPrime(number) => Function::IsPrime(change(number)).into(),
            Function::Gcd(left, right) => Polynomial::gcd(change(left), change(right)),
            Function::Mod(number, divisor) => Function::Mod(change(number), change(divisor)).into(),
        }
    }

    /// Its value where its arguments are these numbers. `None` if it is too large.
    fn value(&self, arguments: &[i64]) -> Option<i64> {
        let first = arguments[0];
        let natural = first.max(0);
        let power_of = |base: i64| base.checked_pow(natural.try_into().ok()?);

        match self {
            Function::Product(_) => arguments.iter().copied().try_fold(1, i64::checked_mul),
            Function::Power(base, _) => power_of(*base),
            Function::Repunit(base, _) => Some((power_of(*base)? - 1) / (base - 1)),
            Function::Factorial(_) => (1..=natural).try_fold(1, i64::checked_mul),
            Function::IsPrime(_) => {
                // The test is never in doubt for a number that fits an `i64`.
                let is_prime = natural > 1 && is_prime(&natural.into()) == Truth::True;
                Some(i64::from(is_prime))
            }
            Function::Gcd(..) => Some(first.gcd(&arguments[1])),
            Function::Mod(..) => Some(first.checked_rem_euclid(arguments[1]).unwrap_or(0)),
        }
    }
}

impl From<Function> for Polynomial {
    /// A function of constants is worked out, so each that stays has a variable in it.
    fn from(function: Function) -> Polynomial {
        let arguments = function.arguments();
        if arguments.iter().any(|argument| argument.is_lost) {
            return Polynomial::lost();
        }

        let constants: Option<Vec<i64>> = arguments.iter().map(Polynomial::value).collect();
        match constants {
            Some(constants) => Polynomial::checked(function.value(&constants)),
            None => Factor::Apply(Arc::new(function)).into(),
        }
    }
}

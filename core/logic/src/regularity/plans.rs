//! Exponents to try for a shape, read off the formula that says which of its words are in the
//! language.
//!
//! If `0^a 1^b` is in the language where `b = 2a + 1`, a proof is likely to need the factor 2 and
//! the offset 1. If it is where `b = a²`, it needs `p²`. All this is guesswork: a bad hint only
//! costs time.

use super::{Domain, parameter};
use crate::arithmetic::{Factor, Formula, Function, Polynomial, Solver, Test, Var};
use fa_automata::Stopped;
use itertools::iproduct;
use num_integer::Integer;

const LARGEST_HINT: i64 = 1 << 20;
const LARGEST_STRIDE: i64 = 60;
const MOST_HINTS: usize = 8;

/// What a shape's exponents are tried with.
pub(super) struct Plan {
    /// The simplest first.
    pub(super) exponents: Vec<Polynomial>,
    /// Its least value is one from which on all should be well.
    pub(super) domain: Domain,
    /// Pairs of values to sample, the smaller first.
    pub(super) pairs: Vec<(i64, i64)>,
}

/// `member` says which words of the shape are in the language, and `vars` are its exponents.
pub(super) fn plans(member: &Formula, vars: &[Var], solver: &Solver) -> Result<Vec<Plan>, Stopped> {
    if !member.atoms().all(|atom| atom.term.is_linear()) {
        return Ok(curved_plans(member));
    }

    // Only large exponents matter, so the tests that those settle give no hints.
    let large = well_above_constants(member);
    let is_large = |&var: &Var| Polynomial::from(var).at_least(&large.into());
    let are_large = Formula::and(vars.iter().map(is_large));
    let where_large = solver.simplified_where(&are_large, member)?;

    // Every argument changes the first exponent. If that counts only by its remainder, none works.
    let first = vars[0];
    let a_period_later = &member.period() + &Polynomial::from(first);
    let shifted = where_large.substituted(first, &a_period_later);
    let changes = shifted.differs_from(where_large.clone());
    if !solver.may_hold(&Formula::and([are_large, changes]))? {
        return Ok(Vec::new());
    }

    Ok(vec![linear_plan(&where_large, large)])
}

fn well_above_constants(member: &Formula) -> i64 {
    let sizes = member.atoms().map(|atom| atom.term.constant().abs());
    let largest = sizes.fold(0, i64::max).min(LARGEST_HINT);
    50 + 8 * largest
}

/// The exponents `factor · p + offset`, with such factors and offsets as the formula has.
fn linear_plan(member: &Formula, large: i64) -> Plan {
    let hints = Hints::of(member);

    let factors = ascending_from(1, hints.factors).take(MOST_HINTS);
    let factors = distinct(factors.flat_map(|factor| [factor, factor * hints.stride]));

    // After the hints come all the small offsets, so that each remainder is met.
    let largest_factor = factors.iter().copied().fold(0, i64::max);
    let small_offsets = 0..2 * largest_factor.min(LARGEST_STRIDE);
    let offsets = ascending_from(0, hints.offsets).take(2 * MOST_HINTS);
    let offsets = distinct(offsets.chain(small_offsets));

    // The earlier in its list, the simpler. A later factor counts twice as much as a later offset.
    let mut indices: Vec<(usize, usize)> = iproduct!(0..factors.len(), 0..offsets.len()).collect();
    indices.sort_by_key(|&(factor, offset)| 2 * factor + offset);
    let exponent = |(factor, offset): (usize, usize)| {
        let multiple = &parameter() * factors[factor];
        &multiple + offsets[offset]
    };

    // Values that are close together, and some that are far apart.
    let mut pairs: Vec<(i64, i64)> = (1..=6).map(|gap| (large, large + gap)).collect();
    pairs.extend([
        (large + 1, large + 2),
        (large + 2, 2 * large),
        (large, 2 * large),
        (large, 7 * large + 1),
    ]);

    Plan {
        exponents: indices.into_iter().map(exponent).collect(),
        domain: Domain {
            least: large,
            has_only_primes: false,
        },
        pairs,
    }
}

/// The numbers in a linear formula, beside a few that are always worth a try.
struct Hints {
    factors: Vec<i64>,
    offsets: Vec<i64>,
    /// A common multiple of its moduli, or of as many as fit. An exponent that grows by this keeps
    /// its remainders.
    stride: i64,
}

impl Hints {
    fn of(member: &Formula) -> Hints {
        let mut hints = Hints {
            factors: vec![1, 2, 3],
            offsets: vec![0, 1, 2],
            stride: 1,
        };
        for atom in member.atoms() {
            match atom.test {
                Test::Multiple(modulus) | Test::NotMultiple(modulus) => hints.add_modulus(modulus),
                Test::Natural | Test::Zero | Test::NotZero => hints.add_comparison(&atom.term),
            }
        }
        hints
    }

    fn add_modulus(&mut self, modulus: i64) {
        // The first test keeps the multiple from overflowing.
        if modulus <= LARGEST_STRIDE && self.stride.lcm(&modulus) <= LARGEST_STRIDE {
            self.stride = self.stride.lcm(&modulus);
        }
    }

    fn add_comparison(&mut self, term: &Polynomial) {
        let mut total: i64 = 0;
        for (_, coefficient) in term.summands() {
            self.factors.push(coefficient.abs());
            total = total.saturating_add(coefficient.abs());
        }

        // In `c = a + 2b`, with `p` for `a` and `b`, `c` is `3p`: all coefficients but its own.
        self.factors.push(total - 1);

        let constant = term.constant().abs();
        self.offsets.extend([constant, constant + 1, constant - 1]);
    }
}

/// Each hint once, but for those below `least` and those that are too large.
fn ascending_from(least: i64, mut hints: Vec<i64>) -> impl Iterator<Item = i64> {
    hints.retain(|hint| (least..=LARGEST_HINT).contains(hint));
    hints.sort_unstable();
    hints.dedup();
    hints.into_iter()
}

/// For a formula with functions in it. Those may grow fast, so the samples are small.
fn curved_plans(member: &Formula) -> Vec<Plan> {
    let curves = distinct(member.atoms().filter_map(|atom| curve(&atom.term)));
    let mut exponents = vec![parameter()];
    exponents.extend(curves.into_iter().take(MOST_HINTS));

    let successors: Vec<Polynomial> = exponents.iter().map(|exponent| exponent + 1).collect();
    exponents.extend(successors);
    exponents.push(&parameter() * 2);
    let exponents = distinct(exponents);

    let mut plans = vec![Plan {
        exponents: exponents.clone(),
        domain: Domain {
            least: 8,
            has_only_primes: false,
        },
        pairs: vec![(3, 4), (3, 5), (4, 5), (3, 7), (5, 6)],
    }];

    let mut summands = member.atoms().flat_map(|atom| atom.term.summands());
    if summands.any(|(factor, _)| is_about_divisors(factor)) {
        plans.push(Plan {
            exponents,
            domain: Domain {
                least: 8,
                has_only_primes: true,
            },
            pairs: vec![(3, 5), (5, 7), (3, 7), (7, 11)],
        });
    }
    plans
}

/// For a test such as `a = j² + j`, the side with the function, in terms of the parameter.
fn curve(term: &Polynomial) -> Option<Polynomial> {
    let summands = term.summands();
    let (_, leading) = summands.iter().rfind(|(factor, _)| grows_fast(factor))?;

    // The variables inside the functions: `j`.
    let growing = summands.iter().filter(|(factor, _)| grows_fast(factor));
    let inside: Vec<Var> = growing.flat_map(|(factor, _)| factor.vars()).collect();

    // Their summands are one side. The other is taken to be a multiple of an exponent: `a`.
    let mut side = Polynomial::from(term.constant());
    let mut divisor = 1;
    for (factor, coefficient) in summands {
        if factor.has_var(&|var| inside.contains(&var)) {
            let summand = &Polynomial::from(factor.clone()) * *coefficient;
            side = &side + &summand;
        } else {
            divisor = coefficient.abs();
        }
    }
    side = &side * leading.signum();

    // A multiple of the divisor for the parameter is likely to make the side one too.
    let multiple = &parameter() * divisor;
    for &var in &inside {
        side = side.substituted(var, &multiple);
    }

    let curve = side.exact_quotient(divisor)?;
    let is_constant = curve.value().is_some();
    (!is_constant).then_some(curve)
}

fn grows_fast(factor: &Factor) -> bool {
    let Factor::Apply(function) = factor else {
        return false;
    };
    match **function {
        Function::Product(_)
        | Function::Power(..)
        | Function::Repunit(..)
        | Function::Factorial(_) => true,
        Function::IsPrime(_) | Function::Gcd(..) | Function::Mod(..) => false,
    }
}

/// Whether a proof about it may need its number to be prime.
fn is_about_divisors(factor: &Factor) -> bool {
    let Factor::Apply(function) = factor else {
        return false;
    };
    matches!(**function, Function::IsPrime(_) | Function::Gcd(..))
}

/// The first of each, in their order.
pub(super) fn distinct<T: PartialEq>(all: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut kept = Vec::new();
    for item in all {
        if !kept.contains(&item) {
            kept.push(item);
        }
    }
    kept
}

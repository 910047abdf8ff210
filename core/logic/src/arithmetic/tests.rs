//! Elimination and satisfiability against trying every value, and the laws against the functions
//! themselves.

use super::laws::{comparison, own_laws};
use super::*;
use crate::Truth;
use fa_automata::testing::unlimited_meter;
use fastrand::Rng;

const VARS: [Var; 3] = [Var::PARAMETER, Var::SKIPPED, Var::PUMPED];
/// With the other variables below 6, the least solution of these formulas is below this.
const FAR: i64 = 130;

/// A value for each of `VARS`.
type Values = [(Var, i64); 3];

fn var(random: &mut Rng) -> Polynomial {
    VARS[random.usize(..3)].into()
}

fn linear(random: &mut Rng) -> Polynomial {
    const COEFFICIENTS: [i64; 10] = [0, 0, 0, 1, 1, -1, -1, 2, -2, 3];

    let mut sum = Polynomial::from(random.i64(-6..=6));
    for var in VARS {
        let coefficient = COEFFICIENTS[random.usize(..10)];
        sum = &sum + &(&Polynomial::from(var) * coefficient);
    }
    sum
}

fn near_a_var(random: &mut Rng) -> Polynomial {
    &var(random) + random.i64(-1..=1)
}

fn argument(random: &mut Rng) -> Polynomial {
    if random.bool() {
        near_a_var(random)
    } else {
        linear(random)
    }
}

fn function(random: &mut Rng) -> Polynomial {
    match random.usize(..9) {
        0 => &var(random) * &var(random),
        1 => var(random).power(random.usize(2..=3)),
        2 => Function::Power(2, argument(random)).into(),
        3 => Function::Repunit(2, argument(random)).into(),
        4 => Function::Factorial(near_a_var(random)).into(),
        5 => Function::IsPrime(argument(random)).into(),
        6 => Function::IsPrime(&var(random) * &argument(random)).into(),
        7 => Polynomial::gcd(argument(random), argument(random)),
        _ => Function::Mod(argument(random), argument(random)).into(),
    }
}

/// A term that has a function more often than not.
fn curved(random: &mut Rng) -> Polynomial {
    if random.usize(..3) == 0 {
        linear(random)
    } else {
        &linear(random) - &function(random)
    }
}

fn formula(random: &mut Rng, depth: usize, term: fn(&mut Rng) -> Polynomial) -> Formula {
    let parts = |random: &mut Rng| -> Vec<Formula> {
        (0..random.usize(2..=3))
            .map(|_| formula(random, depth - 1, term))
            .collect()
    };

    let kinds = if depth == 0 { 7 } else { 21 };
    match random.usize(..kinds) {
        0..3 => term(random).is_natural(),
        3 | 4 => term(random).is_zero().negated_if(random.bool()),
        5 | 6 => term(random)
            .is_multiple_of(random.i64(2..=4))
            .negated_if(random.bool()),
        7..16 => Formula::and(parts(random)),
        _ => Formula::or(parts(random)),
    }
}

/// All values below 6. The first variable changes fastest.
fn small_values() -> impl Iterator<Item = Values> {
    (0..216).map(|index| {
        [
            (VARS[0], index % 6),
            (VARS[1], index / 6 % 6),
            (VARS[2], index / 36),
        ]
    })
}

#[test]
fn a_test_keeps_its_meaning_when_it_is_put_in_normal_form() {
    for seed in 0..300 {
        let random = &mut Rng::with_seed(seed);
        let term = &linear(random) * random.i64(1..=3);
        let modulus = random.i64(1..=6);

        for values in small_values() {
            let value = term.evaluate(&values).unwrap();
            for (test, is_true) in [
                (term.is_natural(), value >= 0),
                (term.is_zero(), value == 0),
                (term.is_multiple_of(modulus), value % modulus == 0),
            ] {
                let expected = Truth::from(is_true);
                assert_eq!(test.evaluate(&values), expected, "seed {seed}");
                assert_eq!(test.negated().evaluate(&values), !expected, "seed {seed}");
            }
        }
    }
}

#[test]
fn terms_add_multiply_and_take_values_as_numbers_do() {
    for seed in 0..300 {
        // The terms `a`, `b` and `c` have the values `x`, `y` and `z`.
        let random = &mut Rng::with_seed(seed);
        let a = &linear(random) + &function(random);
        let b = linear(random);
        let c = linear(random);

        for mut values in small_values().step_by(7) {
            let numbers = [&a, &b, &c].map(|term| term.evaluate(&values));
            let [Some(x), Some(y), Some(z)] = numbers else {
                continue;
            };

            let combined = &(&a * &b) - &c;
            assert_eq!(combined.evaluate(&values), Some(x * y - z), "seed {seed}");

            let gcd = Polynomial::gcd(b.clone(), c.clone()).evaluate(&values);
            assert_eq!(gcd, Some(num_integer::gcd(y, z)), "seed {seed}");

            let successor = &Polynomial::from(VARS[1]) + 1;
            let shifted = a.substituted(VARS[0], &successor).evaluate(&values);
            values[0].1 = values[1].1 + 1;
            assert_eq!(shifted, a.evaluate(&values), "seed {seed}");
        }
    }
}

#[test]
fn a_test_on_what_overflowed_is_unknown() {
    let overflowed = &Polynomial::from(1 << 59) * 8;
    assert_eq!(overflowed.equals(&overflowed), Formula::UNKNOWN);

    // The normal form holds -1 as its remainder, which is nearly the largest `i64`.
    let test = (&Polynomial::from(VARS[0]) - 1).is_multiple_of(i64::MAX);
    assert_eq!(test.substituted(VARS[0], &5.into()), Formula::UNKNOWN);
}

#[test]
fn a_quantifier_is_taken_out_exactly() {
    let meter = unlimited_meter();
    for seed in 0..600 {
        let body = formula(&mut Rng::with_seed(seed), 2, linear);
        let without = Solver::new(&meter).exists(VARS[2], body.clone()).unwrap();

        for [first, second, _] in small_values().take(36) {
            let meets = |value| body.evaluate(&[first, second, (VARS[2], value)]) == Truth::True;
            let expected = Truth::from((0..FAR).any(meets));
            let found = without.evaluate(&[first, second]);
            assert_eq!(found, expected, "seed {seed}: {body:?}");
        }
    }
}

#[test]
fn too_long_a_period_is_unknown_and_proves_nothing_either_way() {
    let meter = unlimited_meter();
    let solver = Solver::new(&meter);
    let sum = &Polynomial::from(VARS[0]) + &Polynomial::from(VARS[1]);

    let without = solver.exists(VARS[1], sum.is_multiple_of(5001)).unwrap();
    assert_eq!(without, Formula::UNKNOWN);
    assert!(!solver.proves(&Formula::TRUE, &without).unwrap());
    assert!(!solver.proves(&Formula::TRUE, &without.negated()).unwrap());
}

#[test]
fn a_linear_formula_that_may_hold_has_a_least_solution() {
    let meter = unlimited_meter();
    for seed in 0..600 {
        let body = formula(&mut Rng::with_seed(seed), 2, linear);
        let solutions: Vec<Vec<i64>> = small_values()
            .filter(|values| body.evaluate(values) == Truth::True)
            .map(|values| values.map(|(_, value)| value).into())
            .collect();

        let solver = Solver::new(&meter);
        if !solver.may_hold(&body).unwrap() {
            assert_eq!(solutions.first(), None, "seed {seed}");
            continue;
        }

        let terms = VARS.map(Polynomial::from);
        let least = solver.least(&body, &terms).unwrap().unwrap();
        let values: Vec<(Var, i64)> = VARS.into_iter().zip(least.clone()).collect();
        assert_eq!(body.evaluate(&values), Truth::True, "seed {seed}");

        let is_least = solutions.iter().all(|solution| least <= *solution);
        assert!(is_least, "seed {seed}");
    }
}

#[test]
fn every_law_is_true() {
    for seed in 0..3000 {
        let random = &mut Rng::with_seed(seed);
        let terms = [function(random), function(random)];
        let [[(Factor::Apply(first), _)], [(Factor::Apply(second), _)]] =
            terms.each_ref().map(Polynomial::summands)
        else {
            continue;
        };

        let laws = Formula::and([own_laws(first), comparison(first, second)]);
        let is_broken = small_values().any(|values| laws.evaluate(&values) == Truth::False);
        assert!(!is_broken, "seed {seed}: {first:?} {second:?}");
    }
}

#[test]
fn a_formula_with_functions_that_has_a_solution_may_hold() {
    let meter = unlimited_meter();
    let mut refuted = 0;
    for seed in 0..400 {
        let random = &mut Rng::with_seed(seed);
        let solver = Solver::new(&meter);

        // The bound variable is at most 5, so that all its values can be tried.
        let is_universal = random.bool();
        let is_small = Polynomial::from(5).at_least(&VARS[2].into());
        let body = Formula::and([is_small, formula(random, 1, curved)]);
        let exists = solver.exists(VARS[2], body.clone()).unwrap();
        let whole = exists.negated_if(is_universal);

        let values = [(VARS[0], random.i64(0..6)), (VARS[1], random.i64(0..6))];
        let truths = (0..=5).map(|value| body.evaluate(&[values[0], values[1], (VARS[2], value)]));
        let is_met = truths.fold(Truth::False, Truth::or);
        let expected = is_met.negated_if(is_universal);

        let fixed = values.map(|(var, value)| Polynomial::from(var).equals(&value.into()));
        let whole_here = Formula::and([Formula::and(fixed), whole]);
        let may_hold = meter.within(2_000_000, || solver.may_hold(&whole_here));
        if may_hold.unwrap() == Some(false) {
            assert_ne!(expected, Truth::True, "seed {seed}: {body:?}");
            refuted += 1;
        }
    }
    assert!(refuted > 50, "{refuted}");
}

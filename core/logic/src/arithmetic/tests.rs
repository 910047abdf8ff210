//! Elimination and satisfiability against trying every value, and the laws against the functions themselves.

use super::laws::{comparison, own_laws};
use super::*;
use crate::Truth;
use fa_automata::testing::unlimited_meter;
use fastrand::Rng;

const VARS: [Var; 3] = [Var::PARAMETER, Var::SKIPPED, Var::PUMPED];
/// With the other variables below 6, the least solution of these formulas is below this.
const FAR: i64 = 130;

fn linear(random: &mut Rng) -> Polynomial {
    let constant = Polynomial::from(random.i64(-6..=6));
    VARS.iter().fold(constant, |sum, &var| {
        &sum + &(&Polynomial::from(var) * [0, 0, 0, 1, 1, -1, -1, 2, -2, 3][random.usize(..10)])
    })
}

fn function(random: &mut Rng) -> Polynomial {
    let var = |random: &mut Rng| Polynomial::from(VARS[random.usize(..3)]);
    let argument = |random: &mut Rng| {
        if random.bool() {
            &var(random) + random.i64(-1..=1)
        } else {
            linear(random)
        }
    };
    match random.usize(..9) {
        0 => &var(random) * &var(random),
        1 => var(random).power(random.usize(2..=3)),
        2 => Function::Power(2, argument(random)).into(),
        3 => Function::Repunit(2, argument(random)).into(),
        4 => Function::Factorial(&var(random) + random.i64(-1..=1)).into(),
        5 => Function::IsPrime(argument(random)).into(),
        6 => Function::IsPrime(&var(random) * &argument(random)).into(),
        7 => Polynomial::gcd(argument(random), argument(random)),
        _ => Function::Mod(argument(random), argument(random)).into(),
    }
}

fn formula(random: &mut Rng, depth: usize, term: fn(&mut Rng) -> Polynomial) -> Formula {
    let parts = |random: &mut Rng| {
        (0..random.usize(2..=3))
            .map(|_| formula(random, depth - 1, term))
            .collect::<Vec<_>>()
    };
    match random.usize(..if depth == 0 { 7 } else { 21 }) {
        0..3 => term(random).is_natural(),
        3 | 4 => term(random).is_zero().negated_if(random.bool()),
        5 | 6 => term(random)
            .is_multiple_of(random.i64(2..=4))
            .negated_if(random.bool()),
        7..16 => Formula::and(parts(random)),
        _ => Formula::or(parts(random)),
    }
}

fn small_values() -> impl Iterator<Item = [(Var, i64); 3]> {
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
        let (term, modulus) = (&linear(random) * random.i64(1..=3), random.i64(1..=6));
        for values in small_values() {
            let value = term.evaluate(&values).unwrap();
            for (test, expected) in [
                (term.is_natural(), value >= 0),
                (term.is_zero(), value == 0),
                (term.is_multiple_of(modulus), value % modulus == 0),
            ] {
                assert_eq!(
                    [test.evaluate(&values), !test.negated().evaluate(&values)],
                    [expected.into(); 2],
                    "seed {seed}"
                );
            }
        }
    }
}

#[test]
fn terms_add_multiply_and_take_values_as_numbers_do() {
    for seed in 0..300 {
        let random = &mut Rng::with_seed(seed);
        let (a, b, c) = (
            &linear(random) + &function(random),
            linear(random),
            linear(random),
        );
        for mut values in small_values().step_by(7) {
            let [Some(x), Some(y), Some(z)] = [&a, &b, &c].map(|term| term.evaluate(&values))
            else {
                continue;
            };
            assert_eq!(
                (&(&a * &b) - &c).evaluate(&values),
                Some(x * y - z),
                "seed {seed}"
            );
            assert_eq!(
                Polynomial::gcd(b.clone(), c.clone()).evaluate(&values),
                Some(num_integer::gcd(y, z)),
                "seed {seed}"
            );
            let shifted = a
                .substituted(VARS[0], &(&Polynomial::from(VARS[1]) + 1))
                .evaluate(&values);
            values[0].1 = values[1].1 + 1;
            assert_eq!(shifted, a.evaluate(&values), "seed {seed}");
        }
    }
    let overflowed = &Polynomial::from(1 << 59) * 8;
    assert_eq!(overflowed.equals(&overflowed), Formula::UNKNOWN);
}

#[test]
fn a_quantifier_is_taken_out_exactly() {
    let meter = unlimited_meter();
    for seed in 0..600 {
        let body = formula(&mut Rng::with_seed(seed), 2, linear);
        let without = Solver::new(&meter).exists(VARS[2], body.clone()).unwrap();
        for values in small_values().take(36) {
            let expected = (0..FAR).any(|value| {
                body.evaluate(&[values[0], values[1], (VARS[2], value)]) == Truth::True
            });
            assert_eq!(
                without.evaluate(&values[..2]),
                expected.into(),
                "seed {seed}: {body:?}"
            );
        }
    }
}

#[test]
fn a_linear_formula_that_may_hold_has_a_least_solution() {
    let meter = unlimited_meter();
    for seed in 0..600 {
        let (body, solver) = (
            formula(&mut Rng::with_seed(seed), 2, linear),
            Solver::new(&meter),
        );
        let solutions: Vec<Vec<i64>> = small_values()
            .filter(|values| body.evaluate(values) == Truth::True)
            .map(|values| values.map(|(_, value)| value).into())
            .collect();
        if !solver.may_hold(&body).unwrap() {
            assert_eq!(solutions.first(), None, "seed {seed}");
            continue;
        }
        let least = solver
            .least(&body, &VARS.map(Polynomial::from))
            .unwrap()
            .unwrap();
        assert_eq!(
            body.evaluate(&VARS.into_iter().zip(least.clone()).collect::<Vec<_>>()),
            Truth::True,
            "seed {seed}"
        );
        assert!(
            solutions.iter().all(|solution| least <= *solution),
            "seed {seed}"
        );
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
        assert!(
            small_values().all(|values| laws.evaluate(&values) != Truth::False),
            "seed {seed}: {first:?} {second:?}"
        );
    }
}

#[test]
fn a_formula_with_functions_that_has_a_solution_may_hold() {
    let meter = unlimited_meter();
    let mut refuted = 0;
    for seed in 0..400 {
        let random = &mut Rng::with_seed(seed);
        let curved = |random: &mut Rng| {
            if random.usize(..3) == 0 {
                linear(random)
            } else {
                &linear(random) - &function(random)
            }
        };
        let (solver, is_universal) = (Solver::new(&meter), random.bool());
        let body = Formula::and([
            Polynomial::from(5).at_least(&VARS[2].into()),
            formula(random, 1, curved),
        ]);
        let whole = solver
            .exists(VARS[2], body.clone())
            .unwrap()
            .negated_if(is_universal);
        let values = [(VARS[0], random.i64(0..6)), (VARS[1], random.i64(0..6))];
        let truths = (0..=5).map(|value| body.evaluate(&[values[0], values[1], (VARS[2], value)]));
        let expected = truths
            .fold(Truth::False, Truth::or)
            .negated_if(is_universal);
        let here =
            Formula::and(values.map(|(var, value)| Polynomial::from(var).equals(&value.into())));
        if meter
            .within(2_000_000, || solver.may_hold(&Formula::and([here, whole])))
            .unwrap()
            == Some(false)
        {
            assert_ne!(expected, Truth::True, "seed {seed}: {body:?}");
            refuted += 1;
        }
    }
    assert!(refuted > 50, "{refuted}");
}

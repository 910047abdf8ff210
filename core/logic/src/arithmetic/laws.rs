//! All that the solver knows of the functions that are not linear.
//!
//! Each law must be true for all values, or a false statement could be proved. A missing law only
//! costs some proofs. An argument may be negative, though the value of a function never is.

use super::{Factor, Formula, Function, Polynomial};
use num_integer::Integer;
use std::sync::Arc;

/// What holds between a function's value and its arguments.
pub(super) fn own_laws(function: &Arc<Function>) -> Formula {
    let own = value(function);
    match &**function {
        Function::Product(parts) => product_laws(&own, parts),
        Function::Power(_, exponent) => Formula::and([own.exceeds(exponent), above(&own, 0)]),
        Function::Repunit(_, length) => {
            let empty_is_zero = at_most(length, 0).implies(own.is_zero());
            Formula::and([own.at_least(length), empty_is_zero])
        }
        Function::Factorial(number) => Formula::and([own.at_least(number), above(&own, 0)]),
        Function::IsPrime(number) => {
            let is_no_prime = Formula::or([at_most(number, 1), has_factors(number)]);
            Formula::and([at_most(&own, 1), is_no_prime.implies(own.is_zero())])
        }
        Function::Gcd(left, right) => {
            Formula::and([gcd_laws(&own, left, right), gcd_laws(&own, right, left)])
        }
        Function::Mod(number, divisor) => remainder_laws(&own, number, divisor),
    }
}

/// A product `a · b` is 0 where a factor is, and else at least `a + b - 1`.
fn product_laws(product: &Polynomial, parts: &[Factor]) -> Formula {
    let first = Polynomial::from(parts[0].clone());
    let rest = Polynomial::product(parts[1..].to_vec());

    let has_zero = Formula::or([first.is_zero(), rest.is_zero()]);
    let zero_case = Formula::and([has_zero, product.is_zero()]);

    // This is `(a - 1)(b - 1) ≥ 0`, multiplied out.
    let least = &(&first + &rest) - 1;
    let positive_case = Formula::and([above(&first, 0), above(&rest, 0), product.at_least(&least)]);

    Formula::or([zero_case, positive_case])
}

/// That the number, which is no constant, is seen to be a product of two others from 2.
fn has_factors(number: &Polynomial) -> Formula {
    let mut cases = Vec::new();

    // As in `2n + 4`.
    let divisor = number.common_divisor().gcd(&number.constant);
    if divisor > 1 {
        cases.push(above(number, divisor));
    }

    // As in `n·m + n`. A factor of all the summands is one of the first.
    if number.constant == 0 {
        let (first_summand, _) = &number.summands[0];
        for shared in first_summand.parts() {
            let rest = number.map_factors(&|factor| without_part(factor, shared));
            if !rest.is_lost {
                let shared = Polynomial::from(shared.clone());
                cases.push(Formula::and([above(&shared, 1), above(&rest, 1)]));
            }
        }
    }

    Formula::or(cases)
}

/// The product divided by one of its parts. It is lost if there is no such part.
fn without_part(product: &Factor, unwanted: &Factor) -> Polynomial {
    let mut parts = product.parts().to_vec();
    let Some(index) = parts.iter().position(|part| part == unwanted) else {
        return Polynomial::lost();
    };

    parts.remove(index);
    Polynomial::product(parts)
}

/// Half of the laws of a gcd. The others have `first` and `second` swapped.
fn gcd_laws(gcd: &Polynomial, first: &Polynomial, second: &Polynomial) -> Formula {
    let is_in_range = Formula::and([first.at_least(gcd), above(gcd, 0)]);
    let range_law = above(first, 0).implies(is_in_range);

    // "Is a multiple of" is not linear, so only the first few multiples are known.
    let is_multiple = Formula::or([
        second.is_zero(),
        second.equals(first),
        second.equals(&(first * 2)),
    ]);
    let multiple_law = Formula::and([first.is_natural(), is_multiple]).implies(gcd.equals(first));

    let are_coprime = Formula::or([is(first, 1), is(first, -1), first.equals(&(second + 1))]);
    let coprime_law = are_coprime.implies(is(gcd, 1));

    Formula::and([range_law, multiple_law, coprime_law])
}

/// A remainder is below its divisor, and is known exactly where the quotient is 0, 1 or 2.
fn remainder_laws(remainder: &Polynomial, number: &Polynomial, divisor: &Polynomial) -> Formula {
    let mut laws = vec![above(divisor, 0).implies(divisor.exceeds(remainder))];
    for quotient in 0..3 {
        let rest = number - &(divisor * quotient);
        let is_the_quotient = Formula::and([rest.is_natural(), divisor.exceeds(&rest)]);
        laws.push(is_the_quotient.implies(remainder.equals(&rest)));
    }
    Formula::and(laws)
}

/// What follows for two functions where the argument of `first` is no larger than that of `second`.
pub(super) fn comparison(first: &Arc<Function>, second: &Arc<Function>) -> Formula {
    let values = Values {
        small: value(first),
        large: value(second),
    };
    let Values { small, large } = &values;

    match (&**first, &**second) {
        (Function::Product(low), Function::Product(high)) if low.len() == high.len() => {
            values.of_products(low, high)
        }
        (Function::Power(base, low), Function::Power(other_base, high)) if base == other_base => {
            values.of_growing(low, high, &(small * *base))
        }
        (Function::Repunit(base, low), Function::Repunit(other_base, high))
            if base == other_base =>
        {
            let with_one_more_digit = &(small * *base) + 1;
            values.of_growing(low, high, &with_one_more_digit)
        }
        (Function::Factorial(low), Function::Factorial(high)) => values.of_factorials(low, high),
        (Function::IsPrime(low), Function::IsPrime(high)) => {
            low.equals(high).implies(small.equals(large))
        }
        (Function::IsPrime(number), Function::Gcd(left, right)) => {
            // A prime has no factor in common with a positive number below it.
            let has_smaller = is_beside_smaller(number, left, right);
            Formula::and([is(small, 1), has_smaller]).implies(is(large, 1))
        }
        _ => Formula::TRUE,
    }
}

/// The values of two functions of one kind: `small` at the argument `low`, and `large` at `high`.
struct Values {
    small: Polynomial,
    large: Polynomial,
}

impl Values {
    /// For a function that grows on the natural numbers, and is `next` at `low + 1`. It takes no
    /// value between `small` and `next`, which is how gaps such as those between squares show.
    fn of_growing(&self, low: &Polynomial, high: &Polynomial, next: &Polynomial) -> Formula {
        let is_later = Formula::and([low.is_natural(), high.exceeds(low)]);
        let is_next = Formula::and([low.is_natural(), high.equals(&(low + 1))]);
        Formula::and([
            low.equals(high).implies(self.small.equals(&self.large)),
            is_later.implies(self.large.at_least(next)),
            is_next.implies(self.large.equals(next)),
        ])
    }

    /// For two products with as many parts.
    fn of_products(&self, low: &[Factor], high: &[Factor]) -> Formula {
        let term = |part: &Factor| Polynomial::from(part.clone());

        let is_power = |parts: &[Factor]| parts.iter().all(|part| *part == parts[0]);
        if is_power(low) && is_power(high) {
            let root = term(&low[0]);
            let next_power = (&root + 1).power(low.len());
            return self.of_growing(&root, &term(&high[0]), &next_power);
        }

        let pairs = low.iter().zip(high);
        let each_at_most = pairs.map(|(low, high)| term(high).at_least(&term(low)));
        Formula::and(each_at_most).implies(self.large.at_least(&self.small))
    }

    fn of_factorials(&self, low: &Polynomial, high: &Polynomial) -> Formula {
        let never_falls = high.at_least(low).implies(self.large.at_least(&self.small));

        // From 2 on, the next factor is at least 3.
        let is_later = Formula::and([above(low, 1), high.exceeds(low)]);
        let triples = is_later.implies(self.large.at_least(&(&self.small * 3)));

        Formula::and([never_falls, triples])
    }
}

/// That one of `left` and `right` is the number, and the other is positive and smaller.
fn is_beside_smaller(number: &Polynomial, left: &Polynomial, right: &Polynomial) -> Formula {
    let in_order = |same: &Polynomial, other: &Polynomial| {
        Formula::and([same.equals(number), above(other, 0), number.exceeds(other)])
    };
    Formula::or([in_order(left, right), in_order(right, left)])
}

fn value(function: &Arc<Function>) -> Polynomial {
    Factor::Apply(function.clone()).into()
}

fn is(term: &Polynomial, constant: i64) -> Formula {
    term.equals(&constant.into())
}

fn above(term: &Polynomial, constant: i64) -> Formula {
    term.exceeds(&constant.into())
}

fn at_most(term: &Polynomial, constant: i64) -> Formula {
    Polynomial::from(constant).at_least(term)
}

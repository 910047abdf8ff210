//! The plain twin of the check of a certificate: it replays a proof on small numbers, with no
//! solver.

use crate::regularity::{Argument, Case, Certificate, Domain, Fooling, Power, Pumping};
use crate::{Template, Var};
use fa_automata::{Symbol, Word};
use itertools::{Itertools, iproduct};

const NUMBERS_REPLAYED: usize = 4;
const LONGEST_REPLAYED: usize = 36;

/// Whether a word is in the language, if that is known.
pub type Twin<'a> = &'a dyn Fn(&[Symbol]) -> Option<bool>;

/// The values of `p`, `i` and `j` in a case.
type Values = [(Var, i64); 3];

/// Panics if the proof has a [`fault`].
pub fn replay(proof: &Certificate, has: Twin) {
    assert_eq!(fault(proof, has), None, "{proof:?}");
}

/// What is wrong with a proof, as far as small numbers show.
pub fn fault(proof: &Certificate, has: Twin) -> Option<String> {
    let numbers = first_numbers(proof.domain);
    match &proof.argument {
        Argument::Fooling(fooling) => fooling_fault(fooling, &numbers, has),
        Argument::Pumping(pumping) => {
            let has = |word: &[Symbol]| Some(has(word)? != pumping.is_of_complement);
            let mut numbers = numbers.into_iter();
            numbers.find_map(|number| pumping_fault(pumping, number, &has))
        }
    }
}

fn first_numbers(domain: Domain) -> Vec<i64> {
    let is_prime = |number: i64| number > 1 && (2..number).all(|divisor| number % divisor != 0);
    (domain.least..)
        .filter(|&number| !domain.has_only_primes || is_prime(number))
        .take(NUMBERS_REPLAYED)
        .collect()
}

/// `numbers` ascend.
fn fooling_fault(fooling: &Fooling, numbers: &[i64], has: Twin) -> Option<String> {
    let has = |word: &Template| has(&word.spelt(&[], LONGEST_REPLAYED)?);

    for [&smaller, &larger] in numbers.iter().array_combinations() {
        let [inside, outside] = fooling.words(&smaller.into(), &larger.into());
        if has(&inside) == Some(false) {
            return Some(format!("{inside:?} is out"));
        }
        if has(&outside) == Some(true) {
            return Some(format!("{outside:?} is in"));
        }
    }
    None
}

/// `has` is for the language that is pumped, which may be the complement.
fn pumping_fault(pumping: &Pumping, number: i64, has: Twin) -> Option<String> {
    let parameter = [(Var::PARAMETER, number)];
    let word = pumping.word.spelt(&parameter, LONGEST_REPLAYED)?;
    if has(&word) == Some(false) || (word.len() as i64) < number {
        return Some(format!("{word:?} will not do for {number}"));
    }

    // `v` runs from `start` to `end`.
    for end in 1..=number as usize {
        for start in 0..end {
            let parts @ [u, v, w] = [&word[..start], &word[start..end], &word[end..]];
            let Some((case, values)) = covering_case(pumping, number, parts) else {
                return Some(format!("no case covers {parts:?}"));
            };

            // A factorial is not replayed.
            let Power::Times(times) = &case.power else {
                continue;
            };
            let times = times.evaluate(&values)? as usize;
            let pumped: Word = [u, &v.repeat(times), w].concat();
            if pumped.len() <= LONGEST_REPLAYED && has(&pumped) == Some(true) {
                return Some(format!("{parts:?} stays in"));
            }
        }
    }
    None
}

/// A case that spells this split, and the values for which it does.
fn covering_case<'p>(
    pumping: &'p Pumping,
    number: i64,
    parts: [&[Symbol]; 3],
) -> Option<(&'p Case, Values)> {
    for (skipped, pumped, case) in iproduct!(0..=number, 0..=number, &pumping.cases) {
        let values = [
            (Var::PARAMETER, number),
            (Var::SKIPPED, skipped),
            (Var::PUMPED, pumped),
        ];
        let spells = |(template, part): (&Template, &[Symbol])| {
            template.spelt(&values, part.len()).as_deref() == Some(part)
        };

        if case.parts.iter().zip(parts).all(spells) {
            return Some((case, values));
        }
    }
    None
}

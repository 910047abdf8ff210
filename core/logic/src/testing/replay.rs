//! The plain twin of the proof checker: it replays a proof on small numbers.

use crate::regularity::{Argument, Case, Certificate, Domain, Power, Pumping};
use crate::{Template, Var};
use fa_automata::{Symbol, Word};

const LONGEST_REPLAYED: usize = 36;

/// Whether a word is in the language, if that is known.
pub type Twin<'a> = &'a dyn Fn(&[Symbol]) -> Option<bool>;

fn numbers(domain: Domain) -> Vec<i64> {
    let is_prime = |number: &i64| *number > 1 && (2..*number).all(|divisor| number % divisor != 0);
    (domain.least..)
        .filter(|number| !domain.has_only_primes || is_prime(number))
        .take(4)
        .collect()
}

/// What is wrong with a proof, as far as small numbers show.
pub fn fault(proof: &Certificate, has: Twin) -> Option<String> {
    let numbers = numbers(proof.domain);
    let spelt = |template: &Template| template.spelt(&[], LONGEST_REPLAYED);
    match &proof.argument {
        Argument::Fooling(fooling) => {
            let pairs = numbers.iter().flat_map(|&small| {
                numbers
                    .iter()
                    .filter(move |&&large| large > small)
                    .map(move |&large| (small, large))
            });
            let mut words = pairs.flat_map(|(small, large)| {
                fooling
                    .words(&small.into(), &large.into())
                    .into_iter()
                    .zip([true, false])
            });
            words
                .find(|(word, is_in)| spelt(word).and_then(|word| has(&word)) == Some(!is_in))
                .map(|wrong| format!("{wrong:?}"))
        }
        Argument::Pumping(pumping) => numbers.into_iter().find_map(|number| {
            let word = pumping
                .word
                .spelt(&[(Var::PARAMETER, number)], LONGEST_REPLAYED)?;
            pumping_fault(pumping, number, &word, &|word| {
                has(word).map(|is_in| is_in != pumping.is_of_complement)
            })
        }),
    }
}

fn pumping_fault(pumping: &Pumping, number: i64, word: &[Symbol], has: Twin) -> Option<String> {
    if has(word) == Some(false) || (word.len() as i64) < number {
        return Some(format!("{word:?} will not do for {number}"));
    }
    for (start, end) in
        (1..=number as usize).flat_map(|end| (0..end).map(move |start| (start, end)))
    {
        let parts = [&word[..start], &word[start..end], &word[end..]].map(<[Symbol]>::to_vec);
        let all_values = (0..=number).flat_map(|i| {
            (0..=number).map(move |j| {
                [
                    (Var::PARAMETER, number),
                    (Var::SKIPPED, i),
                    (Var::PUMPED, j),
                ]
            })
        });
        let mut instances =
            all_values.flat_map(|values| pumping.cases.iter().map(move |case| (case, values)));
        let fits = |(case, values): &(&Case, [(Var, i64); 3])| {
            case.parts
                .iter()
                .zip(&parts)
                .all(|(part, own)| part.spelt(values, word.len()).as_ref() == Some(own))
        };
        let Some((case, values)) = instances.find(fits) else {
            return Some(format!("no case covers {parts:?}"));
        };
        let Power::Times(times) = &case.power else {
            continue;
        };
        let pumped: Word = [
            &parts[0][..],
            &parts[1].repeat(times.evaluate(&values)? as usize),
            &parts[2],
        ]
        .concat();
        if pumped.len() <= LONGEST_REPLAYED && has(&pumped) == Some(true) {
            return Some(format!("{parts:?} stays in"));
        }
    }
    None
}

pub fn replay(proof: &Certificate, has: Twin) {
    assert_eq!(fault(proof, has), None, "{proof:?}");
}

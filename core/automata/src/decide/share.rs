//! How far apart two languages are, by the share of words on which they differ.

use crate::{Dfa, Meter, State, Stopped, Symbol};
use std::collections::BTreeMap;

/// The words of this length over the largest alphabet can still be counted in an `f64`.
const LONGEST: usize = 60;

/// From 0 to 1: the mean, over the lengths up to twice the states of `right`, of the words in just one language as a
/// share of those in either. Where fewer words are missing from either, it is a share of those. Lengths at which both
/// have every word, or both have none, are left out.
pub fn share_differing(
    left: &Dfa,
    right: &Dfa,
    width: usize,
    meter: &Meter,
) -> Result<f64, Stopped> {
    let accepts = |dfa: &Dfa, state: State| state != State::DEAD && dfa.is_accepting(state);
    let mut counts = BTreeMap::from([((left.start(), right.start()), 1.0)]);
    let mut shares = Vec::new();
    for _ in 0..=LONGEST.min(2 * right.complete_size(width)) {
        meter.spend(16 * counts.len() * (width + 1))?;
        let (mut in_both, mut in_neither, mut in_one) = (0.0, 0.0, 0.0);
        let mut longer = BTreeMap::new();
        for ((first, second), count) in counts {
            match (accepts(left, first), accepts(right, second)) {
                (true, true) => in_both += count,
                (false, false) => in_neither += count,
                (true, false) | (false, true) => in_one += count,
            }
            for symbol in (0..width).map(Symbol::new) {
                *longer
                    .entry((left.next(first, symbol), right.next(second, symbol)))
                    .or_insert(0.0) += count;
            }
        }
        let whole = in_one + f64::min(in_both, in_neither);
        if whole > 0.0 {
            shares.push(in_one / whole);
        }
        counts = longer;
    }
    Ok(shares.iter().sum::<f64>() / shares.len().max(1) as f64)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{accepts, all_words, random_dfa, unlimited_meter};

    #[test]
    fn it_agrees_with_trying_every_word() {
        let mut random = fastrand::Rng::with_seed(3);
        for _ in 0..200 {
            let [left, right] = [4, 3].map(|count| random_dfa(&mut random, count, 2, 5));
            let mut shares = Vec::new();
            for words in
                all_words(2, 2 * right.complete_size(2)).chunk_by(|a, b| a.len() == b.len())
            {
                let count = |has: fn(bool, bool) -> bool| {
                    words
                        .iter()
                        .filter(|word| has(accepts(&left, word), accepts(&right, word)))
                        .count()
                };
                let whole = count(|a, b| a || b).min(count(|a, b| !a || !b));
                if whole > 0 {
                    shares.push(count(|a, b| a != b) as f64 / whole as f64);
                }
            }
            let mean = shares.iter().sum::<f64>() / shares.len().max(1) as f64;
            assert_eq!(
                share_differing(&left, &right, 2, &unlimited_meter()),
                Ok(mean)
            );
        }
    }
}

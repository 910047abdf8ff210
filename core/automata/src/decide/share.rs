//! How far apart two languages are, by the share of words on which they differ.

use crate::{Dfa, Meter, State, Stopped, Symbol};
use std::collections::BTreeMap;

/// The words of this length over the largest alphabet can still be counted in an `f64`.
const LONGEST: usize = 60;

/// For each pair of states, how many words of one length lead to it. It is ordered, so that the
/// sums are rounded alike on every machine.
type Counts = BTreeMap<(State, State), f64>;

/// From 0 to 1: the mean, over the lengths up to twice the states of `right`, of the words in just
/// one language as a share of those in either. Where fewer words are missing from either, it is a
/// share of those. Lengths at which both have every word, or both have none, are left out.
pub fn share_differing(
    left: &Dfa,
    right: &Dfa,
    width: usize,
    meter: &Meter,
) -> Result<f64, Stopped> {
    let longest = LONGEST.min(2 * right.complete_size(width));

    let mut counts = Counts::from([((left.start(), right.start()), 1.0)]);
    let mut shares = Vec::new();
    for _ in 0..=longest {
        meter.spend(16 * counts.len() * (width + 1))?;
        shares.extend(share_at_one_length(left, right, &counts));
        counts = one_symbol_longer(left, right, width, &counts);
    }

    Ok(shares.iter().sum::<f64>() / shares.len().max(1) as f64)
}

/// `None` if both have every word of this length, or both have none.
fn share_at_one_length(left: &Dfa, right: &Dfa, counts: &Counts) -> Option<f64> {
    let accepts = |dfa: &Dfa, state: State| state != State::DEAD && dfa.is_accepting(state);

    let mut in_both = 0.0;
    let mut in_neither = 0.0;
    let mut in_one = 0.0;
    for (&(left_state, right_state), &count) in counts {
        match (accepts(left, left_state), accepts(right, right_state)) {
            (true, true) => in_both += count,
            (false, false) => in_neither += count,
            (true, false) | (false, true) => in_one += count,
        }
    }

    let whole = in_one + f64::min(in_both, in_neither);
    (whole > 0.0).then(|| in_one / whole)
}

fn one_symbol_longer(left: &Dfa, right: &Dfa, width: usize, counts: &Counts) -> Counts {
    let mut longer = Counts::new();
    for (&(left_state, right_state), &count) in counts {
        for symbol in (0..width).map(Symbol::new) {
            let left_target = left.next(left_state, symbol);
            let right_target = right.next(right_state, symbol);
            *longer.entry((left_target, right_target)).or_insert(0.0) += count;
        }
    }
    longer
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Word;
    use crate::testing::{accepts, all_words, random_dfa, unlimited_meter};

    #[test]
    fn it_agrees_with_trying_every_word() {
        let mut random = fastrand::Rng::with_seed(3);
        for _ in 0..200 {
            let left = random_dfa(&mut random, 4, 2, 5);
            let right = random_dfa(&mut random, 3, 2, 5);
            let words = all_words(2, 2 * right.complete_size(2));

            let mut shares = Vec::new();
            for of_one_length in words.chunk_by(|one, next| one.len() == next.len()) {
                let count = |rule: fn(bool, bool) -> bool| {
                    let fits = |word: &&Word| rule(accepts(&left, word), accepts(&right, word));
                    of_one_length.iter().filter(fits).count()
                };
                let in_either = count(|in_left, in_right| in_left || in_right);
                let missing_from_either = count(|in_left, in_right| !in_left || !in_right);
                let in_one = count(|in_left, in_right| in_left != in_right);

                let whole = in_either.min(missing_from_either);
                if whole > 0 {
                    shares.push(in_one as f64 / whole as f64);
                }
            }

            let mean = shares.iter().sum::<f64>() / shares.len().max(1) as f64;
            let found = share_differing(&left, &right, 2, &unlimited_meter());
            assert_eq!(found, Ok(mean));
        }
    }
}

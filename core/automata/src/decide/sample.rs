//! Draws words at random: first a length, evenly among those that have a word, and then a word,
//! evenly among those.

use super::count::{limbs, weight};
use crate::{Dfa, Lease, Meter, Move, State, Stopped, Word};
use num_bigint::BigUint;
use std::ops::RangeInclusive;
use xxhash_rust::xxh3::xxh3_64_with_seed;

/// Random numbers. A seed gives the same ones on every machine and in every release, since they
/// are hashes of a counter.
pub struct Dice {
    seed: u64,
    rolls: u64,
}

impl Dice {
    pub fn new(seed: u64) -> Dice {
        Dice { seed, rolls: 0 }
    }

    fn roll(&mut self) -> u32 {
        self.rolls += 1;
        xxh3_64_with_seed(&self.rolls.to_le_bytes(), self.seed) as u32
    }

    /// Any number below `limit`, each as likely as the others.
    fn below(&mut self, limit: &BigUint) -> BigUint {
        assert!(limit.bits() > 0, "there is nothing to choose from");
        let digits = limit.bits().div_ceil(32);

        // A number with as many bits as the limit is below it at least half of the time.
        loop {
            let wide = BigUint::new((0..digits).map(|_| self.roll()).collect());
            let number = wide >> (32 * digits - limit.bits());
            if number < *limit {
                return number;
            }
        }
    }

    /// One of the first `count` numbers.
    pub fn index(&mut self, count: usize) -> usize {
        usize::try_from(self.below(&count.into())).expect("it is below `count`")
    }
}

/// Draws the words of one DFA. It counts them first, so that drawing a word is drawing a number.
pub struct Sampler<'a> {
    dfa: &'a Dfa,
    /// As in [`Alphabet::weights`](crate::Alphabet::weights).
    weights: &'a [u32],
    /// For each length and state, how many words of that length the state accepts.
    counts: Vec<Vec<BigUint>>,
    /// The allowed lengths that have a word.
    lengths: Vec<usize>,
    meter: &'a Meter,
    /// For `counts`.
    _lease: Lease<'a>,
}

impl<'a> Sampler<'a> {
    /// `None` if no word has one of these lengths.
    pub fn new(
        dfa: &'a Dfa,
        weights: &'a [u32],
        allowed: RangeInclusive<usize>,
        meter: &'a Meter,
    ) -> Result<Option<Sampler<'a>>, Stopped> {
        let mut lease = meter.lease();
        let counts = count_words(dfa, weights, *allowed.end(), meter, &mut lease)?;

        let has_word = |&length: &usize| {
            allowed.contains(&length) && counts[length][dfa.start().index()].bits() > 0
        };
        let lengths: Vec<usize> = (0..counts.len()).filter(has_word).collect();
        if lengths.is_empty() {
            return Ok(None);
        }

        Ok(Some(Sampler {
            dfa,
            weights,
            counts,
            lengths,
            meter,
            _lease: lease,
        }))
    }

    /// A symbol that stands for several is drawn as often as all of them.
    pub fn draw(&self, dice: &mut Dice) -> Result<Word, Stopped> {
        let length = self.lengths[dice.index(self.lengths.len())];
        let rank = dice.below(&self.counts[length][self.dfa.start().index()]);
        self.word_at(length, rank)
    }

    /// The word that has `rank` others of its length before it.
    fn word_at(&self, length: usize, mut rank: BigUint) -> Result<Word, Stopped> {
        let mut word = Word::with_capacity(length);
        let mut state = self.dfa.start();

        for shorter in self.counts[..length].iter().rev() {
            let moves = self.dfa.moves(state);
            let steps_per_move = 16 + rank.bits() as usize / 64;
            self.meter.spend(steps_per_move * moves.len())?;

            // Each move has a stretch of the ranks, as long as the number of its words.
            let mut moves = moves.iter();
            let step = loop {
                let step = moves.next().expect("the rank is below the count");
                let count = words_by(step, shorter, self.weights);
                if rank < count {
                    break step;
                }
                rank -= count;
            };

            // What is divided off only says which member of a range it is.
            rank /= weight(step.symbol, self.weights);
            word.push(step.symbol);
            state = step.target;
        }
        Ok(word)
    }
}

/// For each length up to `longest` and each state, how many words of that length the state accepts.
/// It ends early if there are no longer words.
fn count_words(
    dfa: &Dfa,
    weights: &[u32],
    longest: usize,
    meter: &Meter,
    lease: &mut Lease,
) -> Result<Vec<Vec<BigUint>>, Stopped> {
    let empty_words = |state: State| BigUint::from(u8::from(dfa.is_accepting(state)));
    let mut counts: Vec<Vec<BigUint>> = vec![dfa.states().map(empty_words).collect()];
    let mut bytes = 0;

    // Once no state has a word of some length, none has a longer one.
    while counts.len() <= longest
        && let Some(shorter) = counts.last()
        && shorter.iter().any(|count| count.bits() > 0)
    {
        let mut layer = Vec::with_capacity(dfa.state_count());
        for state in dfa.states() {
            let moves = dfa.moves(state);
            let by_move = moves.iter().map(|step| words_by(step, shorter, weights));
            let count: BigUint = by_move.sum();

            meter.spend((16 + limbs(&count)) * (1 + moves.len()))?;
            bytes += size_of::<BigUint>() + size_of::<u64>() * limbs(&count);
            layer.push(count);
        }

        lease.hold(bytes)?;
        counts.push(layer);
    }
    Ok(counts)
}

/// How many words start with this move, given the counts for words that are one symbol shorter.
fn words_by(step: &Move, shorter: &[BigUint], weights: &[u32]) -> BigUint {
    &shorter[step.target.index()] * weight(step.symbol, weights)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{accepts, all_words, random_dfa, unlimited_meter};

    #[test]
    fn each_word_has_as_many_ranks_as_it_stands_for_words() {
        let random = &mut fastrand::Rng::with_seed(1);
        let meter = &unlimited_meter();
        for round in 0..200 {
            let dfa = random_dfa(random, 1 + round % 5, 2, 4);
            let weights: &[u32] = if round % 2 == 0 { &[] } else { &[2, 3] };

            let mut expected = Vec::new();
            for word in all_words(2, 4) {
                if !word.is_empty() && accepts(&dfa, &word) {
                    let copies: u32 = word.iter().map(|&symbol| weight(symbol, weights)).product();
                    expected.extend(std::iter::repeat_n(word, copies as usize));
                }
            }

            let mut found = Vec::new();
            if let Some(sampler) = Sampler::new(&dfa, weights, 1..=4, meter).unwrap() {
                for &length in &sampler.lengths {
                    let count = &sampler.counts[length][dfa.start().index()];
                    for rank in 0..u32::try_from(count).unwrap() {
                        found.push(sampler.word_at(length, rank.into()).unwrap());
                    }
                }
            }

            found.sort();
            expected.sort();
            assert_eq!(found, expected, "{dfa:?}");
        }
    }

    #[test]
    fn the_dice_are_even() {
        let dice = &mut Dice::new(7);
        let third = BigUint::from(1u8) << 70;
        let whole = &third * 3u8;

        let mut tally = [0; 3];
        for _ in 0..3000 {
            let which_third = usize::try_from(dice.below(&whole) / &third).unwrap();
            tally[which_third] += 1;
        }

        let is_near_a_third = |count| (900..1100).contains(count);
        assert!(tally.iter().all(is_near_a_third), "{tally:?}");
    }
}

//! Random descriptions against the plain twin.
//!
//! The twin decides the short words. The search for values, which is held to it there, decides the
//! long ones. This file has what the tests share.

mod methods;
mod operations;
mod random;
mod replay;

use crate::testing::plain;
use crate::{Set, Truth};
use fa_automata::testing::{all_words, unlimited_meter};
use fa_automata::{Meter, Nfa, Stopped, Symbol, Word};
use fastrand::Rng;
use random::{Sample, sample};
use std::sync::Arc;

/// The longest word that the plain twin is asked about.
const SHORT: usize = 4;
/// What takes longer is left out. Each test makes sure that most do not.
const STEPS: u64 = 1_500_000;

impl Sample {
    /// A new set each time, of which nothing is known yet.
    fn set(&self) -> Set {
        let as_set = |nfa: &Nfa| Set::regular(Arc::new(nfa.clone()), 2);
        let operands = self.operands.iter().map(as_set).collect();
        Set::described(self.description.clone(), operands)
    }

    /// `None` for a long word that the search does not settle.
    fn has(&self, word: &[Symbol]) -> Option<bool> {
        if word.len() <= SHORT {
            let is_in = plain::contains(&self.description, &self.operands, word, SHORT);
            return Some(is_in);
        }

        match briefly(|meter| self.set().contains(word, 2, meter))? {
            Truth::True => Some(true),
            Truth::False => Some(false),
            Truth::Unknown => None,
        }
    }

    /// Its words of up to [`SHORT`] letters.
    fn short_words(&self) -> Vec<Word> {
        let mut words = all_words(2, SHORT);
        words.retain(|word| self.has(word).unwrap());
        words
    }
}

/// `None` if the work takes too long, or gives up.
fn briefly<T>(work: impl FnOnce(&Meter) -> Result<T, Stopped>) -> Option<T> {
    let meter = unlimited_meter();
    match meter.within(STEPS, || work(&meter)) {
        Err(Stopped::Inconclusive) => None,
        other => other.unwrap(),
    }
}

/// Checks `count` samples, each with its source of random numbers and its seed. `FA_SEEDS`
/// multiplies how many are tried. The check says whether its sample came to be tested.
#[expect(clippy::disallowed_methods, reason = "only a test reads it")]
fn for_samples(count: u64, check: impl Fn(&Sample, &mut Rng, u64) -> bool) {
    let factor: u64 = std::env::var("FA_SEEDS").map_or(1, |factor| factor.parse().unwrap());
    let count = count * factor;

    let mut tested = 0;
    for seed in 0..count {
        let random = &mut Rng::with_seed(seed);
        if check(&sample(random), random, seed) {
            tested += 1;
        }
    }
    assert!(2 * tested > count, "only {tested} of {count} were tested");
}

/// All the short words, and some long ones with long runs.
fn words(random: &mut Rng) -> Vec<Word> {
    let mut words = all_words(2, SHORT);
    for _ in 0..12 {
        let mut word = Word::new();
        for _ in 0..random.usize(1..=4) {
            let base = short_word(random);
            word.extend(base.repeat(random.usize(1..=5)));
        }

        word.truncate(14);
        words.push(word);
    }
    words
}

/// One letter, or now and then two.
fn short_word(random: &mut Rng) -> Word {
    let length = 1 + random.usize(..4) / 3;
    (0..length)
        .map(|_| Symbol::new(random.usize(..2)))
        .collect()
}

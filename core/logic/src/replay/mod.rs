//! A second opinion on whether one word is in a set, by which witnesses are confirmed.
//!
//! It reads each description as it is written, and shares no code with the search, the estimates,
//! the normal form or the bounds. So a bug in one of those cannot confirm itself.
//!
//! It may answer [`Truth::Unknown`], and never answers wrongly. It says that values exist only
//! when it has evaluated them. It says that none exist only when it has tried all that are not
//! ruled out, so what it could only try up to a limit is unknown.

mod block;
mod evaluate;
mod floors;
mod sets;

use crate::{Set, Truth};
use fa_automata::{Budget, Meter, Stopped, Symbol, Word};
use std::time::Duration;

/// A few hundredths of a second at most.
const STEPS_FOR_A_REPLAY: u64 = 4_000_000;

/// Copying and comparing letters is much quicker than other work.
const LETTERS_FOR_A_STEP: usize = 8;

/// Checks an answer about a word: [`Stopped::Unconfirmed`] if the replay finds the opposite. If the
/// replay cannot tell, the answer stands.
///
/// It has a meter of its own. On the caller's, it would use up steps that decide other answers.
pub fn confirm(set: &Set, word: &[Symbol], is_in: bool) -> Result<(), Stopped> {
    // The steps alone bound its time and its memory.
    let meter = Meter::new(&Budget::new(Duration::MAX, usize::MAX));

    if replay(set, word, &meter)? == Truth::from(!is_in) {
        return Err(Stopped::Unconfirmed);
    }
    Ok(())
}

/// Whether the word is in the set, as far as [`STEPS_FOR_A_REPLAY`] steps can tell.
pub(crate) fn replay(set: &Set, word: &[Symbol], meter: &Meter) -> Result<Truth, Stopped> {
    if !is_over(set.width(), word) {
        return Ok(Truth::False);
    }

    let truth = meter.within(STEPS_FOR_A_REPLAY, || sets::contains(set, word, meter))?;
    Ok(truth.unwrap_or(Truth::Unknown))
}

/// Whether the word has only the first `width` letters.
fn is_over(width: usize, word: &[Symbol]) -> bool {
    word.iter().all(|letter| letter.index() < width)
}

/// Pays for one piece of work that copies or compares this many letters.
fn spend(meter: &Meter, letters: usize) -> Result<(), Stopped> {
    meter.spend(20 + letters / LETTERS_FOR_A_STEP)
}

/// Whether `attempt` is true of any of the choices. It stops at the first of which it is.
fn any<T, E>(
    choices: impl IntoIterator<Item = T>,
    mut attempt: impl FnMut(T) -> Result<Truth, E>,
) -> Result<Truth, E> {
    let mut best = Truth::False;
    for choice in choices {
        best = best.or(attempt(choice)?);
        if best == Truth::True {
            break;
        }
    }
    Ok(best)
}

/// Whether both are true. The second is not worked out if the first is false.
fn both<E>(first: Truth, second: impl FnOnce() -> Result<Truth, E>) -> Result<Truth, E> {
    if first == Truth::False {
        return Ok(Truth::False);
    }
    Ok(first.and(second()?))
}

/// Every word of one length over the first `width` letters: the numerals in base `width`.
fn words_of_length(width: usize, length: usize) -> impl Iterator<Item = Word> {
    // No replay has the steps to reach a count that saturates.
    let exponent = u32::try_from(length).unwrap_or(u32::MAX);
    let count = width.saturating_pow(exponent);

    (0..count).map(move |mut number| {
        let mut word = Word::new();
        for _ in 0..length {
            word.push(Symbol::new(number % width));
            number /= width;
        }
        word
    })
}

fn mirrored(word: &[Symbol]) -> Word {
    word.iter().rev().copied().collect()
}

//! Whether one word is in a set, and how many of one length are.

use super::Rounds;
use crate::set::Kind;
use crate::{Bounds, Set, Truth};
use fa_automata::decide::Words;
use fa_automata::{Meter, Stopped, Symbol, decide};
use num_bigint::BigUint;

/// About the least that it costs to try one word.
pub(super) const STEPS_FOR_A_WORD: u64 = 1000;

pub fn is_member(set: &Set, word: &[Symbol], meter: &Meter) -> Result<bool, Stopped> {
    if word.iter().any(|symbol| symbol.index() >= set.width()) {
        return Ok(false);
    }
    if let Kind::Regular(nfa) = set.kind() {
        return nfa.accepts(word, meter);
    }
    let known = |truth: Truth| {
        if truth == Truth::Unknown {
            None
        } else {
            Some(truth == Truth::True)
        }
    };
    let mut rounds = Rounds::new(set, meter)?;
    loop {
        let truth = rounds.attempt(|| set.contains(word, rounds.reach(), meter))?;
        if let Some(answer) = truth.and_then(known) {
            return Ok(answer);
        }
        if truth.is_some() && rounds.is_spent() {
            return Err(rounds.surrender());
        }
        if let Some(answer) =
            rounds.raise_until(|bounds| bounds.contains(word, meter).map(known))?
        {
            return Ok(answer);
        }
        rounds.next_round();
    }
}

pub fn count_of_length(set: &Set, length: u64, meter: &Meter) -> Result<BigUint, Stopped> {
    let exact = |bounds: &Bounds| {
        bounds
            .is_exact()
            .then(|| decide::count_of_length(&bounds.lower, length, meter))
            .transpose()
    };
    let mut rounds = Rounds::new(set, meter)?;
    loop {
        if let Some(count) = rounds.raise_until(exact)? {
            return Ok(count);
        }
        match rounds.attempt(|| by_trying_the_gap(&rounds, length))? {
            Some(Some(count)) => return Ok(count),
            Some(None) if rounds.is_spent() => return Err(rounds.surrender()),
            Some(None) | None => rounds.next_round(),
        }
    }
}

/// `None` if a word cannot be settled.
fn by_trying_the_gap(rounds: &Rounds, length: u64) -> Result<Option<BigUint>, Stopped> {
    let (gap, meter) = (rounds.gap()?, rounds.meter);
    let open = decide::count_of_length(&gap, length, meter)?;
    let mut count = decide::count_of_length(&rounds.bounds.lower, length, meter)?;
    if open == BigUint::ZERO {
        return Ok(Some(count));
    }
    if open > (rounds.allowance() / STEPS_FOR_A_WORD).into() {
        return Err(Stopped::Steps);
    }
    let mut words = Words::new(
        &gap,
        Some(length.try_into().map_err(|_| Stopped::Steps)?),
        meter,
    )?;
    while let Some(word) = words.next_word()? {
        match rounds.set.contains(&word, rounds.reach(), meter)? {
            Truth::True => count += 1u8,
            Truth::False => {}
            Truth::Unknown => return Ok(None),
        }
    }
    Ok(Some(count))
}

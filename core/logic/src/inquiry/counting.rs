//! Whether one word is in a set, and how many of one length are.

use super::Rounds;
use crate::set::Kind;
use crate::{Bounds, Set, Truth};
use fa_automata::decide::Words;
use fa_automata::{Meter, Stopped, Symbol, decide};
use num_bigint::BigUint;

/// The search and the bounds take turns until one of them can tell.
pub fn is_member(set: &Set, word: &[Symbol], meter: &Meter) -> Result<bool, Stopped> {
    if word.iter().any(|symbol| symbol.index() >= set.width()) {
        return Ok(false);
    }
    if let Kind::Regular(nfa) = set.kind() {
        return nfa.accepts(word, meter);
    }

    let by_bounds = |bounds: &Bounds| bounds.contains(word, meter).map(Truth::to_bool);
    let mut rounds = Rounds::new(set, meter)?;
    loop {
        match rounds.attempt(|| rounds.search(word))? {
            Some(Truth::True) => return Ok(true),
            Some(Truth::False) => return Ok(false),
            Some(Truth::Unknown) if rounds.is_spent() => return Err(rounds.surrender()),
            // The next round has more reach, and more steps.
            Some(Truth::Unknown) | None => {}
        }

        if let Some(answer) = rounds.raise_until(by_bounds)? {
            return Ok(answer);
        }
        rounds.next_round();
    }
}

/// What comes of trying the words of one length in the gap.
enum Tally {
    Counted(BigUint),
    /// The search cannot settle one of them.
    CannotTell,
}

/// How many words of this length the set has.
pub fn count_of_length(set: &Set, length: u64, meter: &Meter) -> Result<BigUint, Stopped> {
    let by_exact_bounds = |bounds: &Bounds| {
        if !bounds.is_exact() {
            return Ok(None);
        }
        decide::count_of_length(&bounds.lower, length, meter).map(Some)
    };

    let mut rounds = Rounds::new(set, meter)?;
    loop {
        if let Some(count) = rounds.raise_until(by_exact_bounds)? {
            return Ok(count);
        }

        match rounds.attempt(|| by_trying_the_gap(&rounds, length))? {
            Some(Tally::Counted(count)) => return Ok(count),
            Some(Tally::CannotTell) if rounds.is_spent() => return Err(rounds.surrender()),
            Some(Tally::CannotTell) | None => rounds.next_round(),
        }
    }
}

/// Counts the words of the lower automaton, and adds those of the gap that the search finds in.
fn by_trying_the_gap(rounds: &Rounds, length: u64) -> Result<Tally, Stopped> {
    let meter = rounds.meter;
    let gap = rounds.gap()?;
    let open = decide::count_of_length(&gap, length, meter)?;
    let mut count = decide::count_of_length(&rounds.bounds.lower, length, meter)?;
    if open == BigUint::ZERO {
        return Ok(Tally::Counted(count));
    }

    // It would run out of steps, so it need not start.
    if open > rounds.most_words() {
        return Err(Stopped::Steps);
    }

    let length = usize::try_from(length).map_err(|_| Stopped::Steps)?;
    let mut words = Words::new(&gap, Some(length), meter)?;
    while let Some(word) = words.next_word()? {
        match rounds.search(&word)? {
            Truth::True => count += 1u8,
            Truth::False => {}
            Truth::Unknown => return Ok(Tally::CannotTell),
        }
    }
    Ok(Tally::Counted(count))
}

//! Marks a fooling set.
//!
//! Its first words are told apart one by one. The suffixes that do so are then made templates, and
//! arithmetic either shows that those tell all pairs apart, or gives the next pair to try.

mod blocks;
mod marker;

use super::family::Family;
use super::{Fooling, Which, for_the_next};
use crate::Set;
use crate::arithmetic::Solver;
use crate::inquiry::{Listing, Rounds};
use crate::symbolic::{Piece, Template, state_after};
use fa_automata::{Dfa, Meter, State, Stopped, Word};
use marker::{Finding, Marker};
use rustc_hash::FxHashMap;

const WORDS_BEFORE_ARITHMETIC: usize = 5;
const STEPS_FOR_ARITHMETIC: u64 = 400_000_000;
const STEPS_FOR_THE_NEXT_WORD: u64 = 20_000_000;

/// Two words of `family` that no suffix tells apart, or `None` if there are none.
pub fn alike_words(set: &Set, family: &Set, meter: &Meter) -> Result<Option<[Word; 2]>, Stopped> {
    let attempt = || by_the_next_word(set, family, &Solver::new(meter));
    if meter.within(STEPS_FOR_THE_NEXT_WORD, attempt)? == Some(true) {
        return Ok(None);
    }

    let mut rounds = Rounds::new(set, meter)?;
    let mut listing = Listing::new(family, None, meter)?;
    let mut marker = Marker::new(set, family, meter);

    // The family's words so far, all of which are told apart.
    let mut words: Vec<Word> = Vec::new();
    loop {
        // A regular set may take a few rounds to show it.
        if (words.len() + 1).is_power_of_two() {
            rounds.raise()?;
            rounds.next_round();
        }
        if rounds.bounds.is_exact() {
            let from_the_start = Listing::new(family, None, meter)?;
            return by_states(&rounds.bounds.lower, from_the_start);
        }

        let Some(word) = listing.next_word()? else {
            return Ok(None);
        };
        for earlier in &words {
            if !marker.tells_apart(earlier, &word)? {
                return Ok(Some([earlier.clone(), word]));
            }
        }
        words.push(word);

        if words.len() == WORDS_BEFORE_ARITHMETIC {
            match meter.within(STEPS_FOR_ARITHMETIC, || marker.by_arithmetic())? {
                Some(Finding::Alike(pair)) => return Ok(Some(pair)),
                Some(Finding::AllToldApart) => return Ok(None),
                // The listing may yet end, or come to two words that are alike.
                Some(Finding::CannotTell) | None => {}
            }
        }
    }
}

/// Whether it is proved that what completes each word to the next tells it from all the later ones.
///
/// That may be so where a family's words draw apart, as those of `{ 0^{n^2} }` do. Arithmetic would
/// not find that suffix by itself.
fn by_the_next_word(set: &Set, family: &Set, solver: &Solver) -> Result<bool, Stopped> {
    let Some(Family { word, allowed }) = Family::of(family, solver)? else {
        return Ok(false);
    };
    let Some(Piece::Power(base, exponent)) = word.pieces().last() else {
        return Ok(false);
    };
    if word.length().is_linear() {
        return Ok(false);
    }

    let step = &for_the_next(exponent) - exponent;
    for member in [Which::Smaller, Which::Larger] {
        let fooling = Fooling {
            family: word.clone(),
            suffix: Template::power(base, &step),
            suffix_of: Which::Smaller,
            member,
        };
        if fooling.is_valid(&allowed, set, solver)? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// `dfa` is minimal. So two words are alike just if they reach one state (Myhill and Nerode).
fn by_states(dfa: &Dfa, mut listing: Listing) -> Result<Option<[Word; 2]>, Stopped> {
    // The one state of the empty language is no different from the dead state.
    let start = if dfa.is_lone_trap() {
        State::DEAD
    } else {
        dfa.start()
    };

    let mut first_to_reach: FxHashMap<State, Word> = FxHashMap::default();
    while let Some(word) = listing.next_word()? {
        let state = state_after(dfa, start, &word);
        if let Some(earlier) = first_to_reach.insert(state, word.clone()) {
            return Ok(Some([earlier, word]));
        }
    }
    Ok(None)
}

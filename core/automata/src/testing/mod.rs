//! Generators and brute force for the tests.

mod plain_dfa;
mod random;
mod rings;
mod tunings;

pub use plain_dfa::PlainDfa;
pub use random::{random_dfa, random_nfa, random_regex};
pub use rings::{SIZES_AT_BOUNDARIES, random_ring, without_one_move};
pub use tunings::{construction_meters, search_meters};

use crate::regex::Regex;
use crate::{Budget, Meter, Nfa, Symbol, Word};
use std::time::Duration;

/// Every word up to a length, by length and then by alphabet.
pub fn all_words(width: usize, longest: usize) -> Vec<Word> {
    let mut words = vec![Word::new()];
    let mut next = 0;
    while next < words.len() && words[next].len() < longest {
        for symbol in (0..width).map(Symbol::new) {
            let mut longer = words[next].clone();
            longer.push(symbol);
            words.push(longer);
        }
        next += 1;
    }
    words
}

/// Matches by the definition of each operator, with no automaton. The word must have fewer than 64
/// symbols.
pub fn matches(regex: &Regex, word: &[Symbol]) -> bool {
    let at_start = 1;
    has_place(ends(regex, word, at_start), word.len())
}

/// A set of places in a word. Bit `i` is the place after `i` symbols.
type Places = u64;

fn has_place(places: Places, place: usize) -> bool {
    (places >> place) & 1 == 1
}

/// Where a match of `regex` can end, if it begins at one of `starts`.
fn ends(regex: &Regex, word: &[Symbol], starts: Places) -> Places {
    match regex {
        Regex::Empty => 0,
        Regex::Epsilon => starts,
        Regex::Symbols(symbols) => {
            let mut reached = 0;
            for (place, symbol) in word.iter().enumerate() {
                if has_place(starts, place) && symbols.contains(symbol) {
                    reached |= 2 << place;
                }
            }
            reached
        }
        Regex::Concat(parts) => parts
            .iter()
            .fold(starts, |reached, part| ends(part, word, reached)),
        Regex::Union(parts) => parts
            .iter()
            .fold(0, |reached, part| reached | ends(part, word, starts)),
        Regex::Repeat(inner, count) => {
            let mut reached = starts;
            for _ in 0..count.min {
                reached = ends(inner, word, reached);
            }

            // With no bound, more copies than the word has symbols reach nothing new.
            let optional = count.max.map_or(word.len() as u32, |max| max - count.min);
            for _ in 0..optional {
                reached |= ends(inner, word, reached);
            }
            reached
        }
    }
}

pub fn accepts(nfa: &Nfa, word: &[Symbol]) -> bool {
    nfa.accepts(word, &unlimited_meter()).unwrap()
}

/// For a test that must not fail on a slow machine.
pub fn unlimited() -> Budget {
    Budget::new(Duration::MAX, usize::MAX)
}

pub fn unlimited_meter() -> Meter {
    Meter::new(&unlimited())
}

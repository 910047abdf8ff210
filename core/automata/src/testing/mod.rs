//! Generators and brute force for the tests.

mod plain_dfa;
mod rings;
mod tunings;

pub use plain_dfa::PlainDfa;
pub use rings::{SIZES_AT_BOUNDARIES, random_ring, without_one_move};
pub use tunings::{construction_meters, search_meters};

use crate::regex::Regex;
use crate::*;
use fa_base::Count;
use fastrand::Rng;

/// Every word up to a length, by length and then by alphabet.
pub fn all_words(width: usize, longest: usize) -> Vec<Word> {
    let mut words = vec![Word::new()];
    let mut next = 0;
    while next < words.len() && words[next].len() < longest {
        words.extend(
            (0..width)
                .map(|symbol| [&words[next][..], &[Symbol::new(symbol)]].concat())
                .collect::<Vec<_>>(),
        );
        next += 1;
    }
    words
}

/// It may have ε-cycles, several starts or none, and unreachable or dead states.
pub fn random_nfa(random: &mut Rng, most_states: usize, width: usize) -> Nfa {
    let count = random.usize(1..=most_states);
    let mut builder = NfaBuilder::default();
    for index in 0..count {
        let state = builder.state(index);
        builder.set_accepting(state, random.usize(..3) == 0);
        if random.usize(..8) < if index == 0 { 7 } else { 1 } {
            builder.add_start(state);
        }
    }
    for _ in 0..random.usize(..=2 * count * width) {
        let symbol = if random.usize(..8) == 0 {
            Symbol::EPSILON
        } else {
            Symbol::new(random.usize(..width))
        };
        builder.add_move(
            State::new(random.usize(..count)),
            symbol,
            State::new(random.usize(..count)),
        );
    }
    builder.build()
}

/// Each move is missing one time in `gaps`, or never if that is 0.
pub fn random_dfa(random: &mut Rng, count: usize, width: usize, gaps: usize) -> Dfa {
    let mut builder = NfaBuilder::default();
    builder.add_start(State::new(0));
    for index in 0..count {
        let state = builder.state(index);
        builder.set_accepting(state, random.usize(..3) == 0);
        for symbol in (0..width).map(Symbol::new) {
            if gaps == 0 || random.usize(..gaps) > 0 {
                builder.add_move(state, symbol, State::new(random.usize(..count)));
            }
        }
    }
    Dfa::new(builder.build()).unwrap()
}

pub fn random_regex(random: &mut Rng, depth: usize, width: usize) -> Regex {
    let parts = |random: &mut Rng| {
        (0..random.usize(2..=3))
            .map(|_| random_regex(random, depth - 1, width))
            .collect()
    };
    match random.usize(..if depth == 0 { 8 } else { 24 }) {
        0 if random.bool() => Regex::Empty,
        0 => Regex::Epsilon,
        1 => Regex::one_of(
            (0..width)
                .filter(|_| random.bool())
                .map(Symbol::new)
                .collect(),
        ),
        2..8 => Regex::Symbols(vec![Symbol::new(random.usize(..width))]),
        8..14 => Regex::Concat(parts(random)),
        14..18 => Regex::Union(parts(random)),
        _ => {
            let min = random.u32(..3) * random.u32(..2);
            let max = if random.usize(..3) == 0 {
                Some(min + random.u32(..3))
            } else {
                None
            };
            Regex::Repeat(
                Box::new(random_regex(random, depth - 1, width)),
                Count { min, max },
            )
        }
    }
}

/// Matches by the definition of each operator, with no automaton.
pub fn matches(regex: &Regex, word: &[Symbol]) -> bool {
    fn ends(regex: &Regex, word: &[Symbol], from: u64) -> u64 {
        match regex {
            Regex::Empty => 0,
            Regex::Epsilon => from,
            Regex::Symbols(symbols) => (0..word.len())
                .filter(|&at| from >> at & 1 == 1 && symbols.contains(&word[at]))
                .map(|at| 2 << at)
                .sum(),
            Regex::Concat(parts) => parts.iter().fold(from, |at, part| ends(part, word, at)),
            Regex::Union(parts) => parts
                .iter()
                .fold(0, |all, part| all | ends(part, word, from)),
            Regex::Repeat(inner, count) => {
                let at_least = (0..count.min).fold(from, |at, _| ends(inner, word, at));
                let more = count.max.map_or(word.len() as u32, |max| max - count.min);
                (0..more).fold(at_least, |at, _| at | ends(inner, word, at))
            }
        }
    }
    ends(regex, word, 1) >> word.len() & 1 == 1
}

pub fn accepts(nfa: &Nfa, word: &[Symbol]) -> bool {
    nfa.accepts(word, &unlimited_meter()).unwrap()
}

/// For a test that must not fail on a slow machine.
pub fn unlimited() -> Budget {
    Budget::new(std::time::Duration::MAX, usize::MAX)
}

pub fn unlimited_meter() -> Meter {
    Meter::new(&unlimited())
}

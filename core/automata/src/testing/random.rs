//! Small random automata and regexes, over the first `width` symbols.

use crate::regex::Regex;
use crate::{Dfa, Nfa, NfaBuilder, State, Symbol};
use fa_base::Count;
use fastrand::Rng;

fn one_time_in(random: &mut Rng, times: usize) -> bool {
    random.usize(..times) == 0
}

/// It may have ε-cycles, several starts or none, and unreachable or dead states.
pub fn random_nfa(random: &mut Rng, most_states: usize, width: usize) -> Nfa {
    let count = random.usize(1..=most_states);
    let mut builder = NfaBuilder::default();

    for index in 0..count {
        let state = builder.state(index);
        builder.set_accepting(state, one_time_in(random, 3));

        let starts_in_eight = if index == 0 { 7 } else { 1 };
        if random.usize(..8) < starts_in_eight {
            builder.add_start(state);
        }
    }

    for _ in 0..random.usize(..=2 * count * width) {
        let symbol = if one_time_in(random, 8) {
            Symbol::EPSILON
        } else {
            Symbol::new(random.usize(..width))
        };
        let source = State::new(random.usize(..count));
        let target = State::new(random.usize(..count));
        builder.add_move(source, symbol, target);
    }
    builder.build()
}

/// Each move is missing one time in `gaps`, or never if that is 0.
pub fn random_dfa(random: &mut Rng, count: usize, width: usize, gaps: usize) -> Dfa {
    let mut builder = NfaBuilder::default();
    builder.add_start(State::new(0));

    for index in 0..count {
        let state = builder.state(index);
        builder.set_accepting(state, one_time_in(random, 3));

        for symbol in (0..width).map(Symbol::new) {
            let is_missing = gaps > 0 && one_time_in(random, gaps);
            if !is_missing {
                builder.add_move(state, symbol, State::new(random.usize(..count)));
            }
        }
    }
    Dfa::new(builder.build()).unwrap()
}

/// Its operators nest at most `depth` deep.
pub fn random_regex(random: &mut Rng, depth: usize, width: usize) -> Regex {
    let parts = |random: &mut Rng| {
        (0..random.usize(2..=3))
            .map(|_| random_regex(random, depth - 1, width))
            .collect()
    };

    // The first 8 choices have no operand.
    let choices = if depth == 0 { 8 } else { 24 };
    match random.usize(..choices) {
        0 if random.bool() => Regex::Empty,
        0 => Regex::Epsilon,
        1 => {
            let chosen = (0..width).filter(|_| random.bool());
            Regex::one_of(chosen.map(Symbol::new).collect())
        }
        2..8 => Regex::Symbols(vec![Symbol::new(random.usize(..width))]),
        8..14 => Regex::Concat(parts(random)),
        14..18 => Regex::Union(parts(random)),
        _ => {
            let count = random_count(random);
            let inner = random_regex(random, depth - 1, width);
            Regex::Repeat(Box::new(inner), count)
        }
    }
}

/// Most often a star.
fn random_count(random: &mut Rng) -> Count {
    let min = random.u32(..3) * random.u32(..2);
    let max = one_time_in(random, 3).then(|| min + random.u32(..3));
    Count { min, max }
}

//! Meters that send every input down one path, whatever its size. Each has a name, for a failing
//! test to show.

use super::unlimited_meter;
use crate::{Handicaps, Meter, Tuning};

/// A handicap that keeps a search from winning.
const HOPELESS: u64 = 1 << 12;

/// Every search starts at once, and turns are as short as can be.
const RACING: Tuning = Tuning {
    head_start: 0,
    shortest_head_start: 0,
    steps_per_turn: 0,
    pairs_at_a_time: 1,
    ..Tuning::USUAL
};

/// A named meter, tuned as `base` but for what `change` does to that.
fn tuned(name: &str, mut base: Tuning, change: impl FnOnce(&mut Tuning)) -> (String, Meter) {
    change(&mut base);
    (name.to_owned(), unlimited_meter().with_tuning(base))
}

fn meter(name: &str, change: impl FnOnce(&mut Tuning)) -> (String, Meter) {
    tuned(name, Tuning::USUAL, change)
}

/// Each way to determinize, minimize, count and shrink.
pub fn construction_meters() -> Vec<(String, Meter)> {
    vec![
        meter("the usual", |_| {}),
        // The subset construction.
        meter("2 words", |tuning| tuning.fewest_words = 2),
        meter("4 words", |tuning| tuning.fewest_words = 4),
        meter("8 words", |tuning| tuning.fewest_words = 8),
        meter("16 words", |tuning| tuning.fewest_words = 16),
        meter("lists sorted as bits", |tuning| {
            tuning.most_states_as_bits = 0;
            tuning.words_per_member_to_sort = 1 << 10;
        }),
        meter("lists sorted in place", |tuning| {
            tuning.most_moves_as_bits = 0;
            tuning.words_per_member_to_sort = 0;
        }),
        meter("small batches", |tuning| {
            tuning.sets_at_a_time = 1;
            tuning.states_at_a_time = 2;
        }),
        meter("symbols merged", |tuning| {
            tuning.fewest_symbols_to_merge = 0;
        }),
        meter("symbols apart", |tuning| {
            tuning.fewest_symbols_to_merge = usize::MAX;
        }),
        // Minimization.
        meter("Hopcroft alone", |tuning| tuning.hash_rounds = [0, 0]),
        meter("Hopcroft after two checks", |tuning| {
            tuning.hash_rounds = [1, 1];
            tuning.fewest_blocks_per_round = 0;
        }),
        meter("hashing to the end", |tuning| {
            tuning.hash_rounds = [1, 50];
            tuning.fewest_blocks_per_round = 0;
        }),
        // Counting words.
        meter("squaring", |tuning| tuning.length_per_cube_to_square = 0),
        meter("no squaring", |tuning| tuning.most_states_to_square = 0),
        // Building the automaton of an expression.
        meter("counts joined", |tuning| tuning.fewest_copies_to_join = 0),
        meter("no shrinking", |tuning| {
            tuning.steps_to_shrink = 0;
            tuning.spare_steps_to_shrink = 0;
        }),
        meter("shrinking cut short", |tuning| {
            tuning.steps_to_shrink = 10;
            tuning.spare_steps_to_shrink = 0;
        }),
    ]
}

/// Each search as the winner of the race, in each direction, with and without simulation, on bits
/// and on lists.
pub fn search_meters() -> Vec<(String, Meter)> {
    let mut meters = vec![
        meter("the usual", |_| {}),
        meter("the head start alone", |tuning| {
            tuning.shortest_head_start = u64::MAX;
        }),
        tuned("a fair race", RACING, |_| {}),
        tuned("a race cut short by simulation", RACING, |tuning| {
            tuning.steps_before_simulation = 300;
        }),
        tuned("simulation given up", RACING, |tuning| {
            tuning.steps_before_simulation = 0;
            tuning.steps_for_simulation = 0;
        }),
    ];

    meters.extend(won_by("pairs", |handicaps| handicaps.pairs = 1));
    meters.extend(won_by("antichains", |handicaps| handicaps.antichains = 1));
    meters.extend(won_by("nearest first", |handicaps| {
        handicaps.nearest_first = 1;
    }));
    meters
}

/// Races in which every search is hopeless but the one whose handicap `favour` lowers.
fn won_by(winner: &str, favour: fn(&mut Handicaps)) -> Vec<(String, Meter)> {
    let mut race = RACING;
    race.handicaps = Handicaps {
        pairs: HOPELESS,
        antichains: HOPELESS,
        nearest_first: HOPELESS,
        forward: 1,
        backward: 1,
    };
    favour(&mut race.handicaps);

    let mut forward = race;
    forward.handicaps.backward = HOPELESS;
    let mut backward = race;
    backward.handicaps.forward = HOPELESS;

    let variant = |name: &str, base: Tuning, change: fn(&mut Tuning)| {
        tuned(&format!("{winner}, {name}"), base, change)
    };
    vec![
        variant("forward", forward, |_| {}),
        variant("backward", backward, |_| {}),
        variant("with no sketch", forward, |tuning| tuning.sketch_mask = 0),
        variant("on lists with no sketch", forward, |tuning| {
            tuning.sketch_mask = 0;
            tuning.most_states_as_bits = 0;
        }),
        variant("with simulation", forward, |tuning| {
            tuning.steps_before_simulation = 0;
        }),
        variant("backward with simulation", backward, |tuning| {
            tuning.steps_before_simulation = 0;
        }),
    ]
}

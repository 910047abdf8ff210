//! Meters that send every input down one path, whatever its size. Each has a name, for a failing test to show.

use super::unlimited_meter;
use crate::{Handicaps, Meter, Tuning};

const USUAL: Tuning = Tuning::USUAL;
const AS_LISTS: Tuning = Tuning {
    most_states_as_bits: 0,
    ..USUAL
};

fn meter(name: &str, tuning: Tuning) -> (String, Meter) {
    (name.to_owned(), unlimited_meter().with_tuning(tuning))
}

/// Each way to determinize, minimize, count and shrink.
pub fn construction_meters() -> Vec<(String, Meter)> {
    vec![
        meter("the usual", USUAL),
        meter(
            "2 words",
            Tuning {
                fewest_words: 2,
                ..USUAL
            },
        ),
        meter(
            "4 words",
            Tuning {
                fewest_words: 4,
                ..USUAL
            },
        ),
        meter(
            "8 words",
            Tuning {
                fewest_words: 8,
                ..USUAL
            },
        ),
        meter(
            "16 words",
            Tuning {
                fewest_words: 16,
                ..USUAL
            },
        ),
        meter(
            "lists sorted as bits",
            Tuning {
                words_per_member_to_sort: 1 << 10,
                ..AS_LISTS
            },
        ),
        meter(
            "lists sorted in place",
            Tuning {
                most_moves_as_bits: 0,
                words_per_member_to_sort: 0,
                ..USUAL
            },
        ),
        meter(
            "small batches",
            Tuning {
                sets_at_a_time: 1,
                states_at_a_time: 2,
                ..USUAL
            },
        ),
        meter(
            "symbols merged",
            Tuning {
                fewest_symbols_to_merge: 0,
                ..USUAL
            },
        ),
        meter(
            "symbols apart",
            Tuning {
                fewest_symbols_to_merge: usize::MAX,
                ..USUAL
            },
        ),
        meter(
            "Hopcroft alone",
            Tuning {
                hash_rounds: [0, 0],
                ..USUAL
            },
        ),
        meter(
            "Hopcroft after two checks",
            Tuning {
                hash_rounds: [1, 1],
                fewest_blocks_per_round: 0,
                ..USUAL
            },
        ),
        meter(
            "hashing to the end",
            Tuning {
                hash_rounds: [1, 50],
                fewest_blocks_per_round: 0,
                ..USUAL
            },
        ),
        meter(
            "squaring",
            Tuning {
                length_per_cube_to_square: 0,
                ..USUAL
            },
        ),
        meter(
            "no squaring",
            Tuning {
                most_states_to_square: 0,
                ..USUAL
            },
        ),
        meter(
            "counts joined",
            Tuning {
                fewest_copies_to_join: 0,
                ..USUAL
            },
        ),
        meter(
            "no shrinking",
            Tuning {
                steps_to_shrink: 0,
                spare_steps_to_shrink: 0,
                ..USUAL
            },
        ),
        meter(
            "shrinking cut short",
            Tuning {
                steps_to_shrink: 10,
                spare_steps_to_shrink: 0,
                ..USUAL
            },
        ),
    ]
}

/// Each search as the winner of the race, in each direction, with and without simulation, on bits and on lists.
pub fn search_meters() -> Vec<(String, Meter)> {
    const HOPELESS: u64 = 1 << 12;
    let racing = Tuning {
        head_start: 0,
        shortest_head_start: 0,
        steps_per_turn: 0,
        pairs_at_a_time: 1,
        ..USUAL
    };
    let mut meters = vec![
        meter("the usual", USUAL),
        meter(
            "the head start alone",
            Tuning {
                shortest_head_start: u64::MAX,
                ..USUAL
            },
        ),
        meter("a fair race", racing),
        meter(
            "a race cut short by simulation",
            Tuning {
                steps_before_simulation: 300,
                ..racing
            },
        ),
        meter(
            "simulation given up",
            Tuning {
                steps_before_simulation: 0,
                steps_for_simulation: 0,
                ..racing
            },
        ),
    ];
    let behind = Handicaps {
        pairs: HOPELESS,
        antichains: HOPELESS,
        nearest_first: HOPELESS,
        forward: 1,
        backward: 1,
    };
    let winners = [
        ("pairs", Handicaps { pairs: 1, ..behind }),
        (
            "antichains",
            Handicaps {
                antichains: 1,
                ..behind
            },
        ),
        (
            "nearest first",
            Handicaps {
                nearest_first: 1,
                ..behind
            },
        ),
    ];
    for (winner, handicaps) in winners {
        let forward = Tuning {
            handicaps: Handicaps {
                backward: HOPELESS,
                ..handicaps
            },
            ..racing
        };
        let backward = Tuning {
            handicaps: Handicaps {
                forward: HOPELESS,
                ..handicaps
            },
            ..racing
        };
        let variants = [
            ("forward", forward),
            ("backward", backward),
            (
                "with no sketch",
                Tuning {
                    sketch_mask: 0,
                    ..forward
                },
            ),
            (
                "on lists with no sketch",
                Tuning {
                    sketch_mask: 0,
                    most_states_as_bits: 0,
                    ..forward
                },
            ),
            (
                "with simulation",
                Tuning {
                    steps_before_simulation: 0,
                    ..forward
                },
            ),
            (
                "backward with simulation",
                Tuning {
                    steps_before_simulation: 0,
                    ..backward
                },
            ),
        ];
        for (variant, tuning) in variants {
            meters.push(meter(&format!("{winner}, {variant}"), tuning));
        }
    }
    meters
}

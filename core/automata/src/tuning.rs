//! The thresholds that choose between ways to the same answer.
//!
//! Only tests change them, so that small inputs reach the code that is meant for large ones.

#[derive(Clone, Copy, Debug)]
pub struct Tuning {
    // The subset construction.
    /// Past either of these, sets of states are kept as lists. Bits can hold no more than 512
    /// states.
    pub(crate) most_states_as_bits: usize,
    pub(crate) most_moves_as_bits: usize,
    /// A set of bits has at least this many words, up to 16.
    pub(crate) fewest_words: usize,
    /// A list is sorted by way of its bits if those have fewer words than this for each member.
    pub(crate) words_per_member_to_sort: usize,
    /// The bits that a set's sketch keeps. With fewer, more is left to the exact test for a subset.
    pub(crate) sketch_mask: u64,
    /// Sets of bits are small and quick, so many go together, and their cache misses overlap.
    pub(crate) sets_at_a_time: usize,
    /// With fewer symbols than this, looking for those that behave alike costs more than it saves.
    pub(crate) fewest_symbols_to_merge: usize,

    // Minimization.
    /// Rounds of hashing before each check. A random DFA needs about log log n of them.
    pub(crate) hash_rounds: [usize; 2],
    /// Blocks that grow by fewer than this in each round, as in a chain, are Hopcroft's work.
    pub(crate) fewest_blocks_per_round: usize,
    /// How many states are read ahead together.
    pub(crate) states_at_a_time: usize,

    // The race of searches that compares two languages.
    /// Steps, for each state and move of the input, that the plain search gets before any other is
    /// set up.
    pub(crate) head_start: u64,
    pub(crate) shortest_head_start: u64,
    /// How long one search runs before the next is chosen.
    pub(crate) steps_per_turn: u64,
    /// How many pairs the plain search expands each time that it is advanced.
    pub(crate) pairs_at_a_time: usize,
    pub(crate) handicaps: Handicaps,
    /// Simulation is quadratic, so it pays only once the searches have shown the question to be
    /// hard.
    pub(crate) steps_before_simulation: u64,
    /// If simulation takes more than this, the race is run again without it.
    pub(crate) steps_for_simulation: u64,

    // Counting words.
    /// Words are counted by squaring if their length is over this many times the cube of the number
    /// of states.
    pub(crate) length_per_cube_to_square: u64,
    pub(crate) most_states_to_square: usize,

    // Building the automaton of an expression.
    /// Steps, for each state and move of a part of an expression, in which to find its minimal DFA.
    pub(crate) steps_to_shrink: u64,
    /// Steps that a part of any size gets on top of those.
    pub(crate) spare_steps_to_shrink: u64,
    /// A smaller count is laid as it is written.
    pub fewest_copies_to_join: u64,
}

/// A search with twice the handicap gets half the steps. That of its kind is multiplied by that of
/// its way of reading.
#[derive(Clone, Copy, Debug)]
pub struct Handicaps {
    // The kinds of search.
    pub(crate) pairs: u64,
    pub(crate) antichains: u64,
    pub(crate) nearest_first: u64,

    // The ways of reading a word.
    pub(crate) forward: u64,
    pub(crate) backward: u64,
}

impl Tuning {
    pub(crate) const USUAL: Tuning = Tuning {
        most_states_as_bits: 512,
        most_moves_as_bits: 200_000,
        fewest_words: 1,
        words_per_member_to_sort: 4,
        sketch_mask: u64::MAX,
        sets_at_a_time: 64,
        fewest_symbols_to_merge: 4,

        hash_rounds: [7, 17],
        fewest_blocks_per_round: 4,
        states_at_a_time: 256,

        head_start: 8,
        shortest_head_start: 20_000,
        steps_per_turn: 4_000,
        pairs_at_a_time: 16,
        handicaps: Handicaps {
            pairs: 2,
            antichains: 1,
            nearest_first: 8,
            forward: 1,
            backward: 1,
        },
        steps_before_simulation: 30_000_000,
        steps_for_simulation: 200_000_000,

        length_per_cube_to_square: 16,
        most_states_to_square: 256,

        steps_to_shrink: 100,
        spare_steps_to_shrink: 10_000,
        fewest_copies_to_join: 32,
    };

    /// The steps for the plain search alone. `size` counts the states and moves of both sides.
    pub(crate) fn head_start_for(&self, size: usize) -> u64 {
        (self.head_start * size as u64).max(self.shortest_head_start)
    }

    /// The steps in which to minimize a part that has `size` states and moves.
    pub fn steps_to_shrink_for(&self, size: usize) -> u64 {
        self.steps_to_shrink * size as u64 + self.spare_steps_to_shrink
    }
}

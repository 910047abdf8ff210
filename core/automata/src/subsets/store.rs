//! What the construction has found so far: the sets, and the moves of those that are expanded.

use crate::ids::{IdTable, short_hash, word_hash};
use crate::{Move, State};

/// Apart from its members: its offset, its row and its place in the table.
pub(super) const BYTES_PER_SET: usize =
    size_of::<u32>() + size_of::<Row>() + IdTable::BYTES_PER_KEY;

/// Distinct sets, numbered in the order in which they came. Each is some words, which are either a
/// mask or a sorted list.
#[derive(Default)]
pub(super) struct Sets {
    /// Set `n` is `words[offsets[n]..offsets[n + 1]]`.
    words: Vec<u32>,
    offsets: Vec<u32>,
    pub(super) accepting: Vec<bool>,
    pub(super) table: IdTable,
    /// Whether every set is one word of bits. Their hashes then tell them apart.
    are_one_word: bool,
}

impl Sets {
    pub(super) fn of_any_length() -> Sets {
        Sets {
            offsets: vec![0],
            ..Sets::default()
        }
    }

    pub(super) fn of_one_word() -> Sets {
        Sets {
            are_one_word: true,
            ..Sets::of_any_length()
        }
    }

    #[inline]
    pub(super) fn count(&self) -> usize {
        self.accepting.len()
    }

    #[inline]
    pub(super) fn member_bytes(&self) -> usize {
        size_of_val(&self.words[..])
    }

    #[inline]
    pub(super) fn get(&self, set: usize) -> &[u32] {
        &self.words[self.offsets[set] as usize..self.offsets[set + 1] as usize]
    }

    #[inline]
    pub(super) fn hash(&self, set: &[u32]) -> u32 {
        if self.are_one_word {
            word_hash(set[0])
        } else {
            short_hash(set)
        }
    }

    /// The number of `set`, whose [hash](Sets::hash) is given. Only a new one asks `accepts`.
    #[inline]
    pub(super) fn intern(
        &mut self,
        set: &[u32],
        hash: u32,
        accepts: impl FnOnce() -> bool,
    ) -> State {
        let words = &self.words;
        let offsets = &self.offsets;
        let stored = |number: usize| &words[offsets[number] as usize..offsets[number + 1] as usize];
        let is_set = |number: usize| self.are_one_word || stored(number) == set;

        let (number, is_new) = self.table.intern(hash, is_set);
        if is_new {
            self.words.extend_from_slice(set);
            self.offsets.push(self.words.len() as u32);
            self.accepting.push(accepts());
        }
        State::new(number)
    }
}

/// Where a set's moves lie in [`Rows::moves`].
#[derive(Clone, Copy, PartialEq)]
struct Row {
    first: u32,
    end: u32,
}

/// No true row ends before it begins.
const UNEXPANDED: Row = Row { first: 1, end: 0 };

/// The moves of the sets, in the order in which those were expanded.
#[derive(Default)]
pub(super) struct Rows {
    /// By set. The newest sets may lie past the end.
    rows: Vec<Row>,
    pub(super) moves: Vec<Move>,
}

impl Rows {
    #[inline]
    pub(super) fn is_expanded(&self, set: usize) -> bool {
        self.rows.get(set).is_some_and(|&row| row != UNEXPANDED)
    }

    /// The moves of a set that is expanded.
    #[inline]
    pub(super) fn of(&self, set: usize) -> &[Move] {
        let Row { first, end } = self.rows[set];
        &self.moves[first as usize..end as usize]
    }

    #[inline]
    pub(super) fn make_room(&mut self, set_count: usize) {
        self.rows.resize(set_count, UNEXPANDED);
    }

    /// Records that the moves from `first` on are those of `set`.
    #[inline]
    pub(super) fn end_row(&mut self, set: usize, first: usize) {
        self.rows[set] = Row {
            first: first as u32,
            end: self.moves.len() as u32,
        };
    }

    /// The offsets of an [`Nfa`](crate::Nfa), if all sets were expanded in order.
    pub(super) fn offsets(&self) -> Vec<u32> {
        let ends = self.rows.iter().map(|row| row.end);
        std::iter::once(0).chain(ends).collect()
    }
}

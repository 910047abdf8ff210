//! What the searches for a difference between two languages have in common.

use super::Side;
use crate::{Move, State, Stopped, Subsets, Symbol, Word};

/// The two automata, determinized on demand. All searches share them, so no set is expanded twice.
pub(super) struct Sides<'a>(pub(super) [Subsets<'a>; 2]);

impl<'a> Sides<'a> {
    /// That side, and then the other.
    pub(super) fn from(&mut self, side: Side) -> (&mut Subsets<'a>, &mut Subsets<'a>) {
        let [left, right] = &mut self.0;
        if side == Side::Left {
            (left, right)
        } else {
            (right, left)
        }
    }
}

pub(super) enum Progress {
    /// No witness is shorter than this.
    Beyond(u32),
    /// A shortest witness.
    Found(Word),
    /// There is no witness.
    Exhausted,
}

/// A search that can be run a little at a time.
pub(super) trait Search<'a> {
    fn advance(&mut self, sides: &mut Sides<'a>) -> Result<Progress, Stopped>;
}

/// A tree of words, each stored as its parent and its last symbol. Node 0 is the empty word.
pub(super) struct Trail(Vec<(u32, Symbol)>);

impl Trail {
    pub(super) const BYTES_PER_WORD: usize = size_of::<(u32, Symbol)>();

    pub(super) fn new() -> Trail {
        Trail(vec![(0, Symbol::EPSILON)])
    }

    pub(super) fn push(&mut self, parent: usize, symbol: Symbol) -> usize {
        self.0.push((parent as u32, symbol));
        self.0.len() - 1
    }

    pub(super) fn word(&self, mut node: usize) -> Word {
        let mut word = Vec::new();
        while node != 0 {
            word.push(self.0[node].1);
            node = self.0[node].0 as usize;
        }
        word.reverse();
        word
    }
}

/// Tracks the depth of a breadth-first search whose nodes are numbered in order.
#[derive(Default)]
pub(super) struct Level {
    pub(super) depth: u32,
    last: usize,
}

impl Level {
    pub(super) fn visit(&mut self, node: usize, nodes: usize) {
        if node > self.last {
            (self.depth, self.last) = (self.depth + 1, nodes - 1);
        }
    }
}

/// Where a deterministic row goes on `symbol`. Moves on earlier symbols are dropped from it.
#[inline]
pub(super) fn seek(row: &mut &[Move], symbol: Symbol) -> State {
    while let [first, rest @ ..] = row {
        if first.symbol >= symbol {
            return if first.symbol == symbol {
                first.target
            } else {
                State::DEAD
            };
        }
        *row = rest;
    }
    State::DEAD
}

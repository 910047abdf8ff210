//! The position automaton of a small regex (Glushkov's), as bit masks.
//!
//! It has a state, or *position*, for each occurrence of a symbol. A move into a position reads
//! that symbol, so it is enough to know which positions can follow which.

use super::masks::{MOST_STATES, Mask, Oracle, members};
use crate::regex::pool::{Id, Node, Pool};

/// Position 0 is the start, and reads nothing.
const START: Mask = 1;

/// A regex with more [clutter](Pool::clutter) is not tried. Every star adds to it, and so does
/// every union but a class, so this also bounds the recursion.
const MOST_CLUTTER: usize = 8 * MOST_STATES;

/// The positions that can read the first symbol of a regex's words, and the last.
#[derive(Clone, Copy, Default)]
struct Ends {
    first: Mask,
    last: Mask,
}

/// It is built anew for each regex, in the same memory.
pub(super) struct Positions {
    /// For each position, those that can come next.
    follow: [Mask; MOST_STATES],
    /// How many there are. It is one too many for a mask if the last regex did not fit.
    count: usize,
    /// For each symbol, the positions that read it.
    readers: Vec<Mask>,
}

impl Positions {
    pub(super) fn new(width: usize) -> Positions {
        Positions {
            follow: [0; MOST_STATES],
            count: 0,
            readers: vec![0; width],
        }
    }

    /// Whether the regex has the oracle's language. Also `false` if it is too large to tell.
    pub(super) fn agree(&mut self, regex: Id, pool: &Pool, oracle: &mut Oracle) -> bool {
        self.follow[..self.count.min(MOST_STATES)].fill(0);
        self.readers.fill(0);
        self.count = 1;

        let Some(ends) = self.add(regex, pool) else {
            return false;
        };
        self.follow[0] = ends.first;
        oracle.work += 8 * self.count;

        let mut accepting = ends.last;
        if pool.is_nullable(regex) {
            accepting |= START;
        }
        oracle.agrees(START, accepting, |set, symbol| self.step(set, symbol))
    }

    #[inline]
    fn step(&self, set: Mask, symbol: usize) -> Mask {
        let next = members(set).fold(0, |next, position| next | self.follow[position]);
        next & self.readers[symbol]
    }

    /// Adds the positions of `id`. Gives `None` if there are too many.
    fn add(&mut self, id: Id, pool: &Pool) -> Option<Ends> {
        if pool.clutter(id) as usize > MOST_CLUTTER {
            return None;
        }

        match pool.node(id) {
            Node::Star(body) => {
                let ends = self.add(*body, pool)?;
                self.link(ends.last, ends.first);
                Some(ends)
            }
            Node::Concat(factors) => self.add_concat(factors, pool),
            Node::Empty | Node::Epsilon | Node::Symbol(_) | Node::Union(_) => {
                self.add_union(pool.alternatives(id), pool)
            }
        }
    }

    fn add_concat(&mut self, factors: &[Id], pool: &Pool) -> Option<Ends> {
        // These two are of the factors so far.
        let mut ends = Ends::default();
        let mut is_nullable = true;

        for &factor in factors {
            let own = self.add(factor, pool)?;
            self.link(ends.last, own.first);

            if is_nullable {
                ends.first |= own.first;
            }
            if pool.is_nullable(factor) {
                ends.last |= own.last;
            } else {
                ends.last = own.last;
                is_nullable = false;
            }
        }
        Some(ends)
    }

    fn add_union(&mut self, alternatives: &[Id], pool: &Pool) -> Option<Ends> {
        let mut ends = Ends::default();

        // Single symbols side by side share one position.
        let mut shared: Mask = 0;

        for &alternative in alternatives {
            match pool.node(alternative) {
                Node::Empty | Node::Epsilon => {}
                Node::Symbol(symbol) => {
                    if shared == 0 {
                        shared = self.new_position()?;
                    }
                    self.readers[symbol.index()] |= shared;
                }
                Node::Concat(_) | Node::Union(_) | Node::Star(_) => {
                    let own = self.add(alternative, pool)?;
                    ends.first |= own.first;
                    ends.last |= own.last;
                }
            }
        }

        ends.first |= shared;
        ends.last |= shared;
        Some(ends)
    }

    /// Its bit, or `None` if a mask has no more.
    fn new_position(&mut self) -> Option<Mask> {
        let position = self.count as u32;
        self.count += 1;
        Mask::checked_shl(1, position)
    }

    /// Lets each of `to` follow each of `from`.
    fn link(&mut self, from: Mask, to: Mask) {
        members(from).for_each(|position| self.follow[position] |= to);
    }
}

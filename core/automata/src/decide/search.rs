//! What the searches for a difference between two languages have in common.

use super::Side;
use crate::{Meter, Move, Nfa, State, Stopped, Subsets, Symbol, Word};

/// Which words count as witnesses.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Direction {
    /// Those that this side has and the other lacks. They refute an inclusion.
    OnlyIn(Side),
    /// Those that just one side has, whichever it is. They refute an equivalence.
    Both,
}

impl Direction {
    /// The sides that may have a witness.
    pub(super) fn sides(self) -> &'static [Side] {
        match self {
            Direction::OnlyIn(Side::Left) => &[Side::Left],
            Direction::OnlyIn(Side::Right) => &[Side::Right],
            Direction::Both => &[Side::Left, Side::Right],
        }
    }
}

/// The two automata, determinized on demand. All searches share them, so no set is expanded twice.
pub(super) struct Sides<'a> {
    left: Subsets<'a>,
    right: Subsets<'a>,
}

impl<'a> Sides<'a> {
    pub(super) fn new(left: &'a Nfa, right: &'a Nfa, meter: &'a Meter) -> Sides<'a> {
        Sides {
            left: Subsets::new(left, meter),
            right: Subsets::new(right, meter),
        }
    }

    pub(super) fn are_deterministic(&self) -> bool {
        self.left.is_deterministic() && self.right.is_deterministic()
    }

    /// That side, and then the other.
    pub(super) fn starting_with(&mut self, side: Side) -> (&mut Subsets<'a>, &mut Subsets<'a>) {
        match side {
            Side::Left => (&mut self.left, &mut self.right),
            Side::Right => (&mut self.right, &mut self.left),
        }
    }
}

/// What a search knows so far.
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
    /// Does a little more of the work. `sides` must be those that the search was made with.
    fn advance(&mut self, sides: &mut Sides<'a>) -> Result<Progress, Stopped>;
}

/// Runs a search to its end, and gives its witness if there is one.
pub(super) fn finish<'a>(
    search: &mut dyn Search<'a>,
    sides: &mut Sides<'a>,
) -> Result<Option<Word>, Stopped> {
    loop {
        match search.advance(sides)? {
            Progress::Beyond(_) => {}
            Progress::Found(word) => return Ok(Some(word)),
            Progress::Exhausted => return Ok(None),
        }
    }
}

/// A tree of words, each stored as its parent and its last symbol. Node 0 is the empty word.
pub(super) struct Trail {
    links: Vec<Link>,
}

#[derive(Clone, Copy)]
struct Link {
    parent: u32,
    symbol: Symbol,
}

impl Trail {
    pub(super) const BYTES_PER_WORD: usize = size_of::<Link>();
    pub(super) const EMPTY_WORD: usize = 0;

    pub(super) fn new() -> Trail {
        let root = Link {
            parent: 0,
            symbol: Symbol::EPSILON,
        };
        Trail { links: vec![root] }
    }

    /// Adds the word of `parent` with `symbol` after it, and gives its node.
    pub(super) fn push(&mut self, parent: usize, symbol: Symbol) -> usize {
        let parent = parent as u32;
        self.links.push(Link { parent, symbol });
        self.links.len() - 1
    }

    pub(super) fn word(&self, mut node: usize) -> Word {
        let mut word = Vec::new();
        while node != Trail::EMPTY_WORD {
            let link = self.links[node];
            word.push(link.symbol);
            node = link.parent as usize;
        }

        word.reverse();
        word
    }
}

/// Tracks the depth of a breadth-first search whose nodes are numbered in order.
#[derive(Default)]
pub(super) struct Level {
    pub(super) depth: u32,
    /// The last node of that depth.
    last: usize,
}

impl Level {
    /// To be called for each node in turn, before its children are added.
    pub(super) fn visit(&mut self, node: usize, node_count: usize) {
        // When a level begins, all of its nodes are known, and none that is deeper.
        if node > self.last {
            self.depth += 1;
            self.last = node_count - 1;
        }
    }
}

/// Where a deterministic row of moves goes on `symbol`. Moves on earlier symbols are dropped from
/// it, so asking for ascending symbols takes one pass in all.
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

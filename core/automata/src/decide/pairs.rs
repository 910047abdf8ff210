//! Breadth-first search over pairs of sets, one from each side. It finds the first witness by
//! length and alphabet.
//!
//! For equivalence this is Hopcroft and Karp's algorithm: pairs already known to be related are
//! skipped by union-find, so it visits fewer pairs than the two sides have sets.

use super::Side;
use super::search::{Direction, Level, Progress, Search, Sides, Trail, seek};
use crate::{Lease, Meter, Move, State, Stopped, Symbol};
use rustc_hash::FxHashSet;

/// The sets that one word leads to: that of the first side, and that of the second.
type Pair = (State, State);

/// A pair is in the queue, on the trail, and in a table that is about half full.
const BYTES_PER_PAIR: usize = 3 * size_of::<Pair>() + Trail::BYTES_PER_WORD;

pub(super) struct PairSearch<'a> {
    direction: Direction,
    seen: Seen,
    /// The queue. Nothing is taken out, so a pair's place is also its word's node in `trail`.
    pairs: Vec<Pair>,
    trail: Trail,
    /// The first pair that is still to be visited.
    next: usize,
    level: Level,
    meter: &'a Meter,
    lease: Lease<'a>,
}

impl<'a> PairSearch<'a> {
    pub(super) fn new(
        direction: Direction,
        sides: &mut Sides<'a>,
        meter: &'a Meter,
    ) -> PairSearch<'a> {
        let (first, second) = sides.starting_with(first_side(direction));
        let start = (first.start(), second.start());

        let mut seen = match direction {
            Direction::OnlyIn(_) => Seen::Pairs(FxHashSet::default()),
            Direction::Both => Seen::Classes(Forest::default()),
        };
        seen.insert(start);

        PairSearch {
            direction,
            seen,
            pairs: vec![start],
            trail: Trail::new(),
            next: 0,
            level: Level::default(),
            meter,
            lease: meter.lease(),
        }
    }

    /// Queues the new pairs that the current one leads to, given the moves of its two sets.
    #[inline]
    fn expand(&mut self, mut ours: &[Move], mut theirs: &[Move], both_ways: bool) {
        while let Some(symbol) = next_symbol(ours, theirs, both_ways) {
            let pair = (take(&mut ours, symbol), take(&mut theirs, symbol));
            if self.seen.insert(pair) {
                self.pairs.push(pair);
                self.trail.push(self.next, symbol);
            }
        }
    }
}

impl<'a> Search<'a> for PairSearch<'a> {
    fn advance(&mut self, sides: &mut Sides<'a>) -> Result<Progress, Stopped> {
        let (first, second) = sides.starting_with(first_side(self.direction));
        let both_ways = self.direction == Direction::Both;

        for _ in 0..self.meter.tuning().pairs_at_a_time {
            let Some(&(our_set, their_set)) = self.pairs.get(self.next) else {
                return Ok(Progress::Exhausted);
            };
            self.level.visit(self.next, self.pairs.len());

            let we_accept = first.is_accepting(our_set);
            let they_accept = second.is_accepting(their_set);
            if we_accept != they_accept && (both_ways || we_accept) {
                return Ok(Progress::Found(self.trail.word(self.next)));
            }

            let ours = first.moves(our_set)?;
            let theirs = second.moves(their_set)?;
            self.meter.spend(4 + 6 * ours.len() + theirs.len())?;
            self.expand(ours, theirs, both_ways);
            self.next += 1;
        }

        self.lease.hold(BYTES_PER_PAIR * self.pairs.len())?;
        Ok(Progress::Beyond(self.level.depth))
    }
}

/// The side whose sets come first in the pairs.
fn first_side(direction: Direction) -> Side {
    match direction {
        Direction::OnlyIn(side) => side,
        Direction::Both => Side::Left,
    }
}

/// The least symbol that can go on to a witness. In an inclusion, the first side must read it.
#[inline]
fn next_symbol(ours: &[Move], theirs: &[Move], both_ways: bool) -> Option<Symbol> {
    match (ours.first(), theirs.first()) {
        (Some(our), Some(their)) if both_ways => Some(our.symbol.min(their.symbol)),
        (Some(our), _) => Some(our.symbol),
        (None, Some(their)) if both_ways => Some(their.symbol),
        (None, _) => None,
    }
}

/// Like [`seek`], but drops the move on `symbol` too.
#[inline]
fn take(row: &mut &[Move], symbol: Symbol) -> State {
    let target = seek(row, symbol);
    if target != State::DEAD {
        *row = &row[1..];
    }
    target
}

/// The pairs that need no visit.
enum Seen {
    /// For an inclusion, just those that have been queued.
    Pairs(FxHashSet<Pair>),
    /// For an equivalence, also those that follow from them by symmetry and transitivity.
    Classes(Forest),
}

impl Seen {
    /// Says whether the pair is new.
    #[inline]
    fn insert(&mut self, pair: Pair) -> bool {
        match self {
            Seen::Pairs(pairs) => pairs.insert(pair),
            Seen::Classes(forest) => forest.unite(pair),
        }
    }
}

/// Union-find over the sets of both sides.
///
/// Node 0 is unused, and node 1 is the empty set, which both sides share. The other sets of the two
/// sides alternate, since it is not known beforehand how many each will have.
#[derive(Default)]
struct Forest {
    /// For each node its parent, or [`Forest::NO_PARENT`] at a root.
    parents: Vec<u32>,
}

impl Forest {
    const NO_PARENT: u32 = 0;

    /// `side` is 0 for the first of a pair, and 1 for the second.
    #[inline]
    fn node(set: State, side: usize) -> usize {
        if set == State::DEAD {
            1
        } else {
            2 + 2 * set.index() + side
        }
    }

    /// Puts the two sets in one class, and says whether they were apart.
    #[inline]
    fn unite(&mut self, (first, second): Pair) -> bool {
        let first = Forest::node(first, 0);
        let second = Forest::node(second, 1);

        let highest = first.max(second);
        if self.parents.len() <= highest {
            self.parents.resize(2 * highest, Forest::NO_PARENT);
        }

        let first = self.root(first);
        let second = self.root(second);
        if first != second {
            self.parents[first.max(second)] = first.min(second) as u32;
        }
        first != second
    }

    /// Halves the path on the way up, so that the trees stay shallow.
    #[inline]
    fn root(&mut self, mut node: usize) -> usize {
        let parents = &mut self.parents[..];
        while parents[node] != Forest::NO_PARENT {
            let grandparent = parents[parents[node] as usize];
            if grandparent != Forest::NO_PARENT {
                parents[node] = grandparent;
            }
            node = parents[node] as usize;
        }
        node
    }
}

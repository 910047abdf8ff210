//! Breadth-first search over pairs of sets, one from each side. It finds the first witness by length and alphabet.
//!
//! For equivalence this is Hopcroft and Karp's algorithm: pairs already known to be related are skipped by
//! union-find, so it visits fewer pairs than the two sides have sets.

use super::Side;
use super::search::{Level, Progress, Search, Sides, Trail, seek};
use crate::{Lease, Meter, State, Stopped};
use rustc_hash::FxHashSet;

/// A pair is in the queue, on the trail, and in a table that is about half full.
const BYTES_PER_PAIR: usize = 3 * size_of::<(State, State)>() + Trail::BYTES_PER_WORD;

pub(super) struct PairSearch<'a> {
    seen: Seen,
    pairs: Vec<(State, State)>,
    trail: Trail,
    next: usize,
    level: Level,
    meter: &'a Meter,
    lease: Lease<'a>,
}

enum Seen {
    /// For words of this side that the other lacks.
    Pairs(Side, FxHashSet<(State, State)>),
    /// For words of either side. Each entry is its parent, or 0 at a root.
    Forest(Vec<u32>),
}

impl Seen {
    #[inline]
    fn insert(&mut self, pair: (State, State)) -> bool {
        let parents = match self {
            Seen::Pairs(_, pairs) => return pairs.insert(pair),
            Seen::Forest(parents) => parents,
        };
        let node = |state: State, side: usize| {
            if state == State::DEAD {
                1
            } else {
                2 + 2 * state.index() + side
            }
        };
        let (left, right) = (node(pair.0, 0), node(pair.1, 1));
        if parents.len() <= left.max(right) {
            parents.resize(2 * left.max(right), 0);
        }
        let mut root = |mut node: usize| {
            while parents[node] != 0 {
                let parent = parents[node] as usize;
                if parents[parent] != 0 {
                    parents[node] = parents[parent];
                }
                node = parents[node] as usize;
            }
            node
        };
        let (left, right) = (root(left), root(right));
        if left != right {
            parents[left.max(right)] = left.min(right) as u32;
        }
        left != right
    }
}

impl<'a> PairSearch<'a> {
    /// Looks for a word that only the side `only_in` has, or with `None` one that only either has.
    pub(super) fn new(
        only_in: Option<Side>,
        sides: &mut Sides<'a>,
        meter: &'a Meter,
    ) -> PairSearch<'a> {
        let (first, second) = sides.from(only_in.unwrap_or(Side::Left));
        let start = (first.start(), second.start());
        let mut seen = only_in.map_or(Seen::Forest(Vec::new()), |side| {
            Seen::Pairs(side, FxHashSet::default())
        });
        seen.insert(start);
        let (trail, level, lease) = (Trail::new(), Level::default(), meter.lease());
        PairSearch {
            seen,
            pairs: vec![start],
            trail,
            next: 0,
            level,
            meter,
            lease,
        }
    }
}

impl<'a> Search<'a> for PairSearch<'a> {
    fn advance(&mut self, sides: &mut Sides<'a>) -> Result<Progress, Stopped> {
        let (side, both_ways) = match self.seen {
            Seen::Pairs(side, _) => (side, false),
            Seen::Forest(_) => (Side::Left, true),
        };
        let (first, second) = sides.from(side);
        for _ in 0..self.meter.tuning().pairs_at_a_time {
            let Some(&(p, q)) = self.pairs.get(self.next) else {
                return Ok(Progress::Exhausted);
            };
            self.level.visit(self.next, self.pairs.len());
            if first.is_accepting(p) != second.is_accepting(q)
                && (both_ways || first.is_accepting(p))
            {
                return Ok(Progress::Found(self.trail.word(self.next)));
            }
            let (mut ours, mut theirs) = (first.moves(p)?, second.moves(q)?);
            self.meter.spend(4 + 6 * ours.len() + theirs.len())?;
            loop {
                let symbol = match (ours.first(), theirs.first()) {
                    (Some(our), Some(their)) if both_ways => our.symbol.min(their.symbol),
                    (Some(our), _) => our.symbol,
                    (None, Some(their)) if both_ways => their.symbol,
                    (None, _) => break,
                };
                let pair = (seek(&mut ours, symbol), seek(&mut theirs, symbol));
                if pair.0 != State::DEAD {
                    ours = &ours[1..];
                }
                if pair.1 != State::DEAD {
                    theirs = &theirs[1..];
                }
                if self.seen.insert(pair) {
                    self.pairs.push(pair);
                    self.trail.push(self.next, symbol);
                }
            }
            self.next += 1;
        }
        self.lease.hold(BYTES_PER_PAIR * self.pairs.len())?;
        Ok(Progress::Beyond(self.level.depth))
    }
}

//! Inclusion by antichains in A* order: a node's estimate is its depth plus its state's distance
//! to acceptance.
//!
//! Among equal estimates the deepest goes first. So a long witness that is as short as any word of
//! the smaller side is found at once, where breadth-first search would drown before reaching its
//! depth.

use super::Side;
use super::antichains::{Antichains, Entry};
use super::search::{Progress, Search, Sides, Trail, seek};
use crate::{Lease, Meter, State, Stopped, Subsets, Successors, distances_to_accept};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// A state of the smaller side and a set of the larger, which one word leads to. The greatest node
/// is visited first, so the order of the fields is that of the search.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Node {
    /// No witness through this node is shorter.
    estimate: Reverse<u32>,
    /// The length of the word.
    depth: u32,
    /// The word's place in the trail.
    word: Reverse<usize>,
    state: State,
    set: State,
}

/// The nodes that are still to be visited.
struct Frontier {
    queue: BinaryHeap<Node>,
    /// For each state, the length of the shortest word that it accepts, or `u32::MAX` if none.
    distances: Vec<u32>,
}

impl Frontier {
    /// Adds a node for each of the `states` that a word leads to, unless it accepts nothing.
    fn add(&mut self, states: &[State], set: State, depth: u32, word: usize) {
        for &state in states {
            let distance = self.distances[state.index()];
            if distance == u32::MAX {
                continue;
            }
            self.queue.push(Node {
                estimate: Reverse(depth + distance),
                depth,
                word: Reverse(word),
                state,
                set,
            });
        }
    }
}

pub(super) struct NearestFirst<'a> {
    /// Which side is the smaller.
    side: Side,
    /// Of the smaller side.
    successors: Successors<'a>,
    seen: Antichains,
    frontier: Frontier,
    trail: Trail,
    /// How many words and nodes have been made, as a measure of the memory held.
    made: usize,
    meter: &'a Meter,
    lease: Lease<'a>,
}

impl<'a> NearestFirst<'a> {
    /// Looks for a word that only `side` has.
    pub(super) fn new(side: Side, sides: &mut Sides<'a>, meter: &'a Meter) -> NearestFirst<'a> {
        let (smaller, larger) = sides.starting_with(side);
        let nfa = smaller.nfa();

        let mut frontier = Frontier {
            queue: BinaryHeap::new(),
            distances: distances_to_accept(nfa),
        };
        let mut successors = Successors::new(nfa, false);
        let starts = successors.close(nfa.starts());
        frontier.add(starts, larger.start(), 0, Trail::EMPTY_WORD);

        NearestFirst {
            side,
            successors,
            seen: Antichains::new(nfa.state_count()),
            frontier,
            trail: Trail::new(),
            made: 0,
            meter,
            lease: meter.lease(),
        }
    }

    /// Adds the children of `node` to the frontier.
    #[inline]
    fn expand(&mut self, node: Node, larger: &mut Subsets) -> Result<(), Stopped> {
        let Reverse(parent) = node.word;
        let states = [node.state];
        let mut row = larger.moves(node.set)?;

        self.successors.try_each(states, |symbol, targets, work| {
            let word = self.trail.push(parent, symbol);
            let set = seek(&mut row, symbol);
            self.frontier.add(targets, set, node.depth + 1, word);

            self.made += 1 + targets.len();
            self.lease.hold(size_of::<Node>() * self.made)?;
            self.meter.spend(work)
        })
    }
}

impl<'a> Search<'a> for NearestFirst<'a> {
    fn advance(&mut self, sides: &mut Sides<'a>) -> Result<Progress, Stopped> {
        let (smaller, larger) = sides.starting_with(self.side);
        let Some(node) = self.frontier.queue.pop() else {
            return Ok(Progress::Exhausted);
        };

        if smaller.nfa().is_accepting(node.state) && !larger.is_accepting(node.set) {
            let Reverse(word) = node.word;
            return Ok(Progress::Found(self.trail.word(word)));
        }

        let queued_before = self.frontier.queue.len();
        let entry = Entry::new(node.set, node.depth, larger);
        if self.seen.insert(node.state, entry, larger) {
            self.expand(node, larger)?;
        }

        let children = self.frontier.queue.len() - queued_before;
        let work = self.successors.take_work() + self.seen.take_work();
        self.meter.spend(32 + 8 * children + work)?;

        // The estimates never overshoot, and this was the least of them.
        let Reverse(estimate) = node.estimate;
        Ok(Progress::Beyond(estimate))
    }
}

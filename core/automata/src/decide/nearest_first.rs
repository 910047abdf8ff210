//! Inclusion by antichains in A* order: a node's estimate is its depth plus its state's distance to acceptance.
//!
//! Among equal estimates the deepest goes first. So a long witness that is as short as any word of the smaller side
//! is found at once, where breadth-first search would drown before reaching its depth.

use super::Side;
use super::antichains::{Antichains, Entry};
use super::search::{Progress, Search, Sides, Trail, seek};
use crate::{Lease, Meter, State, Stopped, Successors, distances_to_accept};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Node {
    estimate: Reverse<u32>,
    depth: u32,
    word: Reverse<usize>,
    state: State,
    set: State,
}

pub(super) struct NearestFirst<'a> {
    side: Side,
    distances: Vec<u32>,
    successors: Successors<'a>,
    seen: Antichains,
    queue: BinaryHeap<Node>,
    trail: Trail,
    pushed: usize,
    meter: &'a Meter,
    lease: Lease<'a>,
}

fn enqueue(
    queue: &mut BinaryHeap<Node>,
    distances: &[u32],
    states: &[State],
    set: State,
    depth: u32,
    word: usize,
) {
    for &state in states
        .iter()
        .filter(|state| distances[state.index()] != u32::MAX)
    {
        queue.push(Node {
            estimate: Reverse(depth + distances[state.index()]),
            depth,
            word: Reverse(word),
            state,
            set,
        });
    }
}

impl<'a> NearestFirst<'a> {
    pub(super) fn new(side: Side, sides: &mut Sides<'a>, meter: &'a Meter) -> NearestFirst<'a> {
        let (smaller, larger) = sides.from(side);
        let nfa = smaller.nfa();
        let (distances, mut successors) = (distances_to_accept(nfa), Successors::new(nfa, false));
        let mut queue = BinaryHeap::new();
        enqueue(
            &mut queue,
            &distances,
            successors.close(nfa.starts()),
            larger.start(),
            0,
            0,
        );
        let (seen, trail, lease) = (
            Antichains::new(nfa.state_count()),
            Trail::new(),
            meter.lease(),
        );
        NearestFirst {
            side,
            distances,
            successors,
            seen,
            queue,
            trail,
            pushed: 0,
            meter,
            lease,
        }
    }
}

impl<'a> Search<'a> for NearestFirst<'a> {
    fn advance(&mut self, sides: &mut Sides<'a>) -> Result<Progress, Stopped> {
        let (smaller, larger) = sides.from(self.side);
        let Some(node) = self.queue.pop() else {
            return Ok(Progress::Exhausted);
        };
        if smaller.nfa().is_accepting(node.state) && !larger.is_accepting(node.set) {
            return Ok(Progress::Found(self.trail.word(node.word.0)));
        }
        let before = self.queue.len();
        if self
            .seen
            .insert(node.state, Entry::new(node.set, node.depth, larger), larger)
        {
            let mut row = larger.moves(node.set)?;
            self.successors
                .try_each([node.state], |symbol, targets, work| {
                    let word = self.trail.push(node.word.0, symbol);
                    enqueue(
                        &mut self.queue,
                        &self.distances,
                        targets,
                        seek(&mut row, symbol),
                        node.depth + 1,
                        word,
                    );
                    self.pushed += 1 + targets.len();
                    self.lease.hold(size_of::<Node>() * self.pushed)?;
                    self.meter.spend(work)
                })?;
        }
        self.meter.spend(
            32 + 8 * (self.queue.len() - before)
                + self.successors.take_work()
                + self.seen.take_work(),
        )?;
        Ok(Progress::Beyond(node.estimate.0))
    }
}

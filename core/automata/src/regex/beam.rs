//! A beam search over the orders in which states can be eliminated.
//!
//! Of the orders that have eliminated the same states, only the most promising goes on. Promise is the size that a
//! greedy elimination of the rest would reach without simplifying, which needs only arithmetic.

use super::masks::ones;
use super::{Gnfa, Id, Pool};
use crate::{Meter, Nfa, State, Stopped};
use rustc_hash::FxHashSet;

/// With the fresh start and end, they fit the bits of one word.
pub(super) const MOST_STATES: usize = 62;
/// From each graph, only this many of the cheapest states are tried.
const BRANCHES: usize = 6;

/// The last two states are the fresh start and end.
#[derive(Clone)]
struct Graph {
    count: usize,
    labels: Vec<Id>,
    /// Which of the original states are left.
    left: u64,
}

/// The sizes of a graph's labels, and its arrows as bits. Loops are not among the arrows.
#[derive(Clone, Default)]
struct Sizes {
    count: usize,
    sizes: Vec<f32>,
    exits: Vec<u64>,
    entries: Vec<u64>,
}

impl Sizes {
    fn load(&mut self, graph: &Graph, pool: &Pool) {
        let count = graph.count;
        self.count = count;
        self.sizes.clear();
        self.sizes.resize(count * count, 0.0);
        for bits in [&mut self.exits, &mut self.entries] {
            bits.clear();
            bits.resize(count, 0);
        }
        for (from, row) in graph.labels.chunks_exact(count).enumerate() {
            for (to, &label) in row
                .iter()
                .enumerate()
                .filter(|(_, label)| **label != Id::EMPTY)
            {
                self.sizes[from * count + to] = pool.size(label) as f32;
                self.exits[from] |= u64::from(from != to) << to;
                self.entries[to] |= u64::from(from != to) << from;
            }
        }
    }

    fn growth(&self, state: usize) -> f32 {
        let (entries, exits) = (self.entries[state], self.exits[state]);
        let (ins, outs) = (entries.count_ones() as f32, exits.count_ones() as f32);
        let in_size: f32 = ones(entries)
            .map(|from| self.sizes[from * self.count + state])
            .sum();
        let out_size: f32 = ones(exits)
            .map(|to| self.sizes[state * self.count + to])
            .sum();
        in_size * (outs - 1.0)
            + out_size * (ins - 1.0)
            + self.sizes[state * (self.count + 1)] * (ins * outs - 1.0)
    }

    /// Eliminates every state greedily, and gives the size reached.
    fn finish(&mut self) -> f32 {
        let count = self.count;
        let mut left = (1u64 << (count - 2)) - 1;
        let mut growths = [0.0; 64];
        ones(left).for_each(|state| growths[state] = self.growth(state));
        while let Some(state) = ones(left).min_by(|&a, &b| growths[a].total_cmp(&growths[b])) {
            left &= !(1 << state);
            let (entries, exits) = (self.entries[state], self.exits[state]);
            for from in ones(entries) {
                let to_here = self.sizes[from * count + state] + self.sizes[state * (count + 1)];
                ones(exits).for_each(|to| {
                    self.sizes[from * count + to] += to_here + self.sizes[state * count + to]
                });
                self.exits[from] = (self.exits[from] | exits) & !(1 << from | 1 << state);
            }
            ones(exits).for_each(|to| {
                self.entries[to] = (self.entries[to] | entries) & !(1 << to | 1 << state)
            });
            ones((entries | exits) & left).for_each(|other| growths[other] = self.growth(other));
        }
        self.sizes[count * count - count - 1]
    }
}

impl Graph {
    fn without(&self, state: usize, pool: &mut Pool) -> Graph {
        let (count, others) = (self.count, || {
            (0..self.count).filter(move |&other| other != state)
        });
        let circuit = pool.star(self.labels[state * (count + 1)]);
        let mut labels = Vec::with_capacity((count - 1) * (count - 1));
        for from in others() {
            let entry = self.labels[from * count + state];
            labels.extend(others().map(|to| {
                match (
                    self.labels[from * count + to],
                    self.labels[state * count + to],
                ) {
                    (direct, exit) if entry == Id::EMPTY || exit == Id::EMPTY => direct,
                    (direct, exit) => {
                        let path = pool.concat(&[entry, circuit, exit]);
                        pool.union(&[direct, path])
                    }
                }
            }));
        }
        Graph {
            count: count - 1,
            labels,
            left: self.left_without(state),
        }
    }

    fn left_without(&self, state: usize) -> u64 {
        self.left
            & !ones(self.left)
                .nth(state)
                .map_or(0, |original| 1 << original)
    }
}

/// The regexes that the best orders give.
pub(super) fn search(
    nfa: &Nfa,
    width: usize,
    pool: &mut Pool,
    meter: &Meter,
) -> Result<Vec<Id>, Stopped> {
    let (gnfa, count) = (Gnfa::new(nfa, pool), nfa.state_count() + 2);
    let labels = (0..count * count)
        .map(|cell| gnfa.label(State::new(cell / count), State::new(cell % count)))
        .collect();
    let mut beam = vec![Graph {
        count,
        labels,
        left: (1 << nfa.state_count()) - 1,
    }];
    let mut sizes = Sizes::default();
    for remaining in (1..=nfa.state_count()).rev() {
        let mut next: Vec<(f32, Graph)> = Vec::new();
        for graph in &beam {
            sizes.load(graph, pool);
            let mut states: Vec<(f32, usize)> = (0..remaining)
                .map(|state| (sizes.growth(state), state))
                .collect();
            states.sort_by(|a, b| a.0.total_cmp(&b.0));
            for &(_, state) in states.iter().take(BRANCHES) {
                let smaller = graph.without(state, pool);
                sizes.load(&smaller, pool);
                next.push((sizes.finish(), smaller));
                meter.spend(pool.take_work() + 4 * graph.labels.len())?;
            }
        }
        next.sort_by(|a, b| a.0.total_cmp(&b.0));
        // Near the end there are few sets of states left, and room for several graphs of each.
        let mut seen = FxHashSet::default();
        let is_new = |(promise, graph): &(f32, Graph)| {
            seen.insert((
                graph.left,
                if remaining <= 4 { promise.to_bits() } else { 0 },
            ))
        };
        beam = next
            .into_iter()
            .filter(is_new)
            .take(width)
            .map(|(_, graph)| graph)
            .collect();
    }
    Ok(beam.iter().take(8).map(|graph| graph.labels[1]).collect())
}

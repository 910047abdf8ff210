//! A beam search over the orders in which states can be eliminated.
//!
//! Of the orders that have eliminated the same states, only the most promising goes on. Promise is
//! the size that a greedy elimination of the rest would reach without simplifying, which needs only
//! arithmetic.

use super::masks::ones;
use crate::regex::{Gnfa, Id, Pool};
use crate::{Meter, Nfa, State, Stopped};
use rustc_hash::FxHashSet;

/// With the fresh start and end, they fit the bits of one word.
pub(super) const MOST_STATES: usize = 62;
/// From each graph, only this many of the cheapest states are tried.
const BRANCHES: usize = 6;
/// With so few states to eliminate there are few sets of them, and room for several graphs of each.
const NEAR_THE_END: usize = 4;
/// How many regexes a search gives at most.
const MOST_RESULTS: usize = 8;

/// The regexes that the best orders give. `width` is how many orders go on from each round.
pub(super) fn search(
    nfa: &Nfa,
    width: usize,
    pool: &mut Pool,
    meter: &Meter,
) -> Result<Vec<Id>, Stopped> {
    let mut beam = vec![Graph::new(nfa, pool)];
    let mut sizes = Sizes::default();

    // Each round eliminates one more state from every graph.
    for remaining in (1..=nfa.state_count()).rev() {
        let mut candidates = Vec::new();
        for parent in &beam {
            sizes.load(parent, pool);
            for (_, state) in sizes.cheapest_states() {
                let graph = parent.without(state, pool);
                sizes.load(&graph, pool);
                let promise = sizes.eliminate_all();

                candidates.push(Candidate { promise, graph });
                meter.spend(pool.take_work() + 4 * parent.labels.len())?;
            }
        }
        beam = most_promising(candidates, width, remaining);
    }

    Ok(beam.iter().take(MOST_RESULTS).map(Graph::regex).collect())
}

struct Candidate {
    /// Less is better.
    promise: f32,
    graph: Graph,
}

/// The best `width` graphs, with just one for each set of states until [`NEAR_THE_END`].
fn most_promising(mut candidates: Vec<Candidate>, width: usize, remaining: usize) -> Vec<Graph> {
    candidates.sort_by(|one, other| one.promise.total_cmp(&other.promise));

    let mut seen = FxHashSet::default();
    let mut beam = Vec::new();
    for Candidate { promise, graph } in candidates {
        if beam.len() == width {
            break;
        }

        let variety = (remaining <= NEAR_THE_END).then_some(promise.to_bits());
        if seen.insert((graph.left, variety)) {
            beam.push(graph);
        }
    }
    beam
}

/// A [`Gnfa`] as a matrix. The last two states are the fresh start and end. The states are numbered
/// afresh each time that one goes.
struct Graph {
    /// How many states there are.
    count: usize,
    /// A row for each source, with a column for each target.
    labels: Vec<Id>,
    /// Which of the original states are left, as bits.
    left: u64,
}

impl Graph {
    fn new(nfa: &Nfa, pool: &mut Pool) -> Graph {
        let gnfa = Gnfa::new(nfa, pool);
        let count = nfa.state_count() + 2;

        let mut labels = Vec::with_capacity(count * count);
        for from in (0..count).map(State::new) {
            labels.extend((0..count).map(|to| gnfa.label(from, State::new(to))));
        }

        Graph {
            count,
            labels,
            left: (1 << nfa.state_count()) - 1,
        }
    }

    fn label(&self, from: usize, to: usize) -> Id {
        self.labels[from * self.count + to]
    }

    /// The label from the start to the end, which is the answer once no other state is left.
    fn regex(&self) -> Id {
        self.label(self.count - 2, self.count - 1)
    }

    /// With every path through `state` rerouted around it.
    fn without(&self, state: usize, pool: &mut Pool) -> Graph {
        let count = self.count - 1;
        let others = || (0..self.count).filter(move |&other| other != state);
        let circuit = pool.star(self.label(state, state));

        let mut labels = Vec::with_capacity(count * count);
        for from in others() {
            let entry = self.label(from, state);
            labels.extend(others().map(|to| {
                let direct = self.label(from, to);
                let exit = self.label(state, to);
                if entry == Id::EMPTY || exit == Id::EMPTY {
                    return direct;
                }

                let path = pool.concat(&[entry, circuit, exit]);
                pool.union(&[direct, path])
            }));
        }

        // The states that are left keep their order.
        let original = ones(self.left).nth(state);
        let original = original.expect("the fresh start and end are never eliminated");
        Graph {
            count,
            labels,
            left: self.left & !(1 << original),
        }
    }
}

/// The sizes of a graph's labels, and its arrows as bits. Loops are not among the arrows.
#[derive(Default)]
struct Sizes {
    count: usize,
    /// Laid out as [`Graph::labels`].
    sizes: Vec<f32>,
    /// For each state, those that it has an arrow to.
    exits: Vec<u64>,
    /// For each state, those that have an arrow to it.
    entries: Vec<u64>,
}

impl Sizes {
    /// Takes the sizes of `graph`, in the memory that held the last.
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
            for (to, &label) in row.iter().enumerate() {
                if label == Id::EMPTY {
                    continue;
                }
                self.sizes[from * count + to] = pool.size(label) as f32;

                let is_arrow = u64::from(from != to);
                self.exits[from] |= is_arrow << to;
                self.entries[to] |= is_arrow << from;
            }
        }
    }

    fn size(&self, from: usize, to: usize) -> f32 {
        self.sizes[from * self.count + to]
    }

    /// How much eliminating `state` adds to the sizes, as in [`Gnfa::cost`].
    fn growth(&self, state: usize) -> f32 {
        let entries = self.entries[state];
        let entry_count = entries.count_ones() as f32;
        let entry_size: f32 = ones(entries).map(|from| self.size(from, state)).sum();

        let exits = self.exits[state];
        let exit_count = exits.count_ones() as f32;
        let exit_size: f32 = ones(exits).map(|to| self.size(state, to)).sum();

        entry_size * (exit_count - 1.0)
            + exit_size * (entry_count - 1.0)
            + self.size(state, state) * (entry_count * exit_count - 1.0)
    }

    /// The [`BRANCHES`] states whose elimination adds least, each after its growth.
    fn cheapest_states(&self) -> Vec<(f32, usize)> {
        let with_growth = |state| (self.growth(state), state);
        let mut states: Vec<(f32, usize)> = (0..self.count - 2).map(with_growth).collect();

        states.sort_by(|(one, _), (other, _)| one.total_cmp(other));
        states.truncate(BRANCHES);
        states
    }

    /// Eliminates every state greedily, and gives the size reached.
    fn eliminate_all(&mut self) -> f32 {
        let start = self.count - 2;
        let end = self.count - 1;

        let mut left = (1u64 << start) - 1;
        let mut growths = [0.0; 64];
        for state in ones(left) {
            growths[state] = self.growth(state);
        }

        while let Some(state) = ones(left).min_by(|&i, &j| growths[i].total_cmp(&growths[j])) {
            left &= !(1 << state);
            let neighbours = self.entries[state] | self.exits[state];
            self.eliminate(state);

            // No other state's labels have changed.
            for neighbour in ones(neighbours & left) {
                growths[neighbour] = self.growth(neighbour);
            }
        }
        self.size(start, end)
    }

    /// Reroutes the arrows around `state`, which keeps its number.
    #[inline]
    fn eliminate(&mut self, state: usize) {
        let count = self.count;
        let entries = self.entries[state];
        let exits = self.exits[state];

        for from in ones(entries) {
            let entry_and_loop = self.size(from, state) + self.size(state, state);
            for to in ones(exits) {
                let path = entry_and_loop + self.size(state, to);
                self.sizes[from * count + to] += path;
            }
            self.exits[from] = (self.exits[from] | exits) & !(1 << from | 1 << state);
        }

        for to in ones(exits) {
            self.entries[to] = (self.entries[to] | entries) & !(1 << to | 1 << state);
        }
    }
}

//! Inclusion by antichains (De Wulf, Doyen, Henzinger and Raskin), breadth first.
//!
//! The *smaller* side is the one that should be included in the *larger*. It is not determinized:
//! each of its states is paired with a set of the larger side. Such a pair is dropped when its
//! state has been seen with a subset, since a word that the set rejects is rejected by the subset
//! too.
//!
//! The pairs of one word stay together, so the witness is the first by length and alphabet.

use super::Side;
use super::search::{Level, Progress, Search, Sides, Trail, seek};
use crate::{Lease, Meter, Move, Simulation, State, Stopped, Subsets, Successors};

const BYTES_PER_STATE: usize = size_of::<State>() + size_of::<Entry>();
const BYTES_PER_NODE: usize = size_of::<Node>() + Trail::BYTES_PER_WORD;

/// For each state of the smaller side, the least sets seen with it.
pub(super) struct Antichains {
    chains: Vec<Vec<Entry>>,
    /// Steps that no meter has been charged for yet.
    work: usize,
}

/// A set of the larger side, as an antichain holds it.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    /// Rules out most subsets with no look at the members. See [`Subsets::sketch`].
    sketch: u64,
    set: State,
    /// An entry stands in only for those that are at least as deep, or a shorter witness could be
    /// lost.
    depth: u32,
}

impl Entry {
    pub(super) fn new(set: State, depth: u32, larger: &Subsets) -> Entry {
        Entry {
            sketch: larger.sketch(set),
            set,
            depth,
        }
    }

    /// Whether this entry makes the other needless.
    #[inline]
    fn covers(self, other: Entry, larger: &Subsets, work: &mut usize) -> bool {
        *work += 1;
        self.sketch & !other.sketch == 0
            && self.depth <= other.depth
            && larger.is_subset(self.set, other.set, work)
    }
}

impl Antichains {
    pub(super) fn new(state_count: usize) -> Antichains {
        Antichains {
            chains: vec![Vec::new(); state_count],
            work: 0,
        }
    }

    /// Adds the entry unless another covers it, and says whether it did.
    pub(super) fn insert(&mut self, state: State, entry: Entry, larger: &Subsets) -> bool {
        let chain = &mut self.chains[state.index()];
        let work = &mut self.work;

        let mut newest_first = chain.iter().rev();
        if newest_first.any(|known| known.covers(entry, larger, work)) {
            return false;
        }

        chain.retain(|&known| !entry.covers(known, larger, work));
        chain.push(entry);
        true
    }

    /// The steps taken since the last call.
    pub(super) fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work)
    }
}

/// Where one word leads.
#[derive(Clone, Copy)]
struct Node {
    /// The set of the larger side.
    set: State,
    /// Where its states of the smaller side end in [`AntichainSearch::states`]. They begin where
    /// those of the node before end.
    end: usize,
}

pub(super) struct AntichainSearch<'a> {
    /// Which side is the smaller.
    side: Side,
    /// Only where both sides have the same states.
    simulation: Option<&'a Simulation>,
    /// Of the smaller side.
    successors: Successors<'a>,
    seen: Antichains,
    /// The queue. Nothing is taken out, so a node's place is also that of its word in `trail`.
    nodes: Vec<Node>,
    /// The states of all the nodes, one node after another.
    states: Vec<State>,
    trail: Trail,
    /// The first node that is still to be visited.
    next: usize,
    level: Level,
    /// The moves of the current set. They are copied, since they would keep the larger side
    /// borrowed while its sets are compared.
    row: Vec<Move>,
    meter: &'a Meter,
    lease: Lease<'a>,
}

impl<'a> AntichainSearch<'a> {
    /// Looks for a word that only `side` has.
    pub(super) fn new(
        side: Side,
        sides: &mut Sides<'a>,
        simulation: Option<&'a Simulation>,
        meter: &'a Meter,
    ) -> AntichainSearch<'a> {
        let (smaller, larger) = sides.starting_with(side);
        let nfa = smaller.nfa();

        let mut successors = Successors::new(nfa, false);
        let states = successors.close(nfa.starts()).to_vec();
        let root = Node {
            set: larger.start(),
            end: states.len(),
        };

        let mut seen = Antichains::new(nfa.state_count());
        let entry = Entry::new(root.set, 0, larger);
        for &state in &states {
            seen.insert(state, entry, larger);
        }

        AntichainSearch {
            side,
            simulation,
            successors,
            seen,
            nodes: vec![root],
            states,
            trail: Trail::new(),
            next: 0,
            level: Level::default(),
            row: Vec::new(),
            meter,
            lease: meter.lease(),
        }
    }

    /// Queues a child of the current node for each symbol that leads to a pair not yet covered.
    /// `states` are the node's own, and `self.row` must hold the moves of its set.
    #[inline]
    fn expand(&mut self, states: Vec<State>, larger: &Subsets) -> Result<(), Stopped> {
        let mut row = &self.row[..];
        self.successors.try_each(states, |symbol, targets, work| {
            let set = seek(&mut row, symbol);
            // In breadth-first order no earlier entry is deeper, so depth need not be told.
            let entry = Entry::new(set, 0, larger);

            let begin = self.states.len();
            for &state in targets.iter() {
                if let Some(simulation) = self.simulation
                    && is_simulated(state, set, larger, simulation, &mut self.seen.work)
                {
                    continue;
                }
                if self.seen.insert(state, entry, larger) {
                    self.states.push(state);
                }
            }

            let end = self.states.len();
            if end > begin {
                self.nodes.push(Node { set, end });
                self.trail.push(self.next, symbol);
            }

            self.lease.hold(BYTES_PER_STATE * end)?;
            self.meter.spend(2 * work + self.seen.take_work())
        })
    }
}

impl<'a> Search<'a> for AntichainSearch<'a> {
    fn advance(&mut self, sides: &mut Sides<'a>) -> Result<Progress, Stopped> {
        let (smaller, larger) = sides.starting_with(self.side);
        let Some(&node) = self.nodes.get(self.next) else {
            return Ok(Progress::Exhausted);
        };
        self.level.visit(self.next, self.nodes.len());

        let begin = match self.next {
            0 => 0,
            next => self.nodes[next - 1].end,
        };
        let states = self.states[begin..node.end].to_vec();

        let is_accepting = |&state: &State| smaller.nfa().is_accepting(state);
        if !larger.is_accepting(node.set) && states.iter().any(is_accepting) {
            return Ok(Progress::Found(self.trail.word(self.next)));
        }

        self.row.clear();
        self.row.extend(larger.moves(node.set)?);
        self.expand(states, larger)?;
        self.next += 1;

        let work = self.row.len() + 2 * self.successors.take_work() + self.seen.take_work();
        self.meter.spend(16 + work)?;
        let bytes = BYTES_PER_NODE * self.nodes.len() + BYTES_PER_STATE * self.states.len();
        self.lease.hold(bytes)?;
        Ok(Progress::Beyond(self.level.depth))
    }
}

/// Whether a member of `set` simulates `state`. Then the set accepts all that the state does, and
/// the pair can lead to no witness.
#[inline]
fn is_simulated(
    state: State,
    set: State,
    larger: &Subsets,
    simulation: &Simulation,
    work: &mut usize,
) -> bool {
    let mut is_simulated = false;
    larger.each_member(set, |member| {
        is_simulated |= simulation.simulates(member, state);
        *work += 1;
    });
    is_simulated
}

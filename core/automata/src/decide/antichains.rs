//! Inclusion by antichains (De Wulf, Doyen, Henzinger and Raskin), breadth first.
//!
//! The smaller side is not determinized: a node pairs one of its states with a set of the larger side, and is dropped
//! when that state has been seen with a subset. Nodes of one word stay together, so the witness is the first by
//! length and alphabet.

use super::Side;
use super::search::{Level, Progress, Search, Sides, Trail, seek};
use crate::{Lease, Meter, Move, Simulation, State, Stopped, Subsets, Successors};

const BYTES_PER_STATE: usize = size_of::<State>() + size_of::<Entry>();
const BYTES_PER_NODE: usize = size_of::<(State, usize)>() + Trail::BYTES_PER_WORD;

/// For each state of the smaller side, the least sets seen with it.
pub(super) struct Antichains {
    chains: Vec<Vec<Entry>>,
    work: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Entry {
    sketch: u64,
    set: State,
    /// An entry stands in only for those that are at least as deep.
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

    #[inline]
    fn covers(self, other: Entry, larger: &Subsets, work: &mut usize) -> bool {
        *work += 1;
        self.sketch & !other.sketch == 0
            && self.depth <= other.depth
            && larger.is_subset(self.set, other.set, work)
    }
}

impl Antichains {
    pub(super) fn new(states: usize) -> Antichains {
        Antichains {
            chains: vec![Vec::new(); states],
            work: 0,
        }
    }

    /// Adds the entry unless another covers it, and says whether it did.
    pub(super) fn insert(&mut self, state: State, entry: Entry, larger: &Subsets) -> bool {
        let (chain, work) = (&mut self.chains[state.index()], &mut self.work);
        if chain
            .iter()
            .rev()
            .any(|known| known.covers(entry, larger, work))
        {
            return false;
        }
        chain.retain(|&known| !entry.covers(known, larger, work));
        chain.push(entry);
        true
    }

    pub(super) fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work)
    }
}

pub(super) struct AntichainSearch<'a> {
    side: Side,
    /// Where both sides have the same states, one that a member of its set simulates can lead to no witness.
    simulation: Option<&'a Simulation>,
    successors: Successors<'a>,
    seen: Antichains,
    /// For each word: its set, and where its states end in `states`.
    nodes: Vec<(State, usize)>,
    states: Vec<State>,
    trail: Trail,
    next: usize,
    level: Level,
    row: Vec<Move>,
    meter: &'a Meter,
    lease: Lease<'a>,
}

impl<'a> AntichainSearch<'a> {
    pub(super) fn new(
        side: Side,
        sides: &mut Sides<'a>,
        simulation: Option<&'a Simulation>,
        meter: &'a Meter,
    ) -> AntichainSearch<'a> {
        let (smaller, larger) = sides.from(side);
        let mut successors = Successors::new(smaller.nfa(), false);
        let states = successors.close(smaller.nfa().starts()).to_vec();
        let mut seen = Antichains::new(smaller.nfa().state_count());
        let entry = Entry::new(larger.start(), 0, larger);
        for &state in &states {
            seen.insert(state, entry, larger);
        }
        let nodes = vec![(larger.start(), states.len())];
        let (trail, level, lease) = (Trail::new(), Level::default(), meter.lease());
        AntichainSearch {
            side,
            simulation,
            successors,
            seen,
            nodes,
            states,
            trail,
            next: 0,
            level,
            row: Vec::new(),
            meter,
            lease,
        }
    }
}

impl<'a> Search<'a> for AntichainSearch<'a> {
    fn advance(&mut self, sides: &mut Sides<'a>) -> Result<Progress, Stopped> {
        let (smaller, larger) = sides.from(self.side);
        let Some(&(set, end)) = self.nodes.get(self.next) else {
            return Ok(Progress::Exhausted);
        };
        self.level.visit(self.next, self.nodes.len());
        let first = if self.next == 0 {
            0
        } else {
            self.nodes[self.next - 1].1
        };
        let own = self.states[first..end].to_vec();
        if !larger.is_accepting(set) && own.iter().any(|&state| smaller.nfa().is_accepting(state)) {
            return Ok(Progress::Found(self.trail.word(self.next)));
        }
        self.row.clear();
        self.row.extend(larger.moves(set)?);
        let mut row = &self.row[..];
        self.successors.try_each(own, |symbol, targets, work| {
            let target_set = seek(&mut row, symbol);
            // In breadth-first order no earlier entry is deeper, so depth need not be told.
            let entry = Entry::new(target_set, 0, larger);
            let before = self.states.len();
            for &state in targets.iter() {
                let mut is_simulated = false;
                if let Some(simulation) = self.simulation {
                    larger.each_member(target_set, |member| {
                        is_simulated |= simulation.simulates(member, state);
                        self.seen.work += 1;
                    });
                }
                if !is_simulated && self.seen.insert(state, entry, larger) {
                    self.states.push(state);
                }
            }
            if self.states.len() > before {
                self.nodes.push((target_set, self.states.len()));
                self.trail.push(self.next, symbol);
            }
            self.lease.hold(BYTES_PER_STATE * self.states.len())?;
            self.meter.spend(2 * work + self.seen.take_work())
        })?;
        self.next += 1;
        self.meter
            .spend(16 + self.row.len() + 2 * self.successors.take_work() + self.seen.take_work())?;
        self.lease
            .hold(BYTES_PER_NODE * self.nodes.len() + BYTES_PER_STATE * self.states.len())?;
        Ok(Progress::Beyond(self.level.depth))
    }
}

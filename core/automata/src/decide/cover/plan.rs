//! How many runs begin at each component, and how many take each bridge.
//!
//! The bridges form a graph with no cycle. If each were taken just once, a run would have to
//! *begin* at a component for each bridge that leaves it beyond those that enter, and *end* at one
//! for each that enters beyond those that leave. A run that ends where it could go on to the
//! beginning of another saves a word. A maximum flow finds the most such joins.

use crate::{Meter, Move, Nfa, State, Stopped, components};

/// A move from one component to another.
struct Bridge {
    from: State,
    step: Move,
    /// How many runs are still to take it.
    runs: usize,
}

/// A component goes by one of its states, and the lists for each component are indexed by that.
pub(super) struct Plan {
    component_of: Vec<State>,
    bridges: Vec<Bridge>,
    /// For each component, the places in `bridges` of those that leave it.
    leaving: Vec<Vec<usize>>,
    /// The same for those that enter it.
    entering: Vec<Vec<usize>>,
    /// For each component, how many runs begin there.
    beginnings: Vec<usize>,
}

/// How a search came to a component.
#[derive(Clone, Copy)]
enum Arrival {
    Origin,
    /// One more run takes this bridge.
    Along(usize),
    /// An earlier join gives this bridge up.
    Against(usize),
}

impl Plan {
    /// The plan in which each bridge is taken once.
    pub(super) fn new(nfa: &Nfa) -> Plan {
        let (component_of, _) = components(nfa);

        let mut bridges = Vec::new();
        let mut leaving = vec![Vec::new(); nfa.state_count()];
        let mut entering = vec![Vec::new(); nfa.state_count()];
        for (from, step) in nfa.all_moves() {
            let source = component_of[from.index()];
            let target = component_of[step.target.index()];
            if source != target {
                leaving[source.index()].push(bridges.len());
                entering[target.index()].push(bridges.len());
                bridges.push(Bridge {
                    from,
                    step,
                    runs: 1,
                });
            }
        }

        let beginnings_at = |state: State| {
            let exits = leaving[state.index()].len();
            let entries = entering[state.index()].len();

            // A component with no bridge at all still needs its run.
            let is_component = component_of[state.index()] == state;
            if is_component && exits == 0 && entries == 0 {
                return 1;
            }
            exits.saturating_sub(entries)
        };
        let beginnings = nfa.states().map(beginnings_at).collect();

        Plan {
            component_of,
            bridges,
            leaving,
            entering,
            beginnings,
        }
    }

    pub(super) fn component_of(&self, state: State) -> State {
        self.component_of[state.index()]
    }

    pub(super) fn beginnings_at(&self, component: State) -> usize {
        self.beginnings[component.index()]
    }

    /// The component that a bridge leaves.
    fn source_of(&self, bridge: usize) -> usize {
        self.component_of(self.bridges[bridge].from).index()
    }

    /// The component that a bridge enters.
    fn target_of(&self, bridge: usize) -> usize {
        self.component_of(self.bridges[bridge].step.target).index()
    }

    /// Joins as many endings as it can to beginnings.
    pub(super) fn join_runs(&mut self, meter: &Meter) -> Result<(), Stopped> {
        let mut arrivals = vec![None; self.beginnings.len()];
        for component in 0..self.beginnings.len() {
            let entries = self.entering[component].len();
            let endings = entries.saturating_sub(self.leaving[component].len());

            for _ in 0..endings {
                if !self.join_one(component, &mut arrivals, meter)? {
                    break;
                }
            }
        }
        Ok(())
    }

    /// Looks for an augmenting path from `origin` to a beginning, and says whether it joined one.
    ///
    /// A search that fails leaves its `arrivals` behind: no later one could get anywhere through
    /// those components either.
    fn join_one(
        &mut self,
        origin: usize,
        arrivals: &mut [Option<Arrival>],
        meter: &Meter,
    ) -> Result<bool, Stopped> {
        if arrivals[origin].is_some() {
            return Ok(false);
        }
        arrivals[origin] = Some(Arrival::Origin);

        let mut queue = vec![origin];
        let mut next = 0;
        while let Some(&here) = queue.get(next) {
            if self.beginnings[here] > 0 {
                self.join_at(here, arrivals);
                for seen in queue {
                    arrivals[seen] = None;
                }
                return Ok(true);
            }

            meter.spend(8 + 4 * (self.leaving[here].len() + self.entering[here].len()))?;
            let mut arrive = |there: usize, arrival| {
                if arrivals[there].is_none() {
                    arrivals[there] = Some(arrival);
                    queue.push(there);
                }
            };

            for &bridge in &self.leaving[here] {
                arrive(self.target_of(bridge), Arrival::Along(bridge));
            }
            for &bridge in &self.entering[here] {
                // Every bridge must keep one run.
                if self.bridges[bridge].runs > 1 {
                    arrive(self.source_of(bridge), Arrival::Against(bridge));
                }
            }
            next += 1;
        }
        Ok(false)
    }

    /// Makes the join that a search has found, by following its path back from the beginning.
    fn join_at(&mut self, beginning: usize, arrivals: &[Option<Arrival>]) {
        self.beginnings[beginning] -= 1;

        let mut here = beginning;
        loop {
            match arrivals[here].expect("the search came this way") {
                Arrival::Origin => return,
                Arrival::Along(bridge) => {
                    self.bridges[bridge].runs += 1;
                    here = self.source_of(bridge);
                }
                Arrival::Against(bridge) => {
                    self.bridges[bridge].runs -= 1;
                    here = self.target_of(bridge);
                }
            }
        }
    }

    /// The state from which the next run will leave the component, if any is still to leave it.
    pub(super) fn next_exit(&self, component: State) -> Option<State> {
        let &bridge = self.leaving[component.index()].last()?;
        Some(self.bridges[bridge].from)
    }

    /// Counts one run over a bridge out of the component, if any is still to leave it. Gives the
    /// bridge's source and its move.
    pub(super) fn leave(&mut self, component: State) -> Option<(State, Move)> {
        let leaving = &mut self.leaving[component.index()];
        let bridge = &mut self.bridges[*leaving.last()?];

        bridge.runs -= 1;
        if bridge.runs == 0 {
            leaving.pop();
        }
        Some((bridge.from, bridge.step))
    }
}

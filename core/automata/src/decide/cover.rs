//! The fewest accepting runs that between them take every move, as test inputs.
//!
//! One run can take all the moves inside a strongly connected component. The moves between components, the *bridges*,
//! form a graph with no cycle. If each bridge were taken just once, a run would have to *begin* at a component for each
//! bridge that leaves it beyond those that enter, and *end* at one for each that enters beyond those that leave. A run
//! that ends where it could go on to the beginning of another saves a word. A maximum flow finds the most such joins.

use crate::{
    Meter, Move, Nfa, State, Stopped, Symbol, Word, components, determinize, reachable, trimmed,
};
use std::collections::VecDeque;

#[derive(Debug)]
pub struct Cover {
    /// Shortest first. Two runs of an NFA may read the same word, which is then listed once.
    pub words: Vec<Word>,
    /// How many moves can be reached, and lie on no accepting run.
    pub left_out: usize,
}

pub fn cover(nfa: &Nfa, meter: &Meter) -> Result<Cover, Stopped> {
    meter.spend(32 * nfa.size())?;
    let is_reached = reachable(nfa);
    let reached_moves = nfa
        .all_moves()
        .filter(|(from, _)| is_reached[from.index()])
        .count();
    let useful = trimmed(nfa);

    let mut lease = meter.lease();
    let mut bytes = 16 * useful.bytes();
    lease.hold(bytes)?;

    let mut words = Vec::new();
    for_each_run(&useful, meter, |run| {
        let word: Word = run
            .iter()
            .map(|step| step.symbol)
            .filter(|&symbol| symbol != Symbol::EPSILON)
            .collect();
        bytes += size_of::<Word>() + size_of_val(&word[..]);
        words.push(word);
        lease.hold(bytes)
    })?;

    words.sort_unstable_by(|a, b| a.len().cmp(&b.len()).then_with(|| a.cmp(b)));
    words.dedup();
    Ok(Cover {
        words,
        left_out: reached_moves - useful.move_count(),
    })
}

/// An automaton whose cover is a set of rejected words. A missing move ends its word, so each gets a word of its own.
pub fn with_refusals(nfa: &Nfa, width: usize, meter: &Meter) -> Result<Nfa, Stopped> {
    let dfa = if nfa.is_deterministic() {
        nfa
    } else {
        &*determinize(nfa, meter)?
    };
    let refused = State::new(dfa.state_count());

    let mut lease = meter.lease();
    let mut result = Nfa::starting_at(dfa.starts().to_vec());
    for state in dfa.states() {
        let missing = dfa.missing(state, width).map(|symbol| Move {
            symbol,
            target: refused,
        });
        result.push_state(
            !dfa.is_accepting(state),
            dfa.moves(state).iter().copied().chain(missing),
        );
        meter.spend(4 * width)?;
        lease.hold(result.bytes())?;
    }
    result.push_state(true, []);
    Ok(result)
}

/// Each run is given as its moves, from a start on. Every state of `nfa` lies on an accepting run.
fn for_each_run(
    nfa: &Nfa,
    meter: &Meter,
    mut take: impl FnMut(&[Move]) -> Result<(), Stopped>,
) -> Result<(), Stopped> {
    let mut plan = Plan::new(nfa);
    plan.join_runs(meter)?;

    let mut walker = Walker::new(nfa, plan, meter);
    for component in nfa.states() {
        for _ in 0..walker.plan.beginnings[component.index()] {
            take(&walker.run_from(component)?)?;
        }
    }
    Ok(())
}

struct Bridge {
    from: State,
    step: Move,
    /// How many runs are still to take it.
    runs: usize,
}

/// How many runs begin at each component, and take each bridge. A component goes by one of its states.
struct Plan {
    component_of: Vec<State>,
    bridges: Vec<Bridge>,
    /// For each component, places in `bridges`.
    leaving: Vec<Vec<usize>>,
    entering: Vec<Vec<usize>>,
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
    fn new(nfa: &Nfa) -> Plan {
        let count = nfa.state_count();
        let (component_of, _) = components(nfa);

        let mut bridges = Vec::new();
        let mut leaving = vec![Vec::new(); count];
        let mut entering = vec![Vec::new(); count];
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
            let index = state.index();
            let is_alone = component_of[index] == state
                && leaving[index].is_empty()
                && entering[index].is_empty();
            if is_alone {
                1
            } else {
                leaving[index].len().saturating_sub(entering[index].len())
            }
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

    fn ends_of(&self, bridge: usize) -> (usize, usize) {
        let Bridge { from, step, .. } = self.bridges[bridge];
        (
            self.component_of[from.index()].index(),
            self.component_of[step.target.index()].index(),
        )
    }

    fn join_runs(&mut self, meter: &Meter) -> Result<(), Stopped> {
        let mut arrivals = vec![None; self.beginnings.len()];
        for component in 0..self.beginnings.len() {
            let endings = self.entering[component]
                .len()
                .saturating_sub(self.leaving[component].len());
            for _ in 0..endings {
                if !self.join_one(component, &mut arrivals, meter)? {
                    break;
                }
            }
        }
        Ok(())
    }

    /// Looks for an augmenting path. A search that fails leaves its `arrivals` behind: no later one could get
    /// anywhere through those components either.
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
                queue.iter().for_each(|&seen| arrivals[seen] = None);
                return Ok(true);
            }

            meter.spend(8 + 4 * (self.leaving[here].len() + self.entering[here].len()))?;
            let along = self.leaving[here]
                .iter()
                .map(|&bridge| (self.ends_of(bridge).1, Arrival::Along(bridge)));
            let spare = self.entering[here]
                .iter()
                .filter(|&&bridge| self.bridges[bridge].runs > 1);
            let against = spare.map(|&bridge| (self.ends_of(bridge).0, Arrival::Against(bridge)));
            for (there, arrival) in along.chain(against) {
                if arrivals[there].is_none() {
                    arrivals[there] = Some(arrival);
                    queue.push(there);
                }
            }
            next += 1;
        }
        Ok(false)
    }

    fn join_at(&mut self, beginning: usize, arrivals: &[Option<Arrival>]) {
        self.beginnings[beginning] -= 1;

        let mut here = beginning;
        loop {
            here = match arrivals[here].expect("the search came this way") {
                Arrival::Origin => return,
                Arrival::Along(bridge) => {
                    self.bridges[bridge].runs += 1;
                    self.ends_of(bridge).0
                }
                Arrival::Against(bridge) => {
                    self.bridges[bridge].runs -= 1;
                    self.ends_of(bridge).1
                }
            };
        }
    }

    /// Counts one run over a bridge out of the component, if any is still to leave it.
    fn leave(&mut self, component: State) -> Option<(State, Move)> {
        let leaving = &mut self.leaving[component.index()];
        let bridge = &mut self.bridges[*leaving.last()?];
        bridge.runs -= 1;
        if bridge.runs == 0 {
            leaving.pop();
        }
        Some((bridge.from, bridge.step))
    }
}

/// For each state, the state before it on a shortest path from a start, and the move between them.
fn shortest_paths(nfa: &Nfa) -> Vec<Option<(State, Move)>> {
    let mut before = vec![None; nfa.state_count()];
    let mut queue: VecDeque<State> = nfa.starts().iter().copied().collect();
    while let Some(state) = queue.pop_front() {
        for &step in nfa.moves(state) {
            if before[step.target.index()].is_none() && !nfa.is_start(step.target) {
                before[step.target.index()] = Some((state, step));
                queue.push_back(step.target);
            }
        }
    }
    before
}

/// Turns the plan into runs.
struct Walker<'a> {
    nfa: &'a Nfa,
    plan: Plan,
    meter: &'a Meter,
    from_start: Vec<Option<(State, Move)>>,
    /// The same in the reversed automaton.
    from_end: Vec<Option<(State, Move)>>,
    /// For each state, its moves inside its component that no tour has taken yet, last first.
    untaken: Vec<Vec<Move>>,
    /// For each component, how many those are.
    untaken_count: Vec<usize>,
    /// Scratch space of one search, which leaves it empty.
    came_by: Vec<Option<(State, Move)>>,
}

impl<'a> Walker<'a> {
    fn new(nfa: &'a Nfa, plan: Plan, meter: &'a Meter) -> Walker<'a> {
        let mut untaken = vec![Vec::new(); nfa.state_count()];
        let mut untaken_count = vec![0; nfa.state_count()];
        for state in nfa.states() {
            let component = plan.component_of[state.index()];
            let inside = nfa
                .moves(state)
                .iter()
                .filter(|step| plan.component_of[step.target.index()] == component);
            untaken[state.index()] = inside.rev().copied().collect();
            untaken_count[component.index()] += untaken[state.index()].len();
        }

        let from_start = shortest_paths(nfa);
        let from_end = shortest_paths(&nfa.reversed());
        Walker {
            nfa,
            plan,
            meter,
            from_start,
            from_end,
            untaken,
            untaken_count,
            came_by: vec![None; nfa.state_count()],
        }
    }

    fn run_from(&mut self, first_component: State) -> Result<Vec<Move>, Stopped> {
        // If the component has had its tour, the run goes straight to the bridge that it is for.
        let first_bridge = self.plan.leaving[first_component.index()].last();
        let mut here =
            first_bridge.map_or(first_component, |&bridge| self.plan.bridges[bridge].from);
        let mut run = path_to(here, &self.from_start);

        loop {
            let component = self.plan.component_of[here.index()];
            here = self.tour(here, &mut run)?;

            let Some((exit, step)) = self.plan.leave(component) else {
                break;
            };
            self.walk(here, |_, state| state == exit, &mut run)?;
            run.push(step);
            here = step.target;
        }

        while let Some((nearer, reversed)) = self.from_end[here.index()] {
            run.push(Move {
                symbol: reversed.symbol,
                target: nearer,
            });
            here = nearer;
        }
        self.meter.spend(8 * run.len())?;
        Ok(run)
    }

    /// Takes what is untaken in this state's component, each time the nearest. Gives the state that it ends at.
    fn tour(&mut self, mut here: State, run: &mut Vec<Move>) -> Result<State, Stopped> {
        let component = self.plan.component_of[here.index()];
        while self.untaken_count[component.index()] > 0 {
            here = self.walk(
                here,
                |walker, state| !walker.untaken[state.index()].is_empty(),
                run,
            )?;

            let step = self.untaken[here.index()]
                .pop()
                .expect("the walk ended here for that");
            self.untaken_count[component.index()] -= 1;
            run.push(step);
            here = step.target;
            self.meter.lease().hold(size_of_val(&run[..]))?;
        }
        Ok(here)
    }

    /// Goes to the nearest goal in this state's component, which must have one, and gives it.
    fn walk(
        &mut self,
        from: State,
        is_goal: impl Fn(&Walker, State) -> bool,
        run: &mut Vec<Move>,
    ) -> Result<State, Stopped> {
        let component = self.plan.component_of[from.index()];
        let mut queue = vec![from];
        let mut next = 0;
        while !is_goal(self, queue[next]) {
            let state = queue[next];
            self.meter.spend(8 + 4 * self.nfa.moves(state).len())?;
            for &step in self.nfa.moves(state) {
                let target = step.target.index();
                if self.plan.component_of[target] == component
                    && step.target != from
                    && self.came_by[target].is_none()
                {
                    self.came_by[target] = Some((state, step));
                    queue.push(step.target);
                }
            }
            next += 1;
        }

        let goal = queue[next];
        run.extend(path_to(goal, &self.came_by));
        queue
            .iter()
            .for_each(|seen| self.came_by[seen.index()] = None);
        Ok(goal)
    }
}

fn path_to(mut state: State, before: &[Option<(State, Move)>]) -> Vec<Move> {
    let mut path = Vec::new();
    while let Some((earlier, step)) = before[state.index()] {
        path.push(step);
        state = earlier;
    }
    path.reverse();
    path
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::NfaBuilder;
    use crate::testing::{accepts, random_nfa, unlimited_meter};
    use fastrand::Rng;
    use std::collections::BTreeSet;

    /// Most of its moves lead forwards, so it has many components.
    fn random_dfa_of_many_components(random: &mut Rng) -> Nfa {
        let count = random.usize(1..=7);
        let mut builder = NfaBuilder::default();
        builder.add_start(State::new(0));
        for index in 0..count {
            let state = builder.state(index);
            builder.set_accepting(state, index + 1 == count || random.usize(..4) == 0);
            for symbol in (0..3).map(Symbol::new) {
                let lowest = if random.usize(..8) == 0 { 0 } else { index };
                if random.usize(..3) > 0 {
                    builder.add_move(state, symbol, State::new(random.usize(lowest..count)));
                }
            }
        }
        trimmed(&builder.build())
    }

    /// By Dilworth's theorem, the fewest runs are the most moves of which no run can take two.
    fn most_exclusive_moves(nfa: &Nfa) -> usize {
        fn most(moves: &[(State, Move)], leads: &[Vec<bool>]) -> usize {
            let Some((&(from, step), rest)) = moves.split_first() else {
                return 0;
            };
            let is_exclusive = |(other, own): &(State, Move)| {
                !leads[step.target.index()][other.index()]
                    && !leads[own.target.index()][from.index()]
            };
            let exclusive: Vec<_> = rest.iter().copied().filter(is_exclusive).collect();
            most(rest, leads).max(1 + most(&exclusive, leads))
        }
        let leads: Vec<_> = nfa
            .states()
            .map(|state| reachable(&nfa.clone().with_starts(vec![state])))
            .collect();
        most(&nfa.all_moves().collect::<Vec<_>>(), &leads)
    }

    #[test]
    fn the_words_of_a_dfa_take_every_move_and_are_the_fewest_that_do() {
        let random = &mut Rng::with_seed(1);
        for _ in 0..3000 {
            let dfa = random_dfa_of_many_components(random);
            let words = cover(&dfa, &unlimited_meter()).unwrap().words;

            let mut taken = BTreeSet::new();
            for word in &words {
                let mut state = dfa.starts()[0];
                for &symbol in word {
                    taken.insert((state, symbol));
                    state = dfa.moves_on(state, symbol)[0].target;
                }
                assert!(dfa.is_accepting(state), "{dfa:?}");
            }
            assert_eq!(taken.len(), dfa.move_count(), "{dfa:?}");
            assert_eq!(
                words.len(),
                most_exclusive_moves(&dfa).max(dfa.starts().len()),
                "{dfa:?}"
            );
        }
    }

    #[test]
    fn the_runs_of_an_nfa_take_every_move() {
        let random = &mut Rng::with_seed(2);
        for _ in 0..2000 {
            let nfa = trimmed(&random_nfa(random, 6, 2));

            // A run names only its targets, so its first move may be that of any start that has it.
            let mut taken = BTreeSet::new();
            let take = |run: &[Move]| {
                let starts = nfa
                    .starts()
                    .iter()
                    .filter_map(|&start| Some((start, *run.first()?)));
                taken.extend(starts.filter(|(start, step)| nfa.moves(*start).contains(step)));
                taken.extend(run.windows(2).map(|pair| (pair[0].target, pair[1])));
                Ok(())
            };
            for_each_run(&nfa, &unlimited_meter(), take).unwrap();

            assert_eq!(taken, nfa.all_moves().collect(), "{nfa:?}");
            assert!(
                cover(&nfa, &unlimited_meter())
                    .unwrap()
                    .words
                    .iter()
                    .all(|word| accepts(&nfa, word))
            );
        }
    }
}

//! Turns a [`Plan`] into runs. The first run through a component *tours* it, taking every move
//! inside. Later ones go straight across.

use super::plan::Plan;
use crate::{Meter, Move, Nfa, State, Stopped};
use std::collections::VecDeque;

/// The last move of a path to some state.
#[derive(Clone, Copy)]
struct LastMove {
    from: State,
    step: Move,
}

pub(super) struct Walker<'a> {
    nfa: &'a Nfa,
    plan: Plan,
    meter: &'a Meter,
    /// Shortest paths from the starts.
    from_start: Vec<Option<LastMove>>,
    /// The same in the reversed automaton.
    from_end: Vec<Option<LastMove>>,
    /// For each state, its moves inside its component that no tour has taken yet, last first.
    untaken: Vec<Vec<Move>>,
    /// For each component, how many those are.
    untaken_count: Vec<usize>,
    /// Scratch space of one search, which leaves it empty.
    came_by: Vec<Option<LastMove>>,
}

impl<'a> Walker<'a> {
    pub(super) fn new(nfa: &'a Nfa, plan: Plan, meter: &'a Meter) -> Walker<'a> {
        let mut untaken = vec![Vec::new(); nfa.state_count()];
        let mut untaken_count = vec![0; nfa.state_count()];
        for state in nfa.states() {
            let component = plan.component_of(state);
            for &step in nfa.moves(state).iter().rev() {
                if plan.component_of(step.target) == component {
                    untaken[state.index()].push(step);
                    untaken_count[component.index()] += 1;
                }
            }
        }

        Walker {
            nfa,
            plan,
            meter,
            from_start: shortest_paths(nfa),
            from_end: shortest_paths(&nfa.reversed()),
            untaken,
            untaken_count,
            came_by: vec![None; nfa.state_count()],
        }
    }

    pub(super) fn plan(&self) -> &Plan {
        &self.plan
    }

    /// The next of the runs that the plan begins at this component, from a start to acceptance.
    pub(super) fn run_from(&mut self, first_component: State) -> Result<Vec<Move>, Stopped> {
        // If the component has had its tour, the run goes straight to the bridge that it is for.
        let first_exit = self.plan.next_exit(first_component);
        let mut here = first_exit.unwrap_or(first_component);
        let mut run = path_to(here, &self.from_start);

        // It crosses bridges for as long as the plan has one for it.
        loop {
            let component = self.plan.component_of(here);
            here = self.tour(here, &mut run)?;

            let Some((exit, step)) = self.plan.leave(component) else {
                break;
            };
            self.walk(here, |_, state| state == exit, &mut run)?;
            run.push(step);
            here = step.target;
        }

        // Then it takes the shortest way to an accepting state.
        while let Some(reversed) = self.from_end[here.index()] {
            run.push(Move {
                symbol: reversed.step.symbol,
                target: reversed.from,
            });
            here = reversed.from;
        }

        self.meter.spend(8 * run.len())?;
        Ok(run)
    }

    /// Takes what is untaken in this state's component, each time the nearest. Gives the state
    /// that it ends at.
    fn tour(&mut self, mut here: State, run: &mut Vec<Move>) -> Result<State, Stopped> {
        let component = self.plan.component_of(here);
        let has_untaken = |walker: &Walker, state: State| !walker.untaken[state.index()].is_empty();

        while self.untaken_count[component.index()] > 0 {
            here = self.walk(here, has_untaken, run)?;

            let untaken = &mut self.untaken[here.index()];
            let step = untaken.pop().expect("the walk ended here for that");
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
        origin: State,
        is_goal: impl Fn(&Walker, State) -> bool,
        run: &mut Vec<Move>,
    ) -> Result<State, Stopped> {
        let component = self.plan.component_of(origin);

        let mut queue = vec![origin];
        let mut next = 0;
        while !is_goal(self, queue[next]) {
            let from = queue[next];
            self.meter.spend(8 + 4 * self.nfa.moves(from).len())?;

            for &step in self.nfa.moves(from) {
                let is_inside = self.plan.component_of(step.target) == component;
                let came_by = &mut self.came_by[step.target.index()];
                if is_inside && step.target != origin && came_by.is_none() {
                    *came_by = Some(LastMove { from, step });
                    queue.push(step.target);
                }
            }
            next += 1;
        }

        let goal = queue[next];
        run.extend(path_to(goal, &self.came_by));

        for seen in queue {
            self.came_by[seen.index()] = None;
        }
        Ok(goal)
    }
}

/// For each state, the last move of a shortest path to it from a start. The starts have none.
fn shortest_paths(nfa: &Nfa) -> Vec<Option<LastMove>> {
    let mut last_moves = vec![None; nfa.state_count()];
    let mut queue: VecDeque<State> = nfa.starts().iter().copied().collect();

    while let Some(from) = queue.pop_front() {
        for &step in nfa.moves(from) {
            if last_moves[step.target.index()].is_none() && !nfa.is_start(step.target) {
                last_moves[step.target.index()] = Some(LastMove { from, step });
                queue.push_back(step.target);
            }
        }
    }
    last_moves
}

/// The moves that lead to `state`, from where the search that filled `last_moves` began.
fn path_to(mut state: State, last_moves: &[Option<LastMove>]) -> Vec<Move> {
    let mut path = Vec::new();
    while let Some(LastMove { from, step }) = last_moves[state.index()] {
        path.push(step);
        state = from;
    }

    path.reverse();
    path
}

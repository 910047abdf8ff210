//! The subset construction: its sets, and the order in which a person would find them.

use fa_automata::{Dfa, Meter, Move, Nfa, State, Stopped, Symbol, determinize_with_sets};

/// The sets that words reach, before the DFA is made complete.
pub(crate) struct ReachedSets {
    dfa: Dfa,
    members: Vec<Vec<State>>,
}

pub(crate) struct SubsetConstruction {
    /// A complete DFA. Its states are the sets, and [`SubsetConstruction::first_set`] is its start.
    pub dfa: Nfa,
    /// The states of the NFA in each set.
    pub members: Vec<Vec<State>>,
    /// One for each set, in the order in which they are found: breadth first.
    pub visits: Vec<Visit>,
}

/// The step that works out all the moves of one set.
pub(crate) struct Visit {
    pub set: State,
    pub moves: Vec<SetMove>,
}

pub(crate) struct SetMove {
    pub symbol: Symbol,
    /// Where each state of the set goes.
    pub each: Vec<Vec<State>>,
    /// All of those together.
    pub together: Vec<State>,
    /// The set that is their ε-closure.
    pub target: State,
    /// No earlier move has led to the target.
    pub is_new: bool,
}

impl ReachedSets {
    pub(crate) fn new(nfa: &Nfa, meter: &Meter) -> Result<ReachedSets, Stopped> {
        let (dfa, members) = determinize_with_sets(nfa, meter)?;
        Ok(ReachedSets { dfa, members })
    }

    pub(crate) fn count(&self) -> usize {
        self.members.len()
    }

    /// `nfa` is the one that the sets were made from, and `width` is the size of its alphabet.
    pub(crate) fn worked_out(
        self,
        nfa: &Nfa,
        width: usize,
        meter: &Meter,
    ) -> Result<SubsetConstruction, Stopped> {
        let ReachedSets { dfa, mut members } = self;

        // Missing moves go to a new state, the empty set. If none is missing, an existing state is
        // named as the trap, so that none is added.
        let trap = State::new(members.len() - usize::from(dfa.is_complete(width)));
        let dfa = dfa.with_trap(trap, width, meter)?;
        members.resize(dfa.state_count(), Vec::new());

        let visits = visits(nfa, &dfa, &members);
        Ok(SubsetConstruction {
            dfa,
            members,
            visits,
        })
    }
}

impl SubsetConstruction {
    /// The ε-closure of the NFA's starts.
    pub(crate) fn first_set() -> State {
        State::new(0)
    }
}

fn visits(nfa: &Nfa, dfa: &Nfa, members: &[Vec<State>]) -> Vec<Visit> {
    let mut found = vec![SubsetConstruction::first_set()];
    let mut visits = Vec::new();

    while let Some(&set) = found.get(visits.len()) {
        let mut moves = Vec::new();
        for &Move { symbol, target } in dfa.moves(set) {
            let is_new = !found.contains(&target);
            if is_new {
                found.push(target);
            }

            let each = targets_of_each(nfa, &members[set.index()], symbol);
            let mut together = each.concat();
            together.sort_unstable();
            together.dedup();

            moves.push(SetMove {
                symbol,
                each,
                together,
                target,
                is_new,
            });
        }
        visits.push(Visit { set, moves });
    }
    visits
}

fn targets_of_each(nfa: &Nfa, states: &[State], symbol: Symbol) -> Vec<Vec<State>> {
    let targets = |&state: &State| {
        let moves = nfa.moves_on(state, symbol);
        moves.iter().map(|step| step.target).collect()
    };
    states.iter().map(targets).collect()
}

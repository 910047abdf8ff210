//! The states of a universal automaton, as sets of states of the minimal DFA.

use crate::regex::from_automaton::masks::MOST_STATES;
use crate::{Dfa, Meter, Simulation, State, Stopped, Symbol};

/// A set of states of the DFA, with a bit for each.
pub(super) type DfaStates = u64;

pub(super) const MOST_DFA_STATES: usize = DfaStates::BITS as usize;

fn set_of(states: impl Iterator<Item = State>) -> DfaStates {
    states.fold(0, |set, state| set | 1 << state.index())
}

/// No set has [`State::DEAD`].
pub(super) fn contains(set: DfaStates, state: State) -> bool {
    state != State::DEAD && set >> state.index() & 1 == 1
}

/// As many states of the universal automaton as fit. The first are the DFA's own, in its order.
pub(super) fn state_sets(
    dfa: &Dfa,
    width: usize,
    meter: &Meter,
) -> Result<Vec<DfaStates>, Stopped> {
    // A state of the DFA is the set of all those that accept at least its words.
    let simulation = Simulation::of(dfa, meter)?;
    let residual = |state| set_of(simulation.above(state));
    let mut sets: Vec<DfaStates> = dfa.states().map(residual).collect();

    let columns = columns(dfa, width, meter)?;
    for &column in &columns {
        add_if_room(&mut sets, column);
    }

    // All other sets are intersections of columns.
    let mut next = 0;
    while sets.len() < MOST_STATES
        && let Some(&set) = sets.get(next)
    {
        meter.spend(columns.len() * sets.len() / 4)?;
        for &column in &columns {
            add_if_room(&mut sets, set & column);
        }
        next += 1;
    }
    Ok(sets)
}

/// For each word, the states that accept it: its *column*. It stops when it has more than would
/// fit.
fn columns(dfa: &Dfa, width: usize, meter: &Meter) -> Result<Vec<DfaStates>, Stopped> {
    // Words grow at the front, from the empty one.
    let mut columns = vec![set_of(dfa.accepting_states())];
    let mut next = 0;
    while columns.len() < MOST_STATES
        && let Some(&column) = columns.get(next)
    {
        meter.spend(width * (8 * dfa.state_count() + columns.len()))?;

        for symbol in (0..width).map(Symbol::new) {
            let leads_in = |&state: &State| contains(column, dfa.next(state, symbol));
            let before = set_of(dfa.states().filter(leads_in));
            if before != 0 && !columns.contains(&before) {
                columns.push(before);
            }
        }
        next += 1;
    }
    Ok(columns)
}

/// Adds the set unless it is empty or there already.
fn add_if_room(sets: &mut Vec<DfaStates>, set: DfaStates) {
    if set != 0 && sets.len() < MOST_STATES && !sets.contains(&set) {
        sets.push(set);
    }
}

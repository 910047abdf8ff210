//! ε-closure, and the removal of ε-moves. O(n·m).

use super::{Meter, Nfa, State, Stopped, Successors};

/// The states that ε-moves reach from `states`, themselves included, ascending.
pub fn closure(nfa: &Nfa, states: &[State]) -> Vec<State> {
    let keeps_idle = true;
    let mut closed = Successors::new(nfa, keeps_idle).close(states).to_vec();
    closed.sort_unstable();
    closed
}

/// The same states, each with the moves and the acceptance of its whole ε-closure.
pub fn without_epsilon(nfa: &Nfa, meter: &Meter) -> Result<Nfa, Stopped> {
    if !nfa.has_epsilon() {
        return Ok(nfa.clone());
    }

    let keeps_idle = false;
    let mut successors = Successors::new(nfa, keeps_idle);
    let mut result = Nfa::starting_at(nfa.starts().to_vec());
    let mut lease = meter.lease();
    for state in nfa.states() {
        let closed = successors.close(&[state]);
        let accepts = closed.iter().any(|&member| nfa.is_accepting(member));
        let moves = closed.iter().flat_map(|&member| nfa.symbol_moves(member));
        result.push_state(accepts, moves.copied());

        let moves_read: usize = closed.iter().map(|&member| nfa.moves(member).len()).sum();
        meter.spend(4 * moves_read + successors.take_work())?;
        lease.hold(result.bytes())?;
    }
    Ok(result)
}

//! The whole subset construction. Up to 2^n states.

use super::prefix_tree::with_shared_prefixes;
use super::{Dfa, Meter, Move, Nfa, State, Stopped, Subsets, SymbolClasses};

/// A partial DFA with the same language.
pub fn determinize(nfa: &Nfa, meter: &Meter) -> Result<Dfa, Stopped> {
    determinize_then(nfa, meter, Ok)
}

/// Applies `finish` to the DFA while symbols that behave alike are still merged.
pub(super) fn determinize_then(
    nfa: &Nfa,
    meter: &Meter,
    finish: impl FnOnce(Dfa) -> Result<Dfa, Stopped>,
) -> Result<Dfa, Stopped> {
    meter.spend(nfa.size())?;
    if nfa.is_deterministic() {
        return finish(Dfa(nfa.clone()));
    }
    let all_subsets = |nfa: &Nfa| {
        let joined = (nfa.state_count() > meter.tuning().most_states_as_bits)
            .then(|| with_shared_prefixes(nfa));
        let mut subsets = Subsets::lazy(joined.as_ref().unwrap_or(nfa), false, meter);
        subsets.expand_all()?;
        Ok(Dfa(subsets.into_nfa()))
    };
    if nfa.width() >= meter.tuning().fewest_symbols_to_merge {
        let classes = SymbolClasses::of(&[nfa]);
        if classes.merges_any() {
            let merged = finish(all_subsets(&classes.merge(nfa))?)?;
            let moves = classes.split_size(&merged);
            meter.lease().hold(size_of::<Move>() * moves)?;
            meter.spend(moves)?;
            return Ok(Dfa(classes.split(&merged)));
        }
    }
    finish(all_subsets(nfa)?)
}

/// The construction as a textbook does it, with the set that each state stands for.
pub fn determinize_with_sets(nfa: &Nfa, meter: &Meter) -> Result<(Dfa, Vec<Vec<State>>), Stopped> {
    let mut subsets = Subsets::lazy(nfa, true, meter);
    subsets.expand_all()?;
    let (mut lease, mut bytes) = (meter.lease(), 0);
    let mut sets = Vec::new();
    for set in 0..subsets.count() {
        let mut members = Vec::new();
        subsets.each_member(State::new(set), |state| members.push(state));
        bytes += size_of::<Vec<State>>() + size_of::<State>() * members.capacity();
        lease.hold(bytes)?;
        sets.push(members);
    }
    Ok((Dfa(subsets.into_nfa()), sets))
}

//! The whole subset construction. Up to 2^n states.

use super::prefix_tree::with_shared_prefixes;
use super::{Dfa, Meter, Move, Nfa, State, Stopped, Subsets, SymbolClasses};

/// A partial DFA with the same language.
pub fn determinize(nfa: &Nfa, meter: &Meter) -> Result<Dfa, Stopped> {
    determinize_then(nfa, meter, Ok)
}

/// Applies `finish` to the DFA while symbols that behave alike are still merged, so that it has
/// fewer moves to work on.
pub(super) fn determinize_then(
    nfa: &Nfa,
    meter: &Meter,
    finish: impl FnOnce(Dfa) -> Result<Dfa, Stopped>,
) -> Result<Dfa, Stopped> {
    meter.spend(nfa.size())?;
    if nfa.is_deterministic() {
        return finish(Dfa(nfa.clone()));
    }

    let Some(classes) = classes_worth_merging(nfa, meter) else {
        return finish(all_subsets(nfa, meter)?);
    };
    let merged = finish(all_subsets(&classes.merge(nfa), meter)?)?;

    // Splitting the classes again can multiply the moves, so see first that they fit.
    let moves = classes.split_size(&merged);
    meter.lease().hold(size_of::<Move>() * moves)?;
    meter.spend(moves)?;
    Ok(Dfa(classes.split(&merged)))
}

fn classes_worth_merging(nfa: &Nfa, meter: &Meter) -> Option<SymbolClasses> {
    if nfa.width() < meter.tuning().fewest_symbols_to_merge {
        return None;
    }
    let classes = SymbolClasses::of(&[nfa]);
    classes.merges_any().then_some(classes)
}

fn all_subsets(nfa: &Nfa, meter: &Meter) -> Result<Dfa, Stopped> {
    // A large automaton's sets are lists, which cost more with each member.
    let is_large = nfa.state_count() > meter.tuning().most_states_as_bits;
    let nfa = if is_large {
        &with_shared_prefixes(nfa)
    } else {
        nfa
    };

    let keeps_idle = false;
    let mut subsets = Subsets::lazy(nfa, keeps_idle, meter);
    subsets.expand_all()?;
    Ok(Dfa(subsets.into_nfa()))
}

/// The construction as a textbook does it, with the set that each state stands for.
pub fn determinize_with_sets(nfa: &Nfa, meter: &Meter) -> Result<(Dfa, Vec<Vec<State>>), Stopped> {
    let keeps_idle = true;
    let mut subsets = Subsets::lazy(nfa, keeps_idle, meter);
    subsets.expand_all()?;

    let mut lease = meter.lease();
    let mut bytes = 0;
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

//! The properties of how an automaton is built.

use super::{Flaw, Spare};
use crate::model::Automaton;
use fa_automata::{Dfa, Meter, Stopped, Symbol, equivalent_states, reachable};
use fa_syntax::internal::{AutomatonKind, Property};

/// Why the automaton lacks a structural property, or `None` if it has it.
pub fn flaw(
    automaton: &Automaton,
    property: Property,
    meter: &Meter,
) -> Result<Option<Flaw>, Stopped> {
    match property {
        Property::Deterministic => Ok(nondeterminism(automaton)),
        Property::Complete => Ok(gaps(automaton)),
        Property::Minimal => spare_states(automaton, meter),
        Property::Empty
        | Property::Universal
        | Property::Finite
        | Property::Infinite
        | Property::Regular => Err(Stopped::Unconfirmed),
    }
}

fn nondeterminism(automaton: &Automaton) -> Option<Flaw> {
    let nfa = &automaton.nfa;
    if nfa.starts().len() > 1 {
        return Some(Flaw::SeveralStarts);
    }
    let mut forks = Vec::new();
    for state in nfa
        .states()
        .filter(|&state| !nfa.is_deterministic_at(state))
    {
        let twice = nfa
            .symbol_moves(state)
            .windows(2)
            .find(|pair| pair[0].symbol == pair[1].symbol);
        forks.push((state, twice.map_or(Symbol::EPSILON, |pair| pair[0].symbol)));
    }
    if !forks.is_empty() {
        return Some(Flaw::Forks(forks));
    }
    automaton
        .labels
        .first()
        .map(|&(state, ..)| Flaw::RegexLabel(state))
}

fn gaps(automaton: &Automaton) -> Option<Flaw> {
    let Automaton { nfa, width, .. } = automaton;
    let gaps: Vec<_> = nfa
        .states()
        .filter(|&state| nfa.missing(state, *width).next().is_some())
        .collect();
    if gaps.is_empty() {
        None
    } else {
        Some(Flaw::Gaps(gaps))
    }
}

fn spare_states(automaton: &Automaton, meter: &Meter) -> Result<Option<Flaw>, Stopped> {
    let dfa = if automaton.kind.is_deterministic() {
        Dfa::new((*automaton.nfa).clone())
    } else {
        None
    };
    let Some(dfa) = dfa else {
        return Ok(Some(Flaw::NotDeclaredDfa));
    };
    let is_partial = automaton.kind == AutomatonKind::PartialDfa;
    if !is_partial && let Some(gaps) = gaps(automaton) {
        return Ok(Some(gaps));
    }
    let (is_reached, blocks) = (reachable(&dfa), equivalent_states(&dfa, meter)?);
    let mut firsts = vec![None; dfa.state_count() + 1];
    let mut spare = Vec::new();
    for state in dfa.states() {
        if !is_reached[state.index()] {
            spare.push(Spare::Unreached(state));
        } else if is_partial && blocks.is_dead(state) && state != dfa.start() {
            spare.push(Spare::Dead(state));
        } else if let Some(first) = firsts[blocks.of(state)] {
            spare.push(Spare::Equivalent { state, to: first });
        } else {
            firsts[blocks.of(state)] = Some(state);
        }
    }
    Ok(if spare.is_empty() {
        None
    } else {
        Some(Flaw::Spare(spare))
    })
}

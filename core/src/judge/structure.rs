//! The properties of how an automaton is built.

use super::{Flaw, Spare};
use crate::model::Automaton;
use fa_automata::{Dfa, Meter, State, Stopped, Symbol, equivalent_states, reachable};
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
        // These are about its words.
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
    for state in nfa.states() {
        if nfa.is_deterministic_at(state) {
            continue;
        }
        // Moves on one symbol are neighbours. If there are no two such, an ε-move is to blame.
        let mut neighbours = nfa.symbol_moves(state).windows(2);
        let twice = neighbours.find(|pair| pair[0].symbol == pair[1].symbol);
        forks.push((state, twice.map_or(Symbol::EPSILON, |pair| pair[0].symbol)));
    }
    if !forks.is_empty() {
        return Some(Flaw::Forks(forks));
    }

    let &(state, ..) = automaton.labels.first()?;
    Some(Flaw::RegexLabel(state))
}

fn gaps(automaton: &Automaton) -> Option<Flaw> {
    let Automaton { nfa, width, .. } = automaton;
    let lacks_a_move = |&state: &State| nfa.missing(state, *width).next().is_some();
    let states: Vec<State> = nfa.states().filter(lacks_a_move).collect();
    (!states.is_empty()).then_some(Flaw::Gaps(states))
}

/// A `dfa` is held against the smallest complete DFA, and a `partial dfa` against one with no trap.
fn spare_states(automaton: &Automaton, meter: &Meter) -> Result<Option<Flaw>, Stopped> {
    if !automaton.kind.is_deterministic() {
        return Ok(Some(Flaw::NotDeclaredDfa));
    }
    let Some(dfa) = Dfa::new((*automaton.nfa).clone()) else {
        return Ok(Some(Flaw::NotDeclaredDfa));
    };
    let is_partial = automaton.kind == AutomatonKind::PartialDfa;
    if !is_partial && let Some(gaps) = gaps(automaton) {
        return Ok(Some(gaps));
    }

    let is_reached = reachable(&dfa);
    let blocks = equivalent_states(&dfa, meter)?;

    // Of each block of equivalent states, the first is needed and the others are spare.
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
    Ok((!spare.is_empty()).then_some(Flaw::Spare(spare)))
}

//! States that an automaton could do without: unreachable, dead and equivalent ones.

use crate::edit::Block;
use crate::model::{Code, Diagnostic, Severity, Sink};
use fa_automata::{
    Budget, Dfa, Meter, Nfa, NfaBuilder, State, distances_to_accept, equivalent_states, reachable,
};
use fa_base::Fix;
use fa_base::wording::counted;
use std::borrow::Cow;
use std::time::Duration;

/// Hints are not worth more than this many steps while someone types.
const STEPS_FOR_HINTS: u64 = 4_000_000;

/// With more unreachable states than this, only the first has the fix that removes them.
const MOST_WITH_FIXES: usize = 20;

/// The automaton with an ε-move for each regex label.
fn graph(block: Block<'_>) -> Cow<'_, Nfa> {
    let automaton = block.automaton;
    if !automaton.has_regex_labels() {
        return Cow::Borrowed(&automaton.nfa);
    }

    let mut graph = NfaBuilder::from(&*automaton.nfa);
    for &(source, _, target) in &automaton.labels {
        graph.add_epsilon(source, target);
    }
    Cow::Owned(graph.build())
}

/// For each state, whether a path from a start leads to it.
pub(crate) fn reached(block: Block) -> Vec<bool> {
    reachable(&graph(block))
}

pub(super) fn report_unreachable(block: Block, is_reached: &[bool], sink: &mut Sink) {
    let states = block.automaton.nfa.states();
    let unreached: Vec<State> = states.filter(|state| !is_reached[state.index()]).collect();

    // They go together, since one may have moves to another. So one fix serves for all.
    let mut removal = None;
    for (index, &state) in unreached.iter().enumerate() {
        sink.report(Severity::Warning, || {
            let home = block.automaton.homes[state.index()];
            let message = format!("no word reaches {}", block.spell(state));
            let mut warning = Diagnostic::new(Code::UnreachableState, home, message);

            if index == 0 || unreached.len() <= MOST_WITH_FIXES {
                let fix = removal.get_or_insert_with(|| remove_unreached(block, &unreached));
                warning.fixes.push(fix.clone());
            }
            warning
        });
    }
}

fn remove_unreached(block: Block, unreached: &[State]) -> Fix {
    let title = match unreached {
        [only] => format!("Remove {}", block.spell(*only)),
        all => format!("Remove the {}", counted(all.len(), "unreachable state")),
    };
    Fix::new(title, block.remove_states(unreached))
}

/// A `dfa` needs its trap, but the other kinds can leave a move out, so there such a state is more
/// often a slip.
pub(super) fn report_dead(block: Block, is_reached: &[bool], sink: &mut Sink) {
    // With no accepting state, every state would get the hint.
    let automaton = block.automaton;
    if automaton.nfa.accepting_states().next().is_none() {
        return;
    }

    let distances = distances_to_accept(&graph(block));
    for state in automaton.nfa.states() {
        let is_dead = distances[state.index()] == u32::MAX;
        if !is_dead || !is_reached[state.index()] {
            continue;
        }

        sink.report(Severity::Hint, || {
            let name = block.spell(state);
            let message =
                format!("no word is accepted from {name}: it leads to no accepting state");
            Diagnostic::new(Code::DeadState, automaton.homes[state.index()], message)
        });
    }
}

/// Each state is compared with the first in the text that accepts the same words.
pub(super) fn report_equivalent(block: Block, is_reached: &[bool], sink: &mut Sink) {
    let automaton = block.automaton;
    if automaton.nfa.size() as u64 > STEPS_FOR_HINTS / 16 {
        return;
    }
    let Some(dfa) = Dfa::new(Nfa::clone(&automaton.nfa)) else {
        return;
    };

    // Only steps limit the search, so every machine gives the same hints.
    let meter = Meter::new(&Budget::new(Duration::MAX, usize::MAX));
    let Ok(Some(classes)) = meter.within(STEPS_FOR_HINTS, || equivalent_states(&dfa, &meter))
    else {
        return;
    };

    let all = dfa.states();
    let mut states: Vec<State> = all.filter(|state| is_reached[state.index()]).collect();
    states.sort_by_key(|state| automaton.homes[state.index()]);

    let mut first_of_class = vec![None; dfa.state_count() + 1];
    for state in states {
        let first = *first_of_class[classes.of(state)].get_or_insert(state);
        if first != state {
            sink.report(Severity::Hint, || same_words(block, state, first));
        }
    }
}

fn same_words(block: Block, state: State, first: State) -> Diagnostic {
    let message = format!(
        "{} accepts the same words as {}, so they could be one state",
        block.spell(state),
        block.spell(first)
    );
    let home = block.automaton.homes[state.index()];
    Diagnostic::new(Code::EquivalentStates, home, message)
}

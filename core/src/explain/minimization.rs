//! How both methods of minimization begin and end.

use super::figures::{Placing, diagram_of};
use super::steps::{Steps, code};
use super::subject::{Subject, set_text};
use crate::working::partition::{Block, quotient};
use fa_automata::{Alphabet, Dfa, State, reachable};
use fa_base::spelling::spell_symbol;
use fa_base::wording::counted;
use fa_formats::Look;
use fa_formats::machine::Machine;
use itertools::Itertools;

/// Draws the DFA, and gives the states that a word reaches.
pub(super) fn reached_states(machine: &Machine, dfa: &Dfa, steps: &mut Steps) -> Vec<State> {
    let is_reached = reachable(dfa);

    let mut diagram = diagram_of(machine);
    for node in &mut diagram.nodes {
        if !is_reached[node.state.index()] {
            node.look = Look::Dimmed;
        }
    }
    for edge in &mut diagram.edges {
        if !is_reached[edge.from.index()] {
            edge.look = Look::Dimmed;
        }
    }
    steps.picture(diagram, Placing::Afresh);

    let (reached, unreached): (Vec<State>, Vec<State>) =
        dfa.states().partition(|state| is_reached[state.index()]);
    if unreached.is_empty() {
        steps.say("Every state can be reached.");
    } else {
        let dropped = code(set_text(machine, &unreached));
        steps.say(format!("No word reaches {dropped}, which is dropped."));
    }
    reached
}

/// `on a`, `on b`: the titles of the columns that tell where each symbol leads.
pub(super) fn symbol_titles(alphabet: &Alphabet) -> impl Iterator<Item = String> {
    alphabet
        .names()
        .map(|name| format!("on {}", spell_symbol(name)))
}

pub(super) fn end_with_blocks(
    subject: Subject,
    machine: &Machine,
    dfa: &Dfa,
    mut blocks: Vec<Block>,
    mut steps: Steps,
) -> Steps {
    // The result keeps the order of the states that it is named for.
    blocks.sort();

    let sets = blocks
        .iter()
        .map(|block| set_text(machine, block))
        .join(" ");
    steps.say(format!(
        "Each of {} becomes one state, named for its first member, which makes {}.",
        code(sets),
        counted(blocks.len(), "state")
    ));
    subject.end_with_machine("Min", &quotient(machine, dfa, &blocks), steps)
}

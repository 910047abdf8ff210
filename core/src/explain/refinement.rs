//! Minimization by rounds of refinement.

use super::figures::{Placing, diagram_of};
use super::no_steps::NoSteps;
use super::steps::{Steps, code};
use super::subject::{Subject, set_text};
use fa_automata::*;
use fa_base::spelling::spell_symbol;
use fa_base::wording::{counted, listed};
use fa_formats::Look;
use fa_formats::machine::Machine;

const MOST_STATES: usize = 100;

/// Parts `states` by a key, keeping their order.
pub(super) fn parted<K: PartialEq>(states: &[State], key: impl Fn(State) -> K) -> Vec<Vec<State>> {
    let mut parts: Vec<Vec<State>> = Vec::new();
    for &state in states {
        match parts.iter_mut().find(|part| key(part[0]) == key(state)) {
            Some(part) => part.push(state),
            None => parts.push(vec![state]),
        }
    }
    parts
}

fn block_of(blocks: &[Vec<State>], state: State) -> State {
    blocks
        .iter()
        .position(|block| block.contains(&state))
        .map_or(State::DEAD, State::new)
}

/// One state for each block, with the name of its first member.
fn quotient(machine: &Machine, dfa: &Dfa, blocks: &[Vec<State>]) -> Machine {
    let mut nfa = Nfa::starting_at(vec![block_of(blocks, dfa.start())]);
    for block in blocks {
        nfa.push_state(
            dfa.is_accepting(block[0]),
            dfa.moves(block[0]).iter().map(|step| Move {
                target: block_of(blocks, step.target),
                ..*step
            }),
        );
    }
    Machine::new(
        machine.alphabet.clone(),
        blocks
            .iter()
            .map(|block| machine.names.get(block[0]))
            .collect::<Names>()
            .into(),
        nfa,
    )
}

/// Draws the DFA, and gives the states that a word reaches.
pub(super) fn reached_states(machine: &Machine, dfa: &Dfa, steps: &mut Steps) -> Vec<State> {
    let is_reached = reachable(dfa);
    let (reached, unreached): (Vec<State>, Vec<State>) =
        dfa.states().partition(|state| is_reached[state.index()]);
    let mut diagram = diagram_of(machine);
    for node in diagram
        .nodes
        .iter_mut()
        .filter(|node| !is_reached[node.state.index()])
    {
        node.look = Look::Dimmed;
    }
    for edge in diagram
        .edges
        .iter_mut()
        .filter(|edge| !is_reached[edge.from.index()])
    {
        edge.look = Look::Dimmed;
    }
    steps.picture(diagram, Placing::Afresh);
    steps.say(if unreached.is_empty() {
        "Every state can be reached.".into()
    } else {
        format!(
            "No word reaches {}, which is dropped.",
            code(set_text(machine, &unreached))
        )
    });
    reached
}

pub(super) fn end_with_blocks(
    subject: Subject,
    machine: &Machine,
    dfa: &Dfa,
    mut blocks: Vec<Vec<State>>,
    mut steps: Steps,
) -> Steps {
    blocks.sort();
    let sets: Vec<String> = blocks
        .iter()
        .map(|block| set_text(machine, block))
        .collect();
    steps.say(format!(
        "Each of {} becomes one state, named for its first member, which makes {}.",
        code(sets.join(" ")),
        counted(blocks.len(), "state")
    ));
    subject.end_with_machine("Min", &quotient(machine, dfa, &blocks), steps)
}

fn block_name(block: State) -> String {
    format!("B{}", block.index() + 1)
}

/// `B1 = {p, q}, B2 = {r}`
fn named_blocks(machine: &Machine, blocks: &[Vec<State>]) -> String {
    let named = |(index, block): (usize, &Vec<State>)| {
        code(format!(
            "{} = {}",
            block_name(State::new(index)),
            set_text(machine, block)
        ))
    };
    blocks
        .iter()
        .enumerate()
        .map(named)
        .collect::<Vec<_>>()
        .join(", ")
}

/// Where each state goes, unless it is alone in its block.
fn tell_targets(machine: &Machine, dfa: &Dfa, blocks: &[Vec<State>], steps: &mut Steps) {
    let mut rows = Vec::new();
    for (index, block) in blocks
        .iter()
        .enumerate()
        .filter(|(_, block)| block.len() > 1)
    {
        for &state in block {
            let name = if state == block[0] {
                block_name(State::new(index))
            } else {
                String::new()
            };
            let target = |step: &Move| {
                format!(
                    "{} ∈ {}",
                    machine.names.spell(step.target),
                    block_name(block_of(blocks, step.target))
                )
            };
            rows.push(
                [name, machine.names.spell(state)]
                    .into_iter()
                    .chain(dfa.moves(state).iter().map(target))
                    .collect(),
            );
        }
    }
    let symbols = machine
        .alphabet
        .names()
        .map(|name| format!("on {}", spell_symbol(name)));
    steps.table(
        ["block".into(), "state".into()].into_iter().chain(symbols),
        rows,
    );
}

pub fn refinement(subject: Subject) -> Result<Steps, NoSteps> {
    let mut steps = subject.steps("Minimization");
    let (machine, dfa) = subject.dfa(MOST_STATES, &mut steps)?;
    let mut blocks = parted(&reached_states(&machine, &dfa, &mut steps), |state| {
        dfa.is_accepting(state)
    });
    steps.heading("Round 0");
    let why = if blocks.len() > 1 {
        "The states that accept are parted from those that do not"
    } else {
        "The states all accept or all reject, so there is one block"
    };
    steps.say(format!("{why}: {}.", named_blocks(&machine, &blocks)));
    for round in 1.. {
        if blocks.iter().all(|block| block.len() == 1) {
            steps.say("Each block has one state, so none can split.");
            break;
        }
        steps.heading(format!("Round {round}"));
        steps.say("A block splits where a symbol takes its states to different blocks. A block of one state cannot.");
        tell_targets(&machine, &dfa, &blocks, &mut steps);
        let after = |state: State, symbol: Symbol| block_of(&blocks, dfa.next(state, symbol));
        let mut finer = Vec::new();
        for (index, block) in blocks.iter().enumerate() {
            let splits = |&symbol: &Symbol| {
                block
                    .iter()
                    .any(|&state| after(state, symbol) != after(block[0], symbol))
            };
            let symbols: Vec<Symbol> = machine.alphabet.symbols().filter(splits).collect();
            let parts = parted(block, |state| {
                symbols
                    .iter()
                    .map(|&symbol| after(state, symbol))
                    .collect::<Vec<_>>()
            });
            if parts.len() > 1 {
                let by = listed(
                    symbols
                        .iter()
                        .map(|&symbol| code(spell_symbol(machine.alphabet.name(symbol)))),
                );
                let into = listed(parts.iter().map(|part| code(set_text(&machine, part))));
                steps.say(format!(
                    "{} splits on {by} into {into}.",
                    code(block_name(State::new(index)))
                ));
            }
            finer.extend(parts);
        }
        if finer.len() == blocks.len() {
            steps.say("No symbol splits a block.");
            break;
        }
        blocks = finer;
        steps.say(format!(
            "The blocks are now {}.",
            named_blocks(&machine, &blocks)
        ));
    }
    Ok(end_with_blocks(subject, &machine, &dfa, blocks, steps))
}

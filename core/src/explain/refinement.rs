//! Tells minimization by rounds of refinement.

use super::minimization::{end_with_blocks, reached_states, symbol_titles};
use super::no_steps::NoSteps;
use super::steps::{Steps, code};
use super::subject::{Subject, set_text};
use crate::working::partition::{Block, block_of};
use crate::working::refinement::{Refinement, Round, Split};
use fa_automata::{Dfa, Symbol};
use fa_base::spelling::spell_symbol;
use fa_base::wording::listed;
use fa_formats::machine::Machine;
use itertools::Itertools;

const MOST_STATES: usize = 100;

pub fn refinement(subject: Subject) -> Result<Steps, NoSteps> {
    let mut steps = subject.steps("Minimization");
    let (machine, dfa) = subject.dfa(MOST_STATES, &mut steps)?;
    let states = reached_states(&machine, &dfa, &mut steps);
    let working = Refinement::new(&dfa, &machine.alphabet, &states);

    let mut blocks = &working.first_blocks;
    let why = if blocks.len() > 1 {
        "The states that accept are parted from those that do not"
    } else {
        "The states all accept or all reject, so there is one block"
    };
    steps.heading("Round 0");
    steps.say(format!("{why}: {}.", named_blocks(&machine, blocks)));

    for (round, number) in working.rounds.iter().zip(1..) {
        steps.heading(format!("Round {number}"));
        steps.say(
            "A block splits where a symbol takes its states to different blocks. \
             A block of one state cannot.",
        );
        tell_targets(&machine, &dfa, blocks, &mut steps);
        tell_splits(&machine, round, &mut steps);
        blocks = &round.blocks;
    }

    if working.is_each_state_alone() {
        steps.say("Each block has one state, so none can split.");
    }
    Ok(end_with_blocks(
        subject,
        &machine,
        &dfa,
        blocks.clone(),
        steps,
    ))
}

fn block_name(index: usize) -> String {
    format!("B{}", index + 1)
}

/// `B1 = {p, q}, B2 = {r}`
fn named_blocks(machine: &Machine, blocks: &[Block]) -> String {
    let named = |(index, block): (usize, &Block)| {
        let members = set_text(machine, block);
        code(format!("{} = {members}", block_name(index)))
    };
    blocks.iter().enumerate().map(named).join(", ")
}

/// Where each state goes, unless it is alone in its block.
fn tell_targets(machine: &Machine, dfa: &Dfa, blocks: &[Block], steps: &mut Steps) {
    let mut rows = Vec::new();
    for (index, block) in blocks.iter().enumerate() {
        if block.len() == 1 {
            continue;
        }

        for &state in block {
            let name = if state == block[0] {
                block_name(index)
            } else {
                String::new()
            };
            let mut row = vec![name, machine.names.spell(state)];
            for step in dfa.moves(state) {
                let target = machine.names.spell(step.target);
                let its_block = block_name(block_of(blocks, step.target).index());
                row.push(format!("{target} ∈ {its_block}"));
            }
            rows.push(row);
        }
    }

    let mut header = vec!["block".to_owned(), "state".to_owned()];
    header.extend(symbol_titles(&machine.alphabet));
    steps.table(header, rows);
}

fn tell_splits(machine: &Machine, round: &Round, steps: &mut Steps) {
    if round.splits.is_empty() {
        steps.say("No symbol splits a block.");
        return;
    }

    let spell = |&symbol: &Symbol| code(spell_symbol(machine.alphabet.name(symbol)));
    for Split {
        block,
        symbols,
        parts,
    } in &round.splits
    {
        let name = code(block_name(*block));
        let symbols = listed(symbols.iter().map(spell));
        let parts = listed(parts.iter().map(|part| code(set_text(machine, part))));
        steps.say(format!("{name} splits on {symbols} into {parts}."));
    }

    let blocks = named_blocks(machine, &round.blocks);
    steps.say(format!("The blocks are now {blocks}."));
}

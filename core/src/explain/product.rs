//! Tells the product construction, with one table for intersection, union and difference.

use super::no_steps::{NoSteps, at_most};
use super::steps::{Steps, code};
use super::subject::{Subject, symbol_header};
use super::transitions::row_head;
use crate::working::product::{Factor, Pair, Product};
use fa_automata::{Names, State};
use fa_formats::machine::Machine;
use std::sync::Arc;

const MOST_STATES: usize = 100;
const MOST_ROWS: usize = 256;

pub fn product(left: Subject, right: Subject) -> Result<Steps, NoSteps> {
    let mut steps = Steps::titled(format!(
        "The product construction: {} and {}",
        code(left.label),
        code(right.label)
    ));
    let (first, first_dfa) = left.dfa(MOST_STATES, &mut steps)?;
    steps.draw(&first);
    let (second, second_dfa) = right.dfa(MOST_STATES, &mut steps)?;
    steps.draw(&second);

    let alphabet = first.alphabet.joined(&second.alphabet);
    let header = symbol_header(&alphabet)?;
    let working = Product::new(
        Factor {
            dfa: &first_dfa,
            alphabet: &first.alphabet,
        },
        Factor {
            dfa: &second_dfa,
            alphabet: &second.alphabet,
        },
        &alphabet,
    );
    at_most(MOST_ROWS, working.pairs.len(), "state", "the product")?;

    let pair_text = |pair: &Pair| {
        let in_first = state_text(&first, pair.states[0]);
        let in_second = state_text(&second, pair.states[1]);
        format!("({in_first}, {in_second})")
    };
    let texts: Vec<String> = working.pairs.iter().map(pair_text).collect();
    tell_rules(&working, &mut steps);
    tell_table(&working, &texts, header, &mut steps);

    let mut names = Names::default();
    for text in &texts {
        names.add_fresh(&text.replace(", ", ","));
    }
    let result = Machine::new(Arc::new(alphabet), names.into(), working.dfa);
    Ok(left.end_with_machine("Product", &result, steps))
}

fn state_text(machine: &Machine, state: State) -> String {
    if state == State::DEAD {
        "∅".into()
    } else {
        machine.names.spell(state)
    }
}

fn tell_rules(working: &Product, steps: &mut Steps) {
    steps.heading("The pairs");
    steps.say(
        "Both automata read the word side by side, starting from their two starts. \
         Only the pairs that can be reached get a row.",
    );

    let has_dead_side = |pair: &Pair| pair.states.contains(&State::DEAD);
    if working.pairs.iter().any(has_dead_side) {
        steps.say(
            "∅ stands for an automaton that has met a symbol outside its alphabet, and so rejects.",
        );
    }

    steps.say(
        "A pair accepts for ∩ if both of its states accept, for ∪ if either does, \
         and for − if the first does and the second does not.",
    );
}

/// `texts` name the pairs.
fn tell_table(working: &Product, texts: &[String], mut header: Vec<String>, steps: &mut Steps) {
    let dfa = &working.dfa;
    let row = |state: State| {
        // Whether it accepts has a column for each operation.
        let is_starred = false;
        let mut row = vec![row_head(
            &texts[state.index()],
            dfa.is_start(state),
            is_starred,
        )];
        for step in dfa.moves(state) {
            row.push(texts[step.target.index()].clone());
        }

        let [first, second] = working.pairs[state.index()].accepts;
        for accepts in [first && second, first || second, first && !second] {
            row.push(if accepts { "✓" } else { "" }.to_owned());
        }
        row
    };

    header.extend(["∩", "∪", "−"].map(String::from));
    steps.table(header, dfa.states().map(row));
    steps.say(
        "The result below is the intersection. \
         The other two differ from it only in the pairs that accept.",
    );
}

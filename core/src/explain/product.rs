//! The product construction.

use super::no_steps::{NoSteps, at_most};
use super::steps::{Steps, code};
use super::subject::{Subject, symbol_header};
use super::transitions::row_head;
use fa_automata::*;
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
    let sides = [(&first, &first_dfa), (&second, &second_dfa)];
    let next = |side: usize, state: State, name: &str| {
        sides[side]
            .0
            .alphabet
            .holder(name)
            .map_or(State::DEAD, |symbol| sides[side].1.next(state, symbol))
    };
    let accepts = |pair: [State; 2], side: usize| {
        pair[side] != State::DEAD && sides[side].1.is_accepting(pair[side])
    };
    let (mut pairs, mut nfa) = (
        vec![[first_dfa.start(), second_dfa.start()]],
        Nfa::starting_at(vec![State::new(0)]),
    );
    let mut numbers = rustc_hash::FxHashMap::from_iter([(pairs[0], 0)]);
    while let Some(&pair) = pairs.get(nfa.state_count()) {
        let step = |symbol: Symbol| {
            let target = [0, 1].map(|side| next(side, pair[side], alphabet.name(symbol)));
            let number = *numbers.entry(target).or_insert(pairs.len());
            if number == pairs.len() {
                pairs.push(target);
            }
            Move {
                symbol,
                target: State::new(number),
            }
        };
        nfa.push_state(
            accepts(pair, 0) && accepts(pair, 1),
            alphabet.symbols().map(step),
        );
    }
    at_most(MOST_ROWS, pairs.len(), "state", "the product")?;
    let name = |pair: [State; 2], side: usize| {
        if pair[side] == State::DEAD {
            "∅".into()
        } else {
            sides[side].0.names.spell(pair[side])
        }
    };
    let text = |state: State| {
        format!(
            "({}, {})",
            name(pairs[state.index()], 0),
            name(pairs[state.index()], 1)
        )
    };
    steps.heading("The pairs");
    steps.say("Both automata read the word side by side, starting from their two starts. Only the pairs that can be reached get a row.");
    if pairs.iter().flatten().any(|&state| state == State::DEAD) {
        steps.say(
            "∅ stands for an automaton that has met a symbol outside its alphabet, and so rejects.",
        );
    }
    steps.say("A pair accepts for ∩ if both of its states accept, for ∪ if either does, and for − if the first does and the second does not.");
    let row = |state: State| {
        let [a, b] = [0, 1].map(|side| accepts(pairs[state.index()], side));
        let marks = [a && b, a || b, a && !b].map(|is_accepting| {
            if is_accepting {
                "✓".to_owned()
            } else {
                String::new()
            }
        });
        // Whether it accepts has a column for each operation.
        let is_starred = false;
        [row_head(&text(state), nfa.is_start(state), is_starred)]
            .into_iter()
            .chain(nfa.moves(state).iter().map(|step| text(step.target)))
            .chain(marks)
            .collect()
    };
    steps.table(
        header.into_iter().chain(["∩", "∪", "−"].map(String::from)),
        nfa.states().map(row),
    );
    steps.say("The result below is the intersection. The other two differ from it only in the pairs that accept.");
    let mut names = Names::default();
    for state in nfa.states() {
        names.add_fresh(&text(state).replace(", ", ","));
    }
    Ok(left.end_with_machine(
        "Product",
        &Machine::new(Arc::new(alphabet), names.into(), nfa),
        steps,
    ))
}

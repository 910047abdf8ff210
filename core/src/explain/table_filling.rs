//! Minimization by marking the pairs of states that some word tells apart.

use super::no_steps::NoSteps;
use super::refinement::{end_with_blocks, parted, reached_states};
use super::steps::{Steps, code};
use super::subject::Subject;
use fa_automata::*;
use fa_base::spelling::spell_symbol;
use fa_formats::machine::Machine;
use std::collections::BTreeMap;

const MOST_STATES: usize = 30;

/// For each marked pair, the lesser state first, a shortest word that tells them apart. Its length is the round.
type Marks = BTreeMap<[State; 2], Word>;

fn pair(first: State, second: State) -> [State; 2] {
    [first.min(second), first.max(second)]
}

/// `×₂`
fn cross(round: usize) -> String {
    let lowered = |digit: char| char::from_u32('₀' as u32 + digit.to_digit(10)?);
    format!(
        "×{}",
        round
            .to_string()
            .chars()
            .filter_map(lowered)
            .collect::<String>()
    )
}

fn tell_triangle(machine: &Machine, states: &[State], marks: &Marks, steps: &mut Steps) {
    let name = |&state: &State| machine.names.spell(state);
    let row = |index: usize| {
        let cell = |&other: &State| {
            marks
                .get(&pair(other, states[index]))
                .map_or("·".into(), |word| cross(word.len()))
        };
        [name(&states[index])]
            .into_iter()
            .chain(states[..index].iter().map(cell))
            .collect()
    };
    let header = [String::new()]
        .into_iter()
        .chain(states[..states.len() - 1].iter().map(name));
    steps.table(header, (1..states.len()).map(row));
}

pub fn table_filling(subject: Subject) -> Result<Steps, NoSteps> {
    let mut steps = subject.steps("The table-filling method");
    let (machine, dfa) = subject.dfa(MOST_STATES, &mut steps)?;
    let states = reached_states(&machine, &dfa, &mut steps);
    if states.len() < 2 {
        steps.say("There is no pair of states to tell apart.");
        return Ok(end_with_blocks(
            subject,
            &machine,
            &dfa,
            vec![states],
            steps,
        ));
    }
    let later = |(index, &first): (usize, &State)| {
        states[index + 1..]
            .iter()
            .map(move |&second| [first, second])
    };
    let pairs: Vec<[State; 2]> = states.iter().enumerate().flat_map(later).collect();
    let differ_at_once =
        |[first, second]: &&[State; 2]| dfa.is_accepting(*first) != dfa.is_accepting(*second);
    let mut marks: Marks = pairs
        .iter()
        .filter(differ_at_once)
        .map(|&pair| (pair, Word::new()))
        .collect();
    steps.heading("Round 0");
    steps.say(format!(
        "The table has a cell for each pair of states, and {} marks those that round 0 tells apart: just one of the two accepts.",
        code(cross(0))
    ));
    tell_triangle(&machine, &states, &marks, &mut steps);
    let text = |[first, second]: [State; 2]| {
        format!(
            "{}, {}",
            machine.names.spell(first),
            machine.names.spell(second)
        )
    };
    for round in 1.. {
        let open: Vec<[State; 2]> = pairs
            .iter()
            .copied()
            .filter(|pair| !marks.contains_key(pair))
            .collect();
        if open.is_empty() {
            steps.say("Every pair is marked, so no two states are equivalent.");
            break;
        }
        let (mut found, mut rows) = (Marks::new(), Vec::new());
        for states in open {
            let mut row = vec![text(states)];
            for symbol in machine.alphabet.symbols() {
                let targets = states.map(|state| dfa.next(state, symbol));
                let Some(rest) = marks.get(&pair(targets[0], targets[1])) else {
                    row.push(text(targets));
                    continue;
                };
                row.push(format!("{} {}", text(targets), cross(rest.len())));
                found
                    .entry(states)
                    .or_insert_with(|| [&[symbol], &rest[..]].concat());
            }
            let verdict =
                |word: &Word| format!("{} by {}", cross(round), subject.style().word(word));
            row.push(found.get(&states).map_or(String::new(), verdict));
            rows.push(row);
        }
        steps.heading(format!("Round {round}"));
        steps.say("A pair gets a mark if some symbol takes it to a pair that an earlier round has marked.");
        let symbols = machine
            .alphabet
            .names()
            .map(|name| format!("on {}", spell_symbol(name)));
        steps.table(
            ["pair".into()]
                .into_iter()
                .chain(symbols)
                .chain(["mark".into()]),
            rows,
        );
        if found.is_empty() {
            steps.say(
                "No pair gets a mark, so the states of each pair that is left are equivalent.",
            );
            break;
        }
        marks.extend(found);
        tell_triangle(&machine, &states, &marks, &mut steps);
    }
    let first_equivalent = |state: State| {
        states
            .iter()
            .find(|&&other| !marks.contains_key(&pair(other, state)))
    };
    Ok(end_with_blocks(
        subject,
        &machine,
        &dfa,
        parted(&states, first_equivalent),
        steps,
    ))
}

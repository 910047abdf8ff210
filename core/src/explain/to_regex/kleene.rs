//! Tells Kleene's construction, table by table. As in the textbooks, states are numbered from 1.

use super::{draw, filled_in};
use crate::explain::no_steps::NoSteps;
use crate::explain::steps::{Mark, Steps, code};
use crate::explain::subject::{Subject, joined_or_empty_set};
use crate::working::kleene::{Entry, Kleene};
use fa_automata::State;
use fa_formats::machine::Machine;

/// The tables hold the cube of this many regexes.
const MOST_STATES: usize = 10;

pub fn kleene(subject: Subject) -> Result<Steps, NoSteps> {
    let mut steps = subject.steps("Kleene's construction");
    let machine = subject.machine(MOST_STATES, &mut steps)?;
    let mut working = Kleene::new(&machine);
    draw(subject, &machine, &working.gnfa, &working.pool, &mut steps)?;

    steps.say(
        "R(i,j,k) has the words that lead from state i to state j, \
         and pass on the way only through states 1 to k.",
    );
    let row = |state: State| vec![number(state).to_string(), machine.names.spell(state)];
    steps.table(["number", "state"], machine.nfa.states().map(row));

    tell_first_table(subject, &machine, &working, &mut steps)?;
    for through in machine.nfa.states() {
        tell_rule(subject, &machine, through, &mut steps);
        allow(subject, &mut working, through, &mut steps)?;
    }

    let entries = working.accepting_entries();
    let names = entries
        .iter()
        .map(|entry| entry_name(entry, machine.state_count()));
    steps.say(format!(
        "The language has the words from a start to an accepting state: {}.",
        code(joined_or_empty_set(names.collect(), subject.bar()))
    ));

    let whole = working.result();
    subject.end_with_regex(&working.pool, whole, steps)
}

fn number(state: State) -> usize {
    state.index() + 1
}

/// `R(1,2,0)`
fn entry_name(entry: &Entry, table: usize) -> String {
    format!("R({},{},{table})", number(entry.from), number(entry.to))
}

fn tell_first_table(
    subject: Subject,
    machine: &Machine,
    working: &Kleene,
    steps: &mut Steps,
) -> Result<(), NoSteps> {
    let mut rows = Vec::new();
    for entry in &working.table {
        rows.push(vec![
            entry_name(entry, 0),
            machine.names.spell(entry.from),
            machine.names.spell(entry.to),
            subject.spell(&working.pool, entry.regex)?,
        ]);
    }

    steps.heading("k = 0");
    steps.say("These are the labels of the direct moves, and ε from each state to itself.");
    steps.table(["", "from", "to", "regex"], rows);
    Ok(())
}

fn tell_rule(subject: Subject, machine: &Machine, through: State, steps: &mut Steps) {
    let new = number(through);
    let old = new - 1;
    let bar = subject.bar();
    let rule = format!(
        "R(i,j,{new}) = R(i,j,{old}){bar}R(i,{new},{old}) R({new},{new},{old})* R({new},j,{old})"
    );

    let name = code(machine.names.spell(through));
    steps.heading(format!("k = {new}"));
    steps.say(format!(
        "Paths may now pass through {name}: {}.",
        code(rule)
    ));
}

/// Goes on to the next table, and shows it.
fn allow(
    subject: Subject,
    working: &mut Kleene,
    through: State,
    steps: &mut Steps,
) -> Result<(), NoSteps> {
    let detours = working.allow(through);

    let mut rows = Vec::new();
    for (entry, detour) in working.table.iter().zip(detours) {
        let row = vec![
            entry_name(entry, number(through)),
            filled_in(subject, &working.pool, detour)?,
            subject.spell(&working.pool, entry.regex)?,
        ];
        rows.push((row, Mark::changed_if(entry.regex != detour.direct)));
    }
    steps.marked_table(["", "filled in", "simplified"], rows);
    Ok(())
}

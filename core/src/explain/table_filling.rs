//! Tells minimization by marking the pairs of states that some word tells apart.

use super::minimization::{end_with_blocks, reached_states, symbol_titles};
use super::no_steps::NoSteps;
use super::steps::{Steps, code};
use super::subject::Subject;
use crate::working::table_filling::{Check, Pair, Round, TableFilling};
use fa_automata::State;
use fa_formats::machine::Machine;

const MOST_STATES: usize = 30;

pub fn table_filling(subject: Subject) -> Result<Steps, NoSteps> {
    let mut steps = subject.steps("The table-filling method");
    let (machine, dfa) = subject.dfa(MOST_STATES, &mut steps)?;
    let states = reached_states(&machine, &dfa, &mut steps);
    if states.len() < 2 {
        steps.say("There is no pair of states to tell apart.");
        let blocks = vec![states];
        return Ok(end_with_blocks(subject, &machine, &dfa, blocks, steps));
    }

    let working = TableFilling::new(&dfa, &machine.alphabet, &states);
    let teller = Teller {
        subject,
        machine: &machine,
        states: &states,
        working: &working,
    };

    steps.heading("Round 0");
    steps.say(format!(
        "The table has a cell for each pair of states, and {} marks those that round 0 tells \
         apart: just one of the two accepts.",
        code(cross(0))
    ));
    teller.tell_triangle(0, &mut steps);

    for (round, number) in working.rounds.iter().zip(1..) {
        teller.tell_round(round, number, &mut steps);
    }
    if working.is_every_pair_marked {
        steps.say("Every pair is marked, so no two states are equivalent.");
    }

    let blocks = working.blocks(&states);
    Ok(end_with_blocks(subject, &machine, &dfa, blocks, steps))
}

struct Teller<'a> {
    subject: Subject<'a>,
    machine: &'a Machine,
    /// There are at least two.
    states: &'a [State],
    working: &'a TableFilling,
}

impl Teller<'_> {
    fn name(&self, state: State) -> String {
        self.machine.names.spell(state)
    }

    fn pair_text(&self, [first, second]: Pair) -> String {
        format!("{}, {}", self.name(first), self.name(second))
    }

    /// The table as it is after a round. To have each pair once, it has no row for the first state
    /// and no column for the last.
    fn tell_triangle(&self, round: usize, steps: &mut Steps) {
        let columns = &self.states[..self.states.len() - 1];
        let mut header = vec![String::new()];
        header.extend(columns.iter().map(|&state| self.name(state)));

        let mut rows = Vec::new();
        for (index, &state) in self.states.iter().enumerate().skip(1) {
            let mut row = vec![self.name(state)];
            for &other in &self.states[..index] {
                let mark = self.working.round_of_mark([other, state], round);
                row.push(mark.map_or("·".into(), cross));
            }
            rows.push(row);
        }
        steps.table(header, rows);
    }

    fn tell_round(&self, round: &Round, number: usize, steps: &mut Steps) {
        steps.heading(format!("Round {number}"));
        steps.say(
            "A pair gets a mark if some symbol takes it to a pair that an earlier round has \
             marked.",
        );

        let mut header = vec!["pair".to_owned()];
        header.extend(symbol_titles(&self.machine.alphabet));
        header.push("mark".into());
        steps.table(
            header,
            round.checks.iter().map(|check| self.row(check, number)),
        );

        if round.marks_a_pair() {
            self.tell_triangle(number, steps);
        } else {
            steps.say(
                "No pair gets a mark, so the states of each pair that is left are equivalent.",
            );
        }
    }

    /// The pair, where each symbol takes it, and the mark that it gets in this round.
    fn row(&self, check: &Check, round: usize) -> Vec<String> {
        let mut row = vec![self.pair_text(check.pair)];
        for &target in &check.targets {
            let text = self.pair_text(target);
            row.push(match self.working.round_of_mark(target, round - 1) {
                Some(earlier) => format!("{text} {}", cross(earlier)),
                None => text,
            });
        }

        row.push(match &check.word {
            Some(word) => format!("{} by {}", cross(round), self.subject.style().word(word)),
            None => String::new(),
        });
        row
    }
}

/// The mark of a round, such as `×₂`.
fn cross(round: usize) -> String {
    const SUBSCRIPTS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];

    let mut mark = String::from("×");
    for digit in round.to_string().bytes() {
        mark.push(SUBSCRIPTS[usize::from(digit - b'0')]);
    }
    mark
}

//! A student's automaton, with its run on a word drawn on it.

use super::message::with_words;
use fa_automata::regex::Style;
use fa_automata::{Alphabet, Meter, State, Stopped, Symbol, Word};
use fa_formats::machine::{Machine, Trace};
use fa_formats::{Diagram, Look, Picture, Typesetter};
use std::collections::BTreeSet;

const MOST_STATES: usize = 40;
const STEPS_FOR_A_RUN: u64 = 5_000_000;

/// What an automaton does on one word.
struct Run {
    trace: Trace,
    arrows: BTreeSet<(State, State)>,
    /// A sentence in HTML that tells the states.
    story: String,
}

/// The automaton and its caption, as HTML. It has no picture if the automaton is large.
pub(super) fn figure(machine: &Machine, witness: Option<&[String]>) -> String {
    let hides_trap = false;
    let diagram = Diagram::new(machine, hides_trap, MOST_STATES).ok();
    let run = witness.and_then(|word| run_on(machine, word));

    let caption = match (&run, &diagram) {
        (Some(run), Some(_)) => format!("Your automaton, with its run in red. {}", run.story),
        (Some(run), None) => format!("Your automaton is too large to draw. {}", run.story),
        (None, _) => "Your automaton, as it was read.".to_owned(),
    };

    let Some(mut diagram) = diagram else {
        return match witness {
            Some(_) => format!("<p class=\"quiet\">{caption}</p>\n"),
            None => String::new(),
        };
    };
    if let Some(run) = &run {
        mark(&mut diagram, run);
    }

    let svg = Picture::new(diagram, Typesetter::Svg).to_svg();
    format!("<figure>\n{svg}<figcaption>{caption}</figcaption>\n</figure>\n")
}

/// `None` if it takes too many steps.
fn run_on(machine: &Machine, names: &[String]) -> Option<Run> {
    // The word may have symbols that the automaton lacks.
    let mut alphabet = Alphabet::clone(&machine.alphabet);
    let word: Word = names.iter().map(|name| alphabet.add(name)).collect();

    let meter = Meter::default();
    let found = meter.within(STEPS_FOR_A_RUN, || {
        let trace = machine.trace(&word, &meter)?;
        let arrows = arrows_taken(machine, &trace, &word, &meter)?;
        Ok((trace, arrows))
    });
    let (trace, arrows) = found.ok().flatten()?;

    let in_full = false;
    let quoted = with_words(&Style::declared(&alphabet, None).brief_word(&word));
    let states = with_words(&machine.tell(&trace, &word, &alphabet, in_full));
    Some(Run {
        trace,
        arrows,
        story: format!("On <code>{quoted}</code> it runs <code>{states}</code>."),
    })
}

/// The arrows that some run on the word takes.
fn arrows_taken(
    machine: &Machine,
    trace: &Trace,
    word: &[Symbol],
    meter: &Meter,
) -> Result<BTreeSet<(State, State)>, Stopped> {
    let mut arrows = BTreeSet::new();
    for (place, states) in trace.sets.iter().enumerate() {
        for &from in states {
            for &symbol in word.get(place).into_iter().chain([&Symbol::EPSILON]) {
                for step in machine.nfa.moves_on(from, symbol) {
                    arrows.insert((from, step.target));
                }
            }

            // An arrow with a regex is taken if that matches a start of the rest of the word.
            for (regex, to) in machine.regex_moves_from(from) {
                let label = regex.to_nfa(meter)?;
                label.run(&word[place..], meter, |inside| {
                    if inside.iter().any(|&state| label.is_accepting(state)) {
                        arrows.insert((from, to));
                    }
                })?;
            }
        }
    }
    Ok(arrows)
}

fn mark(diagram: &mut Diagram, run: &Run) {
    for node in &mut diagram.nodes {
        if run.trace.sets.iter().any(|set| set.contains(&node.state)) {
            node.look = Look::Marked;
        }
    }
    for edge in &mut diagram.edges {
        if run.arrows.contains(&(edge.from, edge.to)) {
            edge.look = Look::Marked;
        }
    }
}

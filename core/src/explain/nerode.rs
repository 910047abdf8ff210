//! Tells the Myhill–Nerode classes of a language, and what tells each two apart.

use super::no_steps::{NoSteps, at_most};
use super::steps::Steps;
use super::subject::{Subject, set_text};
use crate::eval;
use crate::working::nerode::{Class, classes, distinction, members};
use fa_automata::{Dfa, Stopped};
use fa_formats::machine::Machine;

const MOST_STATES: usize = 100;
const MOST_CLASSES: usize = 32;

pub fn nerode(subject: Subject) -> Result<Steps, NoSteps> {
    let Subject {
        analysis,
        id,
        meter,
        ..
    } = subject;
    let smallest = eval::minimal_machine(analysis, id, meter)?;
    at_most(
        MOST_CLASSES,
        smallest.state_count(),
        "state",
        "its minimal DFA",
    )?;
    let dfa = smallest.as_dfa().ok_or(Stopped::Unconfirmed)?;
    let classes = classes(&dfa);

    let mut steps = subject.steps("The Myhill–Nerode classes");
    let count = match classes.len() {
        1 => "is 1 class".into(),
        count => format!("are {count} classes"),
    };
    steps.say(format!(
        "Two words are in one class if no suffix puts just one of them in the language. \
         There {count}, so the smallest complete DFA has as many states."
    ));

    tell_classes(subject, &smallest, &dfa, &classes, &mut steps)?;
    tell_distinctions(subject, &dfa, &classes, &mut steps)?;
    Ok(subject.end_with_machine("Min", &smallest, steps))
}

/// If the user wrote a DFA, a last column has its states in each class.
fn tell_classes(
    subject: Subject,
    smallest: &Machine,
    dfa: &Dfa,
    classes: &[Class],
    steps: &mut Steps,
) -> Result<(), NoSteps> {
    let automaton = subject.analysis.language(subject.id).automaton();
    let is_dfa = automaton.is_some_and(|automaton| automaton.kind.is_deterministic());
    let written = eval::machine(subject.analysis, subject.id, subject.meter)?;
    let members = if is_dfa && written.state_count() <= MOST_STATES {
        members(dfa, &written.nfa)
    } else {
        vec![Vec::new(); dfa.state_count()]
    };

    let mut header = vec!["class", "shortest word", "in the language"];
    if is_dfa {
        header.push("states");
    }

    let style = subject.style();
    let row = |Class { state, word }: &Class| {
        let is_in = if dfa.is_accepting(*state) {
            "yes"
        } else {
            "no"
        };
        let mut row = vec![smallest.names.spell(*state), style.word(word), is_in.into()];
        if is_dfa {
            row.push(set_text(&written, &members[state.index()]));
        }
        row
    };
    steps.table(header, classes.iter().map(row));
    Ok(())
}

fn tell_distinctions(
    subject: Subject,
    dfa: &Dfa,
    classes: &[Class],
    steps: &mut Steps,
) -> Result<(), Stopped> {
    let style = subject.style();
    let mut rows = Vec::new();
    for (index, second) in classes.iter().enumerate() {
        for first in &classes[..index] {
            let found = distinction(dfa, first, second, subject.meter)?;
            rows.push(vec![
                format!("{}, {}", style.word(&first.word), style.word(&second.word)),
                style.word(&found.suffix),
                style.word(&found.inside),
                style.word(&found.outside),
            ]);
        }
    }

    if !rows.is_empty() {
        steps.heading("What tells each pair apart");
        steps.table(["words", "suffix", "in the language", "not in it"], rows);
    }
    Ok(())
}

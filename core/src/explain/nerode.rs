//! The Myhill–Nerode classes of a language.

use super::no_steps::{NoSteps, at_most};
use super::steps::Steps;
use super::subject::{Subject, set_text};
use crate::eval;
use fa_automata::decide::telling_suffix;
use fa_automata::*;

const MOST_STATES: usize = 100;
const MOST_CLASSES: usize = 32;

pub fn nerode(subject: Subject) -> Result<Steps, NoSteps> {
    let (mut steps, style) = (subject.steps("The Myhill–Nerode classes"), subject.style());
    let Subject {
        analysis,
        id,
        meter,
        ..
    } = subject;
    let is_dfa = analysis
        .language(id)
        .automaton()
        .is_some_and(|automaton| automaton.kind.is_deterministic());
    let smallest = eval::minimal_machine(analysis, id, meter)?;
    at_most(
        MOST_CLASSES,
        smallest.state_count(),
        "state",
        "its minimal DFA",
    )?;
    let dfa = smallest.as_dfa().ok_or(Stopped::Unconfirmed)?;
    let mut classes: Vec<(Word, State)> = dfa
        .states()
        .filter_map(|state| {
            Some((
                first_word(&dfa, dfa.starts(), |other| other == state)?,
                state,
            ))
        })
        .collect();
    classes.sort_by(|a, b| (a.0.len(), &a.0).cmp(&(b.0.len(), &b.0)));
    let (mut members, written) = (
        vec![Vec::new(); dfa.state_count()],
        eval::machine(analysis, id, meter)?,
    );
    if is_dfa && written.state_count() <= MOST_STATES {
        for state in written.nfa.states() {
            if let Some(word) =
                first_word(&written.nfa, written.nfa.starts(), |other| other == state)
            {
                let class = word
                    .iter()
                    .fold(dfa.start(), |at, &symbol| dfa.next(at, symbol));
                members[class.index()].push(state);
            }
        }
    }
    let count = if classes.len() == 1 {
        "is 1 class".into()
    } else {
        format!("are {} classes", classes.len())
    };
    steps.say(format!("Two words are in one class if no suffix puts just one of them in the language. There {count}, so the smallest complete DFA has as many states."));
    let row = |(word, state): &(Word, State)| {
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
    let mut header = vec!["class", "shortest word", "in the language"];
    if is_dfa {
        header.push("states");
    }
    steps.table(header, classes.iter().map(row));
    let mut rows = Vec::new();
    for (index, (second, q)) in classes.iter().enumerate() {
        for (first, p) in &classes[..index] {
            let (suffix, is_first) =
                telling_suffix(&dfa, *p, *q, meter)?.ok_or(Stopped::Unconfirmed)?;
            let [inside, outside] = if is_first {
                [first, second]
            } else {
                [second, first]
            }
            .map(|word| style.word(&[&word[..], &suffix].concat()));
            rows.push(vec![
                format!("{}, {}", style.word(first), style.word(second)),
                style.word(&suffix),
                inside,
                outside,
            ]);
        }
    }
    if !rows.is_empty() {
        steps.heading("What tells each pair apart");
        steps.table(["words", "suffix", "in the language", "not in it"], rows);
    }
    Ok(subject.end_with_machine("Min", &smallest, steps))
}

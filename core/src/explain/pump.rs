//! The pumping lemma, on one word: its run, the loop in that run, and the words that pumping gives.

use super::no_steps::{NoSteps, Refusal, at_most};
use super::steps::{Steps, code};
use super::subject::Subject;
use crate::eval;
use crate::lower::read_word;
use fa_automata::regex::Style;
use fa_automata::{Alphabet, Meter, Stopped, Symbol};
use fa_base::wording::counted;
use fa_formats::machine::{Machine, Trace};
use std::ops::Range;

const LONGEST_WORD: usize = 500;
/// A larger minimal DFA gets no table.
const LARGEST_SHOWN: usize = 64;
const MOST_COPIES: usize = 3;

pub fn pump(subject: Subject, typed: &str) -> Result<Steps, NoSteps> {
    let language = subject.analysis.language(subject.id);
    let (word, alphabet) = read_word(typed, language).map_err(Refusal::BadWord)?;
    at_most(LONGEST_WORD, word.len(), "symbol", "the word")?;

    let mut steps = subject.steps("The pumping lemma");
    let (machine, whose) = dfa_to_run(subject, &mut steps)?;
    steps.draw(&machine);

    // The word may have symbols that the machine lacks.
    let machine = machine.over(&alphabet);
    let length = machine.state_count();
    steps.say(format!(
        "{whose} has {}, so {length} is a pumping length: \
         the run of any word that long passes some state twice.",
        counted(length, "state")
    ));

    let trace = machine.trace(&word, subject.meter)?;
    let in_full = true;
    let story = machine.tell(&trace, &word, &alphabet, in_full);
    steps.say(format!(
        "On {} it runs {}.",
        code(quote(&alphabet, &word)),
        code(story)
    ));
    if !trace.is_accepted {
        steps.say(
            "The word is not in the language, so it cannot be pumped: \
             the lemma is about words that are.",
        );
        return Ok(steps);
    }

    let Some(Range { start, end }) = first_loop(&trace) else {
        steps.say(format!(
            "No state is passed twice, so this run has no loop, and the word cannot be pumped by \
             it. It has {}, fewer than the pumping length, so the lemma promises nothing.",
            counted(word.len(), "symbol")
        ));
        return Ok(steps);
    };
    steps.heading("The split");
    steps.say(format!(
        "The first state to be passed twice is {}, after {start} and after {}. \
         So v is a loop, v is not empty, and u v has at most {}.",
        code(machine.names.spell_set(&trace.sets[start])),
        counted(end, "symbol"),
        counted(length, "symbol")
    ));

    let parts = [&word[..start], &word[start..end], &word[end..]];
    tell_pumped(&machine, &alphabet, parts, subject.meter, &mut steps)?;
    Ok(steps)
}

fn quote(alphabet: &Alphabet, word: &[Symbol]) -> String {
    Style::declared(alphabet, None).word(word)
}

/// The user's own automaton if it is deterministic, or else the minimal DFA. With it comes what a
/// sentence calls it.
fn dfa_to_run(subject: Subject, steps: &mut Steps) -> Result<(Machine, String), NoSteps> {
    let Subject {
        analysis,
        id,
        meter,
        label,
    } = subject;
    let written = eval::machine(analysis, id, meter)?;
    if subject.is_automaton() && written.as_dfa().is_some() {
        return Ok((written, code(label)));
    }

    let smallest = eval::minimal_machine(analysis, id, meter)?;
    if smallest.nfa.size() <= LARGEST_SHOWN {
        subject.introduce(&smallest, "the minimal DFA", steps)?;
    }
    Ok((smallest, format!("The minimal DFA of {}", code(label))))
}

/// The part of the word that is read between the two visits to the first state that is met again.
fn first_loop(trace: &Trace) -> Option<Range<usize>> {
    for (end, set) in trace.sets.iter().enumerate() {
        if let Some(start) = trace.sets[..end].iter().position(|earlier| earlier == set) {
            return Some(start..end);
        }
    }
    None
}

/// The word is `u v w`, and `v` is read on a loop.
fn tell_pumped(
    machine: &Machine,
    alphabet: &Alphabet,
    [u, v, w]: [&[Symbol]; 3],
    meter: &Meter,
    steps: &mut Steps,
) -> Result<(), Stopped> {
    let row = |name: &str, part: &[Symbol]| vec![name.to_owned(), quote(alphabet, part)];
    steps.table(["part", "word"], [row("u", u), row("v", v), row("w", w)]);

    let mut rows = Vec::new();
    for copies in 0..=MOST_COPIES {
        let pumped = [u, &v.repeat(copies), w].concat();
        let is_accepted = machine.nfa.accepts(&pumped, meter)?;
        let verdict = if is_accepted { "accepted" } else { "rejected" };
        rows.push(vec![
            copies.to_string(),
            quote(alphabet, &pumped),
            verdict.into(),
        ]);
    }
    steps.heading("Pumped words");
    steps.table(["copies of v", "word", "verdict"], rows);
    Ok(())
}

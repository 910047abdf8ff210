//! The pumping lemma, on one word.

use super::no_steps::{NoSteps, Refusal, at_most};
use super::steps::{Steps, code};
use super::subject::Subject;
use crate::eval;
use crate::lower::read_word;
use fa_automata::regex::Style;
use fa_automata::*;
use fa_base::wording::counted;

const LONGEST_WORD: usize = 500;
const LARGEST_SHOWN: usize = 64;

pub fn pump(subject: Subject, typed: &str) -> Result<Steps, NoSteps> {
    let (
        mut steps,
        Subject {
            analysis,
            id,
            meter,
            label,
        },
    ) = (subject.steps("The pumping lemma"), subject);
    let (word, alphabet) = read_word(typed, analysis.language(id)).map_err(Refusal::BadWord)?;
    at_most(LONGEST_WORD, word.len(), "symbol", "the word")?;
    let written = Some(eval::machine(analysis, id, meter)?)
        .filter(|machine| subject.is_automaton() && machine.as_dfa().is_some());
    let whose = if written.is_some() {
        code(label)
    } else {
        format!("The minimal DFA of {}", code(label))
    };
    let is_written = written.is_some();
    let machine = written.map_or_else(|| eval::minimal_machine(analysis, id, meter), Ok)?;
    if !is_written && machine.nfa.size() <= LARGEST_SHOWN {
        subject.introduce(&machine, "the minimal DFA", &mut steps)?;
    }
    steps.draw(&machine);
    let machine = machine.over(&alphabet);
    let (length, quote) = (machine.state_count(), |word: &[Symbol]| {
        Style::declared(&alphabet, None).word(word)
    });
    steps.say(format!(
        "{whose} has {}, so {length} is a pumping length: the run of any word that long passes some state twice.",
        counted(length, "state")
    ));
    let trace = machine.trace(&word, meter)?;
    let in_full = true;
    steps.say(format!(
        "On {} it runs {}.",
        code(quote(&word)),
        code(machine.tell(&trace, &word, &alphabet, in_full))
    ));
    if !trace.is_accepted {
        steps.say("The word is not in the language, so it cannot be pumped: the lemma is about words that are.");
        return Ok(steps);
    }
    let repeat = (0..trace.sets.len()).find_map(|second| {
        Some((
            trace.sets[..second]
                .iter()
                .position(|set| *set == trace.sets[second])?,
            second,
        ))
    });
    let Some((first, second)) = repeat else {
        steps.say(format!("No state is passed twice, so this run has no loop, and the word cannot be pumped by it. It has {}, fewer than the pumping length, so the lemma promises nothing.", counted(word.len(), "symbol")));
        return Ok(steps);
    };
    let (u, v, w) = (&word[..first], &word[first..second], &word[second..]);
    steps.heading("The split");
    steps.say(format!("The first state to be passed twice is {}, after {first} and after {}. So v is a loop, v is not empty, and u v has at most {}.", code(machine.names.spell_set(&trace.sets[first])), counted(second, "symbol"), counted(length, "symbol")));
    steps.table(
        ["part", "word"],
        [("u", u), ("v", v), ("w", w)].map(|(name, part)| vec![name.into(), quote(part)]),
    );
    steps.heading("Pumped words");
    let row = |times: usize| {
        let pumped = [u, &v.repeat(times), w].concat();
        Ok(vec![
            times.to_string(),
            quote(&pumped),
            if machine.nfa.accepts(&pumped, meter)? {
                "accepted"
            } else {
                "rejected"
            }
            .into(),
        ])
    };
    steps.table(
        ["copies of v", "word", "verdict"],
        (0..4).map(row).collect::<Result<Vec<_>, Stopped>>()?,
    );
    Ok(steps)
}

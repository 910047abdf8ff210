//! `fa run`: whether a language has each of some words.

use crate::arguments::{AnswerFormat, Run};
use crate::lang::{Lang, warn_of_words};
use crate::outcome::{Failure, Status, advice, despite_closed_pipe};
use fa_automata::regex::Style;
use fa_automata::{Alphabet, Meter, Word};
use fa_core::internal::eval;
use fa_core::internal::explain::reasons;
use fa_core::internal::lower::read_word;
use fa_core::{Budget, Stopped};
use fa_logic::{Set, is_member};
use serde_json::{Value, json};
use std::io::Write;

/// A word, with an alphabet that has the language's symbols and its own.
type Typed = (Word, Alphabet);

struct Answer<'a> {
    word: &'a Typed,
    is_accepted: Result<bool, Stopped>,
    /// With `--trace`: the run in words, or for a description the reasons.
    lines: Vec<String>,
    /// With `--trace`: the states before each symbol and after the last, as far as the run gets.
    states: Option<Vec<Vec<String>>>,
}

pub(crate) fn run(
    arguments: &Run,
    budget: &Budget,
    out: &mut dyn Write,
) -> Result<Status, Failure> {
    let (lang, meter) = &arguments.input.load(budget)?;
    let read = |typed: &String| read_word(typed, lang.language()).map_err(|why| why.with_word());
    let words = arguments
        .words
        .iter()
        .map(read)
        .collect::<Result<Vec<_>, _>>()?;
    warn_of_words(&arguments.words, lang.language());

    let answers = match lang.described_set(meter)? {
        Some(set) => by_description(lang, &set, &words, arguments.trace, meter)?,
        None => by_automaton(lang, &words, arguments.trace, meter)?,
    };

    let text = match arguments.format {
        AnswerFormat::Human => answers.iter().map(Answer::to_text).collect(),
        AnswerFormat::Json => format!(
            "{}\n",
            json!({"runs": answers.iter().map(Answer::to_json).collect::<Value>()})
        ),
    };
    let status = answers
        .iter()
        .map(Answer::status)
        .max()
        .unwrap_or(Status::Yes);
    despite_closed_pipe(out.write_all(text.as_bytes()), status)
}

fn by_automaton<'a>(
    lang: &Lang,
    words: &'a [Typed],
    traces: bool,
    meter: &Meter,
) -> Result<Vec<Answer<'a>>, Failure> {
    let nfa = lang.nfa(meter)?;
    let machine = traces
        .then(|| eval::machine(&lang.analysis, lang.id, meter))
        .transpose()?;

    let mut answers = Vec::new();
    for typed in words {
        let (word, alphabet) = typed;
        let is_accepted = nfa
            .over(&lang.language().alphabet, alphabet)
            .accepts(word, meter)?;
        let mut answer = Answer {
            word: typed,
            is_accepted: Ok(is_accepted),
            lines: Vec::new(),
            states: None,
        };

        if let Some(machine) = machine.clone().map(|machine| machine.over(alphabet)) {
            let trace = machine.trace(word, meter)?;
            let names = |set: &Vec<_>| {
                set.iter()
                    .map(|&state| machine.names.get(state).into_owned())
                    .collect()
            };
            answer.states = Some(trace.sets.iter().map(names).collect());
            answer
                .lines
                .push(machine.tell(&trace, word, alphabet, true));
        }
        answers.push(answer);
    }
    Ok(answers)
}

/// A description has no run to trace, so its trace is the reason for its answer.
fn by_description<'a>(
    lang: &Lang,
    set: &Set,
    words: &'a [Typed],
    traces: bool,
    meter: &Meter,
) -> Result<Vec<Answer<'a>>, Failure> {
    let mut answers = Vec::new();
    for typed in words {
        let (word, alphabet) = typed;
        let is_accepted = is_member(
            &eval::set_over(set, &lang.language().alphabet, alphabet),
            word,
            meter,
        );

        let mut lines = Vec::new();
        if traces && is_accepted.is_ok() {
            lines = reasons(&lang.analysis, lang.id, word, alphabet, meter)?;
        }
        answers.push(Answer {
            word: typed,
            is_accepted,
            lines,
            states: None,
        });
    }
    Ok(answers)
}

impl Answer<'_> {
    fn status(&self) -> Status {
        match self.is_accepted {
            Ok(true) => Status::Yes,
            Ok(false) => Status::No,
            Err(_) => Status::Undecided,
        }
    }

    fn verdict(&self) -> &'static str {
        match self.is_accepted {
            Ok(true) => "accepted",
            Ok(false) => "rejected",
            Err(_) => "undecided",
        }
    }

    fn to_text(&self) -> String {
        let (word, alphabet) = self.word;
        let mut text = format!(
            "{} {}",
            self.verdict(),
            Style::declared(alphabet, None).word(word)
        );
        if let Err(stopped) = self.is_accepted {
            text += &format!(": {stopped}{}", advice(stopped));
        }

        for line in &self.lines {
            text += &format!("\n  {line}");
        }
        text + "\n"
    }

    fn to_json(&self) -> Value {
        let (word, alphabet) = self.word;
        let mut json = json!({"word": alphabet.owned_word(word), "verdict": self.verdict()});
        if let Some(states) = &self.states {
            json["states"] = json!(states);
        }
        if !self.lines.is_empty() {
            json["reason"] = json!(self.lines.join("\n"));
        }
        json
    }
}

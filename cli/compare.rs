//! `fa equiv` and `fa subset`

use crate::arguments::{AnswerFormat, Compare};
use crate::lang::Lang;
use crate::outcome::{Failure, Status, advice, despite_closed_pipe, tell_error};
use fa_automata::decide::{Difference, Side, readable_difference, readable_outside};
use fa_automata::regex::Style;
use fa_automata::{Alphabet, Meter, Nfa, Symbol, Word};
use fa_core::internal::eval;
use fa_core::internal::explain::reasons;
use fa_core::internal::judge::{Cleared, Known};
use fa_core::internal::report::{describe_cleared, split_symbol};
use fa_core::{Budget, Stopped, Verdict};
use fa_logic::{Set, first_word, is_member};
use std::cell::Cell;
use std::io::Write;

/// The other direction of a difference between descriptions may have no answer, and gets only this many steps.
const STEPS_FOR_THE_CONVERSE: u64 = 50_000_000;

enum Sides<'a> {
    Automata([&'a Nfa; 2]),
    /// One at least has a description in it.
    Sets([Set; 2]),
}

/// Two languages over one alphabet.
struct Pair<'a> {
    sides: Sides<'a>,
    /// The length up to which a search among sets has found nothing.
    cleared: &'a Cell<Option<usize>>,
    /// For programs' regexes that differ: a word in just the left one, and a word in just the right one.
    directions: &'a Cell<Option<[Option<Vec<String>>; 2]>>,
    labels: [String; 2],
    alphabet: &'a Alphabet,
    meter: &'a Meter,
}

impl Pair<'_> {
    /// A shortest word that is in just one side, and that side.
    fn first_difference(&self) -> Result<Option<(Word, usize)>, Stopped> {
        match &self.sides {
            Sides::Automata([left, right]) => {
                let found = readable_difference(left, right, self.alphabet, self.meter)?;
                Ok(found.map(|Difference { word, side }| (word, usize::from(side == Side::Right))))
            }
            Sides::Sets([left, right]) => {
                let Some(word) = first_word(&left.unshared(right), self.cleared, self.meter)?
                else {
                    return Ok(None);
                };
                let is_in_left = is_member(left, &word, self.meter)?;
                Ok(Some((word, usize::from(!is_in_left))))
            }
        }
    }

    fn first_only_in(&self, side: usize) -> Result<Option<Word>, Stopped> {
        match &self.sides {
            Sides::Automata(automata) => readable_outside(
                automata[side],
                automata[1 - side],
                self.alphabet,
                self.meter,
            ),
            Sides::Sets(sets) => {
                first_word(&sets[side].minus(&sets[1 - side]), self.cleared, self.meter)
            }
        }
    }

    fn converse(&self, side: usize) -> Result<Option<Word>, Stopped> {
        let steps = if let Sides::Sets(_) = self.sides {
            STEPS_FOR_THE_CONVERSE
        } else {
            u64::MAX
        };
        self.meter
            .within(steps, || self.first_only_in(side))?
            .ok_or(Stopped::Steps)
    }

    fn only_in(&self, side: usize, word: &[Symbol]) -> String {
        format!(
            "{} is in {} but not in {}",
            Style::new(self.alphabet, true, None).word(word),
            self.labels[side],
            self.labels[1 - side]
        )
    }

    /// A line with a pattern for all such words, if they are a program's and it is short.
    fn all_only_in(&self, side: usize) -> String {
        let Sides::Automata(automata) = &self.sides else {
            return String::new();
        };
        let pattern = crate::patterns::difference(
            automata[side],
            automata[1 - side],
            self.alphabet,
            self.meter,
        );
        pattern.map_or(String::new(), |pattern| {
            format!("\n             all such words: {pattern}")
        })
    }

    fn within(&self, side: usize) -> String {
        format!(
            "every word of {} is in {}",
            self.labels[side],
            self.labels[1 - side]
        )
    }
}

/// The witness if the answer is no, and the answer in words.
type Answer = (Option<Word>, String);

pub(crate) fn equiv(
    arguments: &Compare,
    budget: &Budget,
    out: &mut dyn Write,
) -> Result<Status, Failure> {
    answer(arguments, Known::Agree(0, 1), budget, out, |pair| {
        let [left, right] = &pair.labels;
        let Some((word, has)) = pair.first_difference()? else {
            return Ok((
                None,
                format!("equal: {left} and {right} have the same words"),
            ));
        };
        let converse = match arguments.format {
            AnswerFormat::Human => pair.converse(1 - has),
            AnswerFormat::Json if pair.alphabet.dialect().is_none() => {
                return Ok((Some(word), String::new()));
            }
            AnswerFormat::Json => pair.converse(1 - has),
        };
        let mut each = [
            Some(pair.alphabet.owned_word(&word)),
            converse
                .clone()
                .ok()
                .flatten()
                .map(|word| pair.alphabet.owned_word(&word)),
        ];
        if has == 1 {
            each.swap(0, 1);
        }
        if converse.is_ok() && pair.alphabet.dialect().is_some() {
            pair.directions.set(Some(each));
        }
        let shows_all = arguments.format == AnswerFormat::Human;
        let converse = match converse {
            Ok(Some(other)) => {
                pair.only_in(1 - has, &other)
                    + &if shows_all {
                        pair.all_only_in(1 - has)
                    } else {
                        String::new()
                    }
            }
            Ok(None) => pair.within(1 - has),
            Err(stopped) => format!("whether {} is undecided: {stopped}", pair.within(1 - has)),
        };
        let text = format!(
            "not equal: {}{}\n           {converse}",
            pair.only_in(has, &word),
            if shows_all {
                pair.all_only_in(has)
            } else {
                String::new()
            }
        );
        Ok((Some(word), text))
    })
}

pub(crate) fn subset(
    arguments: &Compare,
    budget: &Budget,
    out: &mut dyn Write,
) -> Result<Status, Failure> {
    answer(arguments, Known::Within(0, 1), budget, out, |pair| {
        let word = pair.first_only_in(0)?;
        let text = word.as_ref().map_or_else(
            || format!("yes: {}", pair.within(0)),
            |word| format!("no: {}", pair.only_in(0, word)),
        );
        Ok((word, text))
    })
}

/// `known` is what it means that short words show no difference.
fn answer(
    arguments: &Compare,
    known: Known,
    budget: &Budget,
    out: &mut dyn Write,
    decide: impl FnOnce(&Pair) -> Result<Answer, Stopped>,
) -> Result<Status, Failure> {
    let names = [&arguments.left, &arguments.right];
    let langs = Lang::load_pair([&arguments.left, &arguments.right], &arguments.reading)?;
    let labels = match [langs[0].label.clone(), langs[1].label.clone()] {
        [left, right] if left == right => {
            names.map(|name| fa_base::spelling::visible(name).into_owned())
        }
        labels => labels,
    };
    let alphabet = langs[0]
        .language()
        .alphabet
        .joined(&langs[1].language().alphabet);
    let meter = &Meter::renewed(budget);
    let (cleared, directions) = (Cell::new(None), Cell::new(None));
    let decide = |sides: Sides| {
        decide(&Pair {
            sides,
            cleared: &cleared,
            directions: &directions,
            labels: labels.clone(),
            alphabet: &alphabet,
            meter,
        })
    };
    let decided = with_sides(&langs, &alphabet, meter, decide);
    let (status, verdict, witness, text) = match decided {
        Ok((None, text)) => (Status::Yes, Verdict::Holds, None, text),
        Ok((Some(word), text)) => {
            let split = split_symbol(&alphabet, &word)
                .filter(|_| langs.iter().any(|lang| !lang.language().is_declared));
            let note = split.map_or(String::new(), |note| format!("\nnote: {note}"));
            let mut text = text + &note;
            for (lang, label) in langs.iter().zip(&labels) {
                for reason in reasons(&lang.analysis, lang.id, &word, &alphabet, meter)? {
                    text += &format!("\nnote: in {label}, {reason}");
                }
            }
            (
                Status::No,
                Verdict::Fails,
                Some(alphabet.owned_word(&word)),
                text,
            )
        }
        Err(stopped) => {
            // The JSON has no place for a reason, and a bug must not pass for a time-out.
            if stopped == Stopped::Unconfirmed && matches!(arguments.format, AnswerFormat::Json) {
                tell_error(stopped);
            }
            let describe = |length| {
                format!(
                    "\n           {}",
                    describe_cleared(Cleared { known, length }, &|side| &labels[side])
                )
            };
            let text = format!(
                "undecided: {stopped}{}{}",
                advice(stopped),
                cleared.get().map_or(String::new(), describe)
            );
            (Status::Undecided, Verdict::Undecided, None, text)
        }
    };
    let written = match arguments.format {
        AnswerFormat::Human => writeln!(out, "{text}"),
        AnswerFormat::Json => {
            let mut json = serde_json::json!({"verdict": verdict.as_str(), "witness": witness});
            if let Some([left, right]) = directions.take() {
                (json["only_left"], json["only_right"]) = (left.into(), right.into());
            }
            writeln!(out, "{json}")
        }
    };
    despite_closed_pipe(written, status)
}

/// `alphabet` is that of both.
fn with_sides(
    langs: &[Lang],
    alphabet: &Alphabet,
    meter: &Meter,
    decide: impl FnOnce(Sides) -> Result<Answer, Stopped>,
) -> Result<Answer, Stopped> {
    if langs
        .iter()
        .any(|lang| lang.analysis.has_description(lang.id))
    {
        let set = |lang: &Lang| {
            Ok::<_, Stopped>(eval::set_over(
                &eval::set(&lang.analysis, lang.id, meter)?,
                &lang.language().alphabet,
                alphabet,
            ))
        };
        return decide(Sides::Sets([set(&langs[0])?, set(&langs[1])?]));
    }
    let (left, right) = (langs[0].nfa(meter)?, langs[1].nfa(meter)?);
    decide(Sides::Automata([
        &left.over(&langs[0].language().alphabet, alphabet),
        &right.over(&langs[1].language().alphabet, alphabet),
    ]))
}

//! `fa equiv` and `fa subset`: their arguments and wording. The core's [`Pair`] decides.

use crate::arguments::{AnswerFormat, Compare};
use crate::lang::Lang;
use crate::outcome::{Failure, Status, advice, despite_closed_pipe, tell, tell_error};
use fa_automata::regex::Style;
use fa_automata::{Alphabet, Meter, Symbol, Word};
use fa_base::Relation;
use fa_base::spelling::{excerpt, spell_symbol, visible};
use fa_core::internal::explain::reasons;
use fa_core::internal::judge::{Cleared, Finding, OneSided, Pair};
use fa_core::internal::report::{describe_cleared, split_symbol};
use fa_core::{Budget, Code, Stopped, Verdict};
use std::io::Write;

/// The other direction of a difference between descriptions may have no answer, and gets only this
/// many steps.
const STEPS_FOR_THE_CONVERSE: u64 = 50_000_000;

pub(crate) fn equiv(
    arguments: &Compare,
    budget: &Budget,
    out: &mut dyn Write,
) -> Result<Status, Failure> {
    compare(Question::Equiv, arguments, budget, out)
}

pub(crate) fn subset(
    arguments: &Compare,
    budget: &Budget,
    out: &mut dyn Write,
) -> Result<Status, Failure> {
    compare(Question::Subset, arguments, budget, out)
}

#[derive(Clone, Copy)]
enum Question {
    Equiv,
    Subset,
}

/// What is printed, in either format.
struct Answer {
    status: Status,
    verdict: Verdict,
    text: String,
    witness: Option<Word>,
    /// For programs' regexes that differ: a word in just the left one, and a word in just the right
    /// one.
    directions: Option<[Option<Word>; 2]>,
}

impl Answer {
    fn yes(text: String) -> Answer {
        Answer {
            status: Status::Yes,
            verdict: Verdict::Holds,
            text,
            witness: None,
            directions: None,
        }
    }

    fn no(text: String, witness: Word) -> Answer {
        Answer {
            status: Status::No,
            verdict: Verdict::Fails,
            text,
            witness: Some(witness),
            directions: None,
        }
    }

    fn undecided(text: String) -> Answer {
        Answer {
            status: Status::Undecided,
            verdict: Verdict::Undecided,
            text,
            witness: None,
            directions: None,
        }
    }

    fn to_json(&self, alphabet: &Alphabet) -> serde_json::Value {
        let names = |word: &Option<Word>| word.as_ref().map(|word| alphabet.owned_word(word));
        let verdict = self.verdict.as_str();
        let mut json = serde_json::json!({"verdict": verdict, "witness": names(&self.witness)});
        if let Some([left, right]) = &self.directions {
            json["only_left"] = names(left).into();
            json["only_right"] = names(right).into();
        }
        json
    }
}

fn compare(
    question: Question,
    arguments: &Compare,
    budget: &Budget,
    out: &mut dyn Write,
) -> Result<Status, Failure> {
    let langs = Lang::load_pair([&arguments.left, &arguments.right], &arguments.reading)?;
    let langs = [&langs[0], &langs[1]];
    let [left, right] = langs.map(Lang::language);
    let comparison = Comparison {
        langs,
        labels: labels(langs, arguments),
        alphabet: left.alphabet.joined(&right.alphabet),
        format: arguments.format,
        meter: Meter::renewed(budget),
    };
    comparison.warn_of_strangers_to_formulas();

    let mut answer = comparison.answer(question);
    if let Some(word) = &answer.witness {
        answer.text += &comparison.notes(word)?;
    }

    let written = match arguments.format {
        AnswerFormat::Human => writeln!(out, "{}", answer.text),
        AnswerFormat::Json => writeln!(out, "{}", answer.to_json(&comparison.alphabet)),
    };
    despite_closed_pipe(written, answer.status)
}

/// Two languages of the same name are told apart by their arguments.
fn labels([left, right]: [&Lang; 2], arguments: &Compare) -> [String; 2] {
    if left.label == right.label {
        [&arguments.left, &arguments.right].map(|name| visible(name).into_owned())
    } else {
        [left.label.clone(), right.label.clone()]
    }
}

/// The two languages of a command. The left one is side 0, and the right one side 1.
struct Comparison<'a> {
    langs: [&'a Lang; 2],
    labels: [String; 2],
    /// That of both.
    alphabet: Alphabet,
    format: AnswerFormat,
    meter: Meter,
}

impl Comparison<'_> {
    /// The symbols of a file with formulas are valuations such as `a&!b`. Beside it, a label `a`
    /// that is read as a symbol matches nothing, and the two differ for no good reason.
    fn warn_of_strangers_to_formulas(&self) {
        if self.langs.into_iter().any(is_told_of_formulas) {
            return;
        }

        for (side, other) in [(0, 1), (1, 0)] {
            if !self.langs[side].has_formulas {
                continue;
            }
            let valuations = &self.langs[side].language().alphabet;
            let mut symbols = self.langs[other].language().alphabet.names();
            let Some(stranger) = symbols.find(|name| valuations.find(name).is_none()) else {
                continue;
            };

            tell(&format!(
                "warning[{}]: the labels of {} are read as formulas, and `{}` in {} is not one of \
                 their valuations; `--with formulas` reads the labels of every DOT file so",
                Code::DoubtfulLabel.as_str(),
                visible(&self.labels[side]),
                excerpt(&spell_symbol(stranger)),
                visible(&self.labels[other]),
            ));
        }
    }

    fn answer(&self, question: Question) -> Answer {
        let sides = self.langs.map(|lang| (&lang.analysis, lang.id));
        let pair = match Pair::across_files(sides, &self.alphabet, &self.meter) {
            Ok(pair) => pair,
            Err(stopped) => return self.undecided(stopped, None),
        };

        let relation = match question {
            Question::Equiv => Relation::Equal,
            Question::Subset => Relation::AtMost,
        };
        let difference = match pair.decide(relation) {
            Ok(Finding::Holds) => None,
            Ok(Finding::Differ(found)) => Some(found),
            Ok(Finding::SameWords) => unreachable!("neither relation asks for a difference"),
            Err(stopped) => return self.undecided(stopped, pair.cleared()),
        };

        match (question, difference) {
            (Question::Equiv, None) => {
                let [left, right] = &self.labels;
                Answer::yes(format!("equal: {left} and {right} have the same words"))
            }
            (Question::Equiv, Some(found)) => self.not_equal(&pair, found),
            (Question::Subset, None) => Answer::yes(format!("yes: {}", self.within(0))),
            (Question::Subset, Some(found)) => {
                Answer::no(format!("no: {}", self.only_in(0, &found.word)), found.word)
            }
        }
    }

    /// Says how the two differ in each direction.
    fn not_equal(&self, pair: &Pair, found: OneSided) -> Answer {
        // The JSON shows the other direction only for programs' regexes.
        let has_dialect = self.alphabet.dialect().is_some();
        if self.format == AnswerFormat::Json && !has_dialect {
            return Answer::no(String::new(), found.word);
        }

        let OneSided { has, lacks, .. } = found;
        let converse = self.converse(pair, &found);
        let second_line = match &converse {
            Ok(Some(word)) => self.only_in(lacks, word) + &self.all_only_in(pair, lacks),
            Ok(None) => self.within(lacks),
            Err(stopped) => format!("whether {} is undecided: {stopped}", self.within(lacks)),
        };
        let first_line = self.only_in(has, &found.word) + &self.all_only_in(pair, has);
        let text = format!("not equal: {first_line}\n           {second_line}");

        let mut answer = Answer::no(text, found.word.clone());
        if has_dialect && let Ok(converse) = converse {
            let mut words = [None, None];
            words[has] = Some(found.word);
            words[lacks] = converse;
            answer.directions = Some(words);
        }
        answer
    }

    fn converse(&self, pair: &Pair, found: &OneSided) -> Result<Option<Word>, Stopped> {
        let steps = match pair.automata() {
            Some(_) => u64::MAX,
            None => STEPS_FOR_THE_CONVERSE,
        };
        let converse = self.meter.within(steps, || pair.converse(found))?;
        converse.ok_or(Stopped::Steps)
    }

    fn undecided(&self, stopped: Stopped, cleared: Option<Cleared>) -> Answer {
        // The JSON has no place for a reason, and a bug must not pass for a time-out.
        if stopped == Stopped::Unconfirmed && self.format == AnswerFormat::Json {
            tell_error(stopped);
        }

        let mut text = format!("undecided: {stopped}{}", advice(stopped));
        if let Some(cleared) = cleared {
            let known = describe_cleared(cleared, &|side| &self.labels[side]);
            text += &format!("\n           {known}");
        }
        Answer::undecided(text)
    }

    /// The lines that help to understand a witness.
    fn notes(&self, word: &Word) -> Result<String, Failure> {
        let mut notes = String::new();
        if self.langs.iter().any(|lang| !lang.language().is_declared)
            && let Some(note) = split_symbol(&self.alphabet, word)
        {
            notes += &format!("\nnote: {note}");
        }

        for (lang, label) in self.langs.iter().zip(&self.labels) {
            for reason in reasons(&lang.analysis, lang.id, word, &self.alphabet, &self.meter)? {
                notes += &format!("\nnote: in {label}, {reason}");
            }
        }
        Ok(notes)
    }

    fn only_in(&self, side: usize, word: &[Symbol]) -> String {
        let word = Style::new(&self.alphabet, true, None).word(word);
        let has = &self.labels[side];
        let lacks = &self.labels[1 - side];
        format!("{word} is in {has} but not in {lacks}")
    }

    /// A line with a pattern for all such words, if they are a program's and it is short.
    fn all_only_in(&self, pair: &Pair, side: usize) -> String {
        let (AnswerFormat::Human, Some(automata)) = (self.format, pair.automata()) else {
            return String::new();
        };
        let has = &automata[side];
        let lacks = &automata[1 - side];
        match crate::patterns::difference(has, lacks, &self.alphabet, &self.meter) {
            Some(pattern) => format!("\n             all such words: {pattern}"),
            None => String::new(),
        }
    }

    fn within(&self, side: usize) -> String {
        let smaller = &self.labels[side];
        let larger = &self.labels[1 - side];
        format!("every word of {smaller} is in {larger}")
    }
}

/// Whether loading it gave a warning that names the reading `formulas`.
fn is_told_of_formulas(lang: &Lang) -> bool {
    let mut diagnostics = lang.analysis.diagnostics().iter();
    diagnostics
        .any(|found| found.code == Code::DoubtfulLabel && found.message.contains("with formulas"))
}

//! A run of letters among events, such as `dta` beside `open` and `data`. With no alphabet declared it is one symbol
//! for each letter, so a claim about it may hold for no good reason.
//!
//! The events may be spelt later in the statement, or only meet the run in another, so this waits for the whole file.

use super::super::scope::Context;
use super::{is_exercise_symbol, suspicion};
use crate::model::{Diagnostic, LanguageId, Severity};
use fa_automata::Alphabet;
use fa_base::spelling::{characters, excerpt, nearest, normalized, quote, special_text};
use fa_base::{Edit, Fix, Span};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;
use std::sync::Arc;

/// An alphabet may be huge, and is searched for each statement.
const MOST_SYMBOLS_SEARCHED: usize = 1000;
/// A language is held against the alphabets of this many of the statements that use it.
const MOST_MEETINGS: usize = 4;
/// Each is compared with every event.
const MOST_RUNS_IN_A_STATEMENT: usize = 200;
const LONGEST_SEARCHED: usize = 100;

/// A run that was read letter by letter, and so gave its statement a new symbol.
#[derive(Clone, Copy)]
pub(in crate::lower) struct SplitRun {
    pub(in crate::lower) statement: Span,
    pub(in crate::lower) span: Span,
}

/// The symbols of several characters in an alphabet.
struct Events<'a> {
    names: Vec<&'a str>,
    /// The alphabet's other symbols.
    letters: Vec<&'a str>,
}

/// What a run has to do with the events.
enum Likeness<'a> {
    /// It is one of them.
    Same(&'a str),
    /// It is several, and signs such as `Σ`, with no spaces between them. Each is spelt as it should be.
    Joined(Vec<String>),
    Near(&'a str),
    Unrelated,
}

fn is_event(name: &str) -> bool {
    characters(name).nth(1).is_some()
}

impl<'a> Events<'a> {
    fn of(alphabet: &'a Alphabet) -> Option<Events<'a>> {
        // Beside a program's regex, every word is meant letter by letter.
        if alphabet.has_ranges() || alphabet.dialect().is_some() {
            return None;
        }
        let (names, letters): (Vec<&str>, Vec<&str>) = alphabet
            .names()
            .take(MOST_SYMBOLS_SEARCHED)
            .partition(|name| is_event(name));
        if names.is_empty() {
            None
        } else {
            Some(Events { names, letters })
        }
    }

    /// Whether most symbols are events, but for those that these runs have brought. If not, as with the digits and
    /// an `eof`, any run may be meant letter by letter.
    fn prevail(&self, runs: &[String]) -> bool {
        let others = self
            .letters
            .iter()
            .filter(|&&letter| !runs.iter().any(|run| run.contains(letter)));
        others.count() <= self.names.len()
    }

    fn likeness(&self, run: &str) -> Likeness<'a> {
        if let Some(event) = self.names.iter().find(|&&event| event == run) {
            return Likeness::Same(event);
        }
        if let Some(parts) = self.parts_of(run) {
            return Likeness::Joined(parts);
        }

        // Any two letters are close to any two others.
        let is_comparable = characters(run).nth(2).is_some() || !is_like_a_plain_word(run);
        match nearest(run, self.names.iter().copied()) {
            Some(event) if is_comparable => Likeness::Near(event),
            _ => Likeness::Unrelated,
        }
    }

    fn parts_of(&self, run: &str) -> Option<Vec<String>> {
        if run.len() > LONGEST_SEARCHED {
            return None;
        }
        let mut parts = Vec::new();
        let mut rest = run;
        while let Some((_, letter)) = characters(rest).next() {
            if special_text(letter).is_some() {
                parts.push(letter.to_owned());
                rest = &rest[letter.len()..];
                continue;
            }
            let event = self
                .names
                .iter()
                .filter(|&&event| rest.starts_with(event))
                .max_by_key(|event| event.len())?;
            parts.push(quote(event));
            rest = &rest[event.len()..];
        }
        Some(parts)
    }
}

/// `abba` and `42` are seldom meant as one symbol.
fn is_like_a_plain_word(run: &str) -> bool {
    let is_plain = |letter: &str| {
        is_exercise_symbol(letter) || letter.starts_with(|c: char| c.is_ascii_digit())
    };
    characters(run).all(|(_, letter)| is_plain(letter) || special_text(letter).is_some())
}

impl Likeness<'_> {
    /// In quotes, which make it one symbol whatever the statement's alphabet is.
    fn meant(&self) -> Option<String> {
        match self {
            Likeness::Same(event) | Likeness::Near(event) => Some(quote(event)),
            Likeness::Joined(parts) => Some(parts.join(" ")),
            Likeness::Unrelated => None,
        }
    }
}

/// A run with its text.
struct Suspect<'a> {
    span: Span,
    text: String,
    likeness: Likeness<'a>,
}

fn suspects<'a>(source: &str, runs: &[Span], events: &Events<'a>) -> Vec<Suspect<'a>> {
    let runs = &runs[..runs.len().min(MOST_RUNS_IN_A_STATEMENT)];
    let texts: Vec<String> = runs
        .iter()
        .map(|span| normalized(&source[span.range()]).into_owned())
        .collect();
    let events_prevail = events.prevail(&texts);

    let mut suspects = Vec::new();
    for (&span, text) in runs.iter().zip(texts) {
        let likeness = events.likeness(&text);
        if !matches!(likeness, Likeness::Unrelated)
            || (events_prevail && !is_like_a_plain_word(&text))
        {
            suspects.push(Suspect {
                span,
                text,
                likeness,
            });
        }
    }
    suspects
}

impl Context<'_> {
    pub(in crate::lower) fn doubt_split_events(&mut self) {
        let mut runs: BTreeMap<Span, Vec<Span>> = BTreeMap::new();
        for run in std::mem::take(&mut self.split_runs) {
            runs.entry(run.statement).or_default().push(run.span);
        }
        if runs.is_empty() {
            return;
        }

        let mut doubts = Vec::new();
        for claim in self
            .file
            .claims
            .iter()
            .filter(|claim| claim.question.is_some())
        {
            if let Some(own) = runs.get(&claim.statement)
                && let Some(events) = Events::of(&claim.alphabet)
            {
                doubts.extend(warnings(&suspects(self.source, own, &events)));
            }
        }

        let meetings = self.meetings();
        for &id in &self.file.declared {
            let language = self.analysis.language(id);
            let statement = self.tree.statements[language.statement].span;
            let Some(own) = runs.get(&statement).filter(|_| language.fault.is_none()) else {
                continue;
            };

            let mut met = meetings.get(&id).into_iter().flatten();
            match Events::of(&language.alphabet) {
                Some(own_events) => {
                    // The event that was meant may be only among those that it meets.
                    let events = met
                        .find_map(|alphabet| Events::of(alphabet))
                        .unwrap_or(own_events);
                    doubts.extend(warnings(&suspects(self.source, own, &events)));
                }
                None => {
                    doubts.extend(
                        met.find_map(|alphabet| self.doubts_at_meeting(own, alphabet))
                            .into_iter()
                            .flatten(),
                    );
                }
            }
        }

        for doubt in doubts {
            self.file.sink.report(Severity::Warning, || doubt);
        }
    }

    /// For each language of the file, some alphabets with events, of statements that name it at any remove.
    fn meetings(&self) -> FxHashMap<LanguageId, Vec<Arc<Alphabet>>> {
        let mut meetings: FxHashMap<LanguageId, Vec<Arc<Alphabet>>> = FxHashMap::default();
        for claim in self
            .file
            .claims
            .iter()
            .filter(|claim| Events::of(&claim.alphabet).is_some())
        {
            for id in claim
                .operands
                .iter()
                .flat_map(|operand| operand.term.names())
            {
                add_meeting(meetings.entry(id).or_default(), &claim.alphabet);
            }
        }

        let mut users_first = self.file.declared.clone();
        users_first.sort_unstable_by_key(|&id| std::cmp::Reverse(self.analysis.language(id).rank));
        for user in users_first {
            let own = &self.analysis.language(user).alphabet;
            let mut alphabets = meetings.get(&user).cloned().unwrap_or_default();
            if Events::of(own).is_some() {
                alphabets.insert(0, own.clone());
            }
            for id in self.analysis.named_by(user) {
                for alphabet in &alphabets {
                    add_meeting(meetings.entry(id).or_default(), alphabet);
                }
            }
        }
        meetings
    }

    /// A regex with no events of its own is doubted only if it seems to spell one of those that it meets.
    fn doubts_at_meeting(&self, runs: &[Span], alphabet: &Alphabet) -> Option<Vec<Diagnostic>> {
        let suspects = suspects(self.source, runs, &Events::of(alphabet)?);
        let spells_an_event = |suspect: &Suspect| match suspect.likeness {
            Likeness::Same(_) | Likeness::Joined(_) => true,
            Likeness::Near(_) => !self.has_letters_of(&suspect.text),
            Likeness::Unrelated => false,
        };
        if suspects.iter().any(spells_an_event) {
            Some(warnings(&suspects))
        } else {
            None
        }
    }

    /// Whether some language was given each of these letters as a symbol on purpose.
    fn has_letters_of(&self, run: &str) -> bool {
        self.analysis.languages.iter().any(|language| {
            let has_plain_labels = language
                .automaton()
                .is_some_and(|automaton| !automaton.has_regex_labels());
            let has_them =
                characters(run).all(|(_, letter)| language.alphabet.find(letter).is_some());
            has_them && (language.is_declared || has_plain_labels)
        })
    }
}

fn add_meeting(known: &mut Vec<Arc<Alphabet>>, alphabet: &Arc<Alphabet>) {
    if known.len() < MOST_MEETINGS && !known.iter().any(|other| Arc::ptr_eq(other, alphabet)) {
        known.push(alphabet.clone());
    }
}

/// One for all the events of a statement that only lack their quotes, and one for each other run.
fn warnings(suspects: &[Suspect]) -> Vec<Diagnostic> {
    let (unquoted, others): (Vec<&Suspect>, Vec<&Suspect>) = suspects
        .iter()
        .partition(|suspect| matches!(suspect.likeness, Likeness::Same(_)));

    let mut all: Vec<Diagnostic> = others.into_iter().map(unknown_event).collect();
    all.extend(unquoted_events(&unquoted));
    all
}

fn unknown_event(suspect: &Suspect) -> Diagnostic {
    let start = format!("`{}` is read letter by letter", excerpt(&suspect.text));
    let message = match suspect.likeness {
        Likeness::Near(event) => format!("{start}: did you mean `{}`?", excerpt(event)),
        Likeness::Joined(_) => format!("{start}: a space keeps symbols apart"),
        Likeness::Same(_) | Likeness::Unrelated => {
            format!("{start}, since no symbol has that name")
        }
    };

    let mut doubt = suspicion(suspect.span, message);
    doubt
        .notes
        .push("with an `alphabet` line, a mistyped symbol is an error".into());
    if let Some(meant) = suspect.likeness.meant() {
        doubt = doubt.write(meant);
    }
    if characters(&suspect.text).all(|(_, letter)| special_text(letter).is_none()) {
        doubt = doubt.write(quote(&suspect.text));
    }
    doubt
}

fn unquoted_events(suspects: &[&Suspect]) -> Option<Diagnostic> {
    let first = suspects.first()?;
    let message = format!(
        "`{}` is read letter by letter here, and is one symbol elsewhere",
        excerpt(&first.text)
    );

    let others = if suspects.len() > 1 {
        ", and the others like it"
    } else {
        ""
    };
    let title = format!("Write `{}`{others}", excerpt(&quote(&first.text)));
    let edits = suspects
        .iter()
        .map(|suspect| Edit::new(suspect.span, quote(&suspect.text)))
        .collect();

    let mut doubt = suspicion(first.span, message).with_fixes([Fix::new(title, edits)]);
    doubt
        .notes
        .push("a run is one symbol only if a declared alphabet has it, or a language that the statement names".into());
    Some(doubt)
}

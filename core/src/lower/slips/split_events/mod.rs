//! A run of letters among events, such as `dta` beside `open` and `data`. An *event* is a symbol of
//! several letters. With no alphabet declared such a run is one symbol for each letter, so a claim
//! about it may hold for no good reason.
//!
//! The events may be spelt later in the statement, or only meet the run in another, so this waits
//! for the whole file.

mod events;

use super::suspicion;
use super::typing::is_slip_for;
use crate::lower::parts::letters;
use crate::model::{Analysis, Diagnostic, File, Language, LanguageId};
use events::{Events, Likeness, Suspect};
use fa_automata::Alphabet;
use fa_base::spelling::{excerpt, quote, special_text};
use fa_base::{Edit, Fix, Span};
use fa_syntax::internal::Tree;
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::sync::Arc;

/// A language is held against the alphabets of this many of the statements that use it.
const MOST_MEETINGS: usize = 4;

/// A run that was read letter by letter, and so gave its statement a new symbol.
#[derive(Clone, Copy)]
pub(crate) struct SplitRun {
    pub(crate) statement: Span,
    pub(crate) span: Span,
}

/// `source` and `tree` are those of `file`, which is lowered but not yet in the analysis.
pub(crate) fn doubts(
    source: &str,
    tree: &Tree,
    file: &File,
    analysis: &Analysis,
    split_runs: &[SplitRun],
) -> Vec<Diagnostic> {
    if split_runs.is_empty() {
        return Vec::new();
    }
    let mut by_statement: BTreeMap<Span, Vec<Span>> = BTreeMap::new();
    for run in split_runs {
        by_statement
            .entry(run.statement)
            .or_default()
            .push(run.span);
    }

    let mut doubts = Vec::new();
    for claim in &file.claims {
        if claim.question.is_some()
            && let Some(runs) = by_statement.get(&claim.statement)
            && let Some(events) = Events::of(&claim.alphabet)
        {
            doubts.extend(warnings(&events.suspects(source, runs)));
        }
    }

    let meetings = Meetings::of(file, analysis);
    for &id in &file.declared {
        let language = analysis.language(id);
        let statement = tree.statements[language.statement].span;
        if language.fault.is_none()
            && let Some(runs) = by_statement.get(&statement)
        {
            let suspects = suspects_in_language(source, runs, language, meetings.get(id), analysis);
            doubts.extend(warnings(&suspects));
        }
    }
    doubts
}

/// For each language, some alphabets with events, of statements that name it at any remove.
#[derive(Default)]
struct Meetings(FxHashMap<LanguageId, Vec<Arc<Alphabet>>>);

impl Meetings {
    fn of(file: &File, analysis: &Analysis) -> Meetings {
        let mut meetings = Meetings::default();
        for claim in &file.claims {
            if Events::of(&claim.alphabet).is_none() {
                continue;
            }
            let operands = claim.operands.iter();
            for id in operands.flat_map(|operand| operand.term.names()) {
                meetings.add(id, &claim.alphabet);
            }
        }

        // A language passes its own alphabet, and then all that it meets, on to those it names.
        let mut users_first = file.declared.clone();
        users_first.sort_unstable_by_key(|&id| Reverse(analysis.language(id).rank));
        for user in users_first {
            let own = &analysis.language(user).alphabet;
            let mut alphabets = meetings.get(user).to_vec();
            if Events::of(own).is_some() {
                alphabets.insert(0, own.clone());
            }

            for id in analysis.named_by(user) {
                for alphabet in &alphabets {
                    meetings.add(id, alphabet);
                }
            }
        }
        meetings
    }

    fn get(&self, id: LanguageId) -> &[Arc<Alphabet>] {
        self.0.get(&id).map_or(&[], Vec::as_slice)
    }

    fn add(&mut self, id: LanguageId, alphabet: &Arc<Alphabet>) {
        let met = self.0.entry(id).or_default();
        let is_new = !met.iter().any(|other| Arc::ptr_eq(other, alphabet));
        if is_new && met.len() < MOST_MEETINGS {
            met.push(alphabet.clone());
        }
    }
}

/// Those of a declaration's `runs` that deserve a warning. `met` are the alphabets that it meets.
fn suspects_in_language<'a>(
    source: &str,
    runs: &[Span],
    language: &'a Language,
    met: &'a [Arc<Alphabet>],
    analysis: &Analysis,
) -> Vec<Suspect<'a>> {
    let mut met = met.iter().filter_map(|alphabet| Events::of(alphabet));

    if let Some(own_events) = Events::of(&language.alphabet) {
        // The event that was meant may be only among those that it meets.
        let events = met.next().unwrap_or(own_events);
        return events.suspects(source, runs);
    }

    // A regex with no events of its own is doubted only if it seems to spell one of those that it
    // meets.
    let spells_an_event = |suspect: &Suspect| match suspect.likeness {
        Likeness::Same(_) | Likeness::Joined(_) => true,
        Likeness::Near(_) => !has_letters_on_purpose(analysis, &suspect.text),
        Likeness::Unrelated => false,
    };
    for events in met {
        let suspects = events.suspects(source, runs);
        if suspects.iter().any(spells_an_event) {
            return suspects;
        }
    }
    Vec::new()
}

/// Whether some language was given each letter of the run as a symbol on purpose.
fn has_letters_on_purpose(analysis: &Analysis, run: &str) -> bool {
    analysis.languages.iter().any(|language| {
        let automaton = language.automaton();
        let has_plain_labels = automaton.is_some_and(|automaton| !automaton.has_regex_labels());
        let has_them = letters(run).all(|letter| language.alphabet.find(letter).is_some());
        has_them && (language.is_declared || has_plain_labels)
    })
}

/// One for all the events of a statement that only lack their quotes, and one for each other run.
fn warnings(suspects: &[Suspect]) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    let mut unquoted = Vec::new();
    for suspect in suspects {
        if matches!(suspect.likeness, Likeness::Same(_)) {
            unquoted.push(suspect);
        } else {
            warnings.push(unknown_event(suspect));
        }
    }

    warnings.extend(unquoted_events(&unquoted));
    warnings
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
    let note = "with an `alphabet` line, a mistyped symbol is an error";
    doubt.notes.push(note.into());

    if let Some(meant) = suspect.likeness.meant() {
        doubt = doubt.write(meant);
    }

    // Quotes would not settle what is one slip away from an event: see `quoted_events`.
    let is_slip =
        matches!(suspect.likeness, Likeness::Near(event) if is_slip_for(&suspect.text, event));
    let has_no_sign = letters(&suspect.text).all(|letter| special_text(letter).is_none());
    if has_no_sign && !is_slip {
        doubt = doubt.write(quote(&suspect.text));
    }
    doubt
}

fn unquoted_events(suspects: &[&Suspect]) -> Option<Diagnostic> {
    let first = suspects.first()?;

    let mut title = format!("Write `{}`", excerpt(&quote(&first.text)));
    if suspects.len() > 1 {
        title += ", and the others like it";
    }
    let quoting = |suspect: &&Suspect| Edit::new(suspect.span, quote(&suspect.text));
    let fix = Fix::new(title, suspects.iter().map(quoting).collect());

    let shown = excerpt(&first.text);
    let message = format!("`{shown}` is read letter by letter here, and is one symbol elsewhere");
    let note = "a run is one symbol only if a declared alphabet has it, or a language that the \
                statement names";

    let mut doubt = suspicion(first.span, message).with_fixes([fix]);
    doubt.notes.push(note.into());
    Some(doubt)
}

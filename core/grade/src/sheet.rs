//! A sheet, made ready to mark many submissions: what does not depend on an answer is worked out once.

use super::names::key;
use fa_automata::decide::Bound;
use fa_automata::{Alphabet, Budget, Dfa, Meter, minimal};
use fa_base::{Edit, Relation, Span, apply_edits};
use fa_core::internal::eval::term_nfa;
use fa_core::internal::lower::{Loader, Purpose, Source, analyze};
use fa_core::internal::model::{Analysis, Check, Claim, Exercise, LanguageId, Question, Term};
use fa_formats::fa_text::alphabet_set;
use fa_formats::machine::Machine;
use fa_syntax::internal::{Form, Marks};
use std::sync::Arc;

/// A model that takes more is left as it is written, and is worked out as far as each answer needs.
const STEPS_FOR_A_MODEL: u64 = 50_000_000;

pub struct Sheet {
    pub tasks: Vec<Task>,
    /// The [key](key) of each task's name.
    pub(super) keys: Vec<String>,
    /// With no answers yet.
    pub languages: Analysis,
}

pub struct Task {
    pub name: String,
    pub worth: Marks,
    pub(super) id: LanguageId,
    pub(super) form: Option<Form>,
    pub(super) alphabet: Arc<Alphabet>,
    pub(super) checks: Vec<Check>,
    /// What the main claim compares the answer with, if it is that simple. It is minimal, over the task's alphabet.
    pub(super) model: Option<(Bound, Dfa)>,
}

#[derive(Debug, thiserror::Error)]
pub enum BadSheet {
    #[error("it declares no exercise: add a line such as `exercise Q1: dfa`, and claims about Q1")]
    NoExercise,
    #[error("the names of files cannot tell the exercises {0} and {1} apart: rename one")]
    AlikeNames(String, String),
    #[error(
        "its exercises need a finite alphabet: add a line such as `alphabet {{0, 1}}` above them"
    )]
    NoAlphabet,
}

impl Sheet {
    /// The analysis must have no error. `loader` is the one that it was made with.
    pub fn new(
        analysis: &Analysis,
        loader: &dyn Loader,
        budget: &Budget,
    ) -> Result<Sheet, BadSheet> {
        let completed = with_alphabets(analysis, loader)?;
        let analysis = completed.as_ref().unwrap_or(analysis);
        if analysis
            .file()
            .exercises
            .iter()
            .any(|exercise| analysis.language(exercise.id).alphabet.has_ranges())
        {
            return Err(BadSheet::NoAlphabet);
        }
        let mut sheet = Sheet {
            tasks: Vec::new(),
            keys: Vec::new(),
            languages: analysis.languages_only(),
        };
        for exercise in &analysis.file().exercises {
            let task = sheet.task(analysis, exercise, budget);
            if let Some(other) = sheet
                .keys
                .iter()
                .position(|other| *other == key(&task.name))
            {
                return Err(BadSheet::AlikeNames(
                    sheet.tasks[other].name.clone(),
                    task.name,
                ));
            }
            sheet.keys.push(key(&task.name));
            sheet.tasks.push(task);
        }
        if sheet.tasks.is_empty() {
            Err(BadSheet::NoExercise)
        } else {
            Ok(sheet)
        }
    }

    pub fn worth(&self) -> Marks {
        self.tasks.iter().map(|task| task.worth).sum()
    }

    fn task(&mut self, analysis: &Analysis, exercise: &Exercise, budget: &Budget) -> Task {
        let (language, mut checks, mut model) = (
            analysis.language(exercise.id),
            exercise.checks.clone(),
            None,
        );
        for (number, Check { claim, .. }) in checks.iter_mut().enumerate() {
            for position in 0..claim.operands.len() {
                let Some(dfa) = fixed_language(analysis, claim, position, budget) else {
                    continue;
                };
                if number == 0 {
                    model = as_model(claim, position, exercise.id, &dfa, &language.alphabet);
                }
                let machine = Machine::numbered(claim.alphabet.clone(), dfa.into_nfa());
                let id = self
                    .languages
                    .add_automaton((&machine).into(), machine.alphabet);
                claim.operands[position].term = Term::Named(id);
            }
        }
        let (name, worth) = (
            language.name.clone(),
            checks.iter().map(|check| check.worth).sum(),
        );
        Task {
            name,
            worth,
            id: exercise.id,
            form: exercise.form,
            alphabet: language.alphabet.clone(),
            checks,
            model,
        }
    }
}

/// The minimal DFA of a side of a comparison that is the same for every student.
fn fixed_language(
    analysis: &Analysis,
    claim: &Claim,
    position: usize,
    budget: &Budget,
) -> Option<Dfa> {
    let (term, meter) = (&claim.operands[position].term, Meter::renewed(budget));
    if !matches!(claim.question, Some(Question::Languages(_)))
        || term.names().any(|id| analysis.language(id).awaits_answer)
    {
        return None;
    }
    let work = || minimal(&*term_nfa(analysis, term, &claim.alphabet, &meter)?, &meter);
    meter.within(STEPS_FOR_A_MODEL, work).ok().flatten()
}

fn as_model(
    claim: &Claim,
    position: usize,
    answer: LanguageId,
    dfa: &Dfa,
    alphabet: &Alphabet,
) -> Option<(Bound, Dfa)> {
    let (Some(Question::Languages(relation)), 2) = (&claim.question, claim.operands.len()) else {
        return None;
    };
    if !matches!(claim.operands[1 - position].term, Term::Named(id) if id == answer) {
        return None;
    }
    let bound = match (relation, position) {
        (Relation::Equal, _) => Bound::Equal,
        (Relation::AtMost, 1) | (Relation::AtLeast, 0) => Bound::Within,
        (Relation::AtMost | Relation::AtLeast, _) => Bound::Covering,
        (Relation::NotEqual | Relation::Less | Relation::Greater, _) => return None,
    };
    let own = dfa.relabelled(&alphabet.clone().absorb(&claim.alphabet));
    let smallest = minimal(&own, &Meter::default()).ok()?;
    if smallest.width() <= alphabet.len() {
        Some((bound, smallest))
    } else {
        None
    }
}

/// An exercise with no alphabet is over the symbols of the claims about it. `None` if each has one.
fn with_alphabets(analysis: &Analysis, loader: &dyn Loader) -> Result<Option<Analysis>, BadSheet> {
    let (file, mut edits) = (analysis.file(), Vec::new());
    for exercise in file
        .exercises
        .iter()
        .filter(|exercise| !analysis.language(exercise.id).is_declared)
    {
        let checks = file.exercises.iter().flat_map(|other| &other.checks);
        let mut about_it = checks.filter(|check| check.needs.contains(&exercise.id));
        let alphabet: Alphabet = about_it
            .clone()
            .flat_map(|check| check.claim.alphabet.names())
            .collect();
        if alphabet.is_empty() || about_it.any(|check| check.claim.alphabet.has_ranges()) {
            return Err(BadSheet::NoAlphabet);
        }
        let end = Span::at(analysis.statement_of(exercise.id).span.end());
        edits.push(Edit::new(end, format!(" over {}", alphabet_set(&alphabet))));
    }
    if edits.is_empty() {
        return Ok(None);
    }
    let completed = analyze(
        Source::new(&file.key, apply_edits(&file.text, &edits)),
        loader,
        Purpose::Checking,
    );
    let has_error = completed
        .diagnostics()
        .iter()
        .any(|found| found.code.severity() == fa_core::internal::model::Severity::Error);
    if has_error {
        Err(BadSheet::NoAlphabet)
    } else {
        Ok(Some(completed))
    }
}

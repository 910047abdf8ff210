//! A sheet, made ready to mark many submissions.
//!
//! What does not depend on an answer is worked out once.

use super::names::key;
use fa_automata::decide::Bound;
use fa_automata::{Alphabet, Budget, Dfa, Meter, minimal};
use fa_base::{Edit, Relation, Span, apply_edits};
use fa_core::internal::eval::term_nfa;
use fa_core::internal::lower::{Loader, Purpose, Source, analyze};
use fa_core::internal::model::{
    Analysis, Check, Claim, Exercise, LanguageId, Question, Severity, Term,
};
use fa_formats::fa_text::alphabet_set;
use fa_formats::machine::Machine;
use fa_syntax::internal::{Form, Marks};
use std::sync::Arc;

/// A model that takes more is left as it is written, and is worked out as far as each answer
/// needs.
const STEPS_FOR_A_MODEL: u64 = 50_000_000;

pub struct Sheet {
    pub tasks: Vec<Task>,
    /// The [key](key) of each task's name.
    pub(super) keys: Vec<String>,
    /// With no answers yet.
    pub languages: Analysis,
}

/// An exercise, and the claims that give its marks.
pub struct Task {
    pub name: String,
    pub worth: Marks,
    pub(super) id: LanguageId,
    pub(super) form: Option<Form>,
    pub(super) alphabet: Arc<Alphabet>,
    /// The main claim is the first.
    pub(super) checks: Vec<Check>,
    /// What the main claim compares the answer with, if it is that simple.
    pub(super) model: Option<Model>,
}

pub(super) struct Model {
    /// How the answer's language must stand to it.
    pub(super) bound: Bound,
    /// Minimal, over the task's alphabet.
    pub(super) dfa: Dfa,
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

        let exercises = &analysis.file().exercises;
        let has_ranges = |exercise: &Exercise| analysis.language(exercise.id).alphabet.has_ranges();
        if exercises.is_empty() {
            return Err(BadSheet::NoExercise);
        }
        if exercises.iter().any(has_ranges) {
            return Err(BadSheet::NoAlphabet);
        }

        let mut sheet = Sheet {
            tasks: Vec::new(),
            keys: Vec::new(),
            languages: analysis.languages_only(),
        };
        for exercise in exercises {
            let task = sheet.task(analysis, exercise, budget);
            let key = key(&task.name);
            if let Some(other) = sheet.keys.iter().position(|other| *other == key) {
                let other = sheet.tasks[other].name.clone();
                return Err(BadSheet::AlikeNames(other, task.name));
            }
            sheet.keys.push(key);
            sheet.tasks.push(task);
        }
        Ok(sheet)
    }

    pub fn worth(&self) -> Marks {
        self.tasks.iter().map(|task| task.worth).sum()
    }

    /// Replaces each side of a claim that is the same for every student by its minimal DFA, which
    /// it adds to the sheet's languages.
    fn task(&mut self, analysis: &Analysis, exercise: &Exercise, budget: &Budget) -> Task {
        let language = analysis.language(exercise.id);
        let mut checks = exercise.checks.clone();
        let mut model = None;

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

        Task {
            name: language.name.clone(),
            worth: checks.iter().map(|check| check.worth).sum(),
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
    let term = &claim.operands[position].term;
    let is_comparison = matches!(claim.question, Some(Question::Languages(_)));
    if !is_comparison || term.names().any(|id| analysis.language(id).awaits_answer) {
        return None;
    }

    let meter = Meter::renewed(budget);
    let work = || {
        let nfa = term_nfa(analysis, term, &claim.alphabet, &meter)?;
        minimal(&nfa, &meter)
    };
    meter.within(STEPS_FOR_A_MODEL, work).ok().flatten()
}

/// The side at `position`, whose language is `dfa`, as a model. The other side must be just the
/// answer, and `alphabet` is the exercise's.
fn as_model(
    claim: &Claim,
    position: usize,
    answer: LanguageId,
    dfa: &Dfa,
    alphabet: &Alphabet,
) -> Option<Model> {
    let Some(Question::Languages(relation)) = &claim.question else {
        return None;
    };
    if claim.operands.len() != 2 {
        return None;
    }
    if !matches!(claim.operands[1 - position].term, Term::Named(id) if id == answer) {
        return None;
    }

    let is_answer_first = position == 1;
    let bound = match relation {
        Relation::Equal => Bound::Equal,
        Relation::AtMost if is_answer_first => Bound::Within,
        Relation::AtLeast if !is_answer_first => Bound::Within,
        Relation::AtMost | Relation::AtLeast => Bound::Covering,
        Relation::NotEqual | Relation::Less | Relation::Greater => return None,
    };

    // The claim may have more symbols than the exercise. A model must not use them.
    let symbols = alphabet.clone().absorb(&claim.alphabet);
    let dfa = minimal(&dfa.relabelled(&symbols), &Meter::default()).ok()?;
    (dfa.width() <= alphabet.len()).then_some(Model { bound, dfa })
}

/// The sheet analyzed anew, with `over` added to each exercise that has no alphabet. `None` if
/// each has one.
fn with_alphabets(analysis: &Analysis, loader: &dyn Loader) -> Result<Option<Analysis>, BadSheet> {
    let file = analysis.file();

    let mut edits = Vec::new();
    for exercise in &file.exercises {
        if !analysis.language(exercise.id).is_declared {
            let alphabet = symbols_of_claims(&file.exercises, exercise.id)?;
            let end = Span::at(analysis.statement_of(exercise.id).span.end());
            edits.push(Edit::new(end, format!(" over {}", alphabet_set(&alphabet))));
        }
    }
    if edits.is_empty() {
        return Ok(None);
    }

    let source = Source::new(&file.key, apply_edits(&file.text, &edits));
    let completed = analyze(source, loader, Purpose::Checking);
    if completed
        .diagnostics()
        .iter()
        .any(|found| found.code.severity() == Severity::Error)
    {
        return Err(BadSheet::NoAlphabet);
    }
    Ok(Some(completed))
}

/// An exercise with no alphabet is over the symbols of the claims about it.
fn symbols_of_claims(exercises: &[Exercise], id: LanguageId) -> Result<Alphabet, BadSheet> {
    let checks = exercises.iter().flat_map(|exercise| &exercise.checks);
    let about_it: Vec<&Check> = checks.filter(|check| check.needs.contains(&id)).collect();

    let names = about_it
        .iter()
        .flat_map(|check| check.claim.alphabet.names());
    let alphabet: Alphabet = names.collect();
    if alphabet.is_empty()
        || about_it
            .iter()
            .any(|check| check.claim.alphabet.has_ranges())
    {
        return Err(BadSheet::NoAlphabet);
    }
    Ok(alphabet)
}

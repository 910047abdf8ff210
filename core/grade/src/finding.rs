//! Finds each exercise's answer among one student's files. Nothing is guessed.
//!
//! A file answers an exercise if it declares the exercise's name, or else if its own name ends in
//! it. If that leaves several answers, the exercise is ambiguous.

use super::answer::{Answer, NoAnswer, placed};
use super::folder::{Folder, HandedIn};
use super::names::{ending_in, key, stem_and_ending};
use super::results::{Status, Unmatched};
use super::sheet::{Sheet, Task};
use fa_automata::{Budget, Meter};
use fa_base::spelling::excerpt;
use fa_base::wording::listed;
use fa_core::internal::lower::{Purpose, Source, analyze, analyze_foreign};
use fa_core::internal::model::{Analysis, LanguageId, Severity};
use fa_formats::{Format, NamedIn, Reading, decode};
use fa_syntax::internal::StatementKind;
use std::collections::BTreeSet;

/// What stands for one exercise.
pub(super) struct Found {
    pub(super) file: Option<String>,
    pub(super) answer: Result<Answer, NoAnswer>,
}

/// One place that may hold an exercise's answer.
struct Candidate {
    file: usize,
    /// It declares the exercise's name, and does not just have it as its own.
    is_declared: bool,
    answer: Result<Answer, NoAnswer>,
}

struct Search<'a> {
    sheet: &'a Sheet,
    files: &'a [HandedIn],
    budget: &'a Budget,
    /// For each task.
    candidates: Vec<Vec<Candidate>>,
    /// For each file, the names of those that it imports.
    imports: Vec<Vec<String>>,
    /// For each file, why it could not be read, if that was tried.
    problems: Vec<Option<String>>,
}

impl Sheet {
    /// One for each task, and the files that play no part.
    pub(super) fn find_answers(
        &self,
        files: &[HandedIn],
        readings: &[Reading],
        budget: &Budget,
    ) -> (Vec<Found>, Vec<Unmatched>) {
        let mut search = Search {
            sheet: self,
            files,
            budget,
            candidates: self.tasks.iter().map(|_| Vec::new()).collect(),
            imports: vec![Vec::new(); files.len()],
            problems: vec![None; files.len()],
        };

        for index in 0..files.len() {
            search.look_in(index, readings);
        }
        for task in 0..self.tasks.len() {
            search.narrow(task);
        }

        let unmatched = search.unmatched();
        (search.into_found(), unmatched)
    }
}

impl Search<'_> {
    /// Adds the candidates that one file holds.
    fn look_in(&mut self, index: usize, readings: &[Reading]) {
        let file = &self.files[index];
        let (stem, ending) = stem_and_ending(&file.original);
        let named_for = ending_in(stem, &self.sheet.keys).map(|(task, _)| task);

        // A zip file is still here only if it could not be unpacked, which is worth telling.
        let may_declare = Format::by_ending(&file.name) == Some(Format::Fa);
        if named_for.is_none() && !may_declare && !ending.eq_ignore_ascii_case(".zip") {
            return;
        }

        match open(file, self.files, readings) {
            Ok(analysis) => {
                self.imports[index] = analysis.imported().to_vec();
                self.look_at_languages(index, &analysis, named_for);
            }
            Err(problem) => {
                if let Some(task) = named_for {
                    self.candidates[task].push(Candidate {
                        file: index,
                        is_declared: false,
                        answer: Err(NoAnswer::new(Status::Unreadable, problem.clone())),
                    });
                }
                self.problems[index] = Some(problem);
            }
        }
    }

    /// `named_for` is the task that the file's own name ends in.
    fn look_at_languages(&mut self, file: usize, analysis: &Analysis, named_for: Option<usize>) {
        let all = languages(analysis);
        let name = |id: LanguageId| &analysis.language(id).name;
        let keys: Vec<String> = all.iter().map(|&id| key(name(id))).collect();

        // Another tool's file gives its language no name.
        let has_names = !analysis.file().key.is_empty();

        for (number, task) in self.sheet.tasks.iter().enumerate() {
            let mut ids = Vec::new();
            for (&id, key) in all.iter().zip(&keys) {
                if has_names && *key == self.sheet.keys[number] {
                    ids.push(id);
                }
            }

            // The very name wins over those that are only like it.
            if ids.iter().any(|&id| *name(id) == task.name) {
                ids.retain(|&id| *name(id) == task.name);
            }

            let is_declared = !ids.is_empty();
            if !is_declared && named_for == Some(number) {
                ids = all.clone();
            }

            let answer = match ids[..] {
                [] => continue,
                [id] => Answer::read(analysis, id, &task.alphabet, &Meter::renewed(self.budget)),
                _ => Err(NoAnswer::new(Status::Ambiguous, ambiguity(analysis, &ids))),
            };
            self.candidates[number].push(Candidate {
                file,
                is_declared,
                answer,
            });
        }
    }

    /// Drops the candidates that are no answers of their own.
    fn narrow(&mut self, task: usize) {
        let files = self.files;
        let candidates = &mut self.candidates[task];

        // Of those that Canvas has numbered, the last counts.
        let sent: Vec<usize> = candidates.iter().map(|candidate| candidate.file).collect();
        let replaces = |later: usize, first: usize| {
            later > first
                && files[first].original == files[later].original
                && files[first].name != files[later].name
        };
        candidates.retain(|own| !sent.iter().any(|&other| replaces(other, own.file)));

        // `import "q1.jff" as Q1` is one answer, and not two.
        let declaring = candidates.iter().filter(|candidate| candidate.is_declared);
        let imported: BTreeSet<&String> = declaring
            .flat_map(|candidate| &self.imports[candidate.file])
            .collect();
        candidates.retain(|own| own.is_declared || !imported.contains(&files[own.file].name));

        // Nor is a picture of an answer a second one.
        let has_known_ending =
            |candidate: &Candidate| Format::by_ending(&files[candidate.file].name).is_some();
        if candidates.iter().any(has_known_ending) {
            candidates.retain(|candidate| has_known_ending(candidate) || candidate.answer.is_ok());
        }
    }

    /// The files that are no candidates, and that none imports.
    fn unmatched(&self) -> Vec<Unmatched> {
        let candidates = self.candidates.iter().flatten();
        let used: BTreeSet<usize> = candidates.map(|candidate| candidate.file).collect();
        let imported: BTreeSet<&String> =
            used.iter().flat_map(|&file| &self.imports[file]).collect();

        let mut unmatched = Vec::new();
        for (index, file) in self.files.iter().enumerate() {
            if !used.contains(&index) && !imported.contains(&file.name) {
                unmatched.push(Unmatched {
                    name: file.name.clone(),
                    problem: self.problems[index].clone(),
                });
            }
        }
        unmatched
    }

    /// One for each task.
    fn into_found(self) -> Vec<Found> {
        // If nothing at all was found, a file that could not be read must have been meant to hold
        // the answers.
        let mut problems = self.files.iter().zip(&self.problems);
        if self.candidates.iter().all(Vec::is_empty)
            && let Some((file, Some(problem))) = problems.find(|(_, problem)| problem.is_some())
        {
            let unreadable = |_| Found {
                file: Some(file.path.clone()),
                answer: Err(NoAnswer::new(Status::Unreadable, problem.clone())),
            };
            return self.sheet.tasks.iter().map(unreadable).collect();
        }

        std::iter::zip(&self.sheet.tasks, self.candidates)
            .map(|(task, candidates)| the_only_one(task, candidates, self.files))
            .collect()
    }
}

fn the_only_one(task: &Task, mut candidates: Vec<Candidate>, files: &[HandedIn]) -> Found {
    let no_answer = |status, reason| Found {
        file: None,
        answer: Err(NoAnswer::new(status, reason)),
    };

    if candidates.len() > 1 {
        let names = listed(
            candidates
                .iter()
                .map(|candidate| excerpt(&files[candidate.file].name)),
        );
        return no_answer(Status::Ambiguous, format!("it could be in each of {names}"));
    }
    let Some(only) = candidates.pop() else {
        let name = excerpt(&task.name);
        let reason = format!("no file has the name {name}, and no .fa file declares {name}");
        return no_answer(Status::Missing, reason);
    };

    Found {
        file: Some(files[only.file].path.clone()),
        answer: only.answer,
    }
}

/// Analyzes a file in any format. It can import the others in `all`.
fn open(file: &HandedIn, all: &[HandedIn], readings: &[Reading]) -> Result<Analysis, String> {
    let decoded = decode(file.content.clone()?).map_err(|why| why.to_string())?;
    if decoded.text.trim().is_empty() {
        return Err("the file is empty".into());
    }

    let format = Format::of(&file.name, &decoded.text);
    if format != Format::Fa {
        let mut possible = format.readings().map(|(_, reading)| reading);
        let reading = possible.find(|reading| readings.contains(reading));
        let foreign = format.read(&decoded.text, reading);
        let foreign = foreign.map_err(|why| why.message(NamedIn::CommandLine))?;
        return Ok(analyze_foreign("", foreign));
    }

    let source = Source {
        encoding_doubt: decoded.doubt,
        ..Source::new(&file.name, decoded.text)
    };
    let analysis = analyze(source, &Folder(all), Purpose::Marking);
    if analysis.file().declared.is_empty() {
        return Err(why_nothing_is_declared(&analysis));
    }
    Ok(analysis)
}

fn why_nothing_is_declared(analysis: &Analysis) -> String {
    let text = analysis.text();
    let is_a_bare_regex = text.trim().lines().count() == 1 && text.contains(['*', '|', '/']);
    if is_a_bare_regex {
        return "it declares no language: a regex is declared as `regex Name = /…/`".into();
    }

    let mut diagnostics = analysis.diagnostics().iter();
    match diagnostics.find(|found| found.code.severity() == Severity::Error) {
        Some(error) => placed(analysis, error),
        None => "it declares no language".into(),
    }
}

/// Those of a file's languages that could be answers.
fn languages(analysis: &Analysis) -> Vec<LanguageId> {
    let mut ids = analysis.file().declared.to_vec();
    ids.retain(|&id| !matches!(analysis.statement_of(id).kind, StatementKind::Exercise(_)));
    ids
}

/// Says that several of a file's languages fit one exercise.
fn ambiguity(analysis: &Analysis, ids: &[LanguageId]) -> String {
    let names =
        |ids: &[LanguageId]| listed(ids.iter().map(|&id| excerpt(&analysis.language(id).name)));

    if analysis.is_duplicated(&analysis.language(ids[0]).name) {
        format!("the file declares {} more than once", names(&ids[..1]))
    } else {
        format!(
            "it could be each of {}, which the file declares",
            names(ids)
        )
    }
}

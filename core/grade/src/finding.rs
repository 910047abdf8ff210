//! Finds each exercise's answer among one student's files. Nothing is guessed.

use super::answer::Answer;
use super::folder::{Folder, HandedIn};
use super::names::{ending_in, key, stem_and_ending};
use super::results::{Status, Unmatched};
use super::sheet::Sheet;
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
    pub(super) answer: Result<Answer, (Status, String)>,
}

/// One place that may hold an exercise's answer.
struct Candidate {
    file: usize,
    /// It declares the exercise's name, and does not just have it as its own.
    is_declared: bool,
    answer: Result<Answer, (Status, String)>,
}

fn open(file: &HandedIn, all: &[HandedIn], readings: &[Reading]) -> Result<Analysis, String> {
    let decoded = decode(file.content.clone()?).map_err(|why| why.to_string())?;
    if decoded.text.trim().is_empty() {
        return Err("the file is empty".into());
    }
    let format = Format::of(&file.name, &decoded.text);
    if format == Format::Fa {
        let source = Source {
            encoding_doubt: decoded.doubt,
            ..Source::new(&file.name, decoded.text)
        };
        let analysis = analyze(source, &Folder(all), Purpose::Marking);
        if analysis.file().declared.is_empty() {
            if analysis.text().trim().lines().count() == 1
                && analysis.text().contains(['*', '|', '/'])
            {
                return Err(
                    "it declares no language: a regex is declared as `regex Name = /…/`".into(),
                );
            }
            let error = analysis
                .diagnostics()
                .iter()
                .find(|found| found.code.severity() == Severity::Error);
            return Err(error.map_or("it declares no language".into(), |error| {
                super::answer::placed(&analysis, error)
            }));
        }
        return Ok(analysis);
    }
    let reading = format
        .readings()
        .map(|(_, reading)| reading)
        .find(|reading| readings.contains(reading));
    let foreign = format
        .read(&decoded.text, reading)
        .map_err(|why| why.message(NamedIn::CommandLine))?;
    Ok(analyze_foreign("", foreign))
}

/// Those of a file's languages that could be answers.
fn languages(analysis: &Analysis) -> Vec<LanguageId> {
    let is_exercise =
        |id: LanguageId| matches!(analysis.statement_of(id).kind, StatementKind::Exercise(_));
    analysis
        .file()
        .declared
        .iter()
        .copied()
        .filter(|&id| !is_exercise(id))
        .collect()
}

fn names(analysis: &Analysis, ids: &[LanguageId]) -> String {
    listed(ids.iter().map(|&id| excerpt(&analysis.language(id).name)))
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
        let candidates = self.tasks.iter().map(|_| Vec::new()).collect();
        let (imports, problems) = (vec![Vec::new(); files.len()], vec![None; files.len()]);
        let mut search = Search {
            sheet: self,
            files,
            budget,
            candidates,
            imports,
            problems,
        };
        for index in 0..files.len() {
            search.look_in(index, readings);
        }
        for task in 0..self.tasks.len() {
            search.narrow(task);
        }
        let unmatched = search.unmatched();
        // If nothing at all was found, a file that could not be read must have been meant to hold the answers.
        let is_nothing_found = search.candidates.iter().all(Vec::is_empty);
        let culprit =
            (0..files.len()).find(|&index| is_nothing_found && search.problems[index].is_some());
        let found = search
            .candidates
            .into_iter()
            .zip(&self.tasks)
            .map(|(mut candidates, task)| match (candidates.len(), culprit) {
                (0, Some(index)) => {
                    let problem = search.problems[index].clone().unwrap_or_default();
                    Found {
                        file: Some(files[index].path.clone()),
                        answer: Err((Status::Unreadable, problem)),
                    }
                }
                (0, None) => {
                    let reason = format!(
                        "no file has the name {0}, and no .fa file declares {0}",
                        excerpt(&task.name)
                    );
                    Found {
                        file: None,
                        answer: Err((Status::Missing, reason)),
                    }
                }
                (1, _) => {
                    let Candidate { file, answer, .. } = candidates.remove(0);
                    Found {
                        file: Some(files[file].path.clone()),
                        answer,
                    }
                }
                _ => {
                    let names = listed(
                        candidates
                            .iter()
                            .map(|candidate| excerpt(&files[candidate.file].name)),
                    );
                    Found {
                        file: None,
                        answer: Err((Status::Ambiguous, format!("it could be in each of {names}"))),
                    }
                }
            });
        (found.collect(), unmatched)
    }
}

impl Search<'_> {
    fn look_in(&mut self, index: usize, readings: &[Reading]) {
        let file = &self.files[index];
        let (stem, ending) = stem_and_ending(&file.original);
        let named_for = ending_in(stem, &self.sheet.keys).map(|(task, _)| task);
        let may_declare = Format::by_ending(&file.name) == Some(Format::Fa);
        if named_for.is_none() && !may_declare && !ending.eq_ignore_ascii_case(".zip") {
            return;
        }
        let analysis = match open(file, self.files, readings) {
            Ok(analysis) => analysis,
            Err(problem) => {
                if let Some(task) = named_for {
                    let answer = Err((Status::Unreadable, problem.clone()));
                    self.candidates[task].push(Candidate {
                        file: index,
                        is_declared: false,
                        answer,
                    });
                }
                self.problems[index] = Some(problem);
                return;
            }
        };
        self.imports[index] = analysis.imported().to_vec();
        let all = languages(&analysis);
        let keys: Vec<String> = all
            .iter()
            .map(|&id| key(&analysis.language(id).name))
            .collect();
        for (number, task) in self.sheet.tasks.iter().enumerate() {
            // Another tool's file gives its language no name.
            let has_names = !analysis.file().key.is_empty();
            let fitting = all
                .iter()
                .zip(&keys)
                .filter(|(_, key)| has_names && **key == self.sheet.keys[number]);
            let mut ids: Vec<LanguageId> = fitting.map(|(&id, _)| id).collect();
            if ids
                .iter()
                .any(|&id| analysis.language(id).name == task.name)
            {
                ids.retain(|&id| analysis.language(id).name == task.name);
            }
            let is_declared = !ids.is_empty();
            if !is_declared && named_for == Some(number) {
                ids = all.clone();
            }
            let answer = match ids[..] {
                [] => continue,
                [id] => Answer::read(&analysis, id, &task.alphabet, &Meter::renewed(self.budget)),
                [id, ..] if analysis.is_duplicated(&analysis.language(id).name) => Err((
                    Status::Ambiguous,
                    format!(
                        "the file declares {} more than once",
                        names(&analysis, &[id])
                    ),
                )),
                _ => Err((
                    Status::Ambiguous,
                    format!(
                        "it could be each of {}, which the file declares",
                        names(&analysis, &ids)
                    ),
                )),
            };
            self.candidates[number].push(Candidate {
                file: index,
                is_declared,
                answer,
            });
        }
    }

    /// Drops the candidates that are no answers of their own.
    fn narrow(&mut self, task: usize) {
        let (files, candidates) = (self.files, &mut self.candidates[task]);
        // Of those that Canvas has numbered, the last counts.
        let sent: Vec<usize> = candidates.iter().map(|candidate| candidate.file).collect();
        let is_sent_again = |first: &HandedIn, later: &HandedIn| {
            first.original == later.original && first.name != later.name
        };
        candidates.retain(|own| {
            !sent
                .iter()
                .any(|&file| file > own.file && is_sent_again(&files[own.file], &files[file]))
        });
        // `import "q1.jff" as Q1` is one answer, and not two.
        let declaring = candidates.iter().filter(|candidate| candidate.is_declared);
        let imported: BTreeSet<&String> = declaring
            .flat_map(|candidate| &self.imports[candidate.file])
            .collect();
        candidates.retain(|candidate| {
            candidate.is_declared || !imported.contains(&files[candidate.file].name)
        });
        // Nor is a picture of an answer a second one.
        let has_known_ending =
            |candidate: &Candidate| Format::by_ending(&files[candidate.file].name).is_some();
        if candidates.iter().any(has_known_ending) {
            candidates.retain(|candidate| has_known_ending(candidate) || candidate.answer.is_ok());
        }
    }

    fn unmatched(&self) -> Vec<Unmatched> {
        let used: BTreeSet<usize> = self
            .candidates
            .iter()
            .flatten()
            .map(|candidate| candidate.file)
            .collect();
        let imported: BTreeSet<&String> =
            used.iter().flat_map(|&file| &self.imports[file]).collect();
        let files = self.files.iter().enumerate();
        let unused =
            files.filter(|(index, file)| !used.contains(index) && !imported.contains(&file.name));
        unused
            .map(|(index, file)| Unmatched {
                name: file.name.clone(),
                problem: self.problems[index].clone(),
            })
            .collect()
    }
}

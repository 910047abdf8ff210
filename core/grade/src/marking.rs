//! Decides a sheet's claims about one student's answers.

use super::answer::Answer;
use super::credit::partial_credit;
use super::finding::Found;
use super::folder::HandedIn;
use super::form::objection;
use super::remarks::{foreign_word, remark};
use super::results::{Checked, Graded, Marked, Status};
use super::roster::Student;
use super::sheet::{Sheet, Task};
use fa_automata::decide::first_outside;
use fa_automata::{Budget, Meter, Nfa, Stopped};
use fa_base::spelling::excerpt;
use fa_core::internal::judge;
use fa_core::internal::judge::Outcome;
use fa_core::internal::model::{Analysis, Body, Check, Term, Verdict};
use fa_formats::Reading;
use fa_syntax::internal::{Form, Marks};

/// An answer of the wrong form earns nothing, so its language is not worth waiting for.
const STEPS_FOR_A_WRONG_FORM: u64 = 20_000_000;

#[derive(Clone, Default)]
pub struct Options {
    pub gives_partial_credit: bool,
    /// For other tools' files that can be read two ways.
    pub readings: Vec<Reading>,
}

impl Sheet {
    /// Each claim gets all of the budget's time and memory, whatever is marked beside it.
    pub fn grade(
        &self,
        student: Student,
        files: &[HandedIn],
        options: &Options,
        budget: &Budget,
    ) -> Graded {
        let mut graded = self.grade_as_read(student, files, options, budget);
        let is_in_doubt = |marked: &Marked| {
            marked.status != Status::Right
                && marked
                    .answer
                    .as_ref()
                    .is_some_and(|answer| answer.has_doubtful_label)
        };
        if !options.readings.contains(&Reading::Lists) && graded.answers.iter().any(is_in_doubt) {
            let options = Options {
                gives_partial_credit: false,
                readings: vec![Reading::Lists],
            };
            let as_lists = self.grade_as_read(Student::default(), files, &options, budget);
            for (marked, other) in graded.answers.iter_mut().zip(as_lists.answers) {
                marked.gains_with_lists = is_in_doubt(marked) && other.score > marked.score;
            }
        }
        graded
    }

    fn grade_as_read(
        &self,
        student: Student,
        files: &[HandedIn],
        options: &Options,
        budget: &Budget,
    ) -> Graded {
        let (found, unmatched) =
            budget.beside_others(|| self.find_answers(files, &options.readings, budget));
        let (mut analysis, mut objections) = (self.languages.languages_only(), Vec::new());
        for (task, found) in self.tasks.iter().zip(&found) {
            let answer = found.answer.as_ref().ok();
            let objection = answer.and_then(|answer| objection(task, answer));
            let kind = if objection.is_none() {
                task.form.and_then(Form::automaton_kind)
            } else {
                None
            };
            analysis.languages[task.id.0].body = answer
                .and_then(|answer| answer.body(&task.alphabet, kind))
                .unwrap_or_default();
            objections.push(objection);
        }
        let marker = Marker {
            analysis,
            options,
            budget,
        };
        let each = self.tasks.iter().zip(found).zip(objections);
        let answers = each
            .map(|((task, found), objection)| marker.mark(task, found, objection))
            .collect();
        Graded {
            student,
            answers,
            unmatched,
        }
    }
}

struct Marker<'a> {
    /// The sheet's languages, with the student's answers in the places of its exercises.
    analysis: Analysis,
    options: &'a Options,
    budget: &'a Budget,
}

impl Checked {
    fn holds() -> Checked {
        Checked {
            verdict: Verdict::Holds,
            remark: None,
            witness: None,
        }
    }

    fn fails(remark: String) -> Checked {
        Checked {
            verdict: Verdict::Fails,
            remark: Some(remark),
            witness: None,
        }
    }

    fn undecided(stopped: Stopped) -> Checked {
        Checked {
            verdict: Verdict::Undecided,
            remark: Some(stopped.to_string()),
            witness: None,
        }
    }
}

impl Marker<'_> {
    fn mark(
        &self,
        task: &Task,
        Found { file, answer }: Found,
        objection: Option<String>,
    ) -> Marked {
        let (score, reason, witness, checks) = Default::default();
        let mut marked = Marked {
            file,
            status: Status::Right,
            score,
            reason,
            witness,
            gains_with_lists: false,
            checks,
            answer: None,
        };
        let answer = match answer {
            Ok(answer) => answer,
            Err((status, reason)) => {
                return Marked {
                    status,
                    reason: Some(reason),
                    ..marked
                };
            }
        };
        match objection {
            Some(objection) => self.mark_wrong_form(task, &answer, objection, &mut marked),
            None => self.mark_claims(task, &answer, &mut marked),
        }
        Marked {
            answer: Some(answer),
            ..marked
        }
    }

    fn mark_wrong_form(
        &self,
        task: &Task,
        answer: &Answer,
        objection: String,
        marked: &mut Marked,
    ) {
        let is_about_language = |check: &Check| {
            check
                .claim
                .operands
                .iter()
                .all(|operand| !operand.is_structural)
        };
        let is_known = !matches!(self.analysis.language(task.id).body, Body::Missing);
        let mut language = String::new();
        if is_known && task.checks.first().is_some_and(is_about_language) {
            let work = |meter: &Meter| {
                meter.within(STEPS_FOR_A_WRONG_FORM, || {
                    self.main_check(task, answer, meter)
                })
            };
            match Meter::with_room(self.budget, work).0 {
                Ok(Some(Checked {
                    verdict: Verdict::Holds,
                    ..
                })) => language = "; its language is right".into(),
                Ok(Some(Checked {
                    verdict: Verdict::Fails,
                    remark,
                    witness,
                })) => {
                    language = format!(
                        "; its language is wrong too: {}",
                        remark.unwrap_or_default()
                    );
                    marked.witness = witness;
                }
                _ => {}
            }
        }
        (marked.status, marked.reason) = (Status::WrongForm, Some(objection + &language));
    }

    fn mark_claims(&self, task: &Task, answer: &Answer, marked: &mut Marked) {
        let decided = |work: &dyn Fn(&Meter) -> Result<Checked, Stopped>| {
            Meter::with_room(self.budget, work)
                .0
                .unwrap_or_else(Checked::undecided)
        };
        let main = decided(&|meter| self.main_check(task, answer, meter));
        let (verdict, witness) = (main.verdict, main.witness.clone());
        marked.checks.push(main);
        if verdict == Verdict::Holds {
            let others = task.checks.iter().skip(1);
            marked
                .checks
                .extend(others.map(|check| decided(&|meter| self.check(task, check, meter))));
        }
        let earned = task
            .checks
            .iter()
            .zip(&marked.checks)
            .filter(|(_, checked)| checked.verdict == Verdict::Holds);
        marked.score = earned.map(|(check, _)| check.worth).sum();
        let has = |wanted: Verdict| {
            marked
                .checks
                .iter()
                .any(|checked| checked.verdict == wanted)
        };
        marked.status = match verdict {
            _ if has(Verdict::Undecided) => Status::Undecided,
            Verdict::Holds if has(Verdict::Fails) => Status::PartlyRight,
            Verdict::Holds => Status::Right,
            _ => Status::Wrong,
        };
        let remarks: Vec<&str> = marked
            .checks
            .iter()
            .filter_map(|checked| checked.remark.as_deref())
            .collect();
        marked.reason = if remarks.is_empty() {
            None
        } else {
            Some(remarks.join("; "))
        };
        marked.witness = witness;
        if marked.status == Status::Wrong && self.options.gives_partial_credit {
            let (credit, _) =
                Meter::with_room(self.budget, |meter| partial_credit(task, answer, meter));
            marked.score = credit.unwrap_or(Marks(0));
        }
    }

    /// A word with a symbol that the exercise lacks fails it too, though no claim can see such a word.
    fn main_check(&self, task: &Task, answer: &Answer, meter: &Meter) -> Result<Checked, Stopped> {
        let mut foreign = None;
        if answer.alphabet.len() > task.alphabet.len()
            && let Some(nfa) = answer.nfa(meter)?
        {
            foreign = first_outside(&nfa, &Nfa::universal(task.alphabet.len()), meter)?;
        }
        let checked = match task.checks.first() {
            Some(check) => self.check(task, check, meter)?,
            None => Checked::holds(),
        };
        Ok(match foreign {
            Some(word)
                if checked
                    .witness
                    .as_ref()
                    .is_none_or(|own| word.len() < own.len()) =>
            {
                let witness = Some(answer.alphabet.owned_word(&word));
                Checked {
                    witness,
                    ..Checked::fails(foreign_word(task, answer, &word))
                }
            }
            _ => checked,
        })
    }

    fn check(&self, task: &Task, check: &Check, meter: &Meter) -> Result<Checked, Stopped> {
        let (claim, language) = (&check.claim, |id| self.analysis.language(id));
        if let Some(&id) = check
            .needs
            .iter()
            .find(|&&id| matches!(language(id).body, Body::Missing))
        {
            return Ok(Checked::fails(format!(
                "it is checked with the answer to {}, and there is none",
                excerpt(&language(id).name)
            )));
        }
        for operand in claim
            .operands
            .iter()
            .filter(|operand| operand.is_structural)
        {
            if matches!(operand.term, Term::Named(id) if language(id).automaton().is_none()) {
                return Ok(Checked::fails(
                    "some marks are for how an automaton is built, and a regex is none".into(),
                ));
            }
        }
        let outcome = judge::decide(&self.analysis, claim, meter)?;
        Ok(match &outcome {
            Outcome::Holds => Checked::holds(),
            Outcome::Undecided(stopped, _) => Checked::undecided(*stopped),
            Outcome::Skipped => Checked::undecided(Stopped::Unconfirmed),
            Outcome::Fails(failure) => {
                let witness = outcome
                    .witness()
                    .map(|witness| claim.alphabet.owned_word(&witness.word));
                Checked {
                    witness,
                    ..Checked::fails(remark(&self.analysis, task, claim, failure))
                }
            }
        })
    }
}

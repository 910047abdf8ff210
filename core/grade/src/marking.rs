//! Decides a sheet's claims about one student's answers.
//!
//! Each answer is put in the place of its exercise among the sheet's languages. The claims are
//! then judged as those of any file are.

use super::answer::{Answer, NoAnswer};
use super::credit::partial_credit;
use super::finding::Found;
use super::folder::HandedIn;
use super::form::objection;
use super::remarks::{foreign_word, remark};
use super::results::{Checked, Graded, Marked, Status};
use super::roster::Student;
use super::sheet::{Sheet, Task};
use fa_automata::decide::first_outside;
use fa_automata::{Budget, Meter, Nfa, Stopped, Word};
use fa_base::spelling::excerpt;
use fa_core::internal::judge::{self, Outcome};
use fa_core::internal::model::{Analysis, Body, Check, LanguageId, Term, Verdict};
use fa_formats::Reading;
use fa_syntax::internal::{Form, Marks};

/// An answer of the wrong form earns nothing, so its language is not worth waiting for.
const STEPS_FOR_A_WRONG_FORM: u64 = 20_000_000;

/// The teacher's choices.
#[derive(Clone, Default)]
pub struct Options {
    pub gives_partial_credit: bool,
    /// For other tools' files that can be read two ways.
    pub readings: Vec<Reading>,
}

impl Sheet {
    /// Marks one student's files.
    ///
    /// Each claim gets all of the budget's time and memory, whatever is marked beside it.
    pub fn grade(
        &self,
        student: Student,
        files: &[HandedIn],
        options: &Options,
        budget: &Budget,
    ) -> Graded {
        let mut graded = self.grade_as_read(student, files, options, budget);
        if options.readings.contains(&Reading::Lists) || !graded.answers.iter().any(is_in_doubt) {
            return graded;
        }

        // A label such as `0,1` may be meant as a list. That reading changes no mark unless the
        // teacher chooses it, but they are told whom it would help.
        let with_lists = Options {
            gives_partial_credit: false,
            readings: vec![Reading::Lists],
        };
        let as_lists = self.grade_as_read(Student::default(), files, &with_lists, budget);
        for (marked, other) in graded.answers.iter_mut().zip(as_lists.answers) {
            marked.gains_with_lists = is_in_doubt(marked) && other.score > marked.score;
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

        // A claim may speak of several exercises, so all answers go in before any is marked.
        let mut analysis = self.languages.languages_only();
        let mut objections = Vec::new();
        for (task, found) in self.tasks.iter().zip(&found) {
            let answer = found.answer.as_ref().ok();
            let objection = answer.and_then(|answer| objection(task, answer));

            // An answer of the right form counts as the kind that was asked for.
            let kind = match objection {
                None => task.form.and_then(Form::automaton_kind),
                Some(_) => None,
            };
            let body = answer.and_then(|answer| answer.body(&task.alphabet, kind));
            analysis.languages[task.id.0].body = body.unwrap_or_default();
            objections.push(objection);
        }

        let marker = Marker {
            analysis,
            options,
            budget,
        };
        let mut answers = Vec::new();
        for ((task, found), objection) in self.tasks.iter().zip(found).zip(objections) {
            answers.push(marker.mark(task, found, objection));
        }

        Graded {
            student,
            answers,
            unmatched,
        }
    }
}

/// Whether the answer loses marks, and has a label that could be read in another way.
fn is_in_doubt(marked: &Marked) -> bool {
    let answer = marked.answer.as_ref();
    marked.status != Status::Right && answer.is_some_and(|answer| answer.has_doubtful_label)
}

struct Marker<'a> {
    /// The sheet's languages, with the student's answers in the places of its exercises.
    analysis: Analysis,
    options: &'a Options,
    budget: &'a Budget,
}

impl Marker<'_> {
    /// `objection` is why the answer has the wrong form, if it does.
    fn mark(&self, task: &Task, found: Found, objection: Option<String>) -> Marked {
        let mut marked = match found.answer {
            Err(NoAnswer { status, reason }) => Marked::with_no_score(status, reason),
            Ok(answer) => {
                let mut marked = match objection {
                    Some(objection) => self.mark_wrong_form(task, &answer, objection),
                    None => self.mark_claims(task, &answer),
                };
                marked.answer = Some(answer);
                marked
            }
        };
        marked.file = found.file;
        marked
    }

    /// It earns nothing, but the student is still told whether its language is right.
    fn mark_wrong_form(&self, task: &Task, answer: &Answer, objection: String) -> Marked {
        let mut reason = objection;
        let mut witness = None;

        if let Some(checked) = self.check_language_only(task, answer) {
            if checked.verdict == Verdict::Holds {
                reason += "; its language is right";
            } else if checked.verdict == Verdict::Fails {
                let remark = checked.remark.unwrap_or_default();
                reason += &format!("; its language is wrong too: {remark}");
                witness = checked.witness;
            }
        }

        Marked {
            witness,
            ..Marked::with_no_score(Status::WrongForm, reason)
        }
    }

    /// The main claim, if it is about the language alone and is quick to decide.
    fn check_language_only(&self, task: &Task, answer: &Answer) -> Option<Checked> {
        let operands = &task.checks.first()?.claim.operands;
        if self.is_missing(task.id) || operands.iter().any(|operand| operand.is_structural) {
            return None;
        }

        let (checked, _) = Meter::with_room(self.budget, |meter| {
            meter.within(STEPS_FOR_A_WRONG_FORM, || {
                self.main_check(task, answer, meter)
            })
        });
        checked.ok().flatten()
    }

    fn mark_claims(&self, task: &Task, answer: &Answer) -> Marked {
        let main = self.decided(|meter| self.main_check(task, answer, meter));
        let witness = main.witness.clone();
        let main_holds = main.verdict == Verdict::Holds;

        // The other claims earn nothing unless the main one holds.
        let mut checks = vec![main];
        if main_holds {
            for check in task.checks.iter().skip(1) {
                checks.push(self.decided(|meter| self.check(task, check, meter)));
            }
        }

        let has = |verdict| checks.iter().any(|checked| checked.verdict == verdict);
        let status = if has(Verdict::Undecided) {
            Status::Undecided
        } else if !main_holds {
            Status::Wrong
        } else if has(Verdict::Fails) {
            Status::PartlyRight
        } else {
            Status::Right
        };

        let score = if status == Status::Wrong && self.options.gives_partial_credit {
            let (credit, _) =
                Meter::with_room(self.budget, |meter| partial_credit(task, answer, meter));
            credit.unwrap_or(Marks(0))
        } else {
            let each = task.checks.iter().zip(&checks);
            let earned = each.filter(|(_, checked)| checked.verdict == Verdict::Holds);
            earned.map(|(check, _)| check.worth).sum()
        };

        let remarks: Vec<&str> = checks
            .iter()
            .filter_map(|checked| checked.remark.as_deref())
            .collect();
        let reason = (!remarks.is_empty()).then(|| remarks.join("; "));

        Marked {
            file: None,
            status,
            score,
            reason,
            witness,
            gains_with_lists: false,
            checks,
            answer: None,
        }
    }

    /// Runs a check with a meter of its own. One that is stopped is undecided.
    fn decided(&self, check: impl Fn(&Meter) -> Result<Checked, Stopped>) -> Checked {
        let (checked, _) = Meter::with_room(self.budget, check);
        checked.unwrap_or_else(Checked::undecided)
    }

    /// A word with a symbol that the exercise lacks fails it too, though no claim can see such a
    /// word.
    fn main_check(&self, task: &Task, answer: &Answer, meter: &Meter) -> Result<Checked, Stopped> {
        let foreign = first_foreign_word(task, answer, meter)?;
        let checked = match task.checks.first() {
            Some(check) => self.check(task, check, meter)?,
            None => Checked::holds(),
        };

        // Of two witnesses, the student is shown the shorter.
        let Some(word) = foreign else {
            return Ok(checked);
        };
        if checked
            .witness
            .as_ref()
            .is_some_and(|own| own.len() <= word.len())
        {
            return Ok(checked);
        }

        Ok(Checked {
            witness: Some(answer.alphabet.owned_word(&word)),
            ..Checked::fails(foreign_word(task, answer, &word))
        })
    }

    fn check(&self, task: &Task, check: &Check, meter: &Meter) -> Result<Checked, Stopped> {
        if let Some(obstacle) = self.obstacle(check) {
            return Ok(Checked::fails(obstacle));
        }

        let claim = &check.claim;
        let outcome = judge::decide(&self.analysis, claim, meter)?;
        Ok(match &outcome {
            Outcome::Holds => Checked::holds(),
            Outcome::Undecided(stopped, _) => Checked::undecided(*stopped),
            Outcome::Skipped => Checked::undecided(Stopped::Unconfirmed),
            Outcome::Fails(failure) => {
                let witness = outcome.witness();
                Checked {
                    witness: witness.map(|witness| claim.alphabet.owned_word(&witness.word)),
                    ..Checked::fails(remark(&self.analysis, task, claim, failure))
                }
            }
        })
    }

    /// Why the claim cannot even be asked of these answers.
    fn obstacle(&self, check: &Check) -> Option<String> {
        if let Some(&id) = check.needs.iter().find(|&&id| self.is_missing(id)) {
            let name = excerpt(&self.analysis.language(id).name);
            return Some(format!(
                "it is checked with the answer to {name}, and there is none"
            ));
        }

        for operand in &check.claim.operands {
            if operand.is_structural
                && let Term::Named(id) = operand.term
                && self.analysis.language(id).automaton().is_none()
            {
                let why = "some marks are for how an automaton is built, and a regex is none";
                return Some(why.into());
            }
        }
        None
    }

    fn is_missing(&self, id: LanguageId) -> bool {
        matches!(self.analysis.language(id).body, Body::Missing)
    }
}

/// The first word of the answer with a symbol that the exercise lacks.
fn first_foreign_word(
    task: &Task,
    answer: &Answer,
    meter: &Meter,
) -> Result<Option<Word>, Stopped> {
    if answer.alphabet.len() <= task.alphabet.len() {
        return Ok(None);
    }
    let Some(nfa) = answer.nfa(meter)? else {
        return Ok(None);
    };

    // The answer's alphabet begins with the exercise's.
    first_outside(&nfa, &Nfa::universal(task.alphabet.len()), meter)
}

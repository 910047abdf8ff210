//! For the teacher: the answers that lose marks in the same way, together.

use super::credit::cure;
use super::results::{Graded, Marked, Status};
use super::sheet::{Sheet, Task};
use fa_automata::{Budget, Dfa, Meter};
use fa_core::internal::judge::Cure;
use fa_core::internal::report::as_orders;
use fa_core::internal::session::Workers;
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use std::sync::OnceLock;

const STEPS_FOR_A_LANGUAGE: u64 = 2_000_000;

/// Of each exercise's mistakes, the commonest get a repair.
pub(super) const MOST_REPAIRED: usize = 20;

/// One way to lose marks on an exercise, and who did.
pub struct Mistake {
    pub status: Status,
    pub reason: String,
    /// By their positions in the class.
    pub students: Vec<usize>,
    /// That of the first student's answer.
    pub repair: Option<String>,
}

/// What tells wrong answers with one witness apart.
#[derive(PartialEq, Eq, Hash)]
enum Sameness {
    /// With the names of its symbols.
    Language(Dfa, Vec<String>),
    /// The language of this student's answer is too hard to find.
    Alone(usize),
    /// The answer is not simply wrong, so its language plays no part.
    ByReason,
}

/// For each task: the wrong answers by their language, the commonest first, and then the others
/// by their reason.
pub fn mistakes(
    sheet: &Sheet,
    students: &[Graded],
    workers: &dyn Workers,
    budget: &Budget,
) -> Vec<Vec<Mistake>> {
    let slots: Vec<OnceLock<Vec<Mistake>>> = sheet.tasks.iter().map(|_| OnceLock::new()).collect();
    workers.run(slots.len(), &|task| {
        let answers: Vec<&Marked> = students
            .iter()
            .map(|graded| &graded.answers[task])
            .collect();
        _ = slots[task].set(mistakes_in(&sheet.tasks[task], &answers, budget));
    });
    slots.into_iter().filter_map(OnceLock::into_inner).collect()
}

/// `answers` has one for each student.
fn mistakes_in(task: &Task, answers: &[&Marked], budget: &Budget) -> Vec<Mistake> {
    let mut groups = FxHashMap::default();
    for (student, marked) in answers.iter().enumerate() {
        let Some(reason) = &marked.reason else {
            continue;
        };

        let key = (marked.status, reason, sameness(marked, student, budget));
        let mistake = groups.entry(key).or_insert_with(|| Mistake {
            status: marked.status,
            reason: reason.clone(),
            students: Vec::new(),
            repair: None,
        });
        mistake.students.push(student);
    }

    // The first student breaks ties, so the map's order does not show.
    let mut found: Vec<Mistake> = groups.into_values().collect();
    found.sort_by_key(|mistake| {
        let commonest_first = Reverse(mistake.students.len());
        (mistake.status, commonest_first, mistake.students[0])
    });

    for mistake in found.iter_mut().take(MOST_REPAIRED) {
        mistake.repair = repair(task, answers[mistake.students[0]], budget);
    }
    found
}

fn sameness(marked: &Marked, student: usize, budget: &Budget) -> Sameness {
    let (Status::Wrong, Some(answer)) = (marked.status, &marked.answer) else {
        return Sameness::ByReason;
    };

    let meter = Meter::renewed(budget);
    let found = meter.within(STEPS_FOR_A_LANGUAGE, || answer.minimal(&meter));
    let Ok(Some(dfa)) = found.map(Option::flatten) else {
        return Sameness::Alone(student);
    };

    // Past the exercise's symbols, one number may stand for different ones in two answers.
    let names = answer.alphabet.names().take(dfa.width());
    let symbols = names.map(String::from).collect();
    Sameness::Language(dfa, symbols)
}

/// What to change in a wrong answer, as an order.
fn repair(task: &Task, marked: &Marked, budget: &Budget) -> Option<String> {
    if marked.status != Status::Wrong {
        return None;
    }
    let answer = marked.answer.as_ref()?;

    let (found, _) = Meter::with_room(budget, |meter| cure(task, answer, meter));
    match found {
        Ok(Some(Cure::Changes(changes))) => Some(as_orders(&changes)),
        Ok(Some(Cure::Regex(text))) => Some(format!("write {text}")),
        Ok(Some(Cure::MoreStates { needed, .. })) => {
            Some(format!("add states, to {needed} in all"))
        }
        Ok(Some(Cure::MoreSymbols(_)) | None) => None,
        Err(stopped) => Some(format!("it is withheld: {stopped}")),
    }
}

//! For the teacher: the answers that lose marks in the same way, together.

use super::credit::cure;
use super::results::{Graded, Marked, Status};
use super::sheet::{Sheet, Task};
use fa_automata::{Budget, Dfa, Meter, minimal};
use fa_core::internal::judge::Cure;
use fa_core::internal::report::as_orders;
use fa_core::internal::session::Workers;
use rustc_hash::FxHashMap;
use std::sync::OnceLock;

const STEPS_FOR_A_LANGUAGE: u64 = 2_000_000;
/// Of each exercise's mistakes, the commonest get a repair.
pub(super) const MOST_REPAIRED: usize = 20;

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
    ByReason,
}

fn sameness(marked: &Marked, student: usize, budget: &Budget) -> Sameness {
    let (Status::Wrong, Some(answer)) = (marked.status, &marked.answer) else {
        return Sameness::ByReason;
    };
    let meter = Meter::renewed(budget);
    let language = meter.within(STEPS_FOR_A_LANGUAGE, || {
        answer
            .nfa(&meter)?
            .map(|nfa| minimal(&nfa, &meter))
            .transpose()
    });
    match language {
        Ok(Some(Some(dfa))) => {
            let symbols = answer
                .alphabet
                .names()
                .take(dfa.width())
                .map(String::from)
                .collect();
            Sameness::Language(dfa, symbols)
        }
        _ => Sameness::Alone(student),
    }
}

fn repair(task: &Task, marked: &Marked, budget: &Budget) -> Option<String> {
    let answer = marked
        .answer
        .as_ref()
        .filter(|_| marked.status == Status::Wrong)?;
    Some(
        match Meter::with_room(budget, |meter| cure(task, answer, meter)).0 {
            Ok(Some(Cure::Changes(changes))) => as_orders(&changes),
            Ok(Some(Cure::Regex(text))) => format!("write {text}"),
            Ok(Some(Cure::MoreStates { needed, .. })) => format!("add states, to {needed} in all"),
            Ok(Some(Cure::MoreSymbols(_)) | None) => return None,
            Err(stopped) => format!("it is withheld: {stopped}"),
        },
    )
}

/// For each task: the wrong answers by their language, the commonest first, and then the others by their reason.
pub fn mistakes(
    sheet: &Sheet,
    students: &[Graded],
    workers: &dyn Workers,
    budget: &Budget,
) -> Vec<Vec<Mistake>> {
    let all: Vec<OnceLock<Vec<Mistake>>> = sheet.tasks.iter().map(|_| OnceLock::new()).collect();
    workers.run(all.len(), &|task| {
        let mut groups: FxHashMap<_, Vec<usize>> = FxHashMap::default();
        for (student, marked) in students
            .iter()
            .map(|graded| &graded.answers[task])
            .enumerate()
        {
            if let Some(reason) = &marked.reason {
                groups
                    .entry((marked.status, reason, sameness(marked, student, budget)))
                    .or_default()
                    .push(student);
            }
        }
        let mistake = |((status, reason, _), students): ((Status, &String, _), _)| Mistake {
            status,
            reason: reason.clone(),
            students,
            repair: None,
        };
        let mut found: Vec<Mistake> = groups.into_iter().map(mistake).collect();
        found.sort_by_key(|mistake| {
            (
                mistake.status,
                std::cmp::Reverse(mistake.students.len()),
                mistake.students[0],
            )
        });
        for mistake in found.iter_mut().take(MOST_REPAIRED) {
            mistake.repair = repair(
                &sheet.tasks[task],
                &students[mistake.students[0]].answers[task],
                budget,
            );
        }
        _ = all[task].set(found);
    });
    all.into_iter().filter_map(OnceLock::into_inner).collect()
}

//! What one student is told: their own answer, and a word that shows it wrong.
//!
//! Nothing here reads the model.

use super::answer::Built;
use super::html::{badge, list, page, sentence, text};
use super::remarks::subject;
use super::results::{Graded, Marked, Status};
use super::run_figure::figure;
use super::sheet::{Sheet, Task};
use fa_automata::{Alphabet, Meter, Word};
use fa_base::spelling::visible;
use fa_core::internal::model::{Check, Verdict};
use fa_syntax::internal::Marks;

const UNDECIDED: &str = "it could not be marked automatically, and is left to your teacher";

/// The word whose run is shown: that of the first claim that has one.
fn shown_word(marked: &Marked) -> Option<&[String]> {
    marked.witness.as_deref().or_else(|| {
        marked
            .checks
            .iter()
            .find_map(|checked| checked.witness.as_deref())
    })
}

/// Each claim's subject with its marks, where the total alone would not explain them.
fn breakdown(task: &Task, marked: &Marked) -> Vec<String> {
    if marked.checks.len() < 2 || marked.status == Status::Right {
        return Vec::new();
    }
    let row = |(check, verdict): (&Check, Verdict)| {
        let earned = if verdict == Verdict::Holds {
            check.worth
        } else {
            Marks(0)
        };
        format!(
            "{earned} of {} for {}",
            check.worth,
            subject(task, &check.claim)
        )
    };
    task.checks
        .iter()
        .zip(marked.checks.iter().map(|checked| checked.verdict))
        .map(row)
        .collect()
}

/// The reason, and what else is worth saying, as clauses.
fn clauses(marked: &Marked) -> Vec<String> {
    let mut all = Vec::new();
    match (&marked.reason, marked.status) {
        (Some(reason), Status::Undecided) => all.push(format!("{UNDECIDED}: {reason}")),
        (Some(reason), _) => all.push(reason.clone()),
        (None, _) => return all,
    }
    if marked.status == Status::Wrong && marked.score > Marks(0) {
        all.push("it earns partial credit for being near a right answer".into());
    }
    all.extend(
        marked
            .answer
            .iter()
            .flat_map(|answer| answer.warnings.clone()),
    );
    all
}

/// The feedback on one answer, as plain text.
pub fn feedback_lines(task: &Task, marked: &Marked) -> Vec<String> {
    let file = marked
        .file
        .as_ref()
        .map_or(String::new(), |file| format!(" ({file})"));
    let mut lines = vec![format!("{}{file}", marked.status.in_words())];
    lines.extend(clauses(marked));
    if let (Some(Built::Automaton(machine)), Some(names)) = (
        marked.answer.as_ref().map(|answer| &answer.built),
        shown_word(marked),
    ) {
        let mut alphabet = Alphabet::clone(&machine.alphabet);
        let word: Word = names.iter().map(|name| alphabet.add(name)).collect();
        if let Ok(trace) = machine.trace(&word, &Meter::default()) {
            let in_full = false;
            lines.push(format!(
                "it runs {}",
                machine.tell(&trace, &word, &alphabet, in_full)
            ));
        }
    }
    lines.extend(breakdown(task, marked));
    lines
        .iter()
        .map(|line| visible(line).into_owned())
        .collect()
}

fn section(task: &Task, marked: &Marked) -> String {
    let file = marked
        .file
        .as_deref()
        .map_or("", |path| path.rsplit('/').next().unwrap_or(path));
    let mut html = format!(
        "<section class=\"answer\">\n<h2>{} {} <span class=\"quiet\">{}</span> \
         <span class=\"score\">{} / {}</span></h2>\n",
        text(&task.name),
        badge(marked.status),
        text(file),
        marked.score,
        task.worth
    );
    html.extend(
        clauses(marked)
            .iter()
            .map(|clause| format!("<p>{}</p>\n", sentence(clause))),
    );
    let rows = breakdown(task, marked);
    if !rows.is_empty() {
        html += &list(&rows);
    }
    match marked.answer.as_ref().map(|answer| &answer.built) {
        Some(Built::Automaton(machine)) => html += &figure(machine, shown_word(marked)),
        Some(Built::Regex(_, regex)) => {
            html += &format!(
                "<p class=\"quiet\">Your regex: <code>{}</code></p>\n",
                text(regex)
            )
        }
        Some(Built::Otherwise(_)) | None => {}
    }
    html + "</section>\n"
}

pub fn feedback_page(sheet: &Sheet, graded: &Graded) -> String {
    let name = &graded.student.name;
    let mut body = format!(
        "<header><h1>{}</h1> <span class=\"score\">{} / {}</span></header>\n",
        text(name),
        graded.score(),
        sheet.worth()
    );
    body.extend(
        sheet
            .tasks
            .iter()
            .zip(&graded.answers)
            .map(|(task, marked)| section(task, marked)),
    );
    let unused = graded.unused_files();
    if !unused.is_empty() {
        body += &format!(
            "<section>\n<h2>Files that were not marked</h2>\n{}</section>\n",
            list(&unused)
        );
    }
    page(&format!("Feedback for {name}"), &body)
}

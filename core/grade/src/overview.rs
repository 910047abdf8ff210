//! The class's marks and mistakes, as text for a terminal.

use super::mistakes::{MOST_REPAIRED, Mistake};
use super::results::{Class, Marked, Status};
use fa_base::spelling::{excerpt, visible};
use fa_base::wording::{counted, listed};
use fa_core::internal::explain::Table;
use fa_syntax::internal::Marks;

/// What follows a score of nothing in the table, where the answer is not simply wrong.
const SIGNS: [(Status, &str); 5] = [
    (Status::WrongForm, "f"),
    (Status::Undecided, "?"),
    (Status::Ambiguous, "a"),
    (Status::Unreadable, "u"),
    (Status::Missing, "m"),
];

pub(super) const WITH_LISTS: &str =
    "would earn more with `--with lists`, which reads a JFLAP label such as `0,1` as a list";

fn cell(marked: &Marked) -> String {
    let sign = SIGNS
        .iter()
        .find(|(status, _)| *status == marked.status)
        .map_or("", |(_, sign)| sign);
    let flag = if marked.gains_with_lists { "*" } else { "" };
    format!("{}{sign}{flag}", marked.score)
}

/// A row of the table: its heading, a cell for each task, and the total.
fn row(heading: String, cells: impl Iterator<Item = String>, total: String) -> Vec<String> {
    let mut row = vec![heading];
    row.extend(cells);
    row.push(total);
    row
}

impl Class<'_> {
    pub(super) fn name(&self, student: usize) -> String {
        excerpt(&self.students[student].student.name)
    }

    /// Every student's, to every task.
    pub(super) fn answers(&self) -> impl Iterator<Item = &Marked> {
        self.students.iter().flat_map(|graded| &graded.answers)
    }

    pub(super) fn right_answers(&self, task: usize) -> String {
        let answers = self.students.iter().map(|graded| &graded.answers[task]);
        let right = answers.filter(|marked| marked.status == Status::Right);
        format!("{} of {} right", right.count(), self.students.len())
    }

    /// Rounded to the nearest hundredth.
    pub(super) fn mean(&self) -> Marks {
        let total: Marks = self.students.iter().map(|graded| graded.score()).sum();
        let count = self.students.len().max(1) as u64;
        Marks((total.0 + count / 2) / count)
    }

    pub(super) fn unused_files(&self) -> Vec<String> {
        let mut lines = Vec::new();
        for (student, graded) in self.students.iter().enumerate() {
            for file in graded.unused_files() {
                lines.push(format!("{}: {file}", self.name(student)));
            }
        }
        for path in self.strays {
            lines.push(format!("{path}: it is no student's"));
        }
        lines
    }

    fn table(&self) -> String {
        let names = self.sheet.tasks.iter().map(|task| excerpt(&task.name));
        let header = row(String::new(), names, "total".into());

        let worths = self.sheet.tasks.iter().map(|task| task.worth.to_string());
        let mut rows = vec![row("out of".into(), worths, self.sheet.worth().to_string())];
        for (student, graded) in self.students.iter().enumerate() {
            let cells = graded.answers.iter().map(cell);
            rows.push(row(self.name(student), cells, graded.score().to_string()));
        }

        Table { header, rows }.to_text() + "\n"
    }

    /// Explains just the signs that the table uses.
    fn legend(&self) -> String {
        let mut used = Vec::new();
        for (status, sign) in SIGNS {
            if self.answers().any(|marked| marked.status == status) {
                used.push(format!("{sign}: {}", status.in_words()));
            }
        }

        let mut text = String::new();
        if !used.is_empty() {
            text += &format!("({})\n", used.join(", "));
        }
        if self.answers().any(|marked| marked.gains_with_lists) {
            text += &format!("(*: {WITH_LISTS})\n");
        }
        text
    }

    /// A task's heading, and its commonest mistakes of each status.
    fn section(&self, task: usize) -> String {
        let name = excerpt(&self.sheet.tasks[task].name);
        let mut text = format!("\n{name}: {}\n", self.right_answers(task));

        for alike in self.mistakes[task].chunk_by(|one, next| one.status == next.status) {
            let (shown, rest) = alike.split_at(alike.len().min(MOST_REPAIRED));
            text.extend(shown.iter().map(|mistake| self.mistake(mistake)));

            if let Some(first) = rest.first() {
                let count: usize = rest.iter().map(|mistake| mistake.students.len()).sum();
                let status = first.status.in_words();
                text += &format!("  {count} more {status}, which --feedback lists\n");
            }
        }
        text
    }

    fn mistake(&self, mistake: &Mistake) -> String {
        let count = mistake.students.len();
        let names = listed(mistake.students.iter().map(|&student| self.name(student)));
        let mut text = format!("  {count} {}: {names}\n", mistake.status.in_words());

        if mistake.status != Status::Missing {
            text += &format!("    {}\n", visible(&mistake.reason));
        }
        if let Some(repair) = &mistake.repair {
            let name = self.name(mistake.students[0]);
            text += &format!("    repair for {name}: {}\n", visible(repair));
        }
        text
    }
}

/// The table of marks, each exercise's mistakes, the files that were not marked, and the mean.
pub fn overview(class: &Class) -> String {
    let mut text = class.table() + &class.legend();
    for task in 0..class.mistakes.len() {
        text += &class.section(task);
    }

    let unused = class.unused_files();
    if !unused.is_empty() {
        text += "\nNot marked:\n";
    }
    for file in &unused {
        text += &format!("  {}\n", visible(file));
    }

    let students = counted(class.students.len(), "student");
    let mean = class.mean();
    let worth = class.sheet.worth();
    text + &format!("\nMarked {students}: the mean is {mean} of {worth}.\n")
}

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
    format!(
        "{}{sign}{}",
        marked.score,
        if marked.gains_with_lists { "*" } else { "" }
    )
}

impl Class<'_> {
    pub(super) fn name(&self, student: usize) -> String {
        excerpt(&self.students[student].student.name)
    }

    pub(super) fn right_answers(&self, task: usize) -> String {
        let right = self
            .students
            .iter()
            .filter(|graded| graded.answers[task].status == Status::Right)
            .count();
        format!("{right} of {} right", self.students.len())
    }

    pub(super) fn mean(&self) -> Marks {
        let (total, count) = (
            self.students
                .iter()
                .map(|graded| graded.score())
                .sum::<Marks>(),
            self.students.len().max(1) as u64,
        );
        Marks((total.0 + count / 2) / count)
    }

    pub(super) fn unused_files(&self) -> Vec<String> {
        let mut all = Vec::new();
        for (student, graded) in self.students.iter().enumerate() {
            all.extend(
                graded
                    .unused_files()
                    .iter()
                    .map(|file| format!("{}: {file}", self.name(student))),
            );
        }
        all.extend(
            self.strays
                .iter()
                .map(|path| format!("{path}: it is no student's")),
        );
        all
    }

    fn table(&self) -> String {
        let row = |first: String, cells: Vec<String>, last: String| {
            [vec![first], cells, vec![last]].concat()
        };
        let tasks = &self.sheet.tasks;
        let header = row(
            String::new(),
            tasks.iter().map(|task| excerpt(&task.name)).collect(),
            "total".into(),
        );
        let mut rows = vec![row(
            "out of".into(),
            tasks.iter().map(|task| task.worth.to_string()).collect(),
            self.sheet.worth().to_string(),
        )];
        for (student, graded) in self.students.iter().enumerate() {
            rows.push(row(
                self.name(student),
                graded.answers.iter().map(cell).collect(),
                graded.score().to_string(),
            ));
        }
        let all = || self.students.iter().flat_map(|graded| &graded.answers);
        let used = SIGNS
            .iter()
            .filter(|(status, _)| all().any(|marked| marked.status == *status));
        let legend: Vec<String> = used
            .map(|(status, sign)| format!("{sign}: {}", status.in_words()))
            .collect();
        let mut text = Table { header, rows }.to_text() + "\n";
        if !legend.is_empty() {
            text += &format!("({})\n", legend.join(", "));
        }
        if all().any(|marked| marked.gains_with_lists) {
            text += &format!("(*: {WITH_LISTS})\n");
        }
        text
    }

    fn mistake(&self, mistake: &Mistake) -> String {
        let names = listed(mistake.students.iter().map(|&student| self.name(student)));
        let mut text = format!(
            "  {} {}: {names}\n",
            mistake.students.len(),
            mistake.status.in_words()
        );
        if mistake.status != Status::Missing {
            text += &format!("    {}\n", visible(&mistake.reason));
        }
        if let Some(repair) = &mistake.repair {
            text += &format!(
                "    repair for {}: {}\n",
                self.name(mistake.students[0]),
                visible(repair)
            );
        }
        text
    }
}

pub fn overview(class: &Class) -> String {
    let mut text = class.table();
    for (task, mistakes) in class.mistakes.iter().enumerate() {
        text += &format!(
            "\n{}: {}\n",
            excerpt(&class.sheet.tasks[task].name),
            class.right_answers(task)
        );
        for alike in mistakes.chunk_by(|a, b| a.status == b.status) {
            let (shown, rest) = alike.split_at(alike.len().min(MOST_REPAIRED));
            text.extend(shown.iter().map(|mistake| class.mistake(mistake)));
            if let [first, ..] = rest {
                let count: usize = rest.iter().map(|mistake| mistake.students.len()).sum();
                text += &format!(
                    "  {count} more {}, which --feedback lists\n",
                    first.status.in_words()
                );
            }
        }
    }
    let unused: String = class
        .unused_files()
        .iter()
        .map(|file| format!("  {}\n", visible(file)))
        .collect();
    if !unused.is_empty() {
        text += &format!("\nNot marked:\n{unused}");
    }
    let students = counted(class.students.len(), "student");
    text + &format!(
        "\nMarked {students}: the mean is {} of {}.\n",
        class.mean(),
        class.sheet.worth()
    )
}

//! The marks for other programs: a spreadsheet, a script, Gradescope.

use crate::{Class, Graded, Marked, Sheet, Status, Task, feedback_lines};
use fa_base::spelling::visible;
use fa_syntax::internal::Marks;
use serde_json::{Value, json};

/// Without it, Excel reads UTF-8 in the system's code page.
const BYTE_ORDER_MARK: &str = "\u{feff}";

/// Marks are kept in hundredths. A whole number is written with no point.
fn number(marks: Marks) -> Value {
    if marks.0.is_multiple_of(100) {
        json!(marks.0 / 100)
    } else {
        json!(marks.as_number())
    }
}

/// A spreadsheet takes a cell with an apostrophe before it for text, and never for a formula.
fn as_text(cell: &str) -> String {
    let cell = visible(cell);
    if cell.trim_start().starts_with(['=', '+', '-', '@']) {
        format!("'{cell}")
    } else {
        cell.into_owned()
    }
}

/// A row for each student: the total, then each score, then each status.
pub fn csv(class: &Class) -> std::io::Result<Vec<u8>> {
    let mut writer = csv::WriterBuilder::new()
        .terminator(csv::Terminator::CRLF)
        .from_writer(Vec::from(BYTE_ORDER_MARK));

    let tasks = &class.sheet.tasks;
    let mut header = Vec::from(["name", "id", "score", "max_score"].map(String::from));
    header.extend(tasks.iter().map(|task| task.name.clone()));
    header.extend(tasks.iter().map(|task| format!("{} status", task.name)));
    writer.write_record(header)?;

    for graded in class.students {
        let mut row = vec![
            as_text(&graded.student.name),
            graded.student.id.clone().unwrap_or_default(),
            graded.score().to_string(),
            class.sheet.worth().to_string(),
        ];
        let answers = &graded.answers;
        row.extend(answers.iter().map(|marked| marked.score.to_string()));
        row.extend(answers.iter().map(|marked| marked.status.as_str().into()));
        writer.write_record(row)?;
    }

    writer.into_inner().map_err(|failed| failed.into_error())
}

pub fn json(class: &Class) -> Value {
    let student = |graded| student_json(class.sheet, graded);
    let students: Value = class.students.iter().map(student).collect();
    json!({"students": students, "unmatched": class.strays})
}

fn student_json(sheet: &Sheet, graded: &Graded) -> Value {
    let exercise = |(task, marked): (&Task, &Marked)| {
        json!({
            "name": task.name,
            "file": marked.file,
            "status": marked.status.as_str(),
            "score": number(marked.score),
            "max_score": number(task.worth),
            "witness": marked.witness,
            "reason": marked.reason,
            "gains_with_lists": marked.gains_with_lists,
        })
    };
    let exercises = sheet.tasks.iter().zip(&graded.answers).map(exercise);
    let unmatched = graded.unmatched.iter().map(|file| file.name.as_str());

    json!({
        "name": graded.student.name,
        "id": graded.student.id,
        "score": number(graded.score()),
        "max_score": number(sheet.worth()),
        "unmatched": unmatched.collect::<Value>(),
        "replaced": graded.student.replaced,
        "exercises": exercises.collect::<Value>(),
    })
}

/// The results of an autograder. The student reads all of it.
pub fn gradescope(sheet: &Sheet, graded: &Graded) -> Value {
    let test = |(task, marked): (&Task, &Marked)| {
        json!({
            "name": task.name,
            "score": number(marked.score),
            "max_score": number(task.worth),
            "status": if marked.status == Status::Right { "passed" } else { "failed" },
            "output": feedback_lines(task, marked).join("\n"),
            "output_format": "text",
        })
    };
    let tests = sheet.tasks.iter().zip(&graded.answers).map(test);

    let mut output = format!("{} of {}", graded.score(), sheet.worth());
    for file in graded.unused_files() {
        output += &format!("\nNot marked: {file}");
    }

    json!({
        "score": number(graded.score()),
        "output": output,
        "output_format": "text",
        "tests": tests.collect::<Value>(),
    })
}

//! Times `fa grade` on a generated class, beside a loop over `fa equiv`.
//!
//! Run `cargo bench --bench grade`.

#[path = "support/drawing.rs"]
mod drawing;

use drawing::{Drawing, Kind};
use fastrand::Rng;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

const EXERCISES: usize = 26;
const STUDENTS: usize = 25;

/// How long one run of `fa` takes. A wrong answer gives status 1, which is no failure here.
fn seconds(folder: &Path, arguments: &[&str]) -> f64 {
    let started = Instant::now();
    let mut command = Command::new(env!("CARGO_BIN_EXE_fa"));
    let status = command
        .args(arguments)
        .current_dir(folder)
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .status();
    assert!(
        matches!(status.unwrap().code(), Some(0 | 1)),
        "fa {arguments:?} failed"
    );
    started.elapsed().as_secs_f64()
}

fn answer_path(class: &str, student: usize, exercise: usize) -> String {
    format!("{class}/Student {student}_{student}_assignsubmission_file_/hw_q{exercise:02}.jff")
}

fn write(path: &Path, text: &str) {
    std::fs::create_dir_all(path.parent().unwrap()).unwrap();
    std::fs::write(path, text).unwrap();
}

/// Writes `sheet.fa`, and gives the model answer of each exercise.
fn write_sheet(folder: &Path, random: &mut Rng) -> Vec<Drawing> {
    let mut sheet = String::from("alphabet {a, b}\n");
    let mut models = Vec::new();
    for number in 1..=EXERCISES {
        let kind = if number % 3 == 0 {
            Kind::Nfa
        } else {
            Kind::Dfa
        };
        let model = Drawing::random(kind, random.usize(3..=8), random);
        sheet += &model.as_fa(&format!("Model{number}"));
        sheet += &format!("exercise Q{number}: {}\n", kind.keyword());
        sheet += &format!("assert Q{number} == Model{number}\n");
        models.push(model);
    }

    write(&folder.join("sheet.fa"), &sheet);
    models
}

/// Writes a JFLAP file for each student and exercise.
fn write_class(folder: &Path, class: &str, students: usize, models: &[Drawing], random: &mut Rng) {
    for student in 1..=students {
        for (number, model) in (1..).zip(models) {
            // Two answers in five have up to four slips.
            let slips = random.usize(..10).saturating_sub(5);
            let mut answer = model.clone();
            for _ in 0..slips {
                answer.slip(random);
            }

            let path = folder.join(answer_path(class, student, number));
            write(&path, &answer.as_jflap());
        }
    }
}

/// The fastest of three runs of `fa grade`.
fn seconds_to_grade(folder: &Path, class: &str, flags: &[&str]) -> f64 {
    let arguments = [&["grade", "sheet.fa", class], flags].concat();
    let runs = (0..3).map(|_| seconds(folder, &arguments));
    runs.fold(f64::INFINITY, f64::min)
}

/// Marks the small class with one process for each answer.
fn seconds_to_loop(folder: &Path) -> f64 {
    let mut total = 0.0;
    for student in 1..=STUDENTS {
        for number in 1..=EXERCISES {
            let answer = answer_path("small", student, number);
            let model = format!("sheet.fa:Model{number}");
            total += seconds(folder, &["equiv", &answer, &model]);
        }
    }
    total
}

fn main() {
    let scratch = tempfile::tempdir().unwrap();
    let folder = scratch.path();
    let mut random = Rng::with_seed(1);
    let models = write_sheet(folder, &mut random);
    write_class(folder, "small", STUDENTS, &models, &mut random);
    write_class(folder, "large", 10 * STUDENTS, &models, &mut random);

    println!("\n| marking | 650 files | 6,500 files |\n|---|--:|--:|");
    let ways: [(&str, &[&str]); 4] = [
        ("`fa grade --format csv`", &["--format", "csv"]),
        ("`fa grade`, with the mistakes and their repairs", &[]),
        ("`fa grade --partial-credit`", &["--partial-credit"]),
        ("`fa grade --feedback`", &["--feedback", "pages"]),
    ];
    for (name, flags) in ways {
        let small = seconds_to_grade(folder, "small", flags);
        let large = seconds_to_grade(folder, "large", flags);
        println!("| {name} | {small:.2} s | {large:.2} s |");
    }

    let looped = seconds_to_loop(folder);
    println!("| a loop over `fa equiv` | {looped:.2} s | |");
}

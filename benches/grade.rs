//! `cargo bench --bench grade`: the whole command on a generated class, beside a loop over `fa equiv`.

#[path = "support/drawing.rs"]
mod drawing;

use drawing::{Drawing, Kind};
use fastrand::Rng;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

const EXERCISES: usize = 26;
const STUDENTS: usize = 25;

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

fn main() {
    let (folder, mut random) = (tempfile::tempdir().unwrap(), Rng::with_seed(1));
    let write = |name: &str, text: &str| {
        std::fs::create_dir_all(folder.path().join(name).parent().unwrap()).unwrap();
        std::fs::write(folder.path().join(name), text).unwrap();
    };
    let mut sheet = String::from("alphabet {a, b}\n");
    let mut models = Vec::new();
    for number in 1..=EXERCISES {
        let kind = if number % 3 == 0 {
            Kind::Nfa
        } else {
            Kind::Dfa
        };
        let model = Drawing::random(kind, random.usize(3..=8), &mut random);
        sheet += &model.as_fa(&format!("Model{number}"));
        sheet += &format!(
            "exercise Q{number}: {}\nassert Q{number} == Model{number}\n",
            kind.keyword()
        );
        models.push(model);
    }
    write("sheet.fa", &sheet);
    for (class, students) in [("small", STUDENTS), ("large", 10 * STUDENTS)] {
        for student in 1..=students {
            for (number, model) in (1..).zip(&models) {
                let mut answer = model.clone();
                // Two answers in five have up to four slips.
                for _ in 0..random.usize(..10).saturating_sub(5) {
                    answer.slip(&mut random);
                }
                write(&answer_path(class, student, number), &answer.as_jflap());
            }
        }
    }

    println!("\n| marking | 650 files | 6,500 files |\n|---|--:|--:|");
    let ways: [(&str, &[&str]); 4] = [
        ("`fa grade --format csv`", &["--format", "csv"]),
        ("`fa grade`, with the mistakes and their repairs", &[]),
        ("`fa grade --partial-credit`", &["--partial-credit"]),
        ("`fa grade --feedback`", &["--feedback", "pages"]),
    ];
    for (name, flags) in ways {
        let fastest = |class| {
            let once = |_| {
                seconds(
                    folder.path(),
                    &[&["grade", "sheet.fa", class], flags].concat(),
                )
            };
            (0..3).map(once).fold(f64::INFINITY, f64::min)
        };
        println!(
            "| {name} | {:.2} s | {:.2} s |",
            fastest("small"),
            fastest("large")
        );
    }
    let mut total = 0.0;
    for (student, number) in
        (1..=STUDENTS).flat_map(|student| (1..=EXERCISES).map(move |number| (student, number)))
    {
        let model = format!("sheet.fa:Model{number}");
        total += seconds(
            folder.path(),
            &["equiv", &answer_path("small", student, number), &model],
        );
    }
    println!("| a loop over `fa equiv` | {total:.2} s | |");
}

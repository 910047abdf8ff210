//! A claim's answer depends neither on what is decided beside it, nor on the number of threads.

use crate::shell::{Shell, project_files};
use fa_core::Budget;
use fa_core::internal::lower::{Purpose, Source, analyze};
use fa_core::internal::session::{Options, Pace, Session, ThisThread, Workers};
use fa_host::{Disk, Threads, file_key};
use serde_json::Value;
use std::time::Duration;

/// The DFA of this language has `2^distance` states.
fn index_claim(distance: u32) -> String {
    format!(
        "assert index(/Σ*aΣ^{{{}}}/) == {} over {{a, b}}\n",
        distance - 1,
        1u64 << distance
    )
}

/// Gives the report as text, which is how reports are compared.
fn assert_same_on_any_threads(key: &str, text: &str, memory: usize) -> String {
    let report = |workers: &dyn Workers, pace| {
        let analysis = analyze(Source::new(key, text), &Disk, Purpose::Checking);
        let budget = Budget::new(Duration::MAX, memory);
        let session = Session::new(analysis, &budget, Options::default(), Default::default());
        session.run(workers, pace, &|| {});
        format!("{:#?}", session.report())
    };

    let alone = report(&ThisThread, Pace::Straight);
    assert_eq!(report(&ThisThread, Pace::QuickFirst), alone, "{key}");
    for pace in [Pace::Straight, Pace::QuickFirst] {
        assert_eq!(report(&Threads(4), pace), alone, "{key} at {pace:?}");
    }
    alone
}

#[test]
fn several_threads_give_the_report_of_one() {
    let mut paths = project_files("tests/cases", "fa");
    paths.extend(project_files("examples", "fa"));

    let mut reports = String::new();
    for path in paths {
        let text = std::fs::read_to_string(&path).unwrap();
        reports += &assert_same_on_any_threads(&file_key(&path), &text, 256 << 20);
    }

    for part in ["Holds", "Fails", "Skipped", "the claim holds if"] {
        assert!(reports.contains(part), "no report has {part}");
    }
}

#[test]
fn threads_that_compete_for_memory_give_the_report_of_one() {
    let text = [30, 15, 31, 14, 15, 32, 13, 15].map(index_claim).concat();
    let report = assert_same_on_any_threads("", &text, 8 << 20);

    // Only the three with 2³⁰ states or more do not fit.
    assert_eq!(report.matches("verdict: Holds").count(), 5);
    assert_eq!(report.matches("verdict: Undecided").count(), 3);
}

/// For each file, the verdicts of its claims when all are checked together in 8 MiB.
fn verdicts(shell: &Shell, files: &[&str]) -> Vec<Vec<Value>> {
    let mut arguments = vec!["check", "--format", "json"];
    arguments.extend(["--memory", "8", "--timeout", "600"]);
    arguments.extend(files);
    let checked = shell.fa(&arguments).json();

    let of_file = |file: &Value| {
        let claims = file["claims"].as_array().unwrap();
        claims
            .iter()
            .map(|claim| claim["verdict"].clone())
            .collect()
    };
    let reports = checked["files"].as_array().unwrap();
    reports.iter().map(of_file).collect()
}

#[test]
fn a_file_gets_the_verdicts_that_it_has_alone_beside_a_hungry_one() {
    // With many claims in each, the two files are sure to want the memory at the same time.
    let hungry: String = (30..50).map(index_claim).collect();
    let modest: String = (0..20)
        .map(|number| format!("assert index(/Σ*aΣ^{{14}}/) > {number} over {{a, b}}\n"))
        .collect();
    let shell = Shell::new();
    shell.write("a.fa", hungry).write("b.fa", modest);

    assert_eq!(verdicts(&shell, &["b.fa"]), [["holds"; 20]]);
    assert_eq!(
        verdicts(&shell, &["a.fa", "b.fa"]),
        [["undecided"; 20], ["holds"; 20]]
    );
}

//! A claim's answer does not depend on what is decided beside it, or on how many threads there are.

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
    let mut reports = String::new();
    for path in [
        project_files("tests/cases", "fa"),
        project_files("examples", "fa"),
    ]
    .concat()
    {
        reports += &assert_same_on_any_threads(
            &file_key(&path),
            &std::fs::read_to_string(&path).unwrap(),
            256 << 20,
        );
    }
    assert!(
        ["Holds", "Fails", "Skipped", "the claim holds if"]
            .iter()
            .all(|part| reports.contains(part))
    );
}

#[test]
fn threads_that_compete_for_memory_give_the_report_of_one() {
    let text = [30, 15, 31, 14, 15, 32, 13, 15].map(index_claim).concat();
    let report = assert_same_on_any_threads("", &text, 8 << 20);
    assert_eq!(
        (
            report.matches("verdict: Holds").count(),
            report.matches("verdict: Undecided").count()
        ),
        (5, 3)
    );
}

#[test]
fn a_file_gets_the_verdicts_that_it_has_alone_beside_a_hungry_one() {
    let shell = Shell::new();
    // With many claims in each, the two files are sure to want the memory at the same time.
    shell.write("a.fa", (30..50).map(index_claim).collect::<String>());
    shell.write(
        "b.fa",
        (0..20)
            .map(|number| format!("assert index(/Σ*aΣ^{{14}}/) > {number} over {{a, b}}\n"))
            .collect::<String>(),
    );
    let verdicts = |files: &[&str]| -> Vec<Vec<Value>> {
        let checked = shell
            .fa(&[
                &[
                    "check",
                    "--format",
                    "json",
                    "--memory",
                    "8",
                    "--timeout",
                    "600",
                ],
                files,
            ]
            .concat())
            .json();
        let of_file = |file: &Value| {
            file["claims"]
                .as_array()
                .unwrap()
                .iter()
                .map(|claim| claim["verdict"].clone())
                .collect()
        };
        checked["files"]
            .as_array()
            .unwrap()
            .iter()
            .map(of_file)
            .collect()
    };
    assert_eq!(verdicts(&["b.fa"]), [["holds"; 20]]);
    assert_eq!(
        verdicts(&["a.fa", "b.fa"]),
        [["undecided"; 20], ["holds"; 20]]
    );
}

//! The examples and cases of each released format, which are never edited: each must keep its meaning.

use crate::cases::{expected_marks, marks};
use crate::shell::{Shell, project, project_files};

const FORMATS: [&str; 2] = ["tests/format-1", "tests/format-2"];

#[test]
fn their_cases_keep_their_verdicts_and_errors() {
    for path in FORMATS
        .iter()
        .flat_map(|format| project_files(&format!("{format}/cases"), "fa"))
    {
        let expected = expected_marks(&std::fs::read_to_string(&path).unwrap());
        let report = Shell::new()
            .fa(&["check", "--format", "json", path.to_str().unwrap()])
            .json();

        // A later release may add warnings, and may learn to read a pattern that this one refused.
        let promised = |mut all: Vec<(u64, String)>| {
            let was_refused =
                |line: u64| expected.contains(&(line, "error unsupported-regex".into()));
            all.retain(|(line, mark)| !mark.starts_with("warning") && !was_refused(*line));
            all
        };
        assert_eq!(
            promised(marks(&report["files"][0])),
            promised(expected.clone()),
            "{}",
            path.display()
        );
    }
}

#[test]
fn every_claim_of_their_examples_holds() {
    for format in FORMATS {
        Shell::new()
            .fa(&["check", project(format).join("examples").to_str().unwrap()])
            .says(0, "claims hold");
    }
}

#[test]
fn the_class_of_format_2_keeps_its_marks() {
    let [sheet, class] =
        ["sheet.fa", "class"].map(|name| project("tests/format-2/examples/grading").join(name));
    let ran = Shell::new().fa(&[
        "grade",
        sheet.to_str().unwrap(),
        class.to_str().unwrap(),
        "--format",
        "csv",
    ]);
    assert_eq!(
        ran.out,
        std::fs::read_to_string(project("tests/format-2/marks.csv")).unwrap()
    );
}

//! The corpus: `.fa` files whose `#=>` marks list all that their lines must get.

use crate::shell::{Shell, project, project_files};
use fa_core::{Budget, NoImports, check};
use serde_json::Value;

/// Each verdict, error and warning of a report, with its line.
pub fn marks(report: &Value) -> Vec<(u64, String)> {
    let mut marks = Vec::new();
    for claim in report["claims"].as_array().unwrap() {
        let witness = claim["witness"].as_array().map(|symbols| {
            let symbols: Vec<&str> = symbols
                .iter()
                .map(|symbol| symbol.as_str().unwrap())
                .collect();
            format!(
                " \"{}\"",
                symbols.join(if symbols.iter().any(|symbol| symbol.chars().count() > 1) {
                    " "
                } else {
                    ""
                })
            )
        });
        marks.push((
            claim["line"].as_u64().unwrap(),
            claim["verdict"].as_str().unwrap().to_owned() + &witness.unwrap_or_default(),
        ));
    }
    for found in report["diagnostics"].as_array().unwrap() {
        let (severity, code) = (
            found["severity"].as_str().unwrap(),
            found["code"].as_str().unwrap(),
        );
        if severity != "hint" && !code.starts_with("claim-") {
            marks.push((
                found["line"].as_u64().unwrap(),
                format!("{severity} {code}"),
            ));
        }
    }
    marks.sort();
    marks
}

/// The marks that a case's `#=>` comments ask for.
pub fn expected_marks(text: &str) -> Vec<(u64, String)> {
    let marked = (1..)
        .zip(text.lines())
        .filter_map(|(number, line)| Some((number, line.split_once("#=> ")?.1)));
    let mut expected: Vec<(u64, String)> = marked
        .flat_map(|(number, all)| all.split(", ").map(move |mark| (number, mark.into())))
        .collect();
    expected.sort();
    expected
}

#[test]
fn every_line_gets_its_marks() {
    for path in project_files("tests/cases", "fa") {
        let expected = expected_marks(&std::fs::read_to_string(&path).unwrap());
        let ran = Shell::new().fa(&["check", "--format", "json", path.to_str().unwrap()]);
        assert_eq!(
            marks(&ran.json()["files"][0]),
            expected,
            "{}",
            path.display()
        );
        assert_eq!(
            ran.status == 1,
            expected
                .iter()
                .any(|(_, mark)| mark.starts_with("error") || mark.starts_with("fails"))
        );
    }
}

#[test]
fn the_examples_are_clean() {
    Shell::new()
        .fa(&[
            "check",
            "--deny-warnings",
            project("examples").to_str().unwrap(),
        ])
        .says(0, "claims hold, 5 claims are skipped until `fa grade`.");
    Shell::new()
        .fa(&["fmt", "--check", project("examples").to_str().unwrap()])
        .is(0, "");
}

#[test]
fn every_prefix_of_every_example_is_checked() {
    for path in project_files("examples", "fa") {
        let text = std::fs::read_to_string(&path).unwrap();
        for (end, _) in text.char_indices() {
            let typed = &text[..end];
            let report = check("", typed, &NoImports, &Budget::default());
            let mut spans = report.diagnostics.iter().flat_map(|found| {
                found
                    .fixes
                    .iter()
                    .flat_map(|fix| &fix.edits)
                    .map(|edit| edit.span)
                    .chain([found.span])
            });
            assert!(
                spans.all(|span| typed.get(span.range()).is_some()),
                "{typed}"
            );
            let is_in_braces = typed.matches('{').count() > typed.matches('}').count()
                && !typed.lines().last().unwrap().starts_with('#');
            assert!(!is_in_braces || !report.diagnostics.is_empty(), "{typed}");
        }
    }
}

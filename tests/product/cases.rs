//! The corpus: `.fa` files whose `#=>` marks list all that their lines must get.

use crate::shell::{Shell, project, project_files};
use fa_core::{Budget, NoImports, check};
use serde_json::Value;

/// A witness as a mark spells it: with spaces only if a symbol has several characters.
fn spelled(witness: &[Value]) -> String {
    let symbols: Vec<&str> = witness
        .iter()
        .map(|symbol| symbol.as_str().unwrap())
        .collect();
    let needs_gaps = symbols.iter().any(|symbol| symbol.chars().count() > 1);
    symbols.join(if needs_gaps { " " } else { "" })
}

/// Each verdict, error and warning of a report, with its line.
pub fn marks(report: &Value) -> Vec<(u64, String)> {
    let mut marks = Vec::new();
    for claim in report["claims"].as_array().unwrap() {
        let mut mark = claim["verdict"].as_str().unwrap().to_owned();
        if let Some(witness) = claim["witness"].as_array() {
            mark += &format!(" \"{}\"", spelled(witness));
        }
        marks.push((claim["line"].as_u64().unwrap(), mark));
    }

    for found in report["diagnostics"].as_array().unwrap() {
        let severity = found["severity"].as_str().unwrap();
        let code = found["code"].as_str().unwrap();

        // A claim's diagnostic would only repeat its verdict.
        if severity != "hint" && !code.starts_with("claim-") {
            let line = found["line"].as_u64().unwrap();
            marks.push((line, format!("{severity} {code}")));
        }
    }

    marks.sort();
    marks
}

/// The marks that a case's `#=>` comments ask for.
pub fn expected_marks(text: &str) -> Vec<(u64, String)> {
    let mut expected = Vec::new();
    for (number, line) in (1..).zip(text.lines()) {
        if let Some((_, marks)) = line.split_once("#=> ") {
            expected.extend(marks.split(", ").map(|mark| (number, mark.to_owned())));
        }
    }
    expected.sort();
    expected
}

#[test]
fn every_line_gets_its_marks() {
    for path in project_files("tests/cases", "fa") {
        let expected = expected_marks(&std::fs::read_to_string(&path).unwrap());
        let ran = Shell::new().fa(&["check", "--format", "json", path.to_str().unwrap()]);
        let found = marks(&ran.json()["files"][0]);
        assert_eq!(found, expected, "{}", path.display());

        let must_fail = expected
            .iter()
            .any(|(_, mark)| mark.starts_with("error") || mark.starts_with("fails"));
        assert_eq!(ran.status == 1, must_fail);
    }
}

#[test]
fn the_examples_are_clean() {
    let folder = project("examples");
    let folder = folder.to_str().unwrap();

    let checked = Shell::new().fa(&["check", "--deny-warnings", folder]);
    checked.says(0, "claims hold, 5 claims are skipped until `fa grade`.");
    Shell::new().fa(&["fmt", "--check", folder]).is(0, "");
}

#[test]
fn every_prefix_of_every_example_is_checked() {
    for path in project_files("examples", "fa") {
        let text = std::fs::read_to_string(&path).unwrap();
        for (end, _) in text.char_indices() {
            let typed = &text[..end];
            let report = check("", typed, &NoImports, &Budget::default());

            // Every span lies within the text, and cuts no character in two.
            for found in &report.diagnostics {
                assert!(typed.get(found.span.range()).is_some(), "{typed}");
                for edit in found.fixes.iter().flat_map(|fix| &fix.edits) {
                    assert!(typed.get(edit.span.range()).is_some(), "{typed}");
                }
            }

            // A brace that is still open never passes in silence, unless it may be in a comment.
            let is_in_braces = typed.matches('{').count() > typed.matches('}').count()
                && !typed.lines().last().unwrap().starts_with('#');
            assert!(!is_in_braces || !report.diagnostics.is_empty(), "{typed}");
        }
    }
}

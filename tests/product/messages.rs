//! How much a report says: short headlines, with nothing left out in silence.

use crate::findings::report;
use crate::shell::project_files;
use fa_core::{Code, Diagnostic};

fn assert_fits(found: &Diagnostic) {
    assert!(found.message.chars().count() <= 72, "{found:?}");
}

#[test]
fn every_headline_of_the_corpus_fits_a_window() {
    for path in project_files("tests/cases/diagnostics", "fa") {
        report(&std::fs::read_to_string(path).unwrap())
            .diagnostics
            .iter()
            .for_each(assert_fits);
    }
}

#[test]
fn a_witness_is_whole_in_the_headline_or_in_the_first_note() {
    let name = "TheWordsThatTheSecondExerciseOnTheThirdSheetAsksFor";
    for length in [1, 20, 40, 300] {
        let word = format!("\"{}\"", "a".repeat(length));
        let found = &report(&format!("regex {name} = /b/\nassert {word} <= {name}")).diagnostics[0];
        assert_fits(found);
        assert!(
            !found.message.starts_with('"') || found.message.starts_with(&word),
            "{found:?}"
        );
        assert!(
            found.notes[0].starts_with(&word) && found.notes[0].ends_with(name),
            "{found:?}"
        );
    }
}

#[test]
fn hints_that_are_left_out_are_counted() {
    let hints = |count: usize| {
        let rows: String = (0..=count)
            .map(|state| format!("q{state}: a -> q{}\n", (state + 1) % (count + 1)))
            .collect();
        report(&format!("dfa M {{ start q0; accept *\n{rows}}}")).diagnostics
    };
    for count in [20, 21] {
        let all = hints(count);
        assert!(
            all.len() == count && all.iter().all(|hint| hint.message.contains("same words")),
            "{all:?}"
        );
    }

    let all = hints(50);
    assert_eq!(all.len(), 21);
    assert_eq!(all[20].message, "30 more hints are not shown");
}

#[test]
fn every_pair_that_overlaps_is_named() {
    let text = "regex A = /a/; regex B = /a|b/; regex C = /c/; regex D = /b|c/\nassert A, B, C, D are disjoint";
    let found = &report(text).diagnostics[0];
    assert_eq!(found.code, Code::ClaimFailed);
    assert_eq!(found.message, "\"a\" is in both A and B");
    assert_eq!(
        found.notes,
        [
            "also, \"b\" is in both B and D",
            "also, \"c\" is in both C and D"
        ]
    );
}

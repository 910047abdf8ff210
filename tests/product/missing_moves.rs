//! What is said and offered when a `dfa` lacks moves.

use crate::findings::{after_first_fix, assert_clean, findings, only_finding, report, verdicts};
use crate::shell::Shell;
use fa_base::apply_edits;
use fa_core::{Code, Severity, Verdict};

/// A ring of 40 states, in which `moves` are those of the state in the middle.
fn ring(header: &str, moves: &str) -> String {
    let row = |state: usize| match state {
        20 => format!("  q20: {moves}\n"),
        _ => format!("  q{state}: open -> q{}, close -> q0\n", (state + 1) % 40),
    };
    format!(
        "dfa M {{\n{header}\n  start q0\n  accept q39\n{}}}\n",
        (0..40).map(row).collect::<String>()
    )
}

#[test]
fn one_stray_label_gets_one_error() {
    let right = "open -> q21, close -> q0";
    for (header, code, moves, label) in [
        (
            "",
            Code::MissingTransition,
            "open -> q21, clsoe -> q0",
            "clsoe",
        ),
        ("", Code::MissingTransition, "open -> q21, x -> q0", "x"),
        (
            "",
            Code::MissingTransition,
            "open -> q21, close -> q0, reset -> q0",
            "reset",
        ),
        (
            "alphabet {open, close}",
            Code::UnknownSymbol,
            "open -> q21, shut -> q0",
            "shut",
        ),
    ] {
        let text = ring(header, moves);
        assert_eq!(
            after_first_fix(&text, &only_finding(&text, code, label)),
            ring(header, right)
        );
    }
}

#[test]
fn a_stray_label_hides_no_other_error() {
    let text = ring("", "open -> q21, close -> q0, open -> q0, reset -> q0")
        .replace("q8, close -> q0", "q8");
    let messages: Vec<String> = findings(&text)
        .into_iter()
        .map(|found| found.message)
        .collect();
    assert_eq!(messages.len(), 3, "{messages:?}");
    assert_eq!(messages[0], "q7 has no move on close");
    assert_eq!(messages[2], "only q20 has a move on reset");
}

#[test]
fn the_first_fix_has_the_target_that_makes_the_claims_hold() {
    let gapped = "dfa M { start even; accept even; even: a -> odd, b -> even; odd: b -> odd }\n";
    for claims in [
        "assert M == /(b*ab*a)*b*/",
        "assert /(b*ab*a)*b*/ <= M",
        "assert M accepts \"aa\"\nassert M rejects \"aaa\"",
        "let Odd = ~M\nassert Odd == { w | #a(w) is odd } over {a, b}",
    ] {
        let text = format!("{gapped}{claims}");
        let error = only_finding(&text, Code::MissingTransition, "odd");
        assert_eq!(error.fixes[0].title, "Send odd to even on a", "{text}");
        assert!(
            verdicts(&after_first_fix(&text, &error))
                .iter()
                .all(|&verdict| verdict == Verdict::Holds),
            "{text}"
        );
    }
}

#[test]
fn moves_left_out_at_random_are_all_put_back_by_one_fix() {
    let mut random = fastrand::Rng::with_seed(5);
    let mut mended = 0;
    for _ in 0..100 {
        let count = random.usize(3..6);
        let mut whole = String::new();
        let mut gapped = String::new();
        for state in 0..count {
            let on_a = format!("q{state}: a -> q{}", (state + 1) % count);
            let row = format!("{on_a}, b -> q{}\n", random.usize(..count));
            whole += &row;
            gapped += &if state > 0 && random.bool() {
                on_a + "\n"
            } else {
                row
            };
        }

        let block =
            |name: &str, rows: &str| format!("dfa {name} {{\nstart q0\naccept q1\n{rows}}}\n");
        let text = format!(
            "alphabet {{a, b}}\n{}{}assert M == Model",
            block("M", &gapped),
            block("Model", &whole)
        );

        let errors = findings(&text);
        let Some(error) = errors.first() else {
            continue;
        };

        let fix = &error.fixes[usize::from(errors.len() > 1)];
        let after = apply_edits(&text, &fix.edits);
        assert_clean(&after);
        assert_eq!(verdicts(&after), [Verdict::Holds], "{text}\n{after}");
        mended += 1;
    }
    assert!(mended > 50, "{mended}");
}

#[test]
fn no_target_is_promised_if_none_would_do() {
    let text = "dfa M { start p; accept p; p: a -> q, b -> p; q: b -> q }\nassert M rejects \"b\"";
    let error = only_finding(text, Code::MissingTransition, "q");
    assert!(
        error.notes.is_empty() && error.fixes.len() == 3,
        "{error:?}"
    );
}

#[test]
fn every_missing_symbol_is_named() {
    let text = "dfa M { alphabet {open, close, read, write, sync, [a-p]}; start p; accept *; p: open -> p }";
    let all = "p has no move on close, read, write, sync and [a-p]";
    let error = only_finding(text, Code::MissingTransition, "p");
    assert_eq!(error.message, "p has no move on close and 19 more");
    assert_eq!(error.notes, [all]);

    let shell = Shell::new();
    shell.write("m.fa", text);
    shell.fa(&["convert", "m.fa", "--to", "regex"]).says(0, all);
    shell.fa(&["equiv", "m.fa", "/a/"]).says(1, all);
}

#[test]
fn a_target_is_offered_beside_the_failed_claim() {
    let text = "dfa M { start p; accept p; p: a -> q, b -> p; q: b -> q }\nassert M accepts \"aa\"";
    let mut errors = report(text).diagnostics;
    errors.retain(|found| found.code.severity() == Severity::Error);
    assert_eq!(
        errors[0].notes,
        ["the claim on line 2 holds if q goes to p on a"]
    );
    assert_eq!(errors[1].code, Code::ClaimFailed);
}

#[test]
fn a_missing_move_brings_no_advice_to_remove_or_merge_states() {
    let codes = |rows: &str| -> Vec<Code> {
        let text = format!("dfa M {{ alphabet {{a, b}}; start p; accept p, q; {rows} }}");
        report(&text)
            .diagnostics
            .iter()
            .map(|found| found.code)
            .collect()
    };

    // As it stands, no word reaches r, and p and q accept the same words.
    let gapped = codes("p: a -> q; q: a -> q; r: a, b -> r");
    assert_eq!(gapped, [Code::MissingTransition; 2]);

    // No target for a move of r would lead to r from the start.
    let cut_off = codes("p: a, b -> q; q: a, b -> q; r: a -> r");
    assert!(cut_off.contains(&Code::UnreachableState), "{cut_off:?}");
    assert!(cut_off.contains(&Code::EquivalentStates), "{cut_off:?}");
}

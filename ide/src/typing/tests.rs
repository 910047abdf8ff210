//! Tests of what is kept quiet. `$0` marks where someone is typing.

use super::*;
use crate::fixture::{at_cursor, checked};
use fa_base::apply_edits;

fn problems(text: &str, has_paused: bool) -> Vec<Problem> {
    let (analysis, offset) = at_cursor(text);
    let mut problems = checked(analysis.text())
        .diagnostics
        .iter()
        .map(Problem::from)
        .collect();
    quiet(&analysis, Typing { offset, has_paused }, &mut problems);
    problems
}

fn loud(text: &str, has_paused: bool) -> Vec<&'static str> {
    let all = problems(text, has_paused)
        .into_iter()
        .filter(|problem| problem.severity != Severity::Hint);
    all.map(|problem| problem.code.unwrap().as_str()).collect()
}

#[test]
fn a_row_is_quiet_at_every_key_and_has_one_error_at_most_after_a_pause() {
    let row = "s0: 0 -> s0, 1 -> s1";
    for end in 1..=row.len() {
        let text = format!(
            "alphabet {{0, 1}}\ndfa M {{\n  start s0\n  accept s2\n  {}$0\n  \
             s1: 0 -> s0, 1 -> s2\n  s2: Σ -> s2\n}}\n\
             let Same = M\nassert M accepts \"11\"\nassert Same == /Σ*11Σ*/",
            &row[..end]
        );
        assert_eq!(loud(&text, false), [""; 0], "{text}");
        if !row[..end].ends_with("1 -> s") {
            assert!(loud(&text, true).len() <= 1, "{text}");
        }
    }
}

#[test]
fn a_description_is_quiet_at_every_key_and_leaves_the_lines_below_alone() {
    let typed =
        "w in {a, b}* | #a(w) is even and # why\n  every run r of w: r in /a*/ or r = \"bb\"";
    for closer in ["", " }"] {
        for end in 1..=typed.len() {
            let text = format!(
                "alphabet {{a, b}}\nlet L = {{ {}$0{closer}\n\n# The rest.\n\
                 let M = L\nassert Typo is empty",
                &typed[..end]
            );
            assert_eq!(loud(&text, false), ["unknown-name"], "{text}");
            assert!(loud(&text, true).len() <= 2, "{text}");
        }
    }
}

#[test]
fn a_finished_row_and_the_rest_of_the_file_are_judged_at_once() {
    let text =
        "dfa M {\n  start p\n  accept p\n  p: a -> p$0\n}\nassert M is empty\nassert Typo is empty";
    assert_eq!(loud(text, false), ["claim-failed", "unknown-name"]);
    let text =
        "alphabet {a, b}\ndfa M {\n  start p\n  accept p\n  p: a -> p$0\n}\nassert /a/ is empty";
    assert_eq!(loud(text, true), ["missing-transition", "claim-failed"]);
}

#[test]
fn a_state_without_a_row_gets_one_offer() {
    let text = "dfa M {\n  start p\n  accept far\n  p: a -> new, b -> p$0\n}";
    let found = problems(text, true);
    let messages: Vec<_> = found
        .iter()
        .map(|problem| (problem.severity, problem.message.as_str()))
        .collect();
    assert_eq!(
        messages,
        [
            (Severity::Hint, "far has no row yet"),
            (Severity::Hint, "new has no row yet")
        ]
    );
    let mended = apply_edits(&text.replace("$0", ""), &found[1].fixes[0].edits);
    assert!(
        mended.ends_with("b -> p\n  new: a -> new, b -> new\n}"),
        "{mended}"
    );
    assert_eq!(problems(&text.replace("dfa", "nfa"), true).len(), 1);
    assert_eq!(loud(&(text.replace("$0", "") + "$0"), true).len(), 2);
}

#[test]
fn an_automaton_may_lack_its_brace_while_it_is_typed() {
    for rest in ["$0", "\n  $0", "\n  $0\nassert ε is finite"] {
        let found = problems(&format!("dfa M {{\n  start p\n  p: a -> next{rest}"), true);
        assert!(
            found
                .iter()
                .all(|problem| problem.severity == Severity::Hint),
            "{found:?}"
        );
        assert!(
            found
                .iter()
                .any(|problem| problem.message == "next has no row yet"),
            "{found:?}"
        );
    }
}

#[test]
fn typing_ends_when_the_cursor_leaves_the_automaton() {
    let (analysis, offset) = at_cursor("dfa M {\n  start p\n  p: a -> q$0\n}\n");
    let typing = Typing {
        offset,
        has_paused: false,
    };
    assert_eq!(typing.moved_to(&analysis, offset - 2), Some(typing));
    assert_eq!(
        typing.moved_to(&analysis, 10),
        Some(Typing {
            offset: 10,
            has_paused: true
        })
    );
    assert_eq!(typing.moved_to(&analysis, analysis.text().len()), None);
}

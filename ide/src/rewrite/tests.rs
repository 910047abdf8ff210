//! Tests of the rewrites. `$0` marks the cursor.

use super::*;
use crate::actions::{rewrites, state_at};
use crate::fixture::{checked, session_at_cursor};
use expect_test::{Expect, expect};
use fa_automata::Meter;
use fa_automata::regex::Effort;
use fa_base::apply_edits;
use fa_core::{Edit, Severity, Verdict};

/// The edits for the language that is declared at the cursor.
fn edits_at_cursor(rewrite: Rewrite, text: &str) -> Result<Vec<Edit>, NoEdits> {
    let (session, offset) = session_at_cursor(text);
    let analysis = session.analysis();
    let rewriter = Rewriter {
        session: &session,
        id: analysis.declared_at(offset).unwrap(),
        state: state_at(analysis, offset),
        importers: &[],
        meter: &Meter::default(),
        effort: Effort::Full,
    };
    rewriter.edits(rewrite)
}

/// Also checks that the result has no errors, and that its claims hold.
fn check(rewrite: Rewrite, text: &str, expected: Expect) {
    let edits = edits_at_cursor(rewrite, text).unwrap();
    let result = apply_edits(&text.replace("$0", ""), &edits);

    let report = checked(&result);
    for found in &report.diagnostics {
        assert_ne!(
            found.code.severity(),
            Severity::Error,
            "{result}\n{found:?}"
        );
    }
    for claim in &report.claims {
        assert_eq!(claim.verdict, Verdict::Holds, "{result}");
    }

    expected.assert_eq(&result);
}

#[test]
fn to_regex_takes_a_free_name() {
    check(
        Rewrite::ToRegex,
        "nfa M { start p; accept q; p: a -> $0q; q: b -> q } # note\nlet MRegex = M",
        expect![[r#"
            nfa M { start p; accept q; p: a -> q; q: b -> q } # note

            regex MRegex2 = /ab*/
            assert M == MRegex2
            let MRegex = M"#]],
    );
}

#[test]
fn to_regex_keeps_an_alphabet_of_its_own_and_the_notation() {
    let text = "alphabet {x}\nnotation textbook\n\
                nfa $0M { alphabet {go, '+', g}; start p; accept p; p: go, '+' -> p }";
    check(
        Rewrite::ToRegex,
        text,
        expect![[r#"
            alphabet {x}
            notation textbook
            nfa M { alphabet {go, '+', g}; start p; accept p; p: go, '+' -> p }

            regex MRegex = /(go + '+')*/ over {go, '+', g}
            assert M == MRegex"#]],
    );
}

#[test]
fn replace_keeps_comments() {
    check(
        Rewrite::ReplaceWithRegex,
        "nfa $0M {\n  start p # here\n  accept p\n  p: a -> p\n} assert M == /a*/",
        expect![[r#"
            # here
            regex M = /a*/
             assert M == /a*/"#]],
    );
}

#[test]
fn to_dfa_names_states_for_their_sets() {
    check(
        Rewrite::ToDfa,
        "nfa $0N { start p; accept q; p: a -> {p, q}, b -> q }",
        expect![[r#"
            nfa N { start p; accept q; p: a -> {p, q}, b -> q }

            dfa NDfa {
              start '{p}'
              accept '{p,q}', '{q}'
              '{p}':   a    -> '{p,q}', b -> '{q}'
              '{p,q}': a    -> '{p,q}', b -> '{q}'
              '{q}':   a, b -> trap
              trap:    a, b -> trap
            }
            assert N == NDfa"#]],
    );
}

#[test]
fn simplify_changes_only_the_regex() {
    check(
        Rewrite::Simplify,
        "REGEX R = /$0(a*b*)*a|a/ over {a,b} # note",
        expect!["REGEX R = /Σ*a/ over {a,b} # note"],
    );
}

#[test]
fn states_are_eliminated_one_at_a_time() {
    let text = "dfa M { start p; accept p; p: a -> q, b -> p; q: a -> p, b -> q }\n\
                assert M == /(b|ab*a)*/";
    check(
        Rewrite::EliminateState,
        &text.replace("q:", "$0q:"),
        expect![[r#"
                gnfa M {
                  start p
                  accept p
                  p: /ab*a|b/ -> p
                }
                assert M == /(b|ab*a)*/"#]],
    );
    check(
        Rewrite::EliminateState,
        &text.replace("p:", "$0p:"),
        expect![[r#"
                gnfa M {
                  start begin
                  accept end
                  q:     /ab*a|b/ -> q, /ab*/ -> end
                  begin: /b*a/    -> q, /b*/  -> end
                }
                assert M == /(b|ab*a)*/"#]],
    );
}

#[test]
fn small_reshapings_do_what_they_say() {
    check(
        Rewrite::NonRestarting,
        "dfa $0M { start p; accept p; p: a -> p }",
        expect![[r#"
            dfa M {
              start begin
              accept p, begin
              p:     a -> p
              begin: a -> p
            }"#]],
    );
    check(
        Rewrite::RemoveEpsilon,
        "nfa $0M { start p; accept q; p: a -> p, ε -> q; q: b -> q }",
        expect![[r#"
            nfa M {
              start p
              accept p, q
              p: a -> p, b -> q
              q: b -> q
            }"#]],
    );
    check(
        Rewrite::Complete,
        "partial dfa $0M {\n  start p\n  accept r\n  p: a -> q # first\n  q: b -> r\n}",
        expect![[r#"
                dfa M {
                  start p
                  accept r
                  p: a -> q, b -> trap # first
                  q: b -> r, a -> trap
                  r: a, b -> trap
                  trap: a, b -> trap
                }"#]],
    );
}

#[test]
fn to_nfa() {
    check(
        Rewrite::ToNfa,
        "regex $0R' = /(a|b)*ab/",
        expect![[r#"
            regex R' = /(a|b)*ab/

            nfa RNfa' {
              start q0
              accept q2
              q0: a -> {q0, q1}, b -> q0
              q1: b -> q2
            }
            assert R' == RNfa'"#]],
    );
}

#[test]
fn minimize_keeps_names() {
    let text = "partial dfa $0M { start p; accept q, r; p: a -> q, b -> r; q: a -> r; r: a -> q }";
    check(
        Rewrite::Minimize,
        text,
        expect![[r#"
            partial dfa M { start p; accept q, r; p: a -> q, b -> r; q: a -> r; r: a -> q }

            dfa MMin {
              start p
              accept q
              p:    a, b -> q
              q:    a    -> q, b -> trap
              trap: a, b -> trap
            }
            assert M == MMin"#]],
    );
    check(
        Rewrite::MinimizeInPlace,
        text,
        expect![[r#"
            partial dfa M {
              start p
              accept q
              p: a, b -> q
              q: a    -> q
            }"#]],
    );
}

#[test]
fn what_is_done_already_says_so() {
    let text = "dfa $0M { start p; accept q; p: a -> q; q: a -> p }";
    for (rewrite, why) in [
        (Rewrite::Minimize, "M is already minimal, with 2 states"),
        (Rewrite::ToDfa, "M is a DFA already"),
        (Rewrite::Complete, "M is complete already"),
    ] {
        let answer = edits_at_cursor(rewrite, text).unwrap_err();
        assert!(matches!(answer, NoEdits::Needless { .. }));
        assert_eq!(answer.to_string(), why);
    }
}

#[test]
fn a_result_is_not_added_twice() {
    let text = "nfa N { start p; accept q; p: a -> {p, q} }";
    for (rewrite, name) in [
        (Rewrite::Minimize, "NMin"),
        (Rewrite::ToDfa, "NDfa"),
        (Rewrite::ToRegex, "NRegex"),
    ] {
        let edits = |text: &str| edits_at_cursor(rewrite, &text.replacen("N {", "$0N {", 1));

        let once = apply_edits(text, &edits(text).unwrap());
        let answer = edits(&once).unwrap_err().to_string();
        assert_eq!(answer, format!("{name} is in this file already"));

        let changed = once.replacen("a -> {p, q}", "a -> q", 1);
        let again = edits(&changed).unwrap();
        assert!(again[0].text.contains(&format!("{name}2")));
    }
}

#[test]
fn an_automaton_that_a_claim_inspects_is_not_replaced() {
    let offers = |claim: &str| {
        let (session, offset) =
            session_at_cursor(&format!("dfa $0M {{ start p; accept p }}\n{claim}"));
        rewrites(&session, offset, &[]).contains(&Rewrite::ReplaceWithRegex)
    };
    assert!(offers("assert M is finite"));
    assert!(!offers("assert M is minimal"));
    assert!(!offers("assert states(M) == 1"));
}

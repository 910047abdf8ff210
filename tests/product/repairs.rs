//! Repairs of NFAs, GNFAs, regexes and inclusions, from the text to its fix.

use crate::drawing::{Drawing, Kind};
use crate::findings::{after_first_fix, verdicts};
use expect_test::expect;
use fa_base::apply_edits;
use fa_core::{Budget, Code, Diagnostic, NoImports, Severity, Verdict, check};

fn failure(text: &str) -> Option<Diagnostic> {
    check("", text, &NoImports, &Budget::default())
        .diagnostics
        .into_iter()
        .find(|found| found.code == Code::ClaimFailed)
}

/// The text after its fix, which must make its claim hold.
fn mended(text: &str, failure: &Diagnostic) -> String {
    let Some(fix) = failure.fixes.first() else {
        panic!("{text}\n{failure:?}")
    };
    let after = apply_edits(text, &fix.edits);

    let report = check("", &after, &NoImports, &Budget::default());
    let is_sound = report
        .diagnostics
        .iter()
        .all(|found| found.code.severity() != Severity::Error);
    assert!(
        is_sound && report.claims[0].verdict == Verdict::Holds,
        "{text}\n{after}"
    );
    after
}

#[test]
fn each_kind_of_repair_is_told_and_written() {
    let texts = [
        "nfa N { start p; accept r; p: a, b -> p, a -> q; q: b -> q }; assert N == /(a|b)*ab/",
        "nfa N { start p; accept q; p: a -> p; q: b -> q }; assert N == /a*b*/",
        "nfa N { start p; accept q; p: a -> {p, q}, ε -> q }; assert N == /aa*/",
        "nfa N { start p; accept q; p: a -> q }; assert N == /ab*/",
        "nfa N { start p, q; accept r; p: a -> r; q: b -> r }; assert N <= /a/",
        "gnfa G { start p; accept r; p: /ab/ -> q; q: /ba*/ -> q; r: b -> r }; assert G == /abba*b*/",
        "dfa M { start p; accept q; p: a -> q, b -> p; q: a, b -> q }; assert M <= /(a|b)*a/",
        "dfa M { start p; accept q; p: a -> q, b -> p; q: a, b -> p }; assert /(a|b)*a/ <= M",
        "regex R = /ab*/; assert R == /(ab)*/",
        "regex R = /(a|b)a/; assert R == { w | w ends with a } over {a, b}",
        "notation textbook; regex R = /(a + b)* b a/; assert R == /(a + b)*a/",
        "regex D = /[0-9]/; regex R = /<D>^3 '-' <D>/ over {[0-9], '-'}; assert R == /<D>^4 '-' <D>/",
        "alphabet {open, read, close}; regex R = /open read close/; assert R >= /open read* close/",
        "assert /a*b/ == /a*|b/",
    ];

    let shown = texts.map(|text| {
        let failure = failure(text).unwrap();
        format!(
            "{}\n  {}\n",
            failure.help.as_deref().unwrap_or(text),
            mended(text, &failure)
        )
    });

    expect![[r#"
        the claim holds if q goes to r instead of q on b
          nfa N { start p; accept r; p: a, b -> p, a -> q; q: b -> r }; assert N == /(a|b)*ab/
        the claim holds if p also goes to q on ε
          nfa N { start p; accept q; p: a -> p, ε -> q; q: b -> q }; assert N == /a*b*/
        the claim holds if p does not go to q on ε
          nfa N { start p; accept q; p: a -> {p, q} }; assert N == /aa*/
        the claim holds if q also goes to q on b
          nfa N { start p; accept q; p: a -> q; q: b -> q }; assert N == /ab*/
        the claim holds if q is no start
          nfa N { start p; accept r; p: a -> r; q: b -> r }; assert N <= /a/
        the claim holds if q goes to r instead of q on /ba*/
          gnfa G { start p; accept r; p: /ab/ -> q; q: /ba*/ -> r; r: b -> r }; assert G == /abba*b*/
        the claim holds if q goes to p on b
          dfa M { start p; accept q; p: a -> q, b -> p; q: b -> p, a -> q }; assert M <= /(a|b)*a/
        the claim holds if q goes to q on a
          dfa M { start p; accept q; p: a -> q, b -> p; q: a -> q, b -> p }; assert /(a|b)*a/ <= M
        the claim holds if R is /(ab)*/
          regex R = /(ab)*/; assert R == /(ab)*/
        the claim holds if R is /(a|b)*a/
          regex R = /(a|b)*a/; assert R == { w | w ends with a } over {a, b}
        the claim holds if R is /(a + b)* a/
          notation textbook; regex R = /(a + b)* a/; assert R == /(a + b)*a/
        the claim holds if R is /<D>^4 '-' <D>/
          regex D = /[0-9]/; regex R = /<D>^4 '-' <D>/ over {[0-9], '-'}; assert R == /<D>^4 '-' <D>/
        the claim holds if R is /open read* close/
          alphabet {open, read, close}; regex R = /open read* close/; assert R >= /open read* close/
        the claim holds with /a*|b/ for /a*b/
          assert /a*|b/ == /a*|b/
    "#]]
    .assert_eq(&shown.concat());
}

#[test]
fn no_repair_changes_a_model_or_empties_a_language() {
    for text in [
        "let Mine = /a/ & /a/; regex Model = /a*/; assert Mine == Model",
        "regex Mine = /bbb|ba/; assert Mine == /a*/",
        "nfa N { start p; accept q; p: a -> q }; assert N <= /bb/",
        "regex R = /a/; assert R == /<R>*/",
        // Without its `b`, the right side would mean something else.
        "nfa N { start p; accept q; p: a, b -> q }; assert N == Σ - ~/Σa|a/",
    ] {
        let failure = failure(text).unwrap();
        assert!(failure.fixes.is_empty(), "{text}: {failure:?}");
    }
}

#[test]
fn the_fix_of_a_random_slip_makes_the_claim_hold() {
    let mut random = fastrand::Rng::with_seed(9);
    let mut count = 0;
    for round in 0..300 {
        let right = Drawing::random(Kind::Nfa, 2 + round % 6, &mut random);
        let mut wrong = right.clone();
        for _ in 0..=round % 2 {
            wrong.slip(&mut random);
        }

        // Without a `states` line, a state comes and goes with the moves that name it.
        let mine: String = wrong
            .as_fa("Mine")
            .split_inclusive('\n')
            .filter(|line| !line.starts_with("states"))
            .collect();
        let mine = if round % 5 == 0 {
            mine.replace("nfa", "gnfa").replace(": a ", ": /a/ ")
        } else {
            mine
        };
        let text = format!(
            "{mine}{}assert Mine {} Model",
            right.as_fa("Model"),
            ["==", "==", "<=", ">="][round % 4]
        );

        if let Some(failure) = failure(&text).filter(|failure| failure.help.is_some()) {
            assert!(mended(&text, &failure).contains(&right.as_fa("Model")));
            count += 1;
        }
    }
    assert!(count > 100, "{count}");
}

#[test]
fn a_repair_keeps_the_claims_that_hold() {
    let server = "alphabet {open, data, close}
        partial dfa S { start idle; accept *; idle: open -> ready; ready: data -> ready, close -> idle }";
    for text in [
        format!("{server}\nassert S <= ~/Σ* close close Σ*/\nassert S >= /open close data/"),
        format!(
            "{server}\nlet Twice = S & /Σ* close close Σ*/\nassert Twice is empty\nassert S >= /open close data/"
        ),
        "regex R = /ab/\nassert R rejects \"aab\"\nassert R >= /b/".into(),
        "regex R = /ab/\nassert R rejects \"a\", \"\"\nassert R >= /b/".into(),
    ] {
        let after = after_first_fix(&text, &failure(&text).unwrap());
        assert_eq!(verdicts(&after), [Verdict::Holds; 2], "{after}");
    }
}

#[test]
fn a_repair_that_must_break_a_claim_says_so() {
    for language in [
        "regex R = /ab/",
        "partial dfa R { start p; accept r; p: a -> q; q: b -> r }",
    ] {
        for claim in ["R == /ab?/", "R >= /a/"] {
            let text = format!("{language}\nassert R rejects \"a\"\nassert {claim}");
            let failure = failure(&text).unwrap();
            assert!(
                failure
                    .help
                    .as_ref()
                    .unwrap()
                    .ends_with("but that breaks the claim on line 2"),
                "{failure:?}"
            );
            assert!(
                failure.fixes[0]
                    .title
                    .ends_with("which breaks the claim on line 2"),
                "{failure:?}"
            );
        }
    }
}

#[test]
fn a_repair_may_add_a_symbol_that_a_map_has_no_rule_for() {
    let start = "map h { a -> \"x\" }\nnfa M { start p; accept q; p: a -> q }\nassert M == /a|b/";
    for claim in ["h(M) == /x/", "h(M & M) == /x/"] {
        let failure = failure(&format!("{start}\nassert {claim}")).unwrap();
        assert!(failure.message.contains("\"b\""), "{failure:?}");
    }
}

//! Programs' regexes through the binary. `tests/engines/` compares their meaning with the
//! real engines.

use crate::shell::Shell;
use expect_test::expect;
use serde_json::json;

#[test]
fn an_edit_gets_a_word_and_a_pattern_for_each_direction() {
    let edit = ["equiv", "--dialect", "python", "/[a-c]{2,4}/", "/[a-d]{2}/"];
    expect![[r#"
        not equal: "ad" is in /[a-d]{2}/ but not in /[a-c]{2,4}/
                     all such words: python`[abc]d|d[a-d]`
                   "aaa" is in /[a-c]{2,4}/ but not in /[a-d]{2}/
                     all such words: python`[abc]{3,4}`
    "#]]
    .assert_eq(&Shell::new().fa(&edit).out);

    let json = Shell::new()
        .fa(&[&edit[..], &["--format", "json"]].concat())
        .json();
    assert_eq!(
        (&json["only_left"], &json["only_right"]),
        (&json!(["a", "a", "a"]), &json!(["a", "d"]))
    );
}

#[test]
fn flags_follow_the_last_slash_and_search_sets_the_mode() {
    let shell = Shell::new();
    shell
        .fa(&[
            "equiv",
            "--dialect",
            "javascript",
            "/a/b/i",
            "/[aA]\\/[bB]/",
        ])
        .says(0, "equal");
    shell
        .fa(&["run", "--dialect", "pcre", "--search", "/\\bb c/", "a b cd"])
        .is(0, "accepted \"a b cd\"\n");
    shell
        .fa(&["run", "--dialect", "pcre", "/\\bb c/", "a b cd"])
        .is(1, "rejected \"a b cd\"\n");
    shell
        .fa(&["equiv", "--dialect", "python", "/(a)\\1/", "/aa/"])
        .says(2, "backreference");
}

#[test]
fn an_invisible_character_is_escaped_in_a_message_and_plain_in_json() {
    let question = [
        "subset",
        "--dialect",
        "python",
        "--search",
        "/^a$/",
        "/^a\\Z/",
    ];
    Shell::new().fa(&question).says(1, r#""a\n""#);
    assert_eq!(
        Shell::new()
            .fa(&[&question[..], &["--format", "json"]].concat())
            .json()["witness"],
        json!(["a", "\n"])
    );
}

#[test]
fn an_export_has_counts_and_classes() {
    let shell = Shell::new();
    for dialect in ["python", "javascript", "rust", "pcre", "posix"] {
        shell
            .fa(&["convert", r"/[0-9][0-9][0-9]\./", "--to", dialect])
            .is(0, "[0-9]{3}\\.\n");
    }
    shell
        .fa(&["convert", "/'go'/", "--to", "python"])
        .says(2, "not one character");
}

#[test]
fn a_table_shows_classes() {
    expect![[r#"
        regex R

              │ [a-f]  [^\da-f]  \d
        ──────┼────────────────────
        →  q0 │ q1     q3        q3
           q1 │ q3     q3        q2
         * q2 │ q3     q3        q2
           q3 │ q3     q3        q3

        Alphabet:    all of Unicode
        Minimal DFA: 4 states (one is a trap), 1 accepting, 12 moves
        Words:       "a0", "a1", "a2", "a3", "a4", "a5", …
    "#]]
    .assert_eq(&Shell::new().fa(&["show", "python`[a-f]\\d+`"]).out);
}

#[test]
fn a_pasted_regex_has_the_dialects_as_fixes() {
    for alphabet in ["", "alphabet {[!-~]}\n"] {
        for pasted in [r"^\d+$", "^ab$", "(?:ab)c"] {
            let ran = Shell::new().fa_reading(
                &format!("{alphabet}let L = /{pasted}/"),
                &["check", "--deny-warnings", "-"],
            );
            assert!(
                ran.status == 1 && ran.out.to_lowercase().contains("read it as python"),
                "{}",
                ran.out
            );
        }
    }
}

#[test]
fn a_space_in_a_programmers_regex_gets_a_warning_and_the_dialects() {
    let pasted = [
        "[A-Z][a-z]* [A-Z][a-z]*",
        "(Mon|Tue) [0-9]",
        r"Mr\. X",
        "error: .*",
        "[a-z]* ",
        " [0-9]",
    ];
    for alphabet in ["", "alphabet {[!-~]}\n", "alphabet {[\\u{20}-~]}\n"] {
        for regex in pasted {
            let text = format!("{alphabet}let L = /{regex}/");
            let report =
                fa_core::check("", &text, &fa_core::NoImports, &fa_core::Budget::default());
            let [found] = &report.diagnostics[..] else {
                panic!("{text}: {:#?}", report.diagnostics)
            };

            let fix = found
                .fixes
                .iter()
                .find(|fix| fix.title.starts_with("Read it as python"))
                .expect(&text);
            let mended = fa_base::apply_edits(&text, &fix.edits);
            assert_eq!(mended, format!("{alphabet}let L = python`{regex}`"));
        }
    }
}

#[test]
fn a_space_between_words_of_prose_gets_the_same_warning() {
    for text in [
        "let L = /hello world/",
        "alphabet {[!-~]}\nlet L = /(Mr|Ms) Smith/",
    ] {
        let ran = Shell::new().fa_reading(text, &["check", "-"]);
        assert!(
            ran.out.contains("warning[pasted-regex]") && ran.out.contains("read it as python"),
            "{}",
            ran.out
        );
    }
}

#[test]
fn a_space_in_a_books_regex_gets_no_warning() {
    let texts = [
        "let L = /a b* c/",
        "let L = /[a-c] | [x-z]/",
        "let L = /( [a-c] )*/",
        "let L = /abc (a|b)* xyz/",
        "let L = /cat | dog/",
        "let L = /[a-c] ε/",
        "alphabet {0, 1}\nlet L = /[01]* 1 [01]/",
        "alphabet {open, close, a, b, c}\nlet L = /open [a-c]* close/",
    ];
    for text in texts {
        Shell::new()
            .fa_reading(text, &["check", "--deny-warnings", "-"])
            .says(0, "Checked");
    }
}

#[test]
fn an_alphabet_that_narrows_a_pattern_gets_a_warning() {
    let shell = Shell::new();
    let warnings = |arguments: &[&str]| {
        let ran = shell.fa(&[arguments, &["--alphabet", "a,b"]].concat());
        assert_eq!(ran.status, 0, "{ran:?}");
        ran.err.matches("warning[narrow-alphabet]").count()
    };

    assert_eq!(
        warnings(&["equiv", "--dialect", "python", "/[a-c]+/", "/[ab]+/"]),
        1
    );
    assert_eq!(
        warnings(&["equiv", "--dialect", "python", "/a/i", "/a|c/"]),
        2
    );
    assert_eq!(
        warnings(&["words", "--dialect", "pcre", "--search", "/a/"]),
        1
    );
    assert_eq!(warnings(&["run", "rust`\\w`", "a"]), 1);
    assert_eq!(
        warnings(&["equiv", "--dialect", "python", "/(?!c)[a-c]/", "/a|b/"]),
        0
    );
}

#[test]
fn a_dialect_is_offered_only_for_all_that_was_pasted() {
    let mended = |pasted: &str| {
        let text = format!("let L = {pasted}");
        let report = fa_core::check("", &text, &fa_core::NoImports, &fa_core::Budget::default());
        let fix = report
            .diagnostics
            .iter()
            .flat_map(|found| &found.fixes)
            .find(|fix| fix.title.contains("python"))?;
        Some(fa_base::apply_edits(&text, &fix.edits).replace("let L = ", ""))
    };

    assert_eq!(mended(r"python/\d+/").unwrap(), r"python`\d+`");
    assert_eq!(mended("/hello/i").unwrap(), "python`hello`i");
    assert_eq!(mended("/<.*?>/").unwrap(), "python`<.*?>`");
    assert_eq!(mended(r"/https?://\S+/"), None);
}

#[test]
fn a_slip_in_a_protocol_gets_one_error_with_its_fix() {
    let slips = [
        "partial dfa M { start CLOSED; accept *; CLOSED: open -> SYN-SENT; SYN-SENT: ack -> CLOSED }",
        "alphabet {SYN, SYN+ACK, ACK}",
        "partial dfa M { start A; accept *; A: y -> B; A, B: x -> C }",
        "alphabet {open, close}\npartial dfa M { start p; accept *; p: [^close] -> p }",
    ];

    for text in slips {
        let report = fa_core::check("", text, &fa_core::NoImports, &fa_core::Budget::default());
        let [error] = &report.diagnostics[..] else {
            panic!("{text}: {:#?}", report.diagnostics)
        };

        let mut mended = text.to_owned();
        let mut edits = error.fixes[0].edits.clone();
        edits.sort_by_key(|edit| std::cmp::Reverse(edit.span.start()));
        for edit in &edits {
            mended.replace_range(edit.span.range(), &edit.text);
        }

        Shell::new()
            .fa_reading(&mended, &["check", "--deny-warnings", "-"])
            .says(0, "Checked");
    }
}

#[test]
fn protocol_faults_are_pointed_at() {
    let text = "alphabet {open, ack, close}
partial dfa Spec { start idle; accept idle; idle: open -> busy; busy: close -> idle }
assert /open ack close/ <= Spec
assert /open*/, /close/, /open open/ are disjoint
";
    expect![[r#"
        error[claim-failed]: "open ack close" is in /open ack close/ but not in Spec
         --> <stdin>:3:8
          |
        2 | partial dfa Spec { start idle; accept idle; idle: open -> busy; busy: close -> idle }
          |                                                                 ---- the run stops here, with no move on ack
        3 | assert /open ack close/ <= Spec
          |        ^^^^^^^^^^^^^^^^^^^^^^^^
          |
          = note: Spec runs idle -open-> busy, and busy has no move on ack
          = note: the other way round, "" is in Spec but not in /open ack close/
          = note: the words in /open ack close/ but not in Spec are exactly /open ack close/
          = help: the claim holds if busy goes to busy on ack

        error[claim-failed]: "open open" is in both /open*/ and /open open/
         --> <stdin>:4:8
          |
        4 | assert /open*/, /close/, /open open/ are disjoint
          |        ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^

        Checked 1 file: 2 claims fail.
    "#]]
    .assert_eq(&Shell::new().fa_reading(text, &["check", "-"]).out);

    let stuck = fa_core::check(
        "",
        "nfa M { start p; accept p; p: a -> q; q: a -> q }",
        &fa_core::NoImports,
        &Default::default(),
    );
    assert_eq!(
        stuck
            .diagnostics
            .iter()
            .map(|found| found.code.as_str())
            .collect::<Vec<_>>(),
        ["dead-state"]
    );
}

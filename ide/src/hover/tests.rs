//! Tests of hovers. `$0` marks the cursor.

use super::*;
use crate::fixture::session_at_cursor;
use expect_test::{Expect, expect};

fn check(text: &str, expected: Expect) {
    let (session, offset) = session_at_cursor(text);
    expected.assert_eq(
        &hover(&session, offset, &Meter::default())
            .unwrap()
            .markdown(),
    );
}

#[test]
fn automaton_with_a_gap_and_wide_names() {
    check(
        "# Ends in a.\ndfa $0M { start p; accept 状態; p: a -> 状態, b -> p; 状態: a -> 状態 }",
        expect![[r#"
            ```text
                    │ a     b
            ────────┼────────
            →  p    │ 状態  p
             * 状態 │ 状態  —
            ```

            ```fa
            dfa M
            ```

            Ends in a.

            ```text
            Alphabet: {a, b}
            Size:     2 states, 1 accepting, 3 moves
            Minimal:  no: 状態 has no move on b
            Words:    "a", "aa", "ba", "aaa", "baa", "bba", …
            ```"#]],
    );
}

#[test]
fn regex_shows_its_minimal_dfa() {
    check(
        "# Like a*b*\nregex R = /a*b*/\nassert $0R is infinite",
        expect![[r#"
            ```fa
            regex R
            ```

            ```text
            Like a*b*
            ```

            ```text
            Alphabet:    {a, b}
            Minimal DFA: 3 states (one is a trap), 2 accepting, 6 moves
            Words:       "", "a", "b", "aa", "ab", "bb", …

                  │ a   b
            ──────┼───────
            →* q0 │ q0  q1
             * q1 │ q2  q1
               q2 │ q2  q2
            ```"#]],
    );
}

#[test]
fn a_description_says_whether_it_is_regular() {
    let facts = |text: &str| {
        let (session, offset) = session_at_cursor(&format!("alphabet {{a, b}}\n{text}"));
        hover(&session, offset, &Meter::default())
            .unwrap()
            .plain_text()
    };
    assert!(
        facts("let $0L = { w | #a(w) = 1 }").contains("Regular:     yes\nMinimal DFA: 3 states")
    );
    assert!(
        facts("let $0L = ~{ a^n b^n }")
            .contains("Regular:  no: no two words a^n can share a state")
    );
    assert!(facts("assert /a*/ == $0{ a^n b^n }").contains("Words:    \"\", \"ab\", \"aabb\""));
    assert!(facts("let $0L = { w | exists n: w^n in /(ab)*a/ }").contains("Regular:  unknown"));
}

#[test]
fn operator() {
    check(
        "let A = /a/ $0& /b/",
        expect![[r#"
        `&` — Intersection: the words that both sides have.

        ```fa
        assert /a*b/ & /ab*/ == "ab"
        ```"#]],
    );
}

#[test]
fn map() {
    check(
        "# Hides ticks.\nmap h { go, stop -> \"ab\", tick -> ε }\nlet A = $0h(/go/)",
        expect![[r#"
        ```fa
        map h
        ```

        Hides ticks.

        ```text
        From: {go, stop, tick}
        To:   {a, b}

        go → "ab"
        stop → "ab"
        tick → ""
        ```"#]],
    );
}

#[test]
fn variables() {
    check(
        "let A = { x a^$0n | |x| = n } over {a}",
        expect![[r#"
        ```fa
        n
        ```

        A variable for a natural number, from 0."#]],
    );
    check(
        "let A = { x₁ a^n | |$0x_1| = n } over {a}",
        expect![[r#"
        ```fa
        x_1
        ```

        A variable for a word, which may be empty. It is no symbol of the alphabet."#]],
    );
}

#[test]
fn state() {
    check(
        "nfa N { start p; accept r; p: a -> {p, q}; q: ε -> r, b -> $0q }",
        expect![[r#"
            ```text
                 │ a  b  ε
            ─────┼────────
               q │ —  q  r
            ```

            ```fa
            state q of N
            ```

            ```text
            Entered from: p on a and q on b
            Reached by:   "a"
            ```"#]],
    );
}

#[test]
fn names_stay_text() {
    check(
        "nfa $0N { start '```<b>\\n\\u{1b}'; accept {} }",
        expect![[r#"
            ````text
                                │
            ────────────────────┼
            →  '```<b>\n\u{1b}' │
            ````

            ```fa
            nfa N
            ```

            ```text
            Alphabet: {}
            Size:     1 state, 0 accepting, 0 moves
            Minimal:  no: it is not declared a dfa; its minimal DFA has 1 state
            Words:    none
            ```"#]],
    );
}

#[test]
fn a_large_table_is_cut_and_says_so() {
    let (session, offset) = session_at_cursor("regex $0R = /a^{99}/");
    let text = hover(&session, offset, &Meter::default())
        .unwrap()
        .markdown();
    assert!(
        text.contains("Showing the 20 states nearest the start, of 101."),
        "{text}"
    );
}

fn plain(text: &str) -> Option<String> {
    let (session, offset) = session_at_cursor(text);
    hover(&session, offset, &Meter::default()).map(|found| found.plain_text())
}

fn protocol(keyword: &str, last_row: &str) -> String {
    let events: Vec<String> = (0..20).map(|number| format!("event_{number}")).collect();
    format!(
        "alphabet {{{}}}\n{keyword} $0P {{\nstart closed\naccept closed\nclosed: event_0 -> listening, event_1 -> open\n\
         listening: event_2, event_3, event_4, event_5, event_6, event_7 -> open, event_19 -> closed\n{last_row}\n}}",
        events.join(", ")
    )
}

fn table_of(text: &str) -> String {
    plain(text)
        .unwrap()
        .split("\n\n")
        .next()
        .unwrap()
        .to_owned()
}

#[test]
fn a_wide_table_lists_the_moves_of_each_state() {
    expect![[r#"
        →* closed    │ event_0 -> listening, event_1 -> open
           listening │ event_2, event_3, event_4, event_5, event_6,
                     │ event_7 -> open,
                     │ event_19 -> closed
           open      │ —"#]]
    .assert_eq(&table_of(&protocol("partial dfa", "open:")));
    expect![[r#"
        →* closed    │ event_0 -> listening, event_1 -> open
           listening │ event_2, event_3, event_4, event_5, event_6,
                     │ event_7 -> open,
                     │ event_19 -> closed
           open      │ Σ -> open, ε -> closed"#]]
    .assert_eq(&table_of(&protocol("nfa", "open: Σ -> open, ε -> closed")));
}

#[test]
fn a_wide_dfa_still_shows_its_gaps() {
    expect![[r#"
        →* closed    │ event_0 -> listening, event_1 -> open, else -> —
           listening │ event_2, event_3, event_4, event_5, event_6,
                     │ event_7 -> open,
                     │ event_19 -> closed, else -> —
           open      │ event_9 -> closed, else -> open"#]]
    .assert_eq(&table_of(&protocol(
        "dfa",
        "open: event_9 -> closed, else -> open",
    )));
}

/// Reads each list of moves back as the rows of an automaton, which must be the one that it was
/// made from.
#[test]
fn a_list_of_moves_fits_and_leaves_nothing_out() {
    let mut random = fastrand::Rng::with_seed(1);
    let events: Vec<String> = (0..20).map(|number| format!("event_{number}")).collect();
    for _ in 0..40 {
        let density = random.f32();
        let mut rows = String::new();
        for state in 0..4 {
            let mut moves = vec![format!("event_{state} -> state{}", (state + 1) % 4)];
            for event in &events {
                if random.f32() < 2.0 * density {
                    moves.push(format!("{event} -> state{}", random.usize(..4)));
                }
            }
            rows += &format!("state{state}: {}\n", moves.join(", "));
        }
        let block = |name: &str, rows: &str| {
            format!("nfa {name} {{\nstart state0\naccept state3\n{rows}\n}}\n")
        };
        let text = format!("alphabet {{{}}}\n{}", events.join(", "), block("A", &rows));

        let analysis = crate::fixture::analyze(&text);
        let width = random.usize(48..70);
        let shown = summary(
            &analysis,
            analysis.find("A").unwrap(),
            Detail::Fitted { width },
            &Meter::default(),
        );
        let mut read_back = String::new();
        for line in shown.table.as_ref().unwrap().lines() {
            assert!(line.chars().count() <= width, "{line}");
            let (head, moves) = line.split_once('│').unwrap();
            match head.trim_start_matches(['→', '*', ' ']).trim() {
                "" => read_back += moves,
                state => read_back += &format!("\n{state}:{moves}"),
            }
        }

        let report =
            crate::fixture::checked(&format!("{text}{}assert A == B", block("B", &read_back)));
        assert_eq!(
            report.claims[0].verdict,
            fa_core::Verdict::Holds,
            "{rows}{read_back}"
        );
    }
}

#[test]
fn a_word_in_a_claim_shows_its_run() {
    let languages = "dfa D { start p; accept q; p: a -> q, b -> p; q: a -> q }\nlet Alias = D\n\
                     nfa N { start p; accept r; p: a -> {p, q}; q: ε -> r }\nregex R = /a*bc?/\n\
                     gnfa G { start p; accept q; p: /ab/ -> q }\nregex P = python`[a-z]+\\d`\n\
                     let L = { a^n b^n } over {a, b}";
    let claims = [
        r#"D accepts "a", "$0ba""#,
        r#"D accepts $0"ab""#,
        r#"Alias rejects "b$0""#,
        r#""$0aa" in N"#,
        r#"G accepts "$0ab""#,
        r#"R accepts "$0aab""#,
        r#"R accepts "$0aba""#,
        r#""$0aa" not in R"#,
        r#"P accepts "$0xy  z""#,
        r#"python`\w+'\w` accepts "it's", "$0he'd", "x""#,
        r#"L accepts "$0aabb""#,
        r#"L rejects "$0aab""#,
        r#"D & N accepts "$0aa""#,
        r#"{"a", "$0ba"} <= D"#,
        r#"D == N == ("b" | "$0a")"#,
        r#"/(a|b)*a(a|b)^{40}/ rejects "$0ab""#,
    ];
    let shown = claims.map(|claim| {
        plain(&format!("{languages}\nassert {claim}")).unwrap_or_else(|| panic!("{claim}"))
    });
    expect![[r#"
        D accepts "ba"
        p -b-> p -a-> q, and q accepts
        --
        D rejects "ab"
        p -a-> q, and q has no move on b
        --
        Alias rejects "b"
        p -b-> p, and p does not accept
        --
        N accepts "aa"
        p -a-> {p, q, r} -a-> {p, q, r}, and r accepts
        --
        G accepts "ab"
        p -a-> … -b-> q, and q accepts
        --
        R accepts "aab"
        In its minimal DFA: q0 -a-> q0 -a-> q0 -b-> q1, and q1 accepts
        --
        R rejects "aba"
        After "ab" comes "a", where it needs c or the end
        In its minimal DFA: q0 -a-> q0 -b-> q1 -a-> q3, and q3 does not accept
        --
        R rejects "aa"
        After "aa" comes the end, where it needs a, b
        In its minimal DFA: q0 -a-> q0 -a-> q0, and q0 does not accept
        --
        P rejects "xy  z"
        After "xy" comes " ", where it needs [\da-z]
        In its minimal DFA: q0 -x-> q1 -y-> q1 -' '-> q3 -' '-> q3 -z-> q3, and q3 does not accept
        --
        python`\w+'\w` accepts "he'd"
        In its minimal DFA: q0 -h-> q1 -e-> q1 -'\''-> q2 -d-> q3, and q3 accepts
        --
        L accepts "aabb"
        it is a^n b^n with n = 2
        --
        L rejects "aab"
        it does not have the form a^n b^n
        --
        D & N accepts "aa"
        In its minimal DFA: q0 -a-> q1 -a-> q1, and q1 accepts
        --
        D accepts "ba"
        p -b-> p -a-> q, and q accepts
        --
        D accepts "a"
        p -a-> q, and q accepts

        N accepts "a"
        p -a-> {p, q, r}, and r accepts
        --
        /(a|b)*a(a|b)^{40}/ rejects "ab"
        Its minimal DFA is too large to show a run in."#]]
    .assert_eq(&shown.join("\n--\n"));
}

#[test]
fn the_empty_word_has_its_run_and_its_meaning() {
    let shown = plain("dfa D { start p; accept p; p: a -> p }\nassert D accepts $0ε").unwrap();
    assert!(
        shown.starts_with("D accepts \"\"\np, and p accepts\n\nε — "),
        "{shown}"
    );
}

#[test]
fn a_part_of_a_word_has_no_run() {
    assert_eq!(plain("assert /a/ . \"$0b\" <= /ab/"), None);
    assert_eq!(plain("assert /a|b/ - \"$0b\" == /a/"), None);
    assert_eq!(plain("assert $0/a/ accepts \"a\""), None);
}

#[test]
fn spaces_backticks_and_stars_are_shown_as_they_are() {
    check(
        "assert python```[*| `]+a``` accepts \"$0*  ```|*a\"",
        expect![[r#"
        ````text
        python```[*| `]+a``` accepts "*  ```|*a"
        In its minimal DFA: q0 -'*'-> q1 -' '-> q1 -' '-> q1 -'`'-> q1 -'`'-> q1 -'`'-> q1 -'|'-> q1 -'*'-> q1 -a-> q2, and q2 accepts
        ````"#]],
    );

    let markdown = |text: &str| {
        let (session, offset) = session_at_cursor(text);
        hover(&session, offset, &Meter::default())
            .unwrap()
            .markdown()
    };
    assert!(markdown("# two  spaces\nregex $0R = /a/").contains("```text\ntwo  spaces\n```"));
    assert!(markdown("regex R = $0python`a`").starts_with("`` `…` `` — "));
    assert!(
        plain("regex R = $0python`a`")
            .unwrap()
            .starts_with("`…` — ")
    );
}

//! Slips with symbols of several characters, after which a claim holds for no good reason.

use crate::findings::{after_first_fix, assert_clean, findings, only_finding, verdicts};
use crate::shell::Shell;
use fa_core::{Code, Verdict};

/// It can send after it has closed.
const CLIENT: &str =
    "partial dfa C { start i; accept *; i: open -> r; r: data -> r, close -> c; c: data -> c }\n";
const DOOR: &str = "partial dfa Door { start s; accept *; s: open -> a; a: close -> s }\n";
const LAMP: &str = "partial dfa Lamp { start d; accept *; d: on -> l; l: off -> d }\n";
const LOCK: &str =
    "partial dfa Lock { start s; accept *; s: unlock -> u; u: open -> u, lock -> s }\n";

#[test]
fn a_mistyped_event_is_doubted_and_its_fix_exposes_the_bug() {
    for (rest, slip) in [
        ("assert C & /open data* close dta/ is empty", "dta"),
        ("assert /open clse data/ & C is empty", "clse"),
        ("assert C & /open close Data/ is empty", "Data"),
        ("assert C & /Σ*closedata/ is empty", "closedata"),
        ("assert C rejects \"open close dta\"", "dta"),
        ("assert C, /open close daat/ are disjoint", "daat"),
        (
            "regex Bad = /'open' 'close' dta/\nassert C & Bad is empty",
            "dta",
        ),
        (
            "regex Bad = /open close data/\nassert C & Bad is empty",
            "open",
        ),
        (
            "gnfa Bad { start p; accept q; p: /open close data/ -> q }\nassert C & Bad is empty",
            "open",
        ),
        (
            "nfa Bad { start p; accept r; p: open -> q; q: dta -> r }\nassert C & Bad is empty",
            "dta",
        ),
    ] {
        let text = format!("{CLIENT}{rest}");
        assert_eq!(verdicts(&text), [Verdict::Holds], "{text}");

        let mended = after_first_fix(&text, &only_finding(&text, Code::SuspiciousSymbol, slip));
        assert_clean(&mended);
        assert_eq!(verdicts(&mended), [Verdict::Fails], "{mended}");
    }
}

#[test]
fn an_event_like_no_other_is_doubted_until_it_has_quotes() {
    let text = format!("{CLIENT}assert C & /Σ* close send/ is empty");
    let mended = after_first_fix(&text, &only_finding(&text, Code::SuspiciousSymbol, "send"));
    assert!(mended.contains("close 'send'/"), "{mended}");
    assert_clean(&mended);
}

#[test]
fn letters_that_are_meant_are_left_alone() {
    for text in [
        "regex R = /open|close/; assert R rejects \"data\"",
        "partial dfa M { start p; accept *; p: go -> q; q: a, b -> p }; assert M rejects \"abba\", \"xyz\"",
        "nfa N { start p; accept q; p: [0-9] -> p, eof -> q }; assert N rejects \"hello\"",
        "regex K = /'if'|'else'/; regex I = /[a-z]*/; assert K | I accepts \"hello\"",
        "nfa N { start p; accept p; p: lock -> p, read -> q; q: lock -> q, read -> p, clock -> p, ready -> p }",
    ] {
        assert_clean(text);
    }
}

#[test]
fn a_symbol_with_a_sign_gets_its_quotes() {
    for (symbol, written, meant) in [
        ("SYN-ACK", "SYN-ACK", "'SYN-ACK'"),
        ("SYN-ACK", "SYN-ACK?", "'SYN-ACK'?"),
        ("SYN-ACK", "SYN-AKC", "'SYN-ACK'"),
        ("SYN-ACK", "SYNACK", "'SYN-ACK'"),
        ("io:read", "io:read*", "'io:read'*"),
        ("req?", "req?", "'req?'"),
    ] {
        let declared = format!("alphabet {{open, '{symbol}'}}\nregex R = /open @/");
        let inherited = format!(
            "nfa N {{ start p; accept p; p: open, '{symbol}' -> p }}\nassert N >= /open @/"
        );
        for frame in [declared, inherited] {
            let text = frame.replace('@', written);
            let found = findings(&text);
            assert_eq!(found.len(), 1, "{text}\n{found:?}");
            assert_eq!(after_first_fix(&text, &found[0]), frame.replace('@', meant));
            assert_clean(&frame.replace('@', meant));
        }
    }

    let text = "alphabet {open, close}\nregex R = /open SYN-ACK/";
    let mended = after_first_fix(text, &only_finding(text, Code::UnknownSymbol, "SYN-ACK"));
    assert_eq!(
        mended,
        "alphabet {open, close, 'SYN-ACK'}\nregex R = /open 'SYN-ACK'/"
    );
}

#[test]
fn an_intersection_of_different_events_is_doubted() {
    let regexes = "regex A = /('open' 'close')*/\nregex B = /('lock' 'open' 'close')*/\n";
    let letters = "partial dfa A { start p; accept *; p: a -> q; q: b -> p }\n\
                   partial dfa B { start p; accept *; p: c -> q; q: a -> r; r: b -> p }\n";
    for (languages, chain, word) in [
        (format!("{DOOR}{LAMP}"), "Door & Lamp", "open on close"),
        (
            format!("alphabet {{open, close, on, off}}\n{DOOR}{LAMP}"),
            "Door ∩ Lamp",
            "on open",
        ),
        (
            format!("{DOOR}{LOCK}"),
            "Door & Lock",
            "unlock open close lock",
        ),
        (regexes.to_owned(), "A & B", "lock open close"),
        (letters.to_owned(), "B & A", "cab"),
    ] {
        let text = format!("{languages}let Both = {chain}\nassert Both accepts \"{word}\"");
        assert_eq!(verdicts(&text), [Verdict::Fails], "{text}");

        let mended = after_first_fix(&text, &only_finding(&text, Code::NarrowAlphabet, chain));
        assert_clean(&mended);
        assert_eq!(verdicts(&mended), [Verdict::Holds], "{mended}");
    }
}

#[test]
fn a_monitor_that_lacks_an_event_of_every_run_is_doubted() {
    let monitor = "nfa Bad { start p; accept r; p: data -> p, close -> q; q: data -> r }\n";
    only_finding(
        &format!("{CLIENT}{monitor}assert C & Bad is empty"),
        Code::NarrowAlphabet,
        "C & Bad",
    );
}

#[test]
fn an_intersection_that_is_meant_to_be_empty_is_left_alone() {
    for rest in [
        "assert C & /Σ* open Σ* open Σ*/ is empty",
        "assert C & /close close/ == ∅",
        "regex Bad = /'close' 'close'/\nlet Runs = C & Bad\nassert Runs is empty",
        "nfa Bad { start p; accept r; p: open -> q; q: open -> r }\nassert C & Bad is empty",
        "regex A = /a*/\nregex B = /b*/\nassert A & B == ε",
        "let Closed = C & /Σ* close/",
    ] {
        assert_clean(&format!("{CLIENT}{rest}"));
    }
}

#[test]
fn disjointness_of_different_events_is_doubted_as_their_intersection_is() {
    let session = "partial dfa S { start i; accept *; i: open -> r; r: data -> r, close -> i }\n";
    let mistyped = "nfa Bad { start a; accept c; a: open -> b; b: dta -> c }\n";
    for (claim, sides) in [
        ("S & Bad is empty", "S & Bad"),
        ("S, Bad are disjoint", "S, Bad"),
    ] {
        let text = format!("{session}{mistyped}assert {claim}");
        assert_eq!(verdicts(&text), [Verdict::Holds], "{text}");

        let found = only_finding(&text, Code::NarrowAlphabet, sides);
        assert!(
            found.notes.contains(&"only Bad has dta".into()),
            "{found:?}"
        );
    }

    let meant = "nfa Bad { start a; accept c; a: open -> b; b: open -> c }\n";
    assert_clean(&format!("{session}{meant}assert S, Bad are disjoint"));
}

#[test]
fn a_mistyped_event_in_quotes_is_doubted() {
    let handshake = "partial dfa H { start p; accept *; p: 'SYN-ACK' -> q; q: fin -> p }\n";
    for (language, claim, slip) in [
        (handshake, "H rejects \"'SYN-AKC' fin\"", "'SYN-AKC'"),
        (CLIENT, "C & /open 'dta'/ is empty", "'dta'"),
    ] {
        let text = format!("{language}assert {claim}");
        assert_eq!(verdicts(&text), [Verdict::Holds], "{text}");

        let mended = after_first_fix(&text, &only_finding(&text, Code::SuspiciousSymbol, slip));
        assert_clean(&mended);
        assert_eq!(verdicts(&mended), [Verdict::Fails], "{mended}");
    }

    let alphabet = "alphabet {open, close, data, dta}\n";
    assert_clean(&format!(
        "{alphabet}{CLIENT}assert C rejects \"open 'dta'\""
    ));
}

#[test]
fn a_regex_of_the_other_sides_events_is_told_of_the_alphabet_flag() {
    let shell = Shell::new();
    shell.write(
        "s.fa",
        "alphabet {open, data, close}\nregex S = /open data* close?/",
    );

    for [left, right] in [["/open data/", "s.fa"], ["s.fa", "/open data/"]] {
        let ran = shell.fa(&["subset", left, right]);
        ran.says(
            1,
            "--alphabet open,data,close reads each word as one symbol",
        );
        assert!(!ran.err.contains("--dialect"), "{}", ran.err);
    }

    let advised = [
        "subset",
        "/open data/",
        "s.fa",
        "--alphabet",
        "open,data,close",
    ];
    shell.fa(&advised).says(0, "yes: every word");

    // These words are no events, so the space may have been meant as a character.
    shell
        .fa(&["subset", "/hello world/", "s.fa"])
        .says(1, "--dialect");
}

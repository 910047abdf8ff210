//! Tests of renaming. `$0` marks the cursor.

use super::*;
use crate::fixture::{InMemory, at_cursor};

fn renamed(text: &str, name: &str) -> String {
    let (analysis, offset) = at_cursor(text);
    rename(
        &InMemory(&[("test.fa", analysis.text())]),
        &analysis,
        offset,
        name,
    )
    .map_or_else(
        |why| why.to_string(),
        |edits| apply_edits(analysis.text(), &edits[0].found),
    )
}

#[test]
fn names_follow_into_regexes_words_and_half_typed_lines() {
    assert_eq!(
        renamed("regex $0A = /a/\nlet B = /<A>A/ | A\nassert A ==", "X"),
        "regex X = /a/\nlet B = /<X>A/ | X\nassert X =="
    );
    assert_eq!(
        renamed("nfa M { start $0p; p: p -> p; p: a -> }", "a b"),
        "nfa M { start 'a b'; 'a b': p -> 'a b'; 'a b': a -> }"
    );
    assert_eq!(
        renamed("assert /[ab]$0ab*/ accepts \"ab\"", "x"),
        "assert /[xb]xb*/ accepts \"xb\""
    );
    assert_eq!(
        renamed("assert /$0a ab/ accepts \"ab\" over {a, b}", "go"),
        "assert /go 'go'b/ accepts \"'go'b\" over {go, b}"
    );
    assert_eq!(
        renamed("assert /$0a b/ accepts \"a\"", "go"),
        "assert /'go' b/ accepts \"'go'\""
    );
}

#[test]
fn a_variable_is_renamed_where_it_is_in_reach() {
    let within = |description: &str, name: &str| {
        renamed(&format!("alphabet {{a, b}}\nlet L = {description}"), name)
            .replace("alphabet {a, b}\nlet L = ", "")
    };
    assert_eq!(
        within("{ a^$0n bⁿ | n > 0 } | { a^n }", "k"),
        "{ a^k bᵏ | k > 0 } | { a^n }"
    );
    assert_eq!(
        within("{ $0x₁ax_1 | |x_{1}| > 0 }", "y'"),
        "{ y'ay' | |y'| > 0 }"
    );
    assert_eq!(
        within("{ w | (exists $0x: w = xx) or (exists x: w = xa) }", "y"),
        "{ w | (exists y: w = yy) or (exists x: w = xa) }"
    );
    assert_eq!(within("{ a^$0n b^m }", "m"), "`m` is already in use here");
    assert!(within("{ a^$0n }", "count").contains("cannot name a variable"));
    assert!(within("{ a^$0n }", "b").contains("would cause an error"));
    assert!(within("{ (ab)^$0n }", "R").contains("would change how other text is read"));
    assert!(within("{ a^$0n bⁿ }", "n_1").contains("superscript"));
}

#[test]
fn maps_symbols_and_languages_are_followed_into_descriptions() {
    assert_eq!(
        renamed(
            "map $0h { a -> \"aa\" }\nlet L = { w | h(w) in h(/a/) } | preimage(h, ε) over {a}",
            "twice"
        ),
        "map twice { a -> \"aa\" }\n\
         let L = { w | twice(w) in twice(/a/) } | preimage(twice, ε) over {a}"
    );
    assert_eq!(
        renamed(
            "alphabet {$0a, b}\nlet L = { a^n xab | #a(x) = n and x in /a*/ }",
            "c"
        ),
        "alphabet {c, b}\nlet L = { c^n xcb | #c(x) = n and x in /c*/ }"
    );
    assert_eq!(
        renamed("regex $0A = /a/\nlet L = { w | w in A and }", "B"),
        "regex B = /a/\nlet L = { w | w in B and }"
    );
    assert!(renamed("alphabet {$0a}\nlet L = { a^n | n > }", "b").contains("mend that first"));
}

#[test]
fn a_clash_or_a_change_of_meaning_is_refused() {
    assert_eq!(
        renamed("let $0A = ε\nlet B = ε", "B"),
        "`B` is already in use here"
    );
    assert!(renamed("let $0A = ε", "1st").contains("cannot name a language"));
    assert_eq!(
        renamed("let $0A = ε\nassert Typo is empty", "Typo"),
        "renaming it to `Typo` would change how other text is read"
    );
    assert_eq!(
        renamed("regex R = /$0c ab/ over {a, b, c}", "ab"),
        "renaming it to `ab` would change how other text is read"
    );
    assert!(renamed("alphabet {$0a}\nregex R = /a{2}/", "x").contains("mend that first"));
    assert!(renamed("regex R = /$0b[a-c]/", "x").contains("the range `a-c`"));
    assert!(renamed("regex R = /$0b[ab]/", "go").contains("single characters"));
}

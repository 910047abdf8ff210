//! Tests of completion. `$0` marks the cursor.

use super::*;
use crate::fixture::at_cursor;

fn offered(text: &str) -> String {
    let (analysis, offset) = at_cursor(text);
    match completions(&analysis, offset) {
        Some(
            Completions::Items(_, items)
            | Completions::InRegex(_, items)
            | Completions::Narrowed(_, items),
        ) => items
            .iter()
            .map(|item| item.filter.as_ref().unwrap_or(&item.label).as_str())
            .collect::<Vec<_>>()
            .join(" "),
        Some(Completions::Paths(span, folder)) => {
            format!("{folder} {}", &analysis.text()[span.range()])
        }
        None => "nothing".into(),
    }
}

#[test]
fn in_an_automaton() {
    let within = |kind: &str, line: &str| {
        offered(&format!(
            "alphabet {{a, b, c}}\n{kind} M {{\n  start p\n  p: a -> q\n  {line}\n}}"
        ))
    };
    assert_eq!(within("dfa", "r: a -> $0"), "p q r");
    assert_eq!(within("dfa", "q: a -> zz$0"), "p q");
    assert_eq!(within("nfa", "q: a -> {p, $0"), "p q");
    assert_eq!(within("dfa", "accept $0"), "p q");
    assert_eq!(within("dfa", "accept 'x y'; q: a -> 'x$0"), "p 'x y' q");
    assert_eq!(within("dfa", "p: $0"), "b c else");
    assert_eq!(within("dfa", "p: c -> q,\n $0"), "b else");
    assert_eq!(within("nfa", "p: $0"), "b c a epsilon Sigma else");
    assert_eq!(within("dfa", "$0"), "q p start accept states alphabet");
    assert_eq!(offered("dfa M { start p; p: a -> $0"), "p");
}

#[test]
fn in_a_description() {
    for closer in [" }", ""] {
        let within = |typed: &str| {
            offered(&format!(
                "alphabet {{a, b, tick}}\nregex A = /a/\nlet L = {{ {typed}$0{closer}\nlet B = A"
            ))
        };
        assert_eq!(within("w | ev"), "every");
        assert_eq!(within("w | w c"), "contains");
        assert_eq!(
            within("w | every "),
            "prefix suffix substring run position tick"
        );
        assert_eq!(within("w | #a(w) is ev"), "even");
        assert_eq!(within("w | |w| di"), "divides");
        assert_eq!(within("w | w st"), "starts with");
        assert_eq!(within("w | w does not co"), "contain");
        assert_eq!(within("w | w ends with ti"), "tick");
        assert_eq!(within("w | w != ep"), "epsilon");
        assert_eq!(within("w | w in A im"), "implies");
        assert_eq!(within("w | w in { x | x co"), "contains");
        assert!(within("w | w in ").starts_with("A "));
        assert!(within("w | w not in (A | ").starts_with("A "));
        assert_eq!(within("w | w in /a<"), "A B");
        assert_eq!(within("w | w = \"ti"), "nothing");
        assert_eq!(within("w | w = a # ev"), "nothing");
    }
}

#[test]
fn no_list_is_open_where_a_line_of_a_description_may_end() {
    let ends = [
        "a",
        "a^n",
        "w | w ends with ab",
        "w | |w| > m",
        "w | |w| is even",
        "w | |w| > 1 and",
    ];
    for typed in ends {
        assert_eq!(
            offered(&format!("alphabet {{a, b}}\nlet L = {{ {typed}$0 }}")),
            "",
            "{typed}"
        );
    }
}

#[test]
fn a_list_opens_unasked_only_where_it_helps() {
    let opens = |text: &str| {
        let (analysis, offset) = at_cursor(&format!("alphabet {{go, x}}\nregex A = /x/\n{text}"));
        after_trigger(&analysis, offset).is_some()
    };
    for text in [
        "import \"$0\"",
        "import \"lib/$0",
        "regex B = /x<$0",
        "regex B = /x\\$0/",
    ] {
        assert!(opens(text), "{text}");
    }
    for text in [
        "assert A == /x/$0",
        "assert A accepts \"x\"$0",
        "import \"a.fa\"$0",
        "let B = /$0",
        "assert A <$0",
        "let B = { x^n | n <$0 }",
    ] {
        assert!(!opens(text), "{text}");
    }
}

#[test]
fn at_the_top_level() {
    let after = |line: &str| offered(&format!("alphabet {{go, x}}\nregex A = /x/\n{line}"));
    assert!(after("$0").starts_with("dfa partial dfa nfa"));
    assert!(after("let B = A | $0").starts_with("A reverse"));
    assert!(after("assert A ==\n  $0").starts_with("A reverse"));
    assert_eq!(
        after("assert A $0"),
        "accepts rejects is over distinguishes cannot pump"
    );
    assert!(after("assert { w | #x(w) > 1 and\n  #x(w) < 3 } $0").starts_with("accepts"));
    assert_eq!(after("assert A cannot $0"), "pump");
    assert_eq!(after("assert A accepts ep$0"), "epsilon");
    assert!(after("assert A, A $0").ends_with("are disjoint"));
    assert!(after("let B = $0").ends_with("pcre posix"));
    assert_eq!(after("let B = python`a$0`"), "nothing");
    assert!(after("assert A distinguishes $0").starts_with("A reverse"));
    assert!(after("map h { x -> ε }\nlet B = $0").contains(" h preimage "));
    assert_eq!(after("map h { x -> ε }\nlet B = preimage($0"), "h");
    assert!(after("assert A is not $0").starts_with("empty universal"));
    assert_eq!(after("regex B = /x<$0/"), "A");
    assert_eq!(
        after("regex B = /x\\la$0/"),
        "go \\lambda \\emptyset \\Sigma"
    );
    assert_eq!(after("assert A accepts \"g$0\""), "go");
    assert_eq!(after("import \"lib/co$0\""), "lib/ co");
    assert_eq!(after("# dfa $0"), "nothing");
}

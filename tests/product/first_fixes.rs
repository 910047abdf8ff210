//! The first fix for a slip is what its writer meant, and text that may be meant as it stands
//! gets no warning.

use crate::findings::{assert_clean, findings, only_finding};
use fa_base::apply_edits;
use fa_core::{Code, Diagnostic, Severity};

/// The text as written and as meant, from one in which each difference is marked `«written→meant»`.
fn readings(marked: &str) -> [String; 2] {
    let mut texts = [String::new(), String::new()];
    for (index, piece) in marked.split(['«', '»']).enumerate() {
        let (written, meant) = if index % 2 == 0 {
            (piece, piece)
        } else {
            piece.split_once('→').unwrap()
        };
        texts[0] += written;
        texts[1] += meant;
    }
    texts
}

/// Each text has findings, the worst of this severity, and the first fix of each makes it what
/// was meant.
fn assert_mended(severity: Severity, cases: &[&str]) {
    let mut faults = Vec::new();
    for marked in cases {
        let [written, meant] = readings(marked);
        let found = findings(&written);

        let fixed = |found: &Diagnostic| {
            let fix = found.fixes.first()?;
            Some(apply_edits(&written, &fix.edits))
        };
        let mends = |found: &Diagnostic| fixed(found).as_ref() == Some(&meant);
        let worst = found.iter().map(|found| found.code.severity()).min();
        let is_clean = findings(&meant)
            .iter()
            .all(|left| left.code == Code::AlphabetNeeded);

        if worst != Some(severity) || !found.iter().all(mends) || !is_clean {
            let shown = found.iter().map(|found| (&found.message, fixed(found)));
            faults.push(format!(
                "{marked}\n  {:?}\n  left: {}",
                shown.collect::<Vec<_>>(),
                !is_clean
            ));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn text_with_a_meaning_gets_a_warning() {
    assert_mended(
        Severity::Warning,
        &[
            "nfa M { start p; accept q; p: «Sigma→Σ» -> p, a -> q; q: «Sigma→Σ» -> q }",
            "nfa M { start p; accept q; p: «Sig→Σ» -> p, x -> q }",
            "nfa M { start p; accept q; p: «any→Σ» -> p, 1 -> q }",
            "nfa M { start p; accept q; p: «emp→ε» -> q, a -> q }",
            "nfa M { start p; accept q; p: «empty→ε» -> q, x, y -> q }",
            "nfa M { start p; accept q; p: «epsilom→ε» -> q, open -> q }",
            "nfa M { start p; accept q; p: «lamda→ε» -> q }",
            "nfa M { start p; accept q; p: «O→0» -> q, 1 -> q }",
            "regex R = /«Sigma→Σ»*abb/",
            "regex R = /a«Sig→Σ»*b/",
            "regex R = /«emp→∅»/",
            "regex R = /«empty→∅»*/",
            "regex R = /(a|«empty→ε»)b/",
            "regex R = /(x|«epsilom→ε»)y/",
            "regex R = /(«O→0»|1)*«l→1»/",
            "«regex→let» R = «/(a|b)*-a*/→/(a|b)*/ - /a*/»",
            "let R = «/a*b* n (aa)*/→/a*b*/ ∩ /(aa)*/»",
            "let R = «/a or b and a*/→/a/ | /b/ ∩ /a*/»",
            "regex R = /a «or→|» b «OR→|» c/",
            "regex R = /(cat «or→|» dog)*/",
            "regex R = /(«0-9→[0-9]»)*/",
            "assert /a*b*/ accepts «\"b,aa\"→\"b\", \"aa\"»",
            "assert /a*b*/ accepts «\"a,a,b\"→\"aab\"»",
            "let L = «\"a, aa\"→{\"a\", \"aa\"}»",
            "assert /x*/ accepts \"«empty→ε»\"",
            "assert /(0|1)*/ accepts \"1«O→0»1\"",
            "alphabet {«01→0, 1»}",
            "let L = Σ* over {«abc→a, b, c»}",
            "nfa M { start q0; accept «q1q2→q1, q2»; q0: a -> q1; q1: a -> q2 }",
            "nfa M { start even; accept even; even: a -> «o→odd», b -> «o→odd»; odd: a -> even }",
        ],
    );
}

#[test]
fn a_symbol_or_a_state_that_is_refused_gets_what_it_stood_for() {
    assert_mended(
        Severity::Error,
        &[
            "nfa M { alphabet {a, b}; start p; accept p; p: «Sigma→Σ» -> p }",
            "dfa M { alphabet {a, b}; start p; accept p; p: «any→Σ» -> p }",
            "nfa M { alphabet {a, b}; start p; accept q; p: «empty→ε» -> q }",
            "nfa M { alphabet {a, b}; start p; accept q; p: «epsilom→ε» -> q }",
            "dfa M { alphabet {0, 1}; start p; accept p; p: 0, «l→1» -> p }",
            "dfa M { start p; accept q; p: 0, 1 -> q; q: «O→0», 1 -> p }",
            "regex R = /«Sig→Σ»*a/ over {a, b}",
            "regex R = /«emp→∅»/ over {a, b}",
            "regex R = /(a|«lamda→ε»)b/ over {a, b}",
            "regex R = /1«O→0»*«O→0»/ over {0, 1}",
            "regex R = /go «or→|» stop/ over {go, stop}",
            "assert Σ* accepts \"1«Ol→01»\" over {0, 1}",
            "assert Σ* accepts «\"a, aa\"→\"a\", \"aa\"» over {a, b}",
            "assert Σ* accepts «\"go, stop\"→\"go stop\"» over {go, stop}",
            "alphabet {«01→0, 1»}\nregex R = /0*/",
            "dfa M { start even; accept even; even: a -> «o→odd»; odd: a -> even }",
            "dfa M { states even, odd; start even; accept even; even: a -> «o→odd»; odd: a -> even }",
            "dfa M { start q1; accept «q1q2→q1, q2»; q1: a -> q2; q2: a -> q1 }",
            "dfa M { states q1, q2; start q1; accept «q1q2→q1, q2»; q1: a -> q2; q2: a -> q1 }",
        ],
    );
}

#[test]
fn a_list_gets_its_commas_and_brackets() {
    assert_mended(
        Severity::Error,
        &[
            "dfa M {\n  start p\n  accept q\n  p: 0 -> p, 1 -> q\n  q: 0«/→, »1 -> q # both\n}",
            "dfa M { start p; accept p; p: a« / →, »b -> p }",
            "dfa M { start p; accept p; p: a«/→, »b«/→, »c -> p }",
            "nfa M { start p; accept p; p: a«|→, »b -> {p}, c« + →, »d -> p }",
            "nfa M { start p; accept p; p: a« or →, »b -> p }",
            "nfa M { start p; accept p; p: «0-9→[0-9]», «a..f→[a-f]» -> p }",
            "nfa M { alphabet {a, b}; start p; accept q; p: a -> q, «*→Σ» -> p }",
            "nfa M { start p; accept q; p: '+' -> q, «*→'*'» -> p }",
            "nfa M { start q1; accept q1« and →, »q2; q1: a -> q2 }",
            "nfa M { start« state→» q0; accept q0 }",
            "nfa M { start q0; accept« states→»: q0 }",
            "nfa M { start q0; «final state→accept» q0 }",
            "alphabet {a« →, »b« →, »c}",
            "alphabet {«0-9→[0-9]», x}",
            "alphabet {«0, ..., 9→[0-9]»}",
            "nfa M { alphabet {«a-z→[a-z]»}; start p; accept p }",
            "let L = Σ over {0« →, »1}",
            "alphabet {a, b«, ε→»}",
            "alphabet {«eps, →»0, 1}",
            "alphabet {κ, «λ→'λ'», μ}",
            "assert /a*/ accepts \"aa\"« and →, »\"a\"",
            "assert /a*/ rejects \"b\", \"ab\"«, or →, »\"ba\"",
            "assert \"a\"« and →, »ε in /a*/",
            "regex R = /(a«,→|»b)*{a,b}/",
        ],
    );
}

#[test]
fn an_operator_from_a_book_is_rewritten() {
    assert_mended(
        Severity::Error,
        &[
            "alphabet {a}\nlet A = /a/\nassert «A'→~A» is infinite",
            "alphabet {a}\nlet A = /a/\nlet B = «A'→(~A)»*",
            "alphabet {a}\nlet A = /a/\nlet B = «(A | A)'→~(A | A)»",
            "alphabet {a}\nlet A = /a/\nlet B = A & «A^c→~A»",
            "let A = /a/\nlet B = «A^R→reverse(A)» . A",
            "«regex→let» R = «/(ab)^R/→reverse(/ab/)»",
            "let R = «/(a*)^c/→~/a*/» over {a, b}",
            "let R = «/a(ab)ᴿ*b/→/a/ . (reverse(/ab/))* . /b/»",
            "«→let Label1 = /a*/ ∩ /(aa)*/\n\n»gnfa M { start p; accept q; p: /«a* ∩ (aa)*→<Label1>»/ -> q }",
            "«→let Label1 = ~/a/ over {a, b}\n\n»gnfa M { alphabet {a, b}; start p; accept q; p: /«~a→<Label1>»/ -> q }",
            "let A = /a/\nassert index(A)«+1→» == 4«→ - 1»",
        ],
    );
}

#[test]
fn arithmetic_on_a_measure_is_named() {
    for claim in [
        "2*index(A) > 1",
        "index(A)*2 > 1",
        "2^index(A) > 1",
        "index(A) == index(A) + count(A)",
    ] {
        let found = findings(&format!("let A = /a/\nassert {claim}"));
        assert!(
            found[0]
                .message
                .starts_with("arithmetic is for plain numbers"),
            "{claim}: {found:?}"
        );
    }
}

#[test]
fn what_may_be_meant_is_left_alone() {
    for text in [
        "nfa Stack { start p; accept p; p: push, pop, empty, any -> p }",
        "nfa M { start p; accept p; p: 'Sigma', 'empty', a -> p }",
        "nfa Greek { start p; accept p; p: alpha, sigma, upsilon -> p }",
        "nfa M { alphabet {Sigma, empty}; start p; accept p; p: Sigma, empty -> p }",
        "nfa Port { start p; accept p; p: I, O -> p }",
        "nfa M { start p; accept q; p: a -> {q, d}; q: a -> done; done: a -> q }",
        "regex R = /empty|full/",
        "regex R = /empty|all/",
        "regex Null = /null/",
        "regex R = /temp|Signal|session|lamb|ball/",
        "regex R = /empty/ over {[a-z]}",
        "regex R = /[0-9]*l/",
        "regex R = /[0-9]*-[0-9]*/",
        "regex R = /a-b|(-a)*|x*-y*/",
        "regex R = /m n o/",
        "notation textbook\nregex R = /(a|n|b) for nor/",
        "regex R = /p or q/ over {p, q, or}",
        "assert /[0-9]*/ rejects \"1,000\"",
        "assert \"a,b\" == /a','b/",
        "assert /[a-z]*/ accepts \"empty\"",
        "alphabet {go}",
        "alphabet {00, 01}",
        "alphabet {'01'}",
        "let A = /a/\nlet A' = A*\nassert A <= A'",
    ] {
        assert_eq!(findings(text), [], "{text}");
    }
}

#[test]
fn a_digit_after_a_variable_is_offered_as_a_subscript() {
    let marked = "let L = { «x1→x₁» «y1→y₁» | «x1→x₁», «y1→y₁» in Σ*, |«x1→x₁»| = |«y1→y₁»| }";
    assert_mended(Severity::Warning, &[&format!("{marked} over {{0, 1}}")]);
    assert_mended(Severity::Error, &[&format!("{marked} over {{a, b}}")]);
    assert_mended(
        Severity::Error,
        &["let L = { «x1→x₁» «x2→x₂» | «x1→x₁», «x2→x₂» in Σ* } over {0, 1}"],
    );

    for description in [
        "{ x1y | x, y in /0*/ }",
        "{ w | exists x: w = x1 }",
        "{ 0^n1 | n > 0 }",
        "{ w0 | w in Σ* }",
    ] {
        assert_clean(&format!("let L = {description} over {{0, 1}}"));
    }
}

#[test]
fn a_part_of_a_word_is_tested_with_contains() {
    assert_mended(
        Severity::Error,
        &[
            "let L = { w | «bb not in w→w does not contain bb» } over {a, b}",
            "let L = { w in Σ* | «\"bb\" ∈ w→w contains \"bb\"» } over {a, b}",
            "let L = { w | «aa, bb in w→(w contains aa and w contains bb)» } over {a, b}",
            "let L = { w | «bb does not occur in w→w does not contain bb» } over {a, b}",
            "let M = Σ* over {a, b}; assert M >= { w | «bb not in w→w does not contain bb» }",
            "let L = { w | #a(w) is even and «does not contain bb→w does not contain bb» } over {a, b}",
            "let L = { w | #a(w) is even and «no bb→w does not contain bb» } over {a, b}",
            "let L = { w | «w has as many 0s as 1s→#0(w) = #1(w)» } over {0, 1}",
        ],
    );
}

#[test]
fn an_empty_language_is_never_declared_for_a_description() {
    for text in [
        "let L = { w | bb not in w }",
        "let L = { w | w not in Other }",
        "let L = { w | w in v } over {a}",
    ] {
        let all = findings(text);
        let mut titles = all
            .iter()
            .flat_map(|found| &found.fixes)
            .map(|fix| &fix.title);
        assert!(
            !all.is_empty() && !titles.any(|title| title.starts_with("Declare `")),
            "{all:?}"
        );
    }
}

#[test]
fn a_slip_in_a_map_on_several_lines_gets_one_error() {
    for (rule, slip) in [
        ("B -> b", "b"),
        ("B => \"b\"", "="),
        ("B: \"b\"", ":"),
        ("B \"b\"", "\"b\""),
    ] {
        let text = format!(
            "map h {{\n  A -> \"ab\"\n  {rule}\n  C -> \"c\"\n}}\nassert h(/AB/) == \"abb\""
        );
        let error = only_finding(&text, Code::Syntax, slip);
        assert!(!error.message.contains("grammar"), "{error:?}");
    }
    assert_mended(
        Severity::Error,
        &["map h {\n  A -> «ab→\"ab\"»\n  B -> \"b\"\n}\nlet L = h(/AB/)"],
    );
}

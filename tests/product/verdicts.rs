//! Descriptions and proofs from outside: the exercises, the commands, and the wording of a
//! failed claim.

use crate::shell::{Shell, project};
use expect_test::expect;
use fa_core::{Budget, NoImports, Report, Verdict, check};
use std::time::Duration;

fn report(text: &str) -> Report {
    check("", text, &NoImports, &Budget::new(Duration::MAX, 2 << 30))
}

/// The message and the first note of each claim that fails.
fn messages(text: &str) -> String {
    let told = |found: &fa_core::Diagnostic| {
        let reasons = found.notes.iter().filter(|note| note.contains(" it: "));
        [&found.message]
            .into_iter()
            .chain(reasons)
            .cloned()
            .collect::<Vec<_>>()
            .join("\n  ")
            + "\n"
    };
    report(text).diagnostics.iter().map(told).collect()
}

#[test]
fn every_exercise_has_its_words_and_its_automaton_or_proof() {
    let table = std::fs::read_to_string(project("tests/exercises.tsv")).unwrap();
    for line in table.lines().skip(1) {
        let [id, symbols, description, regular, index, counts] =
            line.split('\t').collect::<Vec<_>>()[..]
        else {
            panic!("{line}")
        };
        let symbols: Vec<String> = symbols
            .split(',')
            .map(|symbol| format!("'{symbol}'"))
            .collect();

        let mut text = format!(
            "regex Given = /0(01|110)*1(ε|00)/\nalphabet {{{}}}\nlet L = {description}\n",
            symbols.join(", ")
        );
        text += if regular == "yes" {
            "assert L is regular\n"
        } else {
            "assert L is not regular\n"
        };
        if index != "-" {
            text += &format!("assert index(L) == {index}\n");
        }

        let lengths = if symbols.len() > 2 { 6 } else { 9 };
        for (length, count) in counts.split(' ').enumerate().take(lengths) {
            text += &format!("assert count(L, {length}) == {count}\n");
        }

        let report = report(&text);
        assert!(
            report
                .claims
                .iter()
                .all(|claim| claim.verdict == Verdict::Holds),
            "{id}: {:?}",
            report.diagnostics
        );
    }
}

#[test]
fn a_failed_claim_names_the_part_that_decides() {
    let text = r#"alphabet {a, b}
        let A = { w | #a(w) is even and w ends with b }
        assert A accepts "aaab"
        assert A accepts "aa"
        assert A rejects "b"
        let B = { a^n b^m | 0 < n <= m }
        assert B accepts "aab"
        assert B accepts "ba"
        assert B accepts "b"
        let C = { w | every prefix x of w: #a(x) >= #b(x) }
        assert C accepts "abba"
        assert C rejects "ab"
        let D = { w in /a*/ | 3 divides |w| or |w| = 1 (mod 4) }
        assert D accepts "b"
        assert D accepts "aa"
        let E = { w | every position i of w: w[i] = a implies w[i+1] = b }
        assert E & ~B accepts "aab"
        assert { xy | x = y^R, x in /a*/ } accepts "bb""#;
    expect![[r#"
        "aaab" is not in A
          A lacks it: #a(w) = 3, which is not even
        "aa" is not in A
          A lacks it: w = "aa", which does not end with "b"
        "b" is in A
          A has it: #a(w) = 0, which is even; w = "b", which ends with "b"
        "aab" is not in B
          B lacks it: it is a^n b^m with n = 2 and m = 1; n = 2, which is not at most m = 1
        "ba" is not in B
          B lacks it: it does not have the form a^n b^m
        "b" is not in B
          B lacks it: it is a^n b^m with n = 0 and m = 1; n = 0, which is not more than 0
        "abba" is not in C
          C lacks it: for the prefix x = "abb": #a(x) = 1, which is not at least #b(x) = 2
        "ab" is in C
          C has it: every prefix x meets its condition
        "b" is not in D
          D lacks it: it is not in /a*/
        "aa" is not in D
          D lacks it: |w| = 2, which is not a multiple of 3; |w| = 2, which is not congruent to 1 modulo 4
        "aab" is not in E & ~B
          E lacks it: for the position i = 1: w[i] = "a"; w[i+1] = "a", not "b"
          B lacks it: it is a^n b^m with n = 2 and m = 1; n = 2, which is not at most m = 1
        "bb" is not in { xy | x = y^R, x in /a*/ }
          { xy | x = y^R, x in /a*/ } lacks it: it is xy with x = "b" and y = "b"; x = "b", which is not in /a*/
    "#]]
    .assert_eq(&messages(text));
}

#[test]
fn a_wrong_proof_gets_a_teachers_reason() {
    let text = "alphabet {0, 1}
        let Same = { w | #0(w) = #1(w) }
        assert Same cannot pump { (01)^p }
        assert Same cannot pump { 0^n 1^{n+1} }
        assert Same cannot pump { 0^{p-1} 1^{p-1} }
        assert Same cannot pump { 0^p 1^p | p < 9 }
        assert Same distinguishes { (01)^n | n > 0 }
        assert Same is regular
        assert Same is finite
        assert index(Same) == 5
        assert Same & /(01)*/ is not regular";
    expect![[r#"
        for p = 2 the word "0101" can be pumped: u = ε, v = "01", w = "01"
        for n = 1 the word "011" is not in Same
        for p = 1 the word "" has fewer than p symbols
        { 0^p 1^p | p < 9 } has a word for only finitely many p
        "01" and "0101" have no suffix that tells them apart
        Same is not regular
        Same is infinite: it has every word of /(01)*/
        Same is not regular, so its index is infinite, not 5
        Same & /(01)*/ is regular: its minimal DFA has 3 states
    "#]]
    .assert_eq(&messages(text));

    let mut found = report(text).diagnostics;
    found.retain(|found| found.message == "Same is not regular");
    assert_eq!(
        found[0].notes[0],
        "no two words 0^n can share a state, as for i < j the suffix 1^i tells 0^i from 0^j"
    );
}

#[test]
fn a_language_that_turns_out_regular_offers_its_dfa() {
    let mut text =
        "alphabet {0, 1}\nlet L = { w | #01(w) = #10(w) }\nassert L is not regular # or so I thought\n".to_owned();
    let fix = report(&text).diagnostics[0].fixes[0].clone();
    assert_eq!(fix.title, "Insert its DFA as LDfa");

    text.replace_range(fix.edits[0].span.range(), &fix.edits[0].text);
    let verdicts: Vec<Verdict> = report(&(text + "assert LDfa == L\nassert LDfa is minimal"))
        .claims
        .iter()
        .map(|claim| claim.verdict)
        .collect();
    assert_eq!(verdicts, [Verdict::Fails, Verdict::Holds, Verdict::Holds]);
}

#[test]
fn a_dfa_is_mended_against_a_description() {
    let text = "alphabet {a, b}\ndfa M { start e; accept e; e: a -> o, b -> e; o: a -> e, b -> e }\nassert M == { w | #a(w) is even }";
    assert_eq!(
        report(text).diagnostics[0].help.as_deref(),
        Some("the claim holds if o goes to o on b")
    );
}

const FILE: &str = "alphabet {0, 1}
let Equal = { 0^n 1^n }
let Even = { w | #1(w) is even }
let Primes = { 0^p | p is prime }
let Pumpable = { 1^i 0^j 1^k | i = 1 implies j = k }
let Mirror = { w | w = w^R }
let Folded = { x y x^R | x in Σ*, |y| <= 1 }
";

fn shell() -> Shell {
    let shell = Shell::new();
    shell.write("l.fa", FILE);
    shell
}

#[test]
fn the_commands_take_a_language_that_is_not_regular() {
    shell().fa(&["run", "l.fa:Equal", "0011", "010", "--trace"]).is(
        1,
        "accepted \"0011\"\n  it is 0^n 1^n with n = 2\nrejected \"010\"\n  it does not have the form 0^n 1^n\n",
    );
    shell()
        .fa(&["words", "l.fa:Equal", "--limit", "4"])
        .is(0, "ε\n01\n0011\n000111\n");
    shell()
        .fa(&["words", "l.fa:Mirror", "--rejected", "--length", "2"])
        .is(0, "01\n10\n");

    shell()
        .fa(&["show", "l.fa:Equal"])
        .says(0, "Regular:  no: no two words 0^n can share a state");
    shell()
        .fa(&["show", "l.fa:Even"])
        .says(0, "Regular:     yes");

    shell()
        .fa(&["convert", "l.fa:Even", "--to", "regex"])
        .says(0, "regex Even = /");
    shell()
        .fa(&["convert", "l.fa:Equal", "--to", "dfa"])
        .says(2, "not regular");

    shell()
        .fa(&["subset", "l.fa:Equal", "/0*1*/"])
        .says(0, "yes");
    shell()
        .fa(&["equiv", "l.fa:Even", "l.fa:Equal"])
        .says(1, "note: in Even, #1(w) = 0, which is even");
}

#[test]
fn what_cannot_be_decided_says_how_far_it_agrees() {
    shell()
        .fa(&["equiv", "l.fa:Mirror", "l.fa:Folded", "--timeout", "2"])
        .says(3, "Mirror and Folded agree on every word of up to");

    let text = format!("{FILE}assert Mirror == Folded");
    Shell::new()
        .write("l.fa", &text)
        .fa(&["check", "--timeout", "2", "l.fa"])
        .says(3, "Mirror and Folded agree on every word of up to");
}

#[test]
fn a_proof_is_written_out() {
    let proof = |arguments: &[&str]| shell().fa(&[&["explain", "nonregular"], arguments].concat());
    expect![[r#"
        # `Equal` is not regular

        Let `L` be the language `{ 0^n 1^n }`.

        Suppose that `L` is regular. Then the pumping lemma gives it a pumping length `p`.

        Take the word `s = 0^p 1^p`. It is in `L`, and has at least `p` symbols. So it has a split `s = uvw` with `|uv| ≤ p` and `v ≠ ε`, such that `u v^n w` is in `L` for every `n ≥ 0`.

        Since `|uv| ≤ p`, the split is `u = 0^i`, `v = 0^j` and `w = 0^{p-i-j} 1^p`, for some `i ≥ 0` and `j ≥ 1`. Taking `n = 2` gives `u v^n w = 0^{p+j} 1^p`, which is not in `L`.

        That contradicts the pumping lemma. Hence `L` is not regular.
    "#]].assert_eq(&proof(&["l.fa:Equal"]).out);

    expect![[r#"
        # `Equal` is not regular

        Let `L` be the language `{ 0^n 1^n }`.

        Consider the words `0^n`, for every `n ≥ 0`. There are infinitely many.

        Take any two of them, `0^i` and `0^j` with `i < j`, and append the suffix `z = 1^i` to both. Then `0^i 1^i` is in `L`, but `0^j 1^i` is not in `L`.

        A DFA for `L` that took both words to the same state would give the same answer after `z`. So it needs a state for each of infinitely many words, which no DFA has. Hence `L` is not regular.
    "#]].assert_eq(&proof(&["l.fa:Equal", "--by", "fooling"]).out);

    proof(&["l.fa:Primes"]).says(0, "both factors are at least 2");
    proof(&["l.fa:Even"]).says(2, "Even is regular: its minimal DFA has 2 states");
    proof(&["l.fa:Primes", "--by", "fooling"]).says(3, "no proof by a fooling set was found");
    shell()
        .fa(&["explain", "subset", "l.fa:Even", "--by", "pumping"])
        .says(2, "only `nonregular` takes --by");
}

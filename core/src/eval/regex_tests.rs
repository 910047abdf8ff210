//! The regexes that well-known languages get.

use crate::lower::{NoImports, Purpose, Source, analyze};
use fa_automata::regex::{Effort, Style, short_regex};
use fa_automata::testing::unlimited_meter;

/// Converts the minimal DFA, so that nothing of how the language was written can help.
fn converted(declaration: &str) -> String {
    let analysis = analyze(Source::new("", declaration), &NoImports, Purpose::Checking);
    let (id, meter) = (analysis.find("L").unwrap(), unlimited_meter());
    let dfa = crate::eval::minimal_machine(&analysis, id, &meter).unwrap();
    Style::new(&dfa.alphabet, true, None)
        .regex(&short_regex(&dfa.nfa, None, Effort::Full, &meter).unwrap())
}

#[test]
fn course_languages_get_the_regex_that_a_person_writes() {
    assert_eq!(converted("let L = /(a|b)*a(a|b)^3/"), "Σ*aΣΣΣ");
    assert_eq!(converted("let L = /(0|1)*1101(0|1)*/"), "Σ*1101Σ*");
    let threes = "dfa L { start r0; accept r0; r0: 0 -> r0, 1 -> r1; \
        r1: 0 -> r2, 1 -> r0; r2: 0 -> r1, 1 -> r2 }";
    assert_eq!(converted(threes), "(0|1(01*0)*1)*");
    let exam =
        "dfa L { start 0; accept 1, 2; 0: a -> 2, b -> 1; 1: a -> 1, b -> 0; 2: a -> 0, b -> 2 }";
    assert_eq!(converted(exam), "(ab*a|ba*b)*(ab*|ba*)");
    assert_eq!(converted("let L = /a*b/ & /b*a/"), "∅");
    assert_eq!(converted("let L = /a*/ & /b*/"), "ε");
    assert_eq!(converted("let L = /a*b/ | ~/a*b/"), "Σ*");
    assert_eq!(
        converted("let L = /[a-z][a-z0-9]*@[0-9][0-9]*/"),
        "[a-z][^@]*@[0-9]^+"
    );
}

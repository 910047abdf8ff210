//! Holds regexes, and the conversions to and from them, to the definition of matching.

use super::*;
use crate::lower::{NoImports, Purpose, Source, analyze};
use crate::testing::*;
use fastrand::Rng;

#[test]
fn the_automaton_and_the_simplified_form_match_the_same_words() {
    let (mut random, meter, words) = (Rng::with_seed(9), unlimited_meter(), all_words(2, 6));
    for _ in 0..2000 {
        let regex = random_regex(&mut random, 4, 2);
        let mut pool = Pool::default();
        let id = pool.add(&regex);
        let (nfa, simplified) = (regex.to_nfa(&meter).unwrap(), pool.regex(id));
        assert!(
            simplified.size() == pool.size(id) && simplified.size() <= regex.size(),
            "{regex:?}"
        );
        for word in &words {
            assert_eq!(
                (accepts(&nfa, word), matches(&simplified, word)),
                (matches(&regex, word), matches(&regex, word)),
                "{regex:?}"
            );
        }
    }
}

#[test]
fn an_automatons_regex_matches_its_words() {
    let (mut random, meter, words) = (Rng::with_seed(10), unlimited_meter(), all_words(3, 4));
    for _ in 0..120 {
        let nfa = random_nfa(&mut random, 4, 3);
        let regex = short_regex(
            &nfa,
            None,
            if random.u8(..4) == 0 {
                Effort::Full
            } else {
                Effort::Quick
            },
            &meter,
        )
        .unwrap();
        assert!(
            words
                .iter()
                .all(|word| matches(&regex, word) == accepts(&nfa, word)),
            "{nfa:?}"
        );
    }
}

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
    let threes = "dfa L { start r0; accept r0; r0: 0 -> r0, 1 -> r1; r1: 0 -> r2, 1 -> r0; r2: 0 -> r1, 1 -> r2 }";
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

#[test]
fn the_result_is_never_longer_than_the_given_regex() {
    let (mut random, meter) = (Rng::with_seed(13), unlimited_meter());
    for _ in 0..100 {
        let given = random_regex(&mut random, 4, 3);
        assert!(
            short_regex(
                &given.to_nfa(&meter).unwrap(),
                Some(&given),
                Effort::Quick,
                &meter
            )
            .unwrap()
            .size()
                <= given.size()
        );
    }
}

#[test]
fn a_regex_too_long_to_use_is_refused_with_its_size() {
    for states in [300, 5000] {
        let dfa = random_dfa(&mut Rng::with_seed(14), states, 2, 0);
        assert!(
            matches!(short_regex(&dfa, None, Effort::Full, &unlimited_meter()), Err(NoRegex::TooLong(size)) if size > 10_000)
        );
    }
}

//! Holds regexes, and the conversions to and from them, to the definition of matching.

use super::*;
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

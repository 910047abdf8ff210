//! Holds regexes, and the conversions to and from them, to the definition of matching.

use super::*;
use crate::testing::{
    accepts, all_words, matches, random_dfa, random_nfa, random_regex, unlimited_meter,
};
use fastrand::Rng;

#[test]
fn the_automaton_and_the_simplified_form_match_the_same_words() {
    let mut random = Rng::with_seed(9);
    let meter = unlimited_meter();
    let words = all_words(2, 6);

    for _ in 0..2000 {
        let regex = random_regex(&mut random, 4, 2);
        let nfa = regex.to_nfa(&meter).unwrap();

        let mut pool = Pool::default();
        let id = pool.add(&regex);
        let simplified = pool.regex(id);
        assert_eq!(simplified.size(), pool.size(id), "{regex:?}");
        assert!(simplified.size() <= regex.size(), "{regex:?}");

        for word in &words {
            let expected = matches(&regex, word);
            assert_eq!(accepts(&nfa, word), expected, "{regex:?}");
            assert_eq!(matches(&simplified, word), expected, "{regex:?}");
        }
    }
}

#[test]
fn an_automatons_regex_matches_its_words() {
    let mut random = Rng::with_seed(10);
    let meter = unlimited_meter();
    let words = all_words(3, 4);

    for _ in 0..120 {
        let nfa = random_nfa(&mut random, 4, 3);
        let effort = if random.u8(..4) == 0 {
            Effort::Full
        } else {
            Effort::Quick
        };

        let regex = short_regex(&nfa, None, effort, &meter).unwrap();
        for word in &words {
            assert_eq!(matches(&regex, word), accepts(&nfa, word), "{nfa:?}");
        }
    }
}

#[test]
fn the_result_is_never_longer_than_the_given_regex() {
    let mut random = Rng::with_seed(13);
    let meter = unlimited_meter();

    for _ in 0..100 {
        let given = random_regex(&mut random, 4, 3);
        let nfa = given.to_nfa(&meter).unwrap();

        let found = short_regex(&nfa, Some(&given), Effort::Quick, &meter).unwrap();
        assert!(found.size() <= given.size());
    }
}

#[test]
fn a_regex_too_long_to_use_is_refused_with_its_size() {
    for states in [300, 5000] {
        let dfa = random_dfa(&mut Rng::with_seed(14), states, 2, 0);
        let outcome = short_regex(&dfa, None, Effort::Full, &unlimited_meter());
        assert!(matches!(outcome, Err(NoRegex::TooLong(size)) if size > 10_000));
    }
}

//! Holds each decision to brute force on small random automata.

use super::*;
use crate::testing::*;
use crate::*;
use fastrand::Rng;

#[test]
fn comparisons_give_the_first_witness() {
    let (mut random, meter, words) = (Rng::with_seed(6), unlimited_meter(), all_words(2, 9));
    for round in 0..300 {
        let mut next = || {
            if round % 2 == 0 {
                random_nfa(&mut random, 4, 2)
            } else {
                random_dfa(&mut random, 3, 2, 6).into_nfa()
            }
        };
        let (a, b) = (next(), next());
        let different = words
            .iter()
            .find(|word| accepts(&a, word) != accepts(&b, word));
        let side = |word| {
            if accepts(&a, word) {
                Side::Left
            } else {
                Side::Right
            }
        };
        assert_eq!(
            first_difference(&a, &b, &meter).unwrap(),
            different.map(|word| Difference {
                word: word.clone(),
                side: side(word)
            })
        );
        assert_eq!(
            first_outside(&a, &b, &meter).unwrap().as_ref(),
            words
                .iter()
                .find(|word| accepts(&a, word) && !accepts(&b, word))
        );
        assert_eq!(
            first_difference(&a, &minimal(&a, &meter).unwrap(), &meter),
            Ok(None)
        );
    }
}

#[test]
fn words_counts_and_finiteness_agree_with_enumeration() {
    let (mut random, meter, words) = (Rng::with_seed(7), unlimited_meter(), all_words(2, 8));
    let meters = construction_meters();
    for _ in 0..300 {
        let nfa = random_nfa(&mut random, 4, 2);
        let members: Vec<Word> = words
            .iter()
            .filter(|word| accepts(&nfa, word))
            .cloned()
            .collect();
        let listed = |length| {
            let mut words = Words::new(&nfa, length, &meter).unwrap();
            std::iter::from_fn(|| words.next_word().unwrap())
                .take_while(|word| word.len() <= 8)
                .collect::<Vec<Word>>()
        };
        assert_eq!(listed(None), members);
        assert_eq!(
            first_word(&nfa, nfa.starts(), |state| nfa.is_accepting(state)).as_ref(),
            members.first()
        );
        let dfa = minimal(&nfa, &meter).unwrap();
        for length in [0, 3, 8] {
            let of_length: Vec<Word> = members
                .iter()
                .filter(|word| word.len() == length)
                .cloned()
                .collect();
            for (name, meter) in &meters {
                assert_eq!(
                    count_of_length(&dfa, length as u64, meter),
                    Ok(of_length.len().into()),
                    "{name}"
                );
            }
            assert_eq!(listed(Some(length)), of_length);
        }
        // By the pumping lemma, four states accept infinitely many words if they accept one of four to seven symbols.
        let is_infinite = members.iter().any(|word| word.len() >= 4);
        assert_eq!(
            count_all(&dfa, &meter),
            Ok((!is_infinite).then(|| members.len().into()))
        );
        assert_eq!(infinite_family(&nfa).is_some(), is_infinite);
        if let Some(Family {
            prefix,
            cycle,
            suffix,
        }) = infinite_family(&nfa)
        {
            assert!(
                !cycle.is_empty()
                    && (0..3).all(|times| accepts(
                        &nfa,
                        &[prefix.clone(), cycle.repeat(times), suffix.clone()].concat()
                    ))
            );
        }
    }
}

#[test]
fn counting_by_squaring_agrees_with_counting_by_steps() {
    let (mut random, meter) = (Rng::with_seed(8), unlimited_meter());
    for _ in 0..50 {
        let dfa = random_dfa(&mut random, 3, 2, 5);
        // Idle states put the same automaton past the size at which squaring pays.
        let mut larger = NfaBuilder::from(&*dfa);
        larger.state(20);
        let length = random.u64(500..600);
        assert_eq!(
            count_of_length(&dfa, length, &meter),
            count_of_length(&Dfa::new(larger.build()).unwrap(), length, &meter)
        );
    }
}

#[test]
fn counting_is_charged_only_for_the_numbers_that_it_still_holds() {
    const LENGTH: usize = 5000;
    let mut builder = NfaBuilder::default();
    builder.add_start(State::new(0));
    for index in 0..LENGTH {
        let next = builder.state(index + 1);
        builder.add_move(State::new(index), Symbol::new(0), next);
        builder.add_move(State::new(index), Symbol::new(1), next);
    }
    builder.set_accepting(State::new(LENGTH), true);
    // The counts of all the states together would take more than this.
    let meter = Meter::new(&Budget::new(std::time::Duration::MAX, 1 << 20));
    let count = count_all(&Dfa::new(builder.build()).unwrap(), &meter);
    assert_eq!(count, Ok(Some(num_bigint::BigUint::from(1u8) << LENGTH)));
}

//! The replay that confirms witnesses, against the plain twin.

use super::random::sample;
use super::{SHORT, for_samples, short_word, words};
use crate::formula::{Arithmetic, Condition, Description, Number, Pattern, Sort, Test, Variable};
use crate::replay::{confirm, replay};
use crate::set::{Binary, Unary};
use crate::{Set, Truth};
use fa_automata::testing::{all_words, unlimited_meter};
use fa_automata::{NfaBuilder, Stopped, Symbol, Word};
use fa_base::Relation;

fn replayed(set: &Set, word: &[Symbol]) -> Truth {
    replay(set, word, &unlimited_meter()).unwrap()
}

/// The twin decides the short words, and the search the long ones.
#[test]
fn the_replay_agrees_with_trying_all_values() {
    for_samples(300, |sample, random, seed| {
        let set = sample.set();
        let description = &sample.description;

        let mut tells_short_words = true;
        for word in words(random) {
            let Some(is_in) = sample.has(&word) else {
                continue;
            };
            match replayed(&set, &word).to_bool() {
                Some(truth) => assert_eq!(truth, is_in, "seed {seed}: {word:?} in {description:?}"),
                None => tells_short_words &= word.len() > SHORT,
            }
        }
        tells_short_words
    });
}

/// The bounds of a set are built by automata, which the replay does not use.
#[test]
fn the_replay_of_an_operation_agrees_with_its_automaton() {
    for_samples(60, |first, random, seed| {
        let left = Set::regular(first.operands[0].clone().into(), 2);
        let right = Set::regular(sample(random).operands[0].clone().into(), 2);
        let images = vec![short_word(random), short_word(random)];
        let erasing = vec![Word::new(), short_word(random)];
        let partial = [None, Some(short_word(random))];

        let (mut star, start, end) = NfaBuilder::with_ends();
        star.add_epsilon(start, end);
        star.add_epsilon(end, start);
        star.add_move(start, Symbol::new(0), end);

        let always_told = [
            left.unshared(&right),
            left.binary(Binary::Intersection, &right),
            left.binary(Binary::Concat, &right),
            left.binary(Binary::Shuffle, &right),
            left.unary(Unary::Reverse, 2),
            left.unary(Unary::After(images[0].clone()), 2),
            left.unary(Unary::Image(images), 2),
            left.unary(Unary::Preimage(partial.into()), 2),
            Set::graph(star.build(), vec![(start, left.clone(), end)], 2),
        ];
        let open_ended = [
            left.binary(Binary::LeftQuotient, &right),
            left.binary(Binary::RightQuotient, &right),
            left.unary(Unary::Prefixes, 2),
            left.unary(Unary::Suffixes, 2),
            left.unary(Unary::Image(erasing), 2),
        ];

        let meter = unlimited_meter();
        let expected = |set: &Set, word: &[Symbol]| {
            let bounds = set.bounds(1, &meter).unwrap();
            bounds.contains(word, &meter).unwrap()
        };
        for word in all_words(2, SHORT) {
            for set in &always_told {
                assert_eq!(replayed(set, &word), expected(set, &word), "seed {seed}");
            }
            for set in &open_ended {
                assert_ne!(replayed(set, &word), !expected(set, &word), "seed {seed}");
            }
        }
        true
    });
}

const N: Number = Number::Variable(Variable(0));

/// A description whose one variable is the number [`N`].
fn described(pattern: Pattern, condition: Condition) -> Set {
    let description = Description {
        sorts: vec![Sort::Number],
        patterns: vec![pattern],
        within: None,
        condition,
        width: 2,
        letter_count: 2,
    };
    Set::described(description, Vec::new())
}

fn a_then_b(a_count: usize, b_count: usize) -> Word {
    [vec![Symbol::new(0); a_count], vec![Symbol::new(1); b_count]].concat()
}

#[test]
fn a_wrong_answer_about_a_long_word_is_unconfirmed() {
    let n_times = |word| Pattern::Power(Box::new(Pattern::Word(word)), Box::new(N));
    let pattern = Pattern::Concat(vec![n_times(a_then_b(1, 0)), n_times(a_then_b(0, 1))]);
    let set = described(pattern, Condition::And(Vec::new()));

    for (word, is_in) in [(a_then_b(300, 300), true), (a_then_b(300, 301), false)] {
        assert_eq!(confirm(&set, &word, is_in), Ok(()));
        assert_eq!(confirm(&set, &word, !is_in), Err(Stopped::Unconfirmed));
    }
}

#[test]
fn a_number_that_is_only_tried_so_far_cannot_tell() {
    // { ε | n mod 1000 = 999 } has its word, but by a value that is not reached.
    let constant = |value: i32| Number::Constant(value.into());
    let remainder = Number::Binary(Arithmetic::Mod, Box::new(N), Box::new(constant(1000)));
    let condition = Condition::Test {
        test: Test::Compare(remainder, Relation::Equal, constant(999)),
        is_negated: false,
        label: 0,
    };
    let set = described(Pattern::Word(Word::new()), condition);

    assert_eq!(replayed(&set, &[]), Truth::Unknown);
    assert_eq!(replayed(&set.complement(), &[]), Truth::Unknown);
    assert_eq!(confirm(&set, &[], true), Ok(()));
    assert_eq!(confirm(&set, &[], false), Ok(()));
}

//! Each way to ask about a description, and each question that is built on those.

use super::{SHORT, STEPS, briefly, for_samples, sample, short_word, words};
use crate::arithmetic::{Formula, Solver};
use crate::direct::Reason;
use crate::testing::replay::replay;
use crate::{
    Bounds, Listing, Polynomial, Settled, Template, Var, count_of_length, first_word, settle,
};
use fa_automata::testing::{accepts, all_words, unlimited_meter};
use fa_automata::{Meter, Stopped, Word};
use fastrand::Rng;
use itertools::iproduct;
use std::cell::Cell;

#[test]
fn the_search_for_values_agrees_with_trying_them_all() {
    for_samples(300, |sample, _, seed| {
        let description = &sample.description;
        for word in all_words(2, SHORT) {
            let set = sample.set();
            let expected = sample.has(&word).unwrap();

            let Some(truth) = briefly(|meter| set.contains(&word, 2, meter)) else {
                return false;
            };
            assert_eq!(
                truth,
                expected.into(),
                "seed {seed}: {word:?} in {description:?}"
            );

            if let Some(reason) = briefly(|meter| set.reason(&word, meter)).flatten() {
                let says_member = matches!(reason, Reason::Spelt { is_member, .. } if is_member);
                assert_eq!(says_member, expected, "seed {seed}");
            }
        }
        true
    });
}

#[test]
fn the_bounds_hold_the_language_between_them() {
    for_samples(300, |sample, random, seed| {
        let description = &sample.description;
        let at_level = |level| briefly(|meter| sample.set().bounds(level, meter));
        let levels: Vec<Bounds> = (1..=3).map_while(at_level).collect();

        for word in words(random) {
            let Some(is_in) = sample.has(&word) else {
                continue;
            };
            for bounds in &levels {
                let agrees = if is_in {
                    accepts(&bounds.upper, &word)
                } else {
                    !accepts(&bounds.lower, &word)
                };
                assert!(
                    agrees,
                    "seed {seed}: {word:?} is {is_in} in {description:?}"
                );
            }
        }
        !levels.is_empty()
    });
}

/// Up to three pieces, most of them powers with one of `vars` for an exponent.
fn random_template(random: &mut Rng, vars: [Var; 2]) -> Template {
    let mut template = Template::default();
    for _ in 0..random.usize(1..=3) {
        let base = short_word(random);
        let exponent = Polynomial::from(vars[random.usize(..2)]);
        let piece = if random.usize(..4) == 0 {
            Template::word(&base)
        } else {
            Template::power(&base, &exponent)
        };
        template = template.then(piece.pieces());
    }
    template
}

#[test]
fn a_formula_says_which_words_of_a_template_are_in() {
    for_samples(300, |sample, random, seed| {
        let description = &sample.description;
        let vars = [Var::PARAMETER, Var::SKIPPED];
        let template = random_template(random, vars);

        let count_settled = |meter: &Meter| {
            let solver = Solver::new(meter);
            let member = solver.member(&sample.set(), &template)?;

            let mut settled = 0;
            for (second, first) in iproduct!(0..3, 0..4) {
                let values = [(vars[0], first), (vars[1], second)];
                let word = template.spelt(&values, 100).unwrap();
                let Some(is_in) = sample.has(&word) else {
                    continue;
                };

                // The formula may prove nothing of this word, but never what is false.
                let has_value =
                    |(var, value): (Var, i64)| Polynomial::from(var).equals(&value.into());
                let here = Formula::and(values.map(has_value));
                let truth = member.clone().negated_if(!is_in);
                assert!(
                    !solver.proves(&here, &truth.negated())?,
                    "seed {seed}: {word:?} is {is_in} in {description:?}"
                );
                settled += usize::from(solver.proves(&here, &truth)?);
            }
            Ok(settled)
        };
        briefly(count_settled).is_some_and(|settled| settled >= 10)
    });
}

#[test]
fn a_first_word_is_a_shortest_and_an_empty_set_has_none() {
    for_samples(200, |first, random, seed| {
        let second = sample(random);
        let difference = first.set().minus(&second.set());
        let is_in = |word: &Word| Some(first.has(word)? && !second.has(word)?);

        let Some(found) = briefly(|meter| first_word(&difference, &Cell::default(), meter)) else {
            return false;
        };
        assert_ne!(found.as_ref().and_then(is_in), Some(false), "seed {seed}");

        for word in words(random) {
            let is_shorter = found.as_ref().is_none_or(|found| word.len() < found.len());
            if is_shorter {
                assert_ne!(is_in(&word), Some(true), "seed {seed}: {word:?}");
            }
        }
        true
    });
}

#[test]
fn an_automaton_has_just_the_words_and_a_proof_can_be_replayed() {
    for_samples(200, |sample, random, seed| {
        let description = &sample.description;
        let exact = |bounds: &Bounds| Ok(bounds.is_exact().then(|| bounds.lower.clone()));

        let meter = unlimited_meter();
        let settled = match meter.within(4 * STEPS, || settle(&sample.set(), exact, &meter)) {
            Ok(Some(settled)) => settled,
            Ok(None) | Err(Stopped::Inconclusive) => return false,
            Err(stopped) => panic!("seed {seed}: {stopped}"),
        };

        match settled {
            Settled::Found(dfa) => {
                for word in words(random) {
                    let wrong = Some(!accepts(&dfa, &word));
                    assert_ne!(
                        sample.has(&word),
                        wrong,
                        "seed {seed}: {word:?} in {description:?}"
                    );
                }
            }
            Settled::NotRegular(proof) => replay(&proof, &|word| sample.has(word)),
        }
        true
    });
}

#[test]
fn words_are_listed_and_counted_in_full() {
    for_samples(60, |sample, _, seed| {
        let mut expected = sample.short_words();
        expected.retain(|word| word.len() == SHORT);

        let list_and_count = |meter: &Meter| {
            let mut listing = Listing::new(&sample.set(), Some(SHORT), meter)?;
            let mut listed = Vec::new();
            while let Some(word) = listing.next_word()? {
                listed.push(word);
            }

            let count = count_of_length(&sample.set(), SHORT as u64, meter)?;
            Ok((listed, count))
        };
        let Some((listed, count)) = briefly(list_and_count) else {
            return false;
        };

        assert_eq!(listed, expected, "seed {seed}");
        assert_eq!(count, expected.len().into(), "seed {seed}");
        true
    });
}

//! Random descriptions against the plain twin. That decides the short words. The search for values, which is held to
//! it there, decides the long ones.

mod random;

use super::arithmetic::{Formula, Solver};
use super::set::{Binary, Unary};
use super::*;
use crate::testing::plain;
use crate::testing::replay::replay;
use fa_automata::testing::{accepts, all_words, unlimited_meter};
use fa_automata::{Meter, Stopped, Symbol, Word};
use fastrand::Rng;
use random::{Sample, sample};
use std::cell::Cell;
use std::sync::Arc;

const SHORT: usize = 4;
/// What takes longer is left out. Each test makes sure that most do not.
const STEPS: u64 = 1_500_000;

impl Sample {
    fn set(&self) -> Set {
        Set::described(
            self.description.clone(),
            self.operands
                .iter()
                .map(|nfa| Set::regular(Arc::new(nfa.clone()), 2))
                .collect(),
        )
    }

    /// `None` for a long word that the search does not settle.
    fn has(&self, word: &[Symbol]) -> Option<bool> {
        if word.len() <= SHORT {
            return Some(plain::contains(
                &self.description,
                &self.operands,
                word,
                SHORT,
            ));
        }
        let truth = briefly(|meter| self.set().contains(word, 2, meter))?;
        if truth == Truth::Unknown {
            None
        } else {
            Some(truth == Truth::True)
        }
    }
}

fn briefly<T>(work: impl FnOnce(&Meter) -> Result<T, Stopped>) -> Option<T> {
    let meter = unlimited_meter();
    match meter.within(STEPS, || work(&meter)) {
        Err(Stopped::Inconclusive) => None,
        other => other.unwrap(),
    }
}

/// `FA_SEEDS` multiplies how many are tried. The check says whether its sample came to be tested.
#[expect(clippy::disallowed_methods, reason = "only a test reads it")]
fn for_samples(count: u64, check: impl Fn(&Sample, &mut Rng, u64) -> bool) {
    let count = count * std::env::var("FA_SEEDS").map_or(1, |factor| factor.parse().unwrap());
    let tested = (0..count).filter(|&seed| {
        let random = &mut Rng::with_seed(seed);
        check(&sample(random), random, seed)
    });
    let tested = tested.count() as u64;
    assert!(2 * tested > count, "only {tested} of {count} were tested");
}

/// All the short words, and some long ones with long runs.
fn words(random: &mut Rng) -> Vec<Word> {
    let mut words = all_words(2, SHORT);
    for _ in 0..12 {
        let runs = (0..random.usize(1..=4)).map(|_| short_word(random).repeat(random.usize(1..=5)));
        words.push(
            runs.collect::<Vec<Word>>()
                .concat()
                .into_iter()
                .take(14)
                .collect(),
        );
    }
    words
}

fn short_word(random: &mut Rng) -> Word {
    (0..1 + random.usize(..4) / 3)
        .map(|_| Symbol::new(random.usize(..2)))
        .collect()
}

#[test]
fn the_search_for_values_agrees_with_trying_them_all() {
    for_samples(300, |sample, _, seed| {
        for word in all_words(2, SHORT) {
            let (set, expected) = (sample.set(), sample.has(&word).unwrap());
            let Some(truth) = briefly(|meter| set.contains(&word, 2, meter)) else {
                return false;
            };
            assert_eq!(
                truth,
                expected.into(),
                "seed {seed}: {word:?} in {:?}",
                sample.description
            );
            let reason = briefly(|meter| set.reason(&word, meter)).flatten();
            let is_member = |reason| {
                matches!(
                    reason,
                    direct::Reason::Spelt {
                        is_member: true,
                        ..
                    }
                )
            };
            assert!(
                reason.is_none_or(|reason| is_member(reason) == expected),
                "seed {seed}"
            );
        }
        true
    });
}

#[test]
fn the_bounds_hold_the_language_between_them() {
    for_samples(300, |sample, random, seed| {
        let all: Vec<Bounds> = (1..=3)
            .map_while(|level| briefly(|meter| sample.set().bounds(level, meter)))
            .collect();
        for word in words(random) {
            let Some(is_in) = sample.has(&word) else {
                continue;
            };
            for bounds in &all {
                let is_excluded = if is_in {
                    !accepts(&bounds.upper, &word)
                } else {
                    accepts(&bounds.lower, &word)
                };
                assert!(
                    !is_excluded,
                    "seed {seed}: {word:?} is {is_in} in {:?}",
                    sample.description
                );
            }
        }
        !all.is_empty()
    });
}

#[test]
fn a_formula_says_which_words_of_a_template_are_in() {
    for_samples(300, |sample, random, seed| {
        let vars = [Var::PARAMETER, Var::SKIPPED];
        let mut template = Template::default();
        for _ in 0..random.usize(1..=3) {
            let (base, exponent) = (
                short_word(random),
                Polynomial::from(vars[random.usize(..2)]),
            );
            let piece = if random.usize(..4) == 0 {
                Template::word(&base)
            } else {
                Template::power(&base, &exponent)
            };
            template = template.then(piece.pieces());
        }
        let work = |meter: &Meter| {
            let (solver, mut settled) = (Solver::new(meter), 0);
            let member = solver.member(&sample.set(), &template)?;
            for values in (0..12).map(|index| [(vars[0], index % 4), (vars[1], index / 4)]) {
                let word = template.spelt(&values, 100).unwrap();
                let Some(is_in) = sample.has(&word) else {
                    continue;
                };
                let here = Formula::and(
                    values.map(|(var, value)| Polynomial::from(var).equals(&value.into())),
                );
                let truth = member.clone().negated_if(!is_in);
                assert!(
                    !solver.proves(&here, &truth.negated())?,
                    "seed {seed}: {word:?} is {is_in} in {:?}",
                    sample.description
                );
                settled += usize::from(solver.proves(&here, &truth)?);
            }
            Ok(settled >= 10)
        };
        briefly(work) == Some(true)
    });
}

#[test]
fn a_first_word_is_a_shortest_and_an_empty_set_has_none() {
    for_samples(200, |first, random, seed| {
        let second = sample(random);
        let Some(found) =
            briefly(|meter| first_word(&first.set().minus(&second.set()), &Cell::default(), meter))
        else {
            return false;
        };
        let is_in = |word: &Word| Some(first.has(word)? && !second.has(word)?);
        assert_ne!(found.as_ref().and_then(is_in), Some(false), "seed {seed}");
        for word in words(random)
            .iter()
            .filter(|word| found.as_ref().is_none_or(|found| word.len() < found.len()))
        {
            assert_ne!(is_in(word), Some(true), "seed {seed}: {word:?}");
        }
        true
    });
}

#[test]
fn an_automaton_has_just_the_words_and_a_proof_can_be_replayed() {
    for_samples(200, |sample, random, seed| {
        let exact = |bounds: &Bounds| Ok(bounds.is_exact().then(|| bounds.lower.clone()));
        let meter = unlimited_meter();
        match meter.within(4 * STEPS, || settle(&sample.set(), exact, &meter)) {
            Ok(Some(Settled::Found(dfa))) => {
                for word in words(random) {
                    assert_ne!(
                        sample.has(&word),
                        Some(!accepts(&dfa, &word)),
                        "seed {seed}: {word:?} in {:?}",
                        sample.description
                    );
                }
            }
            Ok(Some(Settled::NotRegular(proof))) => replay(&proof, &|word| sample.has(word)),
            Ok(None) | Err(Stopped::Inconclusive) => return false,
            Err(stopped) => panic!("seed {seed}: {stopped}"),
        }
        true
    });
}

#[test]
fn words_are_listed_and_counted_in_full() {
    for_samples(60, |sample, _, seed| {
        let expected: Vec<Word> = all_words(2, SHORT)
            .into_iter()
            .filter(|word| word.len() == SHORT && sample.has(word).unwrap())
            .collect();
        let work = |meter: &Meter| {
            let (mut listing, mut listed) =
                (Listing::new(&sample.set(), Some(SHORT), meter)?, Vec::new());
            while let Some(word) = listing.next_word()? {
                listed.push(word);
            }
            Ok((listed, count_of_length(&sample.set(), SHORT as u64, meter)?))
        };
        briefly(work)
            .inspect(|found| {
                assert_eq!(
                    *found,
                    (expected.clone(), expected.len().into()),
                    "seed {seed}"
                )
            })
            .is_some()
    });
}

#[test]
fn each_operation_on_sets_has_its_meaning() {
    for_samples(150, |first, random, seed| {
        let (second, images) = (sample(random), [short_word(random), short_word(random)]);
        let (a, b, short) = (first.set(), second.set(), all_words(2, SHORT));
        let [in_a, in_b] = [first, &second].map(|sample| {
            short
                .iter()
                .filter(|word| sample.has(word).unwrap())
                .cloned()
                .collect::<Vec<Word>>()
        });
        let image = |word: &Word| {
            word.iter()
                .flat_map(|letter| images[letter.index()].clone())
                .collect::<Word>()
        };
        let (mut builder, start, end) = fa_automata::NfaBuilder::with_ends();
        builder.add_epsilon(start, end);
        builder.add_epsilon(end, start);
        let is_starred = |word: &Word| {
            let mut ends = vec![0];
            for end in 1..=word.len() {
                if ends
                    .iter()
                    .any(|&start| in_a.contains(&word[start..end].to_vec()))
                {
                    ends.push(end);
                }
            }
            ends.contains(&word.len())
        };
        let is_joined = |word: &Word| {
            in_a.iter().any(|front| {
                word.strip_prefix(&front[..])
                    .is_some_and(|back| in_b.contains(&back.to_vec()))
            })
        };
        type Twin<'a> = &'a dyn Fn(&Word) -> Option<bool>;
        let cases: [(Set, Twin); 9] = [
            (a.binary(Binary::Concat, &b), &|word| Some(is_joined(word))),
            (a.unshared(&b), &|word| {
                Some(in_a.contains(word) != in_b.contains(word))
            }),
            (a.binary(Binary::Intersection, &b.complement()), &|word| {
                Some(in_a.contains(word) && !in_b.contains(word))
            }),
            (a.unary(Unary::Reverse, 2), &|word| {
                Some(in_a.contains(&word.iter().rev().copied().collect()))
            }),
            (a.unary(Unary::After(images[0].clone()), 2), &|word| {
                first.has(&[&images[0][..], word].concat())
            }),
            (a.unary(Unary::Image(images.to_vec()), 2), &|word| {
                Some(in_a.iter().any(|source| image(source) == *word))
            }),
            (
                a.unary(Unary::Preimage(images.clone().map(Some).into()), 2),
                &|word| first.has(&image(word)),
            ),
            (a.unary(Unary::Prefixes, 2), &|word| {
                in_a.iter()
                    .any(|longer| longer.starts_with(word))
                    .then_some(true)
            }),
            (
                Set::graph(builder.build(), vec![(start, a.clone(), end)], 2),
                &|word| Some(is_starred(word)),
            ),
        ];
        let (set, twin) = &cases[seed as usize % cases.len()];
        let work = |meter: &Meter| {
            for word in &short {
                let Some(wrong) = twin(word).map(|is_in| Truth::from(!is_in)) else {
                    continue;
                };
                let by_formula = Solver::new(meter)
                    .member(set, &Template::word(word))?
                    .evaluate(&[]);
                let answers = [
                    set.contains(word, 1, meter)?,
                    by_formula,
                    set.bounds(1, meter)?.contains(word, meter)?,
                ];
                assert!(
                    !answers.contains(&wrong),
                    "seed {seed}: {word:?} {answers:?}"
                );
            }
            Ok(())
        };
        briefly(work).is_some()
    });
}

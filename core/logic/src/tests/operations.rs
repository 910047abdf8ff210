//! The operations on sets, each against its definition on the short words.

use super::{SHORT, briefly, for_samples, sample, short_word};
use crate::arithmetic::Solver;
use crate::set::{Binary, Unary};
use crate::{Set, Template, Truth};
use fa_automata::testing::all_words;
use fa_automata::{Meter, NfaBuilder, Stopped, Symbol, Word};

/// Whether a word is in the result of an operation, if that is known.
type Twin<'a> = &'a dyn Fn(&Word) -> Option<bool>;

#[test]
fn each_operation_on_sets_has_its_meaning() {
    for_samples(150, |first, random, seed| {
        let second = sample(random);
        let images = [short_word(random), short_word(random)];
        let prefix = &images[0];

        let left = first.set();
        let right = second.set();
        let in_left = first.short_words();
        let in_right = second.short_words();

        let concat = left.binary(Binary::Concat, &right);
        let difference = left.binary(Binary::Intersection, &right.complement());
        let after = left.unary(Unary::After(prefix.clone()), 2);
        let image = left.unary(Unary::Image(images.to_vec()), 2);
        let preimage = left.unary(Unary::Preimage(images.clone().map(Some).into()), 2);

        let cases: [(Set, Twin); 9] = [
            (concat, &|word| Some(is_joined(word, &in_left, &in_right))),
            (left.unshared(&right), &|word| {
                Some(in_left.contains(word) != in_right.contains(word))
            }),
            (difference, &|word| {
                Some(in_left.contains(word) && !in_right.contains(word))
            }),
            (left.unary(Unary::Reverse, 2), &|word| {
                let mirrored = word.iter().rev().copied().collect();
                Some(in_left.contains(&mirrored))
            }),
            (after, &|word| first.has(&[&prefix[..], word].concat())),
            (image, &|word| {
                let mut sources = in_left.iter();
                Some(sources.any(|source| mapped(source, &images) == *word))
            }),
            (preimage, &|word| first.has(&mapped(word, &images))),
            (left.unary(Unary::Prefixes, 2), &|word| {
                // With no short word that starts so, there may still be a long one.
                let is_prefix = in_left.iter().any(|longer| longer.starts_with(word));
                is_prefix.then_some(true)
            }),
            (star(&left), &|word| Some(is_starred(word, &in_left))),
        ];

        let (set, twin) = &cases[seed as usize % cases.len()];
        briefly(|meter| no_method_is_wrong(set, twin, seed, meter)).is_some()
    });
}

/// A method may say "unknown", but never the opposite of the twin.
fn no_method_is_wrong(set: &Set, twin: Twin, seed: u64, meter: &Meter) -> Result<(), Stopped> {
    for word in all_words(2, SHORT) {
        let Some(is_in) = twin(&word) else {
            continue;
        };

        let formula = Solver::new(meter).member(set, &Template::word(&word))?;
        let by_search = set.contains(&word, 1, meter)?;
        let by_bounds = set.bounds(1, meter)?.contains(&word, meter)?;

        let answers = [by_search, formula.evaluate(&[]), by_bounds];
        assert!(
            !answers.contains(&Truth::from(!is_in)),
            "seed {seed}: {word:?} {answers:?}"
        );
    }
    Ok(())
}

fn star(set: &Set) -> Set {
    let (mut builder, start, end) = NfaBuilder::with_ends();
    builder.add_epsilon(start, end);
    builder.add_epsilon(end, start);
    Set::graph(builder.build(), vec![(start, set.clone(), end)], 2)
}

fn mapped(word: &[Symbol], images: &[Word]) -> Word {
    let parts = word.iter().map(|letter| &images[letter.index()]);
    parts.flatten().copied().collect()
}

fn is_joined(word: &[Symbol], fronts: &[Word], backs: &[Word]) -> bool {
    (0..=word.len()).any(|cut| {
        let (front, back) = word.split_at(cut);
        fronts.contains(&front.to_vec()) && backs.contains(&back.to_vec())
    })
}

fn is_starred(word: &[Symbol], factors: &[Word]) -> bool {
    // The lengths of the prefixes that are made of factors.
    let mut ends = vec![0];
    for end in 1..=word.len() {
        let starts_a_factor = |&start: &usize| factors.contains(&word[start..end].to_vec());
        if ends.iter().any(starts_a_factor) {
            ends.push(end);
        }
    }
    ends.contains(&word.len())
}

//! A register keeps a sum of measures while the word is read: exactly up to a threshold, and as a bound beyond it.

use super::marked::{Cuts, is_inside};
use crate::estimate::{Estimate, Limit};
use crate::normal::{Measure, Part, Segment};
use fa_automata::{Symbol, Word};
use num_bigint::BigInt;
use num_traits::ToPrimitive;
use smallvec::SmallVec;

/// With coefficients, bases and gains below this, no sum comes near the end of an `i64`.
const LARGEST_FACTOR: i64 = 1 << 16;

/// A multiple of one measure of one segment.
pub(super) struct Probe {
    pub(super) segment: Segment,
    /// What the sum is multiplied by at each letter of the segment, which is 1 but for a numeral.
    base: i64,
    /// For each state and letter, the next state and what the sum gains. Only a count of longer words has states.
    moves: Vec<Vec<(u32, i64)>>,
}

impl Probe {
    /// `None` for a measure that cannot be taken from left to right.
    pub(super) fn new(
        measure: &Measure,
        part: &Part,
        coefficient: &BigInt,
        letters: usize,
    ) -> Option<Probe> {
        let coefficient = coefficient
            .to_i64()
            .filter(|coefficient| coefficient.abs() <= LARGEST_FACTOR)?;
        // A mirrored part has the occurrences of the mirrored word in its own mirror image.
        let forward = if part.is_reversed {
            part.reversed()
        } else {
            part.clone()
        };
        let images: Vec<Word> = (0..letters)
            .map(|letter| forward.image_of(Symbol::new(letter)))
            .collect();
        let gains = || {
            images
                .iter()
                .map(|image| Some((0, measure.of(image).to_i64()?)))
                .collect::<Option<Vec<_>>>()
        };
        let (base, mut moves) = match measure {
            Measure::Length => (1, vec![gains()?]),
            Measure::Value(_) if part.is_reversed || !part.keeps_length() => return None,
            Measure::Value(numerals) => (numerals.base.into(), vec![gains()?]),
            Measure::Occurrences(word) if part.is_reversed => (
                1,
                matcher(&word.iter().rev().copied().collect::<Word>(), &images),
            ),
            Measure::Occurrences(word) => (1, matcher(word, &images)),
        };
        for (_, gain) in moves.iter_mut().flatten() {
            if *gain > LARGEST_FACTOR {
                return None;
            }
            *gain *= coefficient;
        }
        if base > LARGEST_FACTOR {
            None
        } else {
            Some(Probe {
                segment: part.segment()?,
                base,
                moves,
            })
        }
    }
}

/// Knuth, Morris and Pratt's automaton, on the images of the letters. A state is how much of the word was just read.
fn matcher(word: &[Symbol], images: &[Word]) -> Vec<Vec<(u32, i64)>> {
    let advance = |borders: &[usize], mut matched: usize, letter: Symbol| {
        while matched > 0 && word[matched] != letter {
            matched = borders[matched];
        }
        matched + usize::from(word[matched] == letter)
    };
    let mut borders = vec![0, 0];
    for &letter in &word[1..] {
        borders.push(advance(&borders, borders[borders.len() - 1], letter));
    }
    let read = |mut matched: usize, image: &Word| {
        let mut found = 0;
        for &letter in image {
            matched = advance(&borders, matched, letter);
            if matched == word.len() {
                (matched, found) = (borders[matched], found + 1);
            }
        }
        (matched as u32, found)
    };
    (0..word.len())
        .map(|matched| images.iter().map(|image| read(matched, image)).collect())
        .collect()
}

pub(super) struct Register {
    pub(super) probes: Vec<Probe>,
    pub(super) modulus: i64,
    /// `None` if only the residue matters.
    pub(super) threshold: Option<i64>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Content {
    /// `None` for no bound.
    low: Option<i64>,
    high: Option<i64>,
    residue: i64,
    states: SmallVec<[u32; 4]>,
}

impl Register {
    /// Numerals add up only where their digits come in step.
    pub(super) fn can_take(&self, probe: &Probe) -> bool {
        let first = &self.probes[0];
        first.base == probe.base && (probe.base == 1 || first.segment == probe.segment)
    }

    pub(super) fn empty(&self) -> Content {
        let bound = self.threshold.map(|_| 0);
        Content {
            low: bound,
            high: bound,
            residue: 0,
            states: SmallVec::from_elem(0, self.probes.len()),
        }
    }

    pub(super) fn read(&self, content: &Content, seen: Cuts, letter: Symbol) -> Content {
        let (mut base, mut gain, mut states) = (1, 0, content.states.clone());
        for (probe, state) in self
            .probes
            .iter()
            .zip(&mut states)
            .filter(|(probe, _)| is_inside(probe.segment, seen))
        {
            let (next, own) = probe.moves[*state as usize][letter.index()];
            (base, gain, *state) = (probe.base, gain + own, next);
        }
        let beyond = self.threshold.unwrap_or(0) + 1;
        let [low, high] =
            [content.low, content.high].map(|bound| bound.map(|bound| bound * base + gain));
        Content {
            low: low.filter(|&low| low > -beyond).map(|low| low.min(beyond)),
            high: high
                .filter(|&high| high < beyond)
                .map(|high| high.max(-beyond)),
            residue: (content.residue * base + gain).rem_euclid(self.modulus),
            states,
        }
    }

    pub(super) fn estimate(&self, content: &Content) -> Estimate {
        let range = Estimate::between(
            content.low.map_or(Limit::Below, Limit::at),
            content.high.map_or(Limit::Above, Limit::at),
        );
        range.with_residue(content.residue.into(), self.modulus.into())
    }
}

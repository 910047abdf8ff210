//! A register keeps a sum of measures while the word is read: exactly up to a threshold, and as a
//! bound beyond it. Its residue by some modulus is always exact.

use super::marked::{Cuts, is_inside};
use super::membership::images;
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
    /// By state and then by letter. Only a count of longer words has more than one state.
    moves: Vec<Vec<ProbeMove>>,
}

#[derive(Clone, Copy)]
struct ProbeMove {
    next_state: u32,
    /// What is added to the sum.
    gain: i64,
}

impl Probe {
    /// `None` for a measure that cannot be taken from left to right, or has too large a number.
    pub(super) fn new(
        measure: &Measure,
        part: &Part,
        coefficient: &BigInt,
        letters: usize,
    ) -> Option<Probe> {
        let segment = part.segment()?;
        let coefficient = coefficient.to_i64()?;
        let base = match measure {
            Measure::Length | Measure::Occurrences(_) => 1,
            Measure::Value(numerals) => i64::from(numerals.base),
        };
        if !(-LARGEST_FACTOR..=LARGEST_FACTOR).contains(&coefficient) || base > LARGEST_FACTOR {
            return None;
        }

        let mut moves = moves_for(measure, part, letters)?;
        for step in moves.iter_mut().flatten() {
            if step.gain > LARGEST_FACTOR {
                return None;
            }
            step.gain *= coefficient;
        }

        Some(Probe {
            segment,
            base,
            moves,
        })
    }
}

/// The moves that take the measure once.
fn moves_for(measure: &Measure, part: &Part, letters: usize) -> Option<Vec<Vec<ProbeMove>>> {
    // A mirrored part has the occurrences of the mirrored word in its own mirror image, which is
    // read from left to right.
    let images = if part.is_reversed {
        images(&part.reversed(), letters)
    } else {
        images(part, letters)
    };

    match measure {
        // A numeral needs its digits one for each letter, and the highest first.
        Measure::Value(_) if part.is_reversed || !part.keeps_length() => None,
        Measure::Length | Measure::Value(_) => {
            let mut moves = Vec::new();
            for image in &images {
                moves.push(ProbeMove {
                    next_state: 0,
                    gain: measure.of(image).to_i64()?,
                });
            }
            Some(vec![moves])
        }
        Measure::Occurrences(word) if part.is_reversed => {
            let mirrored: Word = word.iter().rev().copied().collect();
            Some(Matcher::new(&mirrored).moves(&images))
        }
        Measure::Occurrences(word) => Some(Matcher::new(word).moves(&images)),
    }
}

/// Knuth, Morris and Pratt's automaton, which counts the occurrences of a word that is not empty. A
/// state is how much of the word was just read.
struct Matcher<'w> {
    word: &'w [Symbol],
    /// For each length of a prefix, that of the longest shorter prefix with which it ends.
    borders: Vec<usize>,
}

impl Matcher<'_> {
    fn new(word: &[Symbol]) -> Matcher<'_> {
        let mut matcher = Matcher {
            word,
            borders: vec![0, 0],
        };

        let mut border = 0;
        for &letter in &word[1..] {
            border = matcher.advance(border, letter);
            matcher.borders.push(border);
        }
        matcher
    }

    fn advance(&self, mut matched: usize, letter: Symbol) -> usize {
        while matched > 0 && self.word[matched] != letter {
            matched = self.borders[matched];
        }
        matched + usize::from(self.word[matched] == letter)
    }

    /// Reads all of one letter's image, and gains 1 for each occurrence that ends in it.
    fn read(&self, mut matched: usize, image: &Word) -> ProbeMove {
        let mut found = 0;
        for &letter in image {
            matched = self.advance(matched, letter);
            if matched == self.word.len() {
                found += 1;
                matched = self.borders[matched];
            }
        }

        ProbeMove {
            next_state: matched as u32,
            gain: found,
        }
    }

    fn moves(&self, images: &[Word]) -> Vec<Vec<ProbeMove>> {
        let from = |matched: usize| images.iter().map(move |image| self.read(matched, image));
        (0..self.word.len())
            .map(|matched| from(matched).collect())
            .collect()
    }
}

/// What to keep of the sum of some probes.
pub(super) struct Register {
    /// There is at least one.
    pub(super) probes: Vec<Probe>,
    pub(super) modulus: i64,
    /// The sum is exact until it is farther from 0 than this. `None` if only the residue matters.
    pub(super) threshold: Option<i64>,
}

/// What a register knows of its sum, after some of the word.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Content {
    /// `None` for no bound.
    low: Option<i64>,
    high: Option<i64>,
    residue: i64,
    /// The state of each probe.
    states: SmallVec<[u32; 4]>,
}

impl Register {
    /// Numerals add up only where their digits come in step.
    pub(super) fn can_take(&self, probe: &Probe) -> bool {
        let first = &self.probes[0];
        first.base == probe.base && (probe.base == 1 || first.segment == probe.segment)
    }

    /// Its content before any letter.
    pub(super) fn empty(&self) -> Content {
        let bound = self.threshold.map(|_| 0);
        Content {
            low: bound,
            high: bound,
            residue: 0,
            states: SmallVec::from_elem(0, self.probes.len()),
        }
    }

    /// Its content after one more letter, which comes after the cuts `seen`.
    pub(super) fn read(&self, content: &Content, seen: Cuts, letter: Symbol) -> Content {
        let mut base = 1;
        let mut gain = 0;
        let mut states = content.states.clone();
        for (probe, state) in self.probes.iter().zip(&mut states) {
            if is_inside(probe.segment, seen) {
                let step = probe.moves[*state as usize][letter.index()];
                base = probe.base;
                gain += step.gain;
                *state = step.next_state;
            }
        }

        let updated = |sum: i64| sum * base + gain;
        let low = content.low.map(updated);
        let high = content.high.map(updated);

        // Past the threshold the bounds are loosened, so that there are finitely many. A sum far
        // above it is "at least `beyond`", with no upper bound from then on. Far below is alike.
        let beyond = self.threshold.unwrap_or(0) + 1;
        let low = low.filter(|&low| low > -beyond);
        let high = high.filter(|&high| high < beyond);
        Content {
            low: low.map(|low| low.min(beyond)),
            high: high.map(|high| high.max(-beyond)),
            residue: updated(content.residue).rem_euclid(self.modulus),
            states,
        }
    }

    pub(super) fn estimate(&self, content: &Content) -> Estimate {
        let low = content.low.map_or(Limit::Below, Limit::at);
        let high = content.high.map_or(Limit::Above, Limit::at);
        Estimate::between(low, high).with_residue(content.residue.into(), self.modulus.into())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::normal::Source;

    #[test]
    fn too_large_a_coefficient_gets_no_probe() {
        let whole = Part::plain(Source::Segment(Segment::WHOLE));
        let probe = |coefficient: i64| Probe::new(&Measure::Length, &whole, &coefficient.into(), 2);

        assert!(probe(-LARGEST_FACTOR).is_some());
        assert!(probe(LARGEST_FACTOR + 1).is_none());
        assert!(probe(i64::MIN).is_none());
    }
}

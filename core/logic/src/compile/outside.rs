//! Takes out a word variable that is no part of the word, as in `exists y: |x| = |y| and xy in A`.
//!
//! The languages that it is tested against tell only finitely many [kinds](super::kinds) of word
//! apart. So it is tried as one word of each kind, with a length that is any of that kind's
//! lengths, which are ultimately periodic.

use super::Compiler;
use super::block::{Block, Equation};
use super::counters::as_membership;
use super::equations::{same_length, with_fixed_word};
use super::kinds::{Reading, kinds};
use super::lengths::with_length;
use super::membership::images;
use crate::estimate::Estimate;
use crate::formula::{Sort, Variable};
use crate::normal::{Atom, Expr, Formula, Language, Measure, Part, Piece, Replacement, Text};
use fa_automata::{Nfa, State, Stopped, Symbol, first_word, image, minimal};
use fa_base::Relation;
use std::rc::Rc;

/// An equation `known = h(y)`, where `y` is the variable and `known` does not have it. The kind of
/// `y` does not decide that, but each kind's image is a regular language for `known` to be in.
struct Image {
    known: Text,
    /// The variable, as it is mirrored and mapped.
    part: Part,
}

impl Image {
    fn of(equation: &Equation, word: Variable) -> Option<Image> {
        let part = equation.right.only_part()?;
        if !part.is_of(word) || equation.left.mentions(word) {
            return None;
        }
        Some(Image {
            known: equation.left.clone(),
            part: part.clone(),
        })
    }

    /// The length of the variable. With an image fixed, that is not free to be any of its kind's.
    fn length_of_variable(&self) -> Expr {
        if self.part.keeps_length() {
            Expr::length(&self.known)
        } else {
            Expr::Known(Box::new(Estimate::at_least(0)))
        }
    }
}

/// Sets the first equation that fixes an image of the word apart from the rest of the block.
fn split_off_image(block: &Block, word: Variable) -> (Option<Image>, Formula) {
    for equation in block.equations() {
        if let Some(image) = Image::of(&equation, word) {
            return (Some(image), block.body_without(equation.index));
        }
    }
    (None, block.body())
}

impl Compiler<'_> {
    pub(super) fn without_outside_word(
        &mut self,
        block: &Block,
        word: Variable,
    ) -> Result<Formula, Stopped> {
        let (mut image, body) = split_off_image(block, word);
        let mut body = body.map_tests(&mut |test| self.as_test_on_kind(test, word));
        let mut readings = self.readings(&body, word)?;

        // The variable ranges over all words, so it may as well stand for its mirror image. Where
        // most readings are costly, that is tried in its place.
        let cheap = readings.iter().filter(|reading| reading.is_cheap()).count();
        if 2 * cheap < readings.len() {
            let mirrored = Text::variable(word).reversed();
            body = body.substituted(word, &Replacement::Word(mirrored));
            if let Some(image) = &mut image {
                image.part.is_reversed = !image.part.is_reversed;
            }
            readings = self.readings(&body, word)?;
        }

        // A sample stands for its kind in the languages, but not in length. So lengths go first.
        let length = self.fresh(Sort::Number);
        let measured = match &image {
            Some(image) => image.length_of_variable(),
            None => Expr::Variable(length),
        };
        let body = with_length(&body, word, &measured);

        let mut cases = Vec::new();
        for kind in kinds(&readings, self.tape.letters, self.meter)? {
            self.meter.spend(body.steps())?;

            let sample = first_word(&kind, kind.starts(), |state| kind.is_accepting(state));
            let sample = Text::word(sample.ok_or(Stopped::Unconfirmed)?);
            let with_sample = body.substituted(word, &Replacement::Word(sample));

            let fits_kind = match &image {
                Some(image) => self.is_image_of(image, &kind)?,
                None if body.mentions(length) => self.is_length_of(length, &kind)?,
                None => Formula::TRUE,
            };
            cases.push(block.around_with(&[length], Formula::and([with_sample, fits_kind])));
        }
        Ok(Formula::or(cases))
    }

    /// A test that mentions the word as one that only its kind and its length decide, or else as
    /// unknown.
    fn as_test_on_kind(&self, test: &Formula, word: Variable) -> Formula {
        if !test.mentions(word) {
            return test.clone();
        }

        match test {
            // If it cannot be made a language, `with_length` makes its other measures vague.
            Formula::Arithmetic(atom) if !has_only_lengths(atom) => {
                as_membership(atom).unwrap_or_else(|| test.clone())
            }
            Formula::Equal(left, right) => self.equation_on_kind(left, right),
            other => other.clone(),
        }
    }

    fn equation_on_kind(&self, left: &Text, right: &Text) -> Formula {
        // With one letter, a word is known by its length.
        if self.tape.letters == 1 {
            return same_length(left, right);
        }

        let Some((text, word)) = with_fixed_word(left, right) else {
            return Formula::and([same_length(left, right), Formula::UNKNOWN]);
        };
        let is_the_word = Formula::Equal(Text::whole(), Text::word(word.to_vec()));
        Formula::In(text.clone(), Rc::new(Language::Defined(is_the_word)))
    }

    /// Each place where the word is tested against a language, once for each of its bounds.
    fn readings(&mut self, body: &Formula, word: Variable) -> Result<Vec<Reading>, Stopped> {
        let mut readings = Vec::new();
        for test in body.descendants() {
            let Formula::In(text, language) = test else {
                continue;
            };

            for (index, piece) in text.pieces().iter().enumerate() {
                let Piece::Part(part) = piece else { continue };
                if !part.is_of(word) {
                    continue;
                }

                let reading_by = |dfa| Reading {
                    dfa,
                    part: part.clone(),
                    is_first: index == 0,
                    is_last: index + 1 == text.pieces().len(),
                };
                let bounds = self.language(language)?;
                readings.push(reading_by(bounds.lower.clone()));
                if !bounds.is_exact() {
                    readings.push(reading_by(bounds.upper));
                }
            }
        }
        Ok(readings)
    }

    /// That the known text is what the part makes of some word of a kind.
    fn is_image_of(&self, Image { known, part }: &Image, kind: &Nfa) -> Result<Formula, Stopped> {
        let turned = if part.is_reversed {
            kind.reversed()
        } else {
            kind.clone()
        };
        let mapped = image(&turned, &images(part, self.tape.letters), self.meter)?;

        let language = Language::Regular(minimal(&mapped, self.meter)?);
        Ok(Formula::In(known.clone(), Rc::new(language)))
    }

    /// That some word of a kind has that length.
    fn is_length_of(&self, length: Variable, kind: &Nfa) -> Result<Formula, Stopped> {
        // With all letters made one, the minimal DFA is a path that may end in a cycle.
        let tally = Symbol::new(0);
        let tallies = vec![tally; self.tape.letters];
        let lengths = minimal(&kind.relabelled(&tallies), self.meter)?;

        // Its states are numbered as they are reached, so the last leads back to where the cycle
        // starts. If it leads to the dead state, no state is on a cycle.
        let count = lengths.state_count();
        let after_last = lengths.next(State::new(count - 1), tally);
        let cycle_start = after_last.index().min(count);

        let ends_in = |state: State| {
            let beyond = Expr::Variable(length).minus(Expr::constant(state.index()));
            if state.index() < cycle_start {
                return beyond.compared(Relation::Equal, Expr::constant(0));
            }

            let is_reached = beyond.clone().at_least_zero();
            Formula::and([is_reached, beyond.divisible_by(count - cycle_start)])
        };
        Ok(Formula::or(lengths.accepting_states().map(ends_in)))
    }
}

/// Whether the lengths of its variables and segments are all that the test needs.
fn has_only_lengths(atom: &Atom) -> bool {
    atom.measures()
        .all(|(measure, text)| *measure == Measure::Length && text.parts().all(Part::keeps_length))
}

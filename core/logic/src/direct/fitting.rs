//! Values for variables from a known word, by trying each way in which a pattern could spell it.

use super::goal::Goal;
use super::search::{Answer, Search};
use super::values::{Value, members};
use crate::Truth;
use crate::estimate::{Estimate, Limit};
use crate::formula::{Number, Pattern, Range, Test, Variable};
use fa_automata::{Symbol, Word};
use fa_base::Relation;

/// A test on two patterns, one of which spells a known word.
pub(super) struct KnownSide<'d> {
    word: Word,
    /// Which of the word's parts the other pattern may spell. `None` if it must spell it all.
    range: Option<Range>,
    other: &'d Pattern,
}

impl<'d> Search<'d, '_> {
    /// `None` if the test has no known word that bounds its other side.
    pub(super) fn known_side(&self, test: &'d Test, open: &[Variable]) -> Option<KnownSide<'d>> {
        let is_known = |pattern: &Pattern| !pattern.mentions(&|variable| open.contains(&variable));
        let side = |known: &Pattern, range: Option<Range>, other: &'d Pattern| {
            if !is_known(known) {
                return None;
            }
            let word = self.values.word(known).ok()?;
            Some(KnownSide { word, range, other })
        };

        match test {
            Test::Equal(left, right) if is_known(left) => side(left, None, right),
            Test::Equal(left, right) => side(right, None, left),
            Test::StartsWith(whole, part) => side(whole, Some(Range::Prefix), part),
            Test::EndsWith(whole, part) => side(whole, Some(Range::Suffix), part),
            Test::Contains(whole, part) => side(whole, Some(Range::Substring), part),
            Test::Compare(..)
            | Test::Congruent(..)
            | Test::Divides(..)
            | Test::Is(..)
            | Test::In(..) => None,
        }
    }

    /// Fits the other pattern to each part of the known word that the test allows.
    pub(super) fn fit_to_known_side(
        &mut self,
        known: &KnownSide<'d>,
        open: &[Variable],
        others: &[Goal<'d>],
    ) -> Answer {
        let fit = |search: &mut Self, part: &[Symbol]| {
            search.solve_before([Goal::spells(known.other, part)], open, others)
        };
        let Some(range) = known.range else {
            return fit(self, &known.word);
        };

        self.any(members(range, &known.word), |search, part| match part {
            Value::Word(part) => fit(search, &part),
            Value::Length(_) | Value::Number(_) => unreachable!("these ranges hold words"),
        })
    }

    /// Solves some new goals, and the others after them.
    fn solve_before(
        &mut self,
        first: impl IntoIterator<Item = Goal<'d>>,
        open: &[Variable],
        others: &[Goal<'d>],
    ) -> Answer {
        let goals = first.into_iter().chain(others.iter().cloned());
        self.solve(open, goals.collect())
    }

    /// Tries each way in which the patterns could spell the word, together with the other goals.
    pub(super) fn fit(
        &mut self,
        parts: &'d [Pattern],
        word: &[Symbol],
        open: &[Variable],
        others: &[Goal<'d>],
    ) -> Answer {
        match parts {
            [] => Ok(word.is_empty().into()),
            [Pattern::Variable(variable)] => {
                if !self.may_take(*variable, word) {
                    return Ok(Truth::False);
                }
                self.solve_with(*variable, Value::Word(word.to_vec()), open, others)
            }
            [Pattern::Concat(inner)] => {
                self.solve_before([Goal::Spells(inner, word.to_vec())], open, others)
            }
            [Pattern::Reverse(inner)] => {
                let mirrored: Word = word.iter().rev().copied().collect();
                self.solve_before([Goal::spells(inner, &mirrored)], open, others)
            }
            [Pattern::Power(base, exponent)] => self.fit_power(base, exponent, word, open, others),
            [first, rest @ ..] => self.fit_each_cut(first, rest, word, open, others),
        }
    }

    /// Whether the word is over the alphabet, and of a length that the variable may still have.
    fn may_take(&self, variable: Variable, word: &[Symbol]) -> bool {
        let size = self.values.size(variable);
        let excess = size.minus(&Estimate::exact(word.len()));
        let is_in_alphabet = |letter: &Symbol| letter.index() < self.description.width;

        excess.compared(Relation::Equal) != Truth::False && word.iter().all(is_in_alphabet)
    }

    fn fit_power(
        &mut self,
        base: &'d Pattern,
        exponent: &'d Number,
        word: &[Symbol],
        open: &[Variable],
        others: &[Goal<'d>],
    ) -> Answer {
        // Both operands need values, even where one alone makes the power empty.
        if word.is_empty() {
            let no_copies = [
                Goal::Compares(exponent, Relation::Equal, 0),
                Goal::HasValue(base),
            ];
            let empty_copies = [
                Goal::spells(base, word),
                Goal::Compares(exponent, Relation::AtLeast, 0),
            ];
            return self.any([no_copies, empty_copies], |search, case| {
                search.solve_before(case, open, others)
            });
        }

        // A word repeats its first letters if moving it along by that many changes nothing.
        let is_period = |&period: &usize| {
            word.len().is_multiple_of(period) && word[period..] == word[..word.len() - period]
        };
        let periods = possible(&self.values.length(base), 1, word.len()).filter(is_period);

        self.any(periods, |search, period| {
            let case = [
                Goal::spells(base, &word[..period]),
                Goal::Compares(exponent, Relation::Equal, word.len() / period),
            ];
            search.solve_before(case, open, others)
        })
    }

    /// Cuts the word in two wherever the lengths of `first` and of `rest` allow.
    fn fit_each_cut(
        &mut self,
        first: &'d Pattern,
        rest: &'d [Pattern],
        word: &[Symbol],
        open: &[Variable],
        others: &[Goal<'d>],
    ) -> Answer {
        let heads = possible(&self.values.length(first), 0, word.len());
        let tails = possible(&self.values.total_length(rest), 0, word.len());
        let cuts = heads.filter(|head| tails.contains(&(word.len() - head)));

        self.any(cuts, |search, cut| {
            let case = [
                Goal::spells(first, &word[..cut]),
                Goal::Spells(rest, word[cut..].to_vec()),
            ];
            search.solve_before(case, open, others)
        })
    }
}

/// The numbers from `fewest` to `most` that lie in an estimate's range.
fn possible(size: &Estimate, fewest: usize, most: usize) -> std::ops::Range<usize> {
    let clamp = |limit: Limit| {
        let limit = limit.clamp(Limit::at(fewest), Limit::at(most + 1));
        let value = limit.finite().and_then(|value| usize::try_from(value).ok());
        value.expect("it lies between two sizes")
    };

    let past_the_end = size.plus(&Estimate::exact(1)).high;
    clamp(size.low.clone())..clamp(past_the_end)
}

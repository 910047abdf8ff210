//! Values for variables that no known word gives: their ranges are halved, and a half that cannot
//! work is dropped.
//!
//! What is halved is a variable's *size*: a number itself, or the length of a word.

use super::goal::Goal;
use super::search::{Answer, Search};
use super::values::Value;
use crate::Truth;
use crate::estimate::{Estimate, Limit};
use crate::formula::{Sort, Variable};
use fa_automata::{Symbol, Word};
use num_bigint::BigInt;
use num_traits::ToPrimitive;

/// How far a number that nothing bounds is tried, for each unit of reach and of the word's length.
const TRIES: usize = 8;

const LONGEST_GUESSED: usize = 1 << 20;

impl<'d> Search<'d, '_> {
    pub(super) fn guess(&mut self, open: &[Variable], goals: Vec<Goal<'d>>) -> Answer {
        // The ranges so far may already settle some goals.
        let mut unsettled = Vec::new();
        for goal in goals {
            match goal.estimate(&self.values) {
                Truth::False => return Ok(Truth::False),
                Truth::Unknown => unsettled.push(goal),
                Truth::True => {}
            }
        }
        let goals = unsettled;

        // Numbers are cheaper to try than words.
        let mut needed = open.to_vec();
        needed.retain(|&variable| goals.iter().any(|goal| goal.mentions(&[variable])));
        needed.sort_by_key(|&variable| self.sort(variable) == Sort::Word);
        let Some(&cheapest) = needed.first() else {
            return self.solve(open, goals);
        };

        // A bounded variable comes first, since it can be searched to the end.
        for &variable in &needed {
            if self.is_bounded(variable, &goals) {
                return self.narrow(variable, open, &goals);
            }
        }

        if self.values.least_size(cheapest) > self.farthest(cheapest).into() {
            return Ok(Truth::Unknown);
        }
        self.narrow(cheapest, open, &goals)
    }

    /// Tries each half of the variable's range, or each word once its length is fixed.
    fn narrow(&mut self, variable: Variable, open: &[Variable], goals: &[Goal<'d>]) -> Answer {
        let size = self.values.size(variable);

        // A number with one value is not open, so this is a word.
        if let Some(length) = size.value() {
            let Some(length @ ..=LONGEST_GUESSED) = length.to_usize() else {
                return Ok(Truth::Unknown);
            };
            return self.any(words(self.description.width, length), |search, word| {
                search.solve_with(variable, Value::Word(word), open, goals)
            });
        }

        // Where the range has no end, a number doubles and a word grows by one letter.
        let low = self.values.least_size(variable);
        let middle: BigInt = match (size.high.finite(), self.sort(variable)) {
            (Some(high), _) => (&low + high) / 2,
            (None, Sort::Number) => 2 * &low,
            (None, Sort::Word) => low.clone(),
        };
        let lower_half = Estimate::between(Limit::At(low), Limit::At(middle.clone()));
        let upper_half = Estimate::between(Limit::At(middle + 1), size.high);

        self.any([lower_half, upper_half], |search, half| {
            let value = Value::sized(search.sort(variable), half);
            search.solve_with(variable, value, open, goals)
        })
    }

    fn sort(&self, variable: Variable) -> Sort {
        self.description.sorts[variable.0]
    }

    /// Whether the goals rule out all of its very large values.
    fn is_bounded(&mut self, variable: Variable, goals: &[Goal]) -> bool {
        if self.values.size(variable).high != Limit::Above {
            return true;
        }

        // A number can be as large as the word's value as a numeral.
        let sort = self.sort(variable);
        let very_large = match sort {
            Sort::Number => BigInt::from(1) << (64 + 4 * self.word_length.min(500)),
            Sort::Word => BigInt::from(1000 + 100 * self.word_length),
        };

        let value = Value::sized(sort, Estimate::at_least(very_large));
        self.with(variable, value, |search| {
            let is_ruled_out = |goal: &Goal| goal.estimate(&search.values) == Truth::False;
            goals.iter().any(is_ruled_out)
        })
    }

    /// The size past which a variable that nothing bounds is given up.
    fn farthest(&self, variable: Variable) -> usize {
        match self.sort(variable) {
            Sort::Word => self.reach,
            Sort::Number => TRIES * (self.reach + self.word_length),
        }
    }
}

/// Every word of one length over the first `width` letters.
fn words(width: usize, length: usize) -> impl Iterator<Item = Word> {
    let has_any = width > 0 || length == 0;
    let first = has_any.then(|| vec![Symbol::new(0); length]);

    // As in counting: the last letter that can go up does, and those after it start again.
    std::iter::successors(first, move |word| {
        let raised = word.iter().rposition(|letter| letter.index() + 1 < width)?;
        let mut next = word[..raised].to_vec();
        next.push(Symbol::new(word[raised].index() + 1));
        next.resize(length, Symbol::new(0));
        Some(next)
    })
}

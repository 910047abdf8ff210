//! Values for variables that no known word gives: their ranges are halved, and a half that cannot work is dropped.

use super::search::{Answer, Goal, Search};
use super::values::Value;
use crate::Truth;
use crate::estimate::{Estimate, Limit};
use crate::formula::{Sort, Variable};
use fa_automata::{Symbol, Word};
use num_bigint::BigInt;
use num_traits::ToPrimitive;

/// How far a number that nothing bounds is tried, for each unit of reach and of the word's length.
const TRIES: usize = 8;

impl<'d> Search<'d, '_> {
    pub(super) fn guess(&mut self, open: &[Variable], mut goals: Vec<Goal<'d>>) -> Answer {
        let estimates: Vec<Truth> = goals.iter().map(|goal| self.estimate(goal)).collect();
        if estimates.contains(&Truth::False) {
            return Ok(Truth::False);
        }
        let mut estimates = estimates.into_iter();
        goals.retain(|_| estimates.next() != Some(Truth::True));
        let mut wanted: Vec<Variable> = open.to_vec();
        wanted.retain(|&variable| goals.iter().any(|goal| goal.mentions(&[variable])));
        // Numbers are cheaper to try than words.
        wanted.sort_by_key(|variable| self.description.sorts[variable.0] == Sort::Word);
        let Some(&first) = wanted.first() else {
            return self.solve(open, goals);
        };
        let bounded = wanted
            .iter()
            .copied()
            .find(|&variable| self.is_bounded(variable, &goals));
        let variable = bounded.unwrap_or(first);

        let size = self.values.size(variable);
        let low = size.low.finite().cloned().unwrap_or_default();
        if bounded.is_none() && low > self.farthest(variable).into() {
            return Ok(Truth::Unknown);
        }
        if let Some(length) = size.value() {
            let Some(length) = length.to_usize().filter(|&length| length <= 1 << 20) else {
                return Ok(Truth::Unknown);
            };
            return self.any(words(self.description.width, length), |search, word| {
                search.with(variable, Value::Word(word), |search| {
                    search.solve(open, goals.clone())
                })
            });
        }
        let middle: BigInt = match (size.high.finite(), self.description.sorts[variable.0]) {
            (Some(high), _) => (&low + high) / 2,
            (None, Sort::Number) => 2 * &low,
            (None, Sort::Word) => low.clone(),
        };
        let halves = [(low, Limit::At(middle.clone())), (middle + 1, size.high)];
        self.any(halves, |search, (low, high)| {
            let value = search.sized(variable, Estimate::between(Limit::At(low), high));
            search.with(variable, value, |search| search.solve(open, goals.clone()))
        })
    }

    fn sized(&self, variable: Variable, size: Estimate) -> Value {
        match self.description.sorts[variable.0] {
            Sort::Word => Value::Length(size),
            Sort::Number => Value::Number(size),
        }
    }

    /// Whether the goals rule out all of its very large values.
    fn is_bounded(&mut self, variable: Variable, goals: &[Goal]) -> bool {
        if self.values.size(variable).high != Limit::Above {
            return true;
        }
        // A number can be as large as the word's value as a numeral.
        let very_large = match self.description.sorts[variable.0] {
            Sort::Number => BigInt::from(1) << (64 + 4 * self.word_length.min(500)),
            Sort::Word => BigInt::from(1000 + 100 * self.word_length),
        };
        let value = self.sized(variable, Estimate::at_least(very_large));
        self.with(variable, value, |search| {
            goals
                .iter()
                .any(|goal| search.estimate(goal) == Truth::False)
        })
    }

    fn farthest(&self, variable: Variable) -> usize {
        match self.description.sorts[variable.0] {
            Sort::Word => self.reach,
            Sort::Number => TRIES * (self.reach + self.word_length),
        }
    }
}

/// Every word of one length over the first `width` letters.
fn words(width: usize, length: usize) -> impl Iterator<Item = Word> {
    let first = if width == 0 && length > 0 {
        None
    } else {
        Some(vec![Symbol::new(0); length])
    };
    std::iter::successors(first, move |word| {
        let raised = word.iter().rposition(|letter| letter.index() + 1 < width)?;
        let mut next = word[..raised].to_vec();
        next.push(Symbol::new(word[raised].index() + 1));
        next.resize(length, Symbol::new(0));
        Some(next)
    })
}

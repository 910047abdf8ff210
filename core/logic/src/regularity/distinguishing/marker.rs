//! Tells the words of a family apart: two actual words by a search for a suffix, and all pairs at
//! once by arithmetic.
//!
//! The second is refinement guided by counterexamples. A formula says which pairs no suffix of the
//! patterns so far tells apart. An example of those is either alike, or gives one more suffix.

use super::blocks::{Block, blocks, template};
use crate::Set;
use crate::arithmetic::{Formula, Polynomial, Solver, Var};
use crate::inquiry::{first_word, is_member};
use crate::set::Unary;
use crate::symbolic::{Template, cover};
use fa_automata::{Meter, Stopped, Symbol, Word};
use itertools::iproduct;
use std::cell::Cell;

const MOST_REFINEMENTS: usize = 12;
const LONGEST_WORD: usize = 10_000;

pub(super) struct Marker<'a> {
    set: &'a Set,
    family: &'a Set,
    /// Those that have told two words apart.
    suffixes: Vec<Word>,
    solver: Solver<'a>,
}

pub(super) enum Finding {
    /// No suffix tells these two words of the family apart.
    Alike([Word; 2]),
    AllToldApart,
    CannotTell,
}

/// Two different words of the family, for the values that meet `untold`.
struct Pair {
    /// The second is at least as long as the first.
    words: [Template; 2],
    /// The variables of both.
    vars: Vec<Var>,
    untold: Formula,
}

impl<'a> Marker<'a> {
    pub(super) fn new(set: &'a Set, family: &'a Set, meter: &'a Meter) -> Marker<'a> {
        Marker {
            set,
            family,
            suffixes: Vec::new(),
            solver: Solver::new(meter),
        }
    }

    /// Whether some suffix puts just one of the two in the set. A new one is kept.
    pub(super) fn tells_apart(
        &mut self,
        first: &[Symbol],
        second: &[Symbol],
    ) -> Result<bool, Stopped> {
        let set = self.set;
        let meter = self.solver.meter;

        for suffix in self.suffixes.iter().rev() {
            let has_first = is_member(set, &[first, suffix].concat(), meter)?;
            let has_second = is_member(set, &[second, suffix].concat(), meter)?;
            if has_first != has_second {
                return Ok(true);
            }
        }

        let completions = |word: &[Symbol]| set.unary(Unary::After(word.to_vec()), set.width());
        let telling = completions(first).unshared(&completions(second));
        let Some(suffix) = first_word(&telling, &Cell::default(), meter)? else {
            return Ok(false);
        };
        self.suffixes.push(suffix);
        Ok(true)
    }

    pub(super) fn by_arithmetic(&mut self) -> Result<Finding, Stopped> {
        let Some(mut pairs) = self.pairs()? else {
            return Ok(Finding::CannotTell);
        };

        let mut used: Vec<Vec<Block>> = Vec::new();
        for _ in 0..MOST_REFINEMENTS {
            if let Some(pattern) = self.unused_pattern(&used) {
                pairs = self.left_by(&pattern, pairs)?;
                if pairs.is_empty() {
                    return Ok(Finding::AllToldApart);
                }
                used.push(pattern);
                continue;
            }

            // All the patterns are used. Two words that they leave may give another.
            let Some([first, second]) = self.example(&pairs[0])? else {
                return Ok(Finding::CannotTell);
            };
            let known = self.suffixes.len();
            if !self.tells_apart(&first, &second)? {
                return Ok(Finding::Alike([first, second]));
            }

            // An old suffix did it, though arithmetic could not see that. It would go round again.
            if self.suffixes.len() == known {
                return Ok(Finding::CannotTell);
            }
        }
        Ok(Finding::CannotTell)
    }

    fn unused_pattern(&self, used: &[Vec<Block>]) -> Option<Vec<Block>> {
        // Later suffixes are longer, and show more of their pattern.
        let mut patterns = self.suffixes.iter().rev().map(|suffix| blocks(suffix));
        patterns.find(|pattern| !used.contains(pattern))
    }

    /// Pairs of templates, at least one, that stand for all pairs of the family's words. `None` if
    /// no few templates do.
    fn pairs(&self) -> Result<Option<Vec<Pair>>, Stopped> {
        let solver = &self.solver;
        let upper = self.family.bounds(1, solver.meter)?.upper;

        // It is covered twice, so that the two words have variables of their own.
        let firsts = cover(&upper, solver)?;
        let seconds = cover(&upper, solver)?;
        let Some((firsts, seconds)) = firsts.zip(seconds) else {
            return Ok(None);
        };

        let mut pairs = Vec::new();
        for ((first, first_vars), (second, second_vars)) in iproduct!(&firsts, &seconds) {
            let untold = Formula::and([
                second.length().at_least(&first.length()),
                solver.member(self.family, first)?,
                solver.member(self.family, second)?,
                solver.same_word(first, second)?.negated(),
            ]);
            pairs.push(Pair {
                words: [first.clone(), second.clone()],
                vars: [&first_vars[..], second_vars].concat(),
                untold,
            });
        }
        Ok((!pairs.is_empty()).then_some(pairs))
    }

    /// The pairs that no suffix of this pattern is proved to tell apart.
    fn left_by(&self, pattern: &[Block], pairs: Vec<Pair>) -> Result<Vec<Pair>, Stopped> {
        let solver = &self.solver;

        let mut left = Vec::new();
        for mut pair in pairs {
            let (suffix, exponents) = template(pattern, solver);
            let has = |word: &Template| solver.member(self.set, &Template::joined([word, &suffix]));
            let [has_first, has_second] = pair.words.each_ref().map(has);
            let has_just_one = has_first?.differs_from(has_second?);
            let is_told = solver.exists_all(&exponents, has_just_one)?;

            pair.untold = Formula::and([pair.untold, is_told.negated()]);
            if solver.may_hold(&pair.untold)? {
                left.push(pair);
            }
        }
        Ok(left)
    }

    /// Two short words that the pair stands for, if any are found.
    fn example(&self, pair: &Pair) -> Result<Option<[Word; 2]>, Stopped> {
        // The longer word is made as short as it may be, and then each exponent as small.
        let mut terms = vec![pair.words[1].length()];
        terms.extend(pair.vars.iter().copied().map(Polynomial::from));
        let Some(least) = self.solver.least(&pair.untold, &terms)? else {
            return Ok(None);
        };

        let exponents = least[1..].iter().copied();
        let values: Vec<(Var, i64)> = pair.vars.iter().copied().zip(exponents).collect();
        let spelt = |word: &Template| word.spelt(&values, LONGEST_WORD);
        let [Some(first), Some(second)] = pair.words.each_ref().map(spelt) else {
            return Ok(None);
        };

        // The values may only seem to meet the formula.
        let is_in_family = |word: &[Symbol]| is_member(self.family, word, self.solver.meter);
        let is_example = first != second && is_in_family(&first)? && is_in_family(&second)?;
        Ok(is_example.then_some([first, second]))
    }
}

//! Tries exponents for a shape on a few numbers, to see if they might make a proof.
//!
//! Each kind of argument changes only the first block. A fooling set puts the block for one value
//! before the suffix for another, and pumping makes the block longer or shorter. So each is tried
//! in the same way: does a word go into or out of the language when its first exponent changes?

use super::plans::{Plan, distinct};
use super::{Fooling, Which, for_the_next, parameter};
use crate::arithmetic::{Formula, Polynomial, Var};
use crate::symbolic::{Piece, Template};
use crate::{Set, Truth};
use fa_automata::{Meter, Stopped};

/// Where the formula cannot tell, a word of up to this length is spelt and asked about.
const LONGEST_TRIED: usize = 6000;

/// A template such as `0^a 1^b`, and what is known of its words.
pub(super) struct Shape<'a> {
    set: &'a Set,
    template: &'a Template,
    /// Its exponents, in order.
    vars: &'a [Var],
    /// That its word is in the set.
    member: &'a Formula,
    /// What it costs to evaluate `member`.
    steps: usize,
    meter: &'a Meter,
}

/// Where a word lies, as to the language.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Side {
    Inside,
    Outside,
}

impl Side {
    /// Whose word is in the language, if that of `which` is on this side and the other's is not.
    fn member(self, which: Which) -> Which {
        match self {
            Side::Inside => which,
            Side::Outside => which.other(),
        }
    }
}

/// The word for one value of the parameter, and another first exponent to give it.
struct Sample {
    number: i64,
    /// `None` if it is too large.
    changed: Option<i64>,
}

impl<'a> Shape<'a> {
    pub(super) fn new(
        set: &'a Set,
        template: &'a Template,
        vars: &'a [Var],
        member: &'a Formula,
        meter: &'a Meter,
    ) -> Shape<'a> {
        Shape {
            set,
            template,
            vars,
            member,
            steps: member.steps() / 10,
            meter,
        }
    }

    pub(super) fn block_count(&self) -> usize {
        self.vars.len()
    }

    /// The shape with these exponents, which are in terms of the parameter.
    pub(super) fn word(&self, exponents: &[&Polynomial]) -> Template {
        let mut word = self.template.clone();
        for (&var, exponent) in self.vars.iter().zip(exponents) {
            word = word.substituted(var, exponent);
        }
        word
    }

    /// The same word, cut after its first block.
    fn family_and_rest(&self, exponents: &[&Polynomial]) -> (Template, Template) {
        let word = self.word(exponents);
        let is_block = |piece: &Piece| matches!(piece, Piece::Power(..));
        let first_block = word.pieces().iter().position(is_block);

        let end = first_block.map_or(0, |index| index + 1);
        let (family, rest) = word.pieces().split_at(end);
        (Template::of(family), Template::of(rest))
    }

    /// A fooling set that works on the samples. Its words end with the first block.
    pub(super) fn fooling(
        &self,
        exponents: &[&Polynomial],
        plan: &Plan,
    ) -> Result<Option<Fooling>, Stopped> {
        // The suffix is the rest of the word, for one of the two values.
        for suffix_of in [Which::Smaller, Which::Larger] {
            let samples = plan.pairs.iter().map(|&(smaller, larger)| Sample {
                number: suffix_of.of(smaller, larger),
                changed: at(exponents[0], suffix_of.other().of(smaller, larger)),
            });
            let Some(side) = self.flips(exponents, samples)? else {
                continue;
            };

            let (family, suffix) = self.family_and_rest(exponents);
            return Ok(Some(Fooling {
                family,
                suffix,
                suffix_of,
                member: side.member(suffix_of),
            }));
        }

        if exponents[0].is_linear() {
            return Ok(None);
        }
        self.fooling_by_the_step(exponents, plan)
    }

    /// The suffix completes the smaller value's word to that for the next value. Where the
    /// exponents draw apart, as squares do, that step is too short for any later one.
    fn fooling_by_the_step(
        &self,
        exponents: &[&Polynomial],
        plan: &Plan,
    ) -> Result<Option<Fooling>, Stopped> {
        let first = exponents[0];
        let step = &for_the_next(first) - first;

        let stepped = |smaller: i64, larger: i64| Some(at(first, larger)? + at(&step, smaller)?);
        let samples = plan.pairs.iter().map(|&(smaller, larger)| Sample {
            number: smaller + 1,
            changed: stepped(smaller, larger),
        });
        let Some(side) = self.flips(exponents, samples)? else {
            return Ok(None);
        };

        let (family, rest) = self.family_and_rest(exponents);
        let Some(Piece::Power(base, _)) = family.pieces().last() else {
            return Ok(None);
        };
        let next_rest = rest.substituted(Var::PARAMETER, &(&parameter() + 1));
        let suffix = Template::power(base, &step).then(next_rest.pieces());

        Ok(Some(Fooling {
            family,
            suffix,
            suffix_of: Which::Smaller,
            member: side.member(Which::Smaller),
        }))
    }

    /// The side that the word is on, if some power of each start of its first block changes that on
    /// the samples.
    pub(super) fn resists_pumping(
        &self,
        exponents: &[&Polynomial],
        plan: &Plan,
    ) -> Result<Option<Side>, Stopped> {
        let numbers = distinct(plan.pairs.iter().map(|&(smaller, _)| smaller).take(2));

        // How often `v` is added by the powers 2, 0, 3 and `p + 1`.
        let additions: [fn(i64) -> i64; 4] = [|_| 1, |_| -1, |_| 2, |number| number];
        for added in additions {
            // The first exponent, after a `v` of so many copies of the base is pumped.
            let pumped = |number: i64, copies: i64| {
                let gained = copies.checked_mul(added(number))?;
                at(exponents[0], number)?.checked_add(gained)
            };
            let samples_for = |&number: &i64| {
                [1, 2, 3, number / 2].map(|copies| Sample {
                    number,
                    changed: pumped(number, copies),
                })
            };

            let samples = numbers.iter().flat_map(samples_for);
            if let Some(side) = self.flips(exponents, samples)? {
                return Ok(Some(side));
            }
        }
        Ok(None)
    }

    /// The side that the samples' words are all on, if each changed word is on the other.
    fn flips(
        &self,
        exponents: &[&Polynomial],
        samples: impl Iterator<Item = Sample>,
    ) -> Result<Option<Side>, Stopped> {
        let mut common = None;
        for Sample { number, changed } in samples {
            let is_in = self.has(exponents, at(exponents[0], number), number)?;
            let side = match is_in {
                Truth::True => Side::Inside,
                Truth::False => Side::Outside,
                Truth::Unknown => return Ok(None),
            };
            if side != *common.get_or_insert(side) {
                return Ok(None);
            }

            if self.has(exponents, changed, number)? != !is_in {
                return Ok(None);
            }
        }
        Ok(common)
    }

    /// Whether the word is in the language, where the first exponent is `first` and the others are
    /// those for `number`.
    fn has(
        &self,
        exponents: &[&Polynomial],
        first: Option<i64>,
        number: i64,
    ) -> Result<Truth, Stopped> {
        self.meter.spend(40 + self.steps)?;

        let others = exponents[1..].iter().map(|exponent| at(exponent, number));
        let all = std::iter::once(first).chain(others);
        let mut values = Vec::with_capacity(exponents.len());
        for (&var, value) in self.vars.iter().zip(all) {
            let Some(value @ 0..) = value else {
                return Ok(Truth::Unknown);
            };
            values.push((var, value));
        }

        let truth = self.member.evaluate(&values);
        if truth == Truth::Unknown
            && let Some(word) = self.template.spelt(&values, LONGEST_TRIED)
        {
            return self.set.contains(&word, 2, self.meter);
        }
        Ok(truth)
    }
}

/// The exponent where the parameter is `number`. `None` if it is too large.
fn at(exponent: &Polynomial, number: i64) -> Option<i64> {
    exponent.evaluate(&[(Var::PARAMETER, number)])
}

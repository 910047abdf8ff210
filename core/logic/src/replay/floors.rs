//! What can be ruled out while some variables are open.
//!
//! The *floor* of a number is one that it cannot be below, whatever values they get. In `a^n b^n`
//! with `n` at least 3, the length has the floor 6 and the word starts with `aaa`. So `aabb` needs
//! no `n` past 2. A floor may always be too low, and a start too short: that only rules out less.

use super::block::{Block, Spelling};
use super::evaluate::{Evaluator, Value, if_known, repeated};
use super::spend;
use crate::Truth;
use crate::formula::{Arithmetic, Condition, Number, Pattern, Test, Variable};
use fa_automata::{Stopped, Symbol, Word};
use fa_base::{Relation, deep};
use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};

/// Floors are lowered to these before they are multiplied, which keeps them cheap.
const HIGHEST_FLOOR: u64 = u64::MAX;
const HIGHEST_EXPONENT: u32 = 64;
const HIGHEST_FACTORIAL: u32 = 20;

/// How every word that a pattern can spell starts.
#[derive(Default)]
pub(super) struct Start {
    pub(super) letters: Word,
    /// The open variable that follows them, if one does.
    pub(super) next: Option<Next>,
}

#[derive(Clone, Copy)]
pub(super) struct Next {
    pub(super) variable: Variable,
    pub(super) is_mirrored: bool,
    /// Whether the pattern ends with it.
    pub(super) is_last: bool,
}

impl Start {
    fn variable(variable: Variable, is_mirrored: bool) -> Start {
        let next = Next {
            variable,
            is_mirrored,
            is_last: true,
        };
        Start {
            letters: Word::new(),
            next: Some(next),
        }
    }

    /// The start of the same pattern with more after it.
    fn followed(mut self) -> Start {
        if let Some(next) = &mut self.next {
            next.is_last = false;
        }
        self
    }
}

impl Evaluator<'_> {
    /// `false` only if no values of the open variables can do what the block asks.
    pub(super) fn is_possible(&self, block: &Block) -> Result<bool, Stopped> {
        if let Some(Spelling { pattern, word }) = block.spelling
            && !self.may_be_prefix(pattern, word)?
        {
            return Ok(false);
        }
        self.may_be(block.body, block.wanted)
    }

    /// `false` only if the condition cannot come out as `wanted`.
    fn may_be(&self, condition: &Condition, wanted: bool) -> Result<bool, Stopped> {
        spend(self.meter, 0)?;

        deep(|| match condition {
            Condition::Test {
                test, is_negated, ..
            } => match if_known(self.test(test, *is_negated))? {
                Some(truth) => Ok(truth != Truth::from(!wanted)),
                None if wanted && !is_negated => self.may_pass(test),
                None => Ok(true),
            },
            Condition::Not(inner) => self.may_be(inner, !wanted),
            Condition::And(parts) | Condition::Or(parts) => {
                let needs_every_part = wanted == matches!(condition, Condition::And(_));
                for part in parts {
                    let is_possible = self.may_be(part, wanted)?;
                    if is_possible != needs_every_part {
                        return Ok(is_possible);
                    }
                }
                Ok(needs_every_part)
            }
            Condition::Implies(premise, conclusion) if wanted => {
                Ok(self.may_be(premise, false)? || self.may_be(conclusion, true)?)
            }
            Condition::Implies(premise, conclusion) => {
                Ok(self.may_be(premise, true)? && self.may_be(conclusion, false)?)
            }
            // Its own variables are open, and have at least one value: 0, or the empty word.
            Condition::Exists(_, body) | Condition::Forall(_, body) => self.may_be(body, wanted),
            Condition::Iff(..) | Condition::Ranged(_) => Ok(true),
        })
    }

    /// `false` only if one side of the test is known, and the other is too large for it.
    fn may_pass(&self, test: &Test) -> Result<bool, Stopped> {
        match test {
            Test::Compare(left, relation, right) => match relation {
                Relation::Less | Relation::AtMost => self.may_be_at_most(left, right),
                Relation::Greater | Relation::AtLeast => self.may_be_at_most(right, left),
                Relation::Equal => {
                    Ok(self.may_be_at_most(left, right)? && self.may_be_at_most(right, left)?)
                }
                Relation::NotEqual => Ok(true),
            },
            Test::Divides(divisor, multiple) => match if_known(self.number(multiple))? {
                Some(value) if value.is_positive() => self.may_be_at_most(divisor, multiple),
                Some(_) | None => Ok(true),
            },
            Test::Equal(left, right) => {
                Ok(self.may_start_with(left, right)? && self.may_start_with(right, left)?)
            }
            Test::StartsWith(whole, part) => self.may_start_with(whole, part),
            Test::EndsWith(whole, part) | Test::Contains(whole, part) => {
                match if_known(self.word(whole))? {
                    Some(whole) => self.may_fit(part, &whole),
                    None => Ok(true),
                }
            }
            Test::Congruent(..) | Test::Is(..) | Test::In(..) => Ok(true),
        }
    }

    fn may_be_at_most(&self, number: &Number, limit: &Number) -> Result<bool, Stopped> {
        let Some(limit) = if_known(self.number(limit))? else {
            return Ok(true);
        };
        Ok(self.floor(number)?.is_none_or(|floor| floor <= limit))
    }

    fn may_start_with(&self, whole: &Pattern, part: &Pattern) -> Result<bool, Stopped> {
        match if_known(self.word(whole))? {
            Some(whole) => self.may_be_prefix(part, &whole),
            None => Ok(true),
        }
    }

    fn may_be_prefix(&self, pattern: &Pattern, word: &[Symbol]) -> Result<bool, Stopped> {
        Ok(self.may_fit(pattern, word)? && word.starts_with(&self.start(pattern)?.letters))
    }

    fn may_fit(&self, pattern: &Pattern, word: &[Symbol]) -> Result<bool, Stopped> {
        Ok(self.floor_of_length(pattern)? <= BigInt::from(word.len()))
    }

    pub(super) fn start(&self, pattern: &Pattern) -> Result<Start, Stopped> {
        if let Some(letters) = if_known(self.word(pattern))? {
            return Ok(Start {
                letters,
                next: None,
            });
        }

        deep(|| match pattern {
            Pattern::Variable(variable) => Ok(Start::variable(*variable, false)),
            Pattern::Reverse(inner) => match **inner {
                Pattern::Variable(variable) => Ok(Start::variable(variable, true)),
                _ => Ok(Start::default()),
            },
            Pattern::Concat(parts) => self.start_of_concat(parts),
            Pattern::Power(base, exponent) => self.start_of_power(base, exponent),
            Pattern::Word(_) | Pattern::At(..) | Pattern::Image(..) => Ok(Start::default()),
        })
    }

    /// The parts that are known, and then the start of the first that is not.
    fn start_of_concat(&self, parts: &[Pattern]) -> Result<Start, Stopped> {
        let mut letters = Word::new();
        for (index, part) in parts.iter().enumerate() {
            if let Some(word) = if_known(self.word(part))? {
                letters.extend(word);
                continue;
            }

            let mut start = self.start(part)?;
            if index + 1 < parts.len() {
                start = start.followed();
            }
            letters.extend(start.letters);
            return Ok(Start { letters, ..start });
        }

        Ok(Start {
            letters,
            next: None,
        })
    }

    fn start_of_power(&self, base: &Pattern, exponent: &Number) -> Result<Start, Stopped> {
        let fewest = self.natural_floor(exponent)?;
        if fewest.is_zero() {
            return Ok(Start::default());
        }
        let Some(base) = if_known(self.word(base))? else {
            return Ok(self.start(base)?.followed());
        };

        let letters = if_known(repeated(&base, &fewest))?.unwrap_or(base);
        spend(self.meter, letters.len())?;
        Ok(Start {
            letters,
            next: None,
        })
    }

    fn floor_of_length(&self, pattern: &Pattern) -> Result<BigInt, Stopped> {
        spend(self.meter, 0)?;

        let floor = deep(|| -> Result<BigInt, Stopped> {
            match pattern {
                Pattern::Word(word) => Ok(word.len().into()),
                Pattern::Variable(variable) => Ok(self.floor_of_variable(*variable)),
                Pattern::Concat(parts) => parts.iter().map(|part| self.floor_of_length(part)).sum(),
                Pattern::Power(base, exponent) => {
                    Ok(self.floor_of_length(base)? * self.natural_floor(exponent)?)
                }
                Pattern::Reverse(inner) => self.floor_of_length(inner),
                Pattern::At(..) => Ok(BigInt::ZERO),
                Pattern::Image(map, source) => {
                    self.meter.spend(map.len())?;
                    let shortest = map.iter().flatten().map(Vec::len).min();
                    Ok(self.floor_of_length(source)? * shortest.unwrap_or(0))
                }
            }
        })?;
        Ok(floor.min(HIGHEST_FLOOR.into()))
    }

    /// Of a number, or of the length of a word.
    fn floor_of_variable(&self, variable: Variable) -> BigInt {
        match &self.values[variable.0] {
            Value::Word(word) => word.len().into(),
            Value::Number(number) => number.clone(),
            Value::Open { least } => (*least).into(),
        }
    }

    /// For a number that is of use only if it is not negative, such as an exponent.
    fn natural_floor(&self, number: &Number) -> Result<BigInt, Stopped> {
        let floor = self.floor(number)?.unwrap_or_default();
        Ok(floor.max(BigInt::ZERO))
    }

    /// `None` if no floor is known.
    fn floor(&self, number: &Number) -> Result<Option<BigInt>, Stopped> {
        let floor = match if_known(self.number(number))? {
            Some(value) => Some(value),
            None => deep(|| self.floor_by_parts(number))?,
        };
        Ok(floor.map(|floor| floor.min(HIGHEST_FLOOR.into())))
    }

    fn floor_by_parts(&self, number: &Number) -> Result<Option<BigInt>, Stopped> {
        let floor = match number {
            Number::Constant(value) => value.clone(),
            Number::Variable(variable) => self.floor_of_variable(*variable),
            Number::Length(pattern) => self.floor_of_length(pattern)?,
            Number::Occurrences(..) | Number::Value(..) => BigInt::ZERO,
            Number::Abs(inner) => self.natural_floor(inner)?,
            Number::Factorial(inner) => {
                let last = lowered_to(HIGHEST_FACTORIAL, &self.natural_floor(inner)?);
                (1..=last).map(BigInt::from).product()
            }
            Number::Binary(operation, left, right) => {
                return self.floor_of_operation(*operation, left, right);
            }
        };
        Ok(Some(floor))
    }

    fn floor_of_operation(
        &self,
        operation: Arithmetic,
        left: &Number,
        right: &Number,
    ) -> Result<Option<BigInt>, Stopped> {
        let first = self.floor(left)?;
        let second = self.floor(right)?;
        let is_natural = |floor: &BigInt| !floor.is_negative();

        Ok(match operation {
            Arithmetic::Add => first.zip(second).map(|(first, second)| first + second),
            // A floor of what is taken away says nothing. It must be known.
            Arithmetic::Subtract => {
                let taken = if_known(self.number(right))?;
                first.zip(taken).map(|(first, taken)| first - taken)
            }
            // These grow with their operands only where those are not negative.
            Arithmetic::Multiply => {
                let factors = first.filter(is_natural).zip(second.filter(is_natural));
                factors.map(|(first, second)| first * second)
            }
            Arithmetic::Power => first.filter(is_natural).map(|base| {
                let exponent = second.filter(is_natural).unwrap_or_default();
                // `0^0` is 1, but higher powers of 0 are less.
                if base.is_zero() {
                    return base;
                }
                base.pow(lowered_to(HIGHEST_EXPONENT, &exponent))
            }),
            Arithmetic::Min => first.zip(second).map(|(first, second)| first.min(second)),
            Arithmetic::Max => first.into_iter().chain(second).max(),
            Arithmetic::Mod | Arithmetic::Gcd => Some(BigInt::ZERO),
        })
    }
}

/// `natural` is not negative.
fn lowered_to(highest: u32, natural: &BigInt) -> u32 {
    natural.to_u32().map_or(highest, |small| small.min(highest))
}

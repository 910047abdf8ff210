//! The meaning of patterns, numbers and conditions, on exact values.
//!
//! A variable gets a value only when one is needed. Evaluation stops at the first that has none,
//! with [`Gap::Open`], and the quantifier that binds it then tries values for it.

use super::block::{Block, Spelling};
use super::{any, both, mirrored, sets, spend};
use crate::Truth;
use crate::formula::{
    Arithmetic, Class, Condition, End, Number, Numerals, Pattern, Quantity, Range, Ranged, Test,
    Variable,
};
use crate::set::Described;
use fa_automata::{Meter, Stopped, Symbol, Word};
use fa_base::{Relation, deep};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

/// A longer word, or a number with more bits, is not worked out.
const LONGEST_WORD: usize = 1 << 20;
const MOST_BITS: u64 = 1 << 14;

/// Trial division of a larger number would take too many steps.
const MOST_BITS_OF_A_PRIME: u64 = 36;

pub(super) enum Value {
    Word(Word),
    Number(BigInt),
    /// It is not chosen yet. The number, or the length of the word, will be at least `least`.
    Open {
        least: usize,
    },
}

/// Why there is no result.
pub(super) enum Gap {
    /// By its meaning it has no value, as with `1 mod 0`.
    Undefined,
    TooLarge,
    /// It depends on this variable, which has no value yet.
    Open(Variable),
    Stopped(Stopped),
}

impl From<Stopped> for Gap {
    fn from(stopped: Stopped) -> Gap {
        Gap::Stopped(stopped)
    }
}

pub(super) type Evaluated<T> = Result<T, Gap>;

/// The result, if there is one as things stand.
pub(super) fn if_known<T>(evaluated: Evaluated<T>) -> Result<Option<T>, Stopped> {
    match evaluated {
        Ok(known) => Ok(Some(known)),
        Err(Gap::Undefined | Gap::TooLarge | Gap::Open(_)) => Ok(None),
        Err(Gap::Stopped(stopped)) => Err(stopped),
    }
}

/// A description, and the values that its variables have at present.
pub(super) struct Evaluator<'a> {
    pub(super) described: &'a Described,
    pub(super) values: Vec<Value>,
    /// Of the word that is asked about.
    pub(super) word_length: usize,
    pub(super) meter: &'a Meter,
}

impl<'a> Evaluator<'a> {
    pub(super) fn new(described: &'a Described, word_length: usize, meter: &'a Meter) -> Self {
        let sorts = &described.description.sorts;
        Evaluator {
            described,
            values: sorts.iter().map(|_| Value::Open { least: 0 }).collect(),
            word_length,
            meter,
        }
    }

    pub(super) fn contains(&mut self, word: &[Symbol]) -> Result<Truth, Stopped> {
        let described = self.described;
        let description = &described.description;
        let is_within = match description.within {
            Some(operand) => sets::contains(&described.operands[operand], word, self.meter)?,
            None => Truth::True,
        };

        let mut variables: Vec<Variable> = (0..description.sorts.len()).map(Variable).collect();
        remove_quantified(&description.condition, &mut variables);

        let is_described = both(is_within, || {
            any(&description.patterns, |pattern| {
                self.has_values(&Block {
                    variables: &variables,
                    spelling: Some(Spelling { pattern, word }),
                    body: &description.condition,
                    wanted: true,
                })
            })
        });

        // Every variable belongs to some block, and a test turns the other gaps into truths.
        if_known(is_described)?.ok_or(Stopped::Unconfirmed)
    }

    /// Runs `work` while `variable` has `value`.
    pub(super) fn with<T>(
        &mut self,
        variable: Variable,
        value: Value,
        work: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let before = std::mem::replace(&mut self.values[variable.0], value);
        let result = work(self);
        self.values[variable.0] = before;
        result
    }

    pub(super) fn holds(&mut self, condition: &Condition) -> Evaluated<Truth> {
        spend(self.meter, 0)?;

        deep(|| match condition {
            Condition::Test {
                test, is_negated, ..
            } => self.test(test, *is_negated),
            Condition::Not(inner) => Ok(!self.holds(inner)?),
            Condition::And(parts) => {
                let fails = any(parts, |part| self.holds(part).map(|truth| !truth))?;
                Ok(!fails)
            }
            Condition::Or(parts) => any(parts, |part| self.holds(part)),
            Condition::Implies(premise, conclusion) => {
                let premise = self.holds(premise)?;
                let fails = both(premise, || self.holds(conclusion).map(|truth| !truth))?;
                Ok(!fails)
            }
            Condition::Iff(left, right) => match [self.holds(left)?, self.holds(right)?] {
                [Truth::Unknown, _] | [_, Truth::Unknown] => Ok(Truth::Unknown),
                [left, right] => Ok(Truth::from(left == right)),
            },
            Condition::Exists(variables, body) => {
                self.has_values(&Block::quantified(variables, body, true))
            }
            Condition::Forall(variables, body) => {
                let fails = self.has_values(&Block::quantified(variables, body, false))?;
                Ok(!fails)
            }
            Condition::Ranged(ranged) => match ranged.quantity {
                Quantity::Some => self.has_member(ranged, true),
                Quantity::No => Ok(!self.has_member(ranged, true)?),
                Quantity::Every => Ok(!self.has_member(ranged, false)?),
            },
        })
    }

    /// Whether the body comes out as `wanted` for some member of the range.
    fn has_member(&mut self, ranged: &Ranged, wanted: bool) -> Evaluated<Truth> {
        let whole = match self.word(&ranged.of) {
            Ok(whole) => whole,
            Err(Gap::Undefined) => return Ok(Truth::False),
            Err(Gap::TooLarge) => return Ok(Truth::Unknown),
            Err(gap) => return Err(gap),
        };

        let end = whole.len();
        let part = |part: &[Symbol]| Value::Word(part.to_vec());
        let attempt = |member: Value| -> Evaluated<Truth> {
            spend(self.meter, end)?;
            let truth = self.with(ranged.variable, member, |inner| inner.holds(&ranged.body))?;
            Ok(truth.negated_if(!wanted))
        };

        match ranged.range {
            Range::Prefix => any((0..=end).map(|to| part(&whole[..to])), attempt),
            Range::Suffix => any((0..=end).map(|from| part(&whole[from..])), attempt),
            Range::Substring => {
                let spans = (0..=end).flat_map(|from| (from..=end).map(move |to| from..to));
                any(spans.map(|span| part(&whole[span])), attempt)
            }
            Range::Run => any(whole.chunk_by(Symbol::eq).map(part), attempt),
            Range::Position => any((1..=end).map(|at| Value::Number(at.into())), attempt),
        }
    }

    pub(super) fn test(&self, test: &Test, is_negated: bool) -> Evaluated<Truth> {
        match self.passes(test) {
            Ok(passes) => Ok(passes.negated_if(is_negated)),
            // Negated or not.
            Err(Gap::Undefined) => Ok(Truth::False),
            Err(Gap::TooLarge) => Ok(Truth::Unknown),
            Err(gap) => Err(gap),
        }
    }

    fn passes(&self, test: &Test) -> Evaluated<Truth> {
        let passes = match test {
            Test::Compare(left, relation, right) => {
                compares(&self.number(left)?, *relation, &self.number(right)?)
            }
            Test::Congruent(left, right, modulus) => {
                let difference = self.number(left)? - self.number(right)?;
                divides(&self.number(modulus)?, &difference)
            }
            Test::Divides(divisor, multiple) => {
                divides(&self.number(divisor)?, &self.number(multiple)?)
            }
            Test::Is(number, class) => self.is_of_class(&self.number(number)?, *class)?,
            Test::Equal(left, right) => self.word(left)? == self.word(right)?,
            Test::StartsWith(whole, part) => self.word(whole)?.starts_with(&self.word(part)?),
            Test::EndsWith(whole, part) => self.word(whole)?.ends_with(&self.word(part)?),
            Test::Contains(whole, part) => {
                self.occurrences(&self.word(part)?, &self.word(whole)?)? > 0
            }
            Test::In(pattern, operand) => {
                let operand = &self.described.operands[*operand];
                return Ok(sets::contains(operand, &self.word(pattern)?, self.meter)?);
            }
        };
        Ok(passes.into())
    }

    fn is_of_class(&self, number: &BigInt, class: Class) -> Evaluated<bool> {
        match class {
            Class::Even => Ok(number.is_even()),
            Class::Odd => Ok(number.is_odd()),
            Class::Square => Ok(!number.is_negative() && number.sqrt().pow(2) == *number),
            Class::Prime if number.bits() > MOST_BITS_OF_A_PRIME => Err(Gap::TooLarge),
            Class::Prime => {
                let Some(number @ 2..) = number.to_u64() else {
                    return Ok(false);
                };
                let root = number.isqrt();
                self.meter.spend(root as usize)?;
                Ok((2..=root).all(|divisor| number % divisor != 0))
            }
        }
    }

    fn occurrences(&self, part: &[Symbol], whole: &[Symbol]) -> Evaluated<usize> {
        self.meter.spend(whole.len())?;
        spend(self.meter, whole.len().saturating_mul(part.len()))?;

        let starts = (0..=whole.len()).filter(|&start| whole[start..].starts_with(part));
        Ok(starts.count())
    }

    pub(super) fn word(&self, pattern: &Pattern) -> Evaluated<Word> {
        spend(self.meter, 0)?;
        let word = deep(|| self.spell(pattern))?;
        spend(self.meter, word.len())?;
        Ok(word)
    }

    fn spell(&self, pattern: &Pattern) -> Evaluated<Word> {
        match pattern {
            Pattern::Word(word) => Ok(word.clone()),
            Pattern::Variable(variable) => match &self.values[variable.0] {
                Value::Word(word) => Ok(word.clone()),
                Value::Open { .. } => Err(Gap::Open(*variable)),
                Value::Number(_) => Err(Stopped::Unconfirmed.into()),
            },
            Pattern::Concat(parts) => {
                let mut word = Word::new();
                for part in parts {
                    append(&mut word, &self.word(part)?)?;
                }
                Ok(word)
            }
            Pattern::Power(base, exponent) => repeated(&self.word(base)?, &self.number(exponent)?),
            Pattern::Reverse(inner) => Ok(mirrored(&self.word(inner)?)),
            Pattern::At(whole, end, position) => {
                let whole = self.word(whole)?;
                let position = self.number(position)?;
                let index: BigInt = match end {
                    End::Front => position - 1,
                    End::Back => BigInt::from(whole.len()) - position,
                };
                let letter = index.to_usize().and_then(|index| whole.get(index));
                Ok(letter.into_iter().copied().collect())
            }
            Pattern::Image(map, source) => {
                let mut word = Word::new();
                for letter in self.word(source)? {
                    let image = map[letter.index()].as_ref().ok_or(Gap::Undefined)?;
                    self.meter.spend(1 + image.len())?;
                    append(&mut word, image)?;
                }
                Ok(word)
            }
        }
    }

    pub(super) fn number(&self, number: &Number) -> Evaluated<BigInt> {
        spend(self.meter, 0)?;
        let value = deep(|| self.calculate(number))?;
        self.kept_small(value)
    }

    /// Pays for a number as if it were squared, which covers whatever is done with it next.
    fn kept_small(&self, number: BigInt) -> Evaluated<BigInt> {
        if number.bits() > MOST_BITS {
            return Err(Gap::TooLarge);
        }
        let limbs = (number.bits() / 64) as usize;
        self.meter.spend(1 + limbs * limbs)?;
        Ok(number)
    }

    fn calculate(&self, number: &Number) -> Evaluated<BigInt> {
        match number {
            Number::Constant(value) => Ok(value.clone()),
            Number::Variable(variable) => match &self.values[variable.0] {
                Value::Number(value) => Ok(value.clone()),
                Value::Open { .. } => Err(Gap::Open(*variable)),
                Value::Word(_) => Err(Stopped::Unconfirmed.into()),
            },
            Number::Length(pattern) => Ok(self.word(pattern)?.len().into()),
            Number::Occurrences(part, pattern) => {
                Ok(self.occurrences(part, &self.word(pattern)?)?.into())
            }
            Number::Value(numerals, pattern) => self.numeral(numerals, &self.word(pattern)?),
            Number::Abs(inner) => Ok(self.number(inner)?.abs()),
            Number::Factorial(inner) => self.factorial(&self.number(inner)?),
            Number::Binary(operation, left, right) => {
                combined(self.number(left)?, *operation, self.number(right)?)
            }
        }
    }

    fn numeral(&self, numerals: &Numerals, word: &[Symbol]) -> Evaluated<BigInt> {
        let mut value = BigInt::ZERO;
        for &letter in word {
            let digit = numerals.digit(letter).ok_or(Gap::Undefined)?;
            value = self.kept_small(value * numerals.base + digit)?;
        }
        Ok(value)
    }

    fn factorial(&self, number: &BigInt) -> Evaluated<BigInt> {
        if number.is_negative() {
            return Err(Gap::Undefined);
        }

        let mut product = BigInt::from(1);
        for factor in 1..=number.to_u32().ok_or(Gap::TooLarge)? {
            product = self.kept_small(product * factor)?;
        }
        Ok(product)
    }
}

/// Takes out of `variables` those that a quantifier in the condition binds.
fn remove_quantified(condition: &Condition, variables: &mut Vec<Variable>) {
    deep(|| match condition {
        Condition::Test { .. } => {}
        Condition::Not(inner) => remove_quantified(inner, variables),
        Condition::And(parts) | Condition::Or(parts) => {
            for part in parts {
                remove_quantified(part, variables);
            }
        }
        Condition::Implies(left, right) | Condition::Iff(left, right) => {
            remove_quantified(left, variables);
            remove_quantified(right, variables);
        }
        Condition::Exists(bound, body) | Condition::Forall(bound, body) => {
            variables.retain(|variable| !bound.contains(variable));
            remove_quantified(body, variables);
        }
        Condition::Ranged(ranged) => {
            variables.retain(|variable| *variable != ranged.variable);
            remove_quantified(&ranged.body, variables);
        }
    });
}

fn append(word: &mut Word, more: &[Symbol]) -> Evaluated<()> {
    if word.len() + more.len() > LONGEST_WORD {
        return Err(Gap::TooLarge);
    }
    word.extend(more);
    Ok(())
}

pub(super) fn repeated(base: &[Symbol], times: &BigInt) -> Evaluated<Word> {
    if times.is_negative() {
        return Err(Gap::Undefined);
    }
    if base.is_empty() {
        return Ok(Word::new());
    }

    match times.to_usize() {
        Some(times) if times <= LONGEST_WORD / base.len() => Ok(base.repeat(times)),
        Some(_) | None => Err(Gap::TooLarge),
    }
}

fn combined(left: BigInt, operation: Arithmetic, right: BigInt) -> Evaluated<BigInt> {
    match operation {
        Arithmetic::Add => Ok(left + right),
        Arithmetic::Subtract => Ok(left - right),
        Arithmetic::Multiply => Ok(left * right),
        Arithmetic::Power if right.is_negative() => Err(Gap::Undefined),
        Arithmetic::Power => match right.to_u32() {
            Some(times) if left.bits() * u64::from(times) <= MOST_BITS => Ok(left.pow(times)),
            Some(_) | None => Err(Gap::TooLarge),
        },
        Arithmetic::Mod if right.is_zero() => Err(Gap::Undefined),
        Arithmetic::Mod => Ok(left.mod_floor(&right.abs())),
        Arithmetic::Min => Ok(left.min(right)),
        Arithmetic::Max => Ok(left.max(right)),
        Arithmetic::Gcd => Ok(left.gcd(&right)),
    }
}

fn compares(left: &BigInt, relation: Relation, right: &BigInt) -> bool {
    match relation {
        Relation::Equal => left == right,
        Relation::NotEqual => left != right,
        Relation::Less => left < right,
        Relation::AtMost => left <= right,
        Relation::Greater => left > right,
        Relation::AtLeast => left >= right,
    }
}

fn divides(divisor: &BigInt, multiple: &BigInt) -> bool {
    if divisor.is_zero() {
        return multiple.is_zero();
    }
    (multiple % divisor).is_zero()
}

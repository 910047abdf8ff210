//! The values of patterns, numbers and tests, as far as those of the variables tell them.

use crate::Truth;
use crate::estimate::{Estimate, Limit};
use crate::formula::{Condition, End, Number, Pattern, Quantity, Range, Sort, Test, Variable};
use fa_automata::{Symbol, Word};
use fa_base::{Relation, deep};
use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

/// A longer power is known only by its length.
const LONGEST_SPELT: usize = 1 << 22;

#[derive(Clone, Debug)]
pub(super) enum Value {
    Word(Word),
    /// A word that is not chosen yet, by its length.
    Length(Estimate),
    Number(Estimate),
}

pub(super) enum Spelt {
    Word(Word),
    /// A part of it has no value.
    Nothing,
    Open,
}

#[derive(Clone, Debug)]
pub(super) struct Values(pub(super) Vec<Value>);

impl Values {
    pub(super) fn unknown(sorts: &[Sort]) -> Values {
        let unknown = |sort: &Sort| match sort {
            Sort::Word => Value::Length(Estimate::at_least(0)),
            Sort::Number => Value::Number(Estimate::at_least(0)),
        };
        Values(sorts.iter().map(unknown).collect())
    }

    pub(super) fn is_open(&self, variable: Variable) -> bool {
        match &self.0[variable.0] {
            Value::Word(_) => false,
            Value::Length(_) => true,
            Value::Number(number) => number.value().is_none(),
        }
    }

    /// A number, or the length of a word.
    pub(super) fn size(&self, variable: Variable) -> Estimate {
        match &self.0[variable.0] {
            Value::Word(word) => Estimate::exact(word.len()),
            Value::Length(size) | Value::Number(size) => size.clone(),
        }
    }

    pub(super) fn word(&self, pattern: &Pattern) -> Spelt {
        let mut word = Word::new();
        self.spell(pattern, &mut word)
            .map_or_else(|unspelt| unspelt, |()| Spelt::Word(word))
    }

    fn spell(&self, pattern: &Pattern, word: &mut Word) -> Result<(), Spelt> {
        let inner = |inner: &Pattern| match self.word(inner) {
            Spelt::Word(word) => Ok(word),
            unspelt => Err(unspelt),
        };
        let number = |number: &Number| match self.number(number) {
            number if number.is_defined == Truth::False => Err(Spelt::Nothing),
            number => number.sure_value().cloned().ok_or(Spelt::Open),
        };
        match pattern {
            Pattern::Word(own) => word.extend(own),
            Pattern::Variable(variable) => match &self.0[variable.0] {
                Value::Word(own) => word.extend(own),
                Value::Length(_) | Value::Number(_) => return Err(Spelt::Open),
            },
            Pattern::Concat(parts) => parts.iter().try_for_each(|part| self.spell(part, word))?,
            Pattern::Power(base, exponent) => {
                let (base, times) = (inner(base)?, number(exponent)?);
                if times.is_negative() {
                    return Err(Spelt::Nothing);
                }
                if !base.is_empty() {
                    let room = LONGEST_SPELT.saturating_sub(word.len()) / base.len();
                    word.extend(
                        base.repeat(
                            times
                                .to_usize()
                                .filter(|&times| times <= room)
                                .ok_or(Spelt::Open)?,
                        ),
                    );
                }
            }
            Pattern::Reverse(mirrored) => word.extend(inner(mirrored)?.iter().rev()),
            Pattern::At(whole, end, position) => {
                let mut whole = inner(whole)?;
                if *end == End::Back {
                    whole.reverse();
                }
                word.extend(
                    (number(position)? - 1u8)
                        .to_usize()
                        .and_then(|index| whole.get(index)),
                );
            }
            Pattern::Image(substitution, source) => {
                for letter in inner(source)? {
                    word.extend(
                        substitution[letter.index()]
                            .as_ref()
                            .ok_or(Spelt::Nothing)?,
                    );
                    if word.len() > LONGEST_SPELT {
                        return Err(Spelt::Open);
                    }
                }
            }
        }
        Ok(())
    }

    pub(super) fn length(&self, pattern: &Pattern) -> Estimate {
        match pattern {
            Pattern::Word(word) => Estimate::exact(word.len()),
            Pattern::Variable(variable) => self.size(*variable),
            Pattern::Concat(parts) => self.total_length(parts),
            Pattern::Power(base, exponent) => {
                let times = self.number(exponent);
                self.length(base)
                    .times(&times)
                    .defined_if(times.is_natural())
            }
            Pattern::Reverse(inner) => self.length(inner),
            Pattern::At(..) => {
                self.measure(pattern, |word| Some(word.len().into()), || Limit::at(1))
            }
            Pattern::Image(substitution, source) => match self.word(pattern) {
                Spelt::Word(word) => Estimate::exact(word.len()),
                Spelt::Nothing => Estimate::undefined(),
                Spelt::Open => {
                    let lengths = || substitution.iter().flatten().map(Vec::len);
                    let [shortest, longest] =
                        [lengths().min(), lengths().max()].map(|end| Limit::at(end.unwrap_or(0)));
                    self.length(source)
                        .times(&Estimate::between(shortest, longest))
                        .defined_if(Truth::Unknown)
                }
            },
        }
    }

    pub(super) fn total_length(&self, parts: &[Pattern]) -> Estimate {
        parts.iter().fold(Estimate::exact(0), |total, part| {
            total.plus(&self.length(part))
        })
    }

    /// A natural number that is read off a word, and is at most `most` while that is open.
    fn measure(
        &self,
        pattern: &Pattern,
        read: impl FnOnce(&[Symbol]) -> Option<BigInt>,
        most: impl FnOnce() -> Limit,
    ) -> Estimate {
        match self.word(pattern) {
            Spelt::Word(word) => read(&word).map_or_else(Estimate::undefined, Estimate::exact),
            Spelt::Nothing => Estimate::undefined(),
            Spelt::Open => {
                Estimate::between(Limit::at(0), most().max(Limit::at(0))).defined_if(Truth::Unknown)
            }
        }
    }

    pub(super) fn number(&self, number: &Number) -> Estimate {
        deep(|| match number {
            Number::Constant(value) => Estimate::exact(value.clone()),
            Number::Variable(variable) => self.size(*variable),
            Number::Length(pattern) => self.length(pattern),
            Number::Occurrences(part, pattern) => {
                let count = |word: &[Symbol]| {
                    Some(
                        word.windows(part.len())
                            .filter(|found| found == part)
                            .count()
                            .into(),
                    )
                };
                self.measure(pattern, count, || self.length(pattern).high)
            }
            Number::Value(numerals, pattern) => {
                let append = |value: BigInt, &letter: &Symbol| {
                    Some(value * numerals.base + numerals.digit(letter)?)
                };
                self.measure(
                    pattern,
                    |word| word.iter().try_fold(BigInt::ZERO, append),
                    || Limit::Above,
                )
            }
            Number::Abs(inner) => self.number(inner).abs(),
            Number::Factorial(inner) => self.number(inner).factorial(),
            Number::Binary(operation, left, right) => {
                self.number(left).combine(*operation, &self.number(right))
            }
        })
    }

    /// All but `in`, which needs an oracle, is exact once no variable is open.
    pub(super) fn test(&self, test: &Test, is_negated: bool) -> Truth {
        let (is_defined, truth) = match test {
            Test::Compare(left, relation, right) => {
                let difference = self.number(left).minus(&self.number(right));
                (difference.is_defined, difference.compared(*relation))
            }
            Test::Congruent(left, right, modulus) => divides(
                &self.number(modulus),
                &self.number(left).minus(&self.number(right)),
            ),
            Test::Divides(divisor, multiple) => {
                divides(&self.number(divisor), &self.number(multiple))
            }
            Test::Is(number, class) => {
                let number = self.number(number);
                (number.is_defined, number.is(*class))
            }
            Test::In(pattern, _) => (self.length(pattern).is_defined, Truth::Unknown),
            Test::Equal(left, right) => {
                self.words(left, right, Relation::Equal, |left, right| left == right)
            }
            Test::StartsWith(whole, part) => {
                self.words(whole, part, Relation::AtLeast, <[Symbol]>::starts_with)
            }
            Test::EndsWith(whole, part) => {
                self.words(whole, part, Relation::AtLeast, <[Symbol]>::ends_with)
            }
            Test::Contains(whole, part) => {
                self.words(whole, part, Relation::AtLeast, |whole, part| {
                    part.is_empty() || whole.windows(part.len()).any(|found| found == part)
                })
            }
        };
        is_defined.and(truth.negated_if(is_negated))
    }

    /// Whether both have values, and whether they pass a test that needs their `lengths` to be related.
    fn words(
        &self,
        left: &Pattern,
        right: &Pattern,
        lengths: Relation,
        passes: impl FnOnce(&[Symbol], &[Symbol]) -> bool,
    ) -> (Truth, Truth) {
        let difference = self.length(left).minus(&self.length(right));
        if difference.compared(lengths) != Truth::False
            && let (Spelt::Word(left), Spelt::Word(right)) = (self.word(left), self.word(right))
        {
            return (Truth::True, passes(&left, &right).into());
        }
        (
            difference.is_defined,
            difference.compared(lengths).and(Truth::Unknown),
        )
    }

    /// What can be told of a condition with no search.
    pub(super) fn condition(&self, condition: &Condition) -> Truth {
        deep(|| match condition {
            Condition::Test {
                test, is_negated, ..
            } => self.test(test, *is_negated),
            Condition::Not(inner) => !self.condition(inner),
            Condition::And(parts) => parts
                .iter()
                .map(|part| self.condition(part))
                .fold(Truth::True, Truth::and),
            Condition::Or(parts) => parts
                .iter()
                .map(|part| self.condition(part))
                .fold(Truth::False, Truth::or),
            Condition::Implies(premise, conclusion) => {
                (!self.condition(premise)).or(self.condition(conclusion))
            }
            Condition::Iff(left, right) => {
                both_or_neither(self.condition(left), self.condition(right))
            }
            Condition::Exists(_, body) | Condition::Forall(_, body) => self.condition(body),
            // There may be nothing in the range.
            Condition::Ranged(ranged) => match ranged.quantity {
                Quantity::Every => self.condition(&ranged.body).or(Truth::Unknown),
                Quantity::Some => self.condition(&ranged.body).and(Truth::Unknown),
                Quantity::No => (!self.condition(&ranged.body)).or(Truth::Unknown),
            },
        })
    }
}

pub(super) fn both_or_neither(left: Truth, right: Truth) -> Truth {
    left.and(right).or((!left).and(!right))
}

fn divides(divisor: &Estimate, multiple: &Estimate) -> (Truth, Truth) {
    (
        divisor.is_defined.and(multiple.is_defined),
        divisor.divides(multiple),
    )
}

/// What the variable of `every prefix x of w` and its like takes in turn, the shortest first.
pub(super) fn members(range: Range, word: &[Symbol]) -> Box<dyn Iterator<Item = Value> + '_> {
    let part = |part: &[Symbol]| Value::Word(part.to_vec());
    match range {
        Range::Prefix => Box::new((0..=word.len()).map(move |end| part(&word[..end]))),
        Range::Suffix => Box::new(
            (0..=word.len())
                .rev()
                .map(move |start| part(&word[start..])),
        ),
        Range::Substring => {
            let longer = (1..=word.len()).flat_map(|length| word.windows(length));
            Box::new([&word[..0]].into_iter().chain(longer).map(part))
        }
        Range::Run => Box::new(word.chunk_by(Symbol::eq).map(part)),
        Range::Position => {
            Box::new((1..=word.len()).map(|position| Value::Number(Estimate::exact(position))))
        }
    }
}

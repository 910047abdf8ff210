//! The values of patterns, numbers and tests, as far as those of the variables tell them.

use crate::Truth;
use crate::estimate::{Estimate, Limit};
use crate::formula::{
    Condition, End, Number, Numerals, Pattern, Quantity, Range, Sort, Substitution, Test, Variable,
};
use fa_automata::{Symbol, Word};
use fa_base::{Relation, deep};
use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

/// A longer power is known only by its length.
const LONGEST_SPELT: usize = 1 << 22;

/// What is known of one variable.
#[derive(Clone, Debug)]
pub(super) enum Value {
    Word(Word),
    /// A word that is not chosen yet, by its length.
    Length(Estimate),
    Number(Estimate),
}

impl Value {
    /// A number of this size, or some word of this length.
    pub(super) fn sized(sort: Sort, size: Estimate) -> Value {
        match sort {
            Sort::Word => Value::Length(size),
            Sort::Number => Value::Number(size),
        }
    }
}

/// Why a pattern gives no word.
pub(super) enum Unspelt {
    /// A part of it has no value.
    Nothing,
    /// It rests on a variable that is open, or is too large to work out.
    Open,
}

/// What is known of a test before any negation.
struct Tested {
    /// Whether its operands have values.
    is_defined: Truth,
    /// Whether it passes, if they do.
    passes: Truth,
}

/// What is known of each variable.
#[derive(Clone, Debug)]
pub(super) struct Values(Vec<Value>);

impl Values {
    pub(super) fn unknown(sorts: &[Sort]) -> Values {
        let unknown = |&sort: &Sort| Value::sized(sort, Estimate::at_least(0));
        Values(sorts.iter().map(unknown).collect())
    }

    pub(super) fn get(&self, variable: Variable) -> &Value {
        &self.0[variable.0]
    }

    /// Gives back the value that it had.
    pub(super) fn replace(&mut self, variable: Variable, value: Value) -> Value {
        std::mem::replace(&mut self.0[variable.0], value)
    }

    pub(super) fn is_open(&self, variable: Variable) -> bool {
        match self.get(variable) {
            Value::Word(_) => false,
            Value::Length(_) => true,
            Value::Number(number) => number.value().is_none(),
        }
    }

    /// A number, or the length of a word.
    pub(super) fn size(&self, variable: Variable) -> Estimate {
        match self.get(variable) {
            Value::Word(word) => Estimate::exact(word.len()),
            Value::Length(size) | Value::Number(size) => size.clone(),
        }
    }

    pub(super) fn least_size(&self, variable: Variable) -> BigInt {
        match self.size(variable).low {
            Limit::At(low) => low,
            Limit::Below | Limit::Above => unreachable!("sizes start at 0, and are only narrowed"),
        }
    }

    pub(super) fn word(&self, pattern: &Pattern) -> Result<Word, Unspelt> {
        let mut word = Word::new();
        self.spell(pattern, &mut word)?;
        Ok(word)
    }

    /// Adds the pattern's letters to the end of `word`.
    fn spell(&self, pattern: &Pattern, word: &mut Word) -> Result<(), Unspelt> {
        match pattern {
            Pattern::Word(own) => word.extend(own),
            Pattern::Variable(variable) => match self.get(*variable) {
                Value::Word(own) => word.extend(own),
                Value::Length(_) | Value::Number(_) => return Err(Unspelt::Open),
            },
            Pattern::Concat(parts) => {
                for part in parts {
                    self.spell(part, word)?;
                }
            }
            Pattern::Power(base, exponent) => {
                let base = self.word(base)?;
                let times = self.exact_number(exponent)?;
                append_power(word, &base, &times)?;
            }
            Pattern::Reverse(inner) => word.extend(self.word(inner)?.iter().rev()),
            Pattern::At(whole, end, position) => {
                let mut whole = self.word(whole)?;
                if *end == End::Back {
                    whole.reverse();
                }
                let index = self.exact_number(position)? - 1u8;
                word.extend(index.to_usize().and_then(|index| whole.get(index)));
            }
            Pattern::Image(map, source) => append_image(word, map, &self.word(source)?)?,
        }
        Ok(())
    }

    pub(super) fn exact_number(&self, number: &Number) -> Result<BigInt, Unspelt> {
        let estimate = self.number(number);
        if estimate.is_defined == Truth::False {
            return Err(Unspelt::Nothing);
        }
        estimate.sure_value().cloned().ok_or(Unspelt::Open)
    }

    /// It is defined just where the pattern spells a word.
    pub(super) fn length(&self, pattern: &Pattern) -> Estimate {
        match pattern {
            Pattern::Word(word) => Estimate::exact(word.len()),
            Pattern::Variable(variable) => self.size(*variable),
            Pattern::Concat(parts) => self.total_length(parts),
            Pattern::Power(base, exponent) => {
                let times = self.number(exponent);
                let length = self.length(base).times(&times);
                length.defined_if(times.is_natural())
            }
            Pattern::Reverse(inner) => self.length(inner),
            Pattern::At(..) => {
                let length = |word: &[Symbol]| Some(BigInt::from(word.len()));
                self.measure(pattern, length, || Limit::at(1))
            }
            Pattern::Image(map, source) => match self.word(pattern) {
                Ok(word) => Estimate::exact(word.len()),
                Err(Unspelt::Nothing) => Estimate::undefined(),
                Err(Unspelt::Open) => {
                    let length = self.length(source).times(&length_of_an_image(map));
                    length.defined_if(Truth::Unknown)
                }
            },
        }
    }

    pub(super) fn total_length(&self, parts: &[Pattern]) -> Estimate {
        let mut total = Estimate::exact(0);
        for part in parts {
            total = total.plus(&self.length(part));
        }
        total
    }

    /// A natural number that is read off a word, and is at most `most` while that is open.
    fn measure(
        &self,
        pattern: &Pattern,
        read: impl FnOnce(&[Symbol]) -> Option<BigInt>,
        most: impl FnOnce() -> Limit,
    ) -> Estimate {
        match self.word(pattern) {
            Ok(word) => read(&word).map_or_else(Estimate::undefined, Estimate::exact),
            Err(Unspelt::Nothing) => Estimate::undefined(),
            Err(Unspelt::Open) => {
                let range = Estimate::between(Limit::at(0), most().max(Limit::at(0)));
                range.defined_if(Truth::Unknown)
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
                    let matches = word.windows(part.len()).filter(|found| found == part);
                    Some(BigInt::from(matches.count()))
                };
                self.measure(pattern, count, || self.length(pattern).high)
            }
            Number::Value(numerals, pattern) => {
                let value = |word: &[Symbol]| value_of_numeral(numerals, word);
                self.measure(pattern, value, || Limit::Above)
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
        let Tested { is_defined, passes } = self.tested(test);
        is_defined.and(passes.negated_if(is_negated))
    }

    fn tested(&self, test: &Test) -> Tested {
        let difference = |left, right| self.number(left).minus(&self.number(right));

        match test {
            Test::Compare(left, relation, right) => {
                let difference = difference(left, right);
                Tested {
                    is_defined: difference.is_defined,
                    passes: difference.compared(*relation),
                }
            }
            Test::Congruent(left, right, modulus) => {
                divides(&self.number(modulus), &difference(left, right))
            }
            Test::Divides(divisor, multiple) => {
                divides(&self.number(divisor), &self.number(multiple))
            }
            Test::Is(number, class) => {
                let number = self.number(number);
                Tested {
                    is_defined: number.is_defined,
                    passes: number.is(*class),
                }
            }
            Test::In(pattern, _) => Tested {
                is_defined: self.length(pattern).is_defined,
                passes: Truth::Unknown,
            },
            Test::Equal(left, right) => {
                self.test_words(left, right, Relation::Equal, |left, right| left == right)
            }
            Test::StartsWith(whole, part) => {
                self.test_words(whole, part, Relation::AtLeast, <[Symbol]>::starts_with)
            }
            Test::EndsWith(whole, part) => {
                self.test_words(whole, part, Relation::AtLeast, <[Symbol]>::ends_with)
            }
            Test::Contains(whole, part) => {
                self.test_words(whole, part, Relation::AtLeast, has_substring)
            }
        }
    }

    /// A test that two words can pass only if their `lengths` are so related.
    fn test_words(
        &self,
        left: &Pattern,
        right: &Pattern,
        lengths: Relation,
        passes: impl FnOnce(&[Symbol], &[Symbol]) -> bool,
    ) -> Tested {
        let difference = self.length(left).minus(&self.length(right));
        let lengths_fit = difference.compared(lengths);

        if lengths_fit != Truth::False
            && let Ok(left) = self.word(left)
            && let Ok(right) = self.word(right)
        {
            return Tested {
                is_defined: Truth::True,
                passes: passes(&left, &right).into(),
            };
        }

        // Lengths alone can fail the test, but never pass it.
        Tested {
            is_defined: difference.is_defined,
            passes: lengths_fit.and(Truth::Unknown),
        }
    }

    /// What can be told of a condition with no search.
    pub(super) fn condition(&self, condition: &Condition) -> Truth {
        let truth = |part: &Condition| self.condition(part);

        deep(|| match condition {
            Condition::Test {
                test, is_negated, ..
            } => self.test(test, *is_negated),
            Condition::Not(inner) => !truth(inner),
            Condition::And(parts) => parts.iter().map(truth).fold(Truth::True, Truth::and),
            Condition::Or(parts) => parts.iter().map(truth).fold(Truth::False, Truth::or),
            Condition::Implies(premise, conclusion) => (!truth(premise)).or(truth(conclusion)),
            Condition::Iff(left, right) => truth(left).iff(truth(right)),
            // Its variables are open, so what is known of the body is so for all their values.
            Condition::Exists(_, body) | Condition::Forall(_, body) => truth(body),
            // There may be nothing in the range.
            Condition::Ranged(ranged) => match ranged.quantity {
                Quantity::Every => truth(&ranged.body).or(Truth::Unknown),
                Quantity::Some => truth(&ranged.body).and(Truth::Unknown),
                Quantity::No => (!truth(&ranged.body)).or(Truth::Unknown),
            },
        })
    }
}

fn append_power(word: &mut Word, base: &[Symbol], times: &BigInt) -> Result<(), Unspelt> {
    if times.is_negative() {
        return Err(Unspelt::Nothing);
    }
    if base.is_empty() {
        return Ok(());
    }

    let room = LONGEST_SPELT.saturating_sub(word.len()) / base.len();
    let Some(times) = times.to_usize().filter(|&times| times <= room) else {
        return Err(Unspelt::Open);
    };
    word.extend(base.repeat(times));
    Ok(())
}

fn append_image(word: &mut Word, map: &Substitution, source: &[Symbol]) -> Result<(), Unspelt> {
    for letter in source {
        let image = map[letter.index()].as_ref().ok_or(Unspelt::Nothing)?;
        word.extend(image);
        if word.len() > LONGEST_SPELT {
            return Err(Unspelt::Open);
        }
    }
    Ok(())
}

/// That of one letter's image, whichever letter it is.
fn length_of_an_image(map: &Substitution) -> Estimate {
    let lengths = map.iter().flatten().map(Vec::len);
    let shortest = lengths.clone().min().unwrap_or(0);
    let longest = lengths.max().unwrap_or(0);
    Estimate::between(Limit::at(shortest), Limit::at(longest))
}

/// `None` if a letter is no digit.
fn value_of_numeral(numerals: &Numerals, word: &[Symbol]) -> Option<BigInt> {
    let mut value = BigInt::ZERO;
    for &letter in word {
        value = value * numerals.base + numerals.digit(letter)?;
    }
    Some(value)
}

fn has_substring(whole: &[Symbol], part: &[Symbol]) -> bool {
    // `windows` cannot have the length 0.
    part.is_empty() || whole.windows(part.len()).any(|found| found == part)
}

fn divides(divisor: &Estimate, multiple: &Estimate) -> Tested {
    Tested {
        is_defined: divisor.is_defined.and(multiple.is_defined),
        passes: divisor.divides(multiple),
    }
}

/// What the variable of `every prefix x of w` and its like takes in turn, the shortest first.
pub(super) fn members(range: Range, word: &[Symbol]) -> Box<dyn Iterator<Item = Value> + '_> {
    let part = |part: &[Symbol]| Value::Word(part.to_vec());
    let places = 0..=word.len();

    match range {
        Range::Prefix => Box::new(places.map(move |end| part(&word[..end]))),
        Range::Suffix => Box::new(places.rev().map(move |start| part(&word[start..]))),
        Range::Substring => {
            let empty = std::iter::once(&word[..0]);
            let longer = (1..=word.len()).flat_map(|length| word.windows(length));
            Box::new(empty.chain(longer).map(part))
        }
        Range::Run => Box::new(word.chunk_by(Symbol::eq).map(part)),
        Range::Position => Box::new((1..=word.len()).map(Estimate::exact).map(Value::Number)),
    }
}

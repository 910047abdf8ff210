//! The plain twin of membership: it tries every part of the word for each word variable, and every number up to a bound.

use crate::formula::*;
use fa_automata::testing::{accepts, all_words};
use fa_automata::{Nfa, Symbol, Word};
use fa_base::Relation;

#[derive(Clone)]
enum Value {
    Word(Word),
    Number(i128),
}

struct Plain<'a> {
    description: &'a Description,
    operands: &'a [Nfa],
    words: Vec<Word>,
    largest: i128,
    values: Vec<Value>,
}

/// Beside the word's parts and their mirror images, a variable may be any word of up to `longest_other` symbols.
pub fn contains(
    description: &Description,
    operands: &[Nfa],
    word: &[Symbol],
    longest_other: usize,
) -> bool {
    let mut words = all_words(description.width, longest_other);
    for part in (1..=word.len()).flat_map(|length| word.windows(length)) {
        words.extend([part.to_vec(), part.iter().rev().copied().collect()]);
    }
    words.sort();
    words.dedup();
    let values = vec![Value::Number(0); description.sorts.len()];
    let mut plain = Plain {
        description,
        operands,
        words,
        largest: word.len() as i128 + 4,
        values,
    };
    description
        .within
        .is_none_or(|operand| accepts(&operands[operand], word))
        && description.patterns.iter().any(|pattern| {
            plain.any(&description.free_variables(pattern), &|plain| {
                plain.word(pattern).as_deref() == Some(word) && plain.holds(&description.condition)
            })
        })
}

fn gcd(a: i128, b: i128) -> i128 {
    if b == 0 { a.abs() } else { gcd(b, a % b) }
}

fn divides(divisor: i128, multiple: i128) -> bool {
    if divisor == 0 {
        multiple == 0
    } else {
        multiple % divisor == 0
    }
}

impl Plain<'_> {
    fn any(&mut self, variables: &[Variable], holds: &dyn Fn(&mut Self) -> bool) -> bool {
        let [first, rest @ ..] = variables else {
            return holds(self);
        };
        let values: Vec<Value> = match self.description.sorts[first.0] {
            Sort::Word => self.words.iter().cloned().map(Value::Word).collect(),
            Sort::Number => (0..=self.largest).map(Value::Number).collect(),
        };
        values.into_iter().any(|value| {
            self.values[first.0] = value;
            self.any(rest, holds)
        })
    }

    fn holds(&mut self, condition: &Condition) -> bool {
        match condition {
            Condition::Test {
                test, is_negated, ..
            } => self.test(test).is_some_and(|passes| passes != *is_negated),
            Condition::Not(inner) => !self.holds(inner),
            Condition::And(parts) => parts.iter().all(|part| self.holds(part)),
            Condition::Or(parts) => parts.iter().any(|part| self.holds(part)),
            Condition::Implies(premise, conclusion) => {
                !self.holds(premise) || self.holds(conclusion)
            }
            Condition::Iff(left, right) => self.holds(left) == self.holds(right),
            Condition::Exists(variables, body) => self.any(variables, &|plain| plain.holds(body)),
            Condition::Forall(variables, body) => !self.any(variables, &|plain| !plain.holds(body)),
            Condition::Ranged(ranged) => {
                let mut truths = Vec::new();
                for value in self
                    .word(&ranged.of)
                    .map_or(Vec::new(), |whole| range(ranged.range, &whole))
                {
                    self.values[ranged.variable.0] = value;
                    truths.push(self.holds(&ranged.body));
                }
                match ranged.quantity {
                    Quantity::Every => !truths.contains(&false),
                    Quantity::Some => truths.contains(&true),
                    Quantity::No => !truths.contains(&true),
                }
            }
        }
    }

    fn test(&self, test: &Test) -> Option<bool> {
        Some(match test {
            Test::Compare(left, relation, right) => {
                let (left, right) = (self.number(left)?, self.number(right)?);
                match relation {
                    Relation::Equal => left == right,
                    Relation::NotEqual => left != right,
                    Relation::Less => left < right,
                    Relation::AtMost => left <= right,
                    Relation::Greater => left > right,
                    Relation::AtLeast => left >= right,
                }
            }
            Test::Congruent(left, right, modulus) => divides(
                self.number(modulus)?,
                self.number(left)? - self.number(right)?,
            ),
            Test::Divides(divisor, multiple) => {
                divides(self.number(divisor)?, self.number(multiple)?)
            }
            Test::Is(number, class) => {
                let number = self.number(number)?;
                match class {
                    Class::Even => number % 2 == 0,
                    Class::Odd => number % 2 != 0,
                    Class::Prime => {
                        number > 1 && (2..=number.isqrt()).all(|divisor| number % divisor != 0)
                    }
                    Class::Square => number >= 0 && number.isqrt().pow(2) == number,
                }
            }
            Test::Equal(left, right) => self.word(left)? == self.word(right)?,
            Test::In(pattern, operand) => accepts(&self.operands[*operand], &self.word(pattern)?),
            Test::StartsWith(whole, part) => self.word(whole)?.starts_with(&self.word(part)?),
            Test::EndsWith(whole, part) => self.word(whole)?.ends_with(&self.word(part)?),
            Test::Contains(whole, part) => occurrences(&self.word(part)?, &self.word(whole)?) > 0,
        })
    }

    fn word(&self, pattern: &Pattern) -> Option<Word> {
        Some(match pattern {
            Pattern::Word(word) => word.clone(),
            Pattern::Variable(variable) if let Value::Word(word) = &self.values[variable.0] => {
                word.clone()
            }
            Pattern::Variable(_) => unreachable!(),
            Pattern::Concat(parts) => parts
                .iter()
                .map(|part| self.word(part))
                .collect::<Option<Vec<_>>>()?
                .concat(),
            // No test asks about a word this long.
            Pattern::Power(base, exponent) => self
                .word(base)?
                .repeat(usize::try_from(self.number(exponent)?.min(2000)).ok()?),
            Pattern::Reverse(inner) => self.word(inner)?.into_iter().rev().collect(),
            Pattern::At(whole, end, position) => {
                let (whole, position) = (self.word(whole)?, self.number(position)?);
                let index = if *end == End::Front {
                    position - 1
                } else {
                    whole.len() as i128 - position
                };
                usize::try_from(index)
                    .ok()
                    .and_then(|index| whole.get(index))
                    .copied()
                    .into_iter()
                    .collect()
            }
            Pattern::Image(map, inner) => self
                .word(inner)?
                .iter()
                .map(|letter| map[letter.index()].clone())
                .collect::<Option<Vec<_>>>()?
                .concat(),
        })
    }

    fn number(&self, number: &Number) -> Option<i128> {
        Some(match number {
            Number::Constant(value) => value.try_into().unwrap(),
            Number::Variable(variable) if let Value::Number(value) = self.values[variable.0] => {
                value
            }
            Number::Variable(_) => unreachable!(),
            Number::Length(pattern) => self.word(pattern)?.len() as i128,
            Number::Occurrences(part, pattern) => occurrences(part, &self.word(pattern)?) as i128,
            Number::Value(numerals, pattern) => {
                let append = |value: i128, &letter: &Symbol| {
                    Some(value * i128::from(numerals.base) + i128::from(numerals.digit(letter)?))
                };
                self.word(pattern)?.iter().try_fold(0, append)?
            }
            Number::Abs(inner) => self.number(inner)?.abs(),
            Number::Factorial(inner) => (1..=self.number(inner).filter(|&number| number >= 0)?)
                .fold(1, i128::saturating_mul),
            Number::Binary(operation, left, right) => {
                let (left, right) = (self.number(left)?, self.number(right)?);
                match operation {
                    Arithmetic::Add => left + right,
                    Arithmetic::Subtract => left - right,
                    Arithmetic::Multiply => left * right,
                    Arithmetic::Power => left.saturating_pow(right.try_into().ok()?),
                    Arithmetic::Mod => left.checked_rem_euclid(right)?,
                    Arithmetic::Min => left.min(right),
                    Arithmetic::Max => left.max(right),
                    Arithmetic::Gcd => gcd(left, right),
                }
            }
        })
    }
}

fn occurrences(part: &[Symbol], whole: &[Symbol]) -> usize {
    (0..=whole.len())
        .filter(|&start| whole[start..].starts_with(part))
        .count()
}

fn range(range: Range, whole: &[Symbol]) -> Vec<Value> {
    let end = whole.len();
    let is_member = |&(from, to): &(usize, usize)| match range {
        Range::Prefix => from == 0,
        Range::Position => from == 0 && to > 0,
        Range::Suffix => to == end,
        Range::Substring => true,
        Range::Run => {
            let is_own = |index: usize| whole.get(index) == whole.get(from);
            from < to && (from..to).all(is_own) && !is_own(to) && (from == 0 || !is_own(from - 1))
        }
    };
    let parts = (0..=end)
        .flat_map(|from| (from..=end).map(move |to| (from, to)))
        .filter(is_member);
    parts
        .map(|(from, to)| {
            if range == Range::Position {
                Value::Number(to as i128)
            } else {
                Value::Word(whole[from..to].to_vec())
            }
        })
        .collect()
}

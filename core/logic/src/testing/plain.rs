//! The plain twin of membership: it tries every part of the word for each word variable, and every
//! number up to a bound.
//!
//! So it is right only for a description in which the word bounds every variable.

use crate::formula::{
    Arithmetic, Class, Condition, Description, End, Number, Numerals, Pattern, Quantity, Range,
    Ranged, Sort, Test, Variable,
};
use fa_automata::testing::{accepts, all_words};
use fa_automata::{Nfa, Symbol, Word};
use fa_base::Relation;

/// A larger exponent is cut down to this. No test asks about a word that long.
const LARGEST_EXPONENT: i128 = 2000;

#[derive(Clone)]
enum Value {
    Word(Word),
    Number(i128),
}

struct Plain<'a> {
    description: &'a Description,
    operands: &'a [Nfa],
    /// What a word variable may be.
    words: Vec<Word>,
    /// The most that a number variable may be.
    largest: i128,
    /// By variable.
    values: Vec<Value>,
}

/// Whether the word is in the description. Beside the word's parts and their mirror images, a
/// variable may be any word of up to `longest_other` symbols.
pub fn contains(
    description: &Description,
    operands: &[Nfa],
    word: &[Symbol],
    longest_other: usize,
) -> bool {
    if let Some(operand) = description.within
        && !accepts(&operands[operand], word)
    {
        return false;
    }

    let mut words = all_words(description.width, longest_other);
    for part in (1..=word.len()).flat_map(|length| word.windows(length)) {
        words.push(part.to_vec());
        words.push(part.iter().rev().copied().collect());
    }
    words.sort();
    words.dedup();

    let mut plain = Plain {
        description,
        operands,
        words,
        largest: word.len() as i128 + 4,
        values: vec![Value::Number(0); description.sorts.len()],
    };
    description.patterns.iter().any(|pattern| {
        let variables = description.free_variables(pattern);
        plain.exists(&variables, &|plain| {
            let is_spelt = plain.word(pattern).as_deref() == Some(word);
            is_spelt && plain.holds(&description.condition)
        })
    })
}

impl Plain<'_> {
    /// Whether `holds` does for some values of the variables.
    fn exists(&mut self, variables: &[Variable], holds: &dyn Fn(&mut Self) -> bool) -> bool {
        let [first, rest @ ..] = variables else {
            return holds(self);
        };

        let values: Vec<Value> = match self.description.sorts[first.0] {
            Sort::Word => self.words.iter().cloned().map(Value::Word).collect(),
            Sort::Number => (0..=self.largest).map(Value::Number).collect(),
        };
        for value in values {
            self.values[first.0] = value;
            if self.exists(rest, holds) {
                return true;
            }
        }
        false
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
            Condition::Exists(variables, body) => {
                self.exists(variables, &|plain| plain.holds(body))
            }
            Condition::Forall(variables, body) => {
                !self.exists(variables, &|plain| !plain.holds(body))
            }
            Condition::Ranged(ranged) => self.holds_over_range(ranged),
        }
    }

    fn holds_over_range(&mut self, ranged: &Ranged) -> bool {
        let values = match self.word(&ranged.of) {
            Some(whole) => members(ranged.range, &whole),
            None => Vec::new(),
        };

        let mut truths = Vec::new();
        for value in values {
            self.values[ranged.variable.0] = value;
            truths.push(self.holds(&ranged.body));
        }

        match ranged.quantity {
            Quantity::Every => !truths.contains(&false),
            Quantity::Some => truths.contains(&true),
            Quantity::No => !truths.contains(&true),
        }
    }

    /// `None` if an operand has no value.
    fn test(&self, test: &Test) -> Option<bool> {
        Some(match test {
            Test::Compare(left, relation, right) => {
                compare(self.number(left)?, *relation, self.number(right)?)
            }
            Test::Congruent(left, right, modulus) => {
                let modulus = self.number(modulus)?;
                divides(modulus, self.number(left)? - self.number(right)?)
            }
            Test::Divides(divisor, multiple) => {
                divides(self.number(divisor)?, self.number(multiple)?)
            }
            Test::Is(number, class) => is_of_class(self.number(number)?, *class),
            Test::Equal(left, right) => self.word(left)? == self.word(right)?,
            Test::In(pattern, operand) => accepts(&self.operands[*operand], &self.word(pattern)?),
            Test::StartsWith(whole, part) => self.word(whole)?.starts_with(&self.word(part)?),
            Test::EndsWith(whole, part) => self.word(whole)?.ends_with(&self.word(part)?),
            Test::Contains(whole, part) => occurrences(&self.word(part)?, &self.word(whole)?) > 0,
        })
    }

    /// `None` if it has no value.
    fn word(&self, pattern: &Pattern) -> Option<Word> {
        Some(match pattern {
            Pattern::Word(word) => word.clone(),
            Pattern::Variable(variable) => match &self.values[variable.0] {
                Value::Word(word) => word.clone(),
                Value::Number(_) => unreachable!("a pattern's variable is a word"),
            },
            Pattern::Concat(parts) => {
                let mut joined = Word::new();
                for part in parts {
                    joined.extend(self.word(part)?);
                }
                joined
            }
            Pattern::Power(base, exponent) => {
                let base = self.word(base)?;
                let times = self.number(exponent)?.min(LARGEST_EXPONENT);
                base.repeat(usize::try_from(times).ok()?)
            }
            Pattern::Reverse(inner) => self.word(inner)?.into_iter().rev().collect(),
            Pattern::At(whole, end, position) => {
                let letter = letter_at(&self.word(whole)?, *end, self.number(position)?);
                letter.into_iter().collect()
            }
            Pattern::Image(map, inner) => {
                let mut image = Word::new();
                for letter in self.word(inner)? {
                    image.extend(map[letter.index()].as_ref()?);
                }
                image
            }
        })
    }

    /// `None` if it has no value.
    fn number(&self, number: &Number) -> Option<i128> {
        match number {
            Number::Constant(value) => Some(value.try_into().expect("a test's constant is small")),
            Number::Variable(variable) => match self.values[variable.0] {
                Value::Number(value) => Some(value),
                Value::Word(_) => unreachable!("a number's variable is a number"),
            },
            Number::Length(pattern) => Some(self.word(pattern)?.len() as i128),
            Number::Occurrences(part, pattern) => {
                Some(occurrences(part, &self.word(pattern)?) as i128)
            }
            Number::Value(numerals, pattern) => value(numerals, &self.word(pattern)?),
            Number::Abs(inner) => Some(self.number(inner)?.abs()),
            Number::Factorial(inner) => factorial(self.number(inner)?),
            Number::Binary(operation, left, right) => {
                apply(*operation, self.number(left)?, self.number(right)?)
            }
        }
    }
}

fn compare(left: i128, relation: Relation, right: i128) -> bool {
    match relation {
        Relation::Equal => left == right,
        Relation::NotEqual => left != right,
        Relation::Less => left < right,
        Relation::AtMost => left <= right,
        Relation::Greater => left > right,
        Relation::AtLeast => left >= right,
    }
}

fn divides(divisor: i128, multiple: i128) -> bool {
    if divisor == 0 {
        multiple == 0
    } else {
        multiple % divisor == 0
    }
}

fn is_of_class(number: i128, class: Class) -> bool {
    match class {
        Class::Even => number % 2 == 0,
        Class::Odd => number % 2 != 0,
        Class::Prime => number > 1 && (2..=number.isqrt()).all(|divisor| number % divisor != 0),
        Class::Square => number >= 0 && number.isqrt().pow(2) == number,
    }
}

fn apply(operation: Arithmetic, left: i128, right: i128) -> Option<i128> {
    Some(match operation {
        Arithmetic::Add => left + right,
        Arithmetic::Subtract => left - right,
        Arithmetic::Multiply => left * right,
        Arithmetic::Power => left.saturating_pow(right.try_into().ok()?),
        Arithmetic::Mod => left.checked_rem_euclid(right)?,
        Arithmetic::Min => left.min(right),
        Arithmetic::Max => left.max(right),
        Arithmetic::Gcd => gcd(left, right),
    })
}

fn gcd(left: i128, right: i128) -> i128 {
    if right == 0 {
        left.abs()
    } else {
        gcd(right, left % right)
    }
}

fn factorial(number: i128) -> Option<i128> {
    (number >= 0).then(|| (1..=number).fold(1, i128::saturating_mul))
}

fn value(numerals: &Numerals, word: &[Symbol]) -> Option<i128> {
    let mut value = 0;
    for &letter in word {
        value = value * i128::from(numerals.base) + i128::from(numerals.digit(letter)?);
    }
    Some(value)
}

/// Positions count from 1.
fn letter_at(word: &[Symbol], end: End, position: i128) -> Option<Symbol> {
    let index = match end {
        End::Front => position - 1,
        End::Back => word.len() as i128 - position,
    };
    word.get(usize::try_from(index).ok()?).copied()
}

fn occurrences(part: &[Symbol], whole: &[Symbol]) -> usize {
    (0..=whole.len())
        .filter(|&start| whole[start..].starts_with(part))
        .count()
}

/// What the variable of `every prefix x of whole` and its like takes in turn.
fn members(range: Range, whole: &[Symbol]) -> Vec<Value> {
    let end = whole.len();
    let part = |from: usize, to: usize| Value::Word(whole[from..to].to_vec());
    let spans = (0..=end).flat_map(|from| (from..=end).map(move |to| (from, to)));

    match range {
        Range::Prefix => (0..=end).map(|to| part(0, to)).collect(),
        Range::Suffix => (0..=end).map(|from| part(from, end)).collect(),
        Range::Substring => spans.map(|(from, to)| part(from, to)).collect(),
        Range::Run => spans
            .filter(|&(from, to)| is_run(whole, from, to))
            .map(|(from, to)| part(from, to))
            .collect(),
        Range::Position => (1..=end as i128).map(Value::Number).collect(),
    }
}

/// Whether the span has just one letter, and the letters beside it are others.
fn is_run(whole: &[Symbol], from: usize, to: usize) -> bool {
    let is_same = |index: usize| whole.get(index) == whole.get(from);
    let starts_here = from == 0 || !is_same(from - 1);
    let ends_here = !is_same(to);
    from < to && (from..to).all(is_same) && starts_here && ends_here
}

//! Patterns and numbers in the normal form.
//!
//! A text has no powers and no positions, so each of those becomes a new variable with a
//! definition. `a^n` is some `x` with `x in a*` and `|x| = n`.

use super::languages::repeated;
use super::normalize::Normalizer;
use super::{Expr, Formula, Measure, Piece, Text};
use crate::formula::{End, Number, Pattern, Substitution, Variable};
use fa_automata::Stopped;
use fa_automata::regex::Regex;
use fa_base::{Count, Relation, deep};
use num_traits::ToPrimitive;

/// A power of a fixed word with a fixed exponent is written out, up to this many letters.
const MOST_LETTERS: usize = 1000;
/// One whose base has variables is written out up to this many copies.
const MOST_COPIES: usize = 8;

/// New variables, and what makes each the one value that it stands for. They cannot be met where
/// there is none.
#[derive(Default)]
pub(super) struct Definitions {
    variables: Vec<Variable>,
    conditions: Vec<Formula>,
    /// Whether one of the variables stands for a power.
    pub(super) has_power: bool,
}

impl Definitions {
    /// That the variables have values, and that the formula holds of those.
    pub(super) fn around(mut self, formula: Formula) -> Formula {
        self.conditions.insert(0, formula);
        Formula::exists(self.variables, Formula::and(self.conditions))
    }

    fn require(&mut self, condition: Formula) {
        self.conditions.push(condition);
    }
}

/// A part of a concatenation.
enum Factor {
    Plain(Text),
    Power { base: Text, exponent: Expr },
}

impl Normalizer<'_> {
    pub(super) fn text(
        &mut self,
        pattern: &Pattern,
        definitions: &mut Definitions,
    ) -> Result<Text, Stopped> {
        self.meter.spend(200)?;

        deep(|| match pattern {
            Pattern::Word(word) => Ok(Text::word(word.clone())),
            Pattern::Variable(variable) => Ok(Text::variable(*variable)),
            Pattern::Concat(parts) => self.concatenation(parts, definitions),
            Pattern::Power(..) => self.concatenation(std::slice::from_ref(pattern), definitions),
            Pattern::Reverse(inner) => Ok(self.text(inner, definitions)?.reversed()),
            Pattern::At(whole, end, position) => {
                let whole = self.text(whole, definitions)?;
                let position = self.expr(position, definitions)?;
                let from_the_front = match end {
                    End::Front => whole,
                    End::Back => whole.reversed(),
                };
                self.letter_at(from_the_front, position, definitions)
            }
            Pattern::Image(map, source) => {
                let source = self.text(source, definitions)?;
                self.image(map, &source, definitions)
            }
        })
    }

    fn image(
        &self,
        map: &Substitution,
        source: &Text,
        definitions: &mut Definitions,
    ) -> Result<Text, Stopped> {
        definitions.require(self.has_only(source.clone(), letters_with_entries(map))?);

        let longest = map.iter().flatten().map(Vec::len).max().unwrap_or(0);
        self.meter.spend(100 * longest * size(source, map.len()))?;
        Ok(source.mapped(map))
    }

    fn concatenation(
        &mut self,
        parts: &[Pattern],
        definitions: &mut Definitions,
    ) -> Result<Text, Stopped> {
        let mut texts = Vec::new();
        for factor in self.factors(parts, definitions)? {
            texts.push(match factor {
                Factor::Plain(text) => text,
                Factor::Power { base, exponent } => self.power(base, exponent, definitions)?,
            });
        }
        Ok(Text::joined(&texts))
    }

    /// Powers of one base that stand side by side are one power, since no automaton could find the
    /// cut between them.
    fn factors(
        &mut self,
        parts: &[Pattern],
        definitions: &mut Definitions,
    ) -> Result<Vec<Factor>, Stopped> {
        let mut factors = Vec::new();
        for part in parts {
            let Pattern::Power(base, exponent) = part else {
                factors.push(Factor::Plain(self.text(part, definitions)?));
                continue;
            };

            // Each exponent is tested by itself, since a sum could hide a negative one.
            let base = self.text(base, definitions)?;
            let exponent = self.expr(exponent, definitions)?;
            definitions.require(exponent.clone().at_least_zero());

            match factors.last_mut() {
                Some(Factor::Power {
                    base: last_base,
                    exponent: total,
                }) if *last_base == base => *total = total.clone().plus(exponent),
                Some(_) | None => factors.push(Factor::Power { base, exponent }),
            }
        }
        Ok(factors)
    }

    fn power(
        &mut self,
        base: Text,
        exponent: Expr,
        definitions: &mut Definitions,
    ) -> Result<Text, Stopped> {
        let most_copies = match base.as_word() {
            Some(word) => MOST_LETTERS / word.len().max(1),
            None => MOST_COPIES,
        };
        let estimate = exponent.estimate();
        if let Some(times) = estimate.sure_value().and_then(ToPrimitive::to_usize)
            && times <= most_copies
        {
            self.meter.spend(100 * times * size(&base, 1))?;
            return Ok(Text::joined(vec![&base; times]));
        }

        // Any other power is the one word that repeats the base and has the right length.
        let variable = self.fresh_word();
        let power = Text::variable(variable);
        let length = exponent.clone().times(Expr::length(&base));
        let has_length = Expr::length(&power).compared(Relation::Equal, length);
        let has_form = match base.as_word() {
            Some(word) => self.matches(power.clone(), &repeated(Regex::word(word), Count::STAR))?,
            None => {
                let has_no_copy = exponent.compared(Relation::Equal, Expr::constant(0));
                Formula::or([has_no_copy, self.has_period(&power, &base)])
            }
        };

        definitions.variables.push(variable);
        definitions.require(has_form);
        definitions.require(has_length);
        definitions.has_power = true;
        Ok(power)
    }

    /// A word that starts with the base, and goes on as it starts, has the base for its period:
    /// `whole = base rest = rest last`.
    fn has_period(&mut self, whole: &Text, base: &Text) -> Formula {
        let variables = [self.fresh_word(), self.fresh_word()];
        let [rest, last] = variables.map(Text::variable);

        let equations = Formula::and([
            Formula::Equal(whole.clone(), Text::joined([base, &rest])),
            Formula::Equal(whole.clone(), Text::joined([&rest, &last])),
        ]);
        Formula::exists(variables.into(), equations)
    }

    /// The letter at a position that is counted from 1, or ε where there is none.
    fn letter_at(
        &mut self,
        whole: Text,
        position: Expr,
        definitions: &mut Definitions,
    ) -> Result<Text, Stopped> {
        let first = self.fresh_word();
        let own = self.fresh_word();
        let last = self.fresh_word();
        let [before, letter, after] = [first, own, last].map(Text::variable);

        let own_position = Expr::length(&before).plus(Expr::constant(1));
        let is_inside = Formula::and([
            Formula::Equal(whole.clone(), Text::joined([&before, &letter, &after])),
            self.matches(letter.clone(), &self.any_letter())?,
            own_position.compared(Relation::Equal, position.clone()),
        ]);
        let is_found = Formula::exists(vec![first, last], is_inside);

        let is_outside = Formula::or([
            position.clone().compared(Relation::Less, Expr::constant(1)),
            position.compared(Relation::Greater, Expr::length(&whole)),
        ]);
        let is_empty = Formula::Equal(letter.clone(), Text::default());
        let is_missing = Formula::and([is_empty, is_outside]);

        definitions.variables.push(own);
        definitions.require(Formula::or([is_found, is_missing]));
        Ok(letter)
    }

    pub(super) fn expr(
        &mut self,
        number: &Number,
        definitions: &mut Definitions,
    ) -> Result<Expr, Stopped> {
        deep(|| match number {
            Number::Constant(value) => Ok(Expr::constant(value.clone())),
            Number::Variable(variable) => Ok(Expr::Variable(*variable)),
            Number::Length(pattern) => Ok(Expr::length(&self.text(pattern, definitions)?)),
            Number::Occurrences(word, pattern) => {
                let text = self.text(pattern, definitions)?;
                Ok(Expr::Measure(Measure::Occurrences(word.clone()), text))
            }
            Number::Value(numerals, pattern) => {
                let text = self.text(pattern, definitions)?;
                let digits = letters_with_entries(&numerals.digits);
                definitions.require(self.has_only(text.clone(), digits)?);
                Ok(Expr::Measure(Measure::Value(numerals.clone()), text))
            }
            Number::Abs(inner) => {
                let inner = self.expr(inner, definitions)?;
                Ok(Expr::Abs(Box::new(inner)))
            }
            Number::Factorial(inner) => {
                let inner = self.expr(inner, definitions)?;
                Ok(Expr::Factorial(Box::new(inner)))
            }
            Number::Binary(operation, left, right) => {
                let left = self.expr(left, definitions)?;
                let right = self.expr(right, definitions)?;
                Ok(Expr::binary(*operation, left, right))
            }
        })
    }
}

/// The numbers of the letters for which a table has something.
fn letters_with_entries<T>(table: &[Option<T>]) -> Vec<usize> {
    (0..table.len())
        .filter(|&letter| table[letter].is_some())
        .collect()
}

/// The letters that it holds, those of its maps too, with `per_part` more for each part.
fn size(text: &Text, per_part: usize) -> usize {
    let mut size = 0;
    for piece in text.pieces() {
        match piece {
            Piece::Word(word) => size += word.len(),
            Piece::Part(part) => {
                let images = part.map.as_deref().unwrap_or_default();
                size += per_part + images.iter().flatten().map(Vec::len).sum::<usize>();
            }
        }
    }
    size
}

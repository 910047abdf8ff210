//! Patterns and numbers in the normal form. A power or a position becomes a new variable with a definition.

use super::languages::repeated;
use super::normalize::Normalizer;
use super::{Expr, Formula, Measure, Text};
use crate::formula::{End, Number, Pattern, Variable};
use fa_automata::Stopped;
use fa_automata::regex::Regex;
use fa_base::{Count, Relation, deep};
use num_traits::ToPrimitive;

/// A power with a fixed exponent is written out if it has no more letters than this, or no more variables.
const MOST_LETTERS: usize = 1000;
const MOST_COPIES: usize = 8;

/// New variables, and what makes each the one value that it stands for. They cannot be met where there is none.
#[derive(Default)]
pub(super) struct Definitions {
    variables: Vec<Variable>,
    conditions: Vec<Formula>,
    pub(super) has_power: bool,
}

impl Definitions {
    pub(super) fn around(mut self, formula: Formula) -> Formula {
        self.conditions.insert(0, formula);
        Formula::exists(self.variables, Formula::and(self.conditions))
    }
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
                let (whole, position) = (
                    self.text(whole, definitions)?,
                    self.expr(position, definitions)?,
                );
                self.letter_at(
                    if *end == End::Back {
                        whole.reversed()
                    } else {
                        whole
                    },
                    position,
                    definitions,
                )
            }
            Pattern::Image(map, source) => {
                let source = self.text(source, definitions)?;
                let domain = (0..map.len())
                    .filter(|&letter| map[letter].is_some())
                    .collect();
                definitions
                    .conditions
                    .push(self.has_only(source.clone(), domain)?);
                let longest = map.iter().flatten().map(Vec::len).max().unwrap_or(0);
                self.meter.spend(100 * longest * size(&source, map.len()))?;
                Ok(source.mapped(map))
            }
        })
    }

    /// Powers of one base that stand side by side are one power, since no automaton could find the cut between them.
    fn concatenation(
        &mut self,
        parts: &[Pattern],
        definitions: &mut Definitions,
    ) -> Result<Text, Stopped> {
        let mut factors: Vec<(Text, Option<Expr>)> = Vec::new();
        for part in parts {
            let Pattern::Power(base, exponent) = part else {
                factors.push((self.text(part, definitions)?, None));
                continue;
            };
            let (base, exponent) = (
                self.text(base, definitions)?,
                self.expr(exponent, definitions)?,
            );
            definitions
                .conditions
                .push(exponent.clone().at_least_zero());
            match factors.last_mut() {
                Some((same, Some(total))) if *same == base => *total = total.clone().plus(exponent),
                _ => factors.push((base, Some(exponent))),
            }
        }
        let mut texts = Vec::new();
        for (base, exponent) in factors {
            texts.push(match exponent {
                Some(exponent) => self.power(base, exponent, definitions)?,
                None => base,
            });
        }
        Ok(Text::joined(&texts))
    }

    fn power(
        &mut self,
        base: Text,
        exponent: Expr,
        definitions: &mut Definitions,
    ) -> Result<Text, Stopped> {
        let most_copies = base
            .as_word()
            .map_or(MOST_COPIES, |word| MOST_LETTERS / word.len().max(1));
        if let Some(times) = exponent
            .estimate()
            .sure_value()
            .and_then(ToPrimitive::to_usize)
            && times <= most_copies
        {
            self.meter.spend(100 * times * size(&base, 1))?;
            return Ok(Text::joined(vec![&base; times]));
        }
        let variable = self.fresh_word();
        let power = Text::variable(variable);
        let has_length = Expr::length(&power)
            .compared(Relation::Equal, exponent.clone().times(Expr::length(&base)));
        let has_form = match base.as_word() {
            Some(word) => self.matches(power.clone(), &repeated(Regex::word(word), Count::STAR))?,
            None => {
                // A word that starts with the base, and goes on as it starts, has the base for its period.
                let helpers = [self.fresh_word(), self.fresh_word()];
                let [rest, last] = helpers.map(Text::variable);
                let equations = [[&base, &rest], [&rest, &last]]
                    .map(|side| Formula::Equal(power.clone(), Text::joined(side)));
                let is_periodic = Formula::exists(helpers.into(), Formula::and(equations));
                Formula::or([
                    exponent.compared(Relation::Equal, Expr::constant(0)),
                    is_periodic,
                ])
            }
        };
        definitions.variables.push(variable);
        definitions.conditions.extend([has_form, has_length]);
        definitions.has_power = true;
        Ok(power)
    }

    fn letter_at(
        &mut self,
        whole: Text,
        position: Expr,
        definitions: &mut Definitions,
    ) -> Result<Text, Stopped> {
        let [first, own, last] = [self.fresh_word(), self.fresh_word(), self.fresh_word()];
        let [before, letter, after] = [first, own, last].map(Text::variable);
        let is_inside = Formula::and([
            Formula::Equal(whole.clone(), Text::joined([&before, &letter, &after])),
            self.matches(letter.clone(), &self.any_letter())?,
            Expr::length(&before)
                .plus(Expr::constant(1))
                .compared(Relation::Equal, position.clone()),
        ]);
        let is_outside = Formula::or([
            position.clone().compared(Relation::Less, Expr::constant(1)),
            position.compared(Relation::Greater, Expr::length(&whole)),
        ]);
        let is_nothing =
            Formula::and([Formula::Equal(letter.clone(), Text::default()), is_outside]);
        definitions.variables.push(own);
        definitions.conditions.push(Formula::or([
            Formula::exists(vec![first, last], is_inside),
            is_nothing,
        ]));
        Ok(letter)
    }

    pub(super) fn expr(
        &mut self,
        number: &Number,
        definitions: &mut Definitions,
    ) -> Result<Expr, Stopped> {
        deep(|| {
            Ok(match number {
                Number::Constant(value) => Expr::constant(value.clone()),
                Number::Variable(variable) => Expr::Variable(*variable),
                Number::Length(pattern) => Expr::length(&self.text(pattern, definitions)?),
                Number::Occurrences(word, pattern) => Expr::Measure(
                    Measure::Occurrences(word.clone()),
                    self.text(pattern, definitions)?,
                ),
                Number::Value(numerals, pattern) => {
                    let text = self.text(pattern, definitions)?;
                    let digits = (0..numerals.digits.len())
                        .filter(|&letter| numerals.digits[letter].is_some());
                    definitions
                        .conditions
                        .push(self.has_only(text.clone(), digits.collect())?);
                    Expr::Measure(Measure::Value(numerals.clone()), text)
                }
                Number::Abs(inner) => Expr::Abs(Box::new(self.expr(inner, definitions)?)),
                Number::Factorial(inner) => {
                    Expr::Factorial(Box::new(self.expr(inner, definitions)?))
                }
                Number::Binary(operation, left, right) => Expr::binary(
                    *operation,
                    self.expr(left, definitions)?,
                    self.expr(right, definitions)?,
                ),
            })
        })
    }
}

/// The letters that it holds, with `per_part` more for each part.
fn size(text: &Text, per_part: usize) -> usize {
    let of_piece = |piece: &super::Piece| match piece {
        super::Piece::Word(word) => word.len(),
        super::Piece::Part(part) => {
            per_part
                + part
                    .map
                    .iter()
                    .flat_map(|map| map.iter().flatten())
                    .map(Vec::len)
                    .sum::<usize>()
        }
    };
    text.pieces().iter().map(of_piece).sum()
}

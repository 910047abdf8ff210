//! From a description to its normal form.

use super::definitions::Definitions;
use super::languages::{any_of, regular, repeated};
use super::{Atom, Check, Expr, Formula, Language, Text};
use crate::formula::{
    Arithmetic, Class, Condition, Description, Pattern, Quantity, Range, Ranged, Sort, Test,
    Variable,
};
use fa_automata::regex::Regex;
use fa_automata::{Meter, Stopped, Symbol};
use fa_base::{Count, Relation, deep};
use std::rc::Rc;

pub(crate) struct Normal {
    /// It holds of [`Text::whole`] just where that is in the description.
    pub(crate) formula: Formula,
    /// Those of the description, and then those of the variables that were added.
    pub(crate) sorts: Vec<Sort>,
}

pub(crate) fn normalize(description: &Description, meter: &Meter) -> Result<Normal, Stopped> {
    let mut normalizer = Normalizer {
        description,
        sorts: description.sorts.clone(),
        meter,
    };
    let mut alternatives = Vec::new();
    for pattern in &description.patterns {
        let mut definitions = Definitions::default();
        let spelt = Formula::Equal(Text::whole(), normalizer.text(pattern, &mut definitions)?);
        let body = Formula::and([
            definitions.around(spelt),
            normalizer.condition(&description.condition)?,
        ]);
        alternatives.push(normalizer.exists(&description.free_variables(pattern), body)?);
    }
    let mut parts = vec![
        normalizer.over_the_alphabet(Text::whole())?,
        Formula::or(alternatives),
    ];
    parts.extend(
        description
            .within
            .map(|operand| Formula::In(Text::whole(), Rc::new(Language::Operand(operand)))),
    );
    Ok(Normal {
        formula: Formula::and(parts),
        sorts: normalizer.sorts,
    })
}

pub(super) struct Normalizer<'a> {
    description: &'a Description,
    sorts: Vec<Sort>,
    pub(super) meter: &'a Meter,
}

type Normalized = Result<Formula, Stopped>;

impl Normalizer<'_> {
    pub(super) fn fresh_word(&mut self) -> Variable {
        self.sorts.push(Sort::Word);
        Variable(self.sorts.len() - 1)
    }

    pub(super) fn any_letter(&self) -> Regex {
        any_of(0..self.description.letter_count)
    }

    fn anything(&self) -> Regex {
        repeated(self.any_letter(), Count::STAR)
    }

    pub(super) fn matches(&self, text: Text, regex: &Regex) -> Normalized {
        Ok(Formula::In(text, regular(regex, self.meter)?))
    }

    /// That the text has only the letters with these numbers.
    pub(super) fn has_only(&self, text: Text, letters: Vec<usize>) -> Normalized {
        if letters.len() == self.description.letter_count {
            return Ok(Formula::TRUE);
        }
        self.matches(text, &repeated(any_of(letters), Count::STAR))
    }

    fn over_the_alphabet(&self, text: Text) -> Normalized {
        self.has_only(text, (0..self.description.width).collect())
    }

    fn exists(&self, variables: &[Variable], body: Formula) -> Normalized {
        let mut parts = vec![body];
        for &variable in variables
            .iter()
            .filter(|variable| self.sorts[variable.0] == Sort::Word)
        {
            parts.push(self.over_the_alphabet(Text::variable(variable))?);
        }
        Ok(Formula::exists(variables.to_vec(), Formula::and(parts)))
    }

    fn conditions(&mut self, parts: &[Condition]) -> Result<Vec<Formula>, Stopped> {
        parts.iter().map(|part| self.condition(part)).collect()
    }

    fn condition(&mut self, condition: &Condition) -> Normalized {
        self.meter.spend(1000)?;
        deep(|| match condition {
            Condition::Test {
                test, is_negated, ..
            } => self.test(test, *is_negated),
            Condition::Not(inner) => Ok(self.condition(inner)?.negated()),
            Condition::And(parts) => Ok(Formula::and(self.conditions(parts)?)),
            Condition::Or(parts) => Ok(Formula::or(self.conditions(parts)?)),
            Condition::Implies(premise, conclusion) => Ok(Formula::or([
                self.condition(premise)?.negated(),
                self.condition(conclusion)?,
            ])),
            Condition::Iff(left, right) => {
                let sides = [self.condition(left)?, self.condition(right)?];
                self.meter.spend(sides[0].steps() + sides[1].steps())?;
                Ok(Formula::or([
                    Formula::and(sides.clone()),
                    Formula::and(sides.map(Formula::negated)),
                ]))
            }
            Condition::Exists(variables, body) => {
                let body = self.condition(body)?;
                self.exists(variables, body)
            }
            Condition::Forall(variables, body) => {
                let body = self.condition(body)?.negated();
                Ok(self.exists(variables, body)?.negated())
            }
            Condition::Ranged(ranged) => self.ranged(ranged),
        })
    }

    fn ranged(&mut self, ranged: &Ranged) -> Normalized {
        let mut definitions = Definitions::default();
        let whole = self.text(&ranged.of, &mut definitions)?;
        let body = self.condition(&ranged.body)?;
        let body = if ranged.quantity == Quantity::Every {
            body.negated()
        } else {
            body
        };
        let stands_alone = !ranged
            .body
            .mentions(&|variable| variable != ranged.variable);
        // Only a variable can be cut. A property of any other text is a language that the text is in.
        let found = if stands_alone && !matches!(ranged.of, Pattern::Variable(_)) {
            Formula::In(
                whole,
                Rc::new(Language::Defined(self.some_in_range(
                    ranged,
                    Text::whole(),
                    body,
                )?)),
            )
        } else {
            self.some_in_range(ranged, whole, body)?
        };
        let found = definitions.around(found);
        Ok(if ranged.quantity == Quantity::Some {
            found
        } else {
            found.negated()
        })
    }

    fn some_in_range(&mut self, ranged: &Ranged, whole: Text, body: Formula) -> Normalized {
        let [first, last] = [self.fresh_word(), self.fresh_word()];
        let [before, own, after] = [first, ranged.variable, last].map(Text::variable);
        let (pieces, condition) = match ranged.range {
            Range::Prefix => (vec![&own, &after], Formula::TRUE),
            Range::Suffix => (vec![&before, &own], Formula::TRUE),
            Range::Substring => (vec![&before, &own, &after], Formula::TRUE),
            Range::Run => (
                vec![&before, &own, &after],
                self.is_run(&before, &own, &after)?,
            ),
            Range::Position => {
                let is_length = Expr::Variable(ranged.variable)
                    .compared(Relation::Equal, Expr::length(&before));
                let has_letter =
                    self.matches(before.clone(), &repeated(self.any_letter(), Count::PLUS))?;
                (vec![&before, &after], Formula::and([is_length, has_letter]))
            }
        };
        let body = Formula::and([Formula::Equal(whole, Text::joined(pieces)), condition, body]);
        Ok(Formula::exists(vec![first, ranged.variable, last], body))
    }

    fn is_run(&self, before: &Text, run: &Text, after: &Text) -> Normalized {
        let mut cases = Vec::new();
        for letter in (0..self.description.letter_count).map(|letter| any_of([letter])) {
            cases.push(Formula::and([
                self.matches(run.clone(), &repeated(letter.clone(), Count::PLUS))?,
                self.matches(
                    before.clone(),
                    &Regex::Concat(vec![self.anything(), letter.clone()]),
                )?
                .negated(),
                self.matches(after.clone(), &Regex::Concat(vec![letter, self.anything()]))?
                    .negated(),
            ]));
        }
        Ok(Formula::or(cases))
    }

    fn test(&mut self, test: &Test, is_negated: bool) -> Normalized {
        let mut definitions = Definitions::default();
        let plain = self.plain_test(test, is_negated, &mut definitions)?;
        if !is_negated || is_arithmetic(test) {
            return Ok(definitions.around(plain));
        }
        if !definitions.has_power {
            return Ok(definitions.around(plain.negated()));
        }
        // A power finds its place in the word only through an equation that holds, so the negation goes outside.
        let mut again = Definitions::default();
        self.plain_test(test, is_negated, &mut again)?;
        Ok(Formula::and([
            again.around(Formula::TRUE),
            definitions.around(plain).negated(),
        ]))
    }

    /// Only a test on numbers is negated here.
    fn plain_test(
        &mut self,
        test: &Test,
        is_negated: bool,
        definitions: &mut Definitions,
    ) -> Normalized {
        let (check, number) = match test {
            Test::Compare(left, relation, right) => (
                Check::Sign(*relation),
                self.expr(left, definitions)?
                    .minus(self.expr(right, definitions)?),
            ),
            Test::Congruent(left, right, modulus) => {
                let difference = self
                    .expr(left, definitions)?
                    .minus(self.expr(right, definitions)?);
                (
                    Check::MultipleOf(self.expr(modulus, definitions)?),
                    difference,
                )
            }
            Test::Divides(divisor, multiple) => (
                Check::MultipleOf(self.expr(divisor, definitions)?),
                self.expr(multiple, definitions)?,
            ),
            Test::Is(number, class @ (Class::Even | Class::Odd)) => {
                let remainder = Expr::constant(u8::from(*class == Class::Odd));
                (
                    Check::MultipleOf(Expr::constant(2)),
                    self.expr(number, definitions)?.minus(remainder),
                )
            }
            Test::Is(number, class) => (Check::Is(*class), self.expr(number, definitions)?),
            Test::Equal(left, right) => {
                return Ok(Formula::Equal(
                    self.text(left, definitions)?,
                    self.text(right, definitions)?,
                ));
            }
            Test::In(pattern, operand) => {
                return Ok(Formula::In(
                    self.text(pattern, definitions)?,
                    Rc::new(Language::Operand(*operand)),
                ));
            }
            Test::StartsWith(whole, part) => {
                return self.has_part(whole, Range::Prefix, part, definitions);
            }
            Test::EndsWith(whole, part) => {
                return self.has_part(whole, Range::Suffix, part, definitions);
            }
            Test::Contains(whole, part) => {
                return self.has_part(whole, Range::Substring, part, definitions);
            }
        };
        self.by_cases(Atom {
            check,
            number,
            is_negated,
        })
    }

    fn has_part(
        &mut self,
        whole: &Pattern,
        place: Range,
        part: &Pattern,
        definitions: &mut Definitions,
    ) -> Normalized {
        let (whole, part) = (
            self.text(whole, definitions)?,
            self.text(part, definitions)?,
        );
        let (is_open_before, is_open_after) = (place != Range::Prefix, place != Range::Suffix);
        if let Some(word) = part.as_word() {
            let margin = |is_open: bool| {
                if is_open {
                    self.anything()
                } else {
                    Regex::Epsilon
                }
            };
            return self.matches(
                whole,
                &Regex::Concat(vec![
                    margin(is_open_before),
                    Regex::word(word),
                    margin(is_open_after),
                ]),
            );
        }
        if let Some(word) = whole.as_word() {
            return self.matches(
                part,
                &parts_of(word, is_open_before, is_open_after, self.meter)?,
            );
        }
        let margins = [self.fresh_word(), self.fresh_word()];
        let margin = |index: usize, is_open: bool| {
            if is_open {
                Text::variable(margins[index])
            } else {
                Text::default()
            }
        };
        let framed = Text::joined([&margin(0, is_open_before), &part, &margin(1, is_open_after)]);
        Ok(Formula::exists(
            margins.into(),
            Formula::Equal(whole, framed),
        ))
    }

    /// Without `abs`, `min` and `max`, so that what is linear in each case is seen to be.
    fn by_cases(&self, atom: Atom) -> Normalized {
        self.meter.spend(200 * atom.descendants().count())?;
        let choice = atom.descendants().find_map(|part| match part {
            Expr::Abs(inner) => Some((
                part,
                Expr::constant(0).minus((**inner).clone()),
                (**inner).clone(),
                true,
            )),
            Expr::Binary(operation @ (Arithmetic::Min | Arithmetic::Max), left, right) => Some((
                part,
                (**left).clone(),
                (**right).clone(),
                *operation == Arithmetic::Max,
            )),
            _ => None,
        });
        let Some((chosen, left, right, takes_larger)) = choice else {
            return Ok(atom.into());
        };
        let mut cases = Vec::new();
        for (relation, smaller, larger) in [
            (Relation::AtMost, &left, &right),
            (Relation::Greater, &right, &left),
        ] {
            let value = if takes_larger { larger } else { smaller };
            let case = Atom {
                check: Check::Sign(relation),
                number: left.clone().minus(right.clone()),
                is_negated: false,
            };
            let mut choose = |part: &Expr| {
                if part == chosen {
                    Some(value.clone())
                } else {
                    None
                }
            };
            let narrowed = atom.map(&mut |expr| expr.replaced(&mut choose));
            cases.push(deep(|| {
                Ok(Formula::and([
                    self.by_cases(case)?,
                    self.by_cases(narrowed)?,
                ]))
            })?);
        }
        Ok(Formula::or(cases))
    }
}

fn is_arithmetic(test: &Test) -> bool {
    match test {
        Test::Compare(..) | Test::Congruent(..) | Test::Divides(..) | Test::Is(..) => true,
        Test::Equal(..)
        | Test::In(..)
        | Test::StartsWith(..)
        | Test::EndsWith(..)
        | Test::Contains(..) => false,
    }
}

/// The prefixes, suffixes or substrings of a word.
fn parts_of(
    word: &[Symbol],
    is_open_before: bool,
    is_open_after: bool,
    meter: &Meter,
) -> Result<Regex, Stopped> {
    let mut parts = Vec::new();
    for start in 0..=if is_open_before { word.len() } else { 0 } {
        for end in if is_open_after { start } else { word.len() }..=word.len() {
            meter.spend(100 * (1 + end - start))?;
            parts.push(Regex::word(&word[start..end]));
        }
    }
    Ok(Regex::union(parts))
}

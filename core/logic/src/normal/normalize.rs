//! From a description to its normal form: its patterns, its connectives and its quantifiers.

use super::definitions::Definitions;
use super::languages::{any_of, regular, repeated};
use super::{Expr, Formula, Language, Text};
use crate::formula::{Condition, Description, Pattern, Quantity, Range, Ranged, Sort, Variable};
use fa_automata::regex::Regex;
use fa_automata::{Meter, Stopped};
use fa_base::{Count, Relation, deep};
use std::rc::Rc;

/// A description in normal form.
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
        alternatives.push(normalizer.alternative(pattern)?);
    }

    let mut parts = vec![
        normalizer.over_the_alphabet(Text::whole())?,
        Formula::or(alternatives),
    ];
    if let Some(operand) = description.within {
        let language = Rc::new(Language::Operand(operand));
        parts.push(Formula::In(Text::whole(), language));
    }

    Ok(Normal {
        formula: Formula::and(parts),
        sorts: normalizer.sorts,
    })
}

pub(super) struct Normalizer<'a> {
    description: &'a Description,
    /// It grows with each variable that is added.
    sorts: Vec<Sort>,
    pub(super) meter: &'a Meter,
}

pub(super) type Normalized = Result<Formula, Stopped>;

impl Normalizer<'_> {
    pub(super) fn fresh_word(&mut self) -> Variable {
        self.sorts.push(Sort::Word);
        Variable(self.sorts.len() - 1)
    }

    pub(super) fn any_letter(&self) -> Regex {
        any_of(0..self.description.letter_count)
    }

    pub(super) fn anything(&self) -> Regex {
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

    /// That this pattern spells the word, with values that meet the condition.
    fn alternative(&mut self, pattern: &Pattern) -> Normalized {
        let description = self.description;

        let mut definitions = Definitions::default();
        let text = self.text(pattern, &mut definitions)?;
        let is_spelt = definitions.around(Formula::Equal(Text::whole(), text));

        let body = Formula::and([is_spelt, self.condition(&description.condition)?]);
        self.exists(&description.free_variables(pattern), body)
    }

    /// A description's `exists`, whose words are over the alphabet. That of the normal form allows
    /// all the letters.
    fn exists(&self, variables: &[Variable], body: Formula) -> Normalized {
        let mut parts = vec![body];
        for &variable in variables {
            if self.sorts[variable.0] == Sort::Word {
                parts.push(self.over_the_alphabet(Text::variable(variable))?);
            }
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
            Condition::Implies(premise, conclusion) => {
                let premise = self.condition(premise)?;
                let conclusion = self.condition(conclusion)?;
                Ok(Formula::or([premise.negated(), conclusion]))
            }
            Condition::Iff(left, right) => self.iff(left, right),
            Condition::Exists(variables, body) => {
                let body = self.condition(body)?;
                self.exists(variables, body)
            }
            Condition::Forall(variables, body) => {
                let fails = self.condition(body)?.negated();
                Ok(self.exists(variables, fails)?.negated())
            }
            Condition::Ranged(ranged) => self.ranged(ranged),
        })
    }

    fn iff(&mut self, left: &Condition, right: &Condition) -> Normalized {
        let left = self.condition(left)?;
        let right = self.condition(right)?;

        // Each side is written twice, so a nest of these doubles at each level.
        self.meter.spend(left.steps() + right.steps())?;
        let both = Formula::and([left.clone(), right.clone()]);
        let neither = Formula::and([left.negated(), right.negated()]);
        Ok(Formula::or([both, neither]))
    }

    /// All three quantities look for one member of the range: an example, or a counterexample.
    fn ranged(&mut self, ranged: &Ranged) -> Normalized {
        let mut definitions = Definitions::default();
        let whole = self.text(&ranged.of, &mut definitions)?;

        let body = self.condition(&ranged.body)?;
        let sought = match ranged.quantity {
            Quantity::Some | Quantity::No => body,
            Quantity::Every => body.negated(),
        };

        // Only a variable can be cut. A property of any other text is a language that the text is
        // in, as long as the property has no other free variable.
        let is_other = |variable: Variable| variable != ranged.variable;
        let stands_alone = !ranged.body.mentions(&is_other);
        let found = if stands_alone && !matches!(ranged.of, Pattern::Variable(_)) {
            let property = self.some_in_range(ranged, Text::whole(), sought)?;
            Formula::In(whole, Rc::new(Language::Defined(property)))
        } else {
            self.some_in_range(ranged, whole, sought)?
        };

        let found = definitions.around(found);
        Ok(match ranged.quantity {
            Quantity::Some => found,
            Quantity::Every | Quantity::No => found.negated(),
        })
    }

    /// That `whole` can be cut up so that the quantifier's variable is in its range, and `body`
    /// holds.
    fn some_in_range(&mut self, ranged: &Ranged, whole: Text, body: Formula) -> Normalized {
        let first = self.fresh_word();
        let last = self.fresh_word();
        let [before, own, after] = [first, ranged.variable, last].map(Text::variable);

        let cut_up = match ranged.range {
            Range::Prefix => Text::joined([&own, &after]),
            Range::Suffix => Text::joined([&before, &own]),
            Range::Substring | Range::Run => Text::joined([&before, &own, &after]),
            Range::Position => Text::joined([&before, &after]),
        };
        let is_in_range = match ranged.range {
            Range::Prefix | Range::Suffix | Range::Substring => Formula::TRUE,
            Range::Run => self.is_run(&before, &own, &after)?,
            Range::Position => self.is_position(ranged.variable, &before)?,
        };

        let body = Formula::and([Formula::Equal(whole, cut_up), is_in_range, body]);
        Ok(Formula::exists(vec![first, ranged.variable, last], body))
    }

    /// A position is the length of a prefix that is not empty.
    fn is_position(&self, position: Variable, prefix: &Text) -> Normalized {
        let is_length = Expr::Variable(position).compared(Relation::Equal, Expr::length(prefix));
        let has_letter = self.matches(prefix.clone(), &repeated(self.any_letter(), Count::PLUS))?;
        Ok(Formula::and([is_length, has_letter]))
    }

    /// A run repeats one letter, which neither of its neighbours has next to it.
    fn is_run(&self, before: &Text, run: &Text, after: &Text) -> Normalized {
        let mut cases = Vec::new();
        for number in 0..self.description.letter_count {
            let letter = any_of([number]);
            let block = repeated(letter.clone(), Count::PLUS);
            let ends_with_it = Regex::Concat(vec![self.anything(), letter.clone()]);
            let starts_with_it = Regex::Concat(vec![letter, self.anything()]);

            cases.push(Formula::and([
                self.matches(run.clone(), &block)?,
                self.matches(before.clone(), &ends_with_it)?.negated(),
                self.matches(after.clone(), &starts_with_it)?.negated(),
            ]));
        }
        Ok(Formula::or(cases))
    }
}

//! A set such as `{ 0^p 1^p }` as a template, and the numbers for which it has a word.

use super::certificate::repeated;
use super::parameter;
use crate::Set;
use crate::arithmetic::{Formula, Function, Polynomial, Solver};
use crate::formula::{Description, Number, Pattern, Sort, Variable};
use crate::set::{Described, Kind};
use crate::symbolic::{Template, constant_term, operation_cases};
use fa_automata::{Stopped, Symbol, Word};
use fa_base::deep;

pub(super) struct Family {
    /// In terms of the parameter.
    pub(super) word: Template,
    /// That the set has a word for the parameter.
    pub(super) allowed: Formula,
}

impl Family {
    /// `None` unless `set` is a description with one pattern and one free variable, a number, that
    /// a template spells.
    pub(super) fn of(set: &Set, solver: &Solver) -> Result<Option<Family>, Stopped> {
        let Kind::Described(described) = set.kind() else {
            return Ok(None);
        };
        let description = &described.description;
        let [pattern] = &description.patterns[..] else {
            return Ok(None);
        };
        let [variable] = description.free_variables(pattern)[..] else {
            return Ok(None);
        };
        if description.width == 0 || description.sorts[variable.0] != Sort::Number {
            return Ok(None);
        }

        let mut guards = Vec::new();
        let Some(word) = template(pattern, &mut guards) else {
            return Ok(None);
        };

        guards.push(meets_condition(described, variable, solver)?);
        if let Some(operand) = description.within {
            guards.push(solver.member(&described.operands[operand], &word)?);
        }
        let (word, is_over_the_alphabet) = word.mapped(&only_the_alphabet(description));
        guards.push(is_over_the_alphabet);

        let allowed = Formula::and(guards);
        Ok(Some(Family { word, allowed }))
    }
}

/// That the condition holds, with the parameter for `variable`.
///
/// The solver only says when a word is in a set. But the condition holds of a number just where the
/// word of that length is in `{ 0^variable | condition }`, with any letter for `0`.
fn meets_condition(
    described: &Described,
    variable: Variable,
    solver: &Solver,
) -> Result<Formula, Stopped> {
    let letter = Symbol::new(0);
    let tally = Pattern::Power(
        Box::new(Pattern::Word(vec![letter])),
        Box::new(Number::Variable(variable)),
    );
    let description = Description {
        patterns: vec![tally],
        within: None,
        ..described.description.clone()
    };

    let tallies = Set::described(description, described.operands.clone());
    solver.member(&tallies, &Template::power(&[letter], &parameter()))
}

/// The map that keeps the alphabet's letters, and has no image for those that only maps and rows
/// give.
fn only_the_alphabet(description: &Description) -> Vec<Option<Word>> {
    let image = |letter: usize| (letter < description.width).then(|| vec![Symbol::new(letter)]);
    (0..description.letter_count).map(image).collect()
}

/// The pattern as a template, if one spells it. `guards` gets what it needs to have a value.
fn template(pattern: &Pattern, guards: &mut Vec<Formula>) -> Option<Template> {
    deep(|| match pattern {
        Pattern::Word(word) => Some(Template::word(word)),
        Pattern::Concat(parts) => {
            let mut joined = Template::default();
            for part in parts {
                joined = joined.then(template(part, guards)?.pieces());
            }
            Some(joined)
        }
        Pattern::Power(base, exponent) => {
            let base = template(base, guards)?;
            let exponent = term(exponent, guards)?;
            guards.push(exponent.is_natural());
            repeated(&base, &exponent)
        }
        Pattern::Reverse(inner) => Some(template(inner, guards)?.reversed()),
        Pattern::Image(images, inner) => {
            let (image, has_image) = template(inner, guards)?.mapped(images);
            guards.push(has_image);
            Some(image)
        }
        Pattern::Variable(_) | Pattern::At(..) => None,
    })
}

/// The same for a number.
fn term(number: &Number, guards: &mut Vec<Formula>) -> Option<Polynomial> {
    let term = deep(|| match number {
        Number::Constant(value) => Some(constant_term(value)),
        // The pattern has no other variable.
        Number::Variable(_) => Some(parameter()),
        Number::Length(pattern) => Some(template(pattern, guards)?.length()),
        Number::Factorial(inner) => {
            let inner = term(inner, guards)?;
            guards.push(inner.is_natural());
            Some(Function::Factorial(inner).into())
        }
        Number::Binary(operation, left, right) => {
            let left = term(left, guards)?;
            let right = term(right, guards)?;

            // A number with several cases would need several templates.
            let [only] = operation_cases(*operation, &left, &right).try_into().ok()?;
            guards.push(only.guard);
            Some(only.term)
        }
        Number::Occurrences(..) | Number::Value(..) | Number::Abs(_) => None,
    })?;

    if term.is_lost { None } else { Some(term) }
}

//! A set such as `{ 0^p 1^p }` as a template, and the numbers for which it has a word.

use crate::Set;
use crate::arithmetic::{Formula, Function, Polynomial, Solver, Var};
use crate::formula::{Description, Number, Pattern, Sort};
use crate::set::Kind;
use crate::symbolic::{Template, constant_term, operation_cases};
use fa_automata::{Stopped, Symbol};
use fa_base::deep;

pub(super) struct Family {
    pub(super) word: Template,
    pub(super) allowed: Formula,
}

impl Family {
    /// `None` unless `set` is a description with one pattern and one free variable, a number, that a template spells.
    pub(super) fn of(set: &Set, solver: &Solver) -> Result<Option<Family>, Stopped> {
        let Kind::Described(described) = set.kind() else {
            return Ok(None);
        };
        let (description, mut guards) = (&described.description, Vec::new());
        let [pattern] = &description.patterns[..] else {
            return Ok(None);
        };
        let (&[variable], Some(word)) = (
            &description.free_variables(pattern)[..],
            template(pattern, &mut guards),
        ) else {
            return Ok(None);
        };
        if description.width == 0 || description.sorts[variable.0] != Sort::Number {
            return Ok(None);
        }
        // The condition holds of a number just where the word of that length is in this description.
        let tally = Pattern::Power(
            Box::new(Pattern::Word(vec![Symbol::new(0)])),
            Box::new(Number::Variable(variable)),
        );
        let numbers = Description {
            patterns: vec![tally],
            within: None,
            ..description.clone()
        };
        let numbers = Set::described(numbers, described.operands.clone());
        guards.push(solver.member(
            &numbers,
            &Template::power(&[Symbol::new(0)], &Var::PARAMETER.into()),
        )?);
        if let Some(operand) = description.within {
            guards.push(solver.member(&described.operands[operand], &word)?);
        }
        let own: Vec<_> = (0..description.letter_count)
            .map(|letter| (letter < description.width).then(|| vec![Symbol::new(letter)]))
            .collect();
        let (word, is_over_the_alphabet) = word.mapped(&own);
        guards.push(is_over_the_alphabet);
        Ok(Some(Family {
            word,
            allowed: Formula::and(guards),
        }))
    }
}

/// `guards` gets what must hold for it to have a value.
fn template(pattern: &Pattern, guards: &mut Vec<Formula>) -> Option<Template> {
    deep(|| match pattern {
        Pattern::Word(word) => Some(Template::word(word)),
        Pattern::Concat(parts) => Some(Template::joined(
            &parts
                .iter()
                .map(|part| template(part, guards))
                .collect::<Option<Vec<_>>>()?,
        )),
        Pattern::Power(base, exponent) => {
            let (base, exponent) = (template(base, guards)?, term(exponent, guards)?);
            guards.push(exponent.is_natural());
            super::Power::Times(exponent).applied(&[Template::default(), base, Template::default()])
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

fn term(number: &Number, guards: &mut Vec<Formula>) -> Option<Polynomial> {
    let (guard, term) = deep(|| match number {
        Number::Constant(value) => Some((Formula::TRUE, constant_term(value))),
        Number::Variable(_) => Some((Formula::TRUE, Var::PARAMETER.into())),
        Number::Length(pattern) => Some((Formula::TRUE, template(pattern, guards)?.length())),
        Number::Factorial(inner) => {
            term(inner, guards).map(|inner| (inner.is_natural(), Function::Factorial(inner).into()))
        }
        Number::Binary(operation, left, right) => {
            let [only] = operation_cases(*operation, &term(left, guards)?, &term(right, guards)?)
                .try_into()
                .ok()?;
            Some(only)
        }
        Number::Occurrences(..) | Number::Value(..) | Number::Abs(_) => None,
    })?;
    guards.push(guard);
    if term.is_lost { None } else { Some(term) }
}

//! The normal form of a description, in which words are flat texts and `exists` is the only
//! quantifier.
//!
//! It is a formula about one word `w`. For `{ a^n b }` it is, roughly,
//! `exists n, x: w = x b and x in a* and |x| = n`.
//!
//! Eliminating its variables leaves a formula about the segments of that word between a few cuts.

mod atom;
mod definitions;
mod expr;
mod languages;
mod linear;
mod normalize;
mod primitive;
mod text;

pub(super) use atom::{Atom, Check};
pub(super) use expr::{Expr, Measure};
pub(super) use languages::single;
pub(super) use linear::{Linear, Summand};
pub(super) use normalize::{Normal, normalize};
pub(super) use text::{Cut, Part, Piece, Segment, Source, Text};

use super::Truth;
use super::formula::Variable;
use fa_automata::Dfa;
use fa_base::deep;
use std::rc::Rc;

/// Build one with [`Formula::and`] and its like, which flatten it and fold its constants.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Formula {
    Constant(Truth),
    Arithmetic(Atom),
    Equal(Text, Text),
    In(Text, Rc<Language>),
    Not(Box<Formula>),
    And(Vec<Formula>),
    Or(Vec<Formula>),
    /// Word variables range over all the letters.
    Exists(Vec<Variable>, Box<Formula>),
    /// These cuts can be placed in the word so that it holds.
    Cuts(Vec<u8>, Box<Formula>),
    /// The segment does not end before it starts.
    Ordered(Segment),
}

/// What a text can be tested to be in.
#[derive(Debug, PartialEq, Eq, Hash)]
pub(super) enum Language {
    /// The description's operand with this number.
    Operand(usize),
    Regular(Dfa),
    /// The words of which a formula with no free variable holds.
    Defined(Formula),
}

/// What takes the place of a variable.
pub(super) enum Replacement {
    Word(Text),
    Number(Expr),
}

impl Formula {
    pub(super) const TRUE: Formula = Formula::Constant(Truth::True);
    pub(super) const FALSE: Formula = Formula::Constant(Truth::False);
    pub(super) const UNKNOWN: Formula = Formula::Constant(Truth::Unknown);

    /// The negation goes inwards through `and` and `or`, by De Morgan's laws.
    pub(super) fn negated(self) -> Formula {
        match self {
            Formula::Constant(truth) => Formula::Constant(!truth),
            Formula::Not(inner) => *inner,
            Formula::And(parts) => Formula::or(parts.into_iter().map(Formula::negated)),
            Formula::Or(parts) => Formula::and(parts.into_iter().map(Formula::negated)),
            other => Formula::Not(Box::new(other)),
        }
    }

    pub(super) fn and(all: impl IntoIterator<Item = Formula>) -> Formula {
        let mut parts: Vec<Formula> = all.into_iter().flat_map(Formula::conjuncts).collect();
        if parts.contains(&Formula::FALSE) {
            return Formula::FALSE;
        }

        if parts.len() > 1 {
            Formula::And(parts)
        } else {
            parts.pop().unwrap_or(Formula::TRUE)
        }
    }

    pub(super) fn or(all: impl IntoIterator<Item = Formula>) -> Formula {
        let mut parts = Vec::new();
        for part in all {
            match part {
                Formula::Or(inner) => parts.extend(inner),
                Formula::Constant(Truth::False) => {}
                Formula::Constant(Truth::True) => return part,
                other => parts.push(other),
            }
        }

        if parts.len() > 1 {
            Formula::Or(parts)
        } else {
            parts.pop().unwrap_or(Formula::FALSE)
        }
    }

    pub(super) fn exists(variables: Vec<Variable>, body: Formula) -> Formula {
        if variables.is_empty() || matches!(body, Formula::Constant(_)) {
            return body;
        }
        Formula::Exists(variables, Box::new(body))
    }

    /// The formulas that all hold just where this one does.
    pub(super) fn conjuncts(self) -> Vec<Formula> {
        match self {
            Formula::And(parts) => parts,
            Formula::Constant(Truth::True) => Vec::new(),
            other => vec![other],
        }
    }

    pub(super) fn children(&self) -> &[Formula] {
        match self {
            Formula::Not(inner) | Formula::Exists(_, inner) | Formula::Cuts(_, inner) => {
                std::slice::from_ref(inner)
            }
            Formula::And(parts) | Formula::Or(parts) => parts,
            Formula::Constant(_) | Formula::Arithmetic(_) | Formula::Equal(..) => &[],
            Formula::In(..) | Formula::Ordered(_) => &[],
        }
    }

    /// Itself and all that is in it, each before its own children.
    pub(super) fn descendants(&self) -> impl Iterator<Item = &Formula> {
        let mut stack = vec![self];
        std::iter::from_fn(move || {
            let next = stack.pop()?;
            stack.extend(next.children().iter().rev());
            Some(next)
        })
    }

    /// No two quantifiers around one place bind the same variable, so any mention of a free one is
    /// free.
    pub(super) fn mentions(&self, variable: Variable) -> bool {
        self.descendants().any(|part| match part {
            Formula::Arithmetic(atom) => atom.mentions(variable),
            Formula::Equal(left, right) => left.mentions(variable) || right.mentions(variable),
            Formula::In(text, _) => text.mentions(variable),
            Formula::Constant(_) | Formula::Ordered(_) => false,
            // Their children come in their own turn.
            Formula::Not(_) | Formula::And(_) | Formula::Or(_) => false,
            Formula::Exists(..) | Formula::Cuts(..) => false,
        })
    }

    pub(super) fn mentions_any(&self, variables: &[Variable]) -> bool {
        variables.iter().any(|&variable| self.mentions(variable))
    }

    /// The same formula with each of its tests changed.
    pub(super) fn map_tests(&self, change: &mut dyn FnMut(&Formula) -> Formula) -> Formula {
        deep(|| match self {
            Formula::Not(inner) => inner.map_tests(change).negated(),
            Formula::And(parts) => Formula::and(parts.iter().map(|part| part.map_tests(change))),
            Formula::Or(parts) => Formula::or(parts.iter().map(|part| part.map_tests(change))),
            Formula::Exists(variables, body) => {
                Formula::exists(variables.clone(), body.map_tests(change))
            }
            Formula::Cuts(cuts, body) => {
                Formula::Cuts(cuts.clone(), Box::new(body.map_tests(change)))
            }
            Formula::Constant(_) | Formula::Ordered(_) => self.clone(),
            Formula::Arithmetic(_) | Formula::Equal(..) | Formula::In(..) => change(self),
        })
    }

    pub(super) fn substituted(&self, variable: Variable, replacement: &Replacement) -> Formula {
        self.map_tests(&mut |test| match (test, replacement) {
            (Formula::Arithmetic(atom), _) if atom.mentions(variable) => {
                let changed = atom.map(&mut |expr| expr.substituted(variable, replacement));
                Formula::from(changed)
            }
            (Formula::Equal(left, right), Replacement::Word(text)) => Formula::Equal(
                left.substituted(variable, text),
                right.substituted(variable, text),
            ),
            (Formula::In(whole, language), Replacement::Word(text)) => {
                Formula::In(whole.substituted(variable, text), language.clone())
            }
            _ => test.clone(),
        })
    }

    /// Roughly what a pass over it costs.
    pub(super) fn steps(&self) -> usize {
        400 * self.descendants().count()
    }
}

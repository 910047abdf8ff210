//! That a template's word is in a description.
//!
//! The description's normal form is read part by part, as a formula of arithmetic. A number
//! variable becomes a variable of that formula. A word variable is a part of the template, so each
//! way to cut that is tried. One that no equation ties to the word makes its tests unknown.

mod atoms;
mod quantifiers;

use super::{Built, Template, guarded};
use crate::arithmetic::{Formula, Polynomial, Solver};
use crate::formula::Sort;
use crate::normal::{Formula as Normal, Language, Part, Piece, Source};
use crate::set::{Described, Set};
use fa_automata::Stopped;
use fa_base::deep;

/// What a variable of the description stands for.
#[derive(Clone)]
enum Value {
    /// Nothing yet.
    Open,
    Word(Template),
    Number(Polynomial),
}

struct Reader<'a, 'm> {
    solver: &'a Solver<'m>,
    operands: &'a [Set],
    sorts: &'a [Sort],
    /// The word that the formula is about.
    whole: Template,
    /// By variable.
    values: Vec<Value>,
}

impl Solver<'_> {
    pub(super) fn described(&self, described: &Described, word: &Template) -> Built {
        let normal = described.normal(self.meter)?;
        let mut reader = Reader {
            solver: self,
            operands: &described.operands,
            sorts: &normal.sorts,
            whole: word.clone(),
            values: vec![Value::Open; normal.sorts.len()],
        };

        let formula = reader.holds(&normal.formula)?;
        self.simplified(&formula)
    }
}

impl Reader<'_, '_> {
    fn holds(&mut self, formula: &Normal) -> Built {
        self.solver.meter.spend(200)?;
        deep(|| match formula {
            Normal::Constant(truth) => Ok(Formula::Constant(*truth)),
            Normal::Arithmetic(atom) => self.arithmetic(atom),
            Normal::Equal(left, right) => {
                match (self.text(left.pieces()), self.text(right.pieces())) {
                    (Some(left), Some(right)) => self.solver.same_word(&left, &right),
                    (None, _) | (_, None) => Ok(Formula::UNKNOWN),
                }
            }
            Normal::In(text, language) => match self.text(text.pieces()) {
                Some(word) => self.is_in(word, language),
                None => Ok(Formula::UNKNOWN),
            },
            Normal::Not(inner) => Ok(self.holds(inner)?.negated()),
            Normal::And(parts) => self.all_hold(parts),
            Normal::Or(parts) => self.any_holds(parts),
            Normal::Exists(variables, body) => self.exists(variables, body),
            // Only the compiler makes these.
            Normal::Cuts(..) | Normal::Ordered(_) => Err(Stopped::Unconfirmed),
        })
    }

    fn all_hold(&mut self, parts: &[Normal]) -> Built {
        let mut all = Formula::TRUE;
        for part in parts {
            all = guarded(all, || self.holds(part))?;
        }
        Ok(all)
    }

    fn any_holds(&mut self, parts: &[Normal]) -> Built {
        let mut cases = Vec::new();
        for part in parts {
            cases.push(self.holds(part)?);
        }
        Ok(Formula::or(cases))
    }

    fn is_in(&mut self, word: Template, language: &Language) -> Built {
        match language {
            Language::Operand(operand) => self.solver.member(&self.operands[*operand], &word),
            Language::Regular(dfa) => self.solver.accepted(dfa, &word),
            Language::Defined(formula) => {
                // To that formula, this word is the whole.
                let outer = std::mem::replace(&mut self.whole, word);
                let built = self.holds(formula);
                self.whole = outer;
                built
            }
        }
    }

    /// The template that a text spells. `None` if it has a variable that is open.
    fn text(&self, pieces: &[Piece]) -> Option<Template> {
        let mut text = Template::default();
        for piece in pieces {
            let spelt = match piece {
                Piece::Word(word) => Template::word(word),
                Piece::Part(part) => self.part(part)?,
            };
            text = text.then(spelt.pieces());
        }
        Some(text)
    }

    fn part(&self, part: &Part) -> Option<Template> {
        let source = match part.source {
            // With no cuts, the only segment is the whole word.
            Source::Segment(_) => &self.whole,
            Source::Variable(variable) => match &self.values[variable.0] {
                Value::Word(word) => word,
                Value::Open | Value::Number(_) => return None,
            },
        };

        let turned = if part.is_reversed {
            source.reversed()
        } else {
            source.clone()
        };
        let Some(map) = &part.map else {
            return Some(turned);
        };

        // A test of its own says whether there is an image.
        let (image, _) = turned.mapped(map);
        Some(image)
    }
}

//! A failed claim about numbers.

use super::Writer;
use crate::judge::{Number, Quantity};
use crate::model::{Measure, Question};
use fa_base::Relation;

fn spell(number: &Number) -> String {
    match number {
        Number::Finite(number) if number.bits() > 4096 => {
            format!(
                "about 10^{}",
                ((number.bits() - 1) as f64 * 2f64.log10()).round()
            )
        }
        Number::Finite(number) => number.to_string(),
        Number::Infinite => "infinitely many".into(),
    }
}

fn counted(number: &Number, noun: &str) -> String {
    let plural = if *number == Number::Finite(1u8.into()) {
        ""
    } else {
        "s"
    };
    format!("{} {noun}{plural}", spell(number))
}

pub(super) fn words(number: &Number) -> String {
    counted(number, "word")
}

impl Writer<'_> {
    pub(super) fn numbers(&self, relation: Relation, [left, right]: &[Quantity; 2]) -> String {
        let expected = match relation {
            Relation::Equal => "",
            Relation::NotEqual => "other than ",
            Relation::AtMost => "at most ",
            Relation::AtLeast => "at least ",
            Relation::Less => "less than ",
            Relation::Greater => "more than ",
        };
        match (self.sentence(left), self.sentence(right)) {
            (Some(left), Some(right)) => format!("{left}, and {right}"),
            (Some(left), None) => format!("{left}, not {expected}{}", spell(&right.value)),
            (None, Some(right)) => right,
            (None, None) => format!(
                "{} is not {expected}{}",
                spell(&left.value),
                spell(&right.value)
            ),
        }
    }

    /// What was measured, unless the number is written out.
    fn sentence(
        &self,
        Quantity {
            side,
            value,
            counts_trap,
        }: &Quantity,
    ) -> Option<String> {
        let Some(Question::Numbers(_, measures)) = &self.claim.question else {
            return None;
        };
        Some(match measures[*side] {
            Measure::Number(_) => return None,
            Measure::States { operand } => {
                format!("{} has {}", self.label(operand), counted(value, "state"))
            }
            Measure::Index { operand } if *value == Number::Infinite => {
                format!(
                    "{} is not regular, so its index is infinite",
                    self.label(operand)
                )
            }
            Measure::Index { operand } => {
                let trap = if *counts_trap {
                    ", counting the trap"
                } else {
                    ""
                };
                format!(
                    "the index of {} is {}{trap}",
                    self.label(operand),
                    spell(value)
                )
            }
            Measure::Count {
                operand,
                length: None,
            } => format!("{} has {}", self.label(operand), words(value)),
            Measure::Count {
                operand,
                length: Some(length),
            } => {
                format!(
                    "{} has {} of length {length}",
                    self.label(operand),
                    words(value)
                )
            }
        })
    }
}

//! A failed claim about numbers.

use super::Writer;
use crate::judge::{Number, Quantity};
use crate::model::{Measure, Question};
use fa_base::Relation;

/// Of a larger number, only the order of magnitude is told.
const MOST_BITS: u64 = 4096;

fn spell(number: &Number) -> String {
    match number {
        Number::Finite(number) if number.bits() > MOST_BITS => {
            let exponent = (number.bits() - 1) as f64 * 2f64.log10();
            format!("about 10^{}", exponent.round())
        }
        Number::Finite(number) => number.to_string(),
        Number::Infinite => "infinitely many".into(),
    }
}

fn counted(number: &Number, noun: &str) -> String {
    let is_one = *number == Number::Finite(1u8.into());
    let plural = if is_one { "" } else { "s" };
    format!("{} {noun}{plural}", spell(number))
}

/// What follows a number of states.
pub(crate) fn trap_remark(counts_trap: bool) -> &'static str {
    if counts_trap {
        ", counting the trap"
    } else {
        ""
    }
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
    fn sentence(&self, quantity: &Quantity) -> Option<String> {
        let Some(Question::Numbers(_, measures)) = &self.claim.question else {
            return None;
        };
        let value = &quantity.value;

        Some(match measures[quantity.side] {
            Measure::Number(_) => return None,
            Measure::States { operand } => {
                format!("{} has {}", self.label(operand), counted(value, "state"))
            }
            Measure::Index { operand } => {
                let label = self.label(operand);
                if *value == Number::Infinite {
                    format!("{label} is not regular, so its index is infinite")
                } else {
                    let trap = trap_remark(quantity.counts_trap);
                    format!("the index of {label} is {}{trap}", spell(value))
                }
            }
            Measure::Count { operand, length } => {
                let label = self.label(operand);
                match length {
                    Some(length) => format!("{label} has {} of length {length}", words(value)),
                    None => format!("{label} has {}", words(value)),
                }
            }
        })
    }
}

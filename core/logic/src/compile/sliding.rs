//! An equation that some cut must meet, as in `{ xy | #a(x) = #b(y) }`. No counter could find that cut. But a number
//! that moves in equal steps as the cut slides is 0 somewhere if it is on both sides of 0, and a multiple of the step.

use crate::normal::{Atom, Check, Cut, Formula, Linear, Summand};
use fa_automata::Symbol;
use fa_base::Relation;
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

/// For one cut that is placed freely, and a body that is one such equation.
pub(super) fn by_its_ends(cuts: &[u8], body: &Formula, letters: usize) -> Option<Formula> {
    let (
        &[cut],
        Formula::Arithmetic(Atom {
            check: Check::Sign(Relation::Equal),
            number,
            is_negated: false,
        }),
    ) = (cuts, body)
    else {
        return None;
    };
    let linear = Linear::of(number);
    let mut steps = vec![BigInt::ZERO; letters];
    for (coefficient, summand) in &linear.terms {
        let Summand::Measure(measure, part) = summand else {
            return None;
        };
        let segment = part.segment().filter(|_| measure.is_additive())?;
        let sign = match (segment.from, segment.to) {
            (Cut::Start, Cut::End) => 0,
            (Cut::Start, to) if to == Cut::Inner(cut) => 1,
            (from, Cut::End) if from == Cut::Inner(cut) => -1,
            _ => return None,
        };
        for (letter, step) in steps.iter_mut().enumerate() {
            *step += sign * coefficient * measure.of(&part.image_of(Symbol::new(letter)));
        }
    }
    let size = steps
        .iter()
        .map(Signed::abs)
        .max()
        .filter(|size| !size.is_zero() && linear.denominator.is_one())?;
    if steps
        .iter()
        .any(|step| !step.is_zero() && step.abs() != size)
    {
        return None;
    }
    let on_side = |relation: Relation| {
        Atom {
            check: Check::Sign(relation),
            number: number.clone(),
            is_negated: false,
        }
        .into()
    };
    let conditions = [
        on_side(Relation::AtLeast),
        on_side(Relation::AtMost),
        number.clone().divisible_by(size),
    ];
    Some(Formula::and(conditions.map(|condition| {
        Formula::Cuts(cuts.to_vec(), Box::new(condition))
    })))
}

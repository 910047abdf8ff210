//! An equation that some cut must meet, as in `{ xy | #a(x) = #b(y) }`.
//!
//! No counter could find that cut. But a number that moves in equal steps as the cut slides is 0
//! somewhere if it is on both sides of 0, and a multiple of the step. Each of those three can be
//! met by a cut of its own.

use super::numbers::equated_with_zero;
use crate::normal::{Atom, Check, Cut, Formula, Linear, Segment, Summand};
use fa_automata::Symbol;
use fa_base::Relation;
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

/// For one cut that is placed freely, and a body that is one such equation. Otherwise `None`.
pub(super) fn by_its_ends(cuts: &[u8], body: &Formula, letters: usize) -> Option<Formula> {
    let &[cut] = cuts else {
        return None;
    };
    let number = equated_with_zero(body)?;
    let steps = steps_by_letter(&Linear::of(number), Cut::Inner(cut), letters)?;
    let step_size = common_size(&steps)?;

    let on_side = |relation: Relation| {
        Formula::from(Atom {
            check: Check::Sign(relation),
            number: number.clone(),
            is_negated: false,
        })
    };
    let conditions = [
        on_side(Relation::AtLeast),
        on_side(Relation::AtMost),
        number.clone().divisible_by(step_size),
    ];

    let somewhere = |condition: Formula| Formula::Cuts(vec![cut], Box::new(condition));
    Some(Formula::and(conditions.map(somewhere)))
}

/// What the number gains as the cut slides to the right over each letter. `None` if that may depend
/// on more than the letter, or may not be whole.
fn steps_by_letter(number: &Linear, cut: Cut, letters: usize) -> Option<Vec<BigInt>> {
    if !number.denominator.is_one() {
        return None;
    }

    let mut steps = vec![BigInt::ZERO; letters];
    for (coefficient, summand) in &number.terms {
        let Summand::Measure(measure, part) = summand else {
            return None;
        };
        if !measure.is_additive() {
            return None;
        }

        let growth = growth(part.segment()?, cut)?;
        for (letter, step) in steps.iter_mut().enumerate() {
            let of_letter = measure.of(&part.image_of(Symbol::new(letter)));
            *step += growth * coefficient * of_letter;
        }
    }
    Some(steps)
}

/// How many letters the segment gains as the cut slides over one. `None` unless it is the whole
/// word, or all that is on one side of the cut.
fn growth(segment: Segment, cut: Cut) -> Option<i32> {
    match (segment.from, segment.to) {
        (Cut::Start, Cut::End) => Some(0),
        (Cut::Start, to) if to == cut => Some(1),
        (from, Cut::End) if from == cut => Some(-1),
        _ => None,
    }
}

/// The one size of all the steps that are not 0. With two sizes, the number could jump over 0.
fn common_size(steps: &[BigInt]) -> Option<BigInt> {
    let mut sizes = steps.iter().filter(|step| !step.is_zero()).map(Signed::abs);
    let first = sizes.next()?;
    sizes.all(|size| size == first).then_some(first)
}

//! The lower and the upper automaton of a set. Every operation keeps inclusions, or turns them round.

use super::{Binary, Kind, Set, Unary};
use crate::{Bounds, compile};
use fa_automata::*;
use fa_base::deep;
use std::rc::Rc;

type Side = fn(&Bounds) -> &Dfa;

impl Set {
    /// Those of this level, which is at least 1, or of a higher one.
    pub(crate) fn bounds(&self, level: u32, meter: &Meter) -> Result<Bounds, Stopped> {
        if let Some((known_level, known)) = &*self.0.bounds.borrow()
            && (*known_level >= level || known.is_exact())
        {
            return Ok(known.clone());
        }
        let bounds = deep(|| self.build(level, meter))?;
        self.0.bounds.replace(Some((level, bounds.clone())));
        Ok(bounds)
    }

    /// The best that have been worked out.
    pub(crate) fn known_bounds(&self) -> Option<Bounds> {
        self.0
            .bounds
            .borrow()
            .as_ref()
            .map(|(_, bounds)| bounds.clone())
    }

    /// Its minimal DFA, if it has no description in it or that has been found.
    pub(crate) fn automaton_at_hand(&self, meter: &Meter) -> Result<Option<Rc<Dfa>>, Stopped> {
        if let Kind::Regular(_) = self.kind() {
            return Ok(Some(self.bounds(1, meter)?.lower));
        }
        Ok(self
            .known_bounds()
            .filter(Bounds::is_exact)
            .map(|bounds| bounds.lower))
    }

    fn build(&self, level: u32, meter: &Meter) -> Result<Bounds, Stopped> {
        let all = |sets: &mut dyn Iterator<Item = &Set>| {
            sets.map(|set| set.bounds(level, meter))
                .collect::<Result<Vec<_>, _>>()
        };
        match self.kind() {
            Kind::Regular(nfa) => Ok(Bounds::exact(minimal(nfa, meter)?)),
            Kind::Described(described) => {
                let operands = all(&mut described.operands.iter())?;
                compile::bounds(
                    described.normal(meter)?,
                    described.description.letter_count,
                    &operands,
                    level,
                    meter,
                )
            }
            Kind::Unary(operation, inner) => {
                let operand = [inner.bounds(level, meter)?];
                both_sides(&operand, meter, |side, _| {
                    unary(operation, side(&operand[0]), inner.width(), meter)
                })
            }
            Kind::Binary(operation, left, right) => {
                let operands = all(&mut [left, right].into_iter())?;
                both_sides(&operands, meter, |side, opposite| {
                    let right_side = if *operation == Binary::Difference {
                        opposite
                    } else {
                        side
                    };
                    binary(
                        *operation,
                        side(&operands[0]),
                        right_side(&operands[1]),
                        meter,
                    )
                })
            }
            Kind::Graph(nfa, edges) => {
                let labels = all(&mut edges.iter().map(|(_, label, _)| label))?;
                both_sides(&labels, meter, |side, _| {
                    let (mut builder, mut lease) = (NfaBuilder::from(nfa), meter.lease());
                    for ((from, _, to), label) in edges.iter().zip(&labels) {
                        meter.spend(4 * side(label).size())?;
                        builder.lay(side(label), &[], *from, *to);
                        lease.hold(builder.bytes())?;
                    }
                    Ok(builder.build())
                })
            }
        }
    }
}

/// `build` gets the side that is wanted, and the opposite one.
fn both_sides(
    operands: &[Bounds],
    meter: &Meter,
    build: impl Fn(Side, Side) -> Result<Nfa, Stopped>,
) -> Result<Bounds, Stopped> {
    let (lower, upper): (Side, Side) = (|bounds| &bounds.lower, |bounds| &bounds.upper);
    let least = minimal(&build(lower, upper)?, meter)?;
    if operands.iter().all(Bounds::is_exact) {
        return Ok(Bounds::exact(least));
    }
    Ok(Bounds::new(least, minimal(&build(upper, lower)?, meter)?))
}

fn unary(operation: &Unary, dfa: &Dfa, width: usize, meter: &Meter) -> Result<Nfa, Stopped> {
    meter.spend(4 * dfa.size())?;
    match operation {
        Unary::Reverse => Ok(dfa.reversed()),
        Unary::Prefixes => Ok(prefixes(dfa)),
        Unary::Suffixes => Ok(suffixes(dfa)),
        Unary::After(word) => {
            let reached = word
                .iter()
                .fold(dfa.start(), |state, &letter| dfa.next(state, letter));
            Ok(Nfa::clone(dfa).with_starts(if reached == State::DEAD {
                Vec::new()
            } else {
                vec![reached]
            }))
        }
        Unary::Image(images) => image(dfa, images, meter),
        Unary::Preimage(images) => {
            let unread = vec![Symbol::new(width)];
            let images: Vec<Word> = images
                .iter()
                .map(|image| image.as_ref().unwrap_or(&unread).clone())
                .collect();
            preimage(dfa, &images, meter)
        }
    }
}

fn binary(operation: Binary, left: &Nfa, right: &Nfa, meter: &Meter) -> Result<Nfa, Stopped> {
    meter.spend(4 * (left.size() + right.size()))?;
    match operation {
        Binary::Union | Binary::Concat => {
            let (mut builder, start, end) = NfaBuilder::with_ends();
            let ends: Vec<_> = if operation == Binary::Union {
                vec![(start, end); 2]
            } else {
                builder.sequence(2, start, end).collect()
            };
            for (part, (from, to)) in [left, right].into_iter().zip(ends) {
                builder.lay(part, &[], from, to);
            }
            Ok(builder.build())
        }
        Binary::Intersection => intersection(left, right, meter),
        Binary::Difference => difference(left, right, meter),
        Binary::Shuffle => shuffle(left, right, meter),
        Binary::LeftQuotient => left_quotient(left, right, meter),
        Binary::RightQuotient => right_quotient(left, right, meter),
    }
}

//! The lower and the upper automaton of a set.
//!
//! Every operation keeps inclusions, or turns them round. So applying it to the bounds of its
//! operands gives bounds of its result.

use super::{Binary, Described, Kind, KnownBounds, Set, Unary};
use crate::{Bounds, compile};
use fa_automata::{
    Dfa, Meter, Nfa, NfaBuilder, State, Stopped, Symbol, Word, difference, image, intersection,
    left_quotient, minimal, prefixes, preimage, right_quotient, shuffle, suffixes,
};
use fa_base::deep;
use std::rc::Rc;

#[derive(Clone, Copy)]
enum Side {
    Lower,
    Upper,
}

impl Side {
    fn of(self, bounds: &Bounds) -> &Dfa {
        match self {
            Side::Lower => &bounds.lower,
            Side::Upper => &bounds.upper,
        }
    }

    fn opposite(self) -> Side {
        match self {
            Side::Lower => Side::Upper,
            Side::Upper => Side::Lower,
        }
    }
}

impl Set {
    /// Those of this level, which is at least 1, or of a higher one.
    pub(crate) fn bounds(&self, level: u32, meter: &Meter) -> Result<Bounds, Stopped> {
        if let Some(known) = &*self.0.bounds.borrow()
            && (known.level >= level || known.bounds.is_exact())
        {
            return Ok(known.bounds.clone());
        }

        let bounds = deep(|| self.build(level, meter))?;
        self.0.bounds.replace(Some(KnownBounds {
            level,
            bounds: bounds.clone(),
        }));
        Ok(bounds)
    }

    /// The best that have been worked out.
    pub(crate) fn known_bounds(&self) -> Option<Bounds> {
        let known = self.0.bounds.borrow();
        known.as_ref().map(|known| known.bounds.clone())
    }

    /// Its minimal DFA, if it has no description in it or that has been found.
    pub(crate) fn automaton_at_hand(&self, meter: &Meter) -> Result<Option<Rc<Dfa>>, Stopped> {
        if let Kind::Regular(_) = self.kind() {
            return Ok(Some(self.bounds(1, meter)?.lower));
        }

        let exact = self.known_bounds().filter(Bounds::is_exact);
        Ok(exact.map(|bounds| bounds.lower))
    }

    fn build(&self, level: u32, meter: &Meter) -> Result<Bounds, Stopped> {
        match self.kind() {
            Kind::Regular(nfa) => Ok(Bounds::exact(minimal(nfa, meter)?)),
            Kind::Described(described) => compiled(described, level, meter),
            Kind::Unary(operation, inner) => {
                let operands = [inner.bounds(level, meter)?];
                both_sides(&operands, meter, |side| {
                    unary(operation, side.of(&operands[0]), inner.width(), meter)
                })
            }
            Kind::Binary(operation, left, right) => {
                let operands = [left.bounds(level, meter)?, right.bounds(level, meter)?];
                both_sides(&operands, meter, |side| {
                    binary(*operation, &operands, side, meter)
                })
            }
            Kind::Graph(nfa, edges) => {
                let labels = of_each(edges.iter().map(|(_, label, _)| label), level, meter)?;
                both_sides(&labels, meter, |side| {
                    graph(nfa, edges, &labels, side, meter)
                })
            }
        }
    }
}

fn of_each<'a>(
    sets: impl Iterator<Item = &'a Set>,
    level: u32,
    meter: &Meter,
) -> Result<Vec<Bounds>, Stopped> {
    sets.map(|set| set.bounds(level, meter)).collect()
}

fn compiled(described: &Described, level: u32, meter: &Meter) -> Result<Bounds, Stopped> {
    let operands = of_each(described.operands.iter(), level, meter)?;
    let normal = described.normal(meter)?;
    let letters = described.description.letter_count;
    compile::bounds(normal, letters, &operands, level, meter)
}

/// Builds each side of an operation's result, or just one if all its operands are exact.
fn both_sides(
    operands: &[Bounds],
    meter: &Meter,
    build: impl Fn(Side) -> Result<Nfa, Stopped>,
) -> Result<Bounds, Stopped> {
    let lower = minimal(&build(Side::Lower)?, meter)?;
    if operands.iter().all(Bounds::is_exact) {
        return Ok(Bounds::exact(lower));
    }

    let upper = minimal(&build(Side::Upper)?, meter)?;
    Ok(Bounds::new(lower, upper))
}

/// `width` is that of the operand.
fn unary(operation: &Unary, dfa: &Dfa, width: usize, meter: &Meter) -> Result<Nfa, Stopped> {
    meter.spend(4 * dfa.size())?;

    match operation {
        Unary::Reverse => Ok(dfa.reversed()),
        Unary::Prefixes => Ok(prefixes(dfa)),
        Unary::Suffixes => Ok(suffixes(dfa)),
        Unary::After(word) => {
            let starts = state_after(dfa, word).into_iter().collect();
            Ok(Nfa::clone(dfa).with_starts(starts))
        }
        Unary::Image(images) => image(dfa, images, meter),
        Unary::Preimage(images) => {
            // A letter with no image gets one that the automaton cannot read.
            let unreadable = vec![Symbol::new(width)];
            let images: Vec<Word> = images
                .iter()
                .map(|image| image.as_ref().unwrap_or(&unreadable).clone())
                .collect();
            preimage(dfa, &images, meter)
        }
    }
}

/// Where a word leads. `None` if a move is missing.
pub(super) fn state_after(dfa: &Dfa, word: &[Symbol]) -> Option<State> {
    let mut state = dfa.start();
    for &letter in word {
        state = dfa.next(state, letter);
    }
    (state != State::DEAD).then_some(state)
}

fn binary(
    operation: Binary,
    [left, right]: &[Bounds; 2],
    side: Side,
    meter: &Meter,
) -> Result<Nfa, Stopped> {
    // The more is taken away, the less is left.
    let right_side = if operation == Binary::Difference {
        side.opposite()
    } else {
        side
    };
    let left: &Nfa = side.of(left);
    let right: &Nfa = right_side.of(right);
    meter.spend(4 * (left.size() + right.size()))?;

    match operation {
        Binary::Union => Ok(union(left, right)),
        Binary::Concat => Ok(concatenation(left, right)),
        Binary::Intersection => intersection(left, right, meter),
        Binary::Difference => difference(left, right, meter),
        Binary::Shuffle => shuffle(left, right, meter),
        Binary::LeftQuotient => left_quotient(left, right, meter),
        Binary::RightQuotient => right_quotient(left, right, meter),
    }
}

fn union(left: &Nfa, right: &Nfa) -> Nfa {
    let (mut builder, start, end) = NfaBuilder::with_ends();
    builder.lay(left, &[], start, end);
    builder.lay(right, &[], start, end);
    builder.build()
}

fn concatenation(left: &Nfa, right: &Nfa) -> Nfa {
    let (mut builder, start, end) = NfaBuilder::with_ends();
    let places = builder.sequence(2, start, end);
    for (part, (from, to)) in [left, right].into_iter().zip(places) {
        builder.lay(part, &[], from, to);
    }
    builder.build()
}

/// Lays one side of each label's bounds along its edge.
fn graph(
    nfa: &Nfa,
    edges: &[(State, Set, State)],
    labels: &[Bounds],
    side: Side,
    meter: &Meter,
) -> Result<Nfa, Stopped> {
    let mut builder = NfaBuilder::from(nfa);
    let mut lease = meter.lease();

    for ((from, _, to), label) in edges.iter().zip(labels) {
        let label = side.of(label);
        meter.spend(4 * label.size())?;
        builder.lay(label, &[], *from, *to);
        lease.hold(builder.bytes())?;
    }
    Ok(builder.build())
}

//! Joins large counts of one thing: `(a?)^n a^n` is `a{n,2n}`. As it is written, its automaton is in n states at once.

use crate::model::Term;
use fa_base::{Count, deep};

/// A term, repeated.
pub(super) type Counted<'t> = (&'t Term, Count);

fn is_same(first: &Term, second: &Term) -> bool {
    let is_same_kind = match (first, second) {
        (Term::Word(own), Term::Word(other))
        | (Term::OneOf(own), Term::OneOf(other))
        | (Term::AllBut(own), Term::AllBut(other)) => own == other,
        (Term::Named(own), Term::Named(other)) => own == other,
        (Term::Repeat(_, own), Term::Repeat(_, other)) => own == other,
        (Term::Union(own), Term::Union(other)) | (Term::Concat(own), Term::Concat(other)) => {
            own.len() == other.len()
        }
        _ => false,
    };
    is_same_kind
        && first
            .children()
            .iter()
            .zip(second.children())
            .all(|(own, other)| deep(|| is_same(own, other)))
}

/// What it repeats, if it repeats anything.
fn unwrapped(term: &Term) -> Option<Counted<'_>> {
    let is_epsilon = |term: &Term| matches!(term, Term::Word(word) if word.is_empty());
    match term {
        Term::Repeat(inner, count) => Some((inner, *count)),
        Term::Union(parts) => match &parts[..] {
            [first, second] if is_epsilon(first) => Some((second, Count::OPTIONAL)),
            [first, second] if is_epsilon(second) => Some((first, Count::OPTIONAL)),
            _ => None,
        },
        _ => None,
    }
}

/// `None` if some numbers between are left out, as 3 is from `(aa){1,2}`.
fn product(inner: Count, outer: Count) -> Option<Count> {
    let max = match (inner.max, outer.max) {
        (Some(0), _) | (_, Some(0)) => Some(0),
        (Some(inner), Some(outer)) => Some(inner.checked_mul(outer)?),
        _ => None,
    };
    // The widest gap is the first.
    let first_end = if outer.min == 0 {
        Some(0)
    } else {
        inner.max.map(|max| u64::from(max) * u64::from(outer.min))
    };
    let second_start = u64::from(inner.min) * (u64::from(outer.min) + 1);
    let has_gap =
        outer.max != Some(outer.min) && first_end.is_some_and(|end| second_start > end + 1);
    (!has_gap).then_some(Count {
        min: inner.min.checked_mul(outer.min)?,
        max,
    })
}

fn sum(first: Count, second: Count) -> Option<Count> {
    let max = match first.max.zip(second.max) {
        Some((first, second)) => Some(first.checked_add(second)?),
        None => None,
    };
    Some(Count {
        min: first.min.checked_add(second.min)?,
        max,
    })
}

/// The term as a count, with those inside it multiplied in if it has at least `fewest` copies.
pub(super) fn counted(term: &Term, fewest: u64) -> Counted<'_> {
    let Term::Repeat(inner, count) = term else {
        return (term, Count::exactly(1));
    };
    let (mut base, mut count) = (&**inner, *count);
    while count.copies() >= fewest
        && let Some((inner, own)) = unwrapped(base)
        && let Some(both) = product(own, count)
    {
        (base, count) = (inner, both);
    }
    (base, count)
}

/// The parts of a concatenation, with neighbours joined where one has at least `fewest` copies.
pub(super) fn joined(parts: &[Term], fewest: u64) -> Vec<Counted<'_>> {
    let mut result: Vec<Counted> = Vec::with_capacity(parts.len());
    for (base, count) in parts.iter().map(|part| counted(part, fewest)) {
        if let Some((earlier, so_far)) = result.last_mut()
            && count.copies().max(so_far.copies()) >= fewest
            && is_same(earlier, base)
            && let Some(both) = sum(*so_far, count)
        {
            *so_far = both;
        } else {
            result.push((base, count));
        }
    }
    result
}

#[cfg(test)]
#[test]
fn counts_multiply_and_add_as_their_sets_of_numbers_do() {
    const MOST: u32 = 40;
    let counts = || {
        (0..5).flat_map(|min| {
            (min..6)
                .map(Some)
                .chain([None])
                .map(move |max| Count { min, max })
        })
    };
    let numbers = |count: Count| {
        (count.min..=count.max.unwrap_or(MOST).min(MOST))
            .collect::<std::collections::BTreeSet<u32>>()
    };
    let added = |all: &std::collections::BTreeSet<u32>, count| {
        all.iter()
            .flat_map(|first| numbers(count).into_iter().map(move |second| first + second))
            .filter(|&total| total <= MOST)
            .collect()
    };
    for (inner, outer) in counts().flat_map(|inner| counts().map(move |outer| (inner, outer))) {
        assert_eq!(
            numbers(sum(inner, outer).unwrap()),
            added(&numbers(inner), outer)
        );
        if let Some(both) = product(inner, outer) {
            let powers = std::iter::successors(Some([0].into()), |all| Some(added(all, inner)));
            let wanted = (0..=MOST)
                .zip(powers)
                .filter(|(times, _)| numbers(outer).contains(times))
                .flat_map(|(_, all)| all);
            assert_eq!(numbers(both), wanted.collect(), "{inner:?} {outer:?}");
        }
    }
}

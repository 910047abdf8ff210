//! Joins large counts of one thing: `(a?)^n a^n` is `a{n,2n}`. As it is written, its automaton is
//! in n states at once.

use crate::model::Term;
use fa_base::{Count, deep};

/// A term, repeated.
pub(super) type Counted<'t> = (&'t Term, Count);

/// Whether two regexes are written alike. It is false for any other terms, and merely joins less.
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
    let mut children = first.children().iter().zip(second.children());
    is_same_kind && children.all(|(own, other)| deep(|| is_same(own, other)))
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

/// The one count that `inner`, repeated `outer` times, comes to.
///
/// `None` if it overflows, or if some numbers between are left out, as 3 is from `(a{2}){1,2}`.
fn product(inner: Count, outer: Count) -> Option<Count> {
    let max = match (inner.max, outer.max) {
        (Some(0), _) | (_, Some(0)) => Some(0),
        (Some(inner), Some(outer)) => Some(inner.checked_mul(outer)?),
        _ => None,
    };

    // k rounds give from k × inner.min to k × inner.max copies. These ranges grow with k, so the
    // widest gap is the one between the first two.
    let first_end = if outer.min == 0 {
        Some(0)
    } else {
        inner.max.map(|max| u64::from(max) * u64::from(outer.min))
    };
    let second_start = u64::from(inner.min) * (u64::from(outer.min) + 1);
    let has_gap =
        outer.max != Some(outer.min) && first_end.is_some_and(|end| second_start > end + 1);
    if has_gap {
        return None;
    }

    let min = inner.min.checked_mul(outer.min)?;
    Some(Count { min, max })
}

/// `None` if it overflows.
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

    let mut base = &**inner;
    let mut count = *count;
    while count.copies() >= fewest
        && let Some((inner, own)) = unwrapped(base)
        && let Some(both) = product(own, count)
    {
        base = inner;
        count = both;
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
mod tests {
    use super::*;
    use std::collections::BTreeSet;

    /// Sets of numbers are compared up to this one.
    const MOST: u32 = 40;

    fn small_counts() -> Vec<Count> {
        let mut counts = Vec::new();
        for min in 0..5 {
            counts.extend((min..6).map(|max| Count {
                min,
                max: Some(max),
            }));
            counts.push(Count { min, max: None });
        }
        counts
    }

    fn numbers(count: Count) -> BTreeSet<u32> {
        (count.min..=count.max.unwrap_or(MOST).min(MOST)).collect()
    }

    fn plain_sum(firsts: &BTreeSet<u32>, count: Count) -> BTreeSet<u32> {
        let mut totals = BTreeSet::new();
        for first in firsts {
            totals.extend(numbers(count).iter().map(|second| first + second));
        }
        totals.retain(|&total| total <= MOST);
        totals
    }

    fn plain_product(inner: Count, outer: Count) -> BTreeSet<u32> {
        let mut all = BTreeSet::new();
        let mut totals = BTreeSet::from([0]);
        for rounds in 0..=MOST {
            if numbers(outer).contains(&rounds) {
                all.extend(&totals);
            }
            totals = plain_sum(&totals, inner);
        }
        all
    }

    #[test]
    fn counts_multiply_and_add_as_their_sets_of_numbers_do() {
        for inner in small_counts() {
            for outer in small_counts() {
                let added = sum(inner, outer).unwrap();
                assert_eq!(numbers(added), plain_sum(&numbers(inner), outer));
                if let Some(both) = product(inner, outer) {
                    assert_eq!(
                        numbers(both),
                        plain_product(inner, outer),
                        "{inner:?} {outer:?}"
                    );
                }
            }
        }
    }
}

//! Shrinks a finished regex: deletes, stars or generalizes one part at a time, for as long as the language stays
//! the same. Each candidate is compared with the minimal DFA through its position automaton (Glushkov's).

use super::masks::{MOST_STATES, Mask, Oracle, members};
use super::pool::{Id, Node, Pool};
use crate::{Dfa, Meter, Stopped, Symbol};
use rustc_hash::FxHashSet;

/// The most factors in a row that are replaced together, unless they reach an end of their concatenation.
const LONGEST_RUN: usize = 4;
const MOST_SINGLE_SYMBOLS: usize = 4;

/// Position 0 is the start.
struct Positions {
    follow: [Mask; MOST_STATES],
    count: usize,
    /// For each symbol, the positions that read it.
    readers: Vec<Mask>,
}

impl Positions {
    /// The first and last positions of `id`, or `None` if there are too many.
    fn add(&mut self, id: Id, pool: &Pool) -> Option<(Mask, Mask)> {
        let mut ends = (0, 0);
        if pool.cost(id).1 as usize > 8 * MOST_STATES {
            return None;
        }
        match pool.node(id) {
            Node::Star(inner) => {
                ends = self.add(*inner, pool)?;
                self.link(ends.1, ends.0);
            }
            Node::Concat(parts) => {
                let mut is_nullable = true;
                for &part in parts.iter() {
                    let (first, last) = self.add(part, pool)?;
                    self.link(ends.1, first);
                    ends = (
                        ends.0 | if is_nullable { first } else { 0 },
                        last | if pool.is_nullable(part) { ends.1 } else { 0 },
                    );
                    is_nullable &= pool.is_nullable(part);
                }
            }
            _ => {
                // Single symbols side by side share one position.
                let mut shared = None;
                for &part in pool
                    .alternatives(id)
                    .iter()
                    .filter(|&&part| part != Id::EPSILON)
                {
                    let (first, last) = match pool.node(part) {
                        Node::Symbol(symbol) => {
                            self.count += usize::from(shared.is_none());
                            let bit =
                                *shared.get_or_insert(Mask::checked_shl(1, self.count as u32 - 1)?);
                            self.readers[symbol.index()] |= bit;
                            (bit, bit)
                        }
                        _ => self.add(part, pool)?,
                    };
                    ends = (ends.0 | first, ends.1 | last);
                }
            }
        }
        Some(ends)
    }

    fn link(&mut self, from: Mask, to: Mask) {
        members(from).for_each(|position| self.follow[position] |= to);
    }
}

pub(super) struct Shrinker<'a> {
    oracle: Oracle<'a>,
    positions: Positions,
    tried: FxHashSet<Id>,
    meter: &'a Meter,
}

impl<'a> Shrinker<'a> {
    pub(super) fn new(dfa: &'a Dfa, width: usize, meter: &'a Meter) -> Shrinker<'a> {
        let positions = Positions {
            follow: [0; MOST_STATES],
            count: 0,
            readers: vec![0; width],
        };
        Shrinker {
            oracle: Oracle::new(dfa, width),
            positions,
            tried: FxHashSet::default(),
            meter,
        }
    }

    fn has_the_language(&mut self, id: Id, pool: &Pool) -> bool {
        let positions = &mut self.positions;
        positions.follow[..positions.count.min(MOST_STATES)].fill(0);
        positions.readers.fill(0);
        positions.count = 1;
        let Some((first, last)) = positions.add(id, pool) else {
            return false;
        };
        positions.follow[0] = first;
        self.oracle.work += 8 * positions.count;
        let step = |set, symbol: usize| {
            members(set).fold(0, |next, position| next | positions.follow[position])
                & positions.readers[symbol]
        };
        self.oracle
            .agrees(1, last | Mask::from(pool.is_nullable(id)), step)
    }

    /// `regex` is the best so far whenever the budget stops this.
    pub(super) fn shrink(&mut self, regex: &mut Id, pool: &mut Pool) -> Result<(), Stopped> {
        if !self.has_the_language(*regex, pool) {
            return Ok(());
        }
        let mut path = Vec::new();
        while let Some(better) = self.improve(*regex, *regex, &mut path, pool)? {
            *regex = better;
        }
        Ok(())
    }

    /// A better regex than `whole` that differs only within `part`. `path` leads from the one to the other.
    fn improve(
        &mut self,
        whole: Id,
        part: Id,
        path: &mut Vec<(Id, usize)>,
        pool: &mut Pool,
    ) -> Result<Option<Id>, Stopped> {
        for variant in self.variants(part, pool) {
            let candidate = path.iter().rfold(variant, |inner, &(outer, index)| {
                with_child(outer, index, inner, pool)
            });
            let is_better = pool.cost(candidate) < pool.cost(whole)
                && self.tried.insert(candidate)
                && self.has_the_language(candidate, pool);
            self.meter
                .spend(pool.take_work() + std::mem::take(&mut self.oracle.work))?;
            if is_better {
                return Ok(Some(candidate));
            }
        }
        for (index, child) in pool.children(part).into_iter().enumerate() {
            path.push((part, index));
            let better = self.improve(whole, child, path, pool)?;
            path.pop();
            if better.is_some() {
                return Ok(better);
            }
        }
        Ok(None)
    }

    /// What might do the work of `part` where it stands.
    fn variants(&self, part: Id, pool: &mut Pool) -> Vec<Id> {
        let mut small: Vec<Id> = (0..self.positions.readers.len())
            .map(|symbol| pool.symbol(Symbol::new(symbol)))
            .collect();
        let any = pool.union(&small);
        small.truncate(MOST_SINGLE_SYMBOLS);
        small.push(any);
        small.extend(
            small
                .clone()
                .into_iter()
                .map(|symbols| pool.star(symbols))
                .collect::<Vec<_>>(),
        );
        small.push(Id::EPSILON);
        let (parts, star) = (pool.children(part), pool.star(part));
        let mut variants = [&small[..], &[Id::EMPTY, star], &parts].concat();
        match pool.node(part) {
            Node::Concat(_) => {
                let runs = (0..parts.len())
                    .flat_map(|start| (start + 2..=parts.len()).map(move |end| (start, end)));
                for (start, end) in runs.filter(|&(start, end)| {
                    end - start <= LONGEST_RUN || start == 0 || end == parts.len()
                }) {
                    variants.extend(small.iter().map(|&stand_in| {
                        pool.concat(&[&parts[..start], &[stand_in], &parts[end..]].concat())
                    }));
                }
                // One factor goes, and another is loosened to make up for it.
                for (gone, kept) in
                    (0..parts.len()).flat_map(|gone| (0..parts.len()).map(move |kept| (gone, kept)))
                {
                    if gone.abs_diff(kept) <= 2 && gone != kept {
                        let body = pool.starred(parts[kept]).unwrap_or(parts[kept]);
                        let either = pool.union(&[body, parts[gone]]);
                        for loosened in [pool.star(body), pool.star(either), pool.star(any)] {
                            let mut factors = parts.clone();
                            (factors[gone], factors[kept]) = (Id::EPSILON, loosened);
                            variants.push(pool.concat(&factors));
                        }
                    }
                }
            }
            Node::Star(_) => variants.push(pool.union(&[Id::EPSILON, parts[0]])),
            _ => {}
        }
        variants.retain(|&variant| variant != part && pool.size(variant) <= pool.size(part) + 1);
        variants
    }
}

fn with_child(parent: Id, index: usize, child: Id, pool: &mut Pool) -> Id {
    let mut parts = pool.children(parent);
    parts[index] = child;
    pool.with_children(parent, &parts)
}

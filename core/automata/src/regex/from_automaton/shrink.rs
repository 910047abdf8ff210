//! Shrinks a finished regex: deletes, stars or generalizes one part at a time, for as long as the
//! language stays the same.
//!
//! The edits are guesses, and obey no law. Each candidate is compared with the minimal DFA through
//! its [position automaton](Positions).

use super::masks::Oracle;
use super::positions::Positions;
use crate::regex::pool::{Id, Node, Pool};
use crate::{Dfa, Meter, Stopped, Symbol};
use rustc_hash::FxHashSet;

/// The most factors in a row that are replaced together, unless they reach an end of their
/// concatenation.
const LONGEST_RUN: usize = 4;
/// How many symbols are each tried in place of a part.
const MOST_SINGLE_SYMBOLS: usize = 4;
/// How far from a deleted factor the one that makes up for it may be.
const FARTHEST_LOOSENED: usize = 2;

/// One step down a regex, into one of its children.
#[derive(Clone, Copy)]
struct Descent {
    parent: Id,
    index: usize,
}

pub(super) struct Shrinker<'a> {
    oracle: Oracle<'a>,
    positions: Positions,
    /// How many symbols there are.
    width: usize,
    /// The candidates that have been compared, so that none is compared twice.
    tried: FxHashSet<Id>,
    meter: &'a Meter,
}

impl<'a> Shrinker<'a> {
    /// For regexes with the language of `dfa`, which is minimal and partial.
    pub(super) fn new(dfa: &'a Dfa, width: usize, meter: &'a Meter) -> Shrinker<'a> {
        Shrinker {
            oracle: Oracle::new(dfa, width),
            positions: Positions::new(width),
            width,
            tried: FxHashSet::default(),
            meter,
        }
    }

    /// `regex` is the best so far whenever the budget stops this.
    pub(super) fn shrink(&mut self, regex: &mut Id, pool: &mut Pool) -> Result<(), Stopped> {
        // It does have the language, so this fails only if it is too large to be compared.
        if !self.has_the_language(*regex, pool) {
            return Ok(());
        }

        let mut path = Vec::new();
        while let Some(better) = self.improve(*regex, *regex, &mut path, pool)? {
            *regex = better;
        }
        Ok(())
    }

    fn has_the_language(&mut self, regex: Id, pool: &Pool) -> bool {
        self.positions.agree(regex, pool, &mut self.oracle)
    }

    /// A better regex than `whole` that differs only within `part`. `path` leads from the one to
    /// the other.
    fn improve(
        &mut self,
        whole: Id,
        part: Id,
        path: &mut Vec<Descent>,
        pool: &mut Pool,
    ) -> Result<Option<Id>, Stopped> {
        for variant in variants(part, self.width, pool) {
            let candidate = with_part(path, variant, pool);
            let is_better = pool.cost(candidate) < pool.cost(whole)
                && self.tried.insert(candidate)
                && self.has_the_language(candidate, pool);

            let work = pool.take_work() + self.oracle.take_work();
            self.meter.spend(work)?;
            if is_better {
                return Ok(Some(candidate));
            }
        }

        for (index, child) in pool.children(part).into_iter().enumerate() {
            path.push(Descent {
                parent: part,
                index,
            });
            let better = self.improve(whole, child, path, pool)?;
            path.pop();

            if better.is_some() {
                return Ok(better);
            }
        }
        Ok(None)
    }
}

/// The regex at the top of `path`, with `part` in place of what is at its bottom.
fn with_part(path: &[Descent], mut part: Id, pool: &mut Pool) -> Id {
    for &Descent { parent, index } in path.iter().rev() {
        let mut children = pool.children(parent);
        children[index] = part;
        part = pool.with_children(parent, &children);
    }
    part
}

/// What might do the work of `part` where it stands.
fn variants(part: Id, width: usize, pool: &mut Pool) -> Vec<Id> {
    let stand_ins = StandIns::new(width, pool);
    let children = pool.children(part);
    let star = pool.star(part);
    let mut variants = [&stand_ins.all[..], &[Id::EMPTY, star], &children].concat();

    match pool.node(part) {
        Node::Concat(_) => {
            replace_runs(&children, &stand_ins.all, &mut variants, pool);
            trade_factors(&children, stand_ins.any_symbol, &mut variants, pool);
        }
        // Once may be enough.
        Node::Star(_) => variants.push(pool.union(&[Id::EPSILON, children[0]])),
        Node::Empty | Node::Epsilon | Node::Symbol(_) | Node::Union(_) => {}
    }

    // One that is a little larger is kept, since the whole may simplify around it.
    variants.retain(|&variant| variant != part && pool.size(variant) <= pool.size(part) + 1);
    variants
}

/// Small regexes that are tried in place of any part.
struct StandIns {
    /// The first few symbols, `Σ`, the star of each of those, and ε.
    all: Vec<Id>,
    any_symbol: Id,
}

impl StandIns {
    fn new(width: usize, pool: &mut Pool) -> StandIns {
        let symbols = (0..width).map(Symbol::new);
        let mut all: Vec<Id> = symbols.map(|symbol| pool.symbol(symbol)).collect();
        let any_symbol = pool.union(&all);
        all.truncate(MOST_SINGLE_SYMBOLS);
        all.push(any_symbol);

        let stars: Vec<Id> = all.iter().map(|&body| pool.star(body)).collect();
        all.extend(stars);
        all.push(Id::EPSILON);
        StandIns { all, any_symbol }
    }
}

/// Adds the concatenations in which two or more factors in a row give way to one stand-in.
fn replace_runs(factors: &[Id], stand_ins: &[Id], variants: &mut Vec<Id>, pool: &mut Pool) {
    for start in 0..factors.len() {
        for end in start + 2..=factors.len() {
            let reaches_an_end = start == 0 || end == factors.len();
            if end - start > LONGEST_RUN && !reaches_an_end {
                continue;
            }

            for &stand_in in stand_ins {
                let replaced = [&factors[..start], &[stand_in], &factors[end..]].concat();
                variants.push(pool.concat(&replaced));
            }
        }
    }
}

/// Adds the concatenations in which one factor goes, and another is loosened to make up for it.
fn trade_factors(factors: &[Id], any_symbol: Id, variants: &mut Vec<Id>, pool: &mut Pool) {
    for (gone, &gone_factor) in factors.iter().enumerate() {
        for (kept, &kept_factor) in factors.iter().enumerate() {
            if gone == kept || gone.abs_diff(kept) > FARTHEST_LOOSENED {
                continue;
            }

            let body = pool.body_of_star(kept_factor).unwrap_or(kept_factor);
            let either = pool.union(&[body, gone_factor]);
            let stars = [pool.star(body), pool.star(either), pool.star(any_symbol)];

            for loosened in stars {
                let mut traded = factors.to_vec();
                traded[gone] = Id::EPSILON;
                traded[kept] = loosened;
                variants.push(pool.concat(&traded));
            }
        }
    }
}

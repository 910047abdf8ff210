//! Finds where PCRE2 10.42 may lose matches by a shortcut of its own.
//!
//! It makes a run such as `a*` possessive if nothing that follows can start with `a`. When it looks
//! through an atomic group by way of a choice, it forgets that it came from outside, takes the
//! group's end for that of the search, and misses what follows. So `a*(?:b)?+a` does not match `a`.
//! This errs only towards finding too much.

use super::pcre::line_break;
use crate::chars::CharSet;
use crate::pattern::node::{Greed, Node};
use fa_base::{Count, deep};
use std::ops::Range;

/// An atomic group or a possessive repetition, by the positions of its units.
pub(super) struct AtomicGroup {
    pub(super) units: Range<usize>,
    /// Whether it has a `|` or an optional group, at which PCRE forgets.
    pub(super) has_choice: bool,
}

/// A group that may hide what follows it. `groups` are all those of the pattern, in the order in
/// which they end.
pub(super) fn misjudged_group(pattern: &Node, groups: &[AtomicGroup]) -> Option<Range<usize>> {
    let first = groups.iter().find(|group| group.has_choice)?;
    let mut search = Search {
        groups: groups.iter(),
        suspect: first,
    };
    search
        .edges(pattern)
        .err()
        .map(|Misjudged| search.suspect.units.clone())
}

struct Misjudged;

/// What matters about a part to its neighbours. Each set has characters that a run might have to
/// give back.
#[derive(Clone, Default)]
struct Edges {
    may_be_empty: bool,
    /// Those that it can start at.
    first: CharSet,
    /// Those of `first` that PCRE may miss.
    hidden: CharSet,
    /// Those that PCRE may miss in whatever follows the part, when it looks from before it.
    hides: CharSet,
    /// Those of the runs that it can end with.
    runs: CharSet,
    /// Those of `runs` from which PCRE may not see past the part.
    blind_runs: CharSet,
}

impl Edges {
    fn empty_word() -> Edges {
        Edges {
            may_be_empty: true,
            ..Edges::default()
        }
    }

    fn starting_at(first: CharSet) -> Edges {
        Edges {
            first,
            ..Edges::default()
        }
    }

    fn or(&self, other: &Edges) -> Edges {
        Edges {
            may_be_empty: self.may_be_empty || other.may_be_empty,
            first: self.first.union(&other.first),
            hidden: self.hidden.union(&other.hidden),
            hides: self.hides.union(&other.hides),
            runs: self.runs.union(&other.runs),
            blind_runs: self.blind_runs.union(&other.blind_runs),
        }
    }

    fn then(&self, next: &Edges) -> Result<Edges, Misjudged> {
        if !self.blind_runs.intersection(&next.first).is_empty()
            || !self.runs.intersection(&next.hidden).is_empty()
        {
            return Err(Misjudged);
        }

        let mut both = Edges {
            may_be_empty: self.may_be_empty && next.may_be_empty,
            first: self.first.clone(),
            hidden: self.hidden.union(&self.hides.intersection(&next.first)),
            hides: CharSet::default(),
            runs: next.runs.clone(),
            blind_runs: next.blind_runs.union(&self.runs.intersection(&next.hides)),
        };
        if self.may_be_empty {
            both.first = both.first.union(&next.first);
            both.hidden = both.hidden.union(&next.hidden);
            both.hides = next.hides.clone();
        }
        if next.may_be_empty {
            both.hides = both.hides.union(&self.hides);
            both.runs = both.runs.union(&self.runs);
            both.blind_runs = both.blind_runs.union(&self.blind_runs);
        }
        Ok(both)
    }
}

struct Search<'a> {
    /// Those still to come.
    groups: std::slice::Iter<'a, AtomicGroup>,
    /// The last so far that hides anything.
    suspect: &'a AtomicGroup,
}

impl Search<'_> {
    fn edges(&mut self, node: &Node) -> Result<Edges, Misjudged> {
        deep(|| match node {
            Node::Set(set) => Ok(Edges::starting_at(set.clone())),
            Node::Concat(parts) => parts.iter().try_fold(Edges::empty_word(), |all, part| {
                all.then(&self.edges(part)?)
            }),
            Node::Union(parts) => parts
                .iter()
                .try_fold(Edges::default(), |all, part| Ok(all.or(&self.edges(part)?))),
            Node::Repeat(inner, count, greed) => self.of_repetition(inner, *count, *greed),
            Node::Look(look) => self.edges(&look.inner).map(|_| of_lookaround(node)),
            Node::Atomic(group) => self.of_atomic_group(&group.inner),
        })
    }

    fn of_repetition(
        &mut self,
        inner: &Node,
        count: Count,
        greed: Greed,
    ) -> Result<Edges, Misjudged> {
        let mut edges = self.edges(inner)?;
        if count.max == Some(0) {
            return Ok(Edges::empty_word());
        }

        // A run, a group and what follows it may each be in a round of its own.
        if count.max != Some(1) {
            edges = edges.or(&edges.then(&edges)?);
            edges = edges.or(&edges.then(&edges)?);
        }
        edges.may_be_empty |= count.min == 0;

        let is_one_item = matches!(inner, Node::Set(_)) || *inner == line_break();
        if is_one_item && greed == Greed::Greedy && count.max != Some(count.min) {
            edges.runs = edges.first.clone();
        }
        Ok(edges)
    }

    fn of_atomic_group(&mut self, inner: &Node) -> Result<Edges, Misjudged> {
        let mut edges = self.edges(inner)?;
        let group = self
            .groups
            .next()
            .expect("the parser lists each atomic group");

        // PCRE does see the group's own first characters, and leaves a run of those alone.
        if group.has_choice && edges.may_be_empty {
            edges.hides = edges.hides.union(&edges.first.complement());
            self.suspect = group;
        }

        // Its own runs give nothing back once it has ended.
        Ok(Edges {
            runs: CharSet::default(),
            blind_runs: CharSet::default(),
            ..edges
        })
    }
}

fn of_lookaround(look: &Node) -> Edges {
    let line_end = CharSet::one('\n');
    if *look == Node::end() {
        Edges::default()
    } else if *look == Node::end_or_last_line_end() || *look == Node::line_end(&line_end) {
        Edges::starting_at(line_end)
    } else {
        Edges {
            first: CharSet::all(),
            ..Edges::empty_word()
        }
    }
}

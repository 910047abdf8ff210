//! What a pattern means, whatever its dialect. Every anchor is a lookaround.

use crate::chars::CharSet;
use fa_base::{Count, Mode, deep};

/// A part of a pattern. Flags and capturing groups have left no trace in it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    Set(CharSet),
    /// With no parts, it is the empty word.
    Concat(Vec<Node>),
    Union(Vec<Node>),
    Repeat(Box<Node>, Count, Greed),
    Look(Box<Look>),
    Atomic(Box<Atomic>),
}

/// Whether a repetition tries more rounds first, or fewer. Like the order of a union, it matters
/// only in an atomic group.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Greed {
    Greedy,
    Lazy,
}

/// It has only the first match of `inner` that backtracking finds.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Atomic {
    pub inner: Node,
    pub empty_round: EmptyRound,
}

/// What an engine does after a round of a repetition, beyond its least count, that read nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum EmptyRound {
    /// Python goes on to what follows the repetition.
    EndsAnyRepetition,
    /// PCRE does so only if there is no greatest count, since it writes the others out.
    EndsEndlessRepetition,
}

/// A lookahead or a lookbehind. It reads nothing, and asks whether `inner` matches next to it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Look {
    pub is_behind: bool,
    pub is_negated: bool,
    pub inner: Node,
}

/// A whole pattern, with the way in which it is applied to a word.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Pattern {
    pub(super) node: Node,
    pub(super) mode: Mode,
    /// It reads UTF-16, so a character outside the basic plane is two to it.
    pub(super) reads_halves: bool,
}

impl Node {
    pub const EMPTY_WORD: Node = Node::Concat(Vec::new());

    pub fn concat(mut parts: Vec<Node>) -> Node {
        if parts.len() == 1 {
            parts.remove(0)
        } else {
            Node::Concat(parts)
        }
    }

    pub fn union(mut parts: Vec<Node>) -> Node {
        if parts.len() == 1 {
            parts.remove(0)
        } else {
            Node::Union(parts)
        }
    }

    pub fn repeated(self, count: Count) -> Node {
        Node::Repeat(Box::new(self), count, Greed::Greedy)
    }

    pub(super) fn atomic(self, empty_round: EmptyRound) -> Node {
        Node::Atomic(Box::new(Atomic {
            inner: self,
            empty_round,
        }))
    }

    pub(super) fn any() -> Node {
        Node::Set(CharSet::all())
    }

    pub(super) fn anything() -> Node {
        Node::any().repeated(Count::STAR)
    }

    pub(super) fn ahead(self) -> Node {
        Node::Look(Box::new(Look {
            is_behind: false,
            is_negated: false,
            inner: self,
        }))
    }

    pub(super) fn not_ahead(self) -> Node {
        Node::Look(Box::new(Look {
            is_behind: false,
            is_negated: true,
            inner: self,
        }))
    }

    pub(super) fn behind(self) -> Node {
        Node::Look(Box::new(Look {
            is_behind: true,
            is_negated: false,
            inner: self,
        }))
    }

    pub(super) fn not_behind(self) -> Node {
        Node::Look(Box::new(Look {
            is_behind: true,
            is_negated: true,
            inner: self,
        }))
    }

    /// The start of the text, which no character comes before.
    pub(super) fn start() -> Node {
        Node::any().not_behind()
    }

    pub(super) fn end() -> Node {
        Node::any().not_ahead()
    }

    /// Python's and PCRE's `$`.
    pub(super) fn end_or_last_line_end() -> Node {
        Node::Concat(vec![
            Node::Set(CharSet::one('\n')).repeated(Count::OPTIONAL),
            Node::end(),
        ])
        .ahead()
    }

    pub(super) fn line_start(line_ends: &CharSet) -> Node {
        Node::Set(line_ends.complement()).not_behind()
    }

    pub(super) fn line_end(line_ends: &CharSet) -> Node {
        Node::Set(line_ends.complement()).not_ahead()
    }

    /// Between a character that is or is not of a word, and one that is or is not. The ends of the
    /// text are not.
    pub(super) fn between(word: &CharSet, [is_before, is_after]: [bool; 2]) -> Node {
        let side = |is_behind: bool, is_word: bool| {
            Node::Look(Box::new(Look {
                is_behind,
                is_negated: !is_word,
                inner: Node::Set(word.clone()),
            }))
        };
        Node::Concat(vec![side(true, is_before), side(false, is_after)])
    }

    /// `\b`, where `word` has the characters of words.
    pub(super) fn boundary(word: &CharSet) -> Node {
        Node::Union(vec![
            Node::between(word, [true, false]),
            Node::between(word, [false, true]),
        ])
    }

    /// `\B`.
    pub(super) fn no_boundary(word: &CharSet) -> Node {
        Node::Union(vec![
            Node::between(word, [true, true]),
            Node::between(word, [false, false]),
        ])
    }

    pub(super) fn children(&self) -> &[Node] {
        match self {
            Node::Set(_) => &[],
            Node::Concat(parts) | Node::Union(parts) => parts,
            Node::Repeat(inner, ..) => std::slice::from_ref(inner),
            Node::Look(look) => std::slice::from_ref(&look.inner),
            Node::Atomic(group) => std::slice::from_ref(&group.inner),
        }
    }

    /// Itself and all the nodes inside it, in preorder.
    pub(super) fn descendants(&self) -> impl Iterator<Item = &Node> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            pending.extend(next.children().iter().rev());
            Some(next)
        })
    }

    /// Every set of characters in it.
    pub fn sets(&self) -> impl Iterator<Item = &CharSet> {
        self.descendants().filter_map(|node| match node {
            Node::Set(set) => Some(set),
            _ => None,
        })
    }

    pub(super) fn has_look(&self) -> bool {
        self.descendants().any(|node| matches!(node, Node::Look(_)))
    }

    /// The length of its matches, if they all have the same.
    pub(super) fn fixed_length(&self) -> Option<u64> {
        let mut lengths = self
            .children()
            .iter()
            .map(|part| deep(|| part.fixed_length()));
        match self {
            Node::Set(_) => Some(1),
            Node::Look(_) => Some(0),
            Node::Concat(_) => {
                lengths.try_fold(0u64, |sum, length| Some(sum.saturating_add(length?)))
            }
            Node::Union(_) => {
                let first = lengths.next()??;
                lengths.all(|other| other == Some(first)).then_some(first)
            }
            Node::Atomic(_) => lengths.next()?,
            Node::Repeat(_, count, _) if count.max == Some(0) => Some(0),
            Node::Repeat(_, count, _) => {
                let once = lengths.next()??;
                let is_fixed = once == 0 || count.max == Some(count.min);
                is_fixed.then(|| once.saturating_mul(count.min.into()))
            }
        }
    }

    fn written_size(&self) -> u64 {
        let sizes = self
            .children()
            .iter()
            .map(|part| deep(|| part.written_size()));
        let once = sizes.fold(0, u64::saturating_add).max(1);
        if let Node::Repeat(_, count, _) = self {
            once.saturating_mul(count.copies().max(1))
        } else {
            once
        }
    }
}

impl Pattern {
    /// Its characters and classes once its counts are written out.
    pub fn written_size(&self) -> u64 {
        self.node.written_size()
    }

    /// What a whole word must match.
    pub(super) fn whole(&self) -> Node {
        match self.mode {
            Mode::Whole => self.node.clone(),
            Mode::Match => Node::Concat(vec![self.node.clone(), Node::anything()]),
            Mode::Search => {
                Node::Concat(vec![Node::anything(), self.node.clone(), Node::anything()])
            }
        }
    }

    /// Two characters that are alike in each of these sets are alike to the pattern.
    pub fn cuts(&self) -> Vec<CharSet> {
        let mut sets: Vec<&CharSet> = self.node.sets().collect();
        sets.sort_unstable();
        sets.dedup();
        if !self.reads_halves {
            return sets.into_iter().cloned().collect();
        }

        // The pattern sees only the halves of an astral character, so a set of halves cuts the
        // characters that have them.
        let highs = CharSet::range(0xd800u32, 0xdbffu32);
        let lows = CharSet::range(0xdc00u32, 0xdfffu32);
        let mut cuts = vec![CharSet::astral()];
        for set in sets {
            cuts.push(set.minus(&CharSet::astral()));
            cuts.push(with_first_half_in(&set.intersection(&highs)));

            // With none or all of the second halves, it tells no two characters apart.
            let own_lows = set.intersection(&lows);
            if !own_lows.is_empty() && own_lows != lows {
                cuts.push(with_halves_in(&highs, &own_lows));
            }
        }
        cuts
    }
}

/// The code point that a pair of surrogates stands for in UTF-16.
pub(super) fn joined_halves(high: u32, low: u32) -> u32 {
    0x10000 + ((high - 0xd800) << 10) + (low - 0xdc00)
}

fn with_first_half_in(highs: &CharSet) -> CharSet {
    let ranges = highs.ranges().iter();
    ranges
        .map(|&(first, last)| (joined_halves(first, 0xdc00), joined_halves(last, 0xdfff)))
        .collect()
}

fn with_halves_in(highs: &CharSet, lows: &CharSet) -> CharSet {
    let mut ranges = Vec::new();
    for high in highs.points() {
        for &(first, last) in lows.ranges() {
            ranges.push((joined_halves(high, first), joined_halves(high, last)));
        }
    }
    ranges.into_iter().collect()
}

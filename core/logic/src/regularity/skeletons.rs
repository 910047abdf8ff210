//! The shapes that a proof's words may have, such as `0^a 1 0^b`, the simplest first.
//!
//! Where the bounds settle all the long words of a shape, the language is regular on it. So only
//! those shapes are listed that have long words between the bounds, in the *gap*.
//!
//! It is a best-first search. A shape grows a letter at a time, each of which adds to its *rank*,
//! and the one of the lowest rank grows next.

use crate::arithmetic::Var;
use crate::symbolic::{Piece, Template, root, state_after};
use fa_automata::{Dfa, Meter, State, Stopped, Symbol, Word};
use std::collections::{BTreeMap, VecDeque};

pub(super) const MOST_BLOCKS: usize = 5;
/// While so many shapes wait, new ones are dropped.
const MOST_WAITING: usize = 400_000;

// What each part adds to the rank of a shape.
const RANK_OF_A_LETTER: usize = 2;
const RANKS_OF_BLOCKS: [usize; MOST_BLOCKS] = [1, 1, 5, 4, 4];
const RANK_OF_A_LONGER_BASE: usize = 3;
/// For a first block whose length the bounds do not even begin to count.
const RANK_OF_AN_IDLE_BLOCK: usize = 5;

/// A shape that may grow further.
#[derive(Clone, Default)]
struct Partial {
    pieces: Vec<Piece>,
    /// How many of the pieces are powers.
    blocks: usize,
    /// Where the pieces can lead in the gap's automaton, with many copies of each base.
    states: Vec<State>,
    /// The start of a next block's base. It is empty if no block has been begun.
    base: Word,
}

impl Partial {
    fn pieces_with(&self, last: Piece) -> Vec<Piece> {
        [&self.pieces[..], &[last]].concat()
    }

    /// Whether a block of this base gives words that no other shape is there for.
    fn has_new_base(&self) -> bool {
        let base = &self.base[..];
        let follows_well = match self.pieces.last() {
            // x (yx)^n is (xy)^n x.
            Some(Piece::Letter(letter)) => base.last() != Some(letter),
            Some(Piece::Power(last_base, _)) => **last_base != *base,
            None => true,
        };
        follows_well && root(base).len() == base.len()
    }
}

pub(super) struct Skeletons {
    gap: Dfa,
    /// How many letters there are.
    width: usize,
    /// The exponent of each block.
    vars: [Var; MOST_BLOCKS],
    by_rank: BTreeMap<usize, VecDeque<Partial>>,
    /// How many shapes `by_rank` holds.
    waiting: usize,
}

impl Skeletons {
    pub(super) fn new(gap: Dfa, width: usize, vars: [Var; MOST_BLOCKS]) -> Skeletons {
        let empty = Partial {
            states: vec![gap.start()],
            ..Partial::default()
        };
        Skeletons {
            gap,
            width,
            vars,
            by_rank: BTreeMap::from([(0, VecDeque::from([empty]))]),
            waiting: 1,
        }
    }

    pub(super) fn is_spent(&self) -> bool {
        self.waiting == 0
    }

    /// Takes one step, which may complete a shape.
    pub(super) fn advance(&mut self, meter: &Meter) -> Result<Option<Template>, Stopped> {
        let Some(mut lowest) = self.by_rank.first_entry() else {
            return Ok(None);
        };
        let rank = *lowest.key();
        let Some(partial) = lowest.get_mut().pop_front() else {
            lowest.remove();
            return Ok(None);
        };
        self.waiting -= 1;

        let steps_for_a_letter = 200 + 10 * partial.states.len() + 50 * partial.pieces.len();
        meter.spend(steps_for_a_letter * (1 + self.width))?;

        // A base that has been begun either goes on or ends here.
        if !partial.base.is_empty() {
            self.lengthen_base(&partial, rank + RANK_OF_A_LONGER_BASE);
            self.close_block(&partial, rank, meter)?;
            return Ok(None);
        }

        // Otherwise a block begins, or a letter follows.
        if partial.blocks < MOST_BLOCKS {
            self.lengthen_base(&partial, rank + RANKS_OF_BLOCKS[partial.blocks]);
        }
        self.add_letter(&partial, rank + RANK_OF_A_LETTER);

        let mut ends = partial.states.iter();
        let is_in_gap = ends.any(|&state| self.gap.is_accepting(state));
        let is_shape = is_in_gap && partial.blocks > 0;
        Ok(is_shape.then(|| Template::of(&partial.pieces)))
    }

    /// Queues a shape, unless no word of the gap starts so.
    fn wait(&mut self, partial: Partial, rank: usize) {
        if !partial.states.is_empty() && self.waiting < MOST_WAITING {
            self.waiting += 1;
            self.by_rank.entry(rank).or_default().push_back(partial);
        }
    }

    fn add_letter(&mut self, partial: &Partial, rank: usize) {
        for letter in (0..self.width).map(Symbol::new) {
            let pieces = partial.pieces_with(Piece::Letter(letter));

            // A copy of a base beside its block adds nothing.
            let folded = Template::of(&pieces).folded();
            if folded.pieces().len() != pieces.len() {
                continue;
            }

            let longer = Partial {
                pieces,
                blocks: partial.blocks,
                states: self.after(&partial.states, &[letter]),
                base: Word::new(),
            };
            self.wait(longer, rank);
        }
    }

    fn lengthen_base(&mut self, partial: &Partial, rank: usize) {
        for letter in (0..self.width).map(Symbol::new) {
            let base = [&partial.base[..], &[letter]].concat();
            if self.after(&partial.states, &base).is_empty() {
                continue;
            }

            let longer = Partial {
                base,
                ..partial.clone()
            };
            self.wait(longer, rank);
        }
    }

    /// Makes a block of the base as it stands.
    fn close_block(
        &mut self,
        partial: &Partial,
        mut rank: usize,
        meter: &Meter,
    ) -> Result<(), Stopped> {
        if !partial.has_new_base() {
            return Ok(());
        }
        let base = &partial.base[..];

        // The sets of states after 0, 1, 2, … copies run into a cycle. Many copies end on it.
        let mut sets = vec![partial.states.clone()];
        let cycle_start = loop {
            meter.spend((sets.len() + 10 * base.len()) * (4 + partial.states.len()))?;
            let next = self.after(&sets[sets.len() - 1], base);
            match sets.iter().position(|known| *known == next) {
                Some(index) => break index,
                None => sets.push(next),
            }
        };
        let on_the_cycle = as_set(sets[cycle_start..].concat());

        if partial.blocks == 0 && cycle_start <= 1 {
            rank += RANK_OF_AN_IDLE_BLOCK;
        }

        let block = Piece::Power(base.into(), self.vars[partial.blocks].into());
        let closed = Partial {
            pieces: partial.pieces_with(block),
            blocks: partial.blocks + 1,
            states: on_the_cycle,
            base: Word::new(),
        };
        self.wait(closed, rank);
        Ok(())
    }

    /// The live states to which the word leads from these.
    fn after(&self, states: &[State], word: &[Symbol]) -> Vec<State> {
        let end = |&state: &State| state_after(&self.gap, state, word);
        let live = states.iter().map(end).filter(|&end| end != State::DEAD);
        as_set(live.collect())
    }
}

/// In order and each once, so that equal sets are equal lists.
fn as_set(mut states: Vec<State>) -> Vec<State> {
    states.sort_unstable();
    states.dedup();
    states
}

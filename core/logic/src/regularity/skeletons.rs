//! The shapes that a proof's words may have, such as `0^a 1 0^b`, the simplest first.
//!
//! Where the bounds settle all the long words of a shape, the language is regular on it. So only those shapes are
//! listed that have long words between the bounds.

use crate::arithmetic::Var;
use crate::symbolic::{Piece, Template, root};
use fa_automata::{Dfa, Meter, State, Stopped, Symbol, Word};
use std::collections::{BTreeMap, VecDeque};

pub(super) const MOST_BLOCKS: usize = 5;
const MOST_WAITING: usize = 400_000;
/// What each part adds to the rank of a shape.
const RANK_OF_A_LETTER: usize = 2;
const RANKS_OF_BLOCKS: [usize; MOST_BLOCKS] = [1, 1, 5, 4, 4];
const RANK_OF_A_LONGER_BASE: usize = 3;
/// For a first block whose length the bounds do not even begin to count.
const RANK_OF_AN_IDLE_BLOCK: usize = 5;

#[derive(Clone, Default)]
struct Partial {
    pieces: Vec<Piece>,
    blocks: usize,
    /// Where the pieces can lead, with many copies of each base.
    states: Vec<State>,
    /// The start of a next block's base.
    base: Word,
}

pub(super) struct Skeletons {
    gap: Dfa,
    width: usize,
    /// The exponent of each block.
    vars: [Var; MOST_BLOCKS],
    by_rank: BTreeMap<usize, VecDeque<Partial>>,
    waiting: usize,
}

impl Skeletons {
    pub(super) fn new(gap: Dfa, width: usize, vars: [Var; MOST_BLOCKS]) -> Skeletons {
        let start = Partial {
            states: vec![gap.start()],
            ..Partial::default()
        };
        Skeletons {
            gap,
            width,
            vars,
            by_rank: BTreeMap::from([(0, VecDeque::from([start]))]),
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
        meter.spend(
            (200 + 10 * partial.states.len() + 50 * partial.pieces.len()) * (1 + self.width),
        )?;
        if partial.base.is_empty() {
            self.extend(&partial, rank);
        } else {
            self.lengthen_base(&partial, rank + RANK_OF_A_LONGER_BASE);
            self.close_block(&partial, rank, meter)?;
        }
        let is_complete = partial.base.is_empty() && partial.blocks > 0;
        let is_open = partial
            .states
            .iter()
            .any(|&state| self.gap.is_accepting(state));
        Ok(if is_complete && is_open {
            Some(Template::of(&partial.pieces))
        } else {
            None
        })
    }

    fn wait(&mut self, partial: Partial, rank: usize) {
        if !partial.states.is_empty() && self.waiting < MOST_WAITING {
            self.waiting += 1;
            self.by_rank.entry(rank).or_default().push_back(partial);
        }
    }

    fn after(&self, states: &[State], word: &[Symbol]) -> Vec<State> {
        let end = |&state: &State| {
            word.iter()
                .fold(state, |state, &letter| self.gap.next(state, letter))
        };
        let mut ends: Vec<State> = states
            .iter()
            .map(end)
            .filter(|&state| state != State::DEAD)
            .collect();
        ends.sort_unstable();
        ends.dedup();
        ends
    }

    fn extend(&mut self, partial: &Partial, rank: usize) {
        if partial.blocks < MOST_BLOCKS {
            self.lengthen_base(partial, rank + RANKS_OF_BLOCKS[partial.blocks]);
        }
        for letter in (0..self.width).map(Symbol::new) {
            let pieces = [&partial.pieces[..], &[Piece::Letter(letter)]].concat();
            // A copy of a base beside its block adds nothing.
            if Template::of(&pieces).folded().pieces().len() == pieces.len() {
                let states = self.after(&partial.states, &[letter]);
                self.wait(
                    Partial {
                        pieces,
                        states,
                        blocks: partial.blocks,
                        base: Word::new(),
                    },
                    rank + RANK_OF_A_LETTER,
                );
            }
        }
    }

    fn lengthen_base(&mut self, partial: &Partial, rank: usize) {
        for letter in (0..self.width).map(Symbol::new) {
            let base = [&partial.base[..], &[letter]].concat();
            if !self.after(&partial.states, &base).is_empty() {
                self.wait(
                    Partial {
                        base,
                        ..partial.clone()
                    },
                    rank,
                );
            }
        }
    }

    fn close_block(
        &mut self,
        partial: &Partial,
        rank: usize,
        meter: &Meter,
    ) -> Result<(), Stopped> {
        let base = &partial.base[..];
        let is_new = match partial.pieces.last() {
            // x (yx)^n is (xy)^n x.
            Some(Piece::Letter(letter)) => base.last() != Some(letter),
            Some(Piece::Power(same, _)) => **same != *base,
            None => true,
        };
        if !is_new || root(base).len() < base.len() {
            return Ok(());
        }
        let mut sets = vec![partial.states.clone()];
        let cycle_start = loop {
            meter.spend((sets.len() + 10 * base.len()) * (4 + partial.states.len()))?;
            let next = self.after(&sets[sets.len() - 1], base);
            match sets.iter().position(|known| *known == next) {
                Some(index) => break index,
                None => sets.push(next),
            }
        };
        let pieces = [
            &partial.pieces[..],
            &[Piece::Power(base.into(), self.vars[partial.blocks].into())],
        ]
        .concat();
        let penalty = if partial.blocks == 0 && cycle_start <= 1 {
            RANK_OF_AN_IDLE_BLOCK
        } else {
            0
        };
        let states = self.after(&sets[cycle_start..].concat(), &[]);
        self.wait(
            Partial {
                pieces,
                states,
                blocks: partial.blocks + 1,
                base: Word::new(),
            },
            rank + penalty,
        );
        Ok(())
    }
}

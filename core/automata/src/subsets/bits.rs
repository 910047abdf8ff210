//! Expands the sets of a small automaton, which are masks.
//!
//! Where each state goes on each symbol is worked out beforehand, ε-closure and all. Where a set
//! goes is then just the union of some masks.

use super::mask::{self, each_bit, push_mask};
use super::store::{Rows, Sets};
use crate::{Move, Nfa, State, Successors, Symbol, Tuning};
use std::ops::Range;

pub(super) struct Bits {
    /// The length of every mask: 1, 2, 4, 8 or 16.
    words: usize,
    /// State `s` has the entries `offsets[s]..offsets[s + 1]`, one for each symbol that it reads.
    offsets: Vec<usize>,
    /// By entry: the symbol.
    symbols: Vec<Symbol>,
    /// By entry: the mask of the closed set that the symbol leads to.
    masks: Vec<u32>,
    /// The mask of the accepting states.
    accepting: Vec<u32>,

    /// By symbol: a mask in which a set's targets are gathered. Between sets, all are empty.
    unions: Vec<u32>,
    /// The targets of a batch of moves, and their hashes, before they are numbered.
    targets: Vec<u32>,
    hashes: Vec<u32>,
}

impl Bits {
    pub(super) fn new(nfa: &Nfa, successors: &mut Successors, tuning: &Tuning) -> Bits {
        let needed_words = nfa.state_count().div_ceil(32);
        let words = needed_words.max(tuning.fewest_words).next_power_of_two();

        let mut offsets = vec![0];
        let mut symbols = Vec::new();
        let mut masks = Vec::new();
        for state in nfa.states() {
            successors.each([state], |symbol, set| {
                symbols.push(symbol);
                push_mask(&mut masks, words, set.iter().copied());
            });
            offsets.push(symbols.len());
        }

        let mut accepting = Vec::new();
        push_mask(&mut accepting, words, nfa.accepting_states());

        Bits {
            words,
            offsets,
            symbols,
            masks,
            accepting,
            unions: vec![0; words * nfa.width()],
            targets: Vec::new(),
            hashes: Vec::new(),
        }
    }

    /// An empty store that suits masks of this length.
    pub(super) fn no_sets(&self) -> Sets {
        if self.words == 1 {
            Sets::of_one_word()
        } else {
            Sets::of_any_length()
        }
    }

    /// The number of the set of these states.
    pub(super) fn intern_states(&self, states: &[State], sets: &mut Sets) -> State {
        let mut set = Vec::new();
        push_mask(&mut set, self.words, states.iter().copied());

        let accepts = || mask::overlap(&set, &self.accepting);
        sets.intern(&set, sets.hash(&set), accepts)
    }

    /// Expands these sets, and gives the steps that it took.
    ///
    /// All their targets are worked out before any is numbered, so that the cache misses in the
    /// table overlap.
    pub(super) fn expand(
        &mut self,
        batch: Range<usize>,
        sets: &mut Sets,
        rows: &mut Rows,
    ) -> usize {
        let first_of_batch = rows.moves.len();
        let mut work = 0;
        self.targets.clear();
        self.hashes.clear();

        for set in batch {
            let first_of_set = rows.moves.len();
            work += self.unions.len() + self.gather(sets.get(set));
            self.push_moves(sets, &mut rows.moves);
            rows.end_row(set, first_of_set);
        }

        self.number_targets(sets, &mut rows.moves[first_of_batch..]);
        work
    }

    /// Adds the entries of the members of `set` to `unions`, and gives how many there were.
    #[inline]
    fn gather(&mut self, set: &[u32]) -> usize {
        match self.words {
            1 => self.gather_words::<1>(set),
            2 => self.gather_words::<2>(set),
            4 => self.gather_words::<4>(set),
            8 => self.gather_words::<8>(set),
            16 => self.gather_words::<16>(set),
            _ => unreachable!("a mask holds no more than 512 states"),
        }
    }

    /// `WORDS` is fixed so that the loops unroll.
    fn gather_words<const WORDS: usize>(&mut self, set: &[u32]) -> usize {
        let (masks, _) = self.masks.as_chunks::<WORDS>();
        let (unions, _) = self.unions.as_chunks_mut::<WORDS>();

        let mut count = 0;
        each_bit(set, |state| {
            let entries = self.offsets[state]..self.offsets[state + 1];
            count += entries.len();

            for (symbol, mask) in self.symbols[entries.clone()].iter().zip(&masks[entries]) {
                for (union, word) in unions[symbol.index()].iter_mut().zip(mask) {
                    *union |= word;
                }
            }
        });
        count
    }

    /// Empties `unions` into `targets`, and adds a move for each that had a member.
    #[inline]
    fn push_moves(&mut self, sets: &Sets, moves: &mut Vec<Move>) {
        for (symbol, union) in self.unions.chunks_exact_mut(self.words).enumerate() {
            if mask::is_empty(union) {
                continue;
            }

            self.hashes.push(sets.hash(union));
            self.targets.extend(union.iter_mut().map(std::mem::take));
            moves.push(Move {
                symbol: Symbol::new(symbol),
                // `number_targets` fills this in.
                target: State::DEAD,
            });
        }
    }

    /// Gives each of the batch's moves the number of its target.
    #[inline]
    fn number_targets(&self, sets: &mut Sets, moves: &mut [Move]) {
        sets.table.read_ahead(&self.hashes);

        let targets = self.targets.chunks_exact(self.words).zip(&self.hashes);
        for (step, (target, &hash)) in moves.iter_mut().zip(targets) {
            let accepts = || mask::overlap(target, &self.accepting);
            step.target = sets.intern(target, hash, accepts);
        }
    }
}

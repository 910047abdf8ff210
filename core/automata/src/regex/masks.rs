//! Compares a small automaton, whose sets of states are bit masks, with a DFA. The searches do this thousands of times.

use crate::{Dfa, State, Symbol};
use rustc_hash::FxHashSet;

pub(super) type Mask = u128;
pub(super) const MOST_STATES: usize = Mask::BITS as usize;
/// A comparison that meets more pairs than this is given up, as if it had failed.
const MOST_PAIRS: usize = 4096;

/// The numbers of the bits that are set, ascending.
#[inline]
pub(super) fn ones(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (bits != 0).then(|| bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        lowest
    })
}

#[inline]
pub(super) fn members(mask: Mask) -> impl Iterator<Item = usize> {
    ones(mask as u64).chain(ones((mask >> 64) as u64).map(|bit| bit + 64))
}

pub(super) struct Oracle<'a> {
    dfa: &'a Dfa,
    width: usize,
    seen: FxHashSet<(State, Mask)>,
    queue: Vec<(State, Mask)>,
    pub(super) work: usize,
}

impl<'a> Oracle<'a> {
    pub(super) fn new(dfa: &'a Dfa, width: usize) -> Oracle<'a> {
        Oracle {
            dfa,
            width,
            seen: FxHashSet::default(),
            queue: Vec::new(),
            work: 0,
        }
    }

    /// Whether the automaton has exactly the words of the DFA, which is minimal and partial. Every state of the
    /// automaton must accept some word. `step` gives the set that a set goes to on a symbol.
    pub(super) fn agrees(
        &mut self,
        start: Mask,
        accepting: Mask,
        step: impl Fn(Mask, usize) -> Mask,
    ) -> bool {
        self.seen.clear();
        self.queue.clear();
        self.queue.push((self.dfa.start(), start));
        let mut next = 0;
        while let Some(&(state, set)) = self.queue.get(next) {
            if self.dfa.is_accepting(state) != (set & accepting != 0) || next > MOST_PAIRS {
                return false;
            }
            self.work += self.width * (8 + set.count_ones() as usize);
            for symbol in 0..self.width {
                let pair = (self.dfa.next(state, Symbol::new(symbol)), step(set, symbol));
                if (pair.0 == State::DEAD) != (pair.1 == 0) {
                    return false;
                }
                if pair.1 != 0 && self.seen.insert(pair) {
                    self.queue.push(pair);
                }
            }
            next += 1;
        }
        true
    }
}

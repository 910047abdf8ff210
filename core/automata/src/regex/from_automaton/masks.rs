//! Compares a small automaton, whose sets of states are bit masks, with a DFA. The searches do this
//! thousands of times.

use crate::{Dfa, State, Symbol};
use rustc_hash::FxHashSet;

/// A set of states, with a bit for each.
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

/// The same for a mask. It is a chain of two halves, so `fold` and `for_each` compile to two plain
/// loops, which `for` does not.
#[inline]
pub(super) fn members(mask: Mask) -> impl Iterator<Item = usize> {
    let low = ones(mask as u64);
    let high = ones((mask >> 64) as u64).map(|bit| bit + 64);
    low.chain(high)
}

/// Says whether an automaton has the language of one DFA, which is minimal and partial.
pub(super) struct Oracle<'a> {
    dfa: &'a Dfa,
    width: usize,
    /// Scratch space, as is `queue`. They are kept so that a comparison need not allocate.
    seen: FxHashSet<(State, Mask)>,
    queue: Vec<(State, Mask)>,
    /// Steps that no meter has been charged for yet.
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

    /// The steps taken since the last call.
    pub(super) fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work)
    }

    /// Whether the automaton has exactly the words of the DFA. Every state of the automaton must
    /// accept some word. `step` gives the set that a set goes to on a symbol.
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
            let set_accepts = set & accepting != 0;
            if self.dfa.is_accepting(state) != set_accepts || next > MOST_PAIRS {
                return false;
            }
            self.work += self.width * (8 + set.count_ones() as usize);

            for symbol in 0..self.width {
                let next_state = self.dfa.next(state, Symbol::new(symbol));
                let next_set = step(set, symbol);

                // Neither side has a state that accepts nothing. So if just one of them can read
                // the symbol, it has a word that the other lacks.
                if (next_state == State::DEAD) != (next_set == 0) {
                    return false;
                }

                let pair = (next_state, next_set);
                if next_set != 0 && self.seen.insert(pair) {
                    self.queue.push(pair);
                }
            }
            next += 1;
        }
        true
    }
}

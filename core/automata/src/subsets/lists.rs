//! Expands the sets of a large automaton, which are sorted lists of states.

use super::mask::{each_bit, push_mask};
use super::store::{Rows, Sets};
use crate::{Lease, Meter, Move, Nfa, State, Stopped, Successors, Tuning};
use std::ops::Range;

pub(super) struct Lists<'a> {
    successors: Successors<'a>,
    sorter: Sorter<'a>,
    /// The set that is being expanded. It is a copy, since the store grows meanwhile.
    members: Vec<State>,
}

impl<'a> Lists<'a> {
    pub(super) fn new(nfa: &'a Nfa, successors: Successors<'a>, tuning: &'a Tuning) -> Lists<'a> {
        let sorter = Sorter {
            nfa,
            tuning,
            mask: Vec::new(),
            sorted: Vec::new(),
        };
        Lists {
            successors,
            sorter,
            members: Vec::new(),
        }
    }

    /// The number of the set of these states, which all differ.
    pub(super) fn intern_states(&mut self, states: &mut [State], sets: &mut Sets) -> State {
        self.sorter.intern(states, sets)
    }

    /// Expands these sets, and gives the steps that it has not spent yet.
    pub(super) fn expand(
        &mut self,
        batch: Range<usize>,
        sets: &mut Sets,
        rows: &mut Rows,
        lease: &mut Lease,
        meter: &Meter,
    ) -> Result<usize, Stopped> {
        for set in batch {
            let first_of_set = rows.moves.len();
            self.members.clear();
            self.members
                .extend(sets.get(set).iter().copied().map(State));

            let members = self.members.iter().copied();
            self.successors.try_each(members, |symbol, targets, work| {
                // It is empty if all the targets are idle.
                if !targets.is_empty() {
                    let target = self.sorter.intern(targets, sets);
                    rows.moves.push(Move { symbol, target });
                }

                // One set alone can use up the budget, so each of its moves is metered.
                lease.hold(sets.member_bytes())?;
                meter.spend(2 * work)
            })?;

            rows.end_row(set, first_of_set);
        }
        Ok(2 * self.successors.take_work())
    }
}

/// Sorts sets before they are stored, so that equal ones are written alike.
struct Sorter<'a> {
    nfa: &'a Nfa,
    tuning: &'a Tuning,
    mask: Vec<u32>,
    sorted: Vec<u32>,
}

impl Sorter<'_> {
    fn intern(&mut self, states: &mut [State], sets: &mut Sets) -> State {
        self.sort(states);

        let accepts = || states.iter().any(|&state| self.nfa.is_accepting(state));
        sets.intern(&self.sorted, sets.hash(&self.sorted), accepts)
    }

    /// Leaves the numbers of `states` in `sorted`.
    #[inline]
    fn sort(&mut self, states: &mut [State]) {
        self.sorted.clear();

        // A large set is sorted faster by way of its bits.
        let words = self.nfa.state_count().div_ceil(32);
        if self.tuning.words_per_member_to_sort * states.len() > words {
            self.mask.clear();
            push_mask(&mut self.mask, words, states.iter().copied());
            each_bit(&self.mask, |state| self.sorted.push(state as u32));
        } else {
            states.sort_unstable();
            self.sorted.extend(states.iter().map(|state| state.0));
        }
    }
}

/// Whether `large` has every member of `small`, and more. The steps are added to `work`.
#[inline]
pub(super) fn is_proper_subset(small: &[u32], large: &[u32], work: &mut usize) -> bool {
    if small.len() >= large.len() {
        return false;
    }

    // Both ascend, so each member is sought from where the last was found.
    let mut unread = large.iter();
    let is_subset = small
        .iter()
        .all(|state| unread.find(|&other| other >= state) == Some(state));

    *work += (large.len() - unread.len()) / 2;
    is_subset
}

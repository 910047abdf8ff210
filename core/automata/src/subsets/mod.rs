//! The subset construction (Rabin and Scott), on demand: a set's moves are worked out when first
//! asked for, and kept. To work them out is to *expand* the set.
//!
//! Small automata keep their sets as bits, large ones as sorted lists, and a DFA is its own subset
//! automaton.

mod bits;
mod lists;
mod mask;
mod store;
#[cfg(test)]
mod tests;

use crate::{Lease, Meter, Move, Nfa, State, Stopped, Successors};
use bits::Bits;
use lists::Lists;
use mask::each_bit;
use std::ops::Range;
use store::{Rows, Sets};

/// A DFA whose states are sets, numbered as they are found. The empty set is [`State::DEAD`].
pub struct Subsets<'a> {
    nfa: &'a Nfa,
    meter: &'a Meter,
    lease: Lease<'a>,
    form: Form<'a>,
    start: State,
    sets: Sets,
    rows: Rows,
}

/// How sets are written, with what it takes to expand them.
enum Form<'a> {
    /// Each set is one state, and has that state's number. Nothing is stored.
    Deterministic,
    Bits(Bits),
    Lists(Lists<'a>),
}

impl<'a> Subsets<'a> {
    pub fn new(nfa: &'a Nfa, meter: &'a Meter) -> Subsets<'a> {
        if nfa.is_deterministic() {
            let start = nfa.starts()[0];
            return Subsets::with_form(nfa, meter, Form::Deterministic, start, Sets::default());
        }

        let keeps_idle = false;
        Subsets::lazy(nfa, keeps_idle, meter)
    }

    /// Numbers its own sets, even for a DFA. With `keeps_idle`, sets are whole ε-closures, as a
    /// textbook shows them, and there may be more of them.
    pub(super) fn lazy(nfa: &'a Nfa, keeps_idle: bool, meter: &'a Meter) -> Subsets<'a> {
        let mut successors = Successors::new(nfa, keeps_idle);
        let mut first_set = successors.close(nfa.starts()).to_vec();

        let tuning = meter.tuning();
        let is_small = nfa.state_count() <= tuning.most_states_as_bits
            && nfa.move_count() <= tuning.most_moves_as_bits;
        if is_small {
            let bits = Bits::new(nfa, &mut successors, tuning);
            let mut sets = bits.no_sets();
            let start = bits.intern_states(&first_set, &mut sets);
            Subsets::with_form(nfa, meter, Form::Bits(bits), start, sets)
        } else {
            let mut lists = Lists::new(nfa, successors, tuning);
            let mut sets = Sets::of_any_length();
            let start = lists.intern_states(&mut first_set, &mut sets);
            Subsets::with_form(nfa, meter, Form::Lists(lists), start, sets)
        }
    }

    fn with_form(
        nfa: &'a Nfa,
        meter: &'a Meter,
        form: Form<'a>,
        start: State,
        sets: Sets,
    ) -> Subsets<'a> {
        Subsets {
            nfa,
            meter,
            lease: meter.lease(),
            form,
            start,
            sets,
            rows: Rows::default(),
        }
    }

    /// The automaton whose states are the members.
    #[inline]
    pub fn nfa(&self) -> &'a Nfa {
        self.nfa
    }

    /// Whether each set is just the state with its number.
    #[inline]
    pub fn is_deterministic(&self) -> bool {
        matches!(self.form, Form::Deterministic)
    }

    #[inline]
    pub fn start(&self) -> State {
        self.start
    }

    /// How many sets are numbered so far.
    #[inline]
    pub fn count(&self) -> usize {
        if self.is_deterministic() {
            self.nfa.state_count()
        } else {
            self.sets.count()
        }
    }

    #[inline]
    pub fn is_accepting(&self, set: State) -> bool {
        let accepting = if self.is_deterministic() {
            &self.nfa.accepting
        } else {
            &self.sets.accepting
        };
        // The empty set lies past the end.
        accepting.get(set.index()).is_some_and(|&accepts| accepts)
    }

    /// The moves of `set`, sorted by symbol. Those to the empty set are left out.
    #[inline]
    pub fn moves(&mut self, set: State) -> Result<&[Move], Stopped> {
        if set == State::DEAD {
            return Ok(&[]);
        }
        if self.is_deterministic() {
            return Ok(self.nfa.moves(set));
        }

        let set = set.index();
        if !self.rows.is_expanded(set) {
            self.expand(set..set + 1)?;
        }
        Ok(self.rows.of(set))
    }

    /// Works out the moves of these sets, and numbers the sets that they lead to.
    fn expand(&mut self, batch: Range<usize>) -> Result<(), Stopped> {
        let moves_before = self.rows.moves.len();
        self.rows.make_room(self.count());

        let sets = &mut self.sets;
        let rows = &mut self.rows;
        let work = match &mut self.form {
            Form::Deterministic => 0,
            Form::Bits(bits) => bits.expand(batch, sets, rows),
            Form::Lists(lists) => lists.expand(batch, sets, rows, &mut self.lease, self.meter)?,
        };

        let bytes = self.sets.member_bytes()
            + store::BYTES_PER_SET * self.count()
            + size_of_val(&self.rows.moves[..]);
        self.lease.hold(bytes)?;

        let new_moves = self.rows.moves.len() - moves_before;
        self.meter.spend(work + 16 * new_moves)
    }

    /// Shows `visit` the states in `set`, ascending.
    #[inline]
    pub fn each_member(&self, set: State, mut visit: impl FnMut(State)) {
        if set == State::DEAD {
            return;
        }

        match self.form {
            Form::Deterministic => visit(set),
            Form::Bits(_) => each_bit(self.sets.get(set.index()), |state| visit(State::new(state))),
            Form::Lists(_) => {
                for &state in self.sets.get(set.index()) {
                    visit(State(state));
                }
            }
        }
    }

    /// A summary of `set` in which a subset has no bit that its superset lacks.
    pub fn sketch(&self, set: State) -> u64 {
        let mut sketch = 0;
        self.each_member(set, |state| sketch |= 1 << (state.index() % 64));
        sketch & self.meter.tuning().sketch_mask
    }

    /// Whether `large` has every member of `small`. The steps that this takes are added to `work`.
    #[inline]
    pub fn is_subset(&self, small: State, large: State, work: &mut usize) -> bool {
        if small == large || small == State::DEAD {
            return true;
        }
        if large == State::DEAD || self.is_deterministic() {
            return false;
        }

        let small = self.sets.get(small.index());
        let large = self.sets.get(large.index());
        *work += 4;
        if let Form::Bits(_) = self.form {
            mask::is_subset(small, large)
        } else {
            // Equal sets have one number, so these differ.
            lists::is_proper_subset(small, large, work)
        }
    }

    /// Numbers every reachable set, in breadth-first order.
    pub(super) fn expand_all(&mut self) -> Result<(), Stopped> {
        let batch_size = match self.form {
            Form::Bits(_) => self.meter.tuning().sets_at_a_time,
            Form::Deterministic | Form::Lists(_) => 1,
        };

        let mut next = 0;
        while next < self.count() {
            let end = self.count().min(next + batch_size);
            self.expand(next..end)?;
            next = end;
        }
        Ok(())
    }

    /// The automaton of sets. They must have been expanded by [`Subsets::expand_all`] alone, so
    /// that their rows lie in order.
    pub(super) fn into_nfa(self) -> Nfa {
        Nfa {
            offsets: self.rows.offsets(),
            moves: self.rows.moves,
            starts: vec![self.start],
            accepting: self.sets.accepting,
        }
    }
}

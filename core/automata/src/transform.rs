//! Automata that are another with one thing changed: its starts, its labels, its direction.

use super::nfa::sorted_set;
use super::{Meter, Move, Nfa, State, Stopped, Symbol};
use std::borrow::Cow;

impl Nfa {
    pub fn with_starts(mut self, starts: Vec<State>) -> Nfa {
        self.starts = sorted_set(starts);
        self
    }

    pub fn with_accepting(mut self, is_accepting: impl Fn(State) -> bool) -> Nfa {
        self.accepting = self.states().map(is_accepting).collect();
        self
    }

    /// The same states, each with the moves that `row` gives for it.
    pub(super) fn with_rows<R: Iterator<Item = Move>>(&self, row: impl Fn(State) -> R) -> Nfa {
        let mut result = Nfa::starting_at(self.starts.clone());
        for state in self.states() {
            result.push_state(self.is_accepting(state), row(state));
        }
        result
    }

    /// The same automaton with each symbol `s` replaced by `symbols[s]`, if there is one.
    pub fn relabelled(&self, symbols: &[Symbol]) -> Cow<'_, Nfa> {
        let stays = |(index, symbol): (usize, &Symbol)| symbol.index() == index;
        if symbols.iter().enumerate().all(stays) {
            return Cow::Borrowed(self);
        }

        let relabel = |step: &Move| step.with_symbol(step.symbol.relabelled(symbols));
        Cow::Owned(self.with_rows(|state| self.moves(state).iter().map(relabel)))
    }

    /// Keeps the moves that `keep` chooses, and every state.
    pub fn filtered(&self, keep: impl Fn(State, Move) -> bool) -> Nfa {
        let keep = &keep;
        self.with_rows(|state| {
            let row = self.moves(state).iter().copied();
            row.filter(move |&step| keep(state, step))
        })
    }

    /// Keeps the states that `kept` marks, in their order.
    pub fn restricted(&self, kept: &[bool]) -> Nfa {
        let kept_states = self.states().filter(|state| kept[state.index()]);

        let mut numbers = vec![None; kept.len()];
        for (number, state) in kept_states.clone().enumerate() {
            numbers[state.index()] = Some(State::new(number));
        }
        let number_of = |state: &State| numbers[state.index()];
        let renumber = |step: &Move| Some(step.with_target(number_of(&step.target)?));

        let mut result = Nfa::starting_at(self.starts.iter().filter_map(number_of).collect());
        for state in kept_states {
            let moves = self.moves(state).iter().filter_map(renumber);
            result.push_state(self.is_accepting(state), moves);
        }
        result
    }

    /// The same states with every move turned round, and starts and accepting states swapped.
    pub fn reversed(&self) -> Nfa {
        let moves = self
            .all_moves()
            .map(|(source, step)| (step.target, step.with_target(source)));
        let starts = self.accepting_states().collect();

        let mut accepting = vec![false; self.state_count()];
        for start in &self.starts {
            accepting[start.index()] = true;
        }

        Nfa::from_moves(moves, starts, accepting)
    }

    /// Sends missing moves to `trap`, which is added if it is the next new state.
    pub fn with_trap(&self, trap: State, width: usize, meter: &Meter) -> Result<Nfa, Stopped> {
        // A sparse automaton over many symbols grows a great deal, so see first that it fits.
        let most_moves = (self.state_count() + 1).saturating_mul(width);
        let most_bytes = most_moves.saturating_mul(size_of::<Move>());
        meter.lease().hold_fixed(most_bytes)?;

        let to_trap = |symbol| Move {
            symbol,
            target: trap,
        };
        let mut result = Nfa::starting_at(self.starts.clone());
        for state in self.states() {
            meter.spend(width)?;
            let present = self.moves(state).iter().copied();
            let added = self.missing(state, width).map(to_trap);
            result.push_state(self.is_accepting(state), present.chain(added));
        }

        if trap.index() == self.state_count() {
            result.push_state(false, (0..width).map(Symbol::new).map(to_trap));
        }
        Ok(result)
    }
}

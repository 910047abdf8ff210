//! Builds an automaton from moves in any order, and from parts that are laid between two of its states.
//!
//! A part laid from `p` to `q` never adds a move into `p` or out of `q`. So parts can share their ends, a union
//! needs no state of its own, and a star gets the fresh state that keeps its loop apart.

use super::{Move, Nfa, State, Symbol};
use fa_base::Count;

#[derive(Clone, Debug, Default)]
pub struct NfaBuilder {
    moves: Vec<(State, Move)>,
    starts: Vec<State>,
    accepting: Vec<bool>,
}

impl From<&Nfa> for NfaBuilder {
    fn from(nfa: &Nfa) -> NfaBuilder {
        NfaBuilder {
            moves: nfa.all_moves().collect(),
            starts: nfa.starts.clone(),
            accepting: nfa.accepting.clone(),
        }
    }
}

impl NfaBuilder {
    /// A builder with a start and an accepting state, for a part to be laid between.
    pub fn with_ends() -> (NfaBuilder, State, State) {
        let (start, end) = (State(0), State(1));
        (
            NfaBuilder {
                moves: Vec::new(),
                starts: vec![start],
                accepting: vec![false, true],
            },
            start,
            end,
        )
    }

    pub fn state_count(&self) -> usize {
        self.accepting.len()
    }

    pub fn move_count(&self) -> usize {
        self.moves.len()
    }

    /// With the automaton that it will build. That counts half, since its arrays do not grow by doubling.
    pub fn bytes(&self) -> usize {
        let own = size_of_val(&self.moves[..]) + size_of_val(&self.accepting[..]);
        own + Nfa::bytes_for(self.state_count(), self.move_count()) / 2
    }

    pub fn add_state(&mut self) -> State {
        self.accepting.push(false);
        State::new(self.accepting.len() - 1)
    }

    /// The state with this number, which is added along with those before it if need be.
    #[inline]
    pub fn state(&mut self, index: usize) -> State {
        if index >= self.accepting.len() {
            self.accepting.resize(index + 1, false);
        }
        State::new(index)
    }

    pub fn add_start(&mut self, state: State) {
        self.starts.push(state);
    }

    pub fn set_accepting(&mut self, state: State, accepting: bool) {
        self.accepting[state.index()] = accepting;
    }

    #[inline]
    pub fn add_move(&mut self, source: State, symbol: Symbol, target: State) {
        self.moves.push((source, Move { symbol, target }));
    }

    pub fn add_epsilon(&mut self, source: State, target: State) {
        if source != target {
            self.add_move(source, Symbol::EPSILON, target);
        }
    }

    /// Lays a copy of `nfa`, with each symbol `s` replaced by `symbols[s]`.
    pub fn lay(&mut self, nfa: &Nfa, symbols: &[Symbol], from: State, to: State) {
        let base = self.accepting.len();
        let copy = |state: State| State::new(base + state.index());
        self.accepting.resize(base + nfa.state_count(), false);
        for (source, step) in nfa.all_moves() {
            self.add_move(
                copy(source),
                *symbols.get(step.symbol.index()).unwrap_or(&step.symbol),
                copy(step.target),
            );
        }
        for &start in nfa.starts() {
            self.add_epsilon(from, copy(start));
        }
        for end in nfa.accepting_states() {
            self.add_epsilon(copy(end), to);
        }
    }

    /// The ends of `parts` parts in a row.
    pub fn sequence(
        &mut self,
        parts: usize,
        from: State,
        to: State,
    ) -> impl Iterator<Item = (State, State)> + use<> {
        let base = self.accepting.len();
        self.accepting.resize(base + parts.saturating_sub(1), false);
        if parts == 0 {
            self.add_epsilon(from, to);
        }
        let joint = move |index: usize| match index {
            0 => from,
            _ if index == parts => to,
            _ => State::new(base + index - 1),
        };
        (0..parts).map(move |index| (joint(index), joint(index + 1)))
    }

    /// The ends of the copies of a part that make up its repetition.
    pub fn repetition(&mut self, count: Count, from: State, to: State) -> Vec<(State, State)> {
        let min = count.min as usize;
        if let Some(max) = count.max {
            let copies: Vec<_> = self.sequence(max as usize, from, to).collect();
            for &(before, _) in &copies[min..] {
                self.add_epsilon(before, to);
            }
            return copies;
        }
        let entry = self.add_state();
        let exit = if min == 0 { entry } else { self.add_state() };
        let mut copies: Vec<_> = self.sequence(min.saturating_sub(1), from, entry).collect();
        copies.push((entry, exit));
        self.add_epsilon(exit, entry);
        self.add_epsilon(exit, to);
        copies
    }

    pub fn build(self) -> Nfa {
        Nfa::from_moves(self.moves.iter().copied(), self.starts, self.accepting)
    }
}

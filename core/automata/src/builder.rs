//! Builds an automaton from moves in any order, and from parts that are laid between two of its
//! states.
//!
//! A part laid from `p` to `q` never adds a move into `p` or out of `q`. So parts can share their
//! ends, a union needs no state of its own, and a star gets the fresh state that keeps its loop
//! apart.

use super::{Move, Nfa, State, Symbol};
use fa_base::Count;

/// An automaton whose moves are not sorted into rows yet.
#[derive(Clone, Debug, Default)]
pub struct NfaBuilder {
    /// Each move with its source.
    moves: Vec<(State, Move)>,
    starts: Vec<State>,
    /// One for each state.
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
        let start = State(0);
        let end = State(1);
        let builder = NfaBuilder {
            moves: Vec::new(),
            starts: vec![start],
            accepting: vec![false, true],
        };
        (builder, start, end)
    }

    #[inline]
    pub fn state_count(&self) -> usize {
        self.accepting.len()
    }

    #[inline]
    pub fn move_count(&self) -> usize {
        self.moves.len()
    }

    /// What a lease must hold for it, and for the automaton that it will build.
    #[inline]
    pub fn bytes(&self) -> usize {
        let own = size_of_val(&self.moves[..]) + size_of_val(&self.accepting[..]);
        let built = Nfa::bytes_for(self.state_count(), self.move_count());

        // A lease charges twice for arrays that grow by doubling. The automaton's do not.
        own + built / 2
    }

    #[inline]
    pub fn add_state(&mut self) -> State {
        self.accepting.push(false);
        State::new(self.accepting.len() - 1)
    }

    /// Adds `count` states, and gives the number of the first.
    #[inline]
    fn add_states(&mut self, count: usize) -> usize {
        let first = self.state_count();
        self.accepting.resize(first + count, false);
        first
    }

    /// The state with this number, which is added along with those before it if need be.
    #[inline]
    pub fn state(&mut self, index: usize) -> State {
        if index >= self.accepting.len() {
            self.accepting.resize(index + 1, false);
        }
        State::new(index)
    }

    #[inline]
    pub fn add_start(&mut self, state: State) {
        self.starts.push(state);
    }

    #[inline]
    pub fn set_accepting(&mut self, state: State, accepting: bool) {
        self.accepting[state.index()] = accepting;
    }

    #[inline]
    pub fn add_move(&mut self, source: State, symbol: Symbol, target: State) {
        self.moves.push((source, Move { symbol, target }));
    }

    /// Adds an ε-move, unless it is a loop and so changes nothing.
    #[inline]
    pub fn add_epsilon(&mut self, source: State, target: State) {
        if source != target {
            self.add_move(source, Symbol::EPSILON, target);
        }
    }

    /// Lays a copy of `nfa`, with each symbol `s` replaced by `symbols[s]` if there is one.
    pub fn lay(&mut self, nfa: &Nfa, symbols: &[Symbol], from: State, to: State) {
        let first_copy = self.add_states(nfa.state_count());
        let copy = |state: State| State::new(first_copy + state.index());

        for (source, step) in nfa.all_moves() {
            let symbol = step.symbol.relabelled(symbols);
            self.add_move(copy(source), symbol, copy(step.target));
        }

        for &start in nfa.starts() {
            self.add_epsilon(from, copy(start));
        }
        for end in nfa.accepting_states() {
            self.add_epsilon(copy(end), to);
        }
    }

    /// Makes room for `parts` parts in a row, and gives the ends between which to lay each.
    #[inline]
    pub fn sequence(
        &mut self,
        parts: usize,
        from: State,
        to: State,
    ) -> impl Iterator<Item = (State, State)> + use<> {
        let first_inner = self.add_states(parts.saturating_sub(1));

        // A row of no parts is the empty word.
        if parts == 0 {
            self.add_epsilon(from, to);
        }

        let joint = move |index: usize| {
            if index == 0 {
                from
            } else if index == parts {
                to
            } else {
                State::new(first_inner + index - 1)
            }
        };
        (0..parts).map(move |index| (joint(index), joint(index + 1)))
    }

    /// Makes room for the repetition of a part, and gives the ends between which to lay each copy.
    pub fn repetition(&mut self, count: Count, from: State, to: State) -> Vec<(State, State)> {
        let min = count.min as usize;

        // With a bound, the copies lie in a row, and a run may leave before any optional one.
        if let Some(max) = count.max {
            let copies: Vec<_> = self.sequence(max as usize, from, to).collect();
            for &(before, _) in &copies[min..] {
                self.add_epsilon(before, to);
            }
            return copies;
        }

        // With none, the last copy is a loop. If its ends are one state, it can be skipped.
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

//! The universal automaton as bit masks, and the deleting of its states and moves.

use super::Attempt;
use super::states::{DfaStates, contains};
use crate::regex::from_automaton::masks::{MOST_STATES, Mask, Oracle, members, ones};
use crate::{Dfa, Meter, Nfa, NfaBuilder, State, Stopped, Symbol, distances_to_accept, trimmed};

/// Whether the ε-moves count as part of the automaton.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum EpsilonMoves {
    Used,
    Ignored,
}

/// One move. Its column is its symbol, or the width for ε.
#[derive(Clone, Copy)]
struct Arrow {
    from: usize,
    column: usize,
    to: usize,
}

/// Something other than a state that can be deleted.
#[derive(Clone, Copy)]
enum Piece {
    Move(Arrow),
    Start(usize),
    Accepting(usize),
}

/// The moves of the least rank are deleted first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    is_epsilon: bool,
    is_favoured_loop: bool,
    /// How much nearer to acceptance the move leads, with some noise.
    progress: i64,
}

#[derive(Clone)]
pub(super) struct Universal {
    width: usize,
    /// For each state, its targets on each symbol and then on ε.
    targets: Vec<Mask>,
    starts: Mask,
    accepting: Mask,
    /// The states that have not been deleted. The other masks still have those that have.
    alive: Mask,
}

impl Universal {
    /// With a state for each of `sets`.
    pub(super) fn new(dfa: &Dfa, sets: &[DfaStates], width: usize) -> Universal {
        // A larger set accepts fewer words. So a move adds no word if it goes to a superset of
        // where the DFA goes.
        let mut targets = Vec::new();
        for &set in sets {
            for symbol in (0..width).map(Symbol::new) {
                targets.push(match dfa_image(dfa, set, symbol) {
                    Some(image) => states_where(sets, |other| is_subset(image, other)),
                    None => 0,
                });
            }
            let on_epsilon = states_where(sets, |other| other != set && is_subset(set, other));
            targets.push(on_epsilon);
        }

        let all_accept = |set| ones(set).all(|state| dfa.is_accepting(State::new(state)));
        Universal {
            width,
            targets,
            starts: states_where(sets, |set| contains(set, dfa.start())),
            accepting: states_where(sets, all_accept),
            alive: states_where(sets, |_| true),
        }
    }

    fn epsilon_column(&self) -> usize {
        self.width
    }

    /// A place in `targets`.
    fn cell(&self, state: usize, column: usize) -> usize {
        state * (self.width + 1) + column
    }

    /// The states that one move in this column leads to from `set`.
    fn image(&self, set: Mask, column: usize) -> Mask {
        let targets = |state| self.targets[self.cell(state, column)];
        members(set).fold(0, |image, state| image | targets(state)) & self.alive
    }

    /// The ε-closure of `set`, if ε-moves are used.
    #[inline]
    fn closure(&self, mut set: Mask, epsilon_moves: EpsilonMoves) -> Mask {
        if epsilon_moves == EpsilonMoves::Ignored {
            return set;
        }

        let mut fresh = set;
        while fresh != 0 {
            fresh = self.image(fresh, self.epsilon_column()) & !set;
            set |= fresh;
        }
        set
    }

    /// Whether it still has every word of the language.
    fn is_whole(
        &self,
        epsilon_moves: EpsilonMoves,
        oracle: &mut Oracle,
        meter: &Meter,
    ) -> Result<bool, Stopped> {
        let start = self.closure(self.starts & self.alive, epsilon_moves);
        let step = |set, symbol| self.closure(self.image(set, symbol), epsilon_moves);
        let is_whole = oracle.agrees(start, self.accepting, step);

        meter.spend(oracle.take_work())?;
        Ok(is_whole)
    }

    /// Deletes all but the first `count` states, which is at least 1.
    pub(super) fn keep_first(&mut self, count: usize) {
        self.alive = Mask::MAX >> (MOST_STATES - count);
    }

    /// Deletes each state in turn, unless that loses a word.
    pub(super) fn prune_states(
        &mut self,
        order: &[usize],
        oracle: &mut Oracle,
        meter: &Meter,
    ) -> Result<(), Stopped> {
        for &state in order {
            let bit: Mask = 1 << state;
            if self.alive & bit == 0 {
                continue;
            }

            // While every move is there, ε-moves add nothing, and need not be followed.
            self.alive &= !bit;
            if !self.is_whole(EpsilonMoves::Ignored, oracle, meter)? {
                self.alive |= bit;
            }
        }
        Ok(())
    }

    /// Deletes each move, start and accepting mark in turn, unless that loses a word.
    ///
    /// ε-moves cost nothing in a regex. So where the attempt uses them they go last, and stand in
    /// for the moves that they can.
    pub(super) fn prune_moves(
        &mut self,
        attempt: Attempt,
        oracle: &mut Oracle,
        meter: &Meter,
    ) -> Result<(), Stopped> {
        let epsilon_moves = attempt.epsilon_moves();
        if epsilon_moves == EpsilonMoves::Ignored {
            for row in self.targets.chunks_exact_mut(self.width + 1) {
                row[self.width] = 0;
            }
        }

        let arrows = self.ranked_arrows(attempt);
        let symbol_count = arrows.partition_point(|arrow| arrow.column != self.epsilon_column());
        let (on_symbols, on_epsilon) = arrows.split_at(symbol_count);

        let on_symbols = on_symbols.iter().copied().map(Piece::Move);
        let starts = members(self.starts & self.alive).map(Piece::Start);
        let accepting = members(self.accepting & self.alive).map(Piece::Accepting);
        let on_epsilon = on_epsilon.iter().copied().map(Piece::Move);

        for piece in on_symbols.chain(starts).chain(accepting).chain(on_epsilon) {
            self.toggle(piece);
            if !self.is_whole(epsilon_moves, oracle, meter)? {
                self.toggle(piece);
            }
        }
        Ok(())
    }

    /// Deletes a piece, or puts it back.
    fn toggle(&mut self, piece: Piece) {
        match piece {
            Piece::Move(Arrow { from, column, to }) => {
                let cell = self.cell(from, column);
                self.targets[cell] ^= 1 << to;
            }
            Piece::Start(state) => self.starts ^= 1 << state,
            Piece::Accepting(state) => self.accepting ^= 1 << state,
        }
    }

    /// The moves in the order of deleting. Those that lead away from acceptance go first, so that
    /// loops and direct paths stay.
    fn ranked_arrows(&self, attempt: Attempt) -> Vec<Arrow> {
        let mut arrows = Vec::new();
        for from in members(self.alive) {
            for column in 0..=self.epsilon_column() {
                let targets = self.targets[self.cell(from, column)] & self.alive;
                arrows.extend(members(targets).map(|to| Arrow { from, column, to }));
            }
        }

        let distances = distances_to_accept(&self.untrimmed(EpsilonMoves::Ignored));
        let spread = 1 + attempt.noise(0) % 6;
        arrows.sort_by_cached_key(|&Arrow { from, column, to }| {
            let progress = i64::from(distances[from]) - i64::from(distances[to]);
            let shuffle = attempt.noise(self.cell(from, column) * MOST_STATES + to) % spread;
            Rank {
                is_epsilon: column == self.epsilon_column(),
                // In a shuffled order, about one state in four has no favour for its loops.
                is_favoured_loop: from == to && attempt.noise(from) % 4 < 3,
                progress: progress + shuffle as i64,
            }
        });
        arrows
    }

    /// As an automaton in which each state keeps its number.
    fn untrimmed(&self, epsilon_moves: EpsilonMoves) -> Nfa {
        let column_count = match epsilon_moves {
            EpsilonMoves::Used => self.width + 1,
            EpsilonMoves::Ignored => self.width,
        };

        let mut builder = NfaBuilder::default();
        for from in members(self.alive) {
            let state = builder.state(from);
            builder.set_accepting(state, self.accepting >> from & 1 == 1);

            for column in 0..column_count {
                let symbol = if column == self.epsilon_column() {
                    Symbol::EPSILON
                } else {
                    Symbol::new(column)
                };
                for to in members(self.image(1 << from, column)) {
                    builder.add_move(state, symbol, State::new(to));
                }
            }
        }

        for start in members(self.starts & self.alive) {
            builder.add_start(State::new(start));
        }
        builder.build()
    }

    pub(super) fn to_nfa(&self) -> Nfa {
        trimmed(&self.untrimmed(EpsilonMoves::Used))
    }
}

/// The states of the universal automaton whose sets pass the test.
fn states_where(sets: &[DfaStates], is_wanted: impl Fn(DfaStates) -> bool) -> Mask {
    let mut states: Mask = 0;
    for (state, &set) in sets.iter().enumerate() {
        if is_wanted(set) {
            states |= 1 << state;
        }
    }
    states
}

fn is_subset(small: DfaStates, large: DfaStates) -> bool {
    small & !large == 0
}

/// Where the states of `set` go on `symbol`. `None` if one of them has no such move: then no word
/// that they all accept starts with it.
fn dfa_image(dfa: &Dfa, set: DfaStates, symbol: Symbol) -> Option<DfaStates> {
    let mut image = 0;
    for state in ones(set).map(State::new) {
        let target = dfa.next(state, symbol);
        if target == State::DEAD {
            return None;
        }
        image |= 1 << target.index();
    }
    Some(image)
}

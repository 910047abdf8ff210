//! The one representation of automata: each state's moves lie together in a flat array, sorted by symbol.

use super::{Meter, Stopped};
use std::borrow::Cow;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct State(pub(crate) u32);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(u32);

impl State {
    /// Where a missing move leads.
    pub const DEAD: State = State(u32::MAX);

    pub fn new(index: usize) -> State {
        State(index as u32)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Symbol {
    /// The label of an ε-move. It sorts after every symbol.
    pub const EPSILON: Symbol = Symbol(u32::MAX);

    pub fn new(index: usize) -> Symbol {
        Symbol(index as u32)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Move {
    pub symbol: Symbol,
    pub target: State,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Nfa {
    pub(super) offsets: Vec<u32>,
    pub(super) moves: Vec<Move>,
    pub(super) starts: Vec<State>,
    pub(super) accepting: Vec<bool>,
}

impl Nfa {
    /// An automaton with no states yet, to be filled by [`Nfa::push_state`].
    pub fn starting_at(starts: Vec<State>) -> Nfa {
        Nfa {
            offsets: vec![0],
            moves: Vec::new(),
            starts,
            accepting: Vec::new(),
        }
        .with_sorted_starts()
    }

    fn with_sorted_starts(mut self) -> Nfa {
        self.starts.sort_unstable();
        self.starts.dedup();
        self
    }

    /// Adds the next state. Its moves may come in any order, and more than once.
    pub fn push_state(&mut self, accepting: bool, moves: impl IntoIterator<Item = Move>) {
        let first = self.moves.len();
        self.moves.extend(moves);
        if !self.moves[first..].is_sorted_by(|a, b| a < b) {
            let mut row = self.moves.split_off(first);
            row.sort_unstable();
            row.dedup();
            self.moves.append(&mut row);
        }
        self.offsets.push(self.moves.len() as u32);
        self.accepting.push(accepting);
    }

    /// All words over the first `width` symbols.
    pub fn universal(width: usize) -> Nfa {
        let mut nfa = Nfa::starting_at(vec![State(0)]);
        nfa.push_state(
            true,
            (0..width).map(|symbol| Move {
                symbol: Symbol::new(symbol),
                target: State(0),
            }),
        );
        nfa
    }

    pub fn state_count(&self) -> usize {
        self.accepting.len()
    }

    pub fn move_count(&self) -> usize {
        self.moves.len()
    }

    /// States and moves together: the cost of one pass over it.
    pub fn size(&self) -> usize {
        self.state_count() + self.move_count()
    }

    pub fn bytes(&self) -> usize {
        Nfa::bytes_for(self.state_count(), self.move_count())
    }

    pub(super) fn bytes_for(states: usize, moves: usize) -> usize {
        (size_of::<u32>() + size_of::<bool>()) * states + size_of::<Move>() * moves
    }

    pub fn states(&self) -> impl DoubleEndedIterator<Item = State> + Clone + use<> {
        (0..self.state_count() as u32).map(State)
    }

    pub fn starts(&self) -> &[State] {
        &self.starts
    }

    pub fn is_start(&self, state: State) -> bool {
        self.starts.binary_search(&state).is_ok()
    }

    #[inline]
    pub fn is_accepting(&self, state: State) -> bool {
        self.accepting[state.index()]
    }

    pub fn accepting_states(&self) -> impl Iterator<Item = State> {
        self.states().filter(|&state| self.is_accepting(state))
    }

    #[inline]
    pub fn moves(&self, state: State) -> &[Move] {
        &self.moves[self.offsets[state.index()] as usize..self.offsets[state.index() + 1] as usize]
    }

    pub fn moves_on(&self, state: State, symbol: Symbol) -> &[Move] {
        let moves = self.moves(state);
        let moves = &moves[moves.partition_point(|step| step.symbol < symbol)..];
        &moves[..moves.partition_point(|step| step.symbol == symbol)]
    }

    #[inline]
    pub fn epsilon_moves(&self, state: State) -> &[Move] {
        let moves = self.moves(state);
        &moves[moves
            .iter()
            .rposition(|step| step.symbol != Symbol::EPSILON)
            .map_or(0, |last| last + 1)..]
    }

    #[inline]
    pub fn symbol_moves(&self, state: State) -> &[Move] {
        let moves = self.moves(state);
        &moves[..moves.len() - self.epsilon_moves(state).len()]
    }

    pub fn all_moves(&self) -> impl Iterator<Item = (State, Move)> + Clone {
        self.states()
            .flat_map(move |state| self.moves(state).iter().map(move |&step| (state, step)))
    }

    pub fn has_epsilon(&self) -> bool {
        self.moves.iter().any(|step| step.symbol == Symbol::EPSILON)
    }

    /// One more than its largest symbol.
    pub fn width(&self) -> usize {
        self.moves
            .iter()
            .map(|step| step.symbol.0.wrapping_add(1))
            .max()
            .unwrap_or(0) as usize
    }

    pub fn is_deterministic_at(&self, state: State) -> bool {
        self.epsilon_moves(state).is_empty()
            && self.moves(state).is_sorted_by(|a, b| a.symbol < b.symbol)
    }

    pub fn is_deterministic(&self) -> bool {
        self.starts.len() == 1 && self.states().all(|state| self.is_deterministic_at(state))
    }

    /// Those of the first `width` symbols on which `state` has no move.
    pub fn missing(&self, state: State, width: usize) -> impl Iterator<Item = Symbol> {
        let mut present = self
            .moves(state)
            .chunk_by(|a, b| a.symbol == b.symbol)
            .map(|run| run[0].symbol)
            .peekable();
        (0..width)
            .map(Symbol::new)
            .filter(move |symbol| present.next_if_eq(symbol).is_none())
    }

    pub fn with_starts(mut self, starts: Vec<State>) -> Nfa {
        self.starts = starts;
        self.with_sorted_starts()
    }

    pub fn with_accepting(mut self, is_accepting: impl Fn(State) -> bool) -> Nfa {
        self.accepting = self.states().map(is_accepting).collect();
        self
    }

    /// The same automaton with each symbol `s` replaced by `symbols[s]`.
    pub fn relabelled(&self, symbols: &[Symbol]) -> Cow<'_, Nfa> {
        if symbols
            .iter()
            .enumerate()
            .all(|(index, symbol)| symbol.index() == index)
        {
            return Cow::Borrowed(self);
        }
        let relabel = |step: &Move| Move {
            symbol: *symbols.get(step.symbol.index()).unwrap_or(&step.symbol),
            ..*step
        };
        let mut result = Nfa::starting_at(self.starts.clone());
        for state in self.states() {
            result.push_state(
                self.is_accepting(state),
                self.moves(state).iter().map(relabel),
            );
        }
        Cow::Owned(result)
    }

    /// Keeps the moves that `keep` chooses, and every state.
    pub fn filtered(&self, keep: impl Fn(State, Move) -> bool) -> Nfa {
        let mut result = Nfa::starting_at(self.starts.clone());
        for state in self.states() {
            result.push_state(
                self.is_accepting(state),
                self.moves(state)
                    .iter()
                    .copied()
                    .filter(|&step| keep(state, step)),
            );
        }
        result
    }

    /// Keeps the states that `kept` marks, in their order.
    pub fn restricted(&self, kept: &[bool]) -> Nfa {
        let mut numbers = vec![None; kept.len()];
        for (number, state) in self
            .states()
            .filter(|state| kept[state.index()])
            .enumerate()
        {
            numbers[state.index()] = Some(State::new(number));
        }
        let mut result = Nfa::starting_at(
            self.starts
                .iter()
                .filter_map(|start| numbers[start.index()])
                .collect(),
        );
        let renumber = |step: &Move| {
            Some(Move {
                target: numbers[step.target.index()]?,
                ..*step
            })
        };
        for state in self.states().filter(|state| kept[state.index()]) {
            result.push_state(
                self.is_accepting(state),
                self.moves(state).iter().filter_map(renumber),
            );
        }
        result
    }

    /// The same states with every move turned round, and starts and accepting states swapped.
    pub fn reversed(&self) -> Nfa {
        let moves = self.all_moves().map(|(source, step)| {
            (
                step.target,
                Move {
                    target: source,
                    ..step
                },
            )
        });
        let mut accepting = vec![false; self.state_count()];
        for start in &self.starts {
            accepting[start.index()] = true;
        }
        Nfa::from_moves(moves, self.accepting_states().collect(), accepting)
    }

    /// Sorts moves that come in any order by their source: a counting sort, then a sort of each row.
    pub fn from_moves(
        all: impl Iterator<Item = (State, Move)> + Clone,
        starts: Vec<State>,
        accepting: Vec<bool>,
    ) -> Nfa {
        let mut offsets = vec![0u32; accepting.len() + 2];
        // Over the moves of all states, `for_each` compiles to nested loops, which `for` does not.
        all.clone()
            .for_each(|(source, _)| offsets[source.index() + 2] += 1);
        for index in 1..offsets.len() {
            offsets[index] += offsets[index - 1];
        }
        let mut moves = vec![Move::default(); offsets[accepting.len() + 1] as usize];
        all.for_each(|(source, step)| {
            moves[offsets[source.index() + 1] as usize] = step;
            offsets[source.index() + 1] += 1;
        });
        offsets.pop();
        let (mut read, mut written) = (0, 0);
        for end in &mut offsets[1..] {
            moves[read..*end as usize].sort_unstable();
            let first = written;
            for index in read..*end as usize {
                if written == first || moves[written - 1] != moves[index] {
                    moves[written] = moves[index];
                    written += 1;
                }
            }
            read = std::mem::replace(end, written as u32) as usize;
        }
        moves.truncate(written);
        Nfa {
            offsets,
            moves,
            starts,
            accepting,
        }
        .with_sorted_starts()
    }

    /// Runs a word in the plainest way, and shows `visit` the states it is in before and after each symbol.
    /// This is the replay that confirms every witness, so it shares no code with the searches.
    pub fn run(
        &self,
        word: &[Symbol],
        meter: &Meter,
        mut visit: impl FnMut(&[State]),
    ) -> Result<bool, Stopped> {
        let mut seen = vec![false; self.state_count()];
        let (mut current, mut pending) = (Vec::new(), self.starts.clone());
        for position in 0..=word.len() {
            while let Some(state) = pending.pop() {
                if !std::mem::replace(&mut seen[state.index()], true) {
                    current.push(state);
                    pending.extend(self.epsilon_moves(state).iter().map(|step| step.target));
                }
            }
            meter.spend(1 + 4 * current.len())?;
            visit(&current);
            let Some(&symbol) = word.get(position) else {
                break;
            };
            for state in current.drain(..) {
                seen[state.index()] = false;
                pending.extend(self.moves_on(state, symbol).iter().map(|step| step.target));
            }
        }
        Ok(current.iter().any(|&state| self.is_accepting(state)))
    }

    pub fn accepts(&self, word: &[Symbol], meter: &Meter) -> Result<bool, Stopped> {
        self.run(word, meter, |_| {})
    }

    /// Sends missing moves to `trap`, which is added if it is the next new state.
    pub fn with_trap(&self, trap: State, width: usize, meter: &Meter) -> Result<Nfa, Stopped> {
        let most_moves = (self.state_count() + 1).saturating_mul(width);
        meter
            .lease()
            .hold_fixed(most_moves.saturating_mul(size_of::<Move>()))?;
        let to_trap = |symbol| Move {
            symbol,
            target: trap,
        };
        let mut result = Nfa::starting_at(self.starts.clone());
        for state in self.states() {
            meter.spend(width)?;
            let moves = self
                .moves(state)
                .iter()
                .copied()
                .chain(self.missing(state, width).map(to_trap));
            result.push_state(self.is_accepting(state), moves);
        }
        if trap.index() == self.state_count() {
            result.push_state(false, (0..width).map(Symbol::new).map(to_trap));
        }
        Ok(result)
    }
}

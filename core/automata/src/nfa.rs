//! The one representation of automata: each state's moves lie together in a flat array, sorted by
//! symbol.
//!
//! This file makes automata and looks into them. `transform.rs` makes changed copies, and `run.rs`
//! runs words.

/// A state of an automaton, as its number.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct State(pub(crate) u32);

impl State {
    /// Where a missing move leads. It is no state of any automaton, and has no row.
    pub const DEAD: State = State(u32::MAX);

    #[inline]
    pub fn new(index: usize) -> State {
        State(index as u32)
    }

    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// Sets the flag of `state`, and says whether it was clear before.
#[inline]
pub(super) fn newly_marked(flags: &mut [bool], state: State) -> bool {
    !std::mem::replace(&mut flags[state.index()], true)
}

/// A symbol, as its place in an [`Alphabet`](super::Alphabet).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(u32);

impl Symbol {
    /// The label of an ε-move. It sorts after every symbol, and lies past the end of any table of
    /// symbols.
    pub const EPSILON: Symbol = Symbol(u32::MAX);

    #[inline]
    pub fn new(index: usize) -> Symbol {
        Symbol(index as u32)
    }

    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// Its entry in `symbols`, or itself if it lies past the end, as ε does.
    #[inline]
    pub(super) fn relabelled(self, symbols: &[Symbol]) -> Symbol {
        symbols.get(self.index()).copied().unwrap_or(self)
    }
}

/// A transition, without its source. Moves sort by symbol and then by target.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Move {
    pub symbol: Symbol,
    pub target: State,
}

impl Move {
    #[inline]
    pub(super) fn with_symbol(self, symbol: Symbol) -> Move {
        Move { symbol, ..self }
    }

    #[inline]
    pub(super) fn with_target(self, target: State) -> Move {
        Move { target, ..self }
    }
}

/// Any finite automaton. It may have ε-moves, and any number of starts.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Nfa {
    /// The row of state `s` is `moves[offsets[s]..offsets[s + 1]]`.
    pub(super) offsets: Vec<u32>,
    /// Each row ascends, with no move twice. So its ε-moves come last.
    pub(super) moves: Vec<Move>,
    /// Ascending, with no state twice.
    pub(super) starts: Vec<State>,
    /// One for each state.
    pub(super) accepting: Vec<bool>,
}

impl Nfa {
    /// An automaton with no states yet, to be filled by [`Nfa::push_state`].
    pub fn starting_at(starts: Vec<State>) -> Nfa {
        Nfa {
            offsets: vec![0],
            moves: Vec::new(),
            starts: sorted_set(starts),
            accepting: Vec::new(),
        }
    }

    /// Adds the next state. Its moves may come in any order, and more than once.
    pub fn push_state(&mut self, accepting: bool, moves: impl IntoIterator<Item = Move>) {
        let first = self.moves.len();
        self.moves.extend(moves);

        // Most rows come in order, and need no copy.
        if !self.moves[first..].is_sorted_by(|a, b| a < b) {
            let mut row = sorted_set(self.moves.split_off(first));
            self.moves.append(&mut row);
        }

        self.offsets.push(self.moves.len() as u32);
        self.accepting.push(accepting);
    }

    /// An automaton from moves that come in any order, each with its source.
    pub fn from_moves(
        all: impl Iterator<Item = (State, Move)> + Clone,
        starts: Vec<State>,
        accepting: Vec<bool>,
    ) -> Nfa {
        let (mut offsets, mut moves) = sort_into_rows(all, accepting.len());
        let distinct = sort_each_row(&mut offsets, &mut moves);
        moves.truncate(distinct);

        Nfa {
            offsets,
            moves,
            starts: sorted_set(starts),
            accepting,
        }
    }

    /// All words over the first `width` symbols.
    pub fn universal(width: usize) -> Nfa {
        let only = State(0);
        let loops = (0..width).map(|index| Move {
            symbol: Symbol::new(index),
            target: only,
        });

        let mut nfa = Nfa::starting_at(vec![only]);
        nfa.push_state(true, loops);
        nfa
    }

    #[inline]
    pub fn state_count(&self) -> usize {
        self.accepting.len()
    }

    #[inline]
    pub fn move_count(&self) -> usize {
        self.moves.len()
    }

    /// States and moves together: the cost of one pass over it.
    #[inline]
    pub fn size(&self) -> usize {
        self.state_count() + self.move_count()
    }

    /// The memory that it takes.
    #[inline]
    pub fn bytes(&self) -> usize {
        Nfa::bytes_for(self.state_count(), self.move_count())
    }

    #[inline]
    pub(super) fn bytes_for(states: usize, moves: usize) -> usize {
        (size_of::<u32>() + size_of::<bool>()) * states + size_of::<Move>() * moves
    }

    #[inline]
    pub fn states(&self) -> impl DoubleEndedIterator<Item = State> + Clone + use<> {
        (0..self.state_count() as u32).map(State)
    }

    #[inline]
    pub fn starts(&self) -> &[State] {
        &self.starts
    }

    #[inline]
    pub fn is_start(&self, state: State) -> bool {
        self.starts.binary_search(&state).is_ok()
    }

    #[inline]
    pub fn is_accepting(&self, state: State) -> bool {
        self.accepting[state.index()]
    }

    #[inline]
    pub fn accepting_states(&self) -> impl Iterator<Item = State> {
        self.states().filter(|&state| self.is_accepting(state))
    }

    /// The row of `state`: its moves by symbol and then by target, with ε-moves last.
    #[inline]
    pub fn moves(&self, state: State) -> &[Move] {
        let first = self.offsets[state.index()] as usize;
        let end = self.offsets[state.index() + 1] as usize;
        &self.moves[first..end]
    }

    #[inline]
    pub fn moves_on(&self, state: State, symbol: Symbol) -> &[Move] {
        let row = self.moves(state);
        let first = row.partition_point(|step| step.symbol < symbol);
        let rest = &row[first..];
        let count = rest.partition_point(|step| step.symbol == symbol);
        &rest[..count]
    }

    #[inline]
    pub fn epsilon_moves(&self, state: State) -> &[Move] {
        let row = self.moves(state);
        &row[symbol_move_count(row)..]
    }

    /// The moves of `state` that read a symbol.
    #[inline]
    pub fn symbol_moves(&self, state: State) -> &[Move] {
        let row = self.moves(state);
        &row[..symbol_move_count(row)]
    }

    /// Every move with its source, row by row.
    #[inline]
    pub fn all_moves(&self) -> impl Iterator<Item = (State, Move)> + Clone {
        self.states()
            .flat_map(move |state| self.moves(state).iter().map(move |&step| (state, step)))
    }

    pub fn has_epsilon(&self) -> bool {
        self.moves.iter().any(|step| step.symbol == Symbol::EPSILON)
    }

    /// One more than its largest symbol. This reads every move.
    pub fn width(&self) -> usize {
        // ε wraps round to 0, and so does not count.
        let widths = self.moves.iter().map(|step| step.symbol.0.wrapping_add(1));
        widths.max().unwrap_or(0) as usize
    }

    /// Whether `state` has no ε-move, and no two moves on one symbol.
    #[inline]
    pub fn is_deterministic_at(&self, state: State) -> bool {
        self.epsilon_moves(state).is_empty()
            && self.moves(state).is_sorted_by(|a, b| a.symbol < b.symbol)
    }

    pub fn is_deterministic(&self) -> bool {
        self.starts.len() == 1 && self.states().all(|state| self.is_deterministic_at(state))
    }

    /// Those of the first `width` symbols on which `state` has no move.
    #[inline]
    pub fn missing(&self, state: State, width: usize) -> impl Iterator<Item = Symbol> {
        let runs = self.moves(state).chunk_by(|a, b| a.symbol == b.symbol);
        let mut present = runs.map(|run| run[0].symbol).peekable();

        // Both lists ascend, so one pass over each will do.
        (0..width)
            .map(Symbol::new)
            .filter(move |symbol| present.next_if_eq(symbol).is_none())
    }
}

/// The items ascending, each once.
pub(super) fn sorted_set<T: Ord>(mut items: Vec<T>) -> Vec<T> {
    items.sort_unstable();
    items.dedup();
    items
}

/// How many moves come before the ε-moves. It looks from the end, where there are seldom many.
#[inline]
fn symbol_move_count(row: &[Move]) -> usize {
    let last = row.iter().rposition(|step| step.symbol != Symbol::EPSILON);
    last.map_or(0, |last| last + 1)
}

/// A counting sort of moves by their sources. Gives the offsets and the moves of an [`Nfa`], but
/// with each row still in any order.
fn sort_into_rows(
    all: impl Iterator<Item = (State, Move)> + Clone,
    state_count: usize,
) -> (Vec<u32>, Vec<Move>) {
    // Row `s` is counted at `s + 2`, so that the sums leave its start at `s + 1`.
    let mut offsets = vec![0u32; state_count + 2];
    // Over the moves of all states, `for_each` compiles to nested loops, which `for` does not.
    all.clone()
        .for_each(|(source, _)| offsets[source.index() + 2] += 1);
    for index in 1..offsets.len() {
        offsets[index] += offsets[index - 1];
    }

    // Filling row `s` moves that entry on to the row's end, which is what belongs there.
    let move_count = offsets[state_count + 1] as usize;
    let mut moves = vec![Move::default(); move_count];
    all.for_each(|(source, step)| {
        let next_free = &mut offsets[source.index() + 1];
        moves[*next_free as usize] = step;
        *next_free += 1;
    });

    offsets.pop();
    (offsets, moves)
}

/// Sorts each row and drops its repeated moves, closing the gaps. Gives how many moves are left.
fn sort_each_row(offsets: &mut [u32], moves: &mut [Move]) -> usize {
    let mut old_first = 0;
    let mut written = 0;
    for offset in &mut offsets[1..] {
        let old_end = *offset as usize;
        moves[old_first..old_end].sort_unstable();

        let new_first = written;
        for index in old_first..old_end {
            if written == new_first || moves[written - 1] != moves[index] {
                moves[written] = moves[index];
                written += 1;
            }
        }

        *offset = written as u32;
        old_first = old_end;
    }
    written
}

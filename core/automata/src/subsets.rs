//! The subset construction (Rabin and Scott), on demand: a set's moves are worked out when first asked for, and kept.
//!
//! Small automata keep their sets as bits, large ones as sorted lists, and a DFA is its own subset automaton.

use super::ids::{IdTable, short_hash, word_hash};
use super::{Lease, Meter, Move, Nfa, State, Stopped, Successors, Symbol, Tuning};
use std::ops::Range;

/// Where a set's moves begin and end.
type Row = (u32, u32);

const UNEXPANDED: Row = (1, 0);
/// Apart from its members: its offset, its row and its place in the table.
const BYTES_PER_SET: usize = size_of::<u32>() + size_of::<Row>() + IdTable::BYTES_PER_KEY;

/// Its states are sets, numbered as they are found. The empty set is [`State::DEAD`].
pub struct Subsets<'a> {
    nfa: &'a Nfa,
    meter: &'a Meter,
    lease: Lease<'a>,
    form: Form<'a>,
    start: State,
    sets: Sets,
    rows: Vec<Row>,
    moves: Vec<Move>,
    members: Vec<State>,
}

enum Form<'a> {
    Deterministic,
    Bits(Bits),
    Lists(Successors<'a>),
}

#[derive(Default)]
struct Sets {
    data: Vec<u32>,
    offsets: Vec<u32>,
    accepting: Vec<bool>,
    table: IdTable,
    /// Whether every set is one word of bits.
    are_words: bool,
    bits: Vec<u32>,
}

impl Sets {
    #[inline]
    fn get(&self, set: usize) -> &[u32] {
        &self.data[self.offsets[set] as usize..self.offsets[set + 1] as usize]
    }

    #[inline]
    fn hash(&self, set: &[u32]) -> u32 {
        if self.are_words {
            word_hash(set[0])
        } else {
            short_hash(set)
        }
    }

    #[inline]
    fn intern(&mut self, set: &[u32], hash: u32, accepts: impl FnOnce() -> bool) -> State {
        let (data, offsets) = (&self.data, &self.offsets);
        let is_key = |id: usize| {
            self.are_words || data[offsets[id] as usize..offsets[id + 1] as usize] == *set
        };
        let (id, is_new) = self.table.intern(hash, is_key);
        if is_new {
            self.data.extend_from_slice(set);
            self.offsets.push(self.data.len() as u32);
            self.accepting.push(accepts());
        }
        State::new(id)
    }

    fn intern_list(
        &mut self,
        nfa: &Nfa,
        set: &mut [State],
        scratch: &mut Vec<u32>,
        tuning: &Tuning,
    ) -> State {
        scratch.clear();
        let words = nfa.state_count().div_ceil(32);
        // A large set is sorted faster by way of its bits.
        if tuning.words_per_member_to_sort * set.len() > words {
            self.bits.clear();
            push_mask(&mut self.bits, words, set.iter().copied());
            each_bit(&self.bits, |state| scratch.push(state as u32));
        } else {
            set.sort_unstable();
            scratch.extend(set.iter().map(|state| state.0));
        }
        self.intern(scratch, self.hash(scratch), || {
            set.iter().any(|&state| nfa.is_accepting(state))
        })
    }
}

/// For each state and symbol, the closed set that it leads to, as a mask of `words` words.
struct Bits {
    words: usize,
    offsets: Vec<usize>,
    symbols: Vec<Symbol>,
    masks: Vec<u32>,
    accepting: Vec<u32>,
    /// One set for each symbol, being summed.
    sums: Vec<u32>,
    /// The targets of a batch of moves, and their hashes, before they are numbered.
    targets: Vec<u32>,
    hashes: Vec<u32>,
}

fn push_mask(masks: &mut Vec<u32>, words: usize, states: impl IntoIterator<Item = State>) {
    let base = masks.len();
    masks.resize(base + words, 0);
    for state in states {
        masks[base + state.index() / 32] |= 1 << (state.index() % 32);
    }
}

fn each_bit(mask: &[u32], mut visit: impl FnMut(usize)) {
    for (index, &word) in mask.iter().enumerate() {
        let mut rest = word;
        while rest != 0 {
            visit(index * 32 + rest.trailing_zeros() as usize);
            rest &= rest - 1;
        }
    }
}

impl Bits {
    fn new(nfa: &Nfa, successors: &mut Successors, tuning: &Tuning) -> Bits {
        let words = nfa
            .state_count()
            .div_ceil(32)
            .max(tuning.fewest_words)
            .next_power_of_two();
        let (mut offsets, mut symbols, mut masks, mut accepting) =
            (vec![0], Vec::new(), Vec::new(), Vec::new());
        for state in nfa.states() {
            successors.each([state], |symbol, set| {
                symbols.push(symbol);
                push_mask(&mut masks, words, set.iter().copied());
            });
            offsets.push(symbols.len());
        }
        push_mask(&mut accepting, words, nfa.accepting_states());
        Bits {
            words,
            offsets,
            symbols,
            masks,
            accepting,
            sums: vec![0; words * nfa.width()],
            targets: Vec::new(),
            hashes: Vec::new(),
        }
    }

    /// Adds the moves of `set` to `sums`, and gives how many there were. `WORDS` is fixed so that the loops unroll.
    fn sum<const WORDS: usize>(&mut self, set: &[u32]) -> usize {
        let (masks, sums) = (
            self.masks.as_chunks::<WORDS>().0,
            self.sums.as_chunks_mut::<WORDS>().0,
        );
        let mut work = 0;
        each_bit(set, |state| {
            let range = self.offsets[state]..self.offsets[state + 1];
            work += range.len();
            for (symbol, mask) in self.symbols[range.clone()].iter().zip(&masks[range]) {
                for (sum, word) in sums[symbol.index()].iter_mut().zip(mask) {
                    *sum |= word;
                }
            }
        });
        work
    }

    fn expand(
        &mut self,
        batch: Range<usize>,
        sets: &mut Sets,
        rows: &mut [Row],
        moves: &mut Vec<Move>,
    ) -> usize {
        let (first, mut work) = (moves.len(), 0);
        self.targets.clear();
        self.hashes.clear();
        for set in batch {
            let (members, start) = (sets.get(set), moves.len());
            work += self.sums.len()
                + match self.words {
                    1 => self.sum::<1>(members),
                    2 => self.sum::<2>(members),
                    4 => self.sum::<4>(members),
                    8 => self.sum::<8>(members),
                    _ => self.sum::<16>(members),
                };
            for (symbol, sum) in self
                .sums
                .chunks_exact_mut(self.words)
                .enumerate()
                .filter(|(_, sum)| sum.iter().any(|&word| word != 0))
            {
                self.hashes.push(sets.hash(sum));
                self.targets.extend(sum.iter_mut().map(std::mem::take));
                moves.push(Move {
                    symbol: Symbol::new(symbol),
                    target: State::DEAD,
                });
            }
            rows[set] = (start as u32, moves.len() as u32);
        }
        sets.table.read_ahead(&self.hashes);
        for ((step, target), &hash) in moves[first..]
            .iter_mut()
            .zip(self.targets.chunks_exact(self.words))
            .zip(&self.hashes)
        {
            step.target = sets.intern(target, hash, || {
                target.iter().zip(&self.accepting).any(|(a, b)| a & b != 0)
            });
        }
        work
    }
}

impl<'a> Subsets<'a> {
    pub fn new(nfa: &'a Nfa, meter: &'a Meter) -> Subsets<'a> {
        if nfa.is_deterministic() {
            return Subsets::with_form(
                nfa,
                meter,
                Form::Deterministic,
                nfa.starts()[0],
                Sets::default(),
            );
        }
        Subsets::lazy(nfa, false, meter)
    }

    /// With `keeps_idle`, sets are whole ε-closures, as a textbook shows them, and there may be more of them.
    pub(super) fn lazy(nfa: &'a Nfa, keeps_idle: bool, meter: &'a Meter) -> Subsets<'a> {
        let mut successors = Successors::new(nfa, keeps_idle);
        let mut sets = Sets {
            offsets: vec![0],
            ..Sets::default()
        };
        let mut first = successors.close(nfa.starts()).to_vec();
        let mut scratch = Vec::new();
        let tuning = meter.tuning();
        if nfa.state_count() <= tuning.most_states_as_bits
            && nfa.move_count() <= tuning.most_moves_as_bits
        {
            let bits = Bits::new(nfa, &mut successors, tuning);
            sets.are_words = bits.words == 1;
            push_mask(&mut scratch, bits.words, first.iter().copied());
            let start = sets.intern(&scratch, sets.hash(&scratch), || {
                first.iter().any(|&state| nfa.is_accepting(state))
            });
            return Subsets::with_form(nfa, meter, Form::Bits(bits), start, sets);
        }
        let start = sets.intern_list(nfa, &mut first, &mut scratch, tuning);
        Subsets::with_form(nfa, meter, Form::Lists(successors), start, sets)
    }

    fn with_form(
        nfa: &'a Nfa,
        meter: &'a Meter,
        form: Form<'a>,
        start: State,
        sets: Sets,
    ) -> Subsets<'a> {
        let (rows, moves, members) = (Vec::new(), Vec::new(), Vec::new());
        Subsets {
            nfa,
            meter,
            lease: meter.lease(),
            form,
            start,
            sets,
            rows,
            moves,
            members,
        }
    }

    pub fn nfa(&self) -> &'a Nfa {
        self.nfa
    }

    pub fn is_deterministic(&self) -> bool {
        matches!(self.form, Form::Deterministic)
    }

    pub fn start(&self) -> State {
        self.start
    }

    /// How many sets are numbered so far.
    pub fn count(&self) -> usize {
        if self.is_deterministic() {
            self.nfa.state_count()
        } else {
            self.sets.accepting.len()
        }
    }

    #[inline]
    pub fn is_accepting(&self, set: State) -> bool {
        let accepting = if self.is_deterministic() {
            &self.nfa.accepting
        } else {
            &self.sets.accepting
        };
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
        if self
            .rows
            .get(set.index())
            .is_none_or(|&row| row == UNEXPANDED)
        {
            self.expand(set.index()..set.index() + 1)?;
        }
        let (first, end) = self.rows[set.index()];
        Ok(&self.moves[first as usize..end as usize])
    }

    fn expand(&mut self, batch: Range<usize>) -> Result<(), Stopped> {
        let first = self.moves.len();
        self.rows.resize(self.count(), UNEXPANDED);
        let work = match &mut self.form {
            Form::Deterministic => 0,
            Form::Bits(bits) => bits.expand(batch, &mut self.sets, &mut self.rows, &mut self.moves),
            Form::Lists(successors) => {
                let mut scratch = Vec::new();
                for set in batch {
                    let start = self.moves.len();
                    self.members.clear();
                    self.members
                        .extend(self.sets.get(set).iter().copied().map(State));
                    successors.try_each(
                        self.members.iter().copied(),
                        |symbol, targets, work| {
                            if !targets.is_empty() {
                                let target = self.sets.intern_list(
                                    self.nfa,
                                    targets,
                                    &mut scratch,
                                    self.meter.tuning(),
                                );
                                self.moves.push(Move { symbol, target });
                            }
                            self.lease.hold(size_of_val(&self.sets.data[..]))?;
                            self.meter.spend(2 * work)
                        },
                    )?;
                    self.rows[set] = (start as u32, self.moves.len() as u32);
                }
                2 * successors.take_work()
            }
        };
        let set_bytes = size_of_val(&self.sets.data[..]) + BYTES_PER_SET * self.count();
        self.lease.hold(set_bytes + size_of_val(&self.moves[..]))?;
        self.meter.spend(work + 16 * (self.moves.len() - first))
    }

    /// Shows `visit` the states in `set`, ascending.
    #[inline]
    pub fn each_member(&self, set: State, mut visit: impl FnMut(State)) {
        match self.form {
            _ if set == State::DEAD => {}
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

    #[inline]
    pub fn is_subset(&self, small: State, large: State, work: &mut usize) -> bool {
        if small == large || small == State::DEAD {
            return true;
        }
        if large == State::DEAD || self.is_deterministic() {
            return false;
        }
        let (small, large) = (self.sets.get(small.index()), self.sets.get(large.index()));
        *work += 4;
        if let Form::Bits(_) = self.form {
            return small.iter().zip(large).all(|(a, b)| a & !b == 0);
        }
        let mut rest = large.iter();
        let is_subset = small.len() < large.len()
            && small
                .iter()
                .all(|state| rest.find(|&other| other >= state) == Some(state));
        *work += (large.len() - rest.len()) / 2;
        is_subset
    }

    /// Numbers every reachable set, in breadth-first order.
    pub(super) fn expand_all(&mut self) -> Result<(), Stopped> {
        let batch_size = if let Form::Bits(_) = self.form {
            self.meter.tuning().sets_at_a_time
        } else {
            1
        };
        let mut next = 0;
        while next < self.count() {
            let end = self.count().min(next + batch_size);
            self.expand(next..end)?;
            next = end;
        }
        Ok(())
    }

    /// The automaton of sets, after [`Subsets::expand_all`].
    pub(super) fn into_nfa(self) -> Nfa {
        let offsets = std::iter::once(0)
            .chain(self.rows.iter().map(|&(_, end)| end))
            .collect();
        Nfa {
            offsets,
            moves: self.moves,
            starts: vec![self.start],
            accepting: self.sets.accepting,
        }
    }
}

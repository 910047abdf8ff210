//! Minimization of partial DFAs, in O(m log n): each of the [`Blocks`] of equivalent states that
//! can be reached becomes one state.

use super::blocks::blocks_of;
use super::determinize::determinize_then;
use super::{Blocks, Dfa, Meter, Move, Nfa, State, Stopped};

/// The new state of a block that has not been reached yet.
const UNNUMBERED: State = State::DEAD;

/// [`minimize`] for any automaton.
pub fn minimal(nfa: &Nfa, meter: &Meter) -> Result<Dfa, Stopped> {
    // Determinizing would only copy it.
    if nfa.is_deterministic() {
        meter.spend(nfa.size())?;
        let (smallest, _) = minimize_deterministic(nfa, meter)?;
        return Ok(smallest);
    }

    determinize_then(nfa, meter, |dfa| {
        let (smallest, _) = minimize(&dfa, meter)?;
        Ok(smallest)
    })
}

/// The smallest partial DFA with the same language, and an old state for each new one.
///
/// It is numbered breadth first, so that equal languages give equal automata. It has no trap,
/// except that the empty language has its start.
pub fn minimize(dfa: &Dfa, meter: &Meter) -> Result<(Dfa, Vec<State>), Stopped> {
    minimize_deterministic(dfa, meter)
}

/// [`minimize`] for an `Nfa` that the caller knows to be deterministic.
pub fn minimize_deterministic(dfa: &Nfa, meter: &Meter) -> Result<(Dfa, Vec<State>), Stopped> {
    let blocks = blocks_of(dfa, meter)?;
    Ok(merge_blocks(dfa, &blocks, meter.tuning().states_at_a_time))
}

/// The automaton of the blocks, and the old state by which each was first reached.
fn merge_blocks(dfa: &Nfa, blocks: &Blocks, batch_size: usize) -> (Dfa, Vec<State>) {
    let start = dfa.starts()[0];

    // By block: its new state.
    let mut numbers = vec![UNNUMBERED; dfa.state_count() + 1];
    numbers[blocks.of(start)] = State(0);

    // By new state: an old one. Those that have no row in `result` yet are the queue.
    let mut firsts = Vec::with_capacity(dfa.state_count());
    firsts.push(start);

    let mut result = Nfa::starting_at(vec![State(0)]);
    result.moves.reserve(dfa.move_count());
    result.offsets.reserve(dfa.state_count());

    let mut batch = Batch::default();
    while result.state_count() < firsts.len() {
        let queue = &firsts[result.state_count()..];
        batch.read(&queue[..queue.len().min(batch_size)], dfa, blocks, &numbers);

        let mut moves = batch.moves();
        for &(row, accepts) in &batch.rows {
            let own_moves = moves.by_ref().take(row.len());
            let live_moves = own_moves.filter(|old| old.block != Blocks::DEAD as usize);

            let new_moves = live_moves.map(|old| {
                // An earlier move of the batch may have numbered the block since it was read.
                if old.number == UNNUMBERED && numbers[old.block] == UNNUMBERED {
                    numbers[old.block] = State::new(firsts.len());
                    firsts.push(old.step.target);
                }
                old.step.with_target(numbers[old.block])
            });
            result.push_state(accepts, new_moves);
        }
    }

    result.moves.shrink_to_fit();
    (Dfa(result), firsts)
}

/// What must be looked up for some old states. Each list is filled by a short loop with no
/// branches, so that its many cache misses overlap.
#[derive(Default)]
struct Batch<'a> {
    /// Each state's moves, and whether it accepts.
    rows: Vec<(&'a [Move], bool)>,
    /// These three are the fields of an [`OldMove`], for each move of each row.
    steps: Vec<Move>,
    blocks: Vec<usize>,
    numbers: Vec<State>,
}

struct OldMove {
    step: Move,
    /// The block of its target.
    block: usize,
    /// The new state of that block, when the batch was read.
    number: State,
}

impl<'a> Batch<'a> {
    fn read(&mut self, states: &[State], dfa: &'a Nfa, blocks: &Blocks, numbers: &[State]) {
        let row_of = |&state: &State| (dfa.moves(state), dfa.is_accepting(state));
        self.rows.clear();
        self.rows.extend(states.iter().map(row_of));

        self.steps.clear();
        for (row, _) in &self.rows {
            self.steps.extend(row.iter().copied());
        }

        let target_blocks = self.steps.iter().map(|step| blocks.of(step.target));
        self.blocks.clear();
        self.blocks.extend(target_blocks);

        let block_numbers = self.blocks.iter().map(|&block| numbers[block]);
        self.numbers.clear();
        self.numbers.extend(block_numbers);
    }

    fn moves(&self) -> impl Iterator<Item = OldMove> {
        let fields = self.steps.iter().zip(&self.blocks).zip(&self.numbers);
        fields.map(|((&step, &block), &number)| OldMove {
            step,
            block,
            number,
        })
    }
}

//! Minimization of partial DFAs, in O(m log n).
//!
//! A few of Moore's rounds are run on hashes, which needs no table and no reversed graph. A state's hash depends on
//! its language alone, so states with different hashes truly differ. If the blocks of equal hashes are then found
//! stable, by an exact check, they are the answer. If not, Hopcroft's algorithm goes on from them.

use super::determinize::determinize_then;
use super::{Dfa, Meter, Move, Nfa, State, Stopped, hopcroft};

/// For each state, a number that exactly the states with its language have.
pub struct Blocks(pub(super) Vec<u32>);

impl Blocks {
    /// The block of the states that accept nothing.
    pub(super) const DEAD: u32 = 0;

    /// The block of `state`, which is less than the number of states plus one.
    pub fn of(&self, state: State) -> usize {
        self.0.get(state.index()).map_or(0, |&block| block as usize)
    }

    pub fn is_dead(&self, state: State) -> bool {
        self.of(state) == Blocks::DEAD as usize
    }

    fn live_moves<'a>(&'a self, dfa: &'a Nfa, state: State) -> impl Iterator<Item = Move> + 'a {
        let moves = dfa.moves(state).iter().map(|step| Move {
            target: State(self.0[step.target.index()]),
            ..*step
        });
        moves.filter(|step| step.target.0 != Blocks::DEAD)
    }
}

pub fn equivalent_states(dfa: &Dfa, meter: &Meter) -> Result<Blocks, Stopped> {
    blocks_of(dfa, meter)
}

/// Here and below, `dfa` is deterministic. It is borrowed as an `Nfa`, so that a large one need not be copied.
fn blocks_of(dfa: &Nfa, meter: &Meter) -> Result<Blocks, Stopped> {
    let (tuning, mut lease) = (meter.tuning(), meter.lease());
    // Each state has a hash from this round and one from the last.
    lease.hold(dfa.bytes() + 2 * size_of::<u64>() * dfa.state_count())?;
    let mut hashes: Vec<u64> = dfa
        .accepting
        .iter()
        .map(|&accepts| u64::from(accepts))
        .collect();
    let mut blocks = Blocks(Vec::new());
    for rounds in tuning.hash_rounds {
        refine_hashes(dfa, &mut hashes, rounds, meter)?;
        let (grouped, count, is_stable) = group(dfa, &hashes, tuning.states_at_a_time);
        blocks = grouped;
        meter.spend(8 * dfa.size())?;
        if is_stable {
            return Ok(blocks);
        }
        if count < tuning.fewest_blocks_per_round * rounds {
            break;
        }
    }
    drop(hashes);
    hopcroft::refine(dfa, blocks, meter)
}

/// A state that accepts nothing keeps the hash 0, which adds nothing to a sum, just as a missing move adds nothing.
fn refine_hashes(
    dfa: &Nfa,
    hashes: &mut Vec<u64>,
    rounds: usize,
    meter: &Meter,
) -> Result<(), Stopped> {
    let mut next = vec![0; hashes.len()];
    for _ in 0..rounds {
        meter.spend(dfa.size())?;
        for ((hash, row), &accepts) in next
            .iter_mut()
            .zip(dfa.offsets.windows(2))
            .zip(&dfa.accepting)
        {
            let sum = dfa.moves[row[0] as usize..row[1] as usize]
                .iter()
                .fold(0u64, |sum, step| {
                    let factor =
                        (2 * step.symbol.index() as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
                    let product = u128::from(hashes[step.target.index()]) * u128::from(factor);
                    sum.wrapping_add(product as u64 ^ (product >> 64) as u64)
                });
            *hash = (sum << 1) | u64::from(accepts);
        }
        std::mem::swap(hashes, &mut next);
    }
    Ok(())
}

/// The blocks of equal hashes, how many there are, and whether all states in each move alike.
fn group(dfa: &Nfa, hashes: &[u64], batch_size: usize) -> (Blocks, usize, bool) {
    // An open table of each block's first state. A block is numbered by that state, plus one.
    let slots = (2 * hashes.len()).next_power_of_two();
    let mut table = vec![Blocks::DEAD; slots];
    let mut count = 0;
    let home = |hash: u64| (hash.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as usize & (slots - 1);
    let mut blocks = Blocks(Vec::with_capacity(hashes.len()));
    for batch in hashes.chunks(batch_size) {
        // Reading ahead, with no branch on what is read, lets the cache misses overlap.
        std::hint::black_box(batch.iter().fold(0, |all, &hash| {
            all ^ hashes[(table[home(hash)] as usize).saturating_sub(1)]
        }));
        for &hash in batch {
            let mut slot = home(hash);
            while hash != 0
                && table[slot] != Blocks::DEAD
                && hashes[table[slot] as usize - 1] != hash
            {
                slot = (slot + 1) & (slots - 1);
            }
            if hash != 0 && table[slot] == Blocks::DEAD {
                table[slot] = blocks.0.len() as u32 + 1;
                count += 1;
            }
            blocks
                .0
                .push(if hash == 0 { Blocks::DEAD } else { table[slot] });
        }
    }
    let is_stable =
        dfa.states().all(
            |state| match blocks.of(state).checked_sub(1).map(State::new) {
                None => blocks.live_moves(dfa, state).next().is_none(),
                Some(first) => {
                    first == state
                        || blocks
                            .live_moves(dfa, state)
                            .eq(blocks.live_moves(dfa, first))
                }
            },
        );
    (blocks, count, is_stable)
}

/// The smallest partial DFA with the same language, numbered breadth first, so that equal languages give equal
/// automata. It has no trap, except that the empty language has its start. Also gives an old state for each new one.
pub fn minimize(dfa: &Dfa, meter: &Meter) -> Result<(Dfa, Vec<State>), Stopped> {
    minimize_deterministic(dfa, meter)
}

pub fn minimize_deterministic(dfa: &Nfa, meter: &Meter) -> Result<(Dfa, Vec<State>), Stopped> {
    let blocks = blocks_of(dfa, meter)?;
    let mut numbers = vec![State::DEAD; dfa.state_count() + 1];
    numbers[blocks.of(dfa.starts()[0])] = State(0);
    let mut firsts = Vec::with_capacity(dfa.state_count());
    firsts.push(dfa.starts()[0]);
    let mut result = Nfa::starting_at(vec![State(0)]);
    result.moves.reserve(dfa.move_count());
    result.offsets.reserve(dfa.state_count());
    let (mut moves, mut targets, mut known) = (Vec::<Move>::new(), Vec::new(), Vec::new());
    let (mut rows, batch_size) = (Vec::new(), meter.tuning().states_at_a_time);
    // A batch goes through short loops with no branches, so that its many cache misses overlap.
    while result.state_count() < firsts.len() {
        let batch =
            &firsts[result.state_count()..firsts.len().min(result.state_count() + batch_size)];
        rows.clear();
        rows.extend(
            batch
                .iter()
                .map(|&state| (dfa.moves(state), dfa.is_accepting(state))),
        );
        moves.clear();
        rows.iter()
            .for_each(|(row, _)| moves.extend(row.iter().copied()));
        targets.extend(moves.iter().map(|step| blocks.of(step.target)));
        known.extend(targets.iter().map(|&block| numbers[block]));
        let mut all = moves.iter().zip(targets.drain(..)).zip(known.drain(..));
        for (row, accepts) in &rows {
            let live = all
                .by_ref()
                .take(row.len())
                .filter(|&((_, block), _)| block != Blocks::DEAD as usize);
            let renumber = |((step, block), known): ((&Move, usize), State)| {
                if known == State::DEAD && numbers[block] == State::DEAD {
                    numbers[block] = State::new(firsts.len());
                    firsts.push(step.target);
                }
                Move {
                    target: numbers[block],
                    ..*step
                }
            };
            result.push_state(*accepts, live.map(renumber));
        }
    }
    result.moves.shrink_to_fit();
    Ok((Dfa(result), firsts))
}

/// [`minimize`] for any automaton.
pub fn minimal(nfa: &Nfa, meter: &Meter) -> Result<Dfa, Stopped> {
    if nfa.is_deterministic() {
        meter.spend(nfa.size())?;
        return Ok(minimize_deterministic(nfa, meter)?.0);
    }
    determinize_then(nfa, meter, |dfa| Ok(minimize(&dfa, meter)?.0))
}

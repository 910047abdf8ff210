//! Finds the states of a partial DFA that accept the same words, in O(m log n).
//!
//! A few of Moore's rounds are run on hashes, which needs no table and no reversed graph. A
//! state's hash depends on its language alone, so states with different hashes truly differ. If the
//! blocks of equal hashes are then found stable, by an exact check, they are the answer. If not,
//! Hopcroft's algorithm goes on from them.

use super::ids::GOLDEN_RATIO;
use super::{Dfa, Meter, Move, Nfa, State, Stopped, hopcroft};

/// For each state, a number that exactly the states with its language have.
pub struct Blocks(pub(super) Vec<u32>);

impl Blocks {
    /// The block of the states that accept nothing, [`State::DEAD`] among them.
    pub(super) const DEAD: u32 = 0;

    /// The block of `state`, which is less than the number of states plus one.
    #[inline]
    pub fn of(&self, state: State) -> usize {
        let block = self.0.get(state.index()).copied();
        block.unwrap_or(Blocks::DEAD) as usize
    }

    #[inline]
    pub fn is_dead(&self, state: State) -> bool {
        self.of(state) == Blocks::DEAD as usize
    }
}

pub fn equivalent_states(dfa: &Dfa, meter: &Meter) -> Result<Blocks, Stopped> {
    blocks_of(dfa, meter)
}

/// Here and below, `dfa` is deterministic. It is borrowed as an `Nfa`, so that a large one need not
/// be copied.
pub(super) fn blocks_of(dfa: &Nfa, meter: &Meter) -> Result<Blocks, Stopped> {
    let tuning = meter.tuning();

    // Each state has a hash from this round and one from the last.
    let mut lease = meter.lease();
    lease.hold(dfa.bytes() + 2 * size_of::<u64>() * dfa.state_count())?;

    // At first, only acceptance tells states apart.
    let mut hashes: Vec<u64> = dfa.accepting.iter().copied().map(u64::from).collect();
    let mut coarse = Blocks(Vec::new());
    for rounds in tuning.hash_rounds {
        refine_hashes(dfa, &mut hashes, rounds, meter)?;

        let (blocks, count) = group(&hashes, tuning.states_at_a_time);
        let is_answer = is_stable(dfa, &blocks);
        meter.spend(8 * dfa.size())?;
        if is_answer {
            return Ok(blocks);
        }

        // Where each round tells few states apart, as in a chain, more rounds will not do.
        coarse = blocks;
        if count < tuning.fewest_blocks_per_round * rounds {
            break;
        }
    }

    drop(hashes);
    hopcroft::refine(dfa, coarse, meter)
}

/// Runs Moore's rounds: a state's next hash is made from its acceptance and its targets' hashes.
///
/// A state that accepts nothing keeps the hash 0, which adds nothing to a sum, just as a missing
/// move adds nothing.
fn refine_hashes(
    dfa: &Nfa,
    hashes: &mut Vec<u64>,
    rounds: usize,
    meter: &Meter,
) -> Result<(), Stopped> {
    let mut next_hashes = vec![0; hashes.len()];
    for _ in 0..rounds {
        meter.spend(dfa.size())?;

        let rows = dfa.offsets.windows(2).zip(&dfa.accepting);
        for (next_hash, (bounds, &accepts)) in next_hashes.iter_mut().zip(rows) {
            let mut sum = 0u64;
            for step in &dfa.moves[bounds[0] as usize..bounds[1] as usize] {
                sum = sum.wrapping_add(move_hash(step, hashes));
            }

            // Acceptance has a bit to itself, so no collision can hide it.
            *next_hash = (sum << 1) | u64::from(accepts);
        }

        std::mem::swap(hashes, &mut next_hashes);
    }
    Ok(())
}

/// Mixes a move's symbol with its target's hash, by a folded multiplication. 0 gives 0.
#[inline]
fn move_hash(step: &Move, hashes: &[u64]) -> u64 {
    let factor = (2 * step.symbol.index() as u64 + 1).wrapping_mul(GOLDEN_RATIO);
    let product = u128::from(hashes[step.target.index()]) * u128::from(factor);
    product as u64 ^ (product >> 64) as u64
}

/// The blocks of equal hashes, and how many there are beside the dead one. A block is numbered by
/// its first state, plus one.
fn group(hashes: &[u64], batch_size: usize) -> (Blocks, usize) {
    // A table of blocks, by linear probing. A block's hash is that of its first state.
    const FREE: u32 = 0;
    let slots = (2 * hashes.len()).next_power_of_two();
    let mut table = vec![FREE; slots];
    let home = |hash: u64| (hash.wrapping_mul(GOLDEN_RATIO) >> 32) as usize & (slots - 1);

    let mut blocks = Vec::with_capacity(hashes.len());
    let mut count = 0;
    for batch in hashes.chunks(batch_size) {
        // Reading ahead, with no branch on what is read, lets the cache misses overlap.
        let mut read = 0;
        for &hash in batch {
            let first_state = (table[home(hash)] as usize).saturating_sub(1);
            read ^= hashes[first_state];
        }
        std::hint::black_box(read);

        for &hash in batch {
            if hash == 0 {
                blocks.push(Blocks::DEAD);
                continue;
            }

            let mut slot = home(hash);
            while table[slot] != FREE && hashes[table[slot] as usize - 1] != hash {
                slot = (slot + 1) & (slots - 1);
            }
            if table[slot] == FREE {
                let state = blocks.len() as u32;
                table[slot] = state + 1;
                count += 1;
            }
            blocks.push(table[slot]);
        }
    }
    (Blocks(blocks), count)
}

/// Whether all the states of each block move alike. `blocks` is numbered as by [`group`].
fn is_stable(dfa: &Nfa, blocks: &Blocks) -> bool {
    // A state's moves with blocks for targets. One to the dead block is as good as missing.
    let live_moves = |state: State| {
        dfa.moves(state)
            .iter()
            .map(|step| (step.symbol, blocks.0[step.target.index()]))
            .filter(|&(_, block)| block != Blocks::DEAD)
    };

    dfa.states().all(|state| {
        if blocks.is_dead(state) {
            return live_moves(state).next().is_none();
        }
        let first = State::new(blocks.of(state) - 1);
        first == state || live_moves(state).eq(live_moves(first))
    })
}

//! Counts words exactly, by counting the paths of a minimal DFA.
//!
//! A symbol may stand for a range of characters. Its [weight](crate::Alphabet::weights) says for
//! how many, and is 1 where none is given.

use crate::{Dfa, Meter, State, Stopped, Symbol};
use num_bigint::BigUint;
use rustc_hash::FxHashMap;

/// One product of numbers with more bits than this takes too long to be interrupted.
const WIDEST_FACTOR: u64 = 1 << 23;

/// How many words of 64 bits a number takes, as a measure of both its memory and the work on it.
pub(super) fn limbs(number: &BigUint) -> usize {
    1 + number.bits() as usize / 64
}

/// How many characters the symbol stands for.
pub(super) fn weight(symbol: Symbol, weights: &[u32]) -> u32 {
    weights.get(symbol.index()).copied().unwrap_or(1)
}

/// Adds to `total` the ways in which `paths` can go on by a symbol of this weight.
fn add_paths(total: &mut BigUint, paths: &BigUint, weight: u32) {
    // A product would be a new number, which most symbols can do without.
    if weight == 1 {
        *total += paths;
    } else {
        *total += paths * weight;
    }
}

/// How many words a minimal DFA accepts, or `None` for infinitely many.
pub fn count_all(dfa: &Dfa, meter: &Meter) -> Result<Option<BigUint>, Stopped> {
    weighted_count_all(dfa, &[], meter)
}

/// The same, with the [weights](crate::Alphabet::weights) of its alphabet.
pub fn weighted_count_all(
    dfa: &Dfa,
    weights: &[u32],
    meter: &Meter,
) -> Result<Option<BigUint>, Stopped> {
    // States are taken in topological order, by Kahn's algorithm: each waits until all the moves
    // into it have been counted.
    let mut waiting = vec![0u32; dfa.state_count()];
    for (_, step) in dfa.all_moves() {
        waiting[step.target.index()] += 1;
    }
    let is_ready = |state: &State| waiting[state.index()] == 0;
    let mut ready: Vec<State> = dfa.states().filter(is_ready).collect();

    // For each state, the paths to it that have been counted so far.
    let mut paths = vec![BigUint::ZERO; dfa.state_count()];
    paths[dfa.start().index()] = 1u8.into();
    let mut limbs_held = dfa.state_count();
    let mut lease = meter.lease();

    let mut total = BigUint::ZERO;
    while let Some(state) = ready.pop() {
        // No other state needs this count, so its memory is given back.
        let here = std::mem::take(&mut paths[state.index()]);
        limbs_held -= limbs(&here) - 1;
        meter.spend(limbs(&here) * (1 + dfa.moves(state).len()))?;

        for step in dfa.moves(state) {
            let there = &mut paths[step.target.index()];
            limbs_held -= limbs(there);
            add_paths(there, &here, weight(step.symbol, weights));
            limbs_held += limbs(there);

            waiting[step.target.index()] -= 1;
            if waiting[step.target.index()] == 0 {
                ready.push(step.target);
            }
        }
        lease.hold(size_of::<u64>() * limbs_held)?;

        if dfa.is_accepting(state) {
            total += here;
        }
    }

    // The states on a cycle wait for each other for ever.
    let has_cycle = waiting.iter().any(|&moves| moves > 0);
    Ok(if has_cycle { None } else { Some(total) })
}

/// How many words of this length a DFA accepts.
pub fn count_of_length(dfa: &Dfa, length: u64, meter: &Meter) -> Result<BigUint, Stopped> {
    weighted_count_of_length(dfa, length, &[], meter)
}

/// The same, with the [weights](crate::Alphabet::weights) of its alphabet.
pub fn weighted_count_of_length(
    dfa: &Dfa,
    length: u64,
    weights: &[u32],
    meter: &Meter,
) -> Result<BigUint, Stopped> {
    // Squaring takes few rounds, but each costs the cube of the number of states.
    let tuning = meter.tuning();
    let cube = (dfa.state_count() as u64).saturating_pow(3);
    let is_long = cube.saturating_mul(tuning.length_per_cube_to_square) < length;

    if is_long && dfa.state_count() <= tuning.most_states_to_square {
        by_squaring(dfa, length, weights, meter)
    } else {
        symbol_by_symbol(dfa, length, weights, meter)
    }
}

/// Counts the paths of each length from those that are one shorter.
fn symbol_by_symbol(
    dfa: &Dfa,
    length: u64,
    weights: &[u32],
    meter: &Meter,
) -> Result<BigUint, Stopped> {
    let mut lease = meter.lease();
    let mut paths: FxHashMap<State, BigUint> = FxHashMap::from_iter([(dfa.start(), 1u8.into())]);

    for _ in 0..length {
        let mut longer: FxHashMap<State, BigUint> = FxHashMap::default();
        let mut bytes = 0;
        for (&state, here) in &paths {
            meter.spend((8 + limbs(here)) * (1 + dfa.moves(state).len()))?;
            for step in dfa.moves(state) {
                let there = longer.entry(step.target).or_default();
                add_paths(there, here, weight(step.symbol, weights));
            }
            bytes += size_of::<(State, BigUint)>() + size_of::<u64>() * limbs(here);
        }

        // The counts for this length and for the next are held together.
        lease.hold(2 * bytes)?;

        paths = longer;
        if paths.is_empty() {
            break;
        }
    }

    paths.retain(|&state, _| dfa.is_accepting(state));
    Ok(paths.into_values().sum())
}

/// A list of rows.
type Matrix = Vec<Vec<BigUint>>;

/// Raises the matrix of the moves to the power `length`, by repeated squaring.
fn by_squaring(
    dfa: &Dfa,
    mut length: u64,
    weights: &[u32],
    meter: &Meter,
) -> Result<BigUint, Stopped> {
    let size = dfa.state_count();

    // In round `k`, the paths of length `2^k` from each state to each.
    let mut power: Matrix = vec![vec![BigUint::ZERO; size]; size];
    for (source, step) in dfa.all_moves() {
        power[source.index()][step.target.index()] += weight(step.symbol, weights);
    }

    // Only the paths from the start are wanted, so this has one row.
    let mut paths: Matrix = vec![vec![BigUint::ZERO; size]];
    paths[0][dfa.start().index()] = 1u8.into();

    while length > 0 {
        if length % 2 == 1 {
            paths = multiply(&paths, &power, meter)?;
        }
        length /= 2;
        if length > 0 {
            power = multiply(&power, &power, meter)?;
        }
    }

    let paths_to = |state: State| &paths[0][state.index()];
    Ok(dfa.accepting_states().map(paths_to).sum())
}

/// `right` must be square.
fn multiply(left: &Matrix, right: &Matrix, meter: &Meter) -> Result<Matrix, Stopped> {
    // A product has twice the limbs of its factors.
    let right_limbs: usize = right.iter().flatten().map(limbs).sum();
    meter.lease().hold(2 * size_of::<u64>() * right_limbs)?;

    let mut product = vec![vec![BigUint::ZERO; right.len()]; left.len()];
    for (sums, left_row) in product.iter_mut().zip(left) {
        for (factor, right_row) in left_row.iter().zip(right) {
            if factor.bits() == 0 {
                continue;
            }
            for (sum, other) in sums.iter_mut().zip(right_row) {
                if factor.bits().min(other.bits()) > WIDEST_FACTOR {
                    return Err(Stopped::Steps);
                }
                meter.spend(8 + limbs(factor) * limbs(other).isqrt())?;
                *sum += factor * other;
            }
        }
    }
    Ok(product)
}

//! Counts words exactly, by counting the paths of a minimal DFA.

use crate::{Dfa, Meter, Move, State, Stopped};
use num_bigint::BigUint;
use rustc_hash::FxHashMap;

/// One product of numbers wider than this takes too long to be interrupted.
const WIDEST_FACTOR: u64 = 1 << 23;

fn limbs(number: &BigUint) -> usize {
    1 + number.bits() as usize / 64
}

/// Adds the paths that go on by a move whose symbol stands for several.
fn extend(total: &mut BigUint, paths: &BigUint, step: &Move, weights: &[u32]) {
    match weights.get(step.symbol.index()) {
        None | Some(1) => *total += paths,
        Some(weight) => *total += paths * weight,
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
    let mut waiting = vec![0u32; dfa.state_count()];
    for (_, step) in dfa.all_moves() {
        waiting[step.target.index()] += 1;
    }
    let mut paths = vec![BigUint::ZERO; dfa.state_count()];
    paths[dfa.start().index()] = 1u8.into();
    let mut ready: Vec<State> = dfa
        .states()
        .filter(|state| waiting[state.index()] == 0)
        .collect();
    let (mut total, mut held, mut lease) = (BigUint::ZERO, dfa.state_count(), meter.lease());
    while let Some(state) = ready.pop() {
        let here = std::mem::take(&mut paths[state.index()]);
        held -= limbs(&here) - 1;
        meter.spend(limbs(&here) * (1 + dfa.moves(state).len()))?;
        for step in dfa.moves(state) {
            let there = &mut paths[step.target.index()];
            held -= limbs(there);
            extend(there, &here, step, weights);
            held += limbs(there);
            waiting[step.target.index()] -= 1;
            if waiting[step.target.index()] == 0 {
                ready.push(step.target);
            }
        }
        lease.hold(size_of::<u64>() * held)?;
        if dfa.is_accepting(state) {
            total += here;
        }
    }
    let has_cycle = waiting.iter().any(|&moves| moves > 0);
    Ok(if has_cycle { None } else { Some(total) })
}

/// How many words of this length a DFA accepts.
pub fn count_of_length(dfa: &Dfa, length: u64, meter: &Meter) -> Result<BigUint, Stopped> {
    weighted_count_of_length(dfa, length, &[], meter)
}

pub fn weighted_count_of_length(
    dfa: &Dfa,
    length: u64,
    weights: &[u32],
    meter: &Meter,
) -> Result<BigUint, Stopped> {
    let tuning = meter.tuning();
    let cube = (dfa.state_count() as u64).saturating_pow(3);
    if cube.saturating_mul(tuning.length_per_cube_to_square) < length
        && dfa.state_count() <= tuning.most_states_to_square
    {
        return by_squaring(dfa, length, weights, meter);
    }
    let mut lease = meter.lease();
    let mut paths: FxHashMap<State, BigUint> = FxHashMap::from_iter([(dfa.start(), 1u8.into())]);
    for _ in 0..length {
        let mut next: FxHashMap<State, BigUint> = FxHashMap::default();
        let mut bytes = 0;
        for (&state, here) in &paths {
            meter.spend((8 + limbs(here)) * (1 + dfa.moves(state).len()))?;
            for step in dfa.moves(state) {
                extend(next.entry(step.target).or_default(), here, step, weights);
            }
            bytes += size_of::<(State, BigUint)>() + size_of::<u64>() * limbs(here);
        }
        // The counts for this length and for the next are held together.
        lease.hold(2 * bytes)?;
        paths = next;
        if paths.is_empty() {
            break;
        }
    }
    Ok(paths
        .into_iter()
        .filter(|&(state, _)| dfa.is_accepting(state))
        .map(|(_, count)| count)
        .sum())
}

type Matrix = Vec<Vec<BigUint>>;

fn by_squaring(
    dfa: &Dfa,
    mut length: u64,
    weights: &[u32],
    meter: &Meter,
) -> Result<BigUint, Stopped> {
    let size = dfa.state_count();
    let mut power: Matrix = vec![vec![BigUint::ZERO; size]; size];
    for (source, step) in dfa.all_moves() {
        power[source.index()][step.target.index()] +=
            weights.get(step.symbol.index()).copied().unwrap_or(1);
    }
    let mut paths: Matrix = vec![
        dfa.states()
            .map(|state| u8::from(state == dfa.start()).into())
            .collect(),
    ];
    while length > 0 {
        if length % 2 == 1 {
            paths = multiply(&paths, &power, meter)?;
        }
        length /= 2;
        if length > 0 {
            power = multiply(&power, &power, meter)?;
        }
    }
    Ok(dfa
        .accepting_states()
        .map(|state| &paths[0][state.index()])
        .sum())
}

fn multiply(left: &Matrix, right: &Matrix, meter: &Meter) -> Result<Matrix, Stopped> {
    // A product has twice the limbs of its factors.
    meter
        .lease()
        .hold(2 * size_of::<u64>() * right.iter().flatten().map(limbs).sum::<usize>())?;
    let mut product = vec![vec![BigUint::ZERO; right.len()]; left.len()];
    for (sums, row) in product.iter_mut().zip(left) {
        for (a, others) in row.iter().zip(right).filter(|(a, _)| a.bits() > 0) {
            for (sum, b) in sums.iter_mut().zip(others) {
                if a.bits().min(b.bits()) > WIDEST_FACTOR {
                    return Err(Stopped::Steps);
                }
                meter.spend(8 + limbs(a) * limbs(b).isqrt())?;
                *sum += a * b;
            }
        }
    }
    Ok(product)
}

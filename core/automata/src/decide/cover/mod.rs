//! The fewest accepting runs that between them take every move, as test inputs.
//!
//! One run can take all the moves inside a strongly connected component. So the number of runs
//! depends only on the moves between components, the *bridges*. [`plan`] works out how many runs
//! take each bridge, and [`walker`] fills in the moves between.

mod plan;
#[cfg(test)]
mod tests;
mod walker;

use crate::{Meter, Move, Nfa, State, Stopped, Symbol, Word, determinize, reachable, trimmed};
use plan::Plan;
use walker::Walker;

#[derive(Debug)]
pub struct Cover {
    /// Shortest first. Two runs of an NFA may read the same word, which is then listed once.
    pub words: Vec<Word>,
    /// How many moves can be reached, and lie on no accepting run.
    pub left_out: usize,
}

/// The words of the fewest accepting runs that take every move that such a run can take.
pub fn cover(nfa: &Nfa, meter: &Meter) -> Result<Cover, Stopped> {
    meter.spend(32 * nfa.size())?;
    let useful = trimmed(nfa);
    let left_out = reachable_move_count(nfa) - useful.move_count();

    let mut lease = meter.lease();
    let mut bytes = 16 * useful.bytes();
    lease.hold(bytes)?;

    let mut words = Vec::new();
    for_each_run(&useful, meter, |run| {
        let word = word_of(run);
        bytes += size_of::<Word>() + size_of_val(&word[..]);
        words.push(word);
        lease.hold(bytes)
    })?;

    words.sort_unstable_by(|one, other| (one.len(), one).cmp(&(other.len(), other)));
    words.dedup();
    Ok(Cover { words, left_out })
}

/// An automaton whose cover is a set of rejected words. A missing move ends its word, so each gets
/// a word of its own.
pub fn with_refusals(nfa: &Nfa, width: usize, meter: &Meter) -> Result<Nfa, Stopped> {
    // Only in a DFA does a run that ends in a rejecting state show that its word is rejected.
    let dfa = if nfa.is_deterministic() {
        nfa
    } else {
        &*determinize(nfa, meter)?
    };

    let refused = State::new(dfa.state_count());
    let refusal = |symbol| Move {
        symbol,
        target: refused,
    };

    let mut lease = meter.lease();
    let mut result = Nfa::starting_at(dfa.starts().to_vec());
    for state in dfa.states() {
        let present = dfa.moves(state).iter().copied();
        let missing = dfa.missing(state, width).map(refusal);
        result.push_state(!dfa.is_accepting(state), present.chain(missing));

        meter.spend(4 * width)?;
        lease.hold(result.bytes())?;
    }

    // Unlike a trap, `refused` has no loops, which would all have to be covered.
    result.push_state(true, []);
    Ok(result)
}

/// Each run is given as its moves, from a start on. Every state of `nfa` must lie on an accepting
/// run.
fn for_each_run(
    nfa: &Nfa,
    meter: &Meter,
    mut take: impl FnMut(&[Move]) -> Result<(), Stopped>,
) -> Result<(), Stopped> {
    let mut plan = Plan::new(nfa);
    plan.join_runs(meter)?;

    let mut walker = Walker::new(nfa, plan, meter);
    for component in nfa.states() {
        for _ in 0..walker.plan().beginnings_at(component) {
            let run = walker.run_from(component)?;
            take(&run)?;
        }
    }
    Ok(())
}

fn reachable_move_count(nfa: &Nfa) -> usize {
    let is_reached = reachable(nfa);
    let reached = nfa.states().filter(|state| is_reached[state.index()]);
    reached.map(|state| nfa.moves(state).len()).sum()
}

fn word_of(run: &[Move]) -> Word {
    run.iter()
        .map(|step| step.symbol)
        .filter(|&symbol| symbol != Symbol::EPSILON)
        .collect()
}

//! One order of eliminating states, which is quick enough for an automaton of any size.

use super::{LONGEST_USEFUL, NoRegex};
use crate::regex::{Gnfa, Id, Pool};
use crate::{Meter, Nfa};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// A limit on the growth of all labels together. In a large automaton, millions of short labels
/// can pile up before any one of them is too long.
const MOST_GROWTH: u64 = 30 * LONGEST_USEFUL;

/// Always eliminates the state that costs least.
pub(super) fn eliminate_greedily(nfa: &Nfa, pool: &mut Pool, meter: &Meter) -> Result<Id, NoRegex> {
    let mut gnfa = Gnfa::new(nfa, pool);
    let with_cost = |state| Reverse((gnfa.cost(state, pool), state));
    let mut queue: BinaryHeap<_> = nfa.states().map(with_cost).collect();

    let mut total_growth = 0u64;
    while let Some(Reverse((queued_cost, state))) = queue.pop() {
        let degree = gnfa.sources(state).count() + gnfa.moves(state).count();
        meter.spend(pool.take_work() + 16 * degree)?;

        // The queue is not told when an elimination changes the costs of the neighbours. So a
        // state that has become dearer goes back in.
        let cost = gnfa.cost(state, pool);
        if cost > queued_cost {
            queue.push(Reverse((cost, state)));
            continue;
        }

        let (growth, _) = cost;
        total_growth = total_growth.saturating_add(growth);
        if total_growth > MOST_GROWTH {
            return Err(NoRegex::TooLong(total_growth));
        }

        let largest_label = gnfa.eliminate(state, pool);
        if largest_label > LONGEST_USEFUL {
            return Err(NoRegex::TooLong(largest_label));
        }
    }
    Ok(gnfa.label(gnfa.start(), gnfa.end()))
}

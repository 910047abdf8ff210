//! One edit to an automaton, as repairs are made of.

use crate::{Nfa, NfaBuilder, State, Symbol};

/// With [`State::DEAD`] as `old` it adds something, and with it as `new` it removes something.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Change {
    Start {
        old: State,
        new: State,
    },
    Move {
        from: State,
        symbol: Symbol,
        old: State,
        new: State,
    },
    Accept(State, bool),
}

pub fn changed(nfa: &Nfa, changes: &[Change]) -> Nfa {
    let is_replaced = |wanted: (State, Symbol, State)| {
        changes
            .iter()
            .any(|change| matches!(*change, Change::Move { from, symbol, old, .. } if (from, symbol, old) == wanted))
    };
    let mut builder = NfaBuilder::from(
        &nfa.filtered(|from, step| !is_replaced((from, step.symbol, step.target))),
    );
    let mut starts = nfa.starts().to_vec();
    for &change in changes {
        match change {
            Change::Start { old, new } => {
                starts.retain(|&start| start != old);
                if new != State::DEAD {
                    starts.push(new);
                }
            }
            Change::Move {
                new: State::DEAD, ..
            } => {}
            Change::Move {
                from, symbol, new, ..
            } => builder.add_move(from, symbol, new),
            Change::Accept(state, accepts) => builder.set_accepting(state, accepts),
        }
    }
    starts.sort_unstable();
    builder.build().with_starts(starts)
}

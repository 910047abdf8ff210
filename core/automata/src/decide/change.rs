//! One edit to an automaton, as repairs are made of.

use crate::{Move, Nfa, NfaBuilder, State, Symbol};

/// With [`State::DEAD`] as `old` it adds something, and with it as `new` it removes something.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Change {
    /// Starts at `new` in place of `old`.
    Start { old: State, new: State },
    /// The move from `from` on `symbol` goes to `new` in place of `old`.
    Move {
        from: State,
        symbol: Symbol,
        old: State,
        new: State,
    },
    /// Sets whether the state accepts.
    Accept(State, bool),
}

impl Change {
    /// Whether it redirects or removes this move out of `source`.
    fn replaces(self, source: State, step: Move) -> bool {
        match self {
            Change::Move {
                from, symbol, old, ..
            } => from == source && symbol == step.symbol && old == step.target,
            Change::Start { .. } | Change::Accept(..) => false,
        }
    }
}

/// The automaton with all of these changes made.
pub fn changed(nfa: &Nfa, changes: &[Change]) -> Nfa {
    // A builder cannot remove moves, so the old ones go first.
    let is_kept = |source, step| !changes.iter().any(|change| change.replaces(source, step));
    let mut builder = NfaBuilder::from(&nfa.filtered(is_kept));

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
                from, symbol, new, ..
            } => {
                if new != State::DEAD {
                    builder.add_move(from, symbol, new);
                }
            }
            Change::Accept(state, accepts) => builder.set_accepting(state, accepts),
        }
    }

    builder.build().with_starts(starts)
}

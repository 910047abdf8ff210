//! One step of a set of states on every symbol at once, with ε-closure. It costs the moves that it
//! touches.

use super::nfa::newly_marked;
use super::{Nfa, State, Symbol};
use std::convert::Infallible;

/// The buffers for such steps in one automaton. Each step leaves them clean, so that none has to
/// pay for all the states or all the symbols.
pub struct Successors<'a> {
    nfa: &'a Nfa,
    has_epsilon: bool,
    keeps_idle: bool,
    /// By symbol: the targets of the moves on it.
    buckets: Vec<Vec<State>>,
    /// The symbols whose buckets are not empty.
    symbols: Vec<Symbol>,
    /// By state: whether it is in the closure that is being built.
    seen: Vec<bool>,
    /// The last closure.
    closed: Vec<State>,
    /// The steps of work that nobody has been told of yet.
    work: usize,
}

impl<'a> Successors<'a> {
    /// An *idle* state neither accepts nor reads a symbol, and so changes nothing once its ε-moves
    /// are followed. Unless `keeps_idle`, an automaton with ε-moves has those left out of its sets.
    pub fn new(nfa: &'a Nfa, keeps_idle: bool) -> Successors<'a> {
        Successors {
            nfa,
            has_epsilon: nfa.has_epsilon(),
            keeps_idle,
            buckets: vec![Vec::new(); nfa.width()],
            symbols: Vec::new(),
            seen: vec![false; nfa.state_count()],
            closed: Vec::new(),
            work: 0,
        }
    }

    /// The ε-closure of `states`, in no order.
    pub fn close(&mut self, states: &[State]) -> &mut [State] {
        let nfa = self.nfa;
        let seen = &mut self.seen[..];
        let closed = &mut self.closed;

        closed.clear();
        closed.extend(states.iter().filter(|&&state| newly_marked(seen, state)));

        // The closure is its own queue.
        if self.has_epsilon {
            let mut next = 0;
            while let Some(&state) = closed.get(next) {
                let targets = nfa.epsilon_moves(state).iter().map(|step| step.target);
                self.work += targets.len();
                closed.extend(targets.filter(|&target| newly_marked(seen, target)));
                next += 1;
            }
        }
        self.work += states.len() + 2 * closed.len();

        for state in closed.iter() {
            seen[state.index()] = false;
        }

        if self.has_epsilon && !self.keeps_idle {
            closed.retain(|&state| nfa.is_accepting(state) || !nfa.symbol_moves(state).is_empty());
        }
        closed
    }

    /// Shows `visit` each symbol on which `states` can move, ascending, with the closed set that it
    /// leads to.
    pub fn each(
        &mut self,
        states: impl IntoIterator<Item = State>,
        mut visit: impl FnMut(Symbol, &mut [State]),
    ) {
        let Ok(()) = self.try_each::<Infallible>(states, |symbol, set, _| {
            visit(symbol, set);
            Ok(())
        });
    }

    /// The same, also telling `visit` the steps taken, so that it can stop. One set with a large
    /// alphabet and large closures can take minutes.
    ///
    /// An error leaves the buffers dirty, so this value is then of no further use.
    pub fn try_each<E>(
        &mut self,
        states: impl IntoIterator<Item = State>,
        mut visit: impl FnMut(Symbol, &mut [State], usize) -> Result<(), E>,
    ) -> Result<(), E> {
        for state in states {
            self.work += 1;
            for step in self.nfa.symbol_moves(state) {
                let bucket = &mut self.buckets[step.symbol.index()];
                if bucket.is_empty() {
                    self.symbols.push(step.symbol);
                }
                bucket.push(step.target);
            }
        }

        // Descending, so that they are popped in ascending order.
        self.symbols.sort_unstable_by(|a, b| b.cmp(a));
        while let Some(symbol) = self.symbols.pop() {
            let mut bucket = std::mem::take(&mut self.buckets[symbol.index()]);
            self.close(&bucket);
            let work = self.take_work();
            visit(symbol, &mut self.closed, work)?;

            // The bucket goes back, so that its memory is used again.
            bucket.clear();
            self.buckets[symbol.index()] = bucket;
            self.work += 4;
        }
        Ok(())
    }

    /// The steps taken since the last call.
    #[inline]
    pub fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work)
    }
}

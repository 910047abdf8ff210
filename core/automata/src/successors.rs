//! One step of a set of states on every symbol at once, with ε-closure. It costs the moves that it touches.

use super::{Nfa, State, Symbol};
use std::convert::Infallible;

pub struct Successors<'a> {
    nfa: &'a Nfa,
    has_epsilon: bool,
    /// Whether sets keep the states that neither accept nor read a symbol, and so change nothing.
    keeps_idle: bool,
    buckets: Vec<Vec<State>>,
    symbols: Vec<Symbol>,
    seen: Vec<bool>,
    set: Vec<State>,
    work: usize,
}

impl<'a> Successors<'a> {
    pub fn new(nfa: &'a Nfa, keeps_idle: bool) -> Successors<'a> {
        Successors {
            nfa,
            has_epsilon: nfa.has_epsilon(),
            keeps_idle,
            buckets: vec![Vec::new(); nfa.width()],
            symbols: Vec::new(),
            seen: vec![false; nfa.state_count()],
            set: Vec::new(),
            work: 0,
        }
    }

    /// The ε-closure of `states`, in no order.
    pub fn close(&mut self, states: &[State]) -> &mut [State] {
        let (nfa, seen, set) = (self.nfa, &mut self.seen, &mut self.set);
        set.clear();
        set.extend(
            states
                .iter()
                .filter(|state| !std::mem::replace(&mut seen[state.index()], true)),
        );
        let mut next = if self.has_epsilon { 0 } else { set.len() };
        while let Some(&state) = set.get(next) {
            let targets = nfa.epsilon_moves(state).iter().map(|step| step.target);
            self.work += targets.len();
            set.extend(
                targets.filter(|target| !std::mem::replace(&mut seen[target.index()], true)),
            );
            next += 1;
        }
        self.work += states.len() + 2 * set.len();
        for state in set.iter() {
            seen[state.index()] = false;
        }
        if self.has_epsilon && !self.keeps_idle {
            set.retain(|&state| nfa.is_accepting(state) || !nfa.symbol_moves(state).is_empty());
        }
        set
    }

    /// Shows `visit` each symbol on which `states` can move, ascending, with the closed set that it leads to.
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

    /// The same, also telling `visit` the steps taken, so that it can stop. One set with a large alphabet and large
    /// closures can take minutes. After an error, this value is of no further use.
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
        self.symbols.sort_unstable_by(|a, b| b.cmp(a));
        while let Some(symbol) = self.symbols.pop() {
            let mut targets = std::mem::take(&mut self.buckets[symbol.index()]);
            self.close(&targets);
            let work = self.take_work();
            visit(symbol, &mut self.set, work)?;
            targets.clear();
            self.buckets[symbol.index()] = targets;
            self.work += 4;
        }
        Ok(())
    }

    /// The steps taken since the last call.
    pub fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work)
    }
}

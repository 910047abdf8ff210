//! The engines' plain twin: a complete DFA as a table, with a textbook's algorithms and none of
//! their code.

use crate::{Nfa, State, Symbol, Word};
use std::collections::{BTreeMap, BTreeSet};

/// Its states are numbered breadth first, from the start, which is 0. All can be reached.
#[derive(Clone)]
pub struct PlainDfa {
    /// By state and then by symbol: the target.
    rows: Vec<Vec<usize>>,
    accepting: Vec<bool>,
}

fn targets(nfa: &Nfa, set: &BTreeSet<State>, symbol: Symbol) -> BTreeSet<State> {
    set.iter()
        .flat_map(|&state| nfa.moves(state))
        .filter(|step| step.symbol == symbol)
        .map(|step| step.target)
        .collect()
}

/// The ε-closure of `set`.
fn closed(nfa: &Nfa, mut set: BTreeSet<State>) -> BTreeSet<State> {
    loop {
        let reached = targets(nfa, &set, Symbol::EPSILON);
        if reached.is_subset(&set) {
            return set;
        }
        set.extend(reached);
    }
}

impl PlainDfa {
    /// The automaton whose states are the values that `next` leads to from `start`.
    fn explore<T: Clone + Ord>(
        start: T,
        width: usize,
        next: impl Fn(&T, usize) -> T,
        accepts: impl Fn(&T) -> bool,
    ) -> PlainDfa {
        let mut numbers = BTreeMap::from([(start.clone(), 0)]);
        let mut found = vec![start];
        let mut rows = Vec::new();

        while rows.len() < found.len() {
            let mut row = Vec::new();
            for symbol in 0..width {
                let target = next(&found[rows.len()], symbol);
                if !numbers.contains_key(&target) {
                    numbers.insert(target.clone(), found.len());
                    found.push(target.clone());
                }
                row.push(numbers[&target]);
            }
            rows.push(row);
        }

        let accepting = found.iter().map(accepts).collect();
        PlainDfa { rows, accepting }
    }

    /// The subset construction.
    pub fn of(nfa: &Nfa, width: usize) -> PlainDfa {
        PlainDfa::explore(
            closed(nfa, nfa.starts().iter().copied().collect()),
            width,
            |set, symbol| closed(nfa, targets(nfa, set, Symbol::new(symbol))),
            |set| set.iter().any(|&state| nfa.is_accepting(state)),
        )
    }

    /// The product construction: the words for which `rule` holds of what the two say.
    pub fn combined(&self, other: &PlainDfa, rule: fn(bool, bool) -> bool) -> PlainDfa {
        let width = self.rows[0].len();
        PlainDfa::explore(
            (0, 0),
            width,
            |&(left, right), symbol| (self.rows[left][symbol], other.rows[right][symbol]),
            |&(left, right)| rule(self.accepting[left], other.accepting[right]),
        )
    }

    pub fn complement(&self) -> PlainDfa {
        self.combined(self, |accepts, _| !accepts)
    }

    pub fn accepts(&self, word: &[Symbol]) -> bool {
        let mut state = 0;
        for symbol in word {
            state = self.rows[state][symbol.index()];
        }
        self.accepting[state]
    }

    /// The length of its shortest word.
    pub fn shortest(&self) -> Option<usize> {
        // The states are in breadth-first order. So one pass finds every depth, and the first
        // accepting state is a nearest one.
        let mut depths = vec![usize::MAX; self.rows.len()];
        depths[0] = 0;
        for (state, row) in self.rows.iter().enumerate() {
            for &target in row {
                depths[target] = depths[target].min(depths[state] + 1);
            }
        }

        let nearest = self.accepting.iter().position(|&accepts| accepts)?;
        Some(depths[nearest])
    }

    /// Panics unless `found` is one of its shortest words, or it has no word and nothing was found.
    #[track_caller]
    pub fn assert_shortest(&self, found: Option<&Word>, context: std::fmt::Arguments) {
        assert_eq!(found.map(Vec::len), self.shortest(), "{context}");
        assert!(found.is_none_or(|word| self.accepts(word)), "{context}");
    }

    pub fn is_empty(&self) -> bool {
        !self.accepting.contains(&true)
    }

    /// Whether some word is the start of none of its words.
    pub fn has_trap(&self) -> bool {
        // No shortest path to acceptance is longer than the number of states.
        let mut is_live = self.accepting.clone();
        for _ in 0..self.rows.len() {
            for (state, row) in self.rows.iter().enumerate() {
                is_live[state] |= row.iter().any(|&target| is_live[target]);
            }
        }
        is_live.contains(&false)
    }

    /// How many states the smallest complete DFA has, by Moore's algorithm.
    pub fn index(&self) -> usize {
        let mut blocks: Vec<usize> = self.accepting.iter().copied().map(usize::from).collect();
        let mut count = 0;
        loop {
            // Two states stay together if they and their targets were together.
            let mut numbers = BTreeMap::new();
            let mut refined = Vec::new();
            for (row, &own) in self.rows.iter().zip(&blocks) {
                let successors: Vec<usize> = row.iter().map(|&target| blocks[target]).collect();
                let fresh = numbers.len();
                refined.push(*numbers.entry((own, successors)).or_insert(fresh));
            }

            if numbers.len() == count {
                return count;
            }
            blocks = refined;
            count = numbers.len();
        }
    }

    /// How many words of this length it has. Exact up to `u128::MAX`.
    pub fn count_of_length(&self, length: usize) -> u128 {
        // By state: how many words of the length so far it accepts.
        let mut counts: Vec<u128> = self.accepting.iter().copied().map(u128::from).collect();
        for _ in 0..length {
            let sum = |row: &Vec<usize>| {
                let each = row.iter().map(|&target| counts[target]);
                each.fold(0, u128::saturating_add)
            };
            counts = self.rows.iter().map(sum).collect();
        }
        counts[0]
    }

    /// How many words it has, or `None` for infinitely many.
    pub fn count(&self) -> Option<u128> {
        // By the pumping lemma, `n` states that accept infinitely many words accept one of `n` to
        // `2n` symbols.
        let states = self.rows.len();
        if (states..2 * states).any(|length| self.count_of_length(length) > 0) {
            return None;
        }
        Some((0..states).map(|length| self.count_of_length(length)).sum())
    }
}

//! The engines' plain twin: a complete DFA as a table, with a textbook's algorithms and none of their code.

use crate::{Nfa, State, Symbol, Word};
use std::collections::{BTreeMap, BTreeSet};

/// Its states are numbered breadth first, from the start.
#[derive(Clone)]
pub struct PlainDfa {
    rows: Vec<Vec<usize>>,
    accepting: Vec<bool>,
}

fn targets(nfa: &Nfa, set: &BTreeSet<State>, symbol: Symbol) -> BTreeSet<State> {
    let moves = set.iter().flat_map(|&state| nfa.moves(state));
    moves
        .filter(|step| step.symbol == symbol)
        .map(|step| step.target)
        .collect()
}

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
    fn explore<T: Clone + Ord>(
        start: T,
        width: usize,
        next: impl Fn(&T, usize) -> T,
        accepts: impl Fn(&T) -> bool,
    ) -> PlainDfa {
        let (mut numbers, mut found) = (BTreeMap::from([(start.clone(), 0)]), vec![start]);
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
        PlainDfa {
            rows,
            accepting: found.iter().map(accepts).collect(),
        }
    }

    pub fn of(nfa: &Nfa, width: usize) -> PlainDfa {
        PlainDfa::explore(
            closed(nfa, nfa.starts().iter().copied().collect()),
            width,
            |set, symbol| closed(nfa, targets(nfa, set, Symbol::new(symbol))),
            |set| set.iter().any(|&state| nfa.is_accepting(state)),
        )
    }

    /// The words for which `rule` holds of what the two say.
    pub fn combined(&self, other: &PlainDfa, rule: fn(bool, bool) -> bool) -> PlainDfa {
        PlainDfa::explore(
            (0, 0),
            self.rows[0].len(),
            |&(p, q), symbol| (self.rows[p][symbol], other.rows[q][symbol]),
            |&(p, q)| rule(self.accepting[p], other.accepting[q]),
        )
    }

    pub fn complement(&self) -> PlainDfa {
        self.combined(self, |accepts, _| !accepts)
    }

    pub fn accepts(&self, word: &[Symbol]) -> bool {
        self.accepting[word
            .iter()
            .fold(0, |state, symbol| self.rows[state][symbol.index()])]
    }

    /// The length of its shortest word.
    pub fn shortest(&self) -> Option<usize> {
        let mut depths = vec![usize::MAX; self.rows.len()];
        depths[0] = 0;
        for (state, row) in self.rows.iter().enumerate() {
            for &target in row {
                depths[target] = depths[target].min(depths[state] + 1);
            }
        }
        self.accepting
            .iter()
            .position(|&accepts| accepts)
            .map(|state| depths[state])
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
        let mut is_live = self.accepting.clone();
        for _ in &self.rows {
            for (state, row) in self.rows.iter().enumerate() {
                is_live[state] |= row.iter().any(|&target| is_live[target]);
            }
        }
        is_live.contains(&false)
    }

    /// How many states the smallest complete DFA has, by Moore's algorithm.
    pub fn index(&self) -> usize {
        let mut blocks: Vec<usize> = self
            .accepting
            .iter()
            .map(|&accepts| usize::from(accepts))
            .collect();
        let mut count = 0;
        loop {
            let mut numbers = BTreeMap::new();
            let mut refined = Vec::new();
            for (row, own) in self.rows.iter().zip(&blocks) {
                let successors: Vec<usize> = row.iter().map(|&target| blocks[target]).collect();
                let fresh = numbers.len();
                refined.push(*numbers.entry((*own, successors)).or_insert(fresh));
            }
            if numbers.len() == count {
                return count;
            }
            (blocks, count) = (refined, numbers.len());
        }
    }

    /// Exact up to `u128::MAX`.
    pub fn count_of_length(&self, length: usize) -> u128 {
        let mut counts: Vec<u128> = self
            .accepting
            .iter()
            .map(|&accepts| u128::from(accepts))
            .collect();
        for _ in 0..length {
            let sum = |row: &Vec<usize>| {
                row.iter()
                    .map(|&target| counts[target])
                    .fold(0, u128::saturating_add)
            };
            counts = self.rows.iter().map(sum).collect();
        }
        counts[0]
    }

    /// `None` for infinitely many. By the pumping lemma, `n` states then accept a word of `n` to `2n` symbols.
    pub fn count(&self) -> Option<u128> {
        let states = self.rows.len();
        if (states..2 * states).any(|length| self.count_of_length(length) > 0) {
            return None;
        }
        Some((0..states).map(|length| self.count_of_length(length)).sum())
    }
}

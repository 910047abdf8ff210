//! Minimization by marking the pairs of states that some word tells apart.
//!
//! Round `n` marks the pairs whose shortest such word has `n` symbols. So the words that are kept
//! also tell what the table looked like after each round.

use super::partition::{Block, parted};
use fa_automata::{Alphabet, Dfa, State, Word};
use itertools::Itertools;
use std::collections::BTreeMap;

pub(crate) type Pair = [State; 2];

pub(crate) struct TableFilling {
    /// For each marked pair, the lesser state first, a shortest word that tells them apart.
    marks: BTreeMap<Pair, Word>,
    /// From round 1. They end with one that marks nothing, or as soon as every pair is marked.
    pub rounds: Vec<Round>,
    pub is_every_pair_marked: bool,
}

pub(crate) struct Round {
    /// One for each pair that had no mark before this round.
    pub checks: Vec<Check>,
}

pub(crate) struct Check {
    pub pair: Pair,
    /// Where each symbol takes the pair.
    pub targets: Vec<Pair>,
    /// The word that tells the two apart, if this round finds one.
    pub word: Option<Word>,
}

impl Round {
    pub(crate) fn marks_a_pair(&self) -> bool {
        self.checks.iter().any(|check| check.word.is_some())
    }
}

impl TableFilling {
    /// `dfa` is complete, and `states` are those that words reach, in ascending order.
    pub(crate) fn new(dfa: &Dfa, alphabet: &Alphabet, states: &[State]) -> TableFilling {
        let mut table = TableFilling {
            marks: BTreeMap::new(),
            rounds: Vec::new(),
            is_every_pair_marked: false,
        };

        // Round 0: the empty word tells a pair apart if just one of the two accepts.
        let mut open: Vec<Pair> = Vec::new();
        for [&first, &second] in states.iter().array_combinations() {
            if dfa.is_accepting(first) == dfa.is_accepting(second) {
                open.push([first, second]);
            } else {
                table.marks.insert([first, second], Word::new());
            }
        }

        while !open.is_empty() {
            // All are checked before any is marked, so that a round sees only earlier marks.
            let checks = open.iter().map(|&pair| table.check(dfa, alphabet, pair));
            let round = Round {
                checks: checks.collect(),
            };
            for check in &round.checks {
                if let Some(word) = &check.word {
                    table.marks.insert(check.pair, word.clone());
                }
            }
            open.retain(|pair| !table.marks.contains_key(pair));

            let is_stable = !round.marks_a_pair();
            table.rounds.push(round);
            if is_stable {
                break;
            }
        }

        table.is_every_pair_marked = open.is_empty();
        table
    }

    fn check(&self, dfa: &Dfa, alphabet: &Alphabet, pair: Pair) -> Check {
        let mut targets = Vec::new();
        let mut word = None;
        for symbol in alphabet.symbols() {
            let target = pair.map(|state| dfa.next(state, symbol));
            targets.push(target);

            if word.is_none()
                && let Some(rest) = self.word(target)
            {
                word = Some([&[symbol], &rest[..]].concat());
            }
        }
        Check {
            pair,
            targets,
            word,
        }
    }

    fn word(&self, [first, second]: Pair) -> Option<&Word> {
        self.marks.get(&[first.min(second), first.max(second)])
    }

    /// The round that marked a pair, if that was no later than `latest`.
    pub(crate) fn round_of_mark(&self, pair: Pair, latest: usize) -> Option<usize> {
        let round = self.word(pair)?.len();
        (round <= latest).then_some(round)
    }

    /// The classes of the states that no round has told apart.
    pub(crate) fn blocks(&self, states: &[State]) -> Vec<Block> {
        let first_equivalent = |state: State| {
            states
                .iter()
                .find(|&&other| self.word([other, state]).is_none())
        };
        parted(states, first_equivalent)
    }
}

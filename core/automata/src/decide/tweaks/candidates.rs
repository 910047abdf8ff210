//! The changes that could make an automaton right about one word. Every repair has one of them.

use super::Rules;
use super::bits::{Bits, Set, members, only};
use crate::decide::Change;
use crate::{State, Symbol};
use std::collections::BTreeMap;

const NONE: State = State::DEAD;

/// Each place in the word with the symbol that is read there and the place after it, and then the same for ε.
fn steps(word: &[Symbol]) -> impl Iterator<Item = (usize, Symbol, usize)> {
    let reading = word
        .iter()
        .enumerate()
        .map(|(place, &symbol)| (place, symbol, place + 1));
    reading.chain((0..=word.len()).map(|place| (place, Symbol::EPSILON, place)))
}

impl Rules {
    fn own(&self) -> Set {
        (0..self.states).fold(0, |set, index| set | only(State::new(index)))
    }

    fn may_edit_moves_of(&self, state: State) -> bool {
        state.index() < self.states + self.label_ends
    }

    fn may_add(&self, bits: &Bits, from: State, symbol: Symbol) -> bool {
        let keeps_it_deterministic = symbol != Symbol::EPSILON && bits.targets(from, symbol) == 0;
        from.index() < self.states && (!self.is_deterministic || keeps_it_deterministic)
    }

    /// To reject a word, some part of its accepting runs must go.
    pub(super) fn against(&self, bits: &Bits, word: &[Symbol]) -> Vec<Change> {
        let (forward, backward, own) = (bits.forward(word), bits.backward(word), self.own());
        let mut used: BTreeMap<(Symbol, State), Set> = BTreeMap::new();
        for (place, symbol, after) in steps(word) {
            for from in members(forward[place] & backward[place])
                .filter(|&from| self.may_edit_moves_of(from))
            {
                *used.entry((symbol, from)).or_default() |=
                    bits.targets(from, symbol) & backward[after] & own;
            }
        }
        let ends = members(forward[word.len()] & bits.accepting);
        let mut changes: Vec<Change> = ends.map(|state| Change::Accept(state, false)).collect();
        for ((symbol, from), targets) in used {
            for old in members(targets) {
                let removal = if self.may_omit { Some(NONE) } else { None };
                let others = removal
                    .into_iter()
                    .chain(members(own & !bits.targets(from, symbol)));
                changes.extend(others.map(|new| Change::Move {
                    from,
                    symbol,
                    old,
                    new,
                }));
            }
        }
        for old in members(bits.starts & backward[0]) {
            let removal = if bits.starts != only(old) {
                Some(NONE)
            } else {
                None
            };
            changes.extend(
                removal
                    .into_iter()
                    .chain(members(own & !bits.starts))
                    .map(|new| Change::Start { old, new }),
            );
        }
        changes
    }

    /// To accept a word, a run needs something new, and the first such thing leaves from where a run gets to now.
    pub(super) fn towards(&self, bits: &Bits, word: &[Symbol], changes_left: usize) -> Vec<Change> {
        let (forward, own) = (bits.forward(word), self.own());
        // The last change must also arrive where the rest of the word is accepted now.
        let goals = if changes_left == 1 {
            bits.backward(word)
        } else {
            vec![own; word.len() + 1]
        };
        let mut ends: BTreeMap<Symbol, (Set, Set)> = BTreeMap::new();
        for (place, symbol, after) in steps(word) {
            let (sources, targets) = ends.entry(symbol).or_default();
            *sources |= forward[place];
            *targets |= goals[after] & own;
        }
        let mut changes: Vec<Change> = members(forward[word.len()] & own)
            .map(|end| Change::Accept(end, true))
            .collect();
        for (symbol, (sources, targets)) in ends {
            for from in members(sources).filter(|&from| self.may_edit_moves_of(from)) {
                let present = bits.targets(from, symbol);
                let addition = if self.may_add(bits, from, symbol) {
                    Some(NONE)
                } else {
                    None
                };
                for old in addition.into_iter().chain(members(present & own)) {
                    changes.extend(members(targets & !present).map(|new| Change::Move {
                        from,
                        symbol,
                        old,
                        new,
                    }));
                }
            }
        }
        let addition = if self.is_deterministic {
            None
        } else {
            Some(NONE)
        };
        for old in members(bits.starts).chain(addition) {
            changes.extend(
                members(goals[0] & own & !bits.starts).map(|new| Change::Start { old, new }),
            );
        }
        changes
    }
}

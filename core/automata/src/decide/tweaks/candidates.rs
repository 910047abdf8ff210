//! The changes that could make an automaton right about one word. Every repair has one of them.
//!
//! A *place* in a word is a number of symbols read, from none to all.

use super::Rules;
use super::bits::{Bits, Set, members, only, set_of};
use crate::decide::Change;
use crate::{State, Symbol};
use std::collections::BTreeMap;

/// In a change, what is replaced by an addition, and what replaces a removal.
const NONE: State = State::DEAD;

/// A way for a run to get from one place in a word to another by one move.
struct Advance {
    before: usize,
    symbol: Symbol,
    after: usize,
}

/// Reading each symbol of the word, and then an ε-move at each place.
fn advances(word: &[Symbol]) -> impl Iterator<Item = Advance> {
    let reading = word.iter().enumerate().map(|(place, &symbol)| Advance {
        before: place,
        symbol,
        after: place + 1,
    });
    let staying = (0..=word.len()).map(|place| Advance {
        before: place,
        symbol: Symbol::EPSILON,
        after: place,
    });
    reading.chain(staying)
}

/// Where a new move on some symbol could be of use.
#[derive(Default)]
struct Ends {
    sources: Set,
    targets: Set,
}

impl Rules {
    /// The states that are no part of a regex label.
    fn own(&self) -> Set {
        set_of((0..self.states).map(State::new))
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
        let forward = bits.forward(word);
        let backward = bits.backward(word);
        let own = self.own();

        // The state in which such a run ends can stop accepting.
        let mut changes = Vec::new();
        for end in members(forward[word.len()] & bits.accepting) {
            changes.push(Change::Accept(end, false));
        }

        // One of its moves can be removed, or sent elsewhere.
        let mut used: BTreeMap<(Symbol, State), Set> = BTreeMap::new();
        for advance in advances(word) {
            let on_a_run = forward[advance.before] & backward[advance.before];
            for from in members(on_a_run).filter(|&from| self.may_edit_moves_of(from)) {
                let targets = bits.targets(from, advance.symbol) & backward[advance.after];
                *used.entry((advance.symbol, from)).or_default() |= targets & own;
            }
        }
        for ((symbol, from), targets) in used {
            let removal = self.may_omit.then_some(NONE);
            let elsewhere = own & !bits.targets(from, symbol);
            for old in members(targets) {
                let replacements = removal.into_iter().chain(members(elsewhere));
                changes.extend(replacements.map(|new| Change::Move {
                    from,
                    symbol,
                    old,
                    new,
                }));
            }
        }

        // So can its start, though the only start cannot be removed.
        for old in members(bits.starts & backward[0]) {
            let removal = (bits.starts != only(old)).then_some(NONE);
            let replacements = removal.into_iter().chain(members(own & !bits.starts));
            changes.extend(replacements.map(|new| Change::Start { old, new }));
        }
        changes
    }

    /// To accept a word, a run needs something new, and the first such thing leaves from where a
    /// run gets to now.
    pub(super) fn towards(&self, bits: &Bits, word: &[Symbol], changes_left: usize) -> Vec<Change> {
        let forward = bits.forward(word);
        let own = self.own();

        // The last change must also arrive where the rest of the word is accepted now.
        let goals = if changes_left == 1 {
            bits.backward(word)
        } else {
            vec![own; word.len() + 1]
        };

        // The new thing can be an accepting state.
        let mut changes = Vec::new();
        for end in members(forward[word.len()] & own) {
            changes.push(Change::Accept(end, true));
        }

        // It can be a move.
        let mut ends_by_symbol: BTreeMap<Symbol, Ends> = BTreeMap::new();
        for advance in advances(word) {
            let ends = ends_by_symbol.entry(advance.symbol).or_default();
            ends.sources |= forward[advance.before];
            ends.targets |= goals[advance.after] & own;
        }
        for (symbol, ends) in ends_by_symbol {
            self.push_new_moves(bits, own, symbol, ends, &mut changes);
        }

        // It can be a start, in place of another or beside them.
        let addition = (!self.is_deterministic).then_some(NONE);
        let new_starts = goals[0] & own & !bits.starts;
        for old in members(bits.starts).chain(addition) {
            changes.extend(members(new_starts).map(|new| Change::Start { old, new }));
        }
        changes
    }

    /// Each way to get a new move on `symbol` between these ends: by adding it, or by redirecting
    /// one that is there.
    fn push_new_moves(
        &self,
        bits: &Bits,
        own: Set,
        symbol: Symbol,
        ends: Ends,
        changes: &mut Vec<Change>,
    ) {
        for from in members(ends.sources).filter(|&from| self.may_edit_moves_of(from)) {
            let present = bits.targets(from, symbol);
            let addition = self.may_add(bits, from, symbol).then_some(NONE);

            for old in addition.into_iter().chain(members(present & own)) {
                changes.extend(members(ends.targets & !present).map(|new| Change::Move {
                    from,
                    symbol,
                    old,
                    new,
                }));
            }
        }
    }
}

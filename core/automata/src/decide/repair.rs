//! The fewest changes that give a DFA another language, by iterative deepening.
//!
//! A DFA has the target's language exactly when its reachable states can be labelled with states of the minimal
//! target, so that starts, moves and acceptance agree. The search hands out labels along the DFA's own moves, and
//! pays one change wherever it departs from them.

use super::Change;
use crate::{Dfa, Meter, State, Stopped, Symbol, Word, first_word};
use fa_base::deep;
use rustc_hash::FxHashMap;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Repair {
    Changes(Vec<Change>),
    /// No change can do it, since the language needs this many states.
    TooFewStates(usize),
}

/// `target` is minimal and partial. With `may_omit`, a move can be removed, so that no state has to be the trap.
pub fn repair(
    dfa: &Dfa,
    target: &Dfa,
    width: usize,
    may_omit: bool,
    meter: &Meter,
) -> Result<Repair, Stopped> {
    let has_gaps = !dfa.is_complete(width);
    let needed = if may_omit {
        target.state_count()
    } else {
        target.complete_size(width)
    };
    // A gap that is there already can stand in for the trap.
    if dfa.state_count()
        < if has_gaps {
            target.state_count()
        } else {
            needed
        }
    {
        return Ok(Repair::TooFewStates(needed));
    }
    let (labels, order, changes) = (vec![None; dfa.state_count()], Vec::new(), Vec::new());
    let mut search = Search {
        dfa,
        target,
        width,
        may_omit,
        labels,
        order,
        changes,
        allowed: 0,
        meter,
    };
    let first = if target.is_lone_trap() {
        State::DEAD
    } else {
        target.start()
    };
    for allowed in 0..=dfa.state_count() * (width + 1) + 1 {
        search.allowed = allowed;
        for start in
            std::iter::once(dfa.start()).chain(dfa.states().filter(|&state| state != dfa.start()))
        {
            search.changes = if start == dfa.start() {
                Vec::new()
            } else {
                vec![Change::Start {
                    old: dfa.start(),
                    new: start,
                }]
            };
            if search.label(start, first, 0)? {
                return Ok(Repair::Changes(search.resolved()));
            }
        }
    }
    Ok(Repair::TooFewStates(needed))
}

struct Search<'a> {
    dfa: &'a Dfa,
    target: &'a Dfa,
    width: usize,
    may_omit: bool,
    labels: Vec<Option<State>>,
    /// The labelled states. Their moves are settled in this order, symbol by symbol.
    order: Vec<State>,
    /// Until the end, a changed move has the label that it needs in the place of its target.
    changes: Vec<Change>,
    allowed: usize,
    meter: &'a Meter,
}

impl Search<'_> {
    /// Labels a state, and settles the moves from number `next` on. Undoes all that it did unless it succeeds.
    fn label(&mut self, state: State, label: State, next: usize) -> Result<bool, Stopped> {
        let (before, accepts) = (
            self.changes.len(),
            label != State::DEAD && self.target.is_accepting(label),
        );
        if accepts != self.dfa.is_accepting(state) {
            self.changes.push(Change::Accept(state, accepts));
        }
        self.labels[state.index()] = Some(label);
        self.order.push(state);
        let is_mended = deep(|| self.settle(next))?;
        if !is_mended {
            self.changes.truncate(before);
            self.labels[state.index()] = None;
            self.order.pop();
        }
        Ok(is_mended)
    }

    fn settle(&mut self, mut next: usize) -> Result<bool, Stopped> {
        while self.changes.len() <= self.allowed && next < self.order.len() * self.width {
            self.meter.spend(8)?;
            let (state, symbol) = (
                self.order[next / self.width],
                Symbol::new(next % self.width),
            );
            next += 1;
            let needed = self
                .target
                .next(self.labels[state.index()].unwrap_or(State::DEAD), symbol);
            let present = self.dfa.next(state, symbol);
            let is_kept = match self
                .labels
                .get(present.index())
                .copied()
                .unwrap_or(Some(State::DEAD))
            {
                Some(label) => label == needed,
                None if self.label(present, needed, next)? => return Ok(true),
                None => false,
            };
            if !is_kept {
                self.changes.push(Change::Move {
                    from: state,
                    symbol,
                    old: present,
                    new: needed,
                });
            }
        }
        if self.changes.len() > self.allowed {
            return Ok(false);
        }
        // A changed move may need a label that no state has yet. Any state that is left can take it.
        self.meter
            .spend(self.labels.len() * (1 + self.changes.len()))?;
        let needs = self.changes.iter().filter_map(|change| {
            if let Change::Move { new: label, .. } = change {
                Some(*label)
            } else {
                None
            }
        });
        let Some(unmet) = needs
            .into_iter()
            .find(|&label| self.holder(label).is_none())
        else {
            return Ok(true);
        };
        for state in self.dfa.states() {
            if self.labels[state.index()].is_none() && self.label(state, unmet, next)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn holder(&self, label: State) -> Option<State> {
        match self.labels.iter().position(|&other| other == Some(label)) {
            Some(index) => Some(State::new(index)),
            None if label == State::DEAD && self.may_omit => Some(State::DEAD),
            None => None,
        }
    }

    fn resolved(&self) -> Vec<Change> {
        let resolve = |&change: &Change| match change {
            Change::Move {
                from,
                symbol,
                old,
                new: label,
            } => Change::Move {
                from,
                symbol,
                old,
                new: self.holder(label).unwrap_or(State::DEAD),
            },
            other => other,
        };
        let mut changes: Vec<Change> = self.changes.iter().map(resolve).collect();
        changes.sort_unstable();
        changes
    }
}

/// Two words that a DFA takes to one state, though the target has only the first of them with `suffix` after it.
#[derive(Debug)]
pub struct Confusion {
    pub state: State,
    pub words: [Word; 2],
    pub suffix: Word,
}

pub fn confusion(
    dfa: &Dfa,
    target: &Dfa,
    width: usize,
    meter: &Meter,
) -> Result<Option<Confusion>, Stopped> {
    // Until two words clash, each state has one label, so this visits each state once.
    let mut firsts = FxHashMap::from_iter([(dfa.start(), (target.start(), Word::new()))]);
    let mut queue = std::collections::VecDeque::from([dfa.start()]);
    while let Some(from) = queue.pop_front() {
        for symbol in (0..width)
            .map(Symbol::new)
            .filter(|&symbol| dfa.next(from, symbol) != State::DEAD)
        {
            let (state, label) = (dfa.next(from, symbol), target.next(firsts[&from].0, symbol));
            let word = [&firsts[&from].1[..], &[symbol]].concat();
            meter.spend(16 + word.len())?;
            match firsts.get(&state) {
                Some((other, earlier)) if *other != label => {
                    let Some((suffix, is_first)) = telling_suffix(target, *other, label, meter)?
                    else {
                        continue;
                    };
                    return Ok(Some(Confusion {
                        state,
                        words: if is_first {
                            [earlier.clone(), word]
                        } else {
                            [word, earlier.clone()]
                        },
                        suffix,
                    }));
                }
                Some(_) => {}
                None => {
                    firsts.insert(state, (label, word));
                    queue.push_back(state);
                }
            }
        }
    }
    Ok(None)
}

/// The first word that just one of two states accepts, and whether that is `first`. Either may be [`State::DEAD`].
pub fn telling_suffix(
    dfa: &Dfa,
    first: State,
    second: State,
    meter: &Meter,
) -> Result<Option<(Word, bool)>, Stopped> {
    if first == State::DEAD || second == State::DEAD {
        return Ok(
            first_word(dfa, &[first.min(second)], |state| dfa.is_accepting(state))
                .map(|word| (word, second == State::DEAD)),
        );
    }
    let from = |state| dfa.clone().into_nfa().with_starts(vec![state]);
    Ok(super::first_difference(&from(first), &from(second), meter)?
        .map(|found| (found.word, found.side == super::Side::Left)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::decide::changed;
    use crate::minimal;
    use crate::testing::{random_dfa, unlimited_meter};
    use fastrand::Rng;

    fn every_change(dfa: &Dfa, may_omit: bool) -> Vec<Change> {
        let targets = || {
            dfa.states()
                .chain(if may_omit { Some(State::DEAD) } else { None })
        };
        let moves = |state| {
            let on = move |symbol| {
                targets().map(move |new| Change::Move {
                    from: state,
                    symbol,
                    old: dfa.next(state, symbol),
                    new,
                })
            };
            (0..2).map(Symbol::new).flat_map(on)
        };
        dfa.states()
            .flat_map(|state| {
                moves(state).chain([
                    Change::Start {
                        old: dfa.start(),
                        new: state,
                    },
                    Change::Accept(state, !dfa.is_accepting(state)),
                ])
            })
            .collect()
    }

    fn after(dfa: &Dfa, change: Change) -> Dfa {
        Dfa::new(changed(dfa, &[change])).unwrap()
    }

    #[test]
    fn no_fewer_changes_would_do() {
        let (mut random, meter) = (Rng::with_seed(15), unlimited_meter());
        for round in 0..200 {
            let (may_omit, gaps) = [(false, 0), (true, 4)][round % 2];
            let (dfa, target) = (
                random_dfa(&mut random, 3, 2, gaps),
                minimal(&random_dfa(&mut random, 3, 2, gaps), &meter).unwrap(),
            );
            let Repair::Changes(changes) = repair(&dfa, &target, 2, may_omit, &meter).unwrap()
            else {
                panic!("three states are enough")
            };
            assert_eq!(minimal(&changed(&dfa, &changes), &meter).unwrap(), target);
            let mut reached = vec![dfa];
            for _ in 0..changes.len().min(3) {
                assert!(
                    reached
                        .iter()
                        .all(|other| minimal(other, &meter).unwrap() != target)
                );
                reached = reached
                    .iter()
                    .flat_map(|other| {
                        every_change(other, may_omit)
                            .into_iter()
                            .map(|change| after(other, change))
                    })
                    .collect();
            }
        }
    }

    #[test]
    fn one_or_two_slips_are_mended_with_no_more_changes() {
        let (mut random, meter) = (Rng::with_seed(16), unlimited_meter());
        for round in 0..1000 {
            let right = random_dfa(&mut random, 2 + round % 11, 2, 0);
            let slips = 1 + round % 2;
            let wrong = (0..slips).fold(right.clone(), |dfa, _| {
                after(&dfa, random.choice(every_change(&dfa, false)).unwrap())
            });
            let target = minimal(&right, &meter).unwrap();
            let Repair::Changes(changes) = repair(&wrong, &target, 2, false, &meter).unwrap()
            else {
                panic!("{wrong:?}")
            };
            assert!(
                changes.len() <= slips
                    && minimal(&changed(&wrong, &changes), &meter).unwrap() == target
            );
        }
    }
}

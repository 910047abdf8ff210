//! The fewest changes that give a DFA another language, by iterative deepening.
//!
//! A DFA has the target's language exactly when its reachable states can be labelled with states
//! of the minimal target, so that starts, moves and acceptance agree. The search hands out labels
//! along the DFA's own moves, and pays one change wherever it departs from them.

use super::Change;
use crate::{Dfa, Meter, State, Stopped, Symbol};
use fa_base::deep;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Repair {
    Changes(Vec<Change>),
    /// No change can do it, since the language needs this many states.
    TooFewStates(usize),
}

/// The fewest changes that give `dfa` the language of `target`, which is minimal and partial.
///
/// With `may_omit`, a move can be removed, so that no state has to be the trap.
pub fn repair(
    dfa: &Dfa,
    target: &Dfa,
    width: usize,
    may_omit: bool,
    meter: &Meter,
) -> Result<Repair, Stopped> {
    let needed = if may_omit {
        target.state_count()
    } else {
        target.complete_size(width)
    };

    // A gap that is there already can stand in for the trap.
    let fewest_possible = if dfa.is_complete(width) {
        needed
    } else {
        target.state_count()
    };
    if dfa.state_count() < fewest_possible {
        return Ok(Repair::TooFewStates(needed));
    }

    let mut search = Search {
        dfa,
        target,
        width,
        may_omit,
        labels: vec![None; dfa.state_count()],
        order: Vec::new(),
        changes: Vec::new(),
        allowed: 0,
        meter,
    };

    // At worst every move changes, and whether each state accepts, and the start.
    let most_changes = dfa.state_count() * (width + 1) + 1;
    for allowed in 0..=most_changes {
        search.allowed = allowed;
        if search.try_each_start()? {
            return Ok(Repair::Changes(search.resolved()));
        }
    }
    Ok(Repair::TooFewStates(needed))
}

/// A backtracking search. Each of its `try_` methods says whether it completed a repair.
struct Search<'a> {
    dfa: &'a Dfa,
    target: &'a Dfa,
    width: usize,
    may_omit: bool,
    /// For each state, the target's state that it is to act as. [`State::DEAD`] is the trap.
    labels: Vec<Option<State>>,
    /// The labelled states. Their moves are numbered and settled in this order, symbol by symbol.
    order: Vec<State>,
    /// Until the end, a changed move has the label that it needs in the place of its target.
    changes: Vec<Change>,
    /// How many changes there may be.
    allowed: usize,
    meter: &'a Meter,
}

impl Search<'_> {
    /// Tries the DFA's own start first, and then each other state at the cost of a change.
    fn try_each_start(&mut self) -> Result<bool, Stopped> {
        let label = if self.target.is_lone_trap() {
            State::DEAD
        } else {
            self.target.start()
        };

        let old = self.dfa.start();
        self.changes.clear();
        if self.try_label(old, label, 0)? {
            return Ok(true);
        }

        for new in self.dfa.states().filter(|&state| state != old) {
            self.changes = vec![Change::Start { old, new }];
            if self.try_label(new, label, 0)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Labels a state, and settles the moves from number `next` on. Undoes all that it did unless
    /// it succeeds.
    fn try_label(&mut self, state: State, label: State, next: usize) -> Result<bool, Stopped> {
        let changes_before = self.changes.len();

        let must_accept = label != State::DEAD && self.target.is_accepting(label);
        if must_accept != self.dfa.is_accepting(state) {
            self.changes.push(Change::Accept(state, must_accept));
        }
        self.labels[state.index()] = Some(label);
        self.order.push(state);

        let is_mended = deep(|| self.try_settle(next))?;
        if !is_mended {
            self.changes.truncate(changes_before);
            self.labels[state.index()] = None;
            self.order.pop();
        }
        Ok(is_mended)
    }

    /// Keeps or changes each move of a labelled state, from number `next` on.
    fn try_settle(&mut self, mut next: usize) -> Result<bool, Stopped> {
        while self.changes.len() <= self.allowed && next < self.order.len() * self.width {
            self.meter.spend(8)?;
            let from = self.order[next / self.width];
            let symbol = Symbol::new(next % self.width);
            next += 1;

            let label = self.labels[from.index()].expect("the states in `order` are labelled");
            let needed = self.target.next(label, symbol);
            let present = self.dfa.next(from, symbol);

            // The move can stay if it leads to the label that it needs, or to a state that can
            // take that label.
            match self.label_of(present) {
                Some(label) if label == needed => continue,
                None if self.try_label(present, needed, next)? => return Ok(true),
                Some(_) | None => {}
            }
            self.changes.push(Change::Move {
                from,
                symbol,
                old: present,
                new: needed,
            });
        }

        if self.changes.len() > self.allowed {
            return Ok(false);
        }
        self.try_spare_states(next)
    }

    /// A changed move may need a label that no state has yet. Any state that is left can take it.
    fn try_spare_states(&mut self, next: usize) -> Result<bool, Stopped> {
        let steps = self.labels.len() * (1 + self.changes.len());
        self.meter.spend(steps)?;
        let Some(label) = self.missing_label() else {
            return Ok(true);
        };

        for state in self.dfa.states() {
            if self.labels[state.index()].is_none() && self.try_label(state, label, next)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The first label that a changed move needs and no state has.
    fn missing_label(&self) -> Option<State> {
        self.changes.iter().find_map(|&change| match change {
            Change::Move { new: label, .. } => self.holder(label).is_none().then_some(label),
            Change::Start { .. } | Change::Accept(..) => None,
        })
    }

    /// The end of a missing move always acts as the trap.
    fn label_of(&self, state: State) -> Option<State> {
        if state == State::DEAD {
            Some(State::DEAD)
        } else {
            self.labels[state.index()]
        }
    }

    /// Where a move that needs this label can be sent.
    fn holder(&self, label: State) -> Option<State> {
        if let Some(index) = self.labels.iter().position(|&other| other == Some(label)) {
            return Some(State::new(index));
        }

        // A move that needs the trap can be removed instead.
        (label == State::DEAD && self.may_omit).then_some(State::DEAD)
    }

    /// The changes of a completed repair, with states in the place of labels.
    fn resolved(&self) -> Vec<Change> {
        let mut changes = self.changes.clone();
        for change in &mut changes {
            if let Change::Move { new, .. } = change {
                *new = self.holder(*new).expect("no label is missing");
            }
        }

        changes.sort_unstable();
        changes
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::decide::changed;
    use crate::testing::{random_dfa, unlimited_meter};
    use crate::{Nfa, minimal};
    use fastrand::Rng;

    /// Some of them change nothing.
    fn every_change(dfa: &Dfa, may_omit: bool) -> Vec<Change> {
        let mut targets: Vec<State> = dfa.states().collect();
        if may_omit {
            targets.push(State::DEAD);
        }

        let mut changes = Vec::new();
        for state in dfa.states() {
            for symbol in (0..2).map(Symbol::new) {
                changes.extend(targets.iter().map(|&new| Change::Move {
                    from: state,
                    symbol,
                    old: dfa.next(state, symbol),
                    new,
                }));
            }
            changes.push(Change::Start {
                old: dfa.start(),
                new: state,
            });
            changes.push(Change::Accept(state, !dfa.is_accepting(state)));
        }
        changes
    }

    fn after(dfa: &Dfa, change: Change) -> Dfa {
        Dfa::new(changed(dfa, &[change])).unwrap()
    }

    fn one_change_away(automata: &[Dfa], may_omit: bool) -> Vec<Dfa> {
        let mut neighbours = Vec::new();
        for dfa in automata {
            for change in every_change(dfa, may_omit) {
                neighbours.push(after(dfa, change));
            }
        }
        neighbours
    }

    fn language(nfa: &Nfa) -> Dfa {
        minimal(nfa, &unlimited_meter()).unwrap()
    }

    /// The DFA must have enough states.
    fn changes_to_reach(target: &Dfa, dfa: &Dfa, may_omit: bool) -> Vec<Change> {
        match repair(dfa, target, 2, may_omit, &unlimited_meter()).unwrap() {
            Repair::Changes(changes) => changes,
            Repair::TooFewStates(_) => panic!("{dfa:?} has enough states"),
        }
    }

    #[test]
    fn no_fewer_changes_would_do() {
        let mut random = Rng::with_seed(15);
        for round in 0..200 {
            let may_omit = round % 2 == 1;
            let gaps = if may_omit { 4 } else { 0 };
            let dfa = random_dfa(&mut random, 3, 2, gaps);
            let target = language(&random_dfa(&mut random, 3, 2, gaps));

            let changes = changes_to_reach(&target, &dfa, may_omit);
            assert_eq!(language(&changed(&dfa, &changes)), target);

            let mut reached = vec![dfa];
            for _ in 0..changes.len().min(3) {
                assert!(reached.iter().all(|other| language(other) != target));
                reached = one_change_away(&reached, may_omit);
            }
        }
    }

    #[test]
    fn one_or_two_slips_are_mended_with_no_more_changes() {
        let mut random = Rng::with_seed(16);
        for round in 0..1000 {
            let right = random_dfa(&mut random, 2 + round % 11, 2, 0);
            let target = language(&right);

            let slips = 1 + round % 2;
            let mut wrong = right;
            for _ in 0..slips {
                let slip = random.choice(every_change(&wrong, false)).unwrap();
                wrong = after(&wrong, slip);
            }

            let changes = changes_to_reach(&target, &wrong, false);
            assert!(changes.len() <= slips);
            assert_eq!(language(&changed(&wrong, &changes)), target);
        }
    }
}

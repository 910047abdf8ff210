//! That a DFA accepts a template's word.
//!
//! The states after 0, 1, 2, … copies of a base run into a cycle. So an exponent matters only by
//! its value while it is small, and by its remainder from then on. Linear arithmetic can say both.

use super::{Built, Piece, Template, root};
use crate::arithmetic::{Formula, Polynomial, Solver};
use fa_automata::{Dfa, State, Symbol};
use fa_base::deep;
use rustc_hash::FxHashMap;

/// The answers so far, by state and by the number of pieces left.
type Known = FxHashMap<(State, usize), Formula>;

/// Where the word leads from `state`, which may be to [`State::DEAD`].
pub(crate) fn state_after(dfa: &Dfa, mut state: State, word: &[Symbol]) -> State {
    for &letter in word {
        state = dfa.next(state, letter);
    }
    state
}

impl Solver<'_> {
    pub(super) fn accepted(&self, dfa: &Dfa, word: &Template) -> Built {
        self.accepted_from(dfa, dfa.start(), word.pieces(), &mut Known::default())
    }

    fn accepted_from(
        &self,
        dfa: &Dfa,
        mut state: State,
        mut pieces: &[Piece],
        known: &mut Known,
    ) -> Built {
        self.meter.spend(40 + 4 * pieces.len())?;

        while let [Piece::Letter(letter), rest @ ..] = pieces {
            state = dfa.next(state, *letter);
            pieces = rest;
        }
        if state == State::DEAD {
            return Ok(Formula::FALSE);
        }
        let [Piece::Power(base, exponent), rest @ ..] = pieces else {
            return Ok(dfa.is_accepting(state).into());
        };

        let key = (state, pieces.len());
        if let Some(found) = known.get(&key) {
            return Ok(found.clone());
        }

        // Read copy after copy until a state comes again, and ask of each if it accepts the rest.
        let mut by_copies = Vec::new();
        let mut copies_to_reach = FxHashMap::default();
        while !copies_to_reach.contains_key(&state) {
            copies_to_reach.insert(state, by_copies.len());

            let accepts_rest = deep(|| self.accepted_from(dfa, state, rest, known))?;
            self.meter.spend(4 * base.len() + accepts_rest.steps())?;
            by_copies.push(accepts_rest);

            state = state_after(dfa, state, base);
        }

        let found = picked_by(exponent, &by_copies, copies_to_reach[&state]);
        known.insert(key, found.clone());
        Ok(found)
    }
}

/// The formula that a count picks from a list, which repeats for ever from `cycle_start` on.
fn picked_by(count: &Polynomial, formulas: &[Formula], cycle_start: usize) -> Formula {
    let (tail, cycle) = formulas.split_at(cycle_start);

    // Different states may have the same formula, so the formulas may repeat sooner than they do.
    // The cycle is shortened, and then rolled back over as much of the tail as it matches.
    let cycle = root(cycle);
    let backwards = tail.iter().rev().zip(cycle.iter().rev().cycle());
    let matched = backwards.take_while(|(own, same)| own == same).count();
    let tail = &tail[..tail.len() - matched];

    // In the tail, each run of equal formulas is one case.
    let mut cases = Vec::new();
    let mut first = 0;
    for run in tail.chunk_by(Formula::eq) {
        let is_in_run = is_between(count, first, first + run.len() - 1);
        cases.push(Formula::and([is_in_run, run[0].clone()]));
        first += run.len();
    }

    // Past the tail, the remainder picks.
    let is_past_tail = if tail.is_empty() {
        Formula::TRUE
    } else {
        count.at_least(&Polynomial::count(tail.len()))
    };
    let turns = cycle.iter().enumerate().map(|(offset, formula)| {
        let distance = count - &Polynomial::count(cycle_start + offset);
        let is_its_turn = distance.is_multiple_of(cycle.len() as i64);
        Formula::and([is_its_turn, formula.clone()])
    });
    cases.push(Formula::and([is_past_tail, Formula::or(turns)]));

    Formula::or(cases)
}

/// That a count, which is not negative, is from `first` to `last`.
fn is_between(count: &Polynomial, first: usize, last: usize) -> Formula {
    let low = Polynomial::count(first);
    let high = Polynomial::count(last);

    if first == last {
        count.equals(&low)
    } else if first == 0 {
        high.at_least(count)
    } else {
        Formula::and([count.at_least(&low), high.at_least(count)])
    }
}

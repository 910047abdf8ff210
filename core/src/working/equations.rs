//! A machine as a system of equations, solved one unknown at a time by Arden's rule.
//!
//! The unknown of a state is the set of words that lead from it to an accepting state. To solve its
//! equation and substitute it into the others is to eliminate the state, so a [`Gnfa`] holds the
//! coefficients.

use super::elimination::Elimination;
use fa_automata::State;
use fa_automata::regex::{Gnfa, Id, Pool};
use fa_formats::machine::Machine;

pub(crate) struct System<'a> {
    machine: &'a Machine,
    elimination: Elimination,
}

pub(crate) struct Equation {
    pub unknown: State,
    /// It equals their union.
    pub terms: Vec<Term>,
    /// The last substitution has changed it.
    pub is_changed: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct Term {
    pub coefficient: Id,
    /// `None` in the constant term.
    pub unknown: Option<State>,
}

/// The step that solves for one unknown.
pub(crate) struct Solution {
    pub unknown: State,
    /// The `A` of `X = A X | B`. It is [`Id::EMPTY`] if the unknown is not on its own right side.
    pub own_coefficient: Id,
    /// The terms of `A* B`.
    pub terms: Vec<Term>,
    /// The equations that are left, with this solution substituted into them.
    pub others: Vec<Equation>,
}

impl<'a> System<'a> {
    pub(crate) fn new(machine: &'a Machine) -> System<'a> {
        System {
            machine,
            elimination: Elimination::new(machine),
        }
    }

    pub(crate) fn pool(&self) -> &Pool {
        &self.elimination.pool
    }

    pub(crate) fn gnfa(&self) -> &Gnfa {
        &self.elimination.gnfa
    }

    /// Those that are not yet solved.
    pub(crate) fn equations(&self) -> Vec<Equation> {
        self.equations_since(self.gnfa())
    }

    fn equations_since(&self, before: &Gnfa) -> Vec<Equation> {
        let gnfa = self.gnfa();
        let equation = |&unknown: &State| Equation {
            unknown,
            terms: gnfa
                .moves(unknown)
                .map(|(to, label)| term(gnfa, label, to))
                .collect(),
            is_changed: gnfa.moves(unknown).ne(before.moves(unknown)),
        };
        self.elimination.left.iter().map(equation).collect()
    }

    /// `None` once all are solved.
    pub(crate) fn solve_next(&mut self) -> Option<Solution> {
        let Elimination {
            pool, gnfa, left, ..
        } = &mut self.elimination;

        // The language is the unknowns of the starts, so those are solved for last.
        let rank = |&state: &State| (self.machine.nfa.is_start(state), gnfa.cost(state, pool));
        let unknown = left.iter().copied().min_by_key(rank)?;

        let own_coefficient = gnfa.label(unknown, unknown);
        let repeated = pool.star(own_coefficient);
        let mut terms = Vec::new();
        for (to, label) in gnfa.moves(unknown).filter(|&(to, _)| to != unknown) {
            terms.push(term(gnfa, pool.concat(&[repeated, label]), to));
        }

        let removal = self.elimination.remove(unknown);
        Some(Solution {
            unknown,
            own_coefficient,
            terms,
            others: self.equations_since(&removal.before),
        })
    }

    /// A regex for the language, once all are solved.
    pub(crate) fn result(&self) -> Id {
        self.elimination.result()
    }
}

/// The term for a move. One to the fresh accepting state is the constant.
fn term(gnfa: &Gnfa, coefficient: Id, target: State) -> Term {
    Term {
        coefficient,
        unknown: (target != gnfa.end()).then_some(target),
    }
}

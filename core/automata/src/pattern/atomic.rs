//! Atomic groups, which keep only the first match that backtracking finds.
//!
//! A way through the group is the first one if, at each choice where it takes the second branch,
//! the first branch cannot reach the group's end. That is a negative lookahead. So the group
//! becomes an automaton with a test before each second branch, and one DFA, with a mark for each
//! choice, answers all those tests.

use super::assertions::{Test, mark};
use super::backtracking::{Choice, Ways};
use super::compile::Compiler;
use super::node::Atomic;
use crate::{Nfa, NfaBuilder, State, Stopped, distances_to_accept};

impl<'a> Compiler<'a> {
    /// An automaton with tests, through which only the group's first match leads.
    pub(super) fn first_match(&mut self, group: &'a Atomic) -> Result<Nfa, Stopped> {
        let Ways { certain, choices } = self.ways_through(group)?;
        let mut guarded = NfaBuilder::from(&certain);
        if choices.is_empty() {
            return Ok(guarded.build());
        }

        let mut lease = self.meter.lease();
        lease.hold(4 * guarded.bytes())?;
        let successes = self.first_branches_that_succeed(&certain, &choices)?;
        let place = self.add_place(&successes)?;

        for (number, choice) in choices.iter().enumerate() {
            let first_fails = Test {
                place,
                mark: mark(self.unit_count(), number),
                is_negated: true,
            };
            guarded.add_move(
                choice.from,
                self.lookarounds.symbol_of(first_fails),
                choice.second,
            );
        }
        Ok(guarded.build())
    }

    /// The words with the mark of one choice, at a place from which its first branch can reach the
    /// group's end.
    fn first_branches_that_succeed(
        &self,
        certain: &Nfa,
        choices: &[Choice],
    ) -> Result<Nfa, Stopped> {
        let mut unguarded = NfaBuilder::from(certain);
        for choice in choices {
            unguarded.add_epsilon(choice.from, choice.second);
        }
        let unguarded = unguarded.build();
        self.meter.spend(16 * unguarded.size())?;

        let (mut builder, before, after) = NfaBuilder::with_ends();
        for symbol in self.characters() {
            builder.add_move(before, symbol, before);
            builder.add_move(after, symbol, after);
        }

        // Once the end can be reached without reading or testing, the other ways no longer matter.
        let distances = distances_to_accept(&unguarded);
        let copies: Vec<State> = distances
            .iter()
            .map(|&distance| {
                if distance == 0 {
                    after
                } else {
                    builder.add_state()
                }
            })
            .collect();
        for (source, step) in unguarded.all_moves() {
            let from = copies[source.index()];
            if from != after {
                builder.add_move(from, step.symbol, copies[step.target.index()]);
            }
        }

        for (number, choice) in choices.iter().enumerate() {
            let own_mark = mark(self.unit_count(), number);
            builder.add_move(before, own_mark, copies[choice.first.index()]);
        }
        Ok(builder.build())
    }
}

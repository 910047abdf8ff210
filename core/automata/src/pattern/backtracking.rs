//! The ways through an atomic group, with the order in which a backtracking engine tries them.

use super::compile::Compiler;
use super::node::{Atomic, EmptyRound, Greed, Node};
use crate::{Lease, Nfa, NfaBuilder, State, Stopped, Symbol};
use fa_base::{Count, deep};
use rustc_hash::FxHashMap;

/// A place from which the engine tries `first`, and `second` only if that fails.
pub(super) struct Choice {
    pub(super) from: State,
    pub(super) first: State,
    pub(super) second: State,
}

pub(super) struct Ways {
    /// Every move but those to the second branch of a choice. It accepts at the group's end.
    pub(super) certain: Nfa,
    pub(super) choices: Vec<Choice>,
}

/// The position of a step in its program.
type Label = usize;

/// What the engine does at one place in the group.
enum Step {
    /// Symbols, tests and ε, whose order does not matter.
    Moves(Vec<(Symbol, Label)>),
    Choose {
        first: Label,
        second: Label,
    },
    /// Starts a round of a repetition that ends if the round reads nothing.
    StartRound(Label),
    EndRound {
        if_empty: Label,
        otherwise: Label,
    },
    End,
}

impl<'a> Compiler<'a> {
    pub(super) fn ways_through(&mut self, group: &'a Atomic) -> Result<Ways, Stopped> {
        let meter = self.meter;
        let mut program = Program {
            compiler: self,
            empty_round: group.empty_round,
            steps: Vec::new(),
            bytes: 0,
            lease: meter.lease(),
        };
        let end = program.add(Step::End)?;
        let start = program.write(&group.inner, end)?;
        program.ways_from(start)
    }
}

/// It is written from its end, so each part is given the label of what follows it, and gives back
/// its own.
struct Program<'c, 'a> {
    compiler: &'c mut Compiler<'a>,
    empty_round: EmptyRound,
    steps: Vec<Step>,
    bytes: usize,
    lease: Lease<'a>,
}

/// All that decides where the engine can go next.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Place {
    label: Label,
    /// How many of the rounds that it is in have read nothing so far. Those are the innermost.
    empty_rounds: usize,
}

impl<'a> Program<'_, 'a> {
    fn add(&mut self, step: Step) -> Result<Label, Stopped> {
        let move_bytes = if let Step::Moves(moves) = &step {
            size_of_val(&moves[..])
        } else {
            0
        };
        self.bytes += size_of::<Step>() + move_bytes;
        self.lease.hold(self.bytes)?;
        self.compiler.meter.spend(16 + move_bytes / 4)?;

        self.steps.push(step);
        Ok(self.steps.len() - 1)
    }

    fn write(&mut self, node: &'a Node, next: Label) -> Result<Label, Stopped> {
        self.compiler.meter.spend(4)?;
        deep(|| match node {
            Node::Set(set) => {
                let moves = self
                    .compiler
                    .members(set)
                    .iter()
                    .map(|&symbol| (symbol, next))
                    .collect();
                self.add(Step::Moves(moves))
            }
            Node::Concat(parts) => parts
                .iter()
                .rev()
                .try_fold(next, |rest, part| self.write(part, rest)),
            Node::Union(parts) => self.write_union(parts, next),
            Node::Repeat(inner, count, greed) => self.write_repetition(inner, *count, *greed, next),
            Node::Look(look) => {
                let test = self.compiler.test_of(look)?;
                self.add(Step::Moves(vec![(test, next)]))
            }
            Node::Atomic(group) => self.write_inner_group(group, next),
        })
    }

    fn write_union(&mut self, parts: &'a [Node], next: Label) -> Result<Label, Stopped> {
        let Some((last, earlier)) = parts.split_last() else {
            return self.add(Step::Moves(Vec::new()));
        };

        let mut second = self.write(last, next)?;
        for part in earlier.iter().rev() {
            let first = self.write(part, next)?;
            second = self.add(Step::Choose { first, second })?;
        }
        Ok(second)
    }

    fn write_repetition(
        &mut self,
        inner: &'a Node,
        count: Count,
        greed: Greed,
        next: Label,
    ) -> Result<Label, Stopped> {
        let choice_of = |round: Label| match greed {
            Greed::Greedy => Step::Choose {
                first: round,
                second: next,
            },
            Greed::Lazy => Step::Choose {
                first: next,
                second: round,
            },
        };

        let mut rest = next;
        if let Some(max) = count.max {
            for _ in count.min..max {
                let round = match self.empty_round {
                    EmptyRound::EndsAnyRepetition => self.write_round(inner, rest, next)?,
                    EmptyRound::EndsEndlessRepetition => self.write(inner, rest)?,
                };
                rest = self.add(choice_of(round))?;
            }
        } else {
            // The loop leads back to its choice, which needs a label before it can be written.
            rest = self.add(Step::End)?;
            let round = self.write_round(inner, rest, next)?;
            self.steps[rest] = choice_of(round);
        }

        for _ in 0..count.min {
            rest = self.write(inner, rest)?;
        }
        Ok(rest)
    }

    fn write_round(
        &mut self,
        inner: &'a Node,
        otherwise: Label,
        if_empty: Label,
    ) -> Result<Label, Stopped> {
        let end = self.add(Step::EndRound {
            if_empty,
            otherwise,
        })?;
        let body = self.write(inner, end)?;
        self.add(Step::StartRound(body))
    }

    /// Its tests leave at most one way through it, so it adds no choice.
    fn write_inner_group(&mut self, group: &'a Atomic, next: Label) -> Result<Label, Stopped> {
        let nfa = self.compiler.atomic_group(group)?;
        let base = self.steps.len();

        for state in nfa.states() {
            let mut moves: Vec<(Symbol, Label)> = nfa
                .moves(state)
                .iter()
                .map(|step| (step.symbol, base + step.target.index()))
                .collect();
            if nfa.is_accepting(state) {
                moves.push((Symbol::EPSILON, next));
            }
            self.add(Step::Moves(moves))?;
        }
        Ok(base + nfa.starts()[0].index())
    }

    /// Makes a state of each place that can be reached.
    fn ways_from(&mut self, start: Label) -> Result<Ways, Stopped> {
        let mut found = Found::default();
        let mut choices = Vec::new();
        let start = found.state_at(start, 0);
        found.builder.add_start(start);

        while let Some((
            from,
            Place {
                label,
                empty_rounds,
            },
        )) = found.pending.pop()
        {
            let moves_before = found.builder.move_count();
            match self.steps[label] {
                Step::Moves(ref moves) => {
                    for &(symbol, target) in moves {
                        let is_read = symbol.index() < self.compiler.unit_count();
                        found.add_move(
                            from,
                            symbol,
                            target,
                            if is_read { 0 } else { empty_rounds },
                        );
                    }
                }
                Step::Choose { first, second } => {
                    let first = found.state_at(first, empty_rounds);
                    let second = found.state_at(second, empty_rounds);
                    found.builder.add_epsilon(from, first);
                    choices.push(Choice {
                        from,
                        first,
                        second,
                    });
                }
                Step::StartRound(body) => {
                    found.add_move(from, Symbol::EPSILON, body, empty_rounds + 1)
                }
                Step::EndRound { otherwise, .. } if empty_rounds == 0 => {
                    found.add_move(from, Symbol::EPSILON, otherwise, 0)
                }
                Step::EndRound { if_empty, .. } => {
                    found.add_move(from, Symbol::EPSILON, if_empty, empty_rounds - 1)
                }
                Step::End => found.builder.set_accepting(from, true),
            }

            self.compiler
                .meter
                .spend(16 * (1 + found.builder.move_count() - moves_before))?;
            self.lease
                .hold(self.bytes + found.bytes() + size_of_val(&choices[..]))?;
        }
        Ok(Ways {
            certain: found.builder.build(),
            choices,
        })
    }
}

/// The places that have a state so far.
#[derive(Default)]
struct Found {
    builder: NfaBuilder,
    states: FxHashMap<Place, State>,
    /// Those whose moves are still to be added.
    pending: Vec<(State, Place)>,
}

impl Found {
    fn state_at(&mut self, label: Label, empty_rounds: usize) -> State {
        let place = Place {
            label,
            empty_rounds,
        };
        *self.states.entry(place).or_insert_with(|| {
            let state = self.builder.add_state();
            self.pending.push((state, place));
            state
        })
    }

    fn add_move(&mut self, from: State, symbol: Symbol, label: Label, empty_rounds: usize) {
        let target = self.state_at(label, empty_rounds);
        self.builder.add_move(from, symbol, target);
    }

    fn bytes(&self) -> usize {
        self.builder.bytes()
            + size_of::<(Place, State)>() * (self.states.len() + self.pending.len())
    }
}

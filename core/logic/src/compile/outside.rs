//! Takes out a word variable that is no part of the word, as in `exists y: |x| = |y| and xy in A`.
//!
//! The languages that it is tested against tell only finitely many kinds of word apart. So it is tried as one word of
//! each kind, with a length that is any of that kind's lengths, which are ultimately periodic.

use super::Compiler;
use super::anchors::{Block, with_length};
use super::counters::as_membership;
use super::marked::accepts;
use super::membership::after;
use crate::formula::{Sort, Variable};
use crate::normal::{Expr, Formula, Language, Measure, Part, Piece, Replacement, Text};
use fa_automata::{Dfa, Move, Nfa, State, Stopped, Symbol, Word, first_word, image, minimal};
use fa_base::Relation;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;
use std::rc::Rc;

/// One place where the variable is read by one DFA.
struct Reading {
    dfa: Rc<Dfa>,
    part: Part,
    is_first: bool,
    is_last: bool,
}

/// Where a word takes each state that matters. Of a mirrored part that is last, only whether it accepts is kept.
type Effect = Vec<State>;

impl Reading {
    fn acceptance(&self, state: State) -> State {
        if accepts(&self.dfa, state) {
            State::new(0)
        } else {
            State::DEAD
        }
    }

    fn of_nothing(&self) -> Effect {
        match self.part.is_reversed {
            false if self.is_first => vec![self.dfa.start()],
            true if self.is_last => self
                .dfa
                .states()
                .map(|state| self.acceptance(state))
                .collect(),
            _ => self.dfa.states().collect(),
        }
    }

    fn extended(&self, effect: &Effect, letter: Symbol) -> Effect {
        let next = |state: State| after(&self.dfa, state, &self.part.image_of(letter));
        if !self.part.is_reversed {
            return effect.iter().copied().map(next).collect();
        }
        self.dfa
            .states()
            .map(|state| {
                effect
                    .get(next(state).index())
                    .copied()
                    .unwrap_or(State::DEAD)
            })
            .collect()
    }

    /// As much of an effect as the test can see.
    fn visible(&self, effect: &Effect) -> Effect {
        match self.part.is_reversed {
            false if self.is_last => effect.iter().map(|&state| self.acceptance(state)).collect(),
            true if self.is_first => vec![effect[self.dfa.start().index()]],
            _ => effect.clone(),
        }
    }

    /// Whether its effects are as few as the DFA's states, or its sets of states.
    fn is_cheap(&self) -> bool {
        if self.part.is_reversed {
            self.is_last
        } else {
            self.is_first
        }
    }
}

impl Compiler<'_> {
    pub(super) fn without_outside_word(
        &mut self,
        block: &Block,
        word: Variable,
    ) -> Result<Formula, Stopped> {
        let is_image = |(_, known, own): &(usize, &Text, &Text)| {
            own.only_part().is_some_and(|part| part.is_of(word)) && !known.mentions(word)
        };
        let equation = block.equations().find(is_image);
        let body = equation.map_or_else(|| block.body(), |(index, ..)| block.without(index).body());
        let mut body = body.map_tests(&mut |test| self.as_test_on_kind(test, word));
        let mut readings = self.readings(&body, word)?;
        let mut equation = equation.map(|(_, known, own)| (known.clone(), own.clone()));
        if 2 * readings.iter().filter(|reading| reading.is_cheap()).count() < readings.len() {
            let mirrored = Text::variable(word).reversed();
            body = body.substituted(word, &Replacement::Word(mirrored.clone()));
            equation = equation.map(|(known, own)| (known, own.substituted(word, &mirrored)));
            readings = self.readings(&body, word)?;
        }

        let length = self.fresh(Sort::Number);
        // With an image fixed as well, the length is not free to be any of its kind's.
        let vague = Expr::Known(Box::new(Expr::Variable(length).estimate()));
        let measured = match &equation {
            Some((known, own)) if own.parts().all(Part::keeps_length) => Expr::length(known),
            Some(_) => vague,
            None => Expr::Variable(length),
        };
        let body = with_length(&body, word, &measured);
        let mut cases = Vec::new();
        for kind in self.kinds(&readings)? {
            self.meter.spend(body.steps())?;
            let sample = first_word(&kind, kind.starts(), |state| kind.is_accepting(state))
                .ok_or(Stopped::Unconfirmed)?;
            let mut case = vec![body.substituted(word, &Replacement::Word(Text::word(sample)))];
            if let Some((known, own)) = &equation {
                case.extend(
                    own.only_part()
                        .map(|part| self.is_image(known, part, &kind))
                        .transpose()?,
                );
            } else if body.mentions(length) {
                case.push(self.is_length_of(length, &kind)?);
            }
            cases.push(Formula::exists(
                [&block.variables[..], &[length]].concat(),
                Formula::and(case),
            ));
        }
        Ok(Formula::or(cases))
    }

    /// A test that mentions the word as one that only its kind and its length decide, or else as unknown.
    fn as_test_on_kind(&self, test: &Formula, word: Variable) -> Formula {
        if !test.mentions(word) {
            return test.clone();
        }
        match test {
            Formula::Arithmetic(atom) => {
                let is_plain = |(measure, text): (&Measure, &Text)| {
                    *measure == Measure::Length && text.parts().all(Part::keeps_length)
                };
                if atom.measures().all(is_plain) {
                    test.clone()
                } else {
                    as_membership(atom).unwrap_or_else(|| test.clone())
                }
            }
            Formula::Equal(left, right) => {
                let same_length = Expr::length(left).compared(Relation::Equal, Expr::length(right));
                let fixed = [(left, right), (right, left)]
                    .into_iter()
                    .find_map(|(own, other)| Some((own, other.as_word()?)));
                match fixed {
                    _ if self.tape.letters == 1 => same_length,
                    Some((own, fixed)) => {
                        let is_fixed = Formula::Equal(Text::whole(), Text::word(fixed.to_vec()));
                        Formula::In(own.clone(), Rc::new(Language::Defined(is_fixed)))
                    }
                    None => Formula::and([same_length, Formula::UNKNOWN]),
                }
            }
            other => other.clone(),
        }
    }

    fn readings(&mut self, body: &Formula, word: Variable) -> Result<Vec<Reading>, Stopped> {
        let mut readings = Vec::new();
        for test in body.descendants() {
            let Formula::In(text, language) = test else {
                continue;
            };
            for (index, piece) in text.pieces().iter().enumerate() {
                let Piece::Part(part) = piece else { continue };
                if !part.is_of(word) {
                    continue;
                }
                let bounds = self.language(language)?;
                let (is_first, is_last) = (index == 0, index + 1 == text.pieces().len());
                let sides = if bounds.is_exact() {
                    vec![bounds.lower]
                } else {
                    vec![bounds.lower, bounds.upper]
                };
                readings.extend(sides.into_iter().map(|dfa| Reading {
                    dfa,
                    part: part.clone(),
                    is_first,
                    is_last,
                }));
            }
        }
        Ok(readings)
    }

    /// An automaton for each kind of word that the readings tell apart.
    fn kinds(&self, readings: &[Reading]) -> Result<Vec<Nfa>, Stopped> {
        let mut effects: Vec<Vec<Effect>> =
            vec![readings.iter().map(Reading::of_nothing).collect()];
        let size: usize = effects[0].iter().map(|effect| 8 + effect.len()).sum();
        let mut numbers = FxHashMap::from_iter([(effects[0].clone(), State::new(0))]);
        let (mut nfa, mut lease) = (Nfa::starting_at(vec![State::new(0)]), self.meter.lease());
        let mut kinds: BTreeMap<Vec<Effect>, Vec<State>> = BTreeMap::new();
        while let Some(own) = effects.get(nfa.state_count()).cloned() {
            self.meter
                .spend((10 + 20 * size) * (1 + self.tape.letters))?;
            lease.hold(nfa.bytes() + 3 * size_of::<State>() * size * effects.len())?;
            let visible = readings
                .iter()
                .zip(&own)
                .map(|(reading, effect)| reading.visible(effect))
                .collect();
            kinds
                .entry(visible)
                .or_default()
                .push(State::new(nfa.state_count()));
            let step = |symbol: Symbol| {
                let next = readings
                    .iter()
                    .zip(&own)
                    .map(|(reading, effect)| reading.extended(effect, symbol))
                    .collect();
                let target = *numbers.entry(next).or_insert_with_key(|new| {
                    effects.push(new.clone());
                    State::new(effects.len() - 1)
                });
                Move { symbol, target }
            };
            nfa.push_state(false, (0..self.tape.letters).map(Symbol::new).map(step));
        }
        self.meter
            .spend(kinds.len().saturating_mul(4 * nfa.size()))?;
        lease.hold(kinds.len().saturating_mul(nfa.bytes()))?;
        Ok(kinds
            .values()
            .map(|ends| {
                nfa.clone()
                    .with_accepting(|state| ends.binary_search(&state).is_ok())
            })
            .collect())
    }

    /// That `known` is what the part makes of some word of a kind.
    fn is_image(&self, known: &Text, part: &Part, kind: &Nfa) -> Result<Formula, Stopped> {
        let images: Vec<Word> = (0..self.tape.letters)
            .map(|letter| part.image_of(Symbol::new(letter)))
            .collect();
        let mapped = image(
            &if part.is_reversed {
                kind.reversed()
            } else {
                kind.clone()
            },
            &images,
            self.meter,
        )?;
        Ok(Formula::In(
            known.clone(),
            Rc::new(Language::Regular(minimal(&mapped, self.meter)?)),
        ))
    }

    fn is_length_of(&self, length: Variable, kind: &Nfa) -> Result<Formula, Stopped> {
        let tally = Symbol::new(0);
        let lengths = minimal(
            &kind.relabelled(&vec![tally; self.tape.letters]),
            self.meter,
        )?;
        // Its states are numbered as they are reached, so the last leads back to where the cycle starts.
        let count = lengths.state_count();
        let cycle_start = lengths
            .next(State::new(count - 1), tally)
            .index()
            .min(count);
        let case = |state: State| {
            let beyond = Expr::Variable(length).minus(Expr::constant(state.index()));
            if state.index() < cycle_start {
                return beyond.compared(Relation::Equal, Expr::constant(0));
            }
            Formula::and([
                beyond.clone().at_least_zero(),
                beyond.divisible_by(count - cycle_start),
            ])
        };
        Ok(Formula::or(lengths.accepting_states().map(case)))
    }
}

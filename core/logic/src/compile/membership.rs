//! That a text is in a language. A text of several parts is split by the states between them.

use super::marked::{Marked, accepts, cuts_of, is_inside};
use super::{Bounds, Compiler};
use crate::Truth;
use crate::normal::{Language, Part, Piece, Text};
use fa_automata::{Dfa, Move, Nfa, State, Stopped, Symbol, minimal};
use fa_base::deep;
use rustc_hash::FxHashMap;
use std::rc::Rc;

pub(super) fn after(dfa: &Dfa, state: State, word: &[Symbol]) -> State {
    word.iter()
        .fold(state, |state, &letter| dfa.next(state, letter))
}

impl Compiler<'_> {
    pub(super) fn membership(
        &mut self,
        text: &Text,
        language: &Rc<Language>,
    ) -> Result<Marked, Stopped> {
        let language = self.language(language)?;
        // Both sides get all the text's cuts, even where one comes out the same without some.
        let cuts = text
            .parts()
            .filter_map(Part::segment)
            .fold(0, |all, segment| all | cuts_of(segment));
        let placed = self
            .tape
            .scan(cuts, (), |(), _, _| Some(()), |()| Truth::True)?;
        let bounds = language.map(|dfa| {
            let accepted =
                self.accepted_from(dfa, dfa.start(), text.pieces(), &mut FxHashMap::default())?;
            let accepted = if accepted.cuts == cuts {
                accepted
            } else {
                self.tape.and(&accepted, &placed)?
            };
            Ok(Dfa::clone(&accepted.bounds.lower))
        })?;
        Ok(Marked { bounds, cuts })
    }

    /// `known` has the answers so far, by state and by the number of pieces left.
    fn accepted_from(
        &self,
        dfa: &Dfa,
        state: State,
        pieces: &[Piece],
        known: &mut FxHashMap<(State, usize), Marked>,
    ) -> Result<Marked, Stopped> {
        if let Some(found) = known.get(&(state, pieces.len())) {
            return Ok(found.clone());
        }
        let found = deep(|| match pieces {
            _ if state == State::DEAD => self.tape.constant(Truth::False),
            [] => self.tape.constant(accepts(dfa, state).into()),
            [Piece::Word(word), rest @ ..] => {
                self.accepted_from(dfa, after(dfa, state, word), rest, known)
            }
            [Piece::Part(part)] => self.leads(dfa, state, part, |end| accepts(dfa, end)),
            [Piece::Part(part), Piece::Word(word)] => {
                self.leads(dfa, state, part, |end| accepts(dfa, after(dfa, end, word)))
            }
            [Piece::Part(part), rest @ ..] => {
                let mut union = self.tape.constant(Truth::False)?;
                for between in dfa.states() {
                    let first = self.leads(dfa, state, part, |end| end == between)?;
                    if !first.bounds.lower.is_lone_trap() {
                        let both = self
                            .tape
                            .and(&first, &self.accepted_from(dfa, between, rest, known)?)?;
                        union = self.tape.or(&union, &both)?;
                    }
                }
                Ok(union)
            }
        })?;
        known.insert((state, pieces.len()), found.clone());
        Ok(found)
    }

    /// That the part leads from a state to a goal.
    fn leads(
        &self,
        dfa: &Dfa,
        from: State,
        part: &Part,
        is_goal: impl Fn(State) -> bool,
    ) -> Result<Marked, Stopped> {
        let segment = part.segment().ok_or(Stopped::Unconfirmed)?;
        let images: Vec<_> = (0..self.tape.letters)
            .map(|letter| part.image_of(Symbol::new(letter)))
            .collect();
        self.meter.spend(
            4 * dfa.state_count() * images.iter().map(|image| 1 + image.len()).sum::<usize>(),
        )?;
        let mut source = Nfa::starting_at(vec![from]);
        for state in dfa.states() {
            let step = |(letter, image): (usize, &Vec<Symbol>)| Move {
                symbol: Symbol::new(letter),
                target: after(dfa, state, image),
            };
            source.push_state(
                is_goal(state),
                images
                    .iter()
                    .enumerate()
                    .map(step)
                    .filter(|step| step.target != State::DEAD),
            );
        }
        let source = minimal(
            &if part.is_reversed {
                source.reversed()
            } else {
                source
            },
            self.meter,
        )?;
        let cuts = cuts_of(segment);
        if segment == crate::normal::Segment::WHOLE {
            return Ok(Marked {
                bounds: Bounds::exact(source),
                cuts,
            });
        }
        let step = |&state: &State, seen, letter| {
            let next = if is_inside(segment, seen) {
                source.next(state, letter)
            } else {
                state
            };
            if next == State::DEAD {
                None
            } else {
                Some(next)
            }
        };
        self.tape.scan(cuts, source.start(), step, |&state| {
            source.is_accepting(state).into()
        })
    }
}

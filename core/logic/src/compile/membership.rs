//! That a text is in a language. A text of several parts is split by the states between them.
//!
//! A DFA accepts `xy` if, for some state `q`, `x` leads from the start to `q`, and `y` is accepted
//! from `q`. Each of those is a test on one segment, wherever in the word that lies.

use super::marked::{Marked, Tape, accepts, cuts_of, is_inside};
use super::{Bounds, Compiler};
use crate::Truth;
use crate::normal::{Language, Part, Piece, Segment, Text};
use fa_automata::{Dfa, Move, Nfa, State, Stopped, Symbol, Word, minimal};
use fa_base::deep;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// Where a word leads from a state. Either state may be dead.
pub(super) fn after(dfa: &Dfa, state: State, word: &[Symbol]) -> State {
    word.iter()
        .fold(state, |state, &letter| dfa.next(state, letter))
}

/// What the part makes of each letter.
pub(super) fn images(part: &Part, letters: usize) -> Vec<Word> {
    (0..letters)
        .map(|letter| part.image_of(Symbol::new(letter)))
        .collect()
}

impl Compiler<'_> {
    pub(super) fn membership(
        &mut self,
        text: &Text,
        language: &Rc<Language>,
    ) -> Result<Marked, Stopped> {
        let language = self.language(language)?;

        // Both bounds get all the text's cuts, even where one comes out the same without some.
        let segments = text.parts().filter_map(Part::segment);
        let cuts = segments.fold(0, |all, segment| all | cuts_of(segment));
        let with_all_cuts = self.tape.every_letter(cuts, |_, _| true)?;

        let bounds = language.map(|dfa| {
            let mut splitter = Splitter {
                tape: self.tape,
                dfa,
                known: FxHashMap::default(),
            };
            let mut accepted = splitter.accepted_from(dfa.start(), text.pieces())?;
            if accepted.cuts != cuts {
                accepted = self.tape.and(&accepted, &with_all_cuts)?;
            }

            // For one DFA the test is exact, so either bound will do.
            Ok(Dfa::clone(&accepted.bounds.lower))
        })?;
        Ok(Marked { bounds, cuts })
    }
}

/// Splits the run of one DFA on one text.
struct Splitter<'a> {
    tape: Tape<'a>,
    dfa: &'a Dfa,
    /// The answers so far, by state and by the number of pieces left.
    known: FxHashMap<(State, usize), Marked>,
}

impl Splitter<'_> {
    /// That the last pieces of the text are accepted from a state.
    fn accepted_from(&mut self, state: State, pieces: &[Piece]) -> Result<Marked, Stopped> {
        let key = (state, pieces.len());
        if let Some(found) = self.known.get(&key) {
            return Ok(found.clone());
        }

        let found = deep(|| self.by_first_piece(state, pieces))?;
        self.known.insert(key, found.clone());
        Ok(found)
    }

    fn by_first_piece(&mut self, state: State, pieces: &[Piece]) -> Result<Marked, Stopped> {
        if state == State::DEAD {
            return self.tape.constant(Truth::False);
        }

        let dfa = self.dfa;
        match pieces {
            [] => self.tape.constant(accepts(dfa, state).into()),
            [Piece::Word(word), rest @ ..] => self.accepted_from(after(dfa, state, word), rest),
            // The last part needs no cases: its goals are known.
            [Piece::Part(part)] => self.leads(state, part, |end| accepts(dfa, end)),
            [Piece::Part(part), Piece::Word(word)] => {
                self.leads(state, part, |end| accepts(dfa, after(dfa, end, word)))
            }
            [Piece::Part(part), rest @ ..] => self.through_any_state(state, part, rest),
        }
    }

    /// That the part leads to some state from which the rest is accepted.
    fn through_any_state(
        &mut self,
        from: State,
        part: &Part,
        rest: &[Piece],
    ) -> Result<Marked, Stopped> {
        let mut union = self.tape.constant(Truth::False)?;
        for between in self.dfa.states() {
            let gets_there = self.leads(from, part, |end| end == between)?;
            if gets_there.bounds.lower.is_lone_trap() {
                continue;
            }

            let goes_on = self.accepted_from(between, rest)?;
            let both = self.tape.and(&gets_there, &goes_on)?;
            union = self.tape.or(&union, &both)?;
        }
        Ok(union)
    }

    /// That the part leads from a state to a goal.
    fn leads(
        &self,
        from: State,
        part: &Part,
        is_goal: impl Fn(State) -> bool,
    ) -> Result<Marked, Stopped> {
        let segment = part.segment().ok_or(Stopped::Unconfirmed)?;
        let sources = self.sources(from, part, is_goal)?;

        let cuts = cuts_of(segment);
        if segment == Segment::WHOLE {
            let bounds = Bounds::exact(sources);
            return Ok(Marked { bounds, cuts });
        }

        // The automaton runs inside the segment, and waits outside it.
        let step = |&state: &State, seen, letter| {
            let next = if is_inside(segment, seen) {
                sources.next(state, letter)
            } else {
                state
            };
            (next != State::DEAD).then_some(next)
        };
        let verdict = |&state: &State| Truth::from(sources.is_accepting(state));
        self.tape.scan(cuts, sources.start(), step, verdict)
    }

    /// The words that lead from a state to a goal, once mirrored and mapped as the part is.
    fn sources(
        &self,
        from: State,
        part: &Part,
        is_goal: impl Fn(State) -> bool,
    ) -> Result<Dfa, Stopped> {
        let meter = self.tape.meter;
        let images = images(part, self.tape.letters);
        let size_of_images: usize = images.iter().map(|image| 1 + image.len()).sum();
        meter.spend(4 * self.dfa.state_count() * size_of_images)?;

        // A letter goes where its image would.
        let mut nfa = Nfa::starting_at(vec![from]);
        for state in self.dfa.states() {
            let moves = images.iter().enumerate().map(|(letter, image)| Move {
                symbol: Symbol::new(letter),
                target: after(self.dfa, state, image),
            });
            let live_moves = moves.filter(|step| step.target != State::DEAD);
            nfa.push_state(is_goal(state), live_moves);
        }

        if part.is_reversed {
            nfa = nfa.reversed();
        }
        minimal(&nfa, meter)
    }
}

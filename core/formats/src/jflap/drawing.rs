//! An automaton as either version of JFLAP describes it, and the machine that it makes.

use super::labels::Labels;
use super::positions::{Pixel, positions};
use super::xml::{Element, error_at};
use crate::ReadError;
use crate::machine::Machine;
use fa_automata::regex::Regex;
use fa_automata::{Names, NfaBuilder, State};
use fa_base::spelling::{composed, excerpt, spell_state};

const MOST_MOVES: usize = 10_000_000;

/// States are known by their ids. Each part keeps its element, for the line of an error.
#[derive(Default)]
pub(super) struct Drawing<'a> {
    pub(super) states: Vec<DrawnState<'a>>,
    pub(super) starts: Vec<Mention<'a>>,
    pub(super) accepting: Vec<Mention<'a>>,
    pub(super) transitions: Vec<Transition<'a>>,
}

pub(super) struct DrawnState<'a> {
    pub(super) element: Element<'a>,
    pub(super) id: String,
    pub(super) name: String,
    /// Its author's remark, which JFLAP shows beside it.
    pub(super) label: String,
    pub(super) point: Option<Pixel>,
}

/// Marks a state as a start, or as accepting.
pub(super) struct Mention<'a> {
    pub(super) element: Element<'a>,
    pub(super) id: String,
}

pub(super) struct Transition<'a> {
    pub(super) element: Element<'a>,
    pub(super) from: String,
    pub(super) label: String,
    pub(super) to: String,
}

impl Drawing<'_> {
    /// The labels of its states are added to `notes`.
    pub(super) fn machine(
        &self,
        labels: &mut Labels,
        notes: &mut Vec<String>,
    ) -> Result<Machine, ReadError> {
        let ids = Ids::of(&self.states)?;
        let names = self.names();

        let mut builder = NfaBuilder::default();
        for (state, name) in self.states.iter().zip(names.iter()) {
            builder.add_state();
            if !state.label.trim().is_empty() {
                notes.push(format!("{}: {}", spell_state(name), state.label));
            }
        }

        let start = self.only_start()?;
        builder.add_start(ids.state(&start.id, start.element)?);
        for mention in &self.accepting {
            builder.set_accepting(ids.state(&mention.id, mention.element)?, true);
        }

        let regex_moves = self.add_moves(&ids, labels, &mut builder)?;

        let points = self.states.iter().map(|state| state.point);
        let positions = positions(&names, points).unwrap_or_default();

        let alphabet = labels.alphabet.clone().into();
        let mut machine = Machine::new(alphabet, names.into(), builder.build());
        machine.positions = positions.into();
        Ok(machine.with_regex_moves(regex_moves))
    }

    /// A distinct name for each state. One that is missing or repeated is made from the id.
    fn names(&self) -> Names {
        // A name that is made up must not take one that a later state has.
        let given = self.states.iter().map(|state| composed(state.name.trim()));
        let given: Names = given.collect();

        let mut names = Names::default();
        for state in &self.states {
            let own = composed(state.name.trim());
            let id = state.id.trim();
            let wanted = if own.is_empty() {
                given.fresh(&format!("q{id}"))
            } else if names.find(&own).is_some() {
                given.fresh(&format!("{own}_{id}"))
            } else {
                own.into_owned()
            };
            names.add_fresh(&wanted);
        }
        names
    }

    fn only_start(&self) -> Result<&Mention<'_>, ReadError> {
        match &self.starts[..] {
            [] => Err("it has no initial state".into()),
            [only] => Ok(only),
            [_, second, ..] => {
                let reason = "this is a second initial state, and JFLAP allows one";
                Err(error_at(second.element, reason))
            }
        }
    }

    /// Adds the moves on one symbol or none, and gives those on longer words, as regexes.
    fn add_moves(
        &self,
        ids: &Ids,
        labels: &mut Labels,
        builder: &mut NfaBuilder,
    ) -> Result<Vec<(State, Regex, State)>, ReadError> {
        let mut regex_moves = Vec::new();

        for transition in &self.transitions {
            let element = transition.element;
            let from = ids.state(&transition.from, element)?;
            let to = ids.state(&transition.to, element)?;

            let words = labels.words(&transition.label);
            for word in words.map_err(|why| error_at(element, why))? {
                match word[..] {
                    [] => builder.add_epsilon(from, to),
                    [symbol] => builder.add_move(from, symbol, to),
                    _ => regex_moves.push((from, Regex::word(&word), to)),
                }
            }

            if builder.move_count() > MOST_MOVES {
                let reason = "its ranges make more than 10 million moves, which is the limit";
                return Err(error_at(element, ReadError::past_limit(reason)));
            }
        }
        Ok(regex_moves)
    }
}

/// The id of each state, in their order.
struct Ids(Names);

impl Ids {
    fn of(states: &[DrawnState]) -> Result<Ids, ReadError> {
        let mut ids = Names::default();
        for state in states {
            let id = state.id.trim();
            if id.is_empty() {
                return Err(error_at(state.element, "a state has no id"));
            }
            if ids.find(id).is_some() {
                let reason = format!("the id {} is repeated", excerpt(&state.id));
                return Err(error_at(state.element, reason));
            }
            ids.intern(id);
        }
        Ok(Ids(ids))
    }

    /// The state with this id, which `element` refers to.
    fn state(&self, id: &str, element: Element) -> Result<State, ReadError> {
        let Some(index) = self.0.find(id.trim()) else {
            let reason = format!("the id `{}` dangles: no state has it", excerpt(id));
            return Err(error_at(element, reason));
        };
        Ok(State::new(index))
    }
}

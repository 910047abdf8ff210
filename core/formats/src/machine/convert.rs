//! Conversions that give their states names a person can follow.

use super::{Machine, StateNames};
use fa_automata::*;
use fa_syntax::internal::AutomatonKind;
use std::sync::Arc;

/// Past this, names such as `'{p,q}'` help less than plain numbers.
const LONGEST_SET_NAME: usize = 40;
const MOST_NAMED_SETS: u64 = 1 << 20;

/// How many starts a format allows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Starts {
    One,
    Any,
}

impl Machine {
    /// An NFA for a language that has no states of its own: without ε-moves, numbered breadth first.
    pub fn tidy(alphabet: Arc<Alphabet>, nfa: &Nfa, meter: &Meter) -> Result<Machine, Stopped> {
        // Removing ε-moves can square the number of moves, and then they are better kept.
        let plain = meter.within(64 * nfa.size() as u64 + 100_000, || {
            without_epsilon(nfa, meter)
        })?;
        let mut useful = trimmed(plain.as_ref().unwrap_or(nfa));
        if let Some(simulation) =
            plain.and(meter.within(1 << 22, || Simulation::of(&useful, meter))?)
        {
            useful = trimmed(&simulation.reduce(&useful, meter)?);
        }
        Ok(Machine {
            kind: AutomatonKind::Nfa,
            ..Machine::numbered(alphabet, breadth_first(&useful))
        })
    }

    /// For the formats that have no names: no ε-moves, one start if asked, and the states numbered breadth first.
    pub fn plain_nfa(nfa: &Nfa, starts: Starts, meter: &Meter) -> Result<Nfa, Stopped> {
        if starts == Starts::Any || nfa.starts().len() == 1 {
            return Ok(breadth_first(&without_epsilon(nfa, meter)?));
        }
        let (mut builder, start, end) = NfaBuilder::with_ends();
        builder.lay(nfa, &[], start, end);
        Machine::plain_nfa(&builder.build(), Starts::One, meter)
    }

    /// The same states where it has no regex labels.
    pub fn to_nfa(&self, meter: &Meter) -> Result<Machine, Stopped> {
        if self.regex_moves.is_empty() {
            return Ok(Machine {
                kind: AutomatonKind::Nfa,
                ..self.clone()
            });
        }
        let (nfa, mut names) = (self.expanded(meter)?, self.all_names());
        for number in 1.. {
            if names.len() == nfa.state_count() {
                break;
            }
            names.intern(&format!("t{number}"));
        }
        let alphabet = self.alphabet.clone();
        Ok(Machine {
            kind: AutomatonKind::Nfa,
            alphabet,
            names: names.into(),
            nfa,
            regex_moves: Vec::new(),
            positions: self.positions.clone(),
        })
    }

    /// A complete DFA. Each state is named for its set of old states.
    pub fn to_dfa(&self, meter: &Meter) -> Result<Machine, Stopped> {
        if let Some(dfa) = self.as_dfa() {
            let trap = self.nfa.states().find(|&state| self.is_trap(state));
            return self.completed(dfa, Some(self.all_names()), trap, meter);
        }
        let source = self.to_nfa(meter)?;
        let Some((dfa, sets)) = meter.within(MOST_NAMED_SETS, || {
            determinize_with_sets(&source.nfa, meter)
        })?
        else {
            return self.completed(determinize(&source.nfa, meter)?, None, None, meter);
        };
        let names = source.names.of_sets(&sets);
        let are_short = names
            .iter()
            .all(|name| name.chars().count() <= LONGEST_SET_NAME);
        self.completed(dfa, if are_short { Some(names) } else { None }, None, meter)
    }

    /// The smallest complete DFA. Where this is a DFA, each state keeps the name of one that it stands for.
    pub fn to_minimal(&self, meter: &Meter) -> Result<Machine, Stopped> {
        let names = match &self.names {
            StateNames::Given(names)
                if self.regex_moves.is_empty() && self.nfa.is_deterministic() =>
            {
                names
            }
            _ => {
                return self.completed(minimal(&*self.expanded(meter)?, meter)?, None, None, meter);
            }
        };
        let (smallest, firsts) = minimize_deterministic(&self.nfa, meter)?;
        let mut names = names.chosen(&firsts);
        let old_trap = self.nfa.states().find(|&state| self.is_trap(state));
        if let Some(trap) = old_trap
            && smallest.complete_size(self.alphabet.len()) > names.len()
        {
            names.add_fresh(&self.names.get(trap));
        }
        self.completed(smallest, Some(names), None, meter)
    }

    /// Sends missing moves to `trap`, or else to a new state.
    fn completed(
        &self,
        dfa: Dfa,
        names: Option<Names>,
        trap: Option<State>,
        meter: &Meter,
    ) -> Result<Machine, Stopped> {
        let complete = match trap {
            _ if dfa.is_complete(self.alphabet.len()) => dfa.into_nfa(),
            Some(trap) => dfa.with_trap(trap, self.alphabet.len(), meter)?,
            None => dfa.completed(self.alphabet.len(), meter)?.into_nfa(),
        };
        let names = names.map_or(StateNames::Numbered("q"), |mut names| {
            if names.len() < complete.state_count() {
                names.add_fresh("trap");
            }
            names.into()
        });
        Ok(Machine::new(self.alphabet.clone(), names, complete))
    }
}

/// Renumbers the states in the order in which they are reached. With no start, it gives one lone start.
fn breadth_first(nfa: &Nfa) -> Nfa {
    let mut order = nfa.starts().to_vec();
    let mut numbers = vec![State::DEAD; nfa.state_count()];
    for (number, start) in order.iter().enumerate() {
        numbers[start.index()] = State::new(number);
    }
    let mut result = Nfa::starting_at((0..order.len().max(1)).map(State::new).collect());
    while let Some(&state) = order.get(result.state_count()) {
        let renumber = |step: &Move| {
            if numbers[step.target.index()] == State::DEAD {
                numbers[step.target.index()] = State::new(order.len());
                order.push(step.target);
            }
            Move {
                target: numbers[step.target.index()],
                ..*step
            }
        };
        result.push_state(
            nfa.is_accepting(state),
            nfa.moves(state).iter().map(renumber),
        );
    }
    if order.is_empty() {
        result.push_state(false, []);
    }
    result
}

//! Conversions that give their states names a person can follow.

use super::{Machine, StateNames};
use fa_automata::{
    Alphabet, Dfa, Meter, Move, Names, Nfa, NfaBuilder, Simulation, State, Stopped, determinize,
    determinize_with_sets, minimal, minimize_deterministic, trimmed, without_epsilon,
};
use fa_syntax::internal::AutomatonKind;
use std::sync::Arc;

/// Past this, names such as `'{p,q}'` help less than plain numbers.
const LONGEST_SET_NAME: usize = 40;
/// A subset construction that takes longer is done again, without keeping its sets.
const STEPS_FOR_NAMED_SETS: u64 = 1 << 20;
/// Simulation only makes an NFA smaller, so it is left out where it takes longer.
const STEPS_FOR_SIMULATION: u64 = 1 << 22;

/// How many starts a format allows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Starts {
    One,
    Any,
}

impl Machine {
    /// An NFA for a language that has no states of its own: without ε-moves, and numbered breadth
    /// first.
    pub fn tidy(alphabet: Arc<Alphabet>, nfa: &Nfa, meter: &Meter) -> Result<Machine, Stopped> {
        // Removing ε-moves can square the number of moves, and then they are better kept.
        let steps = 64 * nfa.size() as u64 + 100_000;
        let epsilon_free = meter.within(steps, || without_epsilon(nfa, meter))?;
        let mut useful = trimmed(epsilon_free.as_ref().unwrap_or(nfa));

        let simulation = meter.within(STEPS_FOR_SIMULATION, || Simulation::of(&useful, meter))?;
        if epsilon_free.is_some()
            && let Some(simulation) = simulation
        {
            useful = trimmed(&simulation.reduce(&useful, meter)?);
        }

        Ok(Machine {
            kind: AutomatonKind::Nfa,
            ..Machine::numbered(alphabet, breadth_first(&useful))
        })
    }

    /// For the formats that have no names: no ε-moves, one start if asked, and the states numbered
    /// breadth first.
    pub fn plain_nfa(nfa: &Nfa, starts: Starts, meter: &Meter) -> Result<Nfa, Stopped> {
        let epsilon_free = if starts == Starts::Any || nfa.starts().len() == 1 {
            without_epsilon(nfa, meter)?
        } else {
            let (mut builder, start, end) = NfaBuilder::with_ends();
            builder.lay(nfa, &[], start, end);
            without_epsilon(&builder.build(), meter)?
        };
        Ok(breadth_first(&epsilon_free))
    }

    /// It keeps its own states. Those inside regex labels are named `t1`, `t2` and so on.
    pub fn to_nfa(&self, meter: &Meter) -> Result<Machine, Stopped> {
        if self.regex_moves.is_empty() {
            return Ok(Machine {
                kind: AutomatonKind::Nfa,
                ..self.clone()
            });
        }

        let nfa = self.expanded(meter)?;

        // A name that is taken adds nothing, so its number is skipped.
        let mut names = self.all_names();
        let mut number = 1;
        while names.len() < nfa.state_count() {
            names.intern(&format!("t{number}"));
            number += 1;
        }

        Ok(Machine {
            kind: AutomatonKind::Nfa,
            alphabet: self.alphabet.clone(),
            names: names.into(),
            nfa,
            regex_moves: Vec::new(),
            positions: self.positions.clone(),
        })
    }

    /// A complete DFA. Each state is named for its set of old states.
    pub fn to_dfa(&self, meter: &Meter) -> Result<Machine, Stopped> {
        if let Some(dfa) = self.as_dfa() {
            return self.completed(dfa, Some(self.all_names()), self.first_trap(), meter);
        }

        let source = self.to_nfa(meter)?;
        let with_sets = || determinize_with_sets(&source.nfa, meter);
        let Some((dfa, sets)) = meter.within(STEPS_FOR_NAMED_SETS, with_sets)? else {
            let dfa = determinize(&source.nfa, meter)?;
            return self.completed(dfa, None, None, meter);
        };

        let names = source.names.of_sets(&sets);
        let is_short = |name: &str| name.chars().count() <= LONGEST_SET_NAME;
        let are_short = names.iter().all(is_short);
        self.completed(dfa, are_short.then_some(names), None, meter)
    }

    /// The smallest complete DFA. Where this is a DFA, each state keeps the name of one that it
    /// stands for.
    pub fn to_minimal(&self, meter: &Meter) -> Result<Machine, Stopped> {
        if let StateNames::Given(names) = &self.names
            && self.regex_moves.is_empty()
            && self.nfa.is_deterministic()
        {
            return self.minimal_with_names(names, meter);
        }

        let nfa = self.expanded(meter)?;
        let smallest = minimal(&nfa, meter)?;
        self.completed(smallest, None, None, meter)
    }

    fn minimal_with_names(&self, old_names: &Names, meter: &Meter) -> Result<Machine, Stopped> {
        let (smallest, representatives) = minimize_deterministic(&self.nfa, meter)?;
        let mut names = old_names.chosen(&representatives);

        // Minimizing leaves out the trap. If one must be added again, it gets its old name back.
        if let Some(trap) = self.first_trap()
            && smallest.complete_size(self.alphabet.len()) > names.len()
        {
            names.add_fresh(&self.names.get(trap));
        }

        self.completed(smallest, Some(names), None, meter)
    }

    fn first_trap(&self) -> Option<State> {
        self.nfa.states().find(|&state| self.is_trap(state))
    }

    /// Sends missing moves to `trap`, or else to a new state. Without `names`, states are numbered.
    fn completed(
        &self,
        dfa: Dfa,
        names: Option<Names>,
        trap: Option<State>,
        meter: &Meter,
    ) -> Result<Machine, Stopped> {
        let width = self.alphabet.len();
        let complete = if dfa.is_complete(width) {
            dfa.into_nfa()
        } else if let Some(trap) = trap {
            dfa.with_trap(trap, width, meter)?
        } else {
            dfa.completed(width, meter)?.into_nfa()
        };

        let Some(mut names) = names else {
            return Ok(Machine::numbered(self.alphabet.clone(), complete));
        };
        if names.len() < complete.state_count() {
            names.add_fresh("trap");
        }
        Ok(Machine::new(self.alphabet.clone(), names.into(), complete))
    }
}

/// Renumbers the states in the order in which they are reached. With no start, it gives one lone
/// start.
fn breadth_first(nfa: &Nfa) -> Nfa {
    if nfa.starts().is_empty() {
        let mut lone = Nfa::starting_at(vec![State::new(0)]);
        lone.push_state(false, []);
        return lone;
    }

    // The old states by their new numbers, and the new numbers of the old states reached so far.
    let mut order = nfa.starts().to_vec();
    let mut numbers = vec![State::DEAD; nfa.state_count()];
    for (number, start) in order.iter().enumerate() {
        numbers[start.index()] = State::new(number);
    }

    // `order` is also the queue: the states that `result` does not have yet are waiting.
    let mut result = Nfa::starting_at((0..order.len()).map(State::new).collect());
    while let Some(&state) = order.get(result.state_count()) {
        let renumber = |step: &Move| {
            let number = &mut numbers[step.target.index()];
            if *number == State::DEAD {
                *number = State::new(order.len());
                order.push(step.target);
            }
            Move {
                symbol: step.symbol,
                target: *number,
            }
        };
        let moves = nfa.moves(state).iter().map(renumber);
        result.push_state(nfa.is_accepting(state), moves);
    }
    result
}

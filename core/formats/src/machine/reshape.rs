//! Single steps by which a person reshapes an automaton. Each keeps the language, and the names of
//! the states.

use super::Machine;
use fa_automata::regex::{Gnfa, Id, Pool, Regex};
use fa_automata::{Meter, Names, NfaBuilder, State, Stopped, reachable, without_epsilon};
use fa_syntax::internal::AutomatonKind;
use std::sync::Arc;

impl Machine {
    /// With a new start that nothing enters, and that moves as the old ones do.
    pub fn non_restarting(&self) -> Machine {
        let mut builder = NfaBuilder::from(&*self.nfa);
        let mut names = self.all_names();
        let start = builder.state(names.add_fresh("begin"));

        let mut regex_moves = self.regex_moves.clone();
        for &old in self.nfa.starts() {
            if self.nfa.is_accepting(old) {
                builder.set_accepting(start, true);
            }
            for step in self.nfa.moves(old) {
                builder.add_move(start, step.symbol, step.target);
            }
            for (regex, to) in self.regex_moves_from(old) {
                regex_moves.push((start, regex.clone(), to));
            }
        }

        Machine {
            names: names.into(),
            nfa: Arc::new(builder.build().with_starts(vec![start])),
            regex_moves,
            ..self.clone()
        }
    }

    /// The states that only ε-moves reached go too.
    pub fn without_epsilon(&self, meter: &Meter) -> Result<Machine, Stopped> {
        let mut machine = self.to_nfa(meter)?;
        machine.nfa = Arc::new(without_epsilon(&machine.nfa, meter)?);
        Ok(machine.keeping(&reachable(&machine.nfa)))
    }

    /// Only the marked states, and the moves between them.
    pub fn keeping(&self, is_kept: &[bool]) -> Machine {
        let states = self.nfa.states();
        let kept: Vec<State> = states.filter(|state| is_kept[state.index()]).collect();
        let names: Names = kept.iter().map(|&state| self.names.get(state)).collect();

        // A state's new number is its place among those that are kept.
        let renumbered = |state: &State| kept.binary_search(state).ok().map(State::new);
        let mut regex_moves = Vec::new();
        for (from, regex, to) in &self.regex_moves {
            if let Some(from) = renumbered(from)
                && let Some(to) = renumbered(to)
            {
                regex_moves.push((from, regex.clone(), to));
            }
        }

        Machine {
            kind: self.kind,
            alphabet: self.alphabet.clone(),
            names: names.into(),
            nfa: Arc::new(self.nfa.restricted(is_kept)),
            regex_moves,
            positions: self.positions.clone(),
        }
    }

    /// Leaves out each trap that is not a start.
    pub fn without_trap(&self) -> Machine {
        let stays = |state: State| !self.is_trap(state) || self.nfa.is_start(state);
        let is_kept: Vec<bool> = self.nfa.states().map(stays).collect();

        let mut machine = self.keeping(&is_kept);
        if machine.kind == AutomatonKind::Dfa {
            machine.kind = AutomatonKind::PartialDfa;
        }
        machine
    }

    /// Its moves as a [`Gnfa`], and its names with those of the fresh start and end after them.
    pub fn to_gnfa(&self, pool: &mut Pool) -> (Gnfa, Names) {
        let mut gnfa = Gnfa::new(&self.nfa, pool);
        for (from, regex, to) in &self.regex_moves {
            let label = pool.add(regex);
            gnfa.add(*from, label, *to, pool);
        }

        let mut names = self.all_names();
        names.add_fresh("begin");
        names.add_fresh("end");
        (gnfa, names)
    }

    /// A `gnfa` without `state`, by one step of state elimination. It gets a fresh start or end
    /// only where `state` leaves it no other way.
    pub fn without_state(&self, state: State) -> Machine {
        let mut pool = Pool::default();
        let (mut gnfa, names) = self.to_gnfa(&mut pool);
        gnfa.eliminate(state, &mut pool);

        let start = gnfa.start();
        let end = gnfa.end();
        let keeps_start = needs_fresh_start(&gnfa);
        let keeps_end = needs_fresh_end(&gnfa);

        // The end is the last state, so this adds them all.
        let mut builder = NfaBuilder::default();
        builder.state(end.index());
        builder.add_start(start);
        builder.set_accepting(end, true);

        let mut regex_moves = Vec::new();
        for from in (0..names.len()).map(State::new) {
            for (to, label) in gnfa.moves(from) {
                // A fresh state that goes has only ε-moves, and hands its role to their other ends.
                if from == start && !keeps_start {
                    builder.add_start(to);
                    continue;
                }
                if to == end && !keeps_end {
                    builder.set_accepting(from, true);
                    continue;
                }

                match pool.regex(label) {
                    Regex::Epsilon => builder.add_epsilon(from, to),
                    Regex::Symbols(symbols) => {
                        for &symbol in symbols.iter() {
                            builder.add_move(from, symbol, to);
                        }
                    }
                    regex @ (Regex::Empty
                    | Regex::Concat(_)
                    | Regex::Union(_)
                    | Regex::Repeat(..)) => regex_moves.push((from, regex, to)),
                }
            }
        }

        let with_all_states = Machine {
            kind: AutomatonKind::Gnfa,
            alphabet: self.alphabet.clone(),
            names: names.into(),
            nfa: Arc::new(builder.build()),
            regex_moves,
            positions: self.positions.clone(),
        };
        let mut is_kept: Vec<bool> = self.nfa.states().map(|other| other != state).collect();
        is_kept.extend([keeps_start, keeps_end]);
        with_all_states.keeping(&is_kept)
    }
}

/// The fresh start can go if it has moves, and all are ε-moves to old states.
fn needs_fresh_start(gnfa: &Gnfa) -> bool {
    let mut moves = gnfa.moves(gnfa.start()).peekable();
    moves.peek().is_none() || moves.any(|(to, label)| label != Id::EPSILON || to == gnfa.end())
}

/// The fresh end can go if only ε-moves from old states enter it.
fn needs_fresh_end(gnfa: &Gnfa) -> bool {
    let end = gnfa.end();
    gnfa.sources(end)
        .any(|from| gnfa.label(from, end) != Id::EPSILON || from == gnfa.start())
}

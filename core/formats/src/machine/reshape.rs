//! Single steps by which a person reshapes an automaton. Each keeps the language, and the names of the states.

use super::Machine;
use fa_automata::regex::{Gnfa, Id, Pool, Regex};
use fa_automata::*;
use fa_syntax::internal::AutomatonKind;
use std::sync::Arc;

impl Machine {
    /// With a new start that nothing enters, and that moves as the old ones do.
    pub fn non_restarting(&self) -> Machine {
        let (mut builder, mut names) = (NfaBuilder::from(&*self.nfa), self.all_names());
        let start = builder.state(names.add_fresh("begin"));
        let mut regex_moves = self.regex_moves.clone();
        for &old in self.nfa.starts() {
            for step in self.nfa.moves(old) {
                builder.add_move(start, step.symbol, step.target);
            }
            regex_moves.extend(
                self.regex_moves_from(old)
                    .map(|(regex, to)| (start, regex.clone(), to)),
            );
        }
        builder.set_accepting(
            start,
            self.nfa
                .starts()
                .iter()
                .any(|&old| self.nfa.is_accepting(old)),
        );
        Machine {
            names: names.into(),
            nfa: Arc::new(builder.build().with_starts(vec![start])),
            regex_moves,
            ..self.clone()
        }
    }

    /// The states that only ε-moves reached go too.
    pub fn without_epsilon(&self, meter: &Meter) -> Result<Machine, Stopped> {
        let source = self.to_nfa(meter)?;
        let plain = Machine {
            nfa: Arc::new(without_epsilon(&source.nfa, meter)?),
            ..source
        };
        Ok(plain.keeping(&reachable(&plain.nfa)))
    }

    /// Only the marked states, and the moves between them.
    pub fn keeping(&self, is_kept: &[bool]) -> Machine {
        let kept: Vec<State> = self
            .nfa
            .states()
            .filter(|state| is_kept[state.index()])
            .collect();
        let number = |state: &State| kept.binary_search(state).ok().map(State::new);
        Machine {
            kind: self.kind,
            alphabet: self.alphabet.clone(),
            positions: self.positions.clone(),
            names: kept
                .iter()
                .map(|&state| self.names.get(state))
                .collect::<Names>()
                .into(),
            nfa: Arc::new(self.nfa.restricted(is_kept)),
            regex_moves: self
                .regex_moves
                .iter()
                .filter_map(|(from, regex, to)| Some((number(from)?, regex.clone(), number(to)?)))
                .collect(),
        }
    }

    /// Leaves out each trap that is not a start.
    pub fn without_trap(&self) -> Machine {
        let is_kept: Vec<bool> = self
            .nfa
            .states()
            .map(|state| !self.is_trap(state) || self.nfa.is_start(state))
            .collect();
        Machine {
            kind: if self.kind == AutomatonKind::Dfa {
                AutomatonKind::PartialDfa
            } else {
                self.kind
            },
            ..self.keeping(&is_kept)
        }
    }

    /// Its moves as a [`Gnfa`], and its names with those of the fresh start and end after them.
    pub fn to_gnfa(&self, pool: &mut Pool) -> (Gnfa, Names) {
        let (mut gnfa, mut names) = (Gnfa::new(&self.nfa, pool), self.all_names());
        for (from, regex, to) in &self.regex_moves {
            let label = pool.add(regex);
            gnfa.add(*from, label, *to, pool);
        }
        names.add_fresh("begin");
        names.add_fresh("end");
        (gnfa, names)
    }

    /// A `gnfa` without `state`. It gets a fresh start or end only where `state` leaves it no other way.
    pub fn without_state(&self, state: State) -> Machine {
        let mut pool = Pool::default();
        let (mut gnfa, names) = self.to_gnfa(&mut pool);
        gnfa.eliminate(state, &mut pool);
        let (start, end) = (gnfa.start(), gnfa.end());
        let keeps_start = gnfa
            .moves(start)
            .any(|(to, label)| label != Id::EPSILON || to == end)
            || gnfa.moves(start).next().is_none();
        let keeps_end = gnfa
            .sources(end)
            .any(|from| gnfa.label(from, end) != Id::EPSILON || from == start);
        let (mut builder, mut regex_moves) = (NfaBuilder::default(), Vec::new());
        builder.state(end.index());
        builder.add_start(start);
        builder.set_accepting(end, true);
        for from in (0..names.len()).map(State::new) {
            for (to, label) in gnfa.moves(from) {
                match pool.regex(label) {
                    _ if from == start && !keeps_start => builder.add_start(to),
                    _ if to == end && !keeps_end => builder.set_accepting(from, true),
                    Regex::Epsilon => builder.add_epsilon(from, to),
                    Regex::Symbols(symbols) => {
                        for &symbol in symbols.iter() {
                            builder.add_move(from, symbol, to);
                        }
                    }
                    regex => regex_moves.push((from, regex, to)),
                }
            }
        }
        let is_kept: Vec<bool> = self
            .nfa
            .states()
            .map(|other| other != state)
            .chain([keeps_start, keeps_end])
            .collect();
        let alphabet = self.alphabet.clone();
        Machine {
            kind: AutomatonKind::Gnfa,
            alphabet,
            names: names.into(),
            nfa: Arc::new(builder.build()),
            regex_moves,
            positions: self.positions.clone(),
        }
        .keeping(&is_kept)
    }
}

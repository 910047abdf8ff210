//! Small NFAs for a language, cut out of its universal automaton (Conway; Lombardy and Sakarovitch).
//!
//! A state of that automaton is a set of states of the minimal DFA, and accepts the words that all of them accept.
//! It has every move that adds no word, so it holds an image of every NFA for the language: the residual automaton,
//! the reversed DFA, and those with a `Σ` loop where a DFA has its fall-backs. Deleting states and then moves for as
//! long as no word is lost leaves one of them, and each order of deleting may leave another.

use super::masks::{MOST_STATES, Mask, Oracle, members, ones};
use crate::*;
use xxhash_rust::xxh3::xxh3_64_with_seed;

const MOST_DFA_STATES: usize = 64;
const ATTEMPTS: usize = 160;

#[derive(Clone)]
struct Universal {
    width: usize,
    /// For each state, its targets on each symbol and then on ε.
    targets: Vec<Mask>,
    starts: Mask,
    accepting: Mask,
    alive: Mask,
}

/// Adds to `forms` until the attempts or the budget's steps run out.
pub(super) fn add_forms(
    forward: Option<&Dfa>,
    backward: Option<&Dfa>,
    width: usize,
    forms: &mut Vec<Nfa>,
    meter: &Meter,
) -> Result<(), Stopped> {
    let mut sides = Vec::new();
    for (dfa, is_backward) in [(forward, false), (backward, true)] {
        if let Some(dfa) = dfa.filter(|dfa| {
            dfa.state_count() <= MOST_DFA_STATES && dfa.accepting_states().next().is_some()
        }) {
            let (sets, residuals) = state_sets(dfa, width, meter)?;
            sides.push((
                Universal::new(dfa, &sets, width),
                sets,
                residuals,
                Oracle::new(dfa, width),
                is_backward,
            ));
        }
    }
    for attempt in 0..ATTEMPTS {
        for (whole, sets, residuals, oracle, is_backward) in &mut sides {
            let mut part = whole.clone();
            let noise = |key: usize| {
                // The same on every machine, as a hasher for tables is not.
                if attempt < 4 {
                    0
                } else {
                    xxh3_64_with_seed(&(key as u64).to_le_bytes(), attempt as u64) >> 32
                }
            };
            let mut order: Vec<usize> = (0..sets.len()).collect();
            match attempt {
                0 | 1 => part.alive = Mask::MAX >> (MOST_STATES - *residuals),
                _ => order.sort_by_key(|&state| {
                    u64::from(sets[state].count_ones()) + noise(state) % [1, 4, 64][attempt / 2 % 3]
                }),
            }
            part.prune_states(&order, oracle, meter)?;
            part.prune_moves(attempt % 2 == 1, noise, oracle, meter)?;
            forms.push(if *is_backward {
                part.to_nfa().reversed()
            } else {
                part.to_nfa()
            });
        }
    }
    Ok(())
}

/// As many states of the universal automaton as fit, and how many at their start are the DFA's own.
fn state_sets(dfa: &Dfa, width: usize, meter: &Meter) -> Result<(Vec<u64>, usize), Stopped> {
    let mask = |states: &mut dyn Iterator<Item = State>| {
        states.fold(0u64, |mask, state| mask | 1 << state.index())
    };
    let simulation = Simulation::of(dfa, meter)?;
    let mut sets: Vec<u64> = dfa
        .states()
        .map(|state| mask(&mut simulation.above(state)))
        .collect();
    let residuals = sets.len();
    // For each word, the states that accept it. All other sets are intersections of these.
    let mut columns = vec![mask(&mut dfa.accepting_states())];
    let mut next = 0;
    while let Some(&column) = columns.get(next).filter(|_| columns.len() < MOST_STATES) {
        meter.spend(width * (8 * residuals + columns.len()))?;
        for symbol in (0..width).map(Symbol::new) {
            let leads_in = |&state: &State| {
                Some(dfa.next(state, symbol))
                    .is_some_and(|to| to != State::DEAD && column >> to.index() & 1 == 1)
            };
            let before = mask(&mut dfa.states().filter(leads_in));
            columns.extend(Some(before).filter(|before| *before != 0 && !columns.contains(before)));
        }
        next += 1;
    }
    let add = |sets: &mut Vec<u64>, set: u64| {
        sets.extend(
            Some(set).filter(|set| *set != 0 && sets.len() < MOST_STATES && !sets.contains(set)),
        )
    };
    columns.iter().for_each(|&column| add(&mut sets, column));
    let mut next = 0;
    while let Some(&set) = sets.get(next).filter(|_| sets.len() < MOST_STATES) {
        meter.spend(columns.len() * sets.len() / 4)?;
        columns
            .iter()
            .for_each(|&column| add(&mut sets, set & column));
        next += 1;
    }
    Ok((sets, residuals))
}

impl Universal {
    fn new(dfa: &Dfa, sets: &[u64], width: usize) -> Universal {
        let those = |is_wanted: &dyn Fn(u64) -> bool| {
            (0..sets.len())
                .filter(|&state| is_wanted(sets[state]))
                .fold(0, |mask: Mask, state| mask | 1 << state)
        };
        let mut targets = Vec::new();
        for &set in sets {
            for symbol in (0..width).map(Symbol::new) {
                let image = ones(set).map(|state| dfa.next(State::new(state), symbol));
                let image = image
                    .map(|to| (to != State::DEAD).then(|| 1u64 << to.index()))
                    .try_fold(0, |image, bit| Some(image | bit?));
                targets.push(image.map_or(0, |image| those(&|other| image & !other == 0)));
            }
            targets.push(those(&|other| other != set && set & !other == 0));
        }
        let starts = those(&|set| set >> dfa.start().index() & 1 == 1);
        let accepting = those(&|set| ones(set).all(|state| dfa.is_accepting(State::new(state))));
        Universal {
            width,
            targets,
            starts,
            accepting,
            alive: those(&|_| true),
        }
    }

    fn image(&self, set: Mask, symbol: usize) -> Mask {
        members(set).fold(0, |image, state| {
            image | self.targets[state * (self.width + 1) + symbol]
        }) & self.alive
    }

    /// While every move is there, ε-moves add nothing, and need not be followed.
    fn is_whole(
        &self,
        follows_epsilon: bool,
        oracle: &mut Oracle,
        meter: &Meter,
    ) -> Result<bool, Stopped> {
        let close = |mut set: Mask| {
            let mut new = if follows_epsilon { set } else { 0 };
            while new != 0 {
                new = self.image(new, self.width) & !set;
                set |= new;
            }
            set
        };
        let is_whole = oracle.agrees(
            close(self.starts & self.alive),
            self.accepting,
            |set, symbol| close(self.image(set, symbol)),
        );
        meter
            .spend(std::mem::take(&mut oracle.work))
            .map(|()| is_whole)
    }

    fn prune_states(
        &mut self,
        order: &[usize],
        oracle: &mut Oracle,
        meter: &Meter,
    ) -> Result<(), Stopped> {
        for state in order {
            let before = self.alive;
            self.alive &= !(1 << state);
            if self.alive != before && !self.is_whole(false, oracle, meter)? {
                self.alive = before;
            }
        }
        Ok(())
    }

    /// Moves that lead away from acceptance go first, so that loops and direct paths stay. ε-moves cost nothing in
    /// a regex, so with `keeps_epsilon` they go last, and stand in for the moves that they can.
    fn prune_moves(
        &mut self,
        keeps_epsilon: bool,
        noise: impl Fn(usize) -> u64,
        oracle: &mut Oracle,
        meter: &Meter,
    ) -> Result<(), Stopped> {
        let columns = self.width + 1;
        if !keeps_epsilon {
            self.targets
                .iter_mut()
                .skip(self.width)
                .step_by(columns)
                .for_each(|targets| *targets = 0);
        }
        let distances = distances_to_accept(&self.untrimmed(self.width));
        let cells = members(self.alive).flat_map(|from| from * columns..(from + 1) * columns);
        let mut moves: Vec<(usize, usize)> = cells
            .flat_map(|cell| members(self.targets[cell] & self.alive).map(move |to| (cell, to)))
            .collect();
        moves.sort_by_cached_key(|&(cell, to)| {
            let (from, is_epsilon) = (cell / columns, cell % columns == self.width);
            let progress = i64::from(distances[from]) - i64::from(distances[to]);
            (
                is_epsilon,
                from == to && noise(from) % 4 < 3,
                progress + (noise(cell * MOST_STATES + to) % (1 + noise(0) % 6)) as i64,
            )
        });
        let (on_symbols, on_epsilon) =
            moves.split_at(moves.partition_point(|&(cell, _)| cell % columns != self.width));
        let mut delete = |this: &mut Universal,
                          place: fn(&mut Universal, usize) -> &mut Mask,
                          cell: usize,
                          bit: usize| {
            *place(this, cell) ^= 1 << bit;
            let is_whole = this.is_whole(keeps_epsilon, oracle, meter)?;
            *place(this, cell) ^= Mask::from(!is_whole) << bit;
            Ok(())
        };
        on_symbols.iter().try_for_each(|&(cell, to)| {
            delete(self, |this, cell| &mut this.targets[cell], cell, to)
        })?;
        members(self.starts & self.alive)
            .try_for_each(|state| delete(self, |this, _| &mut this.starts, 0, state))?;
        members(self.accepting & self.alive)
            .try_for_each(|state| delete(self, |this, _| &mut this.accepting, 0, state))?;
        on_epsilon.iter().try_for_each(|&(cell, to)| {
            delete(self, |this, cell| &mut this.targets[cell], cell, to)
        })
    }

    /// With the moves of the first `columns` columns.
    fn untrimmed(&self, columns: usize) -> Nfa {
        let mut builder = NfaBuilder::default();
        for from in members(self.alive) {
            let state = builder.state(from);
            builder.set_accepting(state, self.accepting >> from & 1 == 1);
            for column in 0..columns {
                let symbol = if column == self.width {
                    Symbol::EPSILON
                } else {
                    Symbol::new(column)
                };
                members(self.image(1 << from, column))
                    .for_each(|to| builder.add_move(state, symbol, State::new(to)));
            }
        }
        members(self.starts & self.alive).for_each(|start| builder.add_start(State::new(start)));
        builder.build()
    }

    fn to_nfa(&self) -> Nfa {
        trimmed(&self.untrimmed(self.width + 1))
    }
}

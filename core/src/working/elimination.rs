//! State elimination, one removal at a time.

use fa_automata::regex::{Gnfa, Id, Pool};
use fa_automata::{Names, State};
use fa_formats::machine::Machine;

pub(crate) struct Elimination {
    /// Holds every label.
    pub pool: Pool,
    pub gnfa: Gnfa,
    /// Of the machine's states, and of the fresh start and end.
    pub names: Names,
    /// The machine's states that are not yet removed, in ascending order.
    pub left: Vec<State>,
}

pub(crate) struct Arrow {
    pub from: State,
    pub label: Id,
    pub to: State,
}

/// The parts of `direct | into circuit* out`: the ways from one state to another, past or through a
/// third.
#[derive(Clone, Copy)]
pub(crate) struct Detour {
    pub direct: Id,
    pub into: Id,
    pub circuit: Id,
    pub out: Id,
}

pub(crate) struct Removal {
    state: State,
    pub before: Gnfa,
}

impl Detour {
    pub(super) fn new(
        from: State,
        through: State,
        to: State,
        label: impl Fn(State, State) -> Id,
    ) -> Detour {
        Detour {
            direct: label(from, to),
            into: label(from, through),
            circuit: label(through, through),
            out: label(through, to),
        }
    }

    /// Whether any word leads through the third state.
    pub(crate) fn has_path(self) -> bool {
        self.into != Id::EMPTY && self.out != Id::EMPTY
    }
}

impl Removal {
    /// What the label of a move is made of, after this removal.
    pub(crate) fn detour(&self, from: State, to: State) -> Detour {
        Detour::new(from, self.state, to, |source, target| {
            self.before.label(source, target)
        })
    }
}

impl Elimination {
    pub(crate) fn new(machine: &Machine) -> Elimination {
        let mut pool = Pool::default();
        let (gnfa, names) = machine.to_gnfa(&mut pool);
        Elimination {
            pool,
            gnfa,
            names,
            left: machine.nfa.states().collect(),
        }
    }

    /// All the moves that there are now, those of the fresh start first.
    pub(crate) fn arrows(&self) -> Vec<Arrow> {
        let mut arrows = Vec::new();
        for &from in [self.gnfa.start()].iter().chain(&self.left) {
            for (to, label) in self.gnfa.moves(from) {
                arrows.push(Arrow { from, label, to });
            }
        }
        arrows
    }

    /// The first of the states whose removal adds least to the labels.
    pub(crate) fn cheapest(&self) -> Option<State> {
        let states = self.left.iter().copied();
        states.min_by_key(|&state| self.gnfa.cost(state, &self.pool))
    }

    pub(crate) fn remove(&mut self, state: State) -> Removal {
        let before = self.gnfa.clone();
        self.left.retain(|&other| other != state);
        self.gnfa.eliminate(state, &mut self.pool);
        Removal { state, before }
    }

    /// A regex for the language, once no state is left.
    pub(crate) fn result(&self) -> Id {
        self.gnfa.label(self.gnfa.start(), self.gnfa.end())
    }
}

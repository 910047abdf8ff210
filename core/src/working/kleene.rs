//! Kleene's construction, one table at a time.
//!
//! Table `k` has a regex for each two states: the words that lead from the one to the other, and
//! pass on the way only through the first `k` states.

use super::elimination::Detour;
use fa_automata::State;
use fa_automata::regex::{Gnfa, Id, Pool};
use fa_formats::machine::Machine;
use itertools::iproduct;

pub(crate) struct Kleene<'a> {
    machine: &'a Machine,
    /// Holds every regex.
    pub pool: Pool,
    /// The machine's moves, with one label for each two states.
    pub gnfa: Gnfa,
    /// The latest table, row by row.
    pub table: Vec<Entry>,
}

#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub from: State,
    pub to: State,
    pub regex: Id,
}

impl<'a> Kleene<'a> {
    /// Starts with table 0: the direct moves, and ε from each state to itself.
    pub(crate) fn new(machine: &'a Machine) -> Kleene<'a> {
        let mut pool = Pool::default();
        let (gnfa, _) = machine.to_gnfa(&mut pool);

        let states: Vec<State> = machine.nfa.states().collect();
        let mut table = Vec::new();
        for (&from, &to) in iproduct!(&states, &states) {
            let staying = if from == to { Id::EPSILON } else { Id::EMPTY };
            let regex = pool.union(&[gnfa.label(from, to), staying]);
            table.push(Entry { from, to, regex });
        }
        Kleene {
            machine,
            pool,
            gnfa,
            table,
        }
    }

    fn regex(&self, from: State, to: State) -> Id {
        self.table[from.index() * self.machine.state_count() + to.index()].regex
    }

    /// Goes on to the table whose paths may pass through one more state. Gives what each of its
    /// entries was made of.
    pub(crate) fn allow(&mut self, through: State) -> Vec<Detour> {
        // The old table is read in full before any entry is replaced.
        let old = |from: State, to: State| self.regex(from, to);
        let detour = |entry: &Entry| Detour::new(entry.from, through, entry.to, old);
        let detours: Vec<Detour> = self.table.iter().map(detour).collect();

        for (entry, detour) in self.table.iter_mut().zip(&detours) {
            let circuits = self.pool.star(detour.circuit);
            let path = self.pool.concat(&[detour.into, circuits, detour.out]);
            entry.regex = self.pool.union(&[detour.direct, path]);
        }
        detours
    }

    /// The entries from a start to an accepting state.
    pub(crate) fn accepting_entries(&self) -> Vec<Entry> {
        let nfa = &self.machine.nfa;
        let accepts = |entry: &Entry| nfa.is_start(entry.from) && nfa.is_accepting(entry.to);
        self.table.iter().copied().filter(accepts).collect()
    }

    /// A regex for the language, once every state is allowed.
    pub(crate) fn result(&mut self) -> Id {
        let entries = self.accepting_entries();
        let regexes: Vec<Id> = entries.iter().map(|entry| entry.regex).collect();
        self.pool.union(&regexes)
    }
}

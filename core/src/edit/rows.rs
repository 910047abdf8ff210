//! The rows that an automaton's text has, and those that it still lacks.

use super::Block;
use fa_automata::State;
use fa_base::spelling::spell_symbol;
use fa_base::{Edit, Span};
use fa_syntax::internal::LineKind;

/// With more symbols than this, a new row has one transition for them all.
const MOST_LISTED_APART: usize = 4;

impl Block<'_> {
    pub fn has_row(self, state: State) -> bool {
        self.first_row(state).is_some()
    }

    /// The line of the state's first row. If it has one, its home is the name that starts it.
    fn first_row(self, state: State) -> Option<Span> {
        let home = self.automaton.homes[state.index()];
        let lines = &self.tree.lines;
        let line = &lines[lines.partition_point(|line| line.span.end() < home.end())];

        let is_own_row = matches!(&line.kind, LineKind::Row(row) if row.state == home);
        is_own_row.then_some(line.span)
    }

    /// Appends transitions to the state's first row, or gives it one.
    pub(crate) fn add_transitions(self, state: State, transitions: &str) -> Edit {
        match self.first_row(state) {
            Some(row) => Edit::new(Span::at(row.end()), format!(", {transitions}")),
            None => self.insert_last_line(&format!("{}: {transitions}", self.spell(state))),
        }
    }

    /// A last row on which `state` loops, for its author to change. With no symbol known, there is
    /// none.
    pub fn add_row(self, state: State) -> Option<Edit> {
        let name = self.spell(state);
        match self.automaton.width {
            0 => None,
            width if width > MOST_LISTED_APART => Some(self.add_missing(state, &name)),
            width => {
                let symbols = self.alphabet.names().take(width);
                let loops: Vec<String> = symbols
                    .map(|symbol| format!("{} -> {name}", spell_symbol(symbol)))
                    .collect();
                Some(self.add_transitions(state, &loops.join(", ")))
            }
        }
    }
}

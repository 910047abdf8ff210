//! The rows that an automaton's text has, and those that it still lacks.

use super::Block;
use fa_automata::State;
use fa_base::Edit;
use fa_base::spelling::spell_symbol;
use fa_syntax::internal::LineKind;

/// With more symbols than this, a new row has one transition for them all.
const MOST_LISTED_APART: usize = 4;

impl Block<'_> {
    pub fn has_row(self, state: State) -> bool {
        let home = self.automaton.homes[state.index()];
        let line = &self.tree.lines[self
            .tree
            .lines
            .partition_point(|line| line.span.end() < home.end())];
        matches!(&line.kind, LineKind::Row(row) if row.state == home)
    }

    /// A last row on which `state` loops, for its author to change. With no symbol known, there is none.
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

//! Writes an automaton's `positions` line.

use super::Block;
use super::lists::remove_items;
use fa_automata::State;
use fa_base::{Edit, Span};
use fa_formats::fa_text::{position_text, positions_line};
use fa_layout::Cell;
use fa_syntax::internal::LineKind;

impl Block<'_> {
    /// The positions of other states stay as they are written.
    pub fn set_positions(self, cells: &[(State, Cell)]) -> Vec<Edit> {
        let mut edits = Vec::new();
        let mut added = Vec::new();
        for &(state, cell) in cells {
            let text = position_text(&self.spell(state), cell);
            let positions = self.tree.positions();
            let own = positions.filter(|old| self.is_name_of(old.state, state));
            match own.last() {
                Some(old) => edits.push(Edit::new(old.span, text)),
                None => added.push(text),
            }
        }

        if !added.is_empty() {
            edits.push(match self.tree.positions().last() {
                Some(last) => {
                    Edit::new(Span::at(last.span.end()), format!(", {}", added.join(", ")))
                }
                None => self.insert_last_line(&positions_line(&added)),
            });
        }
        self.keeping_comments(edits)
    }

    pub fn remove_positions(self) -> Vec<Edit> {
        self.keeping_comments(self.without_positions(|_| true))
    }

    pub fn remove_position(self, state: State) -> Vec<Edit> {
        let is_it = |span: Span| self.is_name_of(span, state);
        self.keeping_comments(self.without_positions(is_it))
    }

    /// `is_removed` is given the span of a state's name.
    pub(super) fn without_positions(self, is_removed: impl Fn(Span) -> bool) -> Vec<Edit> {
        let mut edits = Vec::new();
        for line in &self.tree.lines {
            let LineKind::Positions(positions) = &line.kind else {
                continue;
            };
            if positions.iter().all(|position| is_removed(position.state)) {
                edits.push(self.remove_line(line.span));
            } else {
                let spans: Vec<Span> = positions.iter().map(|position| position.span).collect();
                edits.extend(remove_items(&spans, |index| {
                    is_removed(positions[index].state)
                }));
            }
        }
        edits
    }
}

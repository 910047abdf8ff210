//! Removes a move, or states, from an automaton's text.

use super::Block;
use super::lists::{remove_from_list, remove_items};
use crate::model::Written;
use fa_automata::{Names, State};
use fa_base::{Edit, Span};
use fa_formats::fa_text::alphabet_set;
use fa_syntax::internal::{LineKind, Transition, name_text};

impl Block<'_> {
    /// Removes the label, target or transition that writes this move, where that leaves all other
    /// moves.
    pub(crate) fn remove_site(self, written: Written) -> Option<Vec<Edit>> {
        let (site, row, transition) = self.site(written);
        let remove = |items: &[Span], index: u32| remove_items(items, |at| at == index as usize);

        match (transition.labels.len(), transition.targets.items.len()) {
            (1, 1) => {
                let line = self.tree.lines[site.line as usize].span;
                let removed = [site.transition as usize];
                Some(self.remove_transitions(line, &row.transitions, &removed))
            }
            (_, 1) => {
                let labels: Vec<Span> = transition.labels.iter().map(|label| label.span).collect();
                Some(remove(&labels, site.label))
            }
            (1, _) => Some(remove(&transition.targets.items, site.target)),
            // Its label and its target both write other moves too.
            _ => None,
        }
    }

    /// Removes those of a row's transitions that have these indices. A row cannot be empty, so its
    /// line goes with the last of them.
    pub(super) fn remove_transitions(
        self,
        line: Span,
        all: &[Transition],
        removed: &[usize],
    ) -> Vec<Edit> {
        if removed.len() == all.len() {
            return vec![self.remove_line(line)];
        }

        let spans: Vec<Span> = all.iter().map(Transition::span).collect();
        remove_items(&spans, |index| removed.contains(&index))
    }

    /// Removes a state. No other state may move to it.
    pub fn remove_state(self, state: State) -> Vec<Edit> {
        let is_it = |span: Span| self.is_name_of(span, state);
        let mut edits = self.remove_mentions(&[state]);

        // An `else` that stands for no symbol still names its targets.
        for (line, row) in self.tree.rows().filter(|(_, row)| !is_it(row.state)) {
            let mut emptied = Vec::new();
            for (index, transition) in row.transitions.iter().enumerate() {
                match transition.targets.items[..] {
                    [only] if is_it(only) => emptied.push(index),
                    _ => edits.extend(remove_from_list(&transition.targets, is_it)),
                }
            }

            let line = self.tree.lines[line].span;
            edits.extend(self.remove_transitions(line, &row.transitions, &emptied));
        }
        self.keeping_comments(edits)
    }

    /// Removes states that no other state moves to. They must be ascending.
    pub(crate) fn remove_states(self, states: &[State]) -> Vec<Edit> {
        let mut edits = Vec::new();

        // An inferred alphabet would lose the symbols that only these states use, and complements
        // would change.
        if !self.is_declared && !self.uses_all_symbols_without(states) {
            edits.push(self.declare_alphabet());
        }

        edits.extend(self.remove_mentions(states));
        edits
    }

    fn uses_all_symbols_without(self, states: &[State]) -> bool {
        let mut is_used = vec![false; self.automaton.width];
        for written in self.automaton.written.iter() {
            let is_kept = states.binary_search(&written.source).is_err();
            // ε lies beyond the alphabet.
            if is_kept && let Some(used) = is_used.get_mut(written.symbol.index()) {
                *used = true;
            }
        }
        !is_used.contains(&false)
    }

    /// Puts an `alphabet` line right after the opening brace.
    fn declare_alphabet(self) -> Edit {
        let inside = self.tree.body.start() + 1;
        let set = alphabet_set(self.alphabet);
        let text = if self.source[inside..].starts_with(['\n', '\r']) {
            format!("\n  alphabet {set}")
        } else {
            format!(" alphabet {set};")
        };
        Edit::new(Span::at(inside), text)
    }

    /// Removes the rows of these states, and their names from every other line that is not a row.
    fn remove_mentions(self, states: &[State]) -> Vec<Edit> {
        let names: Names = states
            .iter()
            .map(|&state| self.automaton.names.get(state))
            .collect();
        let is_removed = |span: Span| names.find(&name_text(self.source, span)).is_some();

        let mut edits = self.without_positions(is_removed);
        for line in &self.tree.lines {
            match &line.kind {
                LineKind::Row(row) if is_removed(row.state) => {
                    edits.push(self.remove_line(line.span));
                }
                LineKind::States(_, list) => edits.extend(remove_from_list(list, is_removed)),
                _ => {}
            }
        }
        edits
    }
}

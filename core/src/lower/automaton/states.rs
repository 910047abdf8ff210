//! Gives each name of a state its number, and notes where it stands.

use super::Reader;
use crate::edit::append;
use crate::lower::slips::state_parts;
use crate::model::{Code, Diagnostic, Target};
use fa_automata::{Names, State};
use fa_base::spelling::{excerpt, nearest, spell_state};
use fa_base::{Fix, Span};
use fa_syntax::internal::{Automaton, Header, Kind, LineKind, name_text, tokens_in};

impl Reader<'_, '_, '_> {
    pub(super) fn state_count(&self) -> usize {
        self.names.names.len()
    }

    /// The state that is named at `span`, which may be a new one. `None` after an error.
    pub(super) fn state(&mut self, span: Span) -> Option<State> {
        let name = name_text(self.scope.context.source, span);
        let found = if self.are_all_listed {
            self.names.find(&name)
        } else {
            Some(self.names.intern(&name))
        };
        let Some(index) = found else {
            let names = &self.names.names;
            self.scope
                .error(|_| unknown_state(self.tree, span, &name, names));
            return None;
        };

        let is_new = index == self.homes.len();
        if is_new {
            self.homes.push(span);
            self.is_named_again.push(false);
        } else {
            self.is_named_again[index] = true;
        }

        let state = State::new(index);
        let target = Target::State(self.id, state);
        self.scope.context.mention(span, target, is_new);
        Some(state)
    }

    /// The states on all the header lines of one kind.
    pub(super) fn header_states(&mut self, header: Header) -> Vec<State> {
        let names = self.tree.headers(header).flat_map(|list| &list.items);
        names.filter_map(|&span| self.state(span)).collect()
    }

    /// The state of each row in the tree.
    pub(super) fn row_states(&mut self) -> Vec<Option<State>> {
        let names: Vec<Span> = self.tree.rows().map(|(_, row)| row.state).collect();
        let states: Vec<Option<State>> = names.iter().map(|&span| self.state(span)).collect();

        // Going backwards leaves each state at home on its first row.
        for (&span, state) in names.iter().zip(&states).rev() {
            if let Some(state) = state {
                self.homes[state.index()] = span;
            }
        }
        states
    }

    /// The state that is a target at `span`.
    pub(super) fn target_state(&mut self, span: Span) -> State {
        let Some(state) = self.state(span) else {
            return State::DEAD;
        };

        // One with no row may have been met on an `accept` line, which is read first but may stand
        // further down.
        if state.index() >= self.with_rows {
            let home = &mut self.homes[state.index()];
            *home = span.min(*home);
        }
        state
    }

    /// Finds known states in half-typed lines, so that they are still coloured and renamed.
    pub(super) fn mention_unparsed_states(&mut self) {
        let tree = self.tree;
        for line in &tree.lines {
            if matches!(line.kind, LineKind::Unparsed) {
                self.mention_states_in(line.span);
            }
        }
    }

    fn mention_states_in(&mut self, line: Span) {
        let source = self.scope.context.source;

        // A state is expected at the start of the line, and after an arrow or a brace.
        let mut expects_state = true;
        for token in tokens_in(source, line) {
            if expects_state
                && token.kind.is_name()
                && let Some(index) = self.names.find(&name_text(source, token.span))
            {
                let target = Target::State(self.id, State::new(index));
                self.scope.context.mention(token.span, target, false);
            }
            expects_state = matches!(token.kind, Kind::Arrow | Kind::OpenBrace);
        }
    }
}

fn unknown_state(tree: &Automaton, span: Span, name: &str, names: &Names) -> Diagnostic {
    let spelt = spell_state(name);
    let shown = excerpt(&spelt);
    let message = format!("`{shown}` is not in the `states` line");
    let mut error = Diagnostic::new(Code::UnknownState, span, message);

    if let Some(meant) = meant_states(tree, span, name, names) {
        error.message += &format!(": did you mean `{meant}`?");
        error = error.write(meant);
    }
    if let Some(list) = tree.headers(Header::States).last() {
        let title = format!("Add `{shown}` to the states");
        error
            .fixes
            .push(Fix::new(title, vec![append(list, &spelt)]));
    }
    error
}

/// The text that an unknown name is most likely a slip for.
fn meant_states(tree: &Automaton, span: Span, name: &str, names: &Names) -> Option<String> {
    if let Some(list) = state_parts::as_list(tree, span, name, names) {
        return Some(list);
    }
    let near = nearest(name, names.iter()).or_else(|| state_parts::in_full(name, names.iter()))?;
    Some(spell_state(near).into_owned())
}

//! Writes the moves that a DFA lacks, and a trap for them to go to.

use super::Block;
use super::lists::append;
use crate::model::Automaton;
use fa_automata::{Names, State, Symbol};
use fa_base::Edit;
use fa_formats::fa_text::symbol_list;
use fa_syntax::internal::{AutomatonKind, Header};

/// More missing symbols than this are written as `else` or `Σ`, where that is possible.
const MOST_LISTED: usize = 4;

impl<'a> Block<'a> {
    /// Sends every missing move to a trap.
    pub fn complete(self) -> Vec<Edit> {
        let (trap, new_row) = self.trap();
        let mut edits: Vec<Edit> = self
            .incomplete_states()
            .map(|state| self.add_missing(state, &trap))
            .collect();
        edits.extend(new_row);

        if self.tree.kind == AutomatonKind::PartialDfa {
            edits.push(self.set_kind(AutomatonKind::Dfa));
        }
        edits
    }

    /// Those that lack a move on some symbol.
    pub fn incomplete_states(self) -> impl Iterator<Item = State> + 'a {
        let Automaton { nfa, width, .. } = self.automaton;
        nfa.states()
            .filter(|&state| nfa.missing(state, *width).next().is_some())
    }

    /// Gives `state` a move to `target` on each symbol that it lacks.
    pub(crate) fn add_missing(self, state: State, target: &str) -> Edit {
        let Automaton { nfa, width, .. } = self.automaton;
        let missing: Vec<Symbol> = nfa.missing(state, *width).collect();

        // A symbol that is written with `-> {}` is missing, but `else` would leave it out.
        let written = self.automaton.written_from(state);
        let can_say_else = self.is_declared
            && !self.automaton.has_regex_labels()
            && written.iter().all(|written| written.target != State::DEAD);

        let labels = if missing.len() <= MOST_LISTED || !can_say_else {
            symbol_list(self.alphabet, &missing)
        } else if written.is_empty() {
            "Σ".into()
        } else {
            "else".into()
        };
        self.add_transitions(state, &format!("{labels} -> {target}"))
    }

    /// The name of a trap, and the edits that add it if there is none.
    pub(crate) fn trap(self) -> (String, Vec<Edit>) {
        let Automaton {
            nfa, width, names, ..
        } = self.automaton;
        if let Some(trap) = nfa.states().find(|&state| self.is_trap(state)) {
            return (self.spell(trap), Vec::new());
        }

        let taken: Names = nfa
            .states()
            .map(|state| names.get(state))
            .filter(|name| name.starts_with("trap"))
            .collect();
        let name = taken.fresh("trap");

        let symbols = if self.is_declared && *width > 2 {
            "Σ".into()
        } else {
            let all: Vec<Symbol> = (0..*width).map(Symbol::new).collect();
            symbol_list(self.alphabet, &all)
        };

        let mut edits = vec![self.insert_last_line(&format!("{name}: {symbols} -> {name}"))];
        if let Some(list) = self.tree.headers(Header::States).last() {
            edits.push(append(list, &name));
        }
        (name, edits)
    }

    /// Whether it rejects, loops on every symbol, and has no way out.
    fn is_trap(self, state: State) -> bool {
        let Automaton {
            nfa, width, labels, ..
        } = self.automaton;
        let only_loops = nfa.moves(state).iter().all(|step| step.target == state);
        let has_regex_label = labels.iter().any(|label| label.0 == state);
        let is_complete = nfa.missing(state, *width).next().is_none();
        !nfa.is_accepting(state) && only_loops && !has_regex_label && is_complete
    }
}

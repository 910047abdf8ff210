//! Carries out one gesture on a draft of the text.
//!
//! A state goes by three things here. Its *label* is what the diagram shows, which is its *name*
//! cut short if that is long. Its number, a [`State`], may change with any edit of the draft, so
//! from one edit to the next a state is known by its name.

use super::draft::Draft;
use super::{NoGesture, labels};
use crate::project::Files;
use crate::rename::rename;
use fa_automata::{Names, State};
use fa_base::spelling::{excerpt, quote};
use fa_core::internal::model::{Analysis, Automaton, LanguageId};
use fa_core::{Code, Diagnostic, Edit};
use fa_layout::Cell;

/// In tenths of a step, as far as a `positions` line can say.
const FARTHEST: i32 = 10_000;

/// What becomes of the symbols that an arrow has already.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum OldLabel {
    Kept,
    Replaced,
}

pub(super) struct Editor<'a> {
    files: &'a dyn Files,
    /// As it was before the gesture.
    analysis: &'a Analysis,
    /// As it was before the gesture.
    automaton: &'a Automaton,
    /// The states that it is to have afterwards.
    names: Names,
    draft: Draft<'a>,
}

impl<'a> Editor<'a> {
    /// `names` are those of the states that the automaton has now.
    pub(super) fn new(
        files: &'a dyn Files,
        analysis: &'a Analysis,
        id: LanguageId,
        names: Names,
    ) -> Result<Editor<'a>, NoGesture> {
        let language = analysis.language(id);
        let automaton = language.automaton().ok_or(NoGesture::NotWrittenOut)?;

        // The draft finds the automaton by its name, which must not lead to a namesake.
        if analysis.find(&language.name) != Some(id) {
            return Err(NoGesture::NotWrittenOut);
        }

        Ok(Editor {
            files,
            analysis,
            automaton,
            names,
            draft: Draft::new(files, analysis, &language.name),
        })
    }

    /// Its number before the gesture.
    fn state(&self, label: &str) -> Result<State, NoGesture> {
        let has_label = |&state: &State| excerpt(&self.automaton.names.get(state)) == label;
        let mut found = self.automaton.nfa.states().filter(has_label);
        let Some(state) = found.next() else {
            return Err(NoGesture::NoSuchState(label.into()));
        };

        // Two long names may be cut to the same label.
        if found.next().is_some() {
            return Err(NoGesture::Unwritable);
        }
        Ok(state)
    }

    fn name_of(&self, label: &str) -> Result<String, NoGesture> {
        let state = self.state(label)?;
        Ok(self.automaton.names.get(state).into_owned())
    }

    /// Its number now.
    fn in_draft(&self, name: &str) -> Result<State, NoGesture> {
        self.draft.state(name)?.ok_or(NoGesture::Unwritable)
    }

    pub(super) fn move_state(
        &mut self,
        label: &str,
        cell: Cell,
        shown: &[(String, Cell)],
    ) -> Result<(), NoGesture> {
        let name = self.name_of(label)?;
        self.place(&name, cell, shown)
    }

    pub(super) fn add_state(
        &mut self,
        name: &str,
        cell: Cell,
        shown: &[(String, Cell)],
    ) -> Result<(), NoGesture> {
        self.names.intern(name);
        self.draft.apply(|block| block.keep_states(&self.names))?;

        if self.automaton.nfa.starts().is_empty() {
            let state = self.in_draft(name)?;
            self.draft.apply(|block| block.set_start(state, true))?;
        }

        self.place(name, cell, shown)
    }

    /// Writes down the position of one state, and of each other that has none yet.
    fn place(&mut self, name: &str, cell: Cell, shown: &[(String, Cell)]) -> Result<(), NoGesture> {
        let mut cells = vec![(self.in_draft(name)?, cell)];
        for (label, cell) in shown {
            // A dimmed state is shown, and is not there.
            let Ok(other) = self.name_of(label) else {
                continue;
            };
            if other != name && !self.automaton.positions.contains_key(&other) {
                cells.push((self.in_draft(&other)?, *cell));
            }
        }

        cells.sort();
        cells.dedup_by_key(|(state, _)| *state);
        for (_, cell) in &mut cells {
            cell.x = cell.x.clamp(-FARTHEST, FARTHEST);
            cell.y = cell.y.clamp(-FARTHEST, FARTHEST);
        }

        self.draft.apply(|block| block.set_positions(&cells))
    }

    pub(super) fn toggle_accepting(&mut self, label: &str) -> Result<(), NoGesture> {
        let state = self.state(label)?;
        let accepts = !self.automaton.nfa.is_accepting(state);
        self.draft
            .apply(|block| block.set_accepting(state, accepts))
    }

    pub(super) fn toggle_start(&mut self, label: &str) -> Result<(), NoGesture> {
        let state = self.state(label)?;
        let old_starts = self.automaton.nfa.starts();
        if old_starts == [state] {
            return Err(NoGesture::LastStart);
        }

        let starts = !self.automaton.nfa.is_start(state);
        self.draft.apply(|block| block.set_start(state, starts))?;

        // A DFA has one start, so the new one takes over.
        if starts && self.automaton.kind.is_deterministic() {
            for &old in old_starts {
                let old = self.in_draft(&self.automaton.names.get(old))?;
                self.draft.apply(|block| block.set_start(old, false))?;
            }
        }
        Ok(())
    }

    /// Puts the symbols that were `typed` on the arrow between the states with these labels.
    pub(super) fn label(
        &mut self,
        from: &str,
        to: &str,
        typed: &str,
        old: OldLabel,
    ) -> Result<(), NoGesture> {
        let mut wanted = self.draft.block()?.moves(self.state(from)?);
        let from = self.name_of(from)?;
        let to = self.name_of(to)?;

        let typed = typed.trim();
        let removes_arrow = typed.is_empty() && old == OldLabel::Replaced;
        let new = if removes_arrow {
            Vec::new()
        } else {
            labels::read(&self.draft, &from, typed)?
        };

        // In a DFA, the arrow takes its new symbols from the state's other arrows.
        let is_dfa = self.automaton.kind.is_deterministic();
        wanted.retain(|(reads, target)| {
            if *target == to {
                old == OldLabel::Kept
            } else {
                !(is_dfa && new.contains(reads))
            }
        });
        wanted.extend(new.into_iter().map(|reads| (reads, to.clone())));

        self.draft.set_moves(&from, &wanted)?;
        self.restore_quotes(typed)
    }

    pub(super) fn delete(&mut self, label: &str) -> Result<(), NoGesture> {
        let state = self.state(label)?;
        let name = self.name_of(label)?;
        self.names = self.names.iter().filter(|other| *other != name).collect();

        // While it is still there, its position can be found and removed.
        self.draft.apply(|block| block.remove_position(state))?;

        for source in sources_of(self.automaton, state) {
            let source = self.automaton.names.get(source);
            let mut wanted = self.draft.block()?.moves(self.in_draft(&source)?);
            wanted.retain(|(_, target)| *target != name);
            self.draft.set_moves(&source, &wanted)?;
        }

        // If only those moves named it, it is gone already.
        if let Some(state) = self.draft.state(&name)? {
            self.draft.apply(|block| block.remove_state(state))?;
        }
        self.restore_quotes("")
    }

    pub(super) fn rename(&self, label: &str, name: &str) -> Result<Vec<Edit>, NoGesture> {
        let state = self.state(label)?;
        let home = self.automaton.home(state).ok_or(NoGesture::Unwritable)?;

        let renamed = rename(self.files, self.analysis, home.start(), name.trim())?;
        let own_key = &self.analysis.file().key;
        let here = renamed.into_iter().filter(|file| file.key == *own_key);
        Ok(here.flat_map(|file| file.found).collect())
    }

    /// Moves are written in their plainest spelling, which drops the quotes that keep `'ab'` from
    /// doubt. They come back by way of the fixes of the warnings that this causes.
    fn restore_quotes(&mut self, typed: &str) -> Result<(), NoGesture> {
        let before = self.analysis;
        let after = self.draft.analysis();

        let is_new_doubt = |found: &&Diagnostic| {
            let is_same = |old: &Diagnostic| old.message == found.message;
            found.code == Code::SuspiciousSymbol && !before.diagnostics().iter().any(is_same)
        };
        let doubts = after.diagnostics().iter().filter(is_new_doubt);
        let fixes = doubts.flat_map(|doubt| &doubt.fixes);

        let mut edits: Vec<Edit> = Vec::new();
        for edit in fixes.flat_map(|fix| &fix.edits) {
            let only_quotes = edit.text == quote(&after.text()[edit.span.range()]);

            // A label that was never quoted keeps its warning.
            if only_quotes && (typed.contains(&edit.text) || before.text().contains(&edit.text)) {
                edits.push(edit.clone());
            }
        }
        edits.sort_by_key(|edit| edit.span);
        edits.dedup();

        self.draft.apply(|_| edits)
    }

    /// All that was done, as one edit at most. Refused if a state or a comment was lost on the way.
    pub(super) fn finish(mut self) -> Result<Vec<Edit>, NoGesture> {
        // A state that has lost its last mention needs a new one.
        self.draft.apply(|block| block.keep_states(&self.names))?;

        let comments = |analysis: &Analysis| analysis.file().tree.comments.len();
        let has_its_comments = comments(self.draft.analysis()) == comments(self.analysis);
        let has_its_states = self.draft.block()?.state_names().len() == self.names.len();
        if !has_its_states || !has_its_comments {
            return Err(NoGesture::Unwritable);
        }

        Ok(self.draft.into_edit().into_iter().collect())
    }
}

/// The other states that have a move to `state`, in order and each once.
fn sources_of(automaton: &Automaton, state: State) -> Vec<State> {
    let mut sources = Vec::new();
    for (from, to) in automaton.arrows() {
        if to == state && from != state {
            sources.push(from);
        }
    }

    sources.sort();
    sources.dedup();
    sources
}

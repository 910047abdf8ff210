//! A text that is edited in several rounds, and read again after each.

use super::NoGesture;
use crate::project::{self, Files};
use fa_automata::State;
use fa_base::apply_edits;
use fa_core::Edit;
use fa_core::internal::edit::{Block, MOST_ROUNDS, Moves, single_edit};
use fa_core::internal::model::{Analysis, Language};

pub(super) struct Draft<'a> {
    files: &'a dyn Files,
    original: &'a Analysis,
    automaton: &'a str,
    edited: Option<Analysis>,
}

impl<'a> Draft<'a> {
    pub(super) fn new(
        files: &'a dyn Files,
        original: &'a Analysis,
        automaton: &'a str,
    ) -> Draft<'a> {
        Draft {
            files,
            original,
            automaton,
            edited: None,
        }
    }

    pub(super) fn analysis(&self) -> &Analysis {
        self.edited.as_ref().unwrap_or(self.original)
    }

    pub(super) fn block(&self) -> Result<Block<'_>, NoGesture> {
        let id = self.analysis().find(self.automaton);
        id.and_then(|id| Block::of(self.analysis(), id))
            .ok_or(NoGesture::Unwritable)
    }

    pub(super) fn language(&self) -> Result<&Language, NoGesture> {
        let id = self
            .analysis()
            .find(self.automaton)
            .ok_or(NoGesture::Unwritable)?;
        Ok(self.analysis().language(id))
    }

    pub(super) fn state(&self, name: &str) -> Result<Option<State>, NoGesture> {
        Ok(self.block()?.state_names().find(name).map(State::new))
    }

    /// Gives whether there was anything to do.
    pub(super) fn apply(
        &mut self,
        edits: impl FnOnce(Block) -> Vec<Edit>,
    ) -> Result<bool, NoGesture> {
        let edits = edits(self.block()?);
        if !edits.is_empty() {
            let text = apply_edits(self.analysis().text(), &edits);
            self.edited = Some(project::reanalyze(
                self.files,
                self.original,
                &[(&self.original.file().key, text)],
            ));
        }
        Ok(!edits.is_empty())
    }

    pub(super) fn set_moves(&mut self, from: &str, wanted: &Moves) -> Result<(), NoGesture> {
        for _ in 0..MOST_ROUNDS {
            // A state goes from the text with the last move that names it.
            let Some(state) = self.state(from)? else {
                return Ok(());
            };
            if !self.apply(|block| block.conform(state, wanted))? {
                return Ok(());
            }
        }
        Err(NoGesture::Unwritable)
    }

    /// All the rounds as one edit.
    pub(super) fn into_edit(self) -> Option<Edit> {
        single_edit(self.original.text(), self.analysis().text())
    }
}

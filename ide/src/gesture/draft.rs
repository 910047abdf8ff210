//! A text that is edited in several rounds, and read again after each.

use super::NoGesture;
use crate::project::{self, Files};
use fa_automata::State;
use fa_base::apply_edits;
use fa_core::Edit;
use fa_core::internal::edit::{Block, MOST_ROUNDS, Moves, single_edit};
use fa_core::internal::model::{Analysis, Language, LanguageId};

pub(super) struct Draft<'a> {
    files: &'a dyn Files,
    original: &'a Analysis,
    /// The name of the automaton that is being edited.
    automaton: &'a str,
    /// `None` until the first edit.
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

    /// Another draft of the original text.
    pub(super) fn afresh(&self) -> Draft<'a> {
        Draft::new(self.files, self.original, self.automaton)
    }

    pub(super) fn analysis(&self) -> &Analysis {
        self.edited.as_ref().unwrap_or(self.original)
    }

    fn id(&self) -> Result<LanguageId, NoGesture> {
        let found = self.analysis().find(self.automaton);
        found.ok_or(NoGesture::Unwritable)
    }

    pub(super) fn block(&self) -> Result<Block<'_>, NoGesture> {
        Block::of(self.analysis(), self.id()?).ok_or(NoGesture::Unwritable)
    }

    pub(super) fn language(&self) -> Result<&Language, NoGesture> {
        Ok(self.analysis().language(self.id()?))
    }

    /// The number that the state has now, if it is still there.
    pub(super) fn state(&self, name: &str) -> Result<Option<State>, NoGesture> {
        let names = self.block()?.state_names();
        Ok(names.find(name).map(State::new))
    }

    /// One round: makes the edits that `find_edits` gives for the automaton as it is now.
    pub(super) fn apply(
        &mut self,
        find_edits: impl FnOnce(Block) -> Vec<Edit>,
    ) -> Result<(), NoGesture> {
        let edits = find_edits(self.block()?);
        if edits.is_empty() {
            return Ok(());
        }

        let text = apply_edits(self.analysis().text(), &edits);
        let replaced = [(self.original.file().key.as_str(), text)];
        self.edited = Some(project::reanalyze(self.files, self.original, &replaced));
        Ok(())
    }

    /// Edits in as many rounds as it takes for the state named `from` to have just these moves.
    pub(super) fn set_moves(&mut self, from: &str, wanted: &Moves) -> Result<(), NoGesture> {
        for _ in 0..MOST_ROUNDS {
            // A state goes from the text with the last move that names it.
            let Some(state) = self.state(from)? else {
                return Ok(());
            };

            let edits = self.block()?.conform(state, wanted);
            if edits.is_empty() {
                return Ok(());
            }
            self.apply(|_| edits)?;
        }
        Err(NoGesture::Unwritable)
    }

    /// All the rounds as one edit.
    pub(super) fn into_edit(self) -> Option<Edit> {
        single_edit(self.original.text(), self.analysis().text())
    }
}

//! Editing an automaton through its diagram. The text stays the truth: a gesture becomes an edit
//! of it.
//!
//! Most gestures take several small edits. The `editor` makes them on a `draft` of the text, and
//! hands them back as one.

mod draft;
mod editor;
mod labels;
mod long_labels;
#[cfg(test)]
mod tests;

use crate::project::Files;
use crate::rename::NoRename;
use editor::{Editor, OldLabel};
use fa_base::spelling::excerpt;
use fa_core::internal::edit::Block;
use fa_core::internal::model::{Analysis, LanguageId};
use fa_core::internal::session::Session;
use fa_core::{Code, Diagnostic, Edit, Severity, Span};
use fa_layout::Cell;

/// States are given by their labels in the diagram.
#[derive(Clone, Debug)]
pub enum Gesture {
    /// `shown` is where all the states are now. They are written down too, so that every output
    /// shows the same.
    Place {
        state: String,
        cell: Cell,
        shown: Vec<(String, Cell)>,
    },
    AddState {
        cell: Cell,
        shown: Vec<(String, Cell)>,
    },
    /// In a DFA, it takes its symbols from the other moves of its state.
    AddMove {
        from: String,
        to: String,
        label: String,
    },
    /// An empty label removes the arrow.
    Relabel {
        from: String,
        to: String,
        label: String,
    },
    ToggleAccepting(String),
    ToggleStart(String),
    Rename {
        state: String,
        name: String,
    },
    Delete(String),
    Tidy,
    Repair,
}

#[derive(Debug, thiserror::Error)]
pub enum NoGesture {
    #[error("only an automaton that is written out in this file can be edited here")]
    NotWrittenOut,
    #[error("mend the automaton's text first: {0}")]
    Broken(String),
    #[error("there is no state `{}` any more", excerpt(.0))]
    NoSuchState(String),
    #[error("type symbols with commas between them, such as `a, b` or `eps`")]
    NotLabels,
    #[error("{0}")]
    BadLabel(String),
    #[error("an automaton needs a start: make another state the start instead")]
    LastStart,
    #[error("no repair is known")]
    NoRepair,
    #[error(transparent)]
    Rename(#[from] NoRename),
    #[error("this change cannot be made from the diagram: make it in the text")]
    Unwritable,
}

/// The edits of the checked file.
pub fn edits(
    files: &dyn Files,
    session: &Session,
    id: LanguageId,
    gesture: &Gesture,
) -> Result<Vec<Edit>, NoGesture> {
    let analysis = session.analysis();
    let block = Block::of(analysis, id).ok_or(NoGesture::NotWrittenOut)?;
    let mut editor = Editor::new(files, analysis, id, block.state_names())?;
    require_readable(analysis, id, gesture)?;

    match gesture {
        Gesture::Place { state, cell, shown } => editor.move_state(state, *cell, shown)?,
        Gesture::AddState { cell, shown } => {
            editor.add_state(&block.next_state_name(), *cell, shown)?;
        }
        Gesture::AddMove { from, to, label } => editor.label(from, to, label, OldLabel::Kept)?,
        Gesture::Relabel { from, to, label } => {
            editor.label(from, to, label, OldLabel::Replaced)?;
        }
        Gesture::ToggleAccepting(state) => editor.toggle_accepting(state)?,
        Gesture::ToggleStart(state) => editor.toggle_start(state)?,
        Gesture::Delete(state) => editor.delete(state)?,

        // These have their edits at once, and need no draft.
        Gesture::Rename { state, name } => return editor.rename(state, name),
        Gesture::Tidy => return Ok(block.remove_positions()),
        Gesture::Repair => {
            let (_, fix) = session.repair(id).ok_or(NoGesture::NoRepair)?;
            return Ok(fix.edits);
        }
    }
    editor.finish()
}

/// Refuses to change the states or moves of an automaton whose text was not all understood.
fn require_readable(
    analysis: &Analysis,
    id: LanguageId,
    gesture: &Gesture,
) -> Result<(), NoGesture> {
    let only_draws = matches!(gesture, Gesture::Place { .. } | Gesture::Tidy);
    if only_draws {
        return Ok(());
    }

    let is_allowed = |found: &Diagnostic| is_harmless(found) || found.code == Code::EpsilonInDfa;
    match first_error(analysis, analysis.statement_of(id).span, is_allowed) {
        Some(error) => Err(NoGesture::Broken(error.message.clone())),
        None => Ok(()),
    }
}

/// The errors that leave every part of an automaton readable, and that a gesture may mend.
fn is_harmless(found: &Diagnostic) -> bool {
    found.code.severity() != Severity::Error
        || matches!(
            found.code,
            Code::MissingStart
                | Code::MultipleStarts
                | Code::MissingTransition
                | Code::ConflictingTransition
        )
}

/// The first diagnostic that starts in `span` and is not allowed.
fn first_error(
    analysis: &Analysis,
    span: Span,
    is_allowed: impl Fn(&Diagnostic) -> bool,
) -> Option<&Diagnostic> {
    let mut all = analysis.diagnostics().iter();
    all.find(|found| span.touches(found.span.start()) && !is_allowed(found))
}

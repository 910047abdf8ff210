//! A rewrite as an editor asks for it: at a place, and vetted against the files that it could
//! break.

use super::{NoEdits, Refusal, Rewrite, Rewriter};
use crate::actions::state_at;
use crate::new_error::new_error;
use crate::project::{self, Files};
use fa_automata::Meter;
use fa_automata::regex::Effort;
use fa_base::apply_edits;
use fa_core::Edit;
use fa_core::internal::model::{Analysis, LanguageId};
use fa_core::internal::session::Session;
use std::path::Path;

#[derive(Clone, Copy)]
pub struct Request {
    pub rewrite: Rewrite,
    pub id: LanguageId,
    pub cursor: usize,
}

impl Request {
    /// For the language that is declared at `cursor`, which need not lie in the text.
    pub fn at(analysis: &Analysis, rewrite: Rewrite, cursor: usize) -> Result<Request, Refusal> {
        if !analysis.text().is_char_boundary(cursor) {
            return Err(Refusal::NoDeclaration);
        }

        let id = analysis.declared_at(cursor).ok_or(Refusal::NoDeclaration)?;
        Ok(Request {
            rewrite,
            id,
            cursor,
        })
    }

    /// At full effort it also looks through `files` for importers.
    pub fn edits(
        self,
        session: &Session,
        files: &dyn Files,
        effort: Effort,
        meter: &Meter,
    ) -> Result<Vec<Edit>, NoEdits> {
        let analysis = session.analysis();
        let importers = if effort == Effort::Full {
            project::importers(files, &analysis.file().key)
        } else {
            Vec::new()
        };

        // The cursor may be in another automaton, whose states mean nothing to this one.
        let state = if analysis.declared_at(self.cursor) == Some(self.id) {
            state_at(analysis, self.cursor)
        } else {
            None
        };

        let rewriter = Rewriter {
            session,
            id: self.id,
            state,
            importers: &importers,
            meter,
            effort,
        };
        let edits = rewriter.edits(self.rewrite)?;

        vet(files, analysis, &importers, &edits)?;
        Ok(edits)
    }
}

/// Refuses edits that would bring an error to the file or to one of its importers.
fn vet(
    files: &dyn Files,
    analysis: &Analysis,
    importers: &[Analysis],
    edits: &[Edit],
) -> Result<(), Refusal> {
    let new_text = apply_edits(analysis.text(), edits);
    let replaced = [(analysis.file().key.as_str(), new_text)];

    for before in [analysis].into_iter().chain(importers) {
        let after = project::reanalyze(files, before, &replaced);
        if let Some(error) = new_error(before, &after) {
            let path = Path::new(&before.file().key);
            return Err(Refusal::WouldBreak {
                file: path.file_name().unwrap_or_default().display().to_string(),
                message: error.message.clone(),
            });
        }
    }
    Ok(())
}

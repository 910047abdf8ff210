//! A rewrite as an editor asks for it: at a place, and vetted against the files that it could break.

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
        Ok(Request {
            rewrite,
            id: analysis.declared_at(cursor).ok_or(Refusal::NoDeclaration)?,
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
        let (
            analysis,
            Request {
                rewrite,
                id,
                cursor,
            },
        ) = (session.analysis(), self);
        let importers = &if effort == Effort::Full {
            project::importers(files, &analysis.file().key)
        } else {
            Vec::new()
        };
        let state = if analysis.declared_at(cursor) == Some(id) {
            state_at(analysis, cursor)
        } else {
            None
        };
        let edits = Rewriter {
            session,
            id,
            state,
            importers,
            meter,
            effort,
        }
        .edits(rewrite)?;
        vet(files, analysis, importers, &edits)?;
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
    let edited = [(
        analysis.file().key.as_str(),
        apply_edits(analysis.text(), edits),
    )];
    for before in [analysis].into_iter().chain(importers) {
        if let Some(error) = new_error(before, &project::reanalyze(files, before, &edited)) {
            let file = Path::new(&before.file().key)
                .file_name()
                .unwrap_or_default()
                .display()
                .to_string();
            return Err(Refusal::WouldBreak {
                file,
                message: error.message.clone(),
            });
        }
    }
    Ok(())
}

//! Tells whether an edit has broken a file.

use fa_core::internal::model::Analysis;
use fa_core::{Code, Diagnostic, Severity};

/// An error that an edit has brought. A copy of a gap that was there already is none.
pub(crate) fn new_error<'a>(before: &Analysis, after: &'a Analysis) -> Option<&'a Diagnostic> {
    let (had, has) = (errors(before), errors(after));
    let count = |errors: &[&Diagnostic], code: Code| {
        errors.iter().filter(|error| error.code == code).count()
    };
    // An edit moves spans, so an old error is known by its words.
    let is_old = |error: &Diagnostic| {
        had.iter()
            .any(|old| old.code == error.code && old.message == error.message)
    };
    has.iter()
        .copied()
        .find(|error| count(&has, error.code) > count(&had, error.code) && !is_old(error))
}

fn errors(analysis: &Analysis) -> Vec<&Diagnostic> {
    let counts = |found: &&Diagnostic| {
        found.code.severity() == Severity::Error && found.code != Code::MissingTransition
    };
    analysis.diagnostics().iter().filter(counts).collect()
}

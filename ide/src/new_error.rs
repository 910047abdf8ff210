//! Tells whether an edit has broken a file.

use fa_core::internal::model::Analysis;
use fa_core::{Code, Diagnostic, Severity};

/// An error that an edit has brought.
pub(crate) fn new_error<'a>(before: &Analysis, after: &'a Analysis) -> Option<&'a Diagnostic> {
    let old_errors = errors(before);
    let new_errors = errors(after);

    // An edit moves spans, so an old error is known by its words.
    let is_old = |error: &Diagnostic| {
        let is_same = |old: &&Diagnostic| old.code == error.code && old.message == error.message;
        old_errors.iter().any(is_same)
    };

    // A rename changes the words too. So there must also be more errors of that kind than before.
    let has_grown = |code: Code| count(&new_errors, code) > count(&old_errors, code);

    let mut candidates = new_errors.iter().copied();
    candidates.find(|error| has_grown(error.code) && !is_old(error))
}

/// All but missing moves: a copy of a gap that was there already is no new error.
fn errors(analysis: &Analysis) -> Vec<&Diagnostic> {
    let counts = |found: &&Diagnostic| {
        found.code.severity() == Severity::Error && found.code != Code::MissingTransition
    };
    analysis.diagnostics().iter().filter(counts).collect()
}

fn count(errors: &[&Diagnostic], code: Code) -> usize {
    errors.iter().filter(|error| error.code == code).count()
}

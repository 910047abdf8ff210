//! Text that reads as one thing and was probably meant as another. Where it has a meaning it keeps that, and gets
//! a warning. Where it is refused, the slip takes the place of the errors that it causes.

pub(super) mod alphabets;
pub(super) mod columns;
mod commas;
mod digits;
pub(super) mod labels;
mod language_names;
mod letters;
mod long_members;
mod mistyped_labels;
mod operators;
mod pasted;
mod powers;
mod regexes;
mod sign_words;
mod signed_symbols;
mod spaces;
pub(super) mod split_events;
pub(super) mod state_parts;
pub(super) mod states;
pub(super) mod words;

use super::scope::Scope;
use crate::model::{Code, Diagnostic, Severity};
use fa_base::Span;
use fa_base::spelling::{is_name_char, special};

/// An alphabet of no more than this is that of an exercise, whatever its symbols.
const FEW_SYMBOLS: usize = 4;

fn suspicion(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Code::SuspiciousSymbol, span, message)
}

/// The symbols of most exercises. Among only these, an `e` or a `U` stands out.
fn is_exercise_symbol(name: &str) -> bool {
    matches!(name, "0" | "1" | "2" | "a" | "b" | "c")
}

/// Whether a mark of a regex is a letter, a digit or a class.
fn is_symbol_mark(text: &str) -> bool {
    text.starts_with(|c| c == '[' || (is_name_char(c) && special(c).is_none()))
}

impl Scope<'_, '_> {
    /// Runs `lower`, and reports `slip` instead of all that it reports: as an error if it has one, else as it is.
    pub(super) fn lower_as_slip<T>(
        &mut self,
        mut slip: Diagnostic,
        lower: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let sink = std::mem::take(&mut self.context.file.sink);
        let blamed = std::mem::take(&mut self.blamed_symbols);
        let had_fault = self.has_fault();
        // The errors are dropped, so their fixes need not search the regex.
        let regex = self.regex.take();
        let split_before = self.context.split_runs.len();
        let lowered = lower(self);
        self.context.split_runs.truncate(split_before);
        self.regex = regex;
        self.blamed_symbols = blamed;
        let reported = std::mem::replace(&mut self.context.file.sink, sink).kept;
        match reported
            .into_iter()
            .find(|found| found.code.severity() == Severity::Error)
        {
            Some(error) if error.code == Code::LimitExceeded => slip = error,
            Some(error) => slip.code = error.code,
            None => {}
        }
        if !had_fault && slip.code.severity() == Severity::Error {
            self.restate_fault(&slip.message);
        }
        self.context.file.sink.push(slip);
        lowered
    }

    /// Whether the statement has the symbol so far, be it declared, inherited or spelt.
    fn has_symbol(&self, name: &str) -> bool {
        self.alphabet.find(name).is_some()
    }
}

//! Slips: text that reads as one thing and was probably meant as another.
//!
//! Where such text has a meaning it keeps that, and gets a warning. Where it is refused, the slip
//! takes the place of the errors that it causes. The slips that show in the text alone are the
//! parser's. These need the alphabet, or the names of a file's languages.
//!
//! Each file has one kind of slip. Its functions take what they need and return what they find, and
//! cannot change what a text means. `regexes`, `runs` and `words` try the kinds in turn, and
//! `lower/watch.rs` reports what they find.

pub(super) mod alphabets;
pub(super) mod columns;
mod commas;
mod digits;
pub(super) mod label_lists;
pub(super) mod labels;
pub(super) mod language_names;
mod letters;
pub(super) mod long_members;
pub(super) mod mistyped_labels;
pub(super) mod operators;
pub(super) mod pasted;
pub(super) mod patterns;
mod powers;
pub(super) mod quoted_events;
pub(super) mod regexes;
pub(super) mod runs;
mod sign_words;
mod signed_symbols;
pub(super) mod spaces;
pub(super) mod split_events;
pub(super) mod state_parts;
pub(super) mod states;
mod typing;
pub(super) mod words;

use super::symbols::Symbols;
use crate::model::{Analysis, Code, Diagnostic, File};
use fa_base::spelling::{is_name_char, special, special_text};
use fa_base::{Edit, Fix, Span};
use fa_syntax::internal::RegexText;

/// An alphabet of no more than this is that of an exercise, whatever its symbols.
const FEW_SYMBOLS: usize = 4;

/// Gives the fix that adds a symbol to the statement's alphabet, if there is such a fix.
type AddingSymbol<'a> = &'a dyn Fn(&str) -> Option<Fix>;

/// The languages that a statement can name.
#[derive(Clone, Copy)]
pub(crate) struct Languages<'a> {
    file: &'a File,
    analysis: &'a Analysis,
    statement: Span,
}

impl<'a> Languages<'a> {
    /// `file` is being checked, and is not yet among those of `analysis`.
    pub(super) fn new(file: &'a File, analysis: &'a Analysis, statement: Span) -> Self {
        Languages {
            file,
            analysis,
            statement,
        }
    }

    fn has(self, name: &str) -> bool {
        self.file.bindings.contains_key(name)
    }

    /// The same, but for the language that the statement itself declares.
    fn has_other(self, name: &str) -> bool {
        let Some(binding) = self.file.bindings.get(name) else {
            return false;
        };

        let language = self.analysis.language(binding.id);
        let is_imported = language.file != self.analysis.files.len();
        is_imported || !self.statement.touches(language.name_span.start())
    }
}

/// The fix for a symbol outside the alphabet that stands for a sign, a digit or an operator.
/// `regex` is the one that it is in, if any.
pub(super) fn symbol_fix(
    source: &str,
    regex: Option<RegexText>,
    symbols: Symbols,
    languages: Languages,
    name: &str,
    span: Span,
) -> Option<Fix> {
    letters::sign_fix(source, regex, name, span)
        .or_else(|| digits::digit_fix(source, regex, symbols, name, span))
        .or_else(|| operators::dash_fix(regex?, symbols, languages, span))
}

fn suspicion(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Code::SuspiciousSymbol, span, message)
}

/// The fix that writes `text` in each of these places.
fn write_all(text: &str, spans: &[Span]) -> Fix {
    let edits = spans.iter().map(|&span| Edit::new(span, text)).collect();
    Fix::new(format!("Write `{text}`"), edits)
}

/// The symbols of most exercises. Among only these, an `e` or a `U` stands out.
fn is_exercise_symbol(name: &str) -> bool {
    matches!(name, "0" | "1" | "2" | "a" | "b" | "c")
}

/// Whether a letter is a digit, or a symbol of most exercises.
fn is_usual_letter(letter: &str) -> bool {
    is_exercise_symbol(letter) || letter.starts_with(|first: char| first.is_ascii_digit())
}

/// Whether a letter is at home in this statement, and so is no sign of a name.
fn is_expected(symbols: Symbols, letter: &str) -> bool {
    special_text(letter).is_some()
        || symbols.is_known(letter)
        || (!symbols.is_declared && is_usual_letter(letter))
}

/// Whether a mark of a regex is a letter, a digit or a class.
fn is_symbol_mark(text: &str) -> bool {
    text.starts_with(|first| first == '[' || (is_name_char(first) && special(first).is_none()))
}

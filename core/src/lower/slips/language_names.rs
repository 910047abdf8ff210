//! A language's name that is not read as one: in a regex without its angle brackets, or with a prime after it.

use super::super::scope::Scope;
use super::{is_exercise_symbol, suspicion};
use crate::model::Diagnostic;
use fa_base::spelling::{characters, excerpt, special_text};
use fa_base::{Fix, Span};
use fa_syntax::internal::*;

/// Every part of a run is looked up, so only short ones are searched.
const LONGEST_SEARCHED: usize = 48;

impl Scope<'_, '_> {
    pub(in crate::lower) fn language_in_run(&self, span: Span, run: &str) -> Option<Diagnostic> {
        if self.is_uncertain || self.is_known(run) {
            return None;
        }
        let (name, meant) = if !self.is_declared() && self.is_other_language(run) {
            (run, format!("<{run}>"))
        } else {
            self.with_brackets(run)?
        };
        let message = format!(
            "`{0}` is read letter by letter: the language is `<{0}>`",
            excerpt(name)
        );
        Some(suspicion(span, message).write(meant))
    }

    /// The fix for an unknown `A'`, which books write for the complement of `A`.
    pub(in crate::lower) fn primed_complement(&self, span: Span, name: &str) -> Option<Fix> {
        let source = self.context.source;
        let stem = name
            .strip_suffix('\'')
            .filter(|stem| self.is_other_language(stem))?;
        let is_in_regex =
            source[..span.start()].ends_with('<') && source[span.end()..].starts_with('>');
        let text = complement_text(stem, &source[span.end()..]);
        (!is_in_regex).then(|| Fix::replace(format!("Write `{}`", excerpt(&text)), span, text))
    }

    fn is_other_language(&self, name: &str) -> bool {
        let Some(binding) = self.context.file.bindings.get(name) else {
            return false;
        };
        let language = self.context.analysis.language(binding.id);
        language.file != self.context.analysis.files.len()
            || !self.statement.touches(language.name_span.start())
    }

    /// Whether a letter is at home in this statement, and so is no sign of a name.
    pub(super) fn is_expected(&self, letter: &str) -> bool {
        let is_usual =
            is_exercise_symbol(letter) || letter.starts_with(|c: char| c.is_ascii_digit());
        special_text(letter).is_some() || self.is_known(letter) || (!self.is_declared() && is_usual)
    }

    /// Whether the text is more likely a name than symbols.
    fn stands_out(&self, text: &str) -> bool {
        let has_capital = characters(text).any(|(_, letter)| {
            letter.starts_with(char::is_uppercase) && special_text(letter).is_none()
        });
        if !self.is_declared() {
            return has_capital;
        }
        let is_capitalized_word =
            has_capital && text.contains(char::is_lowercase) && characters(text).nth(2).is_some();
        is_capitalized_word || characters(text).any(|(_, letter)| !self.is_expected(letter))
    }

    /// The first name in the run, and the run with brackets around each, if only expected letters are left.
    fn with_brackets<'r>(&self, run: &'r str) -> Option<(&'r str, String)> {
        if run.len() > LONGEST_SEARCHED || !self.stands_out(run) {
            return None;
        }
        let mut first = None;
        let mut meant = String::new();
        let mut rest = run;
        while let Some((_, letter)) = characters(rest).next() {
            let mut beginnings = (1..=rest.len()).rev().filter_map(|end| rest.get(..end));
            if let Some(name) =
                beginnings.find(|name| self.is_other_language(name) && self.stands_out(name))
            {
                first.get_or_insert(name);
                meant += &format!("<{name}>");
                rest = &rest[name.len()..];
            } else if self.is_expected(letter) {
                meant += letter;
                rest = &rest[letter.len()..];
            } else {
                return None;
            }
        }
        // Where the alphabet can spell it, a name inside a longer word is chance.
        let can_spell =
            self.is_declared() && characters(run).all(|(_, letter)| self.is_expected(letter));
        first
            .filter(|name| !can_spell || *name == run)
            .map(|name| (name, meant))
    }
}

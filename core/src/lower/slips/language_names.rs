//! A language's name that is not read as one: in a regex without its angle brackets, or with a
//! prime after it.

use super::typing::beginnings;
use super::{Languages, is_expected, suspicion};
use crate::lower::parts::letters;
use crate::lower::symbols::Symbols;
use crate::model::Diagnostic;
use fa_base::spelling::{excerpt, special_text};
use fa_base::{Fix, Span};
use fa_syntax::internal::complement_text;

/// Every part of a run is looked up, so only short ones are searched.
const LONGEST_SEARCHED: usize = 48;

/// A run in a regex that is no known symbol. It may be a language's name, or have some among the
/// letters that belong there.
pub(super) fn in_run(
    symbols: Symbols,
    languages: Languages,
    span: Span,
    run: &str,
) -> Option<Diagnostic> {
    let (name, meant) = if !symbols.is_declared && languages.has_other(run) {
        (run, format!("<{run}>"))
    } else {
        with_brackets(symbols, languages, run)?
    };

    let name = excerpt(name);
    let message = format!("`{name}` is read letter by letter: the language is `<{name}>`");
    Some(suspicion(span, message).write(meant))
}

/// The fix for an unknown `A'`, which books write for the complement of `A`.
pub(crate) fn primed_complement(
    source: &str,
    languages: Languages,
    span: Span,
    name: &str,
) -> Option<Fix> {
    let stem = name.strip_suffix('\'')?;
    let after = &source[span.end()..];

    // A regex has no complement.
    let is_in_regex = source[..span.start()].ends_with('<') && after.starts_with('>');
    if !languages.has_other(stem) || is_in_regex {
        return None;
    }

    let text = complement_text(stem, after);
    let title = format!("Write `{}`", excerpt(&text));
    Some(Fix::replace(title, span, text))
}

/// The first name in the run, and the run with brackets around each, if only expected letters are
/// left.
fn with_brackets<'r>(
    symbols: Symbols,
    languages: Languages,
    run: &'r str,
) -> Option<(&'r str, String)> {
    if run.len() > LONGEST_SEARCHED || !stands_out(symbols, run) {
        return None;
    }

    let is_name = |text: &&str| languages.has_other(text) && stands_out(symbols, text);
    let mut first_name = None;
    let mut meant = String::new();
    let mut rest = run;
    while let Some(letter) = letters(rest).next() {
        if let Some(name) = beginnings(rest).find(is_name) {
            first_name.get_or_insert(name);
            meant += &format!("<{name}>");
            rest = &rest[name.len()..];
        } else if is_expected(symbols, letter) {
            meant += letter;
            rest = &rest[letter.len()..];
        } else {
            return None;
        }
    }
    let first_name = first_name?;

    // Where the alphabet can spell it, a name inside a longer word is chance.
    let can_spell = symbols.is_declared && has_only_expected(symbols, run);
    if can_spell && first_name != run {
        return None;
    }
    Some((first_name, meant))
}

/// Whether the text is more likely a name than symbols.
fn stands_out(symbols: Symbols, text: &str) -> bool {
    let is_capital =
        |letter: &str| letter.starts_with(char::is_uppercase) && special_text(letter).is_none();
    let has_capital = letters(text).any(is_capital);
    if !symbols.is_declared {
        return has_capital;
    }

    let is_capitalized_word =
        has_capital && text.contains(char::is_lowercase) && letters(text).nth(2).is_some();
    is_capitalized_word || !has_only_expected(symbols, text)
}

fn has_only_expected(symbols: Symbols, text: &str) -> bool {
    letters(text).all(|letter| is_expected(symbols, letter))
}

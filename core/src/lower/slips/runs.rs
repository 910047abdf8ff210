//! Looks over a run of letters for what was not meant letter by letter.

use super::{Languages, language_names, sign_words, suspicion};
use crate::lower::parts::{is_long, letters};
use crate::lower::symbols::Symbols;
use crate::model::Diagnostic;
use fa_base::Span;
use fa_base::spelling::nearest;
use fa_syntax::internal::RegexText;

/// The slip that accounts for the run at `span` in a regex, and so for any errors in it.
pub(crate) fn misread(
    source: &str,
    regex: Option<RegexText>,
    symbols: Symbols,
    languages: Languages,
    span: Span,
    run: &str,
) -> Option<Diagnostic> {
    if symbols.is_uncertain || symbols.is_known(run) {
        return None;
    }
    language_names::in_run(symbols, languages, span, run)
        .or_else(|| sign_words::in_run(source, regex, symbols, languages, span, run))
}

/// The warning for one of Unicode's mathematical letters that looks like a sign, and becomes a new
/// symbol.
pub(crate) fn look_alike(symbols: Symbols, span: Span, run: &str) -> Option<Diagnostic> {
    let meant = match run {
        "𝜙" | "𝜑" => "∅",
        "𝛴" => "Σ",
        _ => return None,
    };
    if symbols.is_declared || symbols.is_uncertain || symbols.is_known(run) {
        return None;
    }

    let message = format!("`{run}` is read as a symbol, though it looks like `{meant}`");
    Some(suspicion(span, message).write(meant))
}

/// Whether a run that the alphabet cannot spell is better blamed as a whole than by its letters.
pub(crate) fn is_meant_as_one_symbol(symbols: Symbols, run: &str) -> bool {
    let long_symbols = || symbols.alphabet.names().filter(|name| is_long(name));
    let has_long_symbols = long_symbols().next().is_some();
    let is_all_unknown = letters(run).all(|letter| symbols.is_unknown_letter(letter));

    (has_long_symbols && is_all_unknown) || nearest(run, long_symbols()).is_some()
}

//! Looks over a regex for slips that show only once its alphabet is known.

use super::{
    AddingSymbol, Languages, commas, digits, letters, operators, signed_symbols, suspicion,
};
use crate::lower::symbols::Symbols;
use crate::model::{Code, Diagnostic};
use fa_base::Span;
use fa_base::spelling::{quote, visible};
use fa_syntax::internal::{RegexText, set_builder_problem};

/// The slip that accounts for the whole regex, and so for any errors in it. This is asked before
/// the regex is lowered.
pub(crate) fn misread(
    regex: RegexText,
    symbols: Symbols,
    languages: Languages,
    adding_symbol: AddingSymbol,
) -> Option<Diagnostic> {
    if let Some(problem) = set_builder_problem(regex, &|name| symbols.is_known(name)) {
        return Some(suspicion(problem.span, problem.message));
    }
    operators::as_word(regex, symbols, languages)
        .or_else(|| signed_symbols::in_regex(regex, symbols, adding_symbol))
}

/// The warnings for symbols that stand for a sign, a digit or an operator, in a regex that was
/// lowered without an error.
pub(crate) fn doubtful_symbols(
    regex: RegexText,
    symbols: Symbols,
    languages: Languages,
) -> Vec<Diagnostic> {
    let mut doubts = letters::in_regex(regex, symbols, languages);
    doubts.extend(digits::in_regex(regex, symbols));
    doubts.extend(operators::dash(regex, symbols, languages));
    doubts
}

/// The error for a character that is neither an operator nor a declared symbol.
pub(crate) fn stray(
    regex: Option<RegexText>,
    symbols: Symbols,
    languages: Languages,
    span: Span,
    text: &str,
) -> Diagnostic {
    let quoted = quote(text);
    if let Some(regex) = regex
        && let Some(error) = operators::foreign(regex, symbols, languages, span)
    {
        let is_simple = error.fixes.len() == 1 && error.span == span;
        return if is_simple {
            error.write(quoted)
        } else {
            error
        };
    }

    let message = format!(
        "`{}` cannot stand in a regex: {}; the symbol is `{quoted}`",
        visible(text),
        advice(text)
    );
    let mut error = Diagnostic::new(Code::Syntax, span, message);
    match text {
        "∈" | "∊" | "€" => error = error.write("ε"),
        "," => error.fixes.extend(regex.and_then(commas::as_union)),
        _ => {}
    }
    error.write(quoted)
}

/// How to write what such a character most often means.
fn advice(stray: &str) -> &'static str {
    match stray {
        "&" | "∩" => "intersect outside the slashes: `/r/ & /s/`",
        "~" | "!" | "¬" => "complement outside the slashes: `~/r/`",
        "-" => "subtract outside the slashes: `/r/ - /s/`",
        "^" | "$" => "a regex always matches the whole word, so it needs no anchors",
        "," => "union is `|`",
        "\"" => "a word needs no quotes here",
        "<" | ">" => "a declared language is written `<Name>`",
        "ⁿ" | "ᵐ" | "ⁱ" | "ᵏ" | "ʲ" => "an exponent is a number, `*` or `+`",
        "ᴿ" => "reverse outside the slashes: `reverse(/r/)`",
        "∈" | "∊" | "€" => "the empty word is `ε`",
        _ => "it is no operator",
    }
}

//! Text in a regex that is read as symbols and was meant as an operator: `or`, `n`, and the `-` of
//! `(a|b)*-a*`.

use super::{Languages, is_exercise_symbol, is_symbol_mark, suspicion, write_all};
use crate::lower::symbols::Symbols;
use crate::model::Diagnostic;
use fa_base::spelling::is_name_char;
use fa_base::{Fix, Notation, Span};
use fa_syntax::internal::{
    Mark, Meanings, RegexText, anchor_problem, marks, operator_problem, operator_words,
};

/// The error for an anchor, or an operator that regexes lack, if that is what stands at `span`.
pub(crate) fn foreign(
    regex: RegexText,
    symbols: Symbols,
    languages: Languages,
    span: Span,
) -> Option<Diagnostic> {
    let is_symbol = |name: &str| symbols.is_declared && symbols.is_known(name);
    if let Some(problem) = anchor_problem(regex, span, &is_symbol)
        && problem.span == span
    {
        return Some(problem.into());
    }

    let is_language = |name: &str| languages.has(name) && !symbols.is_known(name);
    let meanings = Meanings {
        is_symbol: &is_symbol,
        is_language: &is_language,
    };
    operator_problem(regex, span, meanings).map(Diagnostic::from)
}

/// A word such as `or` between two operands.
pub(super) fn as_word(
    regex: RegexText,
    symbols: Symbols,
    languages: Languages,
) -> Option<Diagnostic> {
    let words = operator_words(regex);
    let &(span, operator) = words.first()?;
    let text = &regex.source[span.range()];
    let is_named = symbols.is_known(text) || languages.has(text);
    if symbols.is_uncertain || symbols.has_space || is_named {
        return None;
    }

    // In a program's pattern, `cat or dog` is a phrase, and a lone `n` is a letter like any other.
    let spans: Vec<Span> = words.iter().map(|&(span, _)| span).collect();
    let could_be_meant = regex.notation == Some(Notation::Programming) || text == "n";
    let can_spell = !symbols.is_declared || symbols.knows_letters_of(text);
    if could_be_meant && can_spell && !is_exercise(regex, &spans) {
        return None;
    }

    let how = if text == "n" {
        "as a symbol"
    } else {
        "letter by letter"
    };
    let start = format!("this `{text}` is read {how}");
    if words.iter().all(|&(_, operator)| operator == "|") {
        let slip = suspicion(span, format!("{start}: union is `|`"));
        return Some(slip.with_fixes([write_all("|", &spans)]));
    }

    let mut slip = suspicion(span, format!("{start}: the operator is `{operator}`"));
    if operator != "|" {
        slip.message += ", outside the slashes";
    }
    if let Some(error) = foreign(regex, symbols, languages, span) {
        slip.fixes = error.fixes;
    }
    Some(slip)
}

/// With no alphabet declared, an unspaced `-` is a symbol, even in `0-9` and between two languages.
/// Only the first such dash is looked at.
pub(super) fn dash(regex: RegexText, symbols: Symbols, languages: Languages) -> Option<Diagnostic> {
    let text = &regex.source[regex.span.range()];
    if symbols.is_declared || symbols.is_known("-") || !text.contains(['-', '−']) {
        return None;
    }

    for three in marks(regex).windows(3) {
        let &[before, dash, after] = three else {
            unreachable!("each window has three marks");
        };
        if !matches!(dash.text, "-" | "−") {
            continue;
        }

        let advice = if are_ends_of_range(regex.source, before, after) {
            "a range stands in brackets"
        } else if !are_languages(before.text, after.text) {
            continue;
        } else if is_exercise(regex, &[dash.span]) {
            "a difference is written outside the slashes"
        } else {
            return None;
        };

        let fix = dash_fix(regex, symbols, languages, dash.span)?;
        let doubt = suspicion(dash.span, format!("this `-` is read as a symbol: {advice}"));
        return Some(doubt.with_fixes([fix]).write("'-'"));
    }
    None
}

/// Whether they are those of a range such as `0-9`, and no part of longer runs.
fn are_ends_of_range(source: &str, low: Mark, high: Mark) -> bool {
    let is_usual = matches!(
        (low.text, high.text),
        ("0" | "1", "9") | ("a", "z") | ("A", "Z")
    );
    is_usual
        && !source[..low.span.start()].ends_with(is_name_char)
        && !source[high.span.end()..].starts_with(is_name_char)
}

/// Whether the marks around a dash look like the end of one language and the start of another.
fn are_languages(before: &str, after: &str) -> bool {
    let ends_language = matches!(before, "*" | "∗" | "⁺" | "Σ") || before.starts_with('<');
    ends_language || (before == ")" && matches!(after, "(" | "{"))
}

/// The fix for a `-` or an escape at `span` that the alphabet lacks: a class for `0-9`, or else a
/// difference.
pub(super) fn dash_fix(
    regex: RegexText,
    symbols: Symbols,
    languages: Languages,
    span: Span,
) -> Option<Fix> {
    let text = &regex.source[span.range()];
    if !matches!(text, "-" | "−" | "\\ " | "\\{" | "\\(") {
        return None;
    }

    let low = regex.source[..span.start()].chars().next_back()?;
    let high = regex.source[span.end()..].chars().next()?;
    let are_alike = matches!(
        (low, high),
        ('0'..='9', '0'..='9') | ('a'..='z', 'a'..='z') | ('A'..='Z', 'A'..='Z')
    );
    if text == "-" && are_alike && low < high {
        let class = format!("[{low}-{high}]");
        let range = Span::new(span.start() - 1, span.end() + 1);
        return Some(Fix::replace(format!("Write `{class}`"), range, class));
    }

    let error = foreign(regex, symbols, languages, span)?;
    error.fixes.into_iter().next()
}

/// Whether the regex has only the symbols of an exercise, apart from those in `spans`, which
/// ascend.
fn is_exercise(regex: RegexText, spans: &[Span]) -> bool {
    let is_symbol =
        |text: &str| is_symbol_mark(text) || text.starts_with(['\'', '=', ':', '-', '#', '@']);
    let is_left_out = |offset: usize| {
        let next = spans.partition_point(|span| span.end() <= offset);
        spans.get(next).is_some_and(|span| span.start() <= offset)
    };

    marks(regex)
        .iter()
        .filter(|mark| is_symbol(mark.text))
        .all(|mark| is_exercise_symbol(mark.text) || is_left_out(mark.span.start()))
}

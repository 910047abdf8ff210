//! Items of an alphabet that are no symbols: letters without commas, as in `{01}`, and ε.

use super::suspicion;
use crate::model::{Code, Diagnostic};
use fa_base::spelling::quote;
use fa_base::{Fix, Span};
use fa_syntax::internal::*;

/// The warning for an alphabet whose only item, at `span`, is a run such as `01`, `abc` or `xyz`.
pub(in crate::lower) fn run_together(source: &str, span: Span) -> Option<Diagnostic> {
    let text = &source[span.range()];
    let is_in_order = text
        .as_bytes()
        .windows(2)
        .all(|pair| pair[1].is_ascii_alphanumeric() && pair[0] == pair[1] - 1);
    if text.len() < 2 || !text.starts_with(['0', '1', 'a', 'A', 'x']) || !is_in_order {
        return None;
    }
    let listed = text
        .chars()
        .map(String::from)
        .collect::<Vec<_>>()
        .join(", ");
    let message =
        format!("`{text}` is read as one symbol: symbols are listed with `,` between them");
    Some(suspicion(span, message).write(listed).write(quote(text)))
}

/// The error for ε beside other items, unless those are Greek letters too.
pub(in crate::lower) fn listed_epsilon(
    source: &str,
    items: &[Label],
    index: usize,
) -> Option<Diagnostic> {
    let is_greek = |item: &Label| {
        matches!(item.kind, LabelKind::Symbol)
            && source[item.span.range()].starts_with(|c| matches!(c, 'Α'..='ω'))
    };
    let span = items[index].span;
    if !matches!(items[index].kind, LabelKind::Epsilon) || items.iter().any(is_greek) {
        return None;
    }
    let with_comma = match index.checked_sub(1) {
        Some(before) => Span::new(items[before].span.end(), span.end()),
        None => Span::new(span.start(), items.get(1)?.span.start()),
    };
    let text = &source[span.range()];
    let message = format!(
        "`{text}` is the empty word, which no alphabet lists: as a symbol, it is `'{text}'`"
    );
    let diagnostic = Diagnostic::new(Code::Syntax, span, message);
    Some(
        diagnostic
            .with_fixes([Fix::replace("Remove it", with_comma, "")])
            .write(quote(text)),
    )
}

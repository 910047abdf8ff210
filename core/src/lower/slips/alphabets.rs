//! Items of an alphabet that are no symbols: letters without commas, as in `{01}`, and ε.

use super::suspicion;
use crate::model::{Code, Diagnostic};
use fa_base::spelling::quote;
use fa_base::{Fix, Span};
use fa_syntax::internal::{Label, LabelKind};

/// The warning for an alphabet whose only item, at `span`, is a run such as `01`, `abc` or `xyz`.
pub(crate) fn run_together(source: &str, span: Span) -> Option<Diagnostic> {
    let text = &source[span.range()];
    let are_neighbours = |pair: &[u8]| pair[1].is_ascii_alphanumeric() && pair[0] == pair[1] - 1;
    let is_in_order = text.as_bytes().windows(2).all(are_neighbours);
    if text.len() < 2 || !text.starts_with(['0', '1', 'a', 'A', 'x']) || !is_in_order {
        return None;
    }

    let letters: Vec<String> = text.chars().map(String::from).collect();
    let message =
        format!("`{text}` is read as one symbol: symbols are listed with `,` between them");
    let warning = suspicion(span, message).write(letters.join(", "));
    Some(warning.write(quote(text)))
}

/// The fix that splits such an item, if it has all the letters of the symbol that is `missed`.
pub(crate) fn splitting_fix(source: &str, item: Span, missed: &str) -> Option<Fix> {
    let text = &source[item.range()];
    if !missed.chars().all(|letter| text.contains(letter)) {
        return None;
    }
    run_together(source, item)?.fixes.into_iter().next()
}

/// The error for ε beside other items, unless those are Greek letters too.
pub(crate) fn listed_epsilon(source: &str, items: &[Label], index: usize) -> Option<Diagnostic> {
    let is_greek = |item: &Label| {
        let text = &source[item.span.range()];
        matches!(item.kind, LabelKind::Symbol) && text.starts_with(|c| matches!(c, 'Α'..='ω'))
    };
    if !matches!(items[index].kind, LabelKind::Epsilon) || items.iter().any(is_greek) {
        return None;
    }

    // The first item takes the comma after it along, and any other the one before.
    let span = items[index].span;
    let with_comma = if index == 0 {
        Span::new(span.start(), items.get(1)?.span.start())
    } else {
        Span::new(items[index - 1].span.end(), span.end())
    };

    let text = &source[span.range()];
    let message = format!(
        "`{text}` is the empty word, which no alphabet lists: as a symbol, it is `'{text}'`"
    );
    let error = Diagnostic::new(Code::Syntax, span, message)
        .with_fixes([Fix::replace("Remove it", with_comma, "")])
        .write(quote(text));
    Some(error)
}

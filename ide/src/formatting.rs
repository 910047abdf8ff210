//! Formats a whole text.

use fa_core::{Edit, Span};
use fa_syntax::internal::parse_fa;

/// `None` if the text is formatted already, or is in some other language.
pub fn edit(text: &str) -> Option<Edit> {
    if let (_, Some(_not_fa)) = parse_fa(text, None, fa_syntax::internal::Rows::All) {
        return None;
    }
    let formatted = fa_syntax::format(text);
    if formatted == text {
        None
    } else {
        Some(Edit::new(Span::new(0, text.len()), formatted))
    }
}

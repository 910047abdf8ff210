//! Formats a whole text.

use fa_core::{Edit, Span};
use fa_syntax::internal::{Rows, parse_fa};

/// `None` if the text is formatted already, or is in some other language.
pub fn edit(text: &str) -> Option<Edit> {
    let (_, other_language) = parse_fa(text, None, Rows::All);
    if other_language.is_some() {
        return None;
    }

    let formatted = fa_syntax::format(text);
    if formatted == text {
        None
    } else {
        Some(Edit::new(Span::new(0, text.len()), formatted))
    }
}

//! A new statement after an old one.

use fa_base::{Edit, Span, line_end};
use fa_syntax::internal::{Kind, tokens};

/// Puts `addition` after a blank line. A comment at the end of the statement's line stays with it.
pub fn below(text: &str, statement: Span, addition: &str) -> Edit {
    let (end, end_of_line) = (statement.end(), line_end(text, statement.end()));
    if tokens(&text[end..end_of_line])
        .all(|token| matches!(token.kind, Kind::Comment | Kind::Semicolon))
    {
        Edit::new(Span::at(end_of_line), format!("\n\n{addition}"))
    } else {
        Edit::new(Span::at(end), format!("\n\n{addition}\n"))
    }
}

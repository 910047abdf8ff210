//! A new statement after an old one.

use fa_base::{Edit, Span, line_end};
use fa_syntax::internal::{Kind, tokens};

/// Puts `addition` after a blank line. A comment at the end of the statement's line stays with it.
pub fn below(text: &str, statement: Span, addition: &str) -> Edit {
    let end = statement.end();
    let end_of_line = line_end(text, end);
    let is_last_on_its_line = tokens(&text[end..end_of_line])
        .all(|token| matches!(token.kind, Kind::Comment | Kind::Semicolon));

    if is_last_on_its_line {
        Edit::new(Span::at(end_of_line), format!("\n\n{addition}"))
    } else {
        Edit::new(Span::at(end), format!("\n\n{addition}\n"))
    }
}

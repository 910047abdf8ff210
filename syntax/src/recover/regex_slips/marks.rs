//! Cuts a regex into characters and inner literals. Unlike the lexer, it refuses nothing.

use super::RegexText;
use crate::lexer::{class_length, quoted_length, reference_length};
use crate::literals::inside;
use crate::regex_lexer::{is_command, leading_letters};
use fa_base::Span;
use fa_base::spelling::{is_invisible, is_space, plain};

/// LaTeX's names for the operators that a regex lacks.
const FOREIGN_COMMANDS: [&str; 4] = ["cap", "setminus", "neg", "lnot"];

/// One character other than a space, or a whole escape, class, quoted symbol or `<Name>`.
#[derive(Clone, Copy)]
pub struct Mark<'a> {
    pub text: &'a str,
    pub span: Span,
}

impl Mark<'_> {
    /// Whether it may be union, which for `+` depends on the notation.
    pub fn may_be_union(self) -> bool {
        matches!(self.text, "|" | "∪" | "∣" | "+" | "\\cup")
    }
}

/// The marks between the slashes of `regex`.
pub fn marks(regex: RegexText<'_>) -> Vec<Mark<'_>> {
    let inner = inside(regex.source, regex.span);
    let mut marks = Vec::new();
    let mut offset = inner.start();
    while let Some(first) = regex.source[offset..inner.end()].chars().next() {
        let start = offset;
        offset += first.len_utf8();
        let rest = &regex.source[offset..inner.end()];

        // A literal that is not closed takes the rest, which keeps the scan linear.
        offset += match plain(first) {
            '\\' => escape_length(rest),
            '\'' => quoted_length(rest, first != '\'').unwrap_or(rest.len()),
            '[' => class_length(rest).unwrap_or(rest.len()),
            '<' => reference_length(rest).unwrap_or(0),
            _ => 0,
        };
        if !is_space(first) && !is_invisible(first) {
            marks.push(Mark {
                text: &regex.source[start..offset],
                span: Span::new(start, offset),
            });
        }
    }
    marks
}

/// The length of an escape or a command after its backslash.
fn escape_length(rest: &str) -> usize {
    if rest.starts_with("u{") {
        return rest.find('}').map_or(rest.len(), |close| close + 1);
    }

    let letters = leading_letters(rest);
    if is_command(letters) || FOREIGN_COMMANDS.contains(&letters) {
        return letters.len();
    }
    rest.chars().next().map_or(0, char::len_utf8)
}

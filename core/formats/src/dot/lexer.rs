//! The tokens of DOT.

use crate::ReadError;
use fa_base::line_end;
use fa_base::spelling::excerpt;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token<'a> {
    /// A name or a number, which may be a keyword.
    Bare(&'a str),
    /// What stands between quotes. Only `\"` and broken lines are resolved: what any other escape
    /// means depends on the attribute.
    Quoted(String),
    /// What stands between the outer `<` and `>`.
    Html(&'a str),
    /// Punctuation, such as `{` or `->`.
    Mark(&'a str),
}

/// Each with its line.
pub(super) fn tokens(text: &str) -> Result<Vec<(Token<'_>, usize)>, ReadError> {
    let mut tokens = Vec::new();
    let mut rest = text;
    let mut line = 1;

    while let Some(first) = rest.chars().next() {
        let on_this_line = |why: ReadError| why.on_line(line);

        let mut length = blank_length(first, rest).map_err(on_this_line)?;
        if length == 0 {
            let (token, token_length) = token(first, rest).map_err(on_this_line)?;
            tokens.push((token, line));
            length = token_length;
        }

        line += rest[..length].matches('\n').count();
        rest = &rest[length..];
    }
    Ok(tokens)
}

/// The length of the space or comment that the text starts with, or 0. `first` is its first
/// character.
fn blank_length(first: char, text: &str) -> Result<usize, ReadError> {
    if first.is_whitespace() {
        return Ok(first.len_utf8());
    }
    if first == '#' || text.starts_with("//") {
        return Ok(line_end(text, 0));
    }

    let Some(inside) = text.strip_prefix("/*") else {
        return Ok(0);
    };
    let (_, after) = inside.split_once("*/").ok_or_else(|| unclosed("comment"))?;
    Ok(text.len() - after.len())
}

/// The token that the text starts with, and its length. `first` is its first character.
fn token(first: char, text: &str) -> Result<(Token<'_>, usize), ReadError> {
    if text.starts_with("->") || text.starts_with("--") {
        return Ok((Token::Mark(&text[..2]), 2));
    }

    // A number may have a sign.
    if first == '-' || is_part_of_name(first) {
        let after = text[first.len_utf8()..].trim_start_matches(is_part_of_name);
        let length = text.len() - after.len();
        return Ok((Token::Bare(&text[..length]), length));
    }

    match first {
        '{' | '}' | '[' | ']' | '=' | ';' | ',' | ':' | '+' => Ok((Token::Mark(&text[..1]), 1)),
        '"' => quoted(text).ok_or_else(|| unclosed("string")),
        '<' => html(text).ok_or_else(|| unclosed("`<`")),
        _ => {
            let shown = excerpt(&first.to_string());
            Err(format!("`{shown}` cannot stand here in DOT").into())
        }
    }
}

fn unclosed(what: &str) -> ReadError {
    format!("this {what} is never closed").into()
}

fn is_part_of_name(character: char) -> bool {
    if character.is_ascii() {
        character.is_ascii_alphanumeric() || matches!(character, '_' | '.')
    } else {
        !character.is_whitespace()
    }
}

/// The length counts both quotes.
fn quoted(text: &str) -> Option<(Token<'_>, usize)> {
    let mut content = String::new();
    let mut rest = text[1..].chars();
    loop {
        match rest.next()? {
            '"' => return Some((Token::Quoted(content), text.len() - rest.as_str().len())),
            '\\' => match rest.next()? {
                '"' => content.push('"'),
                // A backslash at the end of a line joins the next one to it.
                '\n' => {}
                '\r' if rest.as_str().starts_with('\n') => _ = rest.next(),
                other => content.extend(['\\', other]),
            },
            other => content.push(other),
        }
    }
}

/// It ends at the `>` that matches its first `<`. The length counts both.
fn html(text: &str) -> Option<(Token<'_>, usize)> {
    let mut depth = 0usize;
    for (offset, bracket) in text.match_indices(['<', '>']) {
        depth = if bracket == "<" { depth + 1 } else { depth - 1 };
        if depth == 0 {
            return Some((Token::Html(&text[1..offset]), offset + 1));
        }
    }
    None
}

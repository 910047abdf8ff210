//! The tokens of DOT.

use crate::ReadError;
use fa_base::line_end;
use fa_base::spelling::excerpt;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token<'a> {
    /// A name or a number, which may be a keyword.
    Bare(&'a str),
    /// With its other escapes as they are written.
    Quoted(String),
    /// What stands between the outer `<` and `>`.
    Html(&'a str),
    Mark(&'a str),
}

/// Each with its line.
pub(super) fn tokens(text: &str) -> Result<Vec<(Token<'_>, usize)>, ReadError> {
    let (mut all, mut rest, mut line) = (Vec::new(), text, 1);
    while let Some(first) = rest.chars().next() {
        let unclosed =
            |what: &str| ReadError::from(format!("this {what} is never closed")).on_line(line);
        let run = |is_part: fn(char) -> bool| {
            first.len_utf8()
                + rest[first.len_utf8()..]
                    .find(|c| !is_part(c))
                    .unwrap_or(rest.len() - first.len_utf8())
        };
        let (token, length) = match first {
            _ if first.is_whitespace() => (None, first.len_utf8()),
            _ if first == '#' || rest.starts_with("//") => (None, line_end(rest, 0)),
            _ if rest.starts_with("/*") => (
                None,
                rest[2..].find("*/").ok_or_else(|| unclosed("comment"))? + 4,
            ),
            _ if rest.starts_with("->") || rest.starts_with("--") => {
                (Some(Token::Mark(&rest[..2])), 2)
            }
            '{' | '}' | '[' | ']' | '=' | ';' | ',' | ':' | '+' => {
                (Some(Token::Mark(&rest[..1])), 1)
            }
            '"' => quoted(rest)
                .map(|(text, length)| (Some(Token::Quoted(text)), length))
                .ok_or_else(|| unclosed("string"))?,
            '<' => html_length(rest)
                .map(|length| (Some(Token::Html(&rest[1..length - 1])), length))
                .ok_or_else(|| unclosed("`<`"))?,
            _ if first == '-' || is_part_of_name(first) => {
                let length = run(is_part_of_name);
                (Some(Token::Bare(&rest[..length])), length)
            }
            _ => {
                return Err(ReadError::from(format!(
                    "`{}` cannot stand here in DOT",
                    excerpt(&first.to_string())
                ))
                .on_line(line));
            }
        };
        all.extend(token.map(|token| (token, line)));
        line += rest[..length].matches('\n').count();
        rest = &rest[length..];
    }
    Ok(all)
}

fn is_part_of_name(character: char) -> bool {
    character.is_ascii_alphanumeric()
        || matches!(character, '_' | '.')
        || !(character.is_ascii() || character.is_whitespace())
}

/// Also gives its length, with its quotes.
fn quoted(rest: &str) -> Option<(String, usize)> {
    let (mut text, mut characters) = (String::new(), rest[1..].chars());
    loop {
        match characters.next()? {
            '"' => return Some((text, rest.len() - characters.as_str().len())),
            '\\' => match characters.next()? {
                '"' => text.push('"'),
                '\n' => {}
                '\r' if characters.as_str().starts_with('\n') => _ = characters.next(),
                other => text.extend(['\\', other]),
            },
            other => text.push(other),
        }
    }
}

fn html_length(rest: &str) -> Option<usize> {
    let mut depth = 0usize;
    for (offset, bracket) in rest.match_indices(['<', '>']) {
        depth = if bracket == "<" { depth + 1 } else { depth - 1 };
        if depth == 0 {
            return Some(offset + 1);
        }
    }
    None
}

//! Cuts a line of a `.mata` file into tokens.

use crate::ReadError;
use crate::boolean::Token;
use std::iter::Peekable;
use std::str::Chars;

/// `line` has no comment.
pub(super) fn tokens(line: &str) -> Result<Vec<Token>, ReadError> {
    let mut tokens = Vec::new();
    let mut rest = line.chars().peekable();

    while let Some(first) = rest.next() {
        if first == '"' {
            tokens.push(quoted(&mut rest)?);
        } else if is_operator(first) {
            tokens.push(Token::Operator(first));
        } else if !first.is_ascii_whitespace() {
            tokens.push(bare(first, &mut rest));
        }
    }
    Ok(tokens)
}

fn is_operator(character: char) -> bool {
    "!&|()".contains(character)
}

/// Reads on from just after an opening quote.
fn quoted(rest: &mut Peekable<Chars>) -> Result<Token, ReadError> {
    let mut name = String::new();
    loop {
        match rest.next().ok_or("a quote is not closed")? {
            '"' if name.is_empty() => return Ok(Token::Empty),
            '"' => return Ok(Token::Name(name)),
            '\\' => {
                // Before any other character, a backslash is itself.
                let escaped = rest.next_if(|next| matches!(next, '"' | '\\'));
                name.push(escaped.unwrap_or('\\'));
            }
            other => name.push(other),
        }
    }
}

/// Reads on to the next space or operator.
fn bare(first: char, rest: &mut Peekable<Chars>) -> Token {
    let goes_on = |&next: &char| !next.is_ascii_whitespace() && !is_operator(next);

    let mut name = String::from(first);
    while let Some(next) = rest.next_if(goes_on) {
        name.push(next);
    }

    match name.as_str() {
        "\\true" => Token::Constant(true),
        "\\false" => Token::Constant(false),
        _ => Token::Name(name),
    }
}

/// The source, symbol and target of a transition in which spaces alone part the tokens.
///
/// Large files are made of such lines, and unlike [`tokens`] this allocates nothing.
#[inline]
pub(super) fn plain_transition(line: &str) -> Option<[&str; 3]> {
    let mut fields = line.split_ascii_whitespace();
    let transition = [fields.next()?, fields.next()?, fields.next()?];

    let is_special = |byte: u8| b"\"!&|(\\".contains(&byte);
    let is_plain = fields.next().is_none() && !line.bytes().any(is_special);
    is_plain.then_some(transition)
}

/// What stands before the first `#` outside quotes.
pub(super) fn before_comment(line: &str) -> &str {
    let mut is_quoted = false;
    let mut bytes = line.bytes().enumerate();

    while let Some((offset, byte)) = bytes.next() {
        match byte {
            b'\\' if is_quoted => _ = bytes.next(),
            b'"' => is_quoted = !is_quoted,
            b'#' if !is_quoted => return &line[..offset],
            _ => {}
        }
    }
    line
}

//! Whether a space stands between two tokens of a line.

use crate::lexer::{Kind, Token};
use crate::tree::FUNCTIONS;
use fa_base::Span;
use fa_base::keywords::is_keyword;

/// `body` is the block of the automaton or map that the tokens belong to, with its braces.
pub(crate) fn is_spaced(source: &str, before: Token, after: Token, body: Option<Span>) -> bool {
    use Kind::*;
    let opens_block = body.is_some_and(|body| body.start() == before.span.start());
    let closes_block = body.is_some_and(|body| body.end() == after.span.end());
    let is_in_block = body
        .is_some_and(|body| body.start() < before.span.start() && after.span.end() < body.end());

    let text = |token: Token| &source[token.span.range()];
    let is_digits = |token: Token| text(token).bytes().all(|byte| byte.is_ascii_digit());
    let was_spaced = before.span.end() < after.span.start();

    match (before.kind, after.kind) {
        // The `*` of `3 * 2^4` is no postfix operator, and keeps its spaces.
        (Name, Repeat) if is_digits(before) && text(after) == "*" => was_spaced,
        (Repeat, Name) if is_digits(after) => was_spaced,
        // `accept *`
        (_, Repeat) if is_in_block => true,
        // `worth 2.5`
        (Name, Dot) if is_digits(before) => false,
        (Dot, Name) if is_digits(after) => false,
        (OpenBrace, CloseBrace) => false,
        _ if opens_block || closes_block => true,
        // In a block, these occur only in `positions p (1.5, -1)`.
        (Minus | Dot, _) | (_, Dot) if is_in_block => false,
        (_, OpenParen) if is_in_block => true,
        // `A^2 ²` and `A² ²` must not fuse into one token.
        (Repeat, Repeat) => was_spaced,
        (OpenBrace | OpenParen | Complement, _) => false,
        (_, CloseBrace | CloseParen | Comma | Colon | Semicolon | Repeat) => false,
        (Name, OpenParen) => !is_called(text(before)),
        _ => true,
    }
}

/// Whether a name before `(` is a call. `assert (A)` is none, but `states(M)` is.
fn is_called(name: &str) -> bool {
    let name = name.to_lowercase();
    !is_keyword(&name) || FUNCTIONS.iter().any(|(function, ..)| *function == name)
}

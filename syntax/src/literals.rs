//! The insides of quoted symbols, words and classes.

use crate::lexer::quoted_length;
use crate::tree::{Class, Piece, Problem};
use fa_base::spelling::{
    characters, composed, is_invisible, is_space, normalized, only_char, plain, special,
    unnormalized_char,
};
use fa_base::{Count, Span};
use std::borrow::Cow;

/// A literal's span without the characters that open and close it.
pub(crate) fn inside(source: &str, span: Span) -> Span {
    let text = &source[span.range()];
    let width = |character: Option<char>| character.map_or(0, char::len_utf8);
    Span::new(
        span.start() + width(text.chars().next()),
        span.end() - width(text.chars().next_back()),
    )
}

/// The character that the escape at `start` spells, and where the escape ends.
pub(crate) fn escape(source: &str, start: usize, limit: usize) -> Result<(char, usize), Problem> {
    let rest = &source[start + 1..limit];
    let Some(next) = rest.chars().next() else {
        return Err(Problem::syntax(
            Span::new(start, limit),
            "a backslash itself is written `\\\\`",
        )
        .write("\\\\"));
    };
    let end = start + 1 + next.len_utf8();
    let span = Span::new(start, end);
    match next {
        'n' => Ok(('\n', end)),
        't' => Ok(('\t', end)),
        'u' => {
            let digits = rest[1..]
                .strip_prefix('{')
                .and_then(|body| body.split_once('}'))
                .map(|(digits, _)| digits);
            let digits =
                digits.filter(|digits| digits.bytes().all(|byte| byte.is_ascii_hexdigit()));
            let character =
                digits.and_then(|digits| char::from_u32(u32::from_str_radix(digits, 16).ok()?));
            match digits.zip(character) {
                Some((digits, character)) => Ok((character, end + digits.len() + 2)),
                None => Err(Problem::syntax(
                    span,
                    "`\\u` takes a Unicode scalar value in braces, as in `\\u{e9}`",
                )),
            }
        }
        '0'..='9' => Err(Problem::syntax(
            span,
            "there are no backreferences: for the digit, drop the backslash",
        )),
        'd' => Err(Problem::syntax(
            span,
            "`\\d` is not an escape: for a digit, write the class `[0-9]`",
        )),
        'w' => Err(Problem::syntax(
            span,
            "`\\w` is not an escape: write the class `[A-Za-z0-9_]`",
        )),
        's' => Err(Problem::syntax(
            span,
            "`\\s` is not an escape: write the class `[\\ \\t\\n]`",
        )),
        'r' => Err(Problem::syntax(span, "`\\r` is not an escape: write `\\u{d}`").write("\\u{d}")),
        _ if next.is_alphanumeric() && special(next).is_none() => Err(Problem::syntax(
            span,
            format!(
                "`\\{next}` is not an escape: for the letter, drop the backslash; for a backslash, write `\\\\`"
            ),
        )),
        _ => Ok((next, end)),
    }
}

/// The text of a literal with its escapes read.
pub(crate) fn unescaped(source: &str, span: Span) -> Result<String, Problem> {
    let inner = inside(source, span);
    let mut text = String::new();
    let mut offset = inner.start();
    while let Some(length) = source[offset..inner.end()].find('\\') {
        text.push_str(&source[offset..offset + length]);
        let (character, end) = escape(source, offset + length, inner.end())?;
        text.push(character);
        offset = end;
    }
    Ok(text + &source[offset..inner.end()])
}

/// The name in single quotes at `span`.
pub(crate) fn quoted(source: &str, span: Span) -> Result<String, Problem> {
    match unescaped(source, span)? {
        text if text.is_empty() => {
            Err(Problem::syntax(span, "a name cannot be empty: the empty word is `ε`").write("ε"))
        }
        text => Ok(composed(&text).into_owned()),
    }
}

/// The one code point that the symbol at `span` is written as, before it is normalized.
pub fn written_code_point(source: &str, span: Span) -> Option<char> {
    let text = &source[span.range()];
    if text.starts_with('\\') {
        escape(source, span.start(), span.end())
            .ok()
            .map(|(character, _)| character)
    } else if text.starts_with(|c| plain(c) == '\'') && only_char(text).is_none() {
        only_char(&unescaped(source, span).ok()?)
    } else {
        only_char(text.trim_matches(is_invisible))
    }
}

pub(crate) fn word(source: &str, span: Span) -> Result<Vec<Piece>, Problem> {
    let inner = inside(source, span);
    let mut pieces = Vec::new();
    let mut offset = inner.start();
    while let Some(first) = source[offset..inner.end()].chars().next() {
        let start = offset;
        offset += first.len_utf8();
        let rest = &source[offset..inner.end()];
        if first == '\\' {
            let (character, end) = escape(source, start, inner.end())?;
            offset = end;
            pieces.push(Piece::Symbol(
                Span::new(start, end),
                composed(&character.to_string()).into_owned(),
            ));
        } else if plain(first) == '\'' {
            offset += quoted_length(rest, first != '\'')
                .ok_or_else(|| lone_quote(Span::new(start, offset)))?;
            pieces.push(Piece::Symbol(
                Span::new(start, offset),
                quoted(source, Span::new(start, offset))?,
            ));
        } else if is_space(first) {
            pieces.push(Piece::Space(Span::new(start, offset)));
        } else if !is_invisible(first) {
            offset += rest
                .find(|c| c == '\\' || plain(c) == '\'' || is_space(c))
                .unwrap_or(rest.len());
            pieces.push(Piece::Run(Span::new(start, offset)));
        }
    }
    Ok(pieces)
}

pub(crate) fn lone_quote(span: Span) -> Problem {
    Problem::syntax(
        span,
        "`'` opens a quoted symbol here, and nothing closes it: the character itself is `\\'`",
    )
    .write("\\'")
}

struct Member {
    span: Span,
    character: char,
    escaped: bool,
}

pub(crate) fn class(source: &str, span: Span) -> Result<Class, Problem> {
    let inner = inside(source, span);
    let negated = source[inner.range()].starts_with('^');
    let members = class_members(
        source,
        Span::new(inner.start() + usize::from(negated), inner.end()),
    )?;
    let is_doubtful = |member: &&Member| {
        !member.escaped
            && (" \t,|()".contains(member.character) || special(member.character).is_some())
    };
    let doubtful = members.iter().find(is_doubtful).map(|member| member.span);
    let is_dash = |member: &Member| member.character == '-' && !member.escaped;
    let mut ranges = Vec::new();
    let mut rest = members.as_slice();
    while let [low, after @ ..] = rest {
        if is_dash(low) && !ranges.is_empty() && !after.is_empty() {
            return Err(Problem::syntax(
                low.span,
                "this `-` joins no range: the character itself is `\\-`",
            )
            .write("\\-"));
        }
        let (high, after) = match after {
            [dash, high, after @ ..] if is_dash(dash) => (high, after),
            _ => (low, after),
        };
        let span = low.span.to(high.span);
        let (first, last) = if low.span == high.span {
            (low.character, low.character)
        } else {
            ends(source, low, high)
        };
        if last < first {
            let swapped = format!(
                "{}-{}",
                &source[high.span.range()],
                &source[low.span.range()]
            );
            return Err(Problem::syntax(span, "a range must ascend").write(swapped));
        }
        ranges.push((span, first, last));
        rest = after;
    }
    Ok(Class {
        negated,
        ranges,
        doubtful,
    })
}

/// The ends of a range are the code points that are written. Only a look-alike that closes a range of ordinary
/// letters, as the ohm sign does in `[Α-Ω]`, stands for its normal form.
fn ends(source: &str, low: &Member, high: &Member) -> (char, char) {
    let written = |member: &Member| {
        unnormalized_char(&source[member.span.range()]).unwrap_or(member.character)
    };
    let closes_letters = written(low) == low.character && low.character <= high.character;
    if closes_letters || written(high) < written(low) {
        (low.character, high.character)
    } else {
        (written(low), written(high))
    }
}

fn class_members(source: &str, inner: Span) -> Result<Vec<Member>, Problem> {
    let mut members = Vec::new();
    let mut offset = inner.start();
    while let Some((skipped, text)) = characters(&source[offset..inner.end()]).next() {
        let start = offset + skipped;
        let span = Span::new(start, start + text.len());
        let escaped = text.starts_with('\\');
        let (character, end) = match only_char(&normalized(text)) {
            _ if escaped => escape(source, start, inner.end())?,
            None => {
                return Err(Problem::syntax(
                    span,
                    "a class holds single characters: quote this one outside it",
                ));
            }
            Some('\'') => {
                return Err(Problem::syntax(
                    span,
                    "a class holds no quoted symbols: the character itself is `\\'`",
                )
                .write("\\'"));
            }
            Some('[') if source[span.end()..].starts_with(':') => {
                return Err(Problem::syntax(
                    span,
                    "there are no named classes: write a range, as in `[a-z]`",
                ));
            }
            Some(character) => (character, span.end()),
        };
        members.push(Member {
            span: Span::new(start, end),
            character,
            escaped,
        });
        offset = end;
    }
    Ok(members)
}

/// The count of a postfix operator such as `*`, `^{12}` or `²`.
pub(crate) fn count(text: &str) -> Count {
    match text.trim_matches(['^', '{', '}']) {
        "*" | "∗" => Count::STAR,
        "+" | "⁺" => Count::PLUS,
        "?" => Count::OPTIONAL,
        digits => Count::exactly(number(digits)),
    }
}

/// A number too large to hold becomes the largest one, which is past every limit.
pub(crate) fn number(digits: &str) -> u32 {
    let value = |c: char| {
        c.to_digit(10)
            .or_else(|| Some("⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|raised| raised == c)? as u32))
    };
    digits
        .chars()
        .filter_map(value)
        .fold(0, |total: u32, digit| {
            total.saturating_mul(10).saturating_add(digit)
        })
}

/// The name or quoted text at `span`.
#[inline]
pub fn name_text(source: &str, span: Span) -> Cow<'_, str> {
    let text = &source[span.range()];
    if text.bytes().all(|byte| byte.is_ascii() && byte != b'\'') {
        Cow::Borrowed(text)
    } else if text.starts_with(|c| plain(c) == '\'') {
        Cow::Owned(quoted(source, span).unwrap_or_default())
    } else {
        normalized(text)
    }
}

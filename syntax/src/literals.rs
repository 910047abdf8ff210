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

/// The character that the escape at `start` spells, and where it ends. It cannot go past `limit`.
pub(crate) fn escape(source: &str, start: usize, limit: usize) -> Result<(char, usize), Problem> {
    let Some(next) = source[start + 1..limit].chars().next() else {
        let message = "a backslash itself is written `\\\\`";
        return Err(Problem::syntax(Span::new(start, limit), message).write("\\\\"));
    };
    let end = start + 1 + next.len_utf8();
    let span = Span::new(start, end);

    match next {
        'n' => Ok(('\n', end)),
        't' => Ok(('\t', end)),
        'u' => match braced_code_point(&source[end..limit]) {
            Some((character, length)) => Ok((character, end + length)),
            None => {
                let message = "`\\u` takes a Unicode scalar value in braces, as in `\\u{e9}`";
                Err(Problem::syntax(span, message))
            }
        },
        letter if letter.is_alphanumeric() && special(letter).is_none() => {
            Err(no_escape(span, letter))
        }
        sign => Ok((sign, end)),
    }
}

/// The character that `{e9}` at the start of `text` stands for, and the length of that.
fn braced_code_point(text: &str) -> Option<(char, usize)> {
    let (digits, _) = text.strip_prefix('{')?.split_once('}')?;

    // `from_str_radix` alone would also take a `+`.
    if !digits.bytes().all(|byte| byte.is_ascii_hexdigit()) {
        return None;
    }
    let value = u32::from_str_radix(digits, 16).ok()?;
    Some((char::from_u32(value)?, digits.len() + 2))
}

/// The problem with a backslash before a letter or digit, which other tools may give a meaning.
fn no_escape(span: Span, letter: char) -> Problem {
    let problem = |message: &str| Problem::syntax(span, message);
    match letter {
        '0'..='9' => problem("there are no backreferences: for the digit, drop the backslash"),
        'd' => problem("`\\d` is not an escape: for a digit, write the class `[0-9]`"),
        'w' => problem("`\\w` is not an escape: write the class `[A-Za-z0-9_]`"),
        's' => problem("`\\s` is not an escape: write the class `[\\ \\t\\n]`"),
        'r' => problem("`\\r` is not an escape: write `\\u{d}`").write("\\u{d}"),
        _ => problem(&format!(
            "`\\{letter}` is not an escape: for the letter, drop the backslash; \
             for a backslash, write `\\\\`"
        )),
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
    let text = unescaped(source, span)?;
    if text.is_empty() {
        let message = "a name cannot be empty: the empty word is `ε`";
        return Err(Problem::syntax(span, message).write("ε"));
    }
    Ok(composed(&text).into_owned())
}

/// The one code point that the symbol at `span` is written as, before it is normalized.
pub fn written_code_point(source: &str, span: Span) -> Option<char> {
    let text = &source[span.range()];
    if text.starts_with('\\') {
        let (character, _) = escape(source, span.start(), span.end()).ok()?;
        Some(character)
    } else if text.starts_with(|c| plain(c) == '\'') && only_char(text).is_none() {
        only_char(&unescaped(source, span).ok()?)
    } else {
        only_char(text.trim_matches(is_invisible))
    }
}

/// The pieces of the word in double quotes at `span`.
pub(crate) fn word(source: &str, span: Span) -> Result<Vec<Piece>, Problem> {
    let inner = inside(source, span);
    let ends_run = |c: char| c == '\\' || plain(c) == '\'' || is_space(c);

    let mut pieces = Vec::new();
    let mut offset = inner.start();
    while let Some(first) = source[offset..inner.end()].chars().next() {
        let start = offset;
        offset += first.len_utf8();
        let rest = &source[offset..inner.end()];

        if first == '\\' {
            let (character, end) = escape(source, start, inner.end())?;
            offset = end;
            let name = composed(&character.to_string()).into_owned();
            pieces.push(Piece::Symbol(Span::new(start, end), name));
        } else if plain(first) == '\'' {
            let opening = Span::new(start, offset);
            offset += quoted_length(rest, first != '\'').ok_or_else(|| lone_quote(opening))?;
            let symbol = Span::new(start, offset);
            pieces.push(Piece::Symbol(symbol, quoted(source, symbol)?));
        } else if is_space(first) {
            pieces.push(Piece::Space(Span::new(start, offset)));
        } else if !is_invisible(first) {
            offset += rest.find(ends_run).unwrap_or(rest.len());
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

/// One character in a class, or one escape.
struct Member {
    span: Span,
    character: char,
    escaped: bool,
}

impl Member {
    fn is_dash(&self) -> bool {
        self.character == '-' && !self.escaped
    }

    /// Whether it may be meant as punctuation, as in `[a, b]`, or as a sign such as `ε`.
    fn is_doubtful(&self) -> bool {
        !self.escaped && (" \t,|()".contains(self.character) || special(self.character).is_some())
    }
}

/// The class in brackets at `span`.
pub(crate) fn class(source: &str, span: Span) -> Result<Class, Problem> {
    let inner = inside(source, span);
    let negated = source[inner.range()].starts_with('^');
    let after_caret = Span::new(inner.start() + usize::from(negated), inner.end());
    let members = class_members(source, after_caret)?;

    let doubtful = members.iter().find(|member| member.is_doubtful());
    Ok(Class {
        negated,
        ranges: ranges(source, &members)?,
        doubtful: doubtful.map(|member| member.span),
    })
}

/// Joins the members on both sides of each `-`.
fn ranges(source: &str, members: &[Member]) -> Result<Vec<(Span, char, char)>, Problem> {
    let mut ranges = Vec::new();
    let mut rest = members;
    while let [low, after @ ..] = rest {
        // A `-` is the character itself only at an end of the class.
        if low.is_dash() && !ranges.is_empty() && !after.is_empty() {
            let message = "this `-` joins no range: the character itself is `\\-`";
            return Err(Problem::syntax(low.span, message).write("\\-"));
        }

        if let [dash, high, after @ ..] = after
            && dash.is_dash()
        {
            let span = low.span.to(high.span);
            let (first, last) = ends(source, low, high);
            if last < first {
                let text = |member: &Member| &source[member.span.range()];
                let swapped = format!("{}-{}", text(high), text(low));
                return Err(Problem::syntax(span, "a range must ascend").write(swapped));
            }
            ranges.push((span, first, last));
            rest = after;
        } else {
            ranges.push((low.span, low.character, low.character));
            rest = after;
        }
    }
    Ok(ranges)
}

/// The ends of a range are the code points that are written. Only a look-alike that closes a range
/// of ordinary letters, as the ohm sign does in `[Α-Ω]`, stands for its normal form.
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
        let escaped = text.starts_with('\\');
        let (character, end) = if escaped {
            escape(source, start, inner.end())?
        } else {
            let end = start + text.len();
            (bare_member(source, Span::new(start, end))?, end)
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

/// The code point of the character at `span`, if a class may hold it with no backslash.
fn bare_member(source: &str, span: Span) -> Result<char, Problem> {
    let problem = |message: &str| Problem::syntax(span, message);
    match only_char(&normalized(&source[span.range()])) {
        None => Err(problem(
            "a class holds single characters: quote this one outside it",
        )),
        Some('\'') => {
            let message = "a class holds no quoted symbols: the character itself is `\\'`";
            Err(problem(message).write("\\'"))
        }
        // `[[:alpha:]]`
        Some('[') if source[span.end()..].starts_with(':') => Err(problem(
            "there are no named classes: write a range, as in `[a-z]`",
        )),
        Some(character) => Ok(character),
    }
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

/// The number that the digits in `text` make, raised or not. One too large to hold becomes the
/// largest one, which is past every limit.
pub(crate) fn number(text: &str) -> u32 {
    let mut total = 0u32;
    for digit in text.chars().filter_map(digit_value) {
        total = total.saturating_mul(10).saturating_add(digit);
    }
    total
}

fn digit_value(character: char) -> Option<u32> {
    let raised = || "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|raised| raised == character);
    character.to_digit(10).or_else(|| Some(raised()? as u32))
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

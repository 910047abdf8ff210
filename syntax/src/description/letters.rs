//! The letters of a run, each with its subscript and primes.

use fa_base::Span;
use fa_base::spelling::{
    characters, is_invisible, is_name_char, is_superscript, normalized, plain, special_text,
};
use unicode_normalization::UnicodeNormalization;

/// One character of a run. Only a letter proper has a subscript or primes.
pub struct Letter {
    pub span: Span,
    pub base: String,
    pub subscript: String,
    pub primes: usize,
}

impl Letter {
    /// The same for `x₁`, `x_1` and `x_{1}`.
    pub fn name(&self) -> String {
        let primes = "'".repeat(self.primes);
        match self.subscript.chars().count() {
            0 => format!("{}{primes}", self.base),
            1 => format!("{}_{}{primes}", self.base, self.subscript),
            _ => format!("{}_{{{}}}{primes}", self.base, self.subscript),
        }
    }

    pub fn can_be_variable(&self) -> bool {
        self.base.starts_with(char::is_alphabetic) && special_text(&self.base).is_none()
    }
}

pub(super) fn is_subscript(character: char) -> bool {
    matches!(character, '₀'..='₉' | 'ₐ'..='ₜ' | 'ᵢ'..='ᵪ' | 'ⱼ')
}

/// The text with its raised and lowered characters on the line.
pub fn levelled(text: &str) -> String {
    let mut result = String::new();
    for character in normalized(text).chars() {
        if is_superscript(character) || is_subscript(character) {
            result.extend(character.nfkc().map(plain));
        } else {
            result.push(character);
        }
    }
    result
}

/// `name` as it must be written in the place of `old`: as a superscript, if that is one. `None` if
/// Unicode has no such superscript.
pub fn raised(old: &str, name: &str) -> Option<String> {
    if !old.starts_with(is_superscript) {
        return Some(name.into());
    }

    // Unicode's raised letters are scattered over these places.
    let all = ('\u{2b0}'..='\u{2e4}')
        .chain('\u{1d2c}'..='\u{1dbf}')
        .chain(['ⁱ', 'ⁿ', 'ⱽ']);
    all.filter(|&other| is_superscript(other))
        .map(String::from)
        .find(|other| levelled(other) == name)
}

/// The letters of the run at `span`.
pub fn letters(source: &str, span: Span) -> Vec<Letter> {
    let mut all = Vec::new();
    let mut start = span.start();
    while let Some(letter) = first_letter(&source[..span.end()], start) {
        start = letter.span.end();
        all.push(letter);
    }
    all
}

/// The letter at `offset`, with its subscript and primes.
pub(super) fn first_letter(source: &str, offset: usize) -> Option<Letter> {
    let (skipped, base) = characters(&source[offset..]).next()?;
    let start = offset + skipped;
    let mut rest = &source[start + base.len()..];
    let mut letter = Letter {
        span: Span::default(),
        base: levelled(base),
        subscript: String::new(),
        primes: 0,
    };

    // Primes may stand before the subscript, after it, or both.
    if letter.can_be_variable() && !base.starts_with(is_subscript) {
        let mut end = primes_length(rest);
        let (subscript, length) = subscript(&rest[end..]);
        end += length;
        end += primes_length(&rest[end..]);

        letter.subscript = levelled(subscript);
        letter.primes = rest[..end].chars().filter(|&c| plain(c) == '\'').count();
        rest = &rest[end..];
    }

    letter.span = Span::new(start, source.len() - rest.len());
    Some(letter)
}

/// The subscript that starts `rest`, and its length with its `_` and braces.
fn subscript(rest: &str) -> (&str, usize) {
    // `x₁₂`
    let Some(after) = rest.strip_prefix('_') else {
        let length = rest.len() - rest.trim_start_matches(is_subscript).len();
        return (&rest[..length], length);
    };

    // `x_{12}`
    if let Some(inner) = after.strip_prefix('{') {
        let length = inner.len() - inner.trim_start_matches(is_name_char).len();
        return if length > 0 && inner[length..].starts_with('}') {
            (&inner[..length], length + "_{}".len())
        } else {
            ("", 0)
        };
    }

    // `x_1`
    match after.chars().next() {
        Some(only) if only.is_alphanumeric() && is_name_char(only) => {
            (&after[..only.len_utf8()], 1 + only.len_utf8())
        }
        _ => ("", 0),
    }
}

/// The length of the primes that start `rest`. After a letter a quote is a prime, unless it
/// encloses one mark, as in `x'#'y`.
fn primes_length(rest: &str) -> usize {
    let is_quote = |c: char| plain(c) == '\'' && c != '‘';
    let mut length = 0;
    loop {
        let mut next = rest[length..].chars();
        let Some(prime) = next.next().filter(|&c| is_quote(c)) else {
            return length;
        };
        let is_mark = next
            .next()
            .is_some_and(|c| !is_name_char(c) && !c.is_whitespace() && !is_quote(c));
        if is_mark && next.next().is_some_and(is_quote) {
            return length;
        }
        length += prime.len_utf8();
    }
}

/// Where the run that starts at `start` ends.
pub(super) fn run_end(source: &str, start: usize) -> usize {
    let mut end = start;
    while source[end..]
        .trim_start_matches(is_invisible)
        .starts_with(|c| is_name_char(c) || c == '∑')
        && let Some(letter) = first_letter(source, end)
    {
        end = letter.span.end();
    }
    end
}

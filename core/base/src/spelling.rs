//! What characters mean, and how to spell any name so that it reads back as itself.

use std::borrow::Cow;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// A character that is no symbol unless it is quoted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Special {
    Epsilon,
    Empty,
    Any,
}

pub fn special(character: char) -> Option<Special> {
    match character {
        'ε' | 'ϵ' | 'ɛ' | '𝜀' | '𝜖' | 'λ' | '𝜆' | 'Λ' => Some(Special::Epsilon),
        '∅' | 'Ø' | 'ø' | 'φ' | 'ϕ' | 'Φ' => Some(Special::Empty),
        'Σ' | '∑' => Some(Special::Any),
        _ => None,
    }
}

/// The meaning of a text that is just one special character.
pub fn special_text(text: &str) -> Option<Special> {
    only_char(text).and_then(special)
}

pub fn only_char(text: &str) -> Option<char> {
    let mut characters = text.chars();
    characters.next().filter(|_| characters.next().is_none())
}

pub fn is_epsilon_word(text: &str) -> bool {
    ["eps", "epsilon", "lambda"]
        .iter()
        .any(|word| text.eq_ignore_ascii_case(word))
}

/// The character that a pasted look-alike stands for.
pub fn plain(character: char) -> char {
    match character {
        '‘' | '’' | '′' => '\'',
        '“' | '”' | '„' => '"',
        '\u{a0}' | '\u{202f}' | '\u{2000}'..='\u{200a}' | '\u{3000}' => ' ',
        '−' => '-',
        '∗' => '*',
        '∑' => 'Σ',
        '◦' => '∘',
        '⋅' => '·',
        '∣' => '|',
        other => other,
    }
}

/// Characters without width that ride along with pasted text, and mean nothing.
pub fn is_invisible(character: char) -> bool {
    matches!(
        character,
        '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' | '\u{ad}'
    )
}

pub fn is_space(character: char) -> bool {
    matches!(plain(character), ' ' | '\t' | '\u{c}')
}

pub fn is_superscript(character: char) -> bool {
    matches!(character, '²' | '³' | '¹' | '\u{2070}'..='\u{207f}' | '\u{2b0}'..='\u{2b8}' | '\u{2e0}'..='\u{2e4}')
        || matches!(character, '\u{1d2c}'..='\u{1d61}' | '\u{1d78}' | '\u{1d9b}'..='\u{1dbf}' | 'ⱽ')
}

pub fn is_name_char(character: char) -> bool {
    if character.is_ascii() {
        return character.is_ascii_alphanumeric() || character == '_';
    }
    (character.is_alphanumeric() || is_combining_mark(character)) && !is_superscript(character)
}

/// Text outside single quotes, as it is compared: without look-alikes or invisible characters, in NFC.
pub fn normalized(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        return Cow::Borrowed(text);
    }
    Cow::Owned(
        text.chars()
            .filter(|&c| !is_invisible(c))
            .map(plain)
            .nfc()
            .collect(),
    )
}

/// Text from another tool's file, as the same name in a `.fa` file would be compared.
pub fn composed(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        Cow::Borrowed(text)
    } else {
        Cow::Owned(text.nfc().collect())
    }
}

/// What sorts people's names as a list would, with `É` among the `e`s.
pub fn sorting_key(name: &str) -> String {
    name.nfd()
        .filter(|&c| !unicode_normalization::char::is_combining_mark(c))
        .flat_map(char::to_lowercase)
        .collect()
}

/// The text as a character that NFC would replace, such as the Kelvin sign. Only a class gives such a symbol.
pub fn unnormalized_char(text: &str) -> Option<char> {
    only_char(text).filter(|_| composed(text) != text)
}

/// The characters of a text as a reader sees them: each with its accents. Gives their byte offsets too.
pub fn characters(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let joins = |c: char| {
        let is_hangul_tail = matches!(c, '\u{1161}'..='\u{11c2}');
        !c.is_ascii() && (is_combining_mark(c) || is_invisible(c) || is_hangul_tail)
    };
    let mut offset = text.len() - text.trim_start_matches(is_invisible).len();
    std::iter::from_fn(move || {
        let start = offset;
        let mut rest = text[start..].char_indices();
        rest.next()?;
        offset = rest
            .find(|&(_, c)| !joins(c))
            .map_or(text.len(), |(length, _)| start + length);
        Some((start, &text[start..offset]))
    })
}

/// Whether the text is a name as it stands.
pub fn is_name(text: &str) -> bool {
    let stem = text.trim_end_matches('\'');
    stem.starts_with(|c| !is_combining_mark(c))
        && stem.chars().all(is_name_char)
        && normalized(text) == text
}

pub fn is_language_name(text: &str) -> bool {
    is_name(text) && !text.starts_with(char::is_numeric) && special_text(text).is_none()
}

/// Whether a character could move the cursor, hide text or reorder it when shown.
pub fn is_unprintable(character: char) -> bool {
    character.is_control()
        || is_invisible(character)
        || (character.is_whitespace() && character != ' ')
        || matches!(character, '\u{202a}'..='\u{202e}' | '\u{2061}'..='\u{206f}' | '\u{61c}' | '\u{fffe}' | '\u{ffff}')
}

fn push_visible(result: &mut String, character: char) {
    match character {
        '\n' => result.push_str("\\n"),
        '\t' => result.push_str("\\t"),
        _ if is_unprintable(character) => result.extend(character.escape_unicode()),
        _ => result.push(character),
    }
}

/// The text with its unprintable characters as escapes.
pub fn visible(text: &str) -> Cow<'_, str> {
    if !text.contains(is_unprintable) {
        return Cow::Borrowed(text);
    }
    let mut result = String::new();
    text.chars()
        .for_each(|character| push_visible(&mut result, character));
    Cow::Owned(result)
}

/// The start of a text, fit for a message.
pub fn excerpt(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((cut, _)) => format!("{}…", visible(&text[..cut])),
        None => visible(text).into_owned(),
    }
}

/// The text in single quotes.
pub fn quote(text: &str) -> String {
    let mut result = String::from("'");
    for character in text.chars() {
        match character {
            '\'' | '\\' => result.extend(['\\', character]),
            _ if unnormalized_char(text).is_some() => result.extend(character.escape_unicode()),
            _ if result.len() == 1 && is_combining_mark(character) => {
                result.extend(character.escape_unicode())
            }
            _ => push_visible(&mut result, character),
        }
    }
    result + "'"
}

/// A state as `.fa` text.
#[inline]
pub fn spell_state(name: &str) -> Cow<'_, str> {
    let is_plain = !name.is_empty()
        && name
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    if is_plain || (is_name(name) && special_text(name).is_none()) {
        Cow::Borrowed(name)
    } else {
        Cow::Owned(quote(name))
    }
}

/// A symbol as a label or as an item of an alphabet.
pub fn spell_symbol(name: &str) -> Cow<'_, str> {
    if let Some(character) = unnormalized_char(name) {
        return Cow::Owned(format!("[{}]", character.escape_unicode()));
    }
    if is_epsilon_word(name) || name.eq_ignore_ascii_case("else") {
        Cow::Owned(quote(name))
    } else {
        spell_state(name)
    }
}

/// How many characters must be changed, added, removed or swapped to make one text of the other.
pub fn edit_distance(one: &str, other: &str) -> usize {
    strsim::osa_distance(one, other)
}

/// The candidate that `name` is most likely a slip for.
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const MOST_COMPARED: usize = 2000;
    const LONGEST_COMPARED: usize = 100;
    let lower = name.to_lowercase();
    let length = lower.chars().count();
    let allowed = if length == 1 {
        0
    } else {
        length.div_ceil(3).min(3)
    };
    candidates
        .into_iter()
        .take(MOST_COMPARED)
        .filter(|candidate| candidate.len().max(name.len()) <= LONGEST_COMPARED)
        .map(|candidate| {
            (
                strsim::osa_distance(&lower, &candidate.to_lowercase()),
                candidate,
            )
        })
        .filter(|&(distance, _)| distance <= allowed)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}

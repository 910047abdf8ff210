//! Writes any text so that it is safe to show, and any name so that it reads back as itself.

use super::{is_epsilon_word, is_name, is_unprintable, special_text, unnormalized_char};
use std::borrow::Cow;
use unicode_normalization::char::is_combining_mark;

/// The text with its unprintable characters as escapes.
pub fn visible(text: &str) -> Cow<'_, str> {
    if !text.contains(is_unprintable) {
        return Cow::Borrowed(text);
    }

    let mut result = String::new();
    for character in text.chars() {
        push_visible(&mut result, character);
    }
    Cow::Owned(result)
}

fn push_visible(result: &mut String, character: char) {
    if character == '\n' {
        result.push_str("\\n");
    } else if character == '\t' {
        result.push_str("\\t");
    } else if is_unprintable(character) {
        result.extend(character.escape_unicode());
    } else {
        result.push(character);
    }
}

/// The start of a text, fit for a message.
pub fn excerpt(text: &str) -> String {
    const MOST_CHARACTERS: usize = 60;

    match text.char_indices().nth(MOST_CHARACTERS) {
        Some((cut, _)) => format!("{}…", visible(&text[..cut])),
        None => visible(text).into_owned(),
    }
}

/// The text in single quotes.
pub fn quote(text: &str) -> String {
    // Written as it is, such a character would be read back as another.
    let is_unnormalized = unnormalized_char(text).is_some();

    let mut result = String::from("'");
    for (offset, character) in text.char_indices() {
        let would_sit_on_the_quote = offset == 0 && is_combining_mark(character);
        if matches!(character, '\'' | '\\') {
            result.extend(['\\', character]);
        } else if is_unnormalized || would_sit_on_the_quote {
            result.extend(character.escape_unicode());
        } else {
            push_visible(&mut result, character);
        }
    }
    result.push('\'');
    result
}

/// A state as `.fa` text.
#[inline]
pub fn spell_state(name: &str) -> Cow<'_, str> {
    // Nearly all names pass this test, which is much quicker than the full one.
    let is_plain_byte = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_';
    let is_plain = !name.is_empty() && name.bytes().all(is_plain_byte);

    if is_plain || (is_name(name) && special_text(name).is_none()) {
        Cow::Borrowed(name)
    } else {
        Cow::Owned(quote(name))
    }
}

/// A symbol as a label or as an item of an alphabet.
pub fn spell_symbol(name: &str) -> Cow<'_, str> {
    // Only a class keeps such a character as it is.
    if let Some(character) = unnormalized_char(name) {
        return Cow::Owned(format!("[{}]", character.escape_unicode()));
    }

    // Without quotes, these mean something else as labels.
    if is_epsilon_word(name) || name.eq_ignore_ascii_case("else") {
        return Cow::Owned(quote(name));
    }
    spell_state(name)
}

//! The forms in which texts are compared.
//!
//! Unicode can write `é` as one character, or as `e` and an accent. Its normal form NFC always
//! takes the first, and NFD the second.

use super::{is_invisible, only_char, plain};
use std::borrow::Cow;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// Text outside single quotes, as it is compared: without look-alikes or invisible characters, in
/// NFC.
#[inline]
pub fn normalized(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        return Cow::Borrowed(text);
    }

    let seen = text.chars().filter(|&character| !is_invisible(character));
    Cow::Owned(seen.map(plain).nfc().collect())
}

/// Text from another tool's file, as the same name in a `.fa` file would be compared.
#[inline]
pub fn composed(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        return Cow::Borrowed(text);
    }
    Cow::Owned(text.nfc().collect())
}

/// What sorts people's names as a list would, with `É` among the `e`s.
pub fn sorting_key(name: &str) -> String {
    name.nfd()
        .filter(|&character| !is_combining_mark(character))
        .flat_map(char::to_lowercase)
        .collect()
}

/// The text as a character that NFC would replace, such as the Kelvin sign. Only a class gives such
/// a symbol.
pub fn unnormalized_char(text: &str) -> Option<char> {
    let character = only_char(text)?;
    (composed(text) != text).then_some(character)
}

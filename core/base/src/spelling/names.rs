//! Which texts are names without quotes.

use super::{is_superscript, normalized, special_text};
use unicode_normalization::char::is_combining_mark;

#[inline]
pub fn is_name_char(character: char) -> bool {
    if character.is_ascii() {
        return character.is_ascii_alphanumeric() || character == '_';
    }

    // Unicode counts `²` and `ⁿ` among digits and letters, but here they are exponents.
    (character.is_alphanumeric() || is_combining_mark(character)) && !is_superscript(character)
}

/// Whether the text is a name as it stands. It may end in primes, as `q''` does.
pub fn is_name(text: &str) -> bool {
    let stem = text.trim_end_matches('\'');
    stem.starts_with(|first| !is_combining_mark(first))
        && stem.chars().all(is_name_char)
        && normalized(text) == text
}

/// Whether the text is a name that a language may have: not `1st`, and not `ε`.
pub fn is_language_name(text: &str) -> bool {
    is_name(text) && !text.starts_with(char::is_numeric) && special_text(text).is_none()
}

/// Whether the text spells out `ε`, in any letter case.
#[inline]
pub fn is_epsilon_word(text: &str) -> bool {
    ["eps", "epsilon", "lambda"]
        .iter()
        .any(|word| text.eq_ignore_ascii_case(word))
}

//! What single characters mean. Text is often pasted from a PDF or a slide, so many characters
//! stand for one.

use unicode_normalization::char::is_combining_mark;

/// A character that is no symbol unless it is quoted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Special {
    /// The empty word.
    Epsilon,
    /// The empty language.
    Empty,
    /// Any one symbol.
    Any,
}

#[inline]
pub fn special(character: char) -> Option<Special> {
    match character {
        'ε' | 'ϵ' | 'ɛ' | '𝜀' | '𝜖' | 'λ' | '𝜆' | 'Λ' => Some(Special::Epsilon),
        '∅' | 'Ø' | 'ø' | 'φ' | 'ϕ' | 'Φ' => Some(Special::Empty),
        'Σ' | '∑' => Some(Special::Any),
        _ => None,
    }
}

/// The meaning of a text that is just one special character.
#[inline]
pub fn special_text(text: &str) -> Option<Special> {
    only_char(text).and_then(special)
}

/// The character of a text that has exactly one.
#[inline]
pub fn only_char(text: &str) -> Option<char> {
    let mut characters = text.chars();
    let first = characters.next()?;
    characters.next().is_none().then_some(first)
}

/// The character that a pasted look-alike stands for.
#[inline]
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
#[inline]
pub fn is_invisible(character: char) -> bool {
    matches!(
        character,
        '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' | '\u{ad}'
    )
}

/// White space that does not end a line.
#[inline]
pub fn is_space(character: char) -> bool {
    matches!(plain(character), ' ' | '\t' | '\u{c}')
}

#[inline]
pub fn is_superscript(character: char) -> bool {
    matches!(
        character,
        // Mostly digits and signs.
        '²' | '³' | '¹' | '\u{2070}'..='\u{207f}'
        // Raised letters, which Unicode calls modifier letters.
        | '\u{2b0}'..='\u{2b8}' | '\u{2e0}'..='\u{2e4}' | '\u{1d2c}'..='\u{1d61}' | '\u{1d78}'
        | '\u{1d9b}'..='\u{1dbf}' | 'ⱽ'
    )
}

/// Whether a character could move the cursor, hide text or reorder it when shown.
#[inline]
pub fn is_unprintable(character: char) -> bool {
    let is_formatting = matches!(
        character,
        '\u{202a}'..='\u{202e}' | '\u{2061}'..='\u{206f}' | '\u{61c}'
    );
    let is_noncharacter = matches!(character, '\u{fffe}' | '\u{ffff}');

    character.is_control()
        || is_invisible(character)
        || (character.is_whitespace() && character != ' ')
        || is_formatting
        || is_noncharacter
}

/// The characters of a text as a reader sees them: each with its accents. Gives their byte offsets
/// too.
pub fn characters(text: &str) -> impl Iterator<Item = (usize, &str)> {
    // Invisible characters at the start have nothing to join.
    let mut offset = text.len() - text.trim_start_matches(is_invisible).len();

    std::iter::from_fn(move || {
        let start = offset;
        let mut rest = text[start..].char_indices();
        rest.next()?;

        offset = match rest.find(|&(_, next)| !joins_previous(next)) {
            Some((length, _)) => start + length,
            None => text.len(),
        };
        Some((start, &text[start..offset]))
    })
}

/// Whether a reader sees it as a part of the character before it.
#[inline]
fn joins_previous(character: char) -> bool {
    if character.is_ascii() {
        return false;
    }

    // The vowel or the last consonant of a Korean syllable that is written in parts.
    let is_hangul_tail = matches!(character, '\u{1161}'..='\u{11c2}');
    is_combining_mark(character) || is_invisible(character) || is_hangul_tail
}

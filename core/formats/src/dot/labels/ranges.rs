//! Ranges in a label: `a-z`, `[a-z0-9_]`, `31-34` and `\\U00000000-f`.

use super::Item;
use crate::meant::{self, inside_brackets};
use fa_automata::chars::CharSet;

/// The letter that starts an escape, and how many hexadecimal digits follow.
const ESCAPES: [(&str, usize); 3] = [("U", 8), ("u", 4), ("x", 2)];
/// `...` comes before `..`, which would match its start.
const DASHES: [&str; 5] = ["...", "..", "-", "–", "…"];

/// The range or class that this item of a list is, if it is one.
pub(super) fn read(item: &str) -> Option<Item> {
    if let Some((low, high)) = meant::range(item) {
        return Some(Item::Characters(CharSet::range(low, high)));
    }

    let inside = inside_brackets(item);
    let text = inside.unwrap_or(item);
    let has_brackets = inside.is_some();
    numbers(text).or_else(|| class(text, has_brackets).map(Item::Characters))
}

/// A number with a zero in front may well be bits, so it makes no range.
pub(super) fn number(text: &str) -> Option<u64> {
    let number: u64 = text.parse().ok()?;
    (number.to_string() == text).then_some(number)
}

/// `31-34`
fn numbers(text: &str) -> Option<Item> {
    let (low, high) = DASHES.iter().find_map(|dash| text.split_once(dash))?;
    let low = number(low.trim())?;
    let high = number(high.trim())?;
    (low < high).then_some(Item::Numbers(low, high))
}

/// A class has a range at least. Without brackets, `x-ray` would be one too, so there only `_` may
/// stand beside the ranges.
fn class(text: &str, has_brackets: bool) -> Option<CharSet> {
    if text.starts_with(['^', '!']) || text.contains(['[', ']', '\\']) {
        return None;
    }

    let mut ranges = Vec::new();
    let mut rest = text;
    while !rest.is_empty() {
        let (low, after_low) = first_point(rest)?;
        let high = after_low.strip_prefix('-').and_then(first_point);
        rest = match high {
            Some((high, after_high)) if are_ends(low, high, has_brackets) => {
                ranges.push((low, high));
                after_high
            }
            Some(_) => return None,
            // Only between brackets could a space be meant.
            None if low == u32::from(' ') && !has_brackets => after_low,
            None if low == u32::from(' ') => return None,
            None if has_brackets || low == u32::from('_') => {
                ranges.push((low, low));
                after_low
            }
            None => return None,
        };
    }

    let has_range = ranges.iter().any(|(low, high)| low < high);
    let is_numbers = text.split('-').all(|part| part.parse::<u64>().is_ok());
    (has_range && !is_numbers).then(|| ranges.into_iter().collect())
}

/// Without brackets, the ends of a range must be of one kind, as two digits are.
fn are_ends(low: u32, high: u32, has_brackets: bool) -> bool {
    let is_plain_range = || {
        let spelt = format!("{}-{}", char::from_u32(low)?, char::from_u32(high)?);
        meant::range(&spelt)
    };
    low < high && (has_brackets || is_plain_range().is_some())
}

/// Whether a label, as it is written, spells a character by its number.
pub(super) fn has_escape(raw: &str) -> bool {
    raw.match_indices('\\')
        .any(|(offset, _)| escape(&raw[offset..]).is_some())
}

/// The code point of the escape that a label as it is written starts with, and the rest.
fn escape(raw: &str) -> Option<(u32, &str)> {
    // DOT's own backslash may be doubled or not.
    let rest = raw.strip_prefix('\\')?;
    let rest = rest.strip_prefix('\\').unwrap_or(rest);

    let mut escapes = ESCAPES.into_iter();
    let (letter, length) = escapes.find(|(letter, _)| rest.starts_with(letter))?;
    let (digits, after) = rest[letter.len()..].split_at_checked(length)?;
    if !digits.bytes().all(|digit| digit.is_ascii_hexdigit()) {
        return None;
    }

    let point = u32::from_str_radix(digits, 16).ok()?;
    (point <= u32::from(char::MAX)).then_some((point, after))
}

/// The first character of a label as it is written, and the rest.
fn first_point(raw: &str) -> Option<(u32, &str)> {
    let mut characters = raw.chars();
    match characters.next()? {
        '\\' => escape(raw),
        plain => Some((plain.into(), characters.as_str())),
    }
}

/// One character, or any two with a hyphen between them, in a label as it is written. It may have
/// surrogates.
pub(super) fn interval(raw: &str) -> Option<CharSet> {
    let (low, rest) = first_point(raw)?;
    if rest.is_empty() {
        return Some(CharSet::one(low));
    }

    let (high, rest) = first_point(rest.strip_prefix('-')?)?;
    (rest.is_empty() && low <= high).then(|| CharSet::range(low, high))
}

//! The labels of Mata: a list such as `20,[31-34],<eps>`.
//!
//! A symbol is a number. On request Mata writes it as its character, or as `<10>` if that is not
//! printable ASCII.

use super::{Item, Meanings, doubt_if_odd, each, ranges};
use crate::ReadError;
use crate::dot::drawing::Label;
use crate::dot::text::unescaped;
use crate::doubts::Doubts;
use crate::mata::EPSILON_NUMBER;
use fa_automata::Alphabet;
use fa_automata::chars::CharSet;

pub(super) fn read(labels: &[Label], doubts: &mut Doubts) -> Result<Meanings, ReadError> {
    let read_one = |label: &Label| {
        // A label that is cut short has all of its text in the tooltip.
        let whole = label.tooltip.or(label.value);
        let text = whole.and_then(unescaped).unwrap_or_default();
        if text.is_empty() {
            let reason = "Mata drew this arrow without its label: write it with `print_to_mata`";
            return Err(label.error(reason));
        }

        let parts = parts(&text).into_iter();
        Ok(parts.map(|part| item(part, doubts)).collect())
    };
    Ok(Meanings::new(each(labels, read_one)?, Alphabet::LIMIT))
}

/// What stands between the commas that part the list.
fn parts(text: &str) -> Vec<&str> {
    let mut parts = Vec::new();
    let mut rest = text;
    while !rest.is_empty() {
        let (part, after) = rest.split_at(first_part_length(rest));
        parts.push(part);
        rest = after.strip_prefix(',').unwrap_or(after);
    }
    parts
}

/// A comma may be a symbol too, or the end of a range.
fn first_part_length(text: &str) -> usize {
    if let Some((_, after)) = first_range(text)
        && (after.is_empty() || after.starts_with(','))
    {
        return text.len() - after.len();
    }

    // No part is empty, so a comma at the very start is a symbol.
    let mut commas = text.match_indices(',').map(|(offset, _)| offset);
    commas.find(|&offset| offset > 0).unwrap_or(text.len())
}

fn item(part: &str, doubts: &mut Doubts) -> Item {
    if part == EPSILON_NUMBER {
        return Item::Epsilon;
    }
    if let Some((range, "")) = first_range(part) {
        return range;
    }
    if let Some((character, "")) = first_character(part) {
        return Item::Symbol(character.into());
    }

    // It has the names of an alphabet, or has been edited.
    let item = ranges::read(part.trim()).unwrap_or_else(|| Item::named(part.trim()));
    if let Item::Symbol(name) = &item {
        doubt_if_odd(name, doubts);
    }
    item
}

/// The range that the text starts with, and the rest.
fn first_range(text: &str) -> Option<(Item, &str)> {
    let inside = text.strip_prefix('[')?;

    let numbers = || {
        let (low, rest) = first_number(inside)?;
        let (high, rest) = first_number(rest.strip_prefix('-')?)?;
        (low < high).then_some((Item::Numbers(low, high), rest.strip_prefix(']')?))
    };
    let characters = || {
        let (low, rest) = first_character(inside)?;
        let (high, rest) = first_character(rest.strip_prefix('-')?)?;
        let set = CharSet::range(low, high.max(low)).intersection(&CharSet::scalars());
        (low < high).then_some((Item::Characters(set), rest.strip_prefix(']')?))
    };
    numbers().or_else(characters)
}

/// The number that the text starts with, and the rest.
fn first_number(text: &str) -> Option<(u64, &str)> {
    let length = text.bytes().take_while(u8::is_ascii_digit).count();
    Some((ranges::number(&text[..length])?, &text[length..]))
}

/// The character that the text starts with, as `a` or as `<10>`, and the rest.
fn first_character(text: &str) -> Option<(char, &str)> {
    let by_number = || {
        let (number, rest) = first_number(text.strip_prefix('<')?)?;
        let character = char::from_u32(number.try_into().ok()?)?;
        Some((character, rest.strip_prefix('>')?))
    };
    let printable = || {
        let first = text.chars().next().filter(char::is_ascii_graphic)?;
        Some((first, &text[1..]))
    };
    by_number().or_else(printable)
}

//! The labels of Mata: a list such as `20,[31-34],<eps>`.
//!
//! A symbol is a number. On request Mata writes it as its character, or as `<10>` if that is not printable ASCII.

use super::super::drawing::Label;
use super::super::text::unescaped;
use super::{Item, Meanings, doubt_if_odd, each, ranges};
use crate::ReadError;
use crate::doubts::Doubts;
use crate::mata::EPSILON_NUMBER;
use fa_automata::Alphabet;
use fa_automata::chars::CharSet;

pub(super) fn read(labels: &[Label], doubts: &mut Doubts) -> Result<Meanings, ReadError> {
    let read_one = |label: &Label| {
        // A label that is cut short has all of its text in the tooltip.
        let text = match label.tooltip.or(label.value).and_then(unescaped) {
            Some(text) if !text.is_empty() => text,
            _ => {
                return Err(label.error(
                    "Mata drew this arrow without its label: write it with `print_to_mata`",
                ));
            }
        };
        Ok(parts(&text).map(|part| item(part, doubts)).collect())
    };
    Ok(Meanings::new(each(labels, read_one)?, Alphabet::LIMIT))
}

/// A comma may be a symbol too, or the end of a range.
fn parts(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = Some(text);
    std::iter::from_fn(move || {
        let text = rest.filter(|text| !text.is_empty())?;

        let is_whole = |length: &usize| matches!(text.as_bytes().get(*length), None | Some(b','));
        let range_length = first_range(text)
            .map(|(_, after)| text.len() - after.len())
            .filter(is_whole);
        let next_comma = || {
            text.char_indices()
                .skip(1)
                .find(|&(_, mark)| mark == ',')
                .map(|(offset, _)| offset)
        };
        let length = range_length.or_else(next_comma).unwrap_or(text.len());

        rest = text.get(length + 1..);
        Some(&text[..length])
    })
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

fn first_number(text: &str) -> Option<(u64, &str)> {
    let length = text.bytes().take_while(u8::is_ascii_digit).count();
    Some((ranges::number(&text[..length])?, &text[length..]))
}

fn first_character(text: &str) -> Option<(char, &str)> {
    let by_number = || {
        let (number, rest) = first_number(text.strip_prefix('<')?)?;
        Some((
            char::from_u32(number.try_into().ok()?)?,
            rest.strip_prefix('>')?,
        ))
    };
    let printable = || {
        let first = text.chars().next().filter(char::is_ascii_graphic)?;
        Some((first, &text[1..]))
    };
    by_number().or_else(printable)
}

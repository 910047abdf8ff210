//! Labels that follow no writer's custom. One that is taken for a single symbol, and is not a name,
//! gets a warning.

use super::{Item, formulas, ranges};
use crate::dot::drawing::Label;
use crate::dot::writer::Writer;
use crate::doubts::Doubts;
use crate::mata::EPSILON_NUMBER;
use crate::meant::{inside_brackets, is_pattern, items};
use crate::{ReadError, Reading};
use fa_automata::chars::CharSet;
use fa_base::spelling::{characters, excerpt, is_name_char};
use std::collections::BTreeSet;

pub(super) fn as_symbol(label: &Label, doubts: &mut Doubts) -> Result<Vec<Item>, ReadError> {
    let text = label.text()?;
    if text.is_empty() {
        return Ok(unlabelled(doubts));
    }

    let item = Item::named(&text);
    if item == Item::Epsilon {
        return Ok(vec![item]);
    }

    // Offer the reading that would make the most of it.
    let message = format!("the label `{}` is read as one symbol", excerpt(&text));
    if formulas::is_likely(&text) {
        doubts.add_with_choice(message, Reading::Formulas, "a formula");
    } else if parts(&text).len() > 1 {
        doubts.add_with_choice(message, Reading::Lists, "a list");
    } else if ranges::read(&text).is_some() || escaped_list(label).is_some() {
        doubts.add_with_choice(message, Reading::Lists, "a range");
    } else if ranges::has_escape(label.raw()) {
        doubts.add(message);
    } else {
        doubt_if_odd(&text, doubts);
    }
    Ok(vec![item])
}

pub(super) fn as_list(label: &Label, doubts: &mut Doubts) -> Result<Vec<Item>, ReadError> {
    let text = label.text()?;
    if let Some(items) = escaped_list(label) {
        return Ok(items);
    }
    if ranges::has_escape(label.raw()) {
        let raw = excerpt(label.raw());
        doubts.add(format!("the escapes in `{raw}` are not read as characters"));
    }

    let parts = parts(&text);
    if text.is_empty() || parts.is_empty() {
        return Ok(unlabelled(doubts));
    }

    let mut items = Vec::new();
    for part in &parts {
        let item = ranges::read(part).unwrap_or_else(|| Item::named(part));

        // In a list such as `+,-,*`, a mark is itself.
        let is_listed_mark =
            parts.len() > 1 && part.chars().count() == 1 && !is_pattern(part, parts.len());
        if matches!(item, Item::Symbol(_)) && !is_listed_mark {
            doubt_if_odd(part, doubts);
        }
        items.push(item);
    }
    Ok(items)
}

fn unlabelled(doubts: &mut Doubts) -> Vec<Item> {
    doubts.add("an arrow with no label is read as an ε-move");
    vec![Item::Epsilon]
}

/// What the label lists, on one line or several.
fn parts(text: &str) -> Vec<&str> {
    if text.chars().count() == 1 {
        return vec![text];
    }

    // A list that goes on over several lines may end each with a comma.
    let lines = text.lines().map(|line| line.trim().trim_end_matches(','));
    lines
        .filter(|line| !line.is_empty())
        .flat_map(items)
        .collect()
}

/// A list of characters and ranges, of which some are spelt by their numbers.
fn escaped_list(label: &Label) -> Option<Vec<Item>> {
    let raw = label.raw();
    if !ranges::has_escape(raw) {
        return None;
    }

    let item = |part: &str| {
        let set = ranges::interval(part).or_else(|| ranges::interval(inside_brackets(part)?))?;
        Some(Item::Characters(set.intersection(&CharSet::scalars())))
    };

    // Try the whole first, since a comma or a space may be an end of its one range.
    if let Some(only) = item(raw) {
        return Some(vec![only]);
    }
    let parts = raw.split([',', ' ']).filter(|part| !part.is_empty());
    parts.map(item).collect()
}

/// Whether it is more than one character, as a person counts them.
fn is_long(name: &str) -> bool {
    characters(name).nth(1).is_some()
}

/// Whether it is one character, or a name such as `open`, `x'`, `SYN-ACK` or `door.open`.
fn is_ordinary(name: &str) -> bool {
    if !is_long(name) {
        return true;
    }

    let is_word = |part: &str| !part.is_empty() && part.chars().all(is_name_char);
    let could_end_a_range =
        |part: &str| part.chars().count() == 1 || part.starts_with(char::is_numeric);
    let name = name.trim_end_matches('\'');
    let is_like_a_range = name.contains('-') && name.split('-').any(could_end_a_range);
    name.split(['-', '.']).all(is_word) && !is_like_a_range && name != EPSILON_NUMBER
}

/// Warns of a symbol whose name looks like something else.
pub(in crate::dot) fn doubt_if_odd(name: &str, doubts: &mut Doubts) {
    let message = format!("`{}` is read as one symbol", excerpt(name));
    if is_pattern(name, 1) {
        doubts.add(message + ", and not as a pattern or a set");
    } else if !is_ordinary(name) {
        doubts.add(message);
    }
}

/// Warns of labels that are odd only beside the file's others.
pub(super) fn doubt_together(items: &[Vec<Item>], writer: Writer, doubts: &mut Doubts) {
    let mut names = BTreeSet::new();
    let mut ranges = Vec::new();
    for item in items.iter().flatten() {
        match item {
            Item::Symbol(name) => _ = names.insert(name.as_str()),
            Item::Characters(set) => ranges.push(set),
            Item::Epsilon | Item::Numbers(..) | Item::Valuations(_) => {}
        }
    }

    // Beside `a` and `b`, the label `ab` may well be meant as a word.
    let in_ranges: CharSet = ranges.into_iter().collect();
    let is_symbol =
        |letter: &str| names.contains(letter) || letter.chars().all(|own| in_ranges.contains(own));
    for name in &names {
        if is_long(name) && characters(name).all(|(_, letter)| is_symbol(letter)) {
            let name = excerpt(name);
            doubts.add(format!(
                "the label `{name}` is read as one symbol, and not as its letters"
            ));
        }
    }

    // A formula `false` labels no arrow, so a file that has it means both as symbols.
    if names.contains("true") && !names.contains("false") {
        let message = "the label `true` is read as one symbol";
        doubts.add_with_choice(message, Reading::Formulas, "a formula");
    }
    if writer == Writer::Mona && names.contains("X") {
        doubts.add("MONA's `X` is read as one symbol, and not as either bit");
    }
}

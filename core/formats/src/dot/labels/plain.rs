//! Labels that follow no writer's custom. One that is taken for a single symbol, and is not a name, gets a warning.

use super::super::drawing::Label;
use super::super::writer::Writer;
use super::{Item, formulas, ranges};
use crate::doubts::Doubts;
use crate::jflap::meant::{is_pattern, items};
use crate::mata::EPSILON_NUMBER;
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
    let has_ranges = ranges::read(&text).is_some() || escaped_list(label).is_some();
    let message = format!("the label `{}` is read as one symbol", excerpt(&text));
    if item == Item::Epsilon {
        return Ok(vec![item]);
    } else if formulas::is_likely(&text) {
        doubts.add_with_choice(message, Reading::Formulas, "a formula");
    } else if parts(&text).len() > 1 {
        doubts.add_with_choice(message, Reading::Lists, "a list");
    } else if has_ranges {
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
        doubts.add(format!(
            "the escapes in `{}` are not read as characters",
            excerpt(label.raw())
        ));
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
    doubts.add("an arrow with no label is read as an ε-move".into());
    vec![Item::Epsilon]
}

/// What the label lists, on one line or several.
fn parts(text: &str) -> Vec<&str> {
    if text.chars().count() == 1 {
        return vec![text];
    }
    let lines = text
        .lines()
        .map(|line| line.trim().trim_end_matches(','))
        .filter(|line| !line.is_empty());
    lines.flat_map(items).collect()
}

/// A list of characters and ranges, of which some are spelt by their numbers.
fn escaped_list(label: &Label) -> Option<Vec<Item>> {
    if !ranges::has_escape(label.raw()) {
        return None;
    }

    let item = |part: &str| {
        let inside = part
            .strip_prefix('[')
            .and_then(|rest| rest.strip_suffix(']'));
        let set = ranges::interval(part).or_else(|| ranges::interval(inside?))?;
        Some(Item::Characters(set.intersection(&CharSet::scalars())))
    };
    let listed = || {
        label
            .raw()
            .split([',', ' '])
            .filter(|part| !part.is_empty())
            .map(item)
            .collect()
    };
    item(label.raw()).map(|only| vec![only]).or_else(listed)
}

/// Whether it is one character, or a name such as `open`, `x'`, `SYN-ACK` or `door.open`.
fn is_ordinary(name: &str) -> bool {
    if characters(name).nth(1).is_none() {
        return true;
    }

    let is_word = |part: &str| !part.is_empty() && part.chars().all(is_name_char);
    let could_end_a_range =
        |part: &str| part.chars().count() == 1 || part.starts_with(char::is_numeric);
    let name = name.trim_end_matches('\'');
    let is_like_a_range = name.contains('-') && name.split('-').any(could_end_a_range);
    name.split(['-', '.']).all(is_word) && !is_like_a_range && name != EPSILON_NUMBER
}

pub(in crate::dot) fn doubt_if_odd(name: &str, doubts: &mut Doubts) {
    if is_pattern(name, 1) {
        doubts.add(format!(
            "`{}` is read as one symbol, and not as a pattern or a set",
            excerpt(name)
        ));
    } else if !is_ordinary(name) {
        doubts.add(format!("`{}` is read as one symbol", excerpt(name)));
    }
}

/// Labels that are odd only beside the file's others.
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
    let in_ranges: CharSet = ranges.into_iter().collect();
    let is_symbol =
        |letter: &str| names.contains(letter) || letter.chars().all(|own| in_ranges.contains(own));

    for name in names
        .iter()
        .filter(|name| characters(name).nth(1).is_some())
    {
        if characters(name).all(|(_, letter)| is_symbol(letter)) {
            doubts.add(format!(
                "the label `{}` is read as one symbol, and not as its letters",
                excerpt(name)
            ));
        }
    }

    if names.contains("true") && !names.contains("false") {
        doubts.add_with_choice(
            "the label `true` is read as one symbol".into(),
            Reading::Formulas,
            "a formula",
        );
    }
    if writer == Writer::Mona && names.contains("X") {
        doubts.add("MONA's `X` is read as one symbol, and not as either bit".into());
    }
}

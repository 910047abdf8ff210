//! What the author of a label meant by it, where JFLAP reads it another way: lists, ranges, classes and patterns.

use fa_automata::Alphabet;
use fa_base::spelling::{Special, composed, is_epsilon_word, only_char, special_text};

/// Words that name a set of symbols, though not which.
const SET_WORDS: [&str; 12] = [
    "letter",
    "letters",
    "digit",
    "digits",
    "other",
    "others",
    "otherwise",
    "else",
    "any",
    "anything",
    "all",
    "sigma",
];
const NEGATIONS: [&str; 5] = ["not", "non", "except", "but", "everything"];
/// The most letters that the words of one label may have together.
const MOST_LETTERS: usize = 16 * Alphabet::LIMIT;

/// `a-z`, `0..9`, or either in brackets.
pub(crate) fn range(text: &str) -> Option<(char, char)> {
    let text = text
        .strip_prefix('[')
        .and_then(|rest| rest.strip_suffix(']'))
        .unwrap_or(text);
    let mut inner = text.chars();
    let (low, high) = (inner.next()?, inner.next_back()?);
    let are_alike = [char::is_numeric, char::is_lowercase, char::is_uppercase]
        .iter()
        .any(|is| is(low) && is(high));
    let is_range =
        matches!(inner.as_str().trim(), "-" | "–" | ".." | "..." | "…") && are_alike && low < high;
    if is_range { Some((low, high)) } else { None }
}

pub(crate) fn is_epsilon(text: &str) -> bool {
    special_text(text) == Some(Special::Epsilon) || is_epsilon_word(text) || text.trim().is_empty()
}

/// What is before the first `[…]`, inside it, and after it.
pub(super) fn split_at_class(text: &str) -> Option<(&str, &str, &str)> {
    let (before, rest) = text.split_once('[')?;
    let (inside, after) = rest.split_once(']')?;
    if inside.is_empty() {
        None
    } else {
        Some((before, inside, after))
    }
}

/// The parts between the marks that are outside any class, if there are several and none is empty.
fn split(text: &str, mark: char) -> Option<Vec<&str>> {
    let (mut parts, mut start, mut is_in_class) = (Vec::new(), 0, false);
    let last_close = text.rfind(']').unwrap_or(0);
    for (offset, character) in text.char_indices() {
        match character {
            '[' => is_in_class = offset < last_close,
            ']' => is_in_class = false,
            _ if character == mark && !is_in_class => {
                parts.push(text[start..offset].trim());
                start = offset + mark.len_utf8();
            }
            _ => {}
        }
    }
    parts.push(text[start..].trim());
    if parts.len() > 1 && !parts.contains(&"") {
        Some(parts)
    } else {
        None
    }
}

/// The items of `0 or 1` and `a, b and c`.
fn split_at_or(text: &str) -> Option<Vec<&str>> {
    let is_joint = |word: &str| word.eq_ignore_ascii_case("or") || word.eq_ignore_ascii_case("and");
    let words: Vec<&str> = text
        .split([' ', ','])
        .filter(|word| !word.is_empty())
        .collect();
    let [first, inner @ .., last] = &words[..] else {
        return None;
    };
    let is_list = inner.iter().any(|word| is_joint(word)) && !is_joint(first) && !is_joint(last);
    let cuts_class = words
        .iter()
        .any(|word| word.contains('[') != word.contains(']'));
    if !is_list || cuts_class || is_pattern(text, 1) {
        return None;
    }
    Some(words.into_iter().filter(|word| !is_joint(word)).collect())
}

/// The items of `0,1`, `a | b`, `a b`, `0 or 1`, `a/b` or `[a,b]`. A label that is no list is its own one item.
pub(crate) fn items(label: &str) -> Vec<&str> {
    let inside = |pair: &&str| {
        label
            .strip_prefix(&pair[..1])?
            .strip_suffix(&pair[1..])
            .filter(|inside| !inside.contains(&pair[1..]))
    };
    let bare = ["[]", "{}", "()"].iter().find_map(inside).unwrap_or(label);
    let are_short = |items: &[&str]| {
        items
            .iter()
            .all(|item| item.chars().count() == 1 || (item.starts_with('[') && item.ends_with(']')))
    };
    if let Some(items) = split_at_or(bare)
        .or_else(|| split(bare, ','))
        .or_else(|| split(bare, '|'))
    {
        return items;
    }
    // These marks are also parts of ordinary text, such as `</b` and `km/h`.
    let is_symbol = |item: &&str| {
        range(item).is_some()
            || is_epsilon(item)
            || only_char(item).is_some_and(char::is_alphanumeric)
    };
    if let Some(items) = [';', '/', '∪']
        .into_iter()
        .filter_map(|mark| split(bare, mark))
        .find(|items| items.iter().all(is_symbol))
    {
        return items;
    }
    if let Some(items) = split(bare, '+').filter(|items| are_short(items)) {
        return items;
    }
    let spaced: Vec<&str> = bare.split_whitespace().collect();
    if spaced.len() > 1 && are_short(&spaced) && range(bare).is_none() {
        spaced
    } else {
        vec![label.trim()]
    }
}

/// Whether one of a label's `count` items plainly stands for something that no list can spell out.
pub(crate) fn is_pattern(item: &str, count: usize) -> bool {
    if SET_WORDS.iter().any(|word| word.eq_ignore_ascii_case(item)) || item.contains(['Σ', '∑'])
    {
        return true;
    }
    // In a list such as `+,-,*`, a mark is itself.
    if item.chars().count() == 1 {
        return count == 1 && matches!(item, "?" | "." | "*");
    }
    let is_negated = (item.starts_with(['!', '^', '~', '¬', '≠'])
        && item.contains(char::is_alphanumeric))
        || item.starts_with("[^")
        || item.starts_with("[!");
    let is_phrase = item.split_once([' ', '-', '(']).is_some_and(|(first, _)| {
        NEGATIONS
            .iter()
            .chain(&SET_WORDS)
            .any(|word| word.eq_ignore_ascii_case(first))
    });
    let has_escape = ["\\d", "\\w", "\\s", "\\D", "\\W", "\\S", "[:"]
        .iter()
        .any(|escape| item.contains(escape));
    let has_group = item.contains('(') && item.contains(')') && item.contains(['+', '|']);
    is_negated
        || is_phrase
        || has_escape
        || has_group
        || item.contains("[^")
        || has_repetition(item)
}

/// `a*`, `(ab)+`, `[0-9]?`, `a^2` or `a{2}`.
fn has_repetition(item: &str) -> bool {
    let mut is_in_class = false;
    for (before, mark) in item.chars().zip(item.chars().skip(1)) {
        is_in_class = before == '[' || (is_in_class && before != ']');
        let ends_operand = before.is_alphanumeric() || matches!(before, ')' | ']' | '.');
        if !is_in_class && ends_operand && "*∗+⁺?^{²³ⁿ".contains(mark) {
            return true;
        }
    }
    false
}

/// The words that the items spell, one symbol to a character. `None` if they are too many.
pub(super) fn words(items: &[&str]) -> Option<Vec<String>> {
    let (mut words, mut letters) = (Vec::new(), 0);
    for item in items {
        let spelt = item_words(item)?;
        letters += spelt.iter().map(String::len).sum::<usize>();
        if letters > MOST_LETTERS && spelt.len() > 1 {
            return None;
        }
        words.extend(spelt);
    }
    Some(words)
}

fn item_words(item: &str) -> Option<Vec<String>> {
    if is_epsilon(item) {
        return Some(vec![String::new()]);
    }
    if let Some((low, high)) = range(item) {
        return Some((low..=high).map(String::from).collect());
    }
    let (mut words, mut rest) = (vec![String::new()], item);
    while let Some((before, inside, after)) = split_at_class(rest) {
        let (before, members) = (composed(before), class_members(inside)?);
        if words
            .len()
            .saturating_mul(members.len())
            .saturating_mul(item.len())
            > MOST_LETTERS
            || item.len() > 1000
        {
            return None;
        }
        let longer = |word: &String| {
            members
                .iter()
                .map(|member| format!("{word}{before}{member}"))
                .collect::<Vec<_>>()
        };
        words = words.iter().flat_map(longer).collect();
        rest = after;
    }
    Some(
        words
            .into_iter()
            .map(|word| word + &composed(rest))
            .collect(),
    )
}

/// The members of `abc`, `a-zA-Z_`, `0..9` or `a, b`.
fn class_members(inside: &str) -> Option<Vec<char>> {
    let mut members = Vec::new();
    for part in split(inside, ',')
        .or_else(|| split(inside, '|'))
        .unwrap_or(vec![inside])
    {
        let characters: Vec<char> = match range(part) {
            Some((low, high)) => vec![low, '-', high],
            None => part.chars().collect(),
        };
        let mut rest = &characters[..];
        while let [first, others @ ..] = rest {
            rest = others;
            match others {
                ['-', high, after @ ..] if first <= high => {
                    members.extend(*first..=*high);
                    rest = after;
                }
                ['-', _, ..] => return None,
                _ => members.push(*first),
            }
            if members.len() > Alphabet::LIMIT {
                return None;
            }
        }
    }
    Some(members)
}

//! What a person meant by a label that a tool takes letter for letter, or as one symbol.
//!
//! A label may be a list of *items*, as `0, 1` is. An item may be a *range* such as `a-z`, or have
//! a *class* such as `[a-z_]` in it. A *pattern*, such as `a*` or `other`, stands for something
//! that no list can spell out. All of this is guesswork, for warnings and for `with lists`.

use fa_automata::Alphabet;
use fa_base::spelling::{Special, composed, is_epsilon_word, only_char, special_text};
use itertools::iproduct;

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
/// What only a program's regex would have.
const CLASS_SIGNS: [&str; 8] = ["\\d", "\\w", "\\s", "\\D", "\\W", "\\S", "[:", "[^"];

/// The most letters that the words of one label may have together.
const MOST_LETTERS: usize = 16 * Alphabet::LIMIT;
/// In bytes. The classes of a longer item are not spelt out.
const LONGEST_ITEM: usize = 1000;

/// What stands between the brackets of `[…]`.
pub(crate) fn inside_brackets(text: &str) -> Option<&str> {
    text.strip_prefix('[')?.strip_suffix(']')
}

/// The ends of `a-z`, `0..9`, or either in brackets.
pub(crate) fn range(text: &str) -> Option<(char, char)> {
    let mut between = inside_brackets(text).unwrap_or(text).chars();
    let low = between.next()?;
    let high = between.next_back()?;

    let has_dash = matches!(between.as_str().trim(), "-" | "–" | ".." | "..." | "…");
    let are_both = |is_of_kind: fn(char) -> bool| is_of_kind(low) && is_of_kind(high);
    let are_alike =
        are_both(char::is_numeric) || are_both(char::is_lowercase) || are_both(char::is_uppercase);
    (has_dash && are_alike && low < high).then_some((low, high))
}

pub(crate) fn is_epsilon(text: &str) -> bool {
    special_text(text) == Some(Special::Epsilon) || is_epsilon_word(text) || text.trim().is_empty()
}

/// A text cut at its first class.
pub(crate) struct AroundClass<'t> {
    before: &'t str,
    /// Without the brackets, and not empty.
    inside: &'t str,
    after: &'t str,
}

pub(crate) fn split_at_class(text: &str) -> Option<AroundClass<'_>> {
    let (before, rest) = text.split_once('[')?;
    let (inside, after) = rest.split_once(']')?;
    if inside.is_empty() {
        return None;
    }
    Some(AroundClass {
        before,
        inside,
        after,
    })
}

/// The items of `0,1`, `a | b`, `a b`, `0 or 1`, `a/b` or `[a,b]`. A label that is no list is its
/// own one item.
pub(crate) fn items(label: &str) -> Vec<&str> {
    let bare = without_outer_pair(label);
    if let Some(items) = split_at_or(bare).or_else(|| split_list(bare)) {
        return items;
    }

    // These marks are also parts of ordinary text, such as `</b` and `km/h`.
    for mark in [';', '/', '∪'] {
        if let Some(items) = split(bare, mark)
            && items.iter().all(|item| is_symbol_or_range(item))
        {
            return items;
        }
    }

    // A `+` may also repeat what is before it, and a space may part the words of a phrase.
    let are_short = |items: &[&str]| items.iter().all(|item| is_character_or_class(item));
    if let Some(items) = split(bare, '+')
        && are_short(&items)
    {
        return items;
    }
    let spaced: Vec<&str> = bare.split_whitespace().collect();
    if spaced.len() > 1 && are_short(&spaced) && range(bare).is_none() {
        return spaced;
    }

    vec![label.trim()]
}

/// `a,b` for `{a,b}`. The brackets of `[a],[b]` are no pair, and stay.
fn without_outer_pair(label: &str) -> &str {
    for (open, close) in [('[', ']'), ('{', '}'), ('(', ')')] {
        if let Some(rest) = label.strip_prefix(open)
            && let Some(inside) = rest.strip_suffix(close)
            && !inside.contains(close)
        {
            return inside;
        }
    }
    label
}

fn is_symbol_or_range(item: &str) -> bool {
    range(item).is_some() || is_epsilon(item) || only_char(item).is_some_and(char::is_alphanumeric)
}

fn is_character_or_class(item: &str) -> bool {
    only_char(item).is_some() || inside_brackets(item).is_some()
}

/// The items of `0 or 1` and `a, b and c`.
fn split_at_or(text: &str) -> Option<Vec<&str>> {
    let mut words: Vec<&str> = text.split([' ', ',']).collect();
    words.retain(|word| !word.is_empty());
    let [first, inner @ .., last] = &words[..] else {
        return None;
    };

    let is_joint = |word: &&str| is_one_of(word, &["or", "and"]);
    let is_list = inner.iter().any(is_joint) && !is_joint(first) && !is_joint(last);
    let is_half_a_class = |word: &&str| word.contains('[') != word.contains(']');
    if !is_list || words.iter().any(is_half_a_class) || is_pattern(text, 1) {
        return None;
    }

    words.retain(|word| !is_joint(word));
    Some(words)
}

/// The items of `a, b`, or else those of `a | b`.
fn split_list(text: &str) -> Option<Vec<&str>> {
    split(text, ',').or_else(|| split(text, '|'))
}

/// The parts between the marks that are outside any class, if there are several and none is empty.
fn split(text: &str, mark: char) -> Option<Vec<&str>> {
    // A `[` that nothing closes is just a symbol.
    let last_close = text.rfind(']').unwrap_or(0);

    let mut parts = Vec::new();
    let mut start = 0;
    let mut is_in_class = false;
    for (offset, character) in text.char_indices() {
        if character == '[' {
            is_in_class = offset < last_close;
        } else if character == ']' {
            is_in_class = false;
        } else if character == mark && !is_in_class {
            parts.push(text[start..offset].trim());
            start = offset + mark.len_utf8();
        }
    }
    parts.push(text[start..].trim());

    (parts.len() > 1 && !parts.contains(&"")).then_some(parts)
}

/// Ignores letter case.
fn is_one_of(text: &str, words: &[&str]) -> bool {
    words.iter().any(|word| word.eq_ignore_ascii_case(text))
}

/// Whether one of a label's `count` items is plainly a pattern.
pub(crate) fn is_pattern(item: &str, count: usize) -> bool {
    if is_one_of(item, &SET_WORDS) || item.contains(['Σ', '∑']) {
        return true;
    }

    // In a list such as `+,-,*`, a mark is itself.
    if let Some(mark) = only_char(item) {
        return count == 1 && matches!(mark, '?' | '.' | '*');
    }

    let has_class_sign = CLASS_SIGNS.iter().any(|sign| item.contains(sign));
    let has_group = item.contains('(') && item.contains(')') && item.contains(['+', '|']);
    is_negated(item) || is_phrase(item) || has_class_sign || has_group || has_repetition(item)
}

/// `!a`, `¬0` or `[!a]`.
fn is_negated(item: &str) -> bool {
    let has_sign = item.starts_with(['!', '^', '~', '¬', '≠']);
    (has_sign && item.contains(char::is_alphanumeric)) || item.starts_with("[!")
}

/// `not a`, `non-digit` or `any letter`.
fn is_phrase(item: &str) -> bool {
    let Some((first, _)) = item.split_once([' ', '-', '(']) else {
        return false;
    };
    is_one_of(first, &NEGATIONS) || is_one_of(first, &SET_WORDS)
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

/// The words that the items spell, one symbol to a character. `None` if they are too many, or a
/// class makes no sense.
pub(crate) fn words(items: &[&str]) -> Option<Vec<String>> {
    let mut words = Vec::new();
    let mut letters = 0;
    for item in items {
        let spelt = item_words(item)?;

        // An item that is one word takes no more room than it does in the label.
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

    // Each class multiplies the words so far by its members.
    let mut words = vec![String::new()];
    let mut rest = item;
    while let Some(class) = split_at_class(rest) {
        let members = class_members(class.inside)?;
        let count = words.len().saturating_mul(members.len());
        if count.saturating_mul(item.len()) > MOST_LETTERS || item.len() > LONGEST_ITEM {
            return None;
        }

        let before = composed(class.before);
        words = iproduct!(&words, &members)
            .map(|(word, member)| format!("{word}{before}{member}"))
            .collect();
        rest = class.after;
    }

    let ending = composed(rest);
    Some(words.into_iter().map(|word| word + &ending).collect())
}

/// The members of `abc`, `a-zA-Z_`, `0..9` or `a, b`. `None` if they are too many, or a range runs
/// backwards.
fn class_members(inside: &str) -> Option<Vec<char>> {
    let mut members = Vec::new();
    for part in split_list(inside).unwrap_or(vec![inside]) {
        // A range with another dash, such as `0..9`, is spelt again with a hyphen.
        let characters: Vec<char> = match range(part) {
            Some((low, high)) => vec![low, '-', high],
            None => part.chars().collect(),
        };

        let mut rest = &characters[..];
        while members.len() <= Alphabet::LIMIT {
            rest = match rest {
                [] => break,
                [low, '-', high, ..] if low > high => return None,
                [low, '-', high, after @ ..] => {
                    members.extend(*low..=*high);
                    after
                }
                [member, after @ ..] => {
                    members.push(*member);
                    after
                }
            };
        }
    }
    (members.len() <= Alphabet::LIMIT).then_some(members)
}

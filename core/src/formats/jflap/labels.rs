//! What a transition's label means to JFLAP, and what its author may have meant by it.

use super::Reading;
use crate::automata::{Alphabet, Names, Word};
use fa_syntax::internal::{Special, composed, excerpt, is_epsilon_word, special_text};

const MOST_DOUBTS: usize = 20;
/// Words that name a set of symbols, though not which.
const SET_WORDS: [&str; 10] =
    ["letter", "letters", "digit", "digits", "other", "others", "otherwise", "else", "any", "Σ"];

pub(super) struct Labels {
    reading: Option<Reading>,
    pub(super) alphabet: Alphabet,
    doubts: Names,
}

/// `a-z`, `0..9`, or either in brackets.
fn range(text: &str) -> Option<(char, char)> {
    let text = text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')).unwrap_or(text);
    let mut inner = text.chars();
    let (low, high) = (inner.next()?, inner.next_back()?);
    let are_alike = [char::is_numeric, char::is_lowercase, char::is_uppercase].iter().any(|is| is(low) && is(high));
    (matches!(inner.as_str().trim(), "-" | "–" | ".." | "..." | "…") && are_alike && low < high).then_some((low, high))
}

fn is_epsilon(text: &str) -> bool {
    special_text(text) == Some(Special::Epsilon) || is_epsilon_word(text) || text.trim().is_empty()
}

/// The items of `0,1`, `a | b`, `a b` or `[a,b]`. A label that is no list is its own one item.
fn items(label: &str) -> Vec<&str> {
    let bare = ["[]", "{}", "()"]
        .iter()
        .find_map(|pair| label.strip_prefix(&pair[..1])?.strip_suffix(&pair[1..]))
        .unwrap_or(label);
    let by = |mark: char| {
        Some(bare.split(mark).map(str::trim).collect::<Vec<_>>())
            .filter(|items| items.len() > 1 && !items.contains(&""))
    };
    let spaced = || {
        Some(bare.split_whitespace().collect::<Vec<_>>()).filter(|items| {
            items.len() > 1 && items.iter().all(|item| item.chars().count() == 1) && range(bare).is_none()
        })
    };
    let summed = || by('+').filter(|items| items.iter().all(|item| item.chars().count() == 1));
    by(',').or_else(|| by('|')).or_else(summed).or_else(spaced).unwrap_or_else(|| vec![label.trim()])
}

impl Labels {
    pub(super) fn new(reading: Option<Reading>) -> Labels {
        Labels { reading, alphabet: Alphabet::default(), doubts: Names::default() }
    }

    pub(super) fn reads_lists(&self) -> bool {
        self.reading == Some(Reading::Lists)
    }

    pub(super) fn doubt(&mut self, message: String) {
        if self.reading != Some(Reading::Literal) && self.doubts.len() < MOST_DOUBTS {
            self.doubts.intern(&message);
        }
    }

    pub(super) fn doubts(&self) -> Vec<String> {
        self.doubts.iter().map(str::to_owned).collect()
    }

    pub(super) fn literal(&mut self, text: &str) -> Word {
        composed(text).chars().map(|character| self.alphabet.add(character.encode_utf8(&mut [0; 4]))).collect()
    }

    fn members(&mut self, low: char, high: char) -> Result<Vec<Word>, String> {
        match (low..=high).count() {
            count if count > Alphabet::LIMIT => Err(format!("this range has {count} symbols, and the limit is 65,536")),
            _ => Ok((low..=high).map(|member| self.literal(&member.to_string())).collect()),
        }
    }

    /// The words that a label reads.
    pub(super) fn words(&mut self, label: &str) -> Result<Vec<Word>, String> {
        if let ['[', low, '-', high, ']'] = label.chars().take(6).collect::<Vec<_>>()[..] {
            return self.members(low, high);
        }
        let (items, shown) = (items(label), excerpt(label));
        if let Some(word) = items.iter().find(|item| SET_WORDS.iter().any(|word| word.eq_ignore_ascii_case(item))) {
            self.doubt(format!("JFLAP reads `{word}` letter for letter, not as a set of symbols, and so does fa"));
        }
        if matches!(items[..], [only] if range(only).is_none()) && label.starts_with('[') && label.contains(']') {
            self.doubt(format!("JFLAP has no class but `[x-y]`, so fa reads `{shown}` letter for letter"));
        }
        if self.reads_lists() {
            let words = |item: &str| match range(item) {
                Some((low, high)) => self.members(low, high),
                None => Ok(vec![if is_epsilon(item) { Word::new() } else { self.literal(item) }]),
            };
            return items.into_iter().map(words).collect::<Result<Vec<_>, _>>().map(|all| all.concat());
        }
        let meant = match items[..] {
            _ if label.is_empty() => None,
            [only] if is_epsilon(only) => Some("ε"),
            [only] if range(only).is_some() => Some("a range"),
            [only] => (only != label).then_some("if it had no spaces"),
            _ => Some("a list"),
        };
        if let Some(meant) = meant {
            let symbols = crate::wording::counted(label.chars().count(), "symbol");
            self.doubt(format!("JFLAP reads the label `{shown}` as {symbols}, and so does fa; `with lists` reads it as {meant}, and `with literal` keeps it"));
        }
        Ok(vec![self.literal(label)])
    }
}

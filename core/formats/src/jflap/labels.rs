//! What a transition's label means to JFLAP, and the warnings where its author may have meant something else.

use super::meant::{self, is_epsilon, is_pattern, items, range};
use crate::{Doubt, ReadError, Reading};
use fa_automata::{Alphabet, Word};
use fa_base::spelling::{composed, excerpt, visible};
use fa_base::wording::counted;

const MOST_DOUBTS: usize = 20;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Version {
    Seven,
    Eight,
}

pub(super) struct Labels {
    reading: Option<Reading>,
    version: Version,
    pub(super) alphabet: Alphabet,
    pub(super) doubts: Vec<Doubt>,
}

/// What JFLAP makes of a label.
#[derive(Clone, Copy)]
enum Meaning {
    Letters,
    Range(char, char),
    /// It fails on the label, which fa then reads letter for letter.
    Crash,
}

impl Labels {
    pub(super) fn new(reading: Option<Reading>, version: Version) -> Labels {
        Labels {
            reading,
            version,
            alphabet: Alphabet::default(),
            doubts: Vec::new(),
        }
    }

    pub(super) fn reads_lists(&self) -> bool {
        self.reading == Some(Reading::Lists)
    }

    /// `as_lists` is what `with lists` would make of it, if that differs.
    pub(super) fn doubt(&mut self, message: String, as_lists: Option<&'static str>) {
        let mut choices = Vec::new();
        if let Some(meant) = as_lists {
            choices.push((Reading::Lists, format!("reads it as {meant}")));
        }
        if self.reading.is_none() {
            choices.push((Reading::Literal, "keeps it".into()));
        }
        let doubt = Doubt { message, choices };
        if self.reading != Some(Reading::Literal)
            && self.doubts.len() < MOST_DOUBTS
            && !self.doubts.contains(&doubt)
        {
            self.doubts.push(doubt);
        }
    }

    pub(super) fn literal(&mut self, text: &str) -> Word {
        composed(text)
            .chars()
            .map(|character| self.alphabet.add(character.encode_utf8(&mut [0; 4])))
            .collect()
    }

    /// The members of a range are code points, so they are not normalized.
    fn word(&mut self, letters: &str) -> Word {
        letters
            .chars()
            .map(|character| self.alphabet.add(character.encode_utf8(&mut [0; 4])))
            .collect()
    }

    /// JFLAP 7 takes any label with a `[` for a range, from the character after it to the third after it.
    fn meaning(&self, label: &str) -> Meaning {
        if let Some((low, high)) = plain_range(label) {
            return Meaning::Range(low, high);
        }
        let Some((_, rest)) = label.split_once('[') else {
            return Meaning::Letters;
        };
        match rest.chars().take(3).collect::<Vec<_>>()[..] {
            _ if self.version == Version::Eight => Meaning::Letters,
            // Java sees any other character as two, of which it would take a half.
            [low, middle, high] if [low, middle, high].iter().all(|c| c.len_utf16() == 1) => {
                Meaning::Range(low, high)
            }
            _ => Meaning::Crash,
        }
    }

    /// The words that a label reads.
    pub(super) fn words(&mut self, label: &str) -> Result<Vec<Word>, ReadError> {
        let (items, meaning) = (items(label), self.meaning(label));
        let pattern = items.iter().find(|item| is_pattern(item, items.len()));
        let is_plain_range = plain_range(label).is_some_and(|(low, high)| low <= high);
        // A class that is negated or repeated has no reading as a list.
        let listed = match pattern {
            _ if is_plain_range => None,
            Some(_) if label.contains('[') => None,
            _ => meant::words(&items),
        };
        if self.reads_lists()
            && let Some(listed) = listed
        {
            if let Some(pattern) = pattern {
                self.doubt_pattern(pattern);
            }
            return Ok(listed.iter().map(|letters| self.word(letters)).collect());
        }
        let as_lists = if listed.is_some() {
            difference(label, &items)
        } else {
            None
        };
        let shown = excerpt(label);
        match meaning {
            Meaning::Range(low, high) => {
                if !is_plain_range {
                    let ends = format!(
                        "from `{}` to `{}`",
                        visible(&low.to_string()),
                        visible(&high.to_string())
                    );
                    let what = if low <= high {
                        format!("one character {ends}")
                    } else {
                        format!("the empty range {ends}")
                    };
                    self.doubt(
                        format!("JFLAP reads the label `{shown}` as {what}, and so does fa"),
                        as_lists,
                    );
                }
                let count = (low..=high).count();
                if count > Alphabet::LIMIT {
                    return Err(ReadError::past_limit(format!(
                        "this range has {count} symbols, and the limit is 65,536"
                    )));
                }
                return Ok((low..=high)
                    .map(|member| self.word(&member.to_string()))
                    .collect());
            }
            Meaning::Crash => {
                let message = format!(
                    "JFLAP fails on the `[` in the label `{shown}`, which fa reads letter for letter"
                );
                self.doubt(message, as_lists);
            }
            Meaning::Letters => {
                if let Some(pattern) = pattern {
                    self.doubt_pattern(pattern);
                }
                if as_lists.is_some() || (listed.is_none() && pattern.is_none()) {
                    let symbols = counted(label.chars().count(), "symbol");
                    self.doubt(
                        format!("JFLAP reads the label `{shown}` as {symbols}, and so does fa"),
                        as_lists,
                    );
                }
            }
        }
        Ok(vec![self.literal(label)])
    }

    fn doubt_pattern(&mut self, pattern: &str) {
        let shown = excerpt(pattern);
        self.doubt(
            format!(
                "JFLAP reads `{shown}` letter for letter, not as a pattern or a set, and so does fa"
            ),
            None,
        );
    }
}

/// `[x-y]`, the one form of range that JFLAP documents.
fn plain_range(label: &str) -> Option<(char, char)> {
    match label.chars().take(6).collect::<Vec<_>>()[..] {
        ['[', low, '-', high, ']'] => Some((low, high)),
        _ => None,
    }
}

/// What `with lists` takes a label for, if not for its letters.
fn difference(label: &str, items: &[&str]) -> Option<&'static str> {
    match items {
        _ if label.is_empty() => None,
        [only] if is_epsilon(only) => Some("ε"),
        [only] if range(only).is_some() => Some("a range"),
        [only] if meant::split_at_class(only).is_some() => Some("a pattern with a class"),
        [only] if *only != label => Some("if it had no spaces"),
        [_] => None,
        _ => Some("a list"),
    }
}

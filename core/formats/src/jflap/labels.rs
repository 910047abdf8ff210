//! What a transition's label means to JFLAP, and the warnings where its author may have meant
//! something else.

use super::Version;
use crate::doubts::Doubts;
use crate::meant::{self, is_epsilon, is_pattern, range};
use crate::{ReadError, Reading};
use fa_automata::{Alphabet, Word};
use fa_base::spelling::{composed, excerpt, visible};
use fa_base::wording::counted;

/// Reads the labels of one file, and collects their symbols.
pub(super) struct Labels {
    reading: Option<Reading>,
    version: Version,
    pub(super) alphabet: Alphabet,
    pub(super) doubts: Doubts,
}

/// What JFLAP makes of a label.
#[derive(Clone, Copy)]
enum Meaning {
    /// Each character in turn.
    Letters,
    /// One character, from the first to the second.
    Range(char, char),
    /// It fails on the label, which fa then reads letter for letter.
    Crash,
}

/// What a label's author may have meant by it.
struct Intent<'l> {
    /// The first item that no list can spell out.
    pattern: Option<&'l str>,
    /// The words that `with lists` reads, unless it leaves the label to JFLAP's rules.
    listed: Option<Vec<String>>,
    /// What `with lists` takes the label for, if not for its letters.
    difference: Option<&'static str>,
}

impl<'l> Intent<'l> {
    fn of(label: &'l str) -> Intent<'l> {
        let items = meant::items(label);
        let is_a_pattern = |item: &&str| is_pattern(item, items.len());
        let pattern = items.iter().copied().find(is_a_pattern);

        // A class that is negated or repeated has no reading as a list.
        let has_odd_class = pattern.is_some() && label.contains('[');
        let listed = if is_sound_range(label) || has_odd_class {
            None
        } else {
            meant::words(&items)
        };

        Intent {
            pattern,
            difference: listed.as_ref().and_then(|_| difference(label, &items)),
            listed,
        }
    }
}

impl Labels {
    pub(super) fn new(reading: Option<Reading>, version: Version) -> Labels {
        Labels {
            reading,
            version,
            alphabet: Alphabet::default(),
            doubts: Doubts::new(reading),
        }
    }

    pub(super) fn reads_lists(&self) -> bool {
        self.reading == Some(Reading::Lists)
    }

    /// The words that a label reads.
    pub(super) fn words(&mut self, label: &str) -> Result<Vec<Word>, ReadError> {
        let intent = Intent::of(label);
        if self.reads_lists()
            && let Some(listed) = &intent.listed
        {
            self.doubt_pattern(&intent);
            return Ok(listed.iter().map(|letters| self.word(letters)).collect());
        }

        let meaning = self.meaning(label);
        self.doubt_meaning(label, meaning, &intent);
        match meaning {
            Meaning::Range(low, high) => self.range_words(low, high),
            Meaning::Letters | Meaning::Crash => Ok(vec![self.literal(label)]),
        }
    }

    /// A symbol for each character, once the text is normalized.
    pub(super) fn literal(&mut self, text: &str) -> Word {
        self.word(&composed(text))
    }

    /// The members of a range are code points, so this does not normalize them.
    fn word(&mut self, letters: &str) -> Word {
        let symbol = |letter: char| self.alphabet.add(letter.encode_utf8(&mut [0; 4]));
        letters.chars().map(symbol).collect()
    }

    fn range_words(&mut self, low: char, high: char) -> Result<Vec<Word>, ReadError> {
        let count = (low..=high).count();
        if count > Alphabet::LIMIT {
            let reason = format!("this range has {count} symbols, and the limit is 65,536");
            return Err(ReadError::past_limit(reason));
        }

        let word = |member: char| self.word(&member.to_string());
        Ok((low..=high).map(word).collect())
    }

    fn meaning(&self, label: &str) -> Meaning {
        if let Some((low, high)) = plain_range(label) {
            return Meaning::Range(low, high);
        }
        if self.version == Version::Eight {
            return Meaning::Letters;
        }

        // JFLAP 7 takes any label with a `[` for a range, from the character after it to the third
        // after it.
        let Some((_, rest)) = label.split_once('[') else {
            return Meaning::Letters;
        };
        let after: Vec<char> = rest.chars().take(3).collect();

        // Java sees any other character as two, of which it would take a half.
        let fit_java = after.iter().all(|character| character.len_utf16() == 1);
        match after[..] {
            [low, _, high] if fit_java => Meaning::Range(low, high),
            _ => Meaning::Crash,
        }
    }

    /// Warns where what JFLAP makes of a label is probably not what its author meant.
    fn doubt_meaning(&mut self, label: &str, meaning: Meaning, intent: &Intent) {
        let shown = excerpt(label);
        let reads_as = |what| format!("JFLAP reads the label `{shown}` as {what}, and so does fa");

        let message = match meaning {
            Meaning::Range(..) if is_sound_range(label) => return,
            Meaning::Range(low, high) => reads_as(range_in_words(low, high)),
            Meaning::Crash => format!(
                "JFLAP fails on the `[` in the label `{shown}`, which fa reads letter for letter"
            ),
            Meaning::Letters => {
                self.doubt_pattern(intent);

                // A list that cannot be spelt out, and is no pattern, has had no warning yet.
                let is_unexplained = intent.listed.is_none() && intent.pattern.is_none();
                if intent.difference.is_none() && !is_unexplained {
                    return;
                }
                reads_as(counted(label.chars().count(), "symbol"))
            }
        };

        match intent.difference {
            Some(meant) => self.doubts.add_with_choice(message, Reading::Lists, meant),
            None => self.doubts.add(message),
        }
    }

    fn doubt_pattern(&mut self, intent: &Intent) {
        if let Some(pattern) = intent.pattern {
            let shown = excerpt(pattern);
            self.doubts.add(format!(
                "JFLAP reads `{shown}` letter for letter, not as a pattern or a set, and so does fa"
            ));
        }
    }
}

/// The ends of `[x-y]`, the one form of range that JFLAP documents.
fn plain_range(label: &str) -> Option<(char, char)> {
    // One character more than a range has shows that the label is longer.
    let start: Vec<char> = label.chars().take(6).collect();
    match start[..] {
        ['[', low, '-', high, ']'] => Some((low, high)),
        _ => None,
    }
}

/// Whether it is a plain range that is not empty, which JFLAP reads as anyone would.
fn is_sound_range(label: &str) -> bool {
    plain_range(label).is_some_and(|(low, high)| low <= high)
}

fn range_in_words(low: char, high: char) -> String {
    let what = if low <= high {
        "one character"
    } else {
        "the empty range"
    };
    let shown = |end: char| visible(&end.to_string()).into_owned();
    format!("{what} from `{}` to `{}`", shown(low), shown(high))
}

/// What `with lists` takes a label for, if not for its letters. It follows "reads it as".
fn difference(label: &str, items: &[&str]) -> Option<&'static str> {
    if label.is_empty() {
        return None;
    }

    match items {
        [only] if is_epsilon(only) => Some("ε"),
        [only] if range(only).is_some() => Some("a range"),
        [only] if meant::split_at_class(only).is_some() => Some("a pattern with a class"),
        [only] if *only != label => Some("if it had no spaces"),
        [_] => None,
        _ => Some("a list"),
    }
}

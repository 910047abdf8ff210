//! Prints words. Over an alphabet that serves a program's regex they go character by character,
//! and a symbol that is a range can be spelt as any of its members.

use super::{Style, is_bare};
use crate::chars::{CharSet, is_readable, readability};
use crate::{Alphabet, Symbol, Word};
use fa_base::spelling::{is_epsilon_word, only_char, plain, quote};
use itertools::Itertools;

/// How many symbols a brief word shows at each end.
const AT_EACH_END: usize = 40;

/// One word of a language. Where a symbol is a range, it says which member.
pub enum Spelt {
    Symbols(Word),
    Characters(Vec<char>),
}

impl Style<'_> {
    /// The word in double quotes.
    pub fn word(&self, word: &[Symbol]) -> String {
        if let Some(characters) = self.characters(word) {
            return verbatim(&characters);
        }

        let spelt: Vec<String> = word.iter().map(|&symbol| self.in_word(symbol)).collect();
        let gap = if self.is_spaced() { " " } else { "" };
        format!("\"{}\"", spelt.join(gap))
    }

    /// The symbol as it is written inside double quotes.
    fn in_word(&self, symbol: Symbol) -> String {
        let name = self.alphabet.name(symbol);
        let is_plain_name = is_bare(name) && !is_epsilon_word(name);
        let can_be_bare = is_plain_name || only_char(name).is_some_and(is_plain_ascii);

        // Where a space cannot keep the symbols apart, single quotes must.
        let needs_quotes = self.needs_gaps && self.has_space && name != " ";

        if can_be_bare && !needs_quotes {
            name.into()
        } else {
            quote(name)
        }
    }

    /// `Some` if the word is written character by character.
    fn characters(&self, word: &[Symbol]) -> Option<Vec<char>> {
        // Only the words for a program's regex are.
        self.alphabet.dialect()?;

        let character = |&symbol: &Symbol| only_char(self.alphabet.name(symbol));
        word.iter().map(character).collect()
    }

    /// The word in double quotes, and then the others that its ranges stand for: at least `most`,
    /// or all of them.
    pub fn spellings(&self, word: &[Symbol], most: usize) -> Box<dyn Iterator<Item = String>> {
        if self.characters(word).is_none() {
            return Box::new(std::iter::once(self.word(word)));
        }

        let members = members_of_word(self.alphabet, word, most);
        Box::new(members.map(|member| verbatim(&member)))
    }

    /// The words that this one stands for, the most readable first: at least `most`, or all of
    /// them.
    pub fn members(&self, word: Word, most: usize) -> Box<dyn Iterator<Item = Spelt>> {
        if self.characters(&word).is_none() {
            return Box::new(std::iter::once(Spelt::Symbols(word)));
        }

        let members = members_of_word(self.alphabet, &word, most);
        Box::new(members.map(Spelt::Characters))
    }

    /// One of those. `choose` is given the size of each range, and says which of its members to
    /// take.
    pub fn member(&self, word: Word, mut choose: impl FnMut(usize) -> usize) -> Spelt {
        if !self.alphabet.has_ranges() || self.characters(&word).is_none() {
            return Spelt::Symbols(word);
        }

        let mut characters = Vec::with_capacity(word.len());
        for symbol in word {
            let set = self.alphabet.members(symbol);
            let place = choose(set.len() as usize);
            characters.push(member_at(&set, place as u32));
        }
        Spelt::Characters(characters)
    }

    /// The word in double quotes.
    pub fn quoted(&self, word: &Spelt) -> String {
        match word {
            Spelt::Symbols(symbols) => self.word(symbols),
            Spelt::Characters(characters) => verbatim(characters),
        }
    }

    /// The name of each symbol.
    pub fn names(&self, word: &Spelt) -> Vec<String> {
        match word {
            Spelt::Symbols(symbols) => self.alphabet.owned_word(symbols),
            Spelt::Characters(characters) => characters.iter().map(char::to_string).collect(),
        }
    }

    /// The word in double quotes, or the two ends of a long one.
    pub fn brief_word(&self, word: &[Symbol]) -> String {
        if word.len() <= 3 * AT_EACH_END {
            return self.word(word);
        }

        let head = self.word(&word[..AT_EACH_END]);
        let tail = self.word(&word[word.len() - AT_EACH_END..]);
        format!("{head}…{tail} ({} symbols)", word.len())
    }
}

/// Whether it is printable ASCII with no meaning of its own inside double quotes.
fn is_plain_ascii(character: char) -> bool {
    matches!(character, ' '..='~') && !matches!(character, '"' | '\'' | '\\')
}

/// In double quotes, with what cannot be seen as escapes.
fn verbatim(characters: &[char]) -> String {
    let mut text = String::from('"');
    for &character in characters {
        match character {
            '"' | '\\' => text.extend(['\\', character]),
            '\n' => text += "\\n",
            '\t' => text += "\\t",
            '\r' => text += "\\r",
            other => {
                // A curly quote would be read as the end of the word.
                if is_readable(other) && plain(other) != '"' {
                    text.push(other);
                } else {
                    text.extend(other.escape_unicode());
                }
            }
        }
    }
    text + "\""
}

/// At least `most` of the words that a word of ranges stands for, or all of them. The last
/// character varies fastest.
fn members_of_word(
    alphabet: &Alphabet,
    word: &[Symbol],
    most: usize,
) -> impl Iterator<Item = Vec<char>> + use<> {
    let choices = |&symbol: &Symbol| most_readable_first(&alphabet.members(symbol), most);
    word.iter().map(choices).multi_cartesian_product()
}

/// All the members in printable ASCII, the most readable first, and then the first `most` others.
fn most_readable_first(set: &CharSet, most: usize) -> Vec<char> {
    let ascii = CharSet::range(' ', '~');
    let printable = set.intersection(&ascii);
    let others = set.minus(&ascii);

    let mut members: Vec<char> = printable.points().filter_map(char::from_u32).collect();
    members.sort_by_key(|&member| readability(member));
    members.extend(others.points().filter_map(char::from_u32).take(most));
    members
}

/// The member that has `place` others before it.
fn member_at(set: &CharSet, mut place: u32) -> char {
    for &(low, high) in set.ranges() {
        if place <= high - low {
            return char::from_u32(low + place).expect("a range has no surrogates");
        }
        place -= high - low + 1;
    }
    unreachable!("the place is below the size of the set")
}

//! Printing for an alphabet that serves a program's regex: words character by character, and regexes in its dialect.

use super::Regex;
use crate::chars::{CharSet, is_readable, readability};
use crate::pattern::{self, Halves, Node};
use crate::{Alphabet, Symbol};
use fa_base::spelling::{only_char, plain};
use fa_base::{Dialect, deep};

/// In double quotes, with what cannot be seen as escapes.
pub(super) fn verbatim(characters: impl Iterator<Item = char>) -> String {
    let mut text = String::from('"');
    for character in characters {
        match character {
            '"' | '\\' => text.extend(['\\', character]),
            '\n' => text += "\\n",
            '\t' => text += "\\t",
            '\r' => text += "\\r",
            _ if is_readable(character) && plain(character) != '"' => text.push(character),
            _ => text.extend(character.escape_unicode()),
        }
    }
    text + "\""
}

/// The first `most` members, the most readable first.
fn in_order(set: &CharSet, most: usize) -> Vec<char> {
    let printable = CharSet::range(' ', '~');
    let mut members: Vec<char> = set
        .intersection(&printable)
        .points()
        .filter_map(char::from_u32)
        .collect();
    members.sort_by_key(|&member| readability(member));
    members.extend(
        set.minus(&printable)
            .points()
            .filter_map(char::from_u32)
            .take(most),
    );
    members
}

/// At least `most` of the words that a word of ranges stands for, or all of them.
pub(super) fn spellings(
    alphabet: &Alphabet,
    word: &[Symbol],
    most: usize,
) -> impl Iterator<Item = Vec<char>> + use<> {
    let choices: Vec<Vec<char>> = word
        .iter()
        .map(|&symbol| in_order(&alphabet.members(symbol), most))
        .collect();
    let first = vec![0; word.len()];
    let lengths: Vec<usize> = choices.iter().map(Vec::len).collect();
    let next = move |chosen: &Vec<usize>| {
        let place = (0..chosen.len()).rfind(|&place| chosen[place] + 1 < lengths[place])?;
        Some(
            [
                &chosen[..place],
                &[chosen[place] + 1],
                &vec![0; chosen.len() - place - 1],
            ]
            .concat(),
        )
    };
    std::iter::successors(Some(first), next).map(move |chosen| {
        choices
            .iter()
            .zip(chosen)
            .map(|(all, index)| all[index])
            .collect()
    })
}

impl Regex {
    /// `None` if it has a symbol that is not one character.
    pub fn to_node(&self, alphabet: &Alphabet) -> Option<Node> {
        let parts = || {
            self.children()
                .iter()
                .map(|part| deep(|| part.to_node(alphabet)))
                .collect::<Option<Vec<_>>>()
        };
        Some(match self {
            Regex::Symbols(symbols)
                if symbols
                    .iter()
                    .any(|&symbol| only_char(alphabet.name(symbol)).is_none()) =>
            {
                return None;
            }
            Regex::Symbols(symbols) => Node::Set(alphabet.characters(symbols).0),
            Regex::Empty | Regex::Union(_) => Node::Union(parts()?),
            Regex::Epsilon | Regex::Concat(_) => Node::Concat(parts()?),
            Regex::Repeat(_, count) => Node::concat(parts()?).repeated(*count),
        })
    }
}

/// The bare pattern and its dialect, if the alphabet has ranges.
pub(super) fn in_dialect(regex: &Regex, alphabet: &Alphabet) -> Option<(Dialect, String)> {
    let own = alphabet.dialect().filter(|_| alphabet.has_ranges())?;
    let node = regex.to_node(alphabet)?;
    let has_astral = node
        .sets()
        .any(|set| !set.intersection(&CharSet::astral()).is_empty());
    let dialect = match own {
        // POSIX cannot write a line end, and JavaScript is long-winded about what lies outside the basic plane.
        Dialect::Posix => Dialect::Rust,
        Dialect::JavaScript if has_astral => Dialect::Pcre,
        _ => own,
    };
    Some((dialect, pattern::print(&node, dialect, Halves::Paired)?))
}

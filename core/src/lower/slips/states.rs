//! A mistyped state in an automaton with no `states` line, where any new name is a new state.

use crate::edit::Block;
use crate::model::{Code, Diagnostic};
use fa_automata::{Names, State};
use fa_base::spelling::{excerpt, is_name, normalized};

/// Each suspect is compared with every state, and no one types a larger automaton.
const MOST_STATES: usize = 1000;
const MOST_SUSPECTS: usize = 50;
/// States that are often named once and given no row.
const ENDINGS: [&str; 8] = [
    "dead", "trap", "sink", "fail", "done", "error", "reject", "accept",
];

/// `suspects` are the states that have no row and are named just once.
pub(in crate::lower) fn mistyped(block: Block, suspects: &[State]) -> Vec<Diagnostic> {
    let automaton = block.automaton;
    if suspects.is_empty() || automaton.nfa.state_count() > MOST_STATES {
        return Vec::new();
    }
    let names: Vec<Name> = automaton
        .nfa
        .states()
        .map(|state| Name::new(&automaton.names.get(state)))
        .collect();
    let all: Names = names.iter().map(|name| name.text.as_str()).collect();
    let mut found = Vec::new();
    for &suspect in suspects.iter().take(MOST_SUSPECTS) {
        let (name, span) = (&names[suspect.index()], automaton.homes[suspect.index()]);
        let is_quoted = !is_name(&normalized(&block.source[span.range()]));
        if is_quoted || ENDINGS.contains(&name.text.as_str()) {
            continue;
        }
        // Of two suspects, the one with more digits is right, or else the earlier.
        let rank = |state: State| (std::cmp::Reverse(names[state.index()].digits), state);
        let is_trusted =
            |&other: &State| suspects.binary_search(&other).is_err() || rank(other) < rank(suspect);
        let others = || automaton.nfa.states().filter(is_trusted);
        let meant = others()
            .find(|other| name.looks_like(&names[other.index()]))
            .or_else(|| others().find(|other| name.is_near_miss(&names[other.index()], block)));
        let as_list = super::state_parts::as_list(block.tree, span, &name.text, &all);
        if let Some(meant) = as_list.or(meant.map(|meant| block.spell(meant))) {
            let written = excerpt(&name.text);
            let message = format!(
                "`{written}` is a new state, with no row and no other use: did you mean `{meant}`?"
            );
            found.push(Diagnostic::new(Code::SuspiciousState, span, message).write(meant));
        }
    }
    found
}

struct Name {
    text: String,
    lower: Vec<char>,
    /// The same for names that are easily taken for each other.
    outline: String,
    digits: usize,
}

fn outline(character: char) -> char {
    match character {
        'o' | 'O' | 'о' | 'ο' => '0',
        'l' | 'I' => '1',
        '₀'..='₉' => char::from_digit(character as u32 - '₀' as u32, 10).unwrap_or(character),
        // Cyrillic
        'а' => 'a',
        'е' => 'e',
        'р' => 'p',
        'с' => 'c',
        _ => character.to_ascii_lowercase(),
    }
}

impl Name {
    fn new(text: &str) -> Name {
        Name {
            text: text.into(),
            lower: text.to_lowercase().chars().collect(),
            outline: text.chars().filter(|&c| c != '_').map(outline).collect(),
            digits: text.chars().filter(char::is_ascii_digit).count(),
        }
    }

    /// `qo`, `Q0`, `q_0`, `q₀`, `qq0`, `0q` and `0` all look like `q0`.
    fn looks_like(&self, other: &Name) -> bool {
        // `q1_2` and `q12` number different things.
        let splits_number = |name: &Name| {
            name.lower.windows(3).any(|three| {
                three[0].is_ascii_digit() && three[1] == '_' && three[2].is_ascii_digit()
            })
        };
        if self.lower == other.lower
            || (self.outline == other.outline && !splits_number(self) && !splits_number(other))
        {
            return true;
        }
        let Some(number) = other
            .text
            .strip_prefix('q')
            .filter(|number| number.len() == other.digits)
        else {
            return false;
        };
        !number.is_empty()
            && [
                self.text.strip_prefix("qq"),
                self.text.strip_suffix('q'),
                Some(&self.text),
            ]
            .contains(&Some(number))
    }

    /// Whether one letter of a word is wrong, missing, added or swapped, as in `evn` and `strat`.
    fn is_near_miss(&self, other: &Name, block: Block) -> bool {
        let (short, long) = if self.lower.len() <= other.lower.len() {
            (self, other)
        } else {
            (other, self)
        };
        let same = short
            .lower
            .iter()
            .zip(&long.lower)
            .take_while(|(a, b)| a == b)
            .count();
        let (short_tail, long_tail) = (&short.lower[same..], &long.lower[same..]);
        let Some(&changed) = long_tail.first() else {
            return false;
        };
        let is_one_edit = match (short_tail, long_tail) {
            ([a, b, rest @ ..], [c, d, other_rest @ ..])
                if (a, b) == (d, c) && rest == other_rest =>
            {
                true
            }
            ([a, rest @ ..], [_, other_rest @ ..]) if rest == other_rest => a.is_alphabetic(),
            _ => short_tail == &long_tail[1..],
        };
        if !is_one_edit || same == 0 || !changed.is_alphabetic() {
            return false;
        }
        // Names such as `saw_ab`, `seenB` and `even_x` differ on purpose, in what they record.
        let is_symbol = |letter: &char| {
            block
                .alphabet
                .find(letter.encode_utf8(&mut [0; 4]))
                .is_some()
        };
        let is_capital = long.text.chars().nth(same).is_some_and(char::is_uppercase)
            && (long.text.contains(char::is_lowercase) || long.lower.len() < 5);
        let is_label = long.lower[same - 1] == '_' || is_capital;
        let is_word = long.lower.len() >= 4
            || (long.lower.len() == 3 && short.lower.len() == 2 && long.lower[same - 1] == changed);
        is_word && !is_label && !long_tail.iter().all(is_symbol)
    }
}

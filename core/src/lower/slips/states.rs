//! A mistyped state in an automaton with no `states` line, where any new name is a new state.

use super::state_parts;
use super::typing::{has_first_two_swapped, shared_length};
use crate::edit::Block;
use crate::model::{Code, Diagnostic};
use fa_automata::{Alphabet, Names, State};
use fa_base::spelling::{excerpt, is_name, normalized};
use std::cmp::Reverse;
use std::ops::Range;

/// Each suspect is compared with every state, and no one types a larger automaton.
pub(super) const MOST_STATES: usize = 1000;
pub(super) const MOST_SUSPECTS: usize = 50;

/// States that are often named once and given no row.
const ENDINGS: [&str; 8] = [
    "dead", "trap", "sink", "fail", "done", "error", "reject", "accept",
];

/// The warnings about the names of the states that have no row, which are `rowless`. `is_whole`
/// says that every move is known.
pub(crate) fn doubts(
    block: Block,
    rowless: Range<usize>,
    is_named_again: &[bool],
    is_whole: bool,
) -> Vec<Diagnostic> {
    let named_once = rowless.clone().filter(|&index| !is_named_again[index]);
    let suspects: Vec<State> = named_once.map(State::new).collect();

    let doubts = mistyped(block, &suspects);
    if doubts.is_empty() && is_whole {
        return state_parts::cut_short(block, rowless);
    }
    doubts
}

/// `suspects` are the states that have no row and are named just once. They ascend.
fn mistyped(block: Block, suspects: &[State]) -> Vec<Diagnostic> {
    let automaton = block.automaton;
    if suspects.is_empty() || automaton.nfa.state_count() > MOST_STATES {
        return Vec::new();
    }

    let name_of = |state| Name::new(&automaton.names.get(state));
    let names: Vec<Name> = automaton.nfa.states().map(name_of).collect();
    let all_texts: Names = names.iter().map(|name| name.text.as_str()).collect();

    let mut doubts = Vec::new();
    for &suspect in suspects.iter().take(MOST_SUSPECTS) {
        let text = names[suspect.index()].text.as_str();
        let span = automaton.homes[suspect.index()];
        let is_quoted = !is_name(&normalized(&block.source[span.range()]));
        if is_quoted || ENDINGS.contains(&text) {
            continue;
        }

        let meant = state_parts::as_list(block.tree, span, text, &all_texts).or_else(|| {
            let state = meant_state(block, &names, suspects, suspect)?;
            Some(block.spell(state))
        });
        if let Some(meant) = meant {
            let written = excerpt(text);
            let message = format!(
                "`{written}` is a new state, with no row and no other use: did you mean `{meant}`?"
            );
            doubts.push(Diagnostic::new(Code::SuspiciousState, span, message).write(meant));
        }
    }
    doubts
}

/// The first state that looks like `suspect`, or else the first that is one slip away.
fn meant_state(block: Block, names: &[Name], suspects: &[State], suspect: State) -> Option<State> {
    // Of two suspects, the one with more digits is right, or else the earlier.
    let rank = |state: State| (Reverse(names[state.index()].digits), state);
    let is_trusted =
        |&other: &State| suspects.binary_search(&other).is_err() || rank(other) < rank(suspect);
    let trusted = || block.automaton.nfa.states().filter(is_trusted);

    let name = &names[suspect.index()];
    let looks_alike = |other: &State| name.looks_like(&names[other.index()]);
    let is_near = |other: &State| name.is_near_miss(&names[other.index()], block.alphabet);
    trusted()
        .find(looks_alike)
        .or_else(|| trusted().find(is_near))
}

/// A state's name, in the forms that it is compared in.
struct Name {
    text: String,
    lower: Vec<char>,
    /// The same for names that are easily taken for each other.
    outline: String,
    /// How many it has.
    digits: usize,
}

/// One character for all that look alike.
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
        if self.lower == other.lower {
            return true;
        }
        // `q1_2` and `q12` number different things.
        if self.outline == other.outline && !self.splits_a_number() && !other.splits_a_number() {
            return true;
        }

        let Some(number) = other.number_after_q() else {
            return false;
        };
        self.text == number
            || self.text.strip_prefix("qq") == Some(number)
            || self.text.strip_suffix('q') == Some(number)
    }

    /// Whether it has a `_` between two digits.
    fn splits_a_number(&self) -> bool {
        let mut threes = self.lower.windows(3);
        threes.any(|three| matches!(three, ['0'..='9', '_', '0'..='9']))
    }

    /// The `17` of `q17`.
    fn number_after_q(&self) -> Option<&str> {
        let rest = self.text.strip_prefix('q')?;
        (!rest.is_empty() && rest.len() == self.digits).then_some(rest)
    }

    /// Whether one letter of a word is wrong, missing, added or swapped, as in `evn` and `strat`.
    fn is_near_miss(&self, other: &Name, alphabet: &Alphabet) -> bool {
        if self.lower.len() <= other.lower.len() {
            is_one_slip_apart(self, other, alphabet)
        } else {
            is_one_slip_apart(other, self, alphabet)
        }
    }
}

/// `short` is no longer than `long`.
fn is_one_slip_apart(short: &Name, long: &Name, alphabet: &Alphabet) -> bool {
    // They must start alike, and then differ by one edit, at a letter.
    let shared = shared_length(&short.lower, &long.lower);
    let short_rest = &short.lower[shared..];
    let long_rest = &long.lower[shared..];
    let Some((&changed, after_change)) = long_rest.split_first() else {
        return false;
    };

    let is_replaced =
        matches!(short_rest, [wrong, rest @ ..] if wrong.is_alphabetic() && rest == after_change);
    let is_left_out = short_rest == after_change;
    let is_one_edit = is_replaced || is_left_out || has_first_two_swapped(short_rest, long_rest);
    if !is_one_edit || shared == 0 || !changed.is_alphabetic() {
        return false;
    }

    // Short names are all near each other, so among them only a doubled letter counts.
    let last_shared = long.lower[shared - 1];
    let is_word = long.lower.len() >= 4
        || (long.lower.len() == 3 && short.lower.len() == 2 && last_shared == changed);

    // Names such as `saw_ab`, `seenB` and `even_x` differ on purpose, in what they record.
    let is_capital = long
        .text
        .chars()
        .nth(shared)
        .is_some_and(char::is_uppercase);
    let capitals_stand_out = long.text.contains(char::is_lowercase) || long.lower.len() < 5;
    let is_in_tag = last_shared == '_' || (is_capital && capitals_stand_out);
    let is_symbol = |letter: &char| alphabet.find(letter.encode_utf8(&mut [0; 4])).is_some();

    is_word && !is_in_tag && !long_rest.iter().all(is_symbol)
}

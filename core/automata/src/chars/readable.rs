//! Ranks characters by how easy they are to read, and picks one to stand for a set.

use super::{CharSet, tables};

/// The printable characters of ASCII, the plainest first.
const PLAIN: [(char, char); 8] = [
    ('a', 'z'),
    ('0', '9'),
    ('A', 'Z'),
    ('!', '/'),
    (':', '@'),
    ('[', '`'),
    ('{', '~'),
    (' ', ' '),
];

const FAMILIAR_CONTROLS: [char; 3] = ['\n', '\t', '\r'];

/// Whether it can be seen and told from others when it is printed.
pub fn is_readable(character: char) -> bool {
    if character.is_ascii() {
        !character.is_ascii_control()
    } else {
        tables::VISIBLE.contains(character)
    }
}

/// A key to sort by: the lower, the easier to read and to type.
pub fn readability(character: char) -> (usize, char) {
    let holds_it = |&(low, high): &(char, char)| (low..=high).contains(&character);
    let tier = if let Some(tier) = PLAIN.iter().position(holds_it) {
        tier
    } else if is_readable(character) {
        PLAIN.len()
    } else if FAMILIAR_CONTROLS.contains(&character) {
        PLAIN.len() + 1
    } else if character != '\0' {
        PLAIN.len() + 2
    } else {
        PLAIN.len() + 3
    };
    (tier, character)
}

/// The most readable member of a set of scalar values that is not empty.
pub fn sample(set: &CharSet) -> char {
    // Most sets are settled before the last case, which has to load Unicode's tables.
    let point = set
        .only()
        .or_else(|| plainest_member(set))
        .or_else(|| best_unusual_member(set));
    point
        .and_then(char::from_u32)
        .unwrap_or(char::REPLACEMENT_CHARACTER)
}

fn plainest_member(set: &CharSet) -> Option<u32> {
    PLAIN
        .iter()
        .find_map(|&(low, high)| set.intersection(&CharSet::range(low, high)).first())
}

/// The best of a set that has no printable character of ASCII.
fn best_unusual_member(set: &CharSet) -> Option<u32> {
    // An engine with an older Unicode might take a newer character otherwise.
    let long_known = set.intersection(&tables::LONG_KNOWN);
    let known = long_known.minus(&CharSet::one('\0'));
    let visible = known.intersection(&tables::VISIBLE);
    let letters = visible.intersection(&tables::LETTERS);
    let control = FAMILIAR_CONTROLS
        .into_iter()
        .find(|&control| set.contains(control));

    letters
        .first()
        .or(visible.first())
        .or(control.map(u32::from))
        .or(known.first())
        .or(set.first())
}

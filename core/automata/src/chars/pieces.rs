//! Cuts Unicode into the few pieces that some sets tell apart, and picks a character to stand for each.

use super::{CharSet, tables};
use rustc_hash::FxHashMap;

/// The coarsest cut of the scalar values that splits none of the pieces by one of the sets.
pub fn pieces(sets: &[&CharSet]) -> Vec<CharSet> {
    let surrogates = CharSet::surrogates();
    let mut sets: Vec<&CharSet> = sets.iter().copied().chain([&surrogates]).collect();
    sets.sort_unstable();
    sets.dedup();
    let ends = sets
        .iter()
        .flat_map(|set| set.ranges())
        .flat_map(|&(low, high)| [low, high + 1]);
    let mut starts: Vec<u32> = ends.chain([0, char::MAX as u32 + 1]).collect();
    starts.sort_unstable();
    starts.dedup();
    // The stretch from each start to the next has a number, which each set that holds it replaces by a new one.
    let (mut numbers, mut count) = (vec![0; starts.len() - 1], 1);
    for set in sets {
        let mut renumbered: FxHashMap<usize, usize> = FxHashMap::default();
        for &(low, high) in set.ranges() {
            let [first, end] =
                [low, high + 1].map(|point| starts.partition_point(|&start| start < point));
            for number in &mut numbers[first..end] {
                let fresh = count + renumbered.len();
                *number = *renumbered.entry(*number).or_insert(fresh);
            }
        }
        count += renumbered.len();
    }
    let mut ranges = vec![Vec::new(); count];
    for (stretch, number) in starts
        .windows(2)
        .zip(numbers)
        .filter(|(stretch, _)| !surrogates.contains(stretch[0]))
    {
        ranges[number].push((stretch[0], stretch[1] - 1));
    }
    ranges
        .into_iter()
        .filter(|ranges| !ranges.is_empty())
        .map(CharSet::from_iter)
        .collect()
}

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

/// The lower, the easier to read and to type.
pub fn readability(character: char) -> (usize, char) {
    let tier = match PLAIN
        .iter()
        .position(|&(low, high)| (low..=high).contains(&character))
    {
        Some(tier) => tier,
        None if FAMILIAR_CONTROLS.contains(&character) => PLAIN.len() + 1,
        None if is_readable(character) => PLAIN.len(),
        None => PLAIN.len() + 2 + usize::from(character == '\0'),
    };
    (tier, character)
}

/// The most readable member of a set of scalar values that is not empty.
pub fn sample(set: &CharSet) -> char {
    let first_in = |other: &CharSet| set.intersection(other).first();
    let plain = set.only().or_else(|| {
        PLAIN
            .iter()
            .find_map(|&(low, high)| first_in(&CharSet::range(low, high)))
    });
    let found = plain.or_else(|| {
        let known = set
            .intersection(&tables::LONG_KNOWN)
            .minus(&CharSet::one('\0'));
        let visible = || {
            known
                .intersection(&tables::LETTERS)
                .intersection(&tables::VISIBLE)
                .first()
                .or(known.intersection(&tables::VISIBLE).first())
        };
        let control = || {
            FAMILIAR_CONTROLS
                .map(u32::from)
                .into_iter()
                .find(|&control| set.contains(control))
        };
        visible().or_else(control).or(known.first()).or(set.first())
    });
    found
        .and_then(char::from_u32)
        .unwrap_or(char::REPLACEMENT_CHARACTER)
}

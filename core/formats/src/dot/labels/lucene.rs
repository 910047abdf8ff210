//! The labels of Lucene and dk.brics.automaton: one character or one range, where all but ASCII is
//! escaped.

use super::{Item, Meanings, ranges};
use crate::Reading;
use crate::dot::drawing::Label;
use crate::doubts::Doubts;
use fa_automata::Alphabet;
use fa_automata::chars::CharSet;
use fa_base::spelling::excerpt;

/// A range that is wider than a byte stands for "any other character", and is not worth listing.
const MOST_LISTED: usize = 256;

/// `None` if some label is not of their kind.
pub(super) fn read(
    labels: &[Label],
    reading: Option<Reading>,
    doubts: &mut Doubts,
) -> Option<Meanings> {
    // They would escape `ε`, so a file that has it plain is someone else's.
    let interval = |label: &Label| ranges::interval(label.raw()).filter(|_| label.raw().is_ascii());
    let sets: Vec<CharSet> = labels.iter().map(interval).collect::<Option<_>>()?;

    let mut items = Vec::new();
    for (label, set) in labels.iter().zip(sets) {
        let characters = set.intersection(&CharSet::scalars());
        if characters.is_empty() {
            let label = excerpt(label.raw());
            doubts.add(format!(
                "`{label}` is half of a surrogate pair, which is no character, so its arrow is \
                 left out"
            ));
        }
        items.push(vec![Item::Characters(characters)]);
    }

    let most_listed = if reading == Some(Reading::Lists) {
        Alphabet::LIMIT
    } else {
        MOST_LISTED
    };
    Some(Meanings::new(items, most_listed))
}

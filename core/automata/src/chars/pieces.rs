//! Cuts Unicode into the few pieces that some sets tell apart.
//!
//! `[a-m]` and `[h-z]` give four: `a-g`, `h-m`, `n-z`, and all the rest. An automaton then needs
//! one symbol for each piece, and not one for each character.

use super::CharSet;
use rustc_hash::FxHashMap;

/// The coarsest cut of the scalar values that splits none of the pieces by one of the sets.
pub fn pieces(sets: &[&CharSet]) -> Vec<CharSet> {
    // The surrogates cut like any set, so that they can be left out whole.
    let surrogates = CharSet::surrogates();
    let mut sets: Vec<&CharSet> = sets.iter().copied().chain([&surrogates]).collect();
    sets.sort_unstable();
    sets.dedup();

    let bounds = bounds_of(&sets);
    let (numbers, count) = number_stretches(&bounds, &sets);

    let mut ranges_by_number = vec![Vec::new(); count];
    for (stretch, number) in bounds.windows(2).zip(numbers) {
        if !surrogates.contains(stretch[0]) {
            ranges_by_number[number].push((stretch[0], stretch[1] - 1));
        }
    }

    ranges_by_number
        .into_iter()
        .filter(|ranges| !ranges.is_empty())
        .map(CharSet::from_iter)
        .collect()
}

/// The points at which some set begins or ends, ascending, with both ends of Unicode. The *stretch*
/// from one to the next lies wholly inside or outside each set.
fn bounds_of(sets: &[&CharSet]) -> Vec<u32> {
    let mut bounds = vec![0, char::MAX as u32 + 1];
    for set in sets {
        for &(low, high) in set.ranges() {
            bounds.extend([low, high + 1]);
        }
    }

    bounds.sort_unstable();
    bounds.dedup();
    bounds
}

/// Gives two stretches the same number if they lie in the same sets. Also gives how many numbers
/// were handed out, some of which may have no stretch left.
fn number_stretches(bounds: &[u32], sets: &[&CharSet]) -> (Vec<usize>, usize) {
    let stretch_at = |point: u32| bounds.partition_point(|&bound| bound < point);
    let mut numbers = vec![0; bounds.len() - 1];
    let mut count = 1;

    // Each set replaces the numbers inside it by new ones, and so parts them from those outside.
    for set in sets {
        let mut replacements: FxHashMap<usize, usize> = FxHashMap::default();
        for &(low, high) in set.ranges() {
            for number in &mut numbers[stretch_at(low)..stretch_at(high + 1)] {
                let fresh = count + replacements.len();
                *number = *replacements.entry(*number).or_insert(fresh);
            }
        }
        count += replacements.len();
    }
    (numbers, count)
}

//! Masks: sets of states with a bit for each state, 32 to a word.

use crate::State;

/// Appends the mask of `states`, which is `words` long.
#[inline]
pub(super) fn push_mask(
    masks: &mut Vec<u32>,
    words: usize,
    states: impl IntoIterator<Item = State>,
) {
    let first = masks.len();
    masks.resize(first + words, 0);
    for state in states {
        masks[first + state.index() / 32] |= 1 << (state.index() % 32);
    }
}

/// Shows `visit` the number of each state in `mask`, ascending.
#[inline]
pub(super) fn each_bit(mask: &[u32], mut visit: impl FnMut(usize)) {
    for (index, &word) in mask.iter().enumerate() {
        let mut rest = word;
        while rest != 0 {
            visit(index * 32 + rest.trailing_zeros() as usize);
            // This clears the lowest bit that is set.
            rest &= rest - 1;
        }
    }
}

#[inline]
pub(super) fn is_empty(mask: &[u32]) -> bool {
    mask.iter().all(|&word| word == 0)
}

#[inline]
pub(super) fn is_subset(small: &[u32], large: &[u32]) -> bool {
    small.iter().zip(large).all(|(a, b)| a & !b == 0)
}

#[inline]
pub(super) fn overlap(one: &[u32], other: &[u32]) -> bool {
    one.iter().zip(other).any(|(a, b)| a & b != 0)
}

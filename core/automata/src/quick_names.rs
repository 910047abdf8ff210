//! Interns names, and finds those like `q17` again by their number. Among a million names, that is
//! much faster than hashing.

use super::{Alphabet, Names};
use fa_base::spelling::composed;
use std::sync::Arc;

/// [`Names`] with a shortcut for those that are one byte and a number. Such a name has a *slot*,
/// which is its number.
#[derive(Default)]
pub struct QuickNames {
    pub names: Names,
    /// The byte before the number, in the first such name. No name with another has a slot.
    prefix: Option<u8>,
    /// By slot: one more than the name's index, or 0.
    known: Vec<u32>,
}

impl QuickNames {
    /// Where a name is in `known`, if it has the usual prefix and a number that keeps that table
    /// dense.
    #[inline]
    fn slot(&mut self, name: &str) -> Option<usize> {
        let (&prefix, digits) = name.as_bytes().split_first()?;
        let number = plain_number(digits)?;

        let has_usual_prefix = *self.prefix.get_or_insert(prefix) == prefix;
        let is_dense = number < 1024 + 64 * self.names.len();
        (has_usual_prefix && is_dense).then_some(number)
    }

    /// The index of a name by its slot alone. So it is `None` also for a known name that has none.
    #[inline]
    pub fn find_quickly(&mut self, name: &str) -> Option<usize> {
        let slot = self.slot(name)?;
        let index = self.known.get(slot)?.checked_sub(1)?;
        Some(index as usize)
    }

    #[inline]
    pub fn find(&mut self, name: &str) -> Option<usize> {
        self.find_quickly(name).or_else(|| self.names.find(name))
    }

    /// Brings the slots of these names into the cache together.
    pub fn read_ahead<'n>(&mut self, names: impl Iterator<Item = &'n str>) {
        // The names are parsed first, so that the loop that misses the cache is short.
        let slots: Vec<usize> = names.filter_map(|name| self.slot(name)).collect();

        let mut read = 0;
        for slot in slots {
            read ^= self.known.get(slot).copied().unwrap_or(0);
        }
        std::hint::black_box(read);
    }

    /// The index of `name`, which is added if it is new. Names are compared in NFC.
    #[inline]
    pub fn intern(&mut self, name: &str) -> usize {
        let Some(slot) = self.slot(name) else {
            return self.names.intern(&composed(name));
        };

        if self.known.len() <= slot {
            self.known.resize(slot + 1, 0);
        }
        if self.known[slot] == 0 {
            // While there is no table, every name has its slot, so this one is new.
            self.known[slot] = self.names.intern_if_indexed(name) as u32 + 1;
        }
        self.known[slot] as usize - 1
    }

    pub fn into_alphabet(self) -> Arc<Alphabet> {
        Arc::new(Alphabet::from(self.names))
    }
}

/// The number that up to eight digits spell. A leading zero is refused, since `q07` is not `q7`.
#[inline]
fn plain_number(digits: &[u8]) -> Option<usize> {
    if digits.len() > 8 || matches!(digits, [] | [b'0', _, ..]) {
        return None;
    }

    let mut number = 0;
    for digit in digits {
        if !digit.is_ascii_digit() {
            return None;
        }
        number = 10 * number + usize::from(digit - b'0');
    }
    Some(number)
}

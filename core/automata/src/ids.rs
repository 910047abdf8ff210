//! Numbers keys that are stored elsewhere, by linear probing.
//!
//! A general hash table misses the cache twice for each key, and cannot be read ahead. Among a million sets of
//! states, that is most of the subset construction's time.

use rustc_hash::FxBuildHasher;
use std::hash::{BuildHasher, Hash};

/// Each slot is a hash and one more than its key's number, or 0. A hash's high bits choose its home.
#[derive(Clone, Debug, Default)]
pub(super) struct IdTable {
    slots: Vec<(u32, u32)>,
    count: usize,
}

#[inline]
pub(super) fn short_hash(key: impl Hash) -> u32 {
    (FxBuildHasher
        .hash_one(key)
        .wrapping_mul(0x9e37_79b9_7f4a_7c15)
        >> 32) as u32
}

/// One to one, so that keys of one word need not be compared.
#[inline]
pub(super) fn word_hash(key: u32) -> u32 {
    let mixed = key.wrapping_mul(0x9e37_79b1);
    (mixed ^ (mixed >> 15)).wrapping_mul(0x85eb_ca6b)
}

impl IdTable {
    /// About half of the slots are free.
    pub(super) const BYTES_PER_KEY: usize = 2 * size_of::<(u32, u32)>();

    #[inline]
    fn home(&self, hash: u32) -> usize {
        ((u64::from(hash) * self.slots.len() as u64) >> 32) as usize
    }

    /// The slot of the key, or the free one where it would go.
    #[inline]
    fn slot(&self, hash: u32, is_key: impl Fn(usize) -> bool) -> usize {
        let mut slot = self.home(hash);
        while self
            .slots
            .get(slot)
            .is_some_and(|&(other, id)| id != 0 && !(other == hash && is_key(id as usize - 1)))
        {
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        slot
    }

    /// Brings the homes of these hashes into the cache together.
    pub(super) fn read_ahead(&self, hashes: &[u32]) {
        std::hint::black_box(hashes.iter().fold(0, |all, &hash| {
            all ^ self.slots.get(self.home(hash)).map_or(0, |slot| slot.1)
        }));
    }

    pub(super) fn find(&self, hash: u32, is_key: impl Fn(usize) -> bool) -> Option<usize> {
        (self.slots.get(self.slot(hash, is_key))?.1 as usize).checked_sub(1)
    }

    /// The key's number, and whether it is new. New keys are numbered in order.
    #[inline]
    pub(super) fn intern(&mut self, hash: u32, is_key: impl Fn(usize) -> bool) -> (usize, bool) {
        if 8 * self.count >= 5 * self.slots.len() {
            self.grow();
        }
        let slot = self.slot(hash, is_key);
        let is_new = self.slots[slot].1 == 0;
        if is_new {
            self.count += 1;
            self.slots[slot] = (hash, self.count as u32);
        }
        (self.slots[slot].1 as usize - 1, is_new)
    }

    #[cold]
    fn grow(&mut self) {
        let larger = vec![(0, 0); (2 * self.slots.len()).max(16)];
        for (hash, id) in std::mem::replace(&mut self.slots, larger)
            .into_iter()
            .filter(|&(_, id)| id != 0)
        {
            let slot = self.slot(hash, |_| false);
            self.slots[slot] = (hash, id);
        }
    }
}

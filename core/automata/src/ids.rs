//! A hash table that numbers keys which are stored elsewhere, by linear probing.
//!
//! A general hash table misses the cache twice for each key, and cannot be read ahead. Among a
//! million sets of states, that is most of the subset construction's time.

use rustc_hash::FxBuildHasher;
use std::hash::{BuildHasher, Hash};

/// 2⁶⁴ over the golden ratio. Multiplying by it mixes all of a number into the high bits, which is
/// known as Fibonacci hashing.
pub(super) const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;

/// A hash of any key, for an [`IdTable`].
#[inline]
pub(super) fn short_hash(key: impl Hash) -> u32 {
    let long = FxBuildHasher.hash_one(key);
    (long.wrapping_mul(GOLDEN_RATIO) >> 32) as u32
}

/// A hash that is one to one, so that keys of one word need not be compared.
#[inline]
pub(super) fn word_hash(key: u32) -> u32 {
    // Each step can be undone, since both factors are odd.
    let mixed = key.wrapping_mul(0x9e37_79b1);
    (mixed ^ (mixed >> 15)).wrapping_mul(0x85eb_ca6b)
}

/// A key's hash and its id, which is one more than its number. It is a tuple so that `vec!` can
/// take its free slots from zeroed memory.
type Slot = (u32, u32);

/// The id in a slot that has no key.
const FREE: u32 = 0;

/// The table has no keys, so its methods take `is_key`. That says whether the key with some number
/// is the one that is sought.
#[derive(Clone, Debug, Default)]
pub(super) struct IdTable {
    /// There are none, or a power of two.
    slots: Vec<Slot>,
    count: usize,
}

impl IdTable {
    /// About half of the slots are free.
    pub(super) const BYTES_PER_KEY: usize = 2 * size_of::<Slot>();

    /// Where the search for a hash begins. Its high bits choose that.
    #[inline]
    fn home(&self, hash: u32) -> usize {
        ((u64::from(hash) * self.slots.len() as u64) >> 32) as usize
    }

    /// The place of the key, or the free one where it would go.
    #[inline]
    fn place(&self, hash: u32, is_key: impl Fn(usize) -> bool) -> usize {
        let mut place = self.home(hash);
        while let Some(&(other_hash, id)) = self.slots.get(place) {
            if id == FREE || (other_hash == hash && is_key(id as usize - 1)) {
                break;
            }
            place = (place + 1) & (self.slots.len() - 1);
        }
        place
    }

    /// Brings the homes of these hashes into the cache together.
    pub(super) fn read_ahead(&self, hashes: &[u32]) {
        let mut read = 0;
        for &hash in hashes {
            read ^= self.slots.get(self.home(hash)).map_or(FREE, |&(_, id)| id);
        }
        std::hint::black_box(read);
    }

    /// The key's number.
    #[inline]
    pub(super) fn find(&self, hash: u32, is_key: impl Fn(usize) -> bool) -> Option<usize> {
        let &(_, id) = self.slots.get(self.place(hash, is_key))?;
        (id as usize).checked_sub(1)
    }

    /// The key's number, and whether it is new. New keys are numbered in order.
    #[inline]
    pub(super) fn intern(&mut self, hash: u32, is_key: impl Fn(usize) -> bool) -> (usize, bool) {
        let is_crowded = 8 * self.count >= 5 * self.slots.len();
        if is_crowded {
            self.grow();
        }

        let place = self.place(hash, is_key);
        let (_, id) = self.slots[place];
        if id != FREE {
            return (id as usize - 1, false);
        }

        self.count += 1;
        self.slots[place] = (hash, self.count as u32);
        (self.count - 1, true)
    }

    #[cold]
    fn grow(&mut self) {
        let size = (2 * self.slots.len()).max(16);
        let old_slots = std::mem::replace(&mut self.slots, vec![(0, FREE); size]);

        for (hash, id) in old_slots {
            if id != FREE {
                // The keys all differ, so none need be compared.
                let place = self.place(hash, |_| false);
                self.slots[place] = (hash, id);
            }
        }
    }
}

//! Answers that outlive an edit, by the fingerprint of their question.

use std::collections::{HashMap, HashSet};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// A panic under a lock here leaves nothing half done, so the lock stays usable.
pub(super) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(super) struct Cache<T>(Mutex<HashMap<u128, Arc<T>>>);

impl<T> Default for Cache<T> {
    fn default() -> Cache<T> {
        Cache(Mutex::default())
    }
}

impl<T> Cache<T> {
    pub(super) fn get(&self, fingerprint: u128) -> Option<Arc<T>> {
        lock(&self.0).get(&fingerprint).cloned()
    }

    pub(super) fn insert(&self, fingerprint: u128, answer: T) {
        lock(&self.0).insert(fingerprint, Arc::new(answer));
    }

    /// Forgets all but the current answers once there are many others. Until then, a claim that is skipped while
    /// something is half typed gets its verdict back at once.
    pub(super) fn prune(&self, current: impl ExactSizeIterator<Item = u128>) {
        const SPARE: usize = 256;
        let mut answers = lock(&self.0);
        if answers.len() > 2 * current.len() + SPARE {
            let current: HashSet<u128> = current.collect();
            answers.retain(|fingerprint, _| current.contains(fingerprint));
        }
    }
}

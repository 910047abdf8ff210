//! Answers that outlive an edit, by the fingerprint of their question. Nothing that bad luck cut
//! short is kept here.

use super::fingerprint::Fingerprint;
use super::regularity::Regularity;
use super::remarks::Found;
use crate::judge::{Advice, Outcome};
use fa_automata::regex::{NoRegex, Regex};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// What one session hands to the next, for a later version of the same text.
#[derive(Default)]
pub struct Memory {
    pub(super) outcomes: Cache<Outcome>,
    pub(super) advice: Cache<Advice>,
    pub(super) completions: Cache<Found>,
    pub(super) regexes: Cache<Result<Regex, NoRegex>>,
    pub(super) regularity: Cache<Regularity>,
}

pub(super) struct Cache<T>(Mutex<FxHashMap<Fingerprint, Arc<T>>>);

impl<T> Default for Cache<T> {
    fn default() -> Cache<T> {
        Cache(Mutex::default())
    }
}

impl<T> Cache<T> {
    /// A panic under this lock leaves nothing half done, so it stays usable.
    fn answers(&self) -> MutexGuard<'_, FxHashMap<Fingerprint, Arc<T>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn get(&self, fingerprint: Fingerprint) -> Option<Arc<T>> {
        self.answers().get(&fingerprint).cloned()
    }

    pub(super) fn insert(&self, fingerprint: Fingerprint, answer: Arc<T>) {
        self.answers().insert(fingerprint, answer);
    }

    /// Forgets all but the current answers once there are many others. Until then, a claim that is
    /// skipped while something is half typed gets its verdict back at once.
    pub(super) fn prune(&self, current: &[Fingerprint]) {
        const SPARE: usize = 256;

        let mut answers = self.answers();
        if answers.len() > 2 * current.len() + SPARE {
            let current: FxHashSet<&Fingerprint> = current.iter().collect();
            answers.retain(|fingerprint, _| current.contains(fingerprint));
        }
    }
}

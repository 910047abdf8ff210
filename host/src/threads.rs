//! Threads for the sessions of the server and the command.

use fa_core::internal::session::Workers;
use std::panic::resume_unwind;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

/// At most this many threads, the calling one among them.
pub struct Threads(pub usize);

/// How many threads can run at once. It is at least 1.
pub fn cores() -> usize {
    thread::available_parallelism().map_or(1, usize::from)
}

impl Workers for Threads {
    fn run(&self, count: usize, work: &(dyn Fn(usize) + Sync)) {
        let indices: Vec<usize> = (0..count).collect();
        in_parallel(&indices, self.0, |&index| work(index));
    }
}

/// Maps `items` on up to `threads` threads, this one among them, and keeps their order.
pub fn in_parallel<T: Sync, R: Send>(
    items: &[T],
    threads: usize,
    work: impl Fn(&T) -> R + Sync,
) -> Vec<R> {
    // Each thread takes the next item when it is free, so a slow item holds up no other.
    let next = AtomicUsize::new(0);
    let take_turns = || {
        let mut done = Vec::new();
        loop {
            let index = next.fetch_add(1, Ordering::Relaxed);
            let Some(item) = items.get(index) else {
                return done;
            };
            done.push((index, work(item)));
        }
    };

    let mut results = thread::scope(|scope| {
        // If the system refuses a thread, the others do its share.
        let mut helpers = Vec::new();
        for _ in 1..threads.min(items.len()) {
            if let Ok(helper) = thread::Builder::new().spawn_scoped(scope, take_turns) {
                helpers.push(helper);
            }
        }

        let mut results = take_turns();
        for helper in helpers {
            match helper.join() {
                Ok(done) => results.extend(done),
                Err(panic) => resume_unwind(panic),
            }
        }
        results
    });

    results.sort_unstable_by_key(|&(index, _)| index);
    results.into_iter().map(|(_, result)| result).collect()
}

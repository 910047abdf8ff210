//! Bounds on time and memory, and the reasons why work stops.

use std::fmt;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Arc, PoisonError, RwLock};
use std::time::Duration;
// The standard `Instant`, except in a browser, where that one panics.
use web_time::Instant;

/// Why there is no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stopped {
    /// The budget's time, given here, ran out.
    Time(Duration),
    /// The budget's memory, given here in bytes, ran out.
    Memory(usize),
    /// [`Budget::cancel`] was called.
    Cancelled,
    /// A search used up its steps.
    Steps,
    /// An answer did not pass its own check, and is withheld. This is a bug in `fa`.
    Unconfirmed,
    /// The language is proved not to be regular, so it has no automaton.
    NotRegular,
    /// No method settles this question about a description, however long it runs.
    Inconclusive,
}

impl fmt::Display for Stopped {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Stopped::Time(time) => write!(f, "the time budget of {} s ran out", time.as_secs_f64()),
            Stopped::Memory(bytes) => write!(f, "the memory budget of {} MiB ran out", bytes >> 20),
            Stopped::Cancelled => write!(f, "it was cancelled"),
            Stopped::Steps => write!(f, "it is too large"),
            Stopped::Unconfirmed => {
                write!(f, "the answer failed its own check, which is a bug in fa")
            }
            Stopped::NotRegular => write!(
                f,
                "the language is not regular, so it has no finite automaton"
            ),
            Stopped::Inconclusive => write!(f, "none of fa's methods settles it"),
        }
    }
}

impl std::error::Error for Stopped {}

/// How much time and memory a piece of work may take. Its clock starts when it is made. Threads may
/// share one.
#[derive(Debug)]
pub struct Budget {
    time: Duration,
    started: Instant,
    pool: Arc<Pool>,
}

/// What a budget shares with those that are renewed from it.
#[derive(Debug)]
struct Pool {
    /// The most bytes that may be leased at once.
    memory: usize,
    leased: AtomicUsize,
    cancelled: AtomicBool,
    /// Work that shares the memory reads this, and work that needs all of it writes. It guards no
    /// data, so a panic that poisons it does no harm.
    room: RwLock<()>,
}

impl Default for Budget {
    /// Ten seconds and 2 GiB.
    fn default() -> Budget {
        Budget::new(Duration::from_secs(10), 2048 << 20)
    }
}

impl Budget {
    /// A budget of `time` and of `memory` bytes.
    pub fn new(time: Duration, memory: usize) -> Budget {
        let pool = Pool {
            memory,
            leased: AtomicUsize::new(0),
            cancelled: AtomicBool::new(false),
            room: RwLock::default(),
        };
        Budget {
            time,
            started: Instant::now(),
            pool: Arc::new(pool),
        }
    }

    /// A budget with all of its time left, which shares this one's memory and cancellation.
    pub fn renewed(&self) -> Budget {
        Budget {
            started: Instant::now(),
            ..self.shared()
        }
    }

    /// Stops the work on this budget and on those renewed from it. Any thread may call it.
    pub fn cancel(&self) {
        self.pool.cancelled.store(true, Relaxed);
    }

    /// Whether [`Budget::cancel`] has been called.
    #[inline]
    pub fn is_cancelled(&self) -> bool {
        self.pool.cancelled.load(Relaxed)
    }

    /// Another handle on the same clock, memory and cancellation.
    pub(super) fn shared(&self) -> Budget {
        Budget {
            time: self.time,
            started: self.started,
            pool: Arc::clone(&self.pool),
        }
    }

    /// Why the work must stop now, if it must. This reads the clock.
    pub(super) fn interruption(&self) -> Option<Stopped> {
        if self.is_cancelled() {
            Some(Stopped::Cancelled)
        } else if self.started.elapsed() >= self.time {
            Some(Stopped::Time(self.time))
        } else {
            None
        }
    }

    /// All of its memory in bytes, leased or not.
    #[doc(hidden)]
    pub fn memory(&self) -> usize {
        self.pool.memory
    }

    /// Takes `bytes` if there are that many left, and says whether there were.
    pub(super) fn take_memory(&self, bytes: usize) -> bool {
        let add = |leased: usize| {
            let total = leased.checked_add(bytes)?;
            (total <= self.pool.memory).then_some(total)
        };
        self.pool.leased.fetch_update(Relaxed, Relaxed, add).is_ok()
    }

    pub(super) fn return_memory(&self, bytes: usize) {
        self.pool.leased.fetch_sub(bytes, Relaxed);
    }

    /// Runs `work` beside any other but that of [`Budget::alone`].
    #[doc(hidden)]
    pub fn beside_others<T>(&self, work: impl FnOnce() -> T) -> T {
        let room = &self.pool.room;
        let _seat = room.read().unwrap_or_else(PoisonError::into_inner);
        work()
    }

    /// Waits until all the work of [`Budget::beside_others`] has ended, and lets none start while
    /// `work` runs.
    #[doc(hidden)]
    pub fn alone<T>(&self, work: impl FnOnce() -> T) -> T {
        let room = &self.pool.room;
        let _whole_room = room.write().unwrap_or_else(PoisonError::into_inner);
        work()
    }

    /// Whether some work runs [alone](Budget::alone), or waits to.
    #[cfg(any(test, feature = "testing"))]
    #[doc(hidden)]
    pub fn is_awaited_alone(&self) -> bool {
        self.pool.room.try_read().is_err()
    }
}

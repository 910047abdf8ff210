//! Bounds on time, memory and steps, for whatever can blow up.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize};
use std::time::{Duration, Instant};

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
}

impl fmt::Display for Stopped {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Stopped::Time(time) => write!(f, "the time budget of {} s ran out", time.as_secs_f64()),
            Stopped::Memory(bytes) => write!(f, "the memory budget of {} MiB ran out", bytes >> 20),
            Stopped::Cancelled => write!(f, "it was cancelled"),
            Stopped::Steps => write!(f, "it is too large"),
            Stopped::Unconfirmed => write!(f, "the answer failed its own check, which is a bug in fa"),
        }
    }
}

impl std::error::Error for Stopped {}

/// How much time and memory a piece of work may take. Its clock starts when it is made.
#[derive(Debug)]
pub struct Budget {
    time: Duration,
    started: Instant,
    shared: Arc<Shared>,
    // One thread spends from a budget, so these are loaded and stored, and never locked.
    spent: AtomicU64,
    next_look: AtomicU64,
    step_limit: AtomicU64,
}

#[derive(Debug)]
struct Shared {
    memory: usize,
    leased: AtomicUsize,
    cancelled: AtomicBool,
}

/// A step is a few nanoseconds of work, so the clock is read some thousands of times a second.
const STEPS_BETWEEN_LOOKS: u64 = 1 << 14;

impl Default for Budget {
    /// Ten seconds and 2 GiB.
    fn default() -> Budget {
        Budget::new(Duration::from_secs(10), 2048 << 20)
    }
}

impl Budget {
    /// A budget of `time` and of `memory` bytes.
    pub fn new(time: Duration, memory: usize) -> Budget {
        Budget::sharing(time, Arc::new(Shared { memory, leased: 0.into(), cancelled: false.into() }))
    }

    fn sharing(time: Duration, shared: Arc<Shared>) -> Budget {
        Budget {
            time,
            started: Instant::now(),
            shared,
            spent: 0.into(),
            next_look: 0.into(),
            step_limit: u64::MAX.into(),
        }
    }

    /// A budget with all of its time left, which shares this one's memory and cancellation.
    pub fn renewed(&self) -> Budget {
        Budget::sharing(self.time, self.shared.clone())
    }

    /// Stops the work on this budget and on those renewed from it. Any thread may call it.
    pub fn cancel(&self) {
        self.shared.cancelled.store(true, Relaxed);
    }

    /// Whether [`Budget::cancel`] has been called.
    pub fn is_cancelled(&self) -> bool {
        self.shared.cancelled.load(Relaxed)
    }

    pub(crate) fn spent(&self) -> u64 {
        self.spent.load(Relaxed)
    }

    #[inline]
    pub(crate) fn spend(&self, steps: usize) -> Result<(), Stopped> {
        let spent = self.spent().saturating_add(steps as u64);
        self.spent.store(spent, Relaxed);
        if spent < self.next_look.load(Relaxed) { Ok(()) } else { self.look(spent) }
    }

    #[cold]
    fn look(&self, spent: u64) -> Result<(), Stopped> {
        let limit = self.step_limit.load(Relaxed);
        if self.is_cancelled() {
            Err(Stopped::Cancelled)
        } else if spent >= limit {
            Err(Stopped::Steps)
        } else if self.started.elapsed() > self.time {
            Err(Stopped::Time(self.time))
        } else {
            self.next_look.store(limit.min(spent.saturating_add(STEPS_BETWEEN_LOOKS)), Relaxed);
            Ok(())
        }
    }

    /// Runs `work` for at most `steps`, and gives `None` if that was too few. The clock plays no part in that.
    pub(crate) fn within<T>(
        &self,
        steps: u64,
        work: impl FnOnce() -> Result<T, Stopped>,
    ) -> Result<Option<T>, Stopped> {
        let outer = self.step_limit.load(Relaxed);
        self.step_limit.store(outer.min(self.spent().saturating_add(steps)), Relaxed);
        self.next_look.store(0, Relaxed);
        let result = work();
        self.step_limit.store(outer, Relaxed);
        match result {
            Err(Stopped::Steps) if self.spent() < outer => Ok(None),
            other => other.map(Some),
        }
    }

    pub(crate) fn lease(&self) -> Lease<'_> {
        Lease { budget: self, bytes: 0 }
    }

    pub(crate) fn out_of_memory(&self) -> Stopped {
        Stopped::Memory(self.shared.memory)
    }
}

/// Memory that one data structure holds. It goes back to the budget when the lease is dropped.
pub struct Lease<'a> {
    budget: &'a Budget,
    bytes: usize,
}

impl Lease<'_> {
    /// Records that the structure now holds `bytes`. Twice that is charged, since its arrays grow by doubling.
    #[inline]
    pub(crate) fn hold(&mut self, bytes: usize) -> Result<(), Stopped> {
        let charged = bytes.saturating_mul(2);
        if charged <= self.bytes { Ok(()) } else { self.grow(charged) }
    }

    #[cold]
    fn grow(&mut self, charged: usize) -> Result<(), Stopped> {
        // Indices are 32 bits wide, and no structure of this size overflows them.
        const LARGEST: u64 = 1 << 34;
        let shared = &self.budget.shared;
        if charged > shared.memory || charged as u64 > LARGEST {
            return Err(self.budget.out_of_memory());
        }
        let more = charged + charged / 16 - self.bytes;
        self.bytes += more;
        if shared.leased.fetch_add(more, Relaxed) + more > shared.memory {
            return Err(self.budget.out_of_memory());
        }
        Ok(())
    }
}

impl Drop for Lease<'_> {
    fn drop(&mut self) {
        if self.bytes > 0 {
            self.budget.shared.leased.fetch_sub(self.bytes, Relaxed);
        }
    }
}

//! What one thread has spent of a [`Budget`]. Whatever can blow up takes a meter.

use super::{Budget, Stopped, Tuning};
use std::cell::Cell;

/// A step is a few nanoseconds of work, so the clock is read some thousands of times a second.
const STEPS_BETWEEN_LOOKS: u64 = 1 << 14;

/// It is not `Sync`, so no thread can see the step limit of another.
#[derive(Debug)]
pub struct Meter {
    budget: Budget,
    tuning: Tuning,
    spent: Cell<u64>,
    next_look: Cell<u64>,
    step_limit: Cell<u64>,
    /// This meter's share of the budget's leased memory.
    leased: Cell<usize>,
    was_interrupted: Cell<bool>,
    was_crowded: Cell<bool>,
}

impl Default for Meter {
    fn default() -> Meter {
        Meter::new(&Budget::default())
    }
}

impl Meter {
    /// It shares the budget's clock, memory and cancellation.
    pub fn new(budget: &Budget) -> Meter {
        Meter {
            budget: budget.shared(),
            tuning: Tuning::USUAL,
            spent: Cell::new(0),
            next_look: Cell::new(0),
            step_limit: Cell::new(u64::MAX),
            leased: Cell::new(0),
            was_interrupted: Cell::new(false),
            was_crowded: Cell::new(false),
        }
    }

    /// The same, with all of the budget's time left.
    pub fn renewed(budget: &Budget) -> Meter {
        Meter::new(&budget.renewed())
    }

    /// Work that was refused memory for the sake of other work is done again alone, so that no answer is down to
    /// what ran beside it. Also gives whether the work was [unlucky](Meter::was_unlucky) in the end.
    pub fn with_room<T>(budget: &Budget, work: impl Fn(&Meter) -> T) -> (T, bool) {
        let attempt = || {
            let meter = Meter::renewed(budget);
            (work(&meter), meter)
        };
        let (mut result, mut meter) = budget.beside_others(attempt);
        if meter.was_crowded() {
            (result, meter) = budget.alone(attempt);
        }
        (result, meter.was_unlucky())
    }

    #[cfg(any(test, feature = "testing"))]
    pub(crate) fn with_tuning(self, tuning: Tuning) -> Meter {
        Meter { tuning, ..self }
    }

    pub fn tuning(&self) -> &Tuning {
        &self.tuning
    }

    /// Whether the work met a limit that it might not meet another time, so that its result must not be kept.
    pub fn was_unlucky(&self) -> bool {
        self.was_interrupted.get() || self.was_crowded.get()
    }

    /// Whether it was refused memory that it would have had, but for other work on the same budget.
    pub fn was_crowded(&self) -> bool {
        self.was_crowded.get()
    }

    pub fn spent(&self) -> u64 {
        self.spent.get()
    }

    #[inline]
    pub fn spend(&self, steps: usize) -> Result<(), Stopped> {
        let spent = self.spent().saturating_add(steps as u64);
        self.spent.set(spent);
        if spent < self.next_look.get() {
            Ok(())
        } else {
            self.look(spent)
        }
    }

    #[cold]
    fn look(&self, spent: u64) -> Result<(), Stopped> {
        let limit = self.step_limit.get();
        if spent >= limit && !self.budget.is_cancelled() {
            return Err(Stopped::Steps);
        }
        if let Some(stopped) = self.budget.interruption() {
            self.was_interrupted.set(true);
            return Err(stopped);
        }
        self.next_look
            .set(limit.min(spent.saturating_add(STEPS_BETWEEN_LOOKS)));
        Ok(())
    }

    /// Runs `work` for at most `steps`, and gives `None` if that was too few. The clock plays no part in that.
    pub fn within<T>(
        &self,
        steps: u64,
        work: impl FnOnce() -> Result<T, Stopped>,
    ) -> Result<Option<T>, Stopped> {
        let outer = self.step_limit.get();
        self.step_limit
            .set(outer.min(self.spent().saturating_add(steps)));
        self.next_look.set(0);
        let result = work();
        self.step_limit.set(outer);
        match result {
            Err(Stopped::Steps) if self.spent() < outer => Ok(None),
            other => other.map(Some),
        }
    }

    /// Runs work that an answer can do without, for at most `steps`.
    pub fn extra<T>(
        &self,
        steps: u64,
        work: impl FnOnce() -> Result<T, Stopped>,
    ) -> Result<Extra<T>, Stopped> {
        match self.within(steps, work) {
            Ok(Some(found)) => Ok(Extra::Known(found)),
            Ok(None) | Err(Stopped::Time(_) | Stopped::Memory(_)) => Ok(Extra::TooHard),
            Err(Stopped::NotRegular | Stopped::Inconclusive) => Ok(Extra::TooHard),
            Err(Stopped::Unconfirmed) => Ok(Extra::Unconfirmed),
            // These end the work around this too.
            Err(stopped @ (Stopped::Steps | Stopped::Cancelled)) => Err(stopped),
        }
    }

    pub fn lease(&self) -> Lease<'_> {
        Lease {
            meter: self,
            bytes: 0,
        }
    }

    pub fn out_of_memory(&self) -> Stopped {
        Stopped::Memory(self.budget.memory())
    }
}

/// What adds to an answer, and is left out if it is hard.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Extra<T> {
    Known(T),
    TooHard,
    /// It failed its own check. That is a bug in `fa`, which the user must be told of.
    Unconfirmed,
}

/// Memory that one data structure holds. It goes back to the budget when the lease is dropped.
pub struct Lease<'a> {
    meter: &'a Meter,
    bytes: usize,
}

impl Lease<'_> {
    /// Records that the structure now holds `bytes`. Twice that is charged, since its arrays grow by doubling.
    #[inline]
    pub fn hold(&mut self, bytes: usize) -> Result<(), Stopped> {
        let charged = bytes.saturating_mul(2);
        if charged <= self.bytes {
            Ok(())
        } else {
            self.grow(charged)
        }
    }

    /// The same for a structure whose size is known beforehand, which is charged once.
    pub(crate) fn hold_fixed(&mut self, bytes: usize) -> Result<(), Stopped> {
        self.hold(bytes / 2)
    }

    #[cold]
    fn grow(&mut self, charged: usize) -> Result<(), Stopped> {
        // Indices are 32 bits wide, and no structure of this size overflows them.
        const LARGEST: u64 = 1 << 34;
        let (meter, memory) = (self.meter, self.meter.budget.memory());
        let more = charged.saturating_add(charged / 16) - self.bytes;
        if charged as u64 > LARGEST || meter.leased.get().saturating_add(more) > memory {
            return Err(meter.out_of_memory());
        }
        if !meter.budget.take_memory(more) {
            meter.was_crowded.set(true);
            return Err(meter.out_of_memory());
        }
        self.bytes += more;
        meter.leased.set(meter.leased.get() + more);
        Ok(())
    }
}

impl Drop for Lease<'_> {
    fn drop(&mut self) {
        if self.bytes > 0 {
            self.meter.budget.return_memory(self.bytes);
            self.meter.leased.set(self.meter.leased.get() - self.bytes);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::time::Duration;

    #[test]
    fn a_step_limit_binds_only_the_work_inside_it() {
        let budget = crate::testing::unlimited();
        let (limited, other) = (Meter::new(&budget), Meter::new(&budget));
        let outcome = limited.within(10, || {
            assert_eq!(other.spend(1000), Ok(()));
            limited.spend(9)
        });
        assert_eq!(outcome, Ok(Some(())));
        assert_eq!(limited.within(10, || limited.spend(10)), Ok(None));
        assert_eq!(
            limited.within(10, || limited.within(1000, || limited.spend(10))),
            Ok(None)
        );
        assert_eq!(limited.spend(1000), Ok(()));
    }

    #[test]
    fn it_tells_a_crowd_from_too_little_memory() {
        let budget = Budget::new(Duration::MAX, 1000);
        let (first, second) = (Meter::new(&budget), Meter::new(&budget));
        let mut held = first.lease();
        assert_eq!(held.hold(300), Ok(()));
        assert!(first.lease().hold(300).is_err() && !first.was_unlucky());
        assert!(second.lease().hold(300).is_err() && second.was_crowded());
        drop(held);
        assert_eq!(second.lease().hold(300), Ok(()));
    }

    #[test]
    fn an_extra_hides_a_time_out_and_never_a_bug() {
        let meter = Meter::new(&Budget::new(Duration::ZERO, 1000));
        assert_eq!(
            meter.extra(10, || Err::<(), _>(Stopped::Unconfirmed)),
            Ok(Extra::Unconfirmed)
        );
        assert!(!meter.was_unlucky());
        assert_eq!(meter.extra(10, || meter.spend(1)), Ok(Extra::TooHard));
        assert!(meter.was_unlucky());
    }
}

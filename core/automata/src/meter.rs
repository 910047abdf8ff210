//! What one thread has spent of a [`Budget`]. Whatever can blow up takes a meter.
//!
//! Work [spends](Meter::spend) steps as it goes, and [holds](Lease::hold) a lease on the memory of
//! each structure that grows. Either may give [`Stopped`], which the work passes up.

use super::{Budget, Stopped, Tuning};
use std::cell::Cell;

/// A step is a few nanoseconds of work, so the clock is read some thousands of times a second.
const STEPS_BETWEEN_LOOKS: u64 = 1 << 14;

/// One thread's count of steps and memory. It is not `Sync`, so no thread can see the step limit
/// of another.
#[derive(Debug)]
pub struct Meter {
    budget: Budget,
    tuning: Tuning,
    spent: Cell<u64>,
    /// When `spent` reaches this, it is time to look at the clock and the step limit.
    next_look: Cell<u64>,
    /// When `spent` reaches this, the innermost [`Meter::within`] ends.
    step_limit: Cell<u64>,
    /// This meter's share of the budget's leased memory.
    leased: Cell<usize>,
    /// Whether the time ran out, or the work was cancelled.
    was_interrupted: Cell<bool>,
    was_crowded: Cell<bool>,
}

impl Default for Meter {
    fn default() -> Meter {
        Meter::new(&Budget::default())
    }
}

impl Meter {
    /// A meter that shares the budget's clock, memory and cancellation.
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

    /// Runs `work` on a renewed meter. Also gives whether it was [unlucky](Meter::was_unlucky) in
    /// the end.
    ///
    /// Work that was refused memory for the sake of other work is done again alone, so that no
    /// answer is down to what ran beside it.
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

    #[inline]
    pub fn tuning(&self) -> &Tuning {
        &self.tuning
    }

    /// Whether the work met a limit that it might not meet another time, so that its result must
    /// not be kept.
    pub fn was_unlucky(&self) -> bool {
        self.was_interrupted.get() || self.was_crowded.get()
    }

    /// Whether it was refused memory that it would have had, but for other work on the same budget.
    pub fn was_crowded(&self) -> bool {
        self.was_crowded.get()
    }

    /// The steps spent so far.
    #[inline]
    pub fn spent(&self) -> u64 {
        self.spent.get()
    }

    /// Counts `steps` of work, and says if the work must stop.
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

    /// Checks every limit. If one is met, `next_look` stays behind, so each later step checks too.
    #[cold]
    fn look(&self, spent: u64) -> Result<(), Stopped> {
        // The step limit comes before the clock, since it is met alike on every machine.
        let limit = self.step_limit.get();
        if spent >= limit && !self.budget.is_cancelled() {
            return Err(Stopped::Steps);
        }

        if let Some(stopped) = self.budget.interruption() {
            self.was_interrupted.set(true);
            return Err(stopped);
        }

        let next_look = spent.saturating_add(STEPS_BETWEEN_LOOKS);
        self.next_look.set(next_look.min(limit));
        Ok(())
    }

    /// Runs `work` for at most `steps`, and gives `None` if that was too few. The clock plays no
    /// part in that.
    pub fn within<T>(
        &self,
        steps: u64,
        work: impl FnOnce() -> Result<T, Stopped>,
    ) -> Result<Option<T>, Stopped> {
        let outer_limit = self.step_limit.get();
        let own_limit = self.spent().saturating_add(steps);
        self.step_limit.set(own_limit.min(outer_limit));
        // The look that was planned may lie past the new limit.
        self.next_look.set(0);

        let result = work();
        self.step_limit.set(outer_limit);

        match result {
            Ok(found) => Ok(Some(found)),
            // If the outer limit is met too, it is for the outer call to answer.
            Err(Stopped::Steps) if self.spent() < outer_limit => Ok(None),
            Err(stopped) => Err(stopped),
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

    /// A lease that holds nothing yet.
    #[inline]
    pub fn lease(&self) -> Lease<'_> {
        Lease {
            meter: self,
            charged: 0,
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
    /// The bytes taken from the budget. This never shrinks.
    charged: usize,
}

impl Lease<'_> {
    /// Records that the structure now holds `bytes`. Twice that is charged, since its arrays grow
    /// by doubling.
    #[inline]
    pub fn hold(&mut self, bytes: usize) -> Result<(), Stopped> {
        let needed = bytes.saturating_mul(2);
        if needed <= self.charged {
            Ok(())
        } else {
            self.grow(needed)
        }
    }

    /// The same for a structure whose size is known beforehand, which is charged once.
    pub(crate) fn hold_fixed(&mut self, bytes: usize) -> Result<(), Stopped> {
        self.hold(bytes / 2)
    }

    #[cold]
    fn grow(&mut self, needed: usize) -> Result<(), Stopped> {
        // Indices are 32 bits wide, and no structure of this size overflows them.
        const LARGEST: u64 = 1 << 34;
        let meter = self.meter;

        // Take a little extra, so that a growing structure seldom comes back here.
        let more = needed.saturating_add(needed / 16) - self.charged;

        let would_fit_alone = meter.leased.get().saturating_add(more) <= meter.budget.memory();
        if needed as u64 > LARGEST || !would_fit_alone {
            return Err(meter.out_of_memory());
        }

        // So if it does not fit now, other meters are to blame.
        if !meter.budget.take_memory(more) {
            meter.was_crowded.set(true);
            return Err(meter.out_of_memory());
        }

        self.charged += more;
        meter.leased.set(meter.leased.get() + more);
        Ok(())
    }
}

impl Drop for Lease<'_> {
    fn drop(&mut self) {
        if self.charged > 0 {
            let meter = self.meter;
            meter.budget.return_memory(self.charged);
            meter.leased.set(meter.leased.get() - self.charged);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::unlimited;
    use std::time::Duration;

    #[test]
    fn a_step_limit_binds_only_the_work_inside_it() {
        let budget = unlimited();
        let limited = Meter::new(&budget);
        let other = Meter::new(&budget);

        let outcome = limited.within(10, || {
            assert_eq!(other.spend(1000), Ok(()));
            limited.spend(9)
        });
        assert_eq!(outcome, Ok(Some(())));
        assert_eq!(limited.within(10, || limited.spend(10)), Ok(None));

        let nested = limited.within(10, || limited.within(1000, || limited.spend(10)));
        assert_eq!(nested, Ok(None));
        assert_eq!(limited.spend(1000), Ok(()));
    }

    #[test]
    fn it_tells_a_crowd_from_too_little_memory() {
        let budget = Budget::new(Duration::MAX, 1000);
        let first = Meter::new(&budget);
        let second = Meter::new(&budget);
        let mut held = first.lease();
        assert_eq!(held.hold(300), Ok(()));

        assert!(first.lease().hold(300).is_err());
        assert!(!first.was_unlucky());

        assert!(second.lease().hold(300).is_err());
        assert!(second.was_crowded());

        drop(held);
        assert_eq!(second.lease().hold(300), Ok(()));
    }

    #[test]
    fn an_extra_hides_a_time_out_and_never_a_bug() {
        let meter = Meter::new(&Budget::new(Duration::ZERO, 1000));

        let buggy = meter.extra(10, || Err::<(), _>(Stopped::Unconfirmed));
        assert_eq!(buggy, Ok(Extra::Unconfirmed));
        assert!(!meter.was_unlucky());

        assert_eq!(meter.extra(10, || meter.spend(1)), Ok(Extra::TooHard));
        assert!(meter.was_unlucky());
    }
}

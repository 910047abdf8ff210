//! The order in which claims are decided and advised on, and their second chance at the memory.

use super::Session;
use crate::judge::{self, Outcome};
use fa_automata::Meter;
use std::sync::Arc;

/// Next to no time.
const QUICK_STEPS: u64 = 1_000_000;

/// The caller's threads.
pub trait Workers {
    /// Calls `work` once with each number below `count`, and returns when all are done.
    fn run(&self, count: usize, work: &(dyn Fn(usize) + Sync));
}

/// Does all the work itself, in order.
pub struct ThisThread;

impl Workers for ThisThread {
    fn run(&self, count: usize, work: &(dyn Fn(usize) + Sync)) {
        (0..count).for_each(work);
    }
}

/// What one decides, another decides the same way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pace {
    /// Each claim is worked to its end, for a caller that waits for them all.
    Straight,
    /// Every claim gets a short try before any gets a longer one, so that a hopeless claim holds up
    /// no other.
    QuickFirst,
    /// Just the first of those tries, for a caller that cannot be interrupted.
    QuickOnly,
}

impl Pace {
    /// The steps that a claim gets in each round. `None` is no limit.
    fn rounds(self) -> &'static [Option<u64>] {
        match self {
            Pace::Straight => &[None],
            Pace::QuickFirst => &[Some(QUICK_STEPS), Some(100 * QUICK_STEPS), None],
            Pace::QuickOnly => &[Some(QUICK_STEPS)],
        }
    }
}

impl Session {
    /// Decides every claim, and calls `on_news` whenever [`Session::report`] has more to say.
    pub fn run(&self, workers: &dyn Workers, pace: Pace, on_news: &(dyn Fn() + Sync)) {
        if self.answers.is_empty() {
            return;
        }
        self.forget_stale_answers();

        // Advice follows each round, so that it does not wait for the hardest claim.
        for &steps in pace.rounds() {
            self.decide_open_claims(workers, steps, on_news);
            self.advise_on_failures(workers, on_news);
            self.complete_dfas(on_news);
        }
    }

    fn forget_stale_answers(&self) {
        self.memory.outcomes.prune(&self.fingerprints().claims);

        let advised = self.advised_claims();
        let advice_keys: Vec<_> = advised.map(|claim| self.advice_key(claim)).collect();
        self.memory.advice.prune(&advice_keys);
    }

    fn decide_open_claims(
        &self,
        workers: &dyn Workers,
        steps: Option<u64>,
        on_news: &(dyn Fn() + Sync),
    ) {
        let open = self.open_claims();
        workers.run(open.len(), &|index| {
            let claim = open[index];
            let (outcome, was_unlucky) =
                Meter::with_room(&self.budget, |meter| self.decide(claim, steps, meter));

            // Work that was cancelled says nothing about the claim.
            if let Some(outcome) = outcome
                && !self.budget.is_cancelled()
            {
                self.keep_outcome(claim, outcome, was_unlucky);
                on_news();
            }
        });
    }

    fn advise_on_failures(&self, workers: &dyn Workers, on_news: &(dyn Fn() + Sync)) {
        let advised = self.advised_claims();
        let waiting: Vec<usize> = advised
            .filter(|&claim| self.advice(claim).is_none())
            .collect();
        workers.run(waiting.len(), &|index| {
            self.advise(waiting[index]);
            on_news();
        });
    }

    /// A claim's outcome, if it is known or takes next to no time. It never waits for other work.
    pub fn quick_outcome(&self, claim: usize) -> Option<&Outcome> {
        if self.outcome(claim).is_none() {
            let meter = Meter::renewed(&self.budget);
            let outcome = self.decide(claim, Some(QUICK_STEPS), &meter)?;
            if !meter.was_unlucky() {
                self.keep_outcome(claim, outcome, false);
            }
        }
        self.outcome(claim)
    }

    /// `None` if the steps were too few.
    fn decide(&self, claim: usize, steps: Option<u64>, meter: &Meter) -> Option<Outcome> {
        if self.budget.is_cancelled() {
            return None;
        }

        let work = || judge::decide(&self.analysis, &self.analysis.file().claims[claim], meter);
        let decided = match steps {
            Some(steps) => meter.within(steps, work),
            None => work().map(Some),
        };
        decided.unwrap_or_else(|stopped| Some(Outcome::Undecided(stopped, None)))
    }

    /// An outcome that bad luck may have shaped is shown, but is not handed to the next session.
    fn keep_outcome(&self, claim: usize, outcome: Outcome, was_unlucky: bool) {
        let outcome = Arc::new(outcome);
        if !was_unlucky {
            self.memory
                .outcomes
                .insert(self.fingerprint(claim), outcome.clone());
        }
        _ = self.answers[claim].outcome.set(outcome);
    }

    fn advise(&self, claim: usize) {
        let Some(outcome) = self.outcome(claim) else {
            return;
        };

        let written = &self.analysis.file().claims[claim];
        let repairs = self.options.repairs;
        let (advice, was_unlucky) = Meter::with_room(&self.budget, |meter| {
            judge::advise(&self.analysis, written, outcome, repairs, meter)
        });
        // With no limit on its steps, only cancelling stops it.
        let Ok(advice) = advice.map(Arc::new) else {
            return;
        };

        if !was_unlucky {
            self.memory
                .advice
                .insert(self.advice_key(claim), advice.clone());
        }
        _ = self.answers[claim].advice.set(advice);
    }
}

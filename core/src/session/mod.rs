//! The one place that orders, caches and retries claims. The terminal and the editor both ask here.

mod fingerprint;
mod memory;
mod regexes;
mod schedule;
mod summary;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod text_tests;

pub use memory::Memory;
pub use schedule::{Pace, ThisThread, Workers};
pub use summary::{ClaimReport, Report, check, refusal};

use crate::automata::{Budget, Extra};
use crate::judge::{Advice, Changes, Cure, Outcome};
use crate::model::{Analysis, Diagnostic, LanguageId, Term, Verdict};
use crate::report;
use fa_syntax::Fix;
use fingerprint::{Fingerprint, Fingerprints};
use std::sync::{Arc, OnceLock};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Options {
    /// Whether a failed claim says how to mend its automaton or regex.
    pub repairs: bool,
}

impl Default for Options {
    fn default() -> Options {
        Options { repairs: true }
    }
}

/// One version of a text, and what has been found out about it so far. Claims are given by their position in it.
pub struct Session {
    analysis: Analysis,
    /// Each piece of work gets all of its time. Cancelling it ends the session's work.
    budget: Budget,
    options: Options,
    memory: Arc<Memory>,
    /// A text with no claims seldom needs them, and may be large.
    fingerprints: OnceLock<Fingerprints>,
    answers: Vec<Answer>,
}

/// Unlike the memory, this also holds what was cut short, which is shown until the text next changes.
#[derive(Default)]
struct Answer {
    outcome: OnceLock<Arc<Outcome>>,
    advice: OnceLock<Arc<Advice>>,
}

impl Session {
    /// Sessions that share a budget share its memory. One that is handed the `memory` of an earlier one starts with
    /// the answers that still apply.
    pub fn new(analysis: Analysis, budget: &Budget, options: Options, memory: Arc<Memory>) -> Session {
        let answers = analysis.file().claims.iter().map(|_| Answer::default()).collect();
        Session { analysis, budget: budget.renewed(), options, memory, fingerprints: OnceLock::new(), answers }
    }

    pub fn analysis(&self) -> &Analysis {
        &self.analysis
    }

    pub fn budget(&self) -> &Budget {
        &self.budget
    }

    fn fingerprints(&self) -> &Fingerprints {
        self.fingerprints.get_or_init(|| Fingerprints::of(&self.analysis, (self.options, self.budget.memory())))
    }

    fn fingerprint(&self, claim: usize) -> Fingerprint {
        self.fingerprints().claims[claim]
    }

    /// The claim's outcome, if it is known by now.
    pub fn outcome(&self, claim: usize) -> Option<&Outcome> {
        let known = &self.answers[claim].outcome;
        if known.get().is_none() {
            let remembered = match self.analysis.file().claims[claim].question {
                Some(_) => self.memory.outcomes.get(self.fingerprint(claim))?,
                None => Arc::new(Outcome::Skipped),
            };
            _ = known.set(remembered);
        }
        known.get().map(|outcome| &**outcome)
    }

    fn advice(&self, claim: usize) -> Option<&Advice> {
        let known = &self.answers[claim].advice;
        if known.get().is_none() {
            _ = known.set(self.memory.advice.get(self.fingerprint(claim))?);
        }
        known.get().map(|advice| &**advice)
    }

    /// The first repair that is known by now for this automaton, with the fix that makes it.
    pub fn repair(&self, id: LanguageId) -> Option<(&Changes, Fix)> {
        self.analysis.file().claims.iter().enumerate().find_map(|(index, claim)| {
            let mending = self.advice(index)?.mending.as_ref()?;
            let Extra::Known(Cure::Changes(changes)) = &mending.cure else { return None };
            if !matches!(claim.operands[mending.patient].term, Term::Named(patient) if patient == id) {
                return None;
            }
            Some((changes, report::repair_fix(&self.analysis, id, changes)?))
        })
    }

    /// The claims that have no outcome yet.
    pub fn open_claims(&self) -> Vec<usize> {
        (0..self.answers.len()).filter(|&claim| self.outcome(claim).is_none()).collect()
    }

    fn claims_with(&self, verdicts: &[Verdict]) -> impl Iterator<Item = usize> {
        let has_one = |&claim: &usize| self.outcome(claim).is_some_and(|found| verdicts.contains(&found.verdict()));
        (0..self.answers.len()).filter(has_one)
    }

    fn diagnostic(&self, claim: usize) -> Option<Diagnostic> {
        let written = &self.analysis.file().claims[claim];
        report::diagnostic(&self.analysis, written, self.outcome(claim)?, self.advice(claim))
    }
}

//! The one place that orders, caches and retries claims. The terminal and the editor both ask here.

mod fingerprint;
mod memory;
mod regexes;
mod regularity;
mod remarks;
mod schedule;
mod summary;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod text_tests;

pub use memory::Memory;
pub use regularity::Regularity;
pub use schedule::{Pace, ThisThread, Workers};
pub use summary::{ClaimReport, Report, check, refusal};

use crate::judge::{Advice, Changes, Cure, Failure, Outcome};
use crate::model::{Analysis, Diagnostic, LanguageId, Term, Verdict};
use crate::report;
use fa_automata::{Budget, Extra};
use fa_base::Fix;
use fingerprint::{Fingerprint, Fingerprints};
use std::sync::{Arc, OnceLock};

/// How many of a file's failed claims get advice.
const MOST_ADVISED: usize = 100;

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

/// One version of a text, and what has been found out about it so far. Claims are given by their
/// position in it.
pub struct Session {
    analysis: Analysis,
    /// Each piece of work gets all of its time. Cancelling it ends the session's work.
    budget: Budget,
    options: Options,
    memory: Arc<Memory>,
    /// A text with no claims seldom needs them, and may be large.
    fingerprints: OnceLock<Fingerprints>,
    /// One for each claim.
    answers: Vec<Answer>,
    /// The `dfa`s whose missing moves may get targets.
    incomplete: OnceLock<Vec<remarks::Incomplete>>,
    event_warnings: OnceLock<Vec<Diagnostic>>,
}

/// Unlike the memory, this also holds what was cut short, which is shown until the text next
/// changes.
#[derive(Default)]
struct Answer {
    outcome: OnceLock<Arc<Outcome>>,
    advice: OnceLock<Arc<Advice>>,
    advice_key: OnceLock<Fingerprint>,
}

impl Session {
    /// Sessions that share a budget share its memory. One that is handed the `memory` of an earlier
    /// one starts with the answers that still apply.
    pub fn new(
        analysis: Analysis,
        budget: &Budget,
        options: Options,
        memory: Arc<Memory>,
    ) -> Session {
        let claims = &analysis.file().claims;
        let answers = claims.iter().map(|_| Answer::default()).collect();
        Session {
            analysis,
            budget: budget.renewed(),
            options,
            memory,
            fingerprints: OnceLock::new(),
            answers,
            incomplete: OnceLock::new(),
            event_warnings: OnceLock::new(),
        }
    }

    pub fn analysis(&self) -> &Analysis {
        &self.analysis
    }

    pub fn budget(&self) -> &Budget {
        &self.budget
    }

    fn fingerprints(&self) -> &Fingerprints {
        let settings = (self.options, self.budget.memory());
        self.fingerprints
            .get_or_init(|| Fingerprints::of(&self.analysis, settings))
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

    /// A repair is held against the other claims on the languages that this one names, so it
    /// depends on those too.
    fn advice_key(&self, claim: usize) -> Fingerprint {
        *self.answers[claim].advice_key.get_or_init(|| {
            let operands = &self.analysis.file().claims[claim].operands;
            let patients = operands.iter().filter_map(|operand| match operand.term {
                Term::Named(id) => Some(id),
                _ => None,
            });
            let affected = self.analysis.made_from(patients.collect());
            let others = self.analysis.claims_naming(&affected);
            self.fingerprints().beside(self.fingerprint(claim), &others)
        })
    }

    /// The claim's advice, if it is known by now.
    fn advice(&self, claim: usize) -> Option<&Advice> {
        // Only a difference gets any, so no other claim needs a key.
        if !self.shows_difference(claim) {
            return None;
        }

        let known = &self.answers[claim].advice;
        if known.get().is_none() {
            _ = known.set(self.memory.advice.get(self.advice_key(claim))?);
        }
        known.get().map(|advice| &**advice)
    }

    /// The first repair that is known by now for this automaton, with the fix that makes it.
    pub fn repair(&self, id: LanguageId) -> Option<(&Changes, Fix)> {
        self.advised_claims()
            .find_map(|claim| self.repair_for(claim, id))
    }

    fn repair_for(&self, claim: usize, id: LanguageId) -> Option<(&Changes, Fix)> {
        let mending = self.advice(claim)?.mending.as_ref()?;
        let Extra::Known(Cure::Changes(changes)) = &mending.cure else {
            return None;
        };
        let patient = &self.analysis.file().claims[claim].operands[mending.patient];
        if !matches!(patient.term, Term::Named(named) if named == id) {
            return None;
        }

        let fix = report::repair_fix(&self.analysis, id, mending, changes)?;
        Some((changes, fix))
    }

    /// The claims that have no outcome yet.
    pub fn open_claims(&self) -> Vec<usize> {
        (0..self.answers.len())
            .filter(|&claim| self.outcome(claim).is_none())
            .collect()
    }

    /// The claim's verdict, if it is known by now.
    fn verdict(&self, claim: usize) -> Option<Verdict> {
        self.outcome(claim).map(Outcome::verdict)
    }

    fn claims_with(&self, verdicts: &[Verdict]) -> impl Iterator<Item = usize> {
        let has_one = |&claim: &usize| {
            self.verdict(claim)
                .is_some_and(|found| verdicts.contains(&found))
        };
        (0..self.answers.len()).filter(has_one)
    }

    fn shows_difference(&self, claim: usize) -> bool {
        matches!(
            self.outcome(claim),
            Some(Outcome::Fails(Failure::Difference(_)))
        )
    }

    /// The failed comparisons that get advice.
    fn advised_claims(&self) -> impl Iterator<Item = usize> {
        let first_failures = self.claims_with(&[Verdict::Fails]).take(MOST_ADVISED);
        first_failures.filter(|&claim| self.shows_difference(claim))
    }

    fn diagnostic(&self, claim: usize) -> Option<Diagnostic> {
        let written = &self.analysis.file().claims[claim];
        let outcome = self.outcome(claim)?;
        report::diagnostic(&self.analysis, written, outcome, self.advice(claim))
    }
}

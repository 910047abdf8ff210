//! What the session adds to the diagnostics of the text itself, since that takes automata to find
//! out.

use super::{Fingerprint, Session};
use crate::edit::Block;
use crate::judge::{self, Completion, Mismatch};
use crate::model::{Analysis, Code, Diagnostic, LanguageId, Verdict};
use crate::report;
use fa_automata::{Budget, Extra, Meter, Stopped};
use fa_syntax::internal::AutomatonKind;
use std::sync::{Arc, OnceLock};
use std::time::Duration;

/// How many of a file's incomplete DFAs get targets for their missing moves.
const MOST_COMPLETED: usize = 10;

/// The search for a completion may find none.
pub(super) type Found = Extra<Option<Completion>>;

/// A `dfa` that lacks moves and has no other error.
pub(super) struct Incomplete {
    id: LanguageId,
    /// The claims that rest on it.
    claims: Vec<usize>,
    found: OnceLock<Arc<Found>>,
}

fn incomplete_dfas(analysis: &Analysis) -> Vec<Incomplete> {
    let declared = analysis.file().declared.iter().copied();
    let incomplete = declared.filter(|&id| only_lacks_moves(analysis, id));

    let mut dfas = Vec::new();
    for id in incomplete.take(MOST_COMPLETED) {
        let claims = analysis.claims_naming(&analysis.made_from([id].into()));
        dfas.push(Incomplete {
            id,
            claims,
            found: OnceLock::new(),
        });
    }
    dfas
}

fn only_lacks_moves(analysis: &Analysis, id: LanguageId) -> bool {
    let Some(block) = Block::of(analysis, id) else {
        return false;
    };
    block.automaton.kind == AutomatonKind::Dfa
        && analysis.language(id).fault.is_none()
        && block.incomplete_states().next().is_some()
}

/// Whether a side, or a language that it names, has a warning about a mistyped symbol.
fn has_slip(analysis: &Analysis, mismatch: &Mismatch) -> bool {
    let [left, right] = mismatch.sides;
    let is_in_a_side = |offset: usize| {
        let owner = || analysis.declared_at(offset);
        left.to(right).touches(offset) || owner().is_some_and(|id| mismatch.parts.contains(&id))
    };

    let mut diagnostics = analysis.diagnostics().iter();
    diagnostics
        .any(|found| found.code == Code::SuspiciousSymbol && is_in_a_side(found.span.start()))
}

impl Session {
    /// All but those of failed and undecided claims, in no order.
    pub(super) fn text_diagnostics(&self) -> Vec<Diagnostic> {
        let mut diagnostics = self.analysis.diagnostics().to_vec();
        for dfa in self.incomplete_dfas() {
            match self.completion(dfa) {
                Some(Extra::Known(Some(completion))) => {
                    report::add_proved_fixes(&self.analysis, dfa.id, completion, &mut diagnostics);
                }
                Some(Extra::Unconfirmed) => self.tell_of_withheld_targets(dfa, &mut diagnostics),
                Some(Extra::Known(None) | Extra::TooHard) | None => {}
            }
        }

        let event_warnings = self
            .event_warnings
            .get_or_init(|| self.find_event_warnings());
        diagnostics.extend_from_slice(event_warnings);
        diagnostics
    }

    /// A search that could not confirm its result has met a bug, which must not pass in silence.
    fn tell_of_withheld_targets(&self, dfa: &Incomplete, diagnostics: &mut [Diagnostic]) {
        let statement = self.analysis.statement_of(dfa.id).span;
        let is_gap = |found: &&mut Diagnostic| {
            found.code == Code::MissingTransition && statement.touches(found.span.start())
        };
        if let Some(first) = diagnostics.iter_mut().find(is_gap) {
            let note = format!("a target is withheld: {}", Stopped::Unconfirmed);
            first.notes.push(note);
        }
    }

    /// Steps alone bound this, so that a warning never depends on the clock.
    fn find_event_warnings(&self) -> Vec<Diagnostic> {
        let meter = Meter::new(&Budget::new(Duration::MAX, usize::MAX));
        let analysis = &self.analysis;

        let mut warnings = Vec::new();
        for mismatch in judge::mismatched_events(analysis, &meter) {
            // A mistyped event is the cause, and has its own warning.
            if !has_slip(analysis, &mismatch) {
                warnings.push(report::mismatch_warning(analysis, &mismatch));
            }
        }
        warnings
    }

    /// Targets are a repair, and are found from claims, so without either there are none to find.
    fn incomplete_dfas(&self) -> &[Incomplete] {
        if !self.options.repairs || self.answers.is_empty() {
            return &[];
        }
        self.incomplete
            .get_or_init(|| incomplete_dfas(&self.analysis))
    }

    /// What the search for its targets found, if that is known by now.
    fn completion<'s>(&'s self, dfa: &'s Incomplete) -> Option<&'s Found> {
        if dfa.found.get().is_none() {
            let remembered = self.memory.completions.get(self.completion_key(dfa)?)?;
            _ = dfa.found.set(remembered);
        }
        dfa.found.get().map(|found| &**found)
    }

    fn completion_key(&self, dfa: &Incomplete) -> Option<Fingerprint> {
        let fingerprints = self.fingerprints();
        Some(fingerprints.beside(fingerprints.language(dfa.id)?, &dfa.claims))
    }

    /// Looks for the targets of missing moves, in each `dfa` that a claim has been found to fail
    /// on.
    pub(super) fn complete_dfas(&self, on_news: &(dyn Fn() + Sync)) {
        let dfas = self.incomplete_dfas();
        let current: Vec<_> = dfas
            .iter()
            .filter_map(|dfa| self.completion_key(dfa))
            .collect();
        self.memory.completions.prune(&current);

        let fails = |&claim: &usize| self.verdict(claim) == Some(Verdict::Fails);
        for dfa in dfas {
            if !dfa.claims.iter().any(fails) || self.completion(dfa).is_some() {
                continue;
            }

            let search = |meter: &Meter| {
                meter.extra(u64::MAX / 2, || {
                    judge::complete(&self.analysis, dfa.id, meter)
                })
            };
            let (found, was_unlucky) = Meter::with_room(&self.budget, search);
            // The search bounds its own steps, so only cancelling stops it.
            let Ok(found) = found.map(Arc::new) else {
                return;
            };

            if !was_unlucky && let Some(key) = self.completion_key(dfa) {
                self.memory.completions.insert(key, found.clone());
            }
            _ = dfa.found.set(found);
            on_news();
        }
    }
}

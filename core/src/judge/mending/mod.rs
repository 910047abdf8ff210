//! Chooses which side of a failed comparison to mend, and has it mended.
//!
//! The side that is changed is the *patient*, and the one that it should match is the *target*.

mod proposal;

use super::trial::Dependents;
use super::{Cure, Judge, Mending};
use crate::model::{LanguageId, Question, Term};
use fa_automata::decide::{Bound, Change};
use fa_automata::{Extra, Stopped};
use fa_base::Relation;
use proposal::Proposal;

const STEPS_FOR_A_REPAIR: u64 = 40_000_000;

/// A side that is written in the checked file, in a form that can be mended.
#[derive(Clone, Copy, PartialEq)]
enum Patient {
    Automaton(LanguageId),
    NamedRegex(LanguageId),
    /// It stands in the claim itself.
    Regex,
}

impl Patient {
    /// The language that a cure would change, if other statements can name it.
    fn language(self) -> Option<LanguageId> {
        match self {
            Patient::Automaton(id) | Patient::NamedRegex(id) => Some(id),
            Patient::Regex => None,
        }
    }
}

/// What is asked of one side of the claim.
#[derive(Clone, Copy)]
struct Task {
    patient: usize,
    kind: Patient,
    target: usize,
    bound: Bound,
}

impl Task {
    /// Its answer, with a cure that breaks no claim.
    fn harmless(self, cure: Extra<Cure>) -> Mending {
        Mending {
            patient: self.patient,
            target: self.target,
            cure,
            breaks: Extra::Known(Vec::new()),
        }
    }
}

impl Judge<'_> {
    /// `has` has a word that `lacks` lacks, and should not. With `must_equal`, the same goes the
    /// other way round.
    pub(super) fn mending(
        &self,
        has: usize,
        lacks: usize,
        must_equal: bool,
    ) -> Result<Option<Mending>, Stopped> {
        for (patient, kind) in self.patients(has.min(lacks), has.max(lacks)) {
            let target = if patient == has { lacks } else { has };
            let bound = if must_equal {
                Bound::Equal
            } else if patient == has {
                Bound::Within
            } else {
                Bound::Covering
            };

            // A change to the patient would move a target that is defined from it.
            if let Some(id) = kind.language()
                && self
                    .analysis
                    .depends_on(&self.claim.operands[target].term, id)
            {
                return Ok(None);
            }

            let task = Task {
                patient,
                kind,
                target,
                bound,
            };
            if let Some(mending) = self.mend(task)? {
                return Ok(Some(mending));
            }
        }
        Ok(None)
    }

    /// The sides to try, in order. The left one is taken for the author's own work. A regex on the
    /// right, or one in the claim beside a named language, is more often the model.
    fn patients(&self, left: usize, right: usize) -> Vec<(usize, Patient)> {
        use Patient::*;

        let is_description = match &self.claim.operands[left].term {
            Term::Named(id) => self.analysis.has_description(*id),
            term => matches!(term, Term::Described(_)),
        };

        // In a chain, the left side of a later link is known to be right.
        let first = if left == 0 { self.patient(left) } else { None };
        match (first, self.patient(right)) {
            (Some(first @ NamedRegex(_)), Some(second @ Automaton(_))) => {
                vec![(left, first), (right, second)]
            }
            (Some(Regex), Some(second @ (Automaton(_) | NamedRegex(_)))) => vec![(right, second)],
            (Some(first), _) => vec![(left, first)],
            (None, Some(second @ Automaton(_))) => vec![(right, second)],
            (None, Some(second)) if is_description || left > 0 => vec![(right, second)],
            (None, _) => Vec::new(),
        }
    }

    fn patient(&self, operand: usize) -> Option<Patient> {
        let operand = &self.claim.operands[operand];
        if operand.regex.is_some() {
            return Some(Patient::Regex);
        }

        let Term::Named(id) = operand.term else {
            return None;
        };
        if self.analysis.written_out(id).is_some() {
            return Some(Patient::Automaton(id));
        }
        self.analysis
            .written_regex(id)
            .map(|_| Patient::NamedRegex(id))
    }

    /// The nearest repair, or the nearest that keeps the other claims if that one does not.
    fn mend(&self, task: Task) -> Result<Option<Mending>, Stopped> {
        let nearest = match self.propose(task, None)? {
            Extra::Known(Some(proposal)) => proposal,
            Extra::Known(None) | Extra::TooHard => return Ok(None),
            Extra::Unconfirmed => return Ok(Some(task.harmless(Extra::Unconfirmed))),
        };
        let mut mending = task.harmless(Extra::Known(nearest.cure));
        let (Some(id), Some(replacement)) = (task.kind.language(), nearest.replacement) else {
            return Ok(Some(mending));
        };

        // One of the claims that rest on the patient is this one.
        let dependents = Dependents::of(self.analysis, id, self.meter);
        if dependents.claims.len() > 1 {
            let broken = || dependents.broken_by(replacement);
            mending.breaks = self.meter.extra(STEPS_FOR_A_REPAIR, broken)?;
        }

        // Every repair of an equation gives the same language, so no other would do better.
        let does_harm = matches!(&mending.breaks, Extra::Known(claims) if !claims.is_empty());
        if !does_harm || task.bound == Bound::Equal {
            return Ok(Some(mending));
        }

        Ok(Some(match self.propose(task, Some(&dependents))? {
            Extra::Known(Some(other)) => task.harmless(Extra::Known(other.cure)),
            Extra::Unconfirmed => task.harmless(Extra::Unconfirmed),
            Extra::Known(None) | Extra::TooHard => mending,
        }))
    }

    /// The changes that repair this automaton, if the claim equates it with a language that does
    /// not rest on it.
    pub(super) fn changes_for_equality(&self, id: LanguageId) -> Result<Vec<Change>, Stopped> {
        let is_equation = matches!(
            self.claim.question,
            Some(Question::Languages(Relation::Equal))
        );
        if !is_equation || self.claim.alphabet.has_ranges() {
            return Ok(Vec::new());
        }

        let terms = || self.claim.operands.iter().map(|operand| &operand.term);
        let patient = terms().position(|term| matches!(term, Term::Named(named) if *named == id));
        let target = terms().position(|term| !self.analysis.depends_on(term, id));
        let (Some(patient), Some(target)) = (patient, target) else {
            return Ok(Vec::new());
        };

        let task = Task {
            patient,
            kind: Patient::Automaton(id),
            target,
            bound: Bound::Equal,
        };
        match self.propose(task, None)? {
            Extra::Known(Some(Proposal {
                cure: Cure::Changes(changes),
                ..
            })) => Ok(changes.list),
            Extra::Known(_) | Extra::TooHard => Ok(Vec::new()),
            Extra::Unconfirmed => Err(Stopped::Unconfirmed),
        }
    }
}

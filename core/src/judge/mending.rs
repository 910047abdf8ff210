//! Chooses which side of a failed comparison to mend, and has it mended.

use super::cure::cure_machine;
use super::regex_cure::WrittenRegex;
use super::{Changes, Cure, Judge, Mending};
use crate::automata::{Alphabet, Dfa, Extra, Stopped, Symbol, minimal};
use crate::decide::{Bound, Goal};
use crate::eval::{self, term_nfa};
use crate::machine::Machine;
use crate::model::{Body, LanguageId, Term, Unary};
use crate::regex::NoRegex;
use std::collections::BTreeSet;
use std::sync::Arc;

const STEPS_FOR_A_REPAIR: u64 = 40_000_000;

/// A side that is written in the checked file, in a form that can be mended.
#[derive(Clone, Copy, PartialEq)]
enum Patient {
    Automaton(LanguageId),
    NamedRegex(LanguageId),
    /// It stands in the claim itself.
    Regex,
}

impl Judge<'_> {
    fn patient(&self, operand: usize) -> Option<Patient> {
        match self.claim.operands[operand].term {
            _ if self.claim.operands[operand].regex.is_some() => Some(Patient::Regex),
            Term::Named(id) if self.analysis.written_out(id).is_some() => Some(Patient::Automaton(id)),
            Term::Named(id) if self.analysis.written_regex(id).is_some() => Some(Patient::NamedRegex(id)),
            _ => None,
        }
    }

    /// The sides to try, in order. The left one is taken for the author's own work. A regex on the right, or one in the
    /// claim beside a named language, is more often the model.
    fn patients(&self, left: usize, right: usize) -> Vec<(usize, Patient)> {
        let is_description = match &self.claim.operands[left].term {
            Term::Named(id) => self.analysis.has_description(*id),
            term => matches!(term, Term::Described(_)),
        };
        // In a chain, the left side of a later link is known to be right.
        let first = if left == 0 { self.patient(left) } else { None };
        match (first, self.patient(right)) {
            (Some(first @ Patient::NamedRegex(_)), Some(second @ Patient::Automaton(_))) => {
                vec![(left, first), (right, second)]
            }
            (None | Some(Patient::Regex), Some(second @ (Patient::Automaton(_) | Patient::NamedRegex(_))))
                if first.is_some() || matches!(second, Patient::Automaton(_)) =>
            {
                vec![(right, second)]
            }
            (Some(first), _) => vec![(left, first)],
            (None, Some(second)) if is_description || left > 0 => vec![(right, second)],
            (None, _) => Vec::new(),
        }
    }

    /// `has` has a word that `lacks` lacks, and should not. With `must_equal`, the same goes the other way round.
    pub(super) fn mending(&self, has: usize, lacks: usize, must_equal: bool) -> Result<Option<Mending>, Stopped> {
        for (patient, kind) in self.patients(has.min(lacks), has.max(lacks)) {
            let (target, bound) = if patient == has { (lacks, Bound::Within) } else { (has, Bound::Covering) };
            let bound = if must_equal { Bound::Equal } else { bound };
            // A change to the patient would move a target that is defined from it.
            if let Patient::Automaton(id) | Patient::NamedRegex(id) = kind
                && self.analysis.depends_on(&self.claim.operands[target].term, id)
            {
                return Ok(None);
            }
            let work = || match kind {
                Patient::Automaton(id) => self.cure_automaton(id, target, bound),
                Patient::NamedRegex(_) | Patient::Regex => self.cure_regex(patient, kind, target, bound),
            };
            let cure = match self.meter.extra(STEPS_FOR_A_REPAIR, work)? {
                Extra::Known(Some(cure)) => Extra::Known(cure),
                Extra::Known(None) | Extra::TooHard => continue,
                Extra::Unconfirmed => Extra::Unconfirmed,
            };
            return Ok(Some(Mending { patient, target, cure }));
        }
        Ok(None)
    }

    /// The target's minimal DFA, over `own` and then the claim's other symbols.
    fn target_over(&self, own: &Alphabet, target: usize) -> Result<(Dfa, Arc<Alphabet>), Stopped> {
        let mut alphabet = own.clone();
        let smallest = minimal(&self.nfa(target)?.relabelled(&alphabet.absorb(&self.claim.alphabet)), self.meter)?;
        Ok((smallest, Arc::new(alphabet)))
    }

    /// Whether the operand's words would change if the claim's alphabet did.
    fn ranges_over_alphabet(&self, operand: usize) -> bool {
        let mut parts = self.claim.operands[operand].term.descendants();
        parts.any(|part| matches!(part, Term::AllBut(_) | Term::Unary(Unary::Complement, _) | Term::Described(_)))
    }

    fn cure_automaton(&self, id: LanguageId, target: usize, bound: Bound) -> Result<Option<Cure>, Stopped> {
        let language = self.analysis.language(id);
        let automaton = language.automaton().ok_or(Stopped::Unconfirmed)?;
        let (smallest, alphabet) = self.target_over(&language.alphabet, target)?;
        // With no alphabet declared, a new move may bring a new symbol, but every state of a `dfa` would then need one.
        let is_fixed = language.is_declared || automaton.kind.is_deterministic();
        let width = if is_fixed { automaton.width } else { alphabet.len() };
        if smallest.width() > width && bound != Bound::Within {
            return Ok(Some(Cure::MoreSymbols(alphabet.name(Symbol::new(smallest.width() - 1)).into())));
        }
        let machine =
            Machine { alphabet, ..eval::machine(self.analysis, id, self.meter).map_err(NoRegex::into_stopped)? };
        if machine.regex_moves.iter().flat_map(|(_, regex, _)| regex.symbols()).any(|symbol| symbol.index() >= width) {
            return Ok(None);
        }
        Ok(match cure_machine(&machine, Goal { bound, target: &smallest, width }, self.meter)? {
            Some(Cure::Changes(changes))
                if !language.is_declared && self.ranges_over_alphabet(target) && may_lose_a_symbol(&changes) =>
            {
                None
            }
            cure => cure,
        })
    }

    fn cure_regex(&self, patient: usize, kind: Patient, target: usize, bound: Bound) -> Result<Option<Cure>, Stopped> {
        let operand = &self.claim.operands[patient];
        let (span, term, own, is_declared, notation) = match kind {
            Patient::NamedRegex(id) => {
                let language = self.analysis.language(id);
                let Body::Term(term) = &language.body else { return Ok(None) };
                let notation = self.analysis.statement_of(id).notation;
                (self.analysis.written_regex(id), term, &language.alphabet, language.is_declared, notation)
            }
            _ => (operand.regex, &operand.term, &self.claim.alphabet, self.claim.is_declared, self.claim.notation),
        };
        let text = &self.analysis.text()[span.ok_or(Stopped::Unconfirmed)?.range()];
        let (smallest, all) = self.target_over(own, target)?;
        let has_any = term.descendants().any(|part| matches!(part, Term::AllBut(_)));
        let alphabet = if is_declared || has_any { own } else { &all };
        // Such a symbol is spelt one way where it is declared, and another way where it is not.
        let has_long_symbol =
            alphabet.names().any(|name| !name.chars().all(char::is_alphanumeric) || name.chars().count() > 1);
        if (smallest.width() > alphabet.len() && bound != Bound::Within) || (!is_declared && has_long_symbol) {
            return Ok(None);
        }
        let mut named = Vec::new();
        for id in term.names().collect::<BTreeSet<_>>() {
            let nfa = term_nfa(self.analysis, &Term::Named(id), alphabet, self.meter)?;
            named.push((self.analysis.language(id).name.clone(), nfa));
        }
        let keeps_symbols = !is_declared && (has_any || self.ranges_over_alphabet(target));
        let regex = WrittenRegex { text, notation, alphabet, named, keeps_symbols };
        if !regex.means(&*term_nfa(self.analysis, term, own, self.meter)?, self.meter)? {
            return Ok(None);
        }
        let goal = Goal { bound, target: &smallest, width: alphabet.len() };
        Ok(regex.cure(goal, self.meter)?.map(Cure::Regex))
    }
}

fn may_lose_a_symbol(changes: &Changes) -> bool {
    let symbols = |nfa: &crate::automata::Nfa| nfa.all_moves().map(|(_, step)| step.symbol).collect::<BTreeSet<_>>();
    let (after, label_targets) = changes.result();
    label_targets.contains(&crate::automata::State::DEAD) || !symbols(&changes.machine.nfa).is_subset(&symbols(&after))
}

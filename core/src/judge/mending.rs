//! Chooses which side of a failed comparison to mend, and has it mended.

use super::cure::cure_machine_if;
use super::regex_cure::WrittenRegex;
use super::trial::{Dependents, Replacement};
use super::{Changes, Cure, Judge, Mending};
use crate::eval::{self, term_nfa};
use crate::model::{Body, LanguageId, Question, Term, Unary};
use fa_automata::decide::{Bound, Change, Goal};
use fa_automata::regex::NoRegex;
use fa_automata::{Alphabet, Dfa, Extra, Nfa, Stopped, Symbol, minimal};
use fa_base::Relation;
use fa_formats::machine::Machine;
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

/// What is asked of one side of the claim.
#[derive(Clone, Copy)]
struct Task {
    patient: usize,
    kind: Patient,
    target: usize,
    bound: Bound,
}

struct Proposal {
    cure: Cure,
    /// What the patient would be, if other claims can name it and the cure changes it.
    replacement: Option<Replacement>,
}

impl From<Cure> for Proposal {
    fn from(cure: Cure) -> Proposal {
        Proposal {
            cure,
            replacement: None,
        }
    }
}

/// Whether the replacement breaks none of the claims that are to be kept, if there are any.
fn keeps(
    kept: Option<&Dependents>,
    replacement: impl FnOnce() -> Replacement,
) -> Result<bool, Stopped> {
    match kept {
        Some(dependents) => Ok(dependents.broken_by(replacement())?.is_empty()),
        None => Ok(true),
    }
}

impl Judge<'_> {
    fn patient(&self, operand: usize) -> Option<Patient> {
        match self.claim.operands[operand].term {
            _ if self.claim.operands[operand].regex.is_some() => Some(Patient::Regex),
            Term::Named(id) if self.analysis.written_out(id).is_some() => {
                Some(Patient::Automaton(id))
            }
            Term::Named(id) if self.analysis.written_regex(id).is_some() => {
                Some(Patient::NamedRegex(id))
            }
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
            (
                None | Some(Patient::Regex),
                Some(second @ (Patient::Automaton(_) | Patient::NamedRegex(_))),
            ) if first.is_some() || matches!(second, Patient::Automaton(_)) => {
                vec![(right, second)]
            }
            (Some(first), _) => vec![(left, first)],
            (None, Some(second)) if is_description || left > 0 => vec![(right, second)],
            (None, _) => Vec::new(),
        }
    }

    /// `has` has a word that `lacks` lacks, and should not. With `must_equal`, the same goes the other way round.
    pub(super) fn mending(
        &self,
        has: usize,
        lacks: usize,
        must_equal: bool,
    ) -> Result<Option<Mending>, Stopped> {
        for (patient, kind) in self.patients(has.min(lacks), has.max(lacks)) {
            let (target, bound) = if patient == has {
                (lacks, Bound::Within)
            } else {
                (has, Bound::Covering)
            };
            let bound = if must_equal { Bound::Equal } else { bound };
            // A change to the patient would move a target that is defined from it.
            if let Patient::Automaton(id) | Patient::NamedRegex(id) = kind
                && self
                    .analysis
                    .depends_on(&self.claim.operands[target].term, id)
            {
                return Ok(None);
            }
            if let Some(mending) = self.mend(Task {
                patient,
                kind,
                target,
                bound,
            })? {
                return Ok(Some(mending));
            }
        }
        Ok(None)
    }

    /// The nearest repair, or the nearest that keeps the other claims if that one does not.
    fn mend(&self, task: Task) -> Result<Option<Mending>, Stopped> {
        let mending = |cure, breaks| {
            Some(Mending {
                patient: task.patient,
                target: task.target,
                cure,
                breaks,
            })
        };
        let harmless = || Extra::Known(Vec::new());
        let nearest = match self.propose(task, None)? {
            Extra::Known(Some(proposal)) => proposal,
            Extra::Known(None) | Extra::TooHard => return Ok(None),
            Extra::Unconfirmed => return Ok(mending(Extra::Unconfirmed, harmless())),
        };

        let (Patient::Automaton(id) | Patient::NamedRegex(id), Some(replacement)) =
            (task.kind, nearest.replacement)
        else {
            return Ok(mending(Extra::Known(nearest.cure), harmless()));
        };
        let dependents = Dependents::of(self.analysis, id, self.meter);
        let breaks = match dependents.claims.len() {
            // The only one is this claim.
            ..=1 => harmless(),
            _ => self
                .meter
                .extra(STEPS_FOR_A_REPAIR, || dependents.broken_by(replacement))?,
        };

        // Every repair of an equation gives the same language.
        let does_harm = matches!(&breaks, Extra::Known(claims) if !claims.is_empty());
        if does_harm && task.bound != Bound::Equal {
            match self.propose(task, Some(&dependents))? {
                Extra::Known(Some(other)) => {
                    return Ok(mending(Extra::Known(other.cure), harmless()));
                }
                Extra::Unconfirmed => return Ok(mending(Extra::Unconfirmed, harmless())),
                Extra::Known(None) | Extra::TooHard => {}
            }
        }
        Ok(mending(Extra::Known(nearest.cure), breaks))
    }

    fn propose(
        &self,
        task: Task,
        kept: Option<&Dependents>,
    ) -> Result<Extra<Option<Proposal>>, Stopped> {
        self.meter.extra(STEPS_FOR_A_REPAIR, || match task.kind {
            Patient::Automaton(id) => self.cure_automaton(id, task, kept),
            Patient::NamedRegex(_) | Patient::Regex => self.cure_regex(task, kept),
        })
    }

    /// The changes that repair this automaton, if the claim equates it with a language that does not rest on it.
    pub(super) fn changes_for_equality(&self, id: LanguageId) -> Result<Vec<Change>, Stopped> {
        let operands = &self.claim.operands;
        let is_equation = matches!(
            self.claim.question,
            Some(Question::Languages(Relation::Equal))
        );
        let patient = operands
            .iter()
            .position(|operand| matches!(operand.term, Term::Named(named) if named == id));
        let target = operands
            .iter()
            .position(|operand| !self.analysis.depends_on(&operand.term, id));
        let Some((patient, target)) = patient
            .zip(target)
            .filter(|_| is_equation && !self.claim.alphabet.has_ranges())
        else {
            return Ok(Vec::new());
        };

        match self.propose(
            Task {
                patient,
                kind: Patient::Automaton(id),
                target,
                bound: Bound::Equal,
            },
            None,
        )? {
            Extra::Known(Some(Proposal {
                cure: Cure::Changes(changes),
                ..
            })) => Ok(changes.list),
            Extra::Known(_) | Extra::TooHard => Ok(Vec::new()),
            Extra::Unconfirmed => Err(Stopped::Unconfirmed),
        }
    }

    /// The target's minimal DFA, over `own` and then the claim's other symbols.
    fn target_over(&self, own: &Alphabet, target: usize) -> Result<(Dfa, Arc<Alphabet>), Stopped> {
        let mut alphabet = own.clone();
        let smallest = minimal(
            &self
                .nfa(target)?
                .relabelled(&alphabet.absorb(&self.claim.alphabet)),
            self.meter,
        )?;
        Ok((smallest, Arc::new(alphabet)))
    }

    /// Whether the operand's words would change if the claim's alphabet did.
    fn ranges_over_alphabet(&self, operand: usize) -> bool {
        let mut parts = self.claim.operands[operand].term.descendants();
        parts.any(|part| {
            matches!(
                part,
                Term::AllBut(_) | Term::Unary(Unary::Complement, _) | Term::Described(_)
            )
        })
    }

    fn cure_automaton(
        &self,
        id: LanguageId,
        task: Task,
        kept: Option<&Dependents>,
    ) -> Result<Option<Proposal>, Stopped> {
        let Task { target, bound, .. } = task;
        let language = self.analysis.language(id);
        let automaton = language.automaton().ok_or(Stopped::Unconfirmed)?;
        let (smallest, alphabet) = self.target_over(&language.alphabet, target)?;
        // With no alphabet declared, a new move may bring a new symbol, but every state of a `dfa` would then need one.
        let is_fixed = language.is_declared || automaton.kind.is_deterministic();
        let width = if is_fixed {
            automaton.width
        } else {
            alphabet.len()
        };
        if smallest.width() > width && bound != Bound::Within {
            let symbol = alphabet.name(Symbol::new(smallest.width() - 1));
            return Ok(Some(Cure::MoreSymbols(symbol.into()).into()));
        }
        let machine = Machine {
            alphabet,
            ..eval::machine(self.analysis, id, self.meter).map_err(NoRegex::into_stopped)?
        };
        if machine
            .regex_moves
            .iter()
            .flat_map(|(_, regex, _)| regex.symbols())
            .any(|symbol| symbol.index() >= width)
        {
            return Ok(None);
        }

        let is_allowed = |list: &[Change]| {
            keeps(kept, || {
                Replacement::with_changes(
                    automaton,
                    &Changes {
                        machine: machine.clone(),
                        list: list.to_vec(),
                    },
                )
            })
        };
        let goal = Goal {
            bound,
            target: &smallest,
            width,
        };
        Ok(
            match cure_machine_if(&machine, goal, &is_allowed, self.meter)? {
                Some(Cure::Changes(changes))
                    if !language.is_declared
                        && self.ranges_over_alphabet(target)
                        && may_lose_a_symbol(&changes) =>
                {
                    None
                }
                Some(Cure::Changes(changes)) => {
                    let replacement = Some(Replacement::with_changes(automaton, &changes));
                    Some(Proposal {
                        cure: Cure::Changes(changes),
                        replacement,
                    })
                }
                cure => cure.map(Proposal::from),
            },
        )
    }

    fn cure_regex(
        &self,
        task: Task,
        kept: Option<&Dependents>,
    ) -> Result<Option<Proposal>, Stopped> {
        let Task {
            patient,
            kind,
            target,
            bound,
        } = task;
        let operand = &self.claim.operands[patient];
        let (span, term, own, is_declared, notation) = match kind {
            Patient::NamedRegex(id) => {
                let language = self.analysis.language(id);
                let Body::Term(term) = &language.body else {
                    return Ok(None);
                };
                let notation = self.analysis.statement_of(id).notation;
                (
                    self.analysis.written_regex(id),
                    term,
                    &language.alphabet,
                    language.is_declared,
                    notation,
                )
            }
            _ => (
                operand.regex,
                &operand.term,
                &self.claim.alphabet,
                self.claim.is_declared,
                self.claim.notation,
            ),
        };
        let text = &self.analysis.text()[span.ok_or(Stopped::Unconfirmed)?.range()];
        let (smallest, all) = self.target_over(own, target)?;
        let has_any = term
            .descendants()
            .any(|part| matches!(part, Term::AllBut(_)));
        let alphabet = if is_declared || has_any { own } else { &all };
        // Such a symbol is spelt one way where it is declared, and another way where it is not.
        let has_long_symbol = alphabet
            .names()
            .any(|name| !name.chars().all(char::is_alphanumeric) || name.chars().count() > 1);
        if (smallest.width() > alphabet.len() && bound != Bound::Within)
            || (!is_declared && has_long_symbol)
        {
            return Ok(None);
        }
        let mut named = Vec::new();
        for id in term.names().collect::<BTreeSet<_>>() {
            let nfa = term_nfa(self.analysis, &Term::Named(id), alphabet, self.meter)?;
            named.push((self.analysis.language(id).name.clone(), nfa));
        }
        let keeps_symbols = !is_declared && (has_any || self.ranges_over_alphabet(target));
        let regex = WrittenRegex {
            text,
            notation,
            alphabet,
            named,
            keeps_symbols,
        };
        if !regex.means(
            &*term_nfa(self.analysis, term, own, self.meter)?,
            self.meter,
        )? {
            return Ok(None);
        }
        let goal = Goal {
            bound,
            target: &smallest,
            width: alphabet.len(),
        };
        let is_allowed = |nfa: &Nfa| keeps(kept, || Replacement::with_nfa(nfa, alphabet));
        let Some(text) = regex.cure_if(goal, &is_allowed, self.meter)? else {
            return Ok(None);
        };

        let replacement = Some(Replacement::with_nfa(
            &*regex.language_of(&text, self.meter)?,
            alphabet,
        ));
        Ok(Some(Proposal {
            cure: Cure::Regex(text),
            replacement,
        }))
    }
}

fn may_lose_a_symbol(changes: &Changes) -> bool {
    let symbols = |nfa: &Nfa| {
        nfa.all_moves()
            .map(|(_, step)| step.symbol)
            .collect::<BTreeSet<_>>()
    };
    let (after, label_targets) = changes.result();
    label_targets.contains(&fa_automata::State::DEAD)
        || !symbols(&changes.machine.nfa).is_subset(&symbols(&after))
}

//! Sets one side of a claim the goal of matching another, and asks for a cure.
//!
//! Most of the care here is about alphabets. One that is not declared is just the symbols that the
//! text spells, so a cure can change it, and with it the meaning of `Σ` and `~`.

use super::{Patient, STEPS_FOR_A_REPAIR, Task};
use crate::eval::{self, term_nfa};
use crate::judge::cure::cure_machine_if;
use crate::judge::trial::{Dependents, Replacement};
use crate::judge::{Changes, Cure, Judge, WrittenRegex};
use crate::model::{Body, LanguageId, Term, Unary};
use fa_automata::decide::{Bound, Change, Goal};
use fa_automata::regex::NoRegex;
use fa_automata::{Alphabet, Dfa, Extra, Nfa, State, Stopped, Symbol, minimal};
use fa_base::{Notation, Span};
use fa_formats::machine::Machine;
use std::collections::BTreeSet;
use std::sync::Arc;

pub(super) struct Proposal {
    pub(super) cure: Cure,
    /// What the patient would be, if the cure changes it.
    pub(super) replacement: Option<Replacement>,
}

impl From<Cure> for Proposal {
    fn from(cure: Cure) -> Proposal {
        Proposal {
            cure,
            replacement: None,
        }
    }
}

/// A regex that may be mended, and what it takes from its statement.
struct RegexSite<'a> {
    span: Option<Span>,
    term: &'a Term,
    alphabet: &'a Arc<Alphabet>,
    is_declared: bool,
    notation: Option<Notation>,
}

impl Judge<'_> {
    /// The nearest cure, among those that break none of the claims in `kept`.
    pub(super) fn propose(
        &self,
        task: Task,
        kept: Option<&Dependents>,
    ) -> Result<Extra<Option<Proposal>>, Stopped> {
        self.meter.extra(STEPS_FOR_A_REPAIR, || match task.kind {
            Patient::Automaton(id) => self.cure_automaton(id, task, kept),
            Patient::NamedRegex(id) => match self.declared_regex(id) {
                Some(site) => self.cure_regex(site, task, kept),
                None => Ok(None),
            },
            Patient::Regex => self.cure_regex(self.regex_in_claim(task.patient), task, kept),
        })
    }

    fn cure_automaton(
        &self,
        id: LanguageId,
        task: Task,
        kept: Option<&Dependents>,
    ) -> Result<Option<Proposal>, Stopped> {
        let language = self.analysis.language(id);
        let automaton = language.automaton().ok_or(Stopped::Unconfirmed)?;
        let (target, alphabet) = self.target_over(&language.alphabet, task.target)?;

        // With no alphabet declared, a new move may bring a new symbol, but every state of a `dfa`
        // would then need one.
        let is_fixed = language.is_declared || automaton.kind.is_deterministic();
        let width = if is_fixed {
            automaton.width
        } else {
            alphabet.len()
        };
        if target.width() > width && task.bound != Bound::Within {
            let symbol = alphabet.name(Symbol::new(target.width() - 1));
            return Ok(Some(Cure::MoreSymbols(symbol.into()).into()));
        }

        let written =
            eval::machine(self.analysis, id, self.meter).map_err(NoRegex::into_stopped)?;
        let machine = Machine {
            alphabet,
            ..written
        };
        if has_label_beyond(&machine, width) {
            return Ok(None);
        }

        let is_allowed = |list: &[Change]| {
            keeps(kept, || {
                let changes = Changes {
                    machine: machine.clone(),
                    list: list.to_vec(),
                };
                Replacement::with_changes(automaton, &changes)
            })
        };
        let goal = Goal {
            bound: task.bound,
            target: &target,
            width,
        };
        let changes = match cure_machine_if(&machine, goal, &is_allowed, self.meter)? {
            Some(Cure::Changes(changes)) => changes,
            other => return Ok(other.map(Proposal::from)),
        };

        // The cure was proved against the target as it is now.
        if !language.is_declared
            && self.ranges_over_alphabet(task.target)
            && may_lose_a_symbol(&changes)
        {
            return Ok(None);
        }
        Ok(Some(Proposal {
            replacement: Some(Replacement::with_changes(automaton, &changes)),
            cure: Cure::Changes(changes),
        }))
    }

    fn declared_regex(&self, id: LanguageId) -> Option<RegexSite<'_>> {
        let language = self.analysis.language(id);
        let Body::Term(term) = &language.body else {
            return None;
        };
        Some(RegexSite {
            span: self.analysis.written_regex(id),
            term,
            alphabet: &language.alphabet,
            is_declared: language.is_declared,
            notation: self.analysis.statement_of(id).notation,
        })
    }

    fn regex_in_claim(&self, operand: usize) -> RegexSite<'_> {
        let operand = &self.claim.operands[operand];
        RegexSite {
            span: operand.regex,
            term: &operand.term,
            alphabet: &self.claim.alphabet,
            is_declared: self.claim.is_declared,
            notation: self.claim.notation,
        }
    }

    fn cure_regex(
        &self,
        site: RegexSite,
        task: Task,
        kept: Option<&Dependents>,
    ) -> Result<Option<Proposal>, Stopped> {
        let span = site.span.ok_or(Stopped::Unconfirmed)?;
        let (target, wider) = self.target_over(site.alphabet, task.target)?;

        // A new symbol would change what a `Σ` or a `[^a]` in the regex means.
        let has_any = site
            .term
            .descendants()
            .any(|part| matches!(part, Term::AllBut(_)));
        let alphabet = if site.is_declared || has_any {
            site.alphabet
        } else {
            &wider
        };
        let lacks_symbols = target.width() > alphabet.len() && task.bound != Bound::Within;
        if lacks_symbols || (!site.is_declared && alphabet.names().any(has_two_spellings)) {
            return Ok(None);
        }

        let mut named = Vec::new();
        for id in site.term.names().collect::<BTreeSet<_>>() {
            let nfa = term_nfa(self.analysis, &Term::Named(id), alphabet, self.meter)?;
            named.push((self.analysis.language(id).name.clone(), nfa));
        }
        let regex = WrittenRegex {
            text: &self.analysis.text()[span.range()],
            notation: site.notation,
            alphabet,
            named,
            keeps_symbols: !site.is_declared && (has_any || self.ranges_over_alphabet(task.target)),
        };
        let in_its_place = term_nfa(self.analysis, site.term, site.alphabet, self.meter)?;
        if !regex.means(&in_its_place, self.meter)? {
            return Ok(None);
        }

        let goal = Goal {
            bound: task.bound,
            target: &target,
            width: alphabet.len(),
        };
        let is_allowed = |nfa: &Nfa| keeps(kept, || Replacement::with_nfa(nfa, alphabet));
        let Some(text) = regex.cure_if(goal, &is_allowed, self.meter)? else {
            return Ok(None);
        };

        let cured = regex.language_of(&text, self.meter)?;
        Ok(Some(Proposal {
            cure: Cure::Regex(text),
            replacement: Some(Replacement::with_nfa(&cured, alphabet)),
        }))
    }

    /// The target's minimal DFA and its alphabet, which is `own` and then the claim's other
    /// symbols.
    fn target_over(&self, own: &Alphabet, target: usize) -> Result<(Dfa, Arc<Alphabet>), Stopped> {
        let mut alphabet = own.clone();
        let renumbering = alphabet.absorb(&self.claim.alphabet);
        let nfa = self.nfa(target)?;
        let smallest = minimal(&nfa.relabelled(&renumbering), self.meter)?;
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

/// Whether a symbol is spelt one way where it is declared, and another way where it is not.
fn has_two_spellings(name: &str) -> bool {
    !name.chars().all(char::is_alphanumeric) || name.chars().count() > 1
}

/// Whether a regex label has a symbol that is not among the first `width`.
fn has_label_beyond(machine: &Machine, width: usize) -> bool {
    let labels = machine.regex_moves.iter();
    let mut symbols = labels.flat_map(|(_, regex, _)| regex.symbols());
    symbols.any(|symbol| symbol.index() >= width)
}

/// Whether the changes may remove the last use of a symbol.
fn may_lose_a_symbol(changes: &Changes) -> bool {
    let symbols =
        |nfa: &Nfa| -> BTreeSet<Symbol> { nfa.all_moves().map(|(_, step)| step.symbol).collect() };
    let (after, label_targets) = changes.result();
    let loses_a_label = label_targets.contains(&State::DEAD);
    loses_a_label || !symbols(&changes.machine.nfa).is_subset(&symbols(&after))
}

//! The forms in which a declared language can be had: as written, as a regex, as an NFA, as a DFA.

use super::{Analysis, LanguageId, Term};
use crate::automata::{Budget, minimal};
use crate::machine::{Machine, StateNames};
use crate::regex::{Effort, NoRegex, Regex, short_regex};

impl Analysis {
    /// A declared automaton as it is written, with or without a fault, or else the minimal DFA of a regex or `let`.
    pub fn machine(&self, id: LanguageId, budget: &Budget) -> Result<Machine, NoRegex> {
        let language = self.language(id);
        let alphabet = language.alphabet.clone();
        let Some(automaton) = language.automaton() else {
            let smallest = minimal(&*self.nfa(id, budget)?, budget)?.completed(alphabet.len(), budget)?;
            return Ok(Machine::numbered(alphabet, smallest.into_nfa()));
        };
        let mut regex_moves = Vec::new();
        for (from, term, to) in &automaton.labels {
            let regex = match term.to_regex(&alphabet, self) {
                Some(regex) => regex,
                None if language.fault.is_some() => continue,
                None => short_regex(&*self.evaluate(term, &alphabet, budget)?, None, Effort::Quick, budget)?,
            };
            regex_moves.push((*from, regex, *to));
        }
        Ok(Machine {
            kind: automaton.kind,
            alphabet,
            names: automaton.names.clone(),
            nfa: automaton.nfa.clone(),
            regex_moves,
        })
    }

    /// The regex that the user wrote for a language, if they wrote one.
    pub fn written_regex(&self, id: LanguageId) -> Option<Regex> {
        Term::Named(id).to_regex(&self.language(id).alphabet, self)
    }

    /// A short regex for a language that has no fault, never longer than the one that the user wrote.
    pub fn regex(&self, id: LanguageId, effort: Effort, budget: &Budget) -> Result<Regex, NoRegex> {
        short_regex(&*self.nfa(id, budget)?, self.written_regex(id).as_ref(), effort, budget)
    }

    /// An NFA for a language that has no fault. A declared automaton keeps its states.
    pub fn nfa_machine(&self, id: LanguageId, budget: &Budget) -> Result<Machine, NoRegex> {
        Ok(match self.language(id).automaton() {
            Some(_) => self.machine(id, budget)?.to_nfa(budget)?,
            None => Machine::tidy(self.language(id).alphabet.clone(), &*self.nfa(id, budget)?, budget)?,
        })
    }

    /// A complete DFA for a language that has no fault.
    pub fn dfa_machine(&self, id: LanguageId, budget: &Budget) -> Result<Machine, NoRegex> {
        Ok(match self.language(id).automaton() {
            Some(_) => self.machine(id, budget)?.to_dfa(budget)?,
            None => {
                let dfa = self.nfa_machine(id, budget)?.to_dfa(budget)?;
                // Its sets are of states that no one has seen.
                Machine { names: StateNames::Numbered("q"), ..dfa }
            }
        })
    }

    /// The smallest complete DFA for a language that has no fault.
    pub fn minimal_machine(&self, id: LanguageId, budget: &Budget) -> Result<Machine, NoRegex> {
        let machine = self.machine(id, budget)?;
        Ok(if self.language(id).automaton().is_some() { machine.to_minimal(budget)? } else { machine })
    }
}

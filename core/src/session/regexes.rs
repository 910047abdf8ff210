//! Short regexes, which are searched for ahead of time so that neither a hover nor a list of
//! actions waits for one.

use super::Session;
use crate::eval;
use crate::model::LanguageId;
use fa_automata::Meter;
use fa_automata::regex::{Effort, LARGEST_SEARCHED_UNASKED, NoRegex, Regex};
use std::sync::Arc;

const MOST_SEARCHED_UNASKED: usize = 200;

impl Session {
    /// What the search for a language's short regex found, if it has been done.
    pub fn known_regex(&self, id: LanguageId) -> Option<Result<Regex, NoRegex>> {
        let known = self.memory.regexes.get(self.fingerprints().language(id)?)?;
        Some(Result::clone(&known))
    }

    /// A short regex for a language that has no fault.
    pub fn regex(&self, id: LanguageId, effort: Effort, meter: &Meter) -> Result<Regex, NoRegex> {
        if let Some(known) = self.known_regex(id) {
            return known;
        }
        let found = eval::regex(&self.analysis, id, effort, meter);

        // Only the best that can be found is kept, since it also answers later calls.
        if let Some(fingerprint) = self.fingerprints().language(id)
            && effort == Effort::Full
            && !meter.was_unlucky()
        {
            self.memory
                .regexes
                .insert(fingerprint, Arc::new(found.clone()));
        }
        found
    }

    /// Searches for the regexes of the small automata and regexes in scope, until the session is
    /// cancelled.
    pub fn search_for_regexes(&self) {
        let current = self.fingerprints().all_languages();
        self.memory.regexes.prune(&current);
        self.memory.regularity.prune(&current);

        let in_scope = self.analysis.in_scope().into_iter();
        let wanted = in_scope
            .take_while(|_| !self.budget.is_cancelled())
            .filter(|&id| self.is_worth_searching(id));
        for id in wanted.take(MOST_SEARCHED_UNASKED) {
            _ = self.regex(id, Effort::Full, &Meter::renewed(&self.budget));
        }
    }

    /// The same for one language.
    pub fn search_for_regex(&self, id: LanguageId) {
        if self.is_worth_searching(id) {
            _ = self.regex(id, Effort::Full, &Meter::renewed(&self.budget));
        }
    }

    fn is_worth_searching(&self, id: LanguageId) -> bool {
        let language = self.analysis.language(id);
        if language.fault.is_some() {
            return false;
        }

        let size = match language.automaton() {
            Some(automaton) => Some(automaton.nfa.size() as u64),
            None if self.analysis.keyword(id) == "regex" => {
                eval::written_regex(&self.analysis, id).map(|own| own.size())
            }
            None => None,
        };
        size.is_some_and(|size| size <= LARGEST_SEARCHED_UNASKED as u64)
    }
}

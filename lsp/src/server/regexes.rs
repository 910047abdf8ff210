//! Short regexes, searched for in the background so that neither a hover nor the list of actions waits for one.

use super::workspace::Snapshot;
use fa_core::Budget;
use fa_core::internal::{Effort, LARGEST_SEARCHED_UNASKED, LanguageId, NoRegex, Regex};
use std::sync::Weak;
use std::time::Duration;

const PAUSE_IN_TYPING: Duration = Duration::from_millis(150);
const MOST_SEARCHED: usize = 200;

pub(super) fn known(snapshot: &Snapshot, id: LanguageId) -> Option<Regex> {
    let language = Some(snapshot.analysis().language(id)).filter(|language| language.fault.is_none())?;
    Result::clone(&*snapshot.memory.regexes.get(language.fingerprint)?).ok()
}

pub(super) fn find(snapshot: &Snapshot, id: LanguageId, effort: Effort, budget: &Budget) -> Result<Regex, NoRegex> {
    let (analysis, regexes) = (snapshot.analysis(), &snapshot.memory.regexes);
    let fingerprint = analysis.language(id).fingerprint;
    if let Some(known) = regexes.get(fingerprint) {
        return Result::clone(&known);
    }
    let found = analysis.regex(id, effort, budget);
    if effort == Effort::Full && !budget.is_cancelled() {
        regexes.insert(fingerprint, found.clone());
    }
    found
}

/// An edit ends the search, and the next one starts with what is not known yet.
pub(super) async fn search_when_idle(snapshot: Weak<Snapshot>) {
    tokio::time::sleep(PAUSE_IN_TYPING).await;
    let Some(snapshot) = snapshot.upgrade() else { return };
    tokio::task::spawn_blocking(move || {
        let analysis = snapshot.analysis();
        let all = analysis.in_scope();
        snapshot.memory.regexes.prune(all.iter().map(|&id| analysis.language(id).fingerprint));
        let is_small = |&id: &LanguageId| match analysis.language(id).automaton() {
            Some(automaton) => automaton.nfa.size() <= LARGEST_SEARCHED_UNASKED,
            None => {
                analysis.keyword(id) == "regex"
                    && analysis.written_regex(id).is_some_and(|regex| regex.size() <= LARGEST_SEARCHED_UNASKED as u64)
            }
        };
        let wanted = all
            .into_iter()
            .take_while(|_| !snapshot.budget.is_cancelled())
            .filter(|&id| analysis.language(id).fault.is_none())
            .filter(is_small);
        wanted.take(MOST_SEARCHED).for_each(|id| _ = find(&snapshot, id, Effort::Full, &snapshot.budget.renewed()));
    });
}

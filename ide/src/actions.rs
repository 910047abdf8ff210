//! Which rewrites apply to a language. Listing them does none of their work.

use crate::conversions::{regex_form, to_update};
use crate::rewrite::{Needless, Rewrite};
use fa_automata::State;
use fa_base::spelling::only_char;
use fa_core::internal::edit::Block;
use fa_core::internal::eval;
use fa_core::internal::model::{Analysis, Automaton, LanguageId, Target};
use fa_core::internal::session::{Regularity, Session};
use fa_syntax::internal::AutomatonKind;

/// Those of the language that is declared at `offset`, the most wanted first. `importers` are the
/// other open files that import this one.
pub fn rewrites(session: &Session, offset: usize, importers: &[&Analysis]) -> Vec<Rewrite> {
    let analysis = session.analysis();
    match analysis.declared_at(offset) {
        Some(id) => rewrites_of(session, id, state_at(analysis, offset), importers),
        None => Vec::new(),
    }
}

/// The state that is named at `offset`.
pub(crate) fn state_at(analysis: &Analysis, offset: usize) -> Option<State> {
    let Target::State(_, state) = analysis.mention_at(offset)?.target else {
        return None;
    };
    Some(state)
}

/// `state` is that at the cursor.
pub(crate) fn rewrites_of(
    session: &Session,
    id: LanguageId,
    state: Option<State>,
    importers: &[&Analysis],
) -> Vec<Rewrite> {
    let analysis = session.analysis();
    let language = analysis.language(id);

    // An update needs nothing of the text that it replaces.
    let is_stale = !to_update(session, id).is_empty();
    if language.fault.is_some() || session.regularity(id) != Regularity::Regular {
        return Vec::from_iter(is_stale.then_some(Rewrite::Update));
    }

    let is_worth_offering = |rewrite: Rewrite| match rewrite {
        Rewrite::Simplify => may_get_shorter(session, id),
        Rewrite::ReplaceWithRegex => {
            let mut users = [analysis].into_iter().chain(importers.iter().copied());
            !users.any(|user| needs_automaton(user, analysis, id))
        }
        Rewrite::EliminateState => {
            let place = language.automaton().zip(state);
            place.is_some_and(|(automaton, state)| can_eliminate(automaton, state))
        }
        Rewrite::ToPattern(_) => {
            let mut symbols = language.alphabet.names();
            let has_only_characters = symbols.all(|name| only_char(name).is_some());
            has_only_characters && regex_form(analysis.statement_of(id)) != Some(rewrite)
        }
        Rewrite::Update => is_stale,
        // It is the fix for equivalent states.
        Rewrite::MinimizeInPlace => false,
        Rewrite::ToRegex | Rewrite::ToDfa | Rewrite::ToNfa | Rewrite::Minimize => true,
        Rewrite::NonRestarting | Rewrite::RemoveEpsilon | Rewrite::Complete => true,
    };
    let mut found: Vec<Rewrite> = Rewrite::all()
        .filter(|&rewrite| why_needless(analysis, id, rewrite).is_none())
        .filter(|&rewrite| is_worth_offering(rewrite))
        .collect();

    // A `gnfa` is mostly an elimination that is under way, so the next step moves to the front.
    let kind = language.automaton().map(|automaton| automaton.kind);
    if kind == Some(AutomatonKind::Gnfa) {
        found.sort_by_key(|rewrite| !matches!(rewrite, Rewrite::Update | Rewrite::EliminateState));
    }
    found
}

/// Why a rewrite would change nothing worth having, as far as that shows without doing its work.
pub(crate) fn why_needless(
    analysis: &Analysis,
    id: LanguageId,
    rewrite: Rewrite,
) -> Option<Needless> {
    let keyword = analysis.keyword(id);
    match rewrite {
        Rewrite::ToRegex | Rewrite::ReplaceWithRegex if keyword == "regex" => {
            Some(Needless::IsRegex)
        }
        Rewrite::ToDfa if keyword == "dfa" => Some(Needless::IsDfa),
        Rewrite::ToNfa if keyword == "nfa" => Some(Needless::IsNfa),
        Rewrite::Simplify if keyword != "regex" => Some(Needless::NotRegex),

        Rewrite::ToRegex
        | Rewrite::ToPattern(_)
        | Rewrite::ToDfa
        | Rewrite::ToNfa
        | Rewrite::Minimize
        | Rewrite::Simplify
        | Rewrite::Update => None,

        Rewrite::ReplaceWithRegex
        | Rewrite::MinimizeInPlace
        | Rewrite::EliminateState
        | Rewrite::NonRestarting
        | Rewrite::RemoveEpsilon
        | Rewrite::Complete => why_needless_in_place(analysis, id, rewrite),
    }
}

/// For a rewrite that changes the text of an automaton.
fn why_needless_in_place(
    analysis: &Analysis,
    id: LanguageId,
    rewrite: Rewrite,
) -> Option<Needless> {
    let written_out = Block::of(analysis, id).zip(analysis.language(id).automaton());
    let Some((block, automaton)) = written_out else {
        return Some(Needless::NotWrittenOut);
    };

    let nfa = &automaton.nfa;
    match rewrite {
        Rewrite::NonRestarting => {
            let never_restarts = automaton.arrows().all(|(_, to)| !nfa.is_start(to));
            never_restarts.then_some(Needless::NeverRestarts)
        }
        Rewrite::RemoveEpsilon => (!nfa.has_epsilon()).then_some(Needless::NoEpsilon),
        Rewrite::Complete => {
            let is_complete = block.incomplete_states().next().is_none();
            is_complete.then_some(Needless::IsComplete)
        }
        _ => None,
    }
}

/// Whether the language is written as a regex that the session has not yet failed to shorten.
fn may_get_shorter(session: &Session, id: LanguageId) -> bool {
    let Some(written) = eval::written_regex(session.analysis(), id) else {
        return false;
    };
    match session.known_regex(id) {
        Some(Ok(shortest)) => shortest.size() < written.size(),
        Some(Err(_)) | None => true,
    }
}

/// A start that nothing enters, or an end that nothing leaves, would only be replaced by another
/// like it.
fn can_eliminate(automaton: &Automaton, state: State) -> bool {
    let nfa = &automaton.nfa;
    let is_pure_start = nfa.is_start(state) && automaton.arrows().all(|(_, to)| to != state);
    let is_pure_end = nfa.is_accepting(state) && automaton.arrows().all(|(from, _)| from != state);
    !is_pure_start && !is_pure_end
}

/// Whether a claim of `user` is about how the automaton `id` of `home` is built.
fn needs_automaton(user: &Analysis, home: &Analysis, id: LanguageId) -> bool {
    let operands = user.file().claims.iter().flat_map(|claim| &claim.operands);
    let mut named = operands
        .filter(|operand| operand.is_structural)
        .flat_map(|operand| operand.term.names());

    // Each analysis numbers its languages itself, so they are compared by file and name.
    named.any(|other| {
        user.file_of(other).key == home.file().key
            && user.language(other).name == home.language(id).name
    })
}

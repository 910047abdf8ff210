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

pub(crate) fn state_at(analysis: &Analysis, offset: usize) -> Option<State> {
    analysis.mention_at(offset).and_then(|mention| {
        if let Target::State(_, state) = mention.target {
            Some(state)
        } else {
            None
        }
    })
}

/// A start that nothing enters, or an end that nothing leaves, would only be replaced by another like it.
fn can_eliminate(automaton: &Automaton, state: State) -> bool {
    let (is_start, is_end) = (
        automaton.nfa.is_start(state),
        automaton.nfa.is_accepting(state),
    );
    (!is_start || automaton.arrows().any(|(_, to)| to == state))
        && (!is_end || automaton.arrows().any(|(from, _)| from == state))
}

/// Why a rewrite would change nothing worth having, as far as that shows without doing its work.
pub(crate) fn why_needless(
    analysis: &Analysis,
    id: LanguageId,
    rewrite: Rewrite,
) -> Option<Needless> {
    let language = analysis.language(id);
    let keyword = analysis.keyword(id);
    let written_out = Block::of(analysis, id).zip(language.automaton());
    let reason = match (rewrite, written_out) {
        (Rewrite::ToRegex | Rewrite::ReplaceWithRegex, _) if keyword == "regex" => {
            Needless::IsRegex
        }
        (Rewrite::ToDfa, _) if keyword == "dfa" => Needless::IsDfa,
        (Rewrite::ToNfa, _) if keyword == "nfa" => Needless::IsNfa,
        (Rewrite::Simplify, _) if keyword != "regex" => Needless::NotRegex,
        (
            Rewrite::ToRegex
            | Rewrite::ToDfa
            | Rewrite::ToNfa
            | Rewrite::Minimize
            | Rewrite::Simplify,
            _,
        ) => return None,
        (Rewrite::ToPattern(_) | Rewrite::Update, _) => return None,
        (_, None) => Needless::NotWrittenOut,
        (Rewrite::NonRestarting, Some((_, own)))
            if own.arrows().all(|(_, to)| !own.nfa.is_start(to)) =>
        {
            Needless::NeverRestarts
        }
        (Rewrite::RemoveEpsilon, Some((_, own))) if !own.nfa.has_epsilon() => Needless::NoEpsilon,
        (Rewrite::Complete, Some((block, _))) if block.incomplete_states().next().is_none() => {
            Needless::IsComplete
        }
        (_, Some(_)) => return None,
    };
    Some(reason)
}

/// Those of the language that is declared at `offset`, the most wanted first. `importers` are the other open files that
/// import this one.
pub fn rewrites(session: &Session, offset: usize, importers: &[&Analysis]) -> Vec<Rewrite> {
    let analysis = session.analysis();
    match analysis.declared_at(offset) {
        Some(id) => rewrites_of(session, id, state_at(analysis, offset), importers),
        None => Vec::new(),
    }
}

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
        return if is_stale {
            vec![Rewrite::Update]
        } else {
            Vec::new()
        };
    }

    let is_worth_offering = |rewrite: Rewrite| match rewrite {
        Rewrite::Simplify => {
            let Some(written) = eval::written_regex(analysis, id) else {
                return false;
            };
            !matches!(session.known_regex(id), Some(Ok(shortest)) if shortest.size() >= written.size())
        }
        Rewrite::ReplaceWithRegex => ![analysis]
            .iter()
            .chain(importers)
            .any(|user| needs_automaton(user, analysis, id)),
        Rewrite::EliminateState => {
            let place = language.automaton().zip(state);
            place.is_some_and(|(automaton, state)| can_eliminate(automaton, state))
        }
        Rewrite::ToPattern(_) => {
            let has_only_characters = language
                .alphabet
                .names()
                .all(|name| only_char(name).is_some());
            has_only_characters && regex_form(analysis.statement_of(id)) != Some(rewrite)
        }
        Rewrite::Update => is_stale,
        // It is the fix for equivalent states.
        Rewrite::MinimizeInPlace => false,
        Rewrite::ToRegex | Rewrite::ToDfa | Rewrite::ToNfa | Rewrite::Minimize => true,
        Rewrite::NonRestarting | Rewrite::RemoveEpsilon | Rewrite::Complete => true,
    };
    let mut found: Vec<Rewrite> = Rewrite::all()
        .filter(|&rewrite| {
            why_needless(analysis, id, rewrite).is_none() && is_worth_offering(rewrite)
        })
        .collect();

    // A `gnfa` is mostly an elimination that is under way.
    if language
        .automaton()
        .is_some_and(|automaton| automaton.kind == AutomatonKind::Gnfa)
    {
        found.sort_by_key(|rewrite| !matches!(rewrite, Rewrite::Update | Rewrite::EliminateState));
    }
    found
}

/// Whether a claim of `user` is about how the automaton `id` of `home` is built.
fn needs_automaton(user: &Analysis, home: &Analysis, id: LanguageId) -> bool {
    let operands = user.file().claims.iter().flat_map(|claim| &claim.operands);
    let mut named = operands
        .filter(|operand| operand.is_structural)
        .flat_map(|operand| operand.term.names());
    named.any(|other| {
        user.file_of(other).key == home.file().key
            && user.language(other).name == home.language(id).name
    })
}

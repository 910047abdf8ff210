//! Which rewrites and steps are on offer at a place. Listing them does none of their work.

use crate::rewrite::{Needless, Rewrite};
use crate::steps::methods;
use fa_core::internal::automata::State;
use fa_core::internal::edit::Block;
use fa_core::internal::eval;
use fa_core::internal::model::{Analysis, Automaton, LanguageId, Target};
use fa_core::internal::session::Session;
use fa_syntax::internal::only_char;

/// The language whose declaration is at `offset`, if anything can be worked out about it.
pub(crate) fn subject(analysis: &Analysis, offset: usize) -> Option<LanguageId> {
    // A client may ask about a whole line, from the spaces that start it.
    let offset = analysis.text().len() - analysis.text()[offset..].trim_start_matches([' ', '\t']).len();
    analysis.declared_at(offset).filter(|&id| analysis.language(id).fault.is_none())
}

pub(crate) fn state_at(analysis: &Analysis, offset: usize) -> Option<State> {
    analysis
        .mention_at(offset)
        .and_then(|mention| if let Target::State(_, state) = mention.target { Some(state) } else { None })
}

/// A start that nothing enters, or an end that nothing leaves, would only be replaced by another like it.
fn can_eliminate(automaton: &Automaton, state: State) -> bool {
    let (is_start, is_end) = (automaton.nfa.is_start(state), automaton.nfa.is_accepting(state));
    (!is_start || automaton.arrows().any(|(_, to)| to == state))
        && (!is_end || automaton.arrows().any(|(from, _)| from == state))
}

/// Why a rewrite would change nothing worth having, as far as that shows without doing its work.
pub(crate) fn why_needless(analysis: &Analysis, id: LanguageId, rewrite: Rewrite) -> Option<Needless> {
    let language = analysis.language(id);
    let keyword = analysis.keyword(id);
    let written_out = Block::of(analysis, id).zip(language.automaton());
    let reason = match (rewrite, written_out) {
        (Rewrite::ToRegex | Rewrite::ReplaceWithRegex, _) if keyword == "regex" => Needless::IsRegex,
        (Rewrite::ToDfa, _) if keyword == "dfa" => Needless::IsDfa,
        (Rewrite::ToNfa, _) if keyword == "nfa" => Needless::IsNfa,
        (Rewrite::Simplify, _) if keyword != "regex" => Needless::NotRegex,
        (Rewrite::ToRegex | Rewrite::ToDfa | Rewrite::ToNfa | Rewrite::Minimize | Rewrite::Simplify, _) => return None,
        (Rewrite::ToPattern(_), _) => return None,
        (_, None) => Needless::NotWrittenOut,
        (Rewrite::NonRestarting, Some((_, own))) if own.arrows().all(|(_, to)| !own.nfa.is_start(to)) => {
            Needless::NeverRestarts
        }
        (Rewrite::RemoveEpsilon, Some((_, own))) if !own.nfa.has_epsilon() => Needless::NoEpsilon,
        (Rewrite::Complete, Some((block, _))) if block.incomplete_states().next().is_none() => Needless::IsComplete,
        (_, Some(_)) => return None,
    };
    Some(reason)
}

/// `importers` are the other open files that import this one.
pub fn rewrites(session: &Session, offset: usize, importers: &[&Analysis]) -> Vec<Rewrite> {
    let analysis = session.analysis();
    let Some(id) = subject(analysis, offset) else { return Vec::new() };
    let is_worth_offering = |rewrite: Rewrite| match rewrite {
        Rewrite::Simplify => {
            let Some(written) = eval::written_regex(analysis, id) else { return false };
            !matches!(session.known_regex(id), Some(Ok(shortest)) if shortest.size() >= written.size())
        }
        Rewrite::ReplaceWithRegex => {
            ![analysis].iter().chain(importers).any(|user| needs_automaton(user, analysis, id))
        }
        Rewrite::EliminateState => {
            let place = analysis.language(id).automaton().zip(state_at(analysis, offset));
            place.is_some_and(|(automaton, state)| can_eliminate(automaton, state))
        }
        Rewrite::ToPattern(_) => analysis.language(id).alphabet.names().all(|name| only_char(name).is_some()),
        // It is the fix for equivalent states.
        Rewrite::MinimizeInPlace => false,
        Rewrite::ToRegex | Rewrite::ToDfa | Rewrite::ToNfa | Rewrite::Minimize => true,
        Rewrite::NonRestarting | Rewrite::RemoveEpsilon | Rewrite::Complete => true,
    };
    Rewrite::all()
        .filter(|&rewrite| why_needless(analysis, id, rewrite).is_none() && is_worth_offering(rewrite))
        .collect()
}

/// An offer to show a construction that takes nothing but the language.
pub struct ShowSteps {
    pub title: String,
    pub method: &'static str,
    /// Where the language's name starts.
    pub offset: usize,
}

pub fn steps(analysis: &Analysis, offset: usize) -> Vec<ShowSteps> {
    let Some(id) = subject(analysis, offset) else { return Vec::new() };
    let offset = analysis.language(id).name_span.start();
    let ready = methods(analysis, id).into_iter().filter(|method| method.needs.is_none());
    ready
        .map(|method| ShowSteps { title: format!("Show steps: {}", method.title), method: method.name, offset })
        .collect()
}

/// Whether a claim of `user` is about how the automaton `id` of `home` is built.
fn needs_automaton(user: &Analysis, home: &Analysis, id: LanguageId) -> bool {
    let operands = user.file().claims.iter().flat_map(|claim| &claim.operands);
    let mut named = operands.filter(|operand| operand.is_structural).flat_map(|operand| operand.term.names());
    named.any(|other| user.file_of(other).key == home.file().key && user.language(other).name == home.language(id).name)
}

//! Which rewrites are on offer at a place. Listing them does none of their work.

use super::rewrite::Rewrite;
use fa_core::internal::{Analysis, Automaton, LanguageId, State, Target};
use fa_syntax::internal::AutomatonKind;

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

/// The constructions that are worth showing for a language, each with its action's title.
pub(crate) fn methods(analysis: &Analysis, id: LanguageId) -> Vec<(&'static str, &'static str)> {
    let kind = analysis.language(id).automaton().map(|automaton| automaton.kind);
    let offers = [
        (kind.is_some_and(|kind| !kind.is_deterministic()), "subset", "Show steps: subset construction"),
        (kind.is_none(), "thompson", "Show steps: Thompson's construction"),
        (kind.is_some(), "eliminate", "Show steps: state elimination"),
        (kind.is_some(), "kleene", "Show steps: Kleene's construction"),
        (kind.is_some(), "equations", "Show steps: equations"),
        (kind.is_some_and(AutomatonKind::is_deterministic), "minimize", "Show steps: minimization"),
        (true, "nerode", "Show steps: Myhill–Nerode classes"),
    ];
    offers.into_iter().filter(|(is_offered, ..)| *is_offered).map(|(_, method, title)| (method, title)).collect()
}

/// A start that nothing enters, or an end that nothing leaves, would only be replaced by another like it.
fn can_eliminate(automaton: &Automaton, state: State) -> bool {
    let (is_start, is_end) = (automaton.nfa.is_start(state), automaton.nfa.is_accepting(state));
    (!is_start || automaton.arrows().any(|(_, to)| to == state))
        && (!is_end || automaton.arrows().any(|(from, _)| from == state))
}

/// `importers` are the other open files that import this one. `shortest` gives the size of a language's short regex,
/// if that has been found.
pub(crate) fn rewrites(
    analysis: &Analysis,
    offset: usize,
    importers: &[&Analysis],
    shortest: impl Fn(LanguageId) -> Option<u64>,
) -> Vec<Rewrite> {
    let Some(id) = subject(analysis, offset) else { return Vec::new() };
    let kind = analysis.language(id).automaton().map(|automaton| automaton.kind);
    let can_be_replaced = || {
        let is_needed =
            std::iter::once(analysis).chain(importers.iter().copied()).any(|user| needs_automaton(user, analysis, id));
        analysis.block(id).is_some() && !is_needed
    };
    let written = (analysis.keyword(id) == "regex").then(|| analysis.written_regex(id)).flatten();
    let own = analysis.block(id).and(analysis.language(id).automaton());
    let offers = [
        (Rewrite::ToRegex, analysis.keyword(id) != "regex"),
        (Rewrite::Simplify, written.is_some_and(|written| shortest(id).is_none_or(|size| size < written.size()))),
        (Rewrite::ReplaceWithRegex, can_be_replaced()),
        (Rewrite::ToDfa, kind != Some(AutomatonKind::Dfa)),
        (Rewrite::ToNfa, kind != Some(AutomatonKind::Nfa)),
        (Rewrite::Minimize, true),
        (
            Rewrite::EliminateState,
            own.zip(state_at(analysis, offset)).is_some_and(|(own, state)| can_eliminate(own, state)),
        ),
        (Rewrite::NonRestarting, own.is_some_and(|own| own.arrows().any(|(_, to)| own.nfa.is_start(to)))),
        (Rewrite::RemoveEpsilon, own.is_some_and(|own| own.nfa.has_epsilon())),
        (Rewrite::Complete, analysis.block(id).is_some_and(|block| block.incomplete_states().next().is_some())),
    ];
    offers.into_iter().filter(|(_, is_offered)| *is_offered).map(|(rewrite, _)| rewrite).collect()
}

/// Whether a claim of `user` is about how the automaton `id` of `home` is built.
fn needs_automaton(user: &Analysis, home: &Analysis, id: LanguageId) -> bool {
    let questions = user.file().claims.iter().filter_map(|claim| claim.question.as_ref());
    let mut named =
        questions.flat_map(|question| question.structural_operands()).flat_map(|operand| operand.term.names());
    named.any(|other| user.file_of(other).key == home.file().key && user.language(other).name == home.language(id).name)
}

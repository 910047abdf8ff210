//! Which rewrites are on offer at a place. Listing them does none of their work.

use super::rewrite::Rewrite;
use fa_core::internal::{Analysis, LanguageId};
use fa_syntax::internal::AutomatonKind;

/// The language whose declaration is at `offset`, if anything can be worked out about it.
pub(crate) fn subject(analysis: &Analysis, offset: usize) -> Option<LanguageId> {
    // A client may ask about a whole line, from the spaces that start it.
    let offset = analysis.text().len() - analysis.text()[offset..].trim_start_matches([' ', '\t']).len();
    analysis.declared_at(offset).filter(|&id| analysis.language(id).fault.is_none())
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
    let written = analysis.written_regex(id).filter(|_| analysis.keyword(id) == "regex");
    let offers = [
        (Rewrite::ToRegex, analysis.keyword(id) != "regex"),
        (Rewrite::Simplify, written.is_some_and(|written| shortest(id).is_none_or(|size| size < written.size()))),
        (Rewrite::ReplaceWithRegex, can_be_replaced()),
        (Rewrite::ToDfa, kind != Some(AutomatonKind::Dfa)),
        (Rewrite::ToNfa, kind != Some(AutomatonKind::Nfa)),
        (Rewrite::Minimize, true),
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

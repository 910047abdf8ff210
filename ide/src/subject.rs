//! Which language a command is about.

use fa_base::{line_end, line_start};
use fa_core::internal::model::{Analysis, LanguageId, Mention, Target};

#[derive(Debug, thiserror::Error)]
#[error("put the cursor on an automaton, a regex or a language's name")]
pub struct NoLanguage;

/// The only language there is, or else the one called `name`, or else that at the cursor.
pub fn of_command(
    analysis: &Analysis,
    name: Option<&str>,
    cursor: Option<usize>,
) -> Result<LanguageId, NoLanguage> {
    if let [only] = analysis.in_scope()[..] {
        return Ok(only);
    }
    let named = name.and_then(|name| analysis.find(name));
    named
        .or_else(|| language_at(analysis, cursor?))
        .ok_or(NoLanguage)
}

/// The first automaton, or else the first language.
pub fn first(analysis: &Analysis) -> Option<LanguageId> {
    let all = analysis.in_scope();
    all.iter()
        .find(|&&id| analysis.language(id).automaton().is_some())
        .or(all.first())
        .copied()
}

/// The language named at `offset` or declared around it. On a claim, the first that the claim names.
fn language_at(analysis: &Analysis, offset: usize) -> Option<LanguageId> {
    let language = |mention: &Mention| {
        if let Target::Language(id) = mention.target {
            Some(id)
        } else {
            None
        }
    };
    let statements = &analysis.file().tree.statements;
    // From anywhere on its lines, since a cursor often rests in the margin or in a comment.
    let (start, end) = (
        line_start(analysis.text(), offset),
        line_end(analysis.text(), offset),
    );
    let on_line = || {
        statements
            .iter()
            .filter(|statement| statement.span.start() <= end && start <= statement.span.end())
    };
    let statement = on_line()
        .find(|statement| statement.span.touches(offset))
        .or_else(|| on_line().next());
    let first = || {
        analysis
            .file()
            .mentions
            .iter()
            .filter(|mention| statement.is_some_and(|s| s.span.touches(mention.span.start())))
            .find_map(language)
    };
    analysis
        .mention_at(offset)
        .and_then(language)
        .or_else(first)
}

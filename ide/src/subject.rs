//! Which language a command is about.

use fa_base::{line_end, line_start};
use fa_core::Span;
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
    let is_automaton = |&&id: &&LanguageId| analysis.language(id).automaton().is_some();
    all.iter().find(is_automaton).or(all.first()).copied()
}

/// The language named at `offset` or declared around it. On a claim, the first that the claim
/// names.
fn language_at(analysis: &Analysis, offset: usize) -> Option<LanguageId> {
    if let Some(id) = analysis.mention_at(offset).and_then(named_language) {
        return Some(id);
    }

    // The first language that a declaration names is its own.
    let statement = statement_near(analysis, offset)?;
    let mentions = analysis.file().mentions.iter();
    mentions
        .filter(|mention| statement.touches(mention.span.start()))
        .find_map(named_language)
}

fn named_language(mention: &Mention) -> Option<LanguageId> {
    let Target::Language(id) = mention.target else {
        return None;
    };
    Some(id)
}

/// The statement at `offset`, or else the first on that line, since a cursor often rests in the
/// margin or in a comment.
fn statement_near(analysis: &Analysis, offset: usize) -> Option<Span> {
    let start = line_start(analysis.text(), offset);
    let end = line_end(analysis.text(), offset);

    let statements = analysis.file().tree.statements.iter();
    let on_line: Vec<Span> = statements
        .map(|statement| statement.span)
        .filter(|span| span.start() <= end && start <= span.end())
        .collect();

    let at_cursor = on_line.iter().find(|span| span.touches(offset));
    at_cursor.or(on_line.first()).copied()
}

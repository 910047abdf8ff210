//! Keeps quiet about what is only wrong because its author has not finished typing it.
//!
//! Errors become hints, and come back when the cursor leaves or the file is saved.

mod automaton;
#[cfg(test)]
mod tests;

use crate::problems::Problem;
use automaton::Unfinished;
use fa_base::{line_end, line_start};
use fa_core::internal::model::{Analysis, LanguageId};
use fa_core::{Code, Severity, Span};
use fa_syntax::internal::{Kind, StatementKind};

/// Where someone is typing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Typing {
    pub offset: usize,
    /// They have stopped for a moment, and may be waiting to hear what is wrong with the line.
    pub has_paused: bool,
}

impl Typing {
    /// What is left of it once the cursor is at `offset`.
    pub fn moved_to(self, analysis: &Analysis, offset: usize) -> Option<Typing> {
        if self.line(analysis).touches(offset) {
            return Some(self);
        }

        // On another line of the same automaton, they are still at work on it.
        let automaton = automaton_at(analysis, self.offset)?;
        if automaton_at(analysis, offset) != Some(automaton) {
            return None;
        }
        Some(Typing {
            offset,
            has_paused: true,
        })
    }

    /// The line that is being typed. All those of a description count as one.
    fn line(self, analysis: &Analysis) -> Span {
        let cursor = Span::at(self.offset);
        let typed = match description_at(analysis, self.offset) {
            Some(description) => description.to(cursor),
            None => cursor,
        };

        let text = analysis.text();
        Span::new(line_start(text, typed.start()), line_end(text, typed.end()))
    }
}

/// Softens or drops the problems that are premature, and adds hints about what is left to write.
pub fn quiet(analysis: &Analysis, typing: Typing, problems: &mut Vec<Problem>) {
    if let Some(id) = automaton_at(analysis, typing.offset)
        && let Some(unfinished) = Unfinished::new(analysis, id)
    {
        unfinished.quiet(typing, problems);
    }

    if typing.has_paused {
        return;
    }

    // A claim that has a verdict was understood, so there is nothing premature about that.
    let line = typing.line(analysis);
    for problem in problems {
        let is_verdict = matches!(problem.code, Some(Code::ClaimFailed | Code::ClaimUndecided));
        if line.touches(problem.span.start()) && !is_verdict {
            problem.severity = Severity::Hint;
        }
    }
}

/// The description that the cursor is in. One that has no `}` yet reaches to the next statement.
fn description_at(analysis: &Analysis, offset: usize) -> Option<Span> {
    let descriptions = &analysis.file().tree.descriptions;
    let begun = descriptions.partition_point(|token| token.span.start() < offset);
    let last = descriptions[..begun].last()?;

    let statements = &analysis.file().tree.statements;
    let next = statements.partition_point(|other| other.span.start() <= last.span.start());
    let is_before_next = statements
        .get(next)
        .is_none_or(|next| offset < next.span.start());

    let is_inside = offset <= last.span.end() || (last.kind == Kind::Unclosed && is_before_next);
    is_inside.then_some(last.span)
}

/// The automaton that the cursor is in. One that has no `}` yet reaches to the next statement.
fn automaton_at(analysis: &Analysis, offset: usize) -> Option<LanguageId> {
    let statements = &analysis.file().tree.statements;
    let begun = statements.partition_point(|statement| statement.span.start() <= offset);
    let StatementKind::Automaton(tree) = &statements[..begun].last()?.kind else {
        return None;
    };

    if tree.is_closed && offset >= tree.body.end() {
        return None;
    }
    analysis.declared_at(tree.name?.start())
}

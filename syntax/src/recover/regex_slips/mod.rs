//! What the writer of a regex meant by text that belongs to another tool, or outside the slashes.
//!
//! These work on the text and not on the tree, since such a regex often cannot be parsed.

mod anchors;
mod groups;
mod items;
mod marks;
mod named_label;
mod operator_words;
mod operators;
mod rewrite;
mod set_builder;
mod spaces;

pub use anchors::anchor_problem;
pub use marks::{Mark, marks};
pub use operator_words::operator_words;
pub use operators::{Meanings, operator_problem};
pub use set_builder::set_builder_problem;
pub use spaces::{literal_spaces, spaces_in_prose};

use crate::tree::{Problem, ProblemKind};
use fa_base::{Notation, Span};

/// A regex, and where it stands.
#[derive(Clone, Copy)]
pub struct RegexText<'a> {
    pub source: &'a str,
    /// With its slashes.
    pub span: Span,
    /// Its statement, or at least the first token of that.
    pub statement: Span,
    pub notation: Option<Notation>,
}

/// The slip behind the parser's refusal, or else that refusal.
pub(crate) fn explain(regex: RegexText, refusal: Problem) -> Problem {
    if refusal.kind == ProblemKind::Limit {
        return refusal;
    }

    // The parser knows no alphabet and no names. The core asks again when it does.
    let unknown = Meanings {
        is_symbol: &|_| false,
        is_language: &|_| false,
    };
    groups::group_problem(regex)
        .or_else(|| set_builder_problem(regex, unknown.is_symbol))
        .or_else(|| anchor_problem(regex, refusal.span, unknown.is_symbol))
        .or_else(|| operator_problem(regex, refusal.span, unknown))
        .or_else(|| spaces::repeated_space_problem(regex, refusal.span))
        .unwrap_or(refusal)
}

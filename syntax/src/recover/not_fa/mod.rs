//! Texts under the ending `.fa` that are something else, wholly or in part. Each gets one error that names it.
//!
//! Only statements that the parser has refused are looked at, so no valid text is ever taken for something else.

mod signs;
mod slashes;

pub use signs::{is_aldebaran_header, is_fasta};

use crate::lexer::{Kind, tokens_in};
use crate::literals::name_text;
use crate::parser::{Rows, parse_rows};
use crate::tree::{Problem, Statement, StatementKind, Tree, Unparsed};
use fa_base::keywords::STATEMENT_KEYWORDS;
use fa_base::spelling::normalized;
use fa_base::{Notation, Span};
use signs::Other;

/// A text that is wholly something else.
#[derive(Clone, Copy, Debug)]
pub struct NotFa {
    /// The line that shows it.
    pub span: Span,
    other: Other,
}

impl NotFa {
    pub fn message(&self) -> String {
        self.other.message()
    }
}

/// Parses a text, and leaves one problem for each part that is something else, or for the whole if it all is.
pub fn parse_fa(text: &str, notation: Option<Notation>, rows: Rows) -> (Tree, Option<NotFa>) {
    // A genome is too large to parse for nothing.
    let mut tree = if is_fasta(text) {
        Tree::default()
    } else {
        parse_rows(text, notation, rows)
    };
    if tree.problems.is_empty() && !is_fasta(text) {
        return (tree, None);
    }
    let parts = other_parts(text, &tree.statements);
    let whole = whole(text, &tree.statements, &parts);
    let is_in = |parts: &[Part], span: Span| {
        let next = parts.partition_point(|part| part.span.end() < span.start());
        parts
            .get(next)
            .is_some_and(|part| part.span.touches(span.start()))
    };
    // Their names stay, so that a claim about one is skipped and gets no error of its own.
    for statement in &mut tree.statements {
        if whole.is_some() || is_in(&parts, statement.span) {
            statement.kind = StatementKind::Unparsed(
                statement
                    .name()
                    .map_or(Unparsed::Other, Unparsed::Declaration),
            );
        }
    }
    let problem = |found: NotFa| Problem::syntax(found.span, found.message());
    if let Some(whole) = whole {
        tree.statements
            .retain(|statement| statement.name().is_some());
        let mut names = std::collections::HashSet::new();
        tree.statements
            .retain(|statement| names.insert(statement.name().map(|name| name_text(text, name))));
        (tree.problems, tree.omitted_problems) = (vec![problem(whole)], 0);
    } else {
        tree.problems.retain(|problem| !is_in(&parts, problem.span));
        tree.problems
            .extend(parts.iter().map(|part| problem(part.found)));
    }
    (tree, whole)
}

/// A block, or a run of lines, that is something else.
struct Part {
    span: Span,
    found: NotFa,
}

fn has_fa_keyword(text: &str, statement: &Statement) -> bool {
    let mut tokens = tokens_in(text, statement.span);
    let Some(first) = tokens.next() else {
        return false;
    };
    let first = normalized(&text[first.span.range()]);

    // A grammar may have a rule for `map`.
    if first.eq_ignore_ascii_case("map") {
        return tokens
            .next()
            .is_some_and(|second| matches!(second.kind, Kind::Name | Kind::OpenBrace));
    }
    STATEMENT_KEYWORDS
        .iter()
        .any(|keyword| keyword.eq_ignore_ascii_case(&first))
}

fn other_parts(text: &str, statements: &[Statement]) -> Vec<Part> {
    let is_block = |statement: &Statement| matches!(statement.kind, StatementKind::Automaton(_));
    let is_loose = |statement: &Statement| {
        statement.broken && !is_block(statement) && !has_fa_keyword(text, statement)
    };
    let mut parts = Vec::new();
    for run in statements.chunk_by(|a, b| is_loose(a) && is_loose(b)) {
        let (first, span) = (&run[0], run[0].span.to(run[run.len() - 1].span));
        let found = if is_loose(first) {
            signs::of_loose_lines(text, span)
        } else if first.broken && is_block(first) {
            signs::of_block(text, span)
        } else {
            None
        };
        if let Some((line, other)) = found {
            parts.push(Part {
                span,
                found: NotFa { span: line, other },
            });
        }
    }
    parts
}

/// What the text is, if nothing of a `.fa` file is left to check.
fn whole(text: &str, statements: &[Statement], parts: &[Part]) -> Option<NotFa> {
    let mut is_any_begun = false;
    for statement in statements {
        let is_setting = matches!(
            statement.kind,
            StatementKind::Alphabet(_)
                | StatementKind::Notation(_)
                | StatementKind::Unparsed(Unparsed::Alphabet | Unparsed::Notation)
        );
        if is_setting {
            continue;
        }
        if !statement.broken {
            return None;
        }
        let is_other = parts
            .binary_search_by_key(&statement.span.start(), |part| part.span.start())
            .is_ok();
        is_any_begun |= !is_other && has_fa_keyword(text, statement);
    }
    if let Some((span, other)) = signs::of_file(text, Span::new(0, text.len())) {
        return Some(NotFa { span, other });
    }
    if is_any_begun {
        None
    } else {
        Some(parts.first()?.found)
    }
}

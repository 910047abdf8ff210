//! Texts under the ending `.fa` that are something else, wholly or in part. Each gets one error
//! that names it.
//!
//! Only statements that the parser has refused are looked at, so no valid text is ever taken for
//! something else.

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
use std::collections::HashSet;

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

    fn problem(&self) -> Problem {
        Problem::syntax(self.span, self.message())
    }
}

/// Parses a text, and leaves one problem for each part that is something else, or for the whole if
/// it all is.
pub fn parse_fa(text: &str, notation: Option<Notation>, rows: Rows) -> (Tree, Option<NotFa>) {
    // A genome is too large to parse for nothing.
    let mut tree = Tree::default();
    if !is_fasta(text) {
        tree = parse_rows(text, notation, rows);
        if tree.problems.is_empty() {
            return (tree, None);
        }
    }

    let parts = other_parts(text, &tree.statements);
    let whole = whole(text, &tree.statements, &parts);
    match whole {
        Some(found) => blame_whole(text, &mut tree, found),
        None => blame_parts(&mut tree, &parts),
    }
    (tree, whole)
}

/// Leaves one problem, and one statement for each name.
fn blame_whole(text: &str, tree: &mut Tree, found: NotFa) {
    let mut seen = HashSet::new();
    tree.statements.retain(|statement| {
        let name = statement.name();
        name.is_some_and(|name| seen.insert(name_text(text, name)))
    });
    for statement in &mut tree.statements {
        keep_only_name(statement);
    }

    tree.problems = vec![found.problem()];
    tree.omitted_problems = 0;
}

/// Puts the problem of each part in the place of all those inside it.
fn blame_parts(tree: &mut Tree, parts: &[Part]) {
    let is_in_part = |span: Span| {
        let next = parts.partition_point(|part| part.span.end() < span.start());
        parts
            .get(next)
            .is_some_and(|part| part.span.touches(span.start()))
    };
    for statement in &mut tree.statements {
        if is_in_part(statement.span) {
            keep_only_name(statement);
        }
    }

    tree.problems.retain(|problem| !is_in_part(problem.span));
    tree.problems
        .extend(parts.iter().map(|part| part.found.problem()));
}

/// The name stays, so that a claim about it is skipped and gets no error of its own.
fn keep_only_name(statement: &mut Statement) {
    let intent = statement
        .name()
        .map_or(Unparsed::Other, Unparsed::Declaration);
    statement.kind = StatementKind::Unparsed(intent);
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

    // Loose lines are judged together, and each other statement by itself.
    let mut parts = Vec::new();
    for run in statements.chunk_by(|upper, lower| is_loose(upper) && is_loose(lower)) {
        let first = &run[0];
        let span = first.span.to(run[run.len() - 1].span);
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
    let is_setting = |statement: &Statement| match statement.kind {
        StatementKind::Alphabet(_) | StatementKind::Notation(_) => true,
        StatementKind::Unparsed(intent) => {
            matches!(intent, Unparsed::Alphabet | Unparsed::Notation)
        }
        _ => false,
    };
    let content = || statements.iter().filter(|statement| !is_setting(statement));
    if content().any(|statement| !statement.broken) {
        return None;
    }

    if let Some((span, other)) = signs::of_file(text, Span::new(0, text.len())) {
        return Some(NotFa { span, other });
    }

    // A statement that only has a slip shows that the text is meant as `.fa`.
    let starts_part = |statement: &Statement| {
        let start = statement.span.start();
        parts
            .binary_search_by_key(&start, |part| part.span.start())
            .is_ok()
    };
    if content().any(|statement| !starts_part(statement) && has_fa_keyword(text, statement)) {
        return None;
    }
    Some(parts.first()?.found)
}

//! The formatter. It keeps every token and line break, and changes only the spaces around them.
//!
//! It works on tokens, and asks the tree only where a line stands. Each line is first written on
//! its own, and then neighbouring rows and comments are aligned.

mod line;
mod spacing;

pub(crate) use spacing::is_spaced;

use crate::description::tidying;
use crate::lexer::{Kind, Token};
use crate::parser::parse;
use crate::tree::{Statement, Tree};
use fa_base::spelling::{is_invisible, is_space};
use fa_base::{Edit, Span, apply_edits, line_end, line_ending};
use line::Line;

/// Lays a `.fa` text out: rows become a table, and a statement with a syntax error stays as it is.
///
/// ```
/// assert_eq!(fa_syntax::format("let A=B|C"), "let A = B | C\n");
/// ```
pub fn format(source: &str) -> String {
    let tree = parse(source, None);
    let edits = tidy_descriptions(source, &tree);
    if edits.is_empty() {
        return lay_out(source, &tree);
    }

    // The edits move the spans of the tree.
    let tidied = apply_edits(source, &edits);
    lay_out(&tidied, &parse(&tidied, None))
}

/// The edits inside descriptions, which have rules of their own for spaces.
fn tidy_descriptions(source: &str, tree: &Tree) -> Vec<Edit> {
    let mut edits = Vec::new();
    for description in &tree.descriptions {
        let is_before = |statement: &Statement| statement.span.end() < description.span.end();
        let owner = &tree.statements[tree.statements.partition_point(is_before)];
        if !owner.broken {
            edits.extend(tidying(source, description.span));
        }
    }
    edits
}

fn lay_out(source: &str, tree: &Tree) -> String {
    let byte_order_mark = if source.starts_with('\u{feff}') {
        "\u{feff}"
    } else {
        ""
    };
    let mut lines = lines(source, tree, byte_order_mark.len());

    // Blank lines stand alone, and at neither end.
    lines.dedup_by(|later, earlier| later.is_blank() && earlier.is_blank());
    lines.pop_if(|line| line.is_blank());
    if lines.first().is_some_and(Line::is_blank) {
        lines.remove(0);
    }

    line::align(&mut lines);

    let ending = line_ending(source);
    let mut result = String::from(byte_order_mark);
    for line in &lines {
        line.write_to(&mut result);
        result.push_str(ending);
    }
    result
}

/// Each line of the text from `start` on, laid out on its own.
fn lines<'a>(source: &'a str, tree: &Tree, mut start: usize) -> Vec<Line<'a>> {
    let mut tokens = line_tokens(source, tree);
    tokens.push(Token {
        kind: Kind::Newline,
        span: Span::at(source.len()),
    });

    let mut lines = Vec::new();
    let mut statements = &tree.statements[..];
    for with_end in tokens.split_inclusive(|token| token.kind == Kind::Newline) {
        let (newline, on_line) = with_end.split_last().expect("no piece is empty");
        let end = newline.span.start();

        while let [first, rest @ ..] = statements
            && first.span.end() < start
        {
            statements = rest;
        }
        let begun = statements
            .iter()
            .take_while(|statement| statement.span.start() < end);
        let touched = &statements[..begun.count()];

        if touched.iter().any(|statement| statement.broken) {
            lines.push(Line::verbatim(&source[start..end]));
        } else {
            lines.push(Line::new(source, on_line, touched.first()));
        }
        start = newline.span.end();
    }
    lines
}

/// The tokens of a text, where each line of a description is one.
fn line_tokens(source: &str, tree: &Tree) -> Vec<Token> {
    let mut tokens = Vec::new();
    for token in tree.tokens(source, Span::new(0, source.len())) {
        if matches!(token.kind, Kind::Description | Kind::Unclosed) {
            push_by_lines(source, &tree.comments, token, &mut tokens);
        } else {
            tokens.push(token);
        }
    }
    tokens
}

/// Pushes the code, the comment and the line end of each line of `whole`.
fn push_by_lines(source: &str, comments: &[Span], whole: Token, tokens: &mut Vec<Token>) {
    let mut push = |kind: Kind, span: Span| tokens.push(Token { kind, span });
    let mut start = whole.span.start();
    while start < whole.span.end() {
        let end = line_end(&source[..whole.span.end()], start);
        let next_comment = comments.partition_point(|comment| comment.start() < start);
        let comment = comments
            .get(next_comment)
            .filter(|comment| comment.start() < end);

        let end_of_code = comment.map_or(end, |comment| comment.start());
        let code = trimmed(source, Span::new(start, end_of_code));
        if !code.range().is_empty() {
            push(whole.kind, code);
        }
        if let Some(&comment) = comment {
            push(Kind::Comment, comment);
        }

        let ending_length = if source[end..].starts_with("\r\n") {
            2
        } else {
            1
        };
        start = end + ending_length;
        if end < whole.span.end() {
            push(Kind::Newline, Span::new(end, start));
        }
    }
}

fn trimmed(source: &str, span: Span) -> Span {
    let is_blank = |c: char| is_space(c) || is_invisible(c);
    let rest = source[span.range()].trim_start_matches(is_blank);
    let start = span.end() - rest.len();
    Span::new(start, start + rest.trim_end_matches(is_blank).len())
}

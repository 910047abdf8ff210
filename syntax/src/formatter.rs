//! The formatter. It keeps every token and line break, and changes only the spaces around them.

use crate::description::tidying;
use crate::lexer::{Kind, Token};
use crate::parser::parse;
use crate::tree::{LineKind, Statement, StatementKind, Tree};
use fa_base::keywords::is_keyword;
use fa_base::spelling::{is_invisible, is_space};
use fa_base::{Edit, Span, apply_edits, line_end, line_ending};
use unicode_width::UnicodeWidthStr;

const INDENT: &str = "  ";
/// A cell wider than this is left out of its column's width, so that it does not push its neighbours far away.
const WIDEST_ALIGNED: usize = 32;
const FARTHEST_COMMENT: usize = 80;

/// Lays a `.fa` text out: rows become a table, and a statement with a syntax error stays as it is.
///
/// ```
/// assert_eq!(crate::tree::format("let A=B|C"), "let A = B | C\n");
/// ```
pub fn format(source: &str) -> String {
    let tree = parse(source, None);
    let is_sound = |description: &&Token| {
        let index = tree
            .statements
            .partition_point(|statement| statement.span.end() < description.span.end());
        !tree.statements[index].broken
    };
    let edits: Vec<Edit> = tree
        .descriptions
        .iter()
        .filter(is_sound)
        .flat_map(|token| tidying(source, token.span))
        .collect();
    if edits.is_empty() {
        return lay_out(source, &tree);
    }
    let tidied = apply_edits(source, &edits);
    lay_out(&tidied, &parse(&tidied, None))
}

/// The tokens of a text, where each line of a description is one.
fn line_tokens(source: &str, tree: &Tree) -> Vec<Token> {
    let mut all = Vec::new();
    for token in tree.tokens(source, Span::new(0, source.len())) {
        if !matches!(token.kind, Kind::Description | Kind::Unclosed) {
            all.push(token);
            continue;
        }
        let mut start = token.span.start();
        while start < token.span.end() {
            let end = line_end(&source[..token.span.end()], start);
            let next = tree.comments.get(
                tree.comments
                    .partition_point(|comment| comment.start() < start),
            );
            let comment = next.copied().filter(|comment| comment.start() < end);
            let code = trimmed(
                source,
                Span::new(start, comment.map_or(end, |comment| comment.start())),
            );
            if !code.range().is_empty() {
                all.push(Token {
                    span: code,
                    ..token
                });
            }
            all.extend(comment.map(|span| Token {
                kind: Kind::Comment,
                span,
            }));
            start = end
                + if source[end..].starts_with("\r\n") {
                    2
                } else {
                    1
                };
            if end < token.span.end() {
                all.push(Token {
                    kind: Kind::Newline,
                    span: Span::new(end, start),
                });
            }
        }
    }
    all
}

fn trimmed(source: &str, span: Span) -> Span {
    let is_blank = |c: char| is_space(c) || is_invisible(c);
    let rest = source[span.range()].trim_start_matches(is_blank);
    let start = span.end() - rest.len();
    Span::new(start, start + rest.trim_end_matches(is_blank).len())
}

fn lay_out(source: &str, tree: &Tree) -> String {
    let mut statements = tree.statements.iter().peekable();
    let mut lines: Vec<Line> = Vec::new();
    let mut pending: Vec<Token> = Vec::new();
    let mut start = if source.starts_with('\u{feff}') {
        '\u{feff}'.len_utf8()
    } else {
        0
    };
    let mark = &source[..start];
    let end = Token {
        kind: Kind::Newline,
        span: Span::at(source.len()),
    };
    for token in line_tokens(source, tree).into_iter().chain([end]) {
        if token.kind != Kind::Newline {
            pending.push(token);
            continue;
        }
        while statements
            .next_if(|statement| statement.span.end() < start)
            .is_some()
        {}
        let on_line = || {
            statements
                .clone()
                .take_while(|statement| statement.span.start() < token.span.start())
        };
        lines.push(match on_line().any(|statement| statement.broken) {
            true => Line {
                verbatim: true,
                cells: vec![source[start..token.span.start()].into()],
                ..Line::default()
            },
            false => Line::new(source, &pending, on_line().next()),
        });
        pending.clear();
        start = token.span.end();
    }
    lines.dedup_by(|later, earlier| later.is_blank() && earlier.is_blank());
    lines.pop_if(|line| line.is_blank());
    let lines = if lines.first().is_some_and(Line::is_blank) {
        &mut lines[1..]
    } else {
        &mut lines[..]
    };
    lines
        .chunk_by_mut(|a, b| a.table.is_some() && a.table == b.table)
        .for_each(align_rows);
    lines
        .chunk_by_mut(|a, b| a.has_trailing_comment() && b.has_trailing_comment())
        .for_each(align_comments);
    let ending = line_ending(source);
    let mut result = String::from(mark);
    for line in lines {
        result.extend(
            line.cells
                .iter()
                .map(String::as_str)
                .chain([line.comment, ending]),
        );
    }
    result
}

#[derive(Default)]
struct Line<'a> {
    /// For a row: its state, then the labels and the targets of each transition. Other lines have one cell.
    cells: Vec<String>,
    comment: &'a str,
    /// The start of the automaton in whose table it lies.
    table: Option<usize>,
    verbatim: bool,
}

impl<'a> Line<'a> {
    fn new(source: &'a str, all: &[Token], statement: Option<&Statement>) -> Line<'a> {
        let (code, comment) = match all {
            [
                code @ ..,
                Token {
                    kind: Kind::Comment,
                    span,
                },
            ] => (code, source[span.range()].trim_end()),
            _ => (all, ""),
        };
        let mut line = Line {
            comment,
            ..Line::default()
        };
        let Some(first) = all.first().map(|token| token.span.start()) else {
            return line;
        };
        let mut breaks = Vec::new();
        let mut depth =
            usize::from(statement.is_some_and(|statement| statement.span.start() < first));
        if let Some(Statement {
            kind: StatementKind::Automaton(automaton),
            span,
            ..
        }) = statement
        {
            let current = automaton.lines.get(
                automaton
                    .lines
                    .partition_point(|line| line.span.end() <= first),
            );
            if first <= automaton.body.start() || first + 1 >= automaton.body.end() {
                depth = 0;
            } else if current.is_some_and(|line| line.span.start() < first) {
                depth = 2;
            }
            let last = code.last().map(|token| token.span);
            match current.map(|line| (line.span, &line.kind)) {
                Some((whole, LineKind::Row(row)))
                    if whole.start() == first && last.is_some_and(|l| l.end() == whole.end()) =>
                {
                    for transition in &row.transitions {
                        let labels_end = transition.labels[transition.labels.len() - 1].span.end();
                        breaks.extend([transition.span().start(), labels_end]);
                    }
                    line.table = Some(span.start());
                }
                _ if code.is_empty() && depth == 1 => line.table = Some(span.start()),
                _ => {}
            }
        }
        if source[all[0].span.range()].starts_with(['}', ')']) {
            depth = depth.saturating_sub(1);
        }
        let body = statement.and_then(|statement| match &statement.kind {
            StatementKind::Automaton(automaton) => Some(automaton.body),
            StatementKind::Map(map) => Some(map.body),
            _ => None,
        });
        let mut breaks = breaks.into_iter().peekable();
        let mut cell = INDENT.repeat(depth);
        for (index, token) in code.iter().enumerate() {
            if index > 0 && is_spaced(source, code[index - 1], *token, body) {
                cell.push(' ');
            }
            if breaks
                .next_if(|&offset| offset <= token.span.start())
                .is_some()
            {
                line.cells.push(std::mem::take(&mut cell));
            }
            cell.push_str(&source[token.span.range()]);
        }
        line.cells.push(cell);
        line
    }

    fn is_blank(&self) -> bool {
        !self.verbatim && self.cells.is_empty()
    }

    fn has_trailing_comment(&self) -> bool {
        !self.comment.is_empty() && self.cells.iter().any(|cell| !cell.trim().is_empty())
    }

    fn width(&self) -> usize {
        self.cells.iter().map(|cell| cell.width()).sum()
    }
}

pub(crate) fn is_spaced(source: &str, before: Token, after: Token, body: Option<Span>) -> bool {
    use Kind::*;
    let opens_block = body.is_some_and(|body| body.start() == before.span.start());
    let closes_block = body.is_some_and(|body| body.end() == after.span.end());
    let is_in_block = body
        .is_some_and(|body| body.start() < before.span.start() && after.span.end() < body.end());
    let is_call = || {
        let name = source[before.span.range()].to_lowercase();
        !is_keyword(&name)
            || crate::tree::FUNCTIONS
                .iter()
                .any(|(function, ..)| *function == name)
    };
    let is_digits = |token: Token| {
        source[token.span.range()]
            .bytes()
            .all(|byte| byte.is_ascii_digit())
    };
    match (before.kind, after.kind) {
        // The `*` of `3 * 2^4` is no postfix operator, and keeps its spaces.
        (Name, Repeat) if is_digits(before) && &source[after.span.range()] == "*" => {
            before.span.end() < after.span.start()
        }
        (Repeat, Name) if is_digits(after) => before.span.end() < after.span.start(),
        // `accept *`
        (_, Repeat) if is_in_block => true,
        // `worth 2.5`
        (Name, Dot) if is_digits(before) => false,
        (Dot, Name) if is_digits(after) => false,
        (OpenBrace, CloseBrace) => false,
        _ if opens_block || closes_block => true,
        // In a block, these occur only in `positions p (1.5, -1)`.
        (Minus | Dot, _) | (_, Dot) if is_in_block => false,
        (_, OpenParen) if is_in_block => true,
        // `A^2 ²` and `A² ²` must not fuse into one token.
        (Repeat, Repeat) => before.span.end() < after.span.start(),
        (OpenBrace | OpenParen | Complement, _) => false,
        (_, CloseBrace | CloseParen | Comma | Colon | Semicolon | Repeat) => false,
        (Name, OpenParen) => !is_call(),
        _ => true,
    }
}

fn align_rows(rows: &mut [Line]) {
    let mut widths: Vec<usize> = Vec::new();
    for row in rows.iter() {
        for (column, cell) in row.cells.iter().rev().skip(1).rev().enumerate() {
            if widths.len() <= column {
                widths.push(0);
            }
            if cell.width() <= WIDEST_ALIGNED {
                widths[column] = widths[column].max(cell.width());
            }
        }
    }
    for row in rows {
        for (cell, width) in row.cells.iter_mut().rev().skip(1).rev().zip(&widths) {
            cell.push_str(&" ".repeat(width.saturating_sub(cell.width())));
        }
    }
}

fn align_comments(lines: &mut [Line]) {
    let column = lines
        .iter()
        .map(Line::width)
        .filter(|&width| width <= FARTHEST_COMMENT)
        .max()
        .unwrap_or(0);
    for line in lines.iter_mut().filter(|line| line.has_trailing_comment()) {
        line.cells
            .push(" ".repeat(column.saturating_sub(line.width()) + 2));
    }
}

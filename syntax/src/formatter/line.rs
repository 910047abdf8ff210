//! One line of the formatter's output, and how it is aligned with its neighbours.

use super::is_spaced;
use crate::lexer::{Kind, Token};
use crate::tree::{Automaton, LineKind, Row, Statement, StatementKind};
use fa_base::Span;
use unicode_width::UnicodeWidthStr;

const INDENT: &str = "  ";

/// A cell wider than this is left out of its column's width, so that it does not push its
/// neighbours far away.
const WIDEST_ALIGNED: usize = 32;

/// The same for a line and the column of comments.
const FARTHEST_COMMENT: usize = 80;

#[derive(Default)]
pub(super) struct Line<'a> {
    /// For a row: its state, then the labels and the targets of each transition. Other lines have
    /// one cell, and blank ones none.
    cells: Vec<String>,
    comment: &'a str,
    /// The start of the automaton in whose table it lies.
    table: Option<usize>,
}

/// Where a line stands in its statement.
#[derive(Default)]
struct Place {
    /// How many times it is indented.
    depth: usize,
    /// As in [`Line`].
    table: Option<usize>,
    /// The offsets at which a new cell starts.
    breaks: Vec<usize>,
}

impl<'a> Line<'a> {
    /// A line that stays as it is.
    pub(super) fn verbatim(text: &str) -> Line<'a> {
        Line {
            cells: vec![text.into()],
            ..Line::default()
        }
    }

    /// Lays out the `tokens` of a line. `statement` is the first one that reaches into it.
    pub(super) fn new(
        source: &'a str,
        tokens: &[Token],
        statement: Option<&Statement>,
    ) -> Line<'a> {
        let [first, ..] = tokens else {
            return Line::default();
        };
        let (code, comment) = match tokens {
            [code @ .., last] if last.kind == Kind::Comment => {
                (code, source[last.span.range()].trim_end())
            }
            _ => (tokens, ""),
        };

        let mut place = match statement {
            Some(statement) => Place::in_statement(statement, first.span.start(), code),
            None => Place::default(),
        };
        if source[first.span.range()].starts_with(['}', ')']) {
            place.depth = place.depth.saturating_sub(1);
        }

        Line {
            cells: cells(source, code, &place, statement.and_then(body)),
            comment,
            table: place.table,
        }
    }

    pub(super) fn is_blank(&self) -> bool {
        self.cells.is_empty()
    }

    pub(super) fn write_to(&self, text: &mut String) {
        for cell in &self.cells {
            text.push_str(cell);
        }
        text.push_str(self.comment);
    }

    fn has_trailing_comment(&self) -> bool {
        !self.comment.is_empty() && self.cells.iter().any(|cell| !cell.trim().is_empty())
    }

    fn width(&self) -> usize {
        self.cells.iter().map(|cell| cell.width()).sum()
    }

    /// All its cells but the last, which has nothing after it to align.
    fn padded_cells(&mut self) -> &mut [String] {
        let count = self.cells.len().saturating_sub(1);
        &mut self.cells[..count]
    }
}

impl Place {
    /// The place of a line that starts at the offset `first`, and has the tokens `code`.
    fn in_statement(statement: &Statement, first: usize, code: &[Token]) -> Place {
        let mut place = Place {
            depth: usize::from(statement.span.start() < first),
            ..Place::default()
        };
        let StatementKind::Automaton(Automaton { body, lines, .. }) = &statement.kind else {
            return place;
        };

        // The heading and the braces stand at the margin, and a line that goes on is set in twice.
        let current = lines.get(lines.partition_point(|line| line.span.end() <= first));
        if first <= body.start() || first + 1 >= body.end() {
            place.depth = 0;
        } else if current.is_some_and(|line| line.span.start() < first) {
            place.depth = 2;
        }

        // A table has the rows that fill exactly one line. A comment among them does not end it.
        let whole = code.last().map(|last| Span::new(first, last.span.end()));
        if let Some(line) = current
            && let LineKind::Row(row) = &line.kind
            && whole == Some(line.span)
        {
            place.breaks = cell_breaks(row);
            place.table = Some(statement.span.start());
        } else if code.is_empty() && place.depth == 1 {
            place.table = Some(statement.span.start());
        }
        place
    }
}

/// The offsets before and after the labels of each transition.
fn cell_breaks(row: &Row) -> Vec<usize> {
    let mut breaks = Vec::new();
    for transition in &row.transitions {
        let last_label = &transition.labels[transition.labels.len() - 1];
        breaks.extend([transition.span().start(), last_label.span.end()]);
    }
    breaks
}

fn body(statement: &Statement) -> Option<Span> {
    match &statement.kind {
        StatementKind::Automaton(automaton) => Some(automaton.body),
        StatementKind::Map(map) => Some(map.body),
        _ => None,
    }
}

fn cells(source: &str, code: &[Token], place: &Place, body: Option<Span>) -> Vec<String> {
    let mut breaks = place.breaks.iter().peekable();
    let mut cells = Vec::new();
    let mut cell = INDENT.repeat(place.depth);

    for (index, &token) in code.iter().enumerate() {
        if index > 0 && is_spaced(source, code[index - 1], token, body) {
            cell.push(' ');
        }
        let starts_cell = breaks
            .next_if(|&&offset| offset <= token.span.start())
            .is_some();
        if starts_cell {
            cells.push(std::mem::take(&mut cell));
        }
        cell.push_str(&source[token.span.range()]);
    }

    cells.push(cell);
    cells
}

/// Aligns the cells of each table, and then each run of trailing comments.
pub(super) fn align(lines: &mut [Line]) {
    let share_table =
        |upper: &Line, lower: &Line| upper.table.is_some() && upper.table == lower.table;
    for table in lines.chunk_by_mut(share_table) {
        align_rows(table);
    }

    let have_comments =
        |upper: &Line, lower: &Line| upper.has_trailing_comment() && lower.has_trailing_comment();
    for run in lines.chunk_by_mut(have_comments) {
        align_comments(run);
    }
}

fn align_rows(rows: &mut [Line]) {
    let mut widths: Vec<usize> = Vec::new();
    for row in rows.iter_mut() {
        for (column, cell) in row.padded_cells().iter().enumerate() {
            if widths.len() <= column {
                widths.push(0);
            }
            if cell.width() <= WIDEST_ALIGNED {
                widths[column] = widths[column].max(cell.width());
            }
        }
    }

    for row in rows {
        for (cell, width) in row.padded_cells().iter_mut().zip(&widths) {
            let padding = width.saturating_sub(cell.width());
            cell.push_str(&" ".repeat(padding));
        }
    }
}

fn align_comments(lines: &mut [Line]) {
    let widths = lines.iter().map(Line::width);
    let column = widths
        .filter(|&width| width <= FARTHEST_COMMENT)
        .max()
        .unwrap_or(0);

    for line in lines.iter_mut().filter(|line| line.has_trailing_comment()) {
        let padding = column.saturating_sub(line.width()) + 2;
        line.cells.push(" ".repeat(padding));
    }
}

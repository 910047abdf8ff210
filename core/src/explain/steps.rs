//! A construction told step by step. Each heading begins a step.
//!
//! A sentence is one string, so that `format!` can build it. The user's text and formulas stand in
//! it between control characters, and [`pieces`] takes it apart again for each rendering.

use super::Table;
use super::figures::{Figure, Scenes};
use fa_base::spelling::visible;

/// Stands on both sides of the user's text inside a sentence. That text has no control characters
/// left in it.
const MARK: char = '\u{1}';

/// Inside those marks, it parts a formula as plain text from the same in LaTeX.
const LATEX_MARK: char = '\u{2}';

/// A construction in words and pictures, to be written as Markdown, LaTeX or HTML.
#[derive(Default)]
pub struct Steps {
    pub(super) parts: Vec<Part>,
    pub(super) scenes: Scenes,
}

pub(super) enum Part {
    Title(String),
    Heading(String),
    Sentence(String),
    /// With the indices of the rows that stand out.
    Table(Table, Vec<usize>),
    Figure(Figure),
    /// A `.fa` declaration.
    Source(String),
}

/// A piece of a title, a heading or a sentence.
pub(super) enum Inline<'a> {
    Prose(&'a str),
    Code(&'a str),
    Math { plain: &'a str, latex: &'a str },
}

/// What a step has done to an entry of a table.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Mark {
    Same,
    New,
    Changed,
}

impl Mark {
    pub(super) fn changed_if(is_changed: bool) -> Mark {
        if is_changed {
            Mark::Changed
        } else {
            Mark::Same
        }
    }

    fn remark(self) -> Option<&'static str> {
        match self {
            Mark::Same => None,
            Mark::New => Some("new"),
            Mark::Changed => Some("changed"),
        }
    }
}

/// Marks the user's text, so that it stays text.
pub(super) fn code(text: impl AsRef<str>) -> String {
    format!("{MARK}{}{MARK}", visible(text.as_ref()))
}

/// Marks a formula. `latex` is for math mode, with any text of the user's escaped.
pub(super) fn math(plain: &str, latex: &str) -> String {
    format!("{MARK}{}{LATEX_MARK}{latex}{MARK}", visible(plain))
}

pub(super) fn pieces(sentence: &str) -> impl Iterator<Item = Inline<'_>> {
    sentence.split(MARK).enumerate().map(|(index, piece)| {
        // The marks come in pairs, so every other piece is outside them.
        if index % 2 == 0 {
            return Inline::Prose(piece);
        }
        match piece.split_once(LATEX_MARK) {
            Some((plain, latex)) => Inline::Math { plain, latex },
            None => Inline::Code(piece),
        }
    })
}

impl Steps {
    pub(super) fn titled(title: String) -> Steps {
        Steps {
            parts: vec![Part::Title(title)],
            scenes: Scenes::default(),
        }
    }

    pub(super) fn heading(&mut self, heading: impl Into<String>) {
        self.parts.push(Part::Heading(heading.into()));
    }

    pub(super) fn say(&mut self, sentence: impl Into<String>) {
        self.parts.push(Part::Sentence(sentence.into()));
    }

    pub(super) fn table<S: Into<String>>(
        &mut self,
        header: impl IntoIterator<Item = S>,
        rows: impl IntoIterator<Item = Vec<String>>,
    ) {
        self.marked_table(header, rows.into_iter().map(|row| (row, Mark::Same)));
    }

    /// If any row is new or changed, a last column says so.
    pub(super) fn marked_table<S: Into<String>>(
        &mut self,
        header: impl IntoIterator<Item = S>,
        rows: impl IntoIterator<Item = (Vec<String>, Mark)>,
    ) {
        let mut table = Table {
            header: header.into_iter().map(Into::into).collect(),
            rows: Vec::new(),
        };

        let mut marked = Vec::new();
        for (mut row, mark) in rows {
            if let Some(remark) = mark.remark() {
                marked.push(table.rows.len());
                row.push(remark.into());
            }
            table.rows.push(row);
        }

        if !marked.is_empty() {
            table.header.push(String::new());
        }
        self.parts.push(Part::Table(table, marked));
    }

    pub(super) fn source(&mut self, declaration: String) {
        self.parts.push(Part::Source(declaration));
    }
}

//! Steps as a LaTeX document that one run of pdflatex finishes.

use crate::explain::Table;
use crate::explain::steps::{Inline, Part, Steps, pieces};
use fa_formats::Typesetter;
use fa_formats::latex::{escape, font_setup};
use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

const PREAMBLE: &str = r"\documentclass{article}
\usepackage[margin=2cm]{geometry}
\usepackage{array, tikz}
\usetikzlibrary{automata, arrows.meta}
\setlength{\parskip}{1ex}
\raggedright
% Shrinks what is wider than the text, or higher than the given share of the page.
\newcommand{\fitted}[2]{\par\sbox0{#2}%
  \ifdim\wd0>\linewidth \sbox0{\resizebox{\linewidth}{!}{\usebox0}}\fi
  \ifdim\dimexpr\ht0+\dp0>#1\textheight \sbox0{\resizebox*{!}{#1\textheight}{\usebox0}}\fi
  \usebox0\par\medskip}
";

/// In characters, as are the next three.
const LINE_WIDTH: usize = 105;
/// A wider table has its wide cells broken into lines.
const WIDEST_UNBROKEN: usize = 90;
/// No column is made narrower than this.
const NARROW: usize = 12;
/// The room between two columns.
const COLUMN_GAP: usize = 3;
/// `longtable` would need a second run, so a table is cut into pieces of about this many lines.
const LINES_IN_A_PIECE: usize = 20;

fn inline(sentence: &str) -> String {
    let piece = |piece: Inline| match piece {
        Inline::Prose(text) => escape(text).replace(&escape("'"), "'"),
        Inline::Code(text) => format!("\\texttt{{{}}}", breakable(text)),
        Inline::Math { latex, .. } => format!("${latex}$"),
    };
    pieces(sentence).map(piece).collect()
}

/// A long regex may break after any alternative or group.
fn breakable(text: &str) -> String {
    let mut pieces = text.split_inclusive(['|', ',', '+']).map(escape);
    let joined = pieces.join("\\allowbreak\n");

    // TeX skips the spaces after a command, so one that belongs to the text needs `{}` before it.
    let spaced = joined.replace("\\allowbreak\n ", "\\allowbreak{} ");
    spaced.replace(&escape("^+"), "\\ensuremath{{}^+}")
}

/// How the cells of a column are set.
#[derive(Clone, Copy)]
enum Column {
    Unbroken,
    /// Into lines of so many characters.
    Broken(usize),
}

impl Column {
    fn specifier(self) -> String {
        match self {
            Column::Unbroken => "l".into(),
            Column::Broken(width) => {
                let share = width as f64 / LINE_WIDTH as f64;
                format!(">{{\\raggedright\\arraybackslash}}p{{{share:.2}\\linewidth}}")
            }
        }
    }

    /// About how many lines a cell takes.
    fn height_of(self, cell: &str) -> usize {
        match self {
            Column::Unbroken => 1,
            Column::Broken(width) => cell.width() / width + 1,
        }
    }
}

fn columns(table: &Table) -> Vec<Column> {
    let mut widths = table.column_widths();
    for width in &mut widths {
        *width += COLUMN_GAP;
    }
    let is_too_wide = widths.iter().sum::<usize>() > WIDEST_UNBROKEN;

    // The wide columns share equally the room that the narrow ones leave.
    let taken: usize = widths.iter().filter(|&&width| width <= NARROW).sum();
    let wide_count = widths.iter().filter(|&&width| width > NARROW).count();
    let room = WIDEST_UNBROKEN.saturating_sub(taken);
    let share = (room / wide_count.max(1)).max(NARROW);

    let column = |width: usize| {
        if is_too_wide && width > share {
            Column::Broken(share)
        } else {
            Column::Unbroken
        }
    };
    widths.into_iter().map(column).collect()
}

fn table_row(row: &[String], font: &str) -> String {
    let cell = |text: &String| format!("{font}{}", breakable(text.trim()));
    format!("{} \\\\\n", row.iter().map(cell).join(" & "))
}

/// A table in pieces, each with the header. `marked` has the indices of the rows that stand out.
fn tabulars(table: &Table, marked: &[usize]) -> String {
    let columns = columns(table);
    let first = columns[0].specifier();
    let others: String = columns[1..]
        .iter()
        .map(|column| column.specifier())
        .collect();
    let header = table_row(&table.header, "");
    let head = format!("\\fitted{{1}}{{\\begin{{tabular}}{{{first}|{others}}}\n{header}\\hline\n");

    let mut pieces = Vec::new();
    let mut piece = String::new();
    let mut lines = 0;
    for (index, row) in table.rows.iter().enumerate() {
        let cells = row.iter().zip(&columns);
        let heights = cells.map(|(cell, column)| column.height_of(cell));
        let height = heights.max().unwrap_or(1);
        if lines > 0 && lines + height > LINES_IN_A_PIECE {
            pieces.push(std::mem::take(&mut piece));
            lines = 0;
        }

        let font = if marked.contains(&index) {
            "\\bfseries "
        } else {
            ""
        };
        piece += &table_row(row, font);
        lines += height;
    }
    pieces.push(piece);

    let tabular = |rows: &String| format!("{head}{rows}\\end{{tabular}}}}");
    pieces.iter().map(tabular).join("\n\n")
}

/// `.fa` text, with its lines and its spaces kept.
fn listing(source: &str) -> String {
    let line = |text: &str| format!("\\mbox{{}}{}", breakable(text).replace(' ', "\\ "));
    let lines = source.lines().map(line).join("\\\\\n");
    format!("{{\\ttfamily\\small\n{lines}\\par}}")
}

impl Steps {
    /// A whole document, with its pictures in TikZ.
    pub fn to_latex(&self) -> String {
        let scenes = self.scenes.laid_out(Typesetter::Latex);
        let part = |part: &Part| match part {
            Part::Title(title) => format!("\\section*{{{}}}", inline(title)),
            Part::Heading(heading) => format!("\\subsection*{{{}}}", inline(heading)),
            Part::Sentence(sentence) => inline(sentence),
            Part::Table(table, marked) => tabulars(table, marked),
            Part::Figure(figure) => {
                let picture = figure.picture(&scenes).to_tikzpicture();
                format!("\\fitted{{0.4}}{{{picture}}}")
            }
            Part::Source(source) => listing(source),
        };

        let body = self.parts.iter().map(part).join("\n\n");
        let fonts = font_setup(&body);
        format!("{PREAMBLE}{fonts}\\begin{{document}}\n\n{body}\n\n\\end{{document}}\n")
    }
}

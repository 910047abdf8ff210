//! Steps as a LaTeX document that one run of pdflatex finishes.

use crate::explain::Table;
use crate::explain::steps::{Inline, Part, Steps, pieces};
use fa_formats::Typesetter;
use fa_formats::latex::{escape, font_setup};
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

/// In characters.
const LINE_WIDTH: usize = 105;
const WIDEST_UNBROKEN: usize = 90;
const NARROW: usize = 12;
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
    let pieces: Vec<String> = text.split_inclusive(['|', ',', '+']).map(escape).collect();
    pieces
        .join("\\allowbreak\n")
        .replace("\\allowbreak\n ", "\\allowbreak{} ")
        .replace(&escape("^+"), "\\ensuremath{{}^+}")
}

/// For each column, the width at which its cells are broken into lines, if they are.
fn line_widths(table: &Table) -> Vec<Option<usize>> {
    let widths: Vec<usize> = table.padded()[0]
        .iter()
        .map(|cell| cell.width() + 3)
        .collect();
    let narrow: usize = widths.iter().filter(|&&width| width <= NARROW).sum();
    let wide = widths
        .iter()
        .filter(|&&width| width > NARROW)
        .count()
        .max(1);
    let share = (WIDEST_UNBROKEN.saturating_sub(narrow) / wide).max(NARROW);
    let is_too_wide = widths.iter().sum::<usize>() > WIDEST_UNBROKEN;
    widths
        .iter()
        .map(|&width| Some(share).filter(|_| width > share && is_too_wide))
        .collect()
}

fn tabulars(table: &Table, marked: &[usize]) -> String {
    let widths = line_widths(table);
    let column = |width: &Option<usize>| match width {
        Some(width) => {
            format!(
                ">{{\\raggedright\\arraybackslash}}p{{{:.2}\\linewidth}}",
                *width as f64 / LINE_WIDTH as f64
            )
        }
        None => "l".into(),
    };
    let columns: Vec<String> = widths.iter().map(column).collect();
    let line = |row: &[String], font: &str| {
        let cells: Vec<String> = row
            .iter()
            .map(|cell| format!("{font}{}", breakable(cell.trim())))
            .collect();
        format!("{} \\\\\n", cells.join(" & "))
    };
    let head = format!(
        "\\fitted{{1}}{{\\begin{{tabular}}{{{}|{}}}\n",
        columns[0],
        columns[1..].concat()
    ) + &line(&table.header, "")
        + "\\hline\n";
    let (mut pieces, mut lines) = (vec![String::new()], 0);
    for (index, row) in table.rows.iter().enumerate() {
        let heights = row
            .iter()
            .zip(&widths)
            .map(|(cell, width)| width.map_or(1, |width| cell.width() / width + 1));
        let height = heights.max().unwrap_or(1);
        if lines > 0 && lines + height > LINES_IN_A_PIECE {
            pieces.push(String::new());
            lines = 0;
        }
        lines += height;
        let last = pieces.len() - 1;
        pieces[last] += &line(
            row,
            if marked.contains(&index) {
                "\\bfseries "
            } else {
                ""
            },
        );
    }
    pieces
        .iter()
        .map(|rows| format!("{head}{rows}\\end{{tabular}}}}"))
        .collect::<Vec<_>>()
        .join("\n\n")
}

impl Steps {
    pub fn to_latex(&self) -> String {
        let scenes = self.scenes.laid_out(Typesetter::Latex);
        let part = |part: &Part| match part {
            Part::Title(title) => format!("\\section*{{{}}}", inline(title)),
            Part::Heading(heading) => format!("\\subsection*{{{}}}", inline(heading)),
            Part::Sentence(sentence) => inline(sentence),
            Part::Table(table, marked) => tabulars(table, marked),
            Part::Figure(figure) => format!(
                "\\fitted{{0.4}}{{{}}}",
                figure.picture(&scenes).to_tikzpicture()
            ),
            Part::Source(source) => {
                let lines: Vec<String> = source
                    .lines()
                    .map(|line| format!("\\mbox{{}}{}", breakable(line).replace(' ', "\\ ")))
                    .collect();
                format!("{{\\ttfamily\\small\n{}\\par}}", lines.join("\\\\\n"))
            }
        };
        let body = self.parts.iter().map(part).collect::<Vec<_>>().join("\n\n");
        format!(
            "{PREAMBLE}{}\\begin{{document}}\n\n{body}\n\n\\end{{document}}\n",
            font_setup(&body)
        )
    }
}

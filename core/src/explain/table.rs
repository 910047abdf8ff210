//! A table of text, aligned by display width.

use unicode_width::UnicodeWidthStr;

const GAP: &str = "  ";

/// A row may have fewer cells than the header.
#[derive(Clone, Debug, Default)]
pub struct Table {
    pub header: Vec<String>,
    pub rows: Vec<Vec<String>>,
}

impl Table {
    /// That of the widest cell in each column.
    pub(super) fn column_widths(&self) -> Vec<usize> {
        let mut widths: Vec<usize> = self.header.iter().map(|title| title.width()).collect();
        for row in &self.rows {
            for (width, cell) in widths.iter_mut().zip(row) {
                *width = cell.width().max(*width);
            }
        }
        widths
    }

    /// Plain text, with a rule under the header and another after the first column.
    pub fn to_text(&self) -> String {
        let widths = self.column_widths();

        // The rule has a space on each side.
        let left = widths[0] + 1;
        let right: usize = widths[1..].iter().map(|width| width + GAP.len()).sum();
        let rule = format!(
            "{}┼{}",
            "─".repeat(left),
            "─".repeat(right.saturating_sub(1))
        );

        let mut lines = vec![line(&self.header, &widths), rule];
        lines.extend(self.rows.iter().map(|row| line(row, &widths)));
        lines.join("\n")
    }
}

fn line(row: &[String], widths: &[usize]) -> String {
    let mut cells = Vec::new();
    for (column, width) in widths.iter().enumerate() {
        let cell = row.get(column).map_or("", String::as_str);
        let padding = " ".repeat(width - cell.width());
        cells.push(format!("{cell}{padding}"));
    }

    let line = format!("{} │ {}", cells[0], cells[1..].join(GAP));
    line.trim_end().to_owned()
}

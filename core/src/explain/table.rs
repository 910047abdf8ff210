//! A table of text, aligned by display width.

use unicode_width::UnicodeWidthStr;

#[derive(Clone, Debug, Default)]
pub struct Table {
    pub header: Vec<String>,
    pub rows: Vec<Vec<String>>,
}

impl Table {
    /// Each row, the header first, with its cells padded to their columns.
    pub(super) fn padded(&self) -> Vec<Vec<String>> {
        let all = || std::iter::once(&self.header).chain(&self.rows);
        let width = |column: usize| {
            all()
                .filter_map(|row| row.get(column))
                .map(|cell| cell.width())
                .max()
                .unwrap_or(0)
        };
        let widths: Vec<usize> = (0..self.header.len()).map(width).collect();
        let pad = |row: &[String], column: usize| {
            let cell = row.get(column).map_or("", String::as_str);
            format!("{cell}{}", " ".repeat(widths[column] - cell.width()))
        };
        all()
            .map(|row| (0..widths.len()).map(|column| pad(row, column)).collect())
            .collect()
    }

    /// Plain text, with a rule under the header and another after the first column.
    pub fn to_text(&self) -> String {
        let rows = self.padded();
        let line = |row: &Vec<String>| {
            format!("{} │ {}", row[0], row[1..].join("  "))
                .trim_end()
                .to_owned()
        };
        let rest: usize = rows[0][1..].iter().map(|cell| cell.width() + 2).sum();
        let rule = format!(
            "{}┼{}",
            "─".repeat(rows[0][0].width() + 1),
            "─".repeat(rest.saturating_sub(1))
        );
        [line(&rows[0]), rule]
            .into_iter()
            .chain(rows[1..].iter().map(line))
            .collect::<Vec<_>>()
            .join("\n")
    }
}

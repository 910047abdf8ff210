//! Steps as Markdown, without their pictures.

use crate::explain::steps::{Inline, Part, Steps, pieces};
use itertools::Itertools;

/// Backticks enough that none in the text can end them.
fn backticks(text: &str, fewest: usize) -> String {
    let runs = text.split(|character| character != '`');
    let longest_run = runs.map(str::len).max().unwrap_or(0);
    "`".repeat(fewest.max(longest_run + 1))
}

/// A Markdown block of text that is shown as it is.
pub fn fenced(language: &str, text: &str) -> String {
    let fence = backticks(text, 3);
    format!("{fence}{language}\n{text}\n{fence}")
}

/// The same inside a line.
pub fn code_span(text: &str) -> String {
    // Markdown has no empty span.
    if text.is_empty() {
        return String::new();
    }

    // Markdown takes one space off each end of a span that has one at both, and has more than
    // spaces.
    let loses_spaces = text.starts_with(' ') && text.ends_with(' ') && text.contains(|c| c != ' ');
    let padding = if text.contains('`') || loses_spaces {
        " "
    } else {
        ""
    };
    let ticks = backticks(text, 1);
    format!("{ticks}{padding}{text}{padding}{ticks}")
}

fn inline(sentence: &str) -> String {
    let piece = |piece: Inline| match piece {
        Inline::Prose(text) => text.to_owned(),
        Inline::Code(text) | Inline::Math { plain: text, .. } => code_span(text),
    };
    pieces(sentence).map(piece).collect()
}

impl Steps {
    /// Tables are fenced and aligned, so that they read the same in a terminal and in any editor.
    pub fn to_markdown(&self) -> String {
        let part = |part: &Part| match part {
            Part::Title(title) => Some(format!("# {}", inline(title))),
            Part::Heading(heading) => Some(format!("## {}", inline(heading))),
            Part::Sentence(sentence) => Some(inline(sentence)),
            Part::Table(table, _) => Some(fenced("text", &table.to_text())),
            Part::Figure(_) => None,
            Part::Source(source) => Some(fenced("fa", source)),
        };
        self.parts.iter().filter_map(part).join("\n\n") + "\n"
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_span_keeps_backticks_and_the_spaces_at_its_ends() {
        assert_eq!(code_span("a*|b*"), "`a*|b*`");
        assert_eq!(code_span("python``a`b``"), "``` python``a`b`` ```");
        assert_eq!(code_span(" a "), "`  a  `");
        assert_eq!(code_span("  "), "`  `");
        assert_eq!(code_span(""), "");
    }
}

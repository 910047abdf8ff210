//! Inserts and removes the lines of an automaton, in the layout that its author chose.
//!
//! A line of an automaton need not be a line of text: several may share one, between semicolons.

use super::Block;
use fa_base::spelling::is_space;
use fa_base::{Edit, Span, line_end};
use fa_syntax::internal::{Automaton, Kind, LineKind, tokens_in};

/// The spaces before `offset`, if nothing else is before it on its line.
fn indentation(source: &str, offset: usize) -> Option<&str> {
    let before = source[..offset].trim_end_matches(is_space);
    if before.ends_with(['\n', '\r']) {
        Some(&source[before.len()..offset])
    } else {
        None
    }
}

/// Where a new first line goes, and the text to put before and after the rest of it.
pub(crate) fn first_line_site(
    source: &str,
    tree: &Automaton,
    keyword: &str,
) -> (Span, String, String) {
    let Some(first) = tree.lines.first() else {
        let after_brace = tree.body.end().min(tree.body.start() + 1);
        return (Span::at(after_brace), format!(" {keyword}"), " ".into());
    };

    let start = first.span.start();
    let after = match indentation(source, start) {
        Some(indent) => format!("\n{indent}"),
        None => "; ".into(),
    };
    (Span::at(start), keyword.into(), after)
}

impl Block<'_> {
    pub(crate) fn insert_first_line(self, line: &str) -> Edit {
        // An empty body is opened up. Whatever comments it has stay above the new line.
        if self.tree.lines.is_empty() && self.tree.is_closed {
            let body = self.tree.body;
            let inside = Span::new(body.start() + 1, body.end() - 1);
            let kept = self.source[inside.range()].trim_end();
            let blank = Span::new(inside.start() + kept.len(), inside.end());
            return Edit::new(blank, format!("\n  {line}\n"));
        }

        let (span, before, after) = first_line_site(self.source, self.tree, line);
        Edit::new(span, before + &after)
    }

    /// Puts `line` after all the others but for positions, which stay below the rows.
    pub fn insert_last_line(self, line: &str) -> Edit {
        let mut lines = self.tree.lines.iter();
        match lines.rfind(|line| !matches!(line.kind, LineKind::Positions(_))) {
            Some(last) => self.insert_after(last.span, line),
            None => self.insert_first_line(line),
        }
    }

    /// On a line of its own if `before` ends one.
    pub(super) fn insert_after(self, before: Span, line: &str) -> Edit {
        let end = line_end(self.source, before.end());
        let rest = before.end()..end;
        let mut lines = self.tree.lines.iter();
        let is_followed = lines.any(|other| rest.contains(&other.span.start()));

        if end < self.tree.body.end() && !is_followed {
            let indent = indentation(self.source, before.start()).unwrap_or("  ");
            Edit::new(Span::at(end), format!("\n{indent}{line}"))
        } else {
            Edit::new(Span::at(before.end()), format!("; {line}"))
        }
    }

    /// Takes its whole line of text along, if it stands there alone.
    pub(super) fn remove_line(self, line: Span) -> Edit {
        // A semicolon after it goes in any case.
        let rest = self.source[line.end()..].trim_start_matches(is_space);
        let rest = rest.strip_prefix(';').unwrap_or(rest);
        let rest = rest.trim_start_matches(is_space);

        let after_break = rest
            .strip_prefix("\r\n")
            .or_else(|| rest.strip_prefix(['\r', '\n']));
        let span = match indentation(self.source, line.start()).zip(after_break) {
            Some((indent, after)) => {
                Span::new(line.start() - indent.len(), self.source.len() - after.len())
            }
            None => Span::new(line.start(), self.source.len() - rest.len()),
        };
        Edit::new(span, "")
    }

    /// The edits, and more that put each comment that they would remove above its line.
    pub(super) fn keeping_comments(self, edits: Vec<Edit>) -> Vec<Edit> {
        let mut rescued = Vec::new();
        for edit in &edits {
            for token in tokens_in(self.source, edit.span) {
                if token.kind == Kind::Comment {
                    rescued.extend(self.rescue(token.span, edit));
                }
            }
        }

        rescued.extend(edits);
        rescued
    }

    /// Copies a comment that `edit` removes to above the line that it is in, if it is in one.
    fn rescue(self, comment: Span, edit: &Edit) -> Option<Edit> {
        let mut lines = self.tree.lines.iter();
        let line = lines.find(|line| line.span.touches(comment.start()))?;
        let start = line.span.start();
        let text = &self.source[comment.range()];
        let indent = indentation(self.source, start).unwrap_or_default();

        // The copy must not land inside the edit, which may take the indentation too.
        Some(if edit.span.start() < start {
            Edit::new(Span::at(edit.span.start()), format!("{indent}{text}\n"))
        } else {
            Edit::new(Span::at(start), format!("{text}\n{indent}"))
        })
    }
}

//! Changes to a text.

use crate::{Span, line_ending};

/// Replaces one span of a text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edit {
    /// What is replaced. It is empty for an insertion.
    pub span: Span,
    /// What replaces it. Its lines end in `\n`.
    pub text: String,
}

impl Edit {
    /// An edit that puts `text` in the place of `span`.
    pub fn new(span: Span, text: impl Into<String>) -> Edit {
        Edit {
            span,
            text: text.into(),
        }
    }
}

/// One way to mend a problem.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fix {
    /// What it does, as an editor's menu shows it.
    pub title: String,
    /// Edits that do not overlap.
    pub edits: Vec<Edit>,
}

impl Fix {
    /// A fix of several edits.
    pub fn new(title: impl Into<String>, edits: Vec<Edit>) -> Fix {
        Fix {
            title: title.into(),
            edits,
        }
    }

    /// A fix of one edit.
    pub fn replace(title: impl Into<String>, span: Span, text: impl Into<String>) -> Fix {
        Fix::new(title, vec![Edit::new(span, text)])
    }
}

/// Applies edits that do not overlap. New lines end as the text's own do.
pub fn apply_edits(text: &str, edits: &[Edit]) -> String {
    let ending = line_ending(text);

    // The sort is stable, so insertions at one place keep their order.
    let mut sorted: Vec<&Edit> = edits.iter().collect();
    sorted.sort_by_key(|edit| edit.span);

    let mut result = String::with_capacity(text.len());
    let mut copied_to = 0;
    for edit in sorted {
        result.push_str(&text[copied_to..edit.span.start()]);
        result.push_str(&edit.text.replace('\n', ending));
        copied_to = edit.span.end();
    }
    result.push_str(&text[copied_to..]);
    result
}

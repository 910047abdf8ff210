//! The error for a regex that textbooks and programs read differently, in a text with no
//! `notation` line.

use crate::lexer::{Kind, tokens};
use crate::tree::{Problem, ProblemKind};
use fa_base::spelling::excerpt;
use fa_base::{Edit, Fix, Span};

/// A sign that its place leaves open, with the text that says each reading in any notation.
pub(super) struct Doubt {
    pub(super) sign: Sign,
    pub(super) span: Span,
    pub(super) textbook: String,
    /// `None` if there is no such text.
    pub(super) programming: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sign {
    Plus,
    Dot,
    Braces,
}

/// The problem with the first doubt. A fix settles all those about the same sign.
pub(super) fn problem(source: &str, doubts: &[Doubt], notation_site: Span) -> Option<Problem> {
    let first = doubts.first()?;
    let alike = || doubts.iter().filter(|doubt| doubt.sign == first.sign);
    let (textbook, programming) = match first.sign {
        Sign::Plus => ("union", "one or more"),
        Sign::Dot => ("concatenation", "any symbol"),
        Sign::Braces => ("a set", "a count"),
    };

    let title = format!("Read it as {textbook}: `{}`", excerpt(&first.textbook));
    let edits = alike().map(|doubt| Edit::new(doubt.span, &doubt.textbook));
    let mut fixes = vec![Fix::new(title, edits.collect())];

    if let Some(spelt) = &first.programming {
        let title = format!("Read it as {programming}: `{}`", excerpt(spelt));
        let edit = |doubt: &Doubt| Some(Edit::new(doubt.span, doubt.programming.as_ref()?));
        fixes.push(Fix::new(title, alike().filter_map(edit).collect()));
    }

    for name in ["textbook", "programming"] {
        let title = format!("Use `notation {name}` in this file");
        fixes.push(Fix::replace(
            title,
            notation_site,
            format!("notation {name}\n\n"),
        ));
    }

    let text = excerpt(&source[first.span.range()]);
    let message = format!(
        "`{text}` here could be {textbook}, as in textbooks, or {programming}, as in programs"
    );
    Some(Problem {
        kind: ProblemKind::Ambiguous,
        span: first.span,
        message,
        fixes,
    })
}

/// Where a `notation` line for the whole text would go: at its start, or at the first line with
/// text below its heading comment.
pub(crate) fn notation_site(source: &str) -> Span {
    let after_byte_order_mark = source.strip_prefix('\u{feff}').unwrap_or(source);
    let mut site = source.len() - after_byte_order_mark.len();

    let mut previous = Kind::Newline;
    let mut has_heading = false;
    let mut is_past_heading = false;
    for token in tokens(source) {
        match token.kind {
            Kind::Comment if !is_past_heading => has_heading = true,
            Kind::Newline if has_heading => {
                site = token.span.end();
                // A blank line ends the heading.
                is_past_heading |= previous == Kind::Newline;
            }
            Kind::Newline => {}
            _ => break,
        }
        previous = token.kind;
    }
    Span::at(site)
}

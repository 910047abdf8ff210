//! The `regex` crate, by way of its own parser.

use super::{Refusal, RefusalKind, ascii_word};
use crate::chars::{CharSet, tables};
use crate::pattern::node::Node;
use fa_base::{Count, deep};
use regex_syntax::hir::{Class, Hir, HirKind, Look};
use regex_syntax::{Error, ParserBuilder, ast};

/// Reads `text` under the flags in `letters`.
pub(super) fn parse(text: &str, letters: &str) -> Result<Node, Refusal> {
    let mut parser = ParserBuilder::new()
        .case_insensitive(letters.contains('i'))
        .multi_line(letters.contains('m'))
        .crlf(letters.contains('R'))
        .dot_matches_new_line(letters.contains('s'))
        .ignore_whitespace(letters.contains('x'))
        .build();

    match parser.parse(text) {
        Ok(hir) => Ok(node(&hir)),
        Err(error) => Err(refusal(&error, text)),
    }
}

fn refusal(error: &Error, text: &str) -> Refusal {
    let is_too_deep = matches!(
        error,
        Error::Parse(error) if matches!(error.kind(), ast::ErrorKind::NestLimitExceeded(_))
    );
    let kind = if is_too_deep {
        RefusalKind::Limit
    } else {
        RefusalKind::Syntax
    };

    let place_of = |span: &ast::Span| span.start.offset..span.end.offset;
    let (place, message) = match error {
        Error::Parse(error) => (place_of(error.span()), error.kind().to_string()),
        Error::Translate(error) => (place_of(error.span()), error.kind().to_string()),
        other => (0..text.len(), other.to_string()),
    };
    Refusal {
        kind,
        place: Some(place),
        message: format!("the regex crate refuses this: {message}"),
    }
}

/// Translates the crate's tree, in which the flags have already had their effect.
fn node(hir: &Hir) -> Node {
    deep(|| match hir.kind() {
        HirKind::Empty => Node::EMPTY_WORD,
        HirKind::Literal(literal) => {
            let text = String::from_utf8_lossy(&literal.0);
            let sets = text.chars().map(CharSet::one);
            Node::concat(sets.map(Node::Set).collect())
        }
        HirKind::Class(Class::Unicode(class)) => Node::Set(class.into()),
        HirKind::Class(Class::Bytes(class)) => Node::Set(
            class
                .iter()
                .map(|range| (range.start().into(), range.end().into()))
                .collect(),
        ),
        HirKind::Look(look) => anchor(*look),
        HirKind::Repetition(repetition) => node(&repetition.sub).repeated(Count {
            min: repetition.min,
            max: repetition.max,
        }),
        HirKind::Capture(capture) => node(&capture.sub),
        HirKind::Concat(parts) => Node::Concat(parts.iter().map(node).collect()),
        HirKind::Alternation(parts) => Node::Union(parts.iter().map(node).collect()),
    })
}

fn anchor(look: Look) -> Node {
    let line_feed = CharSet::one('\n');
    let line_ends = CharSet::of("\n\r");
    // Under the flag `R`, no line starts or ends between a carriage return and its line feed.
    let inside_crlf = Node::Concat(vec![
        Node::Set(CharSet::one('\r')).behind(),
        Node::Set(line_feed.clone()),
    ]);
    let ascii = ascii_word();
    let unicode = || tables::RUST_WORD.clone();

    match look {
        Look::Start => Node::start(),
        Look::End => Node::end(),
        Look::StartLF => Node::line_start(&line_feed),
        Look::EndLF => Node::line_end(&line_feed),
        Look::StartCRLF => {
            Node::Concat(vec![Node::line_start(&line_ends), inside_crlf.not_ahead()])
        }
        Look::EndCRLF => Node::Concat(vec![Node::line_end(&line_ends), inside_crlf.not_ahead()]),
        Look::WordAscii => Node::boundary(&ascii),
        Look::WordAsciiNegate => Node::no_boundary(&ascii),
        Look::WordUnicode => Node::boundary(&unicode()),
        Look::WordUnicodeNegate => Node::no_boundary(&unicode()),
        Look::WordStartAscii => Node::between(&ascii, [false, true]),
        Look::WordEndAscii => Node::between(&ascii, [true, false]),
        Look::WordStartUnicode => Node::between(&unicode(), [false, true]),
        Look::WordEndUnicode => Node::between(&unicode(), [true, false]),
        Look::WordStartHalfAscii => Node::Set(ascii).not_behind(),
        Look::WordEndHalfAscii => Node::Set(ascii).not_ahead(),
        Look::WordStartHalfUnicode => Node::Set(unicode()).not_behind(),
        Look::WordEndHalfUnicode => Node::Set(unicode()).not_ahead(),
    }
}

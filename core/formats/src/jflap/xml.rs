//! Parses XML that may be hostile, and finds things in it.

use crate::ReadError;
use fa_base::spelling::excerpt;
use roxmltree::{Document, Node};

/// JFLAP nests its elements eight deep, and the XML parser recurses on them.
const DEEPEST: usize = 100;

/// What follows the `<` of a comment, of raw text and of an instruction, and what ends each.
const NOT_TAGS: [(&str, &str); 3] = [("!--", "-->"), ("![CDATA[", "]]>"), ("?", "?>")];

pub(super) type Element<'a> = Node<'a, 'a>;

pub(super) fn parse(source: &str) -> Result<Document<'_>, ReadError> {
    if nesting(source) > DEEPEST {
        let reason = format!("its XML nests more than {DEEPEST} deep, as no JFLAP file does");
        return Err(reason.into());
    }

    match Document::parse(source.trim_start()) {
        Ok(document) => Ok(document),
        Err(roxmltree::Error::DtdDetected) => {
            let reason =
                "its XML has a DTD, in which entities can be defined, and no JFLAP file has one";
            Err(reason.into())
        }
        Err(other) => Err(format!("its XML is broken: {}", excerpt(&other.to_string())).into()),
    }
}

/// An upper bound on how deep the elements nest: a tag inside a comment or a value may add to it,
/// but never takes away.
fn nesting(source: &str) -> usize {
    let mut depth = 0usize;
    let mut deepest = 0;

    let mut rest = source;
    while let Some((_, after_bracket)) = rest.split_once('<') {
        if let Some(after) = skip_if_no_tag(after_bracket) {
            rest = after;
            continue;
        }

        let (tag, after) = after_bracket.split_at(tag_length(after_bracket));
        if tag.starts_with('/') {
            depth = depth.saturating_sub(1);
        } else if !tag.ends_with('/') {
            depth += 1;
        }
        deepest = deepest.max(depth);
        rest = after;
    }
    deepest
}

/// What follows a comment or the like, if the text after a `<` starts one.
fn skip_if_no_tag(text: &str) -> Option<&str> {
    for (open, close) in NOT_TAGS {
        if let Some(inside) = text.strip_prefix(open) {
            return Some(inside.split_once(close).map_or("", |(_, after)| after));
        }
    }
    None
}

/// Up to the first `>` outside quotes.
fn tag_length(text: &str) -> usize {
    let mut open_quote = None;
    for (offset, character) in text.char_indices() {
        match (open_quote, character) {
            (None, '>') => return offset,
            (None, '"' | '\'') => open_quote = Some(character),
            (Some(quote), _) if quote == character => open_quote = None,
            _ => {}
        }
    }
    text.len()
}

pub(super) fn children<'a>(
    parent: Element<'a>,
    name: &'a str,
) -> impl Iterator<Item = Element<'a>> {
    let all = parent.children();
    all.filter(move |element| element.has_tag_name(name))
}

pub(super) fn descendants<'a>(
    ancestor: Element<'a>,
    name: &'a str,
) -> impl Iterator<Item = Element<'a>> {
    let all = ancestor.descendants();
    all.filter(move |element| element.has_tag_name(name))
}

/// The first of that name.
pub(super) fn child<'a>(parent: Element<'a>, name: &'a str) -> Option<Element<'a>> {
    children(parent, name).next()
}

/// All the text inside an element, at any depth.
pub(super) fn text(element: Element) -> String {
    let pieces = element.descendants().filter(Node::is_text);
    pieces.filter_map(|piece| piece.text()).collect()
}

/// Empty if there is no such child.
pub(super) fn child_text(parent: Element, name: &str) -> String {
    child(parent, name).map(text).unwrap_or_default()
}

/// An error on the line where the element starts.
pub(super) fn error_at(element: Element, why: impl Into<ReadError>) -> ReadError {
    let position = element.document().text_pos_at(element.range().start);
    why.into().on_line(position.row as usize)
}

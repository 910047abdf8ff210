//! Colours, completions and hovers.

use crate::offsets::Offsets;
use crate::{Document, Focus};
use fa_ide::completion::{Completions, Item, after_trigger, completions};
use fa_ide::highlight::{Highlight, highlights};
use fa_ide::hover;
use fa_ide::messages::Positions;
use fa_ide::messages::types::page::{self, Colour, CompletionItem, CompletionParams, Hover};

/// More would slow the page's typing.
const MOST_COLOURS: usize = 30_000;

pub(crate) fn colours(document: &Document) -> Vec<Colour> {
    highlights(document.analysis())
        .into_iter()
        .filter(|found| !found.span.range().is_empty())
        .take(MOST_COLOURS)
        .map(|found| colour(found, document.positions))
        .collect()
}

fn colour(found: Highlight, offsets: &Offsets) -> Colour {
    let [_is_declaration, is_start, is_accepting] = found.marks;

    // The page's style sheet knows a role by its name in Rust.
    let mut classes = format!("{:?}", found.role).to_lowercase();
    if is_start {
        classes += " start";
    }
    if is_accepting {
        classes += " accepting";
    }

    let page::Range(start, end) = offsets.range(found.span);
    Colour(start, end, classes)
}

pub(crate) fn completion(
    document: &Document,
    params: CompletionParams,
) -> Option<page::Completions> {
    let offset = document.positions.offset(params.position?);
    let found = if params.is_trigger {
        after_trigger(document.analysis(), offset)?
    } else {
        completions(document.analysis(), offset)?
    };

    match found {
        Completions::Items(span, items)
        | Completions::InRegex(span, items)
        | Completions::Narrowed(span, items) => Some(page::Completions {
            range: document.positions.range(span),
            items: items.into_iter().map(completion_item).collect(),
        }),
        // The page has no folders.
        Completions::Paths(..) => None,
    }
}

fn completion_item(item: Item) -> CompletionItem {
    CompletionItem {
        label: item.label,
        kind: format!("{:?}", item.kind).to_lowercase(),
        filter: item.filter,
        snippet: item.snippet,
    }
}

pub(crate) fn hover(document: &Document, focus: &Focus) -> Option<Hover> {
    let offset = document.cursor(focus)?;

    // The server searches for short regexes in the background. The page does so only on demand.
    if let Some(id) = hover::language_at(document.analysis(), offset) {
        document.session.search_for_regex(id);
    }

    let found = hover::hover(document.session, offset, &document.meter())?;
    Some(Hover {
        range: document.positions.range(found.span),
        markdown: found.markdown(),
    })
}

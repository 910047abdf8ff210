//! Turns the features' plain data about one document into the protocol's types.

mod completion;
mod outline;
mod tokens;

pub(super) use completion::completion;
pub(super) use outline::{document_symbols, folds, lenses, selections, symbol_information};
pub(super) use tokens::{semantic_tokens, token_legend};

use super::abilities::Abilities;
use super::positions::{position, range, span};
use super::snapshot::Snapshot;
use fa_automata::Meter;
use fa_core::Budget;
use fa_ide::references::Subject;
use fa_ide::{rename, ticks};
use tower_lsp::lsp_types::{
    DocumentHighlight, DocumentHighlightKind, Hover, HoverContents, InlayHint, MarkupContent,
    MarkupKind, PrepareRenameResponse, Range, TextEdit,
};

pub(super) fn hover(
    snapshot: &Snapshot,
    offset: usize,
    budget: &Budget,
    abilities: Abilities,
) -> Option<Hover> {
    let found = fa_ide::hover::hover(snapshot.session(), offset, &Meter::new(budget))?;

    let content = if abilities.markdown_hover {
        MarkupContent {
            kind: MarkupKind::Markdown,
            value: found.markdown(),
        }
    } else {
        MarkupContent {
            kind: MarkupKind::PlainText,
            value: found.plain_text(),
        }
    };
    Some(Hover {
        contents: HoverContents::Markup(content),
        range: Some(range(&snapshot.rope, found.span)),
    })
}

/// All the mentions of what is at `offset`.
pub(super) fn document_highlights(
    snapshot: &Snapshot,
    offset: usize,
) -> Option<Vec<DocumentHighlight>> {
    let (subject, _) = Subject::at(snapshot.analysis(), offset)?;

    let mut highlights = Vec::new();
    for mention in subject.mentions(snapshot.analysis()) {
        let kind = if mention.is_declaration {
            DocumentHighlightKind::WRITE
        } else {
            DocumentHighlightKind::READ
        };
        highlights.push(DocumentHighlight {
            range: range(&snapshot.rope, mention.span),
            kind: Some(kind),
        });
    }
    Some(highlights)
}

pub(super) fn name_to_rename(snapshot: &Snapshot, offset: usize) -> Option<PrepareRenameResponse> {
    let name = rename::name_at(snapshot.analysis(), offset)?;
    Some(PrepareRenameResponse::Range(range(&snapshot.rope, name)))
}

/// A tick for each claim that holds.
pub(super) fn inlay_hints(snapshot: &Snapshot, within: Range) -> Vec<InlayHint> {
    let tick = |offset: usize| InlayHint {
        position: position(&snapshot.rope, offset),
        label: String::from(ticks::LABEL).into(),
        kind: None,
        text_edits: None,
        tooltip: Some(String::from(ticks::TOOLTIP).into()),
        padding_left: Some(true),
        padding_right: None,
        data: None,
    };

    let offsets = ticks::offsets(snapshot.session(), span(&snapshot.rope, within));
    offsets.into_iter().map(tick).collect()
}

pub(super) fn formatting(snapshot: &Snapshot) -> Vec<TextEdit> {
    let Some(edit) = fa_ide::formatting::edit(&snapshot.rope.to_string()) else {
        return Vec::new();
    };

    // The formatter has chosen the line endings already, so this is not for `text_edits`.
    vec![TextEdit::new(range(&snapshot.rope, edit.span), edit.text)]
}

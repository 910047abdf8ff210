//! The structure of a document: its symbols, folds, selections and lenses.

use crate::server::abilities::Abilities;
use crate::server::commands;
use crate::server::positions::{offset, range};
use crate::server::snapshot::Snapshot;
use fa_ide::outline::{self, Entry, EntryKind, Fold, Lens};
use ropey::Rope;
use tower_lsp::lsp_types::{
    CodeLens, DocumentSymbol, DocumentSymbolResponse, FoldingRange, FoldingRangeKind, Location,
    Position, Range, SelectionRange, SymbolInformation, SymbolKind, Url,
};

/// Editors' JSON readers refuse deep nesting.
const DEEPEST_SELECTION: usize = 40;

pub(in crate::server) fn document_symbols(
    snapshot: &Snapshot,
    abilities: Abilities,
) -> DocumentSymbolResponse {
    let Snapshot { uri, rope, .. } = snapshot;
    let entries = outline::entries(snapshot.analysis());
    if abilities.nested_symbols {
        return DocumentSymbolResponse::Nested(nested_symbols(&entries, rope));
    }

    // Only a language has children, which are its states, so there is no third level.
    let mut symbols = Vec::new();
    for entry in &entries {
        symbols.push(symbol_information(entry, None, uri, rope));
        for child in &entry.children {
            symbols.push(symbol_information(child, Some(entry), uri, rope));
        }
    }
    DocumentSymbolResponse::Flat(symbols)
}

#[expect(deprecated, reason = "the struct needs its deprecated field")]
fn nested_symbols(entries: &[Entry], rope: &Rope) -> Vec<DocumentSymbol> {
    let symbol = |entry: &Entry| DocumentSymbol {
        name: entry.name.clone(),
        detail: Some(entry.detail.clone()),
        kind: symbol_kind(entry),
        tags: None,
        deprecated: None,
        range: range(rope, entry.span),
        selection_range: range(rope, entry.name_span),
        children: Some(nested_symbols(&entry.children, rope)),
    };
    entries.iter().map(symbol).collect()
}

/// An entry as one of a flat list.
#[expect(deprecated, reason = "the struct needs its deprecated field")]
pub(in crate::server) fn symbol_information(
    entry: &Entry,
    parent: Option<&Entry>,
    uri: &Url,
    rope: &Rope,
) -> SymbolInformation {
    SymbolInformation {
        name: entry.name.clone(),
        kind: symbol_kind(entry),
        tags: None,
        deprecated: None,
        location: Location::new(uri.clone(), range(rope, entry.span)),
        container_name: parent.map(|parent| parent.name.clone()),
    }
}

fn symbol_kind(entry: &Entry) -> SymbolKind {
    match entry.kind {
        EntryKind::Automaton => SymbolKind::CLASS,
        EntryKind::Expression => SymbolKind::CONSTANT,
        EntryKind::State => SymbolKind::VARIABLE,
        EntryKind::Map => SymbolKind::FUNCTION,
    }
}

pub(in crate::server) fn folds(snapshot: &Snapshot) -> Vec<FoldingRange> {
    let mut folds = Vec::new();
    for (span, fold) in outline::folds(snapshot.analysis()) {
        let Range { start, end } = range(&snapshot.rope, span);
        if start.line == end.line {
            continue;
        }

        let kind = match fold {
            Fold::Comments => Some(FoldingRangeKind::Comment),
            Fold::Statement => None,
        };
        folds.push(FoldingRange {
            start_line: start.line,
            end_line: end.line,
            kind,
            ..FoldingRange::default()
        });
    }
    folds
}

pub(in crate::server) fn selections(
    snapshot: &Snapshot,
    places: &[Position],
) -> Vec<SelectionRange> {
    places
        .iter()
        .map(|&place| selection(snapshot, offset(&snapshot.rope, place)))
        .collect()
}

/// The smallest part around `offset`, which holds the next larger one as its parent.
fn selection(snapshot: &Snapshot, offset: usize) -> SelectionRange {
    let innermost_first = outline::selections(snapshot.analysis(), offset);

    let mut selection = None;
    for span in innermost_first.into_iter().take(DEEPEST_SELECTION).rev() {
        selection = Some(SelectionRange {
            range: range(&snapshot.rope, span),
            parent: selection.map(Box::new),
        });
    }

    // The protocol wants one for every place.
    selection.unwrap_or_default()
}

pub(in crate::server) fn lenses(snapshot: &Snapshot) -> Vec<CodeLens> {
    let mut lenses = Vec::new();
    for (lens, title, span) in outline::lenses(snapshot.session()) {
        let name = match lens {
            Lens::Size => commands::SHOW_TABLE,
            Lens::Diagram => commands::SHOW_DIAGRAM,
            Lens::Rewrite(rewrite) => rewrite.command(),
        };
        lenses.push(CodeLens {
            range: range(&snapshot.rope, span),
            command: Some(commands::at(title, name, snapshot, span.start(), None)),
            data: None,
        });
    }
    lenses
}

//! Turns the features' plain data about one document into the protocol's types.

use super::client::Abilities;
use super::commands;
use super::positions::{position, range, span, text_edits};
use super::workspace::Snapshot;
use fa_core::{Edit, Span};
use fa_ide::completion::{Completions, Item, ItemKind, path_label};
use fa_ide::highlight::{Role, highlights};
use fa_ide::outline::{self, Entry, EntryKind, Fold, Lens};
use fa_ide::references::Subject;
use fa_ide::ticks;
use ropey::Rope;
use std::path::Path;
use tower_lsp::lsp_types::*;

const TOKEN_TYPES: [(Role, &str); 12] = [
    (Role::Keyword, "keyword"),
    (Role::Comment, "comment"),
    (Role::Operator, "operator"),
    (Role::Number, "number"),
    (Role::Function, "function"),
    (Role::Language, "type"),
    (Role::State, "variable"),
    (Role::Symbol, "enumMember"),
    (Role::Constant, "macro"),
    (Role::Regex, "regexp"),
    (Role::Text, "string"),
    (Role::Variable, "parameter"),
];

pub(super) fn token_legend() -> serde_json::Value {
    serde_json::json!({"tokenTypes": TOKEN_TYPES.map(|(_, name)| name), "tokenModifiers": ["declaration", "start", "accepting"]})
}

pub(super) fn semantic_tokens(snapshot: &Snapshot) -> SemanticTokens {
    let mut last = Position::default();
    let token = |found: fa_ide::highlight::Highlight| {
        let Range { start, end } = range(&snapshot.rope, found.span);
        let before = std::mem::replace(&mut last, start);
        SemanticToken {
            delta_line: start.line - before.line,
            delta_start: start.character
                - if start.line == before.line {
                    before.character
                } else {
                    0
                },
            length: end.character - start.character,
            token_type: TOKEN_TYPES
                .iter()
                .position(|(role, _)| *role == found.role)
                .unwrap_or(0) as u32,
            token_modifiers_bitset: found
                .marks
                .iter()
                .rfold(0, |bits, &mark| 2 * bits + u32::from(mark)),
        }
    };
    SemanticTokens {
        result_id: None,
        data: highlights(snapshot.analysis())
            .into_iter()
            .map(token)
            .collect(),
    }
}

pub(super) fn completion(
    snapshot: &Snapshot,
    found: Completions,
    abilities: Abilities,
) -> Option<CompletionResponse> {
    let replace = |span: Span, text: &str| {
        text_edits(&snapshot.rope, &[Edit::new(span, text)])
            .pop()
            .map(Into::into)
    };
    let convert = |span: Span, index: usize, item: Item| {
        let snippet = if abilities.snippets {
            item.snippet
        } else {
            None
        };
        CompletionItem {
            kind: Some(match item.kind {
                ItemKind::Language => CompletionItemKind::CLASS,
                ItemKind::State => CompletionItemKind::VARIABLE,
                ItemKind::Symbol | ItemKind::Constant if !abilities.newer_item_kinds => {
                    CompletionItemKind::VALUE
                }
                ItemKind::Symbol => CompletionItemKind::ENUM_MEMBER,
                ItemKind::Keyword => CompletionItemKind::KEYWORD,
                ItemKind::Function => CompletionItemKind::FUNCTION,
                ItemKind::Constant => CompletionItemKind::CONSTANT,
                ItemKind::Snippet if abilities.snippets => CompletionItemKind::SNIPPET,
                ItemKind::Snippet => CompletionItemKind::KEYWORD,
            }),
            detail: item.filter.clone(),
            // Without this, Neovim takes every item for a match.
            filter_text: Some(item.filter.unwrap_or_else(|| item.label.clone())),
            sort_text: Some(format!("{index:04}")),
            insert_text_format: snippet.as_ref().map(|_| InsertTextFormat::SNIPPET),
            text_edit: replace(span, snippet.as_ref().unwrap_or(&item.label)),
            label: item.label,
            ..CompletionItem::default()
        }
    };
    let convert_all = |span: Span, items: Vec<Item>| -> Vec<CompletionItem> {
        items
            .into_iter()
            .enumerate()
            .map(|(index, item)| convert(span, index, item))
            .collect()
    };
    match found {
        Completions::Items(span, items) => Some(convert_all(span, items).into()),
        Completions::InRegex(span, items) | Completions::Narrowed(span, items) => Some(
            CompletionList {
                is_incomplete: true,
                items: convert_all(span, items),
            }
            .into(),
        ),
        Completions::Paths(span, folder) => {
            let own = Path::new(&snapshot.key);
            let entries = own
                .parent()
                .filter(|parent| parent.is_absolute())?
                .join(folder)
                .read_dir()
                .ok()?
                .flatten();
            let path_item = |entry: std::fs::DirEntry| {
                if entry.path() == own {
                    return None;
                }
                let is_folder = entry.path().is_dir();
                let label = path_label(entry.file_name().to_str()?, is_folder)?;
                let kind = if is_folder && abilities.newer_item_kinds {
                    CompletionItemKind::FOLDER
                } else {
                    CompletionItemKind::FILE
                };
                Some(CompletionItem {
                    text_edit: replace(span, &label),
                    filter_text: Some(label.clone()),
                    kind: Some(kind),
                    label,
                    ..CompletionItem::default()
                })
            };
            Some(entries.filter_map(path_item).collect::<Vec<_>>().into())
        }
    }
}

pub(super) fn document_highlights(
    snapshot: &Snapshot,
    offset: usize,
) -> Option<Vec<DocumentHighlight>> {
    let (subject, _) = Subject::at(snapshot.analysis(), offset)?;
    let highlight = |mention: &fa_core::internal::model::Mention| DocumentHighlight {
        range: range(&snapshot.rope, mention.span),
        kind: Some(if mention.is_declaration {
            DocumentHighlightKind::WRITE
        } else {
            DocumentHighlightKind::READ
        }),
    };
    Some(
        subject
            .mentions(snapshot.analysis())
            .map(highlight)
            .collect(),
    )
}

fn symbol_kind(entry: &Entry) -> SymbolKind {
    match entry.kind {
        EntryKind::Automaton => SymbolKind::CLASS,
        EntryKind::Expression => SymbolKind::CONSTANT,
        EntryKind::State => SymbolKind::VARIABLE,
        EntryKind::Map => SymbolKind::FUNCTION,
    }
}

#[expect(
    deprecated,
    reason = "the struct cannot be built without its deprecated field"
)]
pub(super) fn symbol_information(
    entry: &Entry,
    parent: Option<&Entry>,
    uri: &Url,
    rope: &Rope,
) -> SymbolInformation {
    let (location, container_name) = (
        Location::new(uri.clone(), range(rope, entry.span)),
        parent.map(|parent| parent.name.clone()),
    );
    SymbolInformation {
        name: entry.name.clone(),
        kind: symbol_kind(entry),
        tags: None,
        deprecated: None,
        location,
        container_name,
    }
}

#[expect(
    deprecated,
    reason = "the struct cannot be built without its deprecated field"
)]
fn document_symbol(entry: &Entry, rope: &Rope) -> DocumentSymbol {
    DocumentSymbol {
        name: entry.name.clone(),
        detail: Some(entry.detail.clone()),
        kind: symbol_kind(entry),
        tags: None,
        deprecated: None,
        range: range(rope, entry.span),
        selection_range: range(rope, entry.name_span),
        children: Some(
            entry
                .children
                .iter()
                .map(|child| document_symbol(child, rope))
                .collect(),
        ),
    }
}

pub(super) fn document_symbols(
    snapshot: &Snapshot,
    abilities: Abilities,
) -> DocumentSymbolResponse {
    let entries = outline::entries(snapshot.analysis());
    if abilities.nested_symbols {
        return DocumentSymbolResponse::Nested(
            entries
                .iter()
                .map(|entry| document_symbol(entry, &snapshot.rope))
                .collect(),
        );
    }
    let all = entries.iter().flat_map(|entry| {
        [(entry, None)]
            .into_iter()
            .chain(entry.children.iter().map(move |child| (child, Some(entry))))
    });
    DocumentSymbolResponse::Flat(
        all.map(|(entry, parent)| symbol_information(entry, parent, &snapshot.uri, &snapshot.rope))
            .collect(),
    )
}

pub(super) fn folds(snapshot: &Snapshot) -> Vec<FoldingRange> {
    let fold = |(span, fold): (Span, Fold)| {
        let Range { start, end } = range(&snapshot.rope, span);
        if start.line == end.line {
            return None;
        }
        let kind = match fold {
            Fold::Comments => Some(FoldingRangeKind::Comment),
            Fold::Statement => None,
        };
        Some(FoldingRange {
            start_line: start.line,
            end_line: end.line,
            kind,
            ..FoldingRange::default()
        })
    };
    outline::folds(snapshot.analysis())
        .into_iter()
        .filter_map(fold)
        .collect()
}

pub(super) fn selection(snapshot: &Snapshot, offset: usize) -> SelectionRange {
    // Editors' JSON readers refuse deep nesting.
    const DEEPEST: usize = 40;
    let outermost_first = outline::selections(snapshot.analysis(), offset)
        .into_iter()
        .take(DEEPEST)
        .rev();
    let nest = |parent: Option<SelectionRange>, span| {
        Some(SelectionRange {
            range: range(&snapshot.rope, span),
            parent: parent.map(Box::new),
        })
    };
    outermost_first.fold(None, nest).unwrap_or_default()
}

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
    ticks::offsets(snapshot.session(), span(&snapshot.rope, within))
        .into_iter()
        .map(tick)
        .collect()
}

pub(super) fn lenses(snapshot: &Snapshot) -> Vec<CodeLens> {
    let lens = |(lens, title, span): (Lens, String, Span)| {
        let name = match lens {
            Lens::Size => commands::SHOW_TABLE,
            Lens::Diagram => commands::SHOW_DIAGRAM,
            Lens::Rewrite(rewrite) => rewrite.command(),
        };
        CodeLens {
            range: range(&snapshot.rope, span),
            command: Some(commands::command(title, name, snapshot, span.start(), None)),
            data: None,
        }
    };
    outline::lenses(snapshot.session())
        .into_iter()
        .map(lens)
        .collect()
}

pub(super) fn formatting(snapshot: &Snapshot) -> Vec<TextEdit> {
    // The formatter has chosen the line endings already.
    let edit = fa_ide::formatting::edit(&snapshot.rope.to_string());
    Vec::from_iter(edit.map(|edit| TextEdit::new(range(&snapshot.rope, edit.span), edit.text)))
}

//! Completions, as far as the editor can show them, and the paths that an import could go on with.

use crate::server::abilities::Abilities;
use crate::server::positions::text_edits;
use crate::server::snapshot::Snapshot;
use fa_core::{Edit, Span};
use fa_ide::completion::{Completions, Item, ItemKind, path_label};
use std::fs::DirEntry;
use std::path::Path;
use tower_lsp::lsp_types::{
    CompletionItem, CompletionItemKind, CompletionList, CompletionResponse, CompletionTextEdit,
    InsertTextFormat,
};

pub(in crate::server) fn completion(
    snapshot: &Snapshot,
    found: Completions,
    abilities: Abilities,
) -> Option<CompletionResponse> {
    let completer = Completer {
        snapshot,
        abilities,
    };

    Some(match found {
        Completions::Items(span, items) => CompletionResponse::Array(completer.items(span, items)),
        // The editor asks again at the next key for a list that is incomplete.
        Completions::InRegex(span, items) | Completions::Narrowed(span, items) => {
            CompletionResponse::List(CompletionList {
                is_incomplete: true,
                items: completer.items(span, items),
            })
        }
        Completions::Paths(span, folder) => {
            CompletionResponse::Array(completer.paths(span, &folder)?)
        }
    })
}

struct Completer<'a> {
    snapshot: &'a Snapshot,
    abilities: Abilities,
}

impl Completer<'_> {
    fn items(&self, span: Span, items: Vec<Item>) -> Vec<CompletionItem> {
        items
            .into_iter()
            .enumerate()
            .map(|(rank, item)| self.item(span, rank, item))
            .collect()
    }

    fn item(&self, span: Span, rank: usize, item: Item) -> CompletionItem {
        let snippet = item.snippet.filter(|_| self.abilities.snippets);
        let inserted = snippet.as_ref().unwrap_or(&item.label);

        CompletionItem {
            kind: Some(self.kind(item.kind)),
            detail: item.filter.clone(),
            // Without this, Neovim takes every item for a match.
            filter_text: Some(item.filter.unwrap_or_else(|| item.label.clone())),
            // An editor would sort by the labels.
            sort_text: Some(format!("{rank:04}")),
            insert_text_format: snippet.is_some().then_some(InsertTextFormat::SNIPPET),
            text_edit: self.replacement(span, inserted),
            label: item.label,
            ..CompletionItem::default()
        }
    }

    fn kind(&self, kind: ItemKind) -> CompletionItemKind {
        match kind {
            ItemKind::Language => CompletionItemKind::CLASS,
            ItemKind::State => CompletionItemKind::VARIABLE,
            ItemKind::Symbol | ItemKind::Constant if !self.abilities.newer_item_kinds => {
                CompletionItemKind::VALUE
            }
            ItemKind::Symbol => CompletionItemKind::ENUM_MEMBER,
            ItemKind::Constant => CompletionItemKind::CONSTANT,
            ItemKind::Function => CompletionItemKind::FUNCTION,
            ItemKind::Snippet if self.abilities.snippets => CompletionItemKind::SNIPPET,
            ItemKind::Snippet | ItemKind::Keyword => CompletionItemKind::KEYWORD,
        }
    }

    /// The names in `folder`, which is relative to the document's own.
    fn paths(&self, span: Span, folder: &str) -> Option<Vec<CompletionItem>> {
        let entries = self.snapshot.folder()?.join(folder).read_dir().ok()?;
        let readable = entries.filter_map(Result::ok);
        Some(
            readable
                .filter_map(|entry| self.path(span, &entry))
                .collect(),
        )
    }

    fn path(&self, span: Span, entry: &DirEntry) -> Option<CompletionItem> {
        // A file has no use for importing itself.
        if entry.path() == Path::new(&self.snapshot.key) {
            return None;
        }

        let is_folder = entry.path().is_dir();
        let label = path_label(entry.file_name().to_str()?, is_folder)?;
        let kind = if is_folder && self.abilities.newer_item_kinds {
            CompletionItemKind::FOLDER
        } else {
            CompletionItemKind::FILE
        };

        Some(CompletionItem {
            text_edit: self.replacement(span, &label),
            filter_text: Some(label.clone()),
            kind: Some(kind),
            label,
            ..CompletionItem::default()
        })
    }

    fn replacement(&self, span: Span, text: &str) -> Option<CompletionTextEdit> {
        let mut edits = text_edits(&self.snapshot.rope, &[Edit::new(span, text)]);
        edits.pop().map(CompletionTextEdit::Edit)
    }
}

//! What the editor can do.

use serde_json::Value;
use tower_lsp::lsp_types::{
    DocumentChanges, OneOf, OptionalVersionedTextDocumentIdentifier, TextDocumentEdit, TextEdit,
    Url, WorkspaceEdit,
};

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Abilities {
    pub(super) markdown_hover: bool,
    /// Without this, an action can only be a command.
    pub(super) action_literals: bool,
    /// Whether it asks for an action's edits once the user has chosen the action.
    pub(super) resolves_actions: bool,
    pub(super) versioned_edits: bool,
    pub(super) progress: bool,
    pub(super) snippets: bool,
    /// Whether it knows the kinds of completion that came after the first version of the protocol.
    pub(super) newer_item_kinds: bool,
    pub(super) nested_symbols: bool,
    pub(super) shows_documents: bool,
    pub(super) refreshes_hints: bool,
    pub(super) refreshes_lenses: bool,
    pub(super) refreshes_colours: bool,
    pub(super) gives_settings: bool,
}

/// The edits to one file.
pub(super) struct FileEdits {
    pub(super) uri: Url,
    /// Only an open document has one.
    pub(super) version: Option<i32>,
    pub(super) edits: Vec<TextEdit>,
}

impl Abilities {
    /// Reads the `capabilities` of an `initialize` request. `leniency.rs` says why as plain JSON.
    pub(super) fn of(capabilities: &Value) -> Abilities {
        let at = |path: &str| capabilities.pointer(path).unwrap_or(&Value::Null);
        let is_on = |path: &str| at(path).as_bool() == Some(true);
        let list = |path: &str| at(path).as_array().cloned().unwrap_or_default();

        let hover_formats = list("/textDocument/hover/contentFormat");
        let item_kinds = list("/textDocument/completion/completionItemKind/valueSet");
        let resolved_parts = list("/textDocument/codeAction/resolveSupport/properties");
        let resolves_actions = resolved_parts.iter().any(|part| part == "edit");
        let has_literals = at("/textDocument/codeAction/codeActionLiteralSupport").is_object();

        Abilities {
            // They come in the order of its preference.
            markdown_hover: hover_formats.first().is_some_and(|best| best == "markdown"),
            action_literals: has_literals || resolves_actions,
            resolves_actions,
            versioned_edits: is_on("/workspace/workspaceEdit/documentChanges"),
            progress: is_on("/window/workDoneProgress"),
            snippets: is_on("/textDocument/completion/completionItem/snippetSupport"),
            newer_item_kinds: !item_kinds.is_empty(),
            nested_symbols: is_on("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport"),
            shows_documents: is_on("/window/showDocument/support"),
            refreshes_hints: is_on("/workspace/inlayHint/refreshSupport"),
            refreshes_lenses: is_on("/workspace/codeLens/refreshSupport"),
            refreshes_colours: is_on("/workspace/semanticTokens/refreshSupport"),
            gives_settings: is_on("/workspace/configuration"),
        }
    }

    /// With versions if the editor takes them, since it can then refuse edits that are out of date.
    pub(super) fn workspace_edit(self, files: Vec<FileEdits>) -> WorkspaceEdit {
        if !self.versioned_edits {
            let by_uri = files.into_iter().map(|file| (file.uri, file.edits));
            return WorkspaceEdit::new(by_uri.collect());
        }

        let changes = files.into_iter().map(FileEdits::versioned).collect();
        WorkspaceEdit {
            document_changes: Some(DocumentChanges::Edits(changes)),
            ..WorkspaceEdit::default()
        }
    }
}

impl FileEdits {
    fn versioned(self) -> TextDocumentEdit {
        TextDocumentEdit {
            text_document: OptionalVersionedTextDocumentIdentifier {
                uri: self.uri,
                version: self.version,
            },
            edits: self.edits.into_iter().map(OneOf::Left).collect(),
        }
    }
}

//! What the editor can do, and what its user has set.

use fa_core::Budget;
use fa_core::internal::session::Options;
use serde_json::Value;
use std::time::Duration;
use tower_lsp::lsp_types::*;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Abilities {
    pub(super) markdown_hover: bool,
    /// Without this, an action can only be a command.
    pub(super) action_literals: bool,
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

impl Abilities {
    /// Reads the `capabilities` of an `initialize` request.
    pub(super) fn of(capabilities: &Value) -> Abilities {
        let is_on = |path: &str| capabilities.pointer(path) == Some(&Value::Bool(true));
        let list = |path: &str| {
            capabilities
                .pointer(path)
                .and_then(Value::as_array)
                .cloned()
                .unwrap_or_default()
        };
        let resolves_actions =
            list("/textDocument/codeAction/resolveSupport/properties").contains(&"edit".into());
        let has_literals = capabilities
            .pointer("/textDocument/codeAction/codeActionLiteralSupport")
            .is_some_and(Value::is_object);
        Abilities {
            markdown_hover: list("/textDocument/hover/contentFormat")
                .first()
                .is_some_and(|first| first == "markdown"),
            action_literals: has_literals || resolves_actions,
            resolves_actions,
            versioned_edits: is_on("/workspace/workspaceEdit/documentChanges"),
            progress: is_on("/window/workDoneProgress"),
            snippets: is_on("/textDocument/completion/completionItem/snippetSupport"),
            newer_item_kinds: !list("/textDocument/completion/completionItemKind/valueSet")
                .is_empty(),
            nested_symbols: is_on("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport"),
            shows_documents: is_on("/window/showDocument/support"),
            refreshes_hints: is_on("/workspace/inlayHint/refreshSupport"),
            refreshes_lenses: is_on("/workspace/codeLens/refreshSupport"),
            refreshes_colours: is_on("/workspace/semanticTokens/refreshSupport"),
            gives_settings: is_on("/workspace/configuration"),
        }
    }

    /// Each change is a document, its version if it is open, and its edits.
    pub(super) fn workspace_edit(
        self,
        changes: impl IntoIterator<Item = (Url, Option<i32>, Vec<TextEdit>)>,
    ) -> WorkspaceEdit {
        if !self.versioned_edits {
            return WorkspaceEdit::new(
                changes
                    .into_iter()
                    .map(|(uri, _, edits)| (uri, edits))
                    .collect(),
            );
        }
        let change = |(uri, version, edits): (Url, Option<i32>, Vec<TextEdit>)| TextDocumentEdit {
            text_document: OptionalVersionedTextDocumentIdentifier { uri, version },
            edits: edits.into_iter().map(OneOf::Left).collect(),
        };
        WorkspaceEdit {
            document_changes: Some(DocumentChanges::Edits(
                changes.into_iter().map(change).collect(),
            )),
            ..WorkspaceEdit::default()
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Settings {
    timeout: Duration,
    memory_mib: usize,
    repairs: bool,
}

impl Default for Settings {
    fn default() -> Settings {
        Settings {
            timeout: Duration::from_secs(10),
            memory_mib: 2048,
            repairs: true,
        }
    }
}

impl Settings {
    /// Takes the valid values of `{"timeout": …}`, or of the same under `"fa"`.
    pub(super) fn updated(self, values: &Value) -> Settings {
        let values = values.get("fa").unwrap_or(values);
        let positive = |name: &str| {
            values
                .get(name)
                .and_then(Value::as_f64)
                .filter(|&number| number > 0.0)
        };
        Settings {
            timeout: positive("timeout")
                .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
                .unwrap_or(self.timeout),
            memory_mib: positive("memory").map_or(self.memory_mib, |mebibytes| mebibytes as usize),
            repairs: values
                .get("repairs")
                .and_then(Value::as_bool)
                .unwrap_or(self.repairs),
        }
    }

    pub(super) fn options(self) -> Options {
        Options {
            repairs: self.repairs,
        }
    }

    pub(super) fn budget(self) -> Budget {
        Budget::new(self.timeout, self.memory_mib.saturating_mul(1 << 20))
    }
}

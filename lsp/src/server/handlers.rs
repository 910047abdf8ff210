//! The protocol's methods.
//!
//! Each takes its snapshot before it first waits, so that it sees just the edits that came before
//! it, and does its work off the main task. None waits for the client: cancelling such a handler
//! panics inside tower-lsp.

use super::abilities::Abilities;
use super::capabilities::capabilities;
use super::locking::lock;
use super::manual::Manual;
use super::snapshot::Snapshot;
use super::workspace::Workspace;
use super::{actions, positions, typist, views};
use fa_ide::completion::{after_trigger, completions};
use serde_json::Value;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;
use tower_lsp::jsonrpc::{Error, ErrorCode, Result};
use tower_lsp::lsp_types::{
    CodeAction, CodeActionParams, CodeActionResponse, CodeLens, CodeLensParams, CompletionParams,
    CompletionResponse, CompletionTriggerKind, ConfigurationItem, DidChangeConfigurationParams,
    DidChangeTextDocumentParams, DidChangeWatchedFilesParams, DidChangeWorkspaceFoldersParams,
    DidCloseTextDocumentParams, DidOpenTextDocumentParams, DidSaveTextDocumentParams,
    DocumentFormattingParams, DocumentHighlight, DocumentHighlightParams, DocumentSymbolParams,
    DocumentSymbolResponse, ExecuteCommandParams, FoldingRange, FoldingRangeParams,
    GotoDefinitionParams, GotoDefinitionResponse, Hover, HoverParams, InitializeParams,
    InitializeResult, InitializedParams, InlayHint, InlayHintParams, Location,
    PrepareRenameResponse, ReferenceParams, RenameParams, SelectionRange, SelectionRangeParams,
    SemanticTokensParams, SemanticTokensResult, ServerInfo, SymbolInformation,
    TextDocumentPositionParams, TextEdit, Url, WorkspaceEdit, WorkspaceFolder,
    WorkspaceSymbolParams,
};
use tower_lsp::{Client, LanguageServer};

const BETWEEN_LOOKS_AT_DISK: Duration = Duration::from_millis(400);

/// The protocol's `RequestFailed`, whose message an editor shows to its user.
const REQUEST_FAILED: ErrorCode = ErrorCode::ServerError(-32803);

pub(super) struct Server {
    pub(super) workspace: Arc<Workspace>,
}

/// The error for a request that is well formed, and cannot be done.
pub(super) fn refusal(why: impl std::error::Error) -> Error {
    Error {
        code: REQUEST_FAILED,
        message: why.to_string().into(),
        data: None,
    }
}

/// Runs `work` on a thread that may block. A panic in it is an internal error.
pub(super) async fn in_background<T: Send + 'static>(
    work: impl FnOnce() -> T + Send + 'static,
) -> Result<T> {
    tokio::task::spawn_blocking(work)
        .await
        .map_err(|_| Error::internal_error())
}

/// Those of the folders that are on this machine's disk.
fn paths(folders: &[WorkspaceFolder]) -> Vec<PathBuf> {
    folders
        .iter()
        .filter_map(|folder| folder.uri.to_file_path().ok())
        .collect()
}

impl Server {
    pub(super) fn new(client: Client, manual: Manual) -> Server {
        Server {
            workspace: Arc::new(Workspace::new(client, manual)),
        }
    }

    fn ask_for_settings(&self) {
        if !self.workspace.abilities().gives_settings {
            return;
        }

        let workspace = self.workspace.clone();
        tokio::spawn(async move {
            let section = ConfigurationItem {
                scope_uri: None,
                section: Some("fa".into()),
            };
            let answers = workspace.client.configuration(vec![section]).await;
            for values in answers.unwrap_or_default() {
                workspace.configure(&values);
            }
        });
    }

    /// Does `work` on a document, in the background. One that is not open gets no answer.
    async fn on<T: Send + 'static>(
        &self,
        uri: &Url,
        work: impl FnOnce(&Snapshot) -> T + Send + 'static,
    ) -> Result<Option<T>> {
        let Some(snapshot) = self.workspace.snapshot(uri) else {
            return Ok(None);
        };
        in_background(move || Some(work(&snapshot))).await
    }

    /// The same at a byte offset in the document, where there may be nothing to find.
    async fn at<T: Send + 'static>(
        &self,
        place: TextDocumentPositionParams,
        work: impl FnOnce(&Snapshot, usize) -> Option<T> + Send + 'static,
    ) -> Result<Option<T>> {
        let found = self.on(&place.text_document.uri, move |snapshot| {
            work(snapshot, positions::offset(&snapshot.rope, place.position))
        });
        Ok(found.await?.flatten())
    }
}

#[tower_lsp::async_trait]
impl LanguageServer for Server {
    async fn initialize(&self, params: InitializeParams) -> Result<InitializeResult> {
        // `leniency.rs` has put all the client's capabilities here.
        let of_client = params.capabilities.experimental.unwrap_or_default();
        _ = self.workspace.abilities.set(Abilities::of(&of_client));

        let settings = params.initialization_options.unwrap_or_default();
        self.workspace.configure(&settings);

        let mut folders = paths(&params.workspace_folders.unwrap_or_default());
        folders.extend(params.root_uri.and_then(|uri| uri.to_file_path().ok()));
        *lock(&self.workspace.folders) = folders;

        Ok(InitializeResult {
            capabilities: capabilities(),
            server_info: Some(ServerInfo {
                name: "fa".into(),
                version: Some(env!("CARGO_PKG_VERSION").into()),
            }),
        })
    }

    async fn initialized(&self, _: InitializedParams) {
        self.ask_for_settings();

        let workspace = self.workspace.clone();
        tokio::spawn(async move {
            loop {
                tokio::time::sleep(BETWEEN_LOOKS_AT_DISK).await;
                workspace.notice_changes_on_disk();
            }
        });
    }

    async fn shutdown(&self) -> Result<()> {
        for snapshot in self.workspace.snapshots() {
            snapshot.budget.cancel();
        }
        Ok(())
    }

    async fn did_open(&self, params: DidOpenTextDocumentParams) {
        let document = params.text_document;
        self.workspace
            .open(document.uri, document.version, &document.text);
    }

    async fn did_change(&self, params: DidChangeTextDocumentParams) {
        let document = params.text_document;
        self.workspace
            .change(&document.uri, document.version, params.content_changes);
    }

    async fn did_close(&self, params: DidCloseTextDocumentParams) {
        self.workspace.close(&params.text_document.uri);
    }

    async fn did_save(&self, params: DidSaveTextDocumentParams) {
        // Saving ends the typing: what was only unfinished is now wrong.
        if let Some(snapshot) = self.workspace.snapshot(&params.text_document.uri) {
            tokio::spawn(typist::update(self.workspace.clone(), snapshot, |_| None));
        }
        self.workspace.notice_changes_on_disk();
    }

    async fn did_change_workspace_folders(&self, params: DidChangeWorkspaceFoldersParams) {
        let removed = paths(&params.event.removed);
        let added = paths(&params.event.added);

        let mut folders = lock(&self.workspace.folders);
        folders.retain(|folder| !removed.contains(folder));
        folders.extend(added);
        folders.sort();
        folders.dedup();
    }

    async fn did_change_watched_files(&self, _: DidChangeWatchedFilesParams) {
        self.workspace.notice_changes_on_disk();
    }

    async fn did_change_configuration(&self, params: DidChangeConfigurationParams) {
        self.workspace.configure(&params.settings);

        // Some editors only say that there is a change, and wait to be asked for it.
        if params.settings.is_null() {
            self.ask_for_settings();
        }
    }

    async fn hover(&self, params: HoverParams) -> Result<Option<Hover>> {
        let abilities = self.workspace.abilities();
        let budget = lock(&self.workspace.settings).budget();
        let place = params.text_document_position_params;
        self.at(place, move |snapshot, offset| {
            views::hover(snapshot, offset, &budget, abilities)
        })
        .await
    }

    async fn completion(&self, params: CompletionParams) -> Result<Option<CompletionResponse>> {
        let abilities = self.workspace.abilities();
        let find = match params.context.map(|context| context.trigger_kind) {
            Some(CompletionTriggerKind::TRIGGER_CHARACTER) => after_trigger,
            _ => completions,
        };
        self.at(params.text_document_position, move |snapshot, offset| {
            let found = find(snapshot.analysis(), offset)?;
            views::completion(snapshot, found, abilities)
        })
        .await
    }

    async fn goto_definition(
        &self,
        params: GotoDefinitionParams,
    ) -> Result<Option<GotoDefinitionResponse>> {
        let project = self.workspace.project();
        let place = params.text_document_position_params;
        self.at(place, move |snapshot, offset| {
            let location = project.definition(snapshot, offset)?;
            Some(GotoDefinitionResponse::Scalar(location))
        })
        .await
    }

    async fn references(&self, params: ReferenceParams) -> Result<Option<Vec<Location>>> {
        let project = self.workspace.project();
        self.at(params.text_document_position, move |snapshot, offset| {
            project.references(snapshot, offset, params.context)
        })
        .await
    }

    async fn document_highlight(
        &self,
        params: DocumentHighlightParams,
    ) -> Result<Option<Vec<DocumentHighlight>>> {
        let place = params.text_document_position_params;
        self.at(place, views::document_highlights).await
    }

    async fn prepare_rename(
        &self,
        params: TextDocumentPositionParams,
    ) -> Result<Option<PrepareRenameResponse>> {
        self.at(params, views::name_to_rename).await
    }

    async fn rename(&self, params: RenameParams) -> Result<Option<WorkspaceEdit>> {
        let project = self.workspace.project();
        let abilities = self.workspace.abilities();
        let renamed = self.at(params.text_document_position, move |snapshot, offset| {
            Some(project.rename(snapshot, offset, &params.new_name, abilities))
        });
        renamed.await?.transpose().map_err(refusal)
    }

    async fn document_symbol(
        &self,
        params: DocumentSymbolParams,
    ) -> Result<Option<DocumentSymbolResponse>> {
        let abilities = self.workspace.abilities();
        self.on(&params.text_document.uri, move |snapshot| {
            views::document_symbols(snapshot, abilities)
        })
        .await
    }

    async fn symbol(
        &self,
        params: WorkspaceSymbolParams,
    ) -> Result<Option<Vec<SymbolInformation>>> {
        let project = self.workspace.project();
        in_background(move || Some(project.symbols(&params.query))).await
    }

    async fn folding_range(&self, params: FoldingRangeParams) -> Result<Option<Vec<FoldingRange>>> {
        self.on(&params.text_document.uri, views::folds).await
    }

    async fn selection_range(
        &self,
        params: SelectionRangeParams,
    ) -> Result<Option<Vec<SelectionRange>>> {
        self.on(&params.text_document.uri, move |snapshot| {
            views::selections(snapshot, &params.positions)
        })
        .await
    }

    async fn semantic_tokens_full(
        &self,
        params: SemanticTokensParams,
    ) -> Result<Option<SemanticTokensResult>> {
        self.on(&params.text_document.uri, views::semantic_tokens)
            .await
    }

    async fn inlay_hint(&self, params: InlayHintParams) -> Result<Option<Vec<InlayHint>>> {
        self.on(&params.text_document.uri, move |snapshot| {
            views::inlay_hints(snapshot, params.range)
        })
        .await
    }

    async fn code_lens(&self, params: CodeLensParams) -> Result<Option<Vec<CodeLens>>> {
        self.on(&params.text_document.uri, views::lenses).await
    }

    async fn formatting(&self, params: DocumentFormattingParams) -> Result<Option<Vec<TextEdit>>> {
        self.on(&params.text_document.uri, views::formatting).await
    }

    async fn execute_command(&self, params: ExecuteCommandParams) -> Result<Option<Value>> {
        self.execute(params).await
    }

    async fn code_action(&self, params: CodeActionParams) -> Result<Option<CodeActionResponse>> {
        let abilities = self.workspace.abilities();
        let project = self.workspace.project();
        let uri = params.text_document.uri.clone();
        self.on(&uri, move |snapshot| {
            actions::list(snapshot, &project, &params, abilities)
        })
        .await
    }

    async fn code_action_resolve(&self, action: CodeAction) -> Result<CodeAction> {
        self.resolve(action).await
    }
}

//! The protocol's methods. Each takes its snapshot before it first waits, and does its work off the main task.
//! None waits for the client: cancelling such a handler panics inside tower-lsp.

use super::client::Abilities;
use super::locking::lock;
use super::manual::Manual;
use super::workspace::{Snapshot, Workspace};
use super::{actions, commands, positions, typist, views};
use fa_automata::Meter;
use fa_automata::regex::Effort;
use fa_ide::rewrite::{NoEdits, Request, Rewrite};
use fa_ide::{completion, hover, rename};
use serde_json::json;
use std::sync::Arc;
use std::time::Duration;
use tower_lsp::jsonrpc::{Error, ErrorCode, Result};
use tower_lsp::lsp_types::*;
use tower_lsp::{Client, LanguageServer};

const BETWEEN_LOOKS_AT_DISK: Duration = Duration::from_millis(400);

pub(super) struct Server(pub(super) Arc<Workspace>);

/// The protocol's `RequestFailed`, whose message an editor shows to its user.
pub(super) fn refusal(why: impl std::error::Error) -> Error {
    Error {
        code: ErrorCode::ServerError(-32803),
        message: why.to_string().into(),
        data: None,
    }
}

pub(super) async fn in_background<T: Send + 'static>(
    work: impl FnOnce() -> T + Send + 'static,
) -> Result<T> {
    tokio::task::spawn_blocking(work)
        .await
        .map_err(|_| Error::internal_error())
}

impl Server {
    pub(super) fn new(client: Client, manual: Manual) -> Server {
        Server(Arc::new(Workspace::new(client, manual)))
    }

    fn ask_for_settings(&self) {
        let workspace = self.0.clone();
        let section = ConfigurationItem {
            scope_uri: None,
            section: Some("fa".into()),
        };
        if workspace.abilities().gives_settings {
            tokio::spawn(async move {
                let answers = workspace
                    .client
                    .configuration(vec![section])
                    .await
                    .unwrap_or_default();
                for values in &answers {
                    workspace.configure(values);
                }
            });
        }
    }

    /// A document that is not open gets no answer.
    pub(super) async fn on<T: Send + 'static>(
        &self,
        uri: &Url,
        work: impl FnOnce(&Snapshot) -> Option<T> + Send + 'static,
    ) -> Result<Option<T>> {
        let Some(snapshot) = self.0.snapshot(uri) else {
            return Ok(None);
        };
        in_background(move || work(&snapshot)).await
    }

    pub(super) async fn at<T: Send + 'static>(
        &self,
        place: TextDocumentPositionParams,
        work: impl FnOnce(&Snapshot, usize) -> Option<T> + Send + 'static,
    ) -> Result<Option<T>> {
        self.on(&place.text_document.uri, move |snapshot| {
            work(snapshot, positions::offset(&snapshot.rope, place.position))
        })
        .await
    }
}

#[tower_lsp::async_trait]
impl LanguageServer for Server {
    async fn initialize(&self, params: InitializeParams) -> Result<InitializeResult> {
        // `leniency.rs` has put all of them here.
        _ = self.0.abilities.set(Abilities::of(
            &params.capabilities.experimental.unwrap_or_default(),
        ));
        self.0
            .configure(&params.initialization_options.unwrap_or_default());
        let folders = params
            .workspace_folders
            .into_iter()
            .flatten()
            .map(|folder| folder.uri)
            .chain(params.root_uri);
        *lock(&self.0.folders) = folders.filter_map(|uri| uri.to_file_path().ok()).collect();
        let capabilities = json!({
            "textDocumentSync": {"openClose": true, "change": 2, "save": true},
            "hoverProvider": true,
            "completionProvider": {"triggerCharacters": completion::TRIGGERS},
            "definitionProvider": true,
            "referencesProvider": true,
            "documentHighlightProvider": true,
            "renameProvider": {"prepareProvider": true},
            "documentSymbolProvider": true,
            "workspaceSymbolProvider": true,
            "foldingRangeProvider": true,
            "selectionRangeProvider": true,
            "semanticTokensProvider": {"legend": views::token_legend(), "full": true},
            "inlayHintProvider": true,
            "codeLensProvider": {},
            "documentFormattingProvider": true,
            "executeCommandProvider": {"commands": commands::all()},
            "codeActionProvider": {"resolveProvider": true, "codeActionKinds": ["quickfix", "refactor", "refactor.rewrite"]},
            "workspace": {"workspaceFolders": {"supported": true, "changeNotifications": true}},
        });
        let server_info = Some(ServerInfo {
            name: "fa".into(),
            version: Some(env!("CARGO_PKG_VERSION").into()),
        });
        Ok(InitializeResult {
            capabilities: serde_json::from_value(capabilities)
                .map_err(|_| Error::internal_error())?,
            server_info,
        })
    }

    async fn initialized(&self, _: InitializedParams) {
        self.ask_for_settings();
        let workspace = self.0.clone();
        tokio::spawn(async move {
            loop {
                tokio::time::sleep(BETWEEN_LOOKS_AT_DISK).await;
                workspace.notice_changes_on_disk();
            }
        });
    }

    async fn shutdown(&self) -> Result<()> {
        for snapshot in self.0.snapshots() {
            snapshot.budget.cancel();
        }
        Ok(())
    }

    async fn did_open(&self, params: DidOpenTextDocumentParams) {
        self.0.open(
            params.text_document.uri,
            params.text_document.version,
            &params.text_document.text,
        );
    }

    async fn did_change(&self, params: DidChangeTextDocumentParams) {
        self.0.change(
            &params.text_document.uri,
            params.text_document.version,
            params.content_changes,
        );
    }

    async fn did_close(&self, params: DidCloseTextDocumentParams) {
        self.0.close(&params.text_document.uri);
    }

    async fn did_save(&self, params: DidSaveTextDocumentParams) {
        if let Some(snapshot) = self.0.snapshot(&params.text_document.uri) {
            tokio::spawn(typist::update(self.0.clone(), snapshot, |_| None));
        }
        self.0.notice_changes_on_disk();
    }

    async fn did_change_workspace_folders(&self, params: DidChangeWorkspaceFoldersParams) {
        let paths = |folders: &[WorkspaceFolder]| -> Vec<_> {
            folders
                .iter()
                .filter_map(|folder| folder.uri.to_file_path().ok())
                .collect()
        };
        let (removed, mut folders) = (paths(&params.event.removed), lock(&self.0.folders));
        folders.retain(|folder| !removed.contains(folder));
        folders.extend(paths(&params.event.added));
        folders.sort();
        folders.dedup();
    }

    async fn did_change_watched_files(&self, _: DidChangeWatchedFilesParams) {
        self.0.notice_changes_on_disk();
    }

    async fn did_change_configuration(&self, params: DidChangeConfigurationParams) {
        self.0.configure(&params.settings);
        if params.settings.is_null() {
            self.ask_for_settings();
        }
    }

    async fn hover(&self, params: HoverParams) -> Result<Option<Hover>> {
        let (is_markdown, budget) = (
            self.0.abilities().markdown_hover,
            lock(&self.0.settings).budget(),
        );
        self.at(
            params.text_document_position_params,
            move |snapshot, offset| {
                let found = hover::hover(snapshot.session(), offset, &Meter::new(&budget))?;
                let content = if is_markdown {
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
                    range: Some(positions::range(&snapshot.rope, found.span)),
                })
            },
        )
        .await
    }

    async fn completion(&self, params: CompletionParams) -> Result<Option<CompletionResponse>> {
        let abilities = self.0.abilities();
        let find = match params.context.map(|context| context.trigger_kind) {
            Some(CompletionTriggerKind::TRIGGER_CHARACTER) => completion::after_trigger,
            _ => completion::completions,
        };
        self.at(params.text_document_position, move |snapshot, offset| {
            views::completion(snapshot, find(snapshot.analysis(), offset)?, abilities)
        })
        .await
    }

    async fn goto_definition(
        &self,
        params: GotoDefinitionParams,
    ) -> Result<Option<GotoDefinitionResponse>> {
        let project = self.0.project();
        self.at(
            params.text_document_position_params,
            move |snapshot, offset| project.definition(snapshot, offset).map(Into::into),
        )
        .await
    }

    async fn references(&self, params: ReferenceParams) -> Result<Option<Vec<Location>>> {
        let (project, with_declaration) = (self.0.project(), params.context.include_declaration);
        self.at(params.text_document_position, move |snapshot, offset| {
            project.references(snapshot, offset, with_declaration)
        })
        .await
    }

    async fn document_highlight(
        &self,
        params: DocumentHighlightParams,
    ) -> Result<Option<Vec<DocumentHighlight>>> {
        self.at(
            params.text_document_position_params,
            views::document_highlights,
        )
        .await
    }

    async fn prepare_rename(
        &self,
        params: TextDocumentPositionParams,
    ) -> Result<Option<PrepareRenameResponse>> {
        self.at(params, |snapshot, offset| {
            let span = rename::name_at(snapshot.analysis(), offset)?;
            Some(PrepareRenameResponse::Range(positions::range(
                &snapshot.rope,
                span,
            )))
        })
        .await
    }

    async fn rename(&self, params: RenameParams) -> Result<Option<WorkspaceEdit>> {
        let (project, abilities, name) = (self.0.project(), self.0.abilities(), params.new_name);
        let renamed = self.at(params.text_document_position, move |snapshot, offset| {
            Some(project.rename(snapshot, offset, &name, abilities))
        });
        renamed.await?.transpose().map_err(refusal)
    }

    async fn document_symbol(
        &self,
        params: DocumentSymbolParams,
    ) -> Result<Option<DocumentSymbolResponse>> {
        let abilities = self.0.abilities();
        self.on(&params.text_document.uri, move |snapshot| {
            Some(views::document_symbols(snapshot, abilities))
        })
        .await
    }

    async fn symbol(
        &self,
        params: WorkspaceSymbolParams,
    ) -> Result<Option<Vec<SymbolInformation>>> {
        let project = self.0.project();
        in_background(move || Some(project.symbols(&params.query))).await
    }

    async fn folding_range(&self, params: FoldingRangeParams) -> Result<Option<Vec<FoldingRange>>> {
        self.on(&params.text_document.uri, |snapshot| {
            Some(views::folds(snapshot))
        })
        .await
    }

    async fn selection_range(
        &self,
        params: SelectionRangeParams,
    ) -> Result<Option<Vec<SelectionRange>>> {
        let select = |snapshot: &Snapshot, place| {
            views::selection(snapshot, positions::offset(&snapshot.rope, place))
        };
        self.on(&params.text_document.uri, move |snapshot| {
            Some(
                params
                    .positions
                    .iter()
                    .map(|&place| select(snapshot, place))
                    .collect(),
            )
        })
        .await
    }

    async fn semantic_tokens_full(
        &self,
        params: SemanticTokensParams,
    ) -> Result<Option<SemanticTokensResult>> {
        self.on(&params.text_document.uri, |snapshot| {
            Some(views::semantic_tokens(snapshot).into())
        })
        .await
    }

    async fn inlay_hint(&self, params: InlayHintParams) -> Result<Option<Vec<InlayHint>>> {
        self.on(&params.text_document.uri, move |snapshot| {
            Some(views::inlay_hints(snapshot, params.range))
        })
        .await
    }

    async fn code_lens(&self, params: CodeLensParams) -> Result<Option<Vec<CodeLens>>> {
        self.on(&params.text_document.uri, |snapshot| {
            Some(views::lenses(snapshot))
        })
        .await
    }

    async fn formatting(&self, params: DocumentFormattingParams) -> Result<Option<Vec<TextEdit>>> {
        self.on(&params.text_document.uri, |snapshot| {
            Some(views::formatting(snapshot))
        })
        .await
    }

    async fn execute_command(
        &self,
        params: ExecuteCommandParams,
    ) -> Result<Option<serde_json::Value>> {
        self.execute(params).await
    }

    async fn code_action(&self, params: CodeActionParams) -> Result<Option<CodeActionResponse>> {
        let (abilities, project) = (self.0.abilities(), self.0.project());
        self.on(&params.text_document.uri.clone(), move |snapshot| {
            Some(actions::list(snapshot, &project, &params, abilities))
        })
        .await
    }

    async fn code_action_resolve(&self, action: CodeAction) -> Result<CodeAction> {
        let Some(data) = &action.data else {
            return Ok(action);
        };
        let is_meant = |rewrite: &Rewrite| {
            data["command"] == rewrite.command() || action.title == rewrite.title()
        };
        let Some(rewrite) = Rewrite::all().find(is_meant) else {
            return Ok(action);
        };
        let uri = data["uri"]
            .as_str()
            .and_then(|uri| Url::parse(uri).ok())
            .ok_or_else(|| Error::invalid_params("no document"))?;
        let current = || {
            self.0
                .snapshot(&uri)
                .filter(|snapshot| data["version"] == snapshot.version)
                .ok_or_else(Error::content_modified)
        };
        let project = self.0.project();
        let (snapshot, offset) = (current()?, data["offset"].as_u64().unwrap_or(0) as usize);
        let edits = in_background(move || {
            let request = Request::at(snapshot.analysis(), rewrite, offset)?;
            request.edits(
                snapshot.session(),
                &project,
                Effort::Full,
                &Meter::renewed(&snapshot.budget),
            )
        });
        let (edits, snapshot) = (edits.await?, current()?);
        match edits {
            Ok(edits) => Ok(CodeAction {
                edit: Some(actions::workspace_edit(
                    &snapshot,
                    &edits,
                    self.0.abilities(),
                )),
                ..action
            }),
            Err(answer @ NoEdits::Needless { .. }) => {
                self.say(answer.to_string());
                Ok(action)
            }
            Err(NoEdits::Refused(why)) => Err(refusal(why)),
        }
    }
}

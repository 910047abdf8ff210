//! The commands that any editor can run.

use super::actions;
use super::client::Abilities;
use super::handlers::{Server, in_background, refusal};
use super::positions::{InRope, position};
use super::project::Project;
use super::workspace::Snapshot;
use fa_automata::Meter;
use fa_automata::regex::Effort;
use fa_core::internal::explain::{Detail, summary};
use fa_core::internal::model::LanguageId;
use fa_formats::Places;
use fa_ide::diagram::{NoDiagram, Trap, picture};
use fa_ide::messages::Positions;
use fa_ide::rewrite::{NoEdits, Refusal, Request, Rewrite};
use fa_ide::steps::{self, StepsError};
use fa_ide::subject::{self, NoLanguage};
use serde_json::{Value, json};
use std::sync::Arc;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::*;

pub(super) const SHOW_DIAGRAM: &str = "fa.showDiagram";
pub(super) const SHOW_TABLE: &str = "fa.showTable";
pub(super) const SHOW_STEPS: &str = "fa.showSteps";
pub(super) const APPLY_FIX: &str = "fa.applyFix";

/// A table opens beside the file, in a window whose width the server is not told.
const TABLE_WIDTH: usize = 72;

pub(super) fn all() -> Vec<&'static str> {
    [SHOW_STEPS, SHOW_DIAGRAM, SHOW_TABLE, APPLY_FIX]
        .into_iter()
        .chain(Rewrite::all().map(Rewrite::command))
        .collect()
}

/// Every command has one argument, shaped like the parameters of a hover.
pub(super) fn command(
    title: String,
    name: &str,
    snapshot: &Snapshot,
    offset: usize,
    method: Option<&str>,
) -> Command {
    let place = json!({"textDocument": {"uri": snapshot.uri}, "position": position(&snapshot.rope, offset), "method": method});
    Command::new(title, name.into(), Some(vec![place]))
}

enum Effect {
    Apply(WorkspaceEdit),
    Say(String),
    Show(Page),
}

#[derive(Debug, thiserror::Error)]
enum CommandError {
    #[error("there is no command `{0}`")]
    Unknown(String),
    #[error("the text has changed since this fix was offered")]
    StaleFix,
    #[error(transparent)]
    MalformedFix(serde_json::Error),
    #[error(transparent)]
    NoLanguage(#[from] NoLanguage),
    #[error(transparent)]
    Diagram(#[from] NoDiagram),
    #[error(transparent)]
    Steps(#[from] StepsError),
    #[error(transparent)]
    Rewrite(Refusal),
}

/// A file for the user to look at.
struct Page {
    name: String,
    content: Vec<u8>,
    /// Whether it is for a program other than the editor.
    is_external: bool,
}

pub(super) fn cursor(snapshot: &Snapshot, params: &Value) -> Option<usize> {
    InRope(&snapshot.rope).offset(&params["position"])
}

fn language(snapshot: &Snapshot, params: &Value) -> std::result::Result<LanguageId, NoLanguage> {
    subject::of_command(
        snapshot.analysis(),
        params["name"].as_str(),
        cursor(snapshot, params),
    )
}

fn effect(
    command: &str,
    params: &Value,
    snapshot: &Snapshot,
    project: &Project,
    abilities: Abilities,
) -> std::result::Result<Effect, CommandError> {
    if command == APPLY_FIX {
        if params["version"] != snapshot.version {
            return Err(CommandError::StaleFix);
        }
        return serde_json::from_value(params["edit"].clone())
            .map(Effect::Apply)
            .map_err(CommandError::MalformedFix);
    }
    let (analysis, meter) = (snapshot.analysis(), &Meter::renewed(&snapshot.budget));
    let id = language(snapshot, params)?;
    let name = &analysis.language(id).name;
    let text_page = |name: String, text: String| {
        Effect::Show(Page {
            name,
            content: text.into(),
            is_external: false,
        })
    };
    match command {
        SHOW_TABLE => {
            let table = summary(analysis, id, Detail::Fitted { width: TABLE_WIDTH }, meter);
            Ok(text_page(format!("{name}.txt"), table.to_text() + "\n"))
        }
        SHOW_DIAGRAM => {
            let content = picture(analysis, id, Trap::Shown, &Places::default(), meter)?
                .to_svg()
                .into();
            Ok(Effect::Show(Page {
                name: format!("{name}.svg"),
                content,
                is_external: true,
            }))
        }
        SHOW_STEPS => {
            let [method, argument] =
                ["method", "argument"].map(|field| params[field].as_str().unwrap_or_default());
            let text = steps::working(analysis, id, method, argument, meter)?.to_markdown();
            Ok(text_page(format!("{name}-{method}.md"), text))
        }
        _ => {
            let rewrite = Rewrite::all().find(|rewrite| rewrite.command() == command);
            let rewrite = rewrite.ok_or_else(|| CommandError::Unknown(command.into()))?;
            let request = Request {
                rewrite,
                id,
                cursor: cursor(snapshot, params).unwrap_or(0),
            };
            match request.edits(snapshot.session(), project, Effort::Full, meter) {
                Ok(edits) => Ok(Effect::Apply(actions::workspace_edit(
                    snapshot, &edits, abilities,
                ))),
                Err(answer @ NoEdits::Needless { .. }) => Ok(Effect::Say(answer.to_string())),
                Err(NoEdits::Refused(why)) => Err(CommandError::Rewrite(why)),
            }
        }
    }
}

impl Server {
    pub(super) fn document(&self, params: &Value) -> Result<Arc<Snapshot>> {
        let uri = params["textDocument"]["uri"]
            .as_str()
            .and_then(|uri| Url::parse(uri).ok());
        uri.and_then(|uri| self.0.snapshot(&uri))
            .ok_or_else(|| Error::invalid_params("`textDocument.uri` is not an open document"))
    }

    pub(super) async fn execute(&self, params: ExecuteCommandParams) -> Result<Option<Value>> {
        let place = params.arguments.into_iter().next().unwrap_or_default();
        let (snapshot, project, abilities) =
            (self.document(&place)?, self.0.project(), self.0.abilities());
        let effect =
            in_background(move || effect(&params.command, &place, &snapshot, &project, abilities));
        match effect.await?.map_err(refusal)? {
            Effect::Apply(edit) => {
                let client = self.0.client.clone();
                tokio::spawn(async move { client.apply_edit(edit).await });
            }
            Effect::Say(message) => self.say(message),
            Effect::Show(page) => return Ok(Some(json!({"uri": self.show(page)?}))),
        }
        Ok(None)
    }

    pub(super) fn say(&self, message: String) {
        let client = self.0.client.clone();
        tokio::spawn(async move { client.show_message(MessageType::INFO, message).await });
    }

    fn show(&self, page: Page) -> Result<Url> {
        let uri = self
            .0
            .scratch
            .write(&page.name, &page.content)
            .map_err(refusal)?;
        let (external, take_focus) = (Some(page.is_external), Some(true));
        let params = ShowDocumentParams {
            uri: uri.clone(),
            external,
            take_focus,
            selection: None,
        };
        let (client, abilities) = (self.0.client.clone(), self.0.abilities());
        tokio::spawn(async move {
            if !abilities.shows_documents || client.show_document(params.clone()).await == Ok(false)
            {
                client
                    .show_message(MessageType::INFO, format!("Written to {}", params.uri))
                    .await;
            }
        });
        Ok(uri)
    }
}

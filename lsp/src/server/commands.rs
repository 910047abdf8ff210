//! The commands that any editor can run, with no plugin of this project's.
//!
//! Every command has one argument, shaped like the parameters of a hover.

use super::abilities::Abilities;
use super::handlers::{Server, in_background, refusal};
use super::plugins::to_error;
use super::positions::{offset, position};
use super::project::Project;
use super::snapshot::Snapshot;
use fa_automata::Meter;
use fa_automata::regex::Effort;
use fa_core::internal::explain::{Detail, summary};
use fa_core::internal::model::{Analysis, LanguageId};
use fa_formats::Places;
use fa_ide::diagram::{NoDiagram, Trap, picture};
use fa_ide::messages::types::{Focus, StepsParams};
use fa_ide::messages::{NoAnswer, lenient, to_json};
use fa_ide::rewrite::{NoEdits, Refusal, Request, Rewrite};
use fa_ide::steps::{StepsError, working};
use fa_ide::subject::{self, NoLanguage};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use tower_lsp::jsonrpc;
use tower_lsp::lsp_types::{
    Command, ExecuteCommandParams, MessageType, Position, ShowDocumentParams,
    TextDocumentIdentifier, Url, WorkspaceEdit,
};

pub(super) const SHOW_DIAGRAM: &str = "fa.showDiagram";
pub(super) const SHOW_TABLE: &str = "fa.showTable";
pub(super) const SHOW_STEPS: &str = "fa.showSteps";
const APPLY_FIX: &str = "fa.applyFix";

/// A table opens beside the file, in a window whose width the server is not told.
const TABLE_WIDTH: usize = 72;

pub(super) fn all() -> Vec<String> {
    [SHOW_STEPS, SHOW_DIAGRAM, SHOW_TABLE, APPLY_FIX]
        .into_iter()
        .chain(Rewrite::all().map(Rewrite::command))
        .map(String::from)
        .collect()
}

/// The argument of a command that is about a language.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Place<'a> {
    text_document: TextDocumentIdentifier,
    position: Position,
    /// The construction whose steps are to be shown.
    method: Option<&'a str>,
}

/// The argument of [`APPLY_FIX`].
#[derive(Default, Deserialize, Serialize)]
#[serde(default, rename_all = "camelCase")]
struct Fix {
    text_document: Option<TextDocumentIdentifier>,
    /// That of the text that the edit is for.
    version: Option<i32>,
    /// A [`WorkspaceEdit`]. It is read apart, so that what is wrong with it can be told.
    edit: Value,
}

/// The answer to a command that writes a [`Page`].
#[derive(Serialize)]
struct Written {
    uri: Url,
}

/// The command `name`, for the language at `offset`.
pub(super) fn at(
    title: String,
    name: &str,
    snapshot: &Snapshot,
    offset: usize,
    method: Option<&str>,
) -> Command {
    let place = Place {
        text_document: TextDocumentIdentifier::new(snapshot.uri.clone()),
        position: position(&snapshot.rope, offset),
        method,
    };
    Command::new(title, name.into(), Some(vec![to_json(place)]))
}

/// The command that makes an edit which is already worked out.
pub(super) fn apply_fix(
    title: String,
    snapshot: &Snapshot,
    edit: Option<WorkspaceEdit>,
) -> Command {
    let fix = Fix {
        text_document: Some(TextDocumentIdentifier::new(snapshot.uri.clone())),
        version: Some(snapshot.version),
        edit: to_json(edit),
    };
    Command::new(title, APPLY_FIX.into(), Some(vec![to_json(fix)]))
}

/// What a command comes to, once its work is done.
enum Effect {
    Apply(WorkspaceEdit),
    Say(String),
    Show(Page),
}

/// A file for the user to look at.
struct Page {
    name: String,
    content: String,
    /// Whether it is for a program other than the editor.
    is_external: bool,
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

fn effect(
    command: &str,
    argument: &Value,
    snapshot: &Snapshot,
    project: &Project,
    abilities: Abilities,
) -> Result<Effect, CommandError> {
    if command == APPLY_FIX {
        return edit_of(lenient::read(argument), snapshot).map(Effect::Apply);
    }

    let analysis = snapshot.analysis();
    let meter = &Meter::renewed(&snapshot.budget);
    let focus: Focus<Position> = lenient::read(argument);
    let cursor = focus.position.map(|place| offset(&snapshot.rope, place));
    let id = subject::of_command(analysis, focus.name.as_deref(), cursor)?;

    match command {
        SHOW_TABLE => Ok(Effect::Show(table(analysis, id, meter))),
        SHOW_DIAGRAM => Ok(Effect::Show(diagram(analysis, id, meter)?)),
        SHOW_STEPS => {
            let page = steps(analysis, id, lenient::read(argument), meter)?;
            Ok(Effect::Show(page))
        }
        _ => {
            let request = Request {
                rewrite: rewrite_of(command)?,
                id,
                cursor: cursor.unwrap_or(0),
            };
            match request.edits(snapshot.session(), project, Effort::Full, meter) {
                Ok(edits) => Ok(Effect::Apply(snapshot.workspace_edit(&edits, abilities))),
                Err(answer @ NoEdits::Needless { .. }) => Ok(Effect::Say(answer.to_string())),
                Err(NoEdits::Refused(why)) => Err(CommandError::Rewrite(why)),
            }
        }
    }
}

fn edit_of(fix: Fix, snapshot: &Snapshot) -> Result<WorkspaceEdit, CommandError> {
    if fix.version != Some(snapshot.version) {
        return Err(CommandError::StaleFix);
    }
    serde_json::from_value(fix.edit).map_err(CommandError::MalformedFix)
}

fn rewrite_of(command: &str) -> Result<Rewrite, CommandError> {
    Rewrite::all()
        .find(|rewrite| rewrite.command() == command)
        .ok_or_else(|| CommandError::Unknown(command.into()))
}

fn table(analysis: &Analysis, id: LanguageId, meter: &Meter) -> Page {
    let table = summary(analysis, id, Detail::Fitted { width: TABLE_WIDTH }, meter);
    Page {
        name: format!("{}.txt", analysis.language(id).name),
        content: table.to_text() + "\n",
        is_external: false,
    }
}

fn diagram(analysis: &Analysis, id: LanguageId, meter: &Meter) -> Result<Page, NoDiagram> {
    let picture = picture(analysis, id, Trap::Shown, &Places::default(), meter)?;
    Ok(Page {
        name: format!("{}.svg", analysis.language(id).name),
        content: picture.to_svg(),
        is_external: true,
    })
}

fn steps(
    analysis: &Analysis,
    id: LanguageId,
    params: StepsParams,
    meter: &Meter,
) -> Result<Page, StepsError> {
    let steps = working(analysis, id, &params.method, &params.argument, meter)?;
    Ok(Page {
        name: format!("{}-{}.md", analysis.language(id).name, params.method),
        content: steps.to_markdown(),
        is_external: false,
    })
}

// Whatever these ask of the client goes in a task of its own, since a handler must not wait for it.
impl Server {
    pub(super) async fn execute(
        &self,
        params: ExecuteCommandParams,
    ) -> jsonrpc::Result<Option<Value>> {
        let command = params.command;
        let argument = params.arguments.into_iter().next().unwrap_or_default();
        let Some(snapshot) = self.snapshot_in(&argument) else {
            return Err(to_error(NoAnswer::NoDocument));
        };
        let project = self.workspace.project();
        let abilities = self.workspace.abilities();

        let work = move || effect(&command, &argument, &snapshot, &project, abilities);
        match in_background(work).await?.map_err(refusal)? {
            Effect::Apply(edit) => {
                let client = self.workspace.client.clone();
                tokio::spawn(async move { client.apply_edit(edit).await });
                Ok(None)
            }
            Effect::Say(message) => {
                self.say(message);
                Ok(None)
            }
            Effect::Show(page) => {
                let uri = self.show(page)?;
                Ok(Some(to_json(Written { uri })))
            }
        }
    }

    pub(super) fn say(&self, message: String) {
        let client = self.workspace.client.clone();
        tokio::spawn(async move { client.show_message(MessageType::INFO, message).await });
    }

    /// Writes the page to a file, and has the editor open that or else say where it is.
    fn show(&self, page: Page) -> jsonrpc::Result<Url> {
        let scratch = &self.workspace.scratch;
        let uri = scratch.write(&page.name, &page.content).map_err(refusal)?;

        let request = ShowDocumentParams {
            uri: uri.clone(),
            external: Some(page.is_external),
            take_focus: Some(true),
            selection: None,
        };
        let notice = format!("Written to {uri}");
        let client = self.workspace.client.clone();
        let can_show = self.workspace.abilities().shows_documents;
        tokio::spawn(async move {
            if !can_show || client.show_document(request).await == Ok(false) {
                client.show_message(MessageType::INFO, notice).await;
            }
        });

        Ok(uri)
    }
}

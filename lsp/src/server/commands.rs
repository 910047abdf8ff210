//! What the server does beyond the protocol: commands for any editor, and requests for its own editor plugins.

use super::actions;
use super::handlers::{Server, in_background, refusal};
use super::positions::{self, position, range};
use super::workspace::Snapshot;
use crate::features::diagram::{dot, language_at, walk};
use crate::features::rewrite::Rewrite;
use fa_core::internal::{Effort, LanguageId, METHODS, Style, Subject, summary};
use serde_json::{Value, json};
use std::sync::Arc;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::*;

pub(super) const SHOW_DIAGRAM: &str = "fa.showDiagram";
pub(super) const SHOW_TABLE: &str = "fa.showTable";
pub(super) const CONVERT_TO_REGEX: &str = "fa.convertToRegex";
pub(super) const SHOW_STEPS: &str = "fa.showSteps";
pub(super) const ALL: [&str; 4] = [SHOW_STEPS, SHOW_DIAGRAM, SHOW_TABLE, CONVERT_TO_REGEX];

const TIME_TO_DRAW: std::time::Duration = std::time::Duration::from_secs(20);
const NO_LANGUAGE: &str = "put the cursor on an automaton, a regex or a language's name";

/// Every command has one argument, shaped like the parameters of a hover.
pub(super) fn command(title: String, name: &str, snapshot: &Snapshot, offset: usize, method: Option<&str>) -> Command {
    let place =
        json!({"textDocument": {"uri": snapshot.uri}, "position": position(&snapshot.rope, offset), "method": method});
    Command::new(title, name.into(), Some(vec![place]))
}

enum Effect {
    Apply(WorkspaceEdit),
    /// A file's name and content, and whether it is for a program other than the editor.
    Show(String, Vec<u8>, bool),
}

/// The language called `name` in the parameters if there is one, or else that at their `position`.
fn language(snapshot: &Snapshot, params: &Value) -> Option<LanguageId> {
    let named = params["name"].as_str().and_then(|name| snapshot.analysis().find(name));
    let at = || {
        language_at(
            snapshot.analysis(),
            positions::offset(&snapshot.rope, serde_json::from_value(params["position"].clone()).ok()?),
        )
    };
    named.or_else(at)
}

impl Server {
    fn document(&self, params: &Value) -> Result<Arc<Snapshot>> {
        let uri = params["textDocument"]["uri"].as_str().and_then(|uri| Url::parse(uri).ok());
        uri.and_then(|uri| self.0.snapshot(&uri))
            .ok_or_else(|| Error::invalid_params("`textDocument.uri` is not an open document"))
    }

    pub(super) async fn execute(&self, params: ExecuteCommandParams) -> Result<Option<Value>> {
        let place = params.arguments.into_iter().next().unwrap_or_default();
        let (snapshot, project, abilities) = (self.document(&place)?, self.0.project(), self.0.abilities());
        let effect = in_background(move || -> std::result::Result<Effect, String> {
            let (analysis, budget) = (snapshot.analysis(), &snapshot.budget.renewed());
            let id = language(&snapshot, &place).ok_or(NO_LANGUAGE)?;
            let name = &analysis.language(id).name;
            Ok(match params.command.as_str() {
                SHOW_TABLE => Effect::Show(
                    format!("{name}.txt"),
                    (summary(analysis, id, false, budget).to_text() + "\n").into(),
                    false,
                ),
                SHOW_DIAGRAM => Effect::Show(
                    format!("{name}.svg"),
                    crate::graphviz::render(&dot(analysis, id, false, budget)?, "svg", TIME_TO_DRAW)?,
                    true,
                ),
                SHOW_STEPS => {
                    let (method, explain) = METHODS
                        .iter()
                        .find(|(method, _)| place["method"] == *method)
                        .ok_or("there is no such method")?;
                    analysis
                        .language(id)
                        .fault
                        .as_ref()
                        .map_or(Ok(()), |fault| Err(format!("{name} has an error: {fault}")))?;
                    let steps =
                        explain(Subject { analysis, id, label: name, budget }).map_err(|why| why.to_string())?;
                    Effect::Show(format!("{name}-{method}.md"), steps.to_markdown().into(), false)
                }
                CONVERT_TO_REGEX if analysis.is_local(id) => {
                    let edits = actions::edits(
                        &snapshot,
                        &project,
                        Rewrite::ToRegex,
                        analysis.language(id).name_span.start(),
                        Effort::Full,
                        budget,
                    )?;
                    Effect::Apply(actions::workspace_edit(&snapshot, &edits, abilities))
                }
                CONVERT_TO_REGEX => return Err(format!("{name} is declared in another file")),
                other => return Err(format!("there is no command `{other}`")),
            })
        });
        let client = self.0.client.clone();
        match effect.await?.map_err(refusal)? {
            Effect::Apply(edit) => drop(tokio::spawn(async move { client.apply_edit(edit).await })),
            Effect::Show(name, content, is_external) => {
                let uri = self.0.write_scratch(&name, &content).map_err(refusal)?;
                let params = ShowDocumentParams {
                    uri: uri.clone(),
                    external: Some(is_external),
                    take_focus: Some(true),
                    selection: None,
                };
                tokio::spawn(async move {
                    if !abilities.shows_documents || client.show_document(params.clone()).await == Ok(false) {
                        client.show_message(MessageType::INFO, format!("Written to {}", params.uri)).await;
                    }
                });
                return Ok(Some(json!({"uri": uri})));
            }
        }
        Ok(None)
    }

    /// `fa/diagram`
    pub(super) async fn diagram(&self, params: Value) -> Result<Value> {
        let snapshot = self.document(&params)?;
        in_background(move || {
            let Some(id) = language(&snapshot, &params) else { return Value::Null };
            let (analysis, name) = (snapshot.analysis(), &snapshot.analysis().language(id).name);
            let dot = match dot(analysis, id, params["hideTrap"] == true, &snapshot.budget.renewed()) {
                Ok(dot) => dot,
                Err(message) => return json!({"name": name, "message": message}),
            };
            let automaton = analysis.language(id).automaton().filter(|_| analysis.is_local(id));
            let homes = automaton
                .into_iter()
                .flat_map(|automaton| automaton.nfa.states().map_while(|state| automaton.home(state)));
            let rows: Vec<Range> = homes.map(|span| range(&snapshot.rope, span)).collect();
            json!({"name": name, "dot": dot, "rows": rows, "witnesses": witnesses(&snapshot, id)})
        })
        .await
    }

    /// `fa/run`
    pub(super) async fn run(&self, params: Value) -> Result<Value> {
        let snapshot = self.document(&params)?;
        let walked = in_background(move || {
            let id = language(&snapshot, &params).ok_or(NO_LANGUAGE)?;
            walk(snapshot.analysis(), id, params["word"].as_str().unwrap_or_default(), &snapshot.budget.renewed())
        });
        let walk = walked.await?.map_err(refusal)?;
        let steps = walk.steps.iter().map(|(states, arrows)| {
            let moves: Vec<[usize; 2]> = arrows.iter().map(|(from, to)| [from.index(), to.index()]).collect();
            json!({"states": states.iter().map(|state| state.index()).collect::<Value>(), "moves": moves})
        });
        Ok(
            json!({"symbols": walk.symbols, "steps": steps.collect::<Value>(), "accepted": walk.is_accepted, "story": walk.story}),
        )
    }
}

/// Those of the failed claims that name this language.
fn witnesses(snapshot: &Snapshot, id: LanguageId) -> Vec<Value> {
    const LONGEST: usize = 1000;
    let witness = |claim: &fa_core::internal::Claim| {
        claim
            .question
            .as_ref()?
            .operands()
            .iter()
            .flat_map(|operand| operand.term.names())
            .find(|&named| named == id)?;
        let outcome = super::diagnostics::quick_outcome(snapshot, claim)?;
        let word = Style::new(&claim.alphabet, true, None)
            .word(outcome.witness.as_ref().filter(|word| word.len() <= LONGEST)?);
        Some(json!({"word": word, "line": position(&snapshot.rope, claim.span.start()).line}))
    };
    snapshot.analysis().file().claims.iter().filter_map(witness).take(50).collect()
}

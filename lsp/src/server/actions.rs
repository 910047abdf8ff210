//! Code actions: quick fixes come with their edits, and rewrites get theirs on resolve.
//!
//! An editor lists the actions at every move of the cursor, and a rewrite can be slow. So its edits
//! are worked out only when the editor *resolves* it, which is once the user has chosen it.

use super::abilities::Abilities;
use super::diagnostics::to_protocol;
use super::handlers::{Server, in_background, refusal};
use super::project::Project;
use super::snapshot::Snapshot;
use super::{commands, positions};
use fa_automata::Meter;
use fa_automata::regex::Effort;
use fa_core::{Budget, Span, Stopped};
use fa_ide::messages::{lenient, to_json};
use fa_ide::offers::{Action, Offer, offers};
use fa_ide::quick_fixes::{QuickFix, Remedy, quick_fixes};
use fa_ide::rewrite::{NoEdits, Request, Rewrite};
use serde::{Deserialize, Serialize};
use std::time::Duration;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::{
    CodeAction, CodeActionKind, CodeActionOrCommand, CodeActionParams, Command, Url,
};

/// A client that cannot resolve gets the edits of the rewrites that take no longer than this.
const TIME_AT_ONCE: Duration = Duration::from_millis(300);
const MEMORY_AT_ONCE: usize = 256 << 20;

/// The `data` of a rewrite's action, which the editor sends back to have it resolved.
#[derive(Default, Deserialize, Serialize)]
#[serde(default)]
struct Unresolved {
    uri: Option<Url>,
    version: Option<i32>,
    offset: usize,
    command: String,
}

pub(super) fn list(
    snapshot: &Snapshot,
    project: &Project,
    params: &CodeActionParams,
    abilities: Abilities,
) -> Vec<CodeActionOrCommand> {
    let lister = Lister {
        snapshot,
        project,
        abilities,
    };
    let span = positions::span(&snapshot.rope, params.range);

    let mut actions = Vec::new();
    if is_wanted(Some(CodeActionKind::QUICKFIX), params) {
        actions = lister.quick_fixes(span);
    }
    for offer in lister.offers(span.start()) {
        // A rewrite may be there already, as the fix of a problem.
        let is_listed = actions.iter().any(|known| known.title == offer.title);
        if is_wanted(kind(offer.action), params) && !is_listed {
            actions.extend(lister.action(offer));
        }
    }

    let in_known_form = |action| {
        if abilities.action_literals {
            CodeActionOrCommand::CodeAction(action)
        } else {
            CodeActionOrCommand::Command(as_command(snapshot, action))
        }
    };
    actions.into_iter().map(in_known_form).collect()
}

/// An editor may ask for only some kinds. They nest, so `refactor` takes in `refactor.rewrite`.
fn is_wanted(kind: Option<CodeActionKind>, params: &CodeActionParams) -> bool {
    let Some(only) = &params.context.only else {
        return true;
    };
    let Some(kind) = kind else {
        return false;
    };
    only.iter()
        .any(|wanted| kind.as_str().starts_with(wanted.as_str()))
}

/// VS Code sorts by kind. It lists a plain `refactor` last, with the actions that have none.
fn kind(action: Action) -> Option<CodeActionKind> {
    match action {
        Action::Rewrite(Rewrite::ToPattern(_)) => Some(CodeActionKind::REFACTOR),
        Action::Rewrite(_) => Some(CodeActionKind::REFACTOR_REWRITE),
        Action::Steps(_) | Action::Table | Action::Diagram => None,
    }
}

/// For a client that knows no other kind of action.
fn as_command(snapshot: &Snapshot, action: CodeAction) -> Command {
    match action.command {
        Some(command) => command,
        None => commands::apply_fix(action.title, snapshot, action.edit),
    }
}

struct Lister<'a> {
    snapshot: &'a Snapshot,
    project: &'a Project,
    abilities: Abilities,
}

impl Lister<'_> {
    fn quick_fixes(&self, span: Span) -> Vec<CodeAction> {
        let snapshot = self.snapshot;
        let typing = snapshot.typing();

        let mut actions: Vec<CodeAction> = Vec::new();
        for QuickFix { problem, remedy } in quick_fixes(snapshot.session(), typing, span) {
            let Some(action) = self.remedy(remedy) else {
                continue;
            };

            // Two rewrites look the same to the client until they are resolved.
            let is_same =
                |known: &CodeAction| known.title == action.title && known.edit == action.edit;
            if actions.iter().any(is_same) {
                continue;
            }

            actions.push(CodeAction {
                kind: Some(CodeActionKind::QUICKFIX),
                diagnostics: Some(vec![to_protocol(snapshot, &problem)]),
                ..action
            });
        }
        actions
    }

    fn remedy(&self, remedy: Remedy) -> Option<CodeAction> {
        match remedy {
            Remedy::Ready(fix) => Some(CodeAction {
                edit: Some(self.snapshot.workspace_edit(&fix.edits, self.abilities)),
                title: fix.title,
                ..CodeAction::default()
            }),
            Remedy::Offer(offer) => self.action(offer),
        }
    }

    fn offers(&self, offset: usize) -> Vec<Offer> {
        let mut importers = Vec::new();
        for other in &self.project.open {
            if other.imports(&self.snapshot.key) {
                importers.push(other.analysis());
            }
        }
        offers(self.snapshot.session(), offset, &importers)
    }

    fn action(&self, offer: Offer) -> Option<CodeAction> {
        let mut action = CodeAction {
            title: offer.title,
            kind: kind(offer.action),
            ..CodeAction::default()
        };

        let (name, method) = match offer.action {
            Action::Rewrite(rewrite) => return self.rewrite(action, rewrite, offer.offset),
            Action::Steps(method) => (commands::SHOW_STEPS, Some(method)),
            Action::Table => (commands::SHOW_TABLE, None),
            Action::Diagram => (commands::SHOW_DIAGRAM, None),
        };

        let title = action.title.clone();
        let command = commands::at(title, name, self.snapshot, offer.offset, method);
        action.command = Some(command);
        Some(action)
    }

    /// Gives an action its edits, or the means to get them.
    fn rewrite(
        &self,
        mut action: CodeAction,
        rewrite: Rewrite,
        offset: usize,
    ) -> Option<CodeAction> {
        let snapshot = self.snapshot;
        if self.abilities.resolves_actions {
            action.data = Some(to_json(Unresolved {
                uri: Some(snapshot.uri.clone()),
                version: Some(snapshot.version),
                offset,
                command: rewrite.command().into(),
            }));
            return Some(action);
        }

        let title = action.title.clone();
        let command = commands::at(title, rewrite.command(), snapshot, offset, None);
        if !self.abilities.action_literals {
            action.command = Some(command);
            return Some(action);
        }

        // This client takes edits, but only now.
        let request = Request::at(snapshot.analysis(), rewrite, offset).ok()?;
        let meter = Meter::new(&Budget::new(TIME_AT_ONCE, MEMORY_AT_ONCE));
        match request.edits(snapshot.session(), self.project, Effort::Quick, &meter) {
            Ok(edits) => action.edit = Some(snapshot.workspace_edit(&edits, self.abilities)),
            Err(why) => {
                // The command searches in another way, and might not meet the bug again.
                if why.is_unconfirmed() {
                    action.title = format!("{} ({})", action.title, Stopped::Unconfirmed);
                }
                // The command has more time, and says why if it has no edits either.
                action.command = Some(command);
            }
        }
        Some(action)
    }
}

impl Server {
    /// Works out the edits of a rewrite. Any other action comes back as it is.
    pub(super) async fn resolve(&self, mut action: CodeAction) -> Result<CodeAction> {
        let Some(data) = &action.data else {
            return Ok(action);
        };
        let data: Unresolved = lenient::read(data);
        let is_meant = |rewrite: &Rewrite| {
            data.command == rewrite.command() || action.title == rewrite.title()
        };
        let Some(rewrite) = Rewrite::all().find(is_meant) else {
            return Ok(action);
        };

        // The offset is right only in the version that the action was listed for.
        let uri = data
            .uri
            .ok_or_else(|| Error::invalid_params("no document"))?;
        let unchanged = || match self.workspace.snapshot(&uri) {
            Some(snapshot) if data.version == Some(snapshot.version) => Ok(snapshot),
            _ => Err(Error::content_modified()),
        };

        let project = self.workspace.project();
        let snapshot = unchanged()?;
        let edits = in_background(move || {
            let request = Request::at(snapshot.analysis(), rewrite, data.offset)?;
            let meter = Meter::renewed(&snapshot.budget);
            request.edits(snapshot.session(), &project, Effort::Full, &meter)
        })
        .await?;

        // The user may have typed meanwhile.
        let snapshot = unchanged()?;
        match edits {
            Ok(edits) => {
                action.edit = Some(snapshot.workspace_edit(&edits, self.workspace.abilities()));
            }
            Err(answer @ NoEdits::Needless { .. }) => self.say(answer.to_string()),
            Err(NoEdits::Refused(why)) => return Err(refusal(why)),
        }
        Ok(action)
    }
}

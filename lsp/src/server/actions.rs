//! Code actions: quick fixes come with their edits, and rewrites get theirs on resolve.

use super::client::Abilities;
use super::diagnostics::to_protocol;
use super::locking::lock;
use super::project::Project;
use super::workspace::Snapshot;
use super::{commands, positions};
use fa_automata::Meter;
use fa_automata::regex::Effort;
use fa_core::{Budget, Edit, Span, Stopped};
use fa_ide::offers::{Action, Offer, offers};
use fa_ide::quick_fixes::{QuickFix, Remedy, quick_fixes};
use fa_ide::rewrite::{Request, Rewrite};
use serde_json::json;
use std::time::Duration;
use tower_lsp::lsp_types::*;

/// A client that cannot resolve gets the edits of the rewrites that take no longer than this.
const TIME_AT_ONCE: Duration = Duration::from_millis(300);
const MEMORY_AT_ONCE: usize = 256 << 20;

pub(super) fn workspace_edit(
    snapshot: &Snapshot,
    edits: &[Edit],
    abilities: Abilities,
) -> WorkspaceEdit {
    abilities.workspace_edit([(
        snapshot.uri.clone(),
        Some(snapshot.version),
        positions::text_edits(&snapshot.rope, edits),
    )])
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
    let is_wanted = |kind: Option<CodeActionKind>| match (&params.context.only, kind) {
        (None, _) => true,
        (Some(_), None) => false,
        (Some(only), Some(kind)) => only
            .iter()
            .any(|wanted| kind.as_str().starts_with(wanted.as_str())),
    };

    let mut actions = Vec::new();
    if is_wanted(Some(CodeActionKind::QUICKFIX)) {
        actions.extend(lister.quick_fixes(span));
    }
    for offer in lister.offers(span.start()) {
        let is_listed = actions.iter().any(|known| known.title == offer.title);
        if is_wanted(kind(offer.action)) && !is_listed {
            actions.extend(lister.action(offer));
        }
    }

    if abilities.action_literals {
        actions.into_iter().map(Into::into).collect()
    } else {
        actions
            .into_iter()
            .map(|action| as_command(snapshot, action).into())
            .collect()
    }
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
    let argument = json!({"textDocument": {"uri": snapshot.uri}, "version": snapshot.version, "edit": action.edit});
    action.command.unwrap_or(Command::new(
        action.title,
        commands::APPLY_FIX.into(),
        Some(vec![argument]),
    ))
}

struct Lister<'a> {
    snapshot: &'a Snapshot,
    project: &'a Project,
    abilities: Abilities,
}

impl Lister<'_> {
    fn quick_fixes(&self, span: Span) -> Vec<CodeAction> {
        let typing = *lock(&self.snapshot.typing);
        let mut actions: Vec<CodeAction> = Vec::new();
        for QuickFix { problem, remedy } in quick_fixes(self.snapshot.session(), typing, span) {
            let action = match remedy {
                Remedy::Ready(fix) => {
                    let edit = Some(workspace_edit(self.snapshot, &fix.edits, self.abilities));
                    Some(CodeAction {
                        title: fix.title,
                        edit,
                        ..CodeAction::default()
                    })
                }
                Remedy::Offer(offer) => self.action(offer),
            };
            let Some(action) = action else { continue };
            // Two rewrites look the same to the client until they are resolved.
            if !actions
                .iter()
                .any(|known| known.title == action.title && known.edit == action.edit)
            {
                let diagnostics = Some(vec![to_protocol(self.snapshot, &problem)]);
                actions.push(CodeAction {
                    kind: Some(CodeActionKind::QUICKFIX),
                    diagnostics,
                    ..action
                });
            }
        }
        actions
    }

    fn offers(&self, offset: usize) -> Vec<Offer> {
        let snapshot = self.snapshot;
        let importers = self
            .project
            .open
            .iter()
            .filter(|other| other.imports(&snapshot.key));
        let importers: Vec<_> = importers.map(|other| other.analysis()).collect();
        offers(snapshot.session(), offset, &importers)
    }

    fn action(
        &self,
        Offer {
            title,
            action,
            offset,
        }: Offer,
    ) -> Option<CodeAction> {
        let bare = CodeAction {
            title,
            kind: kind(action),
            ..CodeAction::default()
        };
        let command = |name: &str, method: Option<&str>| {
            commands::command(bare.title.clone(), name, self.snapshot, offset, method)
        };
        let command = match action {
            Action::Rewrite(rewrite) => return self.rewrite(bare, rewrite, offset),
            Action::Steps(method) => command(commands::SHOW_STEPS, Some(method)),
            Action::Table => command(commands::SHOW_TABLE, None),
            Action::Diagram => command(commands::SHOW_DIAGRAM, None),
        };
        Some(CodeAction {
            command: Some(command),
            ..bare
        })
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
            let command = rewrite.command();
            action.data = Some(
                json!({"uri": snapshot.uri, "version": snapshot.version, "offset": offset, "command": command}),
            );
            return Some(action);
        }
        let command = commands::command(
            action.title.clone(),
            rewrite.command(),
            snapshot,
            offset,
            None,
        );
        if !self.abilities.action_literals {
            action.command = Some(command);
            return Some(action);
        }
        let request = Request::at(snapshot.analysis(), rewrite, offset).ok()?;
        let meter = Meter::new(&Budget::new(TIME_AT_ONCE, MEMORY_AT_ONCE));
        match request.edits(snapshot.session(), self.project, Effort::Quick, &meter) {
            Ok(edits) => action.edit = Some(workspace_edit(snapshot, &edits, self.abilities)),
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

//! Code actions: quick fixes come with their edits, and rewrites get theirs on resolve.

use super::client::Abilities;
use super::diagnostics::{claim_diagnostics, to_protocol};
use super::project::Project;
use super::workspace::Snapshot;
use super::{commands, positions, regexes};
use crate::features::actions::{methods, rewrites, state_at, subject};
use crate::features::rewrite::{Rewrite, Rewriter};
use fa_core::internal::Effort;
use fa_core::{Budget, Code, Edit, Span};
use fa_syntax::internal::{line_end, line_start};
use serde_json::json;
use std::time::Duration;
use tower_lsp::lsp_types::*;

/// A client that cannot resolve gets the edits of the rewrites that take no longer than this.
const TIME_AT_ONCE: Duration = Duration::from_millis(300);
const MEMORY_AT_ONCE: usize = 256 << 20;
const MOST_FIXED: usize = 20;

pub(super) fn workspace_edit(snapshot: &Snapshot, edits: &[Edit], abilities: Abilities) -> WorkspaceEdit {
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
) -> Vec<CodeAction> {
    let (analysis, span) = (snapshot.analysis(), positions::span(&snapshot.rope, params.range));
    let lines = Span::new(line_start(analysis.text(), span.start()), line_end(analysis.text(), span.end()));
    let overlaps =
        |found: &fa_core::Diagnostic, span: Span| found.span.start() <= span.end() && span.start() <= found.span.end();
    let on_lines = analysis.diagnostics().iter().filter(|found| overlaps(found, lines)).cloned();
    let mut nearby: Vec<_> = on_lines.chain(claim_diagnostics(snapshot, lines)).collect();
    nearby.sort_by_key(|found| !overlaps(found, span));
    let deferred = |rewrite: Rewrite, offset: usize, kind: CodeActionKind| {
        let action = CodeAction { title: rewrite.title().into(), kind: Some(kind), ..CodeAction::default() };
        if abilities.resolves_actions {
            return Some(CodeAction {
                data: Some(json!({"uri": snapshot.uri, "version": snapshot.version, "offset": offset})),
                ..action
            });
        }
        let edits =
            edits(snapshot, project, rewrite, offset, Effort::Quick, &Budget::new(TIME_AT_ONCE, MEMORY_AT_ONCE))
                .ok()?;
        Some(CodeAction { edit: Some(workspace_edit(snapshot, &edits, abilities)), ..action })
    };
    let is_wanted = |kind: &CodeActionKind| {
        let only = params.context.only.as_ref();
        only.is_none_or(|only| only.iter().any(|wanted| kind.as_str().starts_with(wanted.as_str())))
    };
    let mut actions: Vec<CodeAction> = Vec::new();
    for found in nearby.iter().take(MOST_FIXED).filter(|_| is_wanted(&CodeActionKind::QUICKFIX)) {
        let fixes = found.fixes.iter().map(|fix| CodeAction {
            title: fix.title.clone(),
            kind: Some(CodeActionKind::QUICKFIX),
            edit: Some(workspace_edit(snapshot, &fix.edits, abilities)),
            ..CodeAction::default()
        });
        let minimize = (found.code == Code::EquivalentStates)
            .then(|| deferred(Rewrite::MinimizeInPlace, found.span.start(), CodeActionKind::QUICKFIX));
        for fix in fixes.chain(minimize.flatten()) {
            if !actions.iter().any(|known| known.title == fix.title && known.edit == fix.edit) {
                actions.push(CodeAction { diagnostics: Some(vec![to_protocol(snapshot, found)]), ..fix });
            }
        }
    }
    if is_wanted(&CodeActionKind::REFACTOR_REWRITE) {
        let importers: Vec<_> =
            project.open.iter().filter(|other| other.imports(&snapshot.key)).map(|other| other.analysis()).collect();
        let offered =
            rewrites(analysis, span.start(), &importers, |id| regexes::known(snapshot, id).map(|regex| regex.size()))
                .into_iter();
        actions.extend(offered.filter_map(|rewrite| deferred(rewrite, span.start(), CodeActionKind::REFACTOR_REWRITE)));
    }
    if let Some(id) = subject(analysis, span.start()).filter(|_| params.context.only.is_none()) {
        actions.extend(methods(analysis, id).into_iter().map(|(method, title)| {
            let command = commands::command(
                title.into(),
                commands::SHOW_STEPS,
                snapshot,
                analysis.language(id).name_span.start(),
                Some(method),
            );
            CodeAction { title: title.into(), command: Some(command), ..CodeAction::default() }
        }));
    }
    actions
}

/// At full effort it also looks on disk for importers.
pub(super) fn edits(
    snapshot: &Snapshot,
    project: &Project,
    rewrite: Rewrite,
    offset: usize,
    effort: Effort,
    budget: &Budget,
) -> Result<Vec<Edit>, String> {
    let analysis = snapshot.analysis();
    let id = analysis.text().is_char_boundary(offset).then(|| subject(analysis, offset)).flatten();
    let id = id.ok_or("there is no declaration without errors here")?;
    let importers = &if effort == Effort::Full { project.importers(snapshot) } else { Vec::new() };
    let regex = &|| regexes::find(snapshot, id, effort, budget);
    let edits =
        Rewriter { analysis, id, state: state_at(analysis, offset), importers, budget, regex }.edits(rewrite)?;
    project.vet(snapshot, importers, &edits).map(|()| edits)
}

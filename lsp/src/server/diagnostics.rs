//! Works out a snapshot's diagnostics in the background, and publishes them as they come.

use super::locking::lock;
use super::positions::range;
use super::workspace::{Cause, Snapshot, Workspace};
use fa_core::Severity;
use fa_core::internal::session::Pace;
use fa_host::{Threads, cores};
use fa_ide::problems::{Problem, problems};
use std::sync::{Arc, Weak};
use std::time::Duration;
use tokio::sync::mpsc::unbounded_channel;
use tokio::task::spawn_blocking;
use tokio::time::{Instant, timeout_at};
use tower_lsp::lsp_types::notification::Progress;
use tower_lsp::lsp_types::request::WorkDoneProgressCreate;
use tower_lsp::lsp_types::*;

/// Quick claims go out with the errors of form, so that their marks do not flicker. Slow ones get no longer.
const WAIT_FOR_QUICK_CLAIMS: Duration = Duration::from_millis(6);
const BETWEEN_UPDATES: Duration = Duration::from_millis(25);
const BEFORE_PROGRESS: Duration = Duration::from_millis(400);
const PAUSE_BEFORE_REGEXES: Duration = Duration::from_millis(150);

pub(super) async fn keep_up(workspace: Arc<Workspace>, snapshot: Arc<Snapshot>, cause: Cause) {
    let turn = snapshot.memory.analyzing.lock().await;
    let analyzed = snapshot.clone();
    if snapshot.budget.is_cancelled()
        || spawn_blocking(move || _ = analyzed.analysis())
            .await
            .is_err()
    {
        return;
    }
    drop(turn);
    tokio::spawn(search_for_regexes(Arc::downgrade(&snapshot)));
    let (news, mut inbox) = unbounded_channel();
    // One core is left for answering the editor.
    let (decided, threads) = (snapshot.clone(), Threads((cores() - 1).max(1)));
    spawn_blocking(move || {
        decided
            .session()
            .run(&threads, Pace::QuickFirst, &|| _ = news.send(()))
    });
    let started = Instant::now();
    let (mut deadline, mut has_news, mut is_done) = (started + WAIT_FOR_QUICK_CLAIMS, true, false);
    let mut progress = None;
    while !is_done && !snapshot.budget.is_cancelled() {
        while let Ok(message) = timeout_at(deadline, inbox.recv()).await {
            has_news |= message.is_some();
            is_done = message.is_none();
            if is_done {
                break;
            }
        }
        if std::mem::take(&mut has_news) {
            publish(&workspace, &snapshot).await;
            // An editor asks again after an edit by itself, but cannot know when a slow claim ends.
            if cause == Cause::Surroundings || started.elapsed() > BETWEEN_UPDATES {
                refresh_views(&workspace, cause);
            }
        }
        if !is_done
            && progress.is_none()
            && started.elapsed() > BEFORE_PROGRESS
            && workspace.abilities().progress
        {
            let (done, finished) = tokio::sync::oneshot::channel::<()>();
            tokio::spawn(show_progress(workspace.clone(), snapshot.clone(), finished));
            progress = Some(done);
        }
        deadline = Instant::now() + BETWEEN_UPDATES;
    }
}

/// Asks the editor to fetch again what it shows beside the text.
fn refresh_views(workspace: &Workspace, cause: Cause) {
    let abilities = workspace.abilities();
    if abilities.refreshes_hints {
        let client = workspace.client.clone();
        tokio::spawn(async move { client.inlay_hint_refresh().await });
    }
    if cause == Cause::Surroundings && abilities.refreshes_lenses {
        let client = workspace.client.clone();
        tokio::spawn(async move { client.code_lens_refresh().await });
    }
    if cause == Cause::Surroundings && abilities.refreshes_colours {
        let client = workspace.client.clone();
        tokio::spawn(async move { client.semantic_tokens_refresh().await });
    }
}

/// An edit ends the search, and the next one starts with what is not known yet.
async fn search_for_regexes(snapshot: Weak<Snapshot>) {
    tokio::time::sleep(PAUSE_BEFORE_REGEXES).await;
    if let Some(snapshot) = snapshot.upgrade() {
        spawn_blocking(move || snapshot.session().search_for_regexes());
    }
}

pub(super) async fn publish(workspace: &Workspace, snapshot: &Snapshot) {
    let _turn = workspace.publishing.lock().await;
    if snapshot.budget.is_cancelled() {
        return;
    }
    let (problems, omitted) = problems(snapshot.session(), *lock(&snapshot.typing));
    let linked = |found: &Problem| Diagnostic {
        code_description: found
            .code
            .and_then(|code| workspace.manual.link(code, &workspace.scratch)),
        ..to_protocol(snapshot, found)
    };
    let mut all: Vec<Diagnostic> = problems.iter().map(linked).collect();
    if omitted > 0
        && let Some(last) = all
            .iter()
            .map(|found| found.range)
            .max_by_key(|range| range.start)
    {
        let message = format!("{omitted} more problems are not shown");
        all.push(Diagnostic::new(
            last,
            Some(DiagnosticSeverity::INFORMATION),
            None,
            Some("fa".into()),
            message,
            None,
            None,
        ));
    }
    workspace
        .client
        .publish_diagnostics(snapshot.uri.clone(), all, Some(snapshot.version))
        .await;
}

pub(super) async fn clear(workspace: Arc<Workspace>, uri: Url) {
    let _turn = workspace.publishing.lock().await;
    workspace
        .client
        .publish_diagnostics(uri, Vec::new(), None)
        .await;
}

pub(super) fn to_protocol(snapshot: &Snapshot, found: &Problem) -> Diagnostic {
    let related = found
        .related
        .as_ref()
        .map(|related| DiagnosticRelatedInformation {
            location: Location::new(snapshot.uri.clone(), range(&snapshot.rope, related.span)),
            message: related.message.clone(),
        });
    Diagnostic {
        range: range(&snapshot.rope, found.span),
        severity: Some(match found.severity {
            Severity::Error => DiagnosticSeverity::ERROR,
            Severity::Warning => DiagnosticSeverity::WARNING,
            _ => DiagnosticSeverity::HINT,
        }),
        code: found
            .code
            .map(|code| NumberOrString::String(code.as_str().into())),
        source: Some("fa".into()),
        message: found.message.clone(),
        related_information: related.map(|related| vec![related]),
        ..Diagnostic::default()
    }
}

/// Shows progress until the sender of `finished` is dropped.
async fn show_progress(
    workspace: Arc<Workspace>,
    snapshot: Arc<Snapshot>,
    finished: tokio::sync::oneshot::Receiver<()>,
) {
    let (client, token) = (
        &workspace.client,
        NumberOrString::String(format!("fa/claims/{}", snapshot.serial)),
    );
    let open = snapshot
        .session()
        .open_claims()
        .first()
        .map(|&claim| snapshot.analysis().file().claims[claim].span);
    let line = open.map(|span| range(&snapshot.rope, span).start.line + 1);
    drop(snapshot);
    if client
        .send_request::<WorkDoneProgressCreate>(WorkDoneProgressCreateParams {
            token: token.clone(),
        })
        .await
        .is_err()
    {
        return;
    }
    let report = |value| {
        client.send_notification::<Progress>(ProgressParams {
            token: token.clone(),
            value: ProgressParamsValue::WorkDone(value),
        })
    };
    let message = line.map(|line| format!("line {line}"));
    report(WorkDoneProgress::Begin(WorkDoneProgressBegin {
        title: "Deciding claims".into(),
        message,
        ..Default::default()
    }))
    .await;
    _ = finished.await;
    report(WorkDoneProgress::End(WorkDoneProgressEnd::default())).await;
}

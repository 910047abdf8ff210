//! Works out a snapshot's diagnostics in the background, and publishes them as they come.

use super::positions::range;
use super::snapshot::Snapshot;
use super::workspace::{Cause, Workspace};
use fa_core::Severity;
use fa_core::internal::session::Pace;
use fa_host::{Threads, cores};
use fa_ide::problems::{Problem, problems};
use std::sync::{Arc, Weak};
use std::time::Duration;
use tokio::sync::mpsc::{UnboundedReceiver, unbounded_channel};
use tokio::sync::oneshot;
use tokio::task::spawn_blocking;
use tokio::time::{Instant, timeout_at};
use tower_lsp::lsp_types::notification::Progress;
use tower_lsp::lsp_types::request::WorkDoneProgressCreate;
use tower_lsp::lsp_types::{
    Diagnostic, DiagnosticRelatedInformation, DiagnosticSeverity, Location, NumberOrString,
    ProgressParams, ProgressParamsValue, Url, WorkDoneProgress, WorkDoneProgressBegin,
    WorkDoneProgressCreateParams, WorkDoneProgressEnd,
};

/// Quick claims go out with the errors of form, so that their marks do not flicker. Slow ones get
/// no longer.
const WAIT_FOR_QUICK_CLAIMS: Duration = Duration::from_millis(6);
const BETWEEN_UPDATES: Duration = Duration::from_millis(25);
const BEFORE_PROGRESS: Duration = Duration::from_millis(400);
const PAUSE_BEFORE_REGEXES: Duration = Duration::from_millis(150);

/// What an editor names as the origin of a diagnostic.
const SOURCE: &str = "fa";

/// Does all the work that a new snapshot brings, until that is done or the snapshot is out of date.
pub(super) async fn keep_up(workspace: Arc<Workspace>, snapshot: Arc<Snapshot>, cause: Cause) {
    // Of the versions that queue here, all but the last are cancelled by the time of their turn.
    let turn = snapshot.memory.analyzing.lock().await;
    if snapshot.budget.is_cancelled() || snapshot.clone().analyze().await.is_err() {
        return;
    }
    drop(turn);

    tokio::spawn(search_for_regexes(Arc::downgrade(&snapshot)));
    let news = decide_claims(snapshot.clone());
    publish_as_decided(workspace, snapshot, cause, news).await;
}

/// An edit ends the search, and the next one starts with what is not known yet.
async fn search_for_regexes(snapshot: Weak<Snapshot>) {
    tokio::time::sleep(PAUSE_BEFORE_REGEXES).await;
    if let Some(snapshot) = snapshot.upgrade() {
        spawn_blocking(move || snapshot.session().search_for_regexes());
    }
}

/// Starts to decide the claims. The channel tells when there is more to say, and closes at the end.
fn decide_claims(snapshot: Arc<Snapshot>) -> UnboundedReceiver<()> {
    // One core is left for answering the editor.
    let threads = Threads((cores() - 1).max(1));

    let (sender, news) = unbounded_channel();
    spawn_blocking(move || {
        let on_news = || _ = sender.send(());
        snapshot.session().run(&threads, Pace::QuickFirst, &on_news);
    });
    news
}

/// Publishes in rounds, so that many claims that end close together make one update.
async fn publish_as_decided(
    workspace: Arc<Workspace>,
    snapshot: Arc<Snapshot>,
    cause: Cause,
    mut news: UnboundedReceiver<()>,
) {
    let started = Instant::now();
    let mut deadline = started + WAIT_FOR_QUICK_CLAIMS;
    let mut has_published = false;
    // The editor shows progress until this is dropped.
    let mut progress = None;

    while !snapshot.budget.is_cancelled() {
        let round = listen(&mut news, deadline).await;

        // The errors of form go out in the first round, even if no claim is decided by then.
        if round.has_news || !has_published {
            publish(&workspace, &snapshot).await;
            has_published = true;

            // An editor asks again after an edit by itself, but cannot know when a slow claim ends.
            if cause == Cause::Surroundings || started.elapsed() > BETWEEN_UPDATES {
                refresh_views(&workspace, cause);
            }
        }
        if round.is_last {
            return;
        }

        let is_slow = started.elapsed() > BEFORE_PROGRESS;
        if is_slow && progress.is_none() && workspace.abilities().progress {
            let (running, finished) = oneshot::channel();
            tokio::spawn(show_progress(workspace.clone(), snapshot.clone(), finished));
            progress = Some(running);
        }
        deadline = Instant::now() + BETWEEN_UPDATES;
    }
}

/// What was heard of the claims between two updates.
#[derive(Default)]
struct Round {
    has_news: bool,
    is_last: bool,
}

/// Waits until `deadline`, or until no claim is left.
async fn listen(news: &mut UnboundedReceiver<()>, deadline: Instant) -> Round {
    let mut round = Round::default();
    while let Ok(message) = timeout_at(deadline, news.recv()).await {
        if message.is_none() {
            round.is_last = true;
            break;
        }
        round.has_news = true;
    }
    round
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

/// Shows progress until the sender of `finished` is dropped.
async fn show_progress(
    workspace: Arc<Workspace>,
    snapshot: Arc<Snapshot>,
    finished: oneshot::Receiver<()>,
) {
    let token = NumberOrString::String(format!("fa/claims/{}", snapshot.serial));
    let begin = WorkDoneProgressBegin {
        title: "Deciding claims".into(),
        message: first_open_line(&snapshot).map(|line| format!("line {line}")),
        ..WorkDoneProgressBegin::default()
    };
    // The client may never answer, and that must not keep the snapshot in memory.
    drop(snapshot);

    let client = &workspace.client;
    let create = WorkDoneProgressCreateParams {
        token: token.clone(),
    };
    let created = client.send_request::<WorkDoneProgressCreate>(create).await;
    if created.is_err() {
        return;
    }

    let report = |stage| {
        client.send_notification::<Progress>(ProgressParams {
            token: token.clone(),
            value: ProgressParamsValue::WorkDone(stage),
        })
    };
    report(WorkDoneProgress::Begin(begin)).await;
    _ = finished.await;
    report(WorkDoneProgress::End(WorkDoneProgressEnd::default())).await;
}

/// The line, counted from 1, of the first claim that is not decided yet.
fn first_open_line(snapshot: &Snapshot) -> Option<u32> {
    let index = *snapshot.session().open_claims().first()?;
    let span = snapshot.analysis().file().claims[index].span;
    Some(range(&snapshot.rope, span).start.line + 1)
}

/// Sends what is known by now, unless the snapshot is out of date.
pub(super) async fn publish(workspace: &Workspace, snapshot: &Snapshot) {
    let _turn = workspace.publishing.lock().await;
    if snapshot.budget.is_cancelled() {
        return;
    }

    let (problems, omitted) = problems(snapshot.session(), snapshot.typing());
    let mut all = Vec::new();
    for problem in &problems {
        let mut diagnostic = to_protocol(snapshot, problem);
        if let Some(code) = problem.code {
            diagnostic.code_description = workspace.manual.link(code, &workspace.scratch);
        }
        all.push(diagnostic);
    }
    if omitted > 0 {
        all.extend(note_of_omitted(&all, omitted));
    }

    workspace
        .client
        .publish_diagnostics(snapshot.uri.clone(), all, Some(snapshot.version))
        .await;
}

/// It stands at the last of those that are shown.
fn note_of_omitted(shown: &[Diagnostic], omitted: usize) -> Option<Diagnostic> {
    let last = shown.iter().max_by_key(|found| found.range.start)?;
    Some(Diagnostic {
        range: last.range,
        severity: Some(DiagnosticSeverity::INFORMATION),
        source: Some(SOURCE.into()),
        message: format!("{omitted} more problems are not shown"),
        ..Diagnostic::default()
    })
}

/// Takes away the diagnostics of a document that has been closed.
pub(super) async fn clear(workspace: Arc<Workspace>, uri: Url) {
    let _turn = workspace.publishing.lock().await;
    workspace
        .client
        .publish_diagnostics(uri, Vec::new(), None)
        .await;
}

pub(super) fn to_protocol(snapshot: &Snapshot, problem: &Problem) -> Diagnostic {
    let severity = match problem.severity {
        Severity::Error => DiagnosticSeverity::ERROR,
        Severity::Warning => DiagnosticSeverity::WARNING,
        // `Severity` is non-exhaustive, and its only other case is a hint.
        _ => DiagnosticSeverity::HINT,
    };
    let code = problem.code.map(|code| code.as_str().to_owned());
    let related = problem.related.as_ref().map(|related| {
        vec![DiagnosticRelatedInformation {
            location: Location::new(snapshot.uri.clone(), range(&snapshot.rope, related.span)),
            message: related.message.clone(),
        }]
    });

    Diagnostic {
        range: range(&snapshot.rope, problem.span),
        severity: Some(severity),
        code: code.map(NumberOrString::String),
        source: Some(SOURCE.into()),
        message: problem.message.clone(),
        related_information: related,
        ..Diagnostic::default()
    }
}

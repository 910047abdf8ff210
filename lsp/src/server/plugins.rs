//! The `fa/` messages, which serve this project's own editor plugins and change with them.
//!
//! `fa_ide::messages` routes and answers the requests. The server only finds their document.

use super::handlers::{Server, in_background, refusal};
use super::positions::{InRope, offset};
use super::project::Project;
use super::snapshot::Snapshot;
use super::typist;
use fa_ide::messages::types::{Focus, InDocument};
use fa_ide::messages::{Document, NoAnswer, Request, lenient};
use serde_json::Value;
use std::sync::Arc;
use tower_lsp::jsonrpc;
use tower_lsp::lsp_types::{Position, Url};

impl Server {
    /// The open document that the parameters of a request, or the argument of a command, name.
    pub(super) fn snapshot_in(&self, params: &Value) -> Option<Arc<Snapshot>> {
        let named: InDocument = lenient::read(params);
        let uri = Url::parse(&named.text_document.uri).ok()?;
        self.workspace.snapshot(&uri)
    }

    /// The future does not borrow the server, since only then can a closure hand it to tower-lsp.
    pub(super) fn answer(
        &self,
        request: Request,
        params: Value,
    ) -> impl Future<Output = jsonrpc::Result<Value>> + use<> {
        let snapshot = self.snapshot_in(&params);
        let project = self.workspace.project();

        let work = move || answer_about(snapshot.as_deref(), &project, request, &params);
        async move { in_background(work).await?.map_err(to_error) }
    }

    /// `fa/cursor`: the cursor has moved, which may end the typing. It is no request.
    pub(super) async fn cursor(&self, params: Value) {
        let Some(snapshot) = self.snapshot_in(&params) else {
            return;
        };
        let focus: Focus<Position> = lenient::read(&params);
        let Some(position) = focus.position else {
            return;
        };
        if snapshot.typing().is_none() {
            return;
        }

        // The change below runs on the main task, where it must find the analysis ready.
        if snapshot.clone().analyze().await.is_err() {
            return;
        }

        let cursor = offset(&snapshot.rope, position);
        typist::update(self.workspace.clone(), snapshot.clone(), |typing| {
            typing.moved_to(snapshot.analysis(), cursor)
        })
        .await;
    }
}

fn answer_about(
    snapshot: Option<&Snapshot>,
    project: &Project,
    request: Request,
    params: &Value,
) -> Result<Value, NoAnswer> {
    let Some(snapshot) = snapshot else {
        return request.answer::<InRope>(None, params);
    };

    let document = Document {
        session: snapshot.session(),
        files: project,
        positions: &InRope(&snapshot.rope),
        version: Some(snapshot.version),
    };
    request.answer(Some(&document), params)
}

/// Tells a mistake of the plugin's from a refusal that is meant for its user.
pub(super) fn to_error(why: NoAnswer) -> jsonrpc::Error {
    match why {
        NoAnswer::NoDocument | NoAnswer::MalformedGesture => {
            jsonrpc::Error::invalid_params(why.to_string())
        }
        NoAnswer::Language(_)
        | NoAnswer::Gesture(_)
        | NoAnswer::Walk(_)
        | NoAnswer::Steps(_)
        | NoAnswer::Preview(_) => refusal(why),
    }
}

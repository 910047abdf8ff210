//! The `fa/` requests, and the one place that sends each to its answer.

use super::jflap::jflap;
use super::language::{steps, subject, table};
use super::lenient::read;
use super::panel::{diagram, edit, run};
use super::{Document, Positions, to_json};
use crate::diagram::NoWalk;
use crate::foreign::NoPreview;
use crate::gesture::NoGesture;
use crate::steps::StepsError;
use crate::subject::NoLanguage;
use serde_json::Value;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Request {
    Subject,
    Table,
    Steps,
    Diagram,
    Edit,
    Run,
    Jflap,
}

#[derive(Debug, thiserror::Error)]
pub enum NoAnswer {
    #[error("`textDocument.uri` is not an open document")]
    NoDocument,
    #[error("`gesture` is malformed")]
    MalformedGesture,
    #[error(transparent)]
    Language(#[from] NoLanguage),
    #[error(transparent)]
    Gesture(#[from] NoGesture),
    #[error(transparent)]
    Walk(#[from] NoWalk),
    #[error(transparent)]
    Steps(#[from] StepsError),
    #[error(transparent)]
    Preview(#[from] NoPreview),
}

impl Request {
    pub const ALL: [Request; 7] = [
        Request::Subject,
        Request::Table,
        Request::Steps,
        Request::Diagram,
        Request::Edit,
        Request::Run,
        Request::Jflap,
    ];

    pub fn method(self) -> &'static str {
        match self {
            Request::Subject => "fa/subject",
            Request::Table => "fa/table",
            Request::Steps => "fa/steps",
            Request::Diagram => "fa/diagram",
            Request::Edit => "fa/edit",
            Request::Run => "fa/run",
            Request::Jflap => "fa/jflap",
        }
    }

    pub fn of_method(method: &str) -> Option<Request> {
        Request::ALL
            .into_iter()
            .find(|request| request.method() == method)
    }

    /// Whether the answer draws on the witnesses and repairs of claims. It decides none itself, so
    /// a caller that does not decide them in the background should do that first.
    pub fn uses_claims(self) -> bool {
        match self {
            Request::Diagram | Request::Edit => true,
            Request::Subject | Request::Table | Request::Steps | Request::Run | Request::Jflap => {
                false
            }
        }
    }

    /// Every request but `fa/jflap`, which brings its own text, needs a `document`.
    pub fn answer<P: Positions>(
        self,
        document: Option<&Document<P>>,
        params: &Value,
    ) -> Result<Value, NoAnswer> {
        let document = document.ok_or(NoAnswer::NoDocument);
        let focus = &read(params);

        Ok(match self {
            Request::Subject => to_json(subject(document?, focus)),
            Request::Table => to_json(table(document?, focus, read(params))),
            Request::Steps => to_json(steps(document?, focus, read(params))?),
            Request::Diagram => to_json(diagram(document?, focus, read(params))),
            Request::Edit => to_json(edit(document?, focus, read(params))?),
            Request::Run => to_json(run(document?, focus, read(params))?),
            Request::Jflap => to_json(jflap(read(params))?),
        })
    }
}

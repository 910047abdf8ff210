//! Carries messages between the streams and a tower-lsp service.
//!
//! tower-lsp's own loop ends at the first malformed frame, lets edits overtake each other, leaves a
//! request unanswered when its handler panics, and outlives `exit`. This one does none of that.
//!
//! The streams block, so each has a thread of its own, with a channel to the main task.

use super::frames::{Frame, read_frame};
use super::leniency::{mend_incoming, outgoing_text};
use fa_ide::messages::to_json;
use futures::{FutureExt, SinkExt, StreamExt};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use std::io::{self, BufRead, Write};
use std::panic::AssertUnwindSafe;
use std::sync::mpsc;
use std::thread;
use tower_lsp::jsonrpc::{Error, Id, Request, Response};
use tower_lsp::{ClientSocket, LanguageServer, LspService};
use tower_service::Service;

/// The reader waits once it is this many frames ahead.
const MOST_FRAMES_WAITING: usize = 64;

/// How the client has left.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Ending {
    AfterShutdown,
    WithoutShutdown,
}

/// Serves until the client says `exit`, or its input ends.
pub(super) async fn serve<S: LanguageServer>(
    mut service: LspService<S>,
    socket: ClientSocket,
    input: impl BufRead + Send + 'static,
    output: impl Write + Send + 'static,
) -> Ending {
    let mut inbox = start_reader(input);
    let (sender, outgoing) = mpsc::channel();
    let writer = thread::spawn(move || write_frames(outgoing, output));
    let outbox = Outbox(sender);

    // The server has requests and notifications of its own for the client.
    let (mut to_client, mut from_client) = socket.split();
    let forwarder = outbox.clone();
    tokio::spawn(async move {
        while let Some(request) = to_client.next().await {
            forwarder.send(request);
        }
    });

    let mut ending = Ending::WithoutShutdown;
    while let Some(frame) = inbox.recv().await {
        match Incoming::of(frame) {
            Incoming::Request(request) if request.method() == "exit" => break,
            Incoming::Request(request) => {
                if request.method() == "shutdown" {
                    ending = Ending::AfterShutdown;
                }
                dispatch(&mut service, request, outbox.clone()).await;
            }
            Incoming::Response(response) => _ = from_client.send(response).await,
            Incoming::MalformedRequest(id, error) => outbox.send(Response::from_error(id, error)),
            // The protocol has no answer to a response.
            Incoming::MalformedResponse => {}
        }
    }

    outbox.close();
    _ = writer.join();
    ending
}

fn start_reader(mut input: impl BufRead + Send + 'static) -> tokio::sync::mpsc::Receiver<Frame> {
    let (sender, inbox) = tokio::sync::mpsc::channel(MOST_FRAMES_WAITING);
    thread::spawn(move || {
        while let Some(frame) = read_frame(&mut input) {
            if sender.blocking_send(frame).is_err() {
                break;
            }
        }
    });
    inbox
}

enum Incoming {
    /// Or a notification, which is a request with no id.
    Request(Request),
    /// To a request of the server's.
    Response(Response),
    MalformedRequest(Id, Error),
    MalformedResponse,
}

impl Incoming {
    fn of(frame: Frame) -> Incoming {
        let Ok(mut message) = frame else {
            return Incoming::MalformedRequest(Id::Null, Error::parse_error());
        };
        mend_incoming(&mut message);

        if message.get("result").is_some() || message.get("error").is_some() {
            return match serde_json::from_value(message) {
                Ok(response) => Incoming::Response(response),
                Err(_) => Incoming::MalformedResponse,
            };
        }

        let id = Id::deserialize(&message["id"]).unwrap_or(Id::Null);
        match serde_json::from_value(message) {
            Ok(request) => Incoming::Request(request),
            Err(_) => Incoming::MalformedRequest(id, Error::invalid_request()),
        }
    }
}

/// Runs the handler up to its first wait before the next message is read. So it sees exactly the
/// edits before it.
async fn dispatch<S: LanguageServer>(
    service: &mut LspService<S>,
    request: Request,
    outbox: Outbox,
) {
    let id = request.id().cloned();
    let handling = AssertUnwindSafe(service.call(request)).catch_unwind();

    let mut answering = Box::pin(async move {
        let error = match handling.await {
            Ok(Ok(Some(response))) => return outbox.send(response),
            // tower-lsp drops an unknown request whose method starts with `$/`, as if it were a
            // notification.
            Ok(_) => Error::method_not_found(),
            Err(_panic) => Error::internal_error(),
        };

        // A notification has no id, and gets no answer whatever has become of it.
        if let Some(id) = id {
            outbox.send(Response::from_error(id, error));
        }
    });

    let is_waiting = (&mut answering).now_or_never().is_none();
    if is_waiting {
        tokio::spawn(answering);
    }
}

enum Outgoing {
    Message(Value),
    /// Tasks that are still running hold senders, so the channel would not close by itself.
    End,
}

/// The way to the writer. What is sent after the writer has gone is dropped.
#[derive(Clone)]
struct Outbox(mpsc::Sender<Outgoing>);

impl Outbox {
    fn send(&self, message: impl Serialize) {
        _ = self.0.send(Outgoing::Message(to_json(message)));
    }

    /// The writer finishes with all that was sent before.
    fn close(self) {
        _ = self.0.send(Outgoing::End);
    }
}

fn write_frames(outgoing: mpsc::Receiver<Outgoing>, mut output: impl Write) -> io::Result<()> {
    while let Ok(Outgoing::Message(message)) = outgoing.recv() {
        let body = outgoing_text(&message);
        let frame = format!("Content-Length: {}\r\n\r\n{body}", body.len());
        output.write_all(frame.as_bytes())?;
        output.flush()?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use serde_json::json;
    use tower_lsp::lsp_types::{
        InitializeParams, InitializeResult, SymbolInformation, WorkspaceSymbolParams,
    };

    struct Panicky;

    #[tower_lsp::async_trait]
    impl LanguageServer for Panicky {
        async fn initialize(&self, _: InitializeParams) -> Result<InitializeResult, Error> {
            Ok(InitializeResult::default())
        }

        async fn shutdown(&self) -> Result<(), Error> {
            Ok(())
        }

        async fn symbol(
            &self,
            _: WorkspaceSymbolParams,
        ) -> Result<Option<Vec<SymbolInformation>>, Error> {
            panic!("a bug in a handler")
        }
    }

    fn frame(id: u32, method: &str, params: Value) -> String {
        let request = json!({"jsonrpc": "2.0", "id": id, "method": method, "params": params});
        let body = request.to_string();
        format!("Content-Length: {}\r\n\r\n{body}", body.len())
    }

    #[tokio::test]
    async fn a_handlers_panic_is_answered_and_survived() {
        let input = frame(1, "initialize", json!({"capabilities": {}}))
            + &frame(2, "workspace/symbol", json!({"query": ""}))
            + &frame(3, "shutdown", Value::Null);
        let (reader, writer) = io::pipe().unwrap();
        let (service, socket) = LspService::new(|_| Panicky);

        let ending = serve(service, socket, io::Cursor::new(input), writer).await;
        assert_eq!(ending, Ending::AfterShutdown);

        let mut reader = io::BufReader::new(reader);
        let answers: Vec<Value> = std::iter::from_fn(|| read_frame(&mut reader))
            .map(Result::unwrap)
            .collect();
        assert_eq!(answers[1]["id"], 2);
        assert_eq!(answers[1]["error"]["code"], -32603);
        assert_eq!(
            answers[2],
            json!({"jsonrpc": "2.0", "result": null, "id": 3})
        );
    }
}

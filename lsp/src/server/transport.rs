//! Carries messages between the streams and a tower-lsp service.
//!
//! tower-lsp's own loop ends at the first malformed frame, lets edits overtake each other, leaves a request
//! unanswered when its handler panics, and outlives `exit`. This one does none of that.

use super::frames::read_frame;
use super::leniency::{mend_incoming, outgoing_text};
use futures::{FutureExt, SinkExt, StreamExt};
use serde_json::{Value, json};
use std::io::{BufRead, Write};
use std::panic::AssertUnwindSafe;
use std::sync::mpsc;
use tower_lsp::jsonrpc::{Error, Id, Request, Response};
use tower_lsp::{ClientSocket, LanguageServer, LspService};
use tower_service::Service;

/// `None` asks the writer to finish.
type Outbox = mpsc::Sender<Option<Value>>;

/// Returns whether `shutdown` came before the end.
pub(super) async fn serve<S: LanguageServer>(
    mut service: LspService<S>,
    socket: ClientSocket,
    mut input: impl BufRead + Send + 'static,
    mut output: impl Write + Send + 'static,
) -> bool {
    let (frames, mut inbox) = tokio::sync::mpsc::channel(64);
    std::thread::spawn(move || {
        while read_frame(&mut input).is_some_and(|frame| frames.blocking_send(frame).is_ok()) {}
    });
    let (outbox, outgoing): (Outbox, _) = mpsc::channel();
    let writer = std::thread::spawn(move || {
        outgoing
            .into_iter()
            .map_while(|message| message)
            .try_for_each(|message| {
                let body = outgoing_text(&message);
                output
                    .write_all(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes())
                    .and_then(|()| output.flush())
            })
    });
    let (to_client, mut from_client) = socket.split();
    let forwarded = outbox.clone();
    tokio::spawn(
        to_client
            .for_each(move |request| std::future::ready(_ = forwarded.send(Some(json!(request))))),
    );
    let mut was_shut_down = false;
    while let Some(frame) = inbox.recv().await {
        let refuse =
            |id: Id, error: Error| _ = outbox.send(Some(json!(Response::from_error(id, error))));
        let Ok(mut message) = frame else {
            refuse(Id::Null, Error::parse_error());
            continue;
        };
        mend_incoming(&mut message);
        let id = message
            .get("id")
            .and_then(|id| serde_json::from_value(id.clone()).ok())
            .unwrap_or(Id::Null);
        if message.get("result").is_some() || message.get("error").is_some() {
            if let Ok(response) = serde_json::from_value(message) {
                _ = from_client.send(response).await;
            }
            continue;
        }
        match serde_json::from_value::<Request>(message) {
            Ok(request) if request.method() == "exit" => break,
            Ok(request) => {
                was_shut_down |= request.method() == "shutdown";
                dispatch(&mut service, request, outbox.clone()).await;
            }
            Err(_) => refuse(id, Error::invalid_request()),
        }
    }
    _ = outbox.send(None);
    _ = writer.join();
    was_shut_down
}

/// Runs the handler up to its first wait before the next message is read. So it sees exactly the edits before it.
async fn dispatch<S: LanguageServer>(
    service: &mut LspService<S>,
    request: Request,
    outbox: Outbox,
) {
    let id = request.id().cloned();
    let handling = AssertUnwindSafe(service.call(request)).catch_unwind();
    let mut answering = Box::pin(handling.map(move |handled| {
        let response = match handled {
            Ok(Ok(Some(response))) => Some(response),
            // tower-lsp drops an unknown request whose method starts with `$/`, as if it were a notification.
            Ok(_) => id.map(|id| Response::from_error(id, Error::method_not_found())),
            Err(_) => id.map(|id| Response::from_error(id, Error::internal_error())),
        };
        if let Some(response) = response {
            _ = outbox.send(Some(json!(response)));
        }
    }));
    if (&mut answering).now_or_never().is_none() {
        tokio::spawn(answering);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use tower_lsp::lsp_types::*;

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

    #[tokio::test]
    async fn a_handlers_panic_is_answered_and_survived() {
        let frame = |id: u32, method: &str, params: Value| {
            let body =
                json!({"jsonrpc": "2.0", "id": id, "method": method, "params": params}).to_string();
            format!("Content-Length: {}\r\n\r\n{body}", body.len())
        };
        let input = frame(1, "initialize", json!({"capabilities": {}}))
            + &frame(2, "workspace/symbol", json!({"query": ""}))
            + &frame(3, "shutdown", Value::Null);
        let (reader, writer) = std::io::pipe().unwrap();
        let (service, socket) = LspService::new(|_| Panicky);
        assert!(serve(service, socket, std::io::Cursor::new(input), writer).await);
        let mut reader = std::io::BufReader::new(reader);
        let answers: Vec<Value> = std::iter::from_fn(|| read_frame(&mut reader))
            .map(Result::unwrap)
            .collect();
        assert_eq!(
            (&answers[1]["id"], &answers[1]["error"]["code"]),
            (&json!(2), &json!(-32603))
        );
        assert_eq!(
            answers[2],
            json!({"jsonrpc": "2.0", "result": null, "id": 3})
        );
    }
}

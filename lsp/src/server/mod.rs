//! The protocol side: transport, documents, and conversion of the features' plain data.
//!
//! A message comes in through `transport` and reaches its method in `handlers` or `plugins`. That
//! takes a `snapshot` from the `workspace`, and `views` or `project` makes the answer from it.

mod abilities;
mod actions;
mod capabilities;
mod commands;
mod diagnostics;
mod frames;
mod handlers;
mod leniency;
mod locking;
mod manual;
mod plugins;
mod positions;
mod project;
mod scratch;
mod settings;
mod snapshot;
mod transport;
mod typist;
mod uris;
mod views;
mod workspace;

use fa_ide::messages::Request;
use handlers::Server;
use manual::Manual;
use serde_json::Value;
use std::io::BufReader;
use std::process::ExitCode;
use std::time::Duration;
use tower_lsp::{ClientSocket, LspService};
use transport::Ending;

/// Work that is still running at the end gets this long to finish.
const WAIT_AT_EXIT: Duration = Duration::from_millis(100);

/// Serves one editor on standard input and output, until it says `exit` or goes away.
///
/// The status is success if `shutdown` came first, as the protocol asks.
pub fn serve_stdio() -> ExitCode {
    serve_with_manual("")
}

/// The same, with links from each diagnostic's code to its entry in this page of the manual.
pub fn serve_with_manual(page: &'static str) -> ExitCode {
    let built = tokio::runtime::Builder::new_current_thread()
        .enable_time()
        .build();
    let runtime = match built {
        Ok(runtime) => runtime,
        Err(error) => {
            eprintln!("error: cannot start the server: {error}");
            return ExitCode::FAILURE;
        }
    };

    let (service, socket) = service(Manual::new(page));
    let input = BufReader::new(std::io::stdin());
    let ending = runtime.block_on(transport::serve(service, socket, input, std::io::stdout()));

    // This also drops the server, and with it its scratch folder.
    runtime.shutdown_timeout(WAIT_AT_EXIT);
    match ending {
        Ending::AfterShutdown => ExitCode::SUCCESS,
        Ending::WithoutShutdown => ExitCode::FAILURE,
    }
}

/// The protocol's methods, and this project's own.
fn service(manual: Manual) -> (LspService<Server>, ClientSocket) {
    let mut builder = LspService::build(|client| Server::new(client, manual));
    for request in Request::ALL {
        let handler = move |server: &Server, params: Value| server.answer(request, params);
        builder = builder.custom_method(request.method(), handler);
    }
    builder.custom_method("fa/cursor", Server::cursor).finish()
}

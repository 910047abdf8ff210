//! The protocol side: transport, documents, and conversion of the features' plain data.

mod actions;
mod client;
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
mod transport;
mod typist;
mod uris;
mod views;
mod workspace;

use std::io::BufReader;
use std::process::ExitCode;
use tower_lsp::LspService;

/// Serves one editor on standard input and output, until it says `exit` or goes away.
///
/// The status is success if `shutdown` came first, as the protocol asks.
pub fn serve_stdio() -> ExitCode {
    serve_with_manual("")
}

/// The same, with links from each diagnostic's code to its entry in this page of the manual.
pub fn serve_with_manual(page: &'static str) -> ExitCode {
    let runtime = match tokio::runtime::Builder::new_current_thread()
        .enable_time()
        .build()
    {
        Ok(runtime) => runtime,
        Err(error) => {
            eprintln!("error: cannot start the server: {error}");
            return ExitCode::FAILURE;
        }
    };
    let (service, socket) =
        LspService::build(|client| handlers::Server::new(client, manual::Manual::new(page)))
            .custom_method("fa/diagram", handlers::Server::diagram)
            .custom_method("fa/edit", handlers::Server::edit)
            .custom_method("fa/steps", handlers::Server::steps)
            .custom_method("fa/table", handlers::Server::table)
            .custom_method("fa/jflap", handlers::Server::jflap)
            .custom_method("fa/run", handlers::Server::run)
            .custom_method("fa/subject", handlers::Server::subject)
            .custom_method("fa/cursor", handlers::Server::cursor)
            .finish();
    let was_shut_down = runtime.block_on(transport::serve(
        service,
        socket,
        BufReader::new(std::io::stdin()),
        std::io::stdout(),
    ));
    // This also drops the server, and with it its scratch folder.
    runtime.shutdown_timeout(std::time::Duration::from_millis(100));
    if was_shut_down {
        ExitCode::SUCCESS
    } else {
        ExitCode::FAILURE
    }
}

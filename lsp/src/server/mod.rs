//! The protocol side: transport, documents, scheduling, and conversion of the features' plain data.

mod actions;
mod cache;
mod client;
mod diagnostics;
mod frames;
mod handlers;
mod positions;
mod transport;
mod workspace;

use std::io::BufReader;
use std::process::ExitCode;
use tower_lsp::LspService;

/// Serves one editor on standard input and output, until it says `exit` or goes away.
///
/// The status is success if `shutdown` came first, as the protocol asks.
pub fn serve_stdio() -> ExitCode {
    let runtime = match tokio::runtime::Builder::new_current_thread().enable_time().build() {
        Ok(runtime) => runtime,
        Err(error) => {
            eprintln!("error: cannot start the server: {error}");
            return ExitCode::FAILURE;
        }
    };
    let (service, socket) = LspService::build(handlers::Server::new).finish();
    let was_shut_down =
        runtime.block_on(transport::serve(service, socket, BufReader::new(std::io::stdin()), std::io::stdout()));
    runtime.shutdown_background();
    if was_shut_down { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

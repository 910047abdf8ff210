//! Mends the messages that real clients send and that the protocol's types would refuse or alter.

use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp::lsp_types::{Url, WorkspaceFolder};

/// Neovim's name for a buffer that has none. As a [`Url`] it would turn into the root folder.
const UNNAMED: &str = "file://";
/// What the server knows that buffer by.
const STAND_IN: &str = "untitled:fa-unnamed-buffer";

/// Where a message names its document: most do so directly, a command in its argument, and an
/// action in its data.
const PATHS_OF_URIS: [&str; 3] = [
    "/params/textDocument/uri",
    "/params/arguments/0/textDocument/uri",
    "/params/data/uri",
];

pub(super) fn mend_incoming(message: &mut Value) {
    // tower-lsp refuses any `params` for a method that takes none, even `null` or `{}`.
    let needs_no_params = message["params"].is_null() || message["method"] == "shutdown";
    if needs_no_params && let Some(fields) = message.as_object_mut() {
        fields.remove("params");
    }

    if message["method"] == "initialize" {
        message["params"] = essentials(&message["params"]);
    }

    for path in PATHS_OF_URIS {
        if let Some(uri) = message.pointer_mut(path)
            && *uri == UNNAMED
        {
            *uri = STAND_IN.into();
        }
    }
}

/// The message as the client is to get it, with its own name for an unnamed buffer.
pub(super) fn outgoing_text(message: &Value) -> String {
    message.to_string().replace(STAND_IN, UNNAMED)
}

/// The parts of `initialize` that the server reads.
///
/// One unknown value anywhere else, such as a newer `trace`, would fail the request. So would one
/// among the capabilities, which therefore pass as the untyped `experimental`.
fn essentials(params: &Value) -> Value {
    let root = Url::deserialize(&params["rootUri"]).ok();

    let mut folders = Vec::new();
    for folder in params["workspaceFolders"].as_array().into_iter().flatten() {
        if WorkspaceFolder::deserialize(folder).is_ok() {
            folders.push(folder);
        }
    }

    json!({
        "capabilities": {"experimental": params["capabilities"]},
        "initializationOptions": params["initializationOptions"],
        "rootUri": root,
        "workspaceFolders": folders,
    })
}

//! Mends the messages that real clients send and that the protocol's types would refuse or alter.

use serde_json::{Value, json};
use tower_lsp::lsp_types::{Url, WorkspaceFolder};

/// Neovim's name for a buffer that has none. As a [`Url`] it would turn into the root folder.
const UNNAMED: &str = "file://";
const STAND_IN: &str = "untitled:fa-unnamed-buffer";

pub(super) fn mend_incoming(message: &mut Value) {
    if message
        .get("params")
        .is_some_and(|params| params.is_null() || message["method"] == "shutdown")
    {
        message
            .as_object_mut()
            .map(|fields| fields.remove("params"));
    }
    if message["method"] == "initialize" {
        message["params"] = essentials(&message["params"]);
    }
    for path in [
        "/params/textDocument/uri",
        "/params/arguments/0/textDocument/uri",
        "/params/data/uri",
    ] {
        if let Some(uri) = message.pointer_mut(path).filter(|uri| *uri == UNNAMED) {
            *uri = STAND_IN.into();
        }
    }
}

pub(super) fn outgoing_text(message: &Value) -> String {
    message.to_string().replace(STAND_IN, UNNAMED)
}

/// The parts of `initialize` that the server reads. One unknown value anywhere else, such as a newer `trace`, would
/// fail the request. So would one among the capabilities, which therefore pass as the untyped `experimental`.
fn essentials(params: &Value) -> Value {
    let is_folder =
        |folder: &&Value| serde_json::from_value::<WorkspaceFolder>((*folder).clone()).is_ok();
    let folders: Vec<&Value> = params["workspaceFolders"]
        .as_array()
        .into_iter()
        .flatten()
        .filter(is_folder)
        .collect();
    json!({
        "capabilities": {"experimental": params["capabilities"]},
        "initializationOptions": params["initializationOptions"],
        "rootUri": params["rootUri"].as_str().and_then(|uri| Url::parse(uri).ok()),
        "workspaceFolders": folders,
    })
}

//! A small editor: it starts `fa lsp`, and speaks the protocol to it.

use crate::shell::FA;
use fa_core::{Edit, Span};
use serde_json::{Value, json};
use std::collections::VecDeque;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::Duration;

pub const URI: &str = "untitled:main";
/// Only a test that is going to fail waits this long.
const PATIENCE: Duration = Duration::from_secs(60);

/// A running server, and our end of the talk with it.
pub struct Editor {
    pub server: Child,
    incoming: Receiver<Value>,
    /// Messages that came while another was awaited.
    unread: VecDeque<Value>,
    /// How many were sent. It is also the id of the last.
    requests: u64,
}

pub fn full_capabilities() -> Value {
    json!({
        "textDocument": {
            "hover": {"contentFormat": ["markdown", "plaintext"]},
            "codeAction": {"dataSupport": true, "resolveSupport": {"properties": ["edit"]}},
            "completion": {"completionItem": {"snippetSupport": true}},
            "documentSymbol": {"hierarchicalDocumentSymbolSupport": true},
        },
        "window": {"workDoneProgress": true, "showDocument": {"support": true}},
        "workspace": {"applyEdit": true},
    })
}

/// The position of the first `needle` in a text whose lines end in `\n`.
pub fn position(text: &str, needle: &str) -> Value {
    let before = &text[..text.find(needle).unwrap()];
    let line = before.matches('\n').count();
    let on_its_line = before.rsplit('\n').next().unwrap();
    json!({"line": line, "character": on_its_line.encode_utf16().count()})
}

/// The parameters of a request about the first `needle`.
pub fn at(text: &str, needle: &str) -> Value {
    json!({"textDocument": {"uri": URI}, "position": position(text, needle)})
}

/// The byte offset of a position, whose `character` counts UTF-16 units.
fn offset(text: &str, position: &Value) -> usize {
    let line = position["line"].as_u64().unwrap() as usize;
    let character = position["character"].as_u64().unwrap() as usize;

    let line_start: usize = text.split_inclusive('\n').take(line).map(str::len).sum();
    let units: Vec<u16> = text[line_start..].encode_utf16().take(character).collect();
    line_start + String::from_utf16(&units).unwrap().len()
}

/// The text after a list of the protocol's edits.
pub fn apply(text: &str, edits: &Value) -> String {
    let read = |edit: &Value| {
        let start = offset(text, &edit["range"]["start"]);
        let end = offset(text, &edit["range"]["end"]);
        Edit::new(Span::new(start, end), edit["newText"].as_str().unwrap())
    };
    let mut edits: Vec<Edit> = edits.as_array().unwrap().iter().map(read).collect();
    edits.sort_by_key(|edit| edit.span);

    // From the end, so that the offsets of the edits still to come stay true.
    let mut text = text.to_owned();
    for edit in edits.iter().rev() {
        text.replace_range(edit.span.range(), &edit.text);
    }
    text
}

pub fn codes(diagnostics: &[Value]) -> Vec<&str> {
    diagnostics
        .iter()
        .filter_map(|found| found["code"].as_str())
        .collect()
}

/// Passes on the server's messages until either side hangs up.
fn forward_messages(output: ChildStdout, sender: &Sender<Value>) {
    let mut output = BufReader::new(output);
    loop {
        // A header is one line with the length, and then an empty one.
        let mut header = String::new();
        let has_begun = output.read_line(&mut header).is_ok_and(|read| read > 0);
        if !has_begun || output.read_line(&mut header).is_err() {
            return;
        }
        let length = header.trim().strip_prefix("Content-Length: ").unwrap();

        let mut body = vec![0; length.parse().unwrap()];
        if output.read_exact(&mut body).is_err() {
            return;
        }
        if sender.send(serde_json::from_slice(&body).unwrap()).is_err() {
            return;
        }
    }
}

impl Editor {
    pub fn start(initialize: Value) -> Editor {
        let mut server = Command::new(FA)
            .args(["lsp", "--stdio"])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();

        // A thread does the reading, so that a wait for a message can time out.
        let output = server.stdout.take().unwrap();
        let (sender, incoming) = channel();
        std::thread::spawn(move || forward_messages(output, &sender));

        let mut editor = Editor {
            server,
            incoming,
            unread: VecDeque::new(),
            requests: 0,
        };
        editor.request("initialize", initialize);
        editor.notify("initialized", json!({}));
        editor
    }

    /// Its server gives each claim so long that no verdict depends on the machine.
    pub fn patient() -> Editor {
        Editor::start(
            json!({"capabilities": full_capabilities(), "initializationOptions": {"timeout": 600}}),
        )
    }

    /// With one open document, at [`URI`].
    pub fn with(text: &str) -> Editor {
        let mut editor = Editor::start(json!({"capabilities": full_capabilities()}));
        editor.open(URI, text);
        editor
    }

    pub fn send_bytes(&mut self, bytes: &[u8]) {
        let input = self.server.stdin.as_mut().unwrap();
        input.write_all(bytes).unwrap();
    }

    pub fn send_body(&mut self, body: &[u8]) {
        let header = format!("Content-Length: {}\r\n\r\n", body.len());
        self.send_bytes(&[header.as_bytes(), body].concat());
    }

    fn send(&mut self, message: &Value) {
        self.send_body(message.to_string().as_bytes());
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(&json!({"jsonrpc": "2.0", "method": method, "params": params}));
    }

    /// Gives the request's id, and does not wait for the response.
    pub fn send_request(&mut self, method: &str, params: Value) -> u64 {
        self.requests += 1;
        let id = self.requests;
        self.send(&json!({"jsonrpc": "2.0", "id": id, "method": method, "params": params}));
        id
    }

    pub fn response(&mut self, id: u64) -> Value {
        self.wait_for(|message| message["id"] == id && message.get("method").is_none())
    }

    /// The whole response, which may be an error.
    pub fn try_request(&mut self, method: &str, params: Value) -> Value {
        let id = self.send_request(method, params);
        self.response(id)
    }

    /// The result of a request that must succeed.
    #[track_caller]
    pub fn request(&mut self, method: &str, params: Value) -> Value {
        let response = self.try_request(method, params);
        response
            .get("result")
            .cloned()
            .unwrap_or_else(|| panic!("{response}"))
    }

    /// The first unread message that is wanted.
    ///
    /// The server's own requests are granted as they come.
    #[track_caller]
    pub fn wait_for(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        if let Some(index) = self.unread.iter().position(&is_wanted) {
            return self.unread.remove(index).unwrap();
        }

        loop {
            let message = self
                .incoming
                .recv_timeout(PATIENCE)
                .unwrap_or_else(|_| panic!("no such message after {:?}", self.unread.back()));
            if let Some(id) = message.get("id")
                && message.get("method").is_some()
            {
                self.send(&json!({"jsonrpc": "2.0", "id": id, "result": null}));
            }

            if is_wanted(&message) {
                return message;
            }
            self.unread.push_back(message);
        }
    }

    /// Waits for diagnostics that pass `are_wanted`, and forgets those before them.
    #[track_caller]
    pub fn diagnostics(&mut self, uri: &str, are_wanted: impl Fn(&[Value]) -> bool) -> Vec<Value> {
        loop {
            let message = self.wait_for(|message| {
                message["method"] == "textDocument/publishDiagnostics"
                    && message["params"]["uri"] == uri
            });
            if let Some(all) = message["params"]["diagnostics"].as_array()
                && are_wanted(all)
            {
                return all.clone();
            }
        }
    }

    /// Drops the messages that were passed over, so that no later wait finds them.
    pub fn forget(&mut self) {
        self.unread.clear();
    }

    pub fn open(&mut self, uri: &str, text: &str) {
        self.notify(
            "textDocument/didOpen",
            json!({"textDocument": {"uri": uri, "languageId": "fa", "version": 0, "text": text}}),
        );
    }

    pub fn change(&mut self, uri: &str, version: u32, change: Value) {
        self.notify(
            "textDocument/didChange",
            json!({"textDocument": {"uri": uri, "version": version}, "contentChanges": [change]}),
        );
    }

    /// The code actions on offer with the cursor at the first `needle`.
    pub fn actions(&mut self, text: &str, needle: &str) -> Vec<Value> {
        let range = json!({"start": position(text, needle), "end": position(text, needle)});
        let params =
            json!({"textDocument": {"uri": URI}, "range": range, "context": {"diagnostics": []}});
        self.request("textDocument/codeAction", params)
            .as_array()
            .unwrap()
            .clone()
    }

    #[track_caller]
    pub fn action(&mut self, text: &str, needle: &str, title: &str) -> Value {
        let all = self.actions(text, needle);
        all.iter()
            .find(|action| action["title"] == title)
            .cloned()
            .unwrap_or_else(|| panic!("{all:#?}"))
    }

    /// The text after the action with this title.
    #[track_caller]
    pub fn act(&mut self, text: &str, needle: &str, title: &str) -> String {
        let action = self.action(text, needle, title);
        let resolved = self.request("codeAction/resolve", action);
        apply(text, &resolved["edit"]["changes"][URI])
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        _ = self.server.kill();
        _ = self.server.wait();
    }
}

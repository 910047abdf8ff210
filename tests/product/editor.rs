//! A small editor: it starts `fa lsp`, and speaks the protocol to it.

use crate::shell::FA;
use serde_json::{Value, json};
use std::collections::VecDeque;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

pub const URI: &str = "untitled:main";
/// Only a test that is going to fail waits this long.
const PATIENCE: Duration = Duration::from_secs(60);

pub struct Editor {
    pub server: Child,
    incoming: Receiver<Value>,
    unread: VecDeque<Value>,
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
    json!({"line": before.matches('\n').count(), "character": before.rsplit('\n').next().unwrap().encode_utf16().count()})
}

pub fn at(text: &str, needle: &str) -> Value {
    json!({"textDocument": {"uri": URI}, "position": position(text, needle)})
}

pub fn apply(text: &str, edits: &Value) -> String {
    let offset = |position: &Value| {
        let start: usize = text
            .split_inclusive('\n')
            .take(position["line"].as_u64().unwrap() as usize)
            .map(str::len)
            .sum();
        let units: Vec<u16> = text[start..]
            .encode_utf16()
            .take(position["character"].as_u64().unwrap() as usize)
            .collect();
        start + String::from_utf16(&units).unwrap().len()
    };
    let edit = |edit: &Value| {
        fa_core::Edit::new(
            fa_core::Span::new(
                offset(&edit["range"]["start"]),
                offset(&edit["range"]["end"]),
            ),
            edit["newText"].as_str().unwrap(),
        )
    };
    let mut edits: Vec<_> = edits.as_array().unwrap().iter().map(edit).collect();
    edits.sort_by_key(|edit| edit.span);
    edits.iter().rfold(text.to_owned(), |text, edit| {
        [
            &text[..edit.span.start()],
            &edit.text,
            &text[edit.span.end()..],
        ]
        .concat()
    })
}

pub fn codes(diagnostics: &[Value]) -> Vec<&str> {
    diagnostics
        .iter()
        .filter_map(|found| found["code"].as_str())
        .collect()
}

impl Editor {
    pub fn start(initialize: Value) -> Editor {
        let mut server = Command::new(FA)
            .args(["lsp", "--stdio"])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let mut output = BufReader::new(server.stdout.take().unwrap());
        let (sender, incoming) = channel();
        std::thread::spawn(move || {
            let mut header = String::new();
            while output.read_line(&mut header).is_ok_and(|read| read > 0)
                && output.read_line(&mut header).is_ok()
            {
                let mut body = vec![
                    0;
                    std::mem::take(&mut header)
                        .trim()
                        .strip_prefix("Content-Length: ")
                        .unwrap()
                        .parse()
                        .unwrap()
                ];
                if output.read_exact(&mut body).is_err()
                    || sender.send(serde_json::from_slice(&body).unwrap()).is_err()
                {
                    break;
                }
            }
        });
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

    pub fn with(text: &str) -> Editor {
        let mut editor = Editor::start(json!({"capabilities": full_capabilities()}));
        editor.open(URI, text);
        editor
    }

    pub fn send_bytes(&mut self, bytes: &[u8]) {
        self.server
            .stdin
            .as_mut()
            .unwrap()
            .write_all(bytes)
            .unwrap();
    }

    pub fn send_body(&mut self, body: &[u8]) {
        self.send_bytes(
            &[
                format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(),
                body,
            ]
            .concat(),
        );
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send_body(
            json!({"jsonrpc": "2.0", "method": method, "params": params})
                .to_string()
                .as_bytes(),
        );
    }

    pub fn send_request(&mut self, method: &str, params: Value) -> u64 {
        self.requests += 1;
        self.send_body(
            json!({"jsonrpc": "2.0", "id": self.requests, "method": method, "params": params})
                .to_string()
                .as_bytes(),
        );
        self.requests
    }

    pub fn response(&mut self, id: u64) -> Value {
        self.wait_for(|message| message["id"] == id && message.get("method").is_none())
    }

    pub fn try_request(&mut self, method: &str, params: Value) -> Value {
        let id = self.send_request(method, params);
        self.response(id)
    }

    #[track_caller]
    pub fn request(&mut self, method: &str, params: Value) -> Value {
        let response = self.try_request(method, params);
        response
            .get("result")
            .cloned()
            .unwrap_or_else(|| panic!("{response}"))
    }

    /// The first unread message that is wanted. The server's own requests are granted as they come.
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
            if let (Some(id), Some(_)) = (message.get("id"), message.get("method")) {
                self.send_body(
                    json!({"jsonrpc": "2.0", "id": id, "result": null})
                        .to_string()
                        .as_bytes(),
                );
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
            if let Some(all) = message["params"]["diagnostics"]
                .as_array()
                .filter(|all| are_wanted(all))
            {
                return all.clone();
            }
        }
    }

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
        apply(
            text,
            &self.request("codeAction/resolve", action)["edit"]["changes"][URI],
        )
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        _ = self.server.kill();
        _ = self.server.wait();
    }
}

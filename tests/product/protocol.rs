//! The server's main job, and the protocol's traps.

use crate::commands::HOPELESS;
use crate::editor::{Editor, URI, apply, at, codes, full_capabilities, position};
use crate::shell::Shell;
use serde_json::{Value, json};

pub const GAP: &str = "alphabet {a, b}\ndfa M {\n  start p\n  accept q\n  p: a -> q, b -> p\n  q: a -> q\n}\nassert M == /Σ*a/\n";

#[test]
fn a_gap_is_shown_and_fixed_and_a_false_claim_explains_itself() {
    let mut editor = Editor::with(GAP);
    let found = editor.diagnostics(URI, |all| {
        codes(all) == ["missing-transition", "claim-failed"]
    });
    assert_eq!(found[0]["range"]["start"], position(GAP, "q: a"));
    assert!(
        found[1]["message"]
            .as_str()
            .unwrap()
            .starts_with("\"aba\" is in /Σ*a/ but not in M\n")
    );
    assert_eq!(found[1]["relatedInformation"].as_array().unwrap().len(), 1);

    let hover = editor.request("textDocument/hover", at(GAP, "M {"));
    assert!(
        hover["contents"]["value"]
            .as_str()
            .unwrap()
            .contains(" * q │ q  —"),
        "{hover}"
    );

    let fixed = editor.act(GAP, "q: a", "Loop at q on b");
    editor.change(URI, 1, json!({"text": fixed}));
    editor.diagnostics(URI, |all| codes(all) == ["claim-failed"]);

    assert!(
        editor
            .action(&fixed, "accept", "Convert to regex")
            .get("edit")
            .is_none()
    );
    assert!(
        editor
            .act(&fixed, "accept", "Convert to regex")
            .contains("/\nassert M == MRegex\n")
    );

    editor.notify(
        "textDocument/didClose",
        json!({"textDocument": {"uri": URI}}),
    );
    editor.diagnostics(URI, <[Value]>::is_empty);
}

#[test]
fn a_plain_client_gets_plain_text_and_edits_at_once_with_its_line_ends() {
    let text = GAP.replace('\n', "\r\n");
    let literals = json!({"codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}}});
    let mut editor =
        Editor::start(json!({"capabilities": {"textDocument": {"codeAction": literals}}}));
    editor.open(URI, &text);
    assert_eq!(
        editor.request("textDocument/hover", at(&text, "M {"))["contents"]["kind"],
        "plaintext"
    );

    let converted = apply(
        &text,
        &editor.action(&text, "start", "Convert to regex")["edit"]["changes"][URI],
    );
    assert!(
        converted.contains("}\r\n\r\nregex MRegex")
            && !converted.replace("\r\n", "").contains('\n'),
        "{converted}"
    );
}

#[test]
fn an_action_is_not_resolved_against_a_changed_document() {
    let mut editor = Editor::with(GAP);
    let action = editor.action(GAP, "start", "Minimize");
    editor.change(URI, 1, json!({"text": format!("\n{GAP}")}));
    assert_eq!(
        editor.try_request("codeAction/resolve", action)["error"]["code"],
        -32801
    );
}

#[test]
fn a_hopeless_claim_holds_up_nothing_and_an_edit_cancels_it() {
    let mut editor = Editor::start(
        json!({"capabilities": full_capabilities(), "initializationOptions": {"timeout": 9999, "memory": 99999}}),
    );

    let text = format!("{HOPELESS}\n{GAP}");
    editor.open(URI, &text);
    editor.diagnostics(URI, |all| {
        codes(all) == ["missing-transition", "claim-failed"]
    });
    assert!(
        editor
            .request("textDocument/hover", at(&text, "M {"))
            .is_object()
    );

    editor.wait_for(|message| message["params"]["value"]["kind"] == "begin");
    editor.change(URI, 1, json!({"text": "# empty"}));
    editor.wait_for(|message| message["params"]["value"]["kind"] == "end");

    editor.notify(
        "workspace/didChangeConfiguration",
        json!({"settings": {"fa": {"timeout": 0.01}}}),
    );
    editor.change(URI, 2, json!({"text": HOPELESS}));
    editor.diagnostics(URI, |all| codes(all) == ["claim-undecided"]);
}

#[test]
fn an_edit_to_an_import_reaches_its_importer() {
    let shell = Shell::new();
    let [main, library] =
        ["main.fa", "lib.fa"].map(|name| format!("file://{}", shell.path(name).display()));
    let mut editor = Editor::start(json!({"capabilities": {}}));
    editor.open(&main, "import \"lib.fa\"\nassert L is empty");
    let expect = |editor: &mut Editor, start: &str| {
        editor.diagnostics(&main, |all| {
            all.iter()
                .any(|found| found["message"].as_str().unwrap().starts_with(start))
        })
    };

    expect(&mut editor, "cannot import");

    shell.write("lib.fa", "regex L = /disk/");
    expect(&mut editor, "\"disk\"");

    editor.open(&library, "regex L = /open/");
    expect(&mut editor, "\"open\"");
    editor.change(&library, 1, json!({"text": "regex L = /typed/"}));
    expect(&mut editor, "\"typed\"");

    editor.notify(
        "textDocument/didClose",
        json!({"textDocument": {"uri": library}}),
    );
    expect(&mut editor, "\"disk\"");
}

#[test]
fn two_spellings_of_a_drive_are_one_document() {
    let mut editor = Editor::start(json!({"capabilities": {}}));
    editor.open("file:///c%3A/x.fa", "");
    editor.change("file:///C:/x.fa", 1, json!({"text": "?"}));
    editor.diagnostics("file:///c%3A/x.fa", |all| codes(all) == ["syntax"]);
}

#[test]
fn two_thousand_fast_edits_leave_the_text_right() {
    // Each line is a claim whose witness is the line's own word, so the diagnostics give
    // the text back.
    const BEFORE: &str = "assert ∅ accepts \"";
    let mut random = fastrand::Rng::with_seed(12);
    let mut words: Vec<Vec<char>> = vec![Vec::new()];
    let mut editor = Editor::with(&format!("{BEFORE}\" # \u{2028}\u{85}\u{b}\u{c}\r\n"));

    for version in 1..=2000 {
        let line = random.usize(..words.len());
        let start = random.usize(..=words[line].len());
        let end = random.usize(start..=words[line].len().min(start + 1));
        let place = |index: usize| {
            let units: usize = words[line][..index]
                .iter()
                .map(|letter| letter.len_utf16())
                .sum();
            json!({"line": line, "character": BEFORE.encode_utf16().count() + units})
        };
        let range = json!({"start": place(start), "end": place(end)});

        let typed: Vec<char> = (0..random.usize(..3))
            .map(|_| ['a', 'é', '😀', '𝑞', '語'][random.usize(..5)])
            .collect();
        words[line].splice(start..end, typed.iter().copied());
        let mut text = String::from_iter(&typed);

        if random.usize(..12) == 0 {
            let rest = words[line].split_off(start + typed.len());
            words.insert(line + 1, rest);
            text += &format!("\"\r\n{BEFORE}");
        }

        editor.change(URI, version, json!({"range": range, "text": text}));
    }

    let is_last = |message: &Value| {
        message["params"]["version"] == 2000
            && message["params"]["diagnostics"].as_array().unwrap().len() == words.len()
    };
    let last = editor.wait_for(is_last);

    let diagnostics = last["params"]["diagnostics"].as_array().unwrap();
    for (line, (found, word)) in diagnostics.iter().zip(&words).enumerate() {
        let units: usize = word.iter().map(|letter| letter.len_utf16()).sum();
        assert_eq!(
            found["range"]["end"],
            json!({"line": line, "character": BEFORE.encode_utf16().count() + units + 1})
        );
        assert_eq!(
            found["message"],
            format!(
                "\"{}\" is not in ∅",
                String::from_iter(word).replace('😀', "'😀'")
            )
        );
    }
}

#[test]
fn it_survives_malformed_frames() {
    let mut editor = Editor::with("");
    editor.send_body(b"{not json");
    editor.wait_for(|message| message["error"]["code"] == -32700);

    editor.send_body(b"[1, 2]");
    editor.wait_for(|message| message["error"]["code"] == -32600);

    editor.send_bytes(
        b"garbage\r\n\r\nContent-Length: many\r\n\r\nContent-Length: 2\r\n\r\n{} too long",
    );
    editor.send_body(br#"{"jsonrpc": "2.0", "id": 99, "result": null}"#);
    assert_eq!(
        editor.try_request("textDocument/hover", json!({"wrong": true}))["error"]["code"],
        -32602
    );

    let change = |text: &[u8]| {
        let head = br#"{"jsonrpc": "2.0", "method": "textDocument/didChange", "params": {"textDocument": {"uri": "untitled:main", "version": 1}, "contentChanges": [{"text": ""#;
        [head, text, br#""}]}}"#].concat()
    };
    editor.send_body(&change(br#"assert \"\ud83d\ud83d\ude00\" == Lone"#));
    assert_eq!(
        editor.diagnostics(URI, |all| codes(all) == ["unknown-name"])[0]["range"]["start"]["character"],
        16
    );

    editor.send_body(&change(b"# \xff\\n?"));
    editor.diagnostics(URI, |all| codes(all) == ["syntax"]);

    let far = json!({"line": 99, "character": 99});
    editor.change(
        URI,
        2,
        json!({"range": {"start": far, "end": {"line": 0, "character": 99}}, "text": ""}),
    );
    editor.diagnostics(URI, <[Value]>::is_empty);
}

#[test]
fn it_exits_when_told_to_with_its_input_still_open() {
    for (shuts_down, status) in [(true, 0), (false, 1)] {
        let mut editor = Editor::with(HOPELESS);
        if shuts_down {
            assert_eq!(editor.request("shutdown", Value::Null), Value::Null);
        }

        editor.notify("exit", Value::Null);
        let _input = editor.server.stdin.take();
        assert_eq!(editor.server.wait().unwrap().code(), Some(status));
    }
}

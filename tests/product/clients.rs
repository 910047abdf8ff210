//! What real clients send and expect, beyond the usual.

use crate::editor::{Editor, URI, apply, at, codes, position};
use crate::protocol::GAP;
use crate::shell::Shell;
use serde_json::{Value, json};

fn severities(all: &[Value]) -> Vec<u64> {
    all.iter()
        .map(|found| found["severity"].as_u64().unwrap())
        .collect()
}

#[test]
fn a_state_that_was_just_typed_is_a_hint_until_the_cursor_leaves_or_the_file_is_saved() {
    let text = "dfa M {\n  start p\n  accept p\n  p: a -> \n}\n";
    let end = json!({"line": 3, "character": 10});
    let leave = json!({"textDocument": {"uri": URI}, "position": {"line": 5, "character": 0}});

    for method in ["fa/cursor", "textDocument/didSave"] {
        let mut editor = Editor::with(text);
        editor.change(
            URI,
            1,
            json!({"range": {"start": end, "end": end}, "text": "new"}),
        );
        let found = editor.diagnostics(URI, |all| codes(all) == ["missing-transition"]);
        assert_eq!(
            (severities(&found), &found[0]["message"]),
            (vec![4], &json!("new has no row yet"))
        );

        let typed = text.replace("-> ", "-> new");
        assert!(
            editor
                .act(&typed, "new", "Add a row for new")
                .contains("\n  new: a -> new\n}")
        );

        editor.notify(method, leave.clone());
        editor.diagnostics(URI, |all| severities(all) == [1]);
    }
}

#[test]
fn an_unfinished_line_gets_its_error_after_a_pause() {
    let mut editor = Editor::with("");
    let start = json!({"line": 0, "character": 0});

    editor.change(
        URI,
        1,
        json!({"range": {"start": start, "end": start}, "text": "assert"}),
    );
    editor.diagnostics(URI, |all| severities(all) == [1]);
}

#[test]
fn a_failed_claim_points_at_the_one_move_that_matters() {
    let text = "dfa M {\n  start p\n  accept r\n  p: a -> q, b -> p\n  q: a -> p, b -> r\n  r: a, b -> r\n}\n\
                assert M == /Σ*abΣ*/";
    let found = Editor::with(text).diagnostics(URI, |all| {
        all.iter().any(|found| found.to_string().contains("help:"))
    });

    let related = found[0]["relatedInformation"].as_array().unwrap();
    assert_eq!(
        (related.len(), &related[0]["location"]["range"]["start"]),
        (1, &position(text, "a -> p"))
    );
}

#[test]
fn every_construction_is_a_command_that_says_when_it_is_needless() {
    let text =
        "nfa N { start p; accept q; p: a -> {p, q} }\ndfa D { start p; accept p; p: a -> p }";
    let mut editor = Editor::with(text);

    let lenses = editor.request("textDocument/codeLens", at(text, "N"));
    let to_dfa = |lens: &&Value| lens["command"]["title"] == "Convert to DFA";
    let to_dfa: Vec<&Value> = lenses.as_array().unwrap().iter().filter(to_dfa).collect();
    assert_eq!(to_dfa.len(), 1);

    editor.request("workspace/executeCommand", to_dfa[0]["command"].clone());
    let request = editor.wait_for(|message| message["method"] == "workspace/applyEdit");
    assert!(apply(text, &request["params"]["edit"]["changes"][URI]).contains("dfa NDfa {"));

    let says_minimal =
        |message: &Value| message["params"]["message"] == "D is already minimal, with 1 state";
    editor.request(
        "workspace/executeCommand",
        json!({"command": "fa.minimize", "arguments": [at(text, "D")]}),
    );
    editor.wait_for(says_minimal);

    let action = editor.action(text, "D", "Minimize");
    assert!(
        editor
            .request("codeAction/resolve", action)
            .get("edit")
            .is_none()
    );
    editor.wait_for(says_minimal);
}

#[test]
fn a_change_to_an_import_refreshes_ticks_and_lenses() {
    let shell = Shell::new();
    shell.write("lib.fa", "regex L = /a/");
    let refresh = json!({"refreshSupport": true});
    let mut editor = Editor::start(
        json!({"capabilities": {"workspace": {"inlayHint": refresh, "codeLens": refresh}}}),
    );

    let main = format!("file://{}", shell.path("main.fa").display());
    editor.open(&main, "import \"lib.fa\"\nassert L is finite");
    editor.diagnostics(&main, <[Value]>::is_empty);
    editor.forget();

    shell.write("lib.fa", "regex L = /a*/");
    editor.wait_for(|message| message["method"] == "workspace/codeLens/refresh");
    editor.wait_for(|message| message["method"] == "workspace/inlayHint/refresh");
}

#[test]
fn rename_follows_the_workspace_folders_as_they_change() {
    let shell = Shell::new();
    let text = "regex Word = /a/";
    shell
        .write("lib/lib.fa", text)
        .write("later/user.fa", "import \"../lib/lib.fa\"\nlet Same = Word");

    let uri = |name: &str| format!("file://{}", shell.path(name).display());
    let mut editor = Editor::start(json!({"capabilities": {}, "rootUri": uri("lib")}));
    editor.open(&uri("lib/lib.fa"), text);

    let folder = json!([{"uri": uri("later"), "name": "later"}]);
    for (event, files) in [
        (json!({"added": folder, "removed": []}), 2),
        (json!({"added": [], "removed": folder}), 1),
    ] {
        editor.notify(
            "workspace/didChangeWorkspaceFolders",
            json!({"event": event}),
        );
        let params = json!({"textDocument": {"uri": uri("lib/lib.fa")}, "position": position(text, "Word"), "newName": "W"});
        assert_eq!(
            editor.request("textDocument/rename", params)["changes"]
                .as_object()
                .unwrap()
                .len(),
            files
        );
    }
}

#[test]
fn a_diff_view_imports_from_its_folder_and_an_unnamed_buffer_keeps_its_uri() {
    let shell = Shell::new();
    shell.write("lib.fa", "regex L = /a/");
    let mut editor = Editor::with("");

    let old = format!(
        "git:{}?%7B%22ref%22%3A%22HEAD%22%7D",
        shell.path("main.fa").display()
    );
    editor.open(&old, "import \"lib.fa\"\nassert L is empty");
    editor.diagnostics(&old, |all| codes(all) == ["claim-failed"]);

    editor.open("file://", "?");
    editor.diagnostics("file://", |all| codes(all) == ["syntax"]);
}

#[test]
fn values_and_requests_from_a_newer_protocol_are_answered() {
    let hover = json!({"contentFormat": ["markdown", "html"]});
    let capabilities = json!({"textDocument": {"hover": hover}, "workspace": {"workspaceEdit": {"resourceOperations": ["move"]}}});
    let mut editor =
        Editor::start(json!({"capabilities": capabilities, "trace": "compact", "rootUri": ""}));
    assert_eq!(
        editor.try_request("$/unknown", json!({}))["error"]["code"],
        -32601
    );

    editor.open(URI, GAP);
    assert_eq!(
        editor.request("textDocument/hover", at(GAP, "M {"))["contents"]["kind"],
        "markdown"
    );
}

#[test]
fn a_client_with_no_capabilities_gets_no_snippet_markdown_or_action_literal() {
    let mut editor = Editor::start(json!({"capabilities": {}}));
    editor.open(URI, GAP);

    for place in ["alphabet", "a -> q\n"] {
        for item in editor
            .request("textDocument/completion", at(GAP, place))
            .as_array()
            .unwrap()
        {
            let is_plain =
                item.get("insertTextFormat").is_none() && !item.to_string().contains('$');
            assert!(
                is_plain && matches!(item["kind"].as_u64(), Some(1..=14 | 16..=18)),
                "{item}"
            );
        }
    }

    for place in ["M {", "dfa"] {
        let hover = editor.request("textDocument/hover", at(GAP, place));
        assert!(
            hover["contents"]["kind"] == "plaintext" && !hover.to_string().contains('`'),
            "{hover}"
        );
    }

    assert!(
        editor
            .actions(GAP, "q: a")
            .iter()
            .all(|action| action["command"].is_string())
    );

    for (title, result) in [
        ("Loop at q on b", "q: a -> q, b -> q"),
        ("Convert to regex", "regex MRegex"),
    ] {
        let command = editor.action(GAP, "q: a", title);
        editor.request("workspace/executeCommand", command);
        let request = editor.wait_for(|message| message["method"] == "workspace/applyEdit");
        assert!(apply(GAP, &request["params"]["edit"]["changes"][URI]).contains(result));
    }
}

#[test]
fn a_stale_regex_is_updated_from_its_claim_its_lens_or_its_automaton() {
    let text =
        "nfa M { start p; accept q; p: a, b -> q }\n\nregex MRegex = /a/\nassert M == MRegex";
    let updated = text.replace("/a/", "/a|b/");
    let title = "Update MRegex from M";
    let mut editor = Editor::with(text);
    editor.diagnostics(URI, |all| codes(all) == ["claim-failed"]);

    for place in ["p: a", "/a/", "assert", "M ==", "MRegex"] {
        let all = editor.actions(text, place);
        assert_eq!(all[0]["title"], title, "{place}");
        assert!(
            all[1..]
                .iter()
                .all(|action| action["title"] != title && action["title"] != "Convert to regex")
        );
        assert_eq!(editor.act(text, place, title), updated);
    }

    let lenses = editor.request("textDocument/codeLens", at(text, "M"));
    let updates: Vec<&Value> = lenses
        .as_array()
        .unwrap()
        .iter()
        .filter(|lens| lens["command"]["title"] == title)
        .collect();
    assert_eq!(updates.len(), 2);

    editor.request("workspace/executeCommand", updates[1]["command"].clone());
    let request = editor.wait_for(|message| message["method"] == "workspace/applyEdit");
    assert_eq!(
        apply(text, &request["params"]["edit"]["changes"][URI]),
        updated
    );
}

#[test]
fn a_name_in_a_claim_is_converted_and_an_imported_one_is_only_shown() {
    let text = "regex A = /a/\nregex B = /b/\nassert A != B\n";
    assert!(
        Editor::with(text)
            .act(text, "B\n", "Convert to DFA")
            .contains("assert B == BDfa")
    );

    let shell = Shell::new();
    shell.write("lib.fa", "regex L = /a/");
    let uri = format!("file://{}", shell.path("main.fa").display());
    let text = "import \"lib.fa\"\nregex A = /a/\nassert A == L";
    let mut editor = Editor::with("");
    editor.open(&uri, text);

    let range = json!({"start": position(text, "L"), "end": position(text, "L")});
    let params =
        json!({"textDocument": {"uri": uri}, "range": range, "context": {"diagnostics": []}});
    let all = editor.request("textDocument/codeAction", params);
    assert!(
        all.as_array()
            .unwrap()
            .iter()
            .all(|action| action["title"].as_str().unwrap().starts_with("Show "))
    );

    let shown = editor.request("workspace/executeCommand", all[0]["command"].clone());
    assert!(shown["uri"].as_str().unwrap().ends_with("L.txt"), "{shown}");
}

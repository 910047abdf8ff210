//! The server's other features, through the protocol.

use crate::editor::{Editor, URI, apply, full_capabilities, position};
use crate::protocol::GAP;
use crate::shell::{Shell, project_files};
use serde_json::{Value, json};

/// Asks every question about one place. None may fail.
pub fn ask_everything(editor: &mut Editor, position: &Value) {
    let start = json!({"line": 0, "character": 0});
    let params = json!({
        "textDocument": {"uri": URI}, "position": position, "positions": [position], "range": {"start": start, "end": position},
        "context": {"diagnostics": [], "includeDeclaration": true, "triggerKind": 1}, "options": {"tabSize": 2, "insertSpaces": true},
        "width": 12,
    });

    let methods = [
        "hover",
        "completion",
        "definition",
        "references",
        "documentHighlight",
        "prepareRename",
        "documentSymbol",
        "foldingRange",
        "selectionRange",
        "semanticTokens/full",
        "inlayHint",
        "codeLens",
        "codeAction",
        "formatting",
    ];
    let all = methods
        .map(|method| format!("textDocument/{method}"))
        .into_iter()
        .chain(["fa/diagram".into(), "fa/table".into()]);

    let sent: Vec<(u64, String)> = all
        .map(|method| (editor.send_request(&method, params.clone()), method))
        .collect();
    for (id, method) in sent {
        let response = editor.response(id);
        assert!(response.get("result").is_some(), "{method}: {response}");
    }
}

#[test]
fn every_feature_answers_while_an_example_is_typed() {
    let mut editor = Editor::with("");
    for path in project_files("examples", "fa") {
        let text = std::fs::read_to_string(path).unwrap();
        for (version, (end, _)) in (1..).zip(text.char_indices().step_by(7)) {
            editor.change(URI, version, json!({"text": &text[..end]}));
            ask_everything(&mut editor, &json!({"line": 999, "character": 0}));
            editor.forget();
        }
    }
}

#[test]
fn names_are_followed_and_renamed_across_imports() {
    let shell = Shell::new();
    let main = "import \"lib.fa\"\nassert /<Word>b/ accepts \"ab\"";
    let library = "regex Word = /a/";
    let other = "import \"lib.fa\"\nlet Taken = Word";
    shell
        .write("lib.fa", library)
        .write("other.fa", other)
        .write("apart.fa", library);

    let uri = |name: &str| {
        format!(
            "file://{}",
            shell.path(name).canonicalize().unwrap().display()
        )
    };
    shell.write("main.fa", "");
    let mut editor = Editor::start(json!({"capabilities": full_capabilities()}));
    editor.open(&uri("main.fa"), main);
    let at = |needle: &str, name: &str| json!({"textDocument": {"uri": uri("main.fa")}, "position": position(main, needle), "newName": name, "context": {"includeDeclaration": true, "triggerKind": 1}});

    assert_eq!(
        editor.request("textDocument/definition", at("Word", ""))["uri"],
        uri("lib.fa")
    );
    assert_eq!(
        editor
            .request("textDocument/references", at("Word", ""))
            .as_array()
            .unwrap()
            .len(),
        3
    );

    let changes = &editor.request("textDocument/rename", at("Word", "W"))["changes"];
    assert_eq!(changes.as_object().unwrap().len(), 3);
    assert_eq!(
        apply(other, &changes[uri("other.fa")]),
        "import \"lib.fa\"\nlet Taken = W"
    );

    let changes = &editor.request("textDocument/rename", at("ab\"", "x"))["changes"];
    assert_eq!(apply(library, &changes[uri("lib.fa")]), "regex Word = /x/");

    let refusal = editor.try_request("textDocument/rename", at("Word", "Taken"));
    assert!(
        refusal["error"]["message"]
            .as_str()
            .unwrap()
            .contains("`Taken` is already"),
        "{refusal}"
    );

    assert_eq!(
        editor.request("workspace/symbol", json!({"query": "tkn"}))[0]["location"]["uri"],
        uri("other.fa")
    );

    let paths = editor.request("textDocument/completion", at("lib.fa", ""));
    assert!(
        paths
            .as_array()
            .unwrap()
            .iter()
            .any(|item| item["label"] == "apart.fa"),
        "{paths}"
    );
}

#[test]
fn outline_folds_hints_and_lenses() {
    let text = format!("{GAP}assert M accepts \"a\"\n");
    let mut editor = Editor::with(&text);
    let document = json!({"textDocument": {"uri": URI}, "range": {"start": position(&text, "alphabet"), "end": {"line": 99, "character": 0}}});

    let symbols = editor.request("textDocument/documentSymbol", document.clone());
    assert_eq!(
        (&symbols[0]["name"], &symbols[0]["children"][1]["detail"]),
        (&json!("M"), &json!("accepting"))
    );

    assert_eq!(
        editor.request("textDocument/foldingRange", document.clone()),
        json!([{"startLine": 1, "endLine": 5}])
    );

    let hints = editor.request("textDocument/inlayHint", document.clone());
    assert_eq!(
        (
            hints.as_array().unwrap().len(),
            &hints[0]["label"],
            &hints[0]["position"]["line"]
        ),
        (1, &json!("✓"), &json!(8))
    );

    let lenses = editor.request("textDocument/codeLens", document);
    assert_eq!(
        [0, 1, 2].map(|index| lenses[index]["command"]["title"].as_str().unwrap()),
        ["2 states", "Show diagram", "Convert to regex"]
    );

    editor.request("workspace/executeCommand", lenses[2]["command"].clone());
    let request = editor.wait_for(|message| message["method"] == "workspace/applyEdit");
    assert!(apply(&text, &request["params"]["edit"]["changes"][URI]).contains("regex MRegex"));
}

#[test]
fn a_rewrite_breaks_neither_its_file_nor_a_closed_importer() {
    let shell = Shell::new();
    let text = "dfa M { start p; accept p; p: a -> p }";
    shell.write("m.fa", text).write(
        "user.fa",
        "import \"m.fa\"\nlet MRegex = ε\nassert M is complete",
    );
    let uri = format!("file://{}", shell.path("m.fa").display());

    let resolved = |editor: &mut Editor, uri: &str, title: &str| {
        let action = json!({"title": title, "data": {"uri": uri, "version": 0, "offset": 5}});
        editor.try_request("codeAction/resolve", action).to_string()
    };
    let mut editor =
        Editor::with("nfa A { start p; accept q; p: a -> q, b -> dead }\nassert A rejects \"c\"");
    editor.open(&uri, text);

    assert!(resolved(&mut editor, &uri, "Convert to regex").contains("regex MRegex2"));
    assert!(
        resolved(&mut editor, &uri, "Replace with regex")
            .contains("would cause an error in user.fa")
    );
    assert!(
        resolved(&mut editor, URI, "Replace with regex").contains("`c` is not in the alphabet")
    );
}

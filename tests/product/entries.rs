//! The manual's entry for each diagnostic.

use crate::editor::Editor;
use crate::shell::{Shell, project};

fn codes_of(shell: &Shell, text: &[u8]) -> Vec<String> {
    let report = shell
        .write("example.fa", text)
        .fa(&["check", "example.fa", "--format", "json", "--memory", "8"])
        .json();
    let found = report["files"][0]["diagnostics"].as_array().unwrap().iter();
    found
        .map(|found| found["code"].as_str().unwrap().to_owned())
        .collect()
}

#[test]
fn each_code_has_an_example_that_gets_it_and_one_that_gets_nothing() {
    let shell = Shell::with_examples();
    let source = std::fs::read_to_string(project("core/src/model/diagnostic.rs")).unwrap();
    let (_, after_opening) = source.split_once("\ncodes! {").unwrap();
    let (declared, _) = after_opening.split_once('}').unwrap();
    let mut codes: Vec<&str> = declared.split('"').skip(1).step_by(2).collect();

    let listed = shell.fa(&["why"]).out;
    let mut listed: Vec<&str> = listed.lines().collect();
    codes.sort_unstable();
    listed.sort_unstable();
    assert_eq!(listed, codes);

    for code in codes {
        let entry = shell.fa(&["why", code]).out;
        let blocks: Vec<&str> = entry
            .split("```fa\n")
            .skip(1)
            .map(|block| block.split_once("```").unwrap().0)
            .collect();
        let [wrong, right] = blocks[..] else {
            panic!("{entry}")
        };

        let wrong = if code == "encoding" {
            encoding_rs::WINDOWS_1252.encode(wrong).0
        } else {
            wrong.as_bytes().into()
        };
        assert_eq!(codes_of(&shell, &wrong), [code]);
        assert_eq!(codes_of(&shell, right.as_bytes()), [""; 0], "{code}");
    }

    shell
        .fa(&["why", "missing-transitions"])
        .says(2, "did you mean `missing-transition`?");
}

#[test]
fn an_editor_links_a_code_to_its_entry() {
    let mut editor = Editor::with("assert Typo is empty");
    let published = editor.wait_for(|message| message["params"]["diagnostics"][0].is_object());
    let link = published["params"]["diagnostics"][0]["codeDescription"]["href"]
        .as_str()
        .unwrap();

    let entry = std::fs::read_to_string(link.strip_prefix("file://").unwrap()).unwrap();
    assert_eq!(entry, Shell::new().fa(&["why", "unknown-name"]).out);
}

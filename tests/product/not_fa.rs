//! Texts under the ending `.fa` that are something else.

use crate::editor::{Editor, URI};
use crate::foreign::{MATA, TIMBUK, jff};
use crate::shell::Shell;
use serde_json::json;

const PARTS: [(&str, &str); 17] = [
    ("@DFA 1\n0 a 1\n1  b 0", "FAdo"),
    ("@NFA 1 * 0\n0 @epsilon 1", "FAdo"),
    ("@Transducer 1\n0 a b 1", "FAdo"),
    ("S -> aS | b\nA -> a", "a grammar"),
    ("S → aSb\nS → ε", "a grammar"),
    ("<list> ::= <item> \",\" <list>\n<item> ::= x", "a grammar"),
    (
        "mealy Flip {\n  start p\n  p: 0/1 -> p, 1/0 -> p\n}",
        "a Mealy machine",
    ),
    ("dfa Flip { start p; p: 0/1 -> p }", "a Mealy machine"),
    (
        "dfa Flip { start p; accept p; p: 0/1 -> p, 1/0 -> p }",
        "a Mealy machine",
    ),
    (
        "dfa Code { start p; accept p; p: a/1 -> p }",
        "a Mealy machine",
    ),
    (
        "dfa M {\n  start p\n  p/0: a -> q\n  q/1: a -> p\n}",
        "a Moore machine",
    ),
    ("pda P {\n  p: a, Z -> p, AZ\n}", "a pushdown automaton"),
    (
        "nfa P {\n  start p\n  p: a, Z/AZ -> p\n  p: b, A/ε -> p\n}",
        "a pushdown automaton",
    ),
    (
        "δ(q0, a) = (q1, X, R)\nδ(q1, b) = (q0, Y, L)",
        "a Turing machine",
    ),
    (
        "digraph G {\n  rankdir=LR;\n  a -> b [label=\"x\"];\n}",
        "Graphviz",
    ),
    (
        "des (0, 3, 2)\n(0, \"coin\", 1)\n(1, \"tea\", 0)\n(1, i, 0)",
        "Aldebaran",
    ),
    ("des(0,1,2)\n(0,\"send(1, true)\",1)", "Aldebaran"),
];

#[test]
fn a_whole_file_gets_one_error_and_is_not_formatted() {
    let shell = Shell::new();
    let mut editor = Editor::with("");

    let xml = jff(&["a"]);
    let large = format!("@DFA 1\n{}", "0 a 1\n".repeat(1000));
    let files = [
        (&xml[..], "JFLAP"),
        (MATA, "Mata"),
        (TIMBUK, "Timbuk"),
        ("0 1 a\n1", "AT&T"),
        (&large, "FAdo"),
    ];

    for (version, (text, name)) in (1..).zip(PARTS.into_iter().chain(files)) {
        let text = format!("# saved\n\n\n{text}");
        let ran = shell.write("x.fa", &text).fa(&["check"]);
        ran.says(1, name);
        ran.says(1, "Checked 1 file: 1 error.");

        shell.fa(&["fmt", "x.fa"]).says(2, name);
        shell.fa(&["fmt"]).says(0, name);
        assert_eq!(std::fs::read_to_string(shell.path("x.fa")).unwrap(), text);

        editor.change(URI, version, json!({"text": text}));
        let published = editor.wait_for(|message| message["params"]["version"] == version);
        let found = published["params"]["diagnostics"].as_array().unwrap();
        assert!(
            found.len() == 1 && found[0]["message"].as_str().unwrap().contains(name),
            "{found:?}"
        );
    }
}

#[test]
fn one_part_gets_one_error_and_the_rest_is_checked() {
    let shell = Shell::new();
    for (text, name) in PARTS {
        let ran = shell
            .write(
                "x.fa",
                format!("nfa R {{ start p; accept q; p: a -> q }}\n{text}\nassert R == /a/\n"),
            )
            .fa(&["check"]);
        ran.says(1, name);
        ran.says(1, "1 error, 1 claim holds.");
    }

    shell.write("x.fa", format!("{}\nassert Flip is empty", PARTS[6].0));
    shell.fa(&["check"]).says(1, "1 error, 1 claim is skipped.");
}

#[test]
fn a_slip_is_not_taken_for_something_else() {
    for text in [
        "tm = /a/",
        "A -> B",
        "asert /a/\t#-> b",
        "nfa M { start p; p: a /b/ c -> p }",
        "nfa M { start p; p: a /b/ -> p }",
        "nfa M {\n  start output\n  output: a\n}",
    ] {
        let ran = Shell::new().write("x.fa", text).fa(&["check"]);
        assert!(
            ran.status == 1 && !ran.out.contains("fa reads only"),
            "{ran:?}"
        );
    }
}

#[test]
fn an_import_names_what_it_found() {
    let shell = Shell::new();
    shell.write("fado.fa", PARTS[0].0);
    for import in ["import \"fado.fa\"", "import \"fado.fa\" as M"] {
        let ran = shell
            .write("x.fa", format!("{import}\nassert M is empty"))
            .fa(&["check", "x.fa"]);
        ran.says(1, "FAdo");
        ran.says(1, "1 error");
    }
}

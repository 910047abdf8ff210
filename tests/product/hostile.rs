//! Text as people save it, input past the limits, and names that look like markup.

use crate::cases::marks;
use crate::editor::{Editor, URI, codes};
use crate::shell::{Shell, project_files};
use serde_json::json;

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn saved_text_gets_the_same_results_on_the_same_lines() {
    let shell = Shell::new();
    for path in project_files("tests/cases", "fa") {
        let text = std::fs::read_to_string(&path).unwrap();
        let checked = |bytes: Vec<u8>| {
            marks(
                &shell
                    .write("x.FA", bytes)
                    .fa(&["check", "--format", "json"])
                    .json()["files"][0],
            )
        };
        let clean = checked(text.clone().into());

        let variants = [
            format!("\u{feff}{text}").into(),
            utf16(&format!("\u{feff}{text}"), u16::to_le_bytes),
            utf16(&text, u16::to_be_bytes),
            text.replace('\n', "\r\n").into(),
            text.replace('\n', "\r").into(),
            text.replacen('ä', "a\u{308}", 1)
                .replace("größe:", "gro\u{308}ße:")
                .into(),
            text.replace("  ", "\t")
                .replace(" -> ", "\u{a0}->\u{200b}\u{a0}")
                .replace("assert", "as\u{200b}sert")
                .into(),
        ];

        for (number, variant) in variants.into_iter().enumerate() {
            assert_eq!(
                checked(variant),
                clean,
                "variant {number} of {}",
                path.display()
            );
        }
    }
}

#[test]
fn fmt_keeps_the_encoding_and_line_ends() {
    let shell = Shell::new();
    let encodings: [fn(&str) -> Vec<u8>; 3] = [
        |text| text.chars().map(|c| c as u8).collect(),
        |text| utf16(&format!("\u{feff}{text}"), u16::to_le_bytes),
        |text| format!("\u{feff}{text}").into(),
    ];

    for encode in encodings {
        shell
            .write("x.fa", encode("let É=/é/\rassert É==\"é\"\r"))
            .fa(&["fmt"])
            .is(0, "");
        assert_eq!(
            std::fs::read(shell.path("x.fa")).unwrap(),
            encode("let É = /é/\rassert É == \"é\"\r")
        );
    }

    shell
        .write("x.fa", encodings[0]("assert /é/ == \"\\u{e9}\""))
        .fa(&["check"])
        .says(0, "warning[encoding]");
    shell
        .write("user.fa", "import \"x.fa\"")
        .fa(&["check", "user.fa"])
        .says(0, "warning[encoding]");
}

#[test]
fn fasta_and_binary_files_get_one_message() {
    let shell = Shell::new();
    shell
        .write("genome.fa", ">chr1\nACGT\nACGT\n")
        .write("empty.fa", "");

    shell.fa(&["check"]).says(
        0,
        "note: passing over genome.fa, which is a FASTA sequence file",
    );
    shell
        .fa(&["check", "genome.fa"])
        .says(1, "Checked 1 file: 1 error.");
    shell.fa(&["fmt", "genome.fa"]).says(2, "FASTA");

    shell
        .write(
            "mixed.fa",
            ["let A = /ε/ | /".as_bytes(), b"\xe9/"].concat(),
        )
        .fa(&["check", "mixed.fa"])
        .says(1, "some bytes that are not");

    shell
        .write("blob.fa", b"\x7fELF\x02\x01\x01\0\0\0\xff")
        .fa(&["check", "blob.fa"])
        .says(1, "this is a binary file");
}

/// Texts past a limit with their one error, and texts within the limits, whose claims hold.
fn extremes() -> Vec<(String, &'static str)> {
    let nested = |depth: usize, open: &str, close: &str| {
        format!("{}a{}", open.repeat(depth), close.repeat(depth))
    };
    let words: Vec<String> = (0..50_000).map(|number| number.to_string()).collect();
    let lets: String = (1..50_000)
        .map(|number| format!("let L{number} = L{} . \"a\"\n", number - 1))
        .collect();

    vec![
        (
            format!("regex R = /{}/", nested(200_000, "(", ")")),
            "limit-exceeded",
        ),
        (
            format!("let L = {}", nested(200_000, "(", ")")),
            "limit-exceeded",
        ),
        (
            format!("let L = {}", nested(200_000, "~", "")),
            "limit-exceeded",
        ),
        (
            format!("regex R = /{}/", nested(200_000, "", "*")),
            "limit-exceeded",
        ),
        (
            "regex R = /((a^{9999})^{9999})^{9999}/".into(),
            "limit-exceeded",
        ),
        ("regex R = /[\\u{0}-\\u{10ffff}]/".into(), "limit-exceeded"),
        ("import \".\"".into(), "import-failed"),
        (
            format!("regex R = /{}/", "[一-鿿]".repeat(2000)),
            "limit-exceeded",
        ),
        (
            format!("assert /{}/ accepts \"b\"", nested(1000, "(b|a", ")*")),
            "",
        ),
        (
            format!("let a = \"x\"\nassert {} == a", nested(1000, "~", "")),
            "",
        ),
        (format!("assert count(/{}/) == 50000", words.join("|")), ""),
        (
            format!("assert /a*/ accepts \"{}\"", "a".repeat(1_000_000)),
            "",
        ),
        (
            format!("let L0 = ε\n{lets}assert L49999 == /a^{{49999}}/"),
            "",
        ),
        (
            format!("{}assert ε is finite", "# a comment\n".repeat(100_000)),
            "",
        ),
    ]
}

#[test]
fn limits_give_one_clear_error_and_all_within_them_works() {
    for (text, code) in extremes() {
        let ran = Shell::new().write("x.fa", &text).fa(&[
            "check",
            "--format",
            "json",
            "--timeout",
            "600",
        ]);
        let found = ran.json()["files"][0]["diagnostics"]
            .as_array()
            .unwrap()
            .clone();
        assert_eq!(
            (codes(&found).concat().as_str(), ran.status),
            (code, i32::from(!code.is_empty())),
            "{text:.60}"
        );
    }
}

/// Sends a text, and holds each publication to `code` until all its claims are shown to hold.
fn assert_settles(editor: &mut Editor, version: u32, text: &str, code: &str) {
    editor.change(URI, version, json!({"text": text}));
    let whole = json!({"start": {"line": 0, "character": 0}, "end": {"line": text.lines().count(), "character": 0}});

    loop {
        let published = editor.wait_for(|message| message["params"]["version"] == version);
        assert_eq!(
            codes(published["params"]["diagnostics"].as_array().unwrap()).concat(),
            code,
            "{text:.60}"
        );

        let ticks = editor.request(
            "textDocument/inlayHint",
            json!({"textDocument": {"uri": URI}, "range": whole}),
        );
        if ticks.as_array().unwrap().len() == text.matches("assert").count() {
            return;
        }
    }
}

#[test]
fn the_same_holds_inside_the_server() {
    let mut editor = Editor::patient();
    editor.open(URI, "");

    for (version, (text, code)) in (1..).step_by(2).zip(extremes()) {
        assert_settles(&mut editor, version, &text, code);
        if text.contains("assert") {
            // The verdicts are remembered by now, so the first publication for the same text is
            // also the final one.
            assert_settles(&mut editor, version + 1, &text, code);
        }
        editor.request(
            "textDocument/hover",
            json!({"textDocument": {"uri": URI}, "position": {"line": 0, "character": 6}}),
        );
    }
}

#[test]
fn one_large_step_still_minds_the_budget() {
    let shell = Shell::new();
    let nested = (0..60).fold("/Σ^{90}/".to_owned(), |inner, _| {
        format!("/Σ^{{90}}/ & ({inner})")
    });
    shell
        .write("x.fa", format!("assert {nested} is empty over {{[一-鿿]}}"))
        .fa(&["check", "--memory", "100", "--timeout", "600"])
        .says(3, "memory budget");

    shell
        .write("x.fa", "assert /[一-鿿](a?)^{100000}/ == /a/")
        .fa(&["check", "--timeout", "600"])
        .says(1, "\"一\" is in");
}

#[test]
fn many_errors_show_the_first_and_a_count() {
    let shell = Shell::new();
    let ran = shell.write("x.fa", "?\n".repeat(100_000)).fa(&["check"]);
    ran.says(1, "... and 99900 more in x.fa");
    ran.says(1, "100000 errors");

    shell
        .write("x.fa", "import \"x.fa\"")
        .fa(&["check"])
        .says(1, "it leads back to this file");

    if cfg!(unix) {
        shell
            .write("x.fa", "import \"/dev/zero\"")
            .fa(&["check"])
            .says(1, "it is a device or a pipe");
    }
}

#[test]
fn names_stay_text_in_every_output() {
    let shell = Shell::new();
    let name = "'<script>`|%\\\\\"&\\n::\\u{1b}[31m\u{9b}\u{1b}'";
    shell.write(
        "x.fa",
        format!(
            "nfa M {{ start {name}; accept {name}; {name}: '<', '%' -> {name} }}\nassert M is empty"
        ),
    );

    let commands: [(&[&str], &str); 9] = [
        (&["check"], "<script>`|%\\\\\"&\\n::\\u{1b}[31m\\u{9b}"),
        (&["check", "--format", "github"], "`|%25\\\\\"&\\n::"),
        (&["show", "x.fa"], "\\u{1b}[31m"),
        (&["run", "x.fa", "<", "--trace"], "\\u{1b}[31m"),
        (&["draw", "x.fa"], "label=\"<script>`|%\\\\\\\"&amp;\\\\n"),
        (
            &["draw", "x.fa", "--to", "mermaid"],
            "#60;script#62;#96;#124;",
        ),
        (&["draw", "x.fa", "--to", "tikz"], "\\%\\texttt{\\char92}"),
        (
            &["convert", "x.fa", "--to", "jff"],
            "name=\"&lt;script&gt;`|%\\&quot;&amp;\\n",
        ),
        (
            &["explain", "eliminate", "x.fa"],
            "## Remove `` '<script>`|",
        ),
    ];

    for (command, escaped) in commands {
        let out = shell.fa(command).out;
        assert!(
            out.contains(escaped) && !out.contains(['\u{1b}', '\u{9b}']),
            "{command:?}\n{out}"
        );
    }
}

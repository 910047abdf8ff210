//! Runs the manual's recipe for checking the pattern that a Python program really uses.

use std::path::Path;
use std::process::{Command, Output};

fn recipe() -> String {
    let manual =
        std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/docs/patterns.md")).unwrap();
    let mut blocks = manual
        .split("```")
        .filter_map(|block| block.strip_prefix("sh\n"));
    blocks
        .find(|block| block.contains("from app import NAME"))
        .unwrap()
        .to_owned()
}

/// `arguments` are those of `re.compile`, and `released` is the language that the pattern must still match.
fn run(arguments: &str, released: &str) -> Output {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(
        folder.path().join("app.py"),
        format!("import re\nNAME = re.compile({arguments})\n"),
    )
    .unwrap();
    std::fs::write(
        folder.path().join("names.fa"),
        format!("let Released = {released}\n"),
    )
    .unwrap();

    let programs = Path::new(env!("CARGO_BIN_EXE_fa")).parent().unwrap();
    let path = format!("{}:{}", programs.display(), std::env::var("PATH").unwrap());
    Command::new("sh")
        .args(["-ec", &recipe()])
        .current_dir(&folder)
        .env("PATH", path)
        .output()
        .unwrap()
}

#[track_caller]
fn assert_status(arguments: &str, released: &str, status: i32) {
    let output = run(arguments, released);
    assert_eq!(
        output.status.code(),
        Some(status),
        "{arguments}: {output:?}"
    );
}

#[test]
fn each_flag_changes_the_verdict() {
    let rows = [
        ("'^ab$'", "re.IGNORECASE", "python`AB`", [1, 0]),
        ("'^b$'", "re.MULTILINE", r"python`a\nb`", [1, 0]),
        ("'^a.b$'", "re.DOTALL", r"python`a\nb`", [1, 0]),
        (
            r"'^a  # the first / of two\n b$ # the end'",
            "re.VERBOSE",
            "python`ab`",
            [1, 0],
        ),
        (r"r'^\w$'", "re.ASCII", "python`é`", [0, 1]),
        (r"r'^ \w b $'", "re.A | re.I | re.X", "python`aB`", [1, 0]),
    ];
    for (pattern, flags, released, [without, with]) in rows {
        assert_status(pattern, released, without);
        assert_status(&format!("{pattern}, {flags}"), released, with);
    }
}

#[test]
fn the_pattern_arrives_as_it_stands() {
    assert_status("'(?i)^a/b`$'", "python`A/B[\\x60]`", 0);
    assert_status(r"' a\n'", r"python` a\n`", 0);
    assert_status(r"' a\n'", "python` a`", 1);
    assert_status(r"'^a\r\n\\Z'", r"python`a\r\n`", 0);
    assert_status(r"'^a\r\n\\Z'", r"python`a\n`", 1);
}

#[test]
fn a_pattern_on_bytes_is_not_taken_for_text() {
    let output = run("b'a'", "python`b'a'`");
    assert!(
        !output.status.success() && String::from_utf8_lossy(&output.stderr).contains("TypeError"),
        "{output:?}"
    );
}

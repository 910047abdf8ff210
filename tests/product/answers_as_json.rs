//! `--format json` for `fa run`, `fa words` and `fa show`.

use crate::shell::Shell;
use serde_json::json;

const DOOR: &str =
    "partial dfa Door { start shut; accept shut; shut: open -> wide; wide: close -> shut }";

#[test]
fn a_run_has_its_verdict_and_the_usual_status() {
    let shell = Shell::new();
    let ran = shell.write("door.fa", DOOR).fa(&[
        "run",
        "door.fa",
        "open close",
        "open",
        "--format",
        "json",
    ]);
    let runs = json!([{"word": ["open", "close"], "verdict": "accepted"}, {"word": ["open"], "verdict": "rejected"}]);
    assert_eq!((ran.status, ran.json()), (1, json!({"runs": runs})));

    let traced = shell.fa(&[
        "run",
        "door.fa",
        "open close",
        "--trace",
        "--format",
        "json",
    ]);
    assert_eq!(
        (traced.status, &traced.json()["runs"][0]["states"]),
        (0, &json!([["shut"], ["wide"], ["shut"]]))
    );
}

#[test]
fn words_are_lists_of_symbols() {
    let shell = Shell::new();
    let ran = shell
        .write("door.fa", DOOR)
        .fa(&["words", "door.fa", "--limit", "2", "--format", "json"]);
    assert_eq!(ran.json(), json!({"words": [[], ["open", "close"]]}));
    assert_eq!(
        shell
            .fa(&["words", "/a/", "--length", "2", "--format", "json"])
            .json(),
        json!({"words": []})
    );

    let of_a_pattern = shell.fa(&["words", "python`\"[ab]`", "--format", "json"]);
    assert_eq!(
        of_a_pattern.json(),
        json!({"words": [["\"", "a"], ["\"", "b"]]})
    );
}

#[test]
fn a_table_has_every_state_and_move() {
    let shell = Shell::new();
    shell.write("n.fa", "nfa N { start p; accept q; p: a, ε -> q }");
    let shown = shell.fa(&["show", "n.fa", "--format", "json"]).json();

    let states = json!([{"name": "p", "start": true, "accepting": false}, {"name": "q", "start": false, "accepting": true}]);
    let moves =
        json!([{"from": "p", "symbol": "a", "to": "q"}, {"from": "p", "symbol": null, "to": "q"}]);
    assert_eq!(
        [&shown["name"], &shown["kind"], &shown["alphabet"]],
        [&json!("N"), &json!("nfa"), &json!(["a"])]
    );
    assert_eq!([&shown["states"], &shown["moves"]], [&states, &moves]);
}

#[test]
fn a_language_that_is_not_regular_has_no_table() {
    let ran = Shell::new().fa(&[
        "show",
        "{ a^n b^n }",
        "--alphabet",
        "a,b",
        "--format",
        "json",
    ]);
    assert!(ran.status == 0 && ran.json()["states"].is_null(), "{ran:?}");
}

#[test]
fn the_note_of_a_cover_comes_after_its_json() {
    let shell = Shell::new();
    shell.write(
        "m.fa",
        "dfa M { start p; accept p; p: a -> p, b -> q; q: a -> q, b -> q }",
    );

    // Both streams go to one place, as on a terminal.
    let screen = std::fs::File::create(shell.path("screen")).unwrap();
    let mut command = shell.command();
    command.args(["words", "m.fa", "--cover", "--format", "json"]);
    command.stdout(screen.try_clone().unwrap()).stderr(screen);
    assert!(command.status().unwrap().success());

    let shown = shell.read("screen");
    let (answer, note) = shown.split_once('\n').unwrap();
    assert_eq!(answer, json!({"words": [["a"]]}).to_string());
    assert!(note.starts_with("note: no accepted word"), "{shown}");
}

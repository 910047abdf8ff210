//! The `positions` line of an automaton.

use crate::editor::{Editor, URI, apply, at};
use crate::shell::Shell;
use serde_json::json;

const CORNER: &str = "nfa M {\n  start p\n  accept r\n  p: a -> q\n  q: b -> r\n  positions p (0, 0), q (1.5, 0), r (1.5, -1)\n}\n";

#[test]
fn every_picture_obeys_it_also_through_an_import() {
    let shell = Shell::new();
    shell
        .write("m.fa", CORNER)
        .write("user.fa", "import \"m.fa\"\n");
    shell
        .fa(&["draw", "m.fa", "--to", "tikz"])
        .says(0, "(s2) at (1.5, 1) {$r$}");
    shell
        .fa(&["draw", "user.fa:M", "--to", "svg"])
        .says(0, r#"data-name="r" data-x="1.5" data-y="-1""#);
    shell
        .fa(&["convert", "m.fa", "--to", "jff"])
        .says(0, "name=\"r\">\n\t\t\t<x>270.0</x>\n\t\t\t<y>90.0</y>");
}

#[test]
fn it_comes_back_from_jflap() {
    let shell = Shell::new();
    let jff = shell
        .write("m.fa", CORNER)
        .fa(&["convert", "m.fa", "--to", "jff"])
        .out;
    shell
        .write("m.jff", &jff)
        .fa(&["convert", "m.jff", "--to", "fa"])
        .says(0, "positions p (0, 1), q (1.5, 1), r (1.5, 0)\n");

    for useless in ["<y>210.0</y>", "<y>NaN</y>", "<y>1e300</y>", ""] {
        let ran = shell
            .write("m.jff", jff.replace("<y>90.0</y>", useless))
            .fa(&["convert", "m.jff", "--to", "fa"]);
        assert!(
            ran.out.contains("accept r") && !ran.out.contains("positions"),
            "{useless}: {}",
            ran.out
        );
    }
}

#[test]
fn it_is_formatted() {
    assert_eq!(
        fa_syntax::format(&CORNER.replace("q (1.5, 0), r (1.5, -1)", "q(1.5,0),r  ( 1.5,-1 )")),
        CORNER
    );
}

#[test]
fn a_renamed_state_keeps_its_position() {
    let mut place = at(CORNER, "q:");
    place["newName"] = json!("middle");
    let edit = Editor::with(CORNER).request("textDocument/rename", place);
    assert_eq!(
        apply(CORNER, &edit["changes"][URI]),
        CORNER.replace('q', "middle")
    );
}

#[test]
fn a_removed_state_loses_its_position() {
    let text = CORNER.replace(
        "  positions p (0, 0),",
        "  lost: a -> r\n  positions p (0, 0), lost (0, 1),",
    );
    let shell = Shell::new();
    let report = shell
        .write("m.fa", &text)
        .fa(&["check", "m.fa", "--format", "json"])
        .out;
    assert!(report.contains("unreachable-state"), "{report}");

    assert_eq!(
        Editor::with(&text).act(&text, "lost:", "Remove lost"),
        CORNER
    );
}

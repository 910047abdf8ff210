//! Diagrams as files, and in the server.

use crate::editor::{Editor, URI};
use crate::shell::Shell;
use regex::Regex;
use serde_json::{Value, json};

const ENDS_IN_AB: &str = "dfa M {\n  start p\n  accept r\n  p: a -> q, b -> p\n  q: a -> q, b -> r\n  r: a -> q, b -> p\n}\n";

#[test]
fn tikz_is_what_a_person_would_write() {
    let tikz = Shell::new()
        .write("m.fa", ENDS_IN_AB)
        .fa(&["draw", "m.fa", "--to", "tikz"])
        .out;
    let lines: Vec<&str> = tikz
        .lines()
        .filter(|line| line.starts_with("  \\"))
        .map(str::trim)
        .collect();

    expect_test::expect![[r#"
        \node[state, initial] (s0) at (0, 0) {$p$};
        \node[state] (s1) at (0.9, 0.5) {$q$};
        \node[state, accepting] (s2) at (0.9, -0.5) {$r$};
        \path (s0) edge[loop above] node {b} (s0);
        \path (s0) edge node[above left] {a} (s1);
        \path (s1) edge[loop above] node {a} (s1);
        \path (s1) edge[bend left=15] node[right] {b} (s2);
        \path (s2) edge node[above right] {b} (s0);
        \path (s2) edge[bend left] node[right] {a} (s1);"#]]
    .assert_eq(&lines.join("\n"));
}

#[test]
fn svg_png_and_pdf_need_no_other_program() {
    let shell = Shell::new();
    shell.write("m.fa", ENDS_IN_AB);

    for (name, beginning) in [
        ("m.svg", &b"<svg"[..]),
        ("m.png", b"\x89PNG"),
        ("m.pdf", b"%PDF"),
    ] {
        let ran = shell.run(
            shell
                .command()
                .args(["draw", "m.fa", "-o", name])
                .env("PATH", ""),
            "",
        );
        assert_eq!(ran.err, "");
        assert!(
            std::fs::read(shell.path(name))
                .unwrap()
                .starts_with(beginning),
            "{name}"
        );
    }

    let pdf = std::fs::read(shell.path("m.pdf")).unwrap();
    assert!(
        String::from_utf8_lossy(&pdf).contains("DejaVuSans"),
        "the labels are text in the built-in font"
    );
}

#[test]
fn a_crowded_diagram_is_drawn_with_a_warning() {
    let shell = Shell::new();
    let ran = shell.run(
        shell
            .command()
            .args(["draw", "/(a|b)*a(a|b)^{8}/", "--to", "svg"])
            .env("PATH", ""),
        "",
    );
    ran.says(0, "id=\"state-511\"");
    assert!(
        ran.err.contains("may overlap. Graphviz may do better"),
        "{}",
        ran.err
    );
}

#[test]
fn names_stay_text_in_svg() {
    let shell = Shell::new();
    shell.write(
        "m.fa",
        "nfa M { start '<b a=\"&\">\\u{ffff}'; accept 状態; '<b a=\"&\">\\u{ffff}': '<' -> 状態 }",
    );
    let ran = shell.fa(&["draw", "m.fa", "--to", "svg"]);
    ran.says(0, ">&lt;b a=&quot;&amp;&quot;&gt;");
    assert!(!ran.out.contains("<b"));

    // This parses the SVG.
    shell.fa(&["draw", "m.fa", "-o", "m.pdf"]).is(0, "");
}

#[test]
fn jflap_gets_no_state_on_a_straight_arrow() {
    let jff = Shell::new()
        .write("m.fa", ENDS_IN_AB)
        .fa(&["convert", "m.fa", "--to", "jff"])
        .out;

    let point = Regex::new(r"<x>(\d+)\.0</x>\s*<y>(\d+)\.0</y>").unwrap();
    let points: Vec<[i32; 2]> = point
        .captures_iter(&jff)
        .map(|found| [1, 2].map(|axis| found[axis].parse().unwrap()))
        .collect();
    let [p, q, r] = points[..] else {
        panic!("{jff}")
    };

    assert_ne!(
        (q[0] - p[0]) * (r[1] - p[1]),
        (q[1] - p[1]) * (r[0] - p[0]),
        "the three are in line"
    );
}

fn diagram(text: &str, places: &Value) -> Value {
    Editor::with(text).request(
        "fa/diagram",
        json!({"textDocument": {"uri": URI}, "name": "M", "places": {"M": places}}),
    )
}

#[test]
fn the_server_keeps_states_in_their_places_even_through_a_moment_without_them() {
    let places = json!({"pitch": [2.5, 2.5], "cells": {"p": [0, 0], "q": [0, 20], "r": [30, 10]}});
    let first = diagram(ENDS_IN_AB, &places);
    assert_eq!(
        [&first["places"]["pitch"], &first["places"]["cells"]],
        [&places["pitch"], &places["cells"]]
    );
    assert!(
        first["svg"]
            .as_str()
            .unwrap()
            .contains(r#"data-name="r" data-x="3" data-y="1""#)
    );

    let without_r = diagram("dfa M { start p; p: a -> q; q: a -> s }", &places);
    assert!(
        !without_r["svg"]
            .as_str()
            .unwrap()
            .contains(r#"data-name="r""#)
    );
    assert_eq!(
        diagram(ENDS_IN_AB, &without_r["places"])["svg"],
        first["svg"]
    );
}

#[test]
fn the_server_passes_over_malformed_places() {
    let places = json!({"pitch": [-1, 1e300], "cells": {"p": "here", "q": [1e20, 0], "r": [2_000_000_000, 0]}});
    assert_eq!(
        diagram(ENDS_IN_AB, &places)["svg"],
        diagram(ENDS_IN_AB, &Value::Null)["svg"]
    );
}

#[test]
fn a_broken_row_keeps_its_arrows_dimmed_and_a_deleted_one_does_not() {
    let text = "nfa M {\n  start p\n  accept p\n  p: a -> q\n  q: a -> p, b -> r\n}";
    let whole = diagram(text, &Value::Null);
    let once = diagram(&text.replace("b -> r", "b ->"), &whole["places"]);
    let twice = diagram(&text.replace("b -> r", "b"), &once["places"]);

    let svg = twice["svg"].as_str().unwrap();
    let dimming = r#" data-look="dimmed" opacity="0.35""#;
    assert_eq!(
        svg.matches(dimming).count(),
        3,
        "two arrows, and the state that only they lead to"
    );
    assert_eq!(twice["places"], whole["places"]);

    let deleted = diagram(&text.replace("q: a -> p, b -> r", ""), &twice["places"]);
    assert_eq!(deleted["places"]["arrows"], json!([["p", "a", "q"]]));
}

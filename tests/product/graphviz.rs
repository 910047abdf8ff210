//! Graphviz's files, read as automata.

use crate::shell::{Shell, project_files};

pub const DOT: &str = r#"/* ends in b */ strict digraph "G" {
  rankdir=LR; node [shape=doublecircle] q; node [shape = circle]
  in [shape=point]
  in -> p
  { p q } -> p [label=a] // two arrows
  subgraph cluster { edge [label="b"]; p:n -> q -> q }
}"#;

fn with_label(label: &str) -> String {
    format!("digraph {{ i [style=invis]; q [peripheries=2]; i -> p; p -> q [label={label}] }}")
}

#[test]
fn defaults_subgraphs_and_chains_mean_what_they_do_to_graphviz() {
    let shell = Shell::new();
    shell
        .write("m.gv", DOT)
        .fa(&["equiv", "m.gv", "/(a|b)*b/"])
        .says(0, "equal");

    shell
        .write("x.fa", "import \"m.gv\" as M\nassert states(M) == 2")
        .fa(&["check", "--deny-warnings"])
        .says(0, "holds");
}

#[test]
fn a_label_with_two_readings_is_warned_of() {
    let shell = Shell::new();
    for (label, listed) in [
        ("\"0, 1\"", "/0|1/"),
        ("\"a\\nb\"", "/a|b/"),
        ("\"a-c\"", "/[a-c]/"),
    ] {
        shell
            .write("m.dot", with_label(label))
            .fa(&["words", "m.dot"])
            .says(0, "doubtful-label");
        assert_eq!(shell.fa(&["words", "m.dot", "--with", "literal"]).err, "");
        shell
            .fa(&["equiv", "m.dot", listed, "--with", "lists"])
            .says(0, "equal");
    }

    shell
        .write("m.dot", with_label("<&epsilon;>"))
        .fa(&["words", "m.dot"])
        .is(0, "ε\n");
}

#[test]
fn plain_labels_beside_formulas_are_warned_of_once() {
    let shell = Shell::new();
    let from_ltlf2dfa = with_label("\"a | b\"").replace("digraph", "digraph MONA_DFA");
    shell.write("formulas.dot", from_ltlf2dfa);
    for label in ["a", "\"!a\""] {
        let ran =
            shell
                .write("plain.dot", with_label(label))
                .fa(&["equiv", "formulas.dot", "plain.dot"]);
        assert_eq!(ran.err.matches("--with formulas").count(), 1, "{}", ran.err);
    }

    let ran = shell.fa(&["equiv", "formulas.dot", "plain.dot", "--with", "formulas"]);
    assert_eq!(ran.err, "");
}

#[test]
fn mealy_machines_compare_by_their_traces() {
    let mealy = |reply: &str| {
        format!(
            "digraph {{ __start0 [shape=none]; __start0 -> a; a -> b [label=\"SYN / ACK\"]; b -> a [label=\"FIN/{reply}\"] }}"
        )
    };
    let shell = Shell::new();
    shell
        .write("one.dot", mealy("ACK"))
        .write("two.dot", mealy("RST"));

    shell.fa(&["equiv", "one.dot", "two.dot"]).says(2, "Mealy");
    shell
        .fa(&["equiv", "one.dot", "two.dot"])
        .says(2, "--with traces");

    let ran = shell.fa(&[
        "subset", "one.dot", "two.dot", "--with", "traces", "--format", "json",
    ]);
    assert_eq!(
        ran.json()["witness"],
        serde_json::json!(["SYN/ACK", "FIN/ACK"])
    );

    shell
        .write("both.dot", mealy("ACK\\nFIN/RST"))
        .fa(&["subset", "two.dot", "both.dot", "--with", "traces"])
        .says(0, "");

    shell
        .write("acceptor.dot", DOT)
        .fa(&["words", "acceptor.dot", "--with", "traces"])
        .says(0, "accepting states of its own");
}

#[test]
fn what_is_not_read_is_refused_by_name() {
    let moore =
        "digraph { i [shape=none]; p [shape=record, label=\"p|0\"]; i -> p; p -> p [label=a] }";
    let refused = [
        (moore.to_owned(), "Moore"),
        (with_label("<a<br/>b>"), "HTML"),
        (with_label("a, dir=both"), "dir"),
        (
            "digraph { p [shape=doublecircle]; p -> p [label=a] }".into(),
            "no start",
        ),
        ("graph { p -- q }".into(), "undirected"),
    ];

    for (text, name) in refused {
        Shell::new()
            .write("m.dot", text)
            .fa(&["show", "m.dot"])
            .says(2, name);
    }
}

#[test]
fn what_is_drawn_reads_back_as_the_same_language() {
    let shell = Shell::new();
    shell.write(
        "odd.fa",
        r#"nfa Odd { start p, q; accept q; p: ',', 'ε', 'a, b', '"', '\\', '&amp;', ' ', '0-9', or, 'x/y', ε -> q; q: [0-9] -> q }
gnfa Long { start p; accept q; p: /(ab)*'go'|c^3/ -> q; q: a -> p }
nfa Outputs { start p; accept {}; p: 'a/b' -> p }
let Wide = python`\w+\s[^é😀]`
let Nothing = ∅"#,
    );

    let mut languages = ["Odd", "Long", "Outputs", "Wide", "Nothing"]
        .map(|name| format!("odd.fa:{name}"))
        .to_vec();
    languages.extend(
        project_files("benches/to-regex", "fa")
            .iter()
            .step_by(9)
            .map(|path| path.display().to_string()),
    );

    for language in &languages {
        for options in [&[][..], &["--hide-trap"]] {
            shell
                .fa(&[&["draw", language, "-o", "m.dot"], options].concat())
                .is(0, "");
            let ran = shell.fa(&["equiv", "m.dot", language]);
            assert!(
                ran.status == 0 && !ran.err.contains("doubtful"),
                "{ran:?}\n{}",
                shell.read("m.dot")
            );
        }
    }
}

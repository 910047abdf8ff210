//! What other programs write in DOT, in AT&T's format and in Aldebaran's, and what becomes of it.

use crate::shell::{Ran, Shell};

/// State 0 starts, and state 1 accepts.
fn drawing(name: &str, start: &str, arrows: &[(&str, &str)]) -> String {
    let mut text =
        format!("digraph {name} {{ {start} [shape=point]; 1 [shape=doublecircle]; {start} -> 0;\n");
    for (ends, label) in arrows {
        text += &format!("{ends} [label=\"{label}\"]\n");
    }
    text + "}"
}

fn plain(label: &str) -> String {
    drawing("G", "in", &[("0 -> 1", label)])
}

fn words(name: &str, text: &str, flags: &[&str]) -> Ran {
    Shell::new()
        .write(name, text)
        .fa(&[&["words", name, "--limit", "6"], flags].concat())
}

/// Its first words are these, parted by `;`, and there is no warning.
#[track_caller]
fn reads(name: &str, text: &str, flags: &[&str], expected: &str) {
    let ran = words(name, text, flags);
    assert_eq!(
        (
            ran.out.lines().collect::<Vec<_>>().join(";").as_str(),
            ran.err.as_str()
        ),
        (expected, "")
    );
}

fn moore(shape: &str, mark: &str, outputs: [&str; 2]) -> String {
    let [first, second] = outputs;
    format!(
        "digraph {{ __start0 [shape=none, label=\"\"]; __start0 -> s0; node [shape={shape}]
           s0 [label=\"s0{mark}{first}\"]; s1 [label=\"s1{mark}{second}\"]; s0 -> s1 -> s0 [label=press] }}"
    )
}

#[test]
fn moore_machines_are_told_apart_by_their_outputs() {
    for (shape, mark) in [
        ("circle", " / "),
        ("circle", "/"),
        ("box", "|"),
        ("record", "|"),
        ("Mrecord", " | "),
    ] {
        let shell = Shell::new();
        shell.write("lamp.dot", moore(shape, mark, ["off", "on"]));
        shell
            .fa(&["equiv", "lamp.dot", "lamp.dot"])
            .says(2, "Moore");
        shell
            .fa(&["equiv", "lamp.dot", "lamp.dot", "--with", "traces"])
            .says(0, "equal");

        for (outputs, witness) in [
            (["off", "dim"], &["/off", "press/on"][..]),
            (["dim", "on"], &["/off"]),
        ] {
            shell.write("other.dot", moore(shape, mark, outputs));
            let ran = shell.fa(&[
                "subset",
                "lamp.dot",
                "other.dot",
                "--with",
                "traces",
                "--format",
                "json",
            ]);
            assert_eq!(ran.json()["witness"], serde_json::json!(witness));
        }
    }
}

#[test]
fn a_mealy_label_may_have_its_inputs_above_its_output() {
    let stacked = "digraph { i [shape=none]; i -> p; p -> q [label=<a | b<br />x / y>] }";
    words("m.dot", stacked, &[]).says(2, "Mealy");
    reads("m.dot", stacked, &["--with", "traces"], "ε;'a/x/y';'b/x/y'");
}

#[test]
fn outputs_that_are_not_read_are_warned_of() {
    for mark in ["\\n", ": ", ", "] {
        words(
            "m.dot",
            &moore("circle", mark, ["off", "on"]),
            &["--with", "traces"],
        )
        .says(0, "not as outputs");
    }
}

#[test]
fn a_state_whose_label_could_be_an_output_is_warned_of() {
    let with_state = |attributes: &str, label: &str| {
        let arrows = format!("i -> p; p -> p [label=\"{label}\"]");
        let text = format!("digraph {{ i [shape=point]; p [{attributes}]; {arrows} }}");
        words("m.dot", &text, &["--with", "traces"])
    };

    for attributes in ["label=off", "label=level1", "output=off"] {
        with_state(attributes, "press").says(0, "not as outputs");

        // A Mealy machine's outputs are on its arrows.
        assert_eq!(with_state(attributes, "press/on").err, "", "{attributes}");
    }

    for name in ["p", "0", "s0", "q_12", "state3", "\"\""] {
        let ran = with_state(&format!("label={name}"), "press");
        assert_eq!(ran.err, "", "{name}");
    }
}

#[test]
fn epsilon_has_the_spellings_of_other_formats() {
    for label in ["<eps>", "<epsilon>", "<EPS>", "@0@", "ε", "eps"] {
        assert_eq!(words("m.dot", &plain(label), &[]).out, "ε\n", "{label}");
    }
}

#[test]
fn the_words_for_epsilon_are_silent_in_dot_but_not_in_att() {
    for label in ["eps", "epsilon", "lambda"] {
        reads("m.dot", &plain(label), &[], "ε");
        words("m.att", &format!("0 1 {label}\n1\n"), &[]).says(0, "is read as ε");
    }

    let greek = drawing("G", "in", &[("0 -> 1", "ε"), ("0 -> 1", "α")]);
    reads("m.dot", &greek, &[], "ε;α");
    words("m.dot", &plain(""), &[]).says(0, "no label");
}

#[test]
fn no_odd_label_is_silent() {
    let odd = [
        "a-z0-9", "[a-z0-9]", "a-z 0-9", "31-34", "[31-34]", "a & b", "!a", "a/b", "a:b", "\\\\d",
        "[^a]", "a;b",
    ];
    for label in odd {
        words("m.dot", &plain(label), &[]).says(0, "doubtful-label");
    }
    for label in ["open", "SYN-ACK", "x'", "door.open", "+", "10"] {
        assert_eq!(words("m.dot", &plain(label), &[]).err, "", "{label}");
    }
}

#[test]
fn lists_may_have_classes_and_ranges_of_numbers() {
    for label in ["a-b0-1", "[a-b0-1]", "a-b, 0-1"] {
        let shell = Shell::new();
        shell
            .write("m.dot", plain(label))
            .fa(&["equiv", "m.dot", "/[ab01]/", "--with", "lists"])
            .says(0, "equal");
    }
    for label in ["9-11", "[9-11]", "9, 10..11"] {
        reads("m.dot", &plain(label), &["--with", "lists"], "9;10;11");
    }
}

#[test]
fn mata() {
    let mata = |label| drawing("finiteAutomaton", "i0", &[("0 -> 1", label)]);
    reads("m.dot", &mata("20,[31-33],<eps>"), &[], "ε;20;31;32;33");
    reads("m.dot", &mata("[a-c],,,4294967295"), &[], "ε;a;b;c;,");
    reads("m.dot", &mata("1,2...\", tooltip=\"1,2,3"), &[], "1;2;3");
}

#[test]
fn lucene_and_brics() {
    for range in ["\\\\U00000000-b", "\\u0000-b"] {
        let shell = Shell::new();
        shell.write(
            "m.dot",
            drawing(
                "Automaton",
                "initial",
                &[("0 -> 1", range), ("1 -> 1", "x-z")],
            ),
        );
        let ran = shell.fa(&["equiv", "m.dot", "python`[\\x00-b][x-z]*`"]);
        assert!(ran.status == 0 && !ran.err.contains("doubtful"), "{ran:?}");
    }
}

#[test]
fn formulas_are_compared_over_all_their_propositions() {
    let ltl = |label| drawing("MONA_DFA", "init", &[("0 -> 1", label), ("1 -> 1", "true")]);
    let shell = Shell::new();
    shell
        .write("a.dot", ltl("a"))
        .write("same.dot", ltl("(a & b) | (a & ~b)"))
        .write("less.dot", ltl("a & c"));
    shell.fa(&["equiv", "a.dot", "same.dot"]).says(0, "equal");

    let ran = shell.fa(&["subset", "a.dot", "less.dot", "--format", "json"]);
    assert_eq!(ran.json()["witness"], serde_json::json!(["a&!c"]));

    let imports =
        "import \"a.dot\" as A\nimport \"same.dot\" as Same\nimport \"less.dot\" as Less\n";
    shell.write(
        "all.fa",
        format!("{imports}assert A == Same\nassert Less < A"),
    );
    shell
        .fa(&["check", "all.fa", "--deny-warnings"])
        .says(0, "2 claims hold");

    shell.write("inner.fa", "import \"a.dot\" as A");
    shell.write(
        "outer.fa",
        "import \"inner.fa\"\nimport \"same.dot\" as Same\nassert A == Same",
    );
    shell
        .fa(&["check", "outer.fa"])
        .says(1, "other propositions");
}

#[test]
fn labels_that_are_only_guessed_to_be_formulas_are_warned_of() {
    let guessed = plain("a & !b");
    let ran = words("m.dot", &guessed, &[]);
    for part in ["doubtful-label", "--with formulas", "--with literal"] {
        ran.says(0, part);
    }
    assert_eq!(ran.out, "'a&!b'\n");

    reads("m.dot", &guessed, &["--with", "formulas"], "'a&!b'");
    reads("m.dot", &guessed, &["--with", "literal"], "'a & !b'");

    let from_ltlf2dfa = drawing("MONA_DFA", "init", &[("0 -> 1", "a & !b")]);
    reads("m.dot", &from_ltlf2dfa, &[], "'a&!b'");
}

#[test]
fn what_fa_drew_can_be_read_as_formulas() {
    // The label `é` has an `fa_reads`, whose symbol is no valuation.
    let shell = Shell::new();
    shell
        .write("m.fa", "nfa M { start p; accept q; p: é -> q }")
        .write("same.dot", plain("é & (a | !a)"));
    shell.fa(&["draw", "m.fa", "-o", "m.dot"]).says(0, "");

    let ran = shell.fa(&["equiv", "m.dot", "same.dot", "--with", "formulas"]);
    ran.says(0, "equal");
}

#[test]
fn foma_draws_lists_with_spaces() {
    let foma = |label: &str| {
        format!(
            "digraph A {{ node [shape=circle] 0 node [shape=doublecircle] 1 0 -> 1 [label=\"{label}\"]; }}"
        )
    };
    reads("m.dot", &foma("b \\\"0\\\" 0 "), &[], "ε;b;0");
    words("m.dot", &foma("a @ "), &[]).says(2, "wildcard");
    words("m.dot", &foma("<a:b> "), &[]).says(2, "transducer");
}

#[test]
fn hfst_and_openfst_draw_two_sides_and_weights() {
    let hfst = |label: &str| {
        format!(
            "digraph {{ node [fillcolor=yellow] q0 q1 [shape=doublecircle] q0 -> q1 [label=\"{label}\"] }}"
        )
    };
    reads("m.dot", &hfst("c, :, 00, b/0.00 "), &[], "ε;c;:;b");
    words("m.dot", &hfst("a/1.50 "), &[]).says(2, "weight");

    let openfst = |label: &str| {
        format!(
            "digraph FST {{ 0 [shape=doublecircle] 3 [style=bold] 3 -> 0 [label=\"{label}\"] }}"
        )
    };
    reads("m.dot", &openfst("a:a/0"), &[], "a");
    words("m.dot", &openfst("0:0"), &[]).says(0, "read as ε");
    words("m.dot", &openfst("a:b"), &[]).says(2, "transducer");
}

#[test]
fn an_att_file_starts_where_no_state_is_lost() {
    let from_foma = "1\t2\tb\tb\n0\t1\ta\ta\n2\n";
    let ran = words("m.att", from_foma, &[]);
    assert!(
        ran.out == "ab\n" && ran.err.contains("as foma does"),
        "{ran:?}"
    );

    let ran = words("m.att", "1 2 b\n0 1 a\n2\n", &[]);
    assert!(
        ran.out == "b\n" && ran.err.contains("as OpenFst does"),
        "{ran:?}"
    );

    reads("m.att", "1 0 a\n0 2 b\n2\n", &[], "ab");
}

#[test]
fn the_sections_of_an_att_file_are_a_union() {
    let lttoolbox = "0\t1\ta\ta\t0.000000\t\n1\t0.000000\n--\n0\t1\tb\tb\t0.000000\t\n1\t2\tb\tb\t0.000000\t\n2\t0.000000\n";
    reads("m.att", lttoolbox, &[], "a;bb");
    reads("m.att", &lttoolbox.replace('\n', " \n"), &[], "a;bb");

    let hfst = words("m.att", &lttoolbox.replace("\t\n", "\n"), &[]);
    assert!(
        hfst.out == "a\nbb\n" && hfst.err.contains("2 automata"),
        "{hfst:?}"
    );
}

#[test]
fn aldebaran_is_read_as_its_traces() {
    let steps = "des (1, 3, 3)\n(1, \"send(1, 2)\", 0)\n(0, tau, 2)\n(2, done, 2)\n";
    let ran = words("m.aut", steps, &["--format", "json"]).json();
    assert_eq!(ran["words"][2], serde_json::json!(["send(1, 2)", "done"]));

    reads(
        "m.aut",
        "des (0, 1, 2)\n(0, i, 1)",
        &["--with", "literal"],
        "ε;i",
    );
    words("m.aut", "des (0, 1, 2)\n(0, i, 1)", &[]).says(0, "internal action");
    words("m.aut", "des (0, 2, 2)\n(0, a, 1)", &[]).says(2, "promises 2 transitions");
    words("m.aut", "des (0, 1, 2)\n(0, a, 2)", &[]).says(2, "no state 2");
    reads("m.aut", "des (0, 0, 99999999999)", &[], "ε");
}

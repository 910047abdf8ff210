//! Other tools' files.

use crate::shell::Shell;

pub const MATA: &str = "# two starts\n@NFA-explicit\n%Alphabet-auto\n%Initial q0 q1\n%Final !q0 & !q1\nq0 a q2\nq1 \"b\" \\\n q2\nq2 a q2\n";
pub const TIMBUK: &str = "Ops a:1 b:1 x:0\n\nAutomaton A\nStates q0 q1:0\nFinal States q1\nTransitions\nx -> q0\na(q0) -> q1\nb(q0) -> q1\na(q1)->q1\n";
pub const ATT: &str = "5\t7\ta\ta\n5 9 <eps>\n9 7 b\n7\t7\ta\ta\t0.0\n7\n";

/// States 0 and 1, the first initial and the second final, with a move from the one to the
/// other for each label.
pub fn jff(labels: &[&str]) -> String {
    let moves: String = labels
        .iter()
        .map(|label| {
            format!("<transition><from>0</from><to>1</to><read>{label}</read></transition>\n")
        })
        .collect();
    let states = "<state id=\"0\" name=\"same\"><initial/><label>first</label></state>\n<state id=\"1\" name=\"same\"><final/></state>";
    format!(
        "<?xml version=\"1.0\"?><structure><type>fa</type><automaton>\n{states}\n{moves}<note><text>Week 1\nx</text></note></automaton></structure>"
    )
}

pub const JFLAP_8: &str = r#"<structure type="editor_panel"><structure type="transition_graph"><structure type="fsa">
<structure type="start_state"><state><name>p</name><id>4</id></state></structure>
<structure type="final_states"><state><name>q</name><id>2</id></state></structure>
<structure type="state_set"><state><name>p</name><id>4</id></state><state><name>q</name><id>2</id></state></structure>
<structure type="transition_set"><fsa_trans><input>ab</input><from><id>4</id></from><to><id>2</id></to></fsa_trans>
<fsa_trans><input/><from><id>2</id></from><to><id>4</id></to></fsa_trans></structure></structure></structure></structure>"#;

#[test]
fn mata_timbuk_and_att_are_read_with_any_line_end() {
    let shell = Shell::new();
    for (name, text) in [("x.mata", MATA), ("x.TMB", TIMBUK), ("x.att", ATT)] {
        for ending in ["\n", "\r\n", "\r"] {
            shell
                .write(name, text.replace('\n', ending))
                .fa(&["equiv", name, "/(a|b)a*/"])
                .says(0, "equal");
        }

        shell
            .fa_reading(text, &["equiv", "-", "/(a|b)a*/"])
            .says(0, "equal");

        shell
            .write(
                "use.fa",
                format!("import \"{name}\" as M\nassert M == /Σa*/\nassert states(M) <= 3"),
            )
            .fa(&["check", "use.fa"])
            .says(0, "2 claims hold");
    }

    shell
        .write("space.att", "0\t1\t \t \t0.0\n1\t0\t \n1")
        .fa(&["equiv", "space.att", "/' '(' '' ')*/"])
        .says(0, "equal");

    shell
        .write(
            "e.mata",
            "@NFA-explicit\n%Alphabet-enum a e\n%Epsilon e\n%Initial p\np e q",
        )
        .fa(&["show", "e.mata"])
        .says(0, "Alphabet: {a}");

    shell
        .write(
            "all.mata",
            "@NFA-explicit\n%Initial q0\n%Final \\true\nq0 a q1",
        )
        .fa(&["equiv", "all.mata", "/a?/"])
        .says(0, "equal");
}

#[test]
fn the_label_zero_is_never_guessed() {
    let shell = Shell::new();
    shell
        .write("z.att", "0 1 1\n1 2 0\n2\n")
        .fa(&["show", "z.att"])
        .says(
            2,
            "line 2: the label `0` is ε to OpenFst and a digit to foma",
        );

    shell
        .fa(&["words", "z.att", "--with", "zero_epsilon"])
        .is(0, "1\n");
    shell
        .write(
            "use.fa",
            "import \"z.att\" as Z with zero_symbol\nassert Z == \"10\"",
        )
        .fa(&["check", "use.fa"])
        .says(0, "1 claim holds");
}

#[test]
fn what_cannot_be_read_is_refused_with_its_cause() {
    let kind = |name: &str| format!("<structure><type>{name}</type></structure>");
    let cases = [
        (
            "x.mata",
            "@AFA-bits\n".into(),
            "line 1: `@AFA-bits` is a kind that fa does not read",
        ),
        (
            "x.mata",
            "@NFA-explicit\n%Final !(q0 & q1)".into(),
            "line 2: expected a list of states",
        ),
        (
            "x.mata",
            format!("{MATA}q0 a\n"),
            "line 10: expected a transition",
        ),
        ("x.mata", "@DFA 1\n0 a 1".into(), "FAdo"),
        (
            "x.att",
            "0 1 a\n1 2 \n2".into(),
            "line 2: `2` could be a weight, which fa does not read, or the target",
        ),
        ("x.att", "0 1 a #0\n1".into(), "so this is a transducer"),
        ("x.att", "0\t1\ta\t \n1".into(), "so this is a transducer"),
        (
            "x.timbuk",
            "Ops f:2".into(),
            "line 1: `f` takes several arguments",
        ),
        (
            "x.att",
            "0 1 a b\n".into(),
            "line 1: `a` and `b` differ, so this is a transducer",
        ),
        (
            "x.att",
            "0 1 a\n1 2.5\n".into(),
            "line 2: `2.5` is a weight",
        ),
        ("x.jff", kind("pda"), "a pushdown automaton"),
        ("x.jff", kind("turing"), "a Turing machine"),
        ("x.jff", kind("grammar"), "a grammar"),
        ("x.jff", kind("mealy"), "a transducer"),
        ("x.jff", kind("fa"), "no initial state"),
        (
            "x.jff",
            jff(&[]).replace("id=\"1\"", "id=\"0\""),
            "line 3: the id 0 is repeated",
        ),
        (
            "x.jff",
            jff(&["a"]).replace("<to>1", "<to>7"),
            "line 4: the id `7` dangles",
        ),
        ("x.jff", jff(&["<"]), "its XML is broken"),
        (
            "x.jff",
            "<!DOCTYPE s [<!ENTITY a \"aaaa\">]><structure>&a;</structure>".into(),
            "entities",
        ),
        (
            "x.jff",
            "<a b='/>'>".repeat(200_000),
            "nests more than 100 deep",
        ),
    ];

    for (name, text, cause) in cases {
        Shell::new()
            .write(name, text)
            .fa(&["convert", name, "--to", "fa"])
            .says(2, cause);
    }
}

#[test]
fn a_label_means_what_jflap_takes_it_for_unless_lists_are_chosen() {
    let shell = Shell::new();
    let words = |label: &str, with: &[&str]| {
        let ran = shell
            .write("x.jff", jff(&[label]))
            .fa(&[&["words", "x.jff"], with].concat());
        (
            ran.out.trim_end().replace('\n', "/"),
            ran.err.contains("warning[doubtful-label]"),
        )
    };

    for (label, literal, listed) in [
        ("0,1", "0,1", "0/1"),
        ("a-c", "a-c", "a/b/c"),
        ("0..2", "0..2", "0/1/2"),
        ("λ", "'λ'", "ε"),
        ("a, bb", "a, bb", "a/bb"),
        ("0 or 1", "0 or 1", "0/1"),
        ("a, b OR c", "a, b OR c", "a/b/c"),
        ("a;b", "a;b", "a/b"),
        ("b/a", "b/a", "b/a"),
    ] {
        assert_eq!(words(label, &[]), (literal.into(), true));
        assert_eq!(
            words(label, &["--with", "literal"]),
            (literal.into(), false)
        );
        assert_eq!(words(label, &["--with", "lists"]), (listed.into(), false));
    }

    for (label, meant) in [
        ("", "ε"),
        ("ab", "ab"),
        ("[x-z]", "x/y/z"),
        (",", ","),
        ("-", "-"),
        ("or", "or"),
        ("km/h", "km/h"),
    ] {
        assert_eq!(
            [words(label, &[]), words(label, &["--with", "lists"])],
            [(meant.into(), false), (meant.into(), false)]
        );
    }

    shell
        .write("x.jff", jff(&["letter"]))
        .write("use.fa", "import \"x.jff\" as M")
        .fa(&["check", "use.fa"])
        .says(0, "warning[doubtful-label]");
}

#[test]
fn jflap_files_become_tidy_text() {
    let shell = Shell::new();
    let tidy = "# Week 1\n# x\n# same: first\ngnfa hw_1 {\n  alphabet {a, b}\n  start same\n  accept same_1\n  same: a -> same_1, /ab/ -> same_1\n}\n";
    shell
        .write("hw-1.JFF", jff(&["a", "ab"]))
        .fa(&["convert", "hw-1.JFF", "--to", "fa"])
        .is(0, tidy);

    shell
        .write("new.jflap", JFLAP_8)
        .fa(&["equiv", "new.jflap", "/(ab)^+/"])
        .says(0, "equal");

    shell.write(
        "re.jff",
        "<structure><type>re</type><expression>(a+!)b*+ø+c|λ</expression></structure>",
    );
    shell
        .fa(&["equiv", "re.jff", "/a?b*|c'|'/"])
        .says(0, "equal");
}

#[test]
fn what_is_written_for_another_tool_reads_back() {
    let shell = Shell::new();
    shell.write("m.fa", "gnfa M { start p, q; accept r; p: '<', ' ' -> r, ε -> q; q: /'&''\"'*/ -> r; r: 0, '\\\\' -> p }\nlet None = ∅\nlet Unit = ε");

    for (lang, format) in ["m.fa:M", "m.fa:None", "m.fa:Unit"]
        .into_iter()
        .flat_map(|lang| ["jff", "mata", "att"].map(|format| (lang, format)))
    {
        let name = format!("out.{format}");
        shell.write(&name, shell.fa(&["convert", lang, "--to", format]).out);
        shell
            .fa(&["equiv", &name, lang, "--with", "zero_symbol"])
            .says(0, "equal");
    }

    shell
        .fa(&["convert", "/'go'/", "--to", "jff"])
        .says(2, "JFLAP's symbols are single printable characters");
}

/// The first words of a file, between slashes, and whether it has a doubtful label.
fn words(name: &str, text: &str, more: &[&str]) -> (String, bool) {
    let ran = Shell::new()
        .write(name, text)
        .fa(&[&["words", name, "--limit", "6"], more].concat());
    assert_eq!(ran.status, 0, "{text}: {ran:?}");
    (
        ran.out.trim_end().replace('\n', "/"),
        ran.err.contains("warning[doubtful-label]"),
    )
}

#[test]
fn a_label_with_a_bracket_is_the_range_that_jflap_takes_it_for() {
    for (label, as_jflap, as_meant) in [
        ("[0,2]", "0/1/2", "0/2"),
        ("[axc]", "a/b/c", "a/x/c"),
        ("[a-bA-B]", "a/b", "a/b/A/B"),
        ("x[0-1]", "0/1", "x0/x1"),
        ("[a-b],[0-1]", "a/b", "a/b/0/1"),
        ("[ab]", "", "a/b"),
        ("[a]", "[a]", "a"),
        ("(,[", "(,[", "(/["),
    ] {
        assert_eq!(words("x.jff", &jff(&[label]), &[]), (as_jflap.into(), true));
        assert_eq!(
            words("x.jff", &jff(&[label]), &["--with", "literal"]),
            (as_jflap.into(), false)
        );
        assert_eq!(
            words("x.jff", &jff(&[label]), &["--with", "lists"]),
            (as_meant.into(), false)
        );
    }

    let shell = Shell::new();
    shell
        .write("x.jff", jff(&["["]))
        .fa(&["words", "x.jff"])
        .says(0, "JFLAP fails on the `[`");
    shell
        .fa(&["convert", "/'['/", "--to", "jff"])
        .says(2, "the symbol `[`");
    shell
        .fa(&["convert", "/a/", "--alphabet", "a,'['", "--to", "jff"])
        .says(0, "<read>a</read>");
}

#[test]
fn a_pattern_in_a_label_or_a_foreign_operator_in_a_regex_is_doubtful() {
    let patterns = [
        "[^0-9]", "[0-9]+", "a+", "a*", "(ab)?", "?", ".", "!a", "^a", "~a", "Σ-a", "not a", "\\d",
        "0,!1",
    ];
    for label in patterns {
        assert!(words("x.jff", &jff(&[label]), &[]).1, "{label}");
        assert!(
            words("x.jff", &jff(&[label]), &["--with", "lists"]).1,
            "{label}"
        );
        assert!(
            !words("x.jff", &jff(&[label]), &["--with", "literal"]).1,
            "{label}"
        );
    }

    for label in ["+", "!", "!=", "]", "note", "on_press"] {
        assert!(!words("x.jff", &jff(&[label]), &[]).1, "{label}");
    }

    let regex = |text: &str| {
        format!("<structure><type>re</type><expression>{text}</expression></structure>")
    };
    for text in ["a^+b", "a^*", "a?", "[a-z]", "0-9", "a{2}", "Σ*a", "a.b"] {
        assert!(words("x.jff", &regex(text), &[]).1, "{text}");
    }
    assert_eq!(
        words("x.jff", &regex("(-+!)1"), &[]),
        ("1/-1".into(), false)
    );
}

#[test]
fn a_doubt_says_how_to_choose_where_the_file_is_named() {
    let shell = Shell::new();
    shell
        .write("x.jff", jff(&["`with ,b"]))
        .write("use.fa", "import \"x.jff\" as M");
    shell.fa(&["words", "x.jff"]).says(
        0,
        "the label ``with ,b` as 8 symbols, and so does fa; `--with lists`",
    );
    shell
        .fa(&["check", "use.fa"])
        .says(0, "; `with lists` reads it as a list");
    shell
        .fa(&["check", "x.jff", "--with", "lists", "--deny-warnings"])
        .says(0, "no errors");
}

#[test]
fn an_import_gets_its_code_from_the_cause_and_not_from_its_words() {
    let shell = Shell::new();
    shell
        .write("x.mata", "@the limit is")
        .write("use.fa", "import \"x.mata\" as M");
    shell
        .fa(&["check", "use.fa"])
        .says(1, "error[import-failed]");

    std::fs::File::create(shell.path("x.mata"))
        .unwrap()
        .set_len(257 << 20)
        .unwrap();
    shell
        .fa(&["check", "use.fa"])
        .says(1, "error[limit-exceeded]");
}

#[test]
fn jflap_8_has_labels_notes_and_regexes() {
    let point = |x: u32| format!("<point><x>{x}.0</x><y>7.5</y></point>");
    let maps = format!(
        "</structure><state_point_map><state_point><state>2</state>{}</state_point></state_point_map></structure>
        <state_label_map><note><value>done</value>{0}</note></state_label_map>
        <note_map><note><value>Week 1</value>{}</note></note_map></structure>",
        point(90),
        point(10)
    );
    let text = JFLAP_8
        .strip_suffix(&"</structure>".repeat(3))
        .unwrap()
        .to_owned()
        + &maps;

    Shell::new()
        .write("x.jflap", text)
        .fa(&["convert", "x.jflap", "--to", "fa"])
        .says(0, "# Week 1\n# q: done\ngnfa");

    let regex = r#"<structure type="regex"><structure type="input_alph"><symbol>a</symbol></structure>
        <structure type="exp"><exp>a(b+!)</exp></structure></structure>"#;
    assert_eq!(words("x.jflap", regex, &[]), ("a/ab".into(), false));
}

#[test]
fn epsilon_has_many_spellings() {
    let att = |label: &str| format!("0\t1\ta\n1\t2\t{label}\n2\t3\tb\n3\n");
    let mata =
        |label: &str| format!("@NFA-explicit\n%Initial p\n%Final s\np a q\nq {label} r\nr b s\n");

    for label in [
        "<eps>",
        "<epsilon>",
        "<EPS>",
        "@0@",
        "ε",
        "ϵ",
        "λ",
        "<eps>\tε",
        "",
        "\t",
        "\t\t0.0",
    ] {
        assert_eq!(
            words("x.att", &att(label), &[]),
            ("ab".into(), false),
            "{label:?}"
        );
    }

    for label in ["4294967295", "<eps>", "ε", "\"\""] {
        assert_eq!(
            words("x.mata", &mata(label), &[]),
            ("ab".into(), false),
            "{label}"
        );
    }

    assert_eq!(words("x.att", &att("eps"), &[]), ("ab".into(), true));
    assert_eq!(
        words("x.mata", &(mata("e") + "%Epsilon e"), &[]),
        ("ab".into(), false)
    );
    assert_eq!(
        words("x.att", "0 1 δ\n1 2 ε\n2", &[]),
        ("δ 'ε'".into(), true)
    );
    assert_eq!(
        words("x.att", "0\t1\ta\n1\t0\t\n1\n", &["--length", "2"]),
        ("aa".into(), true)
    );
    assert_eq!(words("x.att", "0\t1\ta\n1\t0\t\n", &[]), ("a".into(), true));

    let shell = Shell::new();
    shell
        .fa(&["convert", "/'ε'/", "--to", "att"])
        .says(2, "the symbol `ε` would be read as ε");

    let lang = "/'ε''eps''4294967295'/";
    shell
        .write("x.mata", shell.fa(&["convert", lang, "--to", "mata"]).out)
        .fa(&["equiv", "x.mata", lang])
        .says(0, "equal");
}

#[test]
fn a_comment_may_end_a_line_and_a_hash_may_be_a_label() {
    let att = "# start\n0 1 a #first\n1\t2\t#\t# # a hash\n2 3 # # another\n3 4 b b 0 # last\n4 0 # accepts\n1 #too\n";
    assert_eq!(words("x.att", att, &[]), ("a/a##b".into(), false));

    let mata =
        "@NFA-explicit # kind\n%Initial p#one\n%Final r #not p\np a q # first\nq \"#\" r #\n";
    assert_eq!(words("x.mata", mata, &[]), ("a#".into(), false));
    assert_eq!(
        words("x.mata", "@NFA-explicit\n%Initial p\n%Final q\np # q", &[]),
        ("#".into(), true)
    );
}

#[test]
fn true_and_false_are_constants_unless_a_state_has_the_name() {
    for (accepting, target, meant) in [
        ("true", "q", "ε/a"),
        ("(true)", "q", "ε/a"),
        ("false", "q", ""),
        ("!false", "q", "ε/a"),
        ("true", "true", "a"),
    ] {
        let text = format!("@NFA-explicit\n%Initial p\n%Final {accepting}\np a {target}");
        assert_eq!(words("x.mata", &text, &[]).0, meant, "{text}");
    }
}

#[test]
fn symbol_tables_are_read_and_written() {
    let shell = Shell::new();
    shell
        .write("x.syms", "- 0\ngo\t1\neps 2\n")
        .write("x.att", "0 1 1\n1 2 0\n2 3 2\n3\n");
    shell
        .write("named.att", "0 1 go\n1 2 -\n2 3 eps\n3\n")
        .write("bad.att", "0 1 7\n1");

    for file in ["x.att", "named.att"] {
        shell
            .fa(&["words", file, "--symbols", "x.syms"])
            .is(0, "go 'eps'\n");
    }

    shell
        .fa(&["words", "bad.att", "--symbols", "x.syms"])
        .says(2, "its symbol table has no number `7`");
    shell
        .fa(&["words", "x.att", "--symbols", "named.att"])
        .says(2, "symbol table named.att: line 1: expected a name");

    shell.write("use.fa", "import \"x.att\" as M with numbers\nimport \"x.att\" as N with zero_epsilon\nassert M == /'go''eps'/\nassert N == /12/");
    shell.fa(&["check", "use.fa"]).says(0, "2 claims hold");

    shell
        .write("bits.syms", "<eps> 0\n0 1\n1 2\n")
        .write("bits.att", "0 1 1\n1");
    shell
        .fa(&["words", "bits.att", "--symbols", "bits.syms"])
        .says(2, "choose `--with names` or `--with numbers`");
    shell
        .fa(&["words", "bits.att", "--with", "names"])
        .is(0, "1\n");
    shell
        .fa(&["words", "bits.att", "--with", "numbers"])
        .is(0, "0\n");

    for lang in ["/01*/", "/'ε''go'/"] {
        shell.write(
            "out.att",
            shell
                .fa(&["convert", lang, "--to", "att", "--write-symbols", "out.txt"])
                .out,
        );
        shell
            .fa(&["equiv", "out.att", lang, "--symbols", "out.txt"])
            .says(0, "equal");
    }
    shell
        .fa(&[
            "convert",
            "/' '/",
            "--to",
            "att",
            "--write-symbols",
            "out.txt",
        ])
        .says(2, "cannot hold the symbol");
}

#[test]
fn files_of_bits_compare_whichever_bits_they_name() {
    let shell = Shell::new();
    let bits = |formula: &str| {
        format!("@NFA-bits\n%Initial q0\n%Final q1\nq0 {formula} q1\nq1 \\true q1\n")
    };
    shell
        .write("few.mata", bits("a6 & !a7"))
        .write("same.mata", bits("(a6 & !a7 & (a15 | !a15))"));
    shell
        .write("less.mata", bits("(a6 & !a7 & !a0)"))
        .write("wide.mata", bits("a19"));

    shell
        .fa(&["equiv", "few.mata", "same.mata"])
        .says(0, "equal");
    shell.fa(&["subset", "less.mata", "few.mata"]).says(0, "");
    shell
        .fa(&["subset", "few.mata", "less.mata"])
        .says(1, "\"a\" is in few");
    shell
        .fa(&["words", "wide.mata"])
        .says(2, "the limit is `a18`");
}

#[test]
fn a_large_automaton_is_read_and_printed_in_parts_as_it_stands() {
    const COUNT: usize = 210_000;
    let row = |state: usize| format!("\n  q{state}: a -> q{}, b -> q{state}", (state + 1) % COUNT);
    let text = format!(
        "dfa M {{\n  alphabet {{a, b}}\n  start q0\n  accept q0{}\n}}\n",
        (0..COUNT).map(row).collect::<String>()
    );

    let ran = Shell::new().write("m.fa", &text).fa(&[
        "convert",
        "m.fa",
        "--to",
        "minimal",
        "--timeout",
        "600",
    ]);
    assert!(ran.out == text, "{}", ran.err);
}

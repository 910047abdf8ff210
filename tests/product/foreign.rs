//! Other tools' files.

use crate::shell::Shell;

pub const MATA: &str = "# two starts\n@NFA-explicit\n%Alphabet-auto\n%Initial q0 q1\n%Final !q0 & !q1\nq0 a q2\nq1 \"b\" \\\n q2\nq2 a q2\n";
pub const TIMBUK: &str = "Ops a:1 b:1 x:0\n\nAutomaton A\nStates q0 q1:0\nFinal States q1\nTransitions\nx -> q0\na(q0) -> q1\nb(q0) -> q1\na(q1)->q1\n";
pub const ATT: &str = "5\t7\ta\ta\n5 9 <eps>\n9 7 b\n7\t7\ta\ta\t0.0\n7\n";

/// States 0 and 1, the first initial and the second final, with a move from the one to the other for each label.
pub fn jff(labels: &[&str]) -> String {
    let moves: String = labels
        .iter()
        .map(|label| format!("<transition><from>0</from><to>1</to><read>{label}</read></transition>\n"))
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
            shell.write(name, text.replace('\n', ending)).fa(&["equiv", name, "/(a|b)a*/"]).says(0, "equal");
        }
        shell.fa_reading(text, &["equiv", "-", "/(a|b)a*/"]).says(0, "equal");
        shell
            .write("use.fa", format!("import \"{name}\" as M\nassert M == /Σa*/\nassert states(M) <= 3"))
            .fa(&["check", "use.fa"])
            .says(0, "2 claims hold");
    }
    shell
        .write("space.att", "0\t1\t \t \t0.0\n1\t0\t \n1")
        .fa(&["equiv", "space.att", "/' '(' '' ')*/"])
        .says(0, "equal");
    shell
        .write("e.mata", "@NFA-explicit\n%Alphabet-enum a e\n%Epsilon e\n%Initial p\np e q")
        .fa(&["show", "e.mata"])
        .says(0, "Alphabet: {a}");
    shell
        .write("all.mata", "@NFA-explicit\n%Initial q0\n%Final \\true\nq0 a q1")
        .fa(&["equiv", "all.mata", "/a?/"])
        .says(0, "equal");
}

#[test]
fn the_label_zero_is_never_guessed() {
    let shell = Shell::new();
    shell
        .write("z.att", "0 1 1\n1 2 0\n2\n")
        .fa(&["show", "z.att"])
        .says(2, "line 2: the label `0` is ε to OpenFst and a digit to foma");
    shell.fa(&["words", "z.att", "--with", "zero_epsilon"]).is(0, "1\n");
    shell
        .write("use.fa", "import \"z.att\" as Z with zero_symbol\nassert Z == \"10\"")
        .fa(&["check", "use.fa"])
        .says(0, "1 claim holds");
}

#[test]
fn what_cannot_be_read_is_refused_with_its_cause() {
    let kind = |name: &str| format!("<structure><type>{name}</type></structure>");
    let cases = [
        ("x.mata", "@NFA-bits\n".into(), "line 1: `@NFA-bits` is a kind that fa does not read"),
        ("x.mata", "@NFA-explicit\n%Final !(q0 & q1)".into(), "line 2: expected a list of states"),
        ("x.mata", format!("{MATA}q0 a\n"), "line 10: expected a transition"),
        ("x.mata", "@NFA-explicit\n%Final q # not p".into(), "line 2: a comment needs a line of its own"),
        ("x.att", "0\t1\ta\t \n1".into(), "so this is a transducer"),
        ("x.timbuk", "Ops f:2".into(), "line 1: `f` takes several arguments"),
        ("x.att", "0 1 a b\n".into(), "line 1: `a` and `b` differ, so this is a transducer"),
        ("x.att", "0 1 a\n1 2.5\n".into(), "line 2: `2.5` is a weight"),
        ("x.jff", kind("pda"), "a pushdown automaton"),
        ("x.jff", kind("turing"), "a Turing machine"),
        ("x.jff", kind("grammar"), "a grammar"),
        ("x.jff", kind("mealy"), "a transducer"),
        ("x.jff", kind("fa"), "no initial state"),
        ("x.jff", jff(&[]).replace("id=\"1\"", "id=\"0\""), "line 3: the id 0 is repeated"),
        ("x.jff", jff(&["a"]).replace("<to>1", "<to>7"), "line 4: the id `7` dangles"),
        ("x.jff", jff(&["<"]), "its XML is broken"),
        ("x.jff", "<!DOCTYPE s [<!ENTITY a \"aaaa\">]><structure>&a;</structure>".into(), "entities"),
        ("x.jff", "<a b='/>'>".repeat(200_000), "nests more than 100 deep"),
    ];
    for (name, text, cause) in cases {
        Shell::new().write(name, text).fa(&["convert", name, "--to", "fa"]).says(2, cause);
    }
}

#[test]
fn a_label_means_what_jflap_takes_it_for_unless_lists_are_chosen() {
    let shell = Shell::new();
    let words = |label: &str, with: &[&str]| {
        let ran = shell.write("x.jff", jff(&[label])).fa(&[&["words", "x.jff"], with].concat());
        (ran.out.trim_end().replace('\n', "/"), ran.err.contains("warning[doubtful-label]"))
    };
    for (label, literal, listed) in [
        ("0,1", "0,1", "0/1"),
        ("a-c", "a-c", "a/b/c"),
        ("0..2", "0..2", "0/1/2"),
        ("λ", "'λ'", "ε"),
        ("a, bb", "a, bb", "a/bb"),
    ] {
        assert_eq!(words(label, &[]), (literal.into(), true));
        assert_eq!(words(label, &["--with", "literal"]), (literal.into(), false));
        assert_eq!(words(label, &["--with", "lists"]), (listed.into(), false));
    }
    for (label, meant) in [("", "ε"), ("ab", "ab"), ("[x-z]", "x/y/z"), (",", ","), ("-", "-")] {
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
    shell.write("hw-1.JFF", jff(&["a", "ab"])).fa(&["convert", "hw-1.JFF", "--to", "fa"]).is(0, tidy);
    shell.write("new.jflap", JFLAP_8).fa(&["equiv", "new.jflap", "/(ab)^+/"]).says(0, "equal");
    shell.write("re.jff", "<structure><type>re</type><expression>(a+!)b*+ø+c|λ</expression></structure>");
    shell.fa(&["equiv", "re.jff", "/a?b*|c'|'/"]).says(0, "equal");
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
        shell.fa(&["equiv", &name, lang, "--with", "zero_symbol"]).says(0, "equal");
    }
    shell.fa(&["convert", "/'go'/", "--to", "jff"]).says(2, "JFLAP's symbols are single printable characters");
}

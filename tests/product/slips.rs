//! What the commands say about a LANG that has a slip.

use crate::shell::Shell;

const FILE: &str = "dfa Gap { alphabet {a, b}; start p; accept p; p: a -> p }
let Uses = Gap*
let Power = \"a^3\"
let Clean = /a*/
";

#[test]
fn a_lang_gets_the_warnings_of_its_own_parts() {
    let shell = Shell::new();
    shell.write("x.fa", FILE);
    let warnings = |lang: &str| shell.fa(&["words", lang, "--limit", "1"]).err;
    assert!(warnings("x.fa:Gap").contains("p has no move on b"));
    assert!(warnings("x.fa:Uses").contains("p has no move on b"));
    assert!(warnings("x.fa:Power").contains("suspicious-symbol"));
    assert!(warnings("/0 U 1/").contains("suspicious-symbol"));
    assert!(!warnings("x.fa:Clean").contains("warning"));
}

#[test]
fn an_error_is_shown_in_its_argument() {
    let ran = Shell::new().fa(&["words", "/a(/"]);
    ran.says(2, "<regex>:1:3");
    assert!(!ran.err.contains("regex R"));
    Shell::new()
        .fa(&["words", "/a/", "--alphabet", "a,ε"])
        .says(2, "--alphabet:1:4");
}

#[test]
fn an_imported_automaton_keeps_its_states() {
    let shell = Shell::new();
    shell.write(
        "d.fa",
        "dfa D { start even; accept even; even: a -> odd; odd: a -> even }",
    );
    shell.write("m.fa", "import \"d.fa\" as M");
    shell.fa(&["run", "m.fa", "aa", "--trace"]).says(0, "odd");
}

#[test]
fn a_word_on_the_command_line_gets_its_warning() {
    let shell = Shell::new();
    for (lang, word) in [
        ("/a*/", "a^2"),
        ("/a*/", "a²"),
        ("/a*/", "eps"),
        ("/x*/", "epsilon"),
        ("/a*/", "a,aa"),
    ] {
        shell.fa(&["run", lang, word]).says(
            1,
            &format!("warning[suspicious-symbol]: in the word \"{word}\""),
        );
    }

    assert!(
        shell
            .fa(&["explain", "pump", "/a*/", "a^3"])
            .err
            .contains("suspicious-symbol")
    );

    for (lang, word) in [
        ("/a*/", "aa"),
        ("/a*/", "ε"),
        ("/[a-z]*/", "eps"),
        ("/a'^'2/", "a^2"),
    ] {
        assert_eq!(shell.fa(&["run", lang, word]).err, "");
    }
}

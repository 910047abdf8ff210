//! No command writes over a file that it read, or one that is not its own.

use crate::shell::{Shell, project};

const DFA: &str = "dfa M { start p; accept p; p: a -> p }\n";
const DOT: &str = "digraph { i [shape=point]; p [shape=doublecircle]; i -> p; p -> p [label=a] }\n";
const REFUSAL: &str = "this command reads it";

#[track_caller]
fn refuses(shell: &Shell, kept: &str, command: &str) {
    let before = shell.read(kept);
    shell
        .fa(&command.split(' ').collect::<Vec<_>>())
        .says(2, REFUSAL);
    assert_eq!(shell.read(kept), before);
}

#[test]
fn an_input_is_not_an_output() {
    let shell = Shell::new();
    shell
        .write("m.fa", DFA)
        .write("g.dot", DOT)
        .write("b.fa", DFA);
    refuses(&shell, "g.dot", "draw g.dot -o g.dot");
    refuses(&shell, "m.fa", "draw m.fa:M --to svg -o ./m.fa");
    refuses(&shell, "m.fa", "explain subset m.fa --format html -o m.fa");
    refuses(
        &shell,
        "b.fa",
        "explain product m.fa b.fa --format html -o b.fa",
    );
    refuses(&shell, "m.fa", "convert m.fa --to att --write-symbols m.fa");

    shell
        .write("old.svg", "an earlier drawing")
        .fa(&["draw", "m.fa", "-o", "old.svg"])
        .is(0, "");
    assert!(shell.read("old.svg").contains("<svg"));
}

#[test]
fn nor_is_an_import_or_a_symbol_table() {
    let shell = Shell::new();
    shell
        .write("g.dot", DOT)
        .write("inner.fa", "import \"g.dot\" as G");
    shell.write("outer.fa", "import \"inner.fa\"\nlet L = G");
    refuses(&shell, "g.dot", "draw outer.fa:L -o g.dot");
    refuses(&shell, "inner.fa", "draw outer.fa:L --to dot -o inner.fa");

    shell
        .write("m.att", "0 1 a\n1\n")
        .write("m.syms", "<eps> 0\na 1\nb 2\n");
    refuses(
        &shell,
        "m.syms",
        "convert m.att --symbols m.syms --to att --write-symbols m.syms",
    );
    refuses(
        &shell,
        "m.syms",
        "convert m.att --with names --to att --write-symbols m.syms",
    );
}

#[test]
fn nor_is_the_file_behind_standard_input() {
    let shell = Shell::new();
    let input = std::fs::File::open(shell.write("g.dot", DOT).path("g.dot")).unwrap();
    let ran = shell
        .command()
        .args(["draw", "-", "-o", "g.dot"])
        .stdin(input)
        .output()
        .unwrap();
    assert_eq!(
        (ran.status.code(), shell.read("g.dot").as_str()),
        (Some(2), DOT)
    );
}

#[cfg(unix)]
#[test]
fn nor_is_another_name_for_an_input() {
    let shell = Shell::new();
    shell.write("m.fa", DFA);
    std::os::unix::fs::symlink("m.fa", shell.path("soft.svg")).unwrap();
    std::fs::hard_link(shell.path("m.fa"), shell.path("hard.svg")).unwrap();
    refuses(&shell, "m.fa", "draw m.fa -o soft.svg");
    refuses(&shell, "m.fa", "draw m.fa -o hard.svg");
}

fn give_feedback(shell: &Shell) -> crate::shell::Ran {
    let [sheet, class] = ["sheet.fa", "class"].map(|name| project("examples/grading").join(name));
    shell.fa(&[
        "grade",
        sheet.to_str().unwrap(),
        class.to_str().unwrap(),
        "--feedback",
        "site",
    ])
}

#[test]
fn feedback_replaces_only_its_own_pages() {
    let shell = Shell::new();
    for _ in 0..2 {
        give_feedback(&shell).says(0, "Wrote a page");
    }

    for name in ["site/index.html", "site/dev.html"] {
        let shell = Shell::new();
        give_feedback(shell.write(name, "<h1>My course</h1>")).says(2, "fa did not write it");
        assert_eq!(shell.read(name), "<h1>My course</h1>");
        assert_eq!(std::fs::read_dir(shell.path("site")).unwrap().count(), 1);
    }
}

#[cfg(unix)]
#[test]
fn feedback_is_not_written_through_a_link() {
    for target in ["notes.txt", "nothing.txt"] {
        let shell = Shell::new();
        shell.write("notes.txt", "mine").write("site/other.txt", "");
        std::os::unix::fs::symlink(shell.path(target), shell.path("site/dev.html")).unwrap();
        give_feedback(&shell).says(2, "it is a link");
        assert!(shell.read("notes.txt") == "mine" && !shell.path("nothing.txt").exists());
    }
}

#[cfg(unix)]
#[test]
fn formatting_keeps_the_owner_and_every_name_of_a_file() {
    use std::os::unix::fs::{MetadataExt, chown};

    let shell = Shell::new();
    let owner = |name: &str| {
        shell
            .path(name)
            .metadata()
            .map(|found| (found.uid(), found.gid()))
            .unwrap()
    };
    shell
        .write("theirs.fa", "let  L = /a/\n")
        .write("linked.fa", "let  L = /a/\n");
    std::fs::hard_link(shell.path("linked.fa"), shell.path("other name")).unwrap();

    // Only root can give a file away. For anyone else, it stays their own.
    _ = chown(shell.path("theirs.fa"), Some(1234), Some(4321));
    let before = owner("theirs.fa");

    shell.fa(&["fmt"]).is(0, "");
    assert_eq!(owner("theirs.fa"), before);
    assert_eq!(
        [shell.read("theirs.fa"), shell.read("other name")],
        ["let L = /a/\n"; 2]
    );
}

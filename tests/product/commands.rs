//! The commands, their output and their exit statuses.

use crate::shell::{FA, Shell};
use serde_json::json;
use std::io::Read;
use std::process::{Command, Stdio};

pub const HOPELESS: &str = "assert index(/(a|b)*a(a|b)^{40}/) == 1 over {a, b}";
const TWO: &str =
    "alphabet {a, b}\nnfa N { start p; accept q; p: a -> {p, q}, b -> p }\nregex R = /a^+/\n";

#[test]
fn check_reports_json_with_columns_in_scalar_values() {
    let ran = Shell::new()
        .write("x.fa", "\nassert \"😀\" == \"😀😀\"\n")
        .fa(&["check", "--format", "json"]);
    let file = &ran.json()["files"][0];
    assert_eq!((ran.status, &file["path"]), (1, &json!("x.fa")));
    assert_eq!(
        file["claims"],
        json!([{"line": 2, "verdict": "fails", "witness": ["😀"]}])
    );

    let place = ["line", "column", "end_line", "end_column"]
        .map(|field| file["diagnostics"][0][field].as_u64().unwrap());
    assert_eq!(place, [2, 8, 2, 19]);
}

#[test]
fn check_has_four_exit_statuses() {
    let shell = Shell::new();
    shell
        .write("warned.fa", "nfa N { start p }")
        .write("slow.fa", HOPELESS)
        .write("wrong.fa", "assert ε is empty");

    shell
        .fa(&["check", "warned.fa"])
        .says(0, "warning[no-accepting-state]");
    shell
        .fa(&["check", "warned.fa", "--deny-warnings"])
        .says(1, "1 warning");

    shell.fa(&["check", "slow.fa", "--timeout", "0.05"]).says(
        3,
        "error[claim-undecided]: this claim is undecided: the time budget",
    );
    shell
        .fa(&["check", "slow.fa", "--memory", "1"])
        .says(3, "the memory budget of 1 MiB ran out");
    shell
        .fa(&["check", "--memory", "1"])
        .says(1, "1 claim fails, 1 claim is undecided");

    shell
        .fa(&["check", "wrong.fa", "absent.fa"])
        .says(2, "cannot read absent.fa: there is no such file");
    shell.fa(&["check", "--timeout", "-1"]).says(2, "error");
}

#[test]
fn check_writes_github_annotations() {
    let ran = Shell::new()
        .write("a,b.fa", "assert \"%\" <= ∅")
        .fa(&["check", "--format", "github"]);
    ran.says(1, "::error file=a%2Cb.fa,line=1,endLine=1,col=8,endColumn=16,title=claim-failed::\"%25\" is in \"%25\" but not in ∅%0Anote");
}

#[test]
fn github_gets_ten_annotations_from_the_repository_root_and_the_rest_as_text() {
    let shell = Shell::new();
    shell
        .write("repo/.git/HEAD", "")
        .write("repo/hw/a.fa", "assert \"</pre>&\" <= ∅\n".repeat(30));
    shell.write("repo/hw/z.fa", "assert \"z\" <= ∅\n?");

    let check = |variables: &[(&str, &str)]| {
        let mut command = shell.command();
        command
            .args(["check", "--format", "github"])
            .current_dir(shell.path("repo/hw"));
        for (name, path) in variables {
            command.env(name, shell.path(path));
        }
        shell.run(&mut command, "").out
    };

    let all = check(&[]);
    assert!(
        all.starts_with("::error file=hw/z.fa,line=2")
            && all.matches("::error file=hw/").count() == 32,
        "{all}"
    );
    assert_eq!(
        check(&[
            ("GITHUB_WORKSPACE", ""),
            ("GITHUB_STEP_SUMMARY", "no/such/folder")
        ]),
        all
    );

    shell.write("summary.md", "before\n");
    let some = check(&[("GITHUB_STEP_SUMMARY", "summary.md")]);
    assert_eq!(
        (
            some.matches("::error").count(),
            some.matches("file=hw/z.fa").count()
        ),
        (10, 2)
    );

    let summary = std::fs::read_to_string(shell.path("summary.md")).unwrap();
    assert!(
        summary.starts_with("before\n")
            && summary.contains("hw/a.fa:30:8: error[claim-failed]: \"&lt;/pre&gt;&amp;\"")
    );
    assert_eq!(
        (
            summary.matches("claim-failed").count(),
            summary.matches("</pre>").count()
        ),
        (22, 1)
    );

    std::fs::remove_dir_all(shell.path("repo/.git")).unwrap();
    assert!(check(&[("GITHUB_WORKSPACE", "")]).starts_with("::error file=repo/hw/z.fa"));
}

#[test]
fn imports_are_relative_to_the_importing_file() {
    let shell = Shell::new();
    shell
        .write("lib/two.fa", TWO)
        .write("work/main.fa", "import \"../lib/two.fa\"\nassert R < N");
    shell
        .fa(&["check", "work/main.fa"])
        .is(0, "Checked 1 file: 1 claim holds.\n");
}

#[test]
fn equiv_and_subset_give_witnesses() {
    let shell = Shell::new();
    shell.write("two.fa", TWO);
    shell.fa(&["equiv", "two.fa:R", "two.fa:N"]).is(
        1,
        "not equal: \"ba\" is in N but not in R\n           every word of R is in N\n",
    );
    shell
        .fa(&["equiv", "/a/", "/b/"])
        .says(1, "\"b\" is in /b/ but not in /a/");
    shell
        .fa(&["equiv", "two.fa:N", "/(a+b)*a/", "--notation", "textbook"])
        .says(0, "equal");

    shell
        .fa(&[
            "subset",
            "two.fa:R",
            "/Σ*/",
            "--alphabet",
            "a,b",
            "--format",
            "json",
        ])
        .is(0, "{\"verdict\":\"holds\",\"witness\":null}\n");
    shell
        .fa(&["subset", "/b*/", "/bb*/", "--format", "json"])
        .is(1, "{\"verdict\":\"fails\",\"witness\":[]}\n");
}

#[test]
fn a_lang_that_cannot_be_loaded_says_why() {
    let shell = Shell::new();
    shell
        .write("two.fa", TWO)
        .write("bad.fa", "regex Bad = /(/\nregex Good = /a/");
    shell
        .fa(&["show", "two.fa"])
        .says(2, "two.fa declares N, R: name one, as in two.fa:N");
    shell.fa(&["show", "two.fa:X"]).says(2, "it has N, R");

    shell
        .fa(&["show", "bad.fa:Bad"])
        .says(2, "this `(` is not closed");
    shell.fa(&["show", "bad.fa:Good"]).says(0, "regex Good");

    shell.fa(&["show", "/Σ/"]).says(2, "--alphabet");
    shell
        .fa(&["show", "a*"])
        .says(2, "a regex stands between slashes");
}

#[test]
fn every_conversion_reads_back_as_the_same_language() {
    let shell = Shell::new();
    shell.write("two.fa", TWO);

    for (lang, form) in ["two.fa:N", "two.fa:R"]
        .into_iter()
        .flat_map(|lang| ["regex", "nfa", "dfa", "minimal", "fa"].map(|form| (lang, form)))
    {
        let converted = shell.fa(&["convert", lang, "--to", form]).out;
        shell
            .fa_reading(&converted, &["check", "--deny-warnings", "-"])
            .says(0, "Checked 1 file");
        shell
            .fa_reading(&converted, &["equiv", "-", lang])
            .says(0, "equal");
        assert!(converted.contains("{a, b}"), "{converted}");
    }
}

#[test]
fn run_and_words() {
    let shell = Shell::new();
    shell.write("two.fa", TWO);
    shell
        .fa(&["run", "two.fa:N", "ba", ""])
        .is(1, "accepted \"ba\"\nrejected \"\"\n");
    shell.fa(&["run", "two.fa:N", "ba", "--trace"]).is(
        0,
        "accepted \"ba\"\n  p -b-> p -a-> {p, q}, and q accepts\n",
    );
    shell
        .fa(&["run", "two.fa:N", "c"])
        .says(2, "`c` is not in the alphabet {a, b}");

    shell
        .fa(&["words", "two.fa:N", "--limit", "3"])
        .is(0, "a\naa\nba\n");
    shell
        .fa(&["words", "two.fa:R", "--rejected", "--limit", "3"])
        .is(0, "ε\nb\nab\n");
    shell
        .fa(&["words", "/(go|g)*/", "--alphabet", "g,go", "--length", "2"])
        .is(0, "g g\ng go\ngo g\ngo go\n");
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let mut child = Command::new(FA)
        .args(["words", "/(a|b)*/", "--length", "40"])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();

    child
        .stdout
        .take()
        .unwrap()
        .read_exact(&mut [0; 10])
        .unwrap();

    let output = child.wait_with_output().unwrap();
    assert!(
        output.status.success() && output.stderr.is_empty(),
        "{output:?}"
    );
}

#[test]
fn a_symbol_that_was_split_and_a_run_inside_a_label_are_pointed_out() {
    let shell = Shell::new();
    shell
        .write("go.fa", "nfa M { start p; accept q; p: go -> q }")
        .fa(&["equiv", "go.fa", "/go/"])
        .says(1, "note: `go` is one symbol");

    shell.write("g.fa", "gnfa G { start p; accept q; p: /01*/ -> q }");
    shell
        .fa(&["run", "g.fa", "010", "--trace"])
        .says(1, "p -0-> {q, …} -1-> {q, …}, and there is no move on 0");
}

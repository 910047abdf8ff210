//! Runs every example in the manual.
//!
//! An `fa` block whose first line is `# NAME.fa` is saved under that name, and any other must check cleanly. In a
//! `console` block, each `$ fa …` must print what follows it; a lone `...` stands for any output of a success.

use crate::shell::{Shell, project, project_files};

fn transcript(block: &str, shell: &Shell) -> String {
    let mut shown = String::new();
    for entry in format!("\n{block}").split("\n$ ").skip(1) {
        let (command, expected) = entry.split_once('\n').unwrap_or((entry, ""));
        let (call, file) = command
            .split_once(" > ")
            .map_or((command, None), |(call, file)| (call, Some(file)));
        let words = shlex::split(call).unwrap();
        let ran = shell.fa(&words[1..].iter().map(String::as_str).collect::<Vec<_>>());
        assert!(
            words[0] == "fa" && ran.status < 2 && !ran.err.contains("error"),
            "{command}: {ran:?}"
        );
        file.iter().for_each(|file| _ = shell.write(file, &ran.out));
        let output = if expected.trim() == "..." && ran.status == 0 {
            "...\n"
        } else {
            file.map_or(ran.out.as_str(), |_| "")
        };
        shown += &format!("$ {command}\n{output}");
    }
    shown
}

#[test]
fn every_example_does_what_its_page_says() {
    for page in project_files("docs", "md")
        .into_iter()
        .chain([project("README.md")])
    {
        let shell = Shell::with_examples();
        let run = |part: &str| match part.split_once('\n') {
            Some(("console", block)) => format!(
                "console\n{}",
                transcript(block, &shell).strip_suffix('\n').unwrap()
            ),
            Some(("fa", block)) => {
                match block
                    .lines()
                    .next()
                    .and_then(|first| first.strip_prefix("# "))
                    .filter(|name| name.ends_with(".fa"))
                {
                    Some(name) => _ = shell.write(name, format!("{block}\n")),
                    None => shell
                        .write("example.fa", block)
                        .fa(&["check", "--deny-warnings", "example.fa"])
                        .says(0, "Checked"),
                }
                part.into()
            }
            _ => part.into(),
        };
        let rerun: Vec<String> = std::fs::read_to_string(&page)
            .unwrap()
            .replace("\r\n", "\n")
            .split("\n```")
            .map(run)
            .collect();
        expect_test::expect_file![page].assert_eq(&rerun.join("\n```"));
    }
}

#[test]
fn every_command_has_an_example_and_a_row_in_the_manual() {
    let (shell, manual) = (
        Shell::new(),
        std::fs::read_to_string(project("docs/commands.md")).unwrap(),
    );
    let help = shell.fa(&["--help"]).out;
    let listed = help
        .split_once("Commands:\n")
        .unwrap()
        .1
        .lines()
        .map_while(|line| line.split_whitespace().next());
    for command in listed.filter(|&command| command != "help") {
        shell.fa(&[command, "--help"]).says(0, "Example");
        assert!(manual.contains(&format!("| `fa {command}")), "{command}");
    }
    shell
        .fa(&["completions", "bash"])
        .says(0, "--deny-warnings");
    shell
        .fa(&["--version"])
        .is(0, concat!("fa ", env!("CARGO_PKG_VERSION"), "\n"));
}

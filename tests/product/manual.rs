//! Runs every example in the manual.
//!
//! An `fa` block whose first line is `# NAME.fa` is saved under that name, and any other must check
//! cleanly. In a `console` block, each `$ fa …` must print what follows it; a lone `...` stands for
//! any output of a success.

use crate::shell::{Shell, project, project_files};

const FENCE: &str = "\n```";

/// Runs one command of a `console` block, and gives what the page should show under it.
fn output_of(command: &str, expected: &str, shell: &Shell) -> String {
    let (call, redirection) = match command.split_once(" > ") {
        Some((call, file)) => (call, Some(file)),
        None => (command, None),
    };
    let words = shlex::split(call).unwrap();
    let arguments: Vec<&str> = words[1..].iter().map(String::as_str).collect();

    let ran = shell.fa(&arguments);
    assert!(
        words[0] == "fa" && ran.status < 2 && !ran.err.contains("error"),
        "{command}: {ran:?}"
    );
    if let Some(file) = redirection {
        shell.write(file, &ran.out);
    }

    if expected.trim() == "..." && ran.status == 0 {
        "...\n".to_owned()
    } else if redirection.is_some() {
        String::new()
    } else {
        ran.out
    }
}

/// A `console` block, with the output that its commands give now.
fn transcript(block: &str, shell: &Shell) -> String {
    let mut shown = String::new();
    for entry in format!("\n{block}").split("\n$ ").skip(1) {
        let (command, expected) = entry.split_once('\n').unwrap_or((entry, ""));
        let output = output_of(command, expected, shell);
        shown += &format!("$ {command}\n{output}");
    }
    shown
}

fn save_or_check(block: &str, shell: &Shell) {
    let first_line = block.lines().next().unwrap_or_default();
    if let Some(name) = first_line.strip_prefix("# ")
        && name.ends_with(".fa")
    {
        shell.write(name, format!("{block}\n"));
        return;
    }

    shell.write("example.fa", block);
    let checked = shell.fa(&["check", "--deny-warnings", "example.fa"]);
    checked.says(0, "Checked");
}

/// Runs what stands between two fences, if it is an example, and gives it as it should read.
fn rerun(part: &str, shell: &Shell) -> String {
    match part.split_once('\n') {
        Some(("console", block)) => {
            let shown = transcript(block, shell);
            format!("console\n{}", shown.strip_suffix('\n').unwrap())
        }
        Some(("fa", block)) => {
            save_or_check(block, shell);
            part.to_owned()
        }
        _ => part.to_owned(),
    }
}

#[test]
fn every_example_does_what_its_page_says() {
    let mut pages = project_files("docs", "md");
    pages.push(project("README.md"));

    for page in pages {
        // The examples of a page share a folder, so that each can use the files of those before it.
        let shell = Shell::with_examples();
        let text = std::fs::read_to_string(&page).unwrap();
        let text = text.replace("\r\n", "\n");

        let parts: Vec<String> = text.split(FENCE).map(|part| rerun(part, &shell)).collect();
        expect_test::expect_file![page].assert_eq(&parts.join(FENCE));
    }
}

#[test]
fn every_command_has_an_example_and_a_row_in_the_manual() {
    let shell = Shell::new();
    let manual = std::fs::read_to_string(project("docs/commands.md")).unwrap();

    // The list of commands ends at the first empty line.
    let help = shell.fa(&["--help"]).out;
    let (_, list) = help.split_once("Commands:\n").unwrap();
    let listed = list
        .lines()
        .map_while(|line| line.split_whitespace().next());
    for command in listed.filter(|&command| command != "help") {
        shell.fa(&[command, "--help"]).says(0, "Example");
        assert!(manual.contains(&format!("| `fa {command}")), "{command}");
    }

    let completions = shell.fa(&["completions", "bash"]);
    completions.says(0, "--deny-warnings");

    let version = concat!("fa ", env!("CARGO_PKG_VERSION"), "\n");
    shell.fa(&["--version"]).is(0, version);
}
